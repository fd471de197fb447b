"""The zigzag between two laminations of a toothed beam."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from joinery_plugin.machining.cuts import Cut, Lap, Notch
from joinery_plugin.machining.space import Frame, Vec, X, Y, tan


class Run(NamedTuple):
    """Teeth that all face one way. They start at `origin`, where the shear is greatest, and go on to `limit`."""

    origin: float
    limit: float
    count: int  # type: ignore[assignment]

    @property
    def sense(self) -> int:
        """Where along x the lower lamination's steep faces look. It is the sign of the shear force that they carry."""
        return 1 if self.limit > self.origin else -1


@dataclass(frozen=True)
class Teeth:
    """Teeth along x, centred on the origin, with y up.

    From the left end the lower lamination's steep faces look toward +x, and they turn round at each of the `mirrors`.
    Every tooth is whole: what is left of a run becomes a flat where the shear is least.
    """

    length: float
    depth: float
    pitch: float
    mirrors: tuple[float, ...] = (0.0,)

    @cached_property
    def lean(self) -> float:
        """Of the steep face from the vertical, and of the long face from the horizontal."""
        return math.degrees(math.asin(2 * self.depth / self.pitch)) / 2

    @cached_property
    def long_run(self) -> float:
        return self.depth / tan(self.lean)

    @cached_property
    def runs(self) -> list[Run]:
        runs = []
        for index, ends in enumerate(pairwise((-self.length / 2, *self.mirrors, self.length / 2))):
            if (room := ends[1] - ends[0]) > 1e-6:
                origin, limit = reversed(ends) if index % 2 else ends
                runs.append(Run(origin, limit, math.floor((room - self.long_run) / self.pitch)))
        return runs

    @property
    def meet_once(self) -> bool:
        """Whether two runs face each other, as in a simple span."""
        return [run.sense for run in self.runs] == [1, -1]

    @cached_property
    def steep_faces(self) -> list[tuple[float, int]]:
        """The x and the sense of each, from left to right."""
        return sorted(
            ((self.peak(run, i).x + self.valley(run, i + 1).x) / 2, run.sense)
            for run in self.runs
            for i in range(run.count)
        )

    def valley(self, run: Run, index: int) -> Vec:
        """The steep face of tooth i runs from peak i to valley i + 1."""
        return Vec(run.origin + run.sense * index * self.pitch, -self.depth / 2)

    def peak(self, run: Run, index: int) -> Vec:
        return self.valley(run, index) + Vec(run.sense * self.long_run, self.depth)

    def lower_cuts(self, level: float) -> list[Cut]:
        """In the top of the lamination below a boundary at this height."""
        notches = []
        for run in self.runs:
            first = self.peak(run, 0)
            if abs(run.origin) > self.length / 2 - 1e-6:
                notches.append((self.valley(run, 0), self.peak(run, -1), first))
            elif run.sense > 0:
                notches.append((self.valley(run, 0), first._replace(x=2 * run.origin - first.x), first))
            notches += [(self.valley(run, i + 1), self.peak(run, i), self.peak(run, i + 1)) for i in range(run.count)]
        return _raised(notches, level)

    def upper_cuts(self, level: float) -> list[Cut]:
        notches = [
            (self.peak(run, i), self.valley(run, i), self.valley(run, i + 1))
            for run in self.runs
            for i in range(run.count + 1)
        ]
        cuts = _raised(notches, level)
        for run in self.runs:
            last = self.peak(run, run.count)
            facing = [other for other in self.runs if other != run and other.limit == run.limit]
            flat = abs(self.peak(facing[0], facing[0].count).x - last.x) if facing else math.inf
            if flat > 1e-6 and (run.sense > 0 or not facing):
                cuts.append(Lap(Frame.of(last + Y * level, X * run.sense, -Y), flat))
        return cuts


def _raised(notches: list[tuple[Vec, Vec, Vec]], level: float) -> list[Cut]:
    return [Notch.between(root + Y * level, a + Y * level, b + Y * level) for root, a, b in notches]
