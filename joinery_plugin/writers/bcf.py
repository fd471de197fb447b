"""BCF 2.1: a topic with a viewpoint for each joint that does not pass."""

import tempfile
import uuid
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from joinery_plugin.core.results import JointResult, Status, utilisation_text
from joinery_plugin.machining.space import Vec, Z
from joinery_plugin.model.model import Model, structure_of
from joinery_plugin.writers.appearance import PROGRAM
from joinery_plugin.writers.ifc.file import global_id

_NAMESPACE = uuid.UUID("c41f0a77-2d6e-4b1c-8f35-9e8b6a0d5c12")
_LOOKING = Vec(0.55, 0.7, -0.45).unit()
_DISTANCE = 2000.0


class Subject(NamedTuple):
    joint: JointResult
    global_ids: Sequence[str]
    place: Vec


def model_bcf(model: Model) -> bytes:
    """For the IFC file that we write of this model."""
    structure, subjects = structure_of(model), []
    for joint in model.check().joints:
        fitted = structure.joints[joint.id]
        parts = (part for group in structure.parts_of_joint(fitted).values() for part in group)
        subjects.append(Subject(joint, [global_id(model.name, "part", part.id) for part in parts], fitted.frame.origin))
    return bcf_bytes(model.name, subjects)


def bcf_bytes(name: str, subjects: Sequence[Subject]) -> bytes:
    """A joint's topic keeps its GUID from one export to the next."""
    from bcf.v2.bcfxml import BcfXml
    from bcf.v2.topic import TopicHandler
    from bcf.v2.visinfo import VisualizationInfoHandler, build_camera_from_vectors, build_components, mdl

    project = BcfXml.create_new(name)
    for joint, global_ids, place in subjects:
        if joint.status is Status.PASS:
            continue
        kind = "Error" if joint.status is Status.FAIL else "Warning"
        topic = TopicHandler.create_new(f"{joint.id}: {joint.status}", _description(joint), PROGRAM, kind, "Open")
        topic.topic.guid = guid = str(uuid.uuid5(_NAMESPACE, f"{name}\n{joint.id}"))
        topic._topic_dir = Path(guid)
        eye = (place - _LOOKING * _DISTANCE) * 0.001
        view = mdl.VisualizationInfo(
            guid=str(uuid.uuid5(_NAMESPACE, guid)),
            components=build_components(*global_ids) if global_ids else None,
            perspective_camera=build_camera_from_vectors(list(eye), list(_LOOKING), list(Z.across(_LOOKING).unit())),
        )
        topic.add_visinfo_handler(VisualizationInfoHandler(view))
        project.topics[guid] = topic
    with tempfile.TemporaryDirectory() as folder:
        project.save(Path(folder) / "topics.bcf")
        return (Path(folder) / "topics.bcf").read_bytes()


def _description(joint: JointResult) -> str:
    broken = [
        f"{check.id}{f' under {check.load}' if check.load else ''}: {utilisation_text(check.utilisation)} ({check.source})."
        for check in joint.checks
        if not check.passes
    ]
    return "\n".join([f"{joint.type}.", *broken, *joint.notes])
