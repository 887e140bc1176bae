"""Whatever is given, there is the right answer or an InputError."""

import warnings
from types import SimpleNamespace

import numpy as np
import pytest

import stokeslet
from stokeslet import Body, InputError, Mesh, solve

SMALL = stokeslet.sphere(frequency=2)
P, T = SMALL.points, SMALL.triangles


def drag(body, **settings):
    return solve([body], estimate_error=False, **settings).force[0]


def changed(array, value):
    array = np.array(array, np.result_type(array, value))
    array[3, 1] = value
    return array


@pytest.mark.parametrize("points, triangles", [
    (np.asfortranarray(P), np.asfortranarray(T)), (P.tolist(), T.tolist()),
    (np.repeat(P, 2, axis=1)[:, ::2], np.repeat(T, 2, axis=0)[::2]),
    (P[::-1], len(P) - 1 - T), (P.astype(np.float32), T.astype(np.uint8)),
    (P.astype(">f8"), T.astype(">u8")), (P.astype(np.longdouble), T.astype(float)),
    (np.frombuffer(b"x" + P.tobytes(), offset=1).reshape(-1, 3), T), (np.ma.array(P), T),
    (P[T].reshape(-1, 3).astype(np.float32), np.arange(T.size).reshape(-1, 3))])
def test_any_layout_gives_the_same_drag(points, triangles):
    assert drag(Body(points, triangles)) == pytest.approx(drag(Body(P, T)), abs=1e-4)


@pytest.mark.parametrize("points, triangles, cause", [
    (P.T, T, "n × 3"), (P[:, :2], T, "n × 3"), (P.ravel(), T, "n × 3"), (P, T.T, "m × 3"),
    (P, np.insert(T, 0, 3, axis=1), "m × 3"), (P, T.ravel(), "m × 3"), (None, T, "real numbers"),
    (P + 0j, T, "real numbers"), (P.astype(str), T, "real numbers"), ({}, T, "real numbers"),
    (changed(P, np.nan), T, "row 3"), (changed(P, np.inf), T, "row 3"),
    (np.ma.masked_equal(changed(P, 7), 7), T, "row 3"), (P, changed(T, -1), "index -1"),
    (P, T + 1, "from 0 to 41"), (P, changed(T.astype(np.int64), 2**32), "4294967296"),
    (P, changed(T, 0.5), "whole"), (P, changed(T, np.nan), "whole"), (P, T > 3, "whole"),
    (P, changed(T, np.inf), "index inf"), (P, T[:0], "no triangles"), (0 * P, T, "."),
    ([[0, 0, 0], [1, 0]], T, "regular|real"), (P, None, "not a mesh"), (1e200 * P, T, ".")])
def test_a_wrong_mesh_is_refused(points, triangles, cause):
    with pytest.raises(InputError, match=cause):
        drag(Body(points, triangles))


@pytest.mark.parametrize("settings, cause", [
    ({"viscosty": 1}, "Did you mean viscosity"), ({"TargetAccuracy": 1}, "mean target_accuracy"),
    ({"viscosity": -1}, "Viscosity"), ({"viscosity": "1"}, "real numbers"),
    ({"viscosity": np.nan}, "not finite"), ({"velocity": (1, 0)}, "Give 3"),
    ({"velocity": P}, "surface_velocity"), ({"motion": "swim"}, "Choose from"),
    ({"motion": 3}, "Choose from"), ({"wall": 2}, "True or False"), ({"degree": 1.5}, "whole"),
    ({"maximum_triangles": 1e12}, "maximum_triangles"), ({"threads": 0}, "threads"),
    ({"target_accuracy": -1}, "target_accuracy"), ({"set_up": {}}, "SetUp"),
    ({"motion": "from_array"}, "surface_velocity"),
    ({"motion": "from_array", "surface_velocity": P[1:]}, "each of the 42"),
    ({"motion": "from_array", "surface_velocity": changed(P, np.nan)}, "not finite at point 3")])
def test_a_wrong_setting_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        drag(SMALL, **settings)


@pytest.mark.parametrize("settings, remedy", [
    ({"motion": "fixed", "applied_force": (0, 0, 1)}, "set motion='free'"),
    ({"wall_origin": (0, 0, -3)}, "wall=True"),
    ({"background_velocity": (1, 0, 0)}, "background_flow='linear'"),
    ({"mean_pressure_gradient": (1, 0, 0)}, "periodic=True")])
