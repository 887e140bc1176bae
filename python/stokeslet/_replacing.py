"""Replaces files through temporary copies, so that a failed write leaves the old files intact."""

import contextlib
import errno
import os
import shutil
from collections.abc import Iterator, Sequence
from tempfile import TemporaryDirectory


@contextlib.contextmanager
def replacing(paths: Sequence[str]) -> Iterator[list[str]]:
    """Yields a temporary name for each path. When all are written, they replace the paths in order.

    A replaced file keeps its mode, and a link keeps its target. Errors name the last path.
    """
    targets = [os.path.realpath(path) for path in paths]
    try:
        if any(map(os.path.isdir, targets)):
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
        with contextlib.ExitStack() as stack:
            folders = [os.path.dirname(target) for target in targets]
            scratch = {folder: stack.enter_context(TemporaryDirectory(".part", ".", folder))
                       for folder in set(folders)}
            staged = [os.path.join(scratch[folder], os.path.basename(path))
                      for path, folder in zip(paths, folders)]
            yield staged
            for new, target in zip(staged, targets):
                with contextlib.suppress(FileNotFoundError):
                    shutil.copymode(target, new)
            for new, target in zip(staged, targets):
                os.replace(new, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, paths[-1]) from None
