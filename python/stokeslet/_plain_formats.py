"""STL, OBJ and legacy VTK polydata. meshio loses the parts of the first, and refuses many files of
the second and all of the third."""

import re
from urllib.parse import unquote, unquote_to_bytes

import numpy as np

from ._arrays import Array
from ._calls import Arrays, to_text
from ._vtk_reader import polydata_types
from .errors import InputError
from .mesh import SINGLE, Mesh

STL_HEADER = 84
STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("extra", "<u2")])


def welded(corners: Array) -> Mesh:
    """With the points in the order in which they first come."""
    corners = np.ascontiguousarray(corners.reshape(-1, 3) + 0.0)
    keys = corners.view(f"V{3 * corners.itemsize}").ravel()
    _, first, places = np.unique(keys, return_index=True, return_inverse=True)
    order = np.argsort(first)
    mesh = Mesh(corners[first[order]], np.argsort(order)[places].reshape(-1, 3))
    mesh.rounding = SINGLE
    return mesh


def parse_stl(content: bytes) -> Mesh:
    facets = int.from_bytes(content[STL_HEADER - 4:STL_HEADER], "little")
    spare = len(content) - STL_HEADER - facets * STL_FACET.itemsize
    if spare != 0 and re.search(rb"(?i)facet\s+normal|outer\s+loop", content[:2000]):
        return parse_text_stl(content.lower())
    if facets == 0 or not 0 <= spare < STL_FACET.itemsize:
        raise InputError(f"It is no STL in text, and its {len(content)} bytes do not fit the "
                         f"{facets} triangles that it names. Export it again.")
    return welded(np.frombuffer(content, STL_FACET, facets, STL_HEADER)["corners"])


