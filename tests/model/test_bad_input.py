"""Bad input gets exit 2 and a message that names the place, and leaves earlier files whole."""

import json

import pytest

from joinery_plugin import HookedScarf, InputError, Model
from support.models import TIE, member

# What is replaced in the tie beam's file, by what, and the words that the message must hold.
MISTAKES = {
    "unknown key": ("hook_depth", "hook_dept", ["joint 'S1'", "hook_dept = 20", "did you mean 'hook_depth'"]),
    "unknown top key": ("format = 1", "cod = 'EC5'", ["cod", "did you mean 'code'"]),
    "unknown type": ("hooked_scarf", "hook_scarf", ["type = 'hook_scarf'", "'hooked_scarf'"]),
    "unknown class": ('"C24"', '"C25"', ["member 'Träger Süd'", "material = 'C25'", "did you mean"]),
    "unknown duration": ('"short"', '"brief"', ["loads[1].duration = 'brief'", "'short'"]),
    "no duration": ('duration = "short", ', "", ["loads[1].duration", "missing"]),
    "unknown member": ('"right"]', '"rihgt"]', ["joint 'S1'", "'rihgt'", "did you mean 'right'"]),
    "NaN": ("N = 8.0", "N = nan", ["loads[1].N = nan", "finite"]),
    "infinity": ("hook_length = 140", "hook_length = inf", ["hook_length = inf", "finite"]),
    "negative": ("hook_depth = 20", "hook_depth = -20", ["hook_depth = -20", "greater than 0"]),
    "zero": ("hook_depth = 20", "hook_depth = 0", ["hook_depth = 0", "greater than 0"]),
    "boolean": ("hook_depth = 20", "hook_depth = true", ["hook_depth", "give a number"]),
    "wrong unit": ("hook_depth = 20", 'hook_depth = "20 kN"', ["'kN' is not a unit of length"]),
    "ambiguous": ("N = 8.0", 'N = "1,250"', ["1,250 is ambiguous", "1250 or 1.250"]),
    "metres": ("width = 120", "width = 0.12", ["width = 0.12", "looks like metres", "write 120"]),
    "cannot be cut": ("hook_depth = 20", "hook_depth = 119", ["hook_depth = 119", "at most 110"]),
    "do not meet": ("start = [3000, 0, 0]", "start = [3050, 0, 0]", ["do not meet", "50.0 mm"]),
    "too long": ("end = [6000, 0, 0]", "end = [106000, 0, 0]", ["member 'right'", "100 m"]),
    "same id": ('id = "right"', 'id = "Träger Süd"', ["is used twice"]),
    "service class 0": ("format = 1", "service_class = 0", ["service_class = 0", "1"]),
    "wide clearance": ("format = 1", "machining = { clearance = 9 }", ["machining.clearance = 9", "5"]),
    "later format": ("format = 1", "format = 2", ["format = 2", "reads format 1"]),
    "syntax": ("hook_depth = 20", "hook_depth = 2,5", ["line 24", "in quotes"]),
    "deep nesting": ("format = 1", "a = " + "[" * 5000 + "]" * 5000, ["limit of 50"]),
    "too many members": ("format = 1", "[[members]]\n" * 200_001, ["200,000"]),
    "empty": (TIE, "", ["is empty"]),
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_each_mistake_is_named_and_touches_no_file(joinery, tie, tmp_path, mistake):
    right, wrong, words = MISTAKES[mistake]
    assert joinery("build", tie, "--formats", "json").status == 0
    before = (tmp_path / "out" / "tie.json").read_bytes()
    tie.write_text(TIE.replace(right, wrong, 1), "utf-8")
    for run in (joinery("check", tie, "--json"), joinery("build", tie)):
        assert (run.status, run.out) == (2, "")
        assert [word for word in ["tie.toml", *words] if word not in run.err] == [], run.err
    assert {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()} == {"tie.json": before}


def test_all_errors_come_at_once(joinery, tie):
    uncuttable = '[[joints]]\nid = "S2"\ntype = "hooked_scarf"\nhook_depth = 99\n'
    uncuttable += 'members = [{ width = 100, height = 100, material = "C24" }]\n'
    text = TIE.replace("format = 1", "service_class = 4").replace('"C24"', '"X"').replace("N = 8.0", "N = nan")
    tie.write_text(text + uncuttable, "utf-8")
    assert len(joinery("check", tie).err.splitlines()) == 5


def test_files_that_cannot_be_read(joinery, tmp_path):
    (tmp_path / "picture.toml").write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
    (tmp_path / "twice.json").write_text('{"name": "a", "name": "b"}')
    with (tmp_path / "huge.toml").open("wb") as file:
        file.truncate(100_000_001)
    cases = {"missing.toml": "cannot be read", ".": "folder", "huge.toml": "100 MB", "twice.json": "twice"}
    for name, words in (cases | {"picture.toml": "is not"}).items():
        run = joinery("check", name)
        assert run.status == 2
        assert words in run.err


def _joists(*stations, side=1):
    members = [member(f"joist {side * x}", [x, 0, 50], [x, side * 1000, 50], 100, 140) for x in stations]
    joints = [{"id": f"D{m['id'][6:]}", "type": "dovetail_tenon", "members": [m["id"], "beam"]} for m in members]
    return members, joints


def test_cuts_of_two_joints_that_collide():
    members, joints = _joists(1000, 1060)
    with pytest.raises(InputError, match=r"member 'beam'.*'D1000' and 'D1060' collide"):
        Model(members=[member("beam", [0, 0, 0], [3000, 0, 0], 140, 240), *members], joints=joints)


def test_cuts_that_would_sever_a_member():
    members = [member("chord", [0, 0, 0], [3000, 0, 0], 100, 180)]
    members += [member(f"brace {y}", [1500, y, 0], [2500, y, 1000], 80, 140) for y in (-10, 10)]
    joints = [
        {"id": brace["id"], "type": "dovetail_lap", "members": [brace["id"], "chord"], "lap_thickness": 50}
        for brace in members[1:]
    ]
    with pytest.raises(InputError, match=r"member 'chord'.*collide"):
        Model(members=members, joints=joints)


def test_too_many_cuts_in_one_part():
    section = {"width": 120, "height": 260, "material": "C24", "length": 90_000}
    with pytest.raises(InputError, match="2000 cuts"):
        Model(joints=[{"id": "T", "type": "toothed_beam", "members": [section], "tooth_depth": 5}])


def test_python_raises_the_same_errors():
    with pytest.raises(InputError, match=r"HookedScarf 'S1': hook_dept = 20: unknown key"):
        HookedScarf(id="S1", members=["a", "b"], hook_dept=20)


def test_no_input_is_overwritten(joinery, tie, tmp_path):
    source = tmp_path / "tie.json"
    Model.read(tie).write(source)
    run = joinery("build", source, "--out", tmp_path)
    assert run.status == 2
    assert "would be overwritten" in run.err
    assert "members" in json.loads(source.read_bytes())
    assert sorted(path.name for path in tmp_path.iterdir()) == ["tie.json", "tie.toml"]
