import csv
from math import pi

import pytest

from support import ROOT, pvserver, run_in_new_process

PAGES = "StokesDock/tabs/qt_tabwidget_stackedwidget"
TWO_BODIES = """
StokesSolve(Input=[
    StokesBody(Input=StokesSphere(Frequency=6), BodyName="=1+1"),
    StokesBody(Input=StokesSphere(Frequency=6, Center=[3, 0, 0]), BodyName='Zoë, "B"')])
Show()
Render()
"""


def open_tab(gui, name):
    gui.play("StokesDock/tabs/qt_tabwidget_tabbar", "set_tab_with_text", name)


def click(gui, button):
    gui.play(f"{PAGES}/{button}", "activate")
    gui.pause()


def undo(gui):
    """Python's shell empties the undo stack, so none may come between."""
    gui.play("menubar", "activate", "menu_Edit")
    gui.play("menubar/menu_Edit", "activate", "actionEditUndo")
    gui.pause()


def exported(gui, path):
    click(gui, "results/export/csv")
    gui.play(f"{PAGES}/results/csvDialog", "filesSelected", path)


def test_a_file_is_solved_with_one_click_and_the_buttons_add_views(gui):
    gui.python(f"Show(OpenDataFile('{ROOT}/sample_data/nut.stl')); ResetCamera()")
    gui.play("stokesToolBar/StokesPanel", "activate")
    gui.pause()
    click(gui, "results/solve")
    for button in ("slice", "streamlines", "arrows", "residual"):
        click(gui, f"results/add/{button}")
    gui.python("""
loads = servermanager.Fetch(FindSource("StokesSolve1"), idx=1)
found["estimate"] = loads.GetColumnByName("ErrorEstimate").GetValue(0)
found["force"] = loads.GetColumnByName("Force").GetTuple(0)[0]
found["arrow"] = FindSource("StokesLoadArrows1").CellData["Load"].GetRange(0)
found["speed"] = FindSource("StokesFlowGrid1").PointData["Speed"].GetRange()[1]
found["colours"] = [GetDisplayProperties(FindSource(f"Stokes{name}1")).ColorArrayName[1]
                    for name in ("Solve", "FlowGrid", "Streamlines", "LoadArrows")]
""")
    gui.screenshot("panel.png")
    click(gui, "results/add/slice")
    click(gui, "results/add/arrows")
    undo(gui)
    gui.python('found["left"] = sorted(name for name, _ in GetSources())')
    found = gui.run()
    assert found["estimate"] <= 0.01
    # A body drags more than a disk that it holds, and less than a sphere that holds it.
    assert 32 / 3 * 5 < -found["force"] < 6 * pi * 6.2
    assert found["arrow"] == pytest.approx([found["force"]] * 2, rel=0.02)
    assert found["speed"] == pytest.approx(1, abs=0.02)
    assert found["colours"] == ["Residual", "Speed", "Speed", ""]
    assert found["left"] == ["STLReader1", "StokesFlowGrid1", "StokesFlowGrid2",
                             "StokesLoadArrows1", "StokesSolve1", "StokesStreamlines1"]


@pytest.mark.parametrize("remote", [False, True])
def test_the_loads_are_shown_and_exported(gui, tmp_path, remote):
    gui.python(TWO_BODIES)
    gui.pause()
    gui.check(f"{PAGES}/results/loads", "modelRowCount", 16)
    gui.check(f"{PAGES}/results/loads", "modelItemData", "0.0,=1+1")
    exported(gui, tmp_path / "loads.csv")
    click(gui, "results/add/streamlines")
    gui.python("""
found["remote"] = servermanager.ActiveConnection.IsRemote()
found["lines"] = GetActiveSource().GetDataInformation().GetNumberOfCells()
""")
    if remote:
        with pvserver() as address:
            found = gui.run(f"--server-url=cs://{address}")
    else:
        found = gui.run()
    assert found == {"remote": remote, "lines": 60}
    with open(tmp_path / "loads.csv", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["Name"] for row in rows] == ["'=1+1", 'Zoë, "B"']
    for row in rows:
        assert float(row["Force_X"]) == pytest.approx(-0.69830456 * 6 * pi, rel=3e-3)


