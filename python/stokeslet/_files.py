"""Picks the reader of a file."""

import contextlib
import importlib
import os
import warnings
from collections.abc import Iterator

from . import _plain_formats, _vtk_reader
from ._arrays import Path, path_text
from ._calls import call, is_text, to_text
from ._foreign import from_meshio
from .errors import InputError
from .mesh import Mesh, mesh_from

PARSERS = {".stl": _plain_formats.parse_stl, ".obj": _plain_formats.parse_obj,
           ".vtp": _vtk_reader.parse, ".vtu": _vtk_reader.parse}


@contextlib.contextmanager
def blaming(path: str) -> Iterator[None]:
    """A parser may fail in any way on a damaged file, and meshio's may ask to exit."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (Exception, SystemExit) as error:
        raise InputError(f"{path}: The file is damaged, or not of the format that its name says "
                         f"({str(error) or type(error).__name__}). Export it again.") from error


def read_with_meshio(path: str, suffix: str) -> Mesh:
    try:
        meshio = importlib.import_module("meshio")
    except ImportError:
        raise InputError("Reading such a file needs meshio. Install it.") from None
    formats = meshio.extension_to_filetypes.get(suffix)
    if not formats:
        raise InputError(f"No reader knows the ending '{suffix}'. Give STL, OBJ, PLY, OFF, Gmsh, "
                         "VTK, or another format of meshio.")
    # Its own `read` prints what fails, and exits.
    reader = getattr(meshio, formats[0].split("-")[0])
    try:
        return from_meshio(reader.read(path))
    except ImportError as error:
        raise InputError(f"Reading such a file needs {error.name}. Install it.") from None


def read(name: Path, groups: list[str] | None) -> Mesh:
    path = path_text(name)
    suffix = os.path.splitext(path)[1].lower()
    if groups and not (suffix == ".msh" and is_text(groups)):
        raise InputError("groups picks parts of a Gmsh file. Give their names, and a .msh file.")
    try:
        with open(path, "rb") as file:
            content = file.read(-1 if suffix in (*PARSERS, ".vtk") else 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the name.") from error
    if not content:
        raise InputError(f"{path}: The file is empty. Export it again.")
    if suffix in (".off", ".msh") and content != b"(":
        settings = {"FileName": to_text(os.fsencode(path)), "Groups": groups or []}
        return mesh_from(call("off" if suffix == ".off" else "gmsh", [], settings)[0])
    with blaming(path):
        if suffix in PARSERS:
            return PARSERS[suffix](content)
        if suffix == ".vtk" and _plain_formats.is_legacy_polydata(content):
            return _plain_formats.parse_legacy_polydata(content)
        return read_with_meshio(path, suffix)
