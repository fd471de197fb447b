"""What convex cuts leave of a rectangle, as convex pieces. Points are (u, v) in the section's plane."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from joinery_plugin.machining.space import Point2

HalfPlane = tuple[float, float, float]
"""a, b and c of a·u + b·v ≤ c."""
Piece = list[Point2]

_ON_LINE = 1e-7
_SLIVER = 1e-6


class Bending(NamedTuple):
    """A section's properties for bending along one of its two directions."""

    modulus: float
    """The smaller of the two edges'."""
    centroid: float


def without(pieces: Iterable[Piece], hole: Sequence[HalfPlane]) -> list[Piece]:
    """The pieces, less what lies inside all the half-planes."""
    left = []
    for piece in pieces:
        inside, outside = piece, []
        for a, b, c in hole:
            heights = [a * u + b * v - c for u, v in inside]
            if max(heights) <= _ON_LINE:
                continue
            if min(heights) >= -_ON_LINE:
                outside = [piece]
                break
            outside.append(_below(inside, [-height for height in heights]))
            inside = _below(inside, heights)
        left += outside
    return left


def _below(piece: Piece, heights: Sequence[float]) -> Piece:
    kept = []
    (u0, v0), before = piece[-1], heights[-1]
    for (u, v), after in zip(piece, heights, strict=True):
        if before * after < 0:
            share = before / (before - after)
            kept.append((u0 + (u - u0) * share, v0 + (v - v0) * share))
        if after <= 0:
            kept.append((u, v))
        u0, v0, before = u, v, after
    return kept


def properties(pieces: Iterable[Piece]) -> tuple[float, Bending, Bending]:
    """The area, and the bending along u and along v, of anticlockwise pieces. All are 0 below 1 mm²."""
    area = first_u = first_v = second_u = second_v = 0.0
    corners: Piece = []
    for piece in pieces:
        before = area
        u0, v0 = piece[-1]
        for u, v in piece:
            triangle = (u0 * v - u * v0) / 2
            area += triangle
            first_u += triangle * (u0 + u) / 3
            first_v += triangle * (v0 + v) / 3
            second_u += triangle * (u0 * u0 + u0 * u + u * u) / 6
            second_v += triangle * (v0 * v0 + v0 * v + v * v) / 6
            u0, v0 = u, v
        if area - before > _SLIVER:
            corners += piece
    if area < 1.0:
        return 0.0, Bending(0.0, 0.0), Bending(0.0, 0.0)

    def bending(first: float, second: float, reach: Sequence[float]) -> Bending:
        centroid = first / area
        return Bending((second - first * centroid) / max(max(reach) - centroid, centroid - min(reach)), centroid)

    us, vs = zip(*corners, strict=True)
    return area, bending(first_u, second_u, us), bending(first_v, second_v, vs)
