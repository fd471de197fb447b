"""Materials and their association with elements."""

from collections import defaultdict

from joinery_plugin.core.materials import Material
from joinery_plugin.writers.ifc.file import Entity, IfcFile
from joinery_plugin.writers.ifc.properties import single_values


class Materials:
    """Gathers the elements of each material, so that one relation serves them all."""

    def __init__(self, ifc: IfcFile) -> None:
        self._ifc = ifc
        self._elements: dict[Material | str, list[Entity]] = defaultdict(list)

    def assign(self, element: Entity, material: Material | str) -> None:
        self._elements[material].append(element)

    def write(self) -> None:
        for material, elements in self._elements.items():
            entity = self._ifc.add("IfcMaterial", material) if isinstance(material, str) else self._timber(material)
            key = material if isinstance(material, str) else material.model_dump_json()
            self._ifc.rooted("IfcRelAssociatesMaterial", ("material", key), None, None, elements, entity)

    def _timber(self, material: Material) -> Entity:
        ifc = self._ifc
        entity = ifc.add("IfcMaterial", material.name, **({} if ifc.is_2x3 else {"Category": "wood"}))
        sets = {
            "Pset_MaterialWood": ("StrengthGrade", "IfcLabel", material.name),
            "Pset_MaterialCommon": ("MassDensity", "IfcMassDensityMeasure", material.rho_mean),
        }
        for name, value in sets.items():
            if ifc.is_2x3:
                ifc.add("IfcExtendedMaterialProperties", entity, single_values(ifc, [value]), None, name)
            else:
                ifc.add("IfcMaterialProperties", name, None, single_values(ifc, [value]), entity)
        return entity
