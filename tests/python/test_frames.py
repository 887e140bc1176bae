"""No result depends on the frame from which the flow is seen."""
import os
from math import pi

import numpy as np
import pytest

import stokeslet
from stokeslet import Body

pytestmark = pytest.mark.filterwarnings("error::stokeslet.StokesWarning")
DRAWS = int(os.environ.get("STOKESLET_DRAWS", 30))


def spheroid_drags(length):
    """Oberbeck's, of a prolate spheroid of unit width: across its axis, and along it."""
    e = np.sqrt(1 - length ** -2)
    log = np.log((1 + e) / (1 - e))
    return (32 * pi * length * e ** 3 / (2 * e + (3 * e * e - 1) * log),
            16 * pi * length * e ** 3 / ((1 + e * e) * log - 2 * e))


def draw_shape(random):
    """A mesh that does not say what shape it has, with the drags and the volume of that shape."""
    kind = random.integers(3)
    if kind == 0:
        mesh = stokeslet.box(edge_length=random.choice([0.4, 0.6, 2]))
        drags, volume = 3 * [12.717], 1
    elif kind == 1:
        mesh = stokeslet.sphere(frequency=random.integers(3, 9))
        drags, volume = 3 * [6 * pi], 4 * pi / 3
    else:
        length = random.uniform(1.2, 2)
        mesh = stokeslet.ellipsoid(radii=(1, 1, length), frequency=random.integers(6, 9))
        across, along = spheroid_drags(length)
        drags, volume = [across, across, along], 4 * pi * length / 3
    return mesh, np.array(drags), volume


@pytest.mark.parametrize("seed", range(DRAWS))
def test_a_body_settles_alike_in_any_frame(seed):
    random = np.random.default_rng(seed)
    mesh, drags, volume = draw_shape(random)
    turn = np.linalg.qr(random.normal(size=(3, 3)))[0]
    scale = 10 ** random.uniform(-6, 3)
    place = scale * random.normal(size=3) * 10 ** random.uniform(0, 3)
    gravity, viscosity = random.normal(size=3), 10 ** random.uniform(-3, 1)
    weight = 0.5 * volume * scale ** 3 * gravity
    exact = turn @ (turn.T @ weight / drags) / (scale * viscosity)
    speed = np.linalg.norm(exact)
    stream = speed * random.normal(size=3) * 10 ** random.uniform(0, 6)
    spin = speed / scale * random.normal(size=3) * 10 ** random.uniform(-2, 2) * random.integers(2)
    body = Body(scale * mesh.points @ turn.T + place, mesh.triangles, density=1.5, fluid_density=1)
    flow = stokeslet.solve(body, gravity=gravity, viscosity=viscosity, background_flow="linear",
                           background_velocity=stream,
                           background_gradient=np.cross(np.eye(3), spin))
    carried = stream + np.cross(spin, flow.center[0])
    error = max(np.linalg.norm(flow.velocity[0] - carried - exact) / speed,
                np.linalg.norm(flow.force[0] + weight) / np.linalg.norm(weight))
    # The cube's drag is known to four digits.
    assert error < min(0.01, 2 * flow.error_estimate[0] + 1e-4)


def test_a_stream_costs_no_digits_of_the_stresslet_or_the_power(ball):
    def solve(stream):
        return stokeslet.solve(stokeslet.squirmer(ball, modes=[1, 1]), motion="free",
                               surface_velocity="Slip", background_flow="linear",
                               background_gradient=np.diag([1, 0, -1]),
                               background_velocity=(0, stream, 0))

    still, carried = solve(0), solve(1e6)
    assert carried.stresslet == pytest.approx(still.stresslet, abs=1e-4)
    assert carried.traction == pytest.approx(still.traction, abs=1e-3)
    assert carried.error_estimate == pytest.approx(still.error_estimate, rel=0.01)


@pytest.mark.parametrize("count", [1, 3])
def test_a_stream_changes_neither_the_path_nor_the_steps(count):
    def run(stream):
        balls = stokeslet.copies(stokeslet.sphere(frequency=3),
                                 [[0, 0, 0], [4, 0, 1], [1, 4, 0]][:count])
        return stokeslet.trajectory(balls, density=1, gravity=(0, 0, -4.5), end_time=4,
                                    number_of_frames=3, background_flow="linear",
                                    background_velocity=(stream, 0, 0))

    still, carried = run(0), run(1e5)
    assert carried.center[-1] - [4e5, 0, 0] == pytest.approx(still.center[-1], abs=1e-4)
    assert carried.report["steps"] == still.report["steps"]
