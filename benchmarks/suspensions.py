"""Times suspensions through the plugin: a trajectory, large solves, and scaling over MPI ranks.

Each job runs in a separate process, so that its peak memory is measured alone.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from typing import Any, Iterable

import numpy as np

MPI = ["mpiexec", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader", "--mca",
       "oob_tcp_if_include", "lo", "-n"]


def gigabytes(name: str) -> float:
    with open("/proc/self/status") as status:
        return next(float(line.split()[1]) for line in status if line.startswith(name)) * 1024e-9


def timed(proxy: Any) -> float:
    start = time.perf_counter()
    proxy.UpdatePipeline()
    return time.perf_counter() - start


def columns(proxy: Any, *names: str) -> dict[str, Any]:
    from vtkmodules.util.numpy_support import vtk_to_numpy
    rows = proxy.GetClientSideObject().GetOutputDataObject(1)
    return {name: vtk_to_numpy(rows.GetColumnByName(name)).tolist() for name in names}


def unit_time(pv: Any) -> dict[str, Any]:
    sphere = pv.StokesSphere(Frequency=24)
    sphere.UpdatePipeline()
    best = math.inf
    for _ in range(10):
        solved = pv.StokesSolve(Input=sphere, Method="Linear", EstimateError=0)
        best = min(best, timed(solved))
        pv.Delete(solved)
    return {"seconds": best}


def lattice_run(pv: Any, **settings: Any) -> dict[str, Any]:
    spheres = [pv.StokesSphere(Frequency=4, Center=[3.0 * k for k in place])
               for place in np.ndindex(3, 3, 3)]
    run = pv.StokesTrajectory(Input=spheres, Motion="Free", AppliedForce=[0, 0, -6 * math.pi],
                              EndTime=2, NumberOfFrames=11, TargetAccuracy=0, **settings)
    return {"seconds": timed(run), **columns(run, "Center")}


def packed_solve(pv: Any, bodies: int, **settings: Any) -> dict[str, Any]:
    from paraview.vtk.vtkParallelCore import vtkMultiProcessController
    packed = pv.StokesPacking(Input=pv.StokesEllipsoid(Frequency=4, Radii=[0.4, 0.6, 1]),
                              NumberOfBodies=bodies)
    solved = pv.StokesSolve(Input=packed, Motion="Free", AppliedForce=[0, 0, -1], **settings)
    before = gigabytes("VmRSS")
    packed.UpdatePipeline()
    found = {"seconds": timed(solved), "peak": gigabytes("VmHWM"), "before": before}
    if vtkMultiProcessController.GetGlobalController().GetLocalProcessId() > 0:
        return found
    return {**found, **columns(solved, "Velocity", "AngularVelocity", "ErrorEstimate")}


def work(plugin: str, job: str, settings: str, folder: str) -> None:
    from paraview import simple as pv
    pv.LoadPlugin(plugin, ns=vars(pv))
    found = globals()[job](pv, **json.loads(settings))
    with open(os.path.join(folder, os.environ.get("OMPI_COMM_WORLD_RANK", "0")), "w") as file:
        json.dump(found, file)


def ask(plugin: str, job: str, ranks: int = 0, **settings: Any) -> list[dict[str, Any]]:
    """Runs a job, and returns each MPI rank's result. Under MPI, each rank has one thread."""
    threads = {"OMP_NUM_THREADS": "1"} if ranks else {}
    command = [*MPI, str(ranks), "pvbatch", "--symmetric"] if ranks else ["pvpython"]
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*command, __file__, "work", plugin, job, json.dumps(settings), folder],
                       env={**os.environ, **threads}, check=True)
        found = []
        for rank in range(max(ranks, 1)):
            with open(os.path.join(folder, str(rank))) as file:
                found.append(json.load(file))
        return found


def typical(runs: Iterable[dict[str, Any]]) -> dict[str, Any]:
    """Returns the run with the median time. A shared machine's speed drifts, so callers interleave
    the runs that they compare."""
    ordered = sorted(runs, key=lambda run: float(run["seconds"]))
    return ordered[len(ordered) // 2]


def time_run(plugin: str) -> None:
    unit = typical(ask(plugin, "unit_time")[0] for _ in range(7))["seconds"]
    exact = ask(plugin, "lattice_run", Method="Curved", Degree=6, EstimateError=0)[0]["Center"]
    run = min((ask(plugin, "lattice_run")[0] for _ in range(2)),
              key=lambda found: float(found["seconds"]))
    error = np.linalg.norm(np.subtract(run["Center"], exact), axis=1).max()
    print(f"| 27 spheres to t = 2 | {run['seconds']:.3g} s, off by {error:.2g} radii "
          f"| T = {unit:.2g} s | {run['seconds'] / unit:.3g} T |", flush=True)


def worst_error(found: dict[str, Any], finer: dict[str, Any]) -> float:
    """Returns the largest error in the velocity of any body or its tips, relative to its speed."""
    linear, angular = (np.linalg.norm(np.subtract(found[name], finer[name]), axis=1)
                       for name in ("Velocity", "AngularVelocity"))
    return float(((linear + angular) / np.linalg.norm(finer["Velocity"], axis=1)).max())


def compare_sizes(plugin: str, with_finer: list[int]) -> None:
    unit = ask(plugin, "unit_time")[0]["seconds"]
    runs = [(bodies, ask(plugin, "packed_solve", bodies=bodies, TargetAccuracy=1e-3)[0])
            for bodies in (1000, 10000) * 3]
    first = 0.0
    for bodies in (1000, 10000):
        found = typical(run for size, run in runs if size == bodies)
        first = first or found["seconds"]
        error = ""
        if bodies in with_finer:
            finer = ask(plugin, "packed_solve", bodies=bodies, TargetAccuracy=2e-4)[0]
            error = f", off by {worst_error(found, finer):.2g}"
        print(f"| {bodies} ellipsoids to 1e-3 | {found['seconds']:.3g} s, {found['peak']:.2g} GB, "
              f"estimate {max(found['ErrorEstimate']):.2g}{error} "
              f"| T = {unit:.2g} s | {found['seconds'] / unit:.3g} T, "
              f"{found['seconds'] / first:.3g} times the first |", flush=True)


def compare_ranks(plugin: str) -> None:
    runs = [[ask(plugin, "packed_solve", ranks, bodies=1000, TargetAccuracy=1e-3)
             for ranks in (1, 2)] for _ in range(7)]
    one, two = (typical(found[0] for found in turns) for turns in zip(*runs))
    alone, shared = (max(rank["peak"] - rank["before"] for found in turns for rank in found)
                     for turns in zip(*runs))
    gains = [single[0]["seconds"] / double[0]["seconds"] for single, double in runs]
    print(f"| 1000 ellipsoids on two ranks of one thread | {two['seconds']:.3g} s, {shared:.2g} GB "
          f"| one rank, {one['seconds']:.3g} s, {alone:.2g} GB | "
          f"{one['seconds'] / two['seconds']:.3g} times as fast ({min(gains):.3g} to "
          f"{max(gains):.3g}), {shared / alone:.0%} of the memory beyond ParaView's "
          f"{one['before']:.2g} GB |", flush=True)


if sys.argv[1] == "work":
    work(*sys.argv[2:])
else:
    time_run(sys.argv[1])
    compare_sizes(sys.argv[1], [1000, 10000])
    compare_ranks(sys.argv[1])
