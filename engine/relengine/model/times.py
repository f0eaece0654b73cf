"""Dates, times of day and durations in any usual spelling, to the second."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Literal

from relengine.model.text import Raw, as_text, ascii_digits, folded
from relresources.messages import Message

DateOrder = Literal["dmy", "mdy"]

_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "يناير فبراير مارس ابريل مايو يونيو يوليو اغسطس سبتمبر اكتوبر نوفمبر ديسمبر",
    "كانون_الثاني شباط اذار نيسان ايار حزيران تموز اب ايلول تشرين_الاول تشرين_الثاني كانون_الاول",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
)
MONTH_NUMBERS = {
    spelling: number
    for names in _MONTH_NAMES
    for number, name in enumerate(map(folded, names.split()), start=1)
    for spelling in ((name, name[:3], name[:4]) if name.isascii() else (name,))
    if spelling != "jui"  # Both juin and juillet.
}
DAY_AND_MONTH = re.compile(r"\d\d?[-/.]\d\d?|\d\d?[- ][A-Za-z]{3,9}")
_ARABIC_WORDS = re.compile(r"[\u0621-\u064a]{2,}(?: ال[\u0621-\u064a]+)?")
_ARABIC_ASIDES = re.compile(  # Weekdays, and the words for "day", "dated" and "at".
    r"\b(يوم|ال(سبت|[اأ]حد|[اإ]ثنين|ثلاثاء|[اأ]ربعاء|خميس|جمع[ةه]|موافق|ساع[ةه]))\b,?"
)
_WEEKDAY = re.compile(r"\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b[.,]?")
_DATE = re.compile(
    r"(\d{1,4}|[a-z]+)(?:st|nd|rd|th|er)?[-/., ]+(?:de )?(\d{1,2}|[a-z]+)(?:st|nd|rd|th)?"
    r"[-/., ]+(?:de )?(\d{1,4})(?:(?:[t:_]|[,.;]? (?:[-/@] |at |a (?:las )?)?)\(?(.+?)\)?)?"
)
_CLOCK_FIRST = re.compile(
    r"(\d\d?:[\d:]+(?: ?[ap]m| [صم])?|\d\d:?\d\d ?hrs?\.?),? (?:on |of )?\(?(.+[-/. ].+?)\)?"
)
_UNPARTED = (  # 201903140800, 20190314 08:00 and 14mar2019
    (re.compile(r"^((?:19|20)\d\d)(\d\d)(\d\d)(\d{4}|\d{6})$"), r"\1-\2-\3 \4"),
    (re.compile(r"^(\d{4})(\d\d)(\d\d)(?=$|[t ])"), r"\1-\2-\3"),
    (re.compile(r"^(\d\d?)([a-z]{3})(?=\d\d)"), r"\1-\2-"),
)
_UNACCENTED = str.maketrans("àéû", "aeu")
_CLOCK = re.compile(
    r"(\d{1,2})(?:(?:[:.;h]| [:h] )?(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?"
    r" ?(?:([ap])\.? ?m\.?|([صم])|hrs?\.?|hours|h)?"
)
_LEADING_PAIR = re.compile(
    r"^(?:\d\d?:[\d:]+ |\d{4} ?[hH])?\D*(?!\d\d-\d\d-\d\d\b)(\d\d?)[-/\\. ]+(\d\d?)[-/\\. ]"
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?)?")
_ZONE = re.compile(r":\d\d(\.\d+)? ?(z|utc|gmt|[+-]\d\d:?(\d\d)?)$")
END_OF_TIME = datetime(2200, 1, 1)
"""No cell may hold this moment, or a later one."""
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)


class AmbiguousDate(ValueError):
    """The date is valid with the day first and with the month first."""


def month_number(name: str) -> int | None:
    return MONTH_NUMBERS.get(folded(name))


def parse_moment(raw: Raw, order: DateOrder | None = None) -> datetime:
    """A date with its time of day; midnight where it has none."""
    if isinstance(raw, datetime):
        moment = raw.replace(tzinfo=None)
    elif isinstance(raw, date):
        moment = datetime.combine(raw, time())
    else:
        moment = _parse_text(as_text(raw), order)
    if not 1900 < moment.year < END_OF_TIME.year:
        raise ValueError(Message("'{raw}' is not a date of our time.", raw=as_text(raw)))
    if moment.microsecond:  # Spreadsheets keep days as floats, so 08:00 may arrive as 07:59:59.999.
        moment = (moment + timedelta(milliseconds=500)).replace(microsecond=0)
    return moment


def parse_clock(raw: Raw) -> timedelta:
    """A time of day, as the time since midnight. `24:00` is the day's end."""
    if isinstance(raw, time):
        raw = timedelta(0, raw.second, raw.microsecond, minutes=raw.minute, hours=raw.hour)
    if isinstance(raw, timedelta):
        since_midnight = timedelta(seconds=round(raw.total_seconds()))
    else:
        since_midnight = _parse_clock_text(as_text(raw))
    if not timedelta() <= since_midnight <= timedelta(days=1):
        raise ValueError(Message("'{raw}' is not a time of day.", raw=as_text(raw)))
    return since_midnight


