"""Sets our figures beside the paper's and the exact ones, in docs/validation.md."""

from math import pi
from typing import Any

import numpy as np
from paraview import simple as pv

import bacterium
import bacterium_at_a_wall
import common
import duct
import gyroid
import jeffery_orbit
import linear_against_constant
import sedimenting_helix
import settling_cloud
import sphere
import sphere_pack
import spheroid
import squirmer
import squirmer_at_a_wall
from arc_sphere import arc_sphere
from common import column
from page import DOCS, write_plots, write_table

FREQUENCIES = [3, 6, 12, 24]
SMALL = [1e-1, 1e-2, 1e-4, 1e-8]
LARGE = [0.25, 0.1, 0.05, 0.01, 0.005, 0.001]
# Name: the study, its regularizations, the factor to the paper's unit, and the paper's rows.
TABLES: dict[str, tuple[dict[str, str], list[float], int, str]] = {
    "translating": ({"Problem": "Forward"}, SMALL, 1,
                    ".0532 .0285 .0257 .0257, .0351 .0093 .0064 .0064,"
                    ".0307 .0046 .0016 .0016, .0296 .0034 .0004 .0004"),
    "points": ({"Problem": "Forward", "Method": "Points"}, LARGE, 1,
               ".0927 .0271 .1736 1.4377 3.0192 15.6719, .0764 .0310 .0203 .3456 .7570 4.0484,"
               ".0711 .0309 .0142 .0730 .1767 1.0079, .0698 .0297 .0153 .0113 .0371 .2454"),
    "rotating": ({"Problem": "Forward", "Reference": "Rotating Sphere"}, SMALL, 1,
                 ".0958 .0438 .0381 .0380, .0697 .0154 .0094 .0094,"
                 ".0632 .0084 .0024 .0023, .0616 .0067 .0006 .0006"),
    "constant": ({"Problem": "Forward", "Reference": "Rotating Sphere", "Method": "Constant"},
                 SMALL, 1, ".1062 .0551 .0495 .0495, .0722 .0182 .0123 .0122,"
                 ".0638 .0091 .0031 .0030, .0617 .0069 .0008 .0007"),
    "drag": ({}, SMALL, 100, "1.9149 .6850 .9408 .9434, 2.5969 .0103 .2413 .2438,"
             "2.7792 .1915 .0597 .0622, 2.8262 .2380 .0132 .0157"),
}


def study(name: str, frequencies: list[int], epsilons: list[float], **properties: Any) -> Any:
    """A row for each frequency and a column for each regularization."""
    runs = pv.StokesConvergence(Frequencies=frequencies, Regularizations=epsilons, **properties)
    values = column(runs, name, 0).reshape(len(epsilons), -1).T.copy()
    pv.Delete(runs)
    return values


def sphere_table(name: str, epsilons: list[float], cells: list[list[str]]) -> None:
    write_table(name, ["Triangles", *(f"ε = {epsilon:g}" for epsilon in epsilons)],
                [[20 * f * f, *row] for f, row in zip(FREQUENCIES, cells)])


def beside(ours: Any, printed: str) -> list[list[str]]:
    return [[f"{value:.4f} ({float(theirs):.4f})" for value, theirs in zip(row, line.split())]
            for row, line in zip(ours, printed.split(","))]


def points_error_on(mesh: Any, epsilon: float) -> float:
    return common.norm(pv.StokesError(Input=pv.StokesForward(
        Input=pv.StokesExactSolution(Input=mesh), ForceDensity=["POINTS", "ExactForceDensity"],
        Method="Points", Regularization=epsilon)))


def papers_tables() -> None:
    for name, (properties, epsilons, factor, printed) in TABLES.items():
        ours = factor * study("Error", FREQUENCIES, epsilons, Tolerance=1e-7, **properties)
        sphere_table(name, epsilons, beside(ours, printed))
    on_arcs = [[points_error_on(mesh, e) for e in LARGE] for mesh in map(arc_sphere, FREQUENCIES)]
    sphere_table("arcs", LARGE, beside(on_arcs, TABLES["points"][3]))
    torque = study("Error", FREQUENCIES, SMALL, Tolerance=1e-7, Reference="Rotating Sphere")
    sphere_table("torque", SMALL, [[f"{100 * value:.4f}" for value in row] for row in torque])


def condition_numbers() -> None:
    rows = []
    for method, f, printed in (("Linear", 3, "390"), ("Linear", 6, "3020"),
                               ("Constant", 3, "9e14"), ("Constant", 6, "4e16")):
        runs = pv.StokesConvergence(Frequencies=[f], Regularizations=[1e-4], Method=method,
                                    Problem="Forward", ComputeConditionNumber=1)
        ours = (column(runs, name, 0)[0] for name in ("ConditionNumber", "DeflatedConditionNumber"))
        rows.append([method, 20 * f * f, printed, *(f"{value:.3g}" for value in ours)])
    write_table("condition", ["Method", "Triangles", "Paper", "Ours", "Without the null mode"],
                rows)


