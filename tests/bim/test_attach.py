import re
from collections import Counter

import ifcopenshell
import ifcopenshell.geom
import pytest
from bcf.bcfxml import load as load_bcf
from ifctester import ids

from joinery_plugin import InputError, Model, Status, attach, export, scan
from support.foreign_ifc import Foreign
from support.ifc_readers import read_with_ifcopenshell, validation_errors
from support.models import TIE_UTILISATION, TIE_VOLUME, every_type

REAL = [
    "archicad20_fzk_haus",
    "revit2015_bimcollab_str",
    "sketchup_pcert_structural_ifc4x3",
    "cadwork32_members",
    "constructivity_wall_studs",
]
SNOW = [{"name": "snow", "duration": "short", "N": 8}]


def new_errors(before, after):
    found = (
        Counter(re.sub(r"\s+", " ", e) for e in validation_errors(p, express_rules=False)) for p in (after, before)
    )
    return next(found) - next(found)


@pytest.mark.parametrize("name", REAL)
def test_real_models_keep_every_byte_and_gain_the_checks(shared, web_ifc, name, tmp_path):
    source, out = shared / "ifc" / f"{name}.ifc", tmp_path / "out.ifc"
    member = scan(source, material="C24").model().members[0]
    section = {"width": member.width, "height": member.height, "material": "C24"}
    joint = {"id": "S", "type": "butt", "members": [section], "ifc": member.ifc}
    model = Model(joints=[joint | {"loads": [{"duration": "medium", "N": -3}]}])
    assert attach(source, model, out).warnings == ()

    before, after = source.read_bytes(), out.read_bytes()
    end = before.rfind(b"ENDSEC")
    assert (after[:end], after[after.rfind(b"ENDSEC") :]) == (before[:end], before[end:])
    assert new_errors(source, out) == {}
    check = web_ifc(out)[member.ifc]["sets"]["Joinery_Check"]
    assert (check["Status"], check["Utilisation"]) == ("pass", pytest.approx(model.check().utilisation))


@pytest.mark.parametrize("name", REAL)
def test_colour_and_cut_add_no_error_and_can_be_undone(shared, name, tmp_path):
    source = shared / "ifc" / f"{name}.ifc"
    model = scan(source, material="C24").model()
    attach(source, model, tmp_path / "plain.ifc")
    attach(source, model, tmp_path / "both.ifc", colour=True, cut=True)
    assert new_errors(source, tmp_path / "both.ifc") == {}
    attach(tmp_path / "both.ifc", model, tmp_path / "again.ifc")
    plain, again = (ifcopenshell.open(tmp_path / f"{stem}.ifc") for stem in ("plain", "again"))
    assert Counter(entity.is_a() for entity in again) == Counter(entity.is_a() for entity in plain)
    assert all(
        str(again.by_id(entity.id())) == str(entity)
        for entity in ifcopenshell.open(source)
        if "Layer" not in entity.is_a()
    )


@pytest.fixture(params=[("IFC2X3", "m", "brep"), ("IFC4", "inch", "mapped"), ("IFC4X3", "mm", "faces")], ids=str)
def scarfed(request, tmp_path):
    """Somebody's two beams, and our model of them."""
    schema, unit, body = request.param
    foreign = Foreign(unit, schema)
    for name, x in (("a", 5000), ("b", 8000)):
        foreign.bar(name, (x, 700, 900), (x + 3000, 700, 900), 120, 120, body=body)
    source = foreign.write(tmp_path / "theirs.ifc")
    model = scan(source).model()
    return source, model.replace(joints=[model.joints[0].replace(hook_depth=20, hook_length=140, loads=SNOW)])


def colours(path):
    file = ifcopenshell.open(path)
    shapes = [ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), beam) for beam in file.by_type("IfcBeam")]
    return {
        tuple(round(c, 2) for c in style.diffuse.components) for shape in shapes for style in shape.geometry.materials
    }


def test_colour_keeps_the_shapes_and_cut_replaces_them(scarfed, tmp_path):
    source, model = scarfed
    before = read_with_ifcopenshell(source)
    attach(source, model, tmp_path / "coloured.ifc", colour=True)
    attach(source, model, tmp_path / "cut.ifc", cut=True)
    coloured, cut = (read_with_ifcopenshell(tmp_path / f"{stem}.ifc") for stem in ("coloured", "cut"))
    for member in model.members:
        assert coloured[member.ifc]["centroid"] == pytest.approx(before[member.ifc]["centroid"])
        assert cut[member.ifc]["volume"] * 1e9 == pytest.approx(TIE_VOLUME)
        assert [1000 * x for x in cut[member.ifc]["centroid"]] == pytest.approx(
            model.part(member.id).solid.Center().toTuple()
        )
        assert cut[member.ifc]["sets"]["Joinery_Check"]["Utilisation"] == pytest.approx(TIE_UTILISATION)
    assert colours(tmp_path / "coloured.ifc") == {(0.72, 0.8, 0.25)} != colours(tmp_path / "cut.ifc")
    assert len(validation_errors(tmp_path / "coloured.ifc")) == len(validation_errors(source))


