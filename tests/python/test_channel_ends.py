"""Channels as they come from meshers and editors, against flow rates from theory."""

from math import pi

import numpy as np
import pytest

import stokeslet
from channel_meshes import (clip, drop_cells, ellipse, prism, rectangle_conductance, rim_sides,
                            sides, split_edges, staggered_angles, tube)

CIRCLE = ellipse(staggered_angles(1, 20))[0]


def solve(mesh, target=0.01, **settings):
    return stokeslet.solve(stokeslet.Channel(*mesh, **settings), target_accuracy=target)


def assert_flow_rate(flow, exact, tolerance=0.003):
    assert abs(flow.ports.flow_rate[0] / exact - 1) < min(tolerance,
                                                          2 * flow.ports.error_estimate[0])


def every_edge_split(mesh):
    return split_edges(mesh, {tuple(sorted(side)): 0.5 for side in sides(mesh[1])})


@pytest.mark.parametrize("slope", [0.04, 0.3, 1.5])
def test_a_mitred_pipe_is_measured_between_the_middles_of_its_ends(slope):
    mesh = tube(CIRCLE, [slope * CIRCLE[:, 0], 5 + slope * CIRCLE[:, 1]])
    flow = solve(mesh, pressures={0: 3})
    assert_flow_rate(flow, 3 * pi / 40)
    assert flow.ports.center[:, 2] == pytest.approx([0, 5], abs=1e-6)
    assert (flow.volume[0], flow.area[0]) == pytest.approx((5 * pi, 12 * pi), rel=1e-3)
    assert flow.force[0] == pytest.approx([0, 0, 3 * pi], abs=0.01)
    # The speed on the axis is a quarter of the gradient.
    lines = flow.streamlines([[0, 0, 2], [0, 0, 4]])
    assert lines.residence_time == pytest.approx(5 / (3 / 5 / 4), rel=2e-3)


def test_an_oblique_end_is_placed_at_the_centroid_of_its_section():
    outline = np.array([(0, 0), (3, 0), (3, 1), (1, 1), (1, 2), (0, 2)]) - [1.25, 0.75]
    oblique = solve(tube(outline, [0.6 * outline[:, 0], np.full(6, 4)]))
    assert oblique.volume[0] == pytest.approx(16)
    assert oblique.ports.flow_rate == pytest.approx(solve(tube(outline, [0, 4])).ports.flow_rate,
                                                    rel=0.003)


def test_a_point_picks_the_oblique_end_of_a_slot():
    outline = np.array([(4, 0.2), (-4, 0.2), (-4, -0.2), (4, -0.2)])
    channel = stokeslet.Channel(*tube(outline, [0.5 * outline[:, 0], np.full(4, 9)]),
                                port_points=[(0, 0, 9), (0, 0, 0)])
    assert channel.ports.center[:, 2] == pytest.approx([9, 0], abs=1e-9)


@pytest.mark.parametrize("cut", [clip, drop_cells])
def test_a_pipe_of_skew_triangles_that_was_cut(cut):
    pipe = tube(ellipse(staggered_angles(8, 18)), np.linspace(0, 3.5, 8), staggered=True)
    flow = solve(cut(pipe, [0, 0, 2.6], [0.4, 0.1, 1]))
    length = np.ptp(flow.ports.center[:, 2])
    assert length == pytest.approx(2.6, abs=0.002 if cut is clip else 0.15)
    assert_flow_rate(flow, pi / 8 / length)


def test_points_on_chords_do_not_narrow_a_pipe():
    pipe = tube(CIRCLE, np.linspace(0, 7, 6))
    assert_flow_rate(solve(split_edges(pipe, dict.fromkeys(rim_sides(pipe[1])[::3], 0.3))), pi / 56)
    assert_flow_rate(solve(every_edge_split(every_edge_split(pipe))), pi / 56)


def test_points_on_a_straight_part_of_an_outline_keep_it_straight():
    """Two half circles of radius 1, and flat walls between them."""
    half = ellipse(np.linspace(-pi / 2, pi / 2, 11)) + [0.6, 0]
    half = np.vstack([half, [(x, 1) for x in (0.3, 0, -0.3)]])
    flow = solve(tube(np.vstack([half, -half]), [0, 1, 2, 3]))
    assert flow.ports.area == pytest.approx(pi + 2.4, rel=1e-3)


@pytest.mark.parametrize("heights", [[0, 9], [0, 4, 4.2, 4.5, 8.5, 9]])
def test_long_staggered_triangles_make_no_barrel(heights):
    mesh = tube(ellipse(staggered_angles(len(heights), 18)), heights, staggered=True)
    assert_flow_rate(solve(mesh), pi / 72, 0.001)


