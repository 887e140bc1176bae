from math import pi

import numpy as np
import pytest

import bacterium
import jeffery_orbit
import sedimenting_helix
import squirmer_at_a_wall
from support import (arrays, fetch, force, point_arrays, points, polydata, pv, run_in_new_process,
                     table)


def at_time(proxy, time):
    proxy.UpdatePipeline(time)
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def write_series(folder, shapes, faces):
    paths = [str(folder / f"shape_{i}.vtp") for i in range(len(shapes))]
    for path, shape in zip(paths, shapes):
        pv.SaveData(path, polydata(shape, faces(shape)), DataMode="Binary")
    return pv.OpenDataFile(paths)


def waving_sheet(folder, amplitude):
    x, y = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 1, 13), [0, 0.1, 0.2]))
    quads = [(i, i + 1, i + 14, i + 13) for i in range(25) if i != 12]
    return write_series(folder, [np.column_stack([x, y, amplitude * np.sin(2 * pi * (x - k / 8))])
                                 for k in range(8)], lambda _: quads)


def test_a_wall_is_in_every_filter_and_in_a_saved_surface(tmp_path):
    sphere = pv.StokesSphere(Frequency=8)
    wall = {"Wall": 1, "WallOrigin": [0, -2, 0], "WallNormal": [0, 3, 0]}
    assert force(sphere, **wall)[0, 0] == pytest.approx(-1.382752 * 6 * pi, rel=0.005)
    resistance = table(pv.StokesResistance(Input=sphere, **wall), 0)["Resistance"].reshape(6, 6)
    assert resistance[1, 1] == pytest.approx(2.125536 * 6 * pi, rel=0.005)
    solved = pv.StokesSolve(Input=sphere, TargetAccuracy=0, **wall)
    forward = pv.StokesForward(Input=solved, ForceDensity=["POINTS", "ForceDensity"],
                               Method="Flat", **wall)
    assert np.abs(point_arrays(forward)["Velocity"] - [1, 0, 0]).max() < 1e-5
    flow = point_arrays(pv.StokesFlowField(Input=solved, Probe=polydata([[1, -2, 0], [0, -3, 0]])))
    assert np.abs(flow["Velocity"]).max() < 1e-6 and list(flow["InsideBody"]) == [0, 1]
    assert points(pv.StokesStreamlines(Input=solved, Radius=3, NumberOfSeeds=9))[:, 1].min() >= -2
    pv.SaveData(str(tmp_path / "solved.vtp"), solved, DataMode="Binary")
    assert float(run_in_new_process("""
floor = Line(Point1=[-3, -2, 0], Point2=[3, -2, 1])
flow = StokesFlowField(Input=OpenDataFile("solved.vtp"), Probe=floor)
flow.UpdatePipeline()
print(flow.PointData["Speed"].GetRange()[1])""", tmp_path)) < 1e-6


def test_a_body_across_the_wall_is_an_error(messages):
    for make in (pv.StokesSolve, pv.StokesTrajectory):
        messages.expect_error(make(Input=pv.StokesSphere(), Wall=1), "crosses the wall")


def test_playing_does_not_integrate_again():
    run = pv.StokesTrajectory(Input=pv.StokesSphere(Frequency=4), Velocity=[2, 0, 0], EndTime=3,
                              AngularVelocity=[0, 0, 1], NumberOfFrames=7)
    assert list(run.TimestepValues) == [0, 0.5, 1, 1.5, 2, 2.5, 3]
    rows = table(run)
    assert rows["Center"][:, 0] == pytest.approx(2 * rows["Time"])
    assert rows["Orientation"][-1] == pytest.approx([np.cos(1.5), 0, 0, np.sin(1.5)])
    assert fetch(run, 2).GetBounds()[:2] == pytest.approx((0, 6))
    seconds = arrays(fetch(run, 1).GetFieldData())["Seconds"]
    flow = pv.StokesFlowField(Input=run, Probe=polydata([[0, 0, 0], [3, 0, 0], [6, 0, 0]]))
    for time, inside in ((3, [0, 0, 1]), (0, [1, 0, 0]), (1.5, [0, 1, 0])):
        assert list(arrays(at_time(flow, time).GetPointData())["InsideBody"]) == inside
    assert arrays(fetch(run, 1).GetFieldData())["Seconds"] == seconds
    run.Velocity = [1, 0, 0]
    assert at_time(run, 3).GetCenter()[0] == pytest.approx(3)


