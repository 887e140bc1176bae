"""The single entry point to the C++ core: converts arrays, messages and errors."""

import re
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _core, _settings
from ._arrays import numbers
from ._progress import Bar, is_watched
from .errors import InputError, SolveError, warn

#: Whether to show a progress bar, or a callback that receives the fraction done. None shows a bar
#: only in a terminal or a notebook.
Progress = bool | Callable[[float], object] | None
Arrays = dict[str, Any]
MOST_THREADS = 1024

# The core's messages are worded for ParaView. These replacements adapt them to Python.
PHRASES = {
    "Apply Stokes Channel after any filter that bends or cuts": "Bend or cut the mesh first",
    "Apply Stokes Channel to it last": "Give it to Channel last",
    "Apply Stokes Channel last": "Make the Channel last",
    "Connect the first output of a Stokes Solve or a Stokes Forward that succeeded":
        "Give a file that a flow was saved to",
    "Connect the solve itself": "Use the solve's own surface",
    ", with the Calculator say": "",
    "the plugin": "the package",
    "this plugin": "this package",
    "Stokes Channel": "Channel",
}
NAMES = {*_settings.BODY, *_settings.SOLVE, *_settings.RESISTANCE, *_settings.TRAJECTORY,
         "port_points", "port_array", "port_labels", "port_names", "flow_rates", "run_file",
         "edge_length", "volume_fraction", "number_of_bodies", "size_spread", "number_of_seeds",
         "maximum_length", "tube_radius", "points_round", "half_widths"}


class Data(NamedTuple):
    """A mesh or a table, as the core exchanges it. A table's columns are stored in `points`."""
    shape: Arrays
    points: Arrays
    cells: Arrays
    fields: Arrays


def reworded(text: str) -> str:
    """Rewords a message of the core for Python. Names in quotes or in paths are not changed."""
    for old, new in PHRASES.items():
        text = text.replace(old, new)
    text = re.sub(r"Stokes (Remesh|Solve|Permeability|Ellipsoid)\b",
                  lambda found: f"stokeslet.{found[1].lower()}", text)
    # A single capitalized word may be an ordinary word or an array's name, so it is converted only
    # after "set" or before "has no effect".
    words = r"(?<![\w'/.])(?:[A-Z][a-z]+){2,}|(?<=\b[Ss]et )[A-Z][a-z]+|^\w+(?= has no effect)"
    return re.sub(f"(?:{words})" + r"(?![\w'/]|\.\w)", lambda found: (
        name if (name := _settings.snake_case(found[0])) in NAMES else found[0]), text)


def to_bytes(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def to_text(raw: bytes) -> str:
    return raw.decode(errors="surrogateescape")


def is_text(value: Any) -> bool:
    if isinstance(value, (list, tuple)):
        return bool(value) and all(isinstance(item, str) for item in value)
    return isinstance(value, str) or (isinstance(value, np.ndarray) and value.dtype.kind == "U")


def pack(arrays: Mapping[str, Any]) -> dict[bytes, Any]:
    packed: dict[bytes, Any] = {}
    for name, value in arrays.items():
        if is_text(value):
            packed[to_bytes(name)] = [to_bytes(text) for text in np.ravel(value)]
            continue
        array = np.atleast_1d(numbers(value, _settings.snake_case(name)))
        width = int(np.prod(array.shape[1:]))
        if width == 0:
            raise InputError(f"The array '{name}' has empty rows. Give numbers in each.")
        with np.errstate(all="ignore"):
            packed[to_bytes(name)] = np.require(array.reshape(-1, width), float, ["C", "A", "E"])
    return packed


def unpack(arrays: dict[bytes, _core.Numbers | list[bytes]]) -> Arrays:
    found: Arrays = {}
    for name, value in arrays.items():
        if isinstance(value, list):
            found[to_text(name)] = [to_text(text) for text in value]
            continue
        array = np.asarray(value).astype(np.int64 if value.whole else float, copy=False)
        found[to_text(name)] = array[:, 0] if array.shape[1] == 1 else array
    return found


def call(task: str, inputs: Sequence[Data], settings: Mapping[str, Any],
         kept: _core.Kept | None = None, threads: int | None = None,
         progress: Progress = None) -> list[Data]:
    """Runs a task of the core without the GIL, then raises its error or issues its warnings."""
    if threads is not None and not (isinstance(threads, (int, np.integer))
                                    and 1 <= threads <= MOST_THREADS):
        raise InputError(f"threads is {threads!r}. Give a whole number from 1 to {MOST_THREADS}.")
    on_main = threading.current_thread() is threading.main_thread()
    bar = Bar(task)
    report: Callable[[float], object] | None = None
    if callable(progress):
        report = progress
    elif progress or (progress is None and on_main and is_watched()):
        report = bar
    elif on_main:
        # A trivial callback lets Python check for Ctrl-C whenever the core reports progress.
        report = float
    try:
        failure, text, outputs, doubts = _core.run(
            task, [[pack(arrays) for arrays in data] for data in inputs], pack(settings),
            kept or _core.Kept(), int(threads or 0), report)
    finally:
        bar.close()
    if failure:
        raise (InputError if failure == 1 else SolveError)(reworded(to_text(text)))
    for doubt in doubts:
        warn(reworded(to_text(doubt)))
    return [Data(*map(unpack, stores)) for stores in outputs]
