"""What a saved file holds, and what a failed save leaves."""

import errno
import os
import resource
from xml.etree import ElementTree

import meshio
import numpy as np
import pytest

import stokeslet
from stokeslet import InputError, Mesh


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("suffix", ["vtp", "vtu"])
def test_cells_arrays_and_texts_come_back_as_they_were(tmp_path, suffix):
    points = np.random.default_rng(1).random((6, 3))
    mesh = Mesh(points, [0, 0, 1, 2, 0, 1, 2, 1, 2, 3, 4, 0, 1, 2, 3, 4, 2, 3, 4, 5],
                cell_types=[1, 4, 5, 9, 7, 6], offsets=[0, 1, 4, 7, 11, 16, 20],
                point_data={'µ <"&%20': points[:, :2], "single": np.float32(points[:, 0]),
                            "large": 2**60 + np.arange(6), "gaps": [np.nan, np.inf, 0, 1, 2, 3]},
                cell_data={"flag": np.arange(6) > 2, "part": ["007", "", "1e5", "a b", "ß", ""]},
                field_data={"none": np.zeros((0, 3)), "empty": [""], "bytes": ["\udcb5m", "\n"]})
    path = tmp_path / f"größe \udcff.{suffix}"
    mesh.save(path)
    np.testing.assert_equal(vars(Mesh.read(path)), vars(mesh))


def test_lagrange_hexahedra_keep_their_order(tmp_path):
    mesh = Mesh(np.random.default_rng(2).random((64, 3)), [range(64)], cell_types=72)
    mesh.save(tmp_path / "a.vtu")
    assert Mesh.read(tmp_path / "a.vtu").connectivity.tolist() == list(range(64))


def test_meshio_reads_a_saved_mesh(ball, tmp_path):
    ball.save(tmp_path / "a.vtu")
    theirs = meshio.vtu.read(tmp_path / "a.vtu")
    assert np.array_equal(theirs.points[theirs.cells[0].data], ball.points[ball.triangles])


def test_saving_keeps_the_mode_and_follows_a_link(ball, tmp_path):
    path, link = tmp_path / "a.vtp", tmp_path / "link.vtp"
    stokeslet.sphere(frequency=1).save(path)
    (tmp_path / "plain").touch()
    assert path.stat().st_mode == (tmp_path / "plain").stat().st_mode
    path.chmod(0o640)
    link.symlink_to(path)
    ball.save(link)
    assert link.is_symlink() and path.stat().st_mode & 0o777 == 0o640
    assert np.array_equal(Mesh.read(path).points, ball.points)


def test_a_failed_save_leaves_the_old_file(ball, tmp_path):
    stokeslet.sphere(frequency=1).save(tmp_path / "a.vtp")
    before, limits = contents(tmp_path), resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(InputError, match="vtu"):
        Mesh(ball.points, [range(4)], cell_types=10).save(tmp_path / "a.vtp")
    resource.setrlimit(resource.RLIMIT_FSIZE, (5000, limits[1]))
    try:
        with pytest.raises(OSError, match="a.vtp"):
            ball.save(tmp_path / "a.vtp")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert contents(tmp_path) == before


def test_a_failed_save_leaves_the_old_series(tmp_path):
    old, new = (stokeslet.trajectory(stokeslet.sphere(frequency=1), motion="rigid", method="flat",
                                     velocity=(0, speed, 0), number_of_frames=frames,
                                     estimate_error=False) for speed, frames in ((2, 3), (5, 4)))
    path = tmp_path / "a & b.pvd"
    old.save(path)
    path.chmod(0o604)
    obstacle = tmp_path / "a & b_0003.vtp"
    obstacle.mkdir()
    before = contents(tmp_path)
    with pytest.raises(IsADirectoryError):
        new.save(path)
    assert contents(tmp_path) == before
    obstacle.rmdir()
    before = contents(tmp_path)
    for failure in (KeyboardInterrupt(), OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))):
        def frame(number):
            if number == 2:
                raise failure
            return stokeslet.Trajectory.frame(new, number)
        new.frame = frame
        with pytest.raises(type(failure)):
            new.save(path)
        assert contents(tmp_path) == before
    del new.frame
    new.save(path)
    files = [entry.get("file") for entry in ElementTree.parse(path).iter("DataSet")]
    assert [stokeslet.load(tmp_path / file).velocity[0, 1] for file in files] == [5] * 4
    assert path.stat().st_mode & 0o777 == 0o604
