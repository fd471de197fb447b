"""What every joint type is made of: a `Joint` holds what the user typed, and a `Fit` is that joint on its members."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import BeforeValidator, Field, PlainValidator, SerializeAsAny, model_validator

from joinery_plugin.core.calculation import Real
from joinery_plugin.core.codes import Design
from joinery_plugin.core.display import Displayable
from joinery_plugin.core.errors import InputError, Problem
from joinery_plugin.core.inputs import GlobalId, Input, Items, Name, checked_name, squeezed
from joinery_plugin.core.loads import Load
from joinery_plugin.core.worksheet import Case, Worksheet, case_names
from joinery_plugin.joints.geometry import Face, Layer, Shape, View
from joinery_plugin.joints.parameters import Parameter, parameters_of
from joinery_plugin.joints.site import Hanger, Site
from joinery_plugin.machining.members import Member, Section
from joinery_plugin.machining.workshop import Machining


def _id_or_section(value: object) -> object:
    if isinstance(value, Member):
        return value.id
    return Section.from_dict(value) if isinstance(value, dict | Section) else checked_name(value)


def _one_or_many(value: object) -> object:
    return (value,) if isinstance(value, str) else value


MemberInput = SerializeAsAny[
    Annotated[str | Section, PlainValidator(_id_or_section, json_schema_input_type=str | Section)]
]


@dataclass(frozen=True)
class Context:
    """What a joint may know while it takes shape."""

    machining: Machining
    layers: Mapping[str, Sequence[Layer]]
    """Of the built-up members, bottom first, by id."""

    def top_layer(self, member: Member) -> Layer:
        """The uppermost timber of a member: the whole of it, unless it is built up."""
        layers = self.layers.get(member.id)
        whole = -member.height / 2, member.height / 2
        return layers[-1] if layers else Layer("", whole, *whole)


class Fit(ABC):
    """A joint on its members, with every size settled. The same sizes give its cuts and its checks."""

    @abstractmethod
    def parameters(self) -> dict[str, Any]:
        """The values that the defaults came to, by the parameters' names."""

    @abstractmethod
    def shape(self) -> Shape: ...

    @abstractmethod
    def faces(self) -> Mapping[str, Face]:
        """The faces that the checks name."""

    @abstractmethod
    def views(self) -> Sequence[View]: ...

    def hangers(self) -> Sequence[Hanger]:
        """The beam ends that the joint hangs into a member's side; neighbours split that member together."""
        return ()

    def size_grid(self) -> Mapping[str, Sequence[float]]:
        """The buildable values, rising, of each parameter that sizing may choose. Some may turn out not to fit."""
        return {}

    @abstractmethod
    def check_detailing(self, sheet: Worksheet, site: Site) -> None:
        """Scope, binding details, values and notes: all that needs no load."""

    @abstractmethod
    def check_strength(self, case: Case, site: Site) -> None:
        """One ULS load case. A component that is not taken from it ends as `not_covered`."""

    def check_service(self, case: Case, site: Site) -> None:  # noqa: B027
        """One SLS load case. Most joints have no such rule."""


class Swept(NamedTuple):
    """Arrays: each check's utilisation, and where the joint can be cut and is covered."""

    checks: Mapping[str, Real]
    holds: Real


