from math import pi

import pytest


def test_a_sphere_is_made_solved_and_given_streamlines(gui):
    gui.create("Sources", "StokesSphere")
    gui.set("Frequency/LineEdit0", "set_string", 6)
    gui.apply()
    gui.create("Filters", "StokesSolve")
    gui.apply()
    gui.create("Filters", "StokesStreamlines")
    gui.set("Frame/ComboBox", "activated", "Body")
    gui.apply()
    gui.python("""
solved, lines = FindSource("StokesSolve1"), FindSource("StokesStreamlines1")
found["force"] = servermanager.Fetch(solved, idx=1).GetColumnByName("Force").GetTuple(0)
found["lines"] = servermanager.Fetch(lines).GetNumberOfLines()
found["along"] = lines.PointData["Velocity"].GetRange(0)
view = GetRenderViews()[0]
shown = [item for item in view.Representations if hasattr(item, "Input") and item.Visibility]
found["colours"] = [item.ColorArrayName[1] for item in shown]
""")
    gui.screenshot("streamlines.png")
    found = gui.run()
    assert found["force"] == pytest.approx([-6 * pi, 0, 0], rel=1e-3, abs=5e-5)
    assert found["lines"] == 60
    assert -1 < found["along"][0] < -0.8
    assert found["colours"] == ["Traction", "Speed"]
