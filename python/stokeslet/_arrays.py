"""Validates and converts the arrays, texts and paths that users give."""

import os
import reprlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import InputError

Array = NDArray[Any]
Arrays = dict[str, Any]
Path = str | os.PathLike[str]


def to_bytes(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def to_text(raw: bytes) -> str:
    return raw.decode(errors="surrogateescape")


def is_text(value: Any) -> bool:
    if isinstance(value, (list, tuple)):
        return bool(value) and all(isinstance(item, str) for item in value)
    return isinstance(value, str) or (isinstance(value, np.ndarray) and value.dtype.kind == "U")


def numbers(value: Any, name: str) -> Array:
    """Converts to an array of real numbers, of any shape and dtype. Masked entries become NaN."""
    try:
        array: Array = np.asarray(value)
    except (ValueError, TypeError) as error:
        raise InputError(f"{name} is no regular array. Give rows of one length.") from error
    if array.dtype.kind not in "fiub":
        raise InputError(f"{name} is {reprlib.repr(value)}. Give real numbers.")
    mask = getattr(value, "mask", False) if hasattr(value, "filled") else False
    return np.where(mask, np.nan, array) if np.any(mask) else array


def shape_text(array: Array) -> str:
    return " × ".join(map(str, array.shape)) + " numbers" if array.ndim else "one number"


def vectors(value: Any, name: str) -> Array:
    """Returns a copy as an n × 3 array of finite float64 values."""
    array = numbers(value, name)
    if array.ndim != 2 or array.shape[1] != 3:
        raise InputError(f"{name} is {shape_text(array)}. Give n × 3: a row of x, y and z each.")
    with np.errstate(all="ignore"):
        array = np.array(array, dtype=float, order="C")
    if not np.isfinite(array).all():
        row = np.flatnonzero(~np.isfinite(array).all(axis=1))[0]
        raise InputError(f"{name} is not finite in row {row}. Replace its NaN and infinite values.")
    return array


def indices(value: Any, name: str, end: int) -> Array:
    """Returns a copy as integers, which must be at least 0 and less than `end`."""
    array = numbers(value, name)
    if array.dtype.kind == "b" or (array.dtype.kind == "f" and (array != np.floor(array)).any()):
        raise InputError(f"{name} has entries that are not whole numbers. Give indices.")
    if array.size and (array.min() < 0 or array.max() >= end):
        raise InputError(f"{name} has the index {array.min() if array.min() < 0 else array.max()}. "
                         f"Give indices from 0 to {end - 1}.")
    return array.astype(np.int64)


def path_text(path: Any) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)) or "\0" in os.fsdecode(path):
        raise InputError(f"{reprlib.repr(path)} is no file name. Give a string or a Path.")
    return os.fsdecode(path)
