"""What all connections share."""

from joinery_plugin.core.calculation import Calculation, Real


def capacity(F: Real, F_Rk: Real, k_mod: Real, gamma_M: Real) -> Calculation:
    """EN 1995-1-1 eq. 2.17: a force against a characteristic capacity."""
    return Calculation(F / 1000, k_mod * F_Rk / gamma_M / 1000, "kN", "F/1000 ≤ k_mod·F_Rk/gamma_M/1000", locals())
