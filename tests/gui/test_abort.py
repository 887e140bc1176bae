"""With a real pointer, since ParaView reads no input during a filter while it plays a test."""

import os
import subprocess
import time

import pytest

from support import FINDING, ROOT, pv

LONG_SOLVE = f"""
import os, time
from paraview.simple import *
cell = OpenDataFile("{ROOT}/sample_data/red_blood_cell.stl")
solved = StokesSolve(Input=cell, TargetAccuracy=1e-6)
solved.UpdatePipeline()
found = [solved.GetDataInformation().GetNumberOfPoints()]
open("stopped", "w").close()
while not os.path.exists("hands_off"):
    time.sleep(0.1)
# This one takes the clicks that are still queued.
StokesSolve(Input=cell).UpdatePipeline()
solved.TargetAccuracy = 0
solved.UpdatePipeline()
found.append(solved.GetDataInformation().GetNumberOfPoints())
open("found", "w").write(str(found))
os._exit(0)
"""


@pytest.mark.skipif(pv.servermanager.vtkSMProxyManager.GetVersionMajor() < 6,
                    reason="Abort reaches filters from ParaView 6.1")
def test_a_click_on_abort_stops_a_solve_and_the_next_one_runs(tmp_path, capfd):
    (tmp_path / "solve.py").write_text(LONG_SOLVE)
    gui = subprocess.Popen(["paraview", "-qwindowgeometry", "1600x1000+0+0", "--dr",
                            "--script=solve.py"], cwd=tmp_path, env={**os.environ, **FINDING})
    deadline = time.monotonic() + 300
    # The button is somewhere in the left half of the status bar.
    clicks = [word for x in range(300, 800, 10) for word in f"mousemove {x} 985 click 1".split()]
    while gui.poll() is None and time.monotonic() < deadline:
        if (tmp_path / "stopped").exists():
            (tmp_path / "hands_off").touch()
        else:
            subprocess.run(["xdotool", *clicks], check=True)
        time.sleep(0.5)
    gui.kill()
    gui.wait()
    assert "ERR|" not in capfd.readouterr().err
    assert (tmp_path / "found").read_text() == "[0, 789]"
