"""Tells timber from the words that a model uses, in German, English, Dutch and French."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import ifcopenshell.util.element

from joinery_plugin.core.materials import Material
from joinery_plugin.machining.members import Role
from joinery_plugin.writers.ifc.file import Entity


def _words(anywhere: str, alone: str = "") -> re.Pattern[str]:
    """German and Dutch join words up, so the long ones count anywhere, and the short ones only alone."""
    return re.compile("|".join([*anywhere.split(), *(rf"(?<![a-z]){word}(?![a-z])" for word in alone.split())]))


_WOOD = _words(
    "holz fichte kiefer la?e?rche douglas wood timber lumber glulam spruce (?<!wit)hout vuren grenen lariks eiken "
    "lamelle.colle epicea meleze resineux feuillu",
    "kvh bsh bsp clt lvl nh tanne eiche buche pine fir oak larch beech cedar bois sapin chene pin blc",
)
_NOT_WOOD = _words(
    "stahl beton mauerwerk steel concrete metal alumin masonry copper staal metaal",
    "iron stone brick glass glas acier ijzer s235 s275 s355 ipe hea heb hem upe unp c\\d\\d[/-]\\d\\d",
)
_ROLES = {
    Role.RAFTER: _words("sparren rafter chevron arbaletrier", "spoor sporen keper"),
    Role.PURLIN: _words("pfette purlin gording", r"panne faitiere nok ridge ^first[\W\d_]*$"),
    Role.PLATE: _words("schwelle ra?e?hm(?!en) muurplaat sabliere", "wall.plate sill"),
    Role.JOIST: _words("joist solive deckenbalken vloerbalk"),
    Role.COLLAR: _words("kehlbalken hanenbalk", "zange collar"),
    Role.BRACE: _words("kopfband strebe korbeel contrefiche", "schoor"),
    Role.STUD: _words("sta?e?nder", "studs? stijl"),
    Role.POST: _words("pfosten poincon", "stiel"),
    Role.BEAM: _words("unterzug balken entrait", "balk"),
}
_CLASS = re.compile(r"(?<![a-z\d])(gl[ _-]?\d\d[ _-]?[hc]|[cd][ _]?\d\d(?::2009)?)(?![a-z\d]|[/-]\d\d)")


class Description(NamedTuple):
    is_timber: bool
    strength_class: str | None
    role: Role | None


def describe(element: Entity, *, by_name: bool) -> Description:
    """A material that is named decides. A class is taken from a name only beside a word for timber."""
    kind = ifcopenshell.util.element.get_type(element)
    materials = ifcopenshell.util.element.get_materials(element)
    named = [text for m in materials if m for text in (m.Name, getattr(m, "Category", None), _grade(m))]
    names = [element.Name, element.ObjectType, element.Description, kind and kind.Name]
    return _described(_plain(named), _plain(names), by_name)


def _grade(material: Entity) -> str | None:
    sets = getattr(material, "HasProperties", None) or ()
    values = (p.NominalValue for each in sets for p in each.Properties if p.Name == "StrengthGrade")
    return next((str(value.wrappedValue) for value in values if value), None)


def _plain(texts: Iterable[object]) -> tuple[str, ...]:
    spelled = (unicodedata.normalize("NFKD", text).casefold() for text in texts if isinstance(text, str))
    return tuple(text.encode("ascii", "ignore").decode() for text in spelled)


@lru_cache(maxsize=4096)
def _described(materials: tuple[str, ...], names: tuple[str, ...], by_name: bool) -> Description:
    def says(words: re.Pattern[str], texts: Iterable[str]) -> bool:
        return any(map(words.search, texts))

    role = next((role for role, words in _ROLES.items() if says(words, names)), None)
    if says(_NOT_WOOD, materials) and not says(_WOOD, materials):
        return Description(False, None, role)
    classes = _classes(materials) or _classes(name for name in names if _WOOD.search(name) or "gl" in name)
    from_name = by_name and (says(_WOOD, names) or role is not None) and not says(_NOT_WOOD, names)
    is_timber = says(_WOOD, materials) or from_name or (bool(classes) and not says(_NOT_WOOD, names))
    return Description(is_timber, classes.pop() if is_timber and len(classes) == 1 else None, role)


def _classes(texts: Iterable[str]) -> set[str]:
    found = set()
    for typed in (typed for text in texts for typed in _CLASS.findall(text)):
        try:
            found.add(Material.named(typed).name)
        except ValueError:
            continue
    return found
