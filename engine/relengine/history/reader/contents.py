"""What a column holds, judged from a sample of its cells."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, time, timedelta
from functools import cached_property, lru_cache
from itertools import product
from typing import Literal

from relengine.files.sheet import is_blank
from relengine.history.vocabulary import means, mentions
from relengine.model.numbers import parse_number
from relengine.model.text import Raw, as_text, ascii_digits
from relengine.model.times import DAY_AND_MONTH, month_number, parse_clock, parse_moment

Sort = Literal["moment", "day and month", "clock", "span", "number", "text"]
Part = Literal["moment", "day and month", "year", "month", "day", "clock", "minute"]
_SAMPLE = 150


def sort_of(cell: Raw) -> Sort:
    if isinstance(cell, date):
        return "moment" if cell.year > 1904 else "span"
    if isinstance(cell, time | timedelta):
        return "clock" if isinstance(cell, time) or cell <= timedelta(1) else "span"
    return _sort_of_text(cell) if isinstance(cell, str) else "number"


@lru_cache(maxsize=4096)
def _sort_of_text(cell: str) -> Sort:
    text = ascii_digits(cell)
    if not re.search(r"\d", text):
        return "text"
    tests: list[tuple[Sort, Callable[[str], object]]] = [
        ("number", lambda t: parse_number(t, ".")),
        ("clock", parse_clock),
        ("moment", lambda t: parse_moment(t, "dmy")),
        ("moment", lambda t: parse_moment(t, "mdy")),
    ]
    for sort, read in tests:
        try:
            read(text)
        except ValueError:
            continue
        return sort
    if DAY_AND_MONTH.fullmatch(text):
        return "day and month"
    return "span" if re.fullmatch(r"\d+ ?[-:] ?\d\d?(:\d\d)?", text) else "text"


@dataclass(frozen=True, eq=False)
class Column:
    position: int
    title: str
    cells: Sequence[Raw]

    @cached_property
    def sample(self) -> list[Raw]:
        """Filled cells from all along it."""
        step = max(1, len(self.cells) // (4 * _SAMPLE))
        filled = [cell for cell in self.cells[::step] if not is_blank(cell)]
        filled = [c for c in filled if not (isinstance(c, str) and means(c, "still_out"))]
        return filled[:: max(1, len(filled) // _SAMPLE)]

    @cached_property
    def texts(self) -> list[str]:
        step = max(1, len(self.cells) // _SAMPLE)
        return [text for text in map(as_text, self.cells[::step]) if text]

    @cached_property
    def sort(self) -> Sort | None:
        counts = Counter(map(sort_of, self.sample))
        # Words among dates are bad dates, so that their rows are set aside by name.
        if counts["moment"] and 2 * counts["moment"] >= counts["text"] == max(counts.values()):
            return "moment"
        return counts.most_common(1)[0][0] if counts else None

    @cached_property
    def numbers(self) -> list[float]:
        return [
            parse_number(cell, ".")
            for cell in self.sample
            if sort_of(cell) == "number" and not isinstance(cell, bool)
        ]

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(text)) for text in self.texts) / (len(self.texts) or 1)

    @cached_property
    def part(self) -> Part | None:
        """The part of a date and time that it gives, if any."""
        if self.sort in ("moment", "day and month", "clock"):
            return self.sort
        if self.sort == "text":
            return "month" if self.share(month_number) > 0.8 else None
        if not self.numbers:
            return None
        low, high = min(self.numbers), max(self.numbers)
        is_whole = all(number.is_integer() for number in self.numbers)
        if low >= 20_000 and (high < 80_000 or 19_000_101 < low <= high < 22_000_000):
            return (
                "moment"
                if any(mentions(self.title, cue) for cue in ("date", "time", "start", "end"))
                else None
            )
        cues: tuple[tuple[Part, str, bool], ...] = (
            ("year", "year", is_whole and high < 2200),
            ("month", "month", is_whole and high <= 12),
            ("day", "day", is_whole and high <= 31),
            ("day", "date", is_whole and high <= 31),
            ("clock", "time", high <= 2400),
            ("minute", "minutes", is_whole and high < 60),
        )
        return next((part for part, cue, fits in cues if fits and mentions(self.title, cue)), None)

    @cached_property
    def has_times(self) -> bool:
        """Whether its dates come with their times of day."""
        if self.part != "moment":
            return False
        for cell, order in product(self.sample, ("dmy", "mdy")):
            with suppress(ValueError):
                if parse_moment(cell, order).time() != time():  # type: ignore[arg-type]
                    return True
        return False

    @cached_property
    def side(self) -> Literal["start", "end", ""]:
        """Which end of an outage its header speaks of."""
        weak = mentions(self.title, "weak_side")
        starts, ends = mentions(self.title, "start"), mentions(self.title, "end")
        if starts and ends:
            starts, ends = starts - weak, ends - weak
            if not starts and not ends:  # As in "Outage to" and "Started on".
                return (
                    "start"
                    if mentions(self.title, "start") & {"start", "started", "from"}
                    else "end"
                )
        return "end" if ends else "start" if starts else ""
