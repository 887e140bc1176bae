"""Files that are cut short, or that ask for too much. None may harm the caller's process."""

import multiprocessing
import os
import signal
import struct
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import meshio
import numpy as np
import pytest

import stokeslet
from stokeslet import InputError, Mesh, _reader_process


def written(folder, suffix, **options):
    ball = stokeslet.sphere(frequency=1)
    path = folder / f"ball.{suffix}"
    data = {"place": ball.points} if suffix in ("vtk", "vtu") else {}
    cells = [("triangle", ball.triangles.astype("i4"))]
    meshio.Mesh(ball.points, cells, data).write(path, **options)
    return path


@pytest.mark.parametrize("suffix, options", [
    *((suffix, {"binary": binary}) for suffix in ("stl", "ply", "vtk", "vtu")
      for binary in (False, True)), ("mesh", {}), ("post", {})])
def test_a_file_that_is_cut_short_is_refused(tmp_path, suffix, options):
    path = written(tmp_path, suffix, **options)
    whole = path.read_bytes()
    assert len(Mesh.read(path).triangles) == 20
    # The last three cuts are between the records of a binary STL, a binary PLY, and a text.
    for end in (*range(40, len(whole) - 40, len(whole) // 11), -2 * 50, -3 * 13,
                whole.rfind(b"\n", 1, -30) + 1 or -1):
        path.write_bytes(whole[:end])
        with pytest.raises(InputError, match=path.name):
            Mesh.read(path)


@pytest.mark.parametrize("stated", [0, 7])
def test_a_binary_stl_that_states_too_few_triangles_is_read_whole(tmp_path, stated):
    path = written(tmp_path, "stl", binary=True)
    content = path.read_bytes()
    path.write_bytes(content[:80] + struct.pack("<I", stated) + content[84:])
    assert len(Mesh.read(path).triangles) == 20


LEGACY = "# vtk DataFile Version 3.0\nlarge\nASCII\nDATASET "
GREEDY = {
    "image.vtk": LEGACY + "STRUCTURED_POINTS\nDIMENSIONS 900 800 700\nSPACING 1 1 1\n",
    "points.vtk": LEGACY + "POLYDATA\nPOINTS 500000000 double\n0 0 0\n",
    "points.vtp": '<VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="400000000"><Points>'
                  '<DataArray type="Float64" NumberOfComponents="3" format="ascii">0 0 0'
                  "</DataArray></Points></Piece></PolyData></VTKFile>",
    "points.ply": "ply\nformat binary_little_endian 1.0\nelement vertex 900000000\n"
                  "property float x\nproperty float y\nproperty float z\nelement face 1\n"
                  "property list uchar int vertex_indices\nend_header\n",
    # meshio looks for the rest of this file for ever.
    "loop.dat": 'VARIABLES = "X", "Y", "Z"\nZONE NODES = 3, ELEMENTS = 1,\n'
                "DATAPACKING = BLOCK, ZONETYPE = FETRIANGLE\n0 1\n"}


def test_small_files_take_little_memory_and_time(tmp_path):
    for name, text in GREEDY.items():
        (tmp_path / name).write_text(text)
    script = """
import resource, sys, stokeslet
assert "vtkmodules" not in sys.modules
for path in sys.argv[1:]:
    try:
        stokeslet.Mesh.read(path)
    except stokeslet.InputError:
        print("refused")
stokeslet._reader_process.server.stop()
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_maxrss / 1e3, usage.ru_utime)"""
    *outcomes, megabytes, seconds = subprocess.check_output(
        [sys.executable, "-c", script, *GREEDY], cwd=tmp_path, text=True, timeout=300).split()
    assert outcomes == ["refused"] * len(GREEDY)
    assert float(megabytes) < 500 and float(seconds) < 15


def radius_in(path):
    return np.linalg.norm(Mesh.read(path).points[0])


@pytest.mark.parametrize("way", ["fork", "threads"])
def test_workers_read_their_own_files(tmp_path, way):
    paths = [tmp_path / f"{radius}.vtp" for radius in range(1, 13)]
    for path in paths:
        stokeslet.sphere(frequency=1, radius=int(path.stem)).save(path)
    assert radius_in(paths[4]) == pytest.approx(5)
    with (ThreadPoolExecutor(3) if way == "threads" else
          multiprocessing.get_context(way).Pool(2)) as pool:
        assert list(pool.map(radius_in, paths)) == pytest.approx(range(1, 13))
    assert radius_in(paths[6]) == pytest.approx(7)


def test_reading_goes_on_after_ctrl_c_and_after_the_reader_is_killed(tmp_path, monkeypatch):
    for radius in (2, 3):
        stokeslet.sphere(frequency=1, radius=radius).save(tmp_path / f"{radius}.vtp")

    def interrupt(_):
        raise KeyboardInterrupt
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_reader_process.pickle, "load", interrupt)
        Mesh.read(tmp_path / "2.vtp")
    assert radius_in(tmp_path / "3.vtp") == pytest.approx(3)
    process = _reader_process.server.running[0]
    os.kill(process.pid, signal.SIGKILL)
    process.wait()
    monkeypatch.chdir(tmp_path)
    assert radius_in("2.vtp") == pytest.approx(2)
