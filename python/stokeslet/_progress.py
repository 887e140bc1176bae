"""A progress bar for terminals and notebooks."""

import sys
import time

QUIET_SECONDS = 1.0
WIDTH = 30


def is_watched() -> bool:
    """Whether stderr goes to a terminal or a notebook. False in a multiprocessing worker."""
    pool = sys.modules.get("multiprocessing")
    if sys.stderr is None or (pool and pool.parent_process()):
        return False
    return "ipykernel" in sys.modules or sys.stderr.isatty()


class Bar:
    """A progress bar on stderr. It appears after `QUIET_SECONDS`, and is erased on closing."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.start = time.monotonic()
        self.line = ""

    def __call__(self, fraction: float) -> None:
        seconds = time.monotonic() - self.start
        line = (f"{self.title} [{'#' * round(WIDTH * fraction):<{WIDTH}}] {fraction:4.0%} "
                f"{int(seconds // 60)}:{int(seconds % 60):02}")
        if seconds > QUIET_SECONDS and line != self.line:
            self.line = line
            print("\r" + line, end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.line:
            print("\r" + " " * len(self.line), end="\r", file=sys.stderr, flush=True)
