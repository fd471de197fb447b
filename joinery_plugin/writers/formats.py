"""Every output format, and the files that it makes."""

from collections.abc import Callable
from dataclasses import dataclass

from joinery_plugin.core.errors import InputError
from joinery_plugin.core.inputs import Input, Keyword, advice
from joinery_plugin.model.model import Model
from joinery_plugin.model.part import Part
from joinery_plugin.writers.results_json import results_json


class IfcSchema(Keyword):
    IFC4 = "IFC4"
    IFC4X3 = "IFC4X3"
    IFC2X3 = "IFC2X3"


class Options(Input):
    """What the writers may be asked."""

    ifc_schema: IfcSchema = IfcSchema.IFC4


@dataclass(frozen=True)
class Format:
    """`name` is also the suffix. A format writes the whole model, each part, or both."""

    name: str
    whole: Callable[[Model, Options], str | bytes] | None = None
    part: Callable[[Part], str | bytes] | None = None
    needs_solids: bool = True
    by_default: bool = True
    stem: str | None = None
    """Of the file in a build, where that is not the model file's."""


def _ifc(model: Model, options: Options) -> str:
    from joinery_plugin.writers.ifc.building import ifc_text

    return ifc_text(model, options.ifc_schema.value)


def _assembly_step(model: Model, _: Options) -> str:
    from joinery_plugin.writers.step import assembly_step

    return assembly_step(model)


def _part_step(part: Part) -> str:
    from joinery_plugin.writers.step import part_step

    return part_step(part)


FORMATS = {
    entry.name: entry
    for entry in (
        Format("ifc", _ifc),
        Format("step", _assembly_step, _part_step),
        Format("json", lambda model, _: results_json(model), needs_solids=False),
    )
}
_ALIASES = {"stp": "step"}


def format_named(name: str) -> Format:
    plain = name.strip().lstrip(".").lower()
    plain = _ALIASES.get(plain, plain)
    if plain not in FORMATS:
        raise InputError.of(f"unknown format; {advice(plain, FORMATS)}", "format", name)
    return FORMATS[plain]