@pytest.mark.filterwarnings("ignore::stokeslet.StokesWarning")
def test_a_throat_between_tapers_may_be_one_triangle_long():
    def resistance(length):
        radii = np.array([1.2, 1.1, 1, 1, 1.1, 1.2])[:, None, None]
        heights = np.r_[0, 0.4, 0.8, length + np.array([0.8, 1.2, 1.6])]
        return 1 / solve(tube(radii * CIRCLE, heights)).ports.flow_rate[0]

    assert resistance(8) - resistance(3) == pytest.approx(5 * 8 / pi, rel=0.003)


@pytest.mark.parametrize("split", [False, True])
def test_a_bend_is_round_where_its_facets_lie_in_a_plane(split):
    """Curvature δ raises the flow rate of a pipe by δ²/48, which is 0.1% here."""
    points, triangles = tube(ellipse(staggered_angles(1, 18)), np.linspace(0, 4, 11))
    radius, angle = 4 + points[:, 0], points[:, 2] / 4
    mesh = np.c_[radius * np.cos(angle), points[:, 1], radius * np.sin(angle)], triangles
    flow = solve(every_edge_split(mesh) if split else mesh)
    assert flow.ports.flow_rate[0] == pytest.approx(pi / 32, rel=0.003)


@pytest.mark.parametrize("stub", [0, 0.3])
def test_ports_at_a_junction_stand_for_long_ducts(stub):
    """A tee of ducts that are 2 wide and 1 high, against the same tee with long arms."""
    def solve_tee(arm, target):
        a = 1 + arm
        outline = [(-1, -1), (1, -1), (a, -1), (a, 1), (1, 1), (1, a), (-1, a), (-1, 1), (-a, 1),
                   (-a, -1)]
        lid = [(0, 1, 4), (0, 4, 7), (1, 2, 3), (1, 3, 4), (4, 5, 6), (4, 6, 7), (7, 8, 9),
               (7, 9, 0)]
        points, triangles = prism(outline, lid, 1)
        ends = np.array([(-a, 0, 0.5), (0, a, 0.5), (a, 0, 0.5)])
        # With no arms, the ports are the faces of one box.
        flow = solve((points, triangles), target, port_points=ends, flow_rates={0: 1, 1: -1, 2: 0})
        assert flow.volume[0] == pytest.approx(4 + 6 * arm)
        return flow.ports.pressure[0] - flow.ports.pressure[1]

    ducts = 2 * (2.5 - stub) / rectangle_conductance(1, 0.5)
    assert solve_tee(stub, 0.01) == pytest.approx(solve_tee(2.5, 0.001) - ducts, rel=0.005)


def test_an_end_with_no_room_beyond_it_is_cut_back():
    square = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])
    heights = np.linspace(0, 6 + 0.3 * square[:, 0], 5)
    first, second = tube(square, heights), tube(3 * square[:, ::-1], [-3, 3])
    # The second duct runs along y, just beyond the oblique end of the first.
    across = second[0][:, [0, 2, 1]] + [0, 0, 9.35]
    mesh = np.vstack([first[0], across]), np.vstack([first[1], second[1] + len(first[0])])
    channel = stokeslet.Channel(*mesh, port_points=[(0, 0, 0), (0, 0, 6), (0, -3, 9), (0, 3, 9)],
                                pressures={0: 1, 2: 1})
    flow = stokeslet.solve(channel, target_accuracy=0.01)
    assert_flow_rate(flow, rectangle_conductance(1, 1) / 6)
    assert flow.streamlines([[0, 0, 3]]).residence_time[0] == pytest.approx(
        6 / (2.0963 * flow.ports.flow_rate[0] / 4), rel=0.005)


def test_the_shear_vanishes_in_the_corners_of_a_triangular_duct():
    """On a side of length 2 it is the parabola √3 (1 − s²) G / 4."""
    outline = np.array([(-1, 0), (1, 0), (0, 3 ** 0.5)])
    flow = solve(tube(outline, np.linspace(0, 5, 6)), pressures={0: 5})
    x, y, z = flow.points.T
    side = (abs(y) < 1e-9) & (abs(z - 2.5) < 2)
    assert (abs(x[side]) > 0.999).any() and (abs(x[side]) < 0.999).any()
    assert flow.surface.point_data["ShearStress"][side, 2] == pytest.approx(
        3 ** 0.5 / 4 * (1 - x[side] ** 2), abs=0.005)


def test_the_shear_vanishes_in_concave_corners_only():
    outline = np.array([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])
    flow = solve(tube(outline, np.linspace(0, 3, 4)), pressures={0: 3})
    shear = np.linalg.norm(flow.surface.point_data["ShearStress"], axis=1)
    for corner in outline:
        edge = (abs(flow.points[:, :2] - corner).max(axis=1) < 1e-9) & (
            abs(flow.points[:, 2] - 1.5) < 1)
        # The mean over the wall is the area over the perimeter.
        assert shear[edge].min() > 3 / 8 if all(corner == 1) else shear[edge].max() < 0.01
