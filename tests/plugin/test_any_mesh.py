import shutil

import numpy as np
import pytest

from support import (ROOT, arrays, fetch, point_arrays, points, pv, relative_error, table,
                     triangles)

SAMPLES = ROOT / "tests/core/data/meshes"


def point_areas(source):
    x, faces = points(source), triangles(source)
    twice = np.cross(x[faces[:, 1]] - x[faces[:, 0]], x[faces[:, 2]] - x[faces[:, 0]])
    return np.bincount(faces.ravel(), np.repeat(np.linalg.norm(twice, axis=1) / 6, 3))


def with_height(source):
    return pv.Calculator(Input=source, Function="(coordsZ + 1) / 2", ResultArrayName="Elevation")


def contour():
    distance = pv.Calculator(Input=pv.Wavelet(), Function="mag(coords)", ResultArrayName="r")
    return pv.Contour(Input=distance, ContourBy=["POINTS", "r"], Isosurfaces=[5])


@pytest.mark.parametrize("make, exact", [
    (pv.Sphere, None), (pv.Box, 12.717), (pv.Cylinder, None), (pv.Cone, None),
    (pv.Superquadric, None), (contour, 30 * np.pi)], ids=lambda item: str(item)[:24])
def test_paraviews_own_sources_solve_unaided(messages, make, exact):
    source = make()
    plain = table(pv.StokesSolve(Input=source, TargetAccuracy=0))
    refined = table(pv.StokesSolve(Input=source, TargetAccuracy=0.02))
    assert plain["Volume"][0] > 0
    if refined["ErrorEstimate"][0] > 0.02:
        assert make is pv.Sphere and "Guessing the shape" in messages.take()
        assert refined["ErrorEstimate"][0] - refined["GeometryError"][0] <= 0.02
    assert relative_error(plain["Force"], refined["Force"]) < 2 * plain["ErrorEstimate"][0] + 0.01
    if exact:
        assert refined["Force"][0, 0] == pytest.approx(-exact, rel=0.02)
    assert "crosses itself" not in messages.take()


def test_a_coarse_mesh_is_flagged_and_can_be_refined(messages):
    solved = pv.StokesSolve(Input=with_height(pv.Box()), TargetAccuracy=0)
    assert table(solved)["ErrorEstimate"][0] > 0.1
    assert arrays(fetch(solved).GetCellData())["Residual"].shape == (12,)
    assert "Set TargetAccuracy" in messages.take()
    solved.TargetAccuracy = 0.005
    assert table(solved)["Force"][0, 0] == pytest.approx(-12.717, rel=0.005)
    assert np.allclose(point_arrays(solved)["Elevation"], (points(solved)[:, 2] + 1) / 2, atol=1e-6)
    solved.Method = "Flat"
    bodies = table(solved)
    assert bodies["Force"][0, 0] == pytest.approx(-12.717, rel=0.005)
    on_mesh = np.dot(point_areas(solved), point_arrays(solved)["ForceDensity"][:, 0])
    assert bodies["Extrapolated"][0] == (abs(on_mesh / bodies["Force"][0, 0] + 1) > 1e-9)
    assert np.allclose(point_arrays(solved)["Elevation"], (points(solved)[:, 2] + 1) / 2, atol=1e-6)
    assert "Warning" not in messages.take()
    inside = point_arrays(pv.StokesFlowField(Input=solved, Probe=pv.PointSource()))
    assert relative_error(inside["Velocity"], [[1, 0, 0]]) < 0.01


def test_without_an_estimate_its_arrays_are_absent():
    solved = pv.StokesSolve(Input=pv.Box(), EstimateError=0)
    assert "ErrorEstimate" not in table(solved)
    assert "Residual" not in arrays(fetch(solved).GetCellData())


def test_resistance_to_a_target():
    body = table(pv.StokesResistance(Input=pv.Box(), TargetAccuracy=0.02), 0)
    assert np.diag(body["Resistance"].reshape(6, 6)) == pytest.approx(
        np.repeat([12.717, 8.06], 3), rel=0.02)


def test_remesh_carries_arrays_and_blocks():
    sphere = with_height(pv.StokesSphere(Frequency=4))
    fine = pv.StokesRemesh(Input=sphere, EdgeLength=0.15)
    x = points(fine)
    sides = np.linalg.norm(x[triangles(fine)[:, 0]] - x[triangles(fine)[:, 1]], axis=1)
    assert sides.mean() == pytest.approx(0.15, rel=0.15)
    assert np.abs(np.linalg.norm(x, axis=1) - 1).max() < 1e-3
    assert np.abs(point_arrays(fine)["Elevation"] - (x[:, 2] + 1) / 2).max() < 0.01
    resting = pv.StokesBody(Input=pv.Box(Center=[50, 0, 0]), Motion="Fixed")
    both = pv.StokesRemesh(Input=pv.GroupDatasets(Input=[sphere, resting]), EdgeLength=0.4)
    assert table(pv.StokesSolve(Input=both))["Velocity"][:, 0].tolist() == [1, 0]


def test_quadratic_cells_are_cut_through_their_middle_nodes():
    cells = pv.UnstructuredCellTypes(CellType="Quadratic Hex", BlocksDimensions=[2, 2, 2])
    solved = pv.StokesSolve(Input=cells, TargetAccuracy=0)
    assert table(solved)["Volume"] == pytest.approx([8])
    assert fetch(solved).GetNumberOfCells() == 24 * 6


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.glob("tetrahedron*")))
def test_files_open_and_solve(tmp_path, name):
    reader = pv.OpenDataFile(str(shutil.copy(SAMPLES / name, tmp_path / name.upper())))
    solved = pv.StokesSolve(Input=reader, TargetAccuracy=0)
    assert table(solved)["Volume"] == pytest.approx([0.5])
    if name.endswith("msh"):
        assert list(arrays(fetch(solved).GetCellData())["PhysicalGroup"]) == [7, 7, 8, 8]


def test_a_truncated_file_is_one_error(messages, tmp_path):
    path = tmp_path / "cut.off"
    path.write_text((SAMPLES / "tetrahedron.off").read_text()[:-4])
    messages.expect_error(pv.OpenDataFile(str(path)), "cut.off, line 10: ")


def test_overlapping_bodies_are_named(messages):
    solved = pv.StokesSolve(Input=[pv.Sphere(), pv.Sphere(Center=[0.7, 0, 0])])
    messages.expect_error(solved, r"Bodies 0 and 1 overlap or touch at \(0.3")
