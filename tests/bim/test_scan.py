import re
import zipfile
from collections import Counter

import ifcopenshell
import pytest

from joinery_plugin import InputError, Model, Status, export, scan
from support.foreign_ifc import Foreign
from support.models import SAMPLES, every_type, with_hostile_names

REAL = {
    "archicad20_fzk_haus": {(80, 160): 45, (200, 240): 1},
    "revit2015_bimcollab_str": {(71, 171): 42},
    "sketchup_pcert_structural_ifc4x3": {(100, 200): 6},
    "cadwork32_members": {(60, 200): 2},
    "constructivity_wall_studs": {(38.1, 88.9): 20, (88.9, 38.1): 12},
}


@pytest.mark.parametrize("name", REAL)
def test_real_models(shared, name, tmp_path):
    found = scan(shared / "ifc" / f"{name}.ifc", material="C16")
    found.write(tmp_path / "scan.toml")
    model = Model.read(tmp_path / "scan.toml")
    assert Counter((member.width, member.height) for member in model.members) == REAL[name]
    assert {member.material.name for member in model.members} == {"GL24h" if "cadwork" in name else "C16"}
    assert [skipped.reason for skipped in found.skipped] == ["has no geometry that can be read"] * 4 * ("studs" in name)
    assert model.check().status is not Status.PASS


def test_every_rafter_of_the_fzk_haus_gets_its_two_birdsmouths(shared):
    joints = scan(shared / "ifc" / "archicad20_fzk_haus.ifc", material="C24").model().joints
    assert {joint.type for joint in joints} == {"birdsmouth"}
    assert Counter(joint.members[0] for joint in joints) == {f"Sparren-{number}": 2 for number in range(1, 43)}


@pytest.mark.parametrize("unit", ["mm", "m", "inch", "foot"])
@pytest.mark.parametrize("body", ["extrusion", "clipping", "brep", "faces", "mapped"])
def test_any_representation_in_any_unit(tmp_path, unit, body):
    foreign = Foreign(unit)
    element = foreign.bar("Träger", (1000, 2000, 500), (3400, 3800, 2500), 80, 220, body=body)
    (member,) = scan(foreign.write(tmp_path / "a.ifc")).model().members
    assert (member.id, member.ifc, member.width, member.height) == ("Träger", element.GlobalId, 80, 220)
    assert (*member.start, *member.end) == pytest.approx((1000, 2000, 500, 3400, 3800, 2500), abs=0.01)
    assert member.up is None


@pytest.mark.parametrize(
    ("name", "material", "strength_class"),
    [
        ("B1", "Brettschichtholz GL 28c", "GL28c"),
        ("B1", "KVH C24", "C24"),
        ("B1", "Vuren", None),
        ("B1", "Bois lamellé-collé", None),
        ("B1", "wood - pine", None),
        ("Dachsparren", "Solid", None),
        ("Gording 3", None, None),
        ("Panne faîtière", None, None),
        ("Rafter C30", None, None),
    ],
)
def test_what_is_timber_and_the_class_is_never_guessed(tmp_path, name, material, strength_class):
    foreign = Foreign()
    foreign.bar(name, (0, 0, 0), (3000, 0, 0), material=material)
    (member,) = scan(foreign.write(tmp_path / "a.ifc")).data["members"]
    assert member.get("material") == strength_class


@pytest.mark.parametrize(
    ("name", "material"), [("Pfette", "Stahl S235"), ("B1", "C30/37"), ("First floor beam", None), ("B1", "Beton C30")]
)
def test_what_is_not_timber(tmp_path, name, material):
    foreign = Foreign()
    foreign.bar(name, (0, 0, 0), (3000, 0, 0), material=material)
    with pytest.raises(InputError, match="--all"):
        scan(foreign.write(tmp_path / "a.ifc"))
    (member,) = scan(tmp_path / "a.ifc", all_members=True).data["members"]
    assert "material" not in member


