"""Makes meshes, and meshes from meshes."""

import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, numbers, shape_text, vectors
from ._calls import Arrays, Data, Progress, call
from ._settings import ZERO, camel_case, choice
from .body import Problem
from .errors import InputError
from .mesh import Mesh, mesh_from, picked, users_fields

REGIONS = ("cube", "ball", "periodic_cell")


def single(**values: Any) -> Arrays:
    """Settings that are each one number or one vector."""
    return {camel_case(name): numbers(value, name).reshape(1, -1) for name, value in values.items()}


def make(task: str, **values: Any) -> Mesh:
    return mesh_from(call(task, [], single(**values))[0])


def sphere(*, frequency: int = 8, radius: float = 1, center: ArrayLike = ZERO) -> Mesh:
    """With 20 × frequency² triangles."""
    return make("sphere", frequency=frequency, radius=radius, center=center)


def ellipsoid(*, frequency: int = 8, radii: ArrayLike = (1, 1, 3), grading: float = 0,
              center: ArrayLike = ZERO) -> Mesh:
    """A `grading` of 1 makes its sharp ends finer."""
    return make("ellipsoid", frequency=frequency, radii=radii, grading=grading, center=center)


def box(*, lengths: ArrayLike = (1, 1, 1), edge_length: float = 0.1, grading: float = 0,
        center: ArrayLike = ZERO) -> Mesh:
    """A `grading` of 1 makes it finer along its edges."""
    return make("box", lengths=lengths, edge_length=edge_length, grading=grading, center=center)


def duct(*, half_widths: ArrayLike = (1, 1), length: float = 5, edge_length: float = 0.2) -> Mesh:
    """Four walls round the x axis, with open ends."""
    return make("duct", half_widths=half_widths, length=length, edge_length=edge_length)


def pipe(*, radius: float = 1, length: float = 10, edge_length: float = 0) -> Mesh:
    """Along x from 0, with open ends. An `edge_length` of 0 is a quarter of the radius."""
    return make("pipe", radius=radius, length=length, edge_length=edge_length)


def helix(*, radius: float = 0.5, pitch: float = 2, turns: float = 2, tube_radius: float = 0.08,
          points_round: int = 8, start: ArrayLike = ZERO) -> Mesh:
    """A tube that climbs the z axis. A negative `pitch` makes it left-handed."""
    return make("helix", radius=radius, pitch=pitch, turns=turns, tube_radius=tube_radius,
                points_round=points_round, start=start)


def squirmer(mesh: Any, *, modes: ArrayLike = (1.5,), axis: ArrayLike = (0, 0, 1)) -> Mesh:
    """A copy with the point array Slip of the modes B₁, B₂, …. Name it as a free body's
    `surface_velocity`."""
    swimmer = copy.deepcopy(Mesh.of(mesh))
    swimmer.point_data.update(
        call("squirmer", [swimmer._data()], {"Modes": modes, **single(axis=axis)})[0].points)
    return swimmer


def remesh(mesh: Any, *, edge_length: float = 0, feature_angle: float = 30, grading: float = 1,
           progress: Progress = None) -> Mesh:
    """Well-shaped triangles on the mesh's smooth surface, with its arrays. An `edge_length` of 0
    gives about 2,000."""
    source = Mesh.of(mesh)
    (made,) = call("remesh", Problem([source], {}, {}, {}).inputs, single(
        edge_length=edge_length, feature_angle=feature_angle, grading=grading), progress=progress)
    found = mesh_from(made, source)
    found.field_data = {name: array for name, array in source.field_data.items()
                        if name != "StokesFormatVersion"}
    return found


def repeated(arrays: Arrays, rows: int, turns: Array) -> Arrays:
    """Vectors turn with each copy."""
    found = picked(arrays, np.tile(np.arange(rows), len(turns)))
    for name, array in found.items():
        if array.dtype.kind == "f" and array.shape[1:] == (3,) and name != "HigherOrderDegrees":
            found[name] = (arrays[name] @ turns.transpose(0, 2, 1)).reshape(-1, 3)
    return found


def copied(shape: Mesh, made: Data, places: Data) -> Mesh:
    turns = places.points["Turn"].reshape(-1, 3, 3)
    number, cells = np.arange(len(turns)), len(shape.cell_types)
    own = shape.connectivity[shape.offsets[0]:shape.offsets[-1]]
    kept = {name: array for name, array in shape.field_data.items()
            if name.startswith(("StokesBody", "StokesShape"))}
    return Mesh(made.shape["Points"], own + len(shape.points) * number[:, None],
                cell_types=np.tile(shape.cell_types, len(turns)),
                offsets=np.append(0, np.cumsum(np.tile(np.diff(shape.offsets), len(turns)))),
                point_data=repeated(shape.point_data, len(shape.points), turns),
                cell_data={**repeated(shape.cell_data, cells, turns),
                           "StokesCopyId": np.repeat(number, cells)},
                field_data={**users_fields(shape), **kept, **made.fields})


def copies(mesh: Any, places: ArrayLike, *, orientation: ArrayLike | None = None,
           scale: ArrayLike | None = None, force: ArrayLike | None = None,
           torque: ArrayLike | None = None, density: ArrayLike | None = None,
           axis: ArrayLike = (0, 0, 1)) -> Mesh:
    """One mesh, in which a solve takes each copy as a body. The copies' origins are at the n × 3
    `places`, and each other array has a row for each.

    An `orientation` is a quaternion (w, x, y, z), or the direction to which the shape's `axis`
    turns. `force`, `torque` and `density` act on free bodies.
    """
    shape, points = Mesh.of(mesh), vectors(places, "places")
    given = {name: numbers(value, name.lower()) for name, value in {
        "Orientation": orientation, "Scale": scale, "Force": force, "Torque": torque,
        "Density": density}.items() if value is not None}
    for name, array in given.items():
        if array.shape[:1] != (len(points),):
            raise InputError(f"{name.lower()} is {shape_text(array)}. Give a row for each of the "
                             f"{len(points)} places.")
    found = copied(shape, *call("copies", [shape._data()],
                                {"Places": points, **given, **single(axis=axis)}))
    for name in given.keys() & {"Force", "Torque", "Density"}:
        found.cell_data["Stokes" + name] = np.repeat(given[name], len(shape.cell_types), axis=0)
    return found


def packing(mesh: Any, *, number_of_bodies: int = 100, volume_fraction: float = 0.1,
            gap: float = 0.2, size_spread: float = 0, random_orientation: bool = True,
            region: str = "cube", center: ArrayLike = ZERO, seed: int = 0,
            progress: Progress = None) -> Mesh:
    """Copies at random places in a cube, a ball or a periodic_cell. A `seed` always draws the same.

    `gap` is the least between two, over the radius of a ball with the shape's volume. Sizes spread
    evenly from 1 − `size_spread` to 1 + it.
    """
    shape = Mesh.of(mesh)
    return copied(shape, *call("packing", [shape._data()], single(
        number_of_bodies=number_of_bodies, volume_fraction=volume_fraction, gap=gap,
        size_spread=size_spread, random_orientation=random_orientation, center=center, seed=seed,
        region=REGIONS.index(choice(region, "region", REGIONS))), progress=progress))
