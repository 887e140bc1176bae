"""The error estimates, the choice of geometry and the default method, as users meet them."""

import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy

from support import fetch, point_arrays, points, polydata, pv, relative_error, table, triangles

STOKES = 6 * np.pi
BARS = ("ForceError", "TorqueError", "VelocityError", "AngularVelocityError")


def bead_in_a_cavity(frame=0):
    return [pv.StokesBody(Input=pv.StokesSphere(Frequency=5), Velocity=[frame + 1, 0, 0]),
            pv.StokesBody(Input=pv.StokesSphere(Frequency=5, Radius=1.2), FluidSide="Inside",
                          Velocity=[frame, 0, 0])]


def test_the_default_holds_pressure_and_linear_owns_up_to_its_leak(messages):
    errors = {}
    for method in ("Automatic", "Linear"):
        found = table(pv.StokesSolve(Input=bead_in_a_cavity(7), Method=method, TargetAccuracy=0))
        errors[method] = abs(found["Force"][0, 0] + 245.8678414 * STOKES)
        assert errors[method] < 2 * found["ForceError"][0]
        assert "may be off by" in messages.take()
    assert errors["Automatic"] < 0.25 * errors["Linear"]


def test_what_was_given_has_no_bar_and_what_was_found_has_one():
    sphere = pv.StokesSphere(Frequency=4, Radius=1e-6)
    driven = table(pv.StokesSolve(Input=sphere, Velocity=[1, 0, 0], AngularVelocity=[0, 0, 1e6],
                                  TargetAccuracy=0))
    free = table(pv.StokesSolve(Input=sphere, Motion="Free", AppliedForce=[STOKES * 1e-6, 0, 0],
                                AppliedTorque=[0, 0, 8e-12 * np.pi], TargetAccuracy=0))
    errors = [driven["Force"][0, 0] + STOKES * 1e-6, driven["Torque"][0, 2] + 8e-12 * np.pi,
              free["Velocity"][0, 0] - 1, free["AngularVelocity"][0, 2] - 1e6]
    for name, error, found, given in zip(BARS, errors, [driven] * 2 + [free] * 2,
                                         [free] * 2 + [driven] * 2):
        assert 0.1 < abs(error) / found[name][0] < 2, name
        assert given[name][0] == 0, name


def test_resistance_and_trajectories_have_the_bars_too():
    sphere = pv.StokesSphere(Frequency=4)
    body = table(pv.StokesResistance(Input=sphere, TargetAccuracy=0), 0)
    assert 0.1 < abs(body["Resistance"][0, 0] - STOKES) / body["ForceError"][0] < 2
    assert 0.1 < abs(body["Mobility"][0, 0] - 1 / STOKES) / body["VelocityError"][0] < 2
    run = table(pv.StokesTrajectory(Input=sphere, Motion="Free", AppliedForce=[STOKES, 0, 0],
                                    NumberOfFrames=3, TargetAccuracy=0))
    ratios = np.abs(run["Velocity"][:, 0] - 1) / run["VelocityError"]
    assert len(ratios) == 3 and np.all((0.1 < ratios) & (ratios < 2))


def test_the_result_says_which_geometry_each_body_was_given():
    prism = pv.Cylinder(Resolution=16, Radius=1, Height=2)
    faceted = pv.StokesBody(Input=pv.Cylinder(Resolution=16, Radius=1, Height=2, Center=[9, 0, 0]),
                            Geometry="Facets")
    solved = pv.StokesSolve(Input=[prism, faceted], TargetAccuracy=0.01)
    names = fetch(solved, 1).GetColumnByName("Geometry")
    assert [names.GetValue(i) for i in range(2)] == ["Smooth", "Facets"]
    volumes = [2 * np.pi, 16 * np.sin(np.pi / 8)]
    assert table(solved)["Volume"] == pytest.approx(volumes, rel=0.008)
    assert table(solved)["Volume"][1] == pytest.approx(volumes[1], rel=1e-6)
    solved.Geometry = "Facets"
    assert table(solved)["Volume"] == pytest.approx([volumes[1]] * 2, rel=1e-6)
    assert not table(solved)["GeometryError"].any()


def test_a_contour_of_an_image_has_a_smooth_traction():
    image = pv.Wavelet(WholeExtent=[-12, 12] * 3)
    distance = pv.Calculator(Input=image, Function="mag(coords)", ResultArrayName="r")
    sphere = pv.Contour(Input=distance, ContourBy=["POINTS", "r"], Isosurfaces=[9.3])
    traction = point_arrays(pv.StokesSolve(Input=sphere))["Traction"] * 9.3 / 1.5
    assert np.linalg.norm(traction + [1, 0, 0], axis=1).max() < 0.07


def test_a_probe_in_single_precision_is_on_the_surface():
    sphere = pv.StokesSphere(Frequency=12)
    rounded = polydata(points(sphere)[triangles(sphere)].mean(axis=1).astype(np.float32))
    corners = polydata(points(sphere).astype(np.float32))
    # The centres of the facets lie inside the smooth shape.
    for places, target in ((rounded, 0), (corners, 0), (corners, 0.01)):
        solved = pv.StokesSolve(Input=sphere, TargetAccuracy=target)
        field = pv.StokesFlowField(Input=solved, Probe=places)
        flow = point_arrays(field)
        x = vtk_to_numpy(fetch(field).GetPoints().GetData())[:, 0]
        assert np.abs(flow["Pressure"] - 1.5 * x).max() < 0.02
        assert not flow["InsideBody"].any()


def test_a_saved_container_keeps_its_flow(tmp_path):
    solved = pv.StokesSolve(Input=bead_in_a_cavity(3), EstimateError=0)
    pv.SaveData(str(tmp_path / "solved.vtp"), solved, DataMode="Binary")
    probe = polydata([[0, 1.1, 0], [1.05, 0.2, 0.1], [0.6, 0.6, 0.7]])
    before, after = (point_arrays(pv.StokesFlowField(Input=source, Probe=probe))
                     for source in (solved, pv.OpenDataFile(str(tmp_path / "solved.vtp"))))
    for name in ("Velocity", "Pressure"):
        assert relative_error(after[name], before[name]) < 1e-12
    # What the bead pushes ahead of it comes back through the gap, whose mean speed is 1 / 0.44.
    assert after["Velocity"][0, 0] - 3 == pytest.approx(1.5 * (-1 / 0.44 - 0.5) + 0.5, rel=0.1)
