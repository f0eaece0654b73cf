"""Who is at the desk, for the journal."""

import getpass
from contextlib import suppress
from functools import cache

from PySide6.QtCore import QSettings


def shift_name() -> str:
    return str(QSettings().value("shift", "")) or login()


def set_shift_name(name: str) -> None:
    """Empty means the login."""
    QSettings().setValue("shift", " ".join(name.split()))


@cache
def login() -> str:
    with suppress(OSError, KeyError, ImportError):  # An account may have no name.
        return getpass.getuser()
    return ""
