"""Times curved elements through the plugin, and plots error against time for each method."""

import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from paraview import simple as pv
from vtkmodules.vtkCommonCore import vtkLogger

STOKES = 6 * math.pi
SPHEROID = 32.56491176833
# Mitchell et al., arXiv:2102.01791.
TORUS = 0.78430791 * STOKES * 1.1
# For each gap, the drag toward a plane wall and toward a second sphere, from Brenner's series,
# divided by the Stokes drag.
GAPS = {0.1: (11.45915720, 7.413297607), 0.01: (101.8961723, 53.42229365),
        0.001: (1002.353327, 504.4546321)}
MESHER = """
import gmsh, sys
gmsh.initialize()
gmsh.option.setNumber("General.Verbosity", 1)
occ = gmsh.model.occ
{solid}
occ.synchronize()
gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", {cells})
gmsh.option.setNumber("Mesh.RecombineAll", {quads})
gmsh.model.mesh.generate(2)
gmsh.model.mesh.setOrder(6)
gmsh.write(sys.argv[1])
"""


def timed(inputs: list[Any], axis: int, drag: float, **settings: Any) -> tuple[float, float, Any]:
    """Returns the best time, the error of the first body's drag, and the table's field data."""
    for source in inputs:
        source.UpdatePipeline()
    best, spent, turns = math.inf, 0.0, 0
    while turns < 7 and spent < 3:
        solved = pv.StokesSolve(Input=inputs, **{"TargetAccuracy": 0, **settings})
        start = time.perf_counter()
        solved.UpdatePipeline()
        seconds = time.perf_counter() - start
        best, spent, turns = min(best, seconds), spent + seconds, turns + 1
        table = pv.servermanager.Fetch(solved, idx=1)
        pv.Delete(solved)
    force = table.GetColumnByName("Force").GetTuple(0)[axis]
    return best, abs(abs(force) / drag - 1), table.GetFieldData()


def meshed(folder: str, name: str, solid: str, cells: int, quads: int) -> Any:
    """Meshes a solid with Gmsh. `cells` is the number of elements per 2π of curvature."""
    path = f"{folder}/{name}.msh"
    script = MESHER.format(solid=solid, cells=cells, quads=quads)
    subprocess.run(["/usr/bin/python3", "-c", script, path], check=True)
    return pv.StokesGmshReader(FileName=path)


def print_rows(folder: str) -> None:
    unit = timed([pv.StokesSphere(Frequency=24)], 0, STOKES, Method="Linear", EstimateError=0)[0]
    print(f"\nT = {unit:.3g} s\n\n| Drag of | Target | Error | Cells | Time | In T |\n"
          "|---|---|---|---|---|---|")

    def row(name: str, inputs: list[Any], axis: int, drag: float, target: float,
            **settings: Any) -> None:
        seconds, error, data = timed(inputs, axis, drag, TargetAccuracy=target, **settings)
        cells = data.GetArray("CurvedCells").GetValue(0)
        print(f"| {name} | {target:.0e} | {error:.1e} | {cells:.0f} | {seconds:.3g} s "
              f"| {seconds / unit:.3g} |".replace("e-0", "e-"), flush=True)

    for name, source, drag in (("Sphere", pv.StokesSphere(), STOKES),
                               ("Spheroid", pv.StokesEllipsoid(Radii=[1, 1, 3]), SPHEROID)):
        for target in (1e-4, 1e-7, 1e-10):
            row(name, [source], 0, drag, target)
    spheroid = meshed(folder, "spheroid",
                      "occ.dilate([(3, occ.addSphere(0, 0, 0, 1))], 0, 0, 0, 1, 1, 3)", 8, 0)
    torus = meshed(folder, "torus", "occ.addTorus(0, 0, 0, 1, 0.1)", 5, 1)
    for target in (1e-4, 1e-7):
        row("Spheroid from Gmsh", [spheroid], 0, SPHEROID, target)
        row("Torus from Gmsh", [torus], 2, TORUS, target, Velocity=[0, 0, 1])
    for gap, (at_wall, between) in GAPS.items():
        upper = pv.StokesBody(Input=pv.StokesSphere(Center=[0, 0, 1 + gap]), Velocity=[0, 0, -1])
        lower = pv.StokesBody(Input=pv.StokesSphere(Center=[0, 0, -1]), Velocity=[0, 0, 1])
        row(f"Sphere {gap} from a wall", [upper], 2, at_wall * STOKES, 1e-4, Wall=1)
        row(f"Two spheres {gap} apart", [upper, lower], 2, between * STOKES, 1e-4)
    row("Cube of 12 triangles", [pv.Box()], 0, 12.717, 2e-4)
    disk = pv.Disk(InnerRadius=0, OuterRadius=1, CircumferentialResolution=32)
    row("Disk of 32 triangles", [disk], 2, 16, 1e-4, Velocity=[0, 0, 1])


def plot(path: Path) -> None:
    def curve(runs: list[tuple[int, dict[str, Any]]]) -> list[tuple[float, float]]:
        return [timed([pv.StokesEllipsoid(Radii=[1, 1, 3], Frequency=frequency)], 0, SPHEROID,
                      **settings)[:2] for frequency, settings in runs]

    curves = {}
    for method in ("Points", "Quadrature", "Constant", "Linear", "Flat"):
        dense = method not in ("Linear", "Flat")
        curves[method] = curve([
            (frequency, {"Method": method, "EstimateError": 0,
                         "Regularization": {"Points": 0.6, "Quadrature": 0.1}.get(method, 0)
                         / frequency})
            for frequency in ((3, 5, 8, 11) if dense else (4, 8, 16, 32, 64))])
    curves["Curved, Degree 2"] = curve([
        (frequency, {"Method": "Curved", "Degree": 2, "EstimateError": 0, "Tolerance": 1e-8})
        for frequency in (3, 5, 8)])
    curves["Curved, by TargetAccuracy"] = curve([
        (8, {"TargetAccuracy": 10.0 ** -digits}) for digits in (2, 4, 7, 10)])
    figure = Figure(figsize=(7, 4.6), layout="constrained")
    axes = figure.subplots()
    for label, points in curves.items():
        axes.loglog(*zip(*points), "o-", label=label, markersize=4)
    axes.set(xlabel="Seconds", ylabel="Relative error of the drag")
    axes.grid(color="0.92")
    axes.legend(fontsize=8)
    figure.savefig(path, dpi=90, metadata={"Software": None})


pv.LoadPlugin(sys.argv[1], ns=vars(pv))
vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)
with tempfile.TemporaryDirectory() as scratch:
    print_rows(scratch)
plot(Path(__file__).parents[1] / "docs" / "images" / "error_against_time.png")
