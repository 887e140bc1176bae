import pytest

from test_panel import PAGES, click, open_tab

# The explorer's controls keep their values when the session is reset.
pytestmark = pytest.mark.own_paraview

EXPLORER = f"{PAGES}/explorer"
SCALE = """
colours = GetColorTransferFunction("Explorer" + {array!r})
found[{key!r}] = [colours.UseLogScale, colours.RGBPoints[-4]]
"""


def choose(gui, **choices):
    for control, value in choices.items():
        command = "activated" if isinstance(value, str) else "set_int"
        gui.play(f"{EXPLORER}/{control}", command, value)
    gui.pause()


@pytest.fixture
def explorer(gui):
    gui.play("stokesToolBar/StokesPanel", "activate")
    open_tab(gui, "Error explorer")
    return gui


def test_it_follows_its_sliders_down_to_zero(explorer):
    gui = explorer
    click(gui, "explorer/show")
    gui.check(f"{EXPLORER}/readout", "text",
              "ε = 0.01, 720 triangles\nError of the velocity (rms): 0.00933")
    gui.screenshot("explorer_first.png")
    gui.python("""
from vtkmodules import vtkChartsCore
chart = next(view for view in GetViews() if getattr(view, "BottomAxisTitle", "") == "epsilon")
ticks = chart.GetClientSideObject().GetChart().GetAxis(1).GetTickPositions()
found["decades"] = [ticks.GetValue(i) for i in range(ticks.GetNumberOfValues())]
""")
    choose(gui, problem="Velocities to forces", epsilon=-51)
    gui.check(f"{EXPLORER}/readout", "text", "ε = 0, 720 triangles\nError of the drag: -0.00245")
    gui.screenshot("explorer_zero.png")
    gui.play(f"{EXPLORER}/relative", "set_boolean", "true")
    choose(gui, resolution=8, epsilon=-10)
    gui.python(SCALE.format(array="RelativeError", key="scale") + """
case = FindSource("Explorer")
found["top"] = max(case[i].PointData["RelativeError"].GetRange()[1] for i in (0, 1))
found["slice"] = case[1].PointData["Error"].GetRange()[1]
""")
    gui.screenshot("explorer.png")
    choose(gui, method="Points", epsilon=-51)
    gui.check(f"{EXPLORER}/readout", "text",
              "Points is singular at ε = 0. Raise ε, or choose another method.")
    found = gui.run()
    assert found["scale"] == [1, pytest.approx(found["top"])]
    assert found["decades"] == pytest.approx([-5, -4, -3, -2, -1])
    # A blob of 0.1 makes the sphere about 0.025 larger, where the shear is 1.5.
    assert found["slice"] == pytest.approx(0.025 * 1.5, rel=0.4)


def test_methods_stand_side_by_side_and_a_closed_tab_comes_back(explorer):
    gui = explorer
    choose(gui, case="Rotating sphere", beside="Constant", epsilon=-40)
    # The paper has 0.0094 and 0.0123, on a mesh that is a little different.
    gui.check(f"{EXPLORER}/readout", "text", "ε = 0.0001, 720 triangles\n"
              "Error of the velocity (rms):\n    Linear 0.00949\n    Constant 0.0124")
    gui.screenshot("explorer_beside.png")
    gui.python("""
layout = GetLayoutByName("Error explorer")
found["before"] = len(GetViewsInLayout(layout))
for view in GetViewsInLayout(layout):
    Delete(view)
RemoveLayout(layout)
del layout, view
""")
    choose(gui, beside="Nothing", resolution=4, case="Cube in a duct")
    gui.screenshot("explorer_duct.png")
    gui.python("""
views = GetViewsInLayout(GetLayoutByName("Error explorer"))
found["after"] = len(views)
camera = next(view for view in views if view.GetXMLName() == "RenderView").GetActiveCamera()
import math
found["seen"] = 2 * camera.GetDistance() * math.tan(math.radians(camera.GetViewAngle() / 2))
""")
    found = gui.run()
    assert (found["before"], found["after"]) == (4, 3)
    # The cube's side is 0.5.
    assert 0.5 < found["seen"] < 2.5


def test_curved_cells_stand_beside_the_papers_method(explorer):
    gui = explorer
    choose(gui, case="Translating sphere", problem="Velocities to forces", beside="Curved",
           epsilon=-51)
    gui.screenshot("explorer_curved.png")
    gui.python("""
for name, source in GetSources().items():
    if source.GetXMLName() == "StokesCase":
        found[str(source.Method).strip("'")] = servermanager.Fetch(source, idx=2).GetColumnByName(
            "Error").GetValue(1)
""")
    found = gui.run()
    assert found["Linear"] > 1e-3 and found["Curved"] < 1e-5


def test_the_users_own_mesh_is_shown_by_its_residual(explorer):
    gui = explorer
    gui.python("Show(StokesSolve(Input=StokesBox(EdgeLength=0.12), Velocity=[0, 0, 2]))")
    gui.pause()
    click(gui, "results/add/residual")
    users_scale = """
colours = GetColorTransferFunction("Residual")
found.setdefault("users", []).append([colours.UseLogScale, *colours.RGBPoints])
"""
    gui.python(users_scale)
    open_tab(gui, "Error explorer")
    choose(gui, case="Your own mesh", beside="Flat", epsilon=-51)
    gui.screenshot("explorer_own.png")
    gui.python(users_scale + SCALE.format(array="Residual", key="scale") + """
both = [FindSource(name) for name in ("Explorer mesh", "Explorer beside mesh")]
found["top"] = max(solved.CellData["Residual"].GetRange()[1] for solved in both)
found["copies"] = [[repr(solved.Method), solved.Velocity[2]] for solved in both]
""")
    found = gui.run()
    assert found["scale"] == [1, pytest.approx(found["top"])]
    assert found["copies"] == [["'Linear'", 2], ["'Flat'", 2]]
    assert found["users"][0] == found["users"][1]
