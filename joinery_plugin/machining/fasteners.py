"""Pegs, nails and other fasteners."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from joinery_plugin.machining.cuts import Drilling
from joinery_plugin.machining.space import Frame


class FastenerKind(StrEnum):
    PEG = "peg"
    NAIL = "nail"
    DOWEL = "dowel"
    BOLT = "bolt"
    NUT = "nut"
    RING = "ring"


@dataclass(frozen=True, slots=True)
class Fastener:
    """A cylinder from the frame's origin along its z; a tube where it has a `wall`."""

    kind: FastenerKind
    frame: Frame
    diameter: float
    length: float
    material: str = "steel"
    wall: float | None = None

    def hole(self, diameter: float | None = None) -> Drilling:
        return Drilling(self.frame, diameter or self.diameter, self.length)

    def placed(self, frame: Frame) -> Self:
        return replace(self, frame=frame.compose(self.frame))
