import os
import subprocess
from pathlib import Path

import pytest

import stokeslet


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def ball():
    return stokeslet.sphere(frequency=4)


@pytest.fixture
def command(tmp_path):
    def run(*words, status=0):
        done = subprocess.run([os.environ.get("STOKESLET_COMMAND", "stokeslet"), *map(str, words)],
                              cwd=tmp_path, capture_output=True, text=True, timeout=300)
        assert done.returncode == status and "Traceback" not in done.stderr, done.stderr
        return done
    return run
