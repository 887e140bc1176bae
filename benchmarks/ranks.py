"""Times StokesSolve under mpiexec, on one MPI rank and on two, with one thread each."""

import os
import subprocess
import sys
import time


def solve_here(plugin: str, frequency: int) -> None:
    from paraview import simple as pv
    pv.LoadPlugin(plugin, ns=vars(pv))
    sphere = pv.StokesSphere(Frequency=frequency)
    sphere.UpdatePipeline()
    start = time.perf_counter()
    solved = pv.StokesSolve(Input=sphere, TargetAccuracy=0)
    solved.UpdatePipeline()
    seconds = time.perf_counter() - start
    with open("/proc/self/status") as status:
        peak = next(1024 * float(line.split()[1]) for line in status if line.startswith("VmHWM"))
    print(seconds, solved[1].FieldData["Bytes"].GetRange()[1] / 1e9, peak / 1e9)


def cost_on(ranks: int, plugin: str, frequency: int) -> list[float]:
    """Returns the seconds, the largest operator memory of any MPI rank, and the peak memory of rank
    0. Memory is in gigabytes."""
    printed = subprocess.check_output(
        ["mpiexec", "-n", str(ranks), "--allow-run-as-root", "--oversubscribe", "--mca", "btl",
         "self,vader", "--mca", "oob_tcp_if_include", "lo", "pvbatch", __file__, plugin,
         str(frequency)], env={**os.environ, "OMP_NUM_THREADS": "1"})
    return [float(word) for word in printed.split()]


def compare(plugin: str) -> None:
    for frequency, turns in ((50, 8), (100, 2)):
        runs = [[cost_on(ranks, plugin, frequency) for ranks in (1, 2)] for _ in range(turns)]
        one, two = (min(costs) for costs in zip(*runs))
        ours, alone = (f"{cost[0]:.3g} s, operator {cost[1]:.3g} GB, peak {cost[2]:.3g} GB"
                       for cost in (two, one))
        print(f"| Two ranks of one thread, {20 * frequency ** 2} triangles | {ours} | one rank, "
              f"{alone} | {one[0] / two[0]:.3g} times as fast, {two[1] / one[1]:.0%} of the "
              "operator each |", flush=True)


if len(sys.argv) > 2:
    solve_here(sys.argv[1], int(sys.argv[2]))
else:
    compare(sys.argv[1])
