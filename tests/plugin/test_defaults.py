"""What users get from the properties that they do not give."""
from math import pi

import numpy as np
import pytest

from support import (fetch, point_arrays, points, polydata, pv, strings, table, triangles)

CUBE_DRAG = 12.717  # of a unit cube, extrapolated from graded meshes


def ball(**properties):
    return pv.StokesSphere(Frequency=3, **properties)


def test_a_coarse_mesh_is_solved_to_one_percent_and_keeps_its_points(messages, tmp_path):
    cube = pv.Calculator(Input=pv.Box(XLength=3, YLength=3, ZLength=3), Function="coordsZ")
    solved = pv.StokesSolve(Input=cube, LengthUnit="mm")
    rows = table(solved)
    assert rows["Viscosity"][0] == 1.002e-3
    assert rows["Force"][0, 0] == pytest.approx(-1.002e-9 * 3 * CUBE_DRAG, rel=0.01)
    assert rows["PowerError"][0] == pytest.approx(1e-3 * rows["ForceError"][0])
    assert (points(solved)[:24] == points(cube)).all()
    assert point_arrays(solved)["Result"] == pytest.approx(points(solved)[:, 2], abs=1e-6)
    said = messages.take()
    assert "(1, 0, 0)" in said and "Warning" not in said
    assert "(1, 0, 0)" in strings(fetch(solved, 1).GetFieldData(), "Notes")[0]

    # Far away the flow is that of a point force.
    pv.SaveData(str(tmp_path / "a.vtp"), solved, DataMode="Binary")
    saved, probe = pv.OpenDataFile(str(tmp_path / "a.vtp")), polydata([[900, 0, 0]])
    flow = point_arrays(pv.StokesFlowField(Input=saved, Probe=probe))
    assert flow["Velocity"][0, 0] == pytest.approx(3 * CUBE_DRAG / (3600 * pi), rel=0.01)
    moved = pv.Transform(Input=saved)
    moved.Transform.Translate = [0, 0, 1]
    messages.expect_error(pv.StokesFlowField(Input=moved, Probe=probe), "changed after the solve")


def test_a_smooth_mesh_stays_as_it_is():
    sphere = pv.StokesSphere(Frequency=8)
    solved = pv.StokesSolve(Input=sphere, TargetAccuracy=1e-4)
    assert (points(solved) == points(sphere)).all()
    assert (triangles(solved) == triangles(sphere)).all()
    assert np.abs(point_arrays(solved)["Traction"] - [-1.5, 0, 0]).max() < 0.005
    assert solved.TargetAccuracy == 1e-4


@pytest.mark.parametrize("properties, speed", [
    (dict(Velocity=[0, 0, 0]), 0),
    (dict(AngularVelocity=[0, 0, 1]), 0),
    (dict(AppliedForce=[18 * pi, 0, 0]), 3),
    (dict(Density=0, FluidDensity=2, Gravity=[-4.5, 0, 0]), 2),
    (dict(BackgroundFlow="Linear", BackgroundVelocity=[4, 0, 0]), 0),
    (dict(BackgroundFlow="Linear", BackgroundVelocity=[4, 0, 0], Velocity=[1, 0, 0]), 1),
    (dict(BackgroundFlow="Linear", BackgroundVelocity=[4, 0, 0], AppliedForce=[0, 0, 0]), 4),
    (dict(Periodic=1, CellLengths=[6, 6, 6]), 0)])
def test_the_motion_follows_from_what_is_given(properties, speed):
    rows = table(pv.StokesSolve(Input=ball(), **properties))
    assert rows["Velocity"][0] == pytest.approx([speed, 0, 0], rel=0.01, abs=1e-3)


def test_a_chosen_array_is_used_and_a_container_stays():
    given = pv.Calculator(Input=ball(), ResultArrayName="given", Function="3*jHat")
    rows = table(pv.StokesSolve(Input=[
        pv.StokesBody(Input=given, SurfaceVelocity=["POINTS", "given"]),
        pv.StokesBody(Input=pv.StokesSphere(Radius=2), FluidSide="Inside")]))
    assert rows["Force"][0] == pytest.approx([0, -18 * pi * 7.294117647, 0], rel=0.01, abs=0.5)
    assert not rows["Velocity"][1].any()


