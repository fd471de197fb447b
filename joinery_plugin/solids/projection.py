"""Solids as line drawings, with the hidden lines told from the visible ones."""

from collections.abc import Sequence
from typing import Any

import cadquery as cq
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.gp import gp_Ax2
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape, HLRBRep_PolyAlgo, HLRBRep_PolyHLRToShape

from joinery_plugin.machining.space import Point2
from joinery_plugin.solids.mesh import mesh_of

Line = list[Point2]


def seen_from_z(shapes: Sequence[cq.Shape]) -> tuple[list[Line], list[Line]]:
    """The visible and the hidden lines, looking down the z axis."""
    if any(edge.geomType() == "BSPLINE" for shape in shapes for edge in shape.Edges()):
        return _faceted(shapes)
    algorithm = HLRBRep_Algo()
    for shape in shapes:
        algorithm.Add(shape.wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2()))
    algorithm.Update()
    algorithm.Hide()
    found = HLRBRep_HLRToShape(algorithm)
    return _lines(found.VCompound(), found.OutLineVCompound()), _lines(found.HCompound(), found.OutLineHCompound())


def _faceted(shapes: Sequence[cq.Shape]) -> tuple[list[Line], list[Line]]:
    """Where two holes cross, the exact algorithm takes minutes. This one works on the triangles."""
    algorithm = HLRBRep_PolyAlgo()
    for shape in shapes:
        mesh_of(shape)
    algorithm.Load(cq.Compound.makeCompound(shapes).wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2()))
    algorithm.Update()
    found = HLRBRep_PolyHLRToShape()
    found.Update(algorithm)
    visible, hidden = (found.VCompound(), found.OutLineVCompound()), (found.HCompound(), found.OutLineHCompound())
    return _joined(_lines(*visible)), _joined(_lines(*hidden))


def _joined(pieces: list[Line]) -> list[Line]:
    merged = shapely.line_merge(shapely.MultiLineString(pieces))
    return sorted([(x, y) for x, y in line.coords] for line in shapely.get_parts(merged))


def _lines(*compounds: Any) -> list[Line]:
    lines: dict[tuple[Point2, ...], None] = {}
    for edge in (edge for compound in compounds if not compound.IsNull() for edge in cq.Shape.cast(compound).Edges()):
        points = GCPnts_TangentialDeflection(BRepAdaptor_Curve(edge.wrapped), 0.25, 0.2)
        line = [(round(p.X(), 3), round(p.Y(), 3)) for p in map(points.Value, range(1, points.NbPoints() + 1))]
        lines[tuple(min(line, line[::-1]))] = None
    return [list(line) for line in sorted(lines)]
