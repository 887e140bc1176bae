"""Writes tables between the markers of a Markdown page, and plots beside it."""

import re
from pathlib import Path
from typing import Any, Sequence

from matplotlib.figure import Figure

DOCS = Path(__file__).resolve().parents[2] / "docs"


def write_table(name: str, header: Sequence[str], rows: Sequence[Sequence[Any]],
                file: str = "validation.md") -> None:
    lines = [header, ["---"] * len(header), *rows]
    table = "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)
    page = DOCS / file
    text, found = re.subn(f"(<!-- {name} -->\n).*?(<!-- end -->)",
                          rf"\g<1>{table}\g<2>", page.read_text(), flags=re.S)
    if found != 1:
        raise ValueError(f"{page} has no single place for the table '{name}'")
    page.write_text(text)


def write_plots(name: str, plots: Sequence[tuple[str, str, dict[str, tuple[Any, Any]]]]) -> None:
    """Each plot is a title, a label for x, and its curves by name, all on log scales."""
    figure = Figure(figsize=(4 * len(plots), 3.4), layout="constrained")
    for axes, (title, across, curves) in zip(figure.subplots(1, len(plots)), plots):
        for label, (x, y) in curves.items():
            axes.loglog(x, y, "k:" if label == "h²" else "o-", label=label, markersize=3)
        axes.set(title=title, xlabel=across)
        axes.tick_params(axis="x", which="minor", labelbottom=False)
        axes.legend(fontsize=8)
    figure.savefig(DOCS / "images" / f"{name}.png", dpi=80, metadata={"Software": None})
