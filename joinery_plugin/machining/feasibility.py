"""Whether the workshop can make a workpiece, and whether it will survive handling."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from joinery_plugin.core.message import Message
from joinery_plugin.machining.blank import Blank, Workpiece
from joinery_plugin.machining.cuts import CompoundCut, Cut
from joinery_plugin.machining.tools import Tool
from joinery_plugin.machining.workshop import BlankSize, Machining

SHORTEST_GRAIN = 10.0
SLIVER_SIZE = 15.0
"""Short grain counts from this height and width up; every sharp edge has a little."""
_FIBRE_SPACING = 5.0
_MOST_FIBRES = 20_000


def machining_warnings(workpiece: Workpiece, machining: Machining) -> Iterator[Message]:
    blank, diameter = workpiece.blank, 2 * machining.cutter_radius
    if machining.largest_blank and not _fits(blank, machining.largest_blank):
        yield Message(
            "The blank of {length:.0f} × {width:g} × {height:g} mm is larger than the machine takes.",
            length=blank.length, width=blank.width, height=blank.height,
        )  # fmt: skip
    for cut in _single_cuts(workpiece.cuts) if diameter else ():
        if cut.narrowest is not None and cut.narrowest < diameter - 1e-6:
            yield Message(
                "The cut {x:.0f} mm from the start is {width:.4g} mm wide, and the cutter {diameter:g} mm.",
                x=cut.frame.origin.x, width=cut.narrowest, diameter=diameter,
            )  # fmt: skip
    if (x := _sliver(blank, [tool for cut in workpiece.cuts for tool in cut.tools()])) is not None:
        yield Message(
            "A sliver {x:.0f} mm from the start has under {length:g} mm of grain, and may break off.",
            x=x, length=SHORTEST_GRAIN,
        )  # fmt: skip


def _single_cuts(cuts: Sequence[Cut]) -> Iterator[Cut]:
    for cut in cuts:
        yield from _single_cuts(cut.steps()) if isinstance(cut, CompoundCut) else (cut,)


def _fits(blank: Blank, largest: BlankSize) -> bool:
    length, width, height = (size or math.inf for size in (largest.length, largest.width, largest.height))
    turns = (blank.width, blank.height), (blank.height, blank.width)
    return blank.length <= length + 1e-6 and any(b <= width and h <= height for b, h in turns)


def _sliver(blank: Blank, tools: Sequence[Tool]) -> float | None:
    """Follows a grid of fibres along the blank, and looks for a patch of them that the cuts leave short."""
    if not tools or min(blank.width, blank.height) <= SLIVER_SIZE + _FIBRE_SPACING:
        return None
    spacing = max(_FIBRE_SPACING, math.sqrt(blank.width * blank.height / _MOST_FIBRES))
    y, z = np.arange(spacing / 2, blank.width, spacing)[:, None], np.arange(spacing / 2, blank.height, spacing)
    # For each tool and fibre, where the cut begins and ends. The first and the last stand for the blank's ends.
    begin = np.full((len(tools) + 2, y.size, z.size), -np.inf)
    end = np.full_like(begin, np.inf)
    end[0], begin[-1] = 0.0, blank.length
    for index, tool in enumerate(tools, 1):
        for (a, b, c), offset in tool.hull:
            room = offset - b * y - c * z
            if abs(a) < 1e-9:
                end[index][room < 0] = -np.inf
            elif a > 0:
                np.minimum(end[index], room / a, out=end[index])
            else:
                np.maximum(begin[index], room / a, out=begin[index])
    missed = end <= begin
    begin[missed], end[missed] = blank.length, np.inf
    order = np.argsort(begin, axis=0)
    begin, end = np.take_along_axis(begin, order, 0), np.maximum.accumulate(np.take_along_axis(end, order, 0))
    left = begin[1:] - end[:-1]
    short = (left > 0.01) & (left < SHORTEST_GRAIN)
    patch = max(round(SLIVER_SIZE / spacing), 1) + 1
    if not short.any() or min(y.size, z.size) < patch:
        return None
    patches = np.argwhere(sliding_window_view(short.any(axis=0), (patch, patch)).all(axis=(2, 3)))
    if not patches.size:
        return None
    row, column = patches[0]
    return float(end[short[:, row, column].argmax(), row, column])
