"""The log file of unexpected errors. Writing to it never raises."""

import faulthandler
import os
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from relgui.places import state_folder

_MOST_BYTES = 1_000_000


def log_path() -> Path:
    return state_folder() / "relgui.log"


def record(text: str) -> bool:
    """False if the log cannot be written."""
    with suppress(OSError), _opened() as log:
        print(f"{_heading()}\n{text.rstrip()}\n", file=log, flush=True)
        return True
    return False


def record_crashes(role: str = "") -> None:
    """From now on a crash outside Python leaves each thread's stack in the log.

    `role` heads it with a line, since a crash can write no time of its own.
    """
    with suppress(OSError):
        log = _opened()
        if role:
            print(f"{_heading()}, {role} started", file=log)
        faulthandler.enable(log)
        sys.stderr = sys.stderr or log
    give_missing_streams()


def give_missing_streams() -> None:
    """Windows gives a program with no console no streams, and libraries write to them unasked."""
    if sys.stdout is None or sys.stderr is None:
        nowhere = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115  (for good)
        sys.stdout = sys.stdout or nowhere
        sys.stderr = sys.stderr or nowhere


def _heading() -> str:
    version = getattr(sys.modules.get("relengine"), "__version__", "")  # It may not have loaded.
    program = f"relgui {version}".strip()
    python = f"Python {sys.version.split()[0]} on {sys.platform}"
    return f"{time.strftime('%Y-%m-%d %H:%M:%S')} {program}, {python}, process {os.getpid()}"


def _opened() -> TextIO:
    path = log_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    with suppress(OSError):
        if path.stat().st_size > _MOST_BYTES:
            path.replace(path.with_suffix(".old.log"))
    return path.open("a", buffering=1, encoding="utf-8", errors="backslashreplace")
