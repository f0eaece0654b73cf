"""Putting dates and times together from however many columns hold them. All are in seconds."""

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import chain, compress, repeat
from operator import is_, itemgetter, sub
from typing import Any, Literal, cast

import numpy as np

from relengine.arrays import Flags, Floats
from relengine.formats.sheet import is_blank
from relengine.model.numbers import parse_number
from relengine.model.text import Raw, as_text, ascii_digits
from relengine.model.times import (
    DAY_AND_MONTH,
    END_OF_TIME,
    AmbiguousDate,
    DateOrder,
    date_orders_shown,
    month_number,
    parse_clock,
    parse_moment,
)
from relengine.sheets.cells import (
    DAY_S,
    EPOCH,
    Faults,
    Memo,
    blame,
    blocks_of,
    carried_down,
    read_floats,
    seconds_of,
)
from relengine.sheets.logs.contents import DAYS_LATER, OFF_SHEET, LogColumn, Part, sort_of
from relengine.sheets.logs.layout import part_in
from relengine.sheets.logs.recipe import TIME_STYLES, Recipe, TimeStyle
from relengine.sheets.rivals import Option, Question, date_order_of, options_for
from relengine.sheets.vocabulary import means
from relresources.messages import Message

_LEAST_SWAPPED = 8
_DAY_OR_MONTH_FIRST = re.compile(r"\D*\d\d?\D|\d{4} ?[hH]")
_PLAIN_DATE = re.compile(r"\d{1,4}[-/.](\d\d?|[A-Za-z]{3})[-/.]\d{1,4}")
_PLAIN_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)?( [AP]M| [ap]m| [صم])?")
_MINUTES = re.compile(r"\d:\d\d(:\d\d)?")
ClockStyle = TimeStyle | Literal["hhmm", "fraction"]


@dataclass(frozen=True)
class Styles:
    """Decided once for a whole file."""

    date_order: DateOrder | None
    clock: ClockStyle
    is_swapped: bool
    """Excel took the day for the month wherever it could, and left the other dates as text."""
    chosen: TimeStyle | None
    """The user's own answer about 14.30."""


def styles_of(timed: list[LogColumn], recipe: Recipe) -> Styles:
    dated = [c for c in timed if part_in(c) in ("moment", "day and month")]
    clocks = {cell for c in timed if part_in(c) == "clock" for cell in c.cells}
    texts = _one_a_day(chain.from_iterable(c.cells for c in dated))
    texts += sorted(cell for cell in clocks if isinstance(cell, str) and sort_of(cell) == "moment")
    dates: dict[str, Raw] = {
        f"{text}/2000" if DAY_AND_MONTH.fullmatch(ascii_digits(text)) else text: text
        for text in texts
        if _DAY_OR_MONTH_FIRST.match(text)
    }
    order = recipe.date_order or date_order_of(dates, parse_moment, recipe.usual_date_order)
    true_dates = (
        [cell for c in dated for cell in c.cells if isinstance(cell, date)] if dates else []
    )
    is_swapped = (
        len({(d.day, d.month) for d in true_dates}) >= _LEAST_SWAPPED
        and all(d.day <= 12 for d in true_dates)
        and bool(date_orders_shown(dates))
        and not any(map(_reads_both_ways, dates))
    )
    return Styles(order, _clock_style(clocks, recipe.time_style), is_swapped, recipe.time_style)


def _one_a_day(cells: Iterable[Raw]) -> list[str]:
    """Of texts that differ only in their minutes, the first shows the date order as well as all."""
    firsts: dict[str, str] = {}
    for block in blocks_of(cells):
        texts = (cell for cell in block if isinstance(cell, str))
        for text in filter(_DAY_OR_MONTH_FIRST.match, texts):
            firsts.setdefault(_MINUTES.sub(":", text), text)
    return list(firsts.values())


