"""Bodies, axes and colours."""

from collections.abc import Sequence

from joinery_plugin.machining.fasteners import Fastener
from joinery_plugin.machining.space import Frame, Vec, Z
from joinery_plugin.solids.build import Body
from joinery_plugin.solids.mesh import Mesh
from joinery_plugin.solids.profile import Profile
from joinery_plugin.writers.appearance import Colour, hex_colour
from joinery_plugin.writers.ifc.file import Entity, IfcFile

STYLE_PREFIX = "Joinery "


class Shapes:
    """Bodies are the finished solids, never a blank with voids: several viewers draw a voiding feature as timber."""

    def __init__(self, ifc: IfcFile, body_context: Entity) -> None:
        self._ifc = ifc
        self._context = body_context
        self._styles: dict[Colour, Entity] = {}

    def part(self, body: Body, colour: Colour | None, frame: Frame = Frame()) -> Entity:  # noqa: B008
        """`frame` is the blank's, in the element's coordinates."""
        if body.extrusion:
            return self._representation("SweptSolid", self._extrusion(body.extrusion, frame), colour)
        mesh = Mesh([frame.point(point) for point in body.mesh.points], body.mesh.triangles)
        if self._ifc.is_2x3:
            return self._representation("Brep", self._faceted(mesh), colour)
        return self._representation("Tessellation", self._face_set(mesh), colour)

    def fastener(self, fastener: Fastener, colour: Colour) -> Entity:
        ifc = self._ifc
        circle = ("AREA", None, ifc.add("IfcAxis2Placement2D", ifc.point((0, 0))), fastener.diameter / 2 * ifc.scale)
        if fastener.wall:
            profile = ifc.add("IfcCircleHollowProfileDef", *circle, fastener.wall * ifc.scale)
        else:
            profile = ifc.add("IfcCircleProfileDef", *circle)
        return self._representation("SweptSolid", self._swept(profile, Frame(), fastener.length), colour)

    def axis(self, context: Entity, start: Vec, end: Vec) -> Entity:
        line = self._ifc.add("IfcPolyline", [self._ifc.point(start), self._ifc.point(end)])
        return self._ifc.add("IfcShapeRepresentation", context, "Axis", "Curve3D", [line])

    def style(self, colour: Colour) -> Entity:
        """What an IfcStyledItem takes."""
        if colour not in self._styles:
            ifc, rgb = self._ifc, self._ifc.add("IfcColourRgb", None, *colour)
            shading = ifc.add("IfcSurfaceStyleRendering", rgb, 0.0, ReflectanceMethod="NOTDEFINED")
            style = ifc.add("IfcSurfaceStyle", STYLE_PREFIX + hex_colour(colour), "BOTH", [shading])
            self._styles[colour] = ifc.add("IfcPresentationStyleAssignment", [style]) if ifc.is_2x3 else style
        return self._styles[colour]

    def _representation(self, kind: str, item: Entity, colour: Colour | None) -> Entity:
        if colour:
            self._ifc.add("IfcStyledItem", item, [self.style(colour)])
        return self._ifc.add("IfcShapeRepresentation", self._context, "Body", kind, [item])

    def _extrusion(self, profile: Profile, frame: Frame) -> Entity:
        outer, *holes = map(self._ring, profile.rings)
        if holes:
            area = self._ifc.add("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, holes)
        else:
            area = self._ifc.add("IfcArbitraryClosedProfileDef", "AREA", None, outer)
        return self._swept(area, frame.compose(profile.frame), profile.depth)

    def _swept(self, area: Entity, frame: Frame, depth: float) -> Entity:
        ifc = self._ifc
        return ifc.add("IfcExtrudedAreaSolid", area, ifc.axes(frame), ifc.direction(Z), depth * ifc.scale)

    def _ring(self, ring: Sequence[Vec]) -> Entity:
        points = [self._ifc.point(point[:2]) for point in ring]
        return self._ifc.add("IfcPolyline", [*points, points[0]])

    def _face_set(self, mesh: Mesh) -> Entity:
        points = self._ifc.add("IfcCartesianPointList3D", [self._ifc.coordinates(point) for point in mesh.points])
        triangles = [[a + 1, b + 1, c + 1] for a, b, c in mesh.triangles]
        return self._ifc.add("IfcTriangulatedFaceSet", Coordinates=points, Closed=True, CoordIndex=triangles)

    def _faceted(self, mesh: Mesh) -> Entity:
        add, points = self._ifc.add, [self._ifc.point(point) for point in mesh.points]
        loops = (add("IfcPolyLoop", [points[index] for index in triangle]) for triangle in mesh.triangles)
        faces = [add("IfcFace", [add("IfcFaceOuterBound", loop, True)]) for loop in loops]
        return add("IfcFacetedBrep", add("IfcClosedShell", faces))
