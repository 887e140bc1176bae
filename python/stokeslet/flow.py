"""A solved flow: the loads on its bodies, and its fields anywhere."""

import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, Path, numbers, shape_text, vectors
from ._calls import Data, Progress, call
from ._settings import choice
from .errors import InputError
from .mesh import POLYLINE, Mesh
from .tables import Row, Table, as_fields, from_fields

BODY_TABLE, PORT_TABLE = "StokesTableOfBodies", "StokesTableOfPorts"
DIRECTIONS = ("both", "forward", "backward")
ENDS = np.array(["seed", "length", "body", "stagnation", "steps", "port"])


class Ports(Table):
    """A row for each port of a channel."""

    _shown = ("port_id", "center", "area", "flow_rate", "pressure", "error_estimate")
    flow_rate: Array
    pressure: Array
    conductance: Array


class Streamlines(Table):
    """A row for each line: its `seed_id`, and why it ends at its `upstream_end` and its
    `downstream_end`. In a channel also its `inlet`, `outlet` and `residence_time`.

    `points`, `velocity` and `integration_time` are lists with an array for each line.
    """

    def __init__(self, data: Data) -> None:
        ends = {name: ENDS[data.cells[name]] for name in ("UpstreamEnd", "DownstreamEnd")}
        super().__init__(Data({}, {**data.cells, **ends}, {}, data.fields))
        points, starts = data.shape["Points"], data.shape["CellStarts"]
        self.mesh = Mesh(points, np.arange(len(points)), offsets=starts,
                         cell_types=np.full(len(starts) - 1, POLYLINE), point_data=data.points,
                         cell_data=data.cells, field_data=data.fields)
        self.points, self.velocity, self.integration_time = (
            [array[first:end] for first, end in zip(starts, starts[1:])]
            for array in (points, data.points["Velocity"], data.points["IntegrationTime"]))

    def save(self, path: Path) -> None:
        """As a .vtp file."""
        self.mesh.save(path)


class Flow(Table):
    """A row for each body, with the `force` and `torque` of the fluid on it, its `velocity` and
    `angular_velocity`, and its relative `error_estimate`.

    `surface` has the results, with the input's arrays. `ports` has those of a channel.

    The methods for fields take `frame_body`, the number of a body to move with, and `tolerance`,
    the relative error allowed to the sums. Their set-up is kept from call to call.
    """

    _shown = ("body_id", "name", "force", "torque", "velocity", "angular_velocity",
              "error_estimate")
    force: Array
    torque: Array
    velocity: Array
    angular_velocity: Array
    error_estimate: Array

    def __init__(self, bodies: Data, ports: Data, surface: Mesh,
                 threads: int | None = None) -> None:
        super().__init__(bodies)
        self.ports = Ports(ports)
        self.surface = surface
        self.threads = threads
        self._kept: _core.Kept | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_kept": None}

    @property
    def points(self) -> Array:
        return self.surface.points

    @property
    def triangles(self) -> Array:
        return self.surface.triangles

    @property
    def traction(self) -> Array:
        """The force of the fluid on a unit of area, at each of `points`."""
        traction: Array = self.surface.point_data["Traction"]
        return traction

    def sample(self, points: ArrayLike, *, compute_pressure: bool = True,
               compute_gradient: bool = False, frame_body: int | None = None,
               tolerance: float = 1e-6, progress: Progress = None) -> Table:
        """A row for each of n × 3 points: `velocity`, `speed`, `pressure` and `inside_body`. With
        the gradient also `velocity_gradient`, `vorticity` and `strain_rate`."""
        return Table(self._call("sample", [], frame_body, tolerance, progress,
                                Points=vectors(points, "points"), ComputePressure=compute_pressure,
                                ComputeGradient=compute_gradient))

    def velocity_at(self, points: ArrayLike, **options: Any) -> Array:
        """At one point, or at an array of any shape with x, y and z along its last axis."""
        return self._at("velocity", points, {"compute_pressure": False, **options})

    def pressure_at(self, points: ArrayLike, **options: Any) -> Array:
        """As `velocity_at`."""
        return self._at("pressure", points, options)

    def gradient_at(self, points: ArrayLike, **options: Any) -> Array:
        """As `velocity_at`, with ∂uᵢ/∂xⱼ along the last two axes."""
        return self._at("velocity_gradient", points, {"compute_gradient": True, **options})

    def streamlines(self, seeds: ArrayLike | None = None, *, number_of_seeds: int = 60,
                    direction: str = "both", maximum_length: float = 0, maximum_steps: int = 10000,
                    frame_body: int | None = None, tolerance: float = 1e-6,
                    progress: Progress = None) -> Streamlines:
        """Through n × 3 seeds, or else from `number_of_seeds` on a channel's inlets.

        `direction` is both, forward or backward. A `maximum_length` of 0 suits the scene.
        """
        places = np.atleast_2d(numbers(np.zeros((0, 3)) if seeds is None else seeds, "seeds"))
        return Streamlines(self._call(
            "streamlines", [], frame_body, tolerance, progress, OnInlets=seeds is None,
            Seeds=vectors(places, "seeds"), NumberOfSeeds=number_of_seeds,
            Direction=DIRECTIONS.index(choice(direction, "direction", DIRECTIONS)),
            MaximumLength=maximum_length, MaximumSteps=maximum_steps))

    def flux(self, probe: Any, *, frame_body: int | None = None, tolerance: float = 1e-6,
             progress: Progress = None) -> Row:
        """The `flux` through a mesh, along the normals of its winding, with its `absolute_flux`,
        `background_flux`, `leak` and `quadrature_error`."""
        return Row(self._call("flux", [Mesh.of(probe)._data()], frame_body, tolerance, progress))

    def save(self, path: Path) -> None:
        """As a solved surface, .vtp or .vtu, which `load` and ParaView's flow filters take."""
        whole = copy.copy(self.surface)
        whole.field_data = {**whole.field_data, **as_fields(self, BODY_TABLE),
                            **as_fields(self.ports, PORT_TABLE)}
        whole.save(path)

    def _at(self, name: str, points: ArrayLike, options: dict[str, Any]) -> Array:
        places = numbers(points, "points")
        if places.shape[-1:] != (3,):
            raise InputError(f"points is {shape_text(places)}. Put x, y and z on the last axis.")
        values = self.sample(places.reshape(-1, 3), **options).columns[name]
        shaped: Array = values.reshape(places.shape[:-1] + values.shape[1:])[()]
        return shaped

    def _call(self, task: str, inputs: list[Data], frame_body: int | None, tolerance: float,
              progress: Progress, **settings: Any) -> Data:
        if frame_body is not None and np.any(numbers(frame_body, "frame_body") < 0):
            raise InputError(f"frame_body is {frame_body}. Give the number of a body, from 0.")
        kept = self._kept or _core.Kept()
        (found,) = call(task, inputs if self._kept else [*inputs, self.surface._data()],
                        {"Frame": -1 if frame_body is None else frame_body, "Tolerance": tolerance,
                         **settings}, kept, self.threads, progress)
        self._kept = kept
        return found


def load(source: Any) -> Flow:
    """A solved surface from its file, or from a mesh that was read from one.

    One that ParaView saved has no table. Its loads and motions are then found from the surface,
    with no error bars.
    """
    surface = Mesh.of(source)
    kept = _core.Kept()
    found = call("load", [surface._data()], {}, kept)
    tables = [from_fields(surface.field_data, prefix) for prefix in (BODY_TABLE, PORT_TABLE)]
    bodies, ports = tables if tables[0].points else found
    flow = Flow(bodies, ports, surface)
    flow._kept = kept
    return flow
