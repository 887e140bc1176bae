"""Points, cells and their arrays."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, Arrays, Path, indices, is_text, numbers, shape_text, vectors
from ._calls import calling, pack, packed
from .errors import InputError

TRIANGLE, STRIP, POLYGON, QUAD, POLYLINE = 5, 6, 7, 9, 4
#: The sections of VTK's polydata, in the order of its cells, and the cell types in each.
POLYDATA_CELLS = {"Verts": (1, 2), "Lines": (3, POLYLINE), "Polys": (TRIANGLE, QUAD, POLYGON),
                  "Strips": (STRIP,)}
SINGLE = float(np.finfo(np.float32).eps)


def own_arrays(arrays: Mapping[str, Any] | None, rows: int | None, place: str) -> Arrays:
    if not isinstance(arrays, (Mapping, type(None))):
        raise InputError(f"{place}_data is a {type(arrays).__name__}. Give a dict of arrays.")
    found: Arrays = {}
    for name, value in (arrays or {}).items():
        own: Any = ([str(text) for text in np.ravel(value)] if is_text(value)
                    else np.array(numbers(value, f"The array '{name}'"), ndmin=1))
        found[str(name)] = own
        if rows is not None and len(own) != rows:
            raise InputError(f"The array '{name}' has {len(own)} rows. Give one for each of the "
                             f"{rows} {place}s.")
    return found


class Mesh:
    """A surface, or a volume whose boundary is one.

    `cells` has a row of point indices, from 0, for each triangle. Other cells need VTK's number
    for them as `cell_types`: 9 for quads, say. For mixed cells, give all their indices in one row,
    a type for each, and the `offsets` at which each starts and the last ends. `point_data`,
    `cell_data` and `field_data` are dicts of arrays. All is copied.

    `rounding` is the relative precision of the points, to which they are welded.
    """

    def __init__(self, points: ArrayLike, cells: ArrayLike, *, cell_types: ArrayLike | None = None,
                 offsets: ArrayLike | None = None, point_data: Mapping[str, Any] | None = None,
                 cell_data: Mapping[str, Any] | None = None,
                 field_data: Mapping[str, Any] | None = None) -> None:
        given = numbers(points, "points")
        self.points = vectors(given, "points")
        self.rounding = SINGLE if given.dtype.kind == "f" and given.itemsize <= 4 else 0.0
        rows = indices(cells, "triangles" if cell_types is None else "cells", len(self.points))
        if cell_types is None:
            if rows.ndim != 2 or rows.shape[1] != 3:
                raise InputError(f"triangles is {shape_text(rows)}. Give m × 3: a row of three "
                                 "point indices for each. Other cells need Mesh and cell_types.")
            cell_types = TRIANGLE
        if offsets is None and rows.ndim == 2:
            offsets = rows.shape[1] * np.arange(len(rows) + 1)
        if numbers(cell_types, "cell_types").ndim == 0:
            cell_types = np.full(max(0, numbers(offsets, "offsets").size - 1), cell_types)
        self.connectivity = rows.ravel()
        self.cell_types = indices(cell_types, "cell_types", 256).ravel()
        self.offsets = indices(offsets, "offsets", rows.size + 1).ravel()
        if len(self.offsets) != len(self.cell_types) + 1 or (np.diff(self.offsets) < 0).any():
            raise InputError("The offsets do not fit the cells. Give a rising one for each cell, "
                             "and then the end of the last.")
        self.point_data = own_arrays(point_data, len(self.points), "point")
        self.cell_data = own_arrays(cell_data, len(self.cell_types), "cell")
        self.field_data = own_arrays(field_data, None, "field")

    @staticmethod
    def read(path: Path, groups: list[str] | None = None) -> Mesh:
        """Reads STL, OBJ, PLY, OFF, Gmsh, VTK's files, and the other formats of meshio.

        `groups` picks a Gmsh file's physical groups by name.
        """
        from ._files import read
        return read(path, groups)

    @staticmethod
    def of(source: Any) -> Mesh:
        """From a PyVista, trimesh or meshio mesh, a pair of points and triangles, or a file."""
        from ._foreign import convert
        return convert(source)

    def save(self, path: Path) -> None:
        """Writes a .vtp or .vtu file, with all arrays."""
        from ._vtk_writing import write
        write(self, path)

    @property
    def triangles(self) -> Array:
        """Its surface as m × 3 point indices."""
        if (self.cell_types == TRIANGLE).all() and (np.diff(self.offsets) == 3).all():
            return self.connectivity[self.offsets[0]:self.offsets[-1]].reshape(-1, 3)
        return calling(_core.triangles)(self._data())["connectivity"].reshape(-1, 3)

    def with_points(self, points: ArrayLike) -> Mesh:
        """A copy whose points are elsewhere. Its arrays stay as they are."""
        moved = copy.deepcopy(self)
        moved.points = vectors(points, "points")
        if len(moved.points) != len(self.points):
            raise InputError(f"points has {len(moved.points)} rows. Give {len(self.points)}.")
        return moved

    def __repr__(self) -> str:
        kind = "triangles" if (self.cell_types == TRIANGLE).all() else "cells"
        arrays = ", ".join([*self.point_data, *self.cell_data])
        return (f"<Mesh of {len(self.points)} points and {len(self.cell_types)} {kind}"
                f"{', with ' if arrays else ''}{arrays}>")

    def _data(self) -> _core.MeshData:
        """Returns the mesh as the core takes it."""
        return {"points": packed(self.points, "points"),
                "cell_types": packed(self.cell_types, "cell_types"),
                "offsets": packed(self.offsets, "offsets"),
                "connectivity": packed(self.connectivity, "connectivity"),
                "rounding": packed(self.rounding, "rounding").max(initial=0),
                "point_data": pack(self.point_data), "cell_data": pack(self.cell_data),
                "field_data": pack(self.field_data)}


def mesh_from(data: _core.MeshData) -> Mesh:
    """Takes over a mesh that the core made, which needs no check and no copy."""
    mesh = Mesh.__new__(Mesh)
    vars(mesh).update(data)
    return mesh
