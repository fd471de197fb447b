import importlib

import pytest

from lab import names
from lab.resistance import governing, outside_scope


@pytest.mark.parametrize("name", names())
def test_no_specimen_in_scope_fails_below_its_design_resistance(name):
    series = importlib.import_module(f"lab.{name}").series()
    in_scope = [specimen for specimen in series.specimens if not outside_scope(specimen)]
    assert in_scope
    assert [specimen.label for specimen in in_scope if governing(specimen).utilisation < 1] == []
