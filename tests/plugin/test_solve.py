import csv

import numpy as np
import pytest
from vtkmodules.vtkCommonDataModel import vtkPartitionedDataSetCollection

from support import (ROOT, arrays, fetch, force, point_arrays, points, polydata, producer, pv,
                     relative_error, table, triangles)

STOKES = 6 * np.pi
# The drag of the icosphere of frequency 6, from independent prototypes of two methods.
SPHERE_6 = STOKES * (1 - 0.002453)
FLAT_SPHERE_6 = STOKES * (1 - 0.00238)


def test_sphere_has_stokes_drag_and_keeps_its_points_and_arrays(messages):
    sphere = pv.Elevation(Input=pv.StokesSphere(Frequency=6, Radius=2e-6, Center=[1e-5, 0, 0]),
                          LowPoint=[0, 0, 0], HighPoint=[1, 0, 0])
    solved = pv.StokesSolve(Input=sphere, Viscosity=1e-3, Velocity=[0, 0, 1e-5], Method="Linear")
    bodies, surface = table(solved), point_arrays(solved)
    assert relative_error(bodies["Force"], [[0, 0, -SPHERE_6 * 2e-14]]) < 2e-6
    assert relative_error(bodies["Center"], [[1e-5, 0, 0]]) < 1e-12
    assert bodies["Power"] == pytest.approx([SPHERE_6 * 2e-19], rel=2e-6, abs=0)
    assert bodies["Area"] == pytest.approx([4 * np.pi * 4e-12], rel=0.01, abs=0)
    assert bodies["Volume"] == pytest.approx([4 / 3 * np.pi * 8e-18], rel=0.02, abs=0)
    assert np.array_equal(points(solved), points(sphere))
    assert np.array_equal(surface["Elevation"], point_arrays(sphere)["Elevation"])
    traction = np.tile([0, 0, -1.5e-8 / 2e-6], (362, 1))
    normals = (points(sphere) - [1e-5, 0, 0]) / 2e-6
    assert relative_error(surface["Traction"], traction) < 0.03
    assert relative_error(surface["ForceDensity"], -traction) < 0.03
    assert relative_error(surface["ShearStress"] + surface["NormalStress"][:, None] * normals,
                          traction) < 0.03
    assert "ERROR" not in messages.take()


@pytest.mark.parametrize("solver", ["Direct", "Iterative"])
def test_rotation_about_another_centre(solver):
    bodies = table(pv.StokesSolve(Input=pv.StokesSphere(Frequency=6), Velocity=[0, 0, 0],
                                  AngularVelocity=[0, 0, 1], UseCentroid=0, Center=[-2, 0, 0],
                                  Solver=solver, Method="Linear"))
    assert relative_error(bodies["Force"], [[0, -2 * SPHERE_6, 0]]) < 3e-6
    torque = 8 * np.pi * (1 - 0.007089) + 4 * SPHERE_6
    assert relative_error(bodies["Torque"], [[0, 0, -torque]]) < 3e-6


def test_velocity_from_an_array_on_points_or_cells():
    sphere = pv.StokesSphere(Frequency=6)
    mesh = polydata(points(sphere), triangles(sphere), {"Speed": np.tile([0, 2, 0], (720, 1))},
                    Velocity=np.tile([0, 0, 3], (362, 1)))
    for choice, velocity in ((["POINTS", "Velocity"], [0, 0, 3]), (["CELLS", "Speed"], [0, 2, 0])):
        solved = pv.StokesSolve(Input=mesh, Motion="From Array", SurfaceVelocity=choice,
                                Method="Linear")
        assert relative_error(table(solved)["Force"], -SPHERE_6 * np.array([velocity])) < 2e-6
        assert relative_error(table(solved)["Velocity"], [velocity]) < 1e-12
        assert np.all(point_arrays(solved)["InputVelocity"] == [0, 0, 3])


