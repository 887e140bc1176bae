"""Selects the reader for a mesh file, and runs it."""

import os
import pathlib

import numpy as np

from . import _core
from ._arrays import Path, is_text, path_text, to_bytes
from ._calls import calling
from ._reader_process import read_in_process
from .errors import InputError
from .mesh import Mesh, mesh_from

VTK_SUFFIXES = (".stl", ".obj", ".ply", ".vtk", ".vtp", ".vtu", ".vts", ".vtr", ".vti")
#: Formats in which a small file may refer to large files beside it.
LINKED_SUFFIXES = (".xdmf", ".xmf", ".inp", ".node", ".ele")


def size_of_data(path: str, suffix: str) -> int:
    if suffix not in LINKED_SUFFIXES:
        return os.path.getsize(path)
    with os.scandir(os.path.dirname(path) or ".") as entries:
        return sum(entry.stat().st_size for entry in entries if entry.is_file())


def read(name: Path, groups: list[str] | None) -> Mesh:
    path = path_text(name)
    suffix = os.path.splitext(path)[1].lower()
    if groups and not (suffix == ".msh" and is_text(groups)):
        raise InputError("groups picks parts of a Gmsh file. Give their names, and a .msh file.")
    try:
        with open(path, "rb") as file:
            first_byte = file.read(1)
        size = size_of_data(path, suffix)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the name.") from error
    if not first_byte:
        raise InputError(f"{path}: The file is empty. Export it again.")
    # Fluent's meshes are also called .msh, and start with a bracket.
    if suffix == ".msh" and first_byte != b"(":
        names = [to_bytes(name) for name in np.ravel(groups or [])]
        return mesh_from(calling(_core.read_gmsh)(os.fsencode(path), names))
    if suffix == ".off":
        return mesh_from(calling(_core.read_off)(os.fsencode(path)))
    try:
        return read_in_process("_vtk_reading" if suffix in VTK_SUFFIXES else "_meshio_reading",
                               str(pathlib.Path(path).absolute()), suffix, size)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
