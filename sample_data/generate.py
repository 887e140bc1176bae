"""Writes the sample meshes beside this script. Run it with pvpython, after scripts/build."""

import sys
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple as pv

HERE = Path(__file__).resolve().parent

PACKED = {"DataMode": "Binary", "CompressorType": "ZLib"}


def sphere() -> Any:
    """With the velocity and the traction of unit speed along x, and a squirmer's slip."""
    return pv.StokesSquirmer(Input=pv.StokesExactSolution(Input=pv.StokesSphere(Frequency=6)))


def red_blood_cell() -> Any:
    """Evans and Fung's resting shape, in micrometres."""
    r2 = "(coordsX^2 + coordsY^2)"
    height = f"coordsZ * (0.81 + 7.83 * {r2} - 4.39 * {r2}^2) / 2"
    shape = pv.Calculator(Input=pv.StokesSphere(Frequency=20), CoordinateResults=1,
                          Function=f"3.91 * (coordsX * iHat + coordsY * jHat) + {height} * kHat")
    return pv.StokesRemesh(Input=shape, EdgeLength=0.45, FeatureAngle=60)


def helical_swimmer() -> Any:
    """A head and a tail, as two pieces of one rigid body along z."""
    head = pv.StokesEllipsoid(Frequency=5, Radii=[0.5, 0.5, 0.8], Center=[0, 0, -0.9])
    return pv.AppendGeometry(Input=[head, pv.StokesHelix(Radius=0.35, TubeRadius=0.1)])


def write_nut(path: Path) -> None:
    """As CAD programs export it: unwelded, with long thin triangles."""
    angles = np.arange(25) * np.pi / 12
    around = np.column_stack([np.cos(angles), np.sin(angles)])
    hexagon = 5 * around / np.cos(angles % (np.pi / 3) - np.pi / 6)[:, None]
    rings = [np.column_stack([outline, np.full(25, z)])
             for outline, z in ((hexagon, 0), (hexagon, 4), (3 * around, 4), (3 * around, 0))]
    lines = ["solid nut"]
    for low, high in zip(rings, rings[1:] + rings[:1]):
        for i in range(24):
            for a, b, c in ((low[i], low[i + 1], high[i + 1]), (low[i], high[i + 1], high[i])):
                normal = np.cross(b - a, c - a)
                rows = [" ".join(f"{x:.6f}" for x in row)
                        for row in (normal / np.linalg.norm(normal), a, b, c)]
                lines += [f"facet normal {rows[0]}", "outer loop",
                          *(f"vertex {row}" for row in rows[1:]), "endloop", "endfacet"]
    path.write_text("\n".join(lines + ["endsolid nut\n"]))


def main(folder: Path) -> None:
    sys.path.insert(0, str(HERE.parent / "examples"))
    from common import load_plugin
    load_plugin()
    pv.SaveData(str(folder / "sphere.vtp"), sphere(), **PACKED)
    pv.SaveData(str(folder / "red_blood_cell.stl"), red_blood_cell())
    pv.SaveData(str(folder / "helical_swimmer.vtp"), helical_swimmer(), **PACKED)
    write_nut(folder / "nut.stl")


if __name__ == "__main__":
    main(HERE)