def test_an_animation_is_saved(tmp_path):
    pv.Show(pv.StokesTrajectory(Input=pv.StokesSphere(Frequency=4), NumberOfFrames=3))
    pv.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    pv.SaveAnimation(str(tmp_path / "frame.png"), pv.Render())
    pv.GetAnimationScene().GoToFirst()
    assert len({path.read_bytes() for path in tmp_path.glob("frame*.png")}) == 3


def test_contact_keeps_the_frames_before_it(messages):
    run = pv.StokesTrajectory(Input=pv.StokesSphere(Frequency=4, Center=[0, 0, 2.05]), Wall=1,
                              Velocity=[0, 0, -1], EndTime=2, NumberOfFrames=5)
    assert list(table(run)["Time"]) == [0, 0.5, 1]
    assert at_time(run, 2).GetCenter()[2] == pytest.approx(1.05)
    assert messages.take().count("meets the wall") == 1


def test_a_file_series_swims_against_its_wave_and_repeats(tmp_path, messages):
    run = pv.StokesTrajectory(Input=waving_sheet(tmp_path, 0.05), Motion="Free", EndTime=2,
                              InputTimeScale=1 / 8, NumberOfFrames=3, EstimateError=0)
    messages.expect_error(run, "series ends at 0.875")
    run.RepeatPeriod = 1
    rows = table(run)
    strides = np.diff(rows["Center"][:, 0])
    # Slower than Taylor's endless sheet, whose speed is half of amplitude² k ω.
    assert 0.1 < strides[0] / (-0.5 * 0.05 ** 2 * 4 * pi ** 2) < 1
    assert strides[1] == pytest.approx(strides[0], rel=0.01)
    seconds = arrays(fetch(run, 1).GetFieldData())["Seconds"]
    assert at_time(run, 1).GetNumberOfPoints() == 39
    assert arrays(fetch(run, 1).GetFieldData())["Seconds"] == seconds


def test_the_frame_at_the_last_input_time_is_not_stale(tmp_path):
    run = pv.StokesTrajectory(Input=waving_sheet(tmp_path, 0.01), EndTime=7, NumberOfFrames=8,
                              Velocity=[1, 0, 0], EstimateError=0)
    for time in (0, 7, 2):
        assert at_time(run, time).GetCenter()[0] == pytest.approx(time + 0.5)


def test_a_series_whose_cells_change_is_refused(tmp_path, messages):
    square = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
    series = write_series(tmp_path, [square, square + 1], lambda x: [(0, 1, 2 + x[0, 0])])
    messages.expect_error(pv.StokesTrajectory(Input=series), "other cells or blocks at time 1")


def test_the_jeffery_orbit():
    assert abs(jeffery_orbit.study(8)["period error"]) < 0.005


def test_a_right_handed_helix_screws_itself_down():
    figures = sedimenting_helix.study(6)
    # By less than if it were in a solid nut, of its pitch of 2.
    assert figures["speed"] < 0 < figures["spin"] / figures["speed"] < pi


def test_a_squirmer_is_turned_away_by_a_wall():
    figures = squirmer_at_a_wall.study(3)
    assert 0 < figures["nearest gap"] < 1 and figures["last angle"] > 0


def test_a_bacterium_turns_at_a_wall():
    figures = bacterium.study(3)
    assert figures["speed"] > 0.01 and figures["turn in degrees"] > 2
