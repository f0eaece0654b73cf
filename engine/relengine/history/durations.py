"""Durations in any usual spelling. The unit of a bare number comes from its column's header."""

import re
from datetime import time, timedelta

from relengine.history.vocabulary import words_for
from relengine.model.numbers import parse_number
from relengine.model.text import Raw, as_text, ascii_digits, folded
from relengine.model.times import parse_clock

_SECONDS = {"days": 86400, "hours": 3600, "minutes": 60, "seconds": 1}
_LONGEST_S = 100 * 365 * 86400


def units_in(header: str) -> list[int]:
    """The seconds in each unit that the header names, the largest first."""
    words = set(folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)).split())
    return [seconds for unit, seconds in _SECONDS.items() if words & words_for(unit)]


def parse_duration(cell: Raw, header: str, decimal_mark: str = "") -> timedelta:
    """Hours, unless the header says otherwise. `160 - 51` is 160 h 51 min."""
    if isinstance(cell, time):
        return parse_clock(cell)
    unit_s = (units_in(header) or [3600])[0]
    if isinstance(cell, timedelta):
        seconds = cell.total_seconds()
    elif found := re.fullmatch(
        r"(\d+) ?[-:] ?([0-5]?\d)(?::([0-5]\d))?", ascii_digits(as_text(cell))
    ):
        first_s = 60 if unit_s == 60 and not found[3] else 3600
        seconds = (int(found[1]) + int(found[2]) / 60) * first_s + int(found[3] or 0)
    else:
        seconds = parse_number(cell, decimal_mark) * unit_s
    if not 0 <= seconds < _LONGEST_S:
        raise ValueError(f"'{as_text(cell)}' is not a possible duration.")
    return timedelta(seconds=round(seconds))
