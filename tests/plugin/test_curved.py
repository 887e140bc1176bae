"""Curved elements: where their shapes come from, and what the solved surface holds."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import reference

from support import (arrays, fetch, grid, open_stored, point_arrays, points, polydata, producer, pv,
                     relative_error, table)

STOKES = 6 * np.pi
PROBES = [[1.5, 0.2, 0], [0, -1.0001, 0], [0.3, 0.3, 0], [30, 0, 4]]


def cubed_sphere(kind, size, cuts=2):
    """Each cell has its own points, and every other face is wound inward."""
    if kind == model.VTK_LAGRANGE_QUADRILATERAL:
        order = round(size ** 0.5) - 1
        lattice = np.zeros((size, 2))
        for i, j in np.ndindex(order + 1, order + 1):
            place = model.vtkLagrangeQuadrilateral.PointIndexFromIJK(i, j, [order, order])
            lattice[place] = i / order, j / order
    else:
        lattice = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [.5, 0], [1, .5], [.5, 1], [0, .5],
                            [.5, .5]])[:size]
    triangle = kind == model.VTK_QUADRATIC_TRIANGLE
    halves = [lattice[[0, 1, 2, 4, 5, 8]], lattice[[0, 2, 3, 8, 6, 7]]] if triangle else [lattice]
    places = [np.roll(np.c_[np.tan(np.pi / 2 * ((half + [i, j]) / cuts - 0.5)),
                            np.full(len(half), side)], axis, axis=1)
              for axis in range(3) for side in (-1, 1) for i, j in np.ndindex(cuts, cuts)
              for half in halves]
    each = len(halves[0])
    x = np.concatenate(places)
    x /= np.linalg.norm(x, axis=1)[:, None]
    return producer(grid(x, [(kind, range(k, k + each)) for k in range(0, len(x), each)]))


def flow_at_probes(solved):
    return point_arrays(pv.StokesFlowField(Input=solved, Probe=polydata(PROBES)))


@pytest.mark.parametrize("kind, size, bound", [
    (model.VTK_QUADRATIC_TRIANGLE, 9, 3e-3), (model.VTK_QUADRATIC_QUAD, 8, 1e-2),
    (model.VTK_BIQUADRATIC_QUAD, 9, 1e-3), (model.VTK_LAGRANGE_QUADRILATERAL, 49, 1e-6)])
def test_curved_cells_are_taken_unasked_and_their_bars_hold(kind, size, bound):
    body = table(pv.StokesSolve(Input=cubed_sphere(kind, size), TargetAccuracy=0))
    error = abs(body["Force"][0, 0] / STOKES + 1)
    assert error < bound
    assert error < 2 * body["ErrorEstimate"][0] + 1e-7
    assert body["ErrorEstimate"][0] < 5 * bound


def test_rational_bezier_cells_are_an_exact_sphere():
    # A quarter circle swept through a quarter turn, eight times.
    arc, weight = np.array([[1, 0], [1, 1], [0, 1]]), np.array([1, 0.5 ** 0.5, 1])
    order = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1), (1, 1)]
    octant = np.array([[*(arc[i] * arc[j, 0]), arc[j, 1]] for i, j in order], dtype=float)
    x = np.concatenate([octant * (1 - 2 * np.array(signs)) for signs in np.ndindex(2, 2, 2)])
    data = grid(x, [(model.VTK_BEZIER_QUADRILATERAL, range(k, k + 9)) for k in range(0, 72, 9)])
    weights = numpy_to_vtk(np.tile([weight[i] * weight[j] for i, j in order], 8), deep=True)
    weights.SetName("RationalWeights")
    data.GetPointData().SetRationalWeights(weights)
    body = table(pv.StokesSolve(Input=producer(data), Degree=3))
    assert body["Force"][0, 0] == pytest.approx(-STOKES, rel=1e-5)


def test_a_source_keeps_its_exact_shape_through_a_transform():
    spheroid = pv.Transform(Input=pv.StokesSphere())
    spheroid.Transform.Scale = [1, 1, 3]
    solved = pv.StokesSolve(Input=spheroid, TargetAccuracy=1e-7)
    assert table(solved)["Force"][0, 0] == pytest.approx(-32.56491176833, rel=1e-7)
    assert fetch(solved).IsA("vtkPolyData")
    facets = pv.StokesSolve(Input=pv.StokesSphere(Frequency=1), Method="Curved", Geometry="Facets")
    edge = 1 / np.sin(2 * np.pi / 5)
    assert table(facets)["Area"][0] == pytest.approx(5 * 3 ** 0.5 * edge ** 2)


def test_a_helix_is_an_exact_tube():
    helix = pv.StokesHelix(Radius=0.5, Pitch=2, Turns=0.5, TubeRadius=0.2, PointsRound=6)
    length = 0.5 * np.hypot(np.pi, 2)
    body = table(pv.StokesSolve(Input=helix, Method="Curved", Degree=2))
    assert body["Volume"][0] == pytest.approx(np.pi * 0.2 ** 2 * (length + 0.8 / 3), rel=1e-6)


@pytest.mark.parametrize("target", [0, 1e-5])
def test_the_output_is_lagrange_cells_that_vtk_finds_on_the_sphere(target):
    solved = pv.StokesSolve(Input=pv.StokesSphere(Frequency=2), Method="Curved", Degree=3,
                            TargetAccuracy=target)
    height = pv.Calculator(Input=solved, Function="coordsZ")
    data = fetch(height)
    assert {data.GetCellType(k) for k in range(data.GetNumberOfCells())} == {
        model.VTK_LAGRANGE_QUADRILATERAL if target else model.VTK_LAGRANGE_TRIANGLE}
    cell, place = data.GetCell(5), [0.0, 0.0, 0.0]
    cell.EvaluateLocation(reference(0), [0.21, 0.33, 0], place, [0.0] * cell.GetNumberOfPoints())
    assert np.linalg.norm(place) == pytest.approx(1, abs=1e-6)
    assert np.allclose(point_arrays(solved)["Traction"], [-1.5, 0, 0], atol=1e-3)
    assert set(arrays(data.GetCellData())["Degree"]) == {3}
    solved.Method, solved.TargetAccuracy = "Flat", 0
    assert fetch(height).IsA("vtkPolyData") and len(points(height)) == 42


@pytest.mark.parametrize("method, suffix", [("Curved", "vtu"), ("Automatic", "vtp")])
def test_a_saved_surface_gives_the_same_flow(tmp_path, messages, method, suffix):
    solved = pv.StokesSolve(Input=pv.StokesSphere(), Method=method, TargetAccuracy=1e-5,
                            Velocity=[1, 0, 0], AngularVelocity=[0, 1, 0], Wall=1,
                            WallOrigin=[0, 0, -2])
    path = str(tmp_path / f"solved.{suffix}")
    pv.SaveData(path, proxy=solved, DataMode="Binary")
    wanted, found = flow_at_probes(solved), flow_at_probes(pv.OpenDataFile(path))
    for name in ("Velocity", "Pressure", "InsideBody"):
        assert np.array_equal(found[name], wanted[name])
    assert np.allclose(found["Velocity"][1], [1, 0, 0], atol=1e-3)
    assert list(found["InsideBody"]) == [0, 0, 1, 0]
    cut = pv.Clip(Input=solved, ClipType="Plane", Crinkleclip=1)
    cut.ClipType.Origin = [0.8, 0, 0]
    cut.Invert = 0
    messages.expect_error(pv.StokesFlowField(Input=cut, Probe=polydata(PROBES)), "changed after")


def test_a_surface_stored_in_format_3_gives_stokess_flow(tmp_path):
    x = np.array(PROBES[0])
    r = np.linalg.norm(x)
    wanted = (0.75 / r + 0.25 / r ** 3) * np.eye(3)[0] + 0.75 * x[0] * (r ** -3 - r ** -5) * x
    found = flow_at_probes(open_stored("format_3", tmp_path))
    assert relative_error(found["Velocity"][0], wanted) < 1e-4


def test_resistance_and_a_given_force():
    sphere = pv.StokesSphere(Frequency=2)
    found = table(pv.StokesResistance(Input=sphere, TargetAccuracy=1e-6), 0)
    assert found["HydrodynamicRadius"][0] == pytest.approx(1, abs=1e-6)
    assert found["IntrinsicViscosity"][0] == pytest.approx(2.5, abs=1e-4)
    pushed = pv.Calculator(Input=sphere, Function="1.5*iHat", ResultArrayName="f")
    forward = pv.StokesForward(Input=pushed, ForceDensity=["POINTS", "f"], Method="Curved",
                               Degree=2)
    assert np.allclose(point_arrays(forward)["Velocity"], [1, 0, 0], atol=1e-5)


def test_a_sphere_settles_toward_a_wall():
    body = pv.StokesBody(Input=pv.StokesSphere(Frequency=1, Center=[0, 0, 2]), Motion="Free",
                         AppliedForce=[0, 0, -STOKES])
    run = pv.StokesTrajectory(Input=body, Method="Curved", Degree=2, Tolerance=1e-4, Wall=1,
                              EndTime=0.1, NumberOfFrames=2)
    # Brenner's drag at a height of two radii.
    assert table(run)["Velocity"][0, 2] == pytest.approx(-1 / 2.125536, rel=1e-3)
    assert fetch(run).GetCellType(0) == model.VTK_LAGRANGE_TRIANGLE


def test_the_study_shows_their_order():
    study = pv.StokesConvergence(Reference="Rotating Sphere", Method="Curved", Degree=2,
                                 Problem="Forward", Frequencies=[2, 4], Regularizations=[0])
    assert table(study, 0)["Order"][1] > 3.3
