"""Solids as closed triangle meshes."""

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from joinery_plugin.machining.space import Vec
from joinery_plugin.solids.preview import Mesh

_DEFLECTION = 0.2
_RADIANS_PER_FACET = 0.5


def mesh_of(shape: cq.Shape) -> Mesh:
    BRepMesh_IncrementalMesh(shape.wrapped, _DEFLECTION, False, _RADIANS_PER_FACET, False)
    index_of: dict[Vec, int] = {}
    triangles = []
    for face in shape.Faces():
        placement = TopLoc_Location()
        facets = BRep_Tool.Triangulation_s(face.wrapped, placement)
        move = placement.Transformation()
        nodes = (
            Vec(*facets.Node(node).Transformed(move).Coord()).rounded(5) for node in range(1, facets.NbNodes() + 1)
        )
        indices = [-1, *(index_of.setdefault(node, len(index_of)) for node in nodes)]
        flipped = face.wrapped.Orientation() == TopAbs_REVERSED
        for triangle in range(1, facets.NbTriangles() + 1):
            a, b, c = (indices[node] for node in facets.Triangle(triangle).Get())
            if a != b != c != a:
                triangles.append((a, c, b) if flipped else (a, b, c))
    return Mesh(list(index_of), triangles)
