"""All joint types. The schema, the command line, the docs and the tests are made from this list."""

from joinery_plugin.core.errors import InputError
from joinery_plugin.core.inputs import advice, squeezed
from joinery_plugin.joints.base import Joint
from joinery_plugin.joints.dovetail_lap import DovetailLap
from joinery_plugin.joints.dovetail_tenon import DovetailTenon
from joinery_plugin.joints.hooked_scarf import HookedScarf
from joinery_plugin.joints.toothed_beam import ToothedBeam

JOINT_TYPES: dict[str, type[Joint]] = {
    joint.type_name(): joint
    for joint in (
        HookedScarf,
        ToothedBeam,
        DovetailLap,
        DovetailTenon,
    )
}
_BY_SQUEEZED_NAME = {squeezed(name): joint for name, joint in JOINT_TYPES.items()}


def joint_type(name: object) -> type[Joint]:
    """The class for a type's name, in any letter case and spacing."""
    if name is None:
        raise InputError.of(f"is missing; use one of {', '.join(JOINT_TYPES)}", "type")
    if not isinstance(name, str) or squeezed(name) not in _BY_SQUEEZED_NAME:
        raise InputError.of(f"unknown joint type; {advice(str(name), JOINT_TYPES)}", "type", name)
    return _BY_SQUEEZED_NAME[squeezed(name)]
