"""One piece of timber in the finished structure."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Protocol

from joinery_plugin.core.materials import Material
from joinery_plugin.core.results import Result
from joinery_plugin.machining.blank import Blank, Workpiece
from joinery_plugin.machining.cuts import Cut
from joinery_plugin.machining.feasibility import machining_warnings
from joinery_plugin.machining.members import Member, Role
from joinery_plugin.machining.space import Frame
from joinery_plugin.machining.workshop import Machining

if TYPE_CHECKING:
    from joinery_plugin.solids.build import Body, CheckedSolid


class Owner(Protocol):
    """What a part needs from the structure that it belongs to."""

    machining: Machining

    def result_of(self, joint_ids: tuple[str, ...]) -> Result: ...

    def body_of(self, part: "Part") -> "Body": ...


@dataclass(frozen=True, eq=False)
class Part:
    """A member with all its cuts, one lamination of a built-up member, or a loose piece of a joint."""

    id: str
    member: Member = field(repr=False)
    layer: str | None = field(repr=False)
    role: Role = field(repr=False)
    frame: Frame = field(repr=False)
    """The blank's coordinates in the model."""
    workpiece: Workpiece = field(repr=False)
    joint_ids: tuple[str, ...]
    _owner: Owner = field(repr=False)

    @property
    def blank(self) -> Blank:
        return self.workpiece.blank

    @property
    def cuts(self) -> tuple[Cut, ...]:
        return self.workpiece.cuts

    @property
    def material(self) -> Material:
        return self.member.material

    @cached_property
    def check(self) -> Result:
        """The worst of its joints."""
        return self._owner.result_of(self.joint_ids)

    @cached_property
    def machining_warnings(self) -> tuple[str, ...]:
        """What may keep it from being made: a cut narrower than the cutter, too large a blank, short grain."""
        return tuple(machining_warnings(self.workpiece, self._owner.machining))

    @cached_property
    def body(self) -> "Body":
        """The solid in the blank's coordinates, shared between identical parts."""
        return self._owner.body_of(self)

    @cached_property
    def solid(self) -> "CheckedSolid":
        """A `cadquery.Solid` in model coordinates, with this part's check as `.check`."""
        return self.body.placed(self.frame, self.check)

    @property
    def volume(self) -> float:
        """In mm³."""
        return self.body.volume
