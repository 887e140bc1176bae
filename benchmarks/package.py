"""Times the Python package against the core alone, and the command from start to finish.

The timings are interleaved. The package and the core each run in a separate process, so that
neither competes with threads that the other has left spinning.
"""

import json
import math
import subprocess
import sys
import time
from pathlib import Path

SAMPLE = Path(__file__).parents[1] / "sample_data/sphere.vtp"
TURNS = 10
SOLVE = """
import time, stokeslet
mesh = stokeslet.sphere(frequency=24)
points, triangles, best = mesh.points, mesh.triangles, float("inf")
for _ in range(3):
    start = time.perf_counter()
    stokeslet.solve([stokeslet.Body(points, triangles)], method="linear", estimate_error=False)
    best = min(best, time.perf_counter() - start)
print(best)
"""

core, command = sys.argv[1:]
ours = unit = whole = math.inf
for _ in range(TURNS):
    ours = min(ours, float(subprocess.check_output([sys.executable, "-c", SOLVE])))
    unit = min(unit,
               float(subprocess.check_output([core, "--sphere", "24", "3", "Linear"]).split()[0]))
    start = time.perf_counter()
    printed = subprocess.check_output([command, "solve", SAMPLE, "--target-accuracy", "0.01",
                                       "--json"])
    whole = min(whole, time.perf_counter() - start)
error = abs(json.loads(printed)["bodies"][0]["force"][0] / (6 * math.pi) + 1)
print(f"| `stokeslet.solve`, 11520 triangles by `Linear` | {ours:.3g} s | the core alone, "
      f"{unit:.3g} s | {100 * (ours / unit - 1):+.1f}% |")
print(f"| `stokeslet solve sphere.vtp --target-accuracy 0.01`, start to finish | {whole:.3g} s, "
      f"off by {error:.2%} | T = {unit:.3g} s | {whole / unit:.2g} T |")
