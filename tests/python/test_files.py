import json
import struct

import meshio
import numpy as np
import pytest

import stokeslet
from stokeslet import InputError, Mesh
from stokeslet._settings import snake_case

CORNERS = np.array([[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3]], float)
FACES = np.array([[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]])
FORMATS = [("stl", {"binary": True}), ("stl", {"binary": False}), ("obj", {}), ("off", {}),
           ("ply", {"binary": True}), ("vtk", {}), ("vtu", {"binary": False}), ("vtu", {}),
           ("vtu", {"compression": "lzma"}), ("msh", {"file_format": "gmsh22"}), ("mesh", {})]


def written(folder, suffix, options):
    path = folder / f"tetrahedron.{suffix}"
    meshio.Mesh(CORNERS, [("triangle", FACES.astype(np.int32))]).write(path, **options)
    return path


def area_of(mesh):
    a, b, c = np.moveaxis(mesh.points[mesh.triangles], 1, 0)
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


def is_the_tetrahedron(mesh):
    return np.array_equal(mesh.points[mesh.triangles], CORNERS[FACES])


@pytest.mark.parametrize("suffix, options", FORMATS)
def test_files_of_another_writer_are_read(tmp_path, suffix, options):
    assert is_the_tetrahedron(Mesh.read(written(tmp_path, suffix, options)))


@pytest.mark.parametrize("suffix, options", FORMATS)
def test_a_damaged_file_is_read_or_refused_by_name(tmp_path, suffix, options):
    path = written(tmp_path, suffix, options)
    whole = path.read_bytes()
    random = np.random.default_rng(3)
    refused = 0
    for place in random.integers(len(whole), size=60):
        for content in (whole[:place], whole[:place] + random.bytes(1) + whole[place + 1:]):
            path.write_bytes(content)
            try:
                Mesh.read(path)
            except InputError as error:
                assert path.name in str(error)
                refused += 1
    assert refused > 20


def test_an_obj_may_have_textures_and_count_backward(tmp_path):
    lines = ["\ufeff# a comment", *(f"v {x} {y} {z} 1 0 0" for x, y, z in CORNERS), "vt 0 0", "g a",
             *("f " + " \\\r\n".join(f"{k - 4}/1" for k in face) for face in FACES)]
    (tmp_path / "a.OBJ").write_bytes("\r\n".join(lines).encode())
    assert is_the_tetrahedron(Mesh.read(tmp_path / "a.OBJ"))


def test_an_obj_keeps_its_points_and_its_faces_without_normals(tmp_path):
    lines = [*(f"v {x} {y} {z}" for x, y, z in CORNERS), "vn 0 0 -1", "usemtl steel", "l 1 2",
             "f 1//1 3//1 2//1", "g rest", *("f {} {} {} # plain".format(*face + 1)
                                             for face in FACES[1:])]
    (tmp_path / "a.obj").write_text("\r".join(lines))
    mesh = Mesh.read(tmp_path / "a.obj")
    assert np.array_equal(mesh.points, CORNERS) and np.array_equal(mesh.triangles, FACES)


@pytest.mark.parametrize("suffix, options", [("stl", {"binary": False}), ("obj", {}),
                                             ("ply", {"binary": False})])
def test_text_as_editors_save_it(tmp_path, suffix, options):
    path = written(tmp_path, suffix, options)
    plain = path.read_bytes()
    for text in (b"\xef\xbb\xbf" + plain, plain.replace(b"\n", b"\r\n"), plain.rstrip(),
                 plain.replace(b"\n", b"\n\n"), plain.replace(b" ", b"\t")):
        path.write_bytes(text)
        assert is_the_tetrahedron(Mesh.read(path))
    path.write_bytes(plain.replace(b"2.0", b"2,5"))
    with pytest.raises(InputError):
        Mesh.read(path)


def test_an_image_is_its_box_unless_it_has_labels(tmp_path):
    def image(values):
        (tmp_path / "a.vtk").write_text(
            "# vtk DataFile Version 3.0\nscan\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 2 2\n"
            "ORIGIN 0 0 0\nSPACING 1 2 5\nCELL_DATA 2\nSCALARS phase float\nLOOKUP_TABLE default\n"
            + values)
        return Mesh.read(tmp_path / "a.vtk")
    with pytest.warns(stokeslet.StokesWarning, match="its box was taken"):
        assert area_of(image("0.5 1")) == pytest.approx(2 * (2 * 2 + 2 * 5 + 2 * 5))
    with pytest.raises(InputError, match="labels in its array 'phase'"):
        image("0 1")


@pytest.mark.parametrize("assembly, accepted", [
    ("*Instance, name=A, part=P\n** A comment\n*End Instance\n", True),
    ("*Instance, name=A, part=P\n 0., 7., 0.\n*End Instance\n", False),
    ("*Instance, name=A, part=P\n*End Instance\n" * 2, False), ("*NODE\n1, 9., 9., 9.\n", False)])
