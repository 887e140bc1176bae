"""The core's table of settings as keywords: their values, their help, and their spelling."""

from __future__ import annotations

import difflib
import functools
import inspect
import os
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np

from . import _core
from ._arrays import is_text, numbers, path_text, shape_text, to_text
from .errors import InputError


@functools.cache
def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower()


def word_of(choice: str) -> str:
    """Python's spelling of a choice: "From Array" is from_array."""
    return choice.lower().replace(" ", "_").replace("-", "_")


#: The rows of a task, by keyword.
Group = dict[str, "_core.Row"]
TASKS = {task: {snake_case(row["name"]): row for row in rows}
         for task, rows in _core.setting_table.items()}
BODY = TASKS["Body"]
#: A row for each keyword. Where several tasks have a keyword, the row is that of a solve.
ROWS = {name: row for group in (*TASKS.values(), TASKS["Solve"]) for name, row in group.items()}
#: The settings that have an effect only on a `Stroke`.
OF_STROKES = ("time", "input_time_scale", "repeat_period")


def choices_of(row: _core.Row) -> dict[str, int]:
    return {word_of(text): number for text, number in row["choices"].items()}


def decoded(row: _core.Row, values: Sequence[float]) -> Any:
    """Converts a row's numbers to the value of its keyword."""
    if row["type"] == "choice":
        return next((word for word, number in choices_of(row).items() if [number] == [*values]),
                    values)
    convert = {"flag": bool, "integer": int}.get(row["type"], float)
    return convert(values[0]) if row["size"] == 1 else tuple(map(convert, values))


def default_of(row: _core.Row) -> Any:
    """None if no one value applies when the setting is not given."""
    has_none = row["otherwise"] or row["type"] in ("text", "path", "array")
    return None if has_none else decoded(row, row["default"])


def checked_numbers(value: Any, name: str, row: _core.Row) -> Any:
    size = row["size"]
    array = numbers(list(value.items()) if isinstance(value, Mapping) and not size else value, name)
    if size and (array.size != size or (size == 9 and array.shape not in ((9,), (3, 3)))):
        raise InputError(f"{name} is {shape_text(array)}. Give {size}." + (
            " For a velocity at each point, set surface_velocity and motion='from_array'."
            if name == "velocity" and array.size > 3 else ""))
    values = [float(number) for number in array.ravel()]
    if not np.isfinite(values).all():
        raise InputError(f"{name} is not finite. Replace its NaN and infinite values.")
    if row["type"] == "flag" and values[0] not in (0, 1):
        raise InputError(f"{name} is {value}. Give True or False.")
    if row["type"] == "integer" and not all(number.is_integer() for number in values):
        raise InputError(f"{name} is {value}. Give a whole number.")
    return decoded(row, values)


def checked(value: Any, name: str, row: _core.Row) -> Any:
    """Validates a keyword's value, and converts it to the type of its row."""
    if row["type"] == "choice":
        if isinstance(value, str) and word_of(value) in choices_of(row):
            return word_of(value)
        raise InputError(f"{name} is {value!r}. Choose from: {', '.join(choices_of(row))}.")
    if row["type"] == "array":
        return value if isinstance(value, str) else np.array(numbers(value, name))
    if row["type"] == "path":
        return to_text(os.fsencode(path_text(value)))
    if row["type"] == "text":
        if is_text(value) or (isinstance(value, Sequence) and not value):
            return tuple(map(str, np.ravel(value)))
        raise InputError(f"{name} is {value!r}. Give a list of names.")
    return checked_numbers(value, name, row)


def check(given: Mapping[str, Any], group: Group) -> dict[str, Any]:
    """Validates the given settings, and omits those whose value is None."""
    for name in given.keys() - group.keys():
        near = difflib.get_close_matches(snake_case(name), group, 1, 0.75)
        raise InputError(f"There is no setting '{name}' here. " + (
            f"Did you mean {near[0]}?" if near else f"Choose from: {', '.join(group)}."))
    return {name: checked(value, name, group[name]) for name, value in given.items()
            if value is not None}


def encode(given: Mapping[str, Any], group: Group) -> _core.Values:
    """Validates settings, and converts them for the core. An array that is given as numbers must
    be passed among the point arrays, with its keyword as its name."""
    values: _core.Values = {}
    for name, value in check(given, group).items():
        row = group[name]
        if row["type"] == "choice":
            value = choices_of(row)[value]
        elif isinstance(value, np.ndarray):
            value = name
        values[row["name"]] = list(value) if isinstance(value, tuple) else [value]
    return values


def is_used_by(motion: str, name: str) -> bool:
    """Whether a body's setting has an effect on a body that has this motion."""
    number = choices_of(BODY["motion"])[motion]
    return motion == "automatic" or number in BODY[name]["conditions"].get("Motion", [number])


def help_of(row: _core.Row, spell: Callable[[str], str] = str) -> str:
    """`spell` converts the keywords that the text mentions."""
    text = (row["help"] + (f" With a `LengthUnit`, it is in {row['unit']}." if row["unit"] else "")
            + (f" If it is not given, {row['otherwise']}." if row["otherwise"] else ""))
    return re.sub(r"`(\w+)`", lambda name: spell(snake_case(name[1])), text)


@functools.cache
def indented(text: str) -> str:
    return textwrap.fill(text, 92, initial_indent=8 * " ", subsequent_indent=8 * " ")


Documented = TypeVar("Documented", bound=Callable[..., Any])


def takes(task: str) -> Callable[[Documented], Documented]:
    """Returns a decorator that adds a task's keywords to a docstring and a function's signature."""
    def add(target: Documented) -> Documented:
        lines = [(target.__doc__ or "").rstrip(), "\n    Settings:\n"]
        keywords = []
        for name, row in TASKS[task].items():
            choices = f" One of: {', '.join(choices_of(row))}." if row["type"] == "choice" else ""
            lines += [f"    {name}={default_of(row)!r}", indented(help_of(row) + choices)]
            keywords.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY,
                                              default=default_of(row)))
        target.__doc__ = "\n".join(lines)
        if not isinstance(target, type):
            own = inspect.signature(target)
            setattr(target, "__signature__",
                    own.replace(parameters=[*[*own.parameters.values()][:-1], *keywords]))
        return target
    return add


def spelled(text: str) -> str:
    """Spells the table's names in a message of the core as keywords, and "Wall to 1" as wall=True.
    Names in quotes or in paths are not changed."""
    def spell(found: re.Match[str]) -> str:
        name, value = snake_case(found[1]), word_of(found[2] or "")
        row = ROWS.get(name)
        # A name of one word is an ordinary word at the start of a sentence.
        is_ordinary = ("_" not in name and re.search(r"(^|[.:] )$", text[:found.start()])
                       and not text.startswith(" has no effect", found.end()))
        if row is None or row["name"] != found[1] or is_ordinary:
            return found[0]
        if row["type"] == "flag" and value in ("0", "1"):
            return f"{name}={value == '1'}"
        if row["type"] == "choice" and value in choices_of(row):
            return f"{name}={value!r}"
        return name + spelled(found[0].removeprefix(found[1]))

    names = "|".join(row["name"] for row in ROWS.values())
    return re.sub(rf"(?<![\w'/.])({names})(?![\w'/]|\.\w| [A-Z])"
                  r"(?: to ([01](?!\w|\.\d)|[A-Z][a-z]+\b(?: [A-Z][a-z]+\b)*))?", spell, text)
