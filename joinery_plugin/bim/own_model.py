"""Gets back the model from an IFC file that we wrote."""

import json
from collections.abc import Mapping
from typing import Any

import ifcopenshell.util.element
import numpy as np

from joinery_plugin.bim.bars import Mesh, meshes_of
from joinery_plugin.bim.source import Source
from joinery_plugin.core.errors import InputError
from joinery_plugin.model.model import Model, structure_of
from joinery_plugin.model.part import Part
from joinery_plugin.writers.ifc.file import global_id
from joinery_plugin.writers.ifc.properties import MODEL_SET

_MOVED = 1.0


class ChangedError(Exception):
    """The file holds a model, but its geometry is no longer that model's."""


def own_model(source: Source, members: Mapping[str, Any]) -> dict[str, Any] | None:
    """With the GlobalIds filled in; None for another program's file. `members` are the file's, by GlobalId."""
    (project, *_) = source.file.by_type("IfcProject")
    pieces = ifcopenshell.util.element.get_pset(project, MODEL_SET)
    if not pieces:
        return None
    try:
        model = Model.from_dict(json.loads("".join(pieces[key] for key in sorted(pieces) if key != "id")))
    except (InputError, ValueError, TypeError, RecursionError):
        raise ChangedError from None
    ids = {part.id: global_id(model.name, "part", part.id) for part in model.parts}
    meshes = dict(meshes_of(source.file, list(members.values())))
    if members.keys() != set(ids.values()):
        raise ChangedError
    if not all(_fills_blank(part, meshes.get(members[ids[part.id]].id())) for part in model.parts):
        raise ChangedError

    data, structure = model.to_dict(), structure_of(model)
    for member in data.get("members", ()):
        member["ifc"] = ids.get(member["id"]) or global_id(model.name, "assembly", member["id"])
    for joint in data.get("joints", ()):
        if (fitted := structure.joints[joint["id"]]).joint.sections:
            joint["ifc"] = [ids[part.id] for parts in structure.parts_of_joint(fitted).values() for part in parts]
    return data


def _fills_blank(part: Part, mesh: Mesh | None) -> bool:
    """Cuts may shorten a part a little, but it keeps its place and its section."""
    if mesh is None:
        return False
    points = (mesh.placed_points - part.frame.origin) @ np.array(part.frame[1:]).T
    margins = np.array([points.min(axis=0), np.array(part.blank.box.high) - points.max(axis=0)])
    allowed = [max(part.blank.width, part.blank.height), _MOVED, _MOVED]
    return bool((margins > -_MOVED).all() and (margins < allowed).all())
