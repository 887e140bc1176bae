import json
import os
import runpy
import subprocess
from math import pi
from pathlib import Path

import pytest

from support import PLUGIN, ROOT, pv, table


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    output_of("cpack", "-B", folder, cwd=Path(PLUGIN).parents[2])
    output_of("dpkg-deb", "--raw-extract", next(folder.glob("*.deb")), folder / "root")
    return folder / "root"


def test_the_package_solves_a_sample_and_names_what_it_needs(unpacked, tmp_path):
    control = (unpacked / "DEBIAN/control").read_text()
    assert all(name in control for name in ("paraview (>= ", "libhwy", "libopenblas", "libgomp"))
    (tmp_path / "solve.py").write_text(f"""
from paraview.simple import *
sphere = OpenDataFile("{unpacked}/usr/share/stokeslet-surfaces/sample_data/sphere.vtp")
print(servermanager.Fetch(StokesSolve(Input=sphere), idx=1).GetColumnByName("Force").GetValue(0))
""")
    printed = output_of("pvpython", "--dr", tmp_path / "solve.py",
                        env={**os.environ, "PV_PLUGIN_PATH": str(unpacked / "usr/bin/plugins")})
    assert float(printed.split()[-1]) == pytest.approx(-6 * pi * (1 - 0.00238), rel=1e-5)


def test_the_package_has_the_command_and_its_module(unpacked):
    assert "python3-meshio" in (unpacked / "DEBIAN/control").read_text()
    assert (unpacked / "usr/lib/python3/dist-packages/stokeslet/py.typed").is_file()
    printed = output_of(unpacked / "usr/bin/stokeslet", "solve", "--json",
                        unpacked / "usr/share/stokeslet-surfaces/sample_data/sphere.vtp")
    assert json.loads(printed)["bodies"][0]["force"][0] == pytest.approx(-6 * pi, rel=3e-3)


def test_a_program_outside_the_tree_uses_the_installed_core(unpacked, tmp_path):
    output_of("cmake", "-S", unpacked / "usr/share/stokeslet-surfaces/examples/cpp", "-B", tmp_path,
              f"-DCMAKE_PREFIX_PATH={unpacked}/usr")
    output_of("cmake", "--build", tmp_path)
    drag, flow = (float(word) for word in output_of(tmp_path / "drag").split()[1::2])
    assert drag / (6e-14 * pi) == pytest.approx(1, rel=1e-3)
    assert flow / 1e-5 == pytest.approx(3 / 8 + 1 / 32, rel=1e-3)


@pytest.mark.parametrize("name, volume", [
    ("sphere.vtp", 4 * pi / 3), ("red_blood_cell.stl", 94), ("nut.stl", 4 * (86.6 - 9 * pi)),
    ("helical_swimmer.vtp", 0.838 + 0.175)])
def test_the_samples_are_what_their_script_makes(tmp_path, name, volume):
    runpy.run_path(str(ROOT / "sample_data/generate.py"))["main"](tmp_path)
    for folder in (ROOT / "sample_data", tmp_path):
        solved = pv.StokesSolve(Input=pv.OpenDataFile(str(folder / name)))
        assert table(solved)["Volume"][0] == pytest.approx(volume, rel=0.03)
