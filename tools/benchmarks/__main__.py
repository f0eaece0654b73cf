"""Measures, and writes `docs/benchmarks.md`. Given sections by name, it rewrites only those.

A section is a module: its docstring has the title and the method, and `BENCHMARKS` the rows.
"""

import argparse
import compileall
import os
import platform
import sys
from importlib import import_module

import PySide6

from tests.support import ROOT

PAGE = ROOT / "docs" / "benchmarks.md"
SECTIONS = (
    "window", "diagram", "logs", "stations", "feeders", "generation", "network", "large_grids",
    "grids", "cluster", "sequential", "dc", "ac", "outage_request", "control_room", "reports",
)  # fmt: skip


def opening():
    display = "no display" if os.environ.get("QT_QPA_PLATFORM") == "offscreen" else "a display"
    return f"""# Benchmarks

`python start.py benchmark` measures these and writes this page, in about 20 minutes. Add the name
of a module of `tools/benchmarks/` for one section. It installs the peers.

Each time is a median wall time, beside a baseline from the same run: compare the ratios, not the
times. Measured on {os.cpu_count()} cores, {platform.system()} with {display}, \
Python {platform.python_version()} and PySide6 {PySide6.__version__}.
"""


def measured(module):
    lines = [module.__doc__, "| Measure | relgui | Baseline | Ratio | Target |", "| --- " * 5 + "|"]
    for row in (row for benchmark in module.BENCHMARKS for row in benchmark()):
        print(row, flush=True)
        lines.append(row)
    return "\n".join(lines) + "\n"


def main():
    parser = argparse.ArgumentParser(prog="python start.py benchmark", description=__doc__)
    parser.add_argument("section", nargs="*", help=", ".join(SECTIONS))
    wanted = parser.parse_args().section or SECTIONS
    if unknown := set(wanted) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(unknown)}")
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    for folder in ("relgui", "engine", "resources"):  # As an installation has them.
        compileall.compile_dir(ROOT / folder, quiet=1)
    modules = {name: import_module(f"tools.benchmarks.{name}") for name in SECTIONS}
    titles = {name: module.__doc__.partition("\n")[0] for name, module in modules.items()}
    for name in wanted:
        earlier = PAGE.read_text(encoding="utf-8").split("\n## ")[1:]
        found = {text.partition("\n")[0]: text for text in earlier}
        found[titles[name]] = measured(modules[name])
        parts = [opening(), *(found[title] for title in titles.values() if title in found)]
        PAGE.write_text("\n## ".join(parts), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
