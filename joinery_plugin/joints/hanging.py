"""Beams hung into the side of a main beam: how they meet it, and how they split it."""

from collections.abc import Sequence
from dataclasses import dataclass

from joinery_plugin.core.calculation import worst
from joinery_plugin.core.codes import Code
from joinery_plugin.core.loads import LimitState
from joinery_plugin.core.materials import Material
from joinery_plugin.core.results import Basis
from joinery_plugin.core.rules import cracking
from joinery_plugin.core.worksheet import Case, Worksheet, case_names
from joinery_plugin.joints.base import Joint
from joinery_plugin.joints.geometry import Layer, Placed
from joinery_plugin.joints.meeting import ANGLE_TOLERANCE, GAP_TOLERANCE, nearest_stations, refuse
from joinery_plugin.joints.site import NEIGHBOUR_CUTS, Hanger, Site
from joinery_plugin.machining.members import Member
from joinery_plugin.machining.space import ORIGIN, Box, Frame, Vec, X, Y, Z, bearing_of, cos, sin

STEEPEST_SLOPE = 60.0


class SideHanger(Hanger):
    """A hanger that also tells its neighbours what it takes up of the beam's side, in the beam's coordinates."""

    covers: Box | None = None
    """The joist's end."""
    rows: Sequence[float] = ()
    """The z of each row of connectors, which bear both up and down."""
    bolts: Sequence[Vec] = ()
    """Where bolts come out of the far side."""


@dataclass(frozen=True)
class Hanging:
    """A joist that ends on the side of a main beam, square, skewed or sloped.

    The origin lies on the main beam's upper edge, in the joist's middle plane. x runs along the beam, y is its `up`,
    and z points out of its side, toward the joist.
    """

    joist: Placed
    beam: Placed
    angle: float
    """In plan, from x to the joist."""
    slope: float
    """Positive where the joist rises away from the beam."""
    drop: float
    """Of the joist's top below the beam's, at the beam's side."""

    @classmethod
    def of(cls, joist: Member, beam: Member) -> "Hanging":
        end = -1 if nearest_stations(joist, beam)[0] < joist.length / 2 else 1
        tip = beam.frame.local_point(Vec(*(joist.start if end < 0 else joist.end)))
        away, up = beam.frame.local_direction(joist.axis * -end), beam.frame.local_direction(joist.frame.z)
        slope = round(90 - away.angle_to(Z), 6)
        if abs(slope) > STEEPEST_SLOPE + ANGLE_TOLERANCE or abs(away.y) < sin(10) * cos(slope):
            raise refuse(f"{joist.id!r} must end on the side of {beam.id!r}, at most {STEEPEST_SLOPE:g}° from level")
        if (twist := up.angle_to(Z.across(away))) > ANGLE_TOLERANCE:
            raise refuse(f"{joist.id!r} is twisted by {twist:.1f}° against {beam.id!r}; give both the same `up`")

        outward = Y if away.y > 0 else -Y
        to_side = (beam.width / 2 - tip.dot(outward)) / away.dot(outward)
        at_side = tip + away * to_side
        in_beam = Frame.of(at_side._replace(z=beam.height / 2), Z.cross(outward), outward)
        axis = in_beam.local_direction(away)
        drop = round(beam.height / 2 - at_side.z - joist.height / 2 / cos(slope), 6)
        station = to_side if end < 0 else joist.length - to_side
        own = Frame.of(ORIGIN, axis * -end, Y.across(axis))
        own = own._replace(origin=Y * (at_side.z - beam.height / 2) - own.x * station)
        angle = round(bearing_of(Vec(axis.x, axis.z)), 6)
        hanging = cls(Placed(joist, own.inverse(), end), Placed(beam, in_beam), angle, slope, drop)
        hanging._require_contact(tip.dot(outward), at_side.x)
        return hanging

    @property
    def materials(self) -> tuple[Material, Material]:
        return self.joist.member.material, self.beam.member.material

    @property
    def shoulder_width(self) -> float:
        return self.joist.member.width / sin(self.angle)

    @property
    def shoulder_height(self) -> float:
        return self.joist.member.height / cos(self.slope)

    def hanger(
        self, joint: Joint, depth: float, lowest: float, *, rows: Sequence[float] = (), bolts: Sequence[Vec] = ()
    ) -> SideHanger:
        """This joist as its neighbours see it, reaching `depth` into the beam and bearing down to y = `lowest`.

        `rows` gives the y of each row of connectors, and `bolts` where bolts enter the beam to pass through it.
        """
        beam, foot = self.beam, self.beam.to_member(Y * lowest)
        hanger = SideHanger(joint.id, beam.member.id, foot.x, 1 if foot.y > 0 else -1, depth, foot.z, joint.loads)
        hanger.covers = Box.around(map(beam.to_member, self.joist.corners_on(ORIGIN, Z)))
        hanger.rows = [beam.to_member(Y * row).z for row in rows]
        hanger.bolts = [beam.to_member(bolt - Z * beam.member.width) for bolt in bolts]
        return hanger

    def _require_contact(self, tip_from_axis: float, station: float) -> None:
        joist, beam = self.joist.member, self.beam.member
        reach = joist.width / 2 * abs(cos(self.angle)) + joist.height / 2 * abs(sin(self.slope))
        miss = max(
            tip_from_axis - beam.width / 2 - reach,
            max(-station, station - beam.length),
            max(self.drop - beam.height, -self.drop - self.shoulder_height) + 2 * GAP_TOLERANCE,
        )
        if miss > GAP_TOLERANCE:
            raise refuse(
                f"{joist.id!r} and {beam.id!r} do not meet: they miss by {miss:.1f} mm; end {joist.id!r} in {beam.id!r}"
            )
        if (overshoot := -tip_from_axis - beam.width / 2 - reach) > GAP_TOLERANCE:
            raise refuse(
                f"{joist.id!r} runs {overshoot:.1f} mm past {beam.id!r}, but must end there; "
                "shorten it, or name the members in the other order"
            )


