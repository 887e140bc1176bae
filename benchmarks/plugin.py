"""Times StokesSolve through pvpython against the core alone, with the timings interleaved."""

import subprocess
import sys
import time

from paraview import simple as pv

plugin, core = sys.argv[1:]
pv.LoadPlugin(plugin, ns=vars(pv))
for frequency, turns in ((24, 6), (48, 3)):
    sphere = pv.StokesSphere(Frequency=frequency)
    sphere.UpdatePipeline()
    ours = alone = float("inf")
    for _ in range(turns):
        start = time.perf_counter()
        solved = pv.StokesSolve(Input=sphere, EstimateError=0)
        solved.UpdatePipeline()
        ours = min(ours, time.perf_counter() - start)
        pv.Delete(solved)
        printed = subprocess.check_output([core, "--sphere", str(frequency), "3", "Flat"])
        alone = min(alone, float(printed.split()[0]))
    print(f"| `StokesSolve` in pvpython, {20 * frequency ** 2} triangles | {ours:.3g} s "
          f"| the core alone, {alone:.3g} s | {100 * (ours / alone - 1):+.0f}% |")
