from math import log, pi

import numpy as np
import pytest
from paraview import simple as pv

from support import (ROOT, arrays, fetch, multiblock, point_arrays, points, polydata, table,
                     triangles)

SQUARE = 0.5623080598
TAYLOR_HOOD = [0.029928, -0.011213, -0.018715]


def tube(*outlines, length=10):
    """Straight walls with one long quadrilateral for each side of the outlines."""
    places, faces = [], []
    for outline in outlines:
        n, first = len(outline), len(places)
        places += [(x, y, z) for x in (0, length) for y, z in outline]
        faces += [first + np.array([k, (k + 1) % n, n + (k + 1) % n, n + k]) for k in range(n)]
    return polydata(places, faces)


def ellipse(a, b, n=24):
    return [(a * np.cos(t), b * np.sin(t)) for t in np.arange(n) * 2 * pi / n]


def rectangle(a, b):
    return [(a, b), (-a, b), (-a, -b), (a, -b)]


def ports_of(wall, target=0.002, **settings):
    return table(pv.StokesSolve(Input=pv.StokesChannel(Input=wall, **settings),
                                TargetAccuracy=target), 2)


def assert_passes(ports, rate):
    assert abs(ports["FlowRate"][0] / rate - 1) <= min(0.003, 2 * ports["ErrorEstimate"][0])
    assert ports["ErrorEstimate"].max() <= 0.002


@pytest.mark.parametrize("length", [5, 50, 500])
def test_round_pipes(length):
    solved = pv.StokesSolve(Input=pv.StokesChannel(Input=pv.StokesPipe(Length=length)),
                            TargetAccuracy=0.002)
    assert_passes(table(solved, 2), pi / 8 / length)
    wall = np.unique(triangles(solved)[arrays(fetch(solved).GetCellData())["PortId"] < 0])
    values = point_arrays(solved)
    assert np.abs(values["ShearStress"][wall] * 2 * length - [1, 0, 0]).max() < 0.01
    assert values["Pressure"][wall] == pytest.approx(1 - points(solved)[wall, 0] / length, abs=1e-3)


@pytest.mark.parametrize("outlines, rate", [
    ([ellipse(2, 1, 40)], 8 * pi / 20), ([rectangle(1, 1)], SQUARE),
    ([rectangle(2, 1)], 1.829453417),
    ([ellipse(1, 1), ellipse(0.5, 0.5)], pi / 8 * (15 / 16 + 9 / 16 / log(0.5)))])
def test_ducts_of_other_shapes(outlines, rate):
    assert_passes(ports_of(tube(*outlines, length=6)), rate / 6)


def revolved(*curves, n=32):
    """The surfaces that curves of (x, radius) sweep round the x axis."""
    places, faces = [], []
    for curve in curves:
        first = len(places)
        places += [(x, y, z) for x, r in curve for y, z in ellipse(r, r, n)]
        faces += [first + ring * n + np.array([k, (k + 1) % n, n + (k + 1) % n, n + k])
                  for ring in range(len(curve) - 1) for k in range(n)]
    return polydata(places, faces)


def test_sampsons_hole():
    wall = revolved([(-20, 12), (0, 12), (20, 12)], [(0, r) for r in (1, 1.5, 2.5, 4, 7, 12)], n=24)
    ports = ports_of(wall, 0.005, FlowRates=[0, 1])
    assert ports["Pressure"][0] - 8 * 40 / (pi * 12 ** 4) == pytest.approx(3, rel=0.01)


def test_a_ragged_end_is_cut_square():
    pipe = pv.StokesPipe(Length=8)
    places, faces = points(pipe), triangles(pipe)
    middles = places[faces].mean(axis=1)
    kept = faces[middles[:, 0] < 7 + 0.6 * middles[:, 1]]
    ports = ports_of(polydata(places, kept), 0)
    assert ports["Center"][1] == pytest.approx([7, 0, 0], abs=0.1)
    assert ports["Normal"][1] == pytest.approx([-1, 0, 0], abs=0.01)
    assert ports["FlowRate"][0] == pytest.approx(pi / 8 / ports["Center"][1, 0], rel=0.003)


