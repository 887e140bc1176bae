"""Runs clang-tidy on all our C++, with the flags that the build uses.

Most of the time goes into the headers of Eigen, VTK and Qt, once for each translation unit. So
the build's units are merged where they have the same flags. If a merged unit does not compile,
as when two of its files use one private name, its halves are checked separately.
"""

import json
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# clang-tidy reads this as a POSIX expression, and reports nothing if it is not a valid one.
OURS = re.escape(str(ROOT)) + "/(core|plugin|python|tests|benchmarks|examples)/"
# Older versions also match every declaration in the system's headers, and are much slower.
CLANG_TIDY = shutil.which("clang-tidy-22") or "clang-tidy"
# Larger units save little more, and would leave a core idle at the end.
MOST_FILES = 100
EXTRA_FLAGS = (
    # One instruction set shows all that there is to see in the kernels.
    "-DHWY_COMPILE_ONLY_STATIC",
    "-Wno-unknown-warning-option",
    # Clang reports these inside GCC 12's std::stable_sort. The build reports those in our code.
    "-Wno-deprecated-declarations",
)


@dataclass
class Unit:
    """Several of the build's translation units, each given as a list of its source files."""

    directory: str
    flags: tuple[str, ...]
    parts: list[list[str]]

    def sources(self) -> list[str]:
        return [source for part in self.parts for source in part]

    def split(self, count: int) -> list["Unit"]:
        size = math.ceil(len(self.parts) / count)
        return [Unit(self.directory, self.flags, self.parts[start:start + size])
                for start in range(0, len(self.parts), size)]


def sources_of(file: Path) -> list[str]:
    if "Unity" in file.parts:
        return [found[1] for found in re.finditer(f'#include "({OURS}.*)"', file.read_text())]
    return [str(file)] if re.match(OURS, str(file)) else []


def flags_of(command: str) -> tuple[str, ...]:
    """A compiler's command line without the compiler, the input and the output."""
    words = shlex.split(command)[1:]
    for option in ("-o", "-c"):
        del words[words.index(option):words.index(option) + 2]
    return tuple(words)


def merged_units(build: Path) -> list[Unit]:
    """The largest come first. Files that the build compiles alone merge only with each other."""
    groups = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"])
        if sources := sources_of(file):
            key = (entry["directory"], flags_of(entry["command"]), "Unity" in file.parts)
            groups[key].append(sources)
    units = []
    for (directory, flags, _), parts in groups.items():
        whole = Unit(directory, flags, sorted(parts))
        units += whole.split(math.ceil(len(whole.sources()) / MOST_FILES))
    return sorted(units, key=lambda unit: -len(unit.sources()))


def link_openmp_header(folder: Path) -> None:
    """Debian has omp.h for one version of Clang at a time, which need not be clang-tidy's."""
    header = subprocess.check_output(["clang", "-print-file-name=include/omp.h"], text=True)
    (folder / "omp.h").symlink_to(header.strip())


def is_clean(unit: Unit, scratch: Path) -> bool:
    sources = unit.sources()
    can_split = len(unit.parts) > 1
    start = time.monotonic()
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", dir=scratch) as merged:
        merged.writelines(f'#include "{source}"\n' for source in sources)
        merged.flush()
        done = subprocess.run(
            [CLANG_TIDY, "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
             f"--header-filter=^{OURS}", merged.name if len(sources) > 1 else sources[0], "--",
             *unit.flags, *EXTRA_FLAGS, "-idirafter", str(scratch),
             *(["-ferror-limit=1"] if can_split else [])],
            cwd=unit.directory, capture_output=True, text=True)
    folder = os.path.relpath(os.path.commonpath(sources), ROOT)
    summary = f"clang-tidy: {time.monotonic() - start:4.0f} s, {len(sources):3} of {folder}"
    error = re.search(r".*: error: .*\[clang-diagnostic-.*", done.stdout)
    if error and can_split:
        print(f"{summary}, to be checked again in halves because of\n  {error[0]}", flush=True)
        return all([is_clean(half, scratch) for half in unit.split(2)])
    print(summary if done.returncode == 0 else f"{summary}\n{done.stdout}{done.stderr}", flush=True)
    return done.returncode == 0


def main() -> int:
    units = merged_units(Path(sys.argv[1]))
    if not units:
        sys.exit(f"The build in {sys.argv[1]} compiles no source of {ROOT}.")
    with (tempfile.TemporaryDirectory() as scratch,
          ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool):
        link_openmp_header(Path(scratch))
        results = list(pool.map(lambda unit: is_clean(unit, Path(scratch)), units))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
