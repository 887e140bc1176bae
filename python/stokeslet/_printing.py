"""Formats the command's results as JSON, CSV or text, from one table for each job."""

import json
import math
import re
from typing import Any

import numpy as np

from .tables import Table, aligned

# A spreadsheet would take "=A1" for a formula, "007" for a number and "MAR1" for a date.
FORMULA = re.compile(r"""[-=+@'"\s＝＋－＠]""")
VALUE = re.compile(r"(?i)[\W\d]|(true|false)$"
                   r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\D*\d")
FILE_NAME = re.compile(r"\.[A-Za-z]{2}\w*$")


def printable(text: str) -> str:
    """Escapes unprintable characters, since names from files may hold terminal control codes."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def finite(value: Any) -> Any:
    """Replaces NaN and infinite values with None, since JSON cannot represent them."""
    if isinstance(value, dict):
        return {name: finite(item) for name, item in value.items()}
    if isinstance(value, list):
        return [finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def csv_field(value: Any) -> str:
    if not isinstance(value, str):
        return "" if value is None else repr(int(value) if isinstance(value, bool) else value)
    if FORMULA.match(value) or (VALUE.match(value) and not FILE_NAME.search(value)):
        value = "'" + value
    return '"' + value.replace('"', '""') + '"'


def flattened(row: dict[str, Any]) -> dict[str, Any]:
    fields = {}
    for name, value in row.items():
        if not isinstance(value, list):
            fields[name] = value
            continue
        parts = np.ravel(value).tolist()
        is_vector = len(parts) == 3 and name != "conductance"
        fields.update({f"{name}_{'xyz'[k] if is_vector else k}": part
                       for k, part in enumerate(parts)})
    return fields


class Results:
    def __init__(self, key: str) -> None:
        self.key = key
        self.tables: list[tuple[list[str], Table]] = []
        self.extras: dict[str, Any] = {}
        self.errors: list[dict[str, str]] = []
        self.warnings: list[dict[str, str]] = []

    def rows(self) -> list[dict[str, Any]]:
        return [{"file": file, **row} for files, table in self.tables
                for file, row in zip(files, table.rows())]

    def as_json(self) -> str:
        units = {name: unit for _, table in self.tables for name, unit in table.units.items()}
        return json.dumps(finite({self.key: self.rows(), **self.extras, "units": units,
                                  "warnings": self.warnings, "errors": self.errors}))

    def as_csv(self) -> str:
        rows = [flattened(row) for row in self.rows()]
        names = list(dict.fromkeys(name for row in rows for name in row))
        return "\n".join([",".join(names),
                          *(",".join(csv_field(row.get(name)) for name in names) for row in rows)])

    def as_text(self) -> str:
        rows: list[dict[str, str]] = []
        for files, table in self.tables:
            heads, *texts = table._texts(math.inf)
            rows += [{"file": file, **dict(zip(heads, row))} for file, row in zip(files, texts)]
        names = [name for name in dict.fromkeys(name for row in rows for name in row)
                 if name != "name"
                 or any(row.get(name, "") not in ("", row["file"]) for row in rows)]
        lines = [names, *([printable(row.get(name, "")) for name in names] for row in rows)]
        notes = dict.fromkeys(note for _, table in self.tables for note in table._footnotes())
        return "\n".join([aligned(lines), *map(printable, notes)])
