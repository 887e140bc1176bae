"""Each kind of problem against theory."""

from math import pi

import numpy as np
import pytest

import stokeslet
from stokeslet import Body, solve

pytestmark = pytest.mark.filterwarnings("ignore:.*(may be off|estimated error)")


def near(value, tolerance):
    return pytest.approx(np.array(value, float), abs=tolerance * np.abs(value).max())


@pytest.fixture(scope="module")
def falling():
    return solve([Body(stokeslet.sphere(frequency=4), velocity=(0, 0, 1))], viscosity=2,
                 target_accuracy=1e-4)


def test_a_sphere_has_stokes_drag_within_its_error_bar(falling):
    assert falling.force.shape == falling.torque.shape == (1, 3)
    assert np.linalg.norm(falling.force[0] - [0, 0, -12 * pi]) < 12 * pi * falling.error_estimate[0]
    assert falling.error_estimate[0] < 1e-4
    assert falling.traction == near(np.tile([0, 0, -3], (len(falling.points), 1)), 0.01)


def test_fields_are_those_of_stokes_and_keep_the_shape_of_their_points(falling):
    z = np.linspace(1.5, 4, 6).reshape(2, 3)
    x = np.stack([0 * z, 0 * z, z], axis=-1)
    assert falling.velocity_at(x)[..., 2] == near(1.5 / z - 0.5 / z**3, 1e-4)
    assert falling.pressure_at(x) == near(3 / z**2, 1e-4)
    assert falling.gradient_at(x)[..., 2, 2] == near(1.5 / z**4 - 1.5 / z**2, 1e-3)
    assert falling.velocity_at([0, 0, 2], frame_body=0) == near([0, 0, 11 / 16 - 1], 1e-3)
    assert falling.velocity_at(np.zeros((0, 3))).shape == (0, 3)
    assert falling.sample([[0, 0, 0], [0, 0, 2]]).inside_body.tolist() == [True, False]


def test_the_stream_function_is_constant_on_lines_and_gives_the_flux(falling):
    def stream(x):
        r = np.linalg.norm(x, axis=1)
        return (x[:, 0]**2 + x[:, 1]**2) * (3 / r - 1 / r**3) / 4

    lines = falling.streamlines([[1, 0, 2], [0, 0, 0]])
    assert lines.seed_id.tolist() == [0] and len(lines.points[0]) > 10
    assert stream(lines.points[0]) == pytest.approx(stream(np.array([[1, 0, 2]]))[0], rel=1e-3)
    angles = np.linspace(0, 2 * pi, 200, endpoint=False)
    rim = np.stack([np.cos(angles), np.sin(angles), 2 + 0 * angles], axis=1)
    disc = stokeslet.Mesh(rim, [range(200)], cell_types=7)
    assert falling.flux(disc).flux == pytest.approx(2 * pi * stream(rim)[0], rel=1e-3)


def test_a_gradient_is_given_row_by_row(ball):
    shear = [[0, 2, 0], [0, 0, 0], [0, 0, 0]]
    flow = solve(ball, motion="free", background_flow="linear", background_gradient=shear)
    assert flow.angular_velocity[0] == near([0, 0, -1], 1e-3)


def test_units_and_diffusion(ball):
    found = stokeslet.resistance([ball], length_unit="um", viscosity=1e-3, target_accuracy=1e-3)
    assert found.translational_diffusion[0] == pytest.approx(0.2147, rel=1e-3)
    assert np.diag(found.matrix) == pytest.approx(np.repeat([6e-9 * pi, 8e-21 * pi], 3), 1e-3, 0)
    assert found.units["hydrodynamic_radius"] == "µm"


def test_a_uniform_force_moves_a_sphere_rigidly(ball):
    flow = stokeslet.forward([ball], np.tile([0, 1.5, 0], (len(ball.points), 1)))
    assert flow.velocity[0] == near([0, 1, 0], 0.02)


def test_a_pipe_has_poiseuilles_flow():
    pipe = stokeslet.Channel(stokeslet.pipe(length=3, edge_length=0.4), flow_rates={0: pi})
    assert pipe.ports.center == near([[0, 0, 0], [3, 0, 0]], 1e-9)
    flow = solve([pipe])
    assert flow.ports.pressure == near([24, 0], 2e-3)
    assert flow.velocity_at([1.5, 0.5, 0]) == near([1.5, 0, 0], 2e-3)
    lines = flow.streamlines(number_of_seeds=4)
    radii = np.array([np.hypot(*line[0, 1:]) for line in lines.points])
    assert lines.residence_time == pytest.approx(1.5 / (1 - radii**2), rel=0.02)