def test_an_abaqus_file_is_read_whole_or_refused(tmp_path, assembly, accepted):
    nodes = "".join(f"{k}, {x}, {y}, {z}\n" for k, (x, y, z) in enumerate(CORNERS, 1))
    (tmp_path / "a.inp").write_text(
        f"*Part, name=P\n*Node\n{nodes}*Element, type=C3D4\n1, 1, 2, 3, 4\n*End Part\n*Assembly\n"
        f"{assembly}*End Assembly\n*Node Output\nU\n")
    if accepted:
        assert area_of(Mesh.read(tmp_path / "a.inp")) == pytest.approx(1 + 1.5 + 3 + 3.5)
    else:
        with pytest.raises(InputError, match="without parts"):
            Mesh.read(tmp_path / "a.inp")


def test_curved_prisms_that_meshio_misnumbers_are_refused():
    prism = meshio.Mesh(np.zeros((18, 3)), [("wedge18", [range(18)])],
                        cell_data={"gmsh:geometrical": [[1]]})
    with pytest.raises(InputError, match="Mesh.read"):
        Mesh.of(prism)


def test_a_binary_stl_may_say_solid_and_a_text_one_has_parts(tmp_path):
    facets = b"".join(struct.pack("<12fH", 0, 0, 0, *CORNERS[face].ravel(), 0) for face in FACES)
    (tmp_path / "a.stl").write_bytes(b"solid facet normal".ljust(80) + struct.pack("<I",
                                                                                   4) + facets)
    assert is_the_tetrahedron(Mesh.read(tmp_path / "a.stl"))
    (tmp_path / "b.stl").write_text("".join(
        "solid outer vertex of a part\nFACET NORMAL 0 0 0\nouter loop\n"
        + "".join(f"vertex {x} {y} {z}\n" for x, y, z in CORNERS[face])
        + "endloop\nendfacet\nendsolid vertex\n" for face in FACES))
    mesh = Mesh.read(tmp_path / "b.stl")
    assert is_the_tetrahedron(mesh) and mesh.cell_data["STLSolidLabeling"].tolist() == [0, 1, 2, 3]


@pytest.mark.parametrize("name, cause", [
    ("none.stl", "No such file"), ("a.txt", "No reader"), ("a.ply", "damaged"), (".", "directory")])
def test_what_is_no_mesh_is_refused(tmp_path, name, cause):
    for own in ("a.txt", "a.ply"):
        (tmp_path / own).write_text("a letter")
    with pytest.raises(InputError, match=cause):
        Mesh.read(tmp_path / name)


@pytest.mark.parametrize("suffix", ["vtp", "vtu"])
def test_a_saved_flow_opens_whole_and_a_changed_one_is_refused(ball, tmp_path, suffix):
    flow = stokeslet.solve(stokeslet.Body(ball, name='µ <"&'), length_unit="um")
    flow.save(tmp_path / f"a.{suffix}")
    loaded = stokeslet.load(tmp_path / f"a.{suffix}")
    assert (loaded.rows(), loaded.units, loaded.report) == (flow.rows(), flow.units, flow.report)
    assert np.array_equal(loaded.velocity_at([0, 1, 2]), flow.velocity_at([0, 1, 2]))
    with pytest.raises(InputError, match="changed after the solve"):
        stokeslet.load(loaded.surface.with_points(loaded.points + 1))
    with pytest.raises(InputError, match="not a solved surface"):
        stokeslet.load(ball)


def test_stored_surfaces_give_the_flows_that_they_gave(root):
    folder = root / "tests/plugin/stored"
    flows = json.loads((folder / "flows.json").read_text())
    probes = flows.pop("probes")
    assert flows
    for name, wanted in flows.items():
        found = stokeslet.load(folder / f"{name}.vtp").sample(probes, tolerance=1e-10)
        for array, values in wanted.items():
            np.testing.assert_allclose(found.columns[snake_case(array)], values, rtol=1e-8,
                                       atol=1e-9, err_msg=name)


def test_stored_curved_cells_channels_and_periodic_cells(root):
    """A sphere, a square duct with a flow rate of 4, and plates 2 apart at a viscosity of 2."""
    ball, duct, plates = (stokeslet.load(root / f"tests/plugin/stored/format_{k}.vtp")
                          for k in (3, 4, 5))
    assert ball.velocity_at([2, 0, 0])[0] == pytest.approx(1.5 / 2 - 0.5 / 8, rel=1e-4)
    assert duct.velocity_at([1, 0, 0])[0] == pytest.approx(2.0963, rel=0.002)
    assert duct.pressure_at([1, 0, 0]) - 100 == pytest.approx(4 / 0.5623080598, rel=0.002)
    assert plates.velocity_at([3, 7, 4.5])[0] == pytest.approx(3 / 16, rel=1e-4)