def plots() -> None:
    frequencies = [2, 3, 4, 6, 8, 12, 16]
    h = study("h", frequencies, [0], Problem="Forward")[:, 0]
    cases = ("Translating Sphere", "Rotating Sphere", "Rotating Spheroid", "Squirmer")
    guide = {"h²": (h, 0.04 * h ** 2)}
    by_case = [{case: (study("h", frequencies, [0], Reference=case, Problem="Forward"),
                       study("Error", frequencies, [0], Reference=case, Problem=problem))
                for case in cases} | guide for problem in ("Forward", "Inverse")]
    epsilons = list(np.logspace(-6, 0, 19))
    by_method = {method: (epsilons, study("Error", [9], epsilons, Problem="Forward", Method=method,
                                          Reference="Rotating Sphere")[0])
                 for method in ("Linear", "Constant", "Points", "Quadrature")}
    write_plots("convergence", [("Velocity from the exact density", "h", by_case[0]),
                                ("Drag, torque or swimming speed", "h", by_case[1]),
                                ("Rotating sphere, 1,620 triangles", "ε", by_method)])


def exact_values() -> None:
    def solve(**properties: Any) -> Any:
        return pv.StokesSolve(TargetAccuracy=0, **properties)

    def pair(f: int) -> float:
        bodies = [pv.StokesBody(Input=pv.StokesSphere(Frequency=f, Center=[x, 0, 0]),
                                Velocity=[-x / 1.25, 0, 0]) for x in (-1.25, 1.25)]
        return float(-column(solve(Input=bodies), "Force")[0, 0] / (6 * pi))

    def cavity(f: int) -> float:
        wall = pv.StokesBody(Input=pv.StokesSphere(Frequency=f, Radius=2), Motion="Fixed",
                             FluidSide="Inside")
        solved = solve(Input=[pv.StokesSphere(Frequency=f), wall])
        return float(-column(solved, "Force")[0, 0] / (6 * pi))

    def drag(mesh: Any) -> float:
        return float(-column(solve(Input=mesh), "Force")[0, 0])

    def power(f: int) -> float:
        solved = solve(Input=pv.StokesSquirmer(Input=pv.StokesSphere(Frequency=f)),
                       Motion="Free", SurfaceVelocity=["POINTS", "Slip"])
        return float(column(solved, "Power")[0] / pi)

    cases: list[tuple[str, float, Any]] = [
        ("3:1 spheroid, drag across (Oberbeck)", 32.564912,
         lambda f: drag(pv.StokesEllipsoid(Frequency=f, Grading=1))),
        ("Unit cube, drag, graded mesh", 12.717,
         lambda f: drag(pv.StokesBox(EdgeLength=1 / f, Grading=1))),
        ("Spheres approaching, 2.5 apart, drag / 6π (Brenner)", 2.7724187, pair),
        ("Sphere in a cavity of radius 2, drag / 6π", 7.2941176, cavity),
        ("Squirmer, power / π", 12, power)]
    write_table("exact", ["Case", "Exact", "Error at size 4", "8", "16"],
                [[name, exact, *(f"{100 * (value(f) / exact - 1):+.3f}%" for f in (4, 8, 16))]
                 for name, exact, value in cases])


def wall_values() -> None:
    rows = []
    for distance, exact in ((1.1, (11.459157, 2.264303, 1.454851)),
                            (1.5, (3.205390, 1.595707, 1.110496)),
                            (2, (2.125536, 1.382752, 1.041784))):
        found = [column(pv.StokesResistance(Input=pv.StokesSphere(Frequency=size), Wall=1,
                                            WallOrigin=[0, 0, -distance], EstimateError=0),
                        "Resistance", 0)[0] for size in (6, 12, 24)]
        for value, (name, entry, unit) in zip(exact, (
                ("Toward it / 6π", 14, 6), ("Along it / 6π", 0, 6), ("Rolling / 8π", 28, 8))):
            rows.append([distance, name, value,
                         *(f"{matrix[entry] / (unit * pi * value) - 1:+.3%}" for matrix in found)])
    write_table("wall", ["Distance", "Resistance", "Exact", "Error at size 6", "12", "24"], rows)


def examples() -> None:
    rows = []
    for example in (sphere, linear_against_constant, spheroid, squirmer, duct, sedimenting_helix,
                    jeffery_orbit, squirmer_at_a_wall, bacterium, bacterium_at_a_wall,
                    settling_cloud, sphere_pack, gyroid):
        name = example.__name__
        view = pv.CreateRenderView(ViewSize=[600, 420])
        figures = example.study()
        pv.GetAnimationScene().GoToLast()
        pv.SaveScreenshot(str(DOCS / "images" / f"{name}.png"), view)
        for _, source in sorted(pv.GetSources().items(), key=lambda item: -int(item[0][1])):
            pv.Delete(source)
        pv.Delete(view)
        rows.append([f"[{name}.py](../examples/{name}.py)",
                     f'<img src="images/{name}.png" width="300">',
                     "<br>".join(f"{key}: {value:.4g}" for key, value in figures.items())])
    write_table("examples", ["Script", "Picture", "Prints"], rows)


common.load_plugin()
for part in (examples, papers_tables, condition_numbers, plots, exact_values, wall_values):
    print(part.__name__, flush=True)
    part()