def test_a_trace_and_a_state_replay_to_the_same_numbers(gui, tmp_path):
    gui.python("from paraview import smtrace\ntracing = smtrace.start_trace()")
    for x in (0, 3):
        gui.play("stokesToolBar/StokesSphere", "activate")
        gui.set("Frequency/LineEdit0", "set_string", 4)
        gui.set("Center/DoubleLineEdit0", "set_string", x)
        gui.apply()
    control = 0x4000000
    for command, held in (("mousePress", 1), ("mouseRelease", 0)):
        gui.play("pipelineBrowserDock/pipelineBrowser", command,
                 f"1,{held},{control},40,8,/0:0/0:0")
    gui.play("stokesToolBar/StokesSolve", "activate")
    gui.apply()
    gui.pause()
    click(gui, "results/add/streamlines")
    numbers = """[
    *servermanager.Fetch(FindSource("StokesSolve1"), idx=1).GetColumnByName("Force").GetTuple(1),
    *servermanager.Fetch(FindSource("StokesStreamlines1")).GetBounds()]"""
    gui.python(f"""
found["trace"] = smtrace.stop_trace()
SaveState("{tmp_path}/two.pvsm")
found["numbers"] = {numbers}
""")
    found = gui.run()
    assert found["numbers"][0] == pytest.approx(-0.69830456 * 6 * pi, rel=0.01)
    for replay in (found["trace"], 'LoadState("two.pvsm")'):
        printed = run_in_new_process(f"{replay}\nprint(*{numbers})", tmp_path)
        assert [float(word) for word in printed.split()] == pytest.approx(found["numbers"])


def test_the_explorer_follows_its_sliders(gui):
    gui.play("stokesToolBar/StokesPanel", "activate")
    open_tab(gui, "Error explorer")
    gui.play(f"{PAGES}/explorer/resolution", "set_int", 6)
    gui.pause()
    gui.check(f"{PAGES}/explorer/readout", "text",
              "ε = 0.01, 720 triangles\nError of the velocity (rms): 0.00933")
    gui.play(f"{PAGES}/explorer/problem", "activated", "Velocities to forces")
    for step in range(-25, -41, -5):
        gui.play(f"{PAGES}/explorer/epsilon", "set_int", step)
    gui.pause()
    gui.check(f"{PAGES}/explorer/readout", "text",
              "ε = 0.0001, 720 triangles\nError of the drag: -0.00243")
    gui.play(f"{PAGES}/explorer/relative", "set_boolean", "true")
    gui.play(f"{PAGES}/explorer/resolution", "set_int", 8)
    gui.pause()
    gui.play(f"{PAGES}/explorer/epsilon", "set_int", -10)
    gui.pause()
    gui.python("""
case = FindSource("Explorer")
found["colour"] = GetDisplayProperties(case[1], GetRenderViews()[-1]).ColorArrayName[1]
found["log"] = GetColorTransferFunction("RelativeError").UseLogScale
found["slice"] = case[1].PointData["Error"].GetRange()[1]
""")
    gui.screenshot("explorer.png")
    found = gui.run()
    assert (found["colour"], found["log"]) == ("RelativeError", 1)
    # A blob of 0.1 makes the sphere about 0.025 larger, where the shear is 1.5.
    assert found["slice"] == pytest.approx(0.025 * 1.5, rel=0.4)


def test_a_gallery_entry_builds_its_pipeline(gui):
    gui.play("stokesToolBar/StokesPanel", "activate")
    open_tab(gui, "Gallery")
    click(gui, "gallery/sphere")
    undo(gui)
    gui.python('found["left"] = len(GetSources())')
    open_tab(gui, "Gallery")
    click(gui, "gallery/squirmer")
    gui.python("""
bodies = servermanager.Fetch(FindSource("Linear"), idx=1)
found["speed"] = bodies.GetColumnByName("Velocity").GetTuple(0)[2]
""")
    gui.screenshot("gallery.png")
    assert gui.run() == {"speed": pytest.approx(1, abs=0.01), "left": 0}


def test_errors_start_on_a_log_scale_and_have_a_help_page(gui):
    gui.python("StokesFlowGrid(Input=StokesSolve(Input=StokesSphere(Frequency=4))); Show()")
    gui.create("Filters", "StokesError")
    gui.apply()
    gui.pause()
    gui.python('found["log"] = GetColorTransferFunction("Error").UseLogScale')
    gui.play("propertiesDock/propertiesPanel/Help", "activate")
    gui.screenshot("help.png")
    assert gui.run() == {"log": 1}
