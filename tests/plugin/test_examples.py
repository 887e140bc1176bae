import subprocess

import pytest

import duct
import gyroid
import linear_against_constant
import sphere
import sphere_pack
import spheroid
import squirmer
from support import ROOT


def test_sphere():
    figures = sphere.study(3)
    assert figures["drag error"] == pytest.approx(-0.009451, abs=2e-6)
    assert figures["torque error"] == pytest.approx(-0.025839, abs=2e-6)
    assert figures["largest velocity error"] < 0.05


def test_linear_against_constant():
    figures = linear_against_constant.study(3)
    assert figures["Linear error at the points"] == pytest.approx(0.03818, abs=1e-5)
    assert figures["Constant error at the points"] == pytest.approx(0.0495, rel=0.02)


def test_grading_helps_at_the_poles_of_a_spheroid():
    figures = spheroid.study(6)
    assert (figures["graded largest error near a pole"]
            < 0.7 * figures["uniform largest error near a pole"])


def test_exact_integrals_beat_quadrature_near_a_squirmer():
    figures = squirmer.study(6)
    assert figures["Linear speed"] == pytest.approx(0.9898468, abs=1e-5)
    assert figures["Linear near-field error"] < figures["Quadrature near-field error"]


def test_duct():
    assert duct.study(5) == {"force": pytest.approx(3.233, rel=2e-3),
                             "leak": pytest.approx(0.0171, rel=0.1)}


def test_a_gyroid_parts_the_cell_evenly():
    figures = gyroid.study(12)
    assert figures["porosity"] == pytest.approx(0.5, abs=0.005)
    # Kozeny's estimate, for 3.09 of area in a unit cell.
    assert figures["permeability"] == pytest.approx(0.5**3 / (5 * 3.09**2), rel=0.2)


def test_a_pack_is_near_the_estimate_of_kozeny_and_carman():
    figures = sphere_pack.study(12)
    assert figures["its error estimate"] < 0.02
    assert figures["permeability"] == pytest.approx(figures["by Kozeny and Carman"], rel=0.35)


def test_an_example_runs_from_the_command_line(tmp_path):
    done = subprocess.run(["pvpython", ROOT / "examples/sphere.py", "--size", "3", "--picture",
                           tmp_path / "sphere.png"], capture_output=True, text=True, timeout=120)
    assert "drag error: -0.00945" in done.stdout, done.stderr
    assert (tmp_path / "sphere.png").stat().st_size > 10000
