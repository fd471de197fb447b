"""Merges the cuts that pass right through a blank into one outline, which is far quicker than a boolean for each."""

from dataclasses import dataclass
from functools import cached_property

import shapely

from joinery_plugin.core.errors import InputError
from joinery_plugin.machining import polytope
from joinery_plugin.machining.blank import Workpiece
from joinery_plugin.machining.space import Box, Frame, Vec, X, Y, Z
from joinery_plugin.machining.tools import Block, Tool

_GRID = 1e-7
_STRAIGHT_WITHIN = 1e-5


@dataclass(frozen=True)
class Profile:
    """An outline in the frame's xy plane, extruded by `depth`, and the tools that it leaves to a boolean."""

    frame: Frame
    outline: shapely.Geometry
    depth: float
    remaining: tuple[Tool, ...]

    @cached_property
    def rings(self) -> list[list[Vec]]:
        """The outer ring anticlockwise, then the holes clockwise."""
        rings = shapely.get_rings(shapely.orient_polygons(self.outline))
        return [[Vec(*xy) for xy in ring.coords[:-1]] for ring in rings]


def profile_of(workpiece: Workpiece) -> Profile:
    """Seen from the side or from above, whichever takes more of the cuts."""
    blank = workpiece.blank
    tools = [tool for cut in workpiece.cuts for tool in cut.tools()]
    from_side = [tool for tool in tools if _passes_through(tool, Y)]
    from_above = [tool for tool in tools if _passes_through(tool, Z)]
    if len(from_side) >= len(from_above):
        frame, axis, depth, across = Frame.of(Y * blank.width, X, -Y), Y, blank.width, blank.height
    else:
        frame, axis, depth, across = Frame(), Z, blank.height, blank.width

    # The waste reaches past the blank, so that no edge of it coincides with the blank's.
    low, high = Box(Vec(0, 0), Vec(blank.length, across)).grown(1.0)
    sheet = [frame.point(Vec(x, y)) for x, y in ((low.x, low.y), (high.x, low.y), (high.x, high.y), (low.x, high.y))]
    waste = [
        shapely.polygons([frame.local_point(point)[:2] for point in piece])
        for tool in (from_side if axis is Y else from_above)
        if (piece := polytope.clipped_polygon(sheet, tool.hull))
    ]
    outline: shapely.Geometry = shapely.box(0, 0, blank.length, across)
    if waste:
        outline = shapely.difference(outline, shapely.union_all(waste, grid_size=_GRID), grid_size=_GRID)
        outline = _without_hairlines(outline)
        if not isinstance(outline, shapely.Polygon) or outline.is_empty:
            raise InputError.of("its cuts sever it; make them smaller, or move the joints apart")
    return Profile(frame, outline, depth, tuple(tool for tool in tools if not _passes_through(tool, axis)))


def _passes_through(tool: Tool, axis: Vec) -> bool:
    return isinstance(tool, Block) and not tool.spared and all(abs(p.normal.dot(axis)) < 1e-10 for p in tool.planes)


def _without_hairlines(outline: shapely.Geometry) -> shapely.Geometry:
    """Two cuts that share a wall can leave a film between them, one rounding error thick."""
    if shapely.minimum_clearance(outline) < _STRAIGHT_WITHIN:
        shrunk = shapely.buffer(outline, -_STRAIGHT_WITHIN, join_style="mitre", mitre_limit=1e3)
        outline = shapely.buffer(shrunk, _STRAIGHT_WITHIN, join_style="mitre", mitre_limit=1e3)
        outline = shapely.set_precision(outline, _GRID)
    return shapely.simplify(shapely.normalize(outline), _STRAIGHT_WITHIN)
