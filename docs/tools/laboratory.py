"""Runs every published test in tests/lab through the public API, and writes docs/laboratory.md with its plots.

python docs/tools/laboratory.py
"""

import importlib
import statistics
import sys
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import matplotlib
from matplotlib.figure import Figure

DOCS = Path(__file__).parent.parent
sys.path.append(str(DOCS.parent / "tests"))

from joinery_plugin import Model  # noqa: E402
from lab import names, rows  # noqa: E402
from lab.resistance import outside_scope, resistance  # noqa: E402

INTRODUCTION = """\
# The rules against the laboratory

`python docs/tools/laboratory.py` makes this page from the figures in `tests/lab/`, which credit their
[sources](rules.md#sources). Each specimen is described as a joint and checked under `EC5-DE`. Its resistance is the
load at which the utilisation reaches 1.

- **Characteristic:** with k_mod = γ_M = 1. **Design:** with γ_M = 1.3 and k_mod = 1, as for a test of a few minutes.
- A rule that is a permissible load gives 1.35 times that load for both.
- No rule was fitted to these figures or eased for them. Two were made stricter, for cases outside this comparison:
  the [oblique scarf's](joints/hooked_scarf.md) shear length, and the [teeth's](joints/toothed_beam.md) k_cr in `EC5`.
- The research rules come from these same tests, so their agreement is no independent proof.
- The sources hold no tests of milled dovetails, dovetail splices, tension laps, tenons, birdsmouths, half laps, butts
  or dowelled splices.

The ratios are test load over resistance.
"""


class Compared(NamedTuple):
    label: str
    test_load: float
    characteristic: float
    design: float
    check: str


def compared(series):
    """The specimens in scope, and the labels of the others by their reason."""
    inside, outside = [], defaultdict(list)
    for specimen in series.specimens:
        if reasons := outside_scope(specimen):
            outside[f"Out of scope: {reasons[0]}"].append(specimen.label)
            continue
        (characteristic, check), (design, _) = (resistance(specimen, characteristic=flag) for flag in (True, False))
        inside.append(Compared(specimen.label, specimen.test_load, characteristic, design, check))
    for label, reason in series.left_out.items():
        outside[reason].append(label)
    return inside, outside


def plot(name, inside):
    figure = Figure(figsize=(5.2, 3.6), layout="constrained")
    axes = figure.add_subplot(xlabel="characteristic resistance [kN]", ylabel="test load [kN]")
    for check in dict.fromkeys(each.check for each in inside):
        points = [(each.characteristic, each.test_load) for each in inside if each.check == check]
        axes.plot(*zip(*points, strict=True), "o", markersize=4, alpha=0.7, label=check)
    axes.axline((0, 0), slope=1, color="black", linewidth=1, label="test = resistance")
    axes.set(xlim=(0, 1.15 * max(each.characteristic for each in inside)), ylim=(0, None))
    axes.legend(fontsize=8)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": ""}):
        figure.savefig(DOCS / "images" / f"lab_{name}.svg", metadata={"Date": None, "Creator": None})


def stiffness_section():
    from lab.toothed_beam import BEAM, four_point_bending

    load = {"duration": "short", "limit_state": "SLS", **four_point_bending(10)}
    w = Model(joints=[{"id": "J", **BEAM, "loads": [load]}]).check().joints[0].values["deflection_instant_discrete"]
    ours = 5000 * 1170 * (3 * 3900**2 - 4 * 1170**2) / (24 * w * 120 * 260**3 / 12)
    lines = [
        f"| {row['specimen']} | {float(row['E_global']):,.0f} | {float(row['E_global']) / ours:.2f} |\n"
        for row in rows("toothed_beam")
    ]
    return (
        "\nStiffness, as the modulus of a solid beam that would deflect as much. The tooth-by-tooth solution gives "
        f"{ours:,.0f} N/mm², with the mean modulus of C24 and no shear strain.\n\n"
        f"| Beam | Measured [N/mm²] | Over ours |\n|---|---|---|\n{''.join(lines)}"
    )


def page():
    table, sections, total = [], [], 0
    for name in names():
        series = importlib.import_module(f"lab.{name}").series()
        inside, outside = compared(series)
        total += len(inside)
        ratios = [each.test_load / each.characteristic for each in inside]
        lowest_design = min(each.test_load / each.design for each in inside)
        figures = " | ".join(
            f"{value:.2f}" for value in (min(ratios), statistics.median(ratios), max(ratios), lowest_design)
        )
        table.append(f"| {series.title} | {len(inside)} | {figures} |\n")
        plot(name, inside)
        below = [f"{each.label} ({ratio:.2f})" for each, ratio in zip(inside, ratios, strict=True) if ratio < 1]
        text = f"\n## {series.title}\n\n{series.source}. {series.assumptions}\n\n"
        text += f"![Test load against resistance](images/lab_{name}.svg)\n\n"
        text += f"Below the characteristic resistance: {', '.join(below) or 'none'}.\n"
        if outside:
            text += "\nLeft out:\n\n" + "".join(
                f"- {', '.join(labels)}. {reason}\n" for reason, labels in outside.items()
            )
        sections.append(text + (stiffness_section() if name == "toothed_beam" else ""))
    header = (
        "| Series | In scope | Characteristic: least | median | most | Design: least |\n|---|---|---|---|---|---|\n"
    )
    return f"{INTRODUCTION}\n{header}{''.join(table)}| All | {total} | | | | |\n{''.join(sections)}"


if __name__ == "__main__":
    (DOCS / "laboratory.md").write_text(page(), "utf-8")