class Joint(Input, Displayable):
    """The base of all joint types."""

    german: ClassVar[str]
    roles: ClassVar[tuple[str, ...]]
    """What its members are, in order."""
    starter: ClassVar[Mapping[str, Any]]
    """The keys of a joint that stands alone and passes, for `joinery new`."""
    takes_layup: ClassVar[bool] = False
    """Whether its rules are for cross-laminated timber."""
    value_units: ClassVar[Mapping[str, str]] = {}
    """The unit of each of its result's `values`."""

    id: Name
    type: str
    members: Items[MemberInput] = Field(description="The ids of members; or sections, for a joint that stands alone.")
    loads: Items[Load] = ()
    ifc: Annotated[Items[GlobalId], BeforeValidator(_one_or_many)] = Field(
        (), description="For a joint that stands alone: its elements in an IFC model."
    )

    @model_validator(mode="before")
    @classmethod
    def _spell_type(cls, data: Any) -> Any:
        typed = data.get("type") if isinstance(data, dict) else None
        if isinstance(typed, str) and squeezed(typed) == squeezed(cls.type_name()):
            return data | {"type": cls.type_name()}
        return data

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        problems, count = [], len(self.members)
        ids = [member for member in self.members if isinstance(member, str)]
        if ids and len(ids) != count:
            problems.append(Problem("give either ids of members or sections, not both", "members"))
        elif count != len(self.roles) and not (count == 1 and not ids):
            problems.append(Problem(f"give {len(self.roles)}: {', '.join(self.roles)}", "members", ids or None))
        elif len(set(ids)) < len(ids):
            problems.append(Problem("a member cannot be joined to itself; name two", "members", ids))
        if ids and self.ifc:
            problems.append(Problem("only a joint that stands alone takes this; give it on the members", "ifc"))
        names = case_names(self.loads)
        if len(set(names)) < len(names):
            problems.append(Problem("give each load case its own name", "loads", names))
        if problems:
            raise InputError(problems)
        return self

    @classmethod
    def type_name(cls) -> str:
        return str(cls.model_fields["type"].default)

    @classmethod
    def parameter_names(cls) -> list[str]:
        return [name for name in cls.model_fields if name not in Joint.model_fields]

    @classmethod
    def parameters(cls) -> Mapping[str, Parameter]:
        """The type's own keys, each with its kind, unit, default and meaning."""
        return parameters_of(cls, tuple(cls.parameter_names()))

    @classmethod
    def summary(cls) -> str:
        return " ".join((cls.__doc__ or "").split("\n\n")[0].split())

    @property
    def sections(self) -> list[Section]:
        """One for each role where the joint stands alone, else none."""
        sections = [member for member in self.members if isinstance(member, Section)]
        return sections * len(self.roles) if len(sections) == 1 else sections

    def member_id(self, position: int) -> str:
        """The id of a member of a joint that stands alone."""
        return f"{self.id}.{self.roles[position]}" if len(self.roles) > 1 else self.id

    @abstractmethod
    def arrange(self, sections: Sequence[Section]) -> Sequence[Member]:
        """Members near the origin, for a joint that stands alone."""

    def swept(self, columns: Mapping[str, Real], design: Design, machining: Machining) -> Swept | None:
        """The checks for whole arrays of values at once; None where they must be tried one by one."""
        return None

    def layering(self, members: Sequence[Member]) -> Mapping[str, Sequence[Layer]]:
        """The members that this joint builds up from several timbers."""
        return {}

    @abstractmethod
    def fit(self, members: Sequence[Member], context: Context) -> Fit:
        """Settle every size, or raise `InputError` where the joint cannot be cut."""


class Limits:
    """Gathers every size that cannot be cut, and raises them together when its `with` block ends."""

    def __init__(self) -> None:
        self._problems: list[Problem] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, raised: object, *_: object) -> None:
        if self._problems and raised is None:
            raise InputError(self._problems)

    def require(self, holds: bool, key: str, value: object, message: str) -> None:
        if not holds:
            self._problems.append(Problem(message, key, value))

    def at_most(self, key: str, value: float, most: float, reason: str) -> None:
        remedy = f"give at most {round(most, 1):g}" if most > 0 else "the members are too small for this joint"
        self.require(value <= most + 1e-6, key, value, f"{reason}; {remedy}")

    def at_least(self, key: str, value: float, least: float, reason: str) -> None:
        self.require(value >= least - 1e-6, key, value, f"{reason}; give at least {round(least, 1):g}")

    def as_measured(self, key: str, given: float | None, measured: float) -> None:
        """A parameter that the members themselves decide may be repeated, but not contradicted."""
        agrees = given is None or min(abs(given - measured), abs(180 - given - measured)) <= 0.5
        self.require(agrees, key, given, f"the members meet at {measured:.1f}°; leave it out, or move them")


def rounded(size: float, step: float = 5.0) -> float:
    """Down to a size that a carpenter would mark, but not to nothing."""
    return max((size + 1e-9) // step * step, min(size, step))


def grid(low: float, high: float, step: float) -> list[float]:
    """The multiples of `step` from low to high."""
    return [count * step for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
