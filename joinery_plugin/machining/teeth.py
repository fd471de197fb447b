"""The zigzag between two laminations of a toothed beam."""

import math
from dataclasses import dataclass

from joinery_plugin.machining.cuts import Cut, Lap, Notch
from joinery_plugin.machining.space import Frame, Vec, X, Y, tan


@dataclass(frozen=True)
class Teeth:
    """Teeth along x, centred on the origin, with y up.

    They start at each end and mirror at the middle, so that every tooth is whole and what is left over becomes a flat
    at midspan. The lower lamination's steep faces look toward the middle.
    """

    length: float
    depth: float
    pitch: float

    @property
    def lean(self) -> float:
        """Of the steep face from the vertical, and of the long face from the horizontal."""
        return math.degrees(math.asin(2 * self.depth / self.pitch)) / 2

    @property
    def long_run(self) -> float:
        return self.depth / tan(self.lean)

    @property
    def count(self) -> int:
        """On each side of the middle."""
        return math.floor((self.length / 2 - self.long_run) / self.pitch)

    def valley(self, index: int) -> Vec:
        """In the left half, counted from the end. The steep face of tooth i runs from peak i to valley i + 1."""
        return Vec(index * self.pitch - self.length / 2, -self.depth / 2)

    def peak(self, index: int) -> Vec:
        return self.valley(index) + Vec(self.long_run, self.depth)

    def lower_cuts(self, level: float) -> list[Cut]:
        """In the top of the lamination below a boundary at this height."""
        notches = [(self.valley(i), self.peak(i - 1), self.peak(i)) for i in range(self.count + 1)]
        return _mirrored(notches, level)

    def upper_cuts(self, level: float) -> list[Cut]:
        notches = [(self.peak(i), self.valley(i), self.valley(i + 1)) for i in range(self.count + 1)]
        flat = self.peak(self.count) + Y * level
        middle = [Lap(Frame.of(flat, X, -Y), -2 * flat.x)] if flat.x < -1e-6 else []
        return _mirrored(notches, level) + middle


def _mirrored(notches: list[tuple[Vec, Vec, Vec]], level: float) -> list[Cut]:
    placed = ([Vec(side * point.x, point.y + level) for point in notch] for side in (1, -1) for notch in notches)
    return [Notch.between(root, a, b) for root, a, b in placed]
