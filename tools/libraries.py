"""`lock` writes `requirements.lock`. `lowest` tests the oldest libraries that are allowed."""

import argparse
import sys
import tempfile
from pathlib import Path

from installers.bundle.workshop import LOCK, PYTHON
from installers.environment import ROOT, must, program

_UV = sys.executable, "-m", "uv", "--quiet", "--directory", ROOT


def lock():
    """For Windows and Linux together, with no address of a registry."""
    options = "--universal", "--upgrade", "--no-header", "--no-annotate", "--extra=networks"
    output = f"--python-version={PYTHON}", f"--output-file={LOCK}"
    must(*_UV, "pip", "compile", "pyproject.toml", *options, *output, failure="uv failed.")


def lowest(pytest_options):
    with tempfile.TemporaryDirectory() as folder:
        environment = Path(folder)
        python = program(environment, "python")
        must(*_UV, "venv", f"--python={sys.executable}", environment, failure="uv failed.")
        # The tools of the tests may be new: only what users install is held low.
        install = *_UV, "pip", "install", f"--python={python}", "--only-binary=:all:"
        wanted = "--requirements=pyproject.toml", "--extra=networks"
        must(*install, "--resolution=lowest-direct", *wanted, failure="They do not install.")
        must(
            *install,
            "--no-binary=relgui",
            "--editable=.[dev]",
            failure="The tests' tools do not install.",
        )
        must(
            sys.executable, "-m", "uv", "pip", "freeze", f"--python={python}", failure="uv failed."
        )
        must(python, "-m", "pytest", "--numprocesses=auto", *pytest_options, failure="They fail.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tools.libraries", description=__doc__)
    parser.add_argument("command", choices=("lock", "lowest"))
    arguments, rest = parser.parse_known_args()
    if arguments.command == "lock":
        lock()
    else:
        lowest(rest)
