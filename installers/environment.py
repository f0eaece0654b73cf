"""Making a virtual environment, and getting what it needs of the system."""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def program(environment: Path, name: str) -> str:
    return str(
        environment / "Scripts" / f"{name}.exe" if os.name == "nt" else environment / "bin" / name
    )


def must(*command: str | Path, failure: str) -> None:
    """Its output goes to standard error, so that `--json` stays clean on a first run."""
    if subprocess.call(command, stdout=sys.stderr):
        sys.exit(failure)


def make_environment(environment: Path) -> None:
    if find_spec("ensurepip") is None:  # Debian's Python comes without it.
        package = f"python{sys.version_info.major}.{sys.version_info.minor}-venv"
        command = ["apt-get", "install", "-y", package]
        if not install_if_allowed(command):
            sys.exit(f"Python lacks its venv module. Install it:\n  sudo {' '.join(command)}")
    failure = f"The environment {environment} could not be made."
    must(sys.executable, "-m", "venv", "--clear", environment, failure=failure)


def pip(environment: Path, *arguments: str | Path) -> None:
    failure = "pip failed; its message is above. The first set-up needs the internet."
    quiet = "--quiet", "--disable-pip-version-check"
    must(program(environment, "python"), "-m", "pip", *arguments, *quiet, failure=failure)


def install_if_allowed(command: list[str]) -> bool:
    """Run a package manager as root, if that needs no password."""
    if sys.platform == "win32" or not shutil.which(command[0]):
        return False
    as_root = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if as_root and (
        not shutil.which("sudo") or subprocess.call([*as_root, "true"], stderr=subprocess.DEVNULL)
    ):
        return False
    print("Running:", *command, file=sys.stderr)
    unattended = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    if command[0] == "apt-get":
        subprocess.call([*as_root, "apt-get", "update", "-qq"], stdout=sys.stderr)
    return subprocess.call([*as_root, *command], stdout=sys.stderr, env=unattended) == 0
