"""Converts meshio, PyVista and trimesh meshes by duck typing, without importing those packages."""

import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import Array, Arrays
from .errors import InputError
from .mesh import Mesh

MESHIO_TYPES = {
    "vertex": 1, "line": 3, "triangle": 5, "polygon": 7, "pixel": 8, "quad": 9, "tetra": 10,
    "hexahedron": 12, "wedge": 13, "pyramid": 14, "triangle6": 22, "quad8": 23, "tetra10": 24,
    "hexahedron20": 25, "wedge15": 26, "pyramid13": 27, "quad9": 28, "hexahedron27": 29,
    "wedge18": 32, "VTK_LAGRANGE_CURVE": 68, "VTK_LAGRANGE_TRIANGLE": 69,
    "VTK_LAGRANGE_QUADRILATERAL": 70, "VTK_LAGRANGE_TETRAHEDRON": 71,
    "VTK_LAGRANGE_HEXAHEDRON": 72, "VTK_LAGRANGE_WEDGE": 73,
}


def usable(arrays: Mapping[str, Any], rows: int | None = None) -> Arrays:
    found = {name: np.asarray(value) for name, value in arrays.items()
             if isinstance(value, np.ndarray)}
    return {name: array for name, array in found.items() if array.dtype.kind in "fiubU"
            and array.size and (rows is None or array.shape[:1] == (rows,))}


def meshio_type(name: str) -> int:
    # The order of a line does not matter, and a polygon's name ends in its number of corners.
    found = MESHIO_TYPES.get(re.sub(r"^(line|polygon)\d+$", r"\1", name))
    if found is None:
        raise InputError(f"The mesh has cells of meshio's type {name}, which cannot be taken. Give "
                         "cells of order 1 or 2, or read a Gmsh file with Mesh.read.")
    return found


def gmsh_groups(mesh: Any, first_groups: Array) -> tuple[Arrays, Arrays]:
    """Returns the physical groups as cell and field arrays, as the core's Gmsh reader does."""
    counts = [len(block.data) for block in mesh.cells]
    dimensions = [0 if block.type == "vertex" else 1 if re.match("line|.*CURVE", block.type) else
                  2 if re.search("(?i)triangle|quad|polygon|pixel", block.type) else 3
                  for block in mesh.cells]
    cells = {"PhysicalGroup": first_groups, "PhysicalDimension": np.repeat(dimensions, counts)}
    named = {name: pair for name, pair in usable(mesh.field_data).items() if pair.shape == (2,)}
    columns = [first_groups]
    for name in sorted(named.keys() & getattr(mesh, "cell_sets", {}).keys()):
        members = np.concatenate([np.isin(np.arange(count), rows)
                                  for count, rows in zip(counts, mesh.cell_sets[name])])
        if (first_groups[members] != named[name][0]).any():
            columns.append(np.where(members, named[name][0], 0))
    if len(columns) > 1:
        cells["PhysicalGroups"] = np.column_stack(columns)
    if not named:
        return cells, usable(mesh.field_data)
    numbers, group_dimensions = np.transpose(list(named.values()))
    return cells, {"PhysicalNames": list(named), "PhysicalNumbers": numbers,
                   "PhysicalDimensions": group_dimensions}


def from_meshio(mesh: Any) -> Mesh:
    types = [meshio_type(block.type) for block in mesh.cells]
    if MESHIO_TYPES["wedge18"] in types and any(name[:5] == "gmsh:" for name in mesh.cell_data):
        raise InputError("meshio leaves the 18 nodes of Gmsh's curved prisms in the wrong order. "
                         "Read the Gmsh file with Mesh.read.")
    blocks = [np.asarray(block.data) for block in mesh.cells]
    if not any(block.size for block in blocks):
        raise InputError("The mesh has no cells. Give a surface, or a volume mesh.")
    counts = [len(block) for block in blocks]
    sizes = np.repeat([block.shape[-1] for block in blocks], counts)
    cell_data = {name: np.concatenate(parts) for name, parts in mesh.cell_data.items()
                 if len({np.shape(part)[1:] for part in parts}) == 1}
    fields = usable(mesh.field_data)
    if "gmsh:physical" in cell_data:
        groups, fields = gmsh_groups(mesh, cell_data["gmsh:physical"])
        cell_data.update(groups)
    return Mesh(mesh.points, np.concatenate([block.ravel() for block in blocks]),
                cell_types=np.repeat(types, counts), offsets=np.append(0, np.cumsum(sizes)),
                point_data=usable(mesh.point_data, len(mesh.points)),
                cell_data=usable(cell_data, sum(counts)), field_data=fields)


def from_pyvista(mesh: Any) -> Mesh:
    grid = mesh.cast_to_unstructured_grid()
    if grid.n_cells == 0:
        raise InputError("The mesh has no cells. Give a surface, or a volume mesh.")
    offsets = grid.cell_offsets if hasattr(grid, "cell_offsets") else grid.offset
    return Mesh(grid.points, grid.cell_connectivity, cell_types=grid.celltypes, offsets=offsets,
                point_data=usable(grid.point_data, grid.n_points),
                cell_data=usable(grid.cell_data, grid.n_cells), field_data=usable(mesh.field_data))


def from_trimesh(mesh: Any) -> Mesh:
    points = np.asarray(mesh.vertices)
    # trimesh stores doubles, even if the file had single precision.
    with np.errstate(all="ignore"):
        single = points.astype(np.float32)
    return Mesh(single if np.array_equal(single, points) else points, mesh.faces,
                point_data=usable(getattr(mesh, "vertex_attributes", {}), len(points)),
                cell_data=usable(getattr(mesh, "face_attributes", {}), len(mesh.faces)))


def convert(source: Any) -> Mesh:
    if isinstance(source, Mesh):
        return source
    if isinstance(source, (str, os.PathLike)):
        return Mesh.read(source)
    if isinstance(getattr(source, "mesh", None), Mesh):
        return convert(source.mesh)
    if hasattr(source, "cast_to_unstructured_grid"):
        return from_pyvista(source)
    if hasattr(source, "vertices") and hasattr(source, "faces"):
        return from_trimesh(source)
    if hasattr(source, "points") and isinstance(getattr(source, "cells", None), list):
        return from_meshio(source)
    if isinstance(source, (tuple, list)) and len(source) == 2:
        return Mesh(*source)
    raise InputError(f"A {type(source).__name__} is not a mesh. Give points and triangles, a file "
                     "name, or one mesh of PyVista, trimesh or meshio. Give the parts of a scene "
                     "or a MultiBlock as separate bodies, or join them.")
