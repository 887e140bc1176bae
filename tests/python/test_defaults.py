"""What users get from the settings that they do not give."""
import shutil
import warnings
from math import pi

import numpy as np
import pytest

import stokeslet
from stokeslet import Body, InputError, Mesh

CUBE_DRAG = 12.717  # of a unit cube, extrapolated from graded meshes


@pytest.fixture(autouse=True)
def no_warnings():
    warnings.simplefilter("error", stokeslet.StokesWarning)


@pytest.fixture
def coarse(no_warnings):
    """For a mesh that is solved as it is."""
    warnings.filterwarnings("ignore", ".*may be off|.*estimated error", stokeslet.StokesWarning)


@pytest.fixture(scope="module")
def cube():
    return stokeslet.box(lengths=(2, 2, 2), edge_length=9)


def integral(flow, values):
    corners = flow.points[flow.triangles]
    sides = corners[:, 1:] - corners[:, :1]
    areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2
    return areas @ values[flow.triangles].mean(axis=1)


def test_a_coarse_mesh_is_solved_to_one_percent_and_keeps_its_points(cube):
    marked = Mesh(cube.points, cube.triangles, cell_data={"face": np.arange(12)},
                  point_data={"height": cube.points[:, 2], "Traction": np.arange(8)})
    flow = stokeslet.solve(marked)
    assert flow.force[0, 0] == pytest.approx(-2 * CUBE_DRAG, rel=0.01)
    assert np.array_equal(flow.points[:8], cube.points) and len(flow.points) > 8
    assert flow.surface.point_data["height"] == pytest.approx(flow.points[:, 2], abs=1e-9)
    assert list(flow.surface.point_data["InputTraction"][:8]) == list(range(8))
    assert set(flow.surface.cell_data["face"]) == set(range(12))
    assert integral(flow, flow.traction)[0] == pytest.approx(flow.force[0, 0], rel=0.05)
    assert "(1, 0, 0)" in flow.report["notes"] and "(1, 0, 0)" in repr(flow)


@pytest.mark.parametrize("target", [None, 1e-5])
def test_a_smooth_mesh_stays_as_it_is(target, tmp_path):
    ball = stokeslet.sphere(frequency=7, radius=2)
    flow = stokeslet.solve(ball, velocity=(0, 3, 0), target_accuracy=target)
    assert np.array_equal(flow.points, ball.points)
    assert np.array_equal(flow.triangles, ball.triangles)
    assert np.abs(flow.traction - [0, -2.25, 0]).max() < 2.25 * (1e-3 if target else 0.03)
    assert np.abs(flow.surface.point_data["Velocity"] - [0, 3, 0]).max() < 1e-12
    flow.save(tmp_path / "a.vtp")
    again = stokeslet.load(tmp_path / "a.vtp")
    assert again.velocity_at([0, 4, 0])[1] == pytest.approx(3 * 11 / 16, rel=target or 0.01)
    with pytest.raises(InputError, match="changed after the solve"):
        stokeslet.load(again.surface.with_points(again.points + [0, 0, 0.1]))


@pytest.mark.parametrize("target", [None, 0])
def test_points_that_the_repair_drops_or_welds_stay_too(target):
    ball = stokeslet.sphere(frequency=6)
    points = np.vstack([[9, 9, 9], ball.points[ball.triangles].reshape(-1, 3)])
    triangles = 1 + np.arange(len(points) - 1).reshape(-1, 3)
    flow = stokeslet.solve(Body(points, triangles), target_accuracy=target)
    assert np.array_equal(flow.points, points) and np.array_equal(flow.triangles, triangles)
    assert flow.traction[1:, 0] == pytest.approx(-1.5, rel=0.05) and not flow.traction[0].any()


def test_a_named_method_or_no_estimate_solves_the_mesh_as_it_is(cube):
    assert stokeslet.solve(cube, estimate_error=False).report["triangles"] == 12
    with pytest.warns(stokeslet.StokesWarning, match="may be off"):
        assert stokeslet.solve(cube, method="flat").report["triangles"] == 12


def test_a_resistance_and_a_permeability_meet_the_target(cube):
    found = stokeslet.resistance(cube, length_unit="nm")
    assert found.viscosity[0] == 1.002e-3 and "0.001002 Pa·s" in repr(found)
    assert found.hydrodynamic_radius[0] == pytest.approx(2 * CUBE_DRAG / (6 * pi), rel=0.01)
    # Zick and Homsy's simple cubic array, at a solid fraction of 0.125.
    side = (4 * pi / 3 / 0.125) ** (1 / 3)
    cell = stokeslet.permeability(stokeslet.sphere(frequency=2), cell_lengths=3 * [side])
    assert cell.permeability[0, 0] == pytest.approx(side ** 3 / (6 * pi * 4.292), rel=0.01)


