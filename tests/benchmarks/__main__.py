"""Measure speed and memory, each figure beside its peer, and print the tables.

    python tests/benchmarks [--write] [SECTION ...]

It needs Linux or macOS, the test dependencies, and Chromium for the player. Each section is the
module of that name, whose docstrings give its methods. The last line printed says how much CPU time
a virtual machine's host withheld: with a busy host, the player's times can treble.
"""

import argparse
import io
import os
import sys
from contextlib import redirect_stderr
from importlib import import_module
from pathlib import Path

from meters import ticks
from report import PAGE, machine, rewritten

USUAL = ["player", "export", "exercises", "solving", "growth", "footprint", "heaviest"]
SLOW = ["limits", "files"]


def chosen():
    parser = argparse.ArgumentParser("python tests/benchmarks", description=__doc__.split("\n")[0])
    parser.add_argument(
        "sections",
        nargs="*",
        help=f"of {', '.join(USUAL + SLOW)}; by default, all but the last two",
    )
    parser.add_argument(
        "--write", action="store_true", help="fill the tables that docs/performance.md has"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - {*USUAL, *SLOW}:
        parser.error(f"there is no section {min(unknown)!r}")
    return arguments.sections or USUAL, arguments.write


def main(sections, write):
    missed, before = [], ticks()
    print(machine(), flush=True)
    for section in sections:
        for table in import_module(section).tables():
            print(f"\n## {table.name}\n\n{table.markdown()}", flush=True)
            missed += [table.name] * table.missed()
            if write:
                page = rewritten(PAGE.read_text("utf-8"), table.name, table.markdown())
                PAGE.write_text(rewritten(page, "machine", machine()), "utf-8")
    print(f"\nTables with a missed target: {', '.join(missed) or 'none'}.")
    used, stolen = (now - then for now, then in zip(ticks(), before, strict=True))
    if stolen:
        print(f"The host withheld {stolen / (used + stolen):.0%} of the CPU time that was wanted.")


if __name__ == "__main__":
    tests = Path(__file__).resolve().parents[1]
    sys.path[1:1] = [str(tests), str(tests.parent)]
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed kit is compiled only once.
    wishes = chosen()
    with redirect_stderr(io.StringIO()):  # Progress bars would come between the tables.
        main(*wishes)
