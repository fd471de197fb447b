"""How two members meet, reduced to a picture that no longer depends on how they were typed."""

from dataclasses import dataclass

from joinery_plugin.core.errors import InputError
from joinery_plugin.core.materials import Material
from joinery_plugin.joints.geometry import Placed
from joinery_plugin.machining.members import Member
from joinery_plugin.machining.space import ORIGIN, Frame, Vec, X, Y, Z, cos, heading, sin

GAP_TOLERANCE = 1.0
"""How far, in mm, typed coordinates may miss."""
ANGLE_TOLERANCE = 0.1
FLATTEST_ANGLE = 10.0


def refuse(message: str) -> InputError:
    """An error about the joint's members."""
    return InputError.of(message, "members")


def end_point(member: Member, end: int) -> Vec:
    return Vec(*(member.start if end < 0 else member.end))


def nearest_ends(first: Member, second: Member) -> tuple[float, tuple[int, int]]:
    """The least gap between an end of each, and those two ends."""
    return min(((end_point(first, a) - end_point(second, b)).length, (a, b)) for a in (-1, 1) for b in (-1, 1))


def _meeting_ends(first: Member, second: Member) -> tuple[int, int]:
    gap, ends = nearest_ends(first, second)
    if gap > GAP_TOLERANCE:
        raise refuse(f"{first.id!r} and {second.id!r} do not meet: their ends are {gap:.1f} mm apart; join them")
    return ends


def square_to(member: Member, direction: Vec, other: Member) -> Vec:
    """A direction of the model as the nearest axis of the member, which it must follow."""
    local = member.frame.local_direction(direction)
    axis = local.nearest_axis()
    if (twist := local.angle_to(axis)) > ANGLE_TOLERANCE:
        raise refuse(f"{member.id!r} is twisted by {twist:.1f}° against {other.id!r}; set `up` so that sides line up")
    return axis


@dataclass(frozen=True)
class Splice:
    """Two members of one section, end to end.

    The origin is where they meet. x runs from the first into the second, and y along the first one's height.
    """

    first: Placed
    second: Placed
    width: float
    height: float

    @classmethod
    def of(cls, first: Member, second: Member) -> "Splice":
        ends = _meeting_ends(first, second)
        kink = (first.axis * ends[0]).angle_to(second.axis * -ends[1])
        if kink > ANGLE_TOLERANCE:
            raise refuse(f"{first.id!r} and {second.id!r} meet at a kink of {kink:.1f}°; put them on one line")
        placed = (
            _at_end(first, ends[0], X * ends[0], Z),
            _at_end(second, ends[1], X * -ends[1], square_to(second, first.frame.z, first)),
        )
        sizes = [(member.size_along(Z), member.size_along(Y)) for member in placed]
        if any(abs(a - b) > 1e-6 for a, b in zip(*sizes, strict=True)):
            found = " and ".join(f"{width:g}×{height:g}" for width, height in sizes)
            raise refuse(f"{first.id!r} and {second.id!r} are {found}; this joint needs one section for both")
        return cls(*placed, *sizes[0])

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.first.member.material, self.second.member.material


def _at_end(member: Member, end: int, x: Vec, y: Vec) -> Placed:
    return Placed(member, Frame(X * (member.length if end > 0 else 0.0), x, y, x.cross(y)), end)


@dataclass(frozen=True)
class Mitre:
    """Two members of any sections, end to end in one plane, straight or at a kink.

    The origin is where their axes meet, and x = 0 is the plane that halves the angle. x runs from the first into the
    second. The axes lie in the xy plane, and turn toward y by `kink`.
    """

    first: Placed
    second: Placed
    kink: float

    @classmethod
    def of(cls, first: Member, second: Member) -> "Mitre":
        ends = _meeting_ends(first, second)
        onward, along = first.frame.local_direction(second.axis * -ends[1]), X * ends[0]
        kink = round(along.angle_to(onward), 6)
        if kink > 180 - FLATTEST_ANGLE:
            raise refuse(f"{first.id!r} and {second.id!r} lie at {180 - kink:.1f}°, one inside the other; part them")
        if kink <= ANGLE_TOLERANCE:
            kink, z = 0.0, along.cross(Z)
        else:
            z = along.cross(onward).nearest_axis()
        if abs(onward.dot(z)) > sin(ANGLE_TOLERANCE):
            raise refuse(f"{second.id!r} leaves {first.id!r} askew to its sides; set `up` so that sides line up")

        def placed(member: Member, end: int, along: Vec, z: Vec, turn: float) -> Placed:
            x = Frame.of(ORIGIN, along, z).direction(heading(turn))
            return _at_end(member, end, x, z.cross(x))

        z_of_second = square_to(second, first.frame.direction(z), first)
        return cls(
            placed(first, ends[0], along, z, kink / 2),
            placed(second, ends[1], X * -ends[1], z_of_second, -kink / 2),
            kink,
        )


