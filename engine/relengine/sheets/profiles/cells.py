"""What one cell holds, and the numbers of a whole table."""

import re
from collections.abc import Callable, Collection
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import Literal

from relengine.formats.sheet import is_blank
from relengine.model.numbers import find_decimal_mark, parse_number
from relengine.model.text import Raw, as_text, ascii_digits
from relengine.model.times import (
    DAY_AND_MONTH,
    DateOrder,
    month_number,
    parse_clock,
    parse_moment,
)
from relengine.sheets.cells import DAY_S
from relengine.sheets.rivals import Question, options_for
from relresources.messages import Message

Sort = Literal["blank", "number", "date", "clock", "month", "text"]
ZONE = re.compile(r"(?<=:\d\d)(\.0+)? ?(z|utc|gmt|[+-]\d\d:?(\d\d)?)$", re.IGNORECASE)
_UNIT = re.compile(r" ?(%|٪|mw|ميجاوات|ميغاواط)$", re.IGNORECASE)
_SPAN = re.compile(r"(\d\d?(?::\d\d)?) ?(?:-|to|الى|إلى) ?(\d\d?(?::\d\d)?)")
_HOUR_LABEL = re.compile(r"(?:he|hb|hr?|hour(?: ending)?|الساع[ةه]|ساع[ةه]|س)?[ _.]?(\d\d?)[h*ab]?")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}([.,])\d{3}")
_LEAP_YEAR = 2000
"""Stands in for the year of a date that has none."""


@lru_cache(maxsize=4096, typed=True)
def sort_of(cell: Raw) -> Sort:
    if is_blank(cell):
        return "blank"
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return "number"
    if isinstance(cell, time | timedelta) or _is_day_end(cell):
        return "clock"
    if isinstance(cell, date):
        return "date"
    if month_number(as_text(cell)):
        return "month"
    for sort, read in _READERS:
        try:
            read(cell)
        except (ValueError, OverflowError):
            continue
        return sort
    return "text"


def number_in(cell: Raw, decimal_mark: str = ".") -> float:
    if not isinstance(cell, str):
        return parse_number(cell)
    text = ascii_digits(cell)
    return parse_number(_UNIT.sub("", text), decimal_mark) / (100 if text[-1:] in "%٪" else 1)


def whole_number(cell: Raw) -> int | None:
    return int(n) if sort_of(cell) == "number" and (n := number_in(cell)).is_integer() else None


def lacks_year(cell: Raw) -> bool:
    return isinstance(cell, str) and bool(DAY_AND_MONTH.fullmatch(ascii_digits(cell)))


def with_year(cell: Raw) -> Raw:
    return f"{ascii_digits(str(cell))}/{_LEAP_YEAR}" if lacks_year(cell) else cell


def moment_in(cell: Raw, order: DateOrder | None) -> datetime:
    if isinstance(cell, str):
        cell = with_year(ZONE.sub("", cell.strip()))
    return parse_moment(cell, order)


def clock_s(cell: Raw) -> float:
    """A time of day. `00:00-01:00` gives its beginning, and `H7` seven o'clock."""
    if _is_day_end(cell):
        return DAY_S
    if isinstance(cell, time | timedelta):
        return parse_clock(cell).total_seconds()
    text = ascii_digits(as_text(cell)).lower()
    if span := _SPAN.fullmatch(text):
        text = span[1]
    if (numbered := _HOUR_LABEL.fullmatch(text)) and int(numbered[1]) <= 25:
        return 3600 * int(numbered[1])
    return parse_clock(text.rstrip("*")).total_seconds()


def is_span(cell: Raw) -> bool:
    return isinstance(cell, str) and bool(_SPAN.fullmatch(ascii_digits(cell).lower()))


def decimal_mark_of(cells: Collection[Raw], place: str) -> str:
    """Asks where only the author knows whether 2,850 is thousands."""
    texts = [_UNIT.sub("", ascii_digits(cell)) for cell in cells if isinstance(cell, str)]
    if mark := find_decimal_mark(texts):
        return mark
    doubtful = next(filter(None, map(_THOUSANDS.fullmatch, texts)), None)
    # 950 beside 1.050 hints at thousands. Otherwise a point is a decimal point.
    if not doubtful or (doubtful[1] == "." and not any(re.fullmatch(r"\d{3}", t) for t in texts)):
        return "."
    text = doubtful[0]
    mark = doubtful[1]
    options: dict[str, object] = {
        Message("It is {text}", text=text.replace(mark, "")): "." if mark == "," else ",",
        Message("It is {text}0", text=text.replace(",", ".")): mark,
    }
    raise Question(
        Message("{place}: is '{text}' thousands, or a fraction?", place=place, text=text),
        options_for("decimal_mark", options),
    )


def _is_day_end(cell: Raw) -> bool:
    """24:00 in a cell formatted h:mm comes as the first day of 1900."""
    return isinstance(cell, date) and cell.timetuple()[:3] in ((1900, 1, 1), (1904, 1, 2))


def _as_date(cell: Raw) -> datetime:
    try:
        return moment_in(cell, "dmy")
    except ValueError:
        return moment_in(cell, "mdy")


def _as_clock(cell: Raw) -> float:
    if lacks_year(cell):  # 01-02 is a day before it is an hour.
        raise ValueError
    return clock_s(cell)


_READERS: tuple[tuple[Sort, Callable[[Raw], object]], ...] = (
    ("number", number_in),
    ("clock", _as_clock),
    ("date", _as_date),
)