@pytest.mark.parametrize("radius, speed", [(0.1, 0.993335), (0.3, 0.940459), (0.5, 0.839923),
                                           (0.8, 0.637743)])
def test_a_free_sphere_lags_poiseuille_flow(radius, speed):
    pipe = pv.StokesChannel(Input=pv.StokesPipe(Length=8), FlowRates=[0, pi / 2])
    ball = pv.StokesBody(Input=pv.StokesSphere(Radius=radius, Center=[4, 0, 0]), Motion="Free")
    bodies = table(pv.StokesSolve(Input=[pipe, ball], TargetAccuracy=0.002))
    error = abs(bodies["Velocity"][1, 0] - speed)
    assert error <= min(0.003 * speed, 2 * bodies["VelocityError"][1])


def test_a_driven_sphere_in_a_stopped_pipe_has_the_drag_of_a_closed_tube():
    pipe = pv.StokesChannel(Input=pv.StokesPipe(Length=8), FlowRates=[0, 0])
    ball = pv.StokesBody(Input=pv.StokesSphere(Radius=0.5, Center=[4, 0, 0]), Velocity=[1, 0, 0])
    bodies = table(pv.StokesSolve(Input=[pipe, ball], TargetAccuracy=0.002))
    assert bodies["Force"][1, 0] == pytest.approx(-5.94737 * 3 * pi, rel=0.003)


def test_a_run_stops_where_a_body_leaves(messages):
    duct = pv.StokesChannel(Input=tube(rectangle(1, 1), length=3), FlowRates=[0, 4])
    ball = pv.StokesBody(Input=pv.StokesSphere(Frequency=2, Radius=0.15, Center=[1.5, 0, 0]),
                         Motion="Free")
    run = table(pv.StokesTrajectory(Input=[duct, ball], EndTime=1, NumberOfFrames=11,
                                    StepTolerance=1e-2, Tolerance=1e-4, EstimateError=0))
    time, place = run["Time"][-1], run["Center"][-1]
    assert "body 1 leaves by port 1" in messages.take()
    assert 0.35 < time < 0.55
    # The greatest speed in a square duct is 2.096 times the mean, and Faxen's lag is 0.027.
    assert place == pytest.approx([1.5 + 2.069 * time, 0, 0], abs=0.01)


def test_a_fork_balances_and_its_streamlines_share_out_as_the_flow_does():
    wall = pv.OpenDataFile(str(ROOT / "sample_data/bifurcation.stl"))
    fork = pv.StokesSolve(Input=pv.StokesChannel(Input=wall, FlowRates=[0, 2], Pressures=[2, 3]))
    ports = table(fork, 2)
    rates, matrix = ports["FlowRate"], ports["Conductance"]
    assert ports["PortId"].tolist() == [0, 1, 2] and rates[0] == 2
    assert ports["Area"] == pytest.approx(pi * np.array([1, 0.49, 0.64]), rel=0.03)
    assert abs(rates.sum()) < 1e-6 and matrix @ ports["Pressure"] == pytest.approx(rates)
    sizes = np.sqrt(np.outer(matrix.diagonal(), matrix.diagonal()))
    assert np.all(np.abs(matrix - matrix.T) <= ports["ErrorEstimate"][:, None] * sizes)
    # By Taylor-Hood elements; see benchmarks/channels.py.
    assert matrix[:, 0] == pytest.approx(TAYLOR_HOOD, rel=2 * ports["ErrorEstimate"].max())
    for x, low, high, rate in ((-2, -2, 2, 2), (3, -5, 0, -rates[1]), (3, 0, 4, -rates[2])):
        cut = pv.Plane(Origin=[x, low, -1.5], Point1=[x, high, -1.5], Point2=[x, low, 1.5])
        flux = table(pv.StokesFlux(Input=fork, Probe=cut, Tolerance=1e-4), 1)["Flux"][0]
        assert flux == pytest.approx(rate, rel=0.005)
    lines = arrays(fetch(pv.StokesStreamlines(Input=fork, NumberOfSeeds=40,
                                              Tolerance=1e-4)).GetCellData())
    assert set(lines["Inlet"]) == {0}
    assert np.mean(lines["Outlet"] == 1) == pytest.approx(-rates[1] / 2, abs=0.1)
    # The mean is the volume over the rate, but for the slow fluid that few seeds reach.
    assert 0.7 < np.nanmean(lines["ResidenceTime"]) * 2 / table(fork)["Volume"][0] < 1.15


