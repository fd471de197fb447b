"""Gives elements a coloured or a jointed body. The original stays in the file, so that it can be put back."""

from collections.abc import Sequence

import ifcopenshell.util.element
import ifcopenshell.util.placement

from joinery_plugin.core.results import Colour
from joinery_plugin.machining.space import Frame, Vec
from joinery_plugin.model.part import Part
from joinery_plugin.writers.ifc.file import Entity, IfcFile
from joinery_plugin.writers.ifc.shapes import Shapes

ORIGINAL_BODY = "Joinery original body"


def body_of(element: Entity) -> Entity:
    shapes = element.Representation.Representations if element.Representation else ()
    return next((shape for shape in shapes if shape.RepresentationIdentifier in ("Body", "Facetation")), None)


class Bodies:
    """`changed` gathers the file's own instances that were altered."""

    def __init__(self, ifc: IfcFile) -> None:
        self._ifc = ifc
        self._shapes = Shapes(ifc, None)
        self.changed: list[Entity] = []

    def restore(self) -> list[Entity]:
        """Put back what an earlier run replaced. Returns what that run had added."""
        added = []
        for aspect in self._ifc.file.by_type("IfcShapeAspect"):
            if aspect.Name != ORIGINAL_BODY:
                continue
            (original,), shape = aspect.ShapeRepresentations, aspect.PartOfProductDefinitionShape
            ours = next(
                r for r in shape.Representations if r.RepresentationIdentifier == original.RepresentationIdentifier
            )
            self._swap(shape, ours, original)
            kept = set(self._ifc.file.traverse(original))
            own = [entity for entity in self._ifc.file.traverse(ours) if entity not in kept and entity.id()]
            for styled in (styled for item in own for styled in getattr(item, "StyledByItem", ())):
                added += [styled, *(e for style in styled.Styles for e in self._ifc.file.traverse(style) if e.id())]
            added += [aspect, *own]
        return added

    def colour(self, element: Entity, colour: Colour) -> None:
        self._replace(element, self._recoloured(body_of(element), colour))

    def cut(self, element: Entity, parts: Sequence[Part], colour: Colour | None) -> None:
        original = body_of(element)
        matrix = ifcopenshell.util.placement.get_local_placement(element.ObjectPlacement)
        x, y, z, origin = (Vec(*column) for column in matrix[:3].T.tolist())
        into_element = Frame(origin * (1 / self._ifc.scale), x, y, z).inverse()
        self._shapes.context = original.ContextOfItems
        self._replace(
            element, self._shapes.parts([(part.body, into_element.compose(part.frame)) for part in parts], colour)
        )

    def _recoloured(self, shape: Entity, colour: Colour) -> Entity:
        """A copy down to the items that take a style, since other elements may share them."""
        file, items = self._ifc.file, []
        for item in shape.Items:
            items.append(copy := ifcopenshell.util.element.copy(file, item))
            if item.is_a("IfcMappedItem"):
                inner = self._recoloured(item.MappingSource.MappedRepresentation, colour)
                copy.MappingSource = self._ifc.add("IfcRepresentationMap", item.MappingSource.MappingOrigin, inner)
                continue
            if item.is_a("IfcPolygonalFaceSet"):
                copy.Faces = [ifcopenshell.util.element.copy(file, face) for face in item.Faces]
            self._ifc.add("IfcStyledItem", copy, [self._shapes.style(colour)])
        return self._ifc.add(shape.is_a(), shape.ContextOfItems, shape[1], shape[2], items)

    def _replace(self, element: Entity, body: Entity) -> None:
        file, shape = self._ifc.file, element.Representation
        if len(shape.ShapeOfProduct) > 1:
            copies = [ifcopenshell.util.element.copy(file, each) for each in shape.Representations]
            element.Representation = shape = self._ifc.add("IfcProductDefinitionShape", None, None, copies)
            self.changed.append(element)
        original = body_of(element)
        body.RepresentationIdentifier = original.RepresentationIdentifier
        self._swap(shape, original, body)
        self._ifc.add("IfcShapeAspect", [original], ORIGINAL_BODY, None, False, shape)

    def _swap(self, shape: Entity, old: Entity, new: Entity) -> None:
        for holder, key in [(shape, "Representations"), *((layer, "AssignedItems") for layer in old.LayerAssignments)]:
            setattr(holder, key, [new if entry == old else entry for entry in getattr(holder, key)])
            self.changed.append(holder)
