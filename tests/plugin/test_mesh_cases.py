"""Named ports and mesh repairs, on the cases that the Python package's tests use."""

import sys

import numpy as np
import pytest

from support import ROOT, fetch, force, polydata, pv, strings, table

sys.path.append(str(ROOT / "tests/python"))
from mesh_cases import DUCT_RATE, HOLES, PORT_FILES, blades, slab  # noqa: E402


def opened(folder, name):
    (folder / name).write_text(PORT_FILES[name])
    return pv.OpenDataFile(str(folder / name))


@pytest.mark.parametrize("name", PORT_FILES)
def test_ports_are_found_by_name_also_behind_a_filter(tmp_path, name):
    reader = opened(tmp_path, name)
    moved = pv.Transform(Input=reader)
    moved.Transform.Translate = [0, 3, 0]
    for source, y in ((reader, 1), (moved, 4)):
        ports = table(pv.StokesChannel(Input=source, PortNames=["in", "out"]))
        assert ports["Center"] == pytest.approx(np.array([[5, y, 1], [0, y, 1]]))
        assert ports["Area"] == pytest.approx([4, 4])


def test_the_flow_rate_of_a_volume_mesh(tmp_path):
    duct = pv.StokesChannel(Input=opened(tmp_path, "volume_with_a_ports_number_4.1.msh"),
                            PortLabels=[4, 6])
    rates = table(pv.StokesSolve(Input=duct, TargetAccuracy=0.01), 2)["FlowRate"]
    assert rates[0] == pytest.approx(DUCT_RATE, rel=0.01)


def test_a_wrong_name_lists_the_solids(tmp_path, messages):
    channel = pv.StokesChannel(Input=opened(tmp_path, "named.stl"), PortNames=["in", "exit"])
    messages.expect_error(channel, "Choose from: in, out, side wall")


def test_blades_that_meet_in_a_point_have_the_drag_of_blades_that_nearly_do():
    joined, apart = (force(polydata(*blades(5, gap)), Motion="Rigid", Velocity=[0, 0, 2],
                           Method="Flat", EstimateError=0)[:, 2].sum() for gap in (0, 1e-3))
    assert joined == pytest.approx(apart, rel=0.01)


def test_a_hole_across_a_face_of_the_periodic_cell_is_filled():
    found = pv.StokesPermeability(Input=polydata(*slab(HOLES["across_a_face"])), Method="Flat",
                                  CellLengths=[1, 1, 1], EstimateError=0)
    assert "filled" in strings(fetch(found).GetFieldData(), "Repairs")[0]
    assert table(found, 0)["Permeability"][0, 0] == pytest.approx(0.6**3 / 12, rel=0.01)
