"""Times channels through the plugin: serpentines, and a bifurcation against finite elements."""

import json
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkLogger

HERE = Path(__file__).resolve().parent
SAMPLES = HERE.parent / "sample_data"
sys.path.insert(0, str(SAMPLES))
import extrusion  # noqa: E402

MESHER = """
import sys, time
import bifurcation
start = time.perf_counter()
bifurcation.build({size})
bifurcation.write_wall(sys.argv[1])
print(time.perf_counter() - start)
"""


def solved_ports(path: Path, channel: dict[str, Any], **settings: Any) -> tuple[float, Any, Any]:
    """Returns the seconds to read and solve, the ports' flow rates, and their error estimates."""
    start = time.perf_counter()
    solved = pv.StokesSolve(Input=pv.StokesChannel(Input=pv.OpenDataFile(str(path)), **channel),
                            **{"TargetAccuracy": 0, **settings})
    ports = pv.servermanager.Fetch(solved, idx=2)
    seconds = time.perf_counter() - start
    pv.Delete(solved)
    rates, estimates = (vtk_to_numpy(ports.GetColumnByName(name)).copy()
                        for name in ("FlowRate", "ErrorEstimate"))
    return seconds, rates, estimates


def unit_time() -> float:
    sphere = pv.StokesSphere(Frequency=24)
    sphere.UpdatePipeline()
    best = math.inf
    for _ in range(5):
        solved = pv.StokesSolve(Input=sphere, Method="Linear", EstimateError=0)
        start = time.perf_counter()
        solved.UpdatePipeline()
        best = min(best, time.perf_counter() - start)
        pv.Delete(solved)
    return best


def serpentines(folder: Path, unit: float) -> None:
    """Times serpentine channels. Each straight run with its bend is 2 mm long. The reference
    resistance is extrapolated linearly from solves of degree 5 with two and four runs."""
    def solve(runs: int, **settings: Any) -> tuple[float, float, float]:
        middle = extrusion.serpentine(runs, 2000 - 150 * math.pi)
        left, right = extrusion.banks(middle)
        ends = {"inlet": 2 * len(middle) - 1, "outlet": len(middle) - 1}
        path = folder / f"serpentine{runs}.stl"
        extrusion.write_stl(path, extrusion.extruded(np.array([*right, *left[::-1]]), 50, ends))
        seconds, rates, estimates = solved_ports(path, {"PortLabels": [1, 2]}, **settings)
        return seconds, 1 / rates[0], estimates[0]

    two, four = (solve(runs, Degree=5, Tolerance=1e-8)[1] for runs in (2, 4))
    print("| Serpentine | Degree | Error | Error estimate | Seconds | Over T |")
    print("|---" * 6 + "|")
    for runs, degree in ((10, 0), (100, 0), (10, 2)):
        seconds, resistance, estimate = solve(runs, Degree=degree)
        error = abs((two + (runs - 2) * (four - two) / 2) / resistance - 1)
        print(f"| {2 * runs} mm | {degree or 'chosen'} | {error:.2%} | {estimate:.2%} | "
              f"{seconds:.1f} | {seconds / unit:.1f} |", flush=True)


def taylor_hood(order: int, *sizes: float) -> list[Any]:
    done = subprocess.run(["/usr/bin/python3", "-B", HERE / "taylor_hood.py", str(order),
                           *map(str, sizes)], capture_output=True, text=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines() if line.startswith("{")]


def bifurcation(folder: Path) -> None:
    curved = taylor_hood(2, 0.8, 0.6, 0.4, 0.17)
    best = np.array(curved.pop()["rates"])
    print(f"\nFlow rates by the finest Taylor-Hood mesh: {best}\n")
    print("| Bifurcation | Mesh size | Worst error | Its estimate | Seconds |")
    print("|---|---|---|---|---|")
    for name, runs in (("curved", curved), ("straight", taylor_hood(1, 0.3, 0.17, 0.125))):
        for run in runs:
            print(f"| Taylor–Hood, {name} | {run['size']} | "
                  f"{np.abs(run['rates'] / best - 1).max():.2%} | | {run['seconds']:.2f} |")
    for size in (0.5, 0.3, 0.2):
        path = folder / f"bifurcation{size}.stl"
        meshing = float(subprocess.check_output(
            ["/usr/bin/python3", "-B", "-c", MESHER.format(size=size), path], cwd=SAMPLES))
        for method in ("Flat", "Curved"):
            seconds, rates, estimates = solved_ports(path, {}, Method=method, FeatureAngle=45,
                                                     Tolerance=1e-5)
            errors = np.abs(rates / best - 1)
            print(f"| Ours, {method} | {size} | {errors.max():.2%} | "
                  f"{estimates[errors.argmax()]:.2%} | {meshing + seconds:.2f} |", flush=True)


def main() -> None:
    pv.LoadPlugin(sys.argv[1], ns=vars(pv))
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)
    unit = unit_time()
    print(f"\nT = {unit:.3f} s\n")
    with tempfile.TemporaryDirectory() as folder:
        serpentines(Path(folder), unit)
        bifurcation(Path(folder))


main()
