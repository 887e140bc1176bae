"""Blocks, volume cells, curved cells and images."""

import numpy as np
import pytest
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkIdList

from support import (arrays, fetch, grid, multiblock, point_arrays, points, polydata, producer, pv,
                     strings, table, triangles, with_arrays)


def solve(source, **properties):
    return pv.StokesSolve(Input=source, EstimateError=0, **properties)


def halves(**point_values):
    sphere = pv.StokesSphere(Frequency=5)
    x, faces = points(sphere), triangles(sphere)
    upper = x[faces].mean(1)[:, 2] > 0.01
    return [fetch(polydata(x, faces[part], **point_values)) for part in (upper, ~upper)]


def test_patches_are_one_body_and_keep_their_names():
    top, bottom = halves()
    other = fetch(pv.StokesSphere(Frequency=3, Center=[2.1, 0, 0]))
    solved = solve(multiblock(top=top, other=other, bottom=bottom))
    assert table(solved)["Volume"] == pytest.approx([4 * np.pi / 3] * 2, rel=0.07)
    assert strings(fetch(solved, 1).GetRowData(), "Name") == ["top, bottom", "other"]
    names = np.array(strings(fetch(solved).GetFieldData(), "PatchNames"))
    centers = pv.CellCenters(Input=solved)
    x, _, z = points(centers).T
    assert (names[point_arrays(centers)["PatchId"]]
            == np.where(x > 1, "other", np.where(z > 0.01, "top", "bottom"))).all()


def test_patches_go_through_a_body_a_remesh_and_a_trajectory():
    top, bottom = halves()
    body = pv.StokesBody(Input=multiblock(top=top, bottom=bottom), Motion="Free",
                         AppliedForce=[0, 0, 6 * np.pi])
    for source in (body, pv.StokesRemesh(Input=body, EdgeLength=0.3)):
        run = pv.StokesTrajectory(Input=source, NumberOfFrames=2, EstimateError=0)
        assert table(run)["Center"][:, 2] == pytest.approx([0, 1], abs=0.02)


def test_a_volume_with_its_patches_as_cfd_readers_give_it():
    cells = fetch(pv.UnstructuredCellTypes(CellType="Hex", BlocksDimensions=[1, 1, 1]))
    lid = fetch(polydata([[0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]], [[0, 1, 2, 3]]))
    solved = solve(multiblock(inside=cells, lid=lid))
    assert table(solved)["Volume"] == pytest.approx([1])
    assert np.bincount(arrays(fetch(solved).GetCellData())["PatchId"]).tolist() == [10, 2]


def test_blocks_that_overlap_are_united_unless_they_move_apart(messages):
    boxes = [pv.Calculator(Input=pv.Box(Center=[x, x, x]), Function="coordsX + 2 * coordsY",
                           ResultArrayName="s") for x in (0, 0.5)]
    solved = solve(pv.GroupDatasets(Input=boxes))
    assert table(solved)["Volume"] == pytest.approx([2 - 1 / 8])
    assert np.allclose(point_arrays(solved)["s"], points(solved) @ [1, 2, 0], atol=1e-6)
    assert "union" in messages.take()
    apart = pv.GroupDatasets(Input=[boxes[0], pv.StokesBody(Input=boxes[1], Motion="Fixed")])
    messages.expect_error(solve(apart), "Bodies 0 and 1 overlap")


@pytest.mark.parametrize("kind, order", [
    *((kind, 1) for kind in ("Tet", "Hex", "Wedge", "Pyramid")),
    *((f"Quadratic {kind}", 2) for kind in ("Tet", "Hex", "Wedge", "Pyramid")),
    *((f"{basis} {kind}", order) for basis in ("Lagrange", "Bezier")
      for kind in ("Tet", "Hex", "Wedge") for order in (2, 3, 4))])
def test_volume_cells_give_their_boundary(messages, kind, order):
    source = pv.UnstructuredCellTypes(BlocksDimensions=[2, 2, 2], CellOrder=order)
    source.CellType = next(name for name in source.CellType.Available
                           if name.replace("Bézier", "Bezier").startswith(kind))
    solved = solve(source)
    body = table(solved)
    assert (body["Area"][0], body["Volume"][0]) == pytest.approx((24, 8), rel=1e-6)
    assert "buried" not in messages.take()


def test_volume_cells_that_repeat_or_share_no_points(messages):
    cubes = pv.UnstructuredCellTypes(CellType="Hex", BlocksDimensions=[3, 2, 2])
    data, x = fetch(cubes), points(cubes)
    cells = [[data.GetCell(k).GetPointId(i) for i in range(8)] for k in (*range(12), 0, 5)]
    loose = grid(x[np.ravel(cells)], [(12, range(8 * k, 8 * k + 8)) for k in range(14)])
    for mesh in (loose, grid(x, [(12, cell) for cell in cells])):
        assert fetch(solve(producer(mesh))).GetNumberOfCells() == 2 * 32
    assert "buried" not in messages.take()


