"""What a column holds, judged from a sample of its cells."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, time, timedelta
from functools import cached_property, lru_cache, partial
from itertools import product
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from relengine.formats.sheet import is_blank
from relengine.model.numbers import parse_number
from relengine.model.text import Raw, as_text, ascii_digits
from relengine.model.times import DAY_AND_MONTH, month_number, parse_clock, parse_moment
from relengine.sheets.cells import blocks_of
from relengine.sheets.vocabulary import means, mentions, phrase, telling_words

Sort = Literal["moment", "day and month", "clock", "span", "range", "number", "text"]
Part = Literal["moment", "day and month", "year", "month", "day", "clock", "minute"]
T = TypeVar("T")
OFF_SHEET = -1
_SAMPLE = 150
_GOLDEN = 0.618034
_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)
_ARABIC_DIGIT = re.compile("[١-٩]")
DAYS_LATER = re.compile(r"(.+?) ?\(?\+ ?(\d\d?) ?d?\)?")
"""As in `02:00 (+1)`."""
_UNTIL = re.compile(r" ?(?:[-—~→]|\b(?:to|till|until|à|a|إلى|الى)\b) ?", re.IGNORECASE)


def sort_of(cell: Raw) -> Sort:
    if isinstance(cell, date):
        return "moment" if cell.year > 1904 else "span"
    if isinstance(cell, time | timedelta):
        return "clock" if isinstance(cell, time) or cell <= timedelta(1) else "span"
    if isinstance(cell, bool):
        return "text"
    return _sort_of_text(cell) if isinstance(cell, str) else "number"


@lru_cache(maxsize=4096)
def _sort_of_text(cell: str) -> Sort:
    text = ascii_digits(cell)
    if not re.search(r"\d", text):
        return "text"
    tests: list[tuple[Sort, Callable[[str], object]]] = [
        ("number", lambda t: parse_number(t, ".")),
        ("clock", parse_clock),
        ("clock", lambda t: parse_clock(later[1] if (later := DAYS_LATER.fullmatch(t)) else "")),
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
    if re.fullmatch(r"\d+ ?[-:] ?\d\d?(:\d\d)?|PT\d+H\d+M\d+S", text):
        return "span"
    return "range" if halves_of(text) else "text"


def halves_of(cell: str) -> tuple[str, str] | None:
    """The start and end in `08:00-10:30`. The end of `08:00-` is empty."""
    text = re.sub(r"^(from|de|من) ", "", ascii_digits(cell), flags=re.IGNORECASE)
    if len(text) > 80 or not text[:1].isdigit() or re.fullmatch(r"(19|20)\d\d-(19|20)\d\d", text):
        return None
    for until in _UNTIL.finditer(text):
        start = text[: until.start()]
        end = text[until.end() :]
        if _is_time(start) and (not end or _is_time(end)):
            return start, end
    return None


def _is_time(text: str) -> bool:
    readers = (parse_clock, partial(parse_moment, order="dmy"), partial(parse_moment, order="mdy"))
    for read in readers:
        with suppress(ValueError):
            read(text)
            return True
    return False


def _some(cells: Sequence[T], count: int) -> list[T]:
    """Unevenly spaced, or a log of out and in rows by turns would show only one of the two."""
    step = max(1, len(cells) // count)
    return [cells[at * step + int(at * _GOLDEN % 1 * step)] for at in range(len(cells) // step)]


def _words_in(texts: Iterable[str]) -> set[bytes]:
    """As they are written, but that every digit is 0: remarks differ most in their numbers."""
    text = _ARABIC_DIGIT.sub("0", " ".join(texts))
    return set(text.encode(errors="replace").translate(_DIGITS_ALIKE).split())


@dataclass(frozen=True, eq=False)
class LogColumn:
    position: int
    """OFF_SHEET for one that is made from a sheet's titles and headings."""
    title: str
    cells: Sequence[Raw]
    kept_rows: Sequence[int] | None = None
    """If some rows are known to be no outages, it is judged by the others."""
    given_part: Literal["date", "clock", None] = None
    """All that it gives of a moment, whatever else its cells hold."""

    def _some_cells(self, count: int) -> list[Raw]:
        if self.kept_rows is None:
            return _some(self.cells, count)
        return [self.cells[row] for row in _some(self.kept_rows, count)]

    @cached_property
    def sample(self) -> list[Raw]:
        """Filled cells from all along it."""
        filled = [cell for cell in self._some_cells(4 * _SAMPLE) if not is_blank(cell)]
        filled = [c for c in filled if not (isinstance(c, str) and means(c, "still_out"))]
        filled = [c for c in filled if not (isinstance(c, str) and means(c, "same_day"))]
        return _some(filled, _SAMPLE)

    @cached_property
    def sorts(self) -> Counter[Sort]:
        return Counter(map(sort_of, self.sample))

    @cached_property
    def texts(self) -> list[str]:
        return [text for text in map(as_text, self._some_cells(_SAMPLE)) if text]

    @cached_property
    def sort(self) -> Sort | None:
        counts = self.sorts
        if self.given_part == "clock":
            return "clock"
        if counts["clock"] and 10 * counts["clock"] >= counts["moment"] > counts["text"]:
            return "clock"  # An end that has its date only when it falls on a later day.
        # Words among dates are bad dates, so that their rows are set aside by name.
        if counts["moment"] and 2 * counts["moment"] >= counts["text"] == max(counts.values()):
            return "moment"
        return counts.most_common(1)[0][0] if counts else None

    @cached_property
    def numbers(self) -> list[float]:
        return [parse_number(cell, ".") for cell in self.sample if sort_of(cell) == "number"]

    @cached_property
    def hashes(self) -> NDArray[np.int64]:
        """Equal for equal cells, and 0 for an empty one. They stand for millions of remarks."""
        hashes = np.fromiter(map(hash, self.cells), np.int64, len(self.cells))
        hashes[hashes == hash(None)] = 0
        return hashes

    @cached_property
    def _words(self) -> dict[bytes, list[str]]:
        """Each as it is written, and as the vocabulary would spell it."""
        words: set[bytes] = set()
        for block in blocks_of(self.cells):
            words |= _words_in(cell for cell in set(block) if isinstance(cell, str))
        return {word: phrase(word.decode()).split() for block in blocks_of(words) for word in block}

    def may_say(self, *meanings: str) -> set[str]:
        """Its texts that hold a word for one of these. Few do, and only those need be read."""
        wanted = frozenset().union(*map(telling_words, meanings))
        found = {word for word, spelled in self._words.items() if not wanted.isdisjoint(spelled)}
        return {
            cell
            for block in blocks_of(self.cells if found else ())
            for cell in set(block)
            if isinstance(cell, str) and not found.isdisjoint(_words_in([cell]))
        }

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
        low = min(self.numbers)
        high = max(self.numbers)
        is_whole = all(number.is_integer() for number in self.numbers)
        is_packed = any(19e6 * scale < low <= high < 22e6 * scale for scale in (1, 1e4, 1e6))
        if is_packed or 20_000 <= low <= high < 80_000:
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
        if self.part != "moment" or self.given_part:
            return False
        for cell, order in product(self.sample, ("dmy", "mdy")):
            with suppress(ValueError):
                if parse_moment(cell, order).time() != time():  # type: ignore[arg-type]
                    return True
        return False

    @cached_property
    def side(self) -> Literal["start", "end", ""]:
        return side_of(self.title)


def side_of(title: str) -> Literal["start", "end", ""]:
    """Which end of an outage a header speaks of."""
    weak = mentions(title, "weak_side")
    starts = mentions(title, "start")
    ends = mentions(title, "end")
    if starts and ends:
        starts = starts - weak
        ends = ends - weak
        if not starts and not ends:  # As in "Outage to" and "Started on".
            return "start" if mentions(title, "start") & {"start", "started", "from"} else "end"
    return "end" if ends else "start" if starts else ""
