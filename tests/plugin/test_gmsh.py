"""Files that Gmsh itself has written."""

import subprocess
from pathlib import Path

import numpy as np
import pytest

from support import arrays, fetch, point_arrays, points, pv, strings, table

VERSIONS = ["2.2", "2.2_binary", "4.0", "4.1", "4.1_binary"]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gmsh")
    subprocess.run(["env", "-i", "PATH=/usr/bin", "/usr/bin/python3",
                    Path(__file__).with_name("write_gmsh.py"), folder], check=True, timeout=120)
    return lambda name: pv.OpenDataFile(str(folder / f"{name}.msh"))


def size_of(source):
    body = table(pv.StokesSolve(Input=source, EstimateError=0))
    return body["Area"][0], body["Volume"][0]


@pytest.mark.parametrize("order", [1, 2, 3, 4, 6])
@pytest.mark.parametrize("cells", ["tetrahedra", "hexahedra", "prisms"])
def test_each_node_is_where_vtk_expects_it(read, cells, order):
    reader = read(f"{cells}_{order}")
    data, x = fetch(reader), points(reader)
    for k in range(data.GetNumberOfCells()):
        cell = data.GetCell(k)
        places = x[[cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]]
        reference = np.reshape(cell.GetParametricCoords(), (-1, 3))
        known = np.c_[reference, np.ones(len(places))]
        linear = np.linalg.lstsq(known, places, rcond=None)[0]
        assert np.abs(known @ linear - places).max() < 1e-7
    reader.Groups = ["solid"]
    # VTK's volume of its own reference hexahedron of 27 nodes is not positive.
    if (cells, order) != ("hexahedra", 2):
        assert arrays(fetch(pv.CellSize(Input=reader)).GetCellData())["Volume"].min() > 0
    assert size_of(reader) == pytest.approx((6, 1))


@pytest.mark.parametrize("version", VERSIONS)
def test_groups_are_picked_by_name(messages, read, version):
    reader = read(f"groups_{version}")
    assert strings(fetch(reader).GetFieldData(), "PhysicalNames") == list(reader.Groups.Available)
    assert set(arrays(fetch(reader).GetCellData())["PhysicalGroup"]) == {1, 2, 3, 4}
    assert size_of(reader) == pytest.approx((6, 1))
    for names, area, volume in ((["bottom"], 1, 0), (["ends"], 2, 0), (["side walls"], 4, 0),
                                (["ends", "side walls"], 6, 1)):
        reader.Groups = names
        assert size_of(reader) == pytest.approx((area, volume))
    reader.Groups = ["inlet"]
    messages.expect_error(reader, "no group 'inlet'. Choose from: bottom, ends, side walls, solid")


@pytest.mark.parametrize("version", VERSIONS)
def test_parametric_nodes(read, version):
    assert size_of(read(f"parametric_{version}")) == pytest.approx((6, 1))


@pytest.mark.parametrize("version", VERSIONS)
def test_data_on_nodes_and_elements(read, version):
    reader = read(f"data_{version}")
    assert np.allclose(point_arrays(reader)["twice x"], 2 * points(reader))
    centers = pv.CellCenters(Input=reader)
    found = point_arrays(centers)
    given = ~np.isnan(found["height_0"])
    assert given.sum() == 48
    assert np.allclose(found["height_1"][given], points(centers)[given, 2] + 1)
