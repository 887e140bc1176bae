from math import pi

import numpy as np
import pytest

from periodic_shapes import balls, contour, gyroid, joined, plate, rod
from support import arrays, fetch, point_arrays, points, polydata, pv, relative_error, table

UNIT = {"CellLengths": [1, 1, 1]}
HELD = {"Periodic": 1, "Motion": "Fixed", **UNIT}
RADIUS = (3 * 0.125 / (4 * pi)) ** (1 / 3)
DRAG = 4.292 * 6 * pi * RADIUS  # Zick and Homsy


def permeability(surface, **properties):
    row = table(pv.StokesPermeability(Input=surface, **{**UNIT, **properties}), 0)
    return row["Permeability"].reshape(3, 3), row["Porosity"][0], row["ErrorEstimate"][0]


def means(solved):
    data = arrays(fetch(solved, 1).GetFieldData())
    return data["MeanVelocity"], data["MeanPressureGradient"]


def test_a_lattice_of_spheres_by_either_drive_and_in_units():
    sphere = pv.StokesSphere(Frequency=3, Radius=RADIUS)
    solved = pv.StokesSolve(Input=sphere, TargetAccuracy=1e-3, LengthUnit="um", Viscosity=1e-3,
                            **HELD)
    assert table(solved)["Force"][0, 0] == pytest.approx(DRAG * 1e-15, rel=1e-3, abs=0)
    assert means(solved)[1][0] == pytest.approx([-1e3 * DRAG, 0, 0], abs=DRAG)
    solved.Drive, solved.MeanPressureGradient = "Pressure Gradient", [0, -1e3, 0]
    assert means(solved)[0][0] == pytest.approx([0, 1 / DRAG, 0], abs=1e-3 / DRAG)
    assert table(solved)["Force"][0, 1] == pytest.approx(1e-15, rel=1e-9, abs=0)


def test_the_pieces_of_a_sphere_are_put_together():
    solved = pv.StokesSolve(Input=contour(balls(RADIUS), 16), SplitBodies=1, TargetAccuracy=0,
                            **HELD)
    loads = table(solved)
    assert len(loads["Force"]) == 1 and loads["Volume"] == pytest.approx(0.125, rel=0.03)
    assert abs(loads["Force"][0, 0] - DRAG) < loads["ForceError"][0] < 0.06 * DRAG


def test_a_contour_has_one_permeability_wherever_it_is_cut():
    """Its solid is where the field is greater."""
    found = [permeability(contour(gyroid, 14, origin, level=0.3), CellLengths=[0, 0, 0])
             for origin in ((0, 0, 0), (0.31, -0.17, 5.4))]
    for tensor, porosity, bar in found:
        assert porosity == pytest.approx(0.597, abs=0.004)
        assert relative_error(tensor, found[0][0][0, 0] * np.eye(3)) < bar < 0.04


def test_a_capped_cylinder_that_spans_the_cell_is_endless():
    capped = pv.Cylinder(Resolution=32, Radius=(0.2 / pi) ** 0.5, Height=1)
    tensor, porosity, bar = permeability(capped, TargetAccuracy=2e-3)
    assert tensor[0, 0] == pytest.approx(1 / 51.53, rel=2e-3) and bar < 2e-3
    assert porosity == pytest.approx(0.8, abs=1e-4)


@pytest.mark.parametrize("make, wanted, pores", [
    (lambda: pv.Plane(), 1 / 12, 1),
    (lambda: pv.Box(ZLength=0.3), 0.7**3 / 12, 0.7),
    (lambda: joined(plate(0), plate(1)), 1 / 12, 1),
    (lambda: [joined(plate(0.2)), joined(plate(0.7))], 0.25 / 12, 1)])
def test_plates_in_any_form(make, wanted, pores, messages):
    tensor, porosity, _ = permeability(make(), TargetAccuracy=1e-4)
    np.testing.assert_allclose(tensor, np.diag([wanted, wanted, 0]), atol=1e-4 * wanted)
    assert porosity == pytest.approx(pores)
    assert "no way through the cell along (0, 0, 1)" in messages.take()


