"""Materials and their association with elements."""

from collections import defaultdict

from joinery_plugin.core.layup import Layup
from joinery_plugin.core.materials import Material
from joinery_plugin.writers.ifc.file import Entity, IfcFile
from joinery_plugin.writers.ifc.properties import single_values


class Materials:
    """Gathers the elements of each material, so that one relation serves them all."""

    def __init__(self, ifc: IfcFile) -> None:
        self._ifc = ifc
        self._elements: dict[tuple[Material | str, Layup | None], list[Entity]] = defaultdict(list)

    def assign(self, element: Entity, material: Material | str, layup: Layup | None = None) -> None:
        self._elements[material, layup].append(element)

    def write(self) -> None:
        entities = {
            material: self._ifc.add("IfcMaterial", material) if isinstance(material, str) else self._timber(material)
            for material in dict.fromkeys(material for material, _ in self._elements)
        }
        for (material, layup), elements in self._elements.items():
            key = ["material", material if isinstance(material, str) else material.model_dump_json()]
            entity = entities[material]
            if layup:
                key.append(str(layup))
                entity = self._layer_set(layup, entity)
            self._ifc.rooted("IfcRelAssociatesMaterial", key, None, None, elements, entity)

    def _layer_set(self, layup: Layup, boards: Entity) -> Entity:
        """Without a usage, which IFC defines for walls and slabs. IFC2X3 has the grain only in the set's name."""
        ifc, layers = self._ifc, []
        for ply in layup.plies:
            grain = "Grain along the member" if ply.is_along else "Grain across the member"
            named = {} if ifc.is_2x3 else {"Name": str(ply), "Description": grain, "Category": "LoadBearing"}
            layers.append(ifc.add("IfcMaterialLayer", boards, ply.thickness * ifc.scale, **named))
        return ifc.add("IfcMaterialLayerSet", layers, f"CLT {layup}")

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
