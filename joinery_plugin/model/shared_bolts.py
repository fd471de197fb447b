"""Makes one rod of the bolts that two joints on opposite sides of a beam put into one hole."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from joinery_plugin.machining.fasteners import AXIS_TOLERANCE, Fastener, FastenerKind, on_one_axis
from joinery_plugin.model.fitting import Fitted


class _Bolt(NamedTuple):
    station: float
    joint_id: str
    position: int
    """Among its joint's fasteners."""
    side: int
    in_model: Fastener


def with_shared_bolts(joints: Mapping[str, Fitted]) -> dict[str, Fitted]:
    """The same joints. Of two that share a bolt, the one whose id sorts first has the rod and the other has none."""
    changed: dict[str, dict[int, Fastener | None]] = defaultdict(dict)
    for keeper, other in _pairs(joints):
        rod = keeper.in_model.joined(other.in_model)
        changed[keeper.joint_id][keeper.position] = rod.placed(joints[keeper.joint_id].frame.inverse())
        changed[other.joint_id][other.position] = None
    shared = dict(joints)
    for joint_id, changes in changed.items():
        fitted = joints[joint_id]
        fasteners = [changes.get(position, fastener) for position, fastener in enumerate(fitted.shape.fasteners)]
        shared[joint_id] = replace(fitted, shape=replace(fitted.shape, fasteners=list(filter(None, fasteners))))
    return shared


def _pairs(joints: Mapping[str, Fitted]) -> Iterator[tuple[_Bolt, _Bolt]]:
    for bolts in _bolts_by_beam(joints).values():
        beside: list[_Bolt] = []
        for bolt in sorted(bolts):
            beside = [earlier for earlier in beside if bolt.station - earlier.station <= AXIS_TOLERANCE]
            for earlier in beside:
                if earlier.side != bolt.side and on_one_axis(earlier.in_model.frame, bolt.in_model.frame):
                    yield (earlier, bolt) if earlier.joint_id < bolt.joint_id else (bolt, earlier)
            beside.append(bolt)


def _bolts_by_beam(joints: Mapping[str, Fitted]) -> dict[str, list[_Bolt]]:
    found: dict[str, list[_Bolt]] = defaultdict(list)
    for joint_id, fitted in joints.items():
        for hanger in fitted.fit.hangers():
            beam = next(member for member in fitted.members if member.id == hanger.member_id)
            for position, fastener in enumerate(fitted.shape.fasteners):
                if fastener.kind is FastenerKind.BOLT:
                    bolt = fastener.placed(fitted.frame)
                    station = beam.frame.local_point(bolt.frame.origin).x
                    found[beam.id].append(_Bolt(station, joint_id, position, hanger.side, bolt))
    return found
