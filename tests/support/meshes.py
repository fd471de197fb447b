"""Compares solids as fine meshes."""

import numpy as np
from manifold3d import Manifold, Mesh64
from OCP.BRepMesh import BRepMesh_IncrementalMesh

from joinery_plugin.solids.mesh import mesh_of


def manifold_of(points, triangles):
    welded, index = np.unique(np.round(points, 5) + 0.0, axis=0, return_inverse=True)
    solid = Manifold(Mesh64(welded, index.ravel()[np.array(triangles)].astype(np.uint64)))
    assert not solid.is_empty(), solid.status()
    return solid


def meshed(solid):
    fine = solid.copy()
    BRepMesh_IncrementalMesh(fine.wrapped, 0.002, False, 0.2, False)
    return manifold_of(*mesh_of(fine))


def misfit(part, solid, own=None):
    """The volume by which a solid differs from a part, as a share of the volume that the part's cuts remove."""
    own = own or meshed(part.body.solid).transform(np.column_stack([*part.frame[1:], part.frame.origin]))
    # A part without cuts is measured against a thousandth of its blank.
    removed = part.blank.volume - part.volume
    return (own.volume() + solid.volume() - 2 * (own ^ solid).volume()) / (
        removed if removed > 1 else part.blank.volume / 1000
    )
