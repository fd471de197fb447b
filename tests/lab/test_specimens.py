import importlib
from pathlib import Path

import pytest

from lab.resistance import outside_scope, resistance

NAMES = sorted(path.stem for path in Path(__file__).parent.glob("*.csv"))


@pytest.mark.parametrize("name", NAMES)
def test_no_specimen_in_scope_fails_below_its_design_resistance(name):
    series = importlib.import_module(f"lab.{name}").series()
    assert series.specimens or series.left_out
    in_scope = [specimen for specimen in series.specimens if not outside_scope(specimen)]
    assert [s.label for s in in_scope if s.test_load < resistance(s, characteristic=False)[0]] == []
