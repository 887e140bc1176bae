import json

import numpy as np
import pytest

from support import (arrays, fetch, point_arrays, points, polydata, pv, relative_error,
                     run_in_new_process, table)


def stokes_velocity(x):
    r = np.maximum(1, np.linalg.norm(x, axis=1))[:, None]
    return (0.75 / r + 0.25 / r ** 3) * [1, 0, 0] + 0.75 * (r ** -3 - r ** -5) * x[:, :1] * x


@pytest.fixture
def solved():
    return pv.StokesSolve(Input=pv.StokesSphere())


def test_flow_field_keeps_the_kind_and_shape_of_its_probe(solved):
    image = pv.Wavelet(WholeExtent=[-3, 3, -2, 2, 0, 1])
    plane = pv.Plane(Origin=[-2, -2, 0], Point1=[2, -2, 0], Point2=[-2, 2, 0], XResolution=9)
    for probe in (image, plane, pv.AppendDatasets(Input=plane)):
        field = pv.StokesFlowField(Input=solved, Probe=probe)
        assert fetch(field).GetClassName() == fetch(probe).GetClassName()
        assert np.array_equal(points(field), points(probe))
        exact = stokes_velocity(points(probe))
        assert relative_error(point_arrays(field)["Velocity"], exact) < 2e-3
    blocks = fetch(pv.StokesFlowField(Input=solved, Probe=pv.GroupDatasets(Input=[image, plane])))
    assert arrays(blocks.GetBlock(1).GetPointData())["Velocity"].shape == (20, 3)
    assert "Velocity" not in point_arrays(plane)


def test_pressure_gradient_frame_and_inside(solved):
    x = np.array([[1.5, 1, 0.5], [0.1, 0.2, 0]])
    flow = point_arrays(pv.StokesFlowField(Input=solved, Probe=polydata(x), Frame="Body",
                                           ComputeGradient=1))
    gradient = (stokes_velocity(x[0] + 1e-5 * np.eye(3))
                - stokes_velocity(x[0] - 1e-5 * np.eye(3))).T / 2e-5
    cube = np.linalg.norm(x[0]) ** 3
    assert list(flow["InsideBody"]) == [0, 1]
    assert np.abs(flow["Velocity"] - stokes_velocity(x) + [1, 0, 0]).max() < 3e-3
    assert flow["Pressure"][0] == pytest.approx(1.5 * 1.5 / cube, rel=2e-3)
    assert relative_error(flow["VelocityGradient"][0], gradient.ravel()) < 3e-3
    assert relative_error(flow["StrainRate"][0], (gradient + gradient.T).ravel() / 2) < 3e-3
    assert relative_error(flow["Vorticity"][0], 1.5 * np.cross([1, 0, 0], x[0]) / cube) < 3e-3


@pytest.mark.parametrize("kind, depth", [("Plane", 0), ("Box", 11)])
def test_grid_is_fitted_round_the_surface(kind, depth):
    solved = pv.StokesSolve(Input=pv.StokesSphere(Radius=1e-6, Center=[1e-4, 0, 0]))
    grid = pv.StokesFlowGrid(Input=solved, GridType=kind, Resolution=12)
    x = (points(grid) - [1e-4, 0, 0]) / 1e-6
    assert fetch(grid).GetExtent() == (0, 11, 0, 11, 0, depth)
    assert np.allclose(x.mean(axis=0), 0, atol=1e-9) and 2 < x.max() < 5
    assert relative_error(point_arrays(grid)["Velocity"], stokes_velocity(x)) < 2e-3
    grid.Resolution = 20
    grid.Normal = [1, 0, 0]
    assert fetch(grid).GetExtent()[1] == 19


def test_a_changed_solve_reaches_the_flow(solved):
    field = pv.StokesFlowField(Input=solved, Probe=polydata([2, 0, 0]))
    assert point_arrays(field)["Velocity"][0, 0] == pytest.approx(0.6875, rel=2e-3)
    solved.Velocity = [-2, 0, 0]
    assert point_arrays(field)["Velocity"][0, 0] == pytest.approx(-1.375, rel=2e-3)
    solved.Input[0].Radius = 0.5
    assert point_arrays(field)["Velocity"][0, 0] == pytest.approx(-2 * 0.3671875, rel=2e-3)


def test_streamlines_keep_the_stream_function(solved):
    seeds = polydata([[3, 0.5, 0], [3, 0, -1]])
    for lines, number in (
            (pv.StokesStreamlinesFromSeeds(Input=solved, Seeds=seeds, Frame="Body"), 2),
            (pv.StokesStreamlines(Input=solved, NumberOfSeeds=5, Frame="Body"), 5),
            (pv.StokesStreamlines(Input=solved, SeedType="Line", NumberOfSeeds=3, Frame="Body"),
             2)):
        data, x = fetch(lines), points(lines)
        r = np.linalg.norm(x, axis=1)
        stream = 0.5 * (x[:, 1:] ** 2).sum(axis=1) * (1 - 1.5 / r + 0.5 / r ** 3)
        assert data.GetNumberOfLines() == number
        assert np.abs(point_arrays(lines)["Velocity"] - stokes_velocity(x) + [1, 0, 0]).max() < 0.01
        for line in range(number):
            cell = data.GetCell(line)
            ids = [cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]
            assert np.ptp(stream[ids]) < 2e-3 * max(1, stream[ids].mean())
            assert np.all(np.diff(point_arrays(lines)["IntegrationTime"][ids]) > 0)


