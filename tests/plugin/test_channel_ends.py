"""Channels that went through ParaView's own filters."""

from math import pi

import numpy as np
import pytest
from paraview import simple as pv

from support import arrays, fetch, point_arrays, points, polydata, table

SQUARE = 0.5623080598


def solve(wall, target=0.01, **settings):
    return pv.StokesSolve(Input=pv.StokesChannel(Input=wall, **settings), TargetAccuracy=target)


def assert_flow_rate(solved, exact):
    ports = table(solved, 2)
    assert abs(ports["FlowRate"][0] / exact - 1) < min(0.003, 2 * ports["ErrorEstimate"][0])


def test_a_pipe_that_was_clipped_obliquely():
    clipped = pv.Clip(Input=pv.StokesPipe(Length=7, EdgeLength=0.7))
    clipped.ClipType.Origin, clipped.ClipType.Normal = [5.3, 0, 0], [1, 0.7, -0.2]
    solved = solve(clipped, FlowRates=[0, pi])
    assert table(solved, 2)["Pressure"][0] == pytest.approx(8 * 5.3, rel=0.002)
    assert table(solved)["Volume"][0] == pytest.approx(5.3 * pi, rel=0.002)
    lines = pv.StokesStreamlines(Input=solved, NumberOfSeeds=1, Tolerance=1e-4)
    speed = 2 * (1 - np.sum(points(lines)[0, 1:] ** 2))
    assert arrays(fetch(lines).GetCellData())["ResidenceTime"] == pytest.approx(5.3 / speed,
                                                                                rel=0.005)


def test_a_pipe_whose_triangles_were_subdivided():
    pipe = pv.StokesPipe(Length=6, EdgeLength=1)
    assert_flow_rate(solve(pv.Subdivide(Input=pipe, NumberofSubdivisions=2)), pi / 48)


def test_a_pipe_of_long_staggered_triangles():
    n = 20
    places = [(x, np.cos(a), np.sin(a))
              for x, turn in ((0, 0), (12, 0.5)) for a in 2 * pi / n * (np.arange(n) + turn)]
    faces = [face for i in range(n) for j in [(i + 1) % n]
             for face in ((i, j, n + i), (j, n + j, n + i))]
    assert_flow_rate(solve(polydata(places, faces)), pi / 96)


def test_ports_beside_a_bend_stand_for_long_ducts():
    def resistance(arm, target):
        outline = [(-arm, 0), (2, 0), (2, 2 + arm), (0, 2 + arm), (0, 2), (-arm, 2)]
        lids = [np.add(face, first) for face in ((0, 1, 4, 5), (1, 2, 3, 4)) for first in (0, 6)]
        walls = [(i, (i + 1) % 6, (i + 1) % 6 + 6, i + 6) for i in (0, 1, 3, 4)]
        bend = polydata([(x, y, z) for z in (0, 2) for x, y in outline], lids + walls)
        return 1 / table(solve(bend, target), 2)["FlowRate"][0]

    assert resistance(0.05, 0.01) == pytest.approx(resistance(3, 5e-4) - 5.9 / SQUARE, rel=0.01)


def test_the_shear_vanishes_in_the_corners_of_a_duct():
    solved = solve(pv.StokesDuct(HalfWidths=[1.5, 1], Length=5, EdgeLength=1), Pressures=[0, 5])
    shear = np.linalg.norm(point_arrays(solved)["ShearStress"], axis=1)
    x, y, z = abs(points(solved)).T
    # The mean over the wall is the area over the perimeter, 0.6.
    assert shear[(x < 2) & (y > 1.499) & (z > 0.999)].max() < 0.01
    assert shear[(x < 2) & (y < 0.6) & (z > 0.999)].min() > 0.6
