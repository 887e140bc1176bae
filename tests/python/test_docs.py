"""The manual's examples, run as they stand beside the sample data."""

import re
import shlex
import shutil

import pytest


@pytest.fixture(autouse=True)
def beside_the_samples(root, tmp_path, monkeypatch):
    (tmp_path / "sample_data").symlink_to(root / "sample_data")
    shutil.copy(root / "sample_data/red_blood_cell.stl", tmp_path / "cell.stl")
    monkeypatch.chdir(tmp_path)


def examples(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(), re.S)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_python_examples(root, page):
    names = {}
    for example in examples(root / page, "python"):
        if "paraview" not in example:
            exec(example, names)
    assert names["flow"].error_estimate[0] < 0.01


def test_commands(root, command):
    (lines,) = examples(root / "docs/python.md", "sh")
    for line in lines.splitlines():
        assert "error_estimate" in command(*shlex.split(line)[1:]).stdout
