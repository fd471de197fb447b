"""Gathers what the report shows."""

import base64
from typing import Any

from joinery_plugin.core.results import PASS_BANDS, STATUS_COLOURS
from joinery_plugin.machining.blank import Workpiece
from joinery_plugin.model.excerpt import excerpt
from joinery_plugin.model.exploded import explosion
from joinery_plugin.model.model import Model, structure_of
from joinery_plugin.writers.appearance import PROGRAM, hex_colour, now, program_version
from joinery_plugin.writers.drawing.joint import joint_panels
from joinery_plugin.writers.drawing.svg import panels_svg
from joinery_plugin.writers.report.templates import render
from joinery_plugin.writers.report.wording import Wording


def report_html(model: Model, lang: str) -> str:
    from plotly.offline import get_plotlyjs

    structure, words = structure_of(model), Wording(lang)
    drawn: dict[object, str] = {}
    drawings = {}
    for joint_id, fitted in structure.joints.items():
        alike = excerpt(structure, fitted), fitted.joint.type, str(fitted.parameters)
        if alike not in drawn:
            panels = joint_panels(structure, fitted)
            for panel in panels:
                panel.measures = [m._replace(label=words.word(m.label, fitted.joint.type)) for m in panel.measures]
            drawn[alike] = base64.b64encode(panels_svg(panels, words.decimal_mark).encode()).decode()
        drawings[joint_id] = drawn[alike]
    return render(
        "report.html", lang, model=model, result=model.check(), fitted=structure.joints, drawings=drawings,
        bands=PASS_BANDS, status_colours=STATUS_COLOURS, scene=_scene(model), viewer=get_plotlyjs(),
        program=f"{PROGRAM} {program_version()}", date=now(),
    )  # fmt: skip


def _scene(model: Model) -> dict[str, Any]:
    """Each shape once, and the parts measured from the first, since WebGL has only seven digits."""
    shapes: dict[Workpiece, int] = {}
    meshes, parts, zero = [], [], model.parts[0].frame.origin
    for part, shift in zip(model.parts, explosion(structure_of(model)), strict=True):
        if part.workpiece not in shapes:
            shapes[part.workpiece] = len(meshes)
            points, triangles = part.body.mesh
            meshes.append([[round(c, 1) for point in points for c in point], [i for t in triangles for i in t]])
        origin, *axes = part.frame
        parts.append({
            "id": part.id, "mesh": shapes[part.workpiece], "colour": hex_colour(part.check.colour),
            "frame": [(origin - zero).rounded(1), *(axis.rounded(6) for axis in axes)], "apart": shift.rounded(0),
        })  # fmt: skip
    return {"meshes": meshes, "parts": parts}
