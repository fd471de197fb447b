"""IFC files as other programs write them, made with ifcopenshell's own API."""

import ifcopenshell.api.context
import ifcopenshell.api.material
import ifcopenshell.api.project
import ifcopenshell.api.root
import ifcopenshell.api.unit
import ifcopenshell.guid
import numpy as np

_MILLIMETRES = {"mm": 1.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}
_FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


class Foreign:
    """Sizes are given in mm, and written in the file's unit."""

    def __init__(self, unit="mm", schema="IFC4"):
        self.file = file = ifcopenshell.api.project.create_file(schema)
        self.unit = _MILLIMETRES[unit]
        self.history = None
        if schema == "IFC2X3":
            maker = file.createIfcOrganization(None, "Office")
            user = file.createIfcPersonAndOrganization(file.createIfcPerson(None, "Draughtsman"), maker)
            program = file.createIfcApplication(maker, "1", "CAD", "CAD")
            self.history = file.createIfcOwnerHistory(user, program, None, "NOCHANGE", None, None, None, 0)
        file.createIfcProject(ifcopenshell.guid.new(), self.history, "Project")
        if unit in ("mm", "m"):
            length = ifcopenshell.api.unit.add_si_unit(file, "LENGTHUNIT", "MILLI" if unit == "mm" else None)
        else:
            length = ifcopenshell.api.unit.add_conversion_based_unit(file, unit)
        ifcopenshell.api.unit.assign_unit(file, [length])
        model = ifcopenshell.api.context.add_context(file, "Model")
        self.context = ifcopenshell.api.context.add_context(file, "Model", "Body", "MODEL_VIEW", model)
        self._materials = {}

    def point(self, *xyz):
        return self.file.createIfcCartesianPoint([float(value) / self.unit for value in xyz])

    def axes(self, origin=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        directions = (self.file.createIfcDirection([float(value) for value in axis]) for axis in (z, x))
        return self.file.createIfcAxis2Placement3D(self.point(*origin), *directions)

    def bar(self, name, start, end, width=100, height=200, *, material="C24", kind="IfcBeam", body="extrusion"):
        """Its own z runs along it, as most exporters have it."""
        file, axis = self.file, np.subtract(end, start, dtype=float)
        length = float(np.linalg.norm(axis))
        across = np.cross((0, 0, 1), axis) if axis[:2].any() else (1, 0, 0)
        shape = self._shape(body, width, height, length)
        element = file.create_entity(kind, ifcopenshell.guid.new(), self.history, name)
        element.ObjectPlacement = file.createIfcLocalPlacement(None, self.axes(start, axis / length, across))
        element.Representation = file.createIfcProductDefinitionShape(None, None, [shape])
        if material:
            self._materials.setdefault(material, []).append(element)
        return element

    def _shape(self, body, width, height, length):
        file, b, h = self.file, width / self.unit, height / self.unit
        centre = file.createIfcAxis2Placement2D(self.point(0, 0))
        profiles = {
            "round": lambda: file.createIfcCircleProfileDef("AREA", None, centre, b / 2),
            "I": lambda: file.createIfcIShapeProfileDef("AREA", None, centre, b, h, b / 10, h / 15),
        }
        profile = profiles.get(body, lambda: file.createIfcRectangleProfileDef("AREA", None, centre, b, h))()
        up = file.createIfcDirection([0.0, 0.0, 1.0])
        kind, item = "SweptSolid", file.createIfcExtrudedAreaSolid(profile, self.axes(), up, length / self.unit)
        corners = [(x * width / 2, y * height / 2, z) for x in (-1, 1) for y in (-1, 1) for z in (0, length)]
        if body == "clipping":
            plane = file.createIfcPlane(self.axes((0, height / 2, length), (0, -0.6, 0.8)))
            kind, item = (
                "Clipping",
                file.createIfcBooleanClippingResult("DIFFERENCE", item, file.createIfcHalfSpaceSolid(plane, False)),
            )
        elif body == "brep":
            points = [self.point(*corner) for corner in corners]
            loops = (file.createIfcPolyLoop([points[index] for index in face]) for face in _FACES)
            faces = [file.createIfcFace([file.createIfcFaceOuterBound(loop, True)]) for loop in loops]
            kind, item = "Brep", file.createIfcFacetedBrep(file.createIfcClosedShell(faces))
        elif body == "faces":
            points = file.createIfcCartesianPointList3D((np.array(corners) / self.unit).tolist())
            faces = [file.createIfcIndexedPolygonalFace([index + 1 for index in face]) for face in _FACES]
            kind, item = "Tessellation", file.createIfcPolygonalFaceSet(points, True, faces)
        elif body == "mapped":
            source = file.createIfcRepresentationMap(
                self.axes(), self._shape("extrusion", width / 2, height / 2, length / 2)
            )
            twice = file.createIfcCartesianTransformationOperator3D(None, None, self.point(0, 0, 0), 2.0)
            kind, item = "MappedRepresentation", file.createIfcMappedItem(source, twice)
        return file.createIfcShapeRepresentation(self.context, "Body", kind, [item])

    def write(self, path):
        for name, elements in self._materials.items():
            material = self.file.createIfcMaterial(name)
            self.file.createIfcRelAssociatesMaterial(
                ifcopenshell.guid.new(), self.history, None, None, elements, material
            )
        self._materials = {}
        self.file.write(path)
        return path