def test_a_dilute_cubic_array_has_hasimotos_permeability(ball):
    c = 4 * pi / 3 / 8**3
    found = stokeslet.permeability([ball], cell_lengths=(8, 8, 8), target_accuracy=1e-3)
    drag = 6 * pi / (1 - 1.7601 * c**(1 / 3) + c - 1.5593 * c**2)
    assert found.permeability == near(8**3 / drag * np.eye(3), 1e-3)
    assert found.porosity == pytest.approx(1 - c, rel=1e-5)


def test_a_sphere_settles_until_contact_bears_its_weight(tmp_path):
    body = Body(stokeslet.sphere(frequency=3, center=(0, 0, 1.4)), motion="free",
                applied_force=(0, 0, -60))
    run = stokeslet.trajectory([body], wall=True, minimum_gap=0.2, end_time=2, number_of_frames=3,
                               run_file=tmp_path / "run", estimate_error=False)
    assert run.time.tolist() == [0, 1, 2] and run.center.shape == (3, 1, 3)
    assert run.center[-1, 0, 2] == pytest.approx(1.2, abs=0.03)
    assert run.contact_force[-1, 0] == near([0, 0, 60], 1e-3)
    assert run.contacts.contact_force[run.contacts.frame == 2].sum(axis=0) == near([0, 0, 60], 1e-3)
    assert run.frame(-1).points[:, 2].min() == pytest.approx(0.2, abs=0.03)
    run.save(tmp_path / "run.pvd")
    assert stokeslet.load(tmp_path / "run_0002.vtp").center == near(run.center[2], 1e-12)


def test_a_stroke_follows_its_slip_in_time(ball):
    shapes = [stokeslet.squirmer(ball, modes=[1.5 * speed]) for speed in (0.5, 1, 1.5)]
    stroke = stokeslet.Stroke(shapes, [3, 4, 5], motion="free", surface_velocity="Slip")
    run = stokeslet.trajectory(stroke, end_time=2, number_of_frames=2)
    assert run.velocity[:, 0, 2] == near([0.5, 1.5], 0.03)
    assert run.center[-1, 0] == near([0, 0, 2], 0.03)


def test_copies_turn_their_slip_and_bear_their_own_loads(ball):
    swimmers = stokeslet.copies(stokeslet.squirmer(ball), [[0, 0, 0], [500, 0, 0]], scale=[1, 2],
                                orientation=[[1, 0, 0], [0, 1, 0]],
                                force=[[0, 0, 0], [0, 0, 12 * pi]])
    flow = solve(swimmers, motion="free", surface_velocity="Slip")
    assert flow.velocity == near([[1, 0, 0], [0, 1, 1]], 0.03)


def test_a_periodic_packing_brings_its_cell():
    pack = stokeslet.packing(stokeslet.sphere(frequency=3), number_of_bodies=4,
                             volume_fraction=0.05,
                             region="periodic_cell")
    flow = solve(pack, motion="fixed", periodic=True, drive="pressure_gradient")
    assert flow.force.sum(axis=0) == near([np.prod(pack.field_data["StokesCellLengths"]), 0, 0],
                                          1e-4)
    assert len(flow) == 4 and flow.mean_velocity[0] > 0


def test_a_new_mesh_carries_the_arrays(ball):
    given = stokeslet.Mesh(ball.points, ball.triangles, point_data={"height": ball.points[:, 2]})
    fine = stokeslet.remesh(given, edge_length=0.15)
    assert len(fine.points) > 3 * len(ball.points)
    assert fine.point_data["height"] == near(fine.points[:, 2], 0.03)


def test_a_kept_set_up_follows_changes_of_motion_and_mesh(ball):
    kept = stokeslet.SetUp()
    for radius, velocity in ((1, (1, 0, 0)), (1, (0, 2, 0)), (3, (0, 0, 1))):
        flow = solve(ball.with_points(radius * ball.points), velocity=velocity, set_up=kept)
        assert flow.force[0] == near(-6 * pi * radius * np.array(velocity), 0.01)
