"""All joint types. The schema, the command line, the docs and the tests are made from this list."""

import importlib
import pkgutil
from pathlib import Path

from joinery_plugin.core.errors import InputError
from joinery_plugin.core.inputs import advice, squeezed
from joinery_plugin.joints.base import Joint


def _discovered() -> dict[str, type[Joint]]:
    """A type lives in the module of its own name."""
    names = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]) if module.name != "catalogue")
    return {
        name: value
        for name in names
        for value in vars(importlib.import_module(f"{__package__}.{name}")).values()
        if isinstance(value, type) and issubclass(value, Joint) and value.type_name() == name
    }


JOINT_TYPES = _discovered()
_BY_SQUEEZED_NAME = {squeezed(name): joint for name, joint in JOINT_TYPES.items()}


def joint_type(name: object) -> type[Joint]:
    """The class for a type's name, in any letter case and spacing."""
    if name is None:
        raise InputError.of(f"is missing; use one of {', '.join(JOINT_TYPES)}", "type")
    if not isinstance(name, str) or squeezed(name) not in _BY_SQUEEZED_NAME:
        raise InputError.of(f"unknown joint type; {advice(str(name), JOINT_TYPES)}", "type", name)
    return _BY_SQUEEZED_NAME[squeezed(name)]
