"""Weeks and months as people list them: `1-4, 26`, `11-2` or `Jun-Aug`."""

import re
from collections.abc import Collection

from relengine.model.text import ascii_digits, folded
from relengine.model.times import MONTH_NUMBERS
from relresources.messages import Message

_TO = r"\s*(?:-|\bto\b|\b[إا]ل[ىي]\b)\s*"
_SPREADSHEET_DATE = re.compile(
    r"\d{4}-\d\d-\d\d.*|\d+([-/.])\d+\1\d+.*|\d{5}|\d+-[^\W\d]+|[^\W\d]+-\d+"
)


def _parts(words: str) -> list[str]:
    return list(filter(None, map(str.strip, re.split("[,;]", ascii_digits(words)))))


def numbers_in(words: str, most: int) -> list[int]:
    """`1-3, 50` in turn; `50-2` goes round the year's end. Raises ValueError."""
    found: list[int] = []
    for part in _parts(words):
        ends = re.fullmatch(rf"(\d{{1,3}})(?:(?:{_TO}|to)(\d{{1,3}}))?", part)
        first, last = (int(ends[1]), int(ends[2] or ends[1])) if ends else (0, 0)
        if not (0 < first <= most and 0 < last <= most):
            raise ValueError(
                Message(
                    "'{part}' is no number from 1 to {most}, nor a range such as 1-4.",
                    part=part,
                    most=most,
                )
            )
        found += ((first - 1 + n) % most + 1 for n in range((last - first) % most + 1))
    return list(dict.fromkeys(found))


def months_in(words: str) -> list[int]:
    """From 1, by their numbers or their names. Raises ValueError.

    Excel makes 8 June or 6 August of `6-8`, by the computer's region, and the same of `8-6`. So
    the months cannot be told from such a date.
    """
    found: list[int] = []
    for part in _parts(words):
        if _SPREADSHEET_DATE.fullmatch(part):
            raise ValueError(
                Message(
                    "'{part}' is a date, which Excel makes of months such as 6-8. Type them again "
                    "as Jun-Aug, or as 6 to 8.",
                    part=part.removesuffix(" 00:00"),
                )
            )
        ends = (str(MONTH_NUMBERS.get(folded(end), end)) for end in re.split(_TO, part))
        found += numbers_in("-".join(ends), 12)
    return list(dict.fromkeys(found))


def spelled_months(months: Collection[int]) -> str:
    """As `months_in` reads them: `11-2, 7`."""
    parts = []
    for first in (month for month in sorted(months) if (month - 2) % 12 + 1 not in months):
        last = first
        while last % 12 + 1 in months:
            last = last % 12 + 1
        parts.append(str(first) if last == first else f"{first}-{last}")
    return ", ".join(parts) or "1-12"
