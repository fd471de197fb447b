"""What all connections share. Numbers 10.x are those of the textbook chapter on DIN 1052:2004."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from joinery_plugin.core.calculation import Calculation, Real, worst
from joinery_plugin.core.errors import NotCoveredError
from joinery_plugin.core.rules.trig import cos, sin

TEXTBOOK = "Textbook on DIN 1052:2004"
BOLT_PLAY = 1.0
"""A bolt's hole is this much wider than the bolt, which slips by as much before it bears."""
THICKEST_UNREDUCED_NAIL = 6.0
MOST_CONNECTORS_IN_A_ROW = 10


class Means(Enum):
    """The kinds of fastener (Verbindungsmittel) that the rules tell apart."""

    DOWEL = auto()
    """Also a fitted bolt."""
    BOLT = auto()
    """Also a threaded rod."""
    PREDRILLED_NAIL = auto()
    PREDRILLED_SCREW = auto()
    NAIL = auto()
    SCREW = auto()
    STAPLE = auto()
    RING = auto()
    """Ring and shear-plate connectors, types A1 and B1."""
    TOOTHED_PLATE = auto()
    """Types C1 to C5. For C3 and C4, d is the root of the product of the sides."""
    SPIKED_PLATE = auto()
    """Types C10 and C11."""


_IN_DRILLED_HOLES = (Means.DOWEL, Means.BOLT, Means.PREDRILLED_NAIL, Means.PREDRILLED_SCREW)
_DRIVEN = {Means.NAIL: 25, Means.SCREW: 25, Means.STAPLE: 60}
_CONNECTORS = {Means.RING: 0.6, Means.TOOTHED_PLATE: 0.3, Means.SPIKED_PLATE: 0.45}


def capacity(F: Real, F_Rk: Real, k_mod: Real, gamma_M: Real) -> Calculation:
    """EN 1995-1-1 eq. 2.17: a force against a characteristic capacity."""
    return Calculation(F / 1000, k_mod * F_Rk / gamma_M / 1000, "kN", "F/1000 ≤ k_mod·F_Rk/gamma_M/1000", locals())


def joint_density(rho_1: Real, rho_2: Real) -> Real:
    """Of two timbers, for a slip modulus. Against steel or a board, take the timber's own."""
    return np.sqrt(rho_1 * rho_2)


def slip_modulus_din(means: Means, d: Real, rho_k: Real, *, plasterboard: bool = False) -> Real:
    """Table 10.2: K_ser in N/mm for one shear plane or one connector, from the characteristic density."""
    if means in _DRIVEN:
        return (0.6 if plasterboard else 1.0) * rho_k**1.5 * d**0.8 / _DRIVEN[means]
    if plasterboard:
        raise NotCoveredError("In plasterboard, only driven nails, screws and staples have a slip modulus.")
    return rho_k**1.5 * d / 20 if means in _IN_DRILLED_HOLES else _CONNECTORS[means] * d * rho_k


def slip_modulus(means: Means, d: Real, rho_m: Real) -> Real:
    """EN 1995-1-1 Table 7.1: K_ser in N/mm for one shear plane or one connector, from the mean density."""
    if means in _IN_DRILLED_HOLES or means is Means.SCREW:
        return rho_m**1.5 * d / 23
    if means is Means.NAIL:
        return rho_m**1.5 * d**0.8 / 30
    if means is Means.RING:
        return rho_m * d / 2
    raise NotCoveredError("Staples and toothed plates have a slip modulus by DIN 1052:2004 only.")


def ultimate_slip_modulus(K_ser: Real) -> Real:
    """Eq. 10.4."""
    return 2 / 3 * K_ser


def slip(means: Means, F: Real, K: Real) -> Real:
    """Eq. 10.3 in mm, with the play of a bolt."""
    return F / K + (BOLT_PLAY if means is Means.BOLT else 0.0)


def effective_number(n: Real, a_1: Real, d: Real, alpha: Real = 0.0, *, reinforced: bool = False) -> Real:
    """EN 1995-1-1 eq. 8.34 and section 10.3.4: how many of n dowels or bolts in a row along the grain count.

    All count under a force across the grain (`alpha` = 90°), and where reinforcement keeps the row from splitting.
    """
    along = np.where((n == 1) | reinforced, n, np.minimum(n, n**0.9 * (a_1 / (13 * d)) ** 0.25))
    return along + (n - along) * alpha / 90


