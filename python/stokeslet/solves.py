"""The problems that can be solved.

Each takes one body or a list of them, where a mesh or a file name will do for a body. A body's
settings may be given here too, and then serve those that have none of their own.

`threads` limits the cores in use. `progress` is False for no bar, True for a bar wherever the
errors go, or a function that gets the fraction done.
"""

import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _settings
from ._arrays import Array, Path, path_text
from ._calls import Data, Progress, call, to_text
from ._input_arrays import solved_mesh
from .body import Problem
from .errors import InputError
from .flow import Flow
from .runs import Trajectory
from .tables import Row, Table


class SetUp:
    """Keeps the matrices of a solve. Give the same one as `set_up` to solves on the same meshes,
    and each that ends on the same discretization as the one before is quick."""

    def __init__(self) -> None:
        self._kept = _core.Kept()

    def __reduce__(self) -> tuple[type, tuple[()]]:
        return SetUp, ()


class Resistance(Table):
    """A row for each body, with its `hydrodynamic_radius`, `translational_diffusion`,
    `rotational_diffusion`, `intrinsic_viscosity`, and its own 6 × 6 `resistance` and `mobility`.

    `matrix` is 6n × 6n. It takes the velocity and angular velocity of each body in turn to the
    forces and torques that they exert on the fluid.
    """

    _shown = ("body_id", "name", "hydrodynamic_radius", "translational_diffusion",
              "rotational_diffusion", "intrinsic_viscosity", "error_estimate")
    hydrodynamic_radius: Array
    error_estimate: Array

    def __init__(self, bodies: Data, matrix: Data) -> None:
        super().__init__(bodies)
        self.matrix: Array = np.stack(list(matrix.points.values()), axis=1)


class Permeability(Row):
    """The mean velocity is −`permeability` · the mean pressure gradient / viscosity."""

    _shown = ("permeability", "porosity", "error_estimate")
    permeability: Array
    porosity: float
    error_estimate: float


def kept_by(set_up: SetUp | None) -> _core.Kept | None:
    if not isinstance(set_up, (SetUp, type(None))):
        raise InputError(f"set_up is a {type(set_up).__name__}. Give a stokeslet.SetUp().")
    return set_up._kept if set_up else None


def flow_of(task: str, problem: Problem, set_up: SetUp | None, threads: int | None,
            progress: Progress) -> Flow:
    bodies, ports, surface = call(task, problem.inputs, problem.settings, kept_by(set_up), threads,
                                  progress)
    return Flow(bodies, ports, solved_mesh(surface, problem.meshes), threads)


@_settings.lists({**_settings.SOLVE, **_settings.INSTANT})
def solve(bodies: Any, *, set_up: SetUp | None = None, threads: int | None = None,
          progress: Progress = None, **settings: Any) -> Flow:
    """Finds the loads on bodies whose motion is given, and the motion of those that are free."""
    problem = Problem(bodies, settings, {**_settings.SOLVE, **_settings.INSTANT}, _settings.BODY)
    problem.add_strokes()
    return flow_of("solve", problem, set_up, threads, progress)


@_settings.lists(_settings.FORWARD)
def forward(bodies: Any, force_density: str | ArrayLike, *, set_up: SetUp | None = None,
            threads: int | None = None, progress: Progress = None, **settings: Any) -> Flow:
    """Finds the flow that a given force on each unit of area drives.

    `force_density` has a vector for each point, body after body, or names the meshes' array.
    """
    problem = Problem(bodies, settings, _settings.FORWARD, _settings.SHAPE)
    problem.add_force_density(force_density)
    return flow_of("forward", problem, set_up, threads, progress)


@_settings.lists(_settings.RESISTANCE)
def resistance(bodies: Any, *, set_up: SetUp | None = None, threads: int | None = None,
               progress: Progress = None, **settings: Any) -> Resistance:
    """Finds the loads of all rigid motions, and from them how the bodies diffuse."""
    problem = Problem(bodies, settings, _settings.RESISTANCE, _settings.SHAPE)
    return Resistance(*call("resistance", problem.inputs, problem.settings, kept_by(set_up),
                            threads, progress))


@_settings.lists(_settings.PERMEABILITY)
def permeability(bodies: Any, *, threads: int | None = None, progress: Progress = None,
                 **settings: Any) -> Permeability:
    """Finds how easily fluid passes solids that repeat along x, y and z."""
    problem = Problem(bodies, settings, _settings.PERMEABILITY, _settings.SHAPE)
    problem.settings["Periodic"] = True
    return Permeability(*call("permeability", problem.inputs, problem.settings, None, threads,
                              progress))


@_settings.lists(_settings.TRAJECTORY)
def trajectory(bodies: Any, *, run_file: Path = "", threads: int | None = None,
               progress: Progress = None, **settings: Any) -> Trajectory:
    """Follows the bodies in time.

    Each step is added to `run_file`, if one is named, and a run that it holds is continued.
    """
    problem = Problem(bodies, settings, _settings.TRAJECTORY, _settings.BODY)
    problem.add_strokes()
    problem.settings["RunFile"] = to_text(os.fsencode(path_text(run_file)))
    kept = _core.Kept()
    history, contacts = call("trajectory", problem.inputs, problem.settings, kept, threads,
                             progress)
    return Trajectory(history, contacts, problem.meshes, kept, threads)
