"""Reads VTK's XML files of polydata and unstructured grids. meshio drops their field data."""

import base64
import importlib
import re
from typing import Any
from xml.etree.ElementTree import Element, fromstring

import numpy as np

from ._arrays import Array
from ._calls import Arrays, to_text
from .errors import InputError
from .mesh import POLYGON, POLYLINE, QUAD, STRIP, TRIANGLE, Mesh

TYPES = {"String": "u1", **{f"{name}{8 * size}": f"{code}{size}" for size in (1, 2, 4, 8)
                            for name, code in (("Int", "i"), ("UInt", "u"), ("Float", "f"))}}
CODECS = {"vtkZLibDataCompressor": "zlib", "vtkLZMADataCompressor": "lzma"}
LAGRANGE_HEXAHEDRON = 72


def from_base64(text: bytes) -> bytes:
    """A header may be encoded apart from its data, with padding between."""
    return b"".join(base64.b64decode(part, validate=True)
                    for part in re.findall(rb"[^=]+=*", b"".join(text.split())))


def polydata_types(section: str, sizes: Array) -> Array:
    if section == "polys":
        return np.select([sizes == 3, sizes == 4], [TRIANGLE, QUAD], POLYGON)
    return np.full(len(sizes), {"verts": 2, "lines": POLYLINE, "strips": STRIP}[section])


class Document:
    def __init__(self, content: bytes) -> None:
        head, mark, tail = content.partition(b"<AppendedData")
        if b"<!DOCTYPE" in head:
            raise InputError("It declares a document type, as no VTK file does. Export it again.")
        self.root = fromstring(head + (b"</VTKFile>" if mark else b""))
        attributes, _, rest = tail.partition(b">")
        self.is_raw = b"base64" not in attributes
        self.appended = rest[rest.find(b"_") + 1:rest.rindex(b"</AppendedData")] if mark else b""
        self.starts = np.sort([len(self.appended), *(
            int(element.get("offset", 0)) for element in self.root.iter())])
        self.order = ">" if self.root.get("byte_order") == "BigEndian" else "<"
        self.header = np.dtype(self.order + TYPES[self.root.get("header_type", "UInt32")])

    def unwrapped(self, block: bytes) -> bytes:
        size = self.header.itemsize
        first = int(np.frombuffer(block, self.header, 1)[0])
        compressor = self.root.get("compressor")
        if not compressor:
            if len(block) < size + first:
                raise ValueError("an array is cut short")
            return block[size:size + first]
        if compressor not in CODECS:
            raise InputError(f"It is packed by {compressor}. Save it with ZLib, LZMA or none.")
        ends = np.cumsum([size * (3 + first),
                          *np.frombuffer(block, self.header, first, 3 * size).tolist()])
        codec = importlib.import_module(CODECS[compressor])
        return b"".join(codec.decompress(block[start:end]) for start, end in zip(ends, ends[1:]))

    def values(self, element: Element) -> Any:
        kind = np.dtype(self.order + TYPES[element.attrib["type"]])
        text = "".join([element.text or "", *(child.tail or "" for child in element)])
        array: Array
        if element.get("format", "ascii") == "ascii":
            array = np.array(text.split(), float if kind.kind == "f" else np.int64).astype(kind)
        elif element.get("format") == "appended":
            start = int(element.attrib["offset"])
            block = self.appended[start:self.starts[np.searchsorted(self.starts, start, "right")]]
            block = block if self.is_raw else from_base64(block)
            array = np.frombuffer(self.unwrapped(block), kind)
        else:
            array = np.frombuffer(self.unwrapped(from_base64(text.encode())), kind)
        if element.attrib["type"] == "String":
            return [to_text(text) for text in array.tobytes().split(b"\0")[:-1]]
        width = int(element.get("NumberOfComponents") or 1)
        array = array.astype(kind.newbyteorder("="))
        return array.reshape(-1, width) if width > 1 else array

    def arrays(self, parent: Element, tag: str) -> Arrays:
        return {element.get("Name", ""): self.values(element)
                for element in parent.iterfind(tag + "/*") if element.get("type") in TYPES}

    def piece(self, piece: Element) -> Mesh:
        (points,) = self.arrays(piece, "Points").values()
        if len(points) != int(piece.attrib["NumberOfPoints"]):
            raise ValueError("it has not as many points as it says")
        types, sizes, indices = [], [], []
        for tag in ("Cells", "Verts", "Lines", "Polys", "Strips"):
            if not (count := int(piece.get("NumberOf" + tag, 0))):
                continue
            cells = self.arrays(piece, tag)
            sizes.append(np.diff(cells["offsets"].astype(np.int64), prepend=0))
            if len(sizes[-1]) != count or sizes[-1].sum() != len(cells["connectivity"]):
                raise ValueError("it has not as many cells as it says")
            types.append(cells["types"]
                         if tag == "Cells" else polydata_types(tag.lower(), sizes[-1]))
            indices.append(cells["connectivity"].astype(np.int64))
        empty = [np.zeros(0, int)]
        return Mesh(points, np.concatenate(empty + indices),
                    cell_types=np.concatenate(empty + types),
                    offsets=np.cumsum(np.concatenate([[0], *sizes])),
                    point_data=self.arrays(piece, "PointData"),
                    cell_data=self.arrays(piece, "CellData"))


def joined(pieces: list[Mesh]) -> Mesh:
    def arrays(parts: list[Arrays]) -> Arrays:
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}

    firsts = np.cumsum([0] + [len(piece.points) for piece in pieces])
    mesh = Mesh(np.concatenate([piece.points for piece in pieces]),
                np.concatenate([piece.connectivity + first
                                for piece, first in zip(pieces, firsts)]),
                cell_types=np.concatenate([piece.cell_types for piece in pieces]),
                offsets=np.cumsum(np.concatenate([[0], *(np.diff(one.offsets) for one in pieces)])),
                point_data=arrays([piece.point_data for piece in pieces]),
                cell_data=arrays([piece.cell_data for piece in pieces]))
    mesh.rounding = pieces[0].rounding
    return mesh


def renumber_hexahedra(mesh: Mesh) -> None:
    """Before version 2.1, their last two edges came in the other order."""
    for cell in np.flatnonzero(mesh.cell_types == LAGRANGE_HEXAHEDRON):
        points = mesh.connectivity[mesh.offsets[cell]:mesh.offsets[cell + 1]]
        inner = round(len(points) ** (1 / 3)) - 2
        edges = points[8 + 10 * inner:8 + 12 * inner]
        edges[:] = np.roll(edges, inner)


def parse(content: bytes) -> Mesh:
    document = Document(content)
    kind = document.root.get("type")
    if kind not in ("PolyData", "UnstructuredGrid"):
        raise InputError(f"It holds {kind}. Save polydata or an unstructured grid.")
    (data,) = document.root.findall(kind)
    pieces = [document.piece(piece) for piece in data.iterfind("Piece")
              if int(piece.attrib["NumberOfPoints"])]
    if not pieces:
        raise InputError("It holds no points. Save a surface, or a volume mesh.")
    mesh = joined(pieces) if len(pieces) > 1 else pieces[0]
    mesh.field_data = document.arrays(data, "FieldData")
    if float(document.root.get("version", 0)) < 2.1:
        renumber_hexahedra(mesh)
    return mesh
