"""Passes the arrays of input meshes on to a mesh that the core made from them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from . import _core
from ._arrays import Array, Arrays
from .mesh import Mesh, mesh_from


def joined(all_arrays: Sequence[Arrays], left_out: list[str]) -> dict[str, Array]:
    """Concatenates, input by input, the arrays that all the inputs have."""
    found: dict[str, Array] = {}
    for name in all_arrays[0]:
        parts = [np.asarray(arrays[name]) for arrays in all_arrays if name in arrays]
        kinds = {(part.shape[1:], part.dtype.kind == "U") for part in parts}
        if len(parts) == len(all_arrays) and len(kinds) == 1 and name not in left_out:
            found[name] = np.concatenate(parts)
    return found


def transferred(name: str, array: Array, rows: Array, terms: Array, rotations: Array) -> Array:
    """Picks an array's rows. Floating-point arrays are interpolated, and vectors are rotated."""
    picked: Array = array[rows]
    if array.dtype.kind != "f":
        return picked
    if len(terms):
        targets, sources = terms[:, :2].astype(int).T
        firsts = np.flatnonzero(np.diff(targets, prepend=-1))
        picked[targets[firsts]] = np.add.reduceat((array[sources].T * terms[:, 2]).T, firsts)
    if len(rotations) and array.shape[1:] == (3,) and name != "HigherOrderDegrees":
        matrices = rotations.reshape(-1, 3, 3).transpose(0, 2, 1)
        picked = (picked.reshape(len(matrices), -1, 3) @ matrices).reshape(-1, 3)
    return picked


def with_results(own: Arrays, results: Arrays) -> Arrays:
    """Merges the inputs' arrays with the results. If names clash, the input's array is renamed
    with the prefix Input."""
    merged = dict(results)
    for name in sorted(own, key=lambda name: name in results):
        free = name
        while free in merged:
            free = "Input" + free
        merged[free] = own[name]
    return merged


def derived_mesh(made: _core.Derived, inputs: Sequence[Mesh]) -> Mesh:
    """Returns the new mesh, with its own arrays and those of the inputs."""
    mesh, transfer = mesh_from(made[0]), made[1]
    for place, rows, terms in (("point_data", transfer["points"], transfer["terms"]),
                               ("cell_data", transfer["cells"], transfer["terms"][:0])):
        given = joined([getattr(one, place) for one in inputs], transfer["left_out"])
        setattr(mesh, place, with_results(
            {name: transferred(name, array, rows, terms, transfer["rotations"])
             for name, array in given.items()}, getattr(mesh, place)))
    fields = {name: array for name, array in inputs[0].field_data.items()
              if name in transfer["fields"]}
    mesh.field_data = {**fields, **mesh.field_data}
    return mesh
