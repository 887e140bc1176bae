"""Runs pytest inside pvpython."""

import sys
from pathlib import Path

import pytest

# pvpython sends Python's output through VTK's output window, which the tests take over.
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
sys.path[:0] = [str(Path(__file__).parent), str(Path(__file__).parents[1] / "examples")]
sys.exit(int(pytest.main(sys.argv[1:])))