@pytest.mark.parametrize("method, kind", [("Automatic", "vtp"), ("Curved", "vtu"), ("Flat", "vtp")])
def test_a_saved_channel_has_its_flow(tmp_path, method, kind):
    duct = pv.StokesChannel(Input=pv.StokesDuct(Length=3, EdgeLength=0.25), FlowRates=[0, 4],
                            Pressures=[1, 100])
    solved = pv.StokesSolve(Input=duct, Method=method, LengthUnit="um", Viscosity=1,
                            EstimateError=0)
    path = str(tmp_path / f"duct.{kind}")
    pv.SaveData(path, solved, DataMode="Binary")
    flow = point_arrays(pv.StokesFlowField(Input=pv.OpenDataFile(path), Probe=polydata([0, 0, 0])))
    assert flow["Velocity"][0] == pytest.approx([2.0963, 0, 0], abs=0.05)
    assert flow["Pressure"][0] == pytest.approx(100 + 1.5 * 4 / SQUARE, abs=0.4)


def test_ports_are_named_by_solids_points_and_blocks():
    chip = pv.OpenDataFile(str(ROOT / "sample_data/chip.stl"))
    centers = [[1500, 1200, 25], [-300, -600, 25], [-300, 600, 25]]
    for choice in ({"PortLabels": [3, 1, 2]}, {"PortPoints": np.ravel(centers).tolist()},
                   {"PortArray": ["CELLS", "STLSolidLabeling"], "PortLabels": [3, 1, 2]}):
        ports = table(pv.StokesChannel(Input=chip, **choice))
        assert ports["Center"] == pytest.approx(np.array(centers))
        assert ports["Area"] == pytest.approx([5000] * 3)
    ends = [polydata([(x, y, z) for y, z in rectangle(1, 1)], [range(4)]) for x in (0, 10)]
    blocks = multiblock(wall=fetch(tube(rectangle(1, 1))), near=fetch(ends[0]), far=fetch(ends[1]))
    for choice in ({"PortNames": ["far", "near"]}, {"PortLabels": [2, 1]}):
        ports = ports_of(blocks, **choice)
        assert ports["Center"][:, 0] == pytest.approx([10, 0])
        assert_passes(ports, SQUARE / 10)


@pytest.mark.parametrize("settings, text", [
    ({"FlowRates": [0, 1, 1, 1]}, "cannot balance"), ({"Pressures": [2, 1]}, "does not exist"),
    ({"Pressures": [0]}, "pairs"), ({"Pressures": [0, 1], "FlowRates": [0, 1]}, "both"),
    ({"Pressures": [0, np.nan]}, "finite"), ({"PortPoints": [0, 0, 0]}, "only one"),
    ({"PortPoints": [0, 0]}, "three numbers"), ({"PortLabels": [1, 2]}, "PortArray"),
    ({"PortNames": ["inlet"]}, "no block")])
def test_wrong_ports_are_refused(messages, settings, text):
    channel = pv.StokesChannel(Input=tube(rectangle(1, 1)), **settings)
    messages.expect_error(pv.StokesSolve(Input=channel), text)


def test_what_does_not_go_with_a_channel_is_refused(messages):
    duct = pv.StokesChannel(Input=tube(rectangle(1, 1)))
    for source, text in ((pv.StokesResistance(Input=duct), "Use Stokes Solve"),
                         (pv.StokesSolve(Input=[duct, pv.StokesSphere(Center=[0, 5, 0])]),
                          "outside the channel"),
                         (pv.StokesSolve(Input=duct, Regularization=0.1), "Regularization to 0"),
                         (pv.StokesSolve(Input=duct, BackgroundFlow="Linear"), "Switch off"),
                         (pv.StokesSolve(Input=pv.StokesBody(Input=duct)), "Channel last")):
        messages.expect_error(source, text)
