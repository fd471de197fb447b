"""Parts and results as Grasshopper's types."""

import math
from typing import Any

import rhino3dm

from grasshopper_bridge.hops import Answer
from joinery_plugin import JointResult, Model, Part, Result, Status


def encoded_mesh(part: Part, scale: float) -> Any:
    """Each triangle has corners of its own, so that Rhino shades the faces flat."""
    points, triangles = part.mesh
    scaled = [(x / scale, y / scale, z / scale) for x, y, z in points]
    mesh = rhino3dm.Mesh()
    vertices, faces = mesh.Vertices, mesh.Faces
    vertices.UseDoublePrecisionVertices = True  # type: ignore[misc]
    for number, triangle in enumerate(triangles):
        for corner in triangle:
            vertices.AddPoint3d(*scaled[corner])
        faces.AddFace(3 * number, 3 * number + 1, 3 * number + 2)
    return mesh.Encode()


def colour_text(result: Result | JointResult) -> str:
    """Grasshopper turns this into a colour wherever it needs one."""
    return ",".join(str(round(255 * channel)) for channel in result.colour)


def utilisation_of(result: Result | JointResult) -> float:
    """Not a number where nothing was checked, since a zero would pass every comparison."""
    return math.nan if result.utilisation is None else result.utilisation


def summary(joint: JointResult) -> str:
    check = joint.governing_check
    figure = f", {math.ceil(check.utilisation * 100 - 1e-7) / 100:.2f} in {check.id} ({check.source})" if check else ""
    return f"{joint.id}: {joint.status}{figure}"


def report(model: Model, answer: Answer) -> None:
    """What fails is an error, which turns the component red. Notes are warnings."""
    for joint in model.check().joints:
        if joint.status is Status.FAIL:
            answer.errors.append(summary(joint))
        answer.warnings += [f"{joint.id} is not covered: {note}" for note in joint.not_covered]
        answer.warnings += joint.advice
    answer.warnings += [f"{part.id}: {warning}" for part in model.parts for warning in part.machining_warnings]