def test_the_estimate_of_a_percolating_solid_covers_the_flow_along_its_inside():
    bore = stokeslet.duct(length=5, edge_length=0.5)
    exact = 0.5623080598 / 25
    settings = dict(cell_lengths=(5, 5, 5), fluid_side="inside")
    warnings.simplefilter("ignore")
    for target, most in ((0, 0.1), (None, 0.01)):
        found = stokeslet.permeability(bore, target_accuracy=target, **settings)
        assert abs(found.permeability[0, 0] / exact - 1) < min(most, 2 * found.error_estimate)


@pytest.mark.parametrize("settings, velocity, spin", [
    (dict(velocity=(0, 0, 0)), 0, 0),
    (dict(angular_velocity=(0, 0, 2)), 0, 2),
    (dict(applied_force=(12 * pi, 0, 0)), 2, 0),
    (dict(applied_torque=(0, 0, 8 * pi)), 0, 1),
    (dict(density=3, fluid_density=1, gravity=(9, 0, 0)), 4, 0),
    (dict(background_flow="linear", background_velocity=(5, 0, 0)), 0, 0),
    (dict(background_flow="linear", background_velocity=(5, 0, 0), applied_force=(0, 0, 0)), 5, 0),
    (dict(periodic=True, cell_lengths=(5, 5, 5)), 0, 0),
    (dict(surface_velocity=np.tile([7, 0, 0], (162, 1))), 7, 0),
    (dict(motion="rigid"), 1, 0),
    (dict(motion="fixed"), 0, 0)])
def test_the_motion_follows_from_what_is_given(ball, settings, velocity, spin):
    flow = stokeslet.solve(ball, **settings)
    assert flow.velocity[0] == pytest.approx([velocity, 0, 0], rel=0.01, abs=1e-3)
    assert flow.angular_velocity[0] == pytest.approx([0, 0, spin], rel=0.01, abs=1e-3)


def test_a_container_moves_only_if_it_is_told_to(ball):
    cavity = Body(stokeslet.sphere(radius=2), fluid_side="inside")
    flow = stokeslet.solve([ball, cavity])
    assert flow.velocity[:, 0].tolist() == [1, 0]
    assert flow.force[0, 0] == pytest.approx(-6 * pi * 7.294117647, rel=0.01)
    sinking = stokeslet.solve([ball, cavity], density=1, gravity=(0, 0, -4.5))
    assert sinking.velocity[:, 2] == pytest.approx([-1 / 7.294117647, 0], rel=0.01)


@pytest.mark.parametrize("own, shared, text", [
    (dict(velocity=(1, 0, 0), applied_force=(1, 0, 0)), {}, "both a velocity and a force"),
    (dict(motion="free", velocity=(1, 0, 0)), {}, "velocity has no effect.*Free"),
    (dict(motion="fixed"), dict(applied_torque=(1, 0, 0)), "applied_torque has no effect"),
    ({}, dict(gravity=(0, 0, -1)), "gravity has no effect"),
    ({}, dict(background_velocity=(1, 0, 0)), "Set background_flow='linear'"),
    ({}, dict(method="flat", degree=3), "degree has no effect"),
    ({}, dict(target_accuracy=0, maximum_triangles=500), "maximum_triangles has no effect"),
    ({}, dict(time=1), "no body is a Stroke")])
def test_a_setting_that_cannot_take_effect_is_refused(ball, own, shared, text):
    with pytest.raises(InputError, match=text):
        stokeslet.solve(Body(ball, **own), **shared)


def test_copies_are_one_body_if_told_so(ball):
    pair = stokeslet.copies(ball, [[0, 0, 0], [3, 0, 0]])
    flow = stokeslet.solve(Body(pair, split_bodies=False))
    # Stimson and Jeffery.
    assert flow.force[:, 0] == pytest.approx([-2 * 0.69830456 * 6 * pi], rel=0.01)
    assert len(stokeslet.solve(pair).force) == 2


def test_a_stroke_is_solved_at_one_instant(ball):
    times = np.linspace(0, 1, 9)
    shapes = [ball.with_points(ball.points + [0, time ** 3, 0]) for time in times]
    flow = stokeslet.solve(stokeslet.Stroke(shapes, times), time=0.6, input_time_scale=2)
    speed = 3 * 0.3 ** 2 / 2
    assert flow.center[0, 1] == pytest.approx(0.3 ** 3, abs=1e-6)
    assert flow.force[0, 1] == pytest.approx(-6 * pi * speed, rel=0.01)
    assert abs(flow.power[0] - 6 * pi * speed ** 2) < 2 * flow.power_error[0] < 0.02 * flow.power[0]


