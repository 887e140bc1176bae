"""Prepares STL, OBJ, PLY and legacy VTK files for VTK's readers, which trust their input.

Each function refuses a file that VTK would read short or wrongly, and returns the same mesh in the
plain form that every version of VTK reads.
"""

import codecs
import re

from ._arrays import to_text
from .errors import InputError

STL_HEADER, STL_FACET = 84, 50
NUMBER = rb"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
POINT = re.compile(rb"%b\s+%b\s+%b(?!\S)" % (NUMBER, NUMBER, NUMBER))
OBJ_CORNER = re.compile(rb"([-+]?0*[1-9]\d*)(?:/\S*)?")


def lines_of(content: bytes) -> list[bytes]:
    return [line.strip() for line in content.removeprefix(codecs.BOM_UTF8).splitlines()]


def split_keyword(line: bytes) -> tuple[bytes, bytes]:
    keyword, rest, *_ = *line.split(None, 1), b"", b""
    return keyword, rest


def point_text(text: bytes, line: int) -> bytes:
    if found := POINT.match(text):
        return found[0]
    raise InputError(f"Line {line} has no x, y and z. Give three numbers with decimal points.")


def clean_stl(content: bytes) -> tuple[bytes, list[str]]:
    """Returns the cleaned file, and the names of its solids if it is a text STL."""
    stated = int.from_bytes(content[STL_HEADER - 4:STL_HEADER], "little")
    present, spare = divmod(len(content) - STL_HEADER, STL_FACET)
    if (stated, 0) != (present, spare) and re.search(rb"(?i)outer\s+loop", content):
        return clean_text_stl(content)
    # Some programs write a triangle count that is 0 or too low.
    if present < max(stated, 1) or (spare and stated != present):
        raise InputError(f"It is not a text STL, and its {len(content)} bytes do not fit the "
                         f"{stated} triangles that it states. It may be cut short. Export it "
                         "again.")
    return (bytes(STL_HEADER - 4) + present.to_bytes(4, "little")
            + content[STL_HEADER:len(content) - spare]), []


def clean_text_stl(content: bytes) -> tuple[bytes, list[str]]:
    lines, names = [], []
    for number, line in enumerate(lines_of(content), 1):
        keyword, rest = split_keyword(line)
        keyword = keyword.lower()
        if keyword == b"solid":
            names.append(to_text(rest))
        elif keyword == b"vertex":
            keyword += b" " + point_text(rest, number)
        # VTK needs only the keywords, and would take a file with non-ASCII names for binary.
        lines.append(keyword + b"\n")
    if not b"".join(lines).rstrip().endswith(b"endsolid"):
        raise InputError("It does not end with endsolid, so it is cut short. Export it again.")
    return b"".join(lines).lstrip(), names


def clean_obj(content: bytes) -> bytes:
    """Drops normals and texture coordinates, with which VTK duplicates points and loses faces."""
    lines = []
    for number, line in enumerate(lines_of(re.sub(rb"\\\r?\n", b" ", content)), 1):
        keyword, rest = split_keyword(line.partition(b"#")[0])
        if keyword == b"v":
            lines.append(b"v " + point_text(rest, number))
        elif keyword == b"f":
            corners = [OBJ_CORNER.fullmatch(word) for word in rest.split()]
            if len(corners) < 3 or not all(corners):
                raise InputError(f"Line {number} is no face. Give three or more point numbers.")
            lines.append(b" ".join([b"f", *(corner[1] for corner in corners if corner)]))
        elif keyword in (b"g", b"usemtl") and rest:
            lines.append(keyword + b" " + rest.split()[0][:80])
    return b"\n".join([*lines, b""])


def clean_legacy(content: bytes) -> bytes:
    """Newer versions of VTK notice missing numbers only if the text ends with white space."""
    content = content.removeprefix(codecs.BOM_UTF8)
    is_text = re.match(rb"(?i)(?:[^\r\n]*(?:\r\n?|\n)){2}\s*ascii", content)
    return b"\n".join([*content.splitlines(), b""]) if is_text else content


def clean_ply(content: bytes) -> bytes:
    head, *body = re.split(rb"(?<=[\r\n])[ \t]*end_header[ \t]*(?:\r\n|\r(?!\n)|\n)", content,
                           maxsplit=1)
    if not body:
        raise ValueError("it has no complete PLY header")
    header = [words for words in map(bytes.split, lines_of(head))
              if words and words[0] not in (b"comment", b"obj_info")]
    elements: list[tuple[bytes, int, list[bool]]] = []
    for words in header:
        if words[0] == b"element":
            elements.append((words[1], int(words[2]), []))
        elif words[0] == b"property":
            elements[-1][2].append(words[1] == b"list")
    elements = [element for element in elements if element[1]]
    if [name for name, _, _ in elements[:2]] != [b"vertex", b"face"]:
        raise InputError("It does not start with vertices and then faces. Export a surface.")
    is_text = any(words[:2] == [b"format", b"ascii"] for words in header)
    return (b"".join(b" ".join(words) + b"\n" for words in header) + b"end_header\n"
            + (clean_ply_rows(body[0], elements[:2]) if is_text else body[0]))


def clean_ply_rows(body: bytes, elements: list[tuple[bytes, int, list[bool]]]) -> bytes:
    """Checks the rows of a text PLY file. Each item of `elements` holds a PLY element's name, its
    number of rows, and whether each of its properties is a list."""
    rows = [line for line in lines_of(body) if line]
    remaining = iter(rows)
    for name, count, properties in elements:
        for number in range(count):
            values = [float(word) for word in next(remaining, b"").split()]
            used = 0
            for is_list in properties:
                used += 1 + (int(values[used]) if is_list and used < len(values) else 0)
            if used > len(values):
                raise ValueError(f"{to_text(name)} {number} of {count} is incomplete")
    return b"\n".join([*rows, b""])
