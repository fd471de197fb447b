"""The checks of a toothed beam, on the laminations as all joints leave them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from joinery_plugin.core.calculation import worst
from joinery_plugin.core.errors import NotCoveredError
from joinery_plugin.core.results import Basis
from joinery_plugin.core.rules import toothed_beam as rules
from joinery_plugin.core.rules.simple_beam import SimpleBeam
from joinery_plugin.core.worksheet import Case, Worksheet
from joinery_plugin.joints.geometry import Layer, Placed
from joinery_plugin.joints.site import Site
from joinery_plugin.machining.space import Box
from joinery_plugin.machining.teeth import Teeth

_ANNEX_B = "EN 1995-1-1, Annex B"
_ABEL = "Abel 2023"


@dataclass(frozen=True)
class ToothedSection:
    """What the checks need to know of a toothed beam."""

    on: Placed
    layers: Sequence[Layer]
    teeth: Teeth
    span: float
    pegs: Sequence[float]
    """From the middle."""
    peg_diameter: float
    slip_modulus: float | None
    camber: float
    deflection_limit: float

    @property
    def overhang(self) -> float:
        return (self.on.member.length - self.span) / 2

    @property
    def end_share(self) -> float:
        """The length whose shear flow the end tooth gathers: more than a pitch where the overhang is short."""
        return max(self.teeth.pitch, 1.5 * self.teeth.pitch - self.overhang)

    @property
    def K_ser(self) -> float:
        if self.slip_modulus:
            return self.slip_modulus
        member, t = self.on.member, self.teeth.depth
        shallowest, deepest = rules.TESTED_DEPTHS
        as_tested = shallowest <= t <= deepest and math.isclose(self.teeth.pitch, rules.LENGTH_PER_DEPTH * t)
        if not (as_tested and member.material.matches_tested_spruce):
            raise NotCoveredError(
                "The slip modulus is known for spruce at least as dense as C24, with teeth 20 to 30 mm deep and "
                "eight times as long. Give slip_modulus for anything else."
            )
        return float(rules.tested_slip_modulus(member.width))

    def composite(self, K: float) -> rules.Composite:
        member, count = self.on.member, len(self.layers)
        E = member.material.E_0_mean
        return rules.gamma_method(count, member.width, member.height / count, E, self.teeth.pitch, K, self.span)


class _Stretch(NamedTuple):
    """A length of the span, from the left support, in which other joints take `lost` of the width."""

    start: float
    end: float
    lost: float


def check_detailing(beam: ToothedSection, sheet: Worksheet) -> None:
    sheet.note("Keep the bottom lamination in one piece: a scarf there would keep little of its strength.")
    sheet.note("The loads must include the beam's own weight. Bearing at the supports is not checked.")
    if len(beam.pegs) < 2:
        sheet.note("Without pegs, something else must keep the laminations together.")
    if beam.end_share > beam.teeth.pitch:
        sheet.note("The end tooth gathers extra shear. An overhang of half a tooth's length would avoid that.")
    with sheet.scope():
        sheet.design.require_eurocode()
        K_u = rules.K_U_PER_K_SER * beam.K_ser
        ultimate = beam.composite(K_u)
        sheet.values |= {"K_ser": beam.K_ser, "K_u": K_u, "teeth": 2 * beam.teeth.count}
        sheet.values |= {key: getattr(ultimate, key) for key in ("gamma", "a_1", "a_2", "EI_ef")}
        sheet.values["EI_ef_ser"] = beam.composite(beam.K_ser).EI_ef
        if not beam.slip_modulus:
            sheet.note("The slip modulus comes from tests on spruce. Other species, pine among them, slip more.")


def check_strength(beam: ToothedSection, case: Case, site: Site) -> None:
    statics = _statics(beam, case)
    if statics is None:
        return
    member, teeth = beam.on.member, beam.teeth
    b, f = member.width, case.strengths(member.material)
    composite = beam.composite(rules.K_U_PER_K_SER * beam.K_ser)

    for layer in beam.layers:
        bending = []
        for start, end, lost in _stretches(beam, site, [layer]):
            M, b_n, h_n = statics.largest_moment(start, end), b - beam.peg_diameter - lost, layer.high - layer.low
            if layer.name == "middle":
                bending.append(rules.middle_lamination(composite, M, b_n, h_n, f.f_m))
            else:
                bending.append(rules.outer_lamination(composite, M, b_n, h_n, f, tension=layer.name == "bottom"))
        equation = {"bottom": "6.17", "middle": "6.11", "top": "6.19"}[layer.name]
        case.check(f"bending_{layer.name}", worst(bending), f"{_ANNEX_B}, and eq. {equation}", Basis.STANDARD)

    force = rules.tooth_force(composite, statics.largest_shear(0, beam.span), beam.end_share)
    case.sheet.largest("tooth_force", force.F / 1000)
    source = f"{_ABEL}, 6.1.4; EN 1995-1-1, eq. B.10"
    case.check(
        "tooth_shear", rules.tooth_shear(force, b, teeth.depth, teeth.pitch, f.f_v), source, Basis.RESEARCH, "root"
    )
    if len(beam.pegs) > 1:
        hole = math.pi * beam.peg_diameter**2 / 4
        pegged = [
            rules.tooth_shear(_force_near(beam, composite, statics, x), b, teeth.depth, teeth.pitch, f.f_v, hole)
            for x in beam.pegs
        ]
        case.check("tooth_shear_at_peg", worst(pegged), source, Basis.DERIVED, "pegged_root")
    pressure = rules.tooth_bearing(force, b, teeth.depth, teeth.lean, f)
    case.check("tooth_bearing", pressure, f"{_ABEL}, 6.1.2; EN 1995-1-1, eq. 6.16", Basis.RESEARCH, "steep_face")
    shear = [
        rules.shear(composite, statics.largest_shear(start, end), b - lost, f.f_v)
        for start, end, lost in _stretches(beam, site, beam.layers)
    ]
    case.check("shear", worst(shear), "EN 1995-1-1, eq. B.9", Basis.STANDARD)


def check_deflection(beam: ToothedSection, case: Case) -> None:
    statics = _statics(beam, case)
    if statics is None:
        return
    w_inst = statics.largest_deflection(beam.composite(beam.K_ser).EI_ef)
    psi, k_def = case.load.quasi_permanent, case.design.k_def
    final = rules.deflection(w_inst, psi, k_def, beam.camber, beam.deflection_limit)
    case.check("deflection", final, f"{_ANNEX_B}, and 7.2", Basis.STANDARD)
    case.sheet.largest("deflection_instant", w_inst)
    case.sheet.largest("deflection_final", w_inst * (1 + psi * k_def))
    if final.utilisation <= 1 < rules.deflection(w_inst, psi, k_def, 0.0, beam.deflection_limit).utilisation:
        case.sheet.not_covered("The deflection holds only with the camber, and the parts are cut straight.")


def _statics(beam: ToothedSection, case: Case) -> SimpleBeam | None:
    case.design.require_eurocode()
    statics = SimpleBeam(beam.span, case.take("q"), case.take_point_loads())
    if not statics.q and not statics.point_loads:
        return None
    if any(not 0 <= x <= beam.span for x, _ in statics.point_loads):
        raise NotCoveredError("Load {load!r}: the γ-method does not cover a load on the overhang.", load=case.name)
    toothless = -beam.teeth.valley(beam.teeth.count).x
    left = statics.shear(statics.stations(0, beam.span / 2 - toothless))
    right = statics.shear(statics.stations(beam.span / 2 + toothless, beam.span))
    if max(-left.min(), right.max()) > 1e-6 * statics.largest_shear(0, beam.span):
        raise NotCoveredError(
            "Load {load!r}: the shear force runs against some teeth, and the γ-method does not cover that.",
            load=case.name,
        )
    return statics


def _force_near(beam: ToothedSection, composite: rules.Composite, statics: SimpleBeam, x: float) -> rules.ToothForce:
    """The larger force on the two teeth, upper and lower, that a peg pierces."""
    pitch, station = beam.teeth.pitch, x + beam.span / 2
    at_end = beam.teeth.length / 2 - abs(x) < 2 * pitch
    V = statics.largest_shear(station - 1.5 * pitch, station + 1.5 * pitch)
    return rules.tooth_force(composite, V, beam.end_share if at_end else pitch)


def _stretches(beam: ToothedSection, site: Site, layers: Sequence[Layer]) -> list[_Stretch]:
    """The whole span, and each place where other joints cut these layers. A cut counts over the layers' full height."""
    member, low, high = beam.on.member, layers[0].blank[0], layers[-1].blank[1]

    def inside(box: Box) -> bool:
        return box.low.z < high - 1e-6 and box.high.z > low + 1e-6

    stretches = [_Stretch(0, beam.span, 0.0)]
    for cut in site.foreign(beam.on):
        if not inside(cut.box):
            continue
        beside = site.foreign(beam.on, [beam.on.to_joint(cut.box.low), beam.on.to_joint(cut.box.high)])
        lost = _covered([(other.box.low.y, other.box.high.y) for other in beside if inside(other.box)])
        if lost + beam.peg_diameter >= member.width - 1:
            raise NotCoveredError(
                "Joint {other!r} cuts across a whole lamination, which no rule covers.", other=cut.joint_id
            )
        stretches.append(_Stretch(cut.box.low.x - beam.overhang, cut.box.high.x - beam.overhang, lost))
    return stretches


def _covered(intervals: list[tuple[float, float]]) -> float:
    length, reached = 0.0, -math.inf
    for low, high in sorted(intervals):
        length += max(high - max(low, reached), 0.0)
        reached = max(reached, high)
    return length
