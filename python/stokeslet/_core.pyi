"""The C++ core. Each function runs without the GIL, on its own copies of the arguments."""

from collections.abc import Callable
from typing import Any, Literal, TypedDict

from numpy.typing import NDArray

Array = NDArray[Any]
#: Lists of text, and arrays. An array that goes in must be a C-contiguous table of float64.
Arrays = dict[str, Any]
#: The given settings, by their names in ParaView. A choice is given as its number.
Values = dict[str, list[float] | list[str]]

class Row(TypedDict):
    """A row of the table of settings: see core/src/frontend/settings.h."""
    name: str
    type: Literal["real", "integer", "flag", "choice", "text", "path", "array"]
    size: int
    default: list[float]
    help: str
    otherwise: str
    choices: dict[str, int]
    conditions: dict[str, list[int]]
    unit: str
    group: str
    body_field: str

class MeshData(TypedDict):
    """The attributes of a `Mesh`."""
    points: Array
    cell_types: Array
    offsets: Array
    connectivity: Array
    rounding: float
    point_data: Arrays
    cell_data: Arrays
    field_data: Arrays

class TableData(TypedDict):
    columns: Arrays
    fields: Arrays

class BodyInput(TypedDict):
    mesh: MeshData
    settings: Values
    shapes: list[MeshData]
    times: list[float]

class Transfer(TypedDict):
    """See core/src/frontend/array_transfer.h. A term is a target, a source and a weight."""
    points: Array
    cells: Array
    terms: Array
    rotations: Array
    fields: list[str]
    left_out: list[str]

Derived = tuple[MeshData, Transfer]
Tables = tuple[TableData, TableData]
Solved = tuple[TableData, TableData, Derived]

version: str
setting_table: dict[str, list[Row]]

class InputError(Exception): ...
class SolveError(Exception): ...

class Kept:
    """The solver's set-up, a flow or a trajectory, from one call to the next."""

class Call:
    def __init__(self, kept: Kept, threads: int, report: Callable[[float], object] | None, /
                 ) -> None: ...
    def warnings(self) -> list[str]: ...

def solve(call: Call, bodies: list[BodyInput], values: Values, /) -> Solved: ...
def forward(call: Call, bodies: list[BodyInput], values: Values, /) -> Solved: ...
def resistance(call: Call, bodies: list[BodyInput], values: Values, /) -> Tables: ...
def permeability(call: Call, bodies: list[BodyInput], values: Values, /) -> TableData: ...
def trajectory(call: Call, bodies: list[BodyInput], values: Values, /) -> Tables: ...
def frame(call: Call, number: int, /) -> Solved: ...
def load(call: Call, surface: MeshData, with_tables: bool, /) -> Tables: ...
def sample(call: Call, points: Array, values: Values, /) -> TableData: ...
def streamlines(call: Call, seeds: Array | None, values: Values, /) -> MeshData: ...
def flux(call: Call, probe: MeshData, values: Values, /) -> TableData: ...
def shape(call: Call, name: str, values: Values, /) -> MeshData: ...
def read_off(call: Call, path: bytes, /) -> MeshData: ...
def read_gmsh(call: Call, path: bytes, groups: list[bytes], /) -> MeshData: ...
def check_image(call: Call, points: Arrays, cells: Arrays, is_volume: bool, /) -> None: ...
def triangles(call: Call, mesh: MeshData, /) -> MeshData: ...
def channel(call: Call, wall: MeshData, values: Values, /) -> tuple[Derived, TableData]: ...
def squirmer(call: Call, mesh: MeshData, values: Values, /) -> Array: ...
def remesh(call: Call, mesh: MeshData, values: Values, /) -> Derived: ...
def copies(call: Call, mesh: MeshData, places: Array, arrays: Arrays, values: Values, /
           ) -> Derived: ...
def packing(call: Call, mesh: MeshData, values: Values, /) -> Derived: ...
