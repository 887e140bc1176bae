"""Meshes with what is known of their motion."""

import copy
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _settings
from ._arrays import Array, Path, numbers, shape_text, vectors
from ._calls import Data, call, is_text
from .errors import InputError
from .mesh import Mesh, mesh_from, users_fields
from .tables import Table

AnyBody = TypeVar("AnyBody", bound="Body")
# Bodies are passed to the core in the form that the Stokes Body filter stores. Settings that are
# given in Python use a separate prefix.
PREFIX, GIVEN = "StokesBody", "StokesGiven"
RENAMED = {"split_bodies": "Split", "parent_body": "Parent", "surface_velocity": "Array"}
FIELDS = {name: RENAMED.get(name, _settings.camel_case(name)) for name in _settings.BODY}
#: The array name under which surface velocities that were given as numbers are passed to the core.
OWN_ARRAY = "surface_velocity"


def given_fields(given: Mapping[str, Any]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in given.items():
        choices = _settings.BODY[name].choices
        if name == "surface_velocity":
            value = value if isinstance(value, str) else OWN_ARRAY
        fields[GIVEN + FIELDS[name]] = choices.index(value) if choices else [value]
    return fields


def stored_settings(mesh: Mesh) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, field in FIELDS.items():
        if PREFIX + field not in mesh.field_data:
            continue
        value, choices = np.ravel(mesh.field_data[PREFIX + field]), _settings.BODY[name].choices
        if choices and value.size == 1 and value[0] in range(len(choices)):
            found[name] = choices[int(value[0])]
        else:
            found[name] = str(value[0]) if is_text(value) and value.size else value
    return _settings.check(found, _settings.BODY)


@_settings.lists(_settings.BODY)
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
                                       else _settings.check(settings, _settings.BODY))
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
        given = _settings.check(settings, _settings.BODY)
        other = copy.copy(self)
        other._given = {name: value for name, value in self._given.items() if name not in settings
                        and (given.get("motion", "automatic") == "automatic"
                             or not _settings.lacking(name, given, _settings.BODY))}
        other._given.update(given)
        return other

    def __setattr__(self, name: str, value: Any) -> None:
        if name in _settings.BODY:
            raise AttributeError(f"A body's settings do not change. Use replace({name}=...).")
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        parts = [f"{name}={'...' if isinstance(value, np.ndarray) else repr(value)}"
                 for name, value in self._given.items()]
        return (f"<{type(self).__name__} {f'{self.name!r} ' if self.name else ''}of "
                + ", ".join([f"{len(self.mesh.cell_types)} cells", *parts]) + ">")

    def _data(self, shared: Mapping[str, Any], mesh: Mesh | None = None) -> Data:
        """Returns the body as the core takes it. `shared` holds the solve's body settings."""
        data = (mesh or self.mesh)._data()
        data.fields.update({**given_fields(self._given), GIVEN + "Name": self.name})
        array = self._given.get("surface_velocity", shared.get("surface_velocity", ""))
        if isinstance(array, str):
            return data
        if array.shape == data.shape["Points"].shape:
            data.points[OWN_ARRAY] = array
        elif "surface_velocity" in self._given or "motion" not in self.settings:
            raise InputError(f"surface_velocity is {shape_text(array)}. Give a vector for each of "
                             f"the {len(data.shape['Points'])} points.")
        return data


def port_values(values: Mapping[int, float] | ArrayLike | None, name: str) -> Array:
    return numbers(list(values.items()) if isinstance(values, Mapping) else
                   [] if values is None else values, name).ravel()


