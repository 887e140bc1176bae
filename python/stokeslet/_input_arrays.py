"""Transfers the point, cell and field arrays of the input meshes to a solved surface."""

from collections.abc import Sequence

import numpy as np

from ._arrays import Array
from ._calls import Arrays, Data
from .mesh import Mesh, mesh_from, users_fields

LEFT_OUT = ("vtkGhostType", "StokesBodyMark", "PortId")


def joined(all_arrays: Sequence[Arrays]) -> dict[str, Array]:
    """Concatenates, input by input, the arrays that all the inputs have."""
    found: dict[str, Array] = {}
    for name in all_arrays[0]:
        parts = [np.asarray(arrays[name]) for arrays in all_arrays if name in arrays]
        kinds = {(part.shape[1:], part.dtype.kind == "U") for part in parts}
        if len(parts) == len(all_arrays) and len(kinds) == 1 and name not in LEFT_OUT:
            found[name] = np.concatenate(parts)
    return found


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


def solved_mesh(data: Data, inputs: Sequence[Mesh]) -> Mesh:
    """Builds the solved surface with the inputs' arrays. Floating-point arrays are interpolated
    between the inputs' points, and other arrays take the nearest value."""
    mesh, shape = mesh_from(data), data.shape
    on_points = {}
    for name, array in joined([one.point_data for one in inputs]).items():
        on_points[name] = array[shape["SourcePoint"]]
        if array.dtype.kind == "f":
            on_points[name][shape["BlendedPoint"]] = np.einsum(
                "ik,ik...->i...", shape["BlendWeights"], array[shape["BlendPoints"]])
    starts = np.cumsum([0, *(len(one.cell_types) for one in inputs)])
    cells = starts[shape["InputOfCell"]] + shape["SourceCell"]
    on_cells = {name: array[cells]
                for name, array in joined([one.cell_data for one in inputs]).items()}
    mesh.point_data = with_results(on_points, mesh.point_data)
    mesh.cell_data = with_results(on_cells, mesh.cell_data)
    mesh.field_data = {**users_fields(inputs[0]), **mesh.field_data}
    return mesh
