"""Generates meshes, and makes meshes from other meshes."""

import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import shape_text, vectors
from ._calls import Progress, calling, pack
from ._settings import TASKS, check, encode, takes
from ._transfer import derived_mesh
from .errors import InputError
from .mesh import Mesh, mesh_from


def make(task: str, settings: dict[str, Any]) -> Mesh:
    return mesh_from(calling(_core.shape)(task, encode(settings, TASKS[task])))


@takes("Sphere")
def sphere(**settings: Any) -> Mesh:
    """A sphere of 20 × frequency² triangles."""
    return make("Sphere", settings)


@takes("Ellipsoid")
def ellipsoid(**settings: Any) -> Mesh:
    """The mesh of `sphere`, stretched along the axes."""
    return make("Ellipsoid", settings)


@takes("Box")
def box(**settings: Any) -> Mesh:
    """A box with a grid on each face."""
    return make("Box", settings)


@takes("Duct")
def duct(**settings: Any) -> Mesh:
    """Four walls around the x axis, with open ends."""
    return make("Duct", settings)


@takes("Pipe")
def pipe(**settings: Any) -> Mesh:
    """A circular pipe along x from 0, with open ends."""
    return make("Pipe", settings)


@takes("Helix")
def helix(**settings: Any) -> Mesh:
    """A closed tube around a helix that rises along the z axis."""
    return make("Helix", settings)


@takes("Squirmer")
def squirmer(mesh: Any, **settings: Any) -> Mesh:
    """A copy of the mesh with a squirmer's point array Slip. Name that array as a free body's
    `surface_velocity`."""
    swimmer = copy.deepcopy(Mesh.of(mesh))
    swimmer.point_data["Slip"] = calling(_core.squirmer)(swimmer._data(),
                                                         encode(settings, TASKS["Squirmer"]))
    return swimmer


@takes("Remesh")
def remesh(mesh: Any, *, progress: Progress = None, **settings: Any) -> Mesh:
    """Well-shaped triangles on the mesh's smooth surface, with the mesh's arrays."""
    source = Mesh.of(mesh)
    return derived_mesh(calling(_core.remesh, progress=progress)(
        source._data(), encode(settings, TASKS["Remesh"])), [source])


@takes("Copies")
def copies(mesh: Any, places: ArrayLike, **settings: Any) -> Mesh:
    """Copies of a mesh as one mesh, in which a solve takes each copy as a body. The copies' origins
    are at the n × 3 `places`, and each other array has a row for each place."""
    shape, points = Mesh.of(mesh), vectors(places, "places")
    arrays = {name: value for name, value in check(settings, TASKS["Copies"]).items()
              if isinstance(value, np.ndarray)}
    for name, array in arrays.items():
        if array.shape[:1] != (len(points),):
            raise InputError(f"{name} is {shape_text(array)}. Give a row for each of the "
                             f"{len(points)} places.")
    return derived_mesh(calling(_core.copies)(shape._data(), points, pack(arrays),
                                              encode(settings, TASKS["Copies"])), [shape])


@takes("Packing")
def packing(mesh: Any, *, progress: Progress = None, **settings: Any) -> Mesh:
    """Copies of a mesh at random positions in a cube, a ball or a periodic cell."""
    shape = Mesh.of(mesh)
    return derived_mesh(calling(_core.packing, progress=progress)(
        shape._data(), encode(settings, TASKS["Packing"])), [shape])
