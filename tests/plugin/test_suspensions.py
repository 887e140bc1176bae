from math import pi

import numpy as np
import pytest

import bacterium_at_a_wall
import settling_cloud
from support import (arrays, fetch, point_arrays, points, polydata, pv, relative_error, strings,
                     table)

QUICK = {"Tolerance": 1e-4, "StepTolerance": 1e-3, "EstimateError": 0}


def at_time(proxy, time, port=0):
    proxy.UpdatePipeline(time)
    return proxy.GetClientSideObject().GetOutputDataObject(port)


def falling_pair(**settings):
    pair = pv.StokesCopies(Input=pv.StokesSphere(Frequency=1),
                           Places=polydata([[0, 0, 1.6], [1, 0.3, 4]]))
    return pv.StokesTrajectory(Input=pair, Motion="Free", AppliedForce=[0, 0, -20], Wall=1,
                               MinimumGap=0.3, **QUICK, **settings)


def test_copies_take_their_turn_size_and_loads_from_arrays():
    places = polydata([[0, 0, 0], [1e5, 0, 0]], Way=[[0, 0, 1], [0, -2, 0]], Size=[1, 2],
                      Push=[[6 * pi, 0, 0], [0, 0, 0]], Twist=[[0, 0, 0], [0, 64 * pi, 0]],
                      Mass=[1, 3])
    swimmers = pv.StokesCopies(
        Input=pv.StokesSquirmer(Input=pv.StokesSphere()), Places=places, Orientation="Way",
        Scale="Size", Force="Push", Torque="Twist", Density="Mass")
    rows = table(pv.StokesSolve(Input=swimmers, Motion="Free", SurfaceVelocity=["POINTS", "Slip"],
                                Gravity=[0, 0, -9], FluidDensity=1, EstimateError=0))
    # A squirmer swims at 1, and a sphere sinks at 2 Δρ g a² / 9.
    assert relative_error(rows["Velocity"][0], [1, 0, 1]) < 0.01
    assert relative_error(rows["Velocity"][1], [0, -1, -16]) < 0.01
    assert relative_error(rows["AngularVelocity"], [[0, 0, 0], [0, 1, 0]]) < 0.02


def test_gravity_is_in_metres_whatever_the_mesh_is_in():
    bead = pv.StokesBody(Input=pv.StokesSphere(), Motion="Free", Density=2000)
    rows = table(pv.StokesSolve(Input=bead, LengthUnit="um", Viscosity=1e-3, Gravity=[0, 0, -9.81],
                                FluidDensity=1000, EstimateError=0))
    assert rows["Velocity"][0, 2] == pytest.approx(-2 * 1000 * 9.81e-12 / 9e-3 * 1e6, rel=0.01)


def test_a_packing_is_seeded_and_its_places_make_it_again():
    shape = pv.StokesEllipsoid(Frequency=2, Radii=[1, 0.6, 0.4])
    packed = pv.StokesPacking(Input=shape, NumberOfBodies=20, SizeSpread=0.2)
    again = pv.StokesCopies(Input=shape, Places=packed[1], Orientation="Orientation", Scale="Scale")
    assert points(again) == pytest.approx(points(packed), abs=1e-12)
    solved = pv.StokesSolve(Input=packed, Motion="Free", AppliedForce=[0, 0, -1], Tolerance=1e-4)
    assert table(solved)["Force"] == pytest.approx(np.tile([0, 0, 1], (20, 1)), abs=1e-6)
    assert strings(fetch(solved, 1).GetFieldData(), "Solver") == ["Iterative, by body"]
    assert np.array_equal(points(solved)[:len(points(packed))], points(packed))
    flow = pv.StokesFlowField(Input=solved, Probe=polydata([[0, 0, 1e4]]))
    assert point_arrays(flow)["Velocity"][0, 2] == pytest.approx(-20 / (4e4 * pi), rel=1e-3)
    before = points(packed)
    packed.Seed = 1
    assert not np.allclose(points(packed), before)