def test_reference_triangles_through_forward_and_flow_field():
    with open(ROOT / "tests/core/data/triangle_integrals.csv") as file:
        rows = list(csv.reader(file))[1::9]
    for row in rows:
        values = np.array(row[1:26], dtype=float)
        triangle = polydata(values[:9], [[0, 1, 2]], f=values[9:18].reshape(3, 3))
        solved = pv.StokesForward(Input=triangle, ForceDensity=["POINTS", "f"],
                                  Regularization=values[21], Tolerance=1e-12)
        flow = point_arrays(pv.StokesFlowField(Input=solved, Probe=polydata(values[18:21]),
                                               Tolerance=1e-12))
        assert relative_error(flow["Velocity"], [values[22:25]]) < 1e-10, row[0]
        if row[26]:
            assert flow["Pressure"][0] == pytest.approx(float(row[26]), rel=1e-8, abs=0), row[0]


def test_forward_takes_either_sign():
    sphere = pv.StokesSphere(Frequency=6)
    mesh = polydata(points(sphere), triangles(sphere), t=np.tile([-1.5, 0, 0], (362, 1)))
    for meaning, sign in (("Traction On Body", 1), ("Force On Fluid", -1)):
        solved = pv.StokesForward(Input=mesh, ForceDensity=["POINTS", "t"], Meaning=meaning)
        errors = point_arrays(solved)["Velocity"] - [sign, 0, 0]
        assert np.sqrt((errors ** 2).sum(axis=1).mean()) == pytest.approx(0.00641, abs=5e-6)


def test_every_kind_of_cell_gives_the_same_drag(messages):
    sphere = pv.StokesSphere(Frequency=6)
    corners = points(sphere)[triangles(sphere)]
    faces = np.arange(3 * 720).reshape(-1, 3)
    faces[::3] = faces[::3, ::-1]
    for surface in (polydata(corners, faces), pv.TriangleStrips(Input=sphere),
                    pv.AppendDatasets(Input=sphere)):
        assert relative_error(force(surface, Method="Linear"), [[-SPHERE_6, 0, 0]]) < 2e-6
        assert relative_error(force(surface, TargetAccuracy=0), [[-FLAT_SPHERE_6, 0, 0]]) < 6e-6
    # The boundary of these tetrahedra has the same points, but not all the same edges.
    hull = pv.Delaunay3D(Input=sphere)
    assert relative_error(force(hull, TargetAccuracy=0), [[-FLAT_SPHERE_6, 0, 0]]) < 1e-4
    assert "welded 1798 points, flipped 240 triangles" in messages.take()


def test_quads_and_polygons():
    box = pv.StokesBox(EdgeLength=1 / 8)
    halves = triangles(box).reshape(-1, 6)
    quads = polydata(points(box), halves[:, [0, 1, 2, 5]])
    assert force(quads)[0, 0] == pytest.approx(force(box)[0, 0], rel=1e-3)
    prism = table(pv.StokesSolve(Input=pv.Cylinder(Resolution=6, Radius=1, Height=2)))
    assert prism["Volume"] == pytest.approx([3 * np.sqrt(3)], rel=1e-6)


def test_two_spheres_however_they_arrive():
    spheres = [pv.StokesSphere(Frequency=6, Center=[x, 0, 0]) for x in (0, 3)]
    wanted = force(spheres, TargetAccuracy=0)
    assert wanted[:, 0] == pytest.approx([-0.69830456 * STOKES] * 2, rel=3e-3)
    collection = vtkPartitionedDataSetCollection()
    for i, sphere in enumerate(spheres):
        for part, faces in enumerate(np.array_split(triangles(sphere), 2)):
            collection.SetPartition(i, part, fetch(polydata(points(sphere), faces)))
    joined = pv.AppendGeometry(Input=spheres)
    assert relative_error(force(pv.GroupDatasets(Input=spheres), TargetAccuracy=0), wanted) < 1e-9
    assert relative_error(force(producer(collection), TargetAccuracy=0), wanted) < 2e-6
    assert relative_error(force(joined, SplitBodies=1, TargetAccuracy=0), wanted) < 1e-9
    assert relative_error(force(joined, TargetAccuracy=0), [wanted.sum(axis=0)]) < 1e-9
    ids = arrays(fetch(pv.StokesSolve(Input=spheres)).GetCellData())["BodyId"]
    assert list(ids) == [0] * 720 + [1] * 720


