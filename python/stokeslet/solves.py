"""The problems that can be solved.

Each takes one body or a list of them, where a mesh or a file name will do for a body. A body's
settings may be given here too, and then serve those that have none of their own.

`threads` limits the cores in use. `progress` is False for no bar, True for a bar wherever the
errors go, or a function that gets the fraction done.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array
from ._calls import Progress, calling
from ._settings import takes
from .body import Problem
from .errors import InputError
from .flow import Flow, flow_of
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

    def __init__(self, bodies: _core.TableData, matrix: _core.TableData) -> None:
        super().__init__(bodies)
        self.matrix: Array = np.stack(list(matrix["columns"].values()), axis=1)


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


@takes("Solve")
def solve(bodies: Any, *, set_up: SetUp | None = None, threads: int | None = None,
          progress: Progress = None, **settings: Any) -> Flow:
    """Finds the loads on bodies whose motion is given, and the motion of those that are free."""
    problem = Problem("Solve", bodies, settings)
    run = calling(_core.solve, kept_by(set_up), threads, progress)
    return flow_of(run(problem.inputs, problem.values), problem.meshes, threads)


@takes("Forward")
def forward(bodies: Any, force_density: str | ArrayLike, *, set_up: SetUp | None = None,
            threads: int | None = None, progress: Progress = None, **settings: Any) -> Flow:
    """Finds the flow that a given force on each unit of area drives.

    `force_density` has a vector for each point, body after body, or names the meshes' array.
    """
    problem = Problem("Forward", bodies, settings)
    problem.add_force_density(force_density)
    run = calling(_core.forward, kept_by(set_up), threads, progress)
    return flow_of(run(problem.inputs, problem.values), problem.meshes, threads)


@takes("Resistance")
def resistance(bodies: Any, *, set_up: SetUp | None = None, threads: int | None = None,
               progress: Progress = None, **settings: Any) -> Resistance:
    """Finds the loads of all rigid motions, and from them how the bodies diffuse."""
    problem = Problem("Resistance", bodies, settings)
    run = calling(_core.resistance, kept_by(set_up), threads, progress)
    return Resistance(*run(problem.inputs, problem.values))


@takes("Permeability")
def permeability(bodies: Any, *, threads: int | None = None, progress: Progress = None,
                 **settings: Any) -> Permeability:
    """Finds how easily fluid passes solids that repeat along x, y and z."""
    problem = Problem("Permeability", bodies, settings)
    run = calling(_core.permeability, None, threads, progress)
    return Permeability(run(problem.inputs, problem.values))


@takes("Trajectory")
def trajectory(bodies: Any, *, threads: int | None = None, progress: Progress = None,
               **settings: Any) -> Trajectory:
    """Follows the bodies in time."""
    problem = Problem("Trajectory", bodies, settings)
    kept = _core.Kept()
    run = calling(_core.trajectory, kept, threads, progress)
    return Trajectory(*run(problem.inputs, problem.values), problem.meshes, kept, threads)
