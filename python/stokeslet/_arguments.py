"""The command-line parser. Its options are generated from the package's settings."""

from __future__ import annotations

import argparse
import re
from typing import Any

from . import __version__, _core
from ._settings import OF_STROKES, TASKS, Group, choices_of, default_of, help_of, word_of

#: The settings of a solve, besides those of accuracy and numerics, that apply to a channel.
OF_CHANNELS = ("length_unit", "viscosity", "regularization", "geometry", "feature_angle")
NUMERICS = ("Accuracy", "Numerics")

COMMANDS: dict[str, tuple[str, Group]] = {
    "solve": ("the loads on a moving body, or the motion of a free one",
              {name: row for name, row in TASKS["Solve"].items() if name not in OF_STROKES}),
    "resistance": ("a body's resistance to all rigid motions, and how it diffuses",
                   TASKS["Resistance"]),
    "channel": ("the flow rates and pressures at a channel's ports", {
        **TASKS["Channel"], **{name: row for name, row in TASKS["Solve"].items()
                               if name in OF_CHANNELS or row["group"] in NUMERICS}}),
    "permeability": ("how easily fluid passes a solid that repeats in a periodic cell",
                     TASKS["Permeability"]),
}


class Parser(argparse.ArgumentParser):
    def _parse_optional(self, word: str) -> Any:
        # argparse would take -1e-5 for an option.
        return None if re.match(r"-\.?\d", word) else super()._parse_optional(word)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_setting(parser: Any, name: str, row: _core.Row) -> None:
    default, size = default_of(row), row["size"]
    shown = " ".join(f"{value:g}" for value in default) if isinstance(default, tuple) else default
    text = help_of(row, flag) + ("" if shown in (None, "") else f" Default: {shown}.")
    options: dict[str, Any] = {"default": None, "help": text.replace("%", "%%"),
                               "nargs": {0: "+", 1: None}.get(size, size)}
    if row["type"] == "choice":
        options.update(type=word_of, choices=[*choices_of(row)])
    elif row["type"] == "flag":
        options.update(action=argparse.BooleanOptionalAction)
        del options["nargs"]
    elif row["type"] in ("real", "integer"):
        options.update(type=float, metavar=("X", "Y", "Z") if size == 3 else "N")
    else:
        options.update(metavar="ARRAY" if row["type"] == "array" else "NAME")
    parser.add_argument(flag(name), **options)


def add_command(parser: Parser, name: str) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE",
                        help="Meshes. Each is solved by itself.")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="Print all results as JSON.")
    form.add_argument("--csv", action="store_true", help="Print all results as CSV.")
    parser.add_argument("--threads", type=int, metavar="N", help="Default: one for each core.")
    if name != "channel":
        parser.add_argument("--together", action="store_true",
                            help="Solve the files as bodies in one fluid.")
    if name in ("solve", "channel"):
        parser.add_argument("--save", metavar="FILE", help="Save the solved surface as .vtp, for "
                            "ParaView. {} in the name stands for that of each mesh.")
    settings = parser.add_argument_group("settings")
    for option, setting in COMMANDS[name][1].items():
        add_setting(settings, option, setting)


def parse(words: list[str]) -> argparse.Namespace:
    parser = Parser(prog="stokeslet", description="Stokes flow around triangulated surfaces.",
                    epilog="The status is 1 if any file fails, and 2 if the arguments are wrong.")
    parser.add_argument("--version", action="version", version=f"stokeslet {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, (text, _) in COMMANDS.items():
        command = commands.add_parser(name, help=text, description=f"Finds {text}.",
                                      usage="%(prog)s FILE [FILE ...] [options]",
                                      allow_abbrev=False)
        add_command(command, name)
    return parser.parse_args(words)
