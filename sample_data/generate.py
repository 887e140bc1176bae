"""Writes the sample meshes beside this script. Run it with pvpython, after scripts/build."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple as pv

HERE = Path(__file__).resolve().parent

sys.path.insert(0, str(HERE))
from extrusion import band, banks, extruded, serpentine, write_stl  # noqa: E402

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
    walls = [corners for low, high in zip(rings, rings[1:] + rings[:1])
             for corners in band(low, high)]
    write_stl(path, {"nut": walls})


def write_chip(path: Path) -> None:
    """A T-junction and a serpentine of 100 x 50 micrometres, as a solid with named ports."""
    middle = serpentine(5, 1500)
    middle[0, 0] = -250
    left, right = banks(middle)
    outline = np.array([*right, *left[::-1], (-250, 600), (-350, 600), (-350, -600), (-250, -600)])
    n = len(middle)
    ends = {"inlet_a": 2 * n + 2, "inlet_b": 2 * n, "outlet": n - 1}
    write_stl(path, extruded(outline, 50, ends))


def main(folder: Path) -> None:
    sys.path.insert(0, str(HERE.parent / "examples"))
    from common import load_plugin
    load_plugin()
    pv.SaveData(str(folder / "sphere.vtp"), sphere(), **PACKED)
    pv.SaveData(str(folder / "red_blood_cell.stl"), red_blood_cell())
    pv.SaveData(str(folder / "helical_swimmer.vtp"), helical_swimmer(), **PACKED)
    write_nut(folder / "nut.stl")
    write_chip(folder / "chip.stl")
    subprocess.run(["/usr/bin/python3", "-B", HERE / "bifurcation.py", folder / "bifurcation.stl"],
                   check=True)


if __name__ == "__main__":
    main(HERE)
