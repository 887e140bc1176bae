"""Flat channels as CAD programs export them: unwelded, with few triangles, long and thin."""

from pathlib import Path
from typing import Any

import numpy as np

Solids = dict[str, list[Any]]


def serpentine(runs: int, run: float, radius: float = 150, facets: int = 12) -> Any:
    """Rows of x, y and heading, on straight runs along x that half turns join."""
    rows = [(0.0, 0.0, 0.0)]
    for r in range(runs - 1):
        for angle in np.linspace(0, np.pi, facets + 1):
            x, y = radius * np.sin(angle), radius * (2 * r + 1 - np.cos(angle))
            rows.append((run + x, y, angle) if r % 2 == 0 else (-x, y, np.pi - angle))
    return np.array([*rows, (run * (runs % 2), 2 * (runs - 1) * radius, rows[-1][2])])


def banks(middle: Any, width: float = 100) -> tuple[Any, Any]:
    """The left one and the right one."""
    aside = width / 2 * np.column_stack([-np.sin(middle[:, 2]), np.cos(middle[:, 2])])
    return middle[:, :2] + aside, middle[:, :2] - aside


def band(low: Any, high: Any) -> list[Any]:
    """The triangles between two rows of points."""
    return [corners for i in range(len(low) - 1)
            for corners in ((low[i], low[i + 1], high[i + 1]), (low[i], high[i + 1], high[i]))]


def ears(outline: Any) -> list[tuple[int, int, int]]:
    """Cuts an anticlockwise polygon into triangles, with no care for their shapes."""
    def is_clear(a: int, b: int, c: int) -> bool:
        sides = [np.cross(outline[q] - outline[p], outline - outline[p])
                 for p, q in ((a, b), (b, c), (c, a))]
        return int(np.sum(np.min(sides, axis=0) > -1e-6)) == 3

    left, cut, k = list(range(len(outline))), [], 0
    while len(left) > 2:
        a, b, c = (left[(k + step) % len(left)] for step in (-1, 0, 1))
        if np.cross(outline[b] - outline[a], outline[c] - outline[b]) > 1e-6 and is_clear(a, b, c):
            cut.append((a, b, c))
            left.remove(b)
        k = (k + 1) % len(left)
    return cut


def extruded(outline: Any, height: float, ends: dict[str, int]) -> Solids:
    """`ends` names the sides, by their first points, that are to be solids of their own."""
    closed = np.vstack([outline, outline[:1]])
    low, high = (np.column_stack([closed, np.full(len(closed), z)]) for z in (0, height))
    sides = band(low, high)
    walls = [corners for i, corners in enumerate(sides) if i // 2 not in ends.values()]
    for a, b, c in ears(outline):
        walls += [(high[a], high[b], high[c]), (low[a], low[c], low[b])]
    return {"walls": walls, **{name: sides[2 * i:2 * i + 2] for name, i in ends.items()}}


def write_stl(path: Path, solids: Solids) -> None:
    lines = []
    for name, triangles in solids.items():
        lines.append(f"solid {name}")
        for a, b, c in triangles:
            normal = np.cross(b - a, c - a)
            rows = [" ".join(f"{x:.6f}" for x in row)
                    for row in (normal / np.linalg.norm(normal), a, b, c)]
            lines += [f"facet normal {rows[0]}", "outer loop",
                      *(f"vertex {row}" for row in rows[1:]), "endloop", "endfacet"]
        lines.append(f"endsolid {name}")
    path.write_text("\n".join(lines) + "\n")
