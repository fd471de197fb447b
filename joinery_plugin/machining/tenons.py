"""Tenons and their mortises.

All share one kind of frame: the origin lies on the shoulder, in the middle of the tenon's top edge; x runs down the
tenon's height; z points from the shoulder to the tip, and so into the mortise.
"""

from dataclasses import dataclass

from joinery_plugin.machining.cuts import Cut
from joinery_plugin.machining.outline import Outline
from joinery_plugin.machining.space import ORIGIN, Z, cos, tan
from joinery_plugin.machining.tools import Block, Prism, Tool


@dataclass(frozen=True, slots=True)
class _Rectangular(Cut):
    height: float
    width: float
    length: float
    radius: float = 0.0

    @property
    def body(self) -> Prism:
        outline = Outline.rectangle((0, self.height), (-self.width / 2, self.width / 2), self.radius)
        return Prism(self.frame, outline, self.length)


@dataclass(frozen=True, slots=True)
class Tenon(_Rectangular):
    """An end cut that leaves a tenon (Zapfen) standing."""

    def tools(self) -> tuple[Tool, ...]:
        return (Block((self.frame.plane(ORIGIN, -Z),), spared=self.body),)


@dataclass(frozen=True, slots=True)
class Mortise(_Rectangular):
    """The hole for a tenon (Zapfenloch)."""

    def tools(self) -> tuple[Tool, ...]:
        return (self.body,)

    @property
    def narrowest(self) -> float:
        return min(self.width, self.height)


@dataclass(frozen=True, slots=True)
class _Dovetail(Cut):
    height: float
    width: float
    """At the top of the shoulder."""
    length: float
    taper: float
    """The lean of each flank, downward and inward: half the cone angle."""
    flank_angle: float
    radius: float

    @property
    def foot_width(self) -> float:
        """Between the flanks at the foot, were it not rounded."""
        return self.width - 2 * self.height * tan(self.taper)

    @property
    def body(self) -> Prism:
        flare = self.length * tan(self.flank_angle)
        return Prism(self.frame, self._outline(0.0), self.length, far_outline=self._outline(flare))

    def _outline(self, flare: float) -> Outline:
        top = self.width / 2 + flare / cos(self.taper)
        height = self.height + flare
        foot, radius = top - height * tan(self.taper), self.radius + flare
        return Outline.through((0, -top), (height, -foot, radius), (height, foot, radius), (0, top))


@dataclass(frozen=True, slots=True)
class DovetailTenon(_Dovetail):
    """An end cut that leaves a milled dovetail (Schwalbenschwanzzapfen) standing."""

    def tools(self) -> tuple[Tool, ...]:
        return (Block((self.frame.plane(ORIGIN, -Z),), spared=self.body),)


@dataclass(frozen=True, slots=True)
class DovetailMortise(_Dovetail):
    """The pocket for a milled dovetail. Its top edge lies on the timber's, so that the tenon can drop in."""

    def tools(self) -> tuple[Tool, ...]:
        return (self.body,)
