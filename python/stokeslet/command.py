"""The `stokeslet` command."""

import argparse
import io
import os
import re
import sys
import warnings
from collections.abc import Callable
from typing import Any

from ._arguments import COMMANDS, flag, parse
from ._printing import Results, printable
from ._settings import BODY, ROWS, TASKS, check
from .body import Body, Channel
from .errors import InputError, SolveError
from .solves import Resistance, permeability, resistance, solve
from .tables import Table

KEYS = {"solve": "bodies", "resistance": "bodies", "channel": "ports", "permeability": "cells"}
WORK: dict[str, Callable[..., Table]] = {
    "solve": solve, "resistance": resistance, "channel": solve, "permeability": permeability}
INTERRUPTED = 130


def in_flags(text: str) -> str:
    """Words a remedy for the command line."""
    def with_value(found: re.Match[str]) -> str:
        return flag(found[1]) + (f" {found[2]}" if found[2] else "")

    text = text.replace(", or refine the mesh with stokeslet.remesh", "")
    text = re.sub(r"\b([a-z_]+)=(?:True|'(\w+)')", with_value, text)
    return re.sub(r"(?<![\w'/.-])[a-z]+(?:_[a-z]+)+(?![\w'/]|\.\w)",
                  lambda found: flag(found[0]) if found[0] in ROWS else found[0], text)


def say(kind: str, text: str) -> None:
    print(f"stokeslet: {kind}: {printable(text)}", file=sys.stderr, flush=True)


def given(arguments: argparse.Namespace, names: Any) -> dict[str, Any]:
    return {name: vars(arguments)[name] for name in names if vars(arguments)[name] is not None}


def save_name(arguments: argparse.Namespace, files: list[str]) -> str:
    pattern: str = getattr(arguments, "save", None) or ""
    return pattern.replace("{}", os.path.splitext(os.path.basename(files[0]))[0])


def check_saving(arguments: argparse.Namespace, jobs: list[list[str]]) -> None:
    """Before any time is spent, and any file is lost."""
    if not save_name(arguments, jobs[0]):
        return
    paths = [os.path.realpath(save_name(arguments, files)) for files in jobs]
    if len(set(paths)) < len(paths):
        raise InputError("--save gives two results one name. Put {} in it for that of each mesh.")
    if set(paths) & set(map(os.path.realpath, arguments.files)):
        raise InputError("--save would write over a mesh that is to be solved. Name another file.")
    if not arguments.save.lower().endswith((".vtp", ".vtu")):
        raise InputError("--save writes a solved surface. Name a .vtp or .vtu file.")


def run_job(arguments: argparse.Namespace, files: list[str], results: Results) -> None:
    settings = given(arguments, COMMANDS[arguments.command][1])
    of_bodies = {name: settings.pop(name) for name in (*BODY, *TASKS["Channel"])
                 if name in settings}
    bodies: list[Body]
    if arguments.command == "channel":
        bodies = [Channel.read(files[0], **of_bodies)]
    else:
        bodies = [Body.read(file, name=file if len(files) > 1 else None, **of_bodies)
                  for file in files]
    found = WORK[arguments.command](bodies, threads=arguments.threads, **settings)
    table = found.ports if arguments.command == "channel" else found
    named = len(files) > 1 and "name" in table.columns
    results.tables.append((table.columns["name"].tolist() if named else
                           len(table) * [", ".join(files)], table))
    results.extras.setdefault("solves", []).append({
        "files": files, **{name: getattr(value, "tolist", lambda: value)()
                           for name, value in found.report.items()},
        **({"matrix": found.matrix.tolist()} if isinstance(found, Resistance) else {})})
    if path := save_name(arguments, files):
        found.save(path)


def attempt(arguments: argparse.Namespace, files: list[str], results: Results) -> None:
    label = ", ".join(files)

    def record(kind: str, problems: list[dict[str, str]], text: str) -> None:
        text = in_flags(text.removeprefix(label + ": "))
        problems.append({"file": label, "message": text})
        say(kind, f"{label}: {text}")

    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", UserWarning)
        try:
            run_job(arguments, files, results)
        except (InputError, SolveError, OSError, MemoryError) as error:
            record("error", results.errors, str(error) or "Out of memory. Use a coarser mesh.")
    for text in dict.fromkeys(str(doubt.message) for doubt in doubts):
        record("warning", results.warnings, text)


def show(arguments: argparse.Namespace, results: Results) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if arguments.json:
        print(results.as_json(), flush=True)
    elif results.tables:
        print(results.as_csv() if arguments.csv else results.as_text(), flush=True)


def main(words: list[str] | None = None) -> int:
    """Returns the status."""
    arguments = parse(sys.argv[1:] if words is None else words)
    together = getattr(arguments, "together", False)
    jobs = [arguments.files] if together else [[file] for file in arguments.files]
    group = COMMANDS[arguments.command][1]
    try:
        check(given(arguments, group), group)
        check_saving(arguments, jobs)
    except InputError as error:
        say("error", in_flags(str(error)))
        return 2
    results = Results(KEYS[arguments.command])
    status = 0
    try:
        for files in jobs:
            attempt(arguments, files, results)
    except KeyboardInterrupt:
        say("error", "Stopped. The results are those of the files that were done.")
        status = INTERRUPTED
    try:
        show(arguments, results)
    except OSError as error:
        # Otherwise Python would try to flush stdout again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            say("error", f"The results could not be written: {error.strerror}.")
        return 1
    return status or int(bool(results.errors))
