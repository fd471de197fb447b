"""Renders pictures with VTK. Without a screen it needs OSMesa (Debian: libosmesa6).

python docs/tools/pictures.py MODEL.toml ... OUT.png     the models, coloured by utilisation
python docs/tools/pictures.py FILE.ifc OUT.png     its beams and walls, in their own colours
python docs/tools/pictures.py --joints MODEL.toml OUT.png     each joint assembled and apart, from two sides
"""

import math
import sys

import ifcopenshell.geom
import numpy as np
import vtkmodules.all as vtk

from joinery_plugin import Model
from joinery_plugin.machining.space import ORIGIN, Frame
from joinery_plugin.model.excerpt import excerpt
from joinery_plugin.model.model import structure_of
from joinery_plugin.solids.build import Body
from joinery_plugin.solids.mesh import mesh_of
from joinery_plugin.solids.preview import Mesh
from joinery_plugin.solids.shapes import fastener_solid
from joinery_plugin.writers.appearance import FASTENER_COLOUR

TIMBER = [(0.93, 0.78, 0.52), (0.78, 0.58, 0.36), (0.70, 0.74, 0.55), (0.85, 0.66, 0.55)]


def scene(items, azimuth=-35, elevation=28, zoom=1.25):
    """`items` are (mesh, frame, colour)."""
    renderer = vtk.vtkRenderer()
    renderer.SetBackground(1, 1, 1)
    for mesh, frame, colour in items:
        for actor in _actors(mesh, frame, colour):
            renderer.AddActor(actor)
    camera = renderer.GetActiveCamera()
    a, e = math.radians(azimuth), math.radians(elevation)
    camera.SetPosition(math.sin(a) * math.cos(e), -math.cos(a) * math.cos(e), math.sin(e))
    camera.SetFocalPoint(0, 0, 0)
    camera.SetViewUp(0, 0, 1)
    camera.ParallelProjectionOn()
    renderer.ResetCamera()
    camera.Zoom(zoom)
    vtk.vtkLightKit().AddLightsToRenderer(renderer)
    return renderer


def _actors(mesh, frame, colour):
    points, cells, data = vtk.vtkPoints(), vtk.vtkCellArray(), vtk.vtkPolyData()
    for point in mesh.points:
        points.InsertNextPoint(*frame.point(point))
    for triangle in mesh.triangles:
        cells.InsertNextCell(3, triangle)
    data.SetPoints(points)
    data.SetPolys(cells)
    edges = vtk.vtkFeatureEdges(input_data=data, feature_angle=12, coloring=False)
    edges.Update()
    for shape, tint in ((data, colour), (edges.GetOutput(), (0.15, 0.12, 0.1))):
        mapper = vtk.vtkPolyDataMapper(input_data=shape, scalar_visibility=False)
        mapper.SetResolveCoincidentTopologyToPolygonOffset()
        actor = vtk.vtkActor(mapper=mapper)
        actor.GetProperty().SetColor(*tint)
        actor.GetProperty().SetAmbient(0.2)
        yield actor


def save(rows, path, cell=(1500, 900)):
    window = vtk.vtkRenderWindow()
    window.SetOffScreenRendering(True)
    window.SetSize(cell[0] * len(rows[0]), cell[1] * len(rows))
    for down, row in enumerate(reversed(rows)):
        for across, renderer in enumerate(row):
            renderer.SetViewport(across / len(row), down / len(rows), (across + 1) / len(row), (down + 1) / len(rows))
            window.AddRenderer(renderer)
    window.Render()
    image = vtk.vtkWindowToImageFilter(input=window)
    image.Update()
    vtk.vtkPNGWriter(file_name=str(path), input_data=image.GetOutput()).Write()


def model_items(model):
    items = [(part.body.mesh, part.frame, part.check.colour) for part in model.parts]
    for fitted in structure_of(model).joints.values():
        items += [(mesh_of(fastener_solid(f)), fitted.frame, FASTENER_COLOUR) for f in fitted.shape.fasteners]
    return items


def joint_items(model, fitted, *, apart):
    shape, items = fitted.shape, []
    distance = 1.3 * max(max(member.width, member.height) for member in fitted.members)
    for piece, colour in zip(excerpt(structure_of(model), fitted), TIMBER, strict=False):
        shift = shape.assembly * distance if apart and piece.key == shape.moving else ORIGIN
        items.append((Body(piece.workpiece).mesh, fitted.frame.compose(Frame(shift).compose(piece.frame)), colour))
    if not apart:
        items += [(mesh_of(fastener_solid(f)), fitted.frame, FASTENER_COLOUR) for f in shape.fasteners]
    return items


def joints_picture(model, path):
    rows = []
    for fitted in structure_of(model).joints.values():
        together, apart = (joint_items(model, fitted, apart=flag) for flag in (False, True))
        rows.append([scene(together), scene(apart), scene(apart, azimuth=140, elevation=-15)])
    save(rows, path, cell=(600, 400))


def ifc_items(path):
    file, settings = ifcopenshell.open(path), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for element in (element for kind in ("IfcBeam", "IfcMember", "IfcWall") for element in file.by_type(kind)):
        shape = ifcopenshell.geom.create_shape(settings, element)
        points, triangles = (
            np.reshape(flat, (-1, 3)).tolist() for flat in (shape.geometry.verts, shape.geometry.faces)
        )
        colour = (0.9, 0.9, 0.88) if element.is_a("IfcWall") else shape.geometry.materials[0].diffuse.components
        yield Mesh(points, triangles), Frame(), colour


if __name__ == "__main__":
    *sources, target = sys.argv[1:]
    if sources[0] == "--joints":
        joints_picture(Model.read(sources[1]), target)
    else:
        items = [ifc_items(path) if path.endswith(".ifc") else model_items(Model.read(path)) for path in sources]
        save(
            [[scene(each, zoom=1.3 if len(items) == 1 else 1.1) for each in items]],
            target,
            (1500, 900) if len(items) == 1 else (640, 540),
        )
