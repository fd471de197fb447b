"""A roof on a braced ridge purlin, with its forces from PyNite. Writes purlin_roof.toml.

The rafters lie on the purlin and on two wall plates. Their reactions load a plane frame of purlin, posts and braces.
The sill rests on a wall. Wind is left to the gable walls.
"""

import math
import sys
from pathlib import Path

from Pynite import FEModel3D

from joinery_plugin import Birdsmouth, Load, Member, Model, MortiseTenon, StepJoint

HALF_SPAN, OVERHANG, PITCH = 3000, 500, math.radians(35)
RAFTERS, POSTS, LENGTH, BRACE = range(100, 6600, 800), (1300, 5300), 6600, 750
PURLIN = 2140
"""Of its axis above the sill's."""
AREA_LOADS = {"dead": 0.7 / math.cos(PITCH), "snow": 0.65}  # kN/m² in plan
COMBINATIONS = {"dead": ("permanent", {"dead": 1.35}), "snow": ("short", {"dead": 1.35, "snow": 1.5})}


def plane_frame(nodes, supports, bars):
    """In kN and mm. `supports` says for each whether it holds sideways too; `bars` which of their ends are pinned."""
    frame = FEModel3D()
    frame.add_material("C24", E=11, G=0.69, nu=0.3, rho=0)
    for name, (x, z) in nodes.items():
        frame.add_node(name, x, z, 0)
        frame.def_support(name, supports.get(name, False), name in supports, True, True, True, False)
    for name, (start, end, b, h, pinned) in bars.items():
        frame.add_section(name, A=b * h, Iy=h * b**3 / 12, Iz=b * h**3 / 12, J=b * h**3 / 12)
        frame.add_member(name, start, end, "C24", name)
        frame.def_releases(name, Rzi="start" in pinned, Rzj="end" in pinned)
    for name, (_, factors) in COMBINATIONS.items():
        frame.add_load_combo(name, factors)
    return frame


def rafter_frame():
    """Under vertical loads on level seats, a rafter has the reactions and moments of its plan."""
    nodes = {"tip": (-OVERHANG, 0), "eaves": (0, 0), "ridge": (HALF_SPAN, 0)}
    frame = plane_frame(nodes, {"eaves": True, "ridge": False}, {"rafter": ("tip", "ridge", 80, 160, ())})
    for case, load in AREA_LOADS.items():
        frame.add_member_dist_load("rafter", "FY", *[-load * RAFTERS.step / 1e6] * 2, case=case)
        frame.add_load_combo(f"only {case}", {case: 1})
    frame.analyze_linear()
    return frame


def purlin_frame(rafter):
    nodes, bars = {"start": (0, PURLIN), "end": (LENGTH, PURLIN)}, {"purlin": ("start", "end", 140, 200, ())}
    for x in POSTS:
        nodes |= {f"foot {x}": (x, 0), f"knee {x}": (x, PURLIN - BRACE), f"head {x}": (x, PURLIN)}
        bars[f"post {x}"] = f"foot {x}", f"head {x}", 140, 140, ["end"]
        for tip in (x - BRACE, x + BRACE):
            nodes[f"tip {tip}"] = tip, PURLIN
            bars[f"brace {tip}"] = f"knee {x}", f"tip {tip}", 100, 100, ["start", "end"]
    frame = plane_frame(nodes, {f"foot {x}": True for x in POSTS}, bars)
    frame.add_member_dist_load("purlin", "FY", -0.14e-3, -0.14e-3, case="dead")
    for case in AREA_LOADS:
        for x in RAFTERS:
            frame.add_member_pt_load("purlin", "FY", -2 * rafter.nodes["ridge"].RxnFY[f"only {case}"], x, case)
    frame.analyze_linear()
    return frame


def loads(forces):
    """`forces` gives a combination's components."""
    return [
        Load(name=name, duration=duration, **{key: round(value, 2) + 0 for key, value in forces(name).items()})
        for name, (duration, _) in COMBINATIONS.items()
    ]


def in_bar(bar, at):
    """PyNite counts compression positive."""
    return loads(lambda name: {"N": -bar.axial(at, name), "V": bar.shear("Fy", at, name)})


def timber(name, start, end, width, height, role):
    ends = [[round(value, 2) for value in point] for point in (start, end)]
    return Member(id=name, start=ends[0], end=ends[1], width=width, height=height, material="C24", role=role)


def trestle(bars):
    members = [
        timber("sill", (0, 0, 0), (LENGTH, 0, 0), 140, 120, "plate"),
        timber("purlin", (0, 0, PURLIN), (LENGTH, 0, PURLIN), 140, 200, "purlin"),
    ]
    joints = []
    for number, x in enumerate(POSTS, 1):
        post, bar = f"post {number}", bars[f"post {x}"]
        members.append(timber(post, (x, 0, 0), (x, 0, PURLIN), 140, 140, "post"))
        joints += [
            MortiseTenon(id=f"{post} foot", members=[post, "sill"], loads=in_bar(bar, 0)),
            MortiseTenon(id=f"{post} head", members=[post, "purlin"], loads=in_bar(bar, bar.L()), pegs=1),
        ]
        for side, tip in (("west", x - BRACE), ("east", x + BRACE)):
            brace, forces = f"brace {number} {side}", in_bar(bars[f"brace {tip}"], 0)
            members.append(timber(brace, (x, 0, PURLIN - BRACE), (tip, 0, PURLIN), 100, 100, "brace"))
            joints += [
                StepJoint(id=f"{brace} {end}", members=[brace, chord], loads=forces)
                for end, chord in (("foot", post), ("head", "purlin"))
            ]
    return members, joints


def slope(side, sign, rafter):
    def axis(y):
        """The purlin's upper edge reaches 35 mm into the rafter, and so does the plate's."""
        return PURLIN + 100 + (80 - 35) / math.cos(PITCH) - (y - 70) * math.tan(PITCH)

    def at_eaves(name):
        hogging = -abs(rafter.members["rafter"].moment("Mz", OVERHANG, name)) / 1000
        return {"V": rafter.nodes["eaves"].RxnFY[name], "M": hogging}

    plate, level = f"plate {side}", PURLIN + 100 - (HALF_SPAN + 60 - 70) * math.tan(PITCH) - 60
    members = [timber(plate, (0, sign * HALF_SPAN, level), (LENGTH, sign * HALF_SPAN, level), 120, 120, "plate")]
    joints, tip = [], HALF_SPAN + OVERHANG
    for number, x in enumerate(RAFTERS, 1):
        name = f"rafter {number} {side}"
        members.append(timber(name, (x, sign * tip, axis(tip)), (x, 0, axis(0)), 80, 160, "rafter"))
        at_ridge = loads(lambda name: {"V": rafter.nodes["ridge"].RxnFY[name]})
        joints += [
            Birdsmouth(id=f"{name} eaves", members=[name, plate], loads=loads(at_eaves), clear_spacing=720),
            Birdsmouth(id=f"{name} ridge", members=[name, "purlin"], loads=at_ridge),
        ]
    return members, joints


def roof():
    rafter = rafter_frame()
    pieces = [trestle(purlin_frame(rafter).members), slope("south", -1, rafter), slope("north", 1, rafter)]
    members, joints = ([entry for piece in column for entry in piece] for column in zip(*pieces, strict=True))
    return Model(name="Purlin roof", members=members, joints=joints)


if __name__ == "__main__":
    roof().write(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_suffix(".toml"))