class Channel(Body):
    """A container whose ports drive the flow.

    The ports are numbered from 0. They are the surface's open ends, by their centres along x, y
    and then z; or the flat faces nearest to `port_points`; or the cells whose `port_array` has one
    of `port_labels`; or the Gmsh groups or STL solids called `port_names`.

    `pressures` and `flow_rates` are dicts by port. A rate is positive into the channel. A port in
    neither has pressure 0, but with both empty port 0 has pressure 1. `ports` lists them.
    """

    def __init__(self, points: Any, triangles: ArrayLike | None = None, *,
                 pressures: Mapping[int, float] | ArrayLike | None = None,
                 flow_rates: Mapping[int, float] | ArrayLike | None = None,
                 port_points: ArrayLike = (), port_array: str = "", port_labels: ArrayLike = (),
                 port_names: Sequence[str] = (), name: str | None = None, **settings: Any) -> None:
        wall = Mesh.of(points) if triangles is None else Mesh(points, triangles)
        made, ports = call("channel", [wall._data()], {
            "Pressures": port_values(pressures, "pressures"),
            "FlowRates": port_values(flow_rates, "flow_rates"), "PortPoints": port_points,
            "PortArray": port_array, "PortLabels": port_labels, "PortNames": port_names})
        mesh = mesh_from(made, wall)
        mesh.field_data.update(users_fields(wall))
        super().__init__(mesh, name=name, **settings)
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


def as_bodies(given: Any) -> list[Body]:
    is_pair = isinstance(given, tuple) and len(given) == 2 and isinstance(given[0], np.ndarray)
    is_one = (is_pair or isinstance(given, (str, bytes, os.PathLike, np.ndarray))
              or hasattr(given, "points") or not isinstance(given, Iterable))
    return [item if isinstance(item, Body) else Body(item)
            for item in ([given] if is_one else given)]


class Problem:
    """Bodies and settings as the core takes them. A solve's body settings serve bodies that do not
    set their own."""

    def __init__(self, bodies: Any, settings: Mapping[str, Any], group: _settings.Group,
                 of_bodies: _settings.Group) -> None:
        self.bodies = as_bodies(bodies)
        self._given = _settings.check(settings, {**group, **of_bodies})
        self._shared = {name: self._given.pop(name) for name in of_bodies if name in self._given}
        self.inputs = [body._data(self._shared) for body in self.bodies]
        values = {**_settings.defaults(group), **self._given}
        self.settings = {**_settings.encode(_settings.defaults(_settings.SOLVE), _settings.SOLVE),
                         **_settings.encode(values, group), **given_fields(self._shared)}
        _settings.refuse_unused(self._given, values, group)
        if "motion" in of_bodies:
            self._require_motions()

    @property
    def meshes(self) -> list[Mesh]:
        return [body.mesh for body in self.bodies]

    def _require_motions(self) -> None:
        for body in self.bodies:
            mark = np.ravel(body.mesh.field_data.get(PREFIX + "Mark", -1))[:1]
            marks = body.mesh.cell_data.get(PREFIX + "Mark", mark)
            if not np.isin(marks, mark).all() and "motion" not in body._given:
                raise InputError("A mesh was joined from bodies, and has lost what ParaView's "
                                 "Stokes Body gave them. Save each by itself, or give it a motion.")

    def add_strokes(self) -> None:
        places = []
        for number, body in enumerate(self.bodies):
            if isinstance(body, Stroke):
                self.inputs += [body._data(self._shared, shape) for shape in body.shapes]
                places += [(number, time - body.times[0]) for time in body.times]
        self.settings["Strokes"] = np.reshape(places, (-1, 2))
        for name, setting in _settings.INSTANT.items():
            if not places and self._given.get(name, setting.default) != setting.default:
                raise InputError(f"{name} has no effect, since no body is a Stroke. Remove it.")

    def add_force_density(self, density: str | ArrayLike) -> None:
        self.settings["ForceDensity"] = density if isinstance(density, str) else "force_density"
        if isinstance(density, str):
            return
        rows = vectors(density, "force_density")
        ends = np.cumsum([0] + [len(body.points) for body in self.bodies])
        if len(rows) != ends[-1]:
            raise InputError(f"force_density has {len(rows)} rows. Give one for each of the "
                             f"{ends[-1]} points, body after body.")
        for data, first, end in zip(self.inputs, ends, ends[1:]):
            data.points["force_density"] = rows[first:end]
