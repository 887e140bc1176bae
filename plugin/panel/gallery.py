"""Builds an example's pipeline in the GUI, from the text of its script."""

import sys
from types import ModuleType
from typing import Any

from paraview import simple as pv


def open_example(title: str, common_text: str, example_text: str) -> None:
    common = ModuleType("common")
    exec(common_text, vars(common))
    example: dict[str, Any] = {"__name__": "example"}
    # The user may have imported another module named `common`, which must be restored.
    theirs = sys.modules.get("common")
    sys.modules["common"] = common
    try:
        exec(example_text, example)
    finally:
        del sys.modules["common"]
        if theirs:
            sys.modules["common"] = theirs

    view = pv.GetActiveView()
    figures = example["study"]()
    last = common.shown_in(view)[0].Input
    lines = (f"{name}: {value:.4g}" for name, value in figures.items())
    pv.Show(pv.Text(Text="\n".join(lines), registrationName=title), view, FontSize=13,
            Justification="Left")
    pv.SetActiveSource(last)
