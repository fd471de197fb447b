"""The dovetail lap (Schwalbenschwanzblatt), after Heimeshoff and Köhler (1989), chapter 3."""

import numpy as np

from joinery_plugin.core.calculation import Calculation, Real
from joinery_plugin.core.rules.trig import tan

ANGLES = (35.0, 55.0)
NOTCH_DEPTHS = (30.0, 60.0)
LAP_THICKNESSES = (30.0, 60.0)
DEEPEST_NOTCH_RATIO = 0.43
LOWEST_CHORD = 180.0
LARGEST_SLIP = 1.5
SLIP_FACTOR = 0.8
"""Stiffness per permissible load, in 1/mm (section 3.5.2)."""


def pull_out(N: Real, t: Real, b_2: Real, alpha: Real, gamma_F: Real) -> Calculation:
    """Table 3.2 and section 3.5.1. N/gamma_F is the service load."""
    Z_0 = np.interp(t, (30, 40, 50, 60), (0.35, 0.55, 0.85, 1.25))
    k_alpha = np.interp(alpha, (35, 45), (0.75, 1.0))
    steps = "N/gamma_F/1000 ≤ Z_0·k_alpha·b_2/50"
    return Calculation(N / gamma_F / 1000, Z_0 * k_alpha * b_2 / 50, "kN", steps, locals())


def slip(beta: Real, h: Real, t: Real, delta_u: Real, c: Real) -> Calculation:
    """Eq. 3.1 and 3.9: the wedge slides until shrinkage (0.24 % per point of moisture) and clearance are used up."""
    s = tan(beta) * (delta_u * 0.0024 * (h - t / 2) + c)
    return Calculation(s, LARGEST_SLIP, "mm", "tan(beta)·(delta_u·0.0024·(h − t/2) + c) ≤ 1.5", locals())