def date_orders_shown(cells: Iterable[Raw]) -> dict[DateOrder, str]:
    """Each order that some cell can only be read in, with the first such cell."""
    shown: dict[DateOrder, str] = {}
    for cell in cells:
        if isinstance(cell, str) and (pair := _LEADING_PAIR.search(cell)):
            first = int(pair[1])
            second = int(pair[2])
            if second <= 12 < first <= 31:
                shown.setdefault("dmy", cell)
            elif first <= 12 < second <= 31:
                shown.setdefault("mdy", cell)
    return shown


def _parse_text(original: str, order: DateOrder | None) -> datetime:
    if _ISO.fullmatch(original):
        with suppress(ValueError):
            return datetime.fromisoformat(original)
    text = _WEEKDAY.sub("", ascii_digits(original).lower().translate(_UNACCENTED)).strip()
    text = " ".join(_ARABIC_WORDS.sub(_in_english, _ARABIC_ASIDES.sub("", text)).split())
    text = text.replace("\\", "/")  # The slash that is nearest to hand on an Arabic keyboard.
    if clock_first := _CLOCK_FIRST.fullmatch(text):
        text = f"{clock_first[2]} {clock_first[1]}"
    if re.fullmatch(r"[2-7]\d{4}([.,]\d+)?", text):  # A date cell that lost its format.
        return _EXCEL_DAY_ZERO + timedelta(days=float(text.replace(",", ".")))
    if _ZONE.search(text):
        raise ValueError(
            Message(
                "'{original}' has a time zone. Give local times without one.", original=original
            )
        )
    found = _DATE.fullmatch(text) or _DATE.fullmatch(_parted(text))
    try:
        if not found:
            raise ValueError
        day = datetime(*_year_month_day(found[1], found[2], found[3], order, "-" in text[:3]))
        # After a date, 08.30.00 and 083000 can only be times.
        clock = found[4] and re.sub(r"^(\d\d)(\.?)(\d\d)\2(\d\d)\b", r"\1:\3:\4", found[4])
        return day + parse_clock(clock) if clock else day
    except AmbiguousDate:
        raise AmbiguousDate(
            Message(
                "'{original}' reads in more than one order. Write it as 2024-12-31.",
                original=original,
            )
        ) from None
    except (ValueError, KeyError, OverflowError):
        raise ValueError(
            Message("'{original}' is not a valid date and time.", original=original)
        ) from None


def _parted(text: str) -> str:
    for pattern, parted in _UNPARTED:
        text = pattern.sub(parted, text)
    return text


def _in_english(word: re.Match[str]) -> str:
    if number := month_number(word[0]):
        return _MONTH_NAMES[0].split()[number - 1]
    return {"صباحا": "am", "مساء": "pm"}.get(folded(word[0]), word[0])


def _year_month_day(
    a: str, b: str, c: str, order: DateOrder | None, dashed: bool
) -> tuple[int, int, int]:
    if len(a) == 4 and a.isdigit():
        return int(a), int(b) if b.isdigit() else MONTH_NUMBERS[b], int(c)
    if len(c) not in (2, 4):
        raise ValueError
    if len(c) == 2 and a.isdigit() and b.isdigit() and order is None and dashed:
        raise AmbiguousDate  # 19-03-14 may have its year first.
    year = int(c) if len(c) == 4 else int(c) + (2000 if int(c) < 69 else 1900)
    if not a.isdigit():
        return year, MONTH_NUMBERS[a], int(b)
    if not b.isdigit():
        return year, MONTH_NUMBERS[b], int(a)
    first = int(a)
    second = int(b)
    if order is None and first != second and max(first, second) <= 12:
        raise AmbiguousDate
    month_first = order == "mdy" or (order is None and second > 12)
    return (year, first, second) if month_first else (year, second, first)


def _parse_clock_text(original: str) -> timedelta:
    found = _CLOCK.fullmatch(_ARABIC_WORDS.sub(_in_english, ascii_digits(original).lower()))
    half_day = found and (found[4] or found[5])
    if found and (found[2] or half_day):
        hour = int(found[1])
        minute = int(found[2] or 0)
        second = round(float((found[3] or "0").replace(",", ".")))
        if minute < 60 and second <= 60 and not (half_day and hour > 12):
            if half_day:
                hour = hour % 12 + (12 if half_day in "pم" else 0)
            return timedelta(hours=hour, minutes=minute, seconds=second)
    raise ValueError(
        Message("'{original}' is not a time of day. Write it as 14:30.", original=original)
    )
