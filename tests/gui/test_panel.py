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


def select_first_too(gui):
    control = 0x4000000
    for command, held in (("mousePress", 1), ("mouseRelease", 0)):
        gui.play("pipelineBrowserDock/pipelineBrowser", command,
                 f"1,{held},{control},40,8,/0:0/0:0")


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
found["frames"] = [repr(FindSource(f"Stokes{name}1").Frame) for name in ("FlowGrid", "Streamlines")]
found["legend"] = GetScalarBar(GetColorTransferFunction("Speed"), GetActiveView()).Title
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
    # Seen from the body, the fluid passes at less than its speed.
    assert 0.6 < found["speed"] < 1
    assert found["frames"] == ["'Body'"] * 2 and found["legend"] == "Speed past body 0"
    assert found["colours"] == ["Residual", "Speed", "Speed", ""]
    assert found["left"] == ["STLReader1", "StokesFlowGrid1", "StokesFlowGrid2",
                             "StokesLoadArrows1", "StokesSolve1", "StokesStreamlines1"]


@pytest.mark.parametrize("remote", [False, pytest.param(True, marks=pytest.mark.own_paraview)])
def test_the_loads_are_shown_and_exported(gui, tmp_path, remote):
    gui.python(TWO_BODIES)
    gui.pause()
    gui.check(f"{PAGES}/results/loads", "modelRowCount", 19)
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
    select_first_too(gui)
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


@pytest.mark.own_paraview  # The help window stays open.
def test_errors_start_on_a_log_scale_and_have_a_help_page(gui):
    gui.python("StokesFlowGrid(Input=StokesSolve(Input=StokesSphere(Frequency=4))); Show()")
    gui.create("Filters", "StokesError")
    gui.apply()
    gui.pause()
    gui.python('found["log"] = GetColorTransferFunction("Error").UseLogScale')
    gui.play("propertiesDock/propertiesPanel/Help", "activate")
    gui.screenshot("help.png")
    assert gui.run() == {"log": 1}


def test_all_the_selected_surfaces_are_solved_and_get_a_wall_that_is_clear_of_them(gui):
    gui.python("for x in (0, 3): Show(StokesSphere(Frequency=5, Center=[x, 0, 0]))")
    gui.python("GetActiveCamera().Elevation(-70); ResetCamera(); GetActiveCamera().Dolly(0.6)")
    gui.play("stokesToolBar/StokesPanel", "activate")
    select_first_too(gui)
    gui.pause()
    gui.check(f"{PAGES}/results/solve", "text", "Solve these 2 surfaces together")
    click(gui, "results/solve")
    gui.check(f"{PAGES}/results/loads", "modelItemData", "3.1,1, 0, 0")
    gui.set("Wall/CheckBox", "set_boolean", "true")
    gui.apply()
    gui.screenshot("wall.png")
    gui.python("""
wall = FindSource("StokesWall1")
found["drawn"] = GetRepresentation(wall).Visibility
found["height"] = wall.GetDataInformation().GetBounds()[5]
""")
    found = gui.run()
    assert found["drawn"] == 1 and -3 < found["height"] < -1.1


def test_a_pipe_is_at_rest_and_its_flow_is_drawn_inside_it(gui):
    gui.python("""
box = StokesBox(Lengths=[8, 2, 2], EdgeLength=0.25, Grading=0)
flow = Calculator(Input=box, Function="(1 - coordsY^2) * (1 - coordsZ^2) * iHat")
Show(StokesSolve(Input=flow, FluidSide="Inside", Motion="From Array",
                 SurfaceVelocity=["POINTS", "Result"]))
ResetCamera()
""")
    gui.pause()
    gui.check(f"{PAGES}/results/loads", "modelItemData", "3.0,0, 0, 0")
    click(gui, "results/add/streamlines")
    click(gui, "results/add/slice")
    gui.set("Width/DoubleLineEdit0", "set_string", 12)
    gui.apply()
    gui.screenshot("pipe.png")
    gui.python("""
found["lines"] = FindSource("StokesStreamlines1").GetDataInformation().GetNumberOfCells()
found["width"] = FindSource("StokesFlowGrid1").Width
""")
    assert gui.run() == {"lines": 60, "width": 12}


