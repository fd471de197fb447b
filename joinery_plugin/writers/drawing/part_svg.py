"""The shop drawing of a part as SVG: the whole, then each stretch with cuts enlarged."""

from collections.abc import Iterator, Sequence

from joinery_plugin.machining.space import Box, Vec
from joinery_plugin.model.part import Part
from joinery_plugin.writers.drawing.part import PartView, operation_lines, part_views, title_lines
from joinery_plugin.writers.drawing.svg import Paper, drawn, page, path, text

_WIDTH, _MARGIN, _LINE = 1100, 60, 16
_TALLEST_VIEW = 170
_LABEL_PITCH, _LEADER = 13, 22
_BLUE = ' fill="#06c" font-size="11"'


def part_svg(part: Part, *, details: bool = True) -> str:
    views, content, top = part_views(part), [], 30.0
    for number, line in enumerate(title_lines(part)):
        style = ' font-size="18" font-weight="bold"' if number == 0 else ""
        content.append(text(line, Vec(_MARGIN, top), anchor="start", style=style))
        top += _LINE + 6

    across = max(view.across for view in views)
    scale = min((_WIDTH - 2 * _MARGIN) / part.blank.length, _TALLEST_VIEW / across)
    for view in views:
        content.append(text(view.title, Vec(_MARGIN, top + 10), anchor="start"))
        top += 24 + view.across * scale
        content.append(drawn(view.panel, Paper(Vec(_MARGIN, top), scale)))
        top += 44

    if not details:
        return page(_WIDTH, top, content)

    scale = _TALLEST_VIEW / across
    for low, high in _stretches(views[0].marks, (_WIDTH / 2 - 2.6 * _MARGIN) / scale):
        heading = f"From {max(low, 0):.0f} to {min(high, part.blank.length):.0f}, front and top"
        content.append(text(heading, Vec(_MARGIN, top + 10), anchor="start"))
        top += 30 + _TALLEST_VIEW
        for column, view in enumerate(views):
            paper = Paper(Vec(_MARGIN + column * (_WIDTH - _MARGIN) / 2 - low * scale, top), scale)
            content += _detail(view, paper, low, high)
        top += 80

    for line in operation_lines(part):
        top += _LINE
        content.append(text(line, Vec(_MARGIN, top), anchor="start", style=' font-size="11"'))
    return page(_WIDTH, top + 30, content)


def _stretches(marks: Sequence[Vec], length: float) -> Iterator[tuple[float, float]]:
    """Pieces of this length that hold all marks between them."""
    left = sorted({mark.x for mark in marks})
    while left:
        held = [x for x in left if x <= left[0] + 0.9 * length]
        middle = (held[0] + held[-1]) / 2
        yield middle - length / 2, middle + length / 2
        left = left[len(held) :]


def _detail(view: PartView, paper: Paper, low: float, high: float) -> Iterator[str]:
    """With running dimensions: along the part from its start, and across it from its lower edge."""
    panel = view.panel.cropped(Box(Vec(low, -1), Vec(high, view.across + 1)))
    yield drawn(panel, paper)
    marks = [mark for mark in view.marks if low <= mark.x <= high]
    lines, right = [], paper((panel.bounds.high.x, 0)).x + 4
    stations = sorted({mark.x for mark in marks})
    for x, label_x in zip(stations, _spread([paper((x, 0)).x for x in stations]), strict=True):
        foot = paper((x, 0))
        lines.append([paper(min(m for m in marks if m.x == x)), foot + Vec(0, 6), Vec(label_x, foot.y + _LEADER)])
        yield text(f"{x:.10g}", Vec(label_x, foot.y + _LEADER + 3), turn=-90, anchor="end", style=_BLUE)
    levels = sorted({mark.y for mark in marks} - {0}, reverse=True)
    for y, label_y in zip(levels, _spread([paper((0, y)).y for y in levels]), strict=True):
        start = paper(max(mark for mark in marks if mark.y == y))
        lines.append([start, Vec(right, start.y), Vec(right + _LEADER, label_y)])
        yield text(f"{y:.10g}", Vec(right + _LEADER + 3, label_y), anchor="start", style=_BLUE)
    yield path(lines, 'stroke="#06c" stroke-width=".4"')


def _spread(places: Sequence[float]) -> list[float]:
    """Rising places, moved just far enough apart for their labels."""
    forward, backward = list(places), list(places)
    for index in range(1, len(places)):
        forward[index] = max(forward[index], forward[index - 1] + _LABEL_PITCH)
        backward[-index - 1] = min(backward[-index - 1], backward[-index] - _LABEL_PITCH)
    return [(a + b) / 2 for a, b in zip(forward, backward, strict=True)]
