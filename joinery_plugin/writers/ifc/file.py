"""An IFC file that is being written or added to."""

import uuid
from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeAlias

import ifcopenshell
import ifcopenshell.guid

from joinery_plugin.machining.space import Frame, Vec
from joinery_plugin.writers.appearance import PROGRAM, now, program_version

Entity: TypeAlias = Any

# Every GlobalId ever exported depends on this.
_NAMESPACE = uuid.UUID("6d1c1a4e-5b0f-4c53-9c86-0e7a1f6b2d34")


def global_id(model_name: str, *key: str) -> str:
    return str(ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, "\n".join((model_name, *key))).hex))


class IfcFile:
    """`scale` is the file's length unit per millimetre. `seed` is the model's name, from which GlobalIds follow."""

    def __init__(self, file: ifcopenshell.file, seed: str, scale: float = 1.0) -> None:
        self.file = file
        self.scale = scale
        self.is_2x3 = file.schema == "IFC2X3"
        self._seed = seed
        self._directions: dict[Vec, Entity] = {}

    def add(self, kind: str, *values: object, **named: object) -> Entity:
        return self.file.create_entity(kind, *values, **named)

    def rooted(self, kind: str, key: Sequence[str], *values: object, **named: object) -> Entity:
        """An entity whose GlobalId follows from the key. Positional values start at `Name`."""
        return self.add(kind, global_id(self._seed, *key), self.owner_history, *values, **named)

    @cached_property
    def owner_history(self) -> Entity:
        """Only IFC2X3 demands one."""
        if not self.is_2x3:
            return None
        if existing := self.file.by_type("IfcOwnerHistory"):
            return existing[0]
        maker = self.add("IfcOrganization", Name=PROGRAM)
        user = self.add("IfcPersonAndOrganization", self.add("IfcPerson", FamilyName="unknown"), maker)
        application = self.add("IfcApplication", maker, program_version(), PROGRAM, PROGRAM)
        return self.add(
            "IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=int(now().timestamp())
        )

    def coordinates(self, point: Sequence[float]) -> list[float]:
        return [round(value, 7) * self.scale + 0.0 for value in point]

    def point(self, point: Sequence[float]) -> Entity:
        return self.add("IfcCartesianPoint", self.coordinates(point))

    def direction(self, direction: Vec) -> Entity:
        direction = direction.rounded(14)
        if direction not in self._directions:
            self._directions[direction] = self.add("IfcDirection", list(direction))
        return self._directions[direction]

    def axes(self, frame: Frame) -> Entity:
        return self.add(
            "IfcAxis2Placement3D", self.point(frame.origin), self.direction(frame.z), self.direction(frame.x)
        )

    def placement(self, frame: Frame, parent: Entity = None) -> Entity:
        return self.add("IfcLocalPlacement", parent, self.axes(frame))