def read_moments(
    columns: list[LogColumn], of_start: list[LogColumn], styles: Styles, faults: Faults
) -> tuple[Floats, bool]:
    """The moments, NaN where a row has none; and whether they have no dates but the start's.

    For an end, `of_start` are the start's columns. A start's blank date is the one above it.
    """
    parts = {part_in(column): column for column in columns}
    clock = parts.pop("clock", None)
    minute = parts.pop("minute", None)
    shared = {part_in(c): c for c in of_start if part_in(c) not in ("clock", "minute")}
    has_own_day = bool(parts.keys() & {"moment", "day and month", "day"})
    if of_start and has_own_day and "moment" not in parts:  # Its month and year are the start's.
        began = [None if s != s else as_moment(s) for s in _dates(shared, styles, {}).tolist()]
        for part in ("year", "month"):
            cells = [moment and getattr(moment, part) for moment in began]
            parts.setdefault(part, LogColumn(OFF_SHEET, part, cells))
    days = _dates(parts if has_own_day else shared | parts, styles, faults)
    if clock is None:
        return days, False
    times = read_floats(clock.cells, lambda cell: _clock_s(cell, styles.clock), faults)
    if minute:
        times += 60 * np.nan_to_num(read_floats(minute.cells, parse_number, faults))
    if has_own_day or not of_start:  # A row may have its time in the cell of its date.
        times = np.where(np.isnan(times) & (days % DAY_S > 0), days % DAY_S, times)
    if of_start and has_own_day:
        blame(faults, ~np.isnan(days) & np.isnan(times), "Its end has a date but no time of day.")
        start_days = _dates(shared, styles, {})
        days = np.where(np.isnan(days), carried_down(start_days, np.isnan(start_days)), days)
    else:
        is_blank_date = np.isnan(days)
        is_blank_date[list(faults)] = False
        days = carried_down(days, is_blank_date)
    if of_start and not has_own_day:  # An end on a later day may bring its date with it.
        dated = [cell if sort_of(cell) == "moment" else None for cell in clock.cells]
        own = read_floats(dated, lambda cell: _moment_s(cell, styles), faults)
        return np.where(np.isnan(own), days // DAY_S * DAY_S + times, np.nan_to_num(own)), True
    return days // DAY_S * DAY_S + times, False


def as_moment(seconds: float) -> datetime:
    return EPOCH + timedelta(seconds=seconds)


def moment_text(seconds: float) -> str:
    return as_text(as_moment(seconds))


def _dates(parts: dict[Part, LogColumn], styles: Styles, faults: Faults) -> Floats:
    if "moment" in parts and ("year" not in parts or "day" in parts):
        return _moments_s(parts["moment"].cells, styles, faults)
    if not parts:
        raise Question("No column holds the date. Say which one does, under the start.")
    filled = {
        part: _filled_down(c.cells) if part in ("year", "month") else c.cells
        for part, c in parts.items()
    }
    day_cells = next(
        (filled[part] for part in ("day", "day and month", "moment") if part in filled), None
    )
    if day_cells is None:
        raise Question("No column holds the day of the month. Say which one does, under the start.")
    for needed in (
        ("month", "year") if "day" in parts and "day and month" not in parts else ("year",)
    ):
        if needed not in parts:
            this_year = date.today().year
            likely = range(1, 13) if needed == "month" else range(this_year, this_year - 6, -1)
            raise Question(
                Message(
                    "Its dates have no {needed}, and no column, title or sheet's name gives just "
                    "one. Which is it?",
                    needed=needed,
                ),
                (Option(str(number), {"answers": {needed: str(number)}}) for number in likely),
            )
    rows = zip(day_cells, filled.get("month", repeat(None)), filled["year"], strict=False)
    keys: list[Any] = [
        None if is_blank(day) else (day, month, of_year) for day, month, of_year in rows
    ]
    return read_floats(keys, lambda key: _assembled_s(cast(Any, key), styles), faults)


def _filled_down(cells: Sequence[Raw]) -> list[Raw]:
    filled = list(cells)
    for row in range(1, len(filled)):
        filled[row] = filled[row - 1] if is_blank(filled[row]) else filled[row]
    return filled


def _moments_s(cells: Sequence[Raw], styles: Styles, faults: Faults) -> Floats:
    """The usual spellings are taken together, and the other cells one by one."""
    seconds = np.empty(len(cells))
    day_s = Memo(lambda text: _plain_day_s(text, styles.date_order))
    clock_s = Memo(_plain_clock_s)
    first = 0
    for block in blocks_of(cells):
        found = seconds[first : first + len(block)]
        found[:] = np.nan if styles.is_swapped else _true_dates_s(block)
        is_text, texts = _of_type(str, block)
        halves = list(map(str.partition, texts, repeat(" ")))
        found[is_text] = day_s.of(map(itemgetter(0), halves), float)
        found[is_text] += clock_s.of(map(itemgetter(2), halves), float)
        for memo in (day_s, clock_s):
            if len(memo) > DAY_S:  # The cells are spelled otherwise, and seldom come again.
                memo.clear()
        rows = np.flatnonzero(np.isnan(found)).tolist()
        unread: Faults = {}
        found[rows] = read_floats([block[r] for r in rows], lambda c: _moment_s(c, styles), unread)
        for at, reason in unread.items():
            faults.setdefault(first + rows[at], reason)
        first += len(block)
    return seconds


def _of_type(wanted: type, cells: list[Raw]) -> tuple[Flags, list[Any]]:
    flags = bytes(map(is_, map(type, cells), repeat(wanted)))
    return np.frombuffer(flags, bool), list(compress(cells, flags))


def _true_dates_s(cells: list[Raw]) -> Floats:
    """A workbook's own dates with times, if they are of our time. NaN for any other cell."""
    seconds = np.full(len(cells), np.nan)
    is_date, dates = _of_type(datetime, cells)
    since = map(sub, dates, repeat(EPOCH))
    seconds[is_date] = np.fromiter(map(timedelta.total_seconds, since), float, len(dates))
    is_ours = (seconds >= seconds_of(datetime(1901, 1, 1))) & (seconds < seconds_of(END_OF_TIME))
    return np.where(is_ours, seconds.round(), np.nan)


def _plain_day_s(text: str, order: DateOrder | None) -> float:
    with suppress(ValueError):
        if _PLAIN_DATE.fullmatch(text):
            return seconds_of(parse_moment(text, order))
    return np.nan


def _plain_clock_s(text: str) -> float:
    """Not 24:00, which may lie past the end of our time."""
    with suppress(ValueError):
        if _PLAIN_CLOCK.fullmatch(text) and (seconds := parse_clock(text).total_seconds()) < DAY_S:
            return seconds
    return np.nan


def _moment_s(cell: Raw, styles: Styles) -> float:
    if type(cell) is datetime and 1900 < cell.year < 2200 and not styles.is_swapped:
        return round((cell - EPOCH).total_seconds())
    if isinstance(cell, str) and not cell[:1].isdigit() and _gives_no_date(cell):
        return np.nan
    moment = parse_moment(cell, styles.date_order)
    if styles.is_swapped and isinstance(cell, date):
        moment = moment.replace(day=moment.month, month=moment.day)
    return seconds_of(moment)


def _gives_no_date(text: str) -> bool:
    return means(text, "still_out") or means(text, "same_day")


def _assembled_s(parts: tuple[Raw, Raw, Raw], styles: Styles) -> float:
    day = parts[0]
    day_text, month_text, year_text = (ascii_digits(as_text(part)) for part in parts)
    if isinstance(day, date):  # Excel gave `4/1` the year in which it was typed.
        return _moment_s(f"{year_text}-{day.month}-{day.day}", styles)
    if sort_of(day) == "moment":
        return _moment_s(day, styles)
    if DAY_AND_MONTH.fullmatch(day_text):
        return _moment_s(f"{day_text}/{year_text}", styles)
    spelled = f"{day_text}/{month_number(month_text) or month_text}/{year_text:0>2}"
    return seconds_of(parse_moment(spelled, "dmy"))


def _reads_both_ways(text: str) -> bool:
    try:
        parse_moment(text)
    except ValueError as error:
        return isinstance(error, AmbiguousDate)
    return False


def _any_order(cell: Raw) -> DateOrder:
    return next(iter(date_orders_shown([cell])), "dmy")


def _clock_style(cells: Collection[Raw], chosen: TimeStyle | None) -> ClockStyle:
    """For times written as numbers: 1430, 14.30, 14.5 hours, or 0.604 of a day."""
    numbers = [
        _as_number(cell) for cell in cells if not is_blank(cell) and sort_of(cell) == "number"
    ]
    hundredths = [round(100 * (number % 1), 6) for number in numbers]
    if sum(number > 24 for number in numbers) * 4 > len(numbers) and not any(hundredths):
        return "hhmm"
    if numbers and max(numbers) <= 1 and not all(part.is_integer() for part in hundredths):
        return "fraction"
    if chosen or sum(part >= 60 or not part.is_integer() for part in hundredths) * 10 > len(
        numbers
    ):
        return chosen or "decimal"
    texts = [ascii_digits(cell) for cell in cells if isinstance(cell, str)]
    if any(hundredths) and all(part in (0, 25, 50, 75) for part in hundredths):
        example = next(number for number in numbers if number % 1)
        if not any(re.fullmatch(r"\d+[.,][1-5]0", text) for text in texts) or 25 in hundredths:
            raise Question(
                Message(
                    "Is the time {example:g} hours and minutes, or decimal hours?", example=example
                ),
                options_for("time_style", TIME_STYLES),
            )
    return "hh.mm" if any(hundredths) or max(numbers, default=0) <= 24 else "hhmm"


def _as_number(cell: Raw) -> float:
    return parse_number(ascii_digits(as_text(cell)).replace(",", "."), ".")


def _clock_s(cell: Raw, style: ClockStyle) -> float:
    if isinstance(cell, str) and means(cell, "still_out"):
        return np.nan
    if isinstance(cell, date):  # 24:00 in a cell formatted h:mm comes as the first day of 1900.
        is_day_end = cell in (
            date(1900, 1, 1),
            datetime(1900, 1, 1),
            date(1904, 1, 2),
            datetime(1904, 1, 2),
        )
        clock = cell.time() if isinstance(cell, datetime) else time()
        return DAY_S if is_day_end else parse_clock(clock).total_seconds()
    if sort_of(cell) == "moment":
        return parse_clock(parse_moment(cell, _any_order(cell)).time()).total_seconds()
    if later := DAYS_LATER.fullmatch(as_text(cell)):
        return parse_clock(later[1]).total_seconds() + DAY_S * int(later[2])
    if sort_of(cell) != "number":
        return parse_clock(cell).total_seconds()
    number = _as_number(cell)
    hours, minutes = {
        "hhmm": divmod(number, 100),
        "hh.mm": (number // 1, round(100 * (number % 1), 6)),
        "decimal": (number, 0),
        "fraction": (24 * number, 0),
    }[style]
    seconds = round(3600 * hours + 60 * minutes)
    if minutes >= 60 or minutes % 1 or not 0 <= seconds <= DAY_S:
        raise ValueError(Message("'{cell}' is not a time of day.", cell=as_text(cell)))
    return seconds