def effective_number_of_nails(n: Real, a_1: Real, d: Real, alpha: Real = 0.0) -> Real:
    """Section 10.3.4: thin nails count in full, and thick ones as dowels. EN 1995-1-1 reduces thin ones too."""
    n_ef = effective_number(n, a_1, d, alpha)
    return n_ef + (n - n_ef) * (d <= THICKEST_UNREDUCED_NAIL)


def effective_number_of_connectors(n: Real, alpha: Real = 0.0) -> Real:
    """Section 10.3.4, with the formula of DIN 1052-2:1988, 4.3.5: two count in full, and none beyond ten."""
    counted = np.minimum(n, MOST_CONNECTORS_IN_A_ROW)
    along = np.minimum(counted, 2 + (1 - counted / 20) * (counted - 2))
    return along + (counted - along) * alpha / 90


def mixed_ductile(F: Real, R_a: Real, R_b: Real) -> Calculation:
    """Eq. 10.5: two kinds of ductile fastener (Table 10.3), each with the design capacity of its whole group."""
    R_j = np.maximum(R_a, R_b) + 2 / 3 * np.minimum(R_a, R_b)
    return Calculation(
        F / 1000, R_j / 1000, "kN", "R_j = max(R_a, R_b) + 2/3·min(R_a, R_b); F/1000 ≤ R_j/1000", locals()
    )


def mixed_by_stiffness(F: Real, R_a: Real, K_a: Real, R_b: Real, K_b: Real) -> Calculation:
    """Eq. 10.14: two groups slip alike until the first reaches its capacity. R counts n_ef fasteners, and K all n."""
    R_j = (K_a + K_b) * np.minimum(R_a / K_a, R_b / K_b)
    steps = "R_j = (K_a + K_b)·min(R_a/K_a, R_b/K_b); F/1000 ≤ R_j/1000"
    return Calculation(F / 1000, R_j / 1000, "kN", steps, locals())


def force_with_reversal(F: Real, F_opposite: Real) -> Real:
    """One of the two terms of eq. 10.15, from the magnitudes of a force and of the one that it alternates with."""
    return F + 0.5 * F_opposite


def reversing_force(F_t: Real, F_c: Real) -> Real:
    """Eq. 10.15: the design force of a connection that lasting loads both pull and push."""
    return np.maximum(force_with_reversal(F_t, F_c), force_with_reversal(F_c, F_t))


def block_shear(F: Real, b: Real, l_ef: Real, h_ef: Real, f_v: Real, f_t_0: Real) -> Calculation:
    """Eq. 10.16 to 10.21: the block holds by shear or by tension, never by both. l_ef sums both flanks."""
    A_v, A_t = b * l_ef, b * h_ef
    R_BS = np.maximum(A_v * f_v, A_t * f_t_0)
    steps = "A_v = b·l_ef; A_t = b·h_ef; R_BS = max(A_v·f_v, A_t·f_t_0); F/1000 ≤ R_BS/1000"
    return Calculation(F / 1000, R_BS / 1000, "kN", steps, locals())


class Spacings(NamedTuple):
    """The least distances of a fastener's centre, in mm."""

    a_1: Real
    """To the next one along the grain."""
    a_2: Real
    """To the next one across the grain."""
    a_3_t: Real
    """To an end that the force points at; the textbook's a_1,t. It is enough for the other end too."""
    a_4_t: Real
    """To an edge that the force points at; the textbook's a_2,t."""
    a_4_c: Real
    """To the other edge; the textbook's a_2,c."""


def least_spacings(means: Means, d: Real, alpha: Real = 0.0) -> Spacings:
    """EN 1995-1-1 Tables 8.4 and 8.5; `alpha` lies between force and grain."""
    if means not in (Means.DOWEL, Means.BOLT):
        raise NotCoveredError("Least spacings are known for dowels and bolts only.")
    along = np.abs(cos(alpha))
    a_1, a_2 = (3 + 2 * along, 3) if means is Means.DOWEL else (4 + along, 4)
    return Spacings(a_1 * d, a_2 * d, np.maximum(7 * d, 80), np.maximum(2 + 2 * np.abs(sin(alpha)), 3) * d, 3 * d)


def spacing(least: Spacings, **distances: float) -> Calculation:
    """The tightest of the distances, which are named as in `Spacings`."""
    return worst(_distance(name, getattr(least, name), distance) for name, distance in distances.items())


def _distance(name: str, least: float, distance: float) -> Calculation:
    return Calculation(least, distance, "mm", f"{name}_min ≤ {name}", {f"{name}_min": least, name: distance})
