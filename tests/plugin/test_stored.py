"""What users saved must open in every later release. Never write these samples again."""

import json
from math import pi

import numpy as np
import pytest
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

from support import (ROOT, fetch, open_stored, point_arrays, points, polydata, pv, pvserver,
                     run_in_new_process, table, triangles)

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


def test_a_solved_surface_of_format_1(tmp_path):
    flow = point_arrays(pv.StokesFlowField(Input=open_stored("format_1", tmp_path),
                                           Probe=polydata([[3, 0, 0], [1001.5, 0, 0]])))
    assert list(flow["InsideBody"]) == [1, 0]
    # Far away the pair is one Stokeslet, at a viscosity of 2.
    assert flow["Velocity"][:, 0] == pytest.approx([1, 2 * DRAG / (4000 * pi)], rel=0.01)
    assert flow["Pressure"][1] == pytest.approx(4 * DRAG / (4e6 * pi), rel=0.006)


def test_a_solved_channel_of_format_4(tmp_path):
    """A square duct of half width 1 from x = -2 to 2, with a flow rate of 4 into pressure 100."""
    flow = point_arrays(pv.StokesFlowField(Input=open_stored("format_4", tmp_path),
                                           Probe=polydata([[-2, 0, 0], [1, 0, 0]])))
    assert flow["Velocity"][:, 0] == pytest.approx(2.0963, rel=0.002)
    assert flow["Pressure"] - 100 == pytest.approx(np.array([16, 4]) / 0.5623080598, rel=0.002)


def test_a_periodic_surface_of_format_5(tmp_path):
    """Plates at z = 0, 2, 4 and so on, under a gradient of -1 along x, at a viscosity of 2."""
    flow = point_arrays(pv.StokesFlowField(Input=open_stored("format_5", tmp_path),
                                           Probe=polydata([[0, 0, 1], [3, 7, 4.5]])))
    assert flow["Velocity"][:, 0] == pytest.approx([1 / 4, 3 / 16], rel=1e-4)
    assert flow["Pressure"] == pytest.approx([0, -3], abs=1e-4)


FLOWS = json.loads((STORED / "flows.json").read_text())


@pytest.mark.parametrize("name", [name for name in FLOWS if name != "probes"])
def test_a_stored_surface_gives_the_flow_that_it_gave_when_written(name, tmp_path):
    flow = point_arrays(pv.StokesFlowField(Input=open_stored(name, tmp_path),
                                           Probe=polydata(FLOWS["probes"]), Tolerance=1e-10))
    for array, values in FLOWS[name].items():
        np.testing.assert_allclose(flow[array], values, rtol=1e-8, atol=1e-9)


@pytest.mark.parametrize("encode", [0, 1])
@pytest.mark.parametrize("compressor, bits", [(0, 64), (1, 32), (1, 64)])
def test_an_inline_copy_has_every_value(tmp_path, encode, compressor, bits):
    import stokeslet_surfaces  # it comes with the plugin
    solved = pv.StokesSolve(Input=pv.StokesSphere(Frequency=4), LengthUnit="um", EstimateError=0)
    old, new = tmp_path / "old.vtp", tmp_path / "new.vtp"
    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(fetch(solved))
    writer.SetFileName(str(old))
    writer.SetEncodeAppendedData(encode)
    writer.SetCompressorType(compressor)
    writer.SetHeaderType(bits)
    writer.SetBlockSize(1024)
    writer.Write()
    copy = pv.OpenDataFile(stokeslet_surfaces.copy_inline(old, new))
    assert b"appended" not in new.read_bytes().lower()
    assert (points(copy) == points(solved)).all() and (triangles(copy) == triangles(solved)).all()
    np.testing.assert_equal(point_arrays(copy), point_arrays(solved))
    units = [fetch(proxy).GetFieldData().GetAbstractArray("Units") for proxy in (copy, solved)]
    assert units[0].GetValue(1) == units[1].GetValue(1)
    with pytest.raises(FileExistsError):
        stokeslet_surfaces.copy_inline(old, old)
    old.write_bytes(old.read_bytes()[:-100])
    with pytest.raises(ValueError, match="cut short"):
        stokeslet_surfaces.copy_inline(old, tmp_path / "cut.vtp")


def test_a_state_with_the_old_defaults_gives_the_results_that_it_gave(messages):
    pv.LoadState(str(STORED / "defaults.pvsm"))
    for name, saved in json.loads((STORED / "defaults.json").read_text()).items():
        found = table(pv.FindSource(name), saved["port"])
        for column, values in saved["columns"].items():
            np.testing.assert_allclose(found[column].reshape(np.shape(values)), values, rtol=0,
                                       atol=1e-5 * np.abs(values).max(), err_msg=name)
    assert "no effect" not in messages.take()


def test_a_body_that_was_stored_with_all_its_properties():
    """A unit sphere that is Free under a force of 2, and has the unused Velocity of (1, 0, 0)."""
    solved = pv.StokesSolve(Input=pv.OpenDataFile(str(STORED / "body_1.vtp")))
    assert table(solved)["Velocity"][0] == pytest.approx([0, 0, 1 / (3 * pi)], abs=1e-3)