@dataclass(frozen=True)
class Junction:
    """A branch that ends on the side of a chord, both in one plane.

    The origin is where the branch's axis pierces the chord's near side. The chord runs along x below y = 0, centred
    on z = 0. The branch rises toward `angle`, which is at most 90°, and is centred on z = `offset`. Heights lie in
    the plane and widths across it, whatever the members call them.
    """

    branch: Placed
    chord: Placed
    angle: float
    offset: float
    branch_width: float
    branch_height: float
    chord_width: float
    chord_height: float

    @classmethod
    def of(cls, branch: Member, chord: Member) -> "Junction":
        node_on_branch, node_on_chord = nearest_stations(branch, chord)
        end = -1 if node_on_branch < branch.length / 2 else 1
        away = branch.axis * -end
        y = square_to(chord, away.across(chord.axis), branch)
        x = X * _lean(branch, chord, away)
        z = x.cross(y)
        angle = round(away.angle_to(chord.frame.direction(x)), 6)
        chord_height, chord_width = (chord.width, chord.height) if y.y else (chord.height, chord.width)

        to_side = chord_height / 2 / sin(angle)
        origin = X * node_on_chord + x * (to_side * cos(angle)) + y * (chord_height / 2)
        offset = round(chord.frame.local_point(branch.frame.point(X * node_on_branch)).dot(z), 6)
        # On the branch, first a frame along its axis; then turned back by the angle.
        upright = Frame.of(
            X * (node_on_branch - end * to_side), X * -end, square_to(branch, chord.frame.direction(z), chord)
        )
        on_branch = Placed(branch, upright.compose(Frame.of(Z * -offset, heading(-angle), Z)), end)
        junction = cls(
            on_branch,
            Placed(chord, Frame(origin, x, y, z)),
            angle,
            offset,
            on_branch.size_along(Z),
            on_branch.size_along(heading(angle + 90)),
            chord_width,
            chord_height,
        )
        junction._require_contact()
        return junction

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.branch.member.material, self.chord.member.material

    @property
    def axis(self) -> Vec:
        """Along the branch, away from the chord."""
        return heading(self.angle)

    @property
    def footprint(self) -> float:
        """The length of the chord's side that the branch covers, centred on the origin."""
        return self.branch_height / sin(self.angle)

    @property
    def shared_width(self) -> tuple[float, float]:
        """From where to where along z there is both branch and chord."""
        half_branch, half_chord = self.branch_width / 2, self.chord_width / 2
        return max(self.offset - half_branch, -half_chord), min(self.offset + half_branch, half_chord)

    def _require_contact(self) -> None:
        branch, chord = self.branch.member, self.chord.member
        tip = self.branch.to_joint(X * (branch.length if self.branch.end > 0 else 0.0))
        reach = self.branch_height / 2 * cos(self.angle)
        low, high = self.chord.extent(X)
        misses = (
            tip.y - reach,
            abs(self.offset) - (self.branch_width + self.chord_width) / 2 + 2 * GAP_TOLERANCE,
            max(low, -high) - self.footprint / 2 + 2 * GAP_TOLERANCE,
        )
        if max(misses) > GAP_TOLERANCE:
            raise refuse(
                f"{branch.id!r} and {chord.id!r} do not meet: they miss by {max(misses):.1f} mm; "
                f"end {branch.id!r} on the axis of {chord.id!r}"
            )
        if (overshoot := -tip.y - reach - self.chord_height) > GAP_TOLERANCE:
            raise refuse(
                f"{branch.id!r} runs {overshoot:.1f} mm past {chord.id!r}, but must end there; "
                "shorten it, or name the members in the other order"
            )


def nearest_stations(a: Member, b: Member) -> tuple[float, float]:
    """How far from each start the two axes come closest."""
    angle = a.axis.angle_to(b.axis)
    if round(abs(angle - 90), 6) > 90 - FLATTEST_ANGLE:
        flat = min(angle, 180 - angle)
        raise refuse(f"{a.id!r} and {b.id!r} lie at {flat:.1f}°; this joint needs at least {FLATTEST_ANGLE:g}°")
    between, normal = b.frame.origin - a.frame.origin, a.axis.cross(b.axis)
    scale = normal.dot(normal)
    return between.cross(b.axis).dot(normal) / scale, between.cross(a.axis).dot(normal) / scale


def _lean(branch: Member, chord: Member, away: Vec) -> int:
    """+1 where the branch leans toward the chord's `end`. A square branch is told apart by its own `up`."""
    candidates = (away, branch.frame.z, away.cross(branch.frame.z))
    return next(
        1 if lean > 0 else -1 for v in candidates if abs(lean := v.dot(chord.axis)) > (1e-7 if v is away else 0.5)
    )


def whole(member: Member) -> Placed:
    """A member on its own: the origin in the middle of it, x toward `end`, y along its height."""
    return Placed(member, Frame.of(ORIGIN + X * (member.length / 2), X, -Y))
