"""Solids as line drawings, with the hidden lines told from the visible ones."""

from collections.abc import Sequence
from typing import Any

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.gp import gp_Ax2
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

from joinery_plugin.machining.space import Point2

Line = list[Point2]


def seen_from_z(shapes: Sequence[cq.Shape]) -> tuple[list[Line], list[Line]]:
    """The visible and the hidden lines, looking down the z axis."""
    algorithm = HLRBRep_Algo()
    for shape in shapes:
        algorithm.Add(shape.wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2()))
    algorithm.Update()
    algorithm.Hide()
    found = HLRBRep_HLRToShape(algorithm)
    return _lines(found.VCompound(), found.OutLineVCompound()), _lines(found.HCompound(), found.OutLineHCompound())


def _lines(*compounds: Any) -> list[Line]:
    lines: dict[tuple[Point2, ...], None] = {}
    for edge in (edge for compound in compounds if not compound.IsNull() for edge in cq.Shape.cast(compound).Edges()):
        points = GCPnts_TangentialDeflection(BRepAdaptor_Curve(edge.wrapped), 0.25, 0.2)
        line = [(round(p.X(), 3), round(p.Y(), 3)) for p in map(points.Value, range(1, points.NbPoints() + 1))]
        lines[tuple(min(line, line[::-1]))] = None
    return [list(line) for line in sorted(lines)]
