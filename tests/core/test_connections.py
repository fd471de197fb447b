"""The general rules for connections. Expected values are the sources' formulas, worked out apart from the code."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from joinery_plugin.core.errors import NotCoveredError
from joinery_plugin.core.materials import TimberKind
from joinery_plugin.core.results import Basis, Check
from joinery_plugin.core.rules import connections as rules
from joinery_plugin.core.rules import cracking, dowels
from joinery_plugin.core.rules.connections import Means
from support.formulas import recalculated

POSITIVE = st.floats(1, 1e5)


# With a density of 400 and d = 32, the powers are 8000 and 16.
@pytest.mark.parametrize(
    ("means", "expected"),
    [
        (Means.DOWEL, 12_800),
        (Means.BOLT, 12_800),
        (Means.PREDRILLED_NAIL, 12_800),
        (Means.PREDRILLED_SCREW, 12_800),
        (Means.NAIL, 5120),
        (Means.SCREW, 5120),
        (Means.STAPLE, 6400 / 3),
        (Means.RING, 7680),
        (Means.TOOTHED_PLATE, 3840),
        (Means.SPIKED_PLATE, 5760),
    ],
)
def test_slip_moduli_of_table_10_2(means, expected):
    assert rules.slip_modulus_din(means, 32, rules.joint_density(320, 500)) == approx(expected)


def test_plasterboard_takes_40_percent_off_driven_fasteners_only():
    assert rules.slip_modulus_din(Means.NAIL, 32, 400, plasterboard=True) == approx(3072)
    with pytest.raises(NotCoveredError):
        rules.slip_modulus_din(Means.DOWEL, 32, 400, plasterboard=True)


def test_slip_moduli_of_eurocode_5():
    for means in (Means.DOWEL, Means.BOLT, Means.SCREW, Means.PREDRILLED_NAIL):
        assert rules.slip_modulus(means, 23, 400) == approx(8000)
    assert rules.slip_modulus(Means.NAIL, 32, 400) == approx(12_800 / 3)
    assert rules.slip_modulus(Means.RING, 65, 400) == approx(13_000)
    assert rules.ultimate_slip_modulus(9000) == approx(6000)
    with pytest.raises(NotCoveredError):
        rules.slip_modulus(Means.STAPLE, 2, 400)


def test_a_bolt_slips_one_millimetre_more():
    assert (rules.slip(Means.DOWEL, 4000, 8000), rules.slip(Means.BOLT, 4000, 8000)) == (0.5, 1.5)


def test_effective_number():
    assert rules.effective_number(3, 60, 12) == approx(2.117, abs=5e-4)
    assert rules.effective_number(3, 60, 12, 45) == approx((2.117 + 3) / 2, abs=5e-4)
    assert rules.effective_number(3, 60, 12, 90) == approx(3)
    assert rules.effective_number(3, 60, 12, reinforced=True) == 3
    assert rules.effective_number(np.array([1, 2]), np.array([60, 400]), 12) == approx([1, 2])


def test_nails_count_in_full_up_to_six_millimetres():
    assert rules.effective_number_of_nails(3, 30, 6) == approx(3)
    assert rules.effective_number_of_nails(3, 30.5, 6.1) == approx(2.117, abs=5e-4)


def test_connectors_count_in_full_up_to_two_and_not_at_all_beyond_ten():
    assert rules.effective_number_of_connectors(np.array([1, 2, 3, 10, 11])) == approx([1, 2, 2.85, 6, 6])
    assert rules.effective_number_of_connectors(np.array([4, 11]), 90) == approx([4, 10])


@given(st.integers(1, 30), st.floats(3, 30), st.floats(0, 90))
def test_the_effective_number_lies_between_one_and_all(n, diameters, alpha):
    assert 1 <= rules.effective_number(n, 12 * diameters, 12, alpha) <= n + 1e-9


def test_mixed_ductile_fasteners_count_two_thirds_of_the_weaker():
    assert rules.mixed_ductile(1, np.array([30e3, 12e3]), np.array([12e3, 30e3])).resistance == approx([38, 38])


def test_mixed_fasteners_by_stiffness():
    # Group a is at its capacity after 1 mm, where b carries 5 of its 20 kN.
    assert rules.mixed_by_stiffness(1, 30e3, 30e3, 20e3, 5e3).resistance == approx(35)
    # A stiff, weak group lowers the whole below what the other carries alone.
    assert rules.mixed_by_stiffness(1, 5e3, 50e3, 20e3, 10e3).resistance == approx(6)


@given(POSITIVE, POSITIVE, POSITIVE, POSITIVE)
def test_sharing_by_stiffness_brings_one_group_to_its_capacity_and_none_beyond(R_a, K_a, R_b, K_b):
    slip = 1000 * rules.mixed_by_stiffness(1, R_a, K_a, R_b, K_b).resistance / (K_a + K_b)
    assert max(slip * K_a / R_a, slip * K_b / R_b) == approx(1)


def test_reversing_force():
    assert rules.reversing_force(np.array([10, 4, 10]), np.array([4, 10, 0])) == approx([12, 12, 10])


def test_a_block_holds_by_shear_or_by_tension_but_not_by_both():
    assert rules.block_shear(1, 50, 400, np.array([0, 60, 100]), 2.0, 10.0).resistance == approx([40, 40, 50])


def test_least_spacings():
    assert rules.least_spacings(Means.DOWEL, 12) == approx((60, 36, 84, 36, 36))
    assert rules.least_spacings(Means.DOWEL, 10, 90) == approx((30, 30, 80, 40, 30))
    assert rules.least_spacings(Means.BOLT, 12, 180) == approx((60, 48, 84, 36, 36))
    assert rules.least_spacings(Means.BOLT, 12, 60).a_1 == approx(54)
    tightest = rules.spacing(rules.least_spacings(Means.DOWEL, 12), a_1=80, a_2=30)
    assert (tightest.demand, tightest.resistance) == (36, 30)
    with pytest.raises(NotCoveredError):
        rules.least_spacings(Means.NAIL, 4)


@pytest.mark.parametrize(
    "calculation",
    [rules.mixed_ductile(9e3, 8e3, 7e3), rules.mixed_by_stiffness(9e3, 8e3, 3e3, 7e3, 5e3)],
    ids=["ductile", "stiffness"],
)
def test_the_printed_steps_give_the_numbers(calculation):
    for worked_out, stated in recalculated(Check("id", None, "", Basis.RESEARCH, calculation)):
        assert worked_out == approx(stated)


@pytest.mark.parametrize(
    ("rho_k", "t_1", "t_2", "d", "f_u", "modes"),
    [(350, 36, 48, 12, 600, (10_911, 7274, 6651, 9606)), (380, 50, 100, 10, 800, (14_022, 14_022, 6743, 8419))],
)
def test_double_shear_of_the_worked_examples(rho_k, t_1, t_2, d, f_u, modes):
    f_h = dowels.embedment(d, rho_k)
    assert dowels.double_shear(t_1, t_2, d, f_h, f_h, dowels.yield_moment(d, f_u)) == approx(modes, abs=1)


def test_embedment_across_the_grain():
    assert dowels.embedment(10, 500, 90) == approx(36.9 / 1.5)
    assert dowels.embedment(10, 500, 90, TimberKind.HARDWOOD) == approx(36.9 / 1.05)


def test_splitting_of_the_worked_examples():
    assert cracking.splitting(1, 160, 180, 120, 1, 1).resistance == approx(42.501, abs=1e-3)
    annex = cracking.splitting_annex(1, 144, 180, 120, 0.288, a_r=53, k_r=cracking.k_r([60, 120]))
    assert annex.resistance == approx(25.234, abs=1e-3)
