from collections.abc import Callable
from typing import Any

version: str

class Numbers:
    """A table of float64, by the buffer protocol."""
    @property
    def whole(self) -> bool: ...

class Kept:
    def __init__(self) -> None: ...

def run(task: str, inputs: list[list[dict[bytes, Any]]], settings: dict[bytes, Any], kept: Kept,
        threads: int, report: Callable[[float], object] | None, /
        ) -> tuple[int, bytes, list[list[dict[bytes, Numbers | list[bytes]]]], list[bytes]]: ...
