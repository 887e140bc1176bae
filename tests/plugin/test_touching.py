from math import pi

import numpy as np
import pytest

from support import point_arrays, points, polydata, pv, table

SHEAR = {"Motion": "Fixed", "Wall": 1, "BackgroundFlow": "Linear",
         "BackgroundGradient": [0, 0, 1] + [0] * 6}


def sphere_at(height):
    return pv.StokesSphere(Frequency=4, Center=[0, 0, height])


def dome(bands):
    """In floats, with its rim in the wall but for rounding."""
    return pv.Sphere(Radius=1, ThetaResolution=4 * bands, PhiResolution=bands + 1, EndPhi=90)


@pytest.mark.parametrize("velocity, drag", [([0, 0, 1], 0.6451), ([1, 0, 0], 0.7247)])
def test_two_spheres_move_as_one(velocity, drag):
    loads = table(pv.StokesSolve(Input=[sphere_at(1), sphere_at(-1)], Velocity=velocity,
                                 TargetAccuracy=0.01))
    assert loads["Force"] @ velocity == pytest.approx([-6 * pi * drag] * 2, rel=0.005)


def test_a_sphere_rests_on_the_wall():
    """O'Neill."""
    loads = table(pv.StokesSolve(Input=sphere_at(1), TargetAccuracy=0.005, **SHEAR))
    assert loads["Force"][0, 0] == pytest.approx(1.7005 * 6 * pi, rel=0.005)
    assert loads["Torque"][0, 1] == pytest.approx(0.9440 * 4 * pi, rel=0.005)


@pytest.mark.parametrize("method, bands, suffix", [("Flat", 10, "vtp"), ("Curved", 6, "vtu")])
def test_a_dome_stands_on_the_wall_and_is_saved(method, bands, suffix, tmp_path):
    """Price."""
    solved = pv.StokesSolve(Input=dome(bands), UseCentroid=0, Center=[0, 0, 0], Method=method,
                            Degree=2, **SHEAR)
    assert table(solved)["Force"][0, 0] == pytest.approx(4.30 * pi, rel=0.005)
    assert table(solved)["Torque"][0, 1] == pytest.approx(2.44 * pi, rel=0.005)
    path = str(tmp_path / f"solved.{suffix}")
    pv.SaveData(path, solved, DataMode="Binary")
    saved = pv.OpenDataFile(path)
    probe = polydata([[1.5, 0, 0], [0, 0, 0.5], [0, 0, 30]])
    flow = point_arrays(pv.StokesFlowField(Input=saved, Probe=probe))
    assert list(flow["InsideBody"]) == [0, 1, 0]
    assert flow["Velocity"][:, 0] == pytest.approx([0, 0, 30], abs=0.01)
    lines = points(pv.StokesStreamlines(Input=saved, Radius=2, NumberOfSeeds=9))
    assert lines[:, 2].min() >= 0 and np.linalg.norm(lines, axis=1).min() > 0.99


def test_motion_at_a_touch_is_refused(messages):
    messages.expect_error(pv.StokesSolve(Input=sphere_at(1), Wall=1),
                          "Body 0 touches the wall.*Motion to Fixed")
    held = pv.StokesBody(Input=sphere_at(-1), Motion="Fixed")
    messages.expect_error(pv.StokesSolve(Input=[sphere_at(1), held]),
                          "Bodies 0 and 1 touch.*Leave a gap")
    messages.expect_error(pv.StokesResistance(Input=dome(3), Wall=1), "touches the wall")