def test_a_setting_that_would_have_no_effect_is_refused(settings, remedy):
    with pytest.raises(InputError, match=remedy):
        drag(SMALL, **settings)


def test_a_warning_is_at_the_users_line():
    with pytest.warns(stokeslet.StokesWarning, match="may be off") as seen:
        solve(SMALL, method="flat")
    assert [warning.filename for warning in seen] == [__file__]


def test_a_body_keeps_its_own_copy_and_its_own_settings():
    points = P.copy()
    body = Body(points, T, velocity=(0, 1, 0))
    points *= 2
    with pytest.warns(stokeslet.StokesWarning, match="every body has its own"):
        assert drag(body, velocity=(0, 0, 1)) == pytest.approx(np.roll(drag(SMALL), 1), abs=1e-6)
    with pytest.raises(AttributeError, match="replace"):
        body.velocity = (1, 0, 0)


def test_no_damage_to_a_mesh_or_an_argument_crashes():
    random = np.random.default_rng(19)
    flow = solve(SMALL, estimate_error=False)
    before = flow.velocity_at([0, 0, 2])
    junk = [None, "x", -1, 0, 2.5, np.nan, np.inf, 2**40, [], [[]], [1, 2], np.zeros((2, 3, 3)), P,
            T, -T, np.zeros((0, 3)), {"a": 1}, ["a"], 1j, object()]
    calls = [lambda x: flow.velocity_at(x), lambda x: flow.pressure_at(P, frame_body=x),
             lambda x: flow.sample(P, tolerance=x), lambda x: flow.flux(x), stokeslet.load,
             lambda x: flow.streamlines(x, maximum_steps=3), lambda x: stokeslet.sphere(radius=x),
             lambda x: stokeslet.sphere(frequency=x), lambda x: stokeslet.helix(points_round=x),
             lambda x: stokeslet.copies(SMALL, x), lambda x: stokeslet.squirmer(SMALL, modes=x),
             lambda x: stokeslet.copies(SMALL, 3 * P[:2], orientation=x), solve, Mesh.read,
             lambda x: stokeslet.Channel(stokeslet.pipe(length=2, edge_length=1), pressures=x),
             lambda x: stokeslet.forward(SMALL, x), lambda x: Mesh(P, T, cell_types=x).triangles,
             lambda x: Mesh(P, T, cell_types=5, offsets=x).triangles]

    def damaged(part):
        def call(value):
            mesh = Mesh(P, T)
            setattr(mesh, part, value)
            solve(Body(mesh), estimate_error=False)
        return call

    calls += map(damaged, ("points", "connectivity", "offsets", "cell_types", "rounding"))
    refused = 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for call in calls:
            for k in random.permutation(len(junk)):
                try:
                    call(junk[k])
                except (InputError, stokeslet.SolveError):
                    refused += 1
    assert refused > 0.7 * len(calls) * len(junk)
    assert np.array_equal(flow.velocity_at([0, 0, 2]), before)


def foreign_meshes():
    import meshio
    slip = {"Slip": stokeslet.squirmer(SMALL).point_data["Slip"]}
    yield meshio.Mesh(P, [("line", T[:4, :2]), ("triangle", T[:9]), ("triangle", T[9:])], slip)
    # What the package asks of trimesh and of PyVista, which Debian 12 lacks.
    yield SimpleNamespace(vertices=P, faces=T, vertex_attributes=slip)
    grid = SimpleNamespace(points=P, cell_connectivity=T.ravel(), celltypes=np.full(len(T), 5),
                           offset=3 * np.arange(len(T) + 1), point_data=slip, cell_data={},
                           n_points=len(P), n_cells=len(T))
    yield SimpleNamespace(cast_to_unstructured_grid=lambda: grid, field_data={})


@pytest.mark.parametrize("mesh", list(foreign_meshes()))
def test_meshes_of_other_packages_bring_their_arrays(mesh):
    swimmer = Body.from_mesh(mesh, motion="free", surface_velocity="Slip")
    assert solve(swimmer, estimate_error=False).velocity[0] == pytest.approx([0, 0, 1], abs=0.1)
