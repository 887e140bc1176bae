"""Runs clang-tidy on all our C++, as the build compiles it: mostly many files to a unit."""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OURS = re.escape(str(ROOT)) + "/(core|plugin|python|tests|benchmarks|examples)/"


def sources_of(unit: Path) -> list[str]:
    if "Unity" in unit.parts:
        return re.findall(f'#include "({OURS}.*)"', unit.read_text())
    return [str(unit)] if re.match(OURS, str(unit)) else []


def main() -> int:
    build = Path(sys.argv[1])
    commands = json.loads((build / "compile_commands.json").read_text())
    units = sorted({Path(command["file"]) for command in commands},
                   key=lambda unit: -len(sources_of(unit)))

    def is_clean(unit: Path) -> bool:
        # One instruction set shows all that there is to see in the kernels.
        done = subprocess.run(
            ["clang-tidy", "--quiet", "-p", str(build), f"--config-file={ROOT / '.clang-tidy'}",
             f"--header-filter=^{OURS}", "--extra-arg=-DHWY_COMPILE_ONLY_STATIC",
             "--extra-arg=-Wno-unknown-warning-option", str(unit)], capture_output=True, text=True)
        if done.returncode != 0:
            print(done.stdout, done.stderr, flush=True)
        return done.returncode == 0

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(is_clean, filter(sources_of, units)))) else 1


if __name__ == "__main__":
    sys.exit(main())
