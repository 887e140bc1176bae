"""Follows docs/tutorial.md, and takes its pictures."""

from contextlib import nullcontext
from math import pi

import pytest

from support import ROOT, pvserver
from test_panel import PAGES, click, open_tab


@pytest.mark.own_paraview
@pytest.mark.parametrize("ranks", [2, 0], ids=["server", "alone"])
def test_the_tutorial(gui, ranks):
    prefix = "server" if ranks else "tutorial"
    gui.open(ROOT / "sample_data/red_blood_cell.stl")
    gui.apply()
    gui.python("GetActiveCamera().Elevation(-55)")
    gui.play("stokesToolBar/StokesPanel", "activate")
    click(gui, "results/solve")
    gui.screenshot(f"{prefix}_solve.png")
    gui.play(f"{PAGES}/results/fluid/unit", "activated", "Mesh in µm")
    gui.play(f"{PAGES}/results/fluid/liquid", "activated", "Water at 20 °C")
    gui.set("Velocity/DoubleLineEdit0", "set_string", 100)
    gui.apply()
    gui.pause()
    click(gui, "results/add/streamlines")
    click(gui, "results/add/arrows")
    gui.python("""
loads = servermanager.Fetch(FindSource("StokesSolve1"), idx=1)
found["drag"] = -loads.GetColumnByName("Force").GetValue(0)
found["ranks"] = servermanager.ActiveConnection.GetNumberOfDataPartitions()
colours = GetColorTransferFunction("Traction")
found["legend"] = GetScalarBar(colours, GetActiveView()).Title
largest = FindSource("StokesSolve1").PointData["Traction"].GetRange(-1)[1]
found["scale"] = colours.RGBPoints[-4] / largest
""")
    gui.screenshot(f"{prefix}_flow.png")
    gui.python('SetActiveSource(FindSource("red_blood_cell.stl"))')
    gui.play("stokesToolBar/StokesResistance", "activate")
    gui.apply()
    gui.pause()
    gui.play(f"{PAGES}/results/fluid/unit", "activated", "Mesh in µm")
    gui.play(f"{PAGES}/results/fluid/liquid", "activated", "Water at 20 °C")
    gui.screenshot(f"{prefix}_diffusion.png")
    gui.python("""
found["diffusion"] = servermanager.Fetch(FindSource("StokesResistance1")).GetColumnByName(
    "TranslationalDiffusion").GetValue(0)
""")
    open_tab(gui, "Error explorer")
    gui.play(f"{PAGES}/explorer/epsilon", "set_int", -15)
    gui.pause()
    gui.screenshot(f"{prefix}_explorer.png")
    with pvserver(ranks) if ranks else nullcontext() as address:
        found = gui.run(*([f"--server-url=cs://{address}"] if ranks else []))
    assert found["ranks"] == max(ranks, 1)
    # Between the disk that the cell holds and the sphere that holds it, of radius 3.91 µm.
    assert 32 / 3 * 0.391e-12 < found["drag"] < 6 * pi * 0.391e-12
    assert 0.2144 / 3.91 < found["diffusion"] < 0.2144 / 3.91 * pi / 2
    assert (found["legend"], found["scale"]) == ("Traction (Pa)", pytest.approx(1))
