"""Reads the formats that VTK lacks, with meshio. This module runs in the reader process."""

import re

import meshio

from ._foreign import from_meshio
from .errors import InputError
from .mesh import Mesh


def require_flat_abaqus(text: bytes) -> None:
    """meshio keeps only the last list of nodes, and neither copies nor moves instances."""
    text = re.sub(rb"(?m)^\*\*.*\n", b"", text)
    instances = re.findall(rb"(?im)^ *\*instance\b.*\n\s*(.)", text)
    if len(re.findall(rb"(?im)^ *\*node *(?:,|\r?$)", text)) > 1 or instances not in ([], [b"*"]):
        raise InputError("It has several lists of nodes, or places parts in an assembly, and "
                         "meshio would read only one part, in the wrong place. Write the input "
                         "file without parts and assemblies, or export an STL.")


def require_whole_permas(text: bytes) -> None:
    if b"$FIN" not in text.upper():
        raise InputError("It does not end with $FIN, so it is cut short. Export it again.")


#: Checks for the formats in which meshio could return part of the mesh without an error.
CHECKS = {".inp": require_flat_abaqus, ".post": require_whole_permas, ".dato": require_whole_permas}


def read(path: str, suffix: str) -> Mesh:
    formats = meshio.extension_to_filetypes.get(suffix)
    if not formats:
        raise InputError(f"No reader knows the ending '{suffix}'. Give STL, OBJ, PLY, OFF, Gmsh, "
                         "VTK, or another format of meshio.")
    if suffix in CHECKS:
        with open(path, "rb") as file:
            CHECKS[suffix](file.read())
    # meshio.read would hide the cause of a failure.
    return from_meshio(getattr(meshio, formats[0].split("-")[0]).read(path))
