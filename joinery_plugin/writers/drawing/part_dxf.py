"""The shop drawing of a part as DXF: at full size in millimetres, with true dimension entities."""

import io
from typing import Any

import ezdxf.filemanagement
from ezdxf.layouts.layout import Modelspace

from joinery_plugin.machining.space import Vec, Y
from joinery_plugin.model.part import Part
from joinery_plugin.writers.drawing.part import PartView, operation_lines, part_views, title_lines

_LETTER = 8.0
_BETWEEN_VIEWS = 260.0
_STYLE = "Joinery"


def part_dxf(part: Part) -> str:
    document = ezdxf.filemanagement.new("R2010", setup=["linetypes"], units=4)
    for name, colour, linetype in (("VISIBLE", 7, "Continuous"), ("HIDDEN", 8, "DASHED"), ("NOTES", 5, "Continuous")):
        document.layers.add(name, color=colour, linetype=linetype)
    style = {"dimtxt": _LETTER, "dimtsz": _LETTER / 3, "dimdec": 1, "dimdsep": ord("."), "dimzin": 8, "dimtad": 1}
    document.dimstyles.new(_STYLE, style)
    space, (front, top) = document.modelspace(), part_views(part)
    _view(space, top, Vec(0, 0))
    _view(space, front, Y * (top.across + _BETWEEN_VIEWS))
    for row, line in enumerate([*title_lines(part), *operation_lines(part)]):
        # "%%" would start a control code.
        note = space.add_text(line.replace("%%", "%%%%%%"), height=_LETTER, dxfattribs={"layer": "NOTES"})
        note.set_placement((0, -100 - 2 * _LETTER * row))
    text = io.StringIO()
    document.write(text)
    return text.getvalue()


def _view(space: Modelspace, view: PartView, origin: Vec) -> None:
    for layer, lines in (("HIDDEN", view.panel.hidden), ("VISIBLE", view.panel.visible)):
        for line in lines:
            space.add_lwpolyline([(x, y + origin.y) for x, y in line], dxfattribs={"layer": layer, "ltscale": 5})
    notes = {"layer": "NOTES"}
    ordinate: dict[str, Any] = {"origin": origin[:2], "dimstyle": _STYLE, "dxfattribs": notes}
    for start, end, side, *_ in view.panel.measures:
        ends = (start + origin)[:2], (end + origin)[:2]
        base, angle = (origin + side * 40)[:2], 90 * abs(side.x)
        space.add_linear_dim(base, *ends, angle=angle, dimstyle=_STYLE, dxfattribs=notes).render()
    for rank, mark in enumerate({mark.x: mark for mark in view.marks}.values()):
        offset = (0.0, view.across - mark.y + 20 + 60 * (rank % 3))
        space.add_ordinate_x_dim((mark + origin)[:2], offset, **ordinate).render()
    length = view.panel.bounds.high.x
    for rank, mark in enumerate({m.y: m for m in sorted(view.marks, key=lambda mark: mark.y) if m.y}.values()):
        offset = (length - mark.x + 20 + 50 * (rank % 3), 0.0)
        space.add_ordinate_y_dim((mark + origin)[:2], offset, **ordinate).render()
