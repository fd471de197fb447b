"""The cuts of a step joint as processings. They are measured from the strut's back edge, at the obtuse angle."""

from collections.abc import Sequence

from joinery_plugin.machining.space import heading
from joinery_plugin.machining.steps import StepEnd, StepForm, StepNotch
from joinery_plugin.writers.btlx.sawing import FLATTEST
from joinery_plugin.writers.btlx.sides import ON_SURFACE, Processing, Side, seen_from, side_facing

_SHAPES = {StepForm.FRONT: "step", StepForm.HEEL: "heel", StepForm.DOUBLE: "double"}


def step_joint(cut: StepEnd | StepNotch, sides: Sequence[Side]) -> Processing | None:
    """None for a right-angled step, which BTLx lacks, and for a square strut, whose front it cannot tell."""
    is_strut = isinstance(cut, StepEnd)
    side = side_facing(sides[:4], cut.frame.direction(heading(cut.angle - 90 if is_strut else 90)))
    if side is None or cut.form not in _SHAPES or cut.angle > 90 - FLATTEST:
        return None
    frame = seen_from(side, cut.frame)
    place: dict[str, float | str] = {
        "Orientation": "start" if (frame.x.x > 0) == is_strut else "end",
        "StartX": frame.point(cut.back).x,
    }
    depths, shape = {"StepDepth": cut.depth, "HeelDepth": cut.heel_depth}, {"StepShape": _SHAPES[cut.form]}
    if isinstance(cut, StepEnd):
        no_tenon = {"Tenon": False, "TenonWidth": 0.0, "TenonHeight": 0.0}
        return Processing("StepJoint", side, place | {"StrutInclination": 180 - cut.angle} | depths | shape | no_tenon)
    low, high = sorted(min(max(frame.origin.y + frame.z.y * end, 0.0), side.width) for end in cut.extent)
    values = {
        **place, "StartY": low, "StrutInclination": 180 - cut.angle,
        "NotchLimited": high - low < side.width - ON_SURFACE, "NotchWidth": high - low,
        **depths, "StrutHeight": cut.strut_height, **shape, "Mortise": False, "MortiseWidth": 0.0, "MortiseHeight": 0.0,
    }  # fmt: skip
    return Processing("StepJointNotch", side, values)
