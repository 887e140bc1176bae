"""Writes VTK's XML files, with the data inline, which every ParaView opens."""

import base64
import contextlib
import os
import re
import threading
from collections.abc import Iterator
from html import escape
from typing import Any

import numpy as np

from ._arrays import Path, path_text
from ._calls import Arrays, is_text, to_bytes
from .errors import InputError
from .mesh import POLYGON, POLYLINE, QUAD, STRIP, TRIANGLE, Mesh

#: The sections of polydata, in the order of its cells, and the types that each holds.
SECTIONS = {"Verts": (1, 2), "Lines": (3, POLYLINE), "Polys": (TRIANGLE, QUAD, POLYGON),
            "Strips": (STRIP,)}
# A file of an earlier version numbers the points of Lagrange hexahedra in another way.
OPENING = ('<?xml version="1.0"?>\n'
           '<VTKFile type="{}" version="2.2" byte_order="LittleEndian" header_type="UInt64">\n')


def quoted(text: str) -> str:
    return '"' + escape(re.sub("[\0-\x1f\ud800-\udfff]", "?", text)) + '"'


def array_element(name: str, value: Any) -> str:
    if is_text(value):
        tag, kind, width = "Array", "String", 1
        raw = b"".join(to_bytes(text) + b"\0" for text in np.ravel(value))
        rows = np.size(value)
    else:
        array = np.atleast_1d(value)
        if array.dtype.kind == "f":
            array = array.astype("<f4" if array.itemsize <= 4 else "<f8")
        elif array.itemsize == 1 and array.dtype.kind != "i":
            array = array.astype("u1")
        else:
            array = array.astype("<i4" if np.array_equal(array.astype("<i4"), array) else "<i8")
        kind = {"f": "Float", "i": "Int", "u": "UInt"}[array.dtype.kind] + str(8 * array.itemsize)
        tag, raw = "DataArray", array.tobytes()
        rows, width = len(array), int(np.prod(array.shape[1:]))
    text = base64.b64encode(len(raw).to_bytes(8, "little") + raw).decode()
    return (f'<{tag} type="{kind}" Name={quoted(name)} NumberOfComponents="{width}" '
            f'NumberOfTuples="{rows}" format="binary">\n{text}\n</{tag}>\n')


def group(tag: str, arrays: Arrays, attributes: str = "") -> Iterator[str]:
    yield f"<{tag}{attributes}>\n"
    for name, value in arrays.items():
        yield array_element(name, value)
    yield f"</{tag}>\n"


def cell_arrays(mesh: Mesh, first: int, end: int) -> Arrays:
    offsets = mesh.offsets[first:end + 1]
    return {"connectivity": mesh.connectivity[offsets[0]:offsets[-1]],
            "offsets": offsets[1:] - offsets[0]}


def polydata_sections(mesh: Mesh) -> dict[str, Arrays]:
    place = np.full(len(mesh.cell_types), -1)
    for number, types in enumerate(SECTIONS.values()):
        place[np.isin(mesh.cell_types, types)] = number
    if (np.diff(place, prepend=0) < 0).any():
        raise InputError("A .vtp file cannot hold these cells in their order. Name a .vtu file.")
    ends = np.searchsorted(place, range(len(SECTIONS) + 1))
    return {tag: cell_arrays(mesh, ends[k], ends[k + 1]) for k, tag in enumerate(SECTIONS)}


def document(mesh: Mesh, kind: str) -> Iterator[str]:
    sections = polydata_sections(mesh) if kind == "PolyData" else {"Cells": {
        **cell_arrays(mesh, 0, len(mesh.cell_types)), "types": mesh.cell_types.astype(np.uint8)}}
    counts = "".join(f' NumberOf{tag}="{len(cells["offsets"])}"' for tag, cells in sections.items())
    shown = next((name for name in ("Traction", "Velocity") if name in mesh.point_data), None)
    single = mesh.points.astype(np.float32) if mesh.rounding else mesh.points
    yield OPENING.format(kind) + f"<{kind}>\n"
    yield from group("FieldData", mesh.field_data)
    yield f'<Piece NumberOfPoints="{len(mesh.points)}"{counts}>\n'
    yield from group("PointData", mesh.point_data,
                     f' Scalars="{shown}" Vectors="{shown}"' if shown else "")
    yield from group("CellData", mesh.cell_data)
    yield from group("Points", {
        "Points": single if np.array_equal(single, mesh.points) else mesh.points})
    for tag, cells in sections.items():
        yield from group(tag, cells)
    yield f"</Piece>\n</{kind}>\n</VTKFile>\n"


def replace_file(path: str, parts: Iterator[str]) -> None:
    """A file that is there stays whole until the new one is."""
    target = os.path.realpath(path)
    partial = os.path.join(os.path.dirname(target), f".{os.getpid()}-{threading.get_ident()}.part")
    try:
        with open(partial, "w", encoding="utf-8") as file:
            file.writelines(parts)
        os.replace(partial, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    finally:
        with contextlib.suppress(OSError):
            os.remove(partial)


def write(mesh: Mesh, name: Path) -> None:
    path = path_text(name)
    kind = {".vtp": "PolyData", ".vtu": "UnstructuredGrid"}.get(os.path.splitext(path)[1].lower())
    if kind is None:
        raise InputError(f"{path}: Only VTK's XML files hold all the arrays. Name a .vtp or .vtu.")
    replace_file(path, document(mesh, kind))


def write_series(path: str, files: dict[str, float]) -> None:
    """A .pvd file, of files beside it and their times."""
    rows = (f'<DataSet timestep="{time!r}" file={quoted(name)}/>\n' for name, time in files.items())
    replace_file(path, iter(['<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n'
                             "<Collection>\n", *rows, "</Collection>\n</VTKFile>\n"]))
