"""A solved flow: the loads on its bodies, and its fields anywhere."""

from __future__ import annotations

import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, Path, numbers, shape_text, vectors
from ._calls import Progress, calling
from ._settings import TASKS, encode, takes
from ._transfer import derived_mesh
from .errors import InputError
from .mesh import Mesh, mesh_from
from .tables import Row, Table, as_fields, from_fields

BODY_TABLE, PORT_TABLE = "StokesTableOfBodies", "StokesTableOfPorts"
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

    def __init__(self, mesh: Mesh) -> None:
        ends = {name: ENDS[mesh.cell_data[name]] for name in ("UpstreamEnd", "DownstreamEnd")}
        super().__init__({"columns": {**mesh.cell_data, **ends}, "fields": mesh.field_data})
        self.mesh = mesh
        self.points, self.velocity, self.integration_time = (
            [array[first:end] for first, end in zip(mesh.offsets, mesh.offsets[1:])] for array in
            (mesh.points, mesh.point_data["Velocity"], mesh.point_data["IntegrationTime"]))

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

    def __init__(self, bodies: _core.TableData, ports: _core.TableData, surface: Mesh,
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

    @takes("FlowField")
    def sample(self, points: ArrayLike, *, progress: Progress = None, **settings: Any) -> Table:
        """A row for each of n × 3 points: `velocity`, `speed`, `pressure` and `inside_body`. With
        the gradient also `velocity_gradient`, `vorticity` and `strain_rate`."""
        return Table(calling(_core.sample, self._loaded(), self.threads, progress)(
            vectors(points, "points"), encode(settings, TASKS["FlowField"])))

    def velocity_at(self, points: ArrayLike, **options: Any) -> Array:
        """At one point, or at an array of any shape with x, y and z along its last axis."""
        return self._at("velocity", points, {"compute_pressure": False, **options})

    def pressure_at(self, points: ArrayLike, **options: Any) -> Array:
        """As `velocity_at`."""
        return self._at("pressure", points, options)

    def gradient_at(self, points: ArrayLike, **options: Any) -> Array:
        """As `velocity_at`, with ∂uᵢ/∂xⱼ along the last two axes."""
        return self._at("velocity_gradient", points, {"compute_gradient": True, **options})

    @takes("Streamlines")
    def streamlines(self, seeds: ArrayLike | None = None, *, progress: Progress = None,
                    **settings: Any) -> Streamlines:
        """The streamlines through n × 3 seeds, or else from a channel's inlets."""
        places = None if seeds is None else vectors(np.atleast_2d(numbers(seeds, "seeds")), "seeds")
        trace = calling(_core.streamlines, self._loaded(), self.threads, progress)
        return Streamlines(mesh_from(trace(places, encode(settings, TASKS["Streamlines"]))))

    @takes("Flux")
    def flux(self, probe: Any, *, progress: Progress = None, **settings: Any) -> Row:
        """The `flux` through a mesh, along the normals of its winding, with its `absolute_flux`,
        `background_flux`, `leak` and `quadrature_error`."""
        return Row(calling(_core.flux, self._loaded(), self.threads, progress)(
            Mesh.of(probe)._data(), encode(settings, TASKS["Flux"])))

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

    def _loaded(self) -> _core.Kept:
        """The core's copy of the flow, which is made from the surface when it is first needed."""
        if self._kept is None:
            kept = _core.Kept()
            calling(_core.load, kept, self.threads)(self.surface._data(), False)
            self._kept = kept
        return self._kept


def flow_of(solved: _core.Solved, inputs: list[Mesh], threads: int | None) -> Flow:
    bodies, ports, surface = solved
    return Flow(bodies, ports, derived_mesh(surface, inputs), threads)


def load(source: Any) -> Flow:
    """A solved surface from its file, or from a mesh that was read from one.

    One that ParaView saved has no table. Its loads and motions are then found from the surface,
    with no error estimates.
    """
    surface = Mesh.of(source)
    kept = _core.Kept()
    tables = [from_fields(surface.field_data, prefix) for prefix in (BODY_TABLE, PORT_TABLE)]
    found = calling(_core.load, kept)(surface._data(), not tables[0]["columns"])
    bodies, ports = tables if tables[0]["columns"] else found
    flow = Flow(bodies, ports, surface)
    flow._kept = kept
    return flow
