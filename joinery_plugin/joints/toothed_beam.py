"""The toothed beam (Zahnbalken)."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, PlainValidator

from joinery_plugin.core.rules import toothed_beam as rules
from joinery_plugin.core.units import LENGTH, NUMBER, Count, Gap, Size, Stiffness
from joinery_plugin.core.worksheet import Case, Worksheet
from joinery_plugin.joints import toothed_checks
from joinery_plugin.joints.base import Context, Fit, Joint, Limits, rounded
from joinery_plugin.joints.geometry import FRONT, Dimension, Face, FaceKind, Layer, Shape, View, Work, around, window
from joinery_plugin.joints.meeting import whole
from joinery_plugin.joints.site import Site
from joinery_plugin.joints.toothed_checks import ToothedSection
from joinery_plugin.machining.cuts import MOST_CUTS, Cut
from joinery_plugin.machining.fasteners import Fastener, FastenerKind
from joinery_plugin.machining.members import Member, Role, Section
from joinery_plugin.machining.space import ORIGIN, Box, Frame, Vec, X, Y
from joinery_plugin.machining.teeth import Teeth

_LAYER_NAMES = {2: ("bottom", "top"), 3: ("bottom", "middle", "top")}
_SMALLEST_DIVISOR = 100


def _deflection_limit(value: object) -> str:
    """As "span/300" or "12 mm". A bare number is a divisor from 100 up, and mm below that."""
    text = str(value).strip()
    if ratio := re.fullmatch(r"(?:span|l|1)\s*/\s*(.+)", text, re.IGNORECASE):
        number, is_divisor = NUMBER.parse(ratio[1]), True
    else:
        number = LENGTH.parse(value)
        is_divisor = number >= _SMALLEST_DIVISOR and text[-1].isdigit()
    if number < 1:
        raise ValueError('give a share of the span, "span/250", or a length, "12 mm"')
    return f"span/{number:g}" if is_divisor else f"{number:g} mm"


DeflectionLimit = Annotated[str, PlainValidator(_deflection_limit, json_schema_input_type=str | float)]


class ToothedBeam(Joint):
    """Builds a deep beam from two or three timbers, which interlock by teeth and are held together by pegs."""

    german = "Zahnbalken"
    roles = ("beam",)
    starter: ClassVar[Mapping[str, Any]] = {
        "members": [{"width": 120, "height": 260, "material": "C24", "length": 4220}],
        "span": 3900,
        "loads": [
            {"name": "floor", "duration": "medium", "q": 4.5},
            {"name": "floor, service", "duration": "medium", "limit_state": "SLS", "q": 3.2},
        ],
    }

    type: Literal["toothed_beam"] = "toothed_beam"
    span: Size | None = Field(None, description="Between the supports, centred on the member. Default: its length.")
    layers: Count = Field(2, ge=2, le=3, description="Laminations, all of one height.")
    tooth_depth: Size | None = Field(None, description="t. Default: 20, at most a quarter of a lamination.")
    tooth_length: Size | None = Field(None, description="l, the pitch. Default: 8·t.")
    pegs: Count | None = Field(None, description="Beech pegs through all laminations. Default: 6.")
    peg_diameter: Size | None = Field(None, description="Default: 25, at most a quarter of the width.")
    slip_modulus: Stiffness | None = Field(None, description="K_ser of one tooth. Default: the tested value.")
    camber: Gap = Field(0.0, description="Of an existing beam, taken off its deflection. The parts are cut straight.")
    deflection_limit: DeflectionLimit = Field("span/300", description='For the final deflection; or a length, "12 mm".')

    def arrange(self, sections: Sequence[Section]) -> Sequence[Member]:
        (section,) = sections
        overhang = self._tooth_size(section.height)[1]
        length = section.length or (self.span + 2 * overhang if self.span else 15 * section.height)
        return [section.member(self.member_id(0), ORIGIN, X * length)]

    def _tooth_size(self, height: float) -> tuple[float, float]:
        t = self.tooth_depth or min(20.0, rounded(height / self.layers / 4, 1))
        return t, self.tooth_length or rules.LENGTH_PER_DEPTH * t

    def layering(self, members: Sequence[Member]) -> Mapping[str, Sequence[Layer]]:
        (member,) = members
        half_tooth, h_i = self._tooth_size(member.height)[0] / 2, member.height / self.layers
        layers = []
        for index, name in enumerate(_LAYER_NAMES[self.layers]):
            low, high = index * h_i - member.height / 2, (index + 1) * h_i - member.height / 2
            below, above = half_tooth * (name != "bottom"), half_tooth * (name != "top")
            layers.append(Layer(name, (low - below, high + above), low + below, high - above))
        return {member.id: layers}

    def fit(self, members: Sequence[Member], context: Context) -> Fit:
        (member,) = members
        t, pitch = self._tooth_size(member.height)
        span = self.span or member.length
        with Limits() as limits:
            limits.at_most("span", span, member.length, "is longer than the member")
            limits.at_most("tooth_depth", t, member.height / self.layers / 2, "takes too much of a lamination")
            limits.at_least("tooth_length", pitch, 3 * t, "is too short for teeth of this depth")
            limits.at_most("tooth_length", pitch, span / 6, "leaves too few teeth in the span")
            limits.at_least(
                "tooth_length", pitch, member.length * (self.layers - 1) / MOST_CUTS, f"needs over {MOST_CUTS} cuts"
            )
            for load in self.loads:
                for point in load.point_loads:
                    overhang = (member.length - span) / 2
                    beside = f"lies beside the beam; give {-overhang + 0:g} to {span + overhang:g}"
                    limits.require(-overhang <= point.x <= span + overhang, "point_loads.x", point.x, beside)
        teeth = Teeth(member.length, t, pitch)
        pegs = min(6, 2 * teeth.count) if self.pegs is None else self.pegs
        thickest = min(member.width, pitch, rules.LENGTH_PER_DEPTH * t) / 2
        diameter = self.peg_diameter or min(25.0, rounded(member.width / 4, 1), thickest)
        with Limits() as limits:
            limits.at_most("pegs", pegs, 2 * teeth.count + 1, "is more than one for each tooth")
            limits.at_most("peg_diameter", diameter if pegs else 0, thickest, "takes too much of a tooth")
        return _ToothedFit(self, member, context.layers[member.id], teeth, span, pegs, diameter)


@dataclass(frozen=True)
class _ToothedFit(Fit):
    joint: ToothedBeam
    member: Member
    layers: Sequence[Layer]
    teeth: Teeth
    span: float
    pegs: int
    peg_diameter: float

    @property
    def boundaries(self) -> list[float]:
        return [layer.high + self.teeth.depth / 2 for layer in self.layers[:-1]]

    @property
    def counted_length(self) -> float:
        return min(self.teeth.pitch, rules.LENGTH_PER_DEPTH * self.teeth.depth)

    @property
    def pegged_teeth(self) -> list[int]:
        """Evenly spread over each half, sparing the end tooth where there are others to take."""
        per_side, count = self.pegs // 2, self.teeth.count
        first = 1 if count > per_side else 0
        return [first + index * (count - first) // per_side for index in range(per_side)]

    @property
    def peg_stations(self) -> list[float]:
        left = [self.teeth.valley(tooth + 1).x - self.counted_length / 2 for tooth in self.pegged_teeth]
        return sorted([*left, *(-x for x in left), *([0.0] if self.pegs % 2 else [])])

    @cached_property
    def section(self) -> ToothedSection:
        limit = self.joint.deflection_limit
        largest = self.span / float(limit.removeprefix("span/")) if "/" in limit else LENGTH.parse(limit)
        return ToothedSection(
            whole(self.member), self.layers, self.teeth, self.span, self.peg_stations,
            self.peg_diameter if self.pegs else 0.0, self.joint.slip_modulus, self.joint.camber, largest,
        )  # fmt: skip

    def parameters(self) -> dict[str, Any]:
        return {
            "span": self.span,
            "tooth_depth": self.teeth.depth,
            "tooth_length": self.teeth.pitch,
            "pegs": self.pegs,
            "peg_diameter": self.peg_diameter,
        }

    def shape(self) -> Shape:
        on, height = whole(self.member), self.member.height
        pegs = [
            Fastener(FastenerKind.PEG, Frame.of(Vec(x, height / 2), X, -Y), self.peg_diameter, height, "beech")
            for x in self.peg_stations
        ]
        cuts: list[list[Cut]] = [[] for _ in self.layers]
        for below, level in enumerate(self.boundaries):
            cuts[below] += self.teeth.lower_cuts(level)
            cuts[below + 1] += self.teeth.upper_cuts(level)
        work = [
            Work(on, [*teeth, *(peg.hole() for peg in pegs)], layer=layer.name, role=Role.BEAM)
            for layer, teeth in zip(self.layers, cuts, strict=True)
        ]
        return Shape(work, assembly=Y, moving="top", fasteners=pegs)

    def faces(self) -> Mapping[str, Face]:
        teeth, level, across = self.teeth, self.boundaries[0], around(2 * self.member.width)
        root_plane = Frame.of(Y * (level - teeth.depth / 2), X, Y)

        def root(tooth: int) -> list[Box]:
            return [window((teeth.valley(tooth + 1).x - self.counted_length, teeth.valley(tooth + 1).x), across)]

        steep = window(around(4 * teeth.depth, level), across, (-teeth.peak(0).x, -teeth.valley(1).x))
        pegged = self.pegged_teeth
        hole = math.pi * self.peg_diameter**2 / 4
        faces = {
            "steep_face": Face(FaceKind.BEARING, self.layers[1].name, Frame.of(ORIGIN, Y, -X), [steep], "bottom"),
            "root": Face(FaceKind.SHEAR, "bottom", root_plane, root(0), slack=hole * (0 in pegged)),
        }
        if pegged:
            faces["pegged_root"] = Face(FaceKind.SHEAR, "bottom", root_plane, root(pegged[0]))
        return faces

    def views(self) -> Sequence[View]:
        teeth, level, half = self.teeth, Y * self.boundaries[0], self.member.height / 2
        left = teeth.valley(0).x
        overall = [
            Dimension("span", Vec(-self.span / 2, -half), Vec(self.span / 2, -half), -Y, None),
            Dimension("h", Vec(-left, -half), Vec(-left, half), X, None),
        ]
        tooth = [
            Dimension("l", teeth.valley(2) + level, teeth.valley(3) + level, -Y, "bottom"),
            Dimension("t", teeth.valley(0) + level, teeth.peak(0) + level, -X, "bottom"),
        ]
        left_end = window((left - 1, teeth.valley(5).x), around(10 * half))
        return [View(FRONT, overall), View(FRONT, tooth, crop=left_end)]

    def check_detailing(self, sheet: Worksheet, site: Site) -> None:
        toothed_checks.check_detailing(self.section, sheet)

    def check_strength(self, case: Case, site: Site) -> None:
        toothed_checks.check_strength(self.section, case, site)

    def check_service(self, case: Case, site: Site) -> None:
        toothed_checks.check_deflection(self.section, case)
