"""Ports by Gmsh groups and by the solids of an STL file."""

import meshio
import numpy as np
import pytest

import stokeslet
from mesh_cases import DUCT_RATE, GMSH_GROUPS, PORT_FILES, gmsh_duct, stl_duct
from stokeslet import Channel, InputError, Mesh


def written(folder, name, text=None):
    (folder / name).write_text(text or PORT_FILES[name], encoding="utf-8")
    return folder / name


def assert_ports(channel):
    assert channel.ports.center == pytest.approx(np.array([[5, 1, 1], [0, 1, 1]]))
    assert channel.ports.area == pytest.approx([4, 4])


@pytest.mark.parametrize("name", PORT_FILES)
def test_ports_are_found_by_name_also_after_saving(tmp_path, name):
    mesh = Mesh.read(written(tmp_path, name))
    mesh.save(tmp_path / "copy.vtu")
    for source in (mesh, tmp_path / "copy.vtu"):
        assert_ports(Channel(source, port_names=["in", "out"]))


@pytest.mark.parametrize("name", [name for name in PORT_FILES if name.endswith(".msh")])
def test_gmsh_groups_by_number_and_through_meshio(tmp_path, name):
    path = written(tmp_path, name)
    assert_ports(Channel.read(path, port_labels=[4, 6]))
    assert_ports(Channel(meshio.gmsh.read(path), port_names=["in", "out"]))


def test_the_flow_rate_of_a_volume_mesh(tmp_path):
    duct = Channel.read(written(tmp_path, "both_2.2.msh"), port_names=["in", "out"])
    flow = stokeslet.solve(duct, target_accuracy=0.01)
    assert flow.ports.flow_rate[0] == pytest.approx(DUCT_RATE, rel=0.01)


def test_solids_may_have_names_in_any_script(tmp_path):
    names = ["Входное отверстие трубы", "出口"]
    text = stl_duct([(names[0], "far", slice(4)), ("", "wall", slice(40)),
                     (names[1], "near", slice(4))])
    assert_ports(Channel.read(written(tmp_path, "a.stl", text), port_names=names))


@pytest.mark.parametrize("names, cause", [(["in", "fluid"], "Choose from: ends, in, out"),
                                          (["ends", "in"], "Ports 0 and 1 share the cell")])
def test_a_volume_or_an_overlap_is_no_port(tmp_path, names, cause):
    path = written(tmp_path, "a.msh", gmsh_duct("2.2", GMSH_GROUPS["both"]))
    with pytest.raises(InputError, match=cause):
        Channel.read(path, port_names=names)
