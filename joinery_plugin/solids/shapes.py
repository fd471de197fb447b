"""Tools as solids of the CAD kernel, with true planes, cylinders and cones."""

import math
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon, BRepBuilderAPI_Sewing
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec

from joinery_plugin.machining import polytope
from joinery_plugin.machining.fasteners import Fastener
from joinery_plugin.machining.outline import Outline, Segment
from joinery_plugin.machining.space import Box, Frame, Vec, Z
from joinery_plugin.machining.tools import Block, Cylinder, Prism, Tool


def location(frame: Frame) -> cq.Location:
    move = gp_Trsf()
    move.SetDisplacement(gp_Ax3(), gp_Ax3(gp_Pnt(*frame.origin), gp_Dir(*frame.z), gp_Dir(*frame.x)))
    return cq.Location(move)


def polygon_face(outer: Iterable[Vec], holes: Iterable[Iterable[Vec]] = ()) -> cq.Face:
    """Holes run the other way round than the outer ring."""
    face = BRepBuilderAPI_MakeFace(_ring(outer), True)
    for hole in holes:
        face.Add(_ring(hole))
    return cq.Face(face.Face())


def extruded(face: cq.Face, direction: Vec) -> cq.Solid:
    return cq.Solid(BRepPrimAPI_MakePrism(face.wrapped, gp_Vec(*direction)).Shape())


def tool_solid(tool: Tool, within: Box) -> cq.Shape | None:
    """The tool, or of an unbounded one the part that lies in the box; None where there is no such part."""
    if isinstance(tool, Cylinder):
        return _cylinder(tool)
    if isinstance(tool, Prism):
        return _prism(tool)
    return _block(tool, within)


def fastener_solid(fastener: Fastener) -> cq.Shape:
    core = fastener.diameter - 2 * fastener.wall if fastener.wall else 0.0
    return _cylinder(Cylinder(fastener.frame, fastener.diameter, fastener.length, core))


def _ring(points: Iterable[Vec]) -> object:
    ring = BRepBuilderAPI_MakePolygon()
    for point in points:
        ring.Add(gp_Pnt(*point))
    ring.Close()
    return ring.Wire()


def _block(block: Block, within: Box) -> cq.Shape | None:
    if block.spared:
        prism = block.spared
        far = (prism.far_outline or prism.outline).points
        within = Box.around([*within, *(prism.frame.point(point + Z * prism.depth) for point in far)]).grown(1.0)
    body = polytope.clipped(polytope.of_box(within), block.planes)
    if not body:
        return None
    solid = _sewn([polygon_face(face) for face in body])
    return solid.cut(_prism(block.spared)) if block.spared else solid


def _cylinder(tool: Cylinder) -> cq.Shape:
    def circle(diameter: float) -> cq.Wire:
        return cq.Wire.makeCircle(diameter / 2, (0, 0, 0), (0, 0, 1))

    disc = cq.Face.makeFromWires(circle(tool.diameter), [circle(tool.core)] if tool.core else [])
    return extruded(disc, Z * tool.depth).moved(location(tool.frame))


def _prism(prism: Prism) -> cq.Shape:
    near = _cap(prism.outline, 0.0)
    if prism.far_outline is None:
        return extruded(near, Z * prism.depth).moved(location(prism.frame))
    pairs = zip(prism.outline.segments(), prism.far_outline.segments(), strict=True)
    walls = [_wall(a, b, Z * prism.depth) for a, b in pairs]
    return _sewn([near, *walls, _cap(prism.far_outline, prism.depth)]).moved(location(prism.frame))


def _cap(outline: Outline, level: float) -> cq.Face:
    def edge(segment: Segment) -> cq.Edge:
        start, end = segment.start + Z * level, segment.end + Z * level
        if segment.middle:
            return cq.Edge.makeThreePointArc(start, segment.middle + Z * level, end)
        return cq.Edge.makeLine(start, end)

    return cq.Face.makeFromWires(cq.Wire.assembleEdges(map(edge, outline.segments())))


def _wall(near: Segment, far: Segment, depth: Vec) -> cq.Face:
    if near.centre is None:
        return polygon_face([near.start, near.end, far.end + depth, far.start + depth])
    start, end = near.start - near.centre, near.end - near.centre
    axis = gp_Ax1(gp_Pnt(*near.centre), gp_Dir(*start.cross(end)))
    line = cq.Edge.makeLine(near.start, far.start + depth)
    return cq.Face(BRepPrimAPI_MakeRevol(line.wrapped, axis, math.radians(start.angle_to(end))).Shape())


def _sewn(faces: Sequence[cq.Face]) -> cq.Solid:
    sewing = BRepBuilderAPI_Sewing(1e-5)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    return cq.Solid.makeSolid(cq.Shell(sewing.SewedShape()))
