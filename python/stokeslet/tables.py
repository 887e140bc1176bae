"""Results with a row for each body or port."""

from __future__ import annotations

import math
from html import escape
from typing import Any

import numpy as np

from . import _core
from ._arrays import Array, Arrays
from ._settings import snake_case

SQUARES = {9: (3, 3), 36: (6, 6)}
MOST_ROWS = 20
DIGITS = 5
METRES = {1: 1.0, 2: 1e-3, 3: 1e-6, 4: 1e-9, 5: 1e-10}


def column(name: str, values: Any) -> Array:
    array: Array = np.asarray(values)
    if name == "Conductance":
        return array.reshape(len(array), -1)
    if array.ndim == 2 and array.shape[1] in SQUARES:
        return array.reshape(-1, *SQUARES[array.shape[1]])
    return array.astype(bool) if name in ("Extrapolated", "InsideBody") else array


def plain(values: Any) -> Any:
    if len(values) != 1:
        return values
    value = values[0]
    if isinstance(value, np.generic):
        value = value.item()
    return int(value) if isinstance(value, float) and value.is_integer() else value


def to_digits(value: float, size: float) -> str:
    """Those that count beside `size`."""
    if value == 0 or not math.isfinite(value + size):
        return f"{value + 0:.{DIGITS}g}"
    kept = DIGITS + math.floor(math.log10(abs(value))) - math.floor(math.log10(size))
    return f"{value:.{kept}g}" if kept > 0 else "0"


def aligned(rows: list[list[str]]) -> str:
    widths = [max(map(len, texts)) for texts in zip(*rows)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


class Table:
    """Each column is an attribute: an array with a row for each item, named as in ParaView but in
    snake case.

    `columns` has them all. `report` says how the solve went, and `units` names the unit of each
    column if the solve had a `length_unit`.
    """

    #: The columns that are printed. If it is empty, all are printed.
    _shown: tuple[str, ...] = ()

    def __init__(self, data: _core.TableData) -> None:
        self._data = data
        self.columns = {snake_case(name): column(name, values)
                        for name, values in data["columns"].items()}
        self.report: dict[str, Any] = {
            snake_case(name): plain(values) for name, values in data["fields"].items()
            if name != "Units" and not name.startswith("Stokes")}
        labels = (text.partition(": ") for text in data["fields"].get("Units", []))
        self.units = {snake_case(name): unit for name, _, unit in labels}

    def __getattr__(self, name: str) -> Any:
        # Unpickling looks up attributes before `report` and `columns` exist.
        found = {**vars(self).get("report", {}), **vars(self).get("columns", {})}
        if name not in found:
            raise AttributeError(f"This {type(self).__name__} has no '{name}'. Its columns are: "
                                 f"{', '.join(vars(self).get('columns', ()))}.")
        return found[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.columns]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def rows(self) -> list[dict[str, Any]]:
        """In plain Python numbers and lists, for `json.dumps` or `pandas.DataFrame`."""
        lists = [values.tolist() for values in self.columns.values()]
        return [dict(zip(self.columns, row)) for row in zip(*lists)]

    def _size(self, name: str, row: int) -> float:
        values = np.abs(self.columns[name][row]) if name in self.columns else 0
        return float(np.max(values, initial=0, where=np.isfinite(values)))

    def _natural_size(self, name: str, row: int) -> float:
        """The reference scale of a quantity. A value that is tiny compared with it is a rounding
        error, such as a free swimmer's force."""
        def size(other: str) -> float:
            return self._size(other, row)

        length = math.sqrt(size("area") + size("start_area")) / 4
        if length == 0:
            return size(name)
        metres = length * METRES.get(plain(self._data["fields"].get("StokesLengthUnit", [0])), 1)
        rate = max(size("velocity") / length, size("angular_velocity"))
        torque = max(size("force") * metres, size("torque"), 1e-3 * size("stresslet"),
                     1e-3 * size("power") / rate if rate else 0)
        scales = {"center": length, "velocity": rate * length, "angular_velocity": rate,
                  "force": torque / metres, "torque": torque}
        return max(size(name), scales.get(name, 0))

    def _text(self, name: str, row: int) -> str:
        value = self.columns[name][row]
        if self.columns[name].dtype.kind != "f":
            return str(value)
        if name in ("error_estimate", "geometry_error"):
            return f"{float(f'{100 * value:.2g}'):g}%"
        size = self._natural_size(name, row)
        lines = [", ".join(to_digits(number, size) for number in line)
                 for line in np.atleast_2d(value)]
        return "; ".join(lines).join("()") if np.ndim(value) else lines[0]

    def _texts(self, most: float = MOST_ROWS) -> list[list[str]]:
        names = [name for name in self._shown or self.columns if name in self.columns]
        rows = [*range(len(self))]
        if len(rows) > most:
            rows = [*rows[:MOST_ROWS // 2], -1, *rows[-MOST_ROWS // 2:]]
        return [[f"{name} ({self.units[name]})" if name in self.units else name for name in names],
                *([self._text(name, row) if row >= 0 else "..." for name in names] for row in rows)]

    def _footnotes(self) -> list[str]:
        """Notes on the values that the solve used and that the rows do not show."""
        notes = [str(note) for note in self._data["fields"].get("Notes", [])]
        if "viscosity" in self.units:
            notes.append(f"The viscosity is {self.columns['viscosity'][0]:g} "
                         f"{self.units['viscosity']}.")
        return notes

    def __repr__(self) -> str:
        if not self.columns:
            return f"<{type(self).__name__} of no rows>"
        return "\n".join([aligned(self._texts()), *self._footnotes()])

    def _repr_html_(self) -> str:
        heads, *rows = self._texts()

        def line(texts: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>"
                                    for text in texts) + "</tr>"
        return (f"<table><thead>{line(heads, 'th')}</thead><tbody>"
                + "".join(line(row, "td") for row in rows) + "</tbody></table>"
                + "".join(f"<p>{escape(note)}</p>" for note in self._footnotes()))


class Row(Table):
    """A table of one row, whose attributes are that row's values."""

    def __getattr__(self, name: str) -> Any:
        value = super().__getattr__(name)
        if name not in self.columns:
            return value
        return value[0] if value.ndim > 1 else value[0].item()


def as_fields(table: Table, prefix: str) -> Arrays:
    """For the field data of a saved surface."""
    columns, own = table._data["columns"], table._data["fields"]
    return {**{f"{prefix}Column{name}": values for name, values in columns.items()},
            **{f"{prefix}Field{name}": values for name, values in own.items()}}


def from_fields(fields: Arrays, prefix: str) -> _core.TableData:
    columns, own = ({name.removeprefix(start): values for name, values in fields.items()
                     if name.startswith(start)} for start in (prefix + "Column", prefix + "Field"))
    return {"columns": columns, "fields": own}