def test_streamlines_heed_direction_and_length(solved):
    lines = pv.StokesStreamlinesFromSeeds(Input=solved, Seeds=polydata([-2, 0, 0]),
                                          Direction="Backward", MaximumLength=3)
    assert relative_error(points(lines)[[0, -1]], [[-5, 0, 0], [-2, 0, 0]]) < 1e-5


def test_flux_and_leak_in_the_duct():
    cube = pv.StokesBox(Lengths=[0.5] * 3, EdgeLength=0.1)
    solved = pv.StokesSolve(Input=[cube, pv.StokesDuct()], Motion="Fixed", BackgroundFlow="Duct",
                            Method="Linear", Regularization=1e-2)
    front = pv.Plane(Origin=[-0.25] * 3, Point1=[-0.25, 0.25, -0.25], Point2=[-0.25, -0.25, 0.25])
    flux = pv.StokesFlux(Input=solved, Probe=front)
    found = table(flux)
    assert table(solved)["Force"][0, 0] == pytest.approx(3.287, rel=2e-3)
    assert found["BackgroundFlux"] == pytest.approx([0.07107906], abs=1e-8)
    assert found["Leak"] == pytest.approx([0.0226], rel=0.1)
    assert arrays(fetch(flux).GetCellData())["NormalVelocity"] == pytest.approx(4 * found["Flux"])


@pytest.mark.parametrize("method, epsilon", [("Linear", 0), ("Quadrature", 0.01)])
def test_a_saved_surface_gives_the_same_flow_in_a_new_process(tmp_path, method, epsilon):
    solved = pv.StokesSolve(Input=pv.StokesEllipsoid(Frequency=3), Motion="Free", Viscosity=3,
                            Method=method, Regularization=epsilon, BackgroundFlow="Linear",
                            BackgroundVelocity=[1, 2, 3],
                            BackgroundGradient=[1, 2, 3, 0, -1, 0, 0, 5, 0])
    pv.SaveData(str(tmp_path / "solved.vtp"), solved, DataMode="Binary")
    here = point_arrays(pv.StokesFlowField(Input=solved, Frame="Body",
                                           Probe=pv.PointSource(Center=[2, 1, 1])))
    there = json.loads(run_in_new_process("""
field = StokesFlowField(Input=OpenDataFile("solved.vtp"), Probe=PointSource(Center=[2, 1, 1]),
                        Frame="Body")
data = servermanager.Fetch(field).GetPointData()
print([*data.GetArray("Velocity").GetTuple(0), data.GetArray("Pressure").GetValue(0)])""",
                                          tmp_path))
    assert there == pytest.approx([*here["Velocity"][0], here["Pressure"][0]], rel=1e-12)


def test_error_against_an_exact_flow_and_an_array(solved):
    grid = pv.StokesFlowGrid(Input=solved, Resolution=16)
    error = pv.StokesError(Input=grid)
    found, exact = point_arrays(error), stokes_velocity(points(grid))
    wanted = np.linalg.norm(found["Velocity"] - exact, axis=1)
    norms = arrays(fetch(error).GetFieldData())
    assert relative_error(found["ExactVelocity"], exact) < 1e-14
    assert relative_error(found["Error"], wanted) < 1e-10
    assert relative_error(found["RelativeError"], wanted / np.linalg.norm(exact, axis=1)) < 1e-10
    assert norms["L2Error"] == pytest.approx([np.sqrt((wanted ** 2).mean())])
    assert norms["MaxError"] == pytest.approx([wanted.max()])
    again = pv.StokesError(Input=pv.StokesExactSolution(Input=grid), Reference="Array")
    assert relative_error(point_arrays(again)["Error"], wanted) < 1e-10


def test_exact_solutions_at_known_points():
    def at(x, **properties):
        found = point_arrays(pv.StokesExactSolution(Input=polydata(x), **properties))
        return found["ExactVelocity"][0], found["ExactTraction"][0]

    assert np.allclose(at([2, 0, 0], Reference="Rotating Sphere"), [[0, 0.25, 0], [0, -3, 0]])
    assert np.allclose(at([0, 0, 2], Reference="Squirmer"), [[0, 0, 0.125], [0, 0, -6]])
    assert np.allclose(at([1, 0, 0], Reference="Rotating Spheroid"),
                       [[0, 1, 0], [0, -56.396293 / (8 * np.pi), 0]])
    assert np.allclose(at([0, 0, 0], Reference="Duct")[0], [0.29468541, 0, 0])


def test_convergence_table():
    study = pv.StokesConvergence(Frequencies=[3, 6], Regularizations=[1e-4, 0], Tolerance=1e-9)
    runs = table(study, 0)
    assert 100 * runs["Error"] == pytest.approx([0.9425, 0.2428, 0.9451, 0.2453], abs=5e-5)
    assert runs["h"] == pytest.approx([0.3675, 0.1860] * 2, abs=2e-4)
    assert list(table(study, 1)["Error at 0"]) == list(runs["Error"][2:])
