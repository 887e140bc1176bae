"""What users saved must open in every later release. Never write these samples again."""

import json
from math import pi

import numpy as np
import pytest

from support import ROOT, point_arrays, polydata, pv, pvserver, run_in_new_process

STORED = ROOT / "tests/plugin/stored"
# Two unit spheres 3 apart that move together along their axis (Stimson and Jeffery).
DRAG = 0.69830456 * 6 * pi
REPORT = """
force = servermanager.Fetch(FindSource("Solved"), idx=1).GetColumnByName("Force")
print(force.GetTuple(0)[0], force.GetTuple(1)[0],
      servermanager.Fetch(FindSource("Lines")).GetNumberOfLines())
"""


def expect_two_spheres(printed):
    assert [float(word) for word in printed.split()] == pytest.approx(
        [-2 * DRAG, -2 * DRAG, 12], rel=0.006)


def test_the_state_of_release_0_1(tmp_path):
    expect_two_spheres(run_in_new_process(f"LoadState('{STORED}/0.1.pvsm'){REPORT}", tmp_path))


def test_that_state_on_a_server(tmp_path):
    with pvserver() as address:
        expect_two_spheres(run_in_new_process(
            f"Connect('{address}')\nassert servermanager.ActiveConnection.IsRemote()\n"
            f"LoadState('{STORED}/0.1.pvsm'){REPORT}", tmp_path))


def test_a_solved_surface_of_format_1():
    flow = point_arrays(pv.StokesFlowField(Input=pv.OpenDataFile(str(STORED / "format_1.vtp")),
                                           Probe=polydata([[3, 0, 0], [1001.5, 0, 0]])))
    assert list(flow["InsideBody"]) == [1, 0]
    # Far away the pair is one Stokeslet, at a viscosity of 2.
    assert flow["Velocity"][:, 0] == pytest.approx([1, 2 * DRAG / (4000 * pi)], rel=0.01)
    assert flow["Pressure"][1] == pytest.approx(4 * DRAG / (4e6 * pi), rel=0.006)


FLOWS = json.loads((STORED / "flows.json").read_text())


@pytest.mark.parametrize("name", [name for name in FLOWS if name != "probes"])
def test_a_stored_surface_gives_the_flow_that_it_gave_when_written(name):
    flow = point_arrays(pv.StokesFlowField(Input=pv.OpenDataFile(str(STORED / f"{name}.vtp")),
                                           Probe=polydata(FLOWS["probes"]), Tolerance=1e-10))
    for array, values in FLOWS[name].items():
        np.testing.assert_allclose(flow[array], values, rtol=1e-8, atol=1e-9)
