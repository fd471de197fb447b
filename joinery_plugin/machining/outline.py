"""Closed outlines of straight lines and rounded corners."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from joinery_plugin.machining.space import Point2, Vec, cos, sin, tan

_NO_LENGTH = 1e-6


class Corner(NamedTuple):
    x: float
    y: float
    radius: float = 0.0


class Segment(NamedTuple):
    """A line, or an arc about `centre` through `middle`."""

    start: Vec
    end: Vec
    middle: Vec | None = None
    centre: Vec | None = None


@dataclass(frozen=True, slots=True)
class Outline:
    """A simple polygon in the xy plane, anticlockwise."""

    corners: tuple[Corner, ...]

    @classmethod
    def through(cls, *corners: Point2 | tuple[float, float, float] | Corner) -> "Outline":
        """From (x, y) or (x, y, radius), in either sense of rotation."""
        ring = [Corner(*corner) for corner in corners]
        twice_area = sum(a.x * b.y - b.x * a.y for a, b in zip(ring, ring[1:] + ring[:1], strict=True))
        return cls(tuple(ring if twice_area > 0 else reversed(ring)))

    @classmethod
    def rectangle(cls, x: Point2, y: Point2, radius: float = 0.0) -> "Outline":
        return cls.through((x[0], y[0], radius), (x[1], y[0], radius), (x[1], y[1], radius), (x[0], y[1], radius))

    @property
    def points(self) -> list[Vec]:
        return [Vec(corner.x, corner.y) for corner in self.corners]

    def segments(self) -> list[Segment]:
        points = self.points
        turns = [
            _turn(points[index - 1], point, points[(index + 1) % len(points)], corner.radius)
            for index, (point, corner) in enumerate(zip(points, self.corners, strict=True))
        ]
        segments: list[Segment] = []
        for turn, following in zip(turns, turns[1:] + turns[:1], strict=True):
            if turn.middle:
                segments.append(turn)
            if math.dist(turn.end, following.start) > _NO_LENGTH:
                segments.append(Segment(turn.end, following.start))
        return segments

    def convex_hull(self) -> list[Vec]:
        """Of the sharp corners, anticlockwise (Andrew's monotone chain)."""
        hull: list[Vec] = []
        for points in (sorted(self.points), sorted(self.points, reverse=True)):
            chain: list[Vec] = []
            for point in points:
                while len(chain) > 1 and (chain[-1] - chain[-2]).cross(point - chain[-1]).z <= 1e-9:
                    chain.pop()
                chain.append(point)
            hull += chain[:-1]
        return hull


def _turn(before: Vec, corner: Vec, after: Vec, radius: float) -> Segment:
    if not radius:
        return Segment(corner, corner)
    back, ahead = (before - corner).unit(), (after - corner).unit()
    half = back.angle_to(ahead) / 2
    inward = (back + ahead).unit()
    tangent = radius * cos(half) / sin(half)
    centre = corner + inward * (radius / sin(half))
    return Segment(corner + back * tangent, corner + ahead * tangent, centre - inward * radius, centre)


def largest_foot_radius(width: float, height: float, taper: float) -> float:
    """The radius that rounds off the whole foot of a wedge, `width` at the top, each flank leaning by `taper`."""
    return (width / 2 - height * tan(taper)) / tan(45 - taper / 2)
