"""Times periodic solves against solves in unbounded fluid, and a packing's permeability."""

import math
import sys
import time
from typing import Any, Callable

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy


def timed(make: Callable[[], Any], runs: int) -> tuple[float, Any]:
    """Runs several new filters, and returns the shortest time and the last filter."""
    best, proxy = math.inf, None
    for _ in range(runs):
        if proxy is not None:
            pv.Delete(proxy)
        proxy = make()
        start = time.perf_counter()
        proxy.UpdatePipeline()
        best = min(best, time.perf_counter() - start)
    return best, proxy


def report(proxy: Any, port: int, name: str) -> Any:
    table = proxy.GetClientSideObject().GetOutputDataObject(port)
    return table.GetColumnByName(name) or table.GetFieldData().GetAbstractArray(name)


def compare(title: str, bodies: Any, runs: int, **cell: Any) -> None:
    bodies.UpdatePipeline()
    found = []
    for fluid in ({"Motion": "Fixed", "Periodic": 1, **cell}, {}):
        seconds, solved = timed(lambda: pv.StokesSolve(Input=bodies, TargetAccuracy=0, **fluid),
                                runs)
        found.append((seconds, f"{seconds:.3g} s, {report(solved, 1, 'Iterations').GetValue(0):.0f}"
                               f" iterations"))
        triangles = report(solved, 1, "Triangles").GetValue(0)
        pv.Delete(solved)
    print(f"| {title}, {triangles:.0f} triangles | {found[0][1]} | in open fluid, {found[1][1]} | "
          f"{found[0][0] / found[1][0]:.3g} times the time |", flush=True)


def packed(bodies: int, frequency: int, fraction: float, gap: float) -> Any:
    return pv.StokesPacking(Input=pv.StokesSphere(Frequency=frequency), NumberOfBodies=bodies,
                            VolumeFraction=fraction, Gap=gap, Region="Periodic Cell")


def time_permeability() -> None:
    sphere = pv.StokesSphere(Frequency=24)
    unit, _ = timed(lambda: pv.StokesSolve(Input=sphere, Method="Linear", EstimateError=0), 5)
    pack = packed(200, 4, 0.5, 0.01)
    pack.UpdatePipeline()
    seconds, found = timed(lambda: pv.StokesPermeability(Input=pack, TargetAccuracy=0.01), 1)
    finer = pv.StokesPermeability(Input=pack, Method="Curved", TargetAccuracy=1e-3,
                                  MaximumTriangles=10**6)
    finer.UpdatePipeline()
    ours, exact = (vtk_to_numpy(report(one, 0, "Permeability")).reshape(3, 3)
                   for one in (found, finer))
    error = np.abs(np.linalg.eigvals(np.linalg.solve(exact, ours)) - 1).max()
    print(f"| The permeability of 200 spheres at 50%, to 1% | {seconds:.3g} s, estimate "
          f"{report(found, 0, 'ErrorEstimate').GetValue(0):.2%}, off by {error:.2%} | "
          f"T = {unit:.2g} s | {seconds / unit:.3g} T |", flush=True)


pv.LoadPlugin(sys.argv[1], ns=vars(pv))
for frequency, runs in ((22, 3), (100, 1)):
    compare("One sphere at 12.5%", pv.StokesSphere(Frequency=frequency), runs,
            CellLengths=[(4 * math.pi / 3 / 0.125) ** (1 / 3)] * 3)
for bodies, frequency, runs in ((8, 8, 3), (32, 4, 3), (8, 35, 1), (625, 4, 1)):
    compare(f"{bodies} spheres at 10%", packed(bodies, frequency, 0.1, 0.2), runs)
time_permeability()
