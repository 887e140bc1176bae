"""Moves the appended data of a VTK XML file into its arrays.

The VTK of Debian 12 cannot read appended data with that system's current Expat. The ParaView plugin
embeds this module too, so it imports only the standard library.
"""

import base64
import struct
from xml.etree import ElementTree


def inlined(content: bytes) -> bytes:
    """Returns the same file with its appended data moved inline. No value changes."""
    head, appended, rest = content.partition(b"<AppendedData")
    if not appended:
        return content
    tag, _, data = rest.rpartition(b"</AppendedData>")[0].partition(b"_")
    if not tag:
        raise ValueError("The file is cut short. Copy or save it again.")
    root = ElementTree.fromstring(head + b"</VTKFile>")
    arrays = root.findall(".//*[@format='appended']")
    starts = sorted({int(array.attrib["offset"]) for array in arrays})
    ends = dict(zip(starts, [*starts[1:], len(data)]))
    for array in arrays:
        start = int(array.attrib.pop("offset"))
        block = data[start:ends[start]]
        array.text = (encoded(block, root.attrib) if b"raw" in tag else block).decode()
        array.set("format", "binary")
    return ElementTree.tostring(root) + b"\n"


def encoded(block: bytes, layout: dict[str, str]) -> bytes:
    word = struct.Struct((">" if layout.get("byte_order") == "BigEndian" else "<") +
                         ("Q" if layout.get("header_type") == "UInt64" else "I"))
    # The table of block sizes that precedes compressed data is base64-encoded separately.
    table = word.size * (3 + word.unpack_from(block)[0]) if layout.get("compressor") else 0
    return base64.b64encode(block[:table]) + base64.b64encode(block[table:])
