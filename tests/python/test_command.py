import csv
import io
import json
import re
from math import pi

import pytest

import stokeslet


@pytest.fixture(autouse=True)
def balls(ball, tmp_path):
    ball.save(tmp_path / "ball.vtp")
    ball.with_points(2 * ball.points + [100, 0, 0]).save(tmp_path / "large.vtp")


def test_json_has_the_drag(command):
    done = command("solve", "ball.vtp", "--viscosity", "1e-3", "--velocity", 0, 0, "-1e-5",
                   "--json")
    (body,) = json.loads(done.stdout)["bodies"]
    assert body["force"] == pytest.approx([0, 0, 6e-8 * pi], rel=0.01, abs=1e-12)
    assert body["file"] == "ball.vtp" and done.stderr == ""


def test_a_bad_file_does_not_stop_the_rest(command, tmp_path):
    (tmp_path / "bad.stl").write_text("solid\nfacet normal")
    done = command("solve", "ball.vtp", "bad.stl", "none.off", "large.vtp", "--json", "--save",
                   "{}-solved.vtp", status=1)
    found = json.loads(done.stdout)
    assert [row["force"][0] for row in found["bodies"]] == pytest.approx([-6 * pi, -12 * pi], 0.01)
    assert [error["file"] for error in found["errors"]] == ["bad.stl", "none.off"]
    assert done.stderr.count("error") == 2
    saved = stokeslet.load(tmp_path / "large-solved.vtp")
    assert saved.force.tolist() == [found["bodies"][1]["force"]]


def test_files_together_are_bodies_in_one_fluid(command):
    done = command("resistance", "ball.vtp", "large.vtp", "--together", "--json")
    found = json.loads(done.stdout)
    assert [row["file"] for row in found["bodies"]] == ["ball.vtp", "large.vtp"]
    assert found["solves"][0]["matrix"][0][6] == pytest.approx(-6 * pi * 3 / 100, rel=0.03)


def test_names_stay_text_in_a_spreadsheet(command, ball, tmp_path):
    names = ["=1+1.vtp", "+a.vtp", "@a.vtp", "-a.vtp", "\ta.vtp", 'a,"b"\n.vtp', "007.vtp", "µ.vtp"]
    for name in names:
        ball.save(tmp_path / name)
    rows = list(csv.DictReader(io.StringIO(command("resistance", "--csv", "--", *names).stdout)))
    assert [row["file"] for row in rows] == ["'" + name for name in names[:5]] + names[5:]
    assert [float(row["hydrodynamic_radius"]) for row in rows] == pytest.approx(8 * [1], rel=0.01)


def test_the_table_is_readable_and_remedies_name_options(command):
    done = command("solve", "ball.vtp", "--length-unit", "um")
    assert re.match(r"file +body_id +force \(N\).*\nball.vtp +0 +\(-1.88\d+e-14, 0, 0\)",
                    done.stdout)
    done = command("solve", "ball.vtp", "--wall-origin", 0, 0, -3, status=1)
    assert "--wall-origin has no effect. Set --wall " in done.stderr


@pytest.mark.parametrize("words, cause", [
    (["solve"], "FILE"), (["solve", "ball.vtp", "--viscosity", "nan"], "not finite"),
    (["solve", "ball.vtp", "--json", "--csv"], "not allowed"),
    (["solve", "ball.vtp", "--save", "./ball.vtp"], "write over"),
    (["solve", "ball.vtp", "large.vtp", "--save", "a.vtp"], "one name"),
    (["solve", "ball.vtp", "--save", "a.stl"], ".vtp")])
def test_wrong_arguments_stop_it_at_once(command, words, cause):
    done = command(*words, status=2)
    assert cause in done.stderr and done.stdout == ""


@pytest.mark.parametrize("name", ["solve", "resistance", "channel", "permeability"])
def test_each_has_help(command, name):
    assert "--target-accuracy" in command(name, "--help").stdout
