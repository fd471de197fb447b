"""Timbers as the user describes them."""

import math
from functools import cached_property
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from joinery_plugin.core.errors import InputError
from joinery_plugin.core.inputs import GlobalId, Input, Keyword, Name
from joinery_plugin.core.materials import MaterialInput
from joinery_plugin.core.units import LONGEST_MEMBER, Length, Number, Size
from joinery_plugin.machining.space import Box, Frame, Vec, X, Z

# A post that leans by a millimetre must not have its section turned.
_PLUMB_WITHIN = 1.0
_SMALLEST_SECTION = 5.0
SHORTEST_MEMBER = 20.0


def _three(value: object) -> object:
    if isinstance(value, str | dict | set) or not hasattr(value, "__len__") or len(value) != 3:
        raise ValueError("give three numbers, [x, y, z]")
    return value


def _section_size(size: float) -> float:
    if size < _SMALLEST_SECTION:
        raise ValueError(f'looks like metres, but lengths are mm; write {size * 1000:g} or "{size:g} m"')
    return size


Position = Annotated[tuple[Length, Length, Length], BeforeValidator(_three)]
Direction = Annotated[tuple[Number, Number, Number], BeforeValidator(_three)]


class Role(Keyword):
    """What a member is in the building; it picks the IFC class."""

    BEAM = "beam"
    JOIST = "joist"
    COLUMN = "column"
    POST = "post"
    RAFTER = "rafter"
    PURLIN = "purlin"
    PLATE = "plate"
    BRACE = "brace"
    STRUT = "strut"
    CHORD = "chord"
    COLLAR = "collar"
    STUD = "stud"
    MEMBER = "member"


class Timber(Input):
    """A rectangular cross-section and its material."""

    width: Annotated[Size, AfterValidator(_section_size)]
    height: Annotated[Size, AfterValidator(_section_size)] = Field(description="Along `up`.")
    material: MaterialInput

    def member(self, member_id: str, start: Vec, end: Vec, up: Vec | None = None) -> "Member":
        """A member of this timber."""
        section = {key: getattr(self, key) for key in Timber.model_fields}
        # Built without validation: the joint's id and the role together may exceed the limit on typed names.
        return Member.model_construct(id=member_id, start=start, end=end, up=up, **section)


class Section(Timber):
    """A member of a joint that stands alone."""

    length: Size | None = Field(None, description="Of its axis; by default enough to show the joint.")


class Member(Timber):
    """A straight timber in space. Its axis runs through the centre of the section."""

    id: Name
    start: Position
    end: Position
    up: Direction | None = Field(None, description="Global Z by default; global X for a vertical member.")
    role: Role | None = Field(None, description="By default from its joints and its direction.")
    ifc: GlobalId | None = Field(None, description="Its element in an IFC model.")

    @model_validator(mode="after")
    def _has_an_axis(self) -> Self:
        if self.length < SHORTEST_MEMBER:
            advice = "lengths are mm, so this looks like metres" if self.length else "move it away from start"
            raise InputError.of(f"the member is {self.length:g} mm long; {advice}", "end", self.end)
        if self.length > LONGEST_MEMBER:
            raise InputError.of(f"the member is {self.length / 1000:g} m long; the limit is 100 m", "end", self.end)
        if self.up and not _PLUMB_WITHIN / 2 < Vec(*self.up).angle_to(self.axis) < 180 - _PLUMB_WITHIN / 2:
            raise InputError.of("give a direction across the member, not along it", "up", self.up)
        return self

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def axis(self) -> Vec:
        return (Vec(*self.end) - Vec(*self.start)).unit()

    @property
    def is_vertical(self) -> bool:
        return not _PLUMB_WITHIN < self.axis.angle_to(Z) < 180 - _PLUMB_WITHIN

    @cached_property
    def frame(self) -> Frame:
        """The member's coordinates: x along the axis from `start`, y along the width, z along the height."""
        up = Vec(*self.up) if self.up else X if self.is_vertical else Z
        return Frame.of(Vec(*self.start), self.axis, up.across(self.axis))

    @property
    def box(self) -> Box:
        """In its own coordinates, before any joint forms its ends."""
        return Box(Vec(0, -self.width / 2, -self.height / 2), Vec(self.length, self.width / 2, self.height / 2))
