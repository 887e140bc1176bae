"""Follows docs/tutorial.md, and takes its pictures."""

from math import pi

from support import ROOT
from test_panel import PAGES, click, open_tab


def test_the_tutorial(gui):
    gui.play("menubar", "activate", "menu_File")
    gui.play("menubar/menu_File", "activate", "actionFileOpen")
    gui.play("FileOpenDialog", "filesSelected", ROOT / "sample_data/red_blood_cell.stl")
    gui.apply()
    gui.python("GetActiveCamera().Elevation(-55); GetActiveCamera().Dolly(1.2)")
    gui.play("stokesToolBar/StokesPanel", "activate")
    click(gui, "results/solve")
    gui.screenshot("tutorial_solve.png")
    gui.set("Viscosity/DoubleLineEdit0", "set_string", 0.001)
    gui.set("Velocity/DoubleLineEdit0", "set_string", 100)
    gui.apply()
    gui.pause()
    click(gui, "results/add/streamlines")
    click(gui, "results/add/arrows")
    gui.python("""
GetActiveCamera().Dolly(0.5)
GetDisplayProperties(FindSource("StokesSolve1")).RescaleTransferFunctionToDataRange(False, True)
GetActiveView().StillRender()
found["drag"] = -servermanager.Fetch(FindSource("StokesSolve1"), idx=1).GetColumnByName(
    "Force").GetValue(0)
""")
    gui.screenshot("tutorial_flow.png")
    open_tab(gui, "Error explorer")
    gui.play(f"{PAGES}/explorer/epsilon", "set_int", -16)
    gui.pause()
    gui.play(f"{PAGES}/explorer/epsilon", "set_int", -15)
    gui.screenshot("tutorial_explorer.png")
    # Between the disk that the cell holds and the sphere that holds it.
    assert 32 / 3 * 0.391 < gui.run()["drag"] < 6 * pi * 0.391
