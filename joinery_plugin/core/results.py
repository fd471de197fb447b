"""The results of checking: one check, one joint, and a part or a whole model."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

from joinery_plugin.core.calculation import Calculation
from joinery_plugin.core.codes import Design
from joinery_plugin.core.display import Displayable

RESULT_FORMAT = 1
# A size typed exactly at its limit must not fail on the last bit of a float.
_ROUNDING = 1e-9


class Status(StrEnum):
    """Worst first."""

    FAIL = "fail"
    NOT_COVERED = "not_covered"
    UNCHECKED = "unchecked"
    PASS = "pass"

    @property
    def rank(self) -> int:
        return list(Status).index(self)

    @classmethod
    def worst(cls, statuses: Iterable["Status"]) -> "Status":
        present = set(statuses)
        return next((status for status in cls if status in present), cls.UNCHECKED)


Colour = tuple[float, float, float]
"""Red, green and blue, from 0 to 1."""

STATUS_COLOURS: dict[Status, Colour] = {
    Status.FAIL: (0.84, 0.15, 0.16),
    Status.NOT_COVERED: (0.55, 0.35, 0.75),
    Status.UNCHECKED: (0.62, 0.62, 0.62),
}
PASS_BANDS: tuple[tuple[float, Colour], ...] = (
    (0.5, (0.20, 0.60, 0.35)),
    (0.7, (0.45, 0.72, 0.30)),
    (0.9, (0.72, 0.80, 0.25)),
    (1.0, (0.96, 0.78, 0.18)),
)


def _colour(status: Status, utilisation: float | None) -> Colour:
    """Green to yellow only for what passes, however low the utilisation of the rest."""
    if status is not Status.PASS:
        return STATUS_COLOURS[status]
    return next(colour for limit, colour in PASS_BANDS if min(utilisation or 0.0, 1.0) <= limit)


class Basis(StrEnum):
    """How far a rule can be trusted."""

    STANDARD = "standard"
    RESEARCH = "research"
    DERIVED = "derived"
    UNCONFIRMED = "unconfirmed"
    USER = "user"


@dataclass(frozen=True, slots=True)
class Check:
    """One rule under one load case. `load` is None for a detailing rule, which binds whatever the load."""

    id: str
    load: str | None
    source: str
    basis: Basis
    calculation: Calculation = field(repr=False)
    face: str | None = field(default=None, repr=False)
    """The joint's face whose area the formula calls A."""

    @property
    def demand(self) -> float:
        return float(self.calculation.demand)

    @property
    def resistance(self) -> float:
        return float(self.calculation.resistance)

    @property
    def unit(self) -> str:
        return self.calculation.unit

    @property
    def utilisation(self) -> float:
        return self.demand / self.resistance

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1 + _ROUNDING

    @property
    def formula(self) -> str:
        return self.calculation.formula

    @property
    def numbers(self) -> str:
        """The formula with the numbers put in."""
        return self.calculation.numbers

    def to_dict(self) -> dict[str, Any]:
        keys = ("id", "load", "demand", "resistance", "unit", "utilisation", "source", "formula", "numbers")
        return {key: getattr(self, key) for key in keys} | {"basis": self.basis.value}


@dataclass(frozen=True, slots=True)
class Diagram:
    """Values along a member under one load case."""

    title: str
    load: str
    unit: str
    x: tuple[float, ...]
    series: Mapping[str, tuple[float, ...]]
    is_discrete: bool
    """Whether there is nothing between one x and the next, as with teeth."""


@dataclass(frozen=True)
class JointResult(Displayable):
    """Everything that was checked on one joint."""

    id: str
    type: str
    status: Status
    checks: tuple[Check, ...]
    parameters: Mapping[str, Any]
    """The joint's parameters as built, defaults filled in."""
    values: Mapping[str, float]
    """By-products such as a stiffness; the joint's page lists them."""
    factors: Mapping[str, Mapping[str, float]]
    """k_mod, γ_M and k_cr, by load case."""
    not_covered: tuple[str, ...]
    advice: tuple[str, ...]
    diagrams: tuple[Diagram, ...] = field(repr=False)

    def doubted(self, reasons: Iterable[str]) -> "JointResult":
        """The same checks, for timber that may not be what they took it for."""
        status = Status.worst([self.status, Status.NOT_COVERED])
        return replace(self, status=status, not_covered=(*reasons, *self.not_covered))

    @property
    def notes(self) -> tuple[str, ...]:
        return self.not_covered + self.advice

    @cached_property
    def governing_check(self) -> Check | None:
        # A detailing rule that is kept says nothing about the reserve.
        telling = (check for check in self.checks if check.load is not None or not check.passes)
        return max(telling, key=lambda check: round(check.utilisation, 9), default=None)

    @property
    def governing(self) -> str | None:
        return self.governing_check.id if self.governing_check else None

    @property
    def utilisation(self) -> float | None:
        return self.governing_check.utilisation if self.governing_check else None

    @property
    def colour(self) -> Colour:
        return _colour(self.status, self.utilisation)

    def to_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "type": self.type,
            "status": self.status.value,
            "utilisation": self.utilisation,
            "governing": self.governing,
            "parameters": dict(self.parameters),
            "values": dict(self.values),
            "factors": {load: dict(factors) for load, factors in self.factors.items()},
            "notes": [str(note) for note in self.notes],
            "checks": [check.to_dict() for check in self.checks],
            "diagrams": [asdict(diagram) for diagram in self.diagrams],
        }


@dataclass(frozen=True)
class Result(Displayable):
    """The checks of a model or of one part: the worst of its joints."""

    joints: tuple[JointResult, ...]
    design: Design

    @cached_property
    def status(self) -> Status:
        return Status.worst(joint.status for joint in self.joints)

    @cached_property
    def worst_first(self) -> tuple[JointResult, ...]:
        return tuple(sorted(self.joints, key=lambda joint: (joint.status.rank, -round(joint.utilisation or 0, 9))))

    @cached_property
    def governing_joint(self) -> JointResult | None:
        checked = (joint for joint in self.joints if joint.governing_check)
        return max(checked, key=lambda joint: round(joint.utilisation or 0.0, 9), default=None)

    @property
    def governing_check(self) -> Check | None:
        return self.governing_joint.governing_check if self.governing_joint else None

    @property
    def governing(self) -> str | None:
        """The id of the check with the highest utilisation."""
        return self.governing_joint.governing if self.governing_joint else None

    @property
    def utilisation(self) -> float | None:
        """The highest utilisation, or None where nothing was checked. Only `status` says whether all is well."""
        return self.governing_joint.utilisation if self.governing_joint else None

    @property
    def colour(self) -> Colour:
        return _colour(self.status, self.utilisation)

    def joint(self, joint_id: str) -> JointResult:
        return self._by_id[joint_id]

    @cached_property
    def _by_id(self) -> dict[str, JointResult]:
        return {joint.id: joint for joint in self.joints}

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": RESULT_FORMAT,
            "status": self.status.value,
            "utilisation": self.utilisation,
            "code": self.design.code.value,
            "service_class": self.design.service_class,
            "overrides": self.design.overrides,
            "joints": [joint.to_dict() for joint in self.joints],
        }


def utilisation_text(utilisation: float | None) -> str:
    """Two decimals, but never "1.00" for a check that fails."""
    if utilisation is None:
        return "–"
    return f"{max(utilisation, 1.01) if utilisation > 1 + _ROUNDING else utilisation:.2f}"
