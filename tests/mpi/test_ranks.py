import json
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

from support import ROOT, mpiexec, without_mpi_settings


def run_on(ranks, script):
    done = subprocess.run([*mpiexec(ranks), "pvbatch", "--dr", Path(__file__).with_name(script)],
                          capture_output=True, text=True,
                          env={**without_mpi_settings(), "PYTHONPATH": str(ROOT / "tests")})
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def results_on(ranks):
    done = run_on(ranks, "pipelines.py")
    assert "ERR|" not in done.stderr, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


@pytest.fixture(scope="module")
def serial():
    return results_on(1)


@pytest.mark.parametrize("ranks", [2, 3])
def test_ranks_give_the_serial_numbers_and_share_the_work(serial, ranks):
    found = results_on(ranks)
    # The estimate is taken to two digits. Stresses at the surface are derivatives of the velocity
    # that is solved for, and a partitioned mesh has other patches and so stops at another iterate.
    allowed = {"ErrorEstimate": 1e-2, "traction": 1e-4, "pressure": 1e-5, "in contact": 1e-3,
               "by default": 1e-2, "run by default": 1e-2}
    for case, numbers in serial["numbers"].items():
        for name, wanted in numbers.items():
            assert np.shape(found["numbers"][case][name]) == np.shape(wanted), (case, name)
            # An error norm is a small difference of velocities of size 1.
            size = 1 if name == "norms" else np.linalg.norm(wanted)
            error = np.linalg.norm(np.subtract(found["numbers"][case][name], wanted)) / size
            assert error < allowed.get(name, 1e-6), (case, name)
    assert found["numbers"]["others"]["blanked"] == pytest.approx([96])
    shares = found["shares"]
    assert shares["Ranks"] == len(shares["lines"]) == ranks
    assert max(shares["lines"]) - min(shares["lines"]) <= 1
    assert shares["Bytes"] < 1.25 / ranks * serial["shares"]["Bytes"]
    assert shares["Threads"] == 1 or ranks * shares["Threads"] <= os.cpu_count()


def test_bad_input_on_one_rank_ends_the_filter_on_all():
    done = run_on(3, "bad_rank.py")
    errors = [line for line in done.stderr.splitlines() if "ERR| vtkStokes" in line]
    assert len(errors) == 2 and all("which the input lacks" in line for line in errors), done.stderr
    assert "On rank 1: " in errors[1]
    assert re.findall("has points: (.*)", done.stdout) == ["False", "False", "True", "True"]
