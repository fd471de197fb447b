"""Section forces and deflection of a simply supported beam."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from joinery_plugin.core.calculation import Real

_BESIDE = 1e-6


@dataclass(frozen=True)
class SimpleBeam:
    """A span under a line load q and point loads (x, F), downward positive."""

    span: float
    q: float
    point_loads: Sequence[tuple[float, float]]

    @property
    def left_reaction(self) -> float:
        return self.q * self.span / 2 + sum(F * (1 - a / self.span) for a, F in self.point_loads)

    def shear(self, x: Real) -> Real:
        return self.left_reaction - self.q * x - sum(F * (x > a) for a, F in self.point_loads)

    def moment(self, x: Real) -> Real:
        passed = sum(F * np.maximum(x - a, 0) for a, F in self.point_loads)
        return self.left_reaction * x - self.q * x**2 / 2 - passed

    def stations(self, start: float, end: float) -> Real:
        """Every place between start and end where the shear or the moment can peak."""
        start, end = (min(max(x, 0), self.span) for x in (start, end))
        breaks = sorted({start, end, *(a for a, _ in self.point_loads if start < a < end)})
        places = [min(max(start, _BESIDE), self.span - _BESIDE)]
        for left, right in pairwise(breaks):
            places += [left + _BESIDE, right - _BESIDE]
            if self.q and left < (peak := left + self.shear(left + _BESIDE) / self.q) < right:
                places.append(peak)
        return np.array(places)

    def largest_shear(self, start: float, end: float) -> float:
        return float(np.abs(self.shear(self.stations(start, end))).max())

    def largest_moment(self, start: float, end: float) -> float:
        return float(np.abs(self.moment(self.stations(start, end))).max())

    def largest_deflection(self, EI: float) -> float:
        """From bending alone."""
        L = self.span
        x = np.linspace(0, L, 401)
        w = self.q * x * (L**3 - 2 * L * x**2 + x**3) / 24
        for a, F in self.point_loads:
            near, far = np.minimum(x, a), L - np.maximum(x, a)
            w = w + F * near * far * (L**2 - near**2 - far**2) / (6 * L)
        return float(np.abs(w).max() / EI)
