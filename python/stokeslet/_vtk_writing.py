"""Writes VTK's XML files with VTK's writers. The data is inline, which every ParaView opens."""

import os
import re
from html import escape
from typing import Any
from urllib.parse import quote, unquote

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import VTK_ID_TYPE, vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData, vtkUnstructuredGrid
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter, vtkXMLUnstructuredGridWriter

from ._arrays import Arrays, Path, is_text, path_text, to_bytes
from ._replacing import replacing
from .errors import InputError
from .mesh import POLYDATA_CELLS, Mesh


def vtk_array(value: Any) -> Any:
    if is_text(value):
        texts = vtkStringArray()
        for text in np.ravel(value):
            texts.InsertNextValue(to_bytes(text))
        return texts
    array = np.atleast_1d(value)
    if array.dtype.kind == "f":
        kind = "f4" if array.itemsize <= 4 else "f8"
    elif array.itemsize == 1 and array.dtype.kind != "i":
        kind = "u1"
    else:
        kind = "i4" if np.array_equal(array.astype("i4"), array) else "i8"
    return numpy_to_vtk(array.astype(kind).reshape(len(array), int(np.prod(array.shape[1:]))),
                        deep=True)


def add_arrays(attributes: Any, arrays: Arrays) -> None:
    for name, value in arrays.items():
        array = vtk_array(value)
        # Only some versions of VTK escape names, so `xml_of` does it.
        array.SetName(quote(re.sub("[\0-\x1f\ud800-\udfff]", "?", name)))
        attributes.AddArray(array)


def cell_array(mesh: Mesh, first: int, end: int) -> Any:
    offsets = mesh.offsets[first:end + 1]
    cells = vtkCellArray()
    cells.SetData(*(numpy_to_vtk(indices, deep=True, array_type=VTK_ID_TYPE) for indices in (
        offsets - offsets[0], mesh.connectivity[offsets[0]:offsets[-1]])))
    cells.ConvertToSmallestStorage()
    return cells


def polydata_of(mesh: Mesh) -> Any:
    section_of_cell = np.full(len(mesh.cell_types), -1)
    for number, types in enumerate(POLYDATA_CELLS.values()):
        section_of_cell[np.isin(mesh.cell_types, types)] = number
    if (np.diff(section_of_cell, prepend=0) < 0).any():
        raise InputError("A .vtp file cannot hold these cells in their order. Name a .vtu file.")
    ends = np.searchsorted(section_of_cell, range(len(POLYDATA_CELLS) + 1))
    data = vtkPolyData()
    for section, first, end in zip(POLYDATA_CELLS, ends, ends[1:]):
        getattr(data, "Set" + section)(cell_array(mesh, first, end))
    return data


def grid_of(mesh: Mesh) -> Any:
    data = vtkUnstructuredGrid()
    data.SetCells(vtk_array(mesh.cell_types.astype("u1")),
                  cell_array(mesh, 0, len(mesh.cell_types)))
    return data


def xml_of(mesh: Mesh, data: Any, writer: Any) -> bytes:
    """Returns the mesh as VTK XML. On entry, `data` holds only the mesh's cells."""
    single = mesh.points.astype(np.float32) if mesh.rounding else mesh.points
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(
        vtk_array(single if np.array_equal(single, mesh.points) else mesh.points))
    add_arrays(data.GetPointData(), mesh.point_data)
    add_arrays(data.GetCellData(), mesh.cell_data)
    add_arrays(data.GetFieldData(), mesh.field_data)
    if shown := next((name for name in ("Traction", "Velocity") if name in mesh.point_data), None):
        data.GetPointData().SetActiveScalars(shown)
        data.GetPointData().SetActiveVectors(shown)
    writer.SetInputData(data)
    writer.SetDataModeToBinary()
    writer.SetCompressorTypeToNone()
    writer.SetHeaderTypeToUInt64()
    writer.WriteToOutputStringOn()
    if not writer.Write():
        raise InputError("VTK cannot write this mesh. Check its cells and arrays.")
    return re.sub(' Name="([^"]*)"', lambda name: f' Name="{escape(unquote(name[1]))}"',
                  writer.GetOutputString()).encode()


def write(mesh: Mesh, name: Path) -> None:
    path = path_text(name)
    suffix = os.path.splitext(path)[1].lower()
    if suffix == ".vtp":
        content = xml_of(mesh, polydata_of(mesh), vtkXMLPolyDataWriter())
    elif suffix == ".vtu":
        content = xml_of(mesh, grid_of(mesh), vtkXMLUnstructuredGridWriter())
    else:
        raise InputError(f"{path}: Only VTK's XML files hold all the arrays. Name a .vtp or .vtu.")
    with replacing([path]) as (staged,), open(staged, "wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
