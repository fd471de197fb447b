"""A workpiece's cuts, made in a solid that the user brings."""

from functools import cached_property

import cadquery as cq

from joinery_plugin.core.errors import InputError
from joinery_plugin.machining.blank import Workpiece
from joinery_plugin.machining.cuts import EndCut
from joinery_plugin.machining.space import Box, Frame, Vec, X
from joinery_plugin.solids.build import FUZZ, Body, cut_away, one_solid
from joinery_plugin.solids.shapes import location, tool_solid

_NO_VOLUME = 1.0


class OwnSolid:
    """In the blank's coordinates. `formed_ends` are the x of the blank's ends that a joint sets."""

    def __init__(
        self, shape: cq.Shape | cq.Workplane, frame: Frame, workpiece: Workpiece, formed_ends: list[float]
    ) -> None:
        solids = shape.solids().vals() if isinstance(shape, cq.Workplane) else shape.Solids()
        if len(solids) != 1 or not isinstance(solids[0], cq.Solid):
            raise InputError.of(f"holds {len(solids)} solids; give one", "solid")
        self._uncut = solids[0].moved(location(frame.inverse()))
        self._cuts = [*workpiece.cuts, *(EndCut.at(X * x, X if x else -X) for x in formed_ends)]

    @cached_property
    def solid(self) -> cq.Solid:
        bounds = self._uncut.BoundingBox()
        within = Box(Vec(bounds.xmin, bounds.ymin, bounds.zmin), Vec(bounds.xmax, bounds.ymax, bounds.zmax)).grown(1.0)
        tools = [shape for cut in self._cuts for tool in cut.tools() if (shape := tool_solid(tool, within))]
        return one_solid(cut_away(self._uncut.copy(), tools))

    def lacks(self, part: Body, start: float, end: float) -> bool:
        """Whether the part has timber between these x that this solid has not."""
        missing = part.solid.cut(self._uncut, tol=FUZZ).Solids()
        size = part.solid.BoundingBox()
        zone = cq.Solid.makeBox(end - start, size.ymax + 2, size.zmax + 2, (start, -1, -1))
        return sum(piece.Volume() for solid in missing for piece in solid.intersect(zone).Solids()) > _NO_VOLUME
