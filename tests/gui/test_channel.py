import pytest

from support import ROOT
from test_panel import PAGES, click, open_tab


def test_a_channel_is_made_edited_and_shown_from_the_panel(gui):
    gui.python(f"Show(OpenDataFile('{ROOT}/sample_data/bifurcation.stl')); ResetCamera()")
    gui.play("stokesToolBar/StokesPanel", "activate")
    open_tab(gui, "Ports")
    gui.pause()
    click(gui, "ports/make")
    cells = f"{PAGES}/ports/table/qt_scrollarea_viewport"
    gui.play(f"{cells}/given0", "set_string", "Flow rate")
    gui.play(f"{cells}/value0", "set_string", "2.5")
    gui.play(f"{cells}/value0", "key", 0x01000004)
    gui.screenshot("ports.png")
    click(gui, "ports/show")
    gui.screenshot("channel.png")
    gui.python("""
ports = servermanager.Fetch(FindSource("StokesSolve1"), idx=2)
found["rates"] = [ports.GetColumnByName("FlowRate").GetValue(k) for k in range(3)]
views = GetViewsInLayout(GetLayout())
found["colours"] = sorted(shown.ColorArrayName[1] for view in views
                          for shown in view.Representations
                          if hasattr(shown, "ColorArrayName") and shown.Visibility)
found["labels"] = [sorted(prop.GetInput().strip() for prop in
                          view.GetClientSideObject().GetNonCompositedRenderer().GetViewProps()
                          if prop.GetClassName().endswith("TextActor") and prop.GetInput())
                   for view in views]
""")
    found = gui.run()
    assert found["rates"][0] == 2.5 and sum(found["rates"]) == pytest.approx(0, abs=1e-9)
    assert found["colours"] == ["", "", "Pressure", "ResidenceTime", "ShearStress", "Speed"]
    assert found["labels"] == [["0", "1", "2"]] * 4
