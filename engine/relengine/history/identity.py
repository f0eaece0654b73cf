"""What a row said when it was imported. By this it is known again after the user has edited it."""

from datetime import datetime
from typing import NamedTuple

from relengine.model.records import Outage
from relengine.model.text import as_text


class Logged(NamedTuple):
    name: str
    start: str
    end: str
    kind: str


def logged_form(name: str, start: datetime, end: datetime | None, kind: str) -> str:
    return "|".join((name, as_text(start), as_text(end), kind))


def as_logged(outage: Outage) -> Logged:
    """An outage that was typed in stands for itself."""
    parts = outage.as_logged.rsplit("|", 3)
    if len(parts) != 4:
        parts = [outage.element, as_text(outage.start), as_text(outage.end), outage.kind]
    return Logged(*parts)