def test_a_ducts_walls_are_coloured_by_their_shear(gui):
    gui.python("""
solved = StokesSolve(Input=StokesDuct(), Motion="Fixed", BackgroundFlow="Duct")
ColorBy(Show(solved), ("POINTS", "ShearStress"))
GetRepresentation(solved).SetScalarBarVisibility(GetActiveView(), True)
GetActiveCamera().Azimuth(50)
ResetCamera()
""")
    gui.screenshot("duct.png")
    gui.check(f"{PAGES}/results/loads", "modelItemData", "1.0,20, 0, 0")
    gui.python('found["top"] = GetColorTransferFunction("ShearStress").RGBPoints[-4]')
    assert gui.run()["top"] == pytest.approx(0.6753, rel=1e-3)


def test_the_matrix_is_shown_for_water_in_micrometres(gui):
    gui.python("StokesSphere(Frequency=12); Show()")
    gui.play("stokesToolBar/StokesResistance", "activate")
    gui.apply()
    gui.pause()
    gui.check(f"{PAGES}/results/matrix", "modelItemData", "0.0,18.85")
    gui.check(f"{PAGES}/results/matrix", "modelItemData", "0.1,0")
    gui.play(f"{PAGES}/results/fluid/unit", "activated", "Mesh in µm")
    gui.play(f"{PAGES}/results/fluid/liquid", "activated", "Water at 37 °C")
    gui.screenshot("matrix.png")
    gui.check(f"{PAGES}/results/matrix/qt_scrollarea_hcontainer", "visible", "false")
    gui.python("""
found["diffusion"] = servermanager.Fetch(FindSource("StokesResistance1")).GetColumnByName(
    "TranslationalDiffusion").GetValue(0)
""")
    assert gui.run()["diffusion"] == pytest.approx(
        1e12 * 1.380649e-23 * 310.15 / (6 * pi * 0.6913e-3 * 1e-6), rel=1e-3)


def test_the_panel_follows_a_solve_that_no_view_shows(gui):
    gui.python("StokesSphere(Frequency=12); Show()")
    gui.play("stokesToolBar/StokesResistance", "activate")
    gui.apply()
    gui.pause()
    gui.set("Viscosity/DoubleLineEdit0", "set_string", 2)
    gui.apply()
    gui.pause()
    gui.check(f"{PAGES}/results/matrix", "modelItemData", "0.0,37.7")
    undo(gui)
    gui.pause()
    gui.check(f"{PAGES}/results/matrix", "modelItemData", "0.0,18.85")
    gui.run()


def test_a_missed_target_is_said_in_the_panel(gui):
    gui.python("""
Show(StokesSolve(Input=StokesSphere(Frequency=3), TargetAccuracy=1e-4, MaximumTriangles=400))
""")
    gui.pause()
    gui.screenshot("missed.png")
    gui.check(f"{PAGES}/results/missed", "visible", "true")
    gui.python("GetActiveSource().TargetAccuracy = 0.5; Render()")
    gui.pause()
    gui.check(f"{PAGES}/results/missed", "visible", "false")
    gui.run()


def test_a_trajectory_is_plotted_against_time(gui):
    gui.python("""
Show(StokesTrajectory(Input=StokesEllipsoid(Frequency=4), Motion="Free", BackgroundFlow="Linear",
                      BackgroundGradient=[0, 0, 1] + [0] * 6, EndTime=20, EstimateError=0))
""")
    gui.pause()
    click(gui, "results/add/plot")
    gui.screenshot("plot.png")
    gui.python("""
for view in GetViews():
    if view.GetXMLName() == "XYChartView":
        series = view.Representations[0]
        shown = list(series.SeriesVisibility)
        found[view.LeftAxisTitle] = [
            repr(series.XArrayName), len(shown), view.LeftAxisUseCustomRange]
""")
    # It only turns, so the others are rounding and are drawn flat.
    assert gui.run() == {name: ["'Time'", 3, name != "AngularVelocity"]
                         for name in ("Force", "Torque", "Velocity", "AngularVelocity")}


