"""The two cuts of a step joint (Versatz): the strut's end and the chord's notch.

Both take the same frame, given in the coordinates of the member that is cut:

- The origin is the toe: the point where the strut's front edge, the one that makes the obtuse angle with the chord,
  meets the chord's uncut side. It lies in the strut's middle plane.
- x runs along the chord, from the toe to the `back`, where the strut's other edge meets that side.
- y points out of the chord, and z across both members.

The strut rises from the chord at `angle` from x toward y, and pushes toward -x.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from joinery_plugin.core.inputs import Keyword
from joinery_plugin.machining.cuts import THROUGH, CompoundCut, Cut, EndCut, Notch
from joinery_plugin.machining.space import ORIGIN, Vec, X, Z, cos, sin, tan


class StepForm(Keyword):
    """Stirnversatz, rechtwinkliger Stirnversatz, Fersenversatz and doppelter Versatz."""

    FRONT = "front"
    RIGHT_ANGLED = "right_angled"
    HEEL = "heel"
    DOUBLE = "double"


class Step(NamedTuple):
    """One V in the chord: the face falls from `top` to `root`, and the seat rises from there to `end`."""

    top: Vec
    root: Vec
    end: Vec

    @property
    def depth(self) -> float:
        return -self.root.y


@dataclass(frozen=True, slots=True)
class _StepCut(CompoundCut):
    form: StepForm
    angle: float
    """Between strut and chord, at most 90°."""
    strut_height: float
    depth: float
    """Of the front step, square to the chord; 0 in the heel form."""
    heel_depth: float
    """Of the heel, square to the chord; 0 in the front and right-angled forms."""

    @property
    def back(self) -> Vec:
        return X * (self.strut_height / sin(self.angle))

    @property
    def face_lean(self) -> float:
        """Of the front step's face, from the square to the chord."""
        if self.form is StepForm.RIGHT_ANGLED:
            return math.degrees(math.asin(2 * self.depth / self.back.x)) / 2
        return self.angle / 2

    @property
    def profile(self) -> tuple[Step, ...]:
        """In the frame's xy plane, front first. A heel's seat is the strut's own back edge."""
        steps, end = [], self.back
        if self.heel_depth:
            root = end - Vec(cos(self.angle) / sin(self.angle), 1) * self.heel_depth
            steps.append(Step(X * (root.x - self.heel_depth * tan(self.angle)), root, end))
            end = steps[0].top
        if self.depth:
            steps.insert(0, Step(ORIGIN, Vec(tan(self.face_lean), -1) * self.depth, end))
        return tuple(steps)


@dataclass(frozen=True, slots=True)
class StepEnd(_StepCut):
    """The strut's end, cut through its whole width. In the heel form it lies flat on the chord in front of the heel."""

    def steps(self) -> tuple[Cut, ...]:
        first, last = self.profile[0], self.profile[-1]
        cuts: list[Cut] = [_sawn(first.top, first.root)] if self.depth else []
        if self.heel_depth:
            cuts.append(Notch.between(last.top, first.root if self.depth else ORIGIN, last.root))
        else:
            cuts.append(_sawn(first.root, first.end))
        return tuple(cut.placed(self.frame) for cut in cuts)


@dataclass(frozen=True, slots=True)
class StepNotch(_StepCut):
    """The chord's notch."""

    extent: tuple[float, float] = THROUGH
    """Along z. A bound is infinite where the notch runs out of that side."""

    def steps(self) -> tuple[Cut, ...]:
        return tuple(Notch.between(root, top, end, self.extent).placed(self.frame) for top, root, end in self.profile)

    @property
    def narrowest(self) -> float | None:
        return self.steps()[0].narrowest


def _sawn(start: Vec, end: Vec) -> EndCut:
    """The waste lies to the right of the way from start to end."""
    return EndCut.at(start, (end - start).cross(Z))
