"""The command-line parser. Its options are generated from the package's settings."""

import argparse
import re
from typing import Any

import numpy as np

from . import __version__, _settings
from ._settings import Group, Setting

COMMANDS: dict[str, tuple[str, Group]] = {
    "solve": ("the loads on a moving body, or the motion of a free one",
              {**_settings.BODY, **_settings.SOLVE}),
    "resistance": ("a body's resistance to all rigid motions, and how it diffuses",
                   {**_settings.SHAPE, **_settings.RESISTANCE}),
    "channel": ("the flow rates and pressures at a channel's ports",
                {**_settings.UNITS, **_settings.FLUID, **_settings.SOLVER, **_settings.GOAL,
                 **{name: _settings.SHAPE[name] for name in ("geometry", "feature_angle")}}),
    "permeability": ("how easily fluid passes a solid that repeats in a periodic cell",
                     {**_settings.PERMEABILITY, **_settings.SHAPE}),
}
PORT_OPTIONS: dict[str, tuple[type, str, str]] = {
    "pressures": (float, "N", "Pairs of a port's number and its pressure. Other ports have 0."),
    "flow_rates": (float, "N", "Pairs of a port's number and its flow rate into the channel. With "
                   "neither these nor pressures, port 0 has pressure 1."),
    "port_points": (float, "N", "The x, y and z of a point near each port's flat face. By default "
                    "the ports are the open ends, in the order of x, then y, then z."),
    "port_labels": (float, "N", "The value of the port array on each port."),
    "port_names": (str, "NAME", "Each port's Gmsh group or STL solid."),
}


class Parser(argparse.ArgumentParser):
    def _parse_optional(self, word: str) -> Any:
        # argparse would take -1e-5 for an option.
        return None if re.match(r"-\.?\d", word) else super()._parse_optional(word)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_setting(parser: Any, name: str, setting: Setting) -> None:
    default = setting.default
    size = np.size(_settings.ZERO if default is None else default)
    shown = " ".join(f"{value:g}" for value in default) if isinstance(default, tuple) else default
    options: dict[str, Any] = {"default": None, "help": setting.text + (
        f" Default: {setting.otherwise or shown}." if default not in (None, "") else "")}
    if setting.choices:
        options.update(type=lambda word: re.sub("[ -]", "_", word.lower()), choices=setting.choices)
    elif isinstance(default, bool):
        options.update(action=argparse.BooleanOptionalAction)
    elif isinstance(default, str):
        options.update(metavar="ARRAY", help="The file's array of velocities, or of slip.")
    else:
        options.update(type=float, nargs=size if size > 1 else None,
                       metavar=("X", "Y", "Z") if size == 3 else "N")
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
    if name == "channel":
        for option, (kind, shown, text) in PORT_OPTIONS.items():
            settings.add_argument(flag(option), type=kind, nargs="+", metavar=shown, help=text)
        settings.add_argument("--port-array", metavar="ARRAY", help="The cells' labels.")
    for option, setting in COMMANDS[name][1].items():
        add_setting(settings, option, setting)


def parse(words: list[str]) -> argparse.Namespace:
    parser = Parser(prog="stokeslet", description="Stokes flow round triangulated surfaces.",
                    epilog="The status is 1 if any file fails, and 2 if the arguments are wrong.")
    parser.add_argument("--version", action="version", version=f"stokeslet {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, (text, _) in COMMANDS.items():
        command = commands.add_parser(name, help=text, description=f"Finds {text}.",
                                      usage="%(prog)s FILE [FILE ...] [options]",
                                      allow_abbrev=False)
        add_command(command, name)
    return parser.parse_args(words)
