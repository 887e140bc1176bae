"""Flow in ducts and containers, as it is reported and drawn."""

import numpy as np
import pytest

from support import arrays, fetch, point_arrays, points, polydata, pv, table, triangles

# In a square duct of half width 1, at a unit pressure gradient, by its Fourier series.
MIDDLE_SHEAR = 0.675314


@pytest.mark.parametrize("order", [1, -1])
def test_a_ducts_walls_feel_the_flow_that_is_driven_along_them(order):
    duct = pv.StokesDuct(Length=4, EdgeLength=0.25)
    solved = pv.StokesSolve(Input=polydata(points(duct), triangles(duct)[:, ::order]),
                            Motion="Fixed", BackgroundFlow="Duct", PressureGradient=3)
    # They hold back the drop in pressure over the cross-section.
    assert table(solved)["Force"][0] == pytest.approx([3 * 4 * 4, 0, 0], abs=1e-3)
    place = np.linalg.norm(points(solved) - [1, 0, -1], axis=1).argmin()
    assert point_arrays(solved)["Traction"][place] == pytest.approx([3 * MIDDLE_SHEAR, 0, 3], 1e-5)
    flow = point_arrays(pv.StokesFlowField(Input=solved, ComputeGradient=1,
                                           Probe=polydata([[1, 0, -1], [1, 0, -1.2]])))
    assert flow["Pressure"] == pytest.approx([-3, 0], abs=1e-5)
    assert flow["VelocityGradient"][0, 2] == pytest.approx(3 * MIDDLE_SHEAR, rel=0.01)
    assert flow["InsideBody"].tolist() == [0, 1]


def test_that_stress_is_no_part_of_the_walls_error_bar():
    solves = [table(pv.StokesSolve(
        Input=[pv.StokesSphere(Radius=0.3, Frequency=n), pv.StokesDuct(EdgeLength=2 / n)],
        Motion="Fixed", BackgroundFlow="Duct", TargetAccuracy=0)) for n in (4, 12)]
    error = abs(solves[0]["Force"][1, 0] - solves[1]["Force"][1, 0])
    # The stress alone gives a force of 20.
    assert error / 2 < solves[0]["ForceError"][1] < 0.01 * 20


def pipe():
    """A closed square pipe along x, whose ends let a bump of flow through."""
    box = pv.StokesBox(Lengths=[8, 2, 2], EdgeLength=0.34, Grading=0, Center=[5, 0, 0])
    _, y, z = points(box).T
    flow = np.outer((1 - y * y) * (1 - z * z), [1, 0, 0])
    return pv.StokesSolve(Input=polydata(points(box), triangles(box), u=flow), FluidSide="Inside",
                          Motion="From Array", SurfaceVelocity=["POINTS", "u"])


def test_a_pipe_with_flow_through_it_is_at_rest():
    solved = pipe()
    assert not table(solved)["Velocity"].any() and not table(solved)["AngularVelocity"].any()
    lab, body = (point_arrays(pv.StokesFlowField(Input=solved, Probe=polydata([5, 0, 0]), Frame=f))
                 for f in ("Lab", "Body"))
    assert (body["Velocity"] == lab["Velocity"]).all()


def test_a_slice_shows_nothing_outside_a_container():
    grid = pv.StokesFlowGrid(Input=pipe(), Resolution=30)
    outside = np.abs(points(grid)[:, 1]) > 1
    found = point_arrays(grid)
    assert not found["Speed"][outside].any()
    assert ((found["vtkGhostType"] != 0) == outside).all()
    drawn = fetch(pv.ExtractSurface(Input=grid))
    assert 0 < drawn.GetNumberOfCells() <= 29 * 7


@pytest.mark.parametrize("kind", ["Sphere", "Line"])
@pytest.mark.parametrize("make", [pipe, lambda: pv.StokesSolve(
    Input=pv.StokesDuct(EdgeLength=0.5), Motion="Fixed", BackgroundFlow="Duct")])
def test_the_default_seeds_are_all_in_the_fluid(kind, make):
    lines = pv.StokesStreamlines(Input=make(), SeedType=kind, NumberOfSeeds=12, MaximumLength=0.5)
    assert fetch(lines).GetNumberOfLines() == 12


def test_arrows_start_outside_the_body():
    solved = pv.StokesSolve(Input=pv.StokesEllipsoid(Frequency=4), Velocity=[1, 0, 0],
                            AngularVelocity=[0, 0, 1])
    arrows = pv.StokesLoadArrows(Input=solved)
    assert set(arrays(fetch(arrows).GetCellData())["IsTorque"]) == {0, 1}
    assert np.linalg.norm(points(arrows) / [1, 1, 3], axis=1).min() > 0.95


def test_the_wall_is_drawn_where_it_is():
    normal = np.array([0, 0.6, 0.8])
    solved = pv.StokesSolve(Input=pv.Sphere(), Wall=1, WallOrigin=list(-2 * normal),
                            WallNormal=list(normal))
    square = points(pv.StokesWall(Input=solved))
    assert square @ normal == pytest.approx([-2] * 4)
    assert square.mean(0) == pytest.approx(-2 * normal, abs=0.02)


def test_a_history_has_one_body(messages):
    run = pv.StokesTrajectory(Input=[pv.Sphere(), pv.Sphere(Center=[0, 3, 0])], NumberOfFrames=3)
    history = pv.StokesHistory(Input=run[1], BodyId=1)
    assert np.allclose(table(history, 0)["Center"], [[0, 3, 0], [0.5, 3, 0], [1, 3, 0]], atol=1e-6)
    history.BodyId = 2
    messages.expect_error(history, "no body 2")
