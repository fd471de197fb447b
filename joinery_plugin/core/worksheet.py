"""Collects a joint's checks, and sees to it that nothing passes by silence."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import Any

from joinery_plugin.core.calculation import Calculation
from joinery_plugin.core.codes import Design, Strengths
from joinery_plugin.core.errors import NotCoveredError
from joinery_plugin.core.loads import LimitState, Load
from joinery_plugin.core.materials import Material
from joinery_plugin.core.message import Message
from joinery_plugin.core.results import Basis, Check, Diagram, JointResult, Status

_TO_N_AND_MM = {"N": 1e3, "V": 1e3, "F": 1e3, "M": 1e6, "q": 1.0}


class Worksheet:
    """The checks, values and notes of one joint, while it is being checked."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.checks: list[Check] = []
        self.values: dict[str, float] = {}
        self.factors: dict[str, dict[str, float]] = {}
        self.diagrams: list[Diagram] = []
        self._gaps: dict[Message, None] = {}
        self._advice: dict[Message, None] = {}
        self._strength_checked = False

    def note(self, template: str, /, **values: object) -> None:
        """Advice that does not bind."""
        self._advice[Message(template, **values)] = None

    def not_covered(self, template: str, /, **values: object) -> None:
        self._gaps[Message(template, **values)] = None

    def detailing(self, check_id: str, calculation: Calculation, source: str, basis: Basis) -> None:
        """A binding rule that needs no load."""
        self.checks.append(Check(check_id, None, source, basis, calculation))

    def largest(self, name: str, value: float) -> None:
        """Keep the largest of a value over the load cases."""
        self.values[name] = max(float(value), self.values.get(name, -math.inf))

    @contextmanager
    def scope(self) -> Iterator[None]:
        """Record a rule that finds itself out of scope, and go on after the block."""
        try:
            yield
        except NotCoveredError as error:
            self._gaps[error.reason] = None

    def run(self, loads: Sequence[Load], uls: Callable[["Case"], None], sls: Callable[["Case"], None]) -> None:
        """Check each load case, and report each component that no rule took."""
        for name, load in zip(case_names(loads), loads, strict=True):
            if not load.components:
                continue
            case = Case(self, name, load)
            checks_before = len(self.checks)
            is_ultimate = load.limit_state is LimitState.ULS
            with self.scope():
                (uls if is_ultimate else sls)(case)
                checked = len(self.checks) > checks_before
                self._strength_checked |= checked and is_ultimate
                for component in sorted(load.components - (case.taken if checked else set())):
                    self.not_covered(
                        "Load {load!r}: no rule of this joint carries {component} ({state}).",
                        load=name,
                        component=component,
                        state=load.limit_state.value,
                    )

    def result(self, joint_id: str, joint_type: str, parameters: Mapping[str, Any]) -> JointResult:
        status = self._status()
        if status is Status.UNCHECKED:
            self.note("No load for the ultimate limit state was given, so the strength is unchecked.")
        if self.design.overrides:
            self.note("The code's factors are overridden: {label}. This is no design check.", label=self.design.label)
        values = {name: float(value) for name, value in self.values.items()}
        gaps, advice, diagrams = tuple(self._gaps), tuple(self._advice), tuple(self.diagrams)
        return JointResult(
            joint_id, joint_type, status, tuple(self.checks), parameters, values, self.factors, gaps, advice, diagrams
        )

    def _status(self) -> Status:
        if any(check.resistance <= 0 or not math.isfinite(check.utilisation) for check in self.checks):
            raise ArithmeticError("a rule gave no finite, positive resistance")
        if not all(check.passes for check in self.checks):
            return Status.FAIL
        if self._gaps:
            return Status.NOT_COVERED
        return Status.PASS if self._strength_checked else Status.UNCHECKED


class Case:
    """One load case on a worksheet."""

    def __init__(self, sheet: Worksheet, name: str, load: Load) -> None:
        self.sheet = sheet
        self.design = sheet.design
        self.name = name
        self.load = load
        self.taken: set[str] = set()

    def take(self, component: str) -> float:
        """A component in N, Nmm or N/mm. Taking it is the promise to check it."""
        self.taken.add(component)
        return float(getattr(self.load, component) * _TO_N_AND_MM[component])

    def strengths(self, *materials: Material) -> Strengths:
        """The design strengths under this load; of several materials, the weaker."""
        strengths = reduce(Strengths.weaker, (self.design.strengths(m, self.load.duration) for m in materials))
        if not self.design.is_permissible:
            gamma_M = max(map(self.design.gamma_M, materials))
            self._factors().update(k_mod=self.k_mod, gamma_M=gamma_M, k_cr=strengths.k_cr)
        return strengths

    @property
    def k_mod(self) -> float:
        k_mod = self.design.k_mod(self.load.duration)
        self._factors()["k_mod"] = k_mod
        return k_mod

    def check(
        self, check_id: str, calculation: Calculation, source: str, basis: Basis, face: str | None = None
    ) -> None:
        self.sheet.checks.append(Check(check_id, self.name, source, basis, calculation, face))

    def _factors(self) -> dict[str, float]:
        return self.sheet.factors.setdefault(self.name, {})


def case_names(loads: Sequence[Load]) -> list[str]:
    return [load.name or f"load {position}" for position, load in enumerate(loads, 1)]