def test_a_run_plays_with_its_paths_and_contacts(gui):
    gui.python("""
cloud = StokesPacking(Input=StokesSphere(Frequency=2), NumberOfBodies=3, Gap=0.5, Center=[0, 0, 4])
Show(StokesTrajectory(Input=cloud, Motion="Free", AppliedForce=[0, 0, -20], Wall=1, MinimumGap=0.3,
                      EndTime=12, NumberOfFrames=7, StepTolerance=1e-3, EstimateError=0))
GetActiveView().CameraPosition, GetActiveView().CameraViewUp = [0, -20, 8], [0, 0, 1]
""")
    gui.pause()
    click(gui, "results/add/play")
    gui.pause()
    gui.screenshot("contacts.png")
    gui.python("""
run = FindSource("StokesTrajectory1")
found["time"] = GetAnimationScene().TimeKeeper.Time
found["shown"] = [GetRepresentation(run[port]).Visibility for port in (0, 2, 3)]
found["contacts"] = run[3].GetDataInformation().GetNumberOfPoints() >= 3
""")
    assert gui.run() == {"time": 12, "shown": [1, 1, 1], "contacts": True}


def test_a_periodic_solve_shows_its_cell_and_can_be_tiled(gui):
    gui.python("Show(StokesSphere(Frequency=4, Radius=0.3, Center=[0.5, 0.5, 0.5]))")
    gui.play("stokesToolBar/StokesSolve", "activate")
    gui.set("Periodic/CheckBox", "set_boolean", "true")
    for axis in range(3):
        gui.set(f"CellLengths/DoubleLineEdit{axis}", "set_string", 1)
    gui.set("Motion/ComboBox", "activated", "Fixed")
    gui.apply()
    gui.pause()
    click(gui, "results/add/tile")
    gui.screenshot("tiles.png")
    gui.python("""
for name in ("StokesCell1", "StokesTile1"):
    source = FindSource(name)
    found[name] = [GetRepresentation(source).Visibility, source.GetDataInformation().GetBounds()]
Show(StokesPermeability(Input=FindSource("StokesSphere1"), CellLengths=[1, 1, 1])[1])
""")
    gui.pause()
    gui.screenshot("permeability.png")
    found = gui.run()
    assert found["StokesCell1"] == [1, [0, 1] * 3]
    assert found["StokesTile1"] == [1, pytest.approx([-0.8, 1.8] * 3, abs=0.01)]


def test_lists_have_labels(gui):
    gui.create("Sources", "StokesConvergence")
    gui.screenshot("lists.png")
    gui.python("""
proxy = GetActiveSource().SMProxy
found["groups"] = [proxy.GetPropertyGroup(i).GetXMLLabel()
                   for i in range(proxy.GetNumberOfPropertyGroups())]
""")
    assert gui.run()["groups"] == ["Frequencies", "Regularizations"]


def test_each_gallery_entry_has_its_own_colours_and_is_in_view(gui):
    gui.play("stokesToolBar/StokesPanel", "activate")
    open_tab(gui, "Gallery")
    click(gui, "gallery/sphere")
    undo(gui)
    gui.python('found["left"] = len(GetSources())')
    for name in ("spheroid", "linear_against_constant"):
        open_tab(gui, "Gallery")
        click(gui, f"gallery/{name}")
        gui.screenshot(f"gallery_{name}.png")
    gui.python("""
found["tops"], found["reach"] = [], 0
for view in GetRenderViews()[-2:]:
    shown = [item for item in view.Representations if hasattr(item, "ColorArrayName")]
    found["tops"].append([shown[0].LookupTable.RGBPoints[-4],
                          max(item.Input.PointData["Error"].GetRange()[1] for item in shown)])
    lens = view.GetActiveCamera().GetCompositeProjectionTransformMatrix(
        view.ViewSize[0] / view.ViewSize[1], -1, 1)
    for item in shown:
        data = servermanager.Fetch(item.Input)
        for i in range(0, data.GetNumberOfPoints(), 7):
            x, y, _, w = lens.MultiplyPoint([*data.GetPoint(i), 1])
            found["reach"] = max(found["reach"], abs(x / w), abs(y / w))
""")
    found = gui.run()
    assert found["left"] == 0 and 0.5 < found["reach"] < 1
    for top, largest in found["tops"]:
        assert top == pytest.approx(largest)