def test_the_power_of_a_squirmer_is_within_its_error():
    swimmer = stokeslet.squirmer(stokeslet.sphere(frequency=5), modes=[1.5])
    flow = stokeslet.solve(swimmer, motion="free", surface_velocity="Slip")
    assert abs(flow.power[0] - 12 * pi) < 2 * flow.power_error[0] < 0.03 * 12 * pi


def test_a_run_is_refined_as_it_nears_a_wall():
    """Brenner's drag at a gap of 0.1 is 11.459 times that in open fluid."""
    ball = Body(stokeslet.sphere(frequency=3, center=(0, 0, 5)), velocity=(0, 0, -1))
    run = stokeslet.trajectory(ball, wall=True, end_time=3.9, number_of_frames=4)
    assert run.force[-1, 0, 2] == pytest.approx(6 * pi * 11.4591572, rel=0.01)
    assert run.error_estimate.max() < 0.01 and not run.position_error.any()
    assert run.frame(-1).points[:92] == pytest.approx(ball.points - [0, 0, 3.9])


@pytest.mark.usefixtures("coarse")
@pytest.mark.parametrize("target", [None, 0])
def test_the_position_error_covers_the_distance_from_the_true_path(target):
    run = stokeslet.trajectory(stokeslet.sphere(frequency=2), density=1, gravity=(0, 0, -4.5),
                               end_time=7, number_of_frames=3, target_accuracy=target)
    missed = np.abs(run.center[:, 0, 2] + run.time)
    assert (missed <= 2 * run.position_error[:, 0] + 1e-12).all()
    assert run.position_error[-1, 0] < (0.07 if target is None else 10 * missed[-1])


def test_a_refined_run_is_continued_from_its_file(tmp_path):
    def run(end_time, **more):
        return stokeslet.trajectory(stokeslet.sphere(frequency=3, center=(0, 0, 3)), wall=True,
                                    applied_force=(0, 0, -6 * pi), end_time=end_time,
                                    number_of_frames=end_time + 1, **more)

    run(3, run_file=tmp_path / "a.run")
    continued, unbroken = run(4, run_file=tmp_path / "a.run"), run(4)
    assert continued.center == pytest.approx(unbroken.center, abs=2e-3)
    assert continued.error_estimate.max() < 0.01 and continued.position_error[-1, 0] > 0
    with pytest.raises(InputError, match="another target_accuracy"):
        run(4, run_file=tmp_path / "a.run", target_accuracy=0.02)


@pytest.mark.usefixtures("coarse")
def test_a_run_file_refuses_other_ports(tmp_path):
    def run(ends):
        duct = stokeslet.Channel(stokeslet.duct(length=8, edge_length=1), port_points=ends)
        bead = Body(stokeslet.sphere(radius=0.4, frequency=1), motion="free")
        stokeslet.trajectory([duct, bead], end_time=0.1, number_of_frames=2, method="flat",
                             run_file=tmp_path / "a.run")

    run([(-4, 0, 0), (4, 0, 0)])
    with pytest.raises(InputError, match="holds a run with another"):
        run([(4, 0, 0), (-4, 0, 0)])


@pytest.mark.usefixtures("coarse")
def test_a_run_file_of_format_1_is_continued_with_the_defaults_of_its_time(root, tmp_path):
    """The expected centres are those of an unbroken run by the release that wrote the file."""
    path = shutil.copy(root / "tests/plugin/stored/format_1.run", tmp_path)
    bodies = [Body(stokeslet.sphere(frequency=2, center=(0, 0, 3)), motion="free",
                   applied_force=(0, 0, -1e-11)), stokeslet.sphere(frequency=2, center=(4, 0, 3))]
    for _ in range(2):
        run = stokeslet.trajectory(bodies, length_unit="um", end_time=2, number_of_frames=5,
                                   run_file=path)
        assert run.center[-1] == pytest.approx(np.array([[0.620236, 0, 1.979029], [6, 0, 3]]),
                                               abs=1e-4)
    with pytest.raises(InputError, match="holds a run with another"):
        stokeslet.trajectory(bodies, length_unit="um", target_accuracy=0.01, run_file=path)


def test_a_run_does_not_warn_of_a_gap_that_only_a_stage_of_a_step_has():
    block = stokeslet.box(edge_length=0.3)
    tilt = np.array([[0.8, 0, 0.6], [0, 1, 0], [-0.6, 0, 0.8]])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        stokeslet.trajectory(block.with_points(block.points @ tilt + [0, 0, 1.5]), wall=True,
                             applied_force=(0, 0, -30), minimum_gap=0.12, end_time=3,
                             number_of_frames=4, method="flat")
    assert not [one for one in caught if "thin gap" in str(one.message)]
