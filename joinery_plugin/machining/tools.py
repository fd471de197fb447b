"""The three shapes to which every cut reduces."""

from dataclasses import dataclass

from joinery_plugin.machining.outline import Outline
from joinery_plugin.machining.space import ORIGIN, Frame, Plane, Vec, Z, heading

_SIDES_OF_A_ROUND_HULL = 8


@dataclass(frozen=True, slots=True)
class Block:
    """Everything inside all the half-spaces, but for a tenon that is `spared`. It may reach to infinity."""

    planes: tuple[Plane, ...]
    spared: "Prism | None" = None

    @property
    def hull(self) -> tuple[Plane, ...]:
        return self.planes


@dataclass(frozen=True, slots=True)
class Prism:
    """An outline swept along the frame's z. With `far_outline` it widens on the way, as a dovetail cutter does."""

    frame: Frame
    outline: Outline
    depth: float
    far_outline: Outline | None = None

    @property
    def hull(self) -> tuple[Plane, ...]:
        ring = (self.far_outline or self.outline).convex_hull()
        edges = zip(ring, ring[1:] + ring[:1], strict=True)
        walls = (self.frame.plane(start, (end - start).cross(Z).unit()) for start, end in edges)
        return (*_caps(self.frame, self.depth), *walls)


@dataclass(frozen=True, slots=True)
class Cylinder:
    """Along the frame's z; a tube where it has a `core`."""

    frame: Frame
    diameter: float
    depth: float
    core: float = 0.0

    @property
    def hull(self) -> tuple[Plane, ...]:
        spokes = (heading(360 * side / _SIDES_OF_A_ROUND_HULL) for side in range(_SIDES_OF_A_ROUND_HULL))
        walls = (self.frame.plane(spoke * (self.diameter / 2), spoke) for spoke in spokes)
        return (*_caps(self.frame, self.depth), *walls)


Tool = Block | Prism | Cylinder
"""Each has a `hull`: half-spaces that hold all of it, by which cuts are compared without the CAD kernel."""


def _caps(frame: Frame, depth: float) -> tuple[Plane, Plane]:
    return frame.plane(ORIGIN, -Z), frame.plane(Vec(0, 0, depth), Z)
