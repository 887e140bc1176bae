"""Helpers for pvpython: raise exceptions when Stokes filters fail, and make VTK files portable."""

import functools
from pathlib import Path
from typing import Any, Callable

from _stokeslet_inline_xml import inlined
from paraview import servermanager


class FilterError(RuntimeError):
    """A Stokes filter has failed. The message names the filter, the cause and the remedy."""


def check(source: Any) -> Any:
    """Updates and returns a source. Raises FilterError if it or an upstream Stokes filter fails."""
    source.UpdatePipeline()
    _raise_first_failure(source.SMProxy, set())
    return source


def raise_on_failure() -> None:
    """Makes UpdatePipeline, Fetch and SaveData raise FilterError if a Stokes filter fails."""
    _wrap(servermanager.SourceProxy, "UpdatePipeline")
    _wrap(servermanager, "Fetch")


def copy_inline(source: str | Path, target: str | Path) -> str:
    """Copies a .vtp or .vtu with its arrays inline, which a ParaView 5.11 with a new Expat needs.

    No value changes. Returns the name of the copy, which must not exist yet.
    """
    content = inlined(Path(source).read_bytes())
    with open(target, "xb") as copy:
        copy.write(content)
    return str(target)


def _wrap(owner: Any, name: str) -> None:
    plain: Callable[..., Any] = getattr(owner, name)
    if hasattr(plain, "raises_stokes_error"):
        return

    @functools.wraps(plain)
    def checked(source: Any, *arguments: Any, **options: Any) -> Any:
        result = plain(source, *arguments, **options)
        _raise_first_failure(source.SMProxy, set())
        return result

    setattr(checked, "raises_stokes_error", True)
    setattr(owner, name, checked)


def _raise_first_failure(proxy: Any, seen: set[str]) -> None:
    if proxy is None or proxy.GetGlobalIDAsString() in seen:
        return
    seen.add(proxy.GetGlobalIDAsString())
    for i in range(proxy.GetNumberOfProducers()):
        _raise_first_failure(proxy.GetProducerProxy(i), seen)
    failure = proxy.GetProperty("Failure")
    if failure is not None and proxy.GetXMLName().startswith("Stokes"):
        proxy.UpdatePropertyInformation(failure)
        if failure.GetElement(0):
            raise FilterError(f"{proxy.GetXMLName()}: {failure.GetElement(0)}")