def parse_text_stl(text: bytes) -> Mesh:
    *parts, rest = re.split(rb"\bendsolid\b[^\r\n]*", text)
    solids = [re.findall(rb"(?m)(?:^|\r|(?<=loop)|(?<=[\d.]))\s*vertex\s+(\S+)\s+(\S+)\s+(\S+)",
                         part[part.find(b"outer"):]) for part in parts]
    if b"vertex" in rest or not any(solids) or any(
            len(corners) != 3 * part.count(b"endloop") for corners, part in zip(solids, parts)):
        raise InputError("It is cut short, or has a facet without three corners. Export it again.")
    mesh = welded(np.array([corner for solid in solids for corner in solid], float))
    if len(solids) > 1:
        mesh.cell_data["STLSolidLabeling"] = np.repeat(np.arange(len(solids)),
                                                       [len(solid) // 3 for solid in solids])
    return mesh


def parse_obj(content: bytes) -> Mesh:
    points: list[list[float]] = []
    faces: list[list[int]] = []
    text = re.sub(rb"\\\r?\n", b" ", content.removeprefix(b"\xef\xbb\xbf"))
    for number, line in enumerate(text.splitlines(), 1):
        key, *words = line.partition(b"#")[0].split() or [b""]
        try:
            if key == b"v":
                points.append([float(words[k]) for k in range(3)])
            elif key == b"f":
                face = [int(word.partition(b"/")[0]) for word in words]
                if len(face) < 3 or 0 in face:
                    raise ValueError
                faces.append([index - 1 if index > 0 else len(points) + index for index in face])
        except (ValueError, IndexError):
            raise InputError(f"Line {number} is neither a point nor a face. Mend it.") from None
    if not faces:
        raise InputError("It has no faces. Export a surface of polygons.")
    sizes = np.array([len(face) for face in faces])
    mesh = Mesh(np.reshape(points, (-1, 3)), [index for face in faces for index in face],
                cell_types=polydata_types("polys", sizes), offsets=np.append(0, np.cumsum(sizes)))
    mesh.rounding = SINGLE
    return mesh


def is_legacy_polydata(content: bytes) -> bool:
    return bool(re.match(rb"(?i)# vtk.*\n.*\n\s*\w+\s+dataset\s+polydata", content))


class LegacyFile:
    TYPES = {"float": "f4", "double": "f8", "char": "i1", "signed_char": "i1", "short": "i2",
             "int": "i4", "long": "i8", "vtkidtype": "i4", "vtktypeint32": "i4",
             "vtktypeint64": "i8", "vtktypeuint64": "u8", "unsigned_char": "u1",
             "unsigned_short": "u2", "unsigned_int": "u4", "unsigned_long": "u8"}
    LINE = re.compile(rb"\s*([^\n]*)\n?")
    METADATA = re.compile(rb"\s*METADATA\r?\n(?:[^\r\n][^\n]*\n)*")

    def __init__(self, content: bytes) -> None:
        _, _, self.content = content.split(b"\n", 2)
        self.place = 0
        self.is_binary = self.words()[0].upper() == "BINARY"

    def words(self) -> list[str]:
        if skipped := self.METADATA.match(self.content, self.place):
            self.place = skipped.end()
        line = self.LINE.match(self.content, self.place)
        assert line
        self.place = line.end()
        return line[1].decode(errors="replace").split()

    def skips(self, word: bytes) -> bool:
        """Whether the next line starts with it."""
        found = self.content[self.place:self.place + 80].lstrip().upper().startswith(word)
        return found and bool(self.words())

    def text(self) -> str:
        if self.is_binary:
            # The two highest bits say how many bytes hold the length.
            size = 8 >> (self.content[self.place] >> 6)
            start = self.place + size
            length = int.from_bytes(self.content[self.place:start], "big") % (1 << 8 * size - 2)
            self.place = start + length
            if self.place > len(self.content):
                raise ValueError("a text is cut short")
            return to_text(self.content[start:self.place])
        start, self.place = self.place, self.content.index(b"\n", self.place) + 1
        return to_text(unquote_to_bytes(self.content[start:self.place].rstrip(b"\r\n")))

    def array(self, rows: int | str, kind: str, width: int | str) -> Array | list[str]:
        if kind.lower() == "string":
            return [self.text() for _ in range(int(rows) * int(width))]
        return self.values(rows, kind, width)

    def values(self, rows: int | str, kind: str, width: int | str = 1) -> Array:
        if kind.lower() not in self.TYPES:
            raise InputError(f"It has an array of the type {kind}. Save it as .vtp.")
        own, count = np.dtype(self.TYPES[kind.lower()]), int(rows) * int(width)
        if not 0 <= count <= len(self.content):
            raise ValueError("an array is cut short")
        if self.is_binary:
            array = np.frombuffer(self.content, own.newbyteorder(">"), count, self.place)
            self.place += array.nbytes
        else:
            words = self.content[self.place:].split(None, count)
            self.place = len(self.content) - len(b"".join(words[count:]))
            array = np.array(words[:count], float if own.kind == "f" else np.int64)
        return array.astype(own).reshape((int(rows), int(width)) if int(width) > 1 else int(rows))

    def cells(self, count: int, total: int) -> tuple[Array, Array]:
        """Their sizes, and their points."""
        place = self.place
        if self.skips(b"OFFSETS"):
            self.place = place
            offsets = self.values(count, self.words()[1])
            return np.diff(offsets), self.values(total, self.words()[1])
        values = self.values(total, "int")
        starts = [0]
        for _ in range(min(count, total)):
            starts.append(starts[-1] + 1 + max(0, int(values[starts[-1]])))
        if starts[-1] != total:
            raise ValueError("it has not as many cells as it says")
        return np.diff(starts) - 1, np.delete(values, starts[:-1])

    def attribute(self, key: str, words: list[str], rows: int) -> Arrays:
        if key == "FIELD":
            heads = (self.words() for _ in range(int(words[1])))
            return {unquote(name): self.array(length, kind, width)
                    for name, width, length, kind in heads}
        if key in ("LOOKUP_TABLE", "COLOR_SCALARS"):
            self.values(int(words[1]) * (4 if key == "LOOKUP_TABLE" else rows),
                        "char" if self.is_binary else "float")
            return {}
        if key == "TEXTURE_COORDINATES":
            return {unquote(words[0]): self.values(rows, words[2], words[1])}
        width = {"SCALARS": (words + ["1"])[2], "VECTORS": "3", "NORMALS": "3", "TENSORS": "9",
                 "TENSORS6": "6", "GLOBAL_IDS": "1", "PEDIGREE_IDS": "1"}[key]
        if key == "SCALARS":
            self.skips(b"LOOKUP_TABLE")
        return {unquote(words[0]): self.array(rows, words[1], width)}


def parse_legacy_polydata(content: bytes) -> Mesh:
    sections = {"VERTICES": "verts", "LINES": "lines", "POLYGONS": "polys",
                "TRIANGLE_STRIPS": "strips"}
    file = LegacyFile(content)
    arrays: dict[str, Arrays] = {"DATASET": {}, "POINT_DATA": {}, "CELL_DATA": {}}
    place, rows, points = "DATASET", 0, np.zeros((0, 3))
    cells = dict.fromkeys(sections, (np.zeros(0, int), np.zeros(0, int)))
    while line := file.words():
        key, words = line[0].upper(), line[1:]
        if key in arrays:
            place, rows = key, 0 if key == "DATASET" else int(words[0])
        elif key == "POINTS":
            points = file.values(words[0], words[1], 3)
        elif key in sections:
            cells[key] = file.cells(int(words[0]), int(words[1]))
        else:
            arrays[place].update(file.attribute(key, words, rows))
    sizes, indices = (np.concatenate(parts) for parts in zip(*cells.values()))
    types = [polydata_types(sections[key], cells[key][0]) for key in sections]
    return Mesh(points, indices, cell_types=np.concatenate(types),
                offsets=np.append(0, np.cumsum(sizes)), point_data=arrays["POINT_DATA"],
                cell_data=arrays["CELL_DATA"], field_data=arrays["DATASET"])
