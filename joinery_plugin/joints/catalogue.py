"""All joint types. The schema, the command line, the docs and the tests are made from this list."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from joinery_plugin.core.errors import InputError
from joinery_plugin.core.inputs import advice, squeezed
from joinery_plugin.joints.base import Joint

_NAMES = (
    "hooked_scarf", "toothed_beam", "dovetail_lap", "dovetail_tenon", "dovetail_splice", "tension_lap", "step_joint",
    "mortise_tenon", "birdsmouth", "half_lap", "butt", "end_grain_connector", "dowelled_splice",
    "clt_section", "clt_hole", "clt_notch", "clt_taper", "clt_cross_connection",
)  # fmt: skip
_BY_SQUEEZED_NAME = {squeezed(name): name for name in _NAMES}


def class_name(type_name: str) -> str:
    return type_name.title().replace("_", "")


class _Catalogue(Mapping[str, type[Joint]]):
    """A type lives in the module of its name, which is loaded on first use so that checking starts quickly."""

    def __getitem__(self, name: str) -> type[Joint]:
        if name not in _NAMES:
            raise KeyError(name)
        found: type[Joint] = getattr(import_module(f"{__package__}.{name}"), class_name(name))
        return found

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)


JOINT_TYPES: Mapping[str, type[Joint]] = _Catalogue()


def joint_type(name: object) -> type[Joint]:
    """The class for a type's name, in any letter case and spacing."""
    if name is None:
        raise InputError.of(f"is missing; use one of {', '.join(JOINT_TYPES)}", "type")
    if not isinstance(name, str) or squeezed(name) not in _BY_SQUEEZED_NAME:
        raise InputError.of(f"unknown joint type; {advice(str(name), JOINT_TYPES)}", "type", name)
    return JOINT_TYPES[_BY_SQUEEZED_NAME[squeezed(name)]]
