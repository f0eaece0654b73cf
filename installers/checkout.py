"""Running relgui, its tests and its checks from a checkout, in `.venv`."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

from installers.environment import ROOT, install_if_allowed, make_environment, pip, program
from relgui import system

_ENVIRONMENT = ROOT / ".venv"
_DEVELOPER_COMMANDS = {
    # Three suit even two cores, since the window's tests often wait.
    "test": [["python", "-m", "pytest", "--numprocesses=3", "--dist=worksteal"]],
    "lint": [
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["mypy"],
        ["lint-imports"],
    ],
    "benchmark": [["python", "-m", "tools.benchmarks"]],
}
_EXTRAS = {"test": {"dev"}, "lint": {"dev"}, "benchmark": {"dev", "benchmark"}}


def main(arguments: list[str]) -> int:
    first = arguments[0] if arguments else ""
    commands = _DEVELOPER_COMMANDS.get(first)
    _set_up(_EXTRAS.get(first, set()))
    if installing := system.install_command(for_window=commands is None):
        install_if_allowed(installing)
    if commands is None:  # relgui itself names a library that is still missing, if it needs it.
        typed = os.environ | {system.PROGRAM_VARIABLE: f"{Path(sys.executable).stem} start.py"}
        return subprocess.call(
            [program(_ENVIRONMENT, "python"), "-m", "relgui", *arguments], env=typed
        )
    if message := system.missing_libraries_message(for_window=False):
        sys.exit(message)
    for name, *options in commands:
        if status := subprocess.call(
            [program(_ENVIRONMENT, name), *options, *arguments[1:]], cwd=ROOT
        ):
            return status
    return 0


def _set_up(extras: set[str]) -> None:
    """Does nothing while the dependencies, the checkout's place and Python are what they were."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + f"{ROOT} {sys.version}".encode()
    stamp = _ENVIRONMENT / f"made-{hashlib.sha256(recipe).hexdigest()[:12]}"
    installed = set(stamp.read_text().split()) if stamp.exists() else None
    if installed is not None and extras <= installed:
        return
    print("Setting up .venv. This takes a minute or two, once.", file=sys.stderr)
    if installed is None:
        make_environment(_ENVIRONMENT)
    wanted = f"{ROOT}[{','.join(sorted(extras))}]" if extras else ROOT
    pip(_ENVIRONMENT, "install", "--editable", wanted)
    stamp.write_text(" ".join(extras.union(installed or ())))