def test_a_bezier_cell_is_evaluated_with_its_arrays():
    # The control point of a parabola stands twice as high as its apex.
    controls = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [.5, 0, 1], [.5, .5, 0], [0, .5, 0]])
    solved = solve(producer(grid(controls, [(model.VTK_BEZIER_TRIANGLE, range(6))],
                                 height=controls[:, 2])))
    assert points(solved)[:, 2].max() == pytest.approx(0.5)
    # Between the input's points, its arrays are interpolated linearly.
    assert np.allclose(point_arrays(solved)["height"][:6], points(solved)[:6, 2])
    solved.Method = "Flat"
    assert np.allclose(point_arrays(solved)["height"], points(solved)[:, 2])


def image(kind=model.vtkImageData):
    data = kind()
    data.SetDimensions(7, 7, 7)
    return data, np.abs(np.indices((6, 6, 6)).reshape(3, -1) - 2.5).max(0) < 2


def test_an_image_is_not_taken_for_its_box_in_silence(messages):
    data, inner = image()
    with_arrays(data.GetCellData(), {"phase": inner})
    messages.expect_error(solve(producer(data)), "labels in its array 'phase'.* Apply Contour")
    fetch(solve(pv.Wavelet(WholeExtent=[0, 2] * 3)))
    assert "its box was taken" in messages.take()


@pytest.mark.parametrize("kind", [model.vtkImageData, model.vtkUniformGrid])
@pytest.mark.parametrize("by_points", [False, True])
def test_a_blanked_image_gives_what_is_left(messages, kind, by_points):
    data, inner = image(kind)
    if by_points:
        inner = np.abs(np.indices((7, 7, 7)).reshape(3, -1) - 3).max(0) < 3
    marks = numpy_to_vtk(np.where(inner, 0, 2 if by_points else 32).astype(np.uint8), deep=True)
    marks.SetName("vtkGhostType")
    (data.GetPointData() if by_points else data.GetCellData()).AddArray(marks)
    body = table(solve(producer(data)))
    assert (body["Area"][0], body["Volume"][0]) == pytest.approx((96, 64))
    assert "Warning" not in messages.take()


def prism(sides):
    angles = 2 * np.pi * np.arange(sides) / sides
    x = [[np.cos(angle), np.sin(angle), z] for z in (0, 1) for angle in angles]
    return x, sides * np.sin(2 * np.pi / sides) / 2


CUBE = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]]
CUBE_FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]


@pytest.mark.parametrize("kind, x, volume", [
    (model.VTK_PENTAGONAL_PRISM, *prism(5)), (model.VTK_HEXAGONAL_PRISM, *prism(6)),
    (model.VTK_CONVEX_POINT_SET, CUBE, 1), (model.VTK_POLYHEDRON, CUBE, 1)])
def test_volume_cells_that_only_vtk_describes(kind, x, volume):
    data, ids = grid(np.array(x, float), []), vtkIdList()
    faces = [6, *np.insert(CUBE_FACES, 0, 4, axis=1).ravel()]
    for number in faces if kind == model.VTK_POLYHEDRON else range(len(x)):
        ids.InsertNextId(int(number))
    data.InsertNextCell(kind, ids)
    solved = solve(producer(data))
    assert table(solved)["Volume"] == pytest.approx([volume])


@pytest.mark.parametrize("kind, cell, is_square", [
    (model.VTK_QUADRATIC_LINEAR_QUAD, model.vtkQuadraticLinearQuad, True),
    (model.VTK_BIQUADRATIC_TRIANGLE, model.vtkBiQuadraticTriangle, False),
    (model.VTK_LAGRANGE_QUADRILATERAL, None, True)])
def test_curved_cells_that_only_vtk_describes(kind, cell, is_square):
    """Each cell lies on the parabolic cylinder z = x², whose area is known."""
    if cell:
        x = np.reshape(cell().GetParametricCoords(), (-1, 3)).copy()
    else:
        x = np.array([*CUBE[:4], [0.5, 0, 0], [0.5, 1, 0]], float)
    x[:, 2] = x[:, 0] ** 2
    data = grid(x, [(kind, range(len(x)))])
    if not cell:
        with_arrays(data.GetCellData(), {"HigherOrderDegrees": [[2, 1, 0]]})
        data.GetCellData().SetHigherOrderDegrees(data.GetCellData().GetArray(0))
    square = np.sqrt(5) / 2 + np.arcsinh(2) / 4
    exact = square if is_square else square - (5 ** 1.5 - 1) / 12
    found = table(solve(producer(data), Method="Curved", Degree=2))["Area"]
    assert found == pytest.approx([exact], rel=1e-3)
