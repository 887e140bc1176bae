"""Meshes with what is known of their motion."""

from __future__ import annotations

import copy
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _settings
from ._arrays import Array, Path, is_text, numbers, shape_text, vectors
from ._calls import calling, packed
from ._settings import BODY, TASKS, check, encode, takes
from ._transfer import derived_mesh
from .errors import InputError
from .mesh import Mesh
from .tables import Table

AnyBody = TypeVar("AnyBody", bound="Body")
#: The start of the names of the arrays in which ParaView's Stokes Body stores its settings.
PREFIX = "StokesBody"


def stored_settings(mesh: Mesh) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, row in BODY.items():
        if (value := mesh.field_data.get(PREFIX + row["body_field"])) is None:
            continue
        if row["type"] == "choice":
            value = _settings.decoded(row, np.ravel(value).tolist())
        found[name] = str(np.ravel(value)[0]) if is_text(value) else value
    return check(found, BODY)


@takes("Body")
class Body:
    """A surface and how it moves.

    Give n × 3 points and m × 3 indices of triangles, or else one thing that `Mesh.of` takes. The
    mesh may be unwelded and wound either way. Settings that it brings from ParaView's Stokes Body
    hold, unless others are given.
    """

    def __init__(self, points: Any, triangles: ArrayLike | None = None, *, name: str | None = None,
                 **settings: Any) -> None:
        self.mesh = Mesh.of(points) if triangles is None else Mesh(points, triangles)
        self._given: dict[str, Any] = (points.replace(**settings)._given if isinstance(points, Body)
                                       else check(settings, BODY))
        own = getattr(points, "name", "") if isinstance(points, Body) else "".join(
            map(str, self.mesh.field_data.get(PREFIX + "Name", [])))
        self.name: str = own if name is None else str(name)

    @classmethod
    def read(cls: type[AnyBody], path: Path, groups: list[str] | None = None,
             **settings: Any) -> AnyBody:
        """From a file, as `Mesh.read` reads it."""
        return cls(Mesh.read(path, groups), **settings)

    @classmethod
    def from_mesh(cls: type[AnyBody], mesh: Any, **settings: Any) -> AnyBody:
        """From a mesh of PyVista, trimesh, meshio or this package."""
        return cls(Mesh.of(mesh), **settings)

    @property
    def points(self) -> Array:
        return self.mesh.points

    @property
    def triangles(self) -> Array:
        return self.mesh.triangles

    @property
    def settings(self) -> dict[str, Any]:
        """Those that it has of its own. A solve's, and then the defaults, serve for the rest."""
        return {**stored_settings(self.mesh), **self._given}

    def replace(self: AnyBody, **settings: Any) -> AnyBody:
        """A copy with other settings, on the same mesh. None removes a setting, and a new `motion`
        removes those that it does not use."""
        given = check(settings, BODY)
        other = copy.copy(self)
        other._given = {name: value for name, value in self._given.items() if name not in settings
                        and _settings.is_used_by(given.get("motion", "automatic"), name)}
        other._given.update(given)
        return other

    def __setattr__(self, name: str, value: Any) -> None:
        if name in BODY:
            raise AttributeError(f"A body's settings do not change. Use replace({name}=...).")
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        parts = [f"{name}={'...' if isinstance(value, np.ndarray) else repr(value)}"
                 for name, value in self._given.items()]
        return (f"<{type(self).__name__} {f'{self.name!r} ' if self.name else ''}of "
                + ", ".join([f"{len(self.mesh.cell_types)} cells", *parts]) + ">")

    def _data(self, mesh: Mesh, shared: Mapping[str, Any]) -> _core.MeshData:
        """Returns one of the body's meshes, with any surface velocity that was given as numbers.
        `shared` holds the settings of the solve."""
        data = mesh._data()
        array = self._given.get("surface_velocity", shared.get("surface_velocity", ""))
        if isinstance(array, str):
            return data
        if array.shape == data["points"].shape:
            data["point_data"]["surface_velocity"] = packed(array, "surface_velocity")
        elif "surface_velocity" in self._given or "motion" not in self.settings:
            raise InputError(f"surface_velocity is {shape_text(array)}. Give a vector for each of "
                             f"the {len(data['points'])} points.")
        return data

    def _input(self, shared: Mapping[str, Any]) -> _core.BodyInput:
        """Returns the body as the core takes it."""
        return {"mesh": self._data(self.mesh, shared), "shapes": [], "times": [],
                "settings": {**encode(self._given, BODY), "BodyName": [self.name]}}