def test_each_body_keeps_its_own_motion():
    cavity = pv.StokesBody(Input=pv.StokesSphere(Frequency=10, Radius=2), Motion="Fixed",
                           FluidSide="Inside", BodyName="cell wall")
    bead = pv.StokesBody(Input=pv.StokesSphere(Frequency=10), Motion="Free",
                         AppliedForce=[0, 7.2941176 * STOKES, 0])
    solved = pv.StokesSolve(Input=pv.GroupDatasets(Input=[bead, cavity]), TargetAccuracy=0)
    assert relative_error(table(solved)["Velocity"], [[0, 1, 0], [0, 0, 0]]) < 5e-3
    assert fetch(solved, 1).GetColumnByName("Name").GetValue(1) == "cell wall"


def test_squirmer_swims_only_when_its_slip_is_chosen(messages):
    sphere = pv.StokesSphere(Frequency=6, Center=[1, 2, 3], Radius=2)
    swimmer = pv.StokesSquirmer(Input=sphere, Modes=[1.5, -1, 0.3], Axis=[0, 2, 0])
    solved = pv.StokesSolve(Input=swimmer, Motion="Free", Method="Linear")
    assert not table(solved)["Velocity"].any()
    assert "Slip array that is not in use" in messages.take()
    swimmer.Modes = [1.5]
    swimmer.Axis = [0, 0, 1]
    solved.SurfaceVelocity = ["POINTS", "Slip"]
    assert relative_error(table(solved)["Velocity"], [[0, 0, 0.9897261]]) < 1e-5


def test_free_sphere_in_shear():
    solved = pv.StokesSolve(Input=pv.StokesSphere(Center=[0, 2, 0]), Motion="Free",
                            BackgroundFlow="Linear", BackgroundVelocity=[0, 0, 1],
                            BackgroundGradient=[0, 1, 0, 0, 0, 0, 0, 0, 0])
    bodies = table(solved)
    assert relative_error(bodies["Velocity"], [[2, 0, 1]]) < 1e-5
    assert relative_error(bodies["AngularVelocity"], [[0, 0, -0.5]]) < 1e-5
    strain = np.array([[0, 0.5, 0, 0.5, 0, 0, 0, 0, 0]])
    assert relative_error(bodies["Stresslet"], 20 / 3 * np.pi * strain) < 5e-3


def test_resistance_of_a_sphere_in_water():
    radius, viscosity = 1e-6, 1e-3
    found = pv.StokesResistance(Input=pv.StokesSphere(Radius=radius), Viscosity=viscosity,
                                Temperature=300)
    body = table(found, 0)
    exact = np.pi * viscosity * radius * np.repeat([6, 8 * radius ** 2], 3)
    matrix = body["Resistance"].reshape(6, 6)
    assert np.diag(matrix) == pytest.approx(exact, rel=5e-3, abs=0)
    assert np.diag(body["Mobility"].reshape(6, 6)) == pytest.approx(1 / exact, rel=5e-3)
    assert body["HydrodynamicRadius"] == pytest.approx([radius], rel=2e-3, abs=0)
    for name, drag in (("TranslationalDiffusion", exact[0]), ("RotationalDiffusion", exact[3])):
        assert body[name] == pytest.approx([1.380649e-23 * 300 / drag], rel=5e-3, abs=0)
    assert body["IntrinsicViscosity"] == pytest.approx([2.5], rel=0.01)
    assert np.array_equal(np.array(list(table(found, 1).values())), matrix)


def test_progress_is_reported_and_abort_is_heeded():
    solved = pv.StokesSolve(Input=pv.StokesSphere(Frequency=10))
    algorithm = solved.GetClientSideObject()
    seen = []
    algorithm.AddObserver("ProgressEvent", lambda *_: seen.append(algorithm.GetProgress()))
    assert table(solved)["Force"][0, 0] == pytest.approx(-STOKES, rel=1e-3)
    assert len(set(seen)) > 4
    algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
    solved.Regularization = 1e-3
    assert fetch(solved).GetNumberOfPoints() == 0