def check_splitting(
    case: Case, site: Site, beam: Placed, layer: Layer, own: Hanger, V: float, basis: Basis, *, upward: bool = False
) -> None:
    """The check `splitting` of a main beam under the force V of one hanger, with those near it.

    Hangers within half the beam's height act as one: their forces add up, and so do the depths from the two sides.
    In a built-up beam the layer that holds the hanger must carry this alone. Only rows of connectors are
    checked for a force that acts `upward`; V is then its magnitude.
    """
    h, material, sheet = layer.high - layer.low, beam.member.material, case.sheet
    f_t_90 = case.strengths(material).f_t_90
    stock = site.stock(beam)
    together = [other for other in stock.hangers_between(own.x - h / 2, own.x + h / 2) if other != own]
    if upward:
        for other in together:
            if not _rows(other) and _force_beside(case, other, upward):
                sheet.not_covered("Joint {other!r} lifts the main beam at the same place.", other=other.joint_id)
        together = [other for other in together if _rows(other)]
    groups = [([own], V)]
    if together:
        forces = [_force_beside(case, other, upward) for other in together]
        groups.append(([own, *together], V + sum(force or 0.0 for force in forces)))
        for other, force in zip(together, forces, strict=True):
            if force is None:
                sheet.not_covered(
                    "Joint {other!r} splits the main beam at the same place, but has no load.", other=other.joint_id
                )
    if min(own.x - stock.blank.low.x, stock.blank.high.x - own.x) < h / 2:
        sheet.not_covered("The splitting rules do not cover a joint within half the main beam's height of its end.")
    require_whole_beam(sheet, site, beam, h / 2)
    if case.design.code is Code.EC5 and not material.is_conifer:
        sheet.not_covered("The splitting rule of EC5 covers softwood only; EC5-DE covers hardwood too.")
        return

    calculations = []
    for hangers, force in groups:
        levels = [_from_unloaded_edge(hanger, layer, upward=upward) for hanger in hangers]
        h_e = h - max(rows[0] for rows in levels)
        if case.design.code is Code.EC5:
            gamma_M = case.design.gamma_M_connection
            calculations.append(cracking.splitting(force, _depth(hangers, beam), h, h_e, case.k_mod, gamma_M))
            continue
        k_r = min(cracking.k_r(rows) if len(rows) > 1 else 1.0 for rows in levels)
        calculations.append(cracking.splitting_annex(force, _depth(hangers, beam), h, h_e, f_t_90, k_r=k_r))
        if h_e / h < cracking.SHALLOWEST_FOR_LASTING_LOADS and not case.load.duration.is_brief:
            sheet.not_covered("With less than a fifth of the main beam below the joint, only brief loads are covered.")
    source = "EN 1995-1-1, eq. 8.4" if case.design.code is Code.EC5 else "DIN EN 1995-1-1/NA, 8.1.4"
    governing = worst(calculations)
    case.check("splitting", governing, source, basis)
    needs_room = hangs_low(own, layer, upward=upward) and governing.utilisation > 0.5
    for other in stock.hangers_between(own.x - 2 * h, own.x + 2 * h):
        if needs_room and h / 2 < abs(other.x - own.x) < 2 * h - 1e-3:
            sheet.not_covered(
                "Joint {other!r} splits the main beam less than twice its height away. With the load this low in "
                "the beam, splitting is then covered up to a utilisation of 0.5 only.",
                other=other.joint_id,
            )


def require_whole_beam(sheet: Worksheet, site: Site, beam: Placed, reach: float) -> None:
    """Within `reach` along the main beam, only hangers and the joint that builds it up may cut it."""
    stock = site.stock(beam)
    for cut in site.foreign(beam, [X * -reach, X * reach]):
        if cut.joint_id not in stock.hanging_ids and cut.joint_id != stock.layered_by:
            sheet.not_covered(NEIGHBOUR_CUTS, other=cut.joint_id, member=beam.member.id)


def hangs_low(hanger: Hanger, layer: Layer, *, upward: bool) -> bool:
    """Whether it bears near enough to the loaded edge for splitting to count."""
    h = layer.high - layer.low
    return 1 - _from_unloaded_edge(hanger, layer, upward=upward)[0] / h <= cracking.FREE_OF_SPLITTING + 1e-9


def _from_unloaded_edge(hanger: Hanger, layer: Layer, *, upward: bool) -> list[float]:
    """The distances at which a hanger bears, nearest first."""
    return sorted(z - layer.low if upward else layer.high - z for z in _rows(hanger) or [hanger.lowest])


def _rows(hanger: Hanger) -> Sequence[float]:
    return hanger.rows if isinstance(hanger, SideHanger) else ()


def _depth(hangers: Sequence[Hanger], beam: Placed) -> float:
    by_side = (min((hanger.depth for hanger in hangers if hanger.side == side), default=0.0) for side in (-1, 1))
    return min(sum(by_side), beam.member.width)


def _force_beside(case: Case, other: Hanger, upward: bool = False) -> float | None:
    """A neighbour's force in the load case of the same name, or else its largest."""
    named = zip(case_names(other.loads), other.loads, strict=True)
    sign = -1 if upward else 1
    forces = {name: max(sign * load.V, 0.0) * 1e3 for name, load in named if load.limit_state is LimitState.ULS}
    if case.load.name and case.name in forces:
        return forces[case.name]
    return max(forces.values(), default=None)