def test_curved_cells_are_copied():
    ball = pv.StokesSolve(Input=pv.StokesSphere(Frequency=2), Method="Curved", Degree=4)
    pair = pv.StokesCopies(Input=ball, Places=polydata([[0, 0, 0], [0, 1e7, 0]]))
    assert table(pv.StokesSolve(Input=pair, EstimateError=0))["Force"][:, 0] == pytest.approx(
        -6 * pi, rel=2e-4)


def test_bad_copies_are_named(messages):
    sphere = pv.StokesSphere(Frequency=1)
    places = polydata([[0, 0, 0], [5, 0, 0]], Size=[1, -1], Way=[[0, 0, 1], [0, 0, 0]])
    for pattern, settings in {"Scale at point 1": {"Scale": "Size"},
                              "Orientation at point 1": {"Orientation": "Way"},
                              "no such point array with 3": {"Force": ["POINTS", "Size"]}}.items():
        messages.expect_error(pv.StokesCopies(Input=sphere, Places=places, **settings), pattern)
    messages.expect_error(pv.StokesPacking(Input=pv.StokesCopies(Input=sphere, Places=places)),
                          "several pieces")
    messages.expect_error(pv.StokesPacking(Input=sphere, NumberOfBodies=0), "NumberOfBodies")


def test_a_sphere_rests_at_the_least_gap_on_its_weight():
    run = pv.StokesTrajectory(Input=pv.StokesSphere(Frequency=4, Center=[0, 0, 1.5]), Wall=1,
                              Motion="Free", AppliedForce=[0, 0, -2e-14], LengthUnit="um",
                              Viscosity=1e-3, MinimumGap=0.1, EndTime=10, NumberOfFrames=3)
    assert table(run)["ContactForce"][:, 2] * 1e14 == pytest.approx([0, 2, 2], abs=2e-3)
    assert at_time(run, 10).GetBounds()[4] == pytest.approx(0.1, abs=1e-4)
    contacts = arrays(at_time(run, 10, 3).GetPointData())
    assert contacts["ContactForce"][:, 2].sum() * 1e14 == pytest.approx(2, abs=2e-3)
    assert set(contacts["OtherBodyId"]) == {-1}
    assert at_time(run, 0, 3).GetNumberOfPoints() == 0


def test_an_aborted_run_keeps_its_frames_and_goes_on_from_its_file(tmp_path, messages):
    whole = falling_pair(EndTime=3, NumberOfFrames=7)
    run = falling_pair(EndTime=3, NumberOfFrames=7, RunFile=str(tmp_path / "pair.run"))
    algorithm = run.GetClientSideObject()
    stop = algorithm.AddObserver("ProgressEvent", lambda *_: (
        0.4 < algorithm.GetProgress() < 1 and algorithm.SetAbortExecute(1)))
    frames = len(table(run)["Time"]) // 2
    algorithm.RemoveObserver(stop)
    assert 2 < frames < 7 and "it was cancelled" in messages.take()
    assert at_time(run, 0.5).GetBounds() == pytest.approx(at_time(whole, 0.5).GetBounds())
    assert len(table(run)["Time"]) == 2 * frames

    run.EndTime, run.NumberOfFrames = 2.5, 6
    assert table(run)["Center"] == pytest.approx(table(whole)["Center"][:12], abs=1e-3)
    found, wanted = (arrays(at_time(one, 0.5).GetPointData())["Traction"] for one in (run, whole))
    assert relative_error(found, wanted) < 1e-3
    run.MinimumGap = 0.2
    messages.expect_error(run, "holds a run with another MinimumGap")


def test_a_cloud_outruns_one_sphere_and_comes_to_rest():
    figures = settling_cloud.study(6)
    assert figures["first speed"] > 1 and figures["last height"] < 1.5
    assert 0.6 < figures["weight on the wall"] < 1


def test_a_wall_turns_a_bacterium():
    figures = bacterium_at_a_wall.study(3)
    assert figures["largest contact force"] > 0 and figures["last angle to the wall"] < 29