def test_what_cannot_be_read_is_listed(joinery, tmp_path):
    foreign = Foreign()
    for body in ("round", "I", "extrusion"):
        foreign.bar(body, (0, 0, 0), (3000, 0, 0), material="Holz", body=body)
    run = joinery("scan", foreign.write(tmp_path / "a.ifc"), "--out", "a.toml")
    assert (run.status, run.out.count("is no straight bar of rectangular section")) == (0, 2)
    assert "no strength class" in run.out
    assert "member 'extrusion': material: is missing" in joinery("check", "a.toml").err


def test_proposals(tmp_path):
    foreign = Foreign()
    foreign.bar("sill a", (0, 0, 0), (4000, 0, 0), 120, 160)
    foreign.bar("sill b", (4000, 0, 0), (8000, 0, 0), 120, 160)
    foreign.bar("joist", (1000, 60, 20), (1000, 3000, 20), 80, 120)
    foreign.bar("post", (2000, 0, 80), (2000, 0, 2500), 120, 120, kind="IfcColumn")
    foreign.bar("strut", (6000, 0, 0), (7500, 0, 1500), 120, 120, kind="IfcMember")
    foreign.bar("cross", (3000, -1000, 0), (3000, 1000, 0), 120, 160)
    foreign.bar("apart", (0, 5000, 0), (4000, 5000, 0))
    joints = scan(foreign.write(tmp_path / "a.ifc")).model().joints
    assert {(joint.type, *sorted(joint.members)) for joint in joints} == {
        ("hooked_scarf", "sill a", "sill b"),
        ("dovetail_tenon", "joist", "sill a"),
        ("mortise_tenon", "post", "sill a"),
        ("step_joint", "sill b", "strut"),
        ("half_lap", "cross", "sill a"),
    }


def without_ifc(model):
    data = model.to_dict()
    for entry in (*data.get("members", ()), *data["joints"]):
        entry.pop("ifc", None)
    return Model.from_dict(data)


@pytest.mark.parametrize("make", [every_type, with_hostile_names, *(lambda p=p: Model.read(p) for p in SAMPLES)])
def test_our_own_file_gives_back_the_same_model(make, tmp_path):
    model = make()
    again = scan(export(model, tmp_path / "own.ifc")).model()
    assert without_ifc(again) == model
    assert all(member.ifc for member in again.members)


def test_our_own_file_is_measured_once_it_has_been_changed(tie, tmp_path):
    file = ifcopenshell.open(export(Model.read(tie), tmp_path / "own.ifc"))
    file.by_type("IfcExtrudedAreaSolid")[0].Depth = 100.0
    file.write(tmp_path / "own.ifc")
    found = scan(tmp_path / "own.ifc")
    assert [member["width"] for member in found.data["members"]] == [100, 120]
    assert "changed since" in found.notes[0]


def test_damaged_files_get_a_message(joinery, tmp_path):
    foreign = Foreign()
    foreign.bar("beam", (0, 0, 0), (3000, 0, 0))
    whole = foreign.write(tmp_path / "whole.ifc").read_bytes()
    with zipfile.ZipFile(tmp_path / "packed.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("model.ifc", whole)
    assert joinery("scan", "packed.ifczip", "--out", "packed.toml").status == 0
    for content, words in {
        whole[: len(whole) // 2]: "cut off",
        (tmp_path / "packed.ifczip").read_bytes()[:200]: "cannot be read",
        re.sub(rb"(IFCRELASSOCIATESMATERIAL.*)#\d+\)", rb"\1#9999)", whole): "holds an instance that cannot be read",
        b"": "no IFC file",
        b"\x89PNG\r\n": "no IFC file",
        b"<?xml version='1.0'?>": "ifcXML",
        whole.replace(b"IFC4", b"AUTOMOTIVE_DESIGN"): "schema AUTOMOTIVE_DESIGN",
        whole.replace(b"IFCPROJECT(", b"IFCNOTHING("): "no project",
    }.items():
        (tmp_path / "bad.ifc").write_bytes(content)
        run = joinery("scan", "bad.ifc", "--out", "bad.toml")
        assert (run.status, words in run.err) == (2, True), run.err
    with (tmp_path / "huge.ifc").open("wb") as file:
        file.truncate(2_000_000_001)
    assert "2 GB" in joinery("scan", "huge.ifc", "--out", "bad.toml").err
    assert not (tmp_path / "bad.toml").exists()
