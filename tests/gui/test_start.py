"""What a user meets first. With STOKESLET_INSTALLED, ParaView must find the plugin by itself."""

import numpy as np
import pytest

from support import ROOT, arrays, fetch, open_stored, point_arrays, points, triangles


def released_forces(folder):
    """From the force density that release 0.1 saved for the same problem, on ParaView 5.11."""
    saved = open_stored("format_1", folder)
    a, b, c = points(saved)[triangles(saved).T]
    areas = np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2
    density = point_arrays(saved)["ForceDensity"][triangles(saved), 0].mean(1)
    return -np.bincount(arrays(fetch(saved).GetCellData())["BodyId"], areas * density)


@pytest.mark.own_paraview
def test_the_menu_a_gmsh_file_and_a_released_state(gui):
    gui.create("Sources", "StokesSphere")
    gui.apply()
    gui.open(ROOT / "tests/core/data/meshes/tetrahedron_4.msh")
    gui.apply()
    gui.python(f"""
found["reader"] = GetActiveSource().GetXMLName()
LoadState("{ROOT}/tests/plugin/stored/0.1.pvsm")
force = servermanager.Fetch(FindSource("Solved"), idx=1).GetColumnByName("Force")
found["forces"] = [force.GetTuple(body)[0] for body in (0, 1)]
""")
    gui.screenshot("start.png")
    found = gui.run()
    assert found["reader"] == "StokesGmshReader"
    assert found["forces"] == pytest.approx(released_forces(gui.folder), rel=1e-6)