def test_a_property_is_never_ignored_in_silence(messages):
    messages.expect_error(pv.StokesSolve(Input=ball(), Velocity=[1, 0, 0], Density=2),
                          "both a velocity and")
    messages.expect_error(pv.StokesSolve(Input=ball(), Velocity=[1, 0]), "Velocity has 2 numbers")
    fetch(pv.StokesSolve(Input=ball(), Motion="Fixed", Velocity=[1, 0, 0], MeanVelocity=[2, 0, 0]))
    said = messages.take()
    assert "Velocity has no effect on" in said and "MeanVelocity has no effect" in said


def test_copies_are_one_body_if_told_so():
    pair = pv.StokesCopies(Input=ball(), Places=polydata([[0, 0, 0], [3, 0, 0]]))
    assert table(pv.StokesSolve(Input=pair, SplitBodies=0))["Force"][:, 0] == pytest.approx(
        [-2 * 0.69830456 * 6 * pi], rel=0.01)
    assert len(table(pv.StokesSolve(Input=pair))["Force"]) == 2


def test_a_settling_cube_does_not_feel_a_stream():
    rows = table(pv.StokesSolve(Input=pv.StokesBox(EdgeLength=3), Density=1, Gravity=[0, -1, 0],
                                BackgroundFlow="Linear", BackgroundVelocity=[0, 0, 1e5]))
    assert rows["Velocity"][0, 1] == pytest.approx(-1 / CUBE_DRAG, rel=0.01)
    assert 0 < rows["ErrorEstimate"][0] < 0.01


def test_a_run_meets_the_target_and_has_a_position_error():
    rows = table(pv.StokesTrajectory(Input=ball(), Density=1, Gravity=[0, 0, -9], EndTime=3,
                                     NumberOfFrames=2))
    assert abs(rows["Center"][-1, 2] + 6) < 2 * rows["PositionError"][-1] < 0.12


def rising_ball(times):
    """Its height is the square of the time. `times` says how it tells the pipeline of them."""
    keys = "from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as P\n"
    return pv.ProgrammableSource(
        OutputDataSetType="vtkPolyData",
        ScriptRequestInformation=keys + "out = self.GetOutputInformation(0)\n"
        "out.Set(P.TIME_RANGE(), [0, 3], 2)\n" + times,
        Script=keys + """from vtkmodules.vtkFiltersSources import vtkSphereSource
ball = vtkSphereSource()
ball.SetRadius(1)
ball.SetThetaResolution(20)
ball.SetPhiResolution(12)
ball.SetOutputPointsPrecision(1)
ball.SetCenter(0, 0, self.GetOutputInformation(0).Get(P.UPDATE_TIME_STEP()) ** 2)
ball.Update()
self.GetOutput().ShallowCopy(ball.GetOutput())""")


@pytest.mark.parametrize("times", ["", "out.Set(P.TIME_STEPS(), [0, 0.5, 1, 1.5, 2, 2.5, 3], 7)"])
def test_a_changing_shape_is_solved_at_an_instant_and_in_a_run(times):
    def at(proxy, time):
        proxy.UpdatePipeline(time)
        return proxy.GetClientSideObject().GetOutputDataObject(1)

    solved = pv.StokesSolve(Input=rising_ball(times))
    for time in (1.5, 3):
        assert at(solved, time).GetColumnByName("Force").GetTuple(0)[2] == pytest.approx(
            -12 * pi * time, rel=0.01)
    solved.InputTimeScale = 0
    assert at(solved, 3).GetColumnByName("Velocity").GetTuple(0) == (1, 0, 0)
    run = pv.StokesTrajectory(Input=rising_ball(times), EndTime=2, NumberOfFrames=3, Method="Flat")
    assert at(run, 2).GetColumnByName("Center").GetTuple(2)[2] == pytest.approx(4, abs=1e-3)
