"""A king post truss with its forces from PyNite. Writes king_post_truss.toml.

Trusses stand 2.5 m apart, and purlins load them at the nodes, where the timber's own weight is lumped too.
"""

import math
import sys
from pathlib import Path

from Pynite import FEModel3D

from joinery_plugin import HookedScarf, Load, Member, Model, MortiseTenon, StepJoint

SPAN, SPACING, PITCH = 7200, 2.5, math.radians(35)
RIDGE = round(SPAN / 2 * math.tan(PITCH))
DEAD, SNOW, CEILING = 0.65 / math.cos(PITCH), 0.65, 0.25  # kN/m² in plan
COMBINATIONS = {
    "dead": ("permanent", {"dead": 1.35}),
    "snow": ("short", {"dead": 1.35, "snow west": 1.5, "snow east": 1.5}),
    "drift west": ("short", {"dead": 1.35, "snow west": 1.5, "snow east": 0.75}),
    "drift east": ("short", {"dead": 1.35, "snow west": 0.75, "snow east": 1.5}),
}
SIDES = {"west": -1, "east": 1}
NODES = {"ridge": (0, RIDGE), "knee": (0, 500), "foot": (0, 0)}
NODES |= {f"eaves {side}": (sign * SPAN / 2, 0) for side, sign in SIDES.items()}
NODES |= {f"purlin {side}": (sign * SPAN / 4, RIDGE / 2) for side, sign in SIDES.items()}


def analysed():
    """In kN and mm. Every bar is pinned at its ends."""
    frame = FEModel3D()
    frame.add_material("C24", E=11, G=0.69, nu=0.3, rho=0)
    frame.add_section("timber", A=140 * 160, Iy=4e7, Iz=4e7, J=4e7)
    for name, (x, z) in NODES.items():
        frame.add_node(name, x, z, 0)
        frame.def_support(name, name == "eaves west", name.startswith("eaves"), True, True, True, name != "knee")
    bars = {"post": ("foot", "ridge")}
    for side in SIDES:
        bars[f"tie {side}"] = f"eaves {side}", "foot"
        bars[f"lower rafter {side}"] = f"eaves {side}", f"purlin {side}"
        bars[f"upper rafter {side}"] = f"purlin {side}", "ridge"
        bars[f"strut {side}"] = "knee", f"purlin {side}"
        bay = SPAN / 4000 * SPACING
        for node, area in ((f"purlin {side}", bay), ("ridge", bay / 2)):
            frame.add_node_load(node, "FY", -DEAD * area, "dead")
            frame.add_node_load(node, "FY", -SNOW * area, f"snow {side}")
        frame.add_node_load("foot", "FY", -CEILING * bay, "dead")
    for name, ends in bars.items():
        frame.add_member(name, *ends, "C24", "timber")
        frame.def_releases(name, Rzi=True, Rzj=True)
    for name, (_, factors) in COMBINATIONS.items():
        frame.add_load_combo(name, factors)
    frame.analyze_linear()
    return frame


def loads(bar):
    """At the bar's start. PyNite counts compression positive."""
    return [
        Load(name=name, duration=duration, N=round(-bar.axial(0, name), 2), V=round(bar.shear("Fy", 0, name), 2) + 0)
        for name, (duration, _) in COMBINATIONS.items()
    ]


def timber(name, start, end, height, role):
    (x0, z0), (x1, z1) = NODES.get(start, start), NODES.get(end, end)
    return Member(id=name, start=(x0, 0, z0), end=(x1, 0, z1), width=140, height=height, material="C24", role=role)


def truss():
    bars, scarf = analysed().members, (-950, 0)
    members = [
        timber("tie west", (-SPAN / 2 - 350, 0), scarf, 200, "chord"),
        timber("tie east", scarf, (SPAN / 2 + 350, 0), 200, "chord"),
        timber("post", "foot", (0, RIDGE + 300), 200, "post"),
    ]
    nailed = {"hook_depth": 25, "hook_length": 280, "nails": 5}
    joints = [
        HookedScarf(id="scarf", members=["tie west", "tie east"], loads=loads(bars["tie west"]), **nailed),
        MortiseTenon(id="post foot", members=["post", "tie east"], loads=loads(bars["post"]), pegs=2),
    ]
    for side in SIDES:
        rafter, strut = f"rafter {side}", f"strut {side}"
        members += [
            timber(rafter, f"eaves {side}", "ridge", 160, "rafter"),
            timber(strut, "knee", f"purlin {side}", 100, "strut"),
        ]
        joints += [
            StepJoint(id=f"{name} {side}", members=pair, loads=loads(bars[f"{bar} {side}"]), **keys)
            for name, pair, bar, keys in (
                ("eaves", [rafter, f"tie {side}"], "lower rafter", {"depth": 40}),
                ("ridge", [rafter, "post"], "upper rafter", {}),
                ("knee", [strut, "post"], "strut", {}),
                ("purlin", [strut, rafter], "strut", {}),
            )
        ]
    return Model(name="King post truss", members=members, joints=joints)


if __name__ == "__main__":
    truss().write(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_suffix(".toml"))
