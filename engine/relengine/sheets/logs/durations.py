"""Durations in any usual spelling. The unit of a bare number comes from its column's header."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta

from relengine.model.numbers import parse_number
from relengine.model.text import Raw, as_text, ascii_digits
from relengine.model.times import parse_clock
from relengine.sheets.vocabulary import mentions
from relresources.messages import Message

SECONDS = {"days": 86400, "hours": 3600, "minutes": 60, "seconds": 1}
_LONGEST_S = 100 * 365 * 86400
_MOST_CHARACTERS = 100
_PARTED = re.compile(r"(\d+) ?[-:] ?([0-5]?\d)(?::([0-5]\d))?")
_WITH_DAYS = re.compile(r"(\d+)([. :])(\d\d?):([0-5]\d)(?::([0-5]\d))?")
_ISO = re.compile(r"P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?")
_AMOUNT = re.compile(r"(\d+(?:[.,]\d+)?) ?([^\W\d_]+)\.?[ ,]*(?:and |و ?)?")


def units_in(header: str) -> list[int]:
    """The seconds in each unit that the header names, the largest first."""
    header = re.sub(r"(?i)\bhhmm\b", "hh mm", header)
    return [seconds for unit, seconds in SECONDS.items() if mentions(header, unit)]


def numbers_in(cells: Iterable[Raw]) -> list[str]:
    """The texts, and the `1,5` of each `1,5 h`: together they show the decimal mark."""
    texts = [cell for cell in cells if isinstance(cell, str) and len(cell) <= _MOST_CHARACTERS]
    return [*texts, *(amount for text in texts for amount, _ in _AMOUNT.findall(text))]


def duration_s(cell: Raw, header: str, decimal_mark: str = "") -> float:
    """Hours, unless the header or the cell says otherwise. `160 - 51` is 160 h 51 min."""
    if isinstance(cell, time):
        seconds = parse_clock(cell).total_seconds()
    elif isinstance(cell, timedelta):
        seconds = cell.total_seconds()
    elif isinstance(cell, date):  # 30:30 in a cell formatted h:mm comes as a day in 1900 or 1904.
        moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
        zero = (
            datetime(1904, 1, 1)
            if moment.year >= 1904
            else datetime(1899, 12, 31 - (moment >= datetime(1900, 3, 1)))
        )
        seconds = (moment - zero).total_seconds()
    elif len(as_text(cell)) > _MOST_CHARACTERS:
        seconds = _LONGEST_S
    elif "hhmm" in header.lower() and re.fullmatch(r"(\d*[0-5])?\d", as_text(cell)):
        hours, minutes = divmod(int(as_text(cell)), 100)
        seconds = 3600 * hours + 60 * minutes
    else:
        seconds = _of_text(
            ascii_digits(as_text(cell)),
            units_in(header) or [3600],
            decimal_mark if isinstance(cell, str) else ".",
        )
    if not 0 <= seconds < _LONGEST_S:
        raise ValueError(Message("'{cell}' is not a possible duration.", cell=as_text(cell)))
    return float(round(seconds))


def _in_seconds(days_to_seconds: tuple[str | None, ...]) -> float:
    parts = zip(days_to_seconds, SECONDS.values(), strict=True)
    return sum(float(amount or 0) * unit_s for amount, unit_s in parts)


def _of_text(text: str, units: list[int], decimal_mark: str) -> float:
    if units[:2] == [3600, 60] and (dotted := re.fullmatch(r"(\d+)[.,](\d\d?)", text)):
        text = f"{dotted[1]}:{dotted[2]:0<2}"  # Under "hh.mm", 5.3 is 5 h 30 min.
    if (iso := _ISO.fullmatch(text)) and any(iso.groups()):
        return _in_seconds(iso.groups())
    if (days := _WITH_DAYS.fullmatch(text)) and (days[2] != ":" or days[5] or units[0] == 86400):
        return _in_seconds(days.group(1, 3, 4, 5))
    seconds = 0.0
    unit = 0
    while (amount := _AMOUNT.match(text)) and (named := units_in(amount[2])):
        unit = named[0]
        text = text[amount.end() :]
        seconds += parse_number(amount[1], decimal_mark) * unit
    if parted := _PARTED.fullmatch(text):
        first_s = 60 if units[0] == 60 and not parted[3] else 3600
        return seconds + (int(parted[1]) + int(parted[2]) / 60) * first_s + int(parted[3] or 0)
    if unit and (not text or (unit == 3600 and text.isdecimal())):  # As in 2h30.
        return seconds + 60 * int(text or 0)
    if unit:
        raise ValueError(Message("'{text}' is not part of a duration.", text=text))
    return parse_number(text, decimal_mark) * units[0]