@takes("Channel")
class Channel(Body):
    """A container whose ports drive the flow.

    The ports are numbered from 0. They are the surface's open ends, by their centres along x, y
    and then z; or the flat faces nearest to `port_points`; or the cells whose `port_array` has one
    of `port_labels`; or the Gmsh groups or STL solids called `port_names`.

    `pressures` and `flow_rates` are dicts by port. A rate is positive into the channel. A port in
    neither has pressure 0, but with both empty port 0 has pressure 1. `ports` lists them.
    """

    def __init__(self, points: Any, triangles: ArrayLike | None = None, *, name: str | None = None,
                 **settings: Any) -> None:
        wall = Mesh.of(points) if triangles is None else Mesh(points, triangles)
        settings = check(settings, {**TASKS["Channel"], **BODY})
        of_ports = {key: settings.pop(key) for key in TASKS["Channel"] if key in settings}
        made, ports = calling(_core.channel)(wall._data(), encode(of_ports, TASKS["Channel"]))
        super().__init__(derived_mesh(made, [wall]), name=name, **settings)
        self.ports = Table(ports)


class Stroke(Body):
    """A body that changes its shape or its slip. `solve` takes it at one `time`.

    `shapes` has a mesh for each of the `times`, all with the same cells, in the body's own frame.
    """

    def __init__(self, shapes: Iterable[Any], times: ArrayLike, *, name: str | None = None,
                 **settings: Any) -> None:
        self.shapes = [Mesh.of(shape) for shape in shapes]
        self.times = np.array(numbers(times, "times"), float)
        if self.times.shape != (len(self.shapes),) or len(self.shapes) < 2:
            raise InputError("A stroke needs two shapes or more, and a time for each.")
        if not (np.isfinite(self.times).all() and (np.diff(self.times) > 0).all()):
            raise InputError("The times of a stroke must be finite, and rise.")
        super().__init__(self.shapes[0], name=name, **settings)
        for time, shape in zip(self.times, self.shapes):
            if len(shape.points) != len(self.points) or not all(
                    np.array_equal(getattr(shape, part), getattr(self.mesh, part))
                    for part in ("connectivity", "offsets", "cell_types")):
                raise InputError(f"The shape at time {time} has other cells than the first. Give "
                                 "the same mesh at each time, with only its points moved.")

    def _input(self, shared: Mapping[str, Any]) -> _core.BodyInput:
        found = super()._input(shared)
        found["shapes"] = [self._data(shape, shared) for shape in self.shapes]
        found["times"] = (self.times - self.times[0]).tolist()
        return found


def as_bodies(given: Any) -> list[Body]:
    is_pair = isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], np.ndarray)
    is_one = (is_pair or isinstance(given, (str, bytes, os.PathLike, np.ndarray))
              or hasattr(given, "points") or not isinstance(given, Iterable))
    return [item if isinstance(item, Body) else Body(item)
            for item in ([given] if is_one else given)]


class Problem:
    """Bodies and settings as the core takes them. A solve's body settings serve bodies that do not
    set their own."""

    def __init__(self, task: str, bodies: Any, settings: Mapping[str, Any]) -> None:
        self.bodies = as_bodies(bodies)
        self.meshes = [body.mesh for body in self.bodies]
        given = check(settings, TASKS[task])
        self.values = encode(given, TASKS[task])
        self.inputs = [body._input(given) for body in self.bodies]
        if not any(isinstance(body, Stroke) for body in self.bodies):
            rows = {**TASKS["Solve"], **TASKS["Trajectory"]}
            for name in given.keys() & _settings.OF_STROKES:
                if given[name] != _settings.default_of(rows[name]):
                    raise InputError(f"{name} has no effect, since no body is a Stroke. Remove it.")

    def add_force_density(self, density: str | ArrayLike) -> None:
        self.values["ForceDensity"] = [density if isinstance(density, str) else "force_density"]
        if isinstance(density, str):
            return
        rows = vectors(density, "force_density")
        ends = np.cumsum([0] + [len(body.points) for body in self.bodies])
        if len(rows) != ends[-1]:
            raise InputError(f"force_density has {len(rows)} rows. Give one for each of the "
                             f"{ends[-1]} points, body after body.")
        for data, first, end in zip(self.inputs, ends, ends[1:]):
            data["mesh"]["point_data"]["force_density"] = rows[first:end]
