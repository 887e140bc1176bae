"""Failures and doubts."""

import os
import sys
import warnings
from types import FrameType


class InputError(ValueError):
    """The input is wrong. The text names the cause and the remedy."""


class SolveError(RuntimeError):
    """The input is well formed, but could not be solved or does not fit in memory."""


class StokesWarning(UserWarning):
    """There is a result, and a reason to doubt it."""


def warn(text: str) -> None:
    """Blames the user's own line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, StokesWarning, stacklevel=level)