def test_a_second_attach_replaces_the_first(scarfed, tmp_path):
    source, model = scarfed
    attach(source, model, tmp_path / "first.ifc", colour=True)
    overloaded = model.joints[0].replace(id="renamed", loads=[SNOW[0] | {"N": 80}])
    attach(tmp_path / "first.ifc", model.replace(joints=[overloaded]), tmp_path / "second.ifc", colour=True)
    file = ifcopenshell.open(tmp_path / "second.ifc")
    assert sorted(each.Name for each in file.by_type("IfcPropertySet")) == ["Joinery_Check"] * 2 + [
        "Joinery_Joint_renamed"
    ]
    (relation,) = file.by_type("IfcRelConnectsElements")
    assert (relation.Name, {relation.RelatingElement.Name, relation.RelatedElement.Name}) == ("renamed", {"a", "b"})
    assert colours(tmp_path / "second.ifc") == {(0.84, 0.15, 0.16)}
    assert len(file.by_type("IfcSurfaceStyle")) == 1


@pytest.mark.parametrize(
    ("change", "words"),
    [({"ifc": "0" * 22}, "is missing from the IFC model"), ({"height": 140}, "120×140 in the model")],
)
def test_an_element_that_no_longer_matches_never_passes(joinery, scarfed, tmp_path, change, words):
    source, model = scarfed
    first, second = model.members
    second = second if "ifc" in change else second.replace(**change)
    model.replace(members=[first.replace(**change), second]).write("changed.toml")
    run = joinery("attach", source, "changed.toml", "--out", "out.ifc")
    assert (run.status, words in run.err) == (1, True)
    assert read_with_ifcopenshell(tmp_path / "out.ifc")[second.ifc]["sets"]["Joinery_Check"]["Status"] == "not_covered"


def test_refusals(scarfed, tie, tmp_path):
    source, model = scarfed
    with pytest.raises(InputError, match="would be overwritten"):
        attach(source, model, source)
    with pytest.raises(InputError, match="nothing to attach to"):
        attach(source, Model.read(tie), tmp_path / "out.ifc")


def test_our_own_file_takes_new_checks(tmp_path):
    source = export(every_type(), tmp_path / "own.ifc")
    attached = attach(source, scan(source).model(), tmp_path / "out.ifczip")
    assert attached.result.status is Status.PASS
    assert [warning for warning in attached.warnings if "'toothed_beam' could not be measured" not in warning] == []


def topics_in(path):
    """Each with its one viewpoint."""
    project = load_bcf(path)
    return [
        (each.topic, *(view.visualization_info for view in each.viewpoints.values()))
        for each in project.topics.values()
    ]


def test_bcf_has_a_topic_for_each_joint_that_does_not_pass(scarfed, tmp_path):
    source, model = scarfed
    attach(source, model, tmp_path / "a.ifc", bcf=tmp_path / "none.bcf")
    assert topics_in(tmp_path / "none.bcf") == []
    failing = model.replace(joints=[model.joints[0].replace(id="<b>", loads=[SNOW[0] | {"N": 80}])])
    attach(source, failing, tmp_path / "a.ifc", bcf=tmp_path / "one.bcf")
    ((topic, viewpoint),) = topics_in(tmp_path / "one.bcf")
    assert (topic.title, "tension_perp [snow]: 7.37" in topic.description) == ("<b>: fail", True)
    assert {part.ifc_guid for part in viewpoint.components.selection.component} == {m.ifc for m in model.members}
    eye, looking = viewpoint.perspective_camera.camera_view_point, viewpoint.perspective_camera.camera_direction
    assert [getattr(eye, axis) + 2 * getattr(looking, axis) for axis in "xyz"] == pytest.approx([8, 0.7, 0.9])


def test_bcf_of_a_build_selects_the_elements_of_its_ifc(tie, tmp_path):
    model = Model.read(tie).replace(service_class=3, k_mod=0.2)
    ((_, viewpoint),) = topics_in(export(model, tmp_path / "tie.bcf"))
    selected = {part.ifc_guid for part in viewpoint.components.selection.component}
    assert selected == read_with_ifcopenshell(export(model, tmp_path / "tie.ifc")).keys()


@pytest.mark.parametrize(("N", "V", "passes"), [(8, 0, True), (80, 0, False), (8, 1, False), (0, 0, False)])
def test_the_ids_takes_only_what_passes(joinery, scarfed, tmp_path, N, V, passes):
    source, model = scarfed
    (tmp_path / "joinery.ids").write_text(joinery("ids").out, "utf-8")

    def verdicts(path):
        specification = ids.open(str(tmp_path / "joinery.ids"), validate=True)
        specification.validate(ifcopenshell.open(path))
        return [bool(each.status) for each in specification.specifications]

    attach(source, model.replace(joints=[model.joints[0].replace(loads=[SNOW[0] | {"N": N, "V": V}])]), "out.ifc")
    assert verdicts("out.ifc") == [True, passes]
    assert verdicts(source) == [False, False]
