"""Undoing a table's shorthand: ditto marks, AM and PM apart, time zones, years written first."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import pairwise, product

from relengine.formats.sheet import is_blank
from relengine.model.text import Raw, as_text, ascii_digits
from relengine.model.times import date_orders_shown, month_number, parse_moment
from relengine.sheets.logs.contents import LogColumn, sort_of
from relengine.sheets.logs.durations import units_in
from relengine.sheets.vocabulary import marks_for, means, mentions, phrase, rank_as, zone_offsets_h
from relresources.messages import Message

# A bare minus may begin an end, as in 08:00-10:30, so it counts only after seconds or a T.
_ZONED = re.compile(
    r"(?P<time>.*?\d:\d\d(?:\.\d+)?(?: ?[AP]M)?) ?\(?(?P<name>[A-Z]{1,4})?"
    r"(?P<offset>(?:\+|(?<=[A-Z])-|(?<=:\d\d:\d\d)-|(?<=T\d\d:\d\d)-|(?<=\.\d{3})-)"
    r"[01]?\d(?::?[034][05])?)?\)?"
)
_SHORT_DATE = re.compile(r"(\d\d)([-/.])(\d\d)\2(\d\d)(?=$|[ T])")
_WORDED_DAY = re.compile(r"(?:([A-Za-z]{3,9})\.? )?(\d\d?)(?:st|nd|rd|th)?")
_UNIX_STAMP = re.compile(r"(1[0-8]\d{8})(?:\d{3})?")
_UNIX_TEXT = re.compile(r"\w{3} (\w{3} +\d\d?) (\d\d:\d\d:\d\d)(?: [A-Z]{3,4})? (\d{4})")
_ON_DAY_ZERO = re.compile(r"(?:1899-12-3[01]|1900-01-01)[ T](\d\d:\d\d:\d\d)")
_LEAST_DATES = 5


def respelled(columns: list[LogColumn], notes: list[str]) -> list[LogColumn]:
    columns = [
        _in_figures(_with_plain_days(_from_programs(_without_dittos(column)))) for column in columns
    ]
    columns = _with_bare_clocks(_with_units(_with_half_days(columns)))
    return _with_years_first(_without_zones(columns, notes), notes)


def _without_dittos(column: LogColumn) -> LogColumn:
    marks = marks_for("ditto")
    if marks.isdisjoint(column.cells):
        return column
    cells: list[Raw] = []
    above: Raw = None
    for cell in column.cells:
        cells.append(above if cell in marks else cell)
        above = above if is_blank(cells[-1]) else cells[-1]
    return replace(column, cells=cells)


def _from_programs(column: LogColumn) -> LogColumn:
    """Seconds since 1970, `Thu Mar 14 08:00:00 2019`, and a time on a day that stands for none."""
    if not (column.side or mentions(column.title, "time") or mentions(column.title, "date")):
        return column

    def moment(cell: Raw) -> Raw:
        if stamp := _UNIX_STAMP.fullmatch(text := as_text(cell)):
            return datetime(1970, 1, 1) + timedelta(seconds=int(stamp[1]))
        if clock := _ON_DAY_ZERO.fullmatch(text):
            return clock[1]
        return _UNIX_TEXT.sub(r"\1 \3 \2", text) if _UNIX_TEXT.fullmatch(text) else cell

    is_so = column.sort != "span" and column.share(lambda text: moment(text) != text) > 0.8
    return replace(column, cells=list(map(moment, column.cells))) if is_so else column


def _with_plain_days(column: LogColumn) -> LogColumn:
    """`4th` is 4, and `Jan 4` is `4 Jan`."""

    def plain(cell: Raw) -> Raw:
        found = _WORDED_DAY.fullmatch(as_text(cell))
        if not found or (found[1] and not month_number(found[1])):
            return cell
        return f"{found[2]} {found[1] or ''}".strip()

    is_of_days = mentions(column.title, "date") or mentions(column.title, "day")
    if is_of_days and column.sort == "text":
        return replace(column, cells=list(map(plain, column.cells)))
    return column


def _in_figures(column: LogColumn) -> LogColumn:
    """`midnight` and `noon` among times, and a dash for an end on the same day."""
    if not column.side or not column.sorts["text"]:
        return column
    is_end = column.side == "end"
    words = {cell for cell in set(column.cells) if isinstance(cell, str)}
    figures: dict[Raw, Raw] = {}
    if column.sorts["clock"]:
        figures |= {w: "24:00" if is_end else "00:00" for w in words if means(w, "midnight")}
        figures |= {w: "12:00" for w in words if means(w, "noon")}
    elif is_end and column.sorts["moment"] and mentions(column.title, "date"):
        figures |= {w: None for w in words if w.strip() in marks_for("dash")}
    return replace(column, cells=[figures.get(cell, cell) for cell in column.cells])


def _with_half_days(columns: list[LogColumn]) -> list[LogColumn]:
    """A column of AM and PM belongs to the times before it."""

    def joined(clock: Raw, half: Raw) -> Raw:
        if is_blank(clock) or is_blank(half):
            return clock
        if isinstance(clock, time) and clock.hour > 12:
            return clock
        if isinstance(clock, float) and clock % 1:
            return f"{clock:.2f} {half}"
        return f"{as_text(clock)} {half}"

    found = list(columns)
    for at, halves in enumerate(columns[1:]):
        if halves.sort == "text" and halves.share(lambda text: means(text, "half_day")) > 0.9:
            found[at] = replace(found[at], cells=list(map(joined, found[at].cells, halves.cells)))
    return found


def _with_units(columns: list[LogColumn]) -> list[LogColumn]:
    """A column of `h` and `min` belongs to the durations before it."""
    found = list(columns)
    for at, (amounts, units) in enumerate(pairwise(columns)):
        if rank_as(amounts.title, "duration") is None or amounts.sort != "number":
            continue
        if units.share(lambda text: text.isalpha() and units_in(text)) > 0.9:
            pairs = zip(map(as_text, amounts.cells), map(as_text, units.cells), strict=True)
            found[at] = replace(amounts, cells=[a and f"{a} {unit}" for a, unit in pairs])
    return found


def _with_bare_clocks(columns: list[LogColumn]) -> list[LogColumn]:
    """`Date out` gives only the date and `Time out` only the time, where either holds both."""
    found = list(columns)
    dated = [c for c in columns if c.part == "moment" and not mentions(c.title, "time")]
    timed = [c for c in columns if mentions(c.title, "time") and not mentions(c.title, "date")]
    for dates, times in product(dated, timed):
        if _is_date_of(dates, times) and (times.has_times or (dates.has_times and times.part)):
            found[dates.position] = replace(dates, given_part="date")
            found[times.position] = replace(times, given_part="clock") if times.has_times else times
    return found


def _is_date_of(dates: LogColumn, times: LogColumn) -> bool:
    """`Date out` is that of `Time out`."""
    words = set(phrase(dates.title).split()) - mentions(dates.title, "date")
    # A bare `Date` beside whole time stamps may be a shift's day.
    is_own = bool(dates.side or times.sorts["clock"])
    return is_own and words == set(phrase(times.title).split()) - mentions(times.title, "time")


def _without_zones(columns: list[LogColumn], notes: list[str]) -> list[LogColumn]:
    """Times in one zone stand as written. Several zones are all brought to the westernmost."""
    zoned = [column for column in columns if 2 * column.share(_zone_of) > 1]
    zones = {cell: zone for c in zoned for cell in set(c.cells) if (zone := _zone_of(cell))}
    if not zones:
        return columns
    offsets_h = {offset_h for _, offset_h in zones.values()}
    west_h = min(offsets_h)
    if len(offsets_h) > 1:
        notes.append(
            Message(
                "Its times are in several zones. All are taken to UTC{west_h:+g}.", west_h=west_h
            )
        )

    def local(cell: Raw) -> Raw:
        if cell not in zones:
            return cell
        text, offset_h = zones[cell]
        if offset_h == west_h:
            return text
        readings = set()
        for order in orders:
            with suppress(ValueError):
                readings.add(parse_moment(text, order) - timedelta(hours=offset_h - west_h))
        return readings.pop() if len(readings) == 1 else cell  # Its row will be set aside.

    orders = list(date_orders_shown(text for text, _ in zones.values())) or ["dmy", "mdy"]
    return [replace(c, cells=list(map(local, c.cells))) if c in zoned else c for c in columns]


def _zone_of(cell: Raw) -> tuple[str, float] | None:
    """The time without its zone, and the zone's hours ahead of UTC."""
    if not isinstance(cell, str) or ":" not in cell or len(cell) > 60:
        return None
    found = _ZONED.fullmatch(cell.strip())
    if not found or (found["name"] or "UTC") not in zone_offsets_h():
        return None
    if offset := found["offset"]:
        digits = offset[1:].replace(":", "")
        hours, minutes = (digits, "0") if len(digits) < 3 else (digits[:-2], digits[-2:])
        offset_h = (int(hours) + int(minutes) / 60) * (-1 if offset[0] == "-" else 1)
        return (found["time"], offset_h) if sort_of(found["time"]) == "moment" else None
    return (found["time"], zone_offsets_h()[found["name"]]) if found["name"] else None


def _with_years_first(columns: list[LogColumn], notes: list[str]) -> list[LogColumn]:
    """19/03/14 has its year first if the other reading would scatter the log over decades."""

    def short(cell: Raw) -> re.Match[str] | None:
        return _SHORT_DATE.match(ascii_digits(cell)) if isinstance(cell, str) else None

    dated = [column for column in columns if 2 * column.share(short) > 1]
    dates = {found.group(1, 3, 4) for c in dated for text in c.texts if (found := short(text))}
    try:
        days = [date(2000 + int(year), int(month), int(day)) for year, month, day in dates]
    except ValueError:
        return columns
    if len(days) < _LEAST_DATES:
        return columns
    first, last = ([getattr(day, part) for day in days] for part in ("year", "day"))
    if 3 * (max(first) - min(first) + 1) > max(last) - min(last) or len(set(last)) < _LEAST_DATES:
        return columns
    notes.append("Its dates are taken to have the year first, as 19/03/14 for 14 March 2019.")
    return [
        replace(c, cells=[f"20{as_text(cell)}" if short(cell) else cell for cell in c.cells])
        if c in dated
        else c
        for c in columns
    ]
