"""Calls the C++ core: packs its arrays, reports its progress, and converts its messages."""

import re
import threading
from collections.abc import Callable, Mapping
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np

from . import _core
from ._arrays import Array, Arrays, is_text, numbers
from ._progress import Bar, is_watched
from ._settings import spelled
from .errors import InputError, SolveError, warn

#: Whether to show a progress bar, or a callback that receives the fraction done. None shows a bar
#: only in a terminal or a notebook.
Progress = bool | Callable[[float], object] | None
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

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


def reworded(text: str) -> str:
    """Rewords a message of the core for Python."""
    for old, new in PHRASES.items():
        text = text.replace(old, new)
    return spelled(re.sub(r"Stokes (Remesh|Solve|Permeability|Ellipsoid)\b",
                          lambda found: f"stokeslet.{found[1].lower()}", text))


def packed(value: Any, name: str) -> Array:
    """Returns numbers as the core takes them: a contiguous table of float64."""
    array = np.atleast_1d(numbers(value, name))
    width = int(np.prod(array.shape[1:]))
    if width == 0:
        raise InputError(f"The array '{name}' has empty rows. Give numbers in each.")
    with np.errstate(all="ignore"):
        return np.require(array.reshape(-1, width), float, ["C", "A", "E"])


def pack(arrays: Mapping[str, Any]) -> Arrays:
    return {name: [*map(str, np.ravel(value))] if is_text(value) else packed(value, name)
            for name, value in arrays.items()}


def calling(task: Callable[Concatenate[_core.Call, Arguments], Result],
            kept: _core.Kept | None = None, threads: int | None = None,
            progress: Progress = None) -> Callable[Arguments, Result]:
    """Returns a function that runs a task of the core, and then raises its error or issues its
    warnings."""
    if threads is not None and not (isinstance(threads, (int, np.integer))
                                    and 1 <= threads <= MOST_THREADS):
        raise InputError(f"threads is {threads!r}. Give a whole number from 1 to {MOST_THREADS}.")

    def run(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        on_main = threading.current_thread() is threading.main_thread()
        bar = Bar(task.__name__)
        report: Callable[[float], object] | None = None
        if callable(progress):
            report = progress
        elif progress or (progress is None and on_main and is_watched()):
            report = bar
        elif on_main:
            # A trivial callback lets Python check for Ctrl-C whenever the core reports progress.
            report = float
        call = _core.Call(kept or _core.Kept(), int(threads or 0), report)
        try:
            result = task(call, *arguments, **keywords)
        except _core.InputError as error:
            raise InputError(reworded(str(error))) from None
        except _core.SolveError as error:
            raise SolveError(reworded(str(error))) from None
        finally:
            bar.close()
        for text in call.warnings():
            warn(reworded(text))
        return result
    return run