@pytest.mark.parametrize("method, suffix", [("Flat", "vtp"), ("Curved", "vtu")])
def test_a_saved_surface_keeps_its_cell(method, suffix, tmp_path):
    solved = pv.StokesSolve(Input=rod(0.2, around=16, along=2), Method=method, Degree=2,
                            MeanVelocity=[1, 0, 2], **HELD)
    path = str(tmp_path / f"solved.{suffix}")
    pv.SaveData(path, solved, DataMode="Binary")
    probe = polydata([[0.1, 0.2, 0], [3.1, -0.8, 2], [7.5, 0.5, 0.3]])
    before, after = (point_arrays(pv.StokesFlowField(Input=source, Probe=probe))
                     for source in (solved, pv.OpenDataFile(path)))
    np.testing.assert_allclose(after["Velocity"], before["Velocity"], atol=1e-9)
    assert list(after["InsideBody"]) == [0, 0, 1]
    assert after["Velocity"][1] == pytest.approx(after["Velocity"][0], abs=1e-5)
    assert np.linalg.norm(after["Velocity"][2]) < 0.02 * np.linalg.norm(solved.MeanVelocity[:])
    assert after["Pressure"][1] - after["Pressure"][0] == pytest.approx(
        means(solved)[1][0] @ [3, -1, 2], rel=1e-5)


def test_tiles_have_the_tractions_of_a_longer_cell():
    spheres = [pv.StokesSphere(Frequency=3, Radius=0.3, Center=[x, 0, 0]) for x in (0, 1)]
    tiles = pv.StokesTile(Input=pv.StokesSolve(Input=spheres[0], CellOrigin=[-0.5] * 3, **HELD),
                          Counts=[2, 1, 1])
    longer = pv.StokesSolve(Input=spheres, CellOrigin=[-1, -0.5, -0.5],
                            **{**HELD, "CellLengths": [2, 1, 1]})
    np.testing.assert_allclose(points(tiles), points(longer), atol=1e-12)
    for name in ("Traction", "NormalStress"):
        assert relative_error(point_arrays(tiles)[name], point_arrays(longer)[name]) < 1e-3


def test_a_run_wraps_round_and_is_continued(tmp_path):
    run = pv.StokesTrajectory(Input=pv.StokesSphere(Frequency=2, Radius=0.2, Center=[0.5] * 3),
                              Motion="Free", Periodic=1, EndTime=0.8, NumberOfFrames=3,
                              RunFile=str(tmp_path / "run"), **UNIT)
    run.UpdatePipeline()
    run.EndTime, run.NumberOfFrames = 1.6, 5
    rows = table(run)
    assert rows["UnwrappedCenter"][:, 0] == pytest.approx(0.5 + rows["Time"], abs=1e-5)
    assert rows["Center"][:, 0] == pytest.approx((0.5 + rows["Time"]) % 1, abs=1e-5)
    assert fetch(run, 2).GetNumberOfLines() == 3
    np.testing.assert_allclose(means(run)[0], [[1, 0, 0]] * 5)


def test_the_resistance_of_a_lattice():
    found = table(pv.StokesResistance(Input=pv.StokesSphere(Frequency=3, Radius=RADIUS), Periodic=1,
                                      TargetAccuracy=1e-3, **UNIT), 0)
    assert found["Resistance"][0, 0] == pytest.approx(DRAG, rel=1e-3)


@pytest.mark.parametrize("settings, pattern", [
    ({"Wall": 1, "WallOrigin": [0, 0, -9]}, "no room for a Wall"),
    ({"BackgroundFlow": "Linear"}, "Switch off BackgroundFlow"),
    ({"Regularization": 0.1}, "Set Regularization to 0"),
    ({"Method": "Constant"}, "no periodic form"),
    ({"FluidSide": "Inside"}, "no way through"),
    ({"CellLengths": [1, -1, 1]}, "CellLengths along y"),
    ({"CellLengths": [1, 1, 0.5]}, "its own image"),
    ({"CellLengths": [1e-5] * 3}, "over a million copies"),
    ({"MeanVelocity": [float("nan"), 0, 0]}, "MeanVelocity"),
    ({"Motion": "Free", "Drive": "Pressure Gradient"}, "nothing holds the fluid")])
def test_what_cannot_repeat_is_refused(settings, pattern, messages):
    sphere = pv.StokesSphere(Frequency=2, Radius=0.3)
    messages.expect_error(pv.StokesSolve(Input=sphere, **{**HELD, **settings}), pattern)


def test_what_an_endless_body_cannot_do(messages):
    for settings, pattern in (({"Motion": "Free"}, "cannot be Free"),
                              ({"Motion": "Rigid", "AngularVelocity": [1, 0, 0]}, "its own line")):
        messages.expect_error(pv.StokesSolve(Input=rod(0.2), **{**HELD, **settings}), pattern)
    messages.expect_error(pv.StokesResistance(Input=rod(0.2), Periodic=1, **UNIT),
                          "bodies that end")
    messages.expect_error(pv.StokesPermeability(Input=pv.Plane()), "flat along z")
    messages.expect_error(pv.StokesPermeability(Input=contour(gyroid, 4, level=9)), "no solid")
    fetch(pv.StokesSolve(Input=rod(0.2), Velocity=[1, 0, 0], Periodic=1, **UNIT))
    assert "nothing flows past them" in messages.take()
