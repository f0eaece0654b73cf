"""What the reader asks, and what it gives."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.model.times import DateOrder
from relengine.problems import Problem
from relresources.messages import Message

Marks = Literal["beginning", "ending"]
_MOST_ALIKE = 20


@dataclass(frozen=True, kw_only=True)
class Answers:
    """What the user has said of the file. None leaves it to the file to show."""

    date_order: DateOrder | None = None
    marks: Marks | None = None
    """Which end of its interval a time stamp marks."""
    decimal_mark: str | None = None
    step_min: int | None = None
    """Between values that have no stamps."""
    year: int | None = None
    """Of the first value, where the file names none."""


@dataclass(frozen=True)
class Readings:
    """Values with their times, in the file's order. The arrays are of one length."""

    name: str
    unit: str
    seconds: Floats
    """Since 1970, by the clock on the wall."""
    values: Floats
    """NaN where the cell is empty or unreadable."""
    rows: NDArray[np.intp]
    places: NDArray[np.object_]
    """The file and sheet of each."""
    marks: Marks | None
    """Where the layout itself tells."""
    is_dated: bool

    def note(self, at: int, message: str) -> Problem:
        return warning(message, self.places[at], int(self.rows[at]))


@dataclass(frozen=True)
class Series:
    """An unbroken run of hours, from a midnight."""

    name: str
    per_unit: Floats = field(repr=False)
    start: datetime | None = None
    peak_mw: float | None = None
    """What 1 per unit stands for. None if the values came per unit."""
    account: str = ""
    notes: tuple[Problem, ...] = ()
    has_unit: bool = True
    """Whether the file said MW, per unit or the like."""


def warning(message: str, place: str, row: int | None = None) -> Problem:
    return Problem(message, "warning", file=place, file_row=row)


def first_few(notes: Iterable[Problem], what: str) -> list[Problem]:
    """A thousand notes of one kind would bury the others."""
    listed = list(notes)
    if len(listed) <= _MOST_ALIKE + 1:
        return listed
    more = Message(
        "From here on there are {count:,} more {what}, treated alike.",
        count=len(listed) - _MOST_ALIKE,
        what=what,
    )
    return [*listed[:_MOST_ALIKE], warning(more, (n := listed[_MOST_ALIKE]).file, n.file_row)]


def day_text(moment: datetime) -> str:
    return Message("{day} {moment:%b %Y}", day=moment.day, moment=moment)
