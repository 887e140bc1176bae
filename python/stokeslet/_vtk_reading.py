"""Reads files with the VTK readers that ParaView uses. This module runs in the reader process."""

import re
import tempfile
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow, vtkUnsignedCharArray
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkIOGeometry import vtkOBJReader, vtkSTLReader
from vtkmodules.vtkIOLegacy import vtkDataSetReader
from vtkmodules.vtkIOPLY import vtkPLYReader
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader

from . import _core
from ._arrays import Arrays, to_text
from ._calls import calling, pack
from ._clean_files import clean_legacy, clean_obj, clean_ply, clean_stl
from ._inline_xml import inlined
from .errors import InputError
from .mesh import POLYDATA_CELLS, SINGLE, Mesh


def run(reader: Any, content: bytes) -> Any:
    """Runs a reader on `content`, and raises an error if VTK prints a message. VTK reports a
    truncated file only by a message, and often only by a warning."""
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    with tempfile.TemporaryFile() as file:
        file.write(content)
        file.flush()
        reader.SetFileName(f"/proc/self/fd/{file.fileno()}")
        reader.Update()
    for message in text_of(window.GetOutput()).split("\n\n"):
        # The first line is the location in VTK's source. A warning about a newer file version does
        # not mean that the file is damaged.
        cause = re.sub(r"^\w+ \(\w+\): |/proc/self/fd/\d+", "", message.strip().partition("\n")[2])
        if cause and not re.search("(?i)file version", cause):
            raise ValueError(" ".join(cause.split()).rstrip("."))
    return reader.GetOutputDataObject(0)


def text_of(value: str | bytes) -> str:
    """VTK returns bytes for text that is not UTF-8."""
    return to_text(value) if isinstance(value, bytes) else value


def arrays_of(attributes: Any) -> Arrays:
    found: Arrays = {}
    for array in map(attributes.GetAbstractArray, range(attributes.GetNumberOfArrays())):
        name = text_of(array.GetName() or "")
        if array.IsA("vtkBitArray"):
            bits, array = array, vtkUnsignedCharArray()
            array.DeepCopy(bits)
        if array.IsA("vtkDataArray"):
            found[name] = vtk_to_numpy(array)
        elif array.IsA("vtkStringArray") and array.GetNumberOfComponents() == 1:
            found[name] = [text_of(array.GetValue(k)) for k in range(array.GetNumberOfValues())]
    return found


def as_grid(data: Any) -> Any:
    """Converts a structured dataset to an unstructured grid."""
    if not data.IsA("vtkPointSet"):
        calling(_core.check_image)(pack(arrays_of(data.GetPointData())),
                                   pack(arrays_of(data.GetCellData())),
                                   data.GetDataDimension() == 3)
    append = vtkAppendFilter()
    append.AddInputData(data)
    append.Update()
    return append.GetOutput()


def to_mesh(data: Any) -> Mesh:
    if data is None or not data.IsA("vtkDataSet"):
        raise InputError("It holds no single dataset. Save polydata or an unstructured grid.")
    if not (data.GetNumberOfPoints() and data.GetNumberOfCells()):
        raise InputError("It holds no cells, or is cut short. Save a surface, or a volume mesh.")
    fields = arrays_of(data.GetFieldData())
    if data.IsA("vtkPolyData"):
        lists = [getattr(data, "Get" + section)() for section in POLYDATA_CELLS]
    else:
        data = data if data.IsA("vtkUnstructuredGrid") else as_grid(data)
        lists = [data.GetCells()]
    sizes = np.concatenate([np.diff(vtk_to_numpy(cells.GetOffsetsArray())) for cells in lists])
    return Mesh(vtk_to_numpy(data.GetPoints().GetData()),
                np.concatenate([vtk_to_numpy(cells.GetConnectivityArray()) for cells in lists]),
                cell_types=np.fromiter(map(data.GetCellType, range(len(sizes))), int, len(sizes)),
                offsets=np.append(0, np.cumsum(sizes)), point_data=arrays_of(data.GetPointData()),
                cell_data=arrays_of(data.GetCellData()), field_data=fields)


def read_stl(content: bytes) -> Mesh:
    content, names = clean_stl(content)
    reader = vtkSTLReader()
    reader.ScalarTagsOn()
    mesh = to_mesh(run(reader, content))
    if names:
        mesh.cell_data["STLSolidLabeling"] = mesh.cell_data["STLSolidLabeling"].astype(int)
        mesh.field_data["STLSolidNames"] = names
    return mesh


def read_obj(content: bytes) -> Mesh:
    mesh = to_mesh(run(vtkOBJReader(), clean_obj(content)))
    # Newer versions of VTK keep doubles, but the text seldom has that many digits.
    mesh.rounding = SINGLE
    return mesh


def read_ply(content: bytes) -> Mesh:
    reader = vtkPLYReader()
    reader.SetDuplicatePointsForFaceTexture(False)
    return to_mesh(run(reader, clean_ply(content)))


def read_legacy(content: bytes) -> Mesh:
    reader = vtkDataSetReader()
    for kind in ("Scalars", "Vectors", "Normals", "Tensors", "ColorScalars", "TCoords", "Fields"):
        getattr(reader, f"ReadAll{kind}On")()
    return to_mesh(run(reader, clean_legacy(content)))


def read_xml(content: bytes) -> Mesh:
    return to_mesh(run(vtkXMLGenericDataObjectReader(), inlined(content)))


READERS = {".stl": read_stl, ".obj": read_obj, ".ply": read_ply, ".vtk": read_legacy}


def read(path: str, suffix: str) -> Mesh:
    with open(path, "rb") as file:
        return READERS.get(suffix, read_xml)(file.read())
