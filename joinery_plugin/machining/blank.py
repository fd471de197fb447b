"""A piece of timber with the cuts to be made in it."""

from collections.abc import Iterable
from dataclasses import dataclass

from joinery_plugin.machining.cuts import Cut
from joinery_plugin.machining.space import ORIGIN, Box, Frame, Vec


@dataclass(frozen=True, slots=True)
class Blank:
    """From the origin, the length runs along x, the width along y and the height along z."""

    length: float
    width: float
    height: float

    @property
    def box(self) -> Box:
        return Box(ORIGIN, Vec(self.length, self.width, self.height))

    @property
    def volume(self) -> float:
        return self.length * self.width * self.height


@dataclass(frozen=True, slots=True)
class Workpiece:
    """A blank and its cuts. Equal workpieces are identical parts."""

    blank: Blank
    cuts: tuple[Cut, ...]

    @classmethod
    def of(cls, box: Box, cuts: Iterable[Cut]) -> "Workpiece":
        """From a box and cuts in any one system of coordinates; the box's low corner becomes the origin."""
        to_corner = Frame(-box.low)
        return cls(Blank(*box.size.rounded(8)), tuple(cut.placed(to_corner) for cut in cuts))
