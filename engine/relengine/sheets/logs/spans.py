"""Each row's start and end, in seconds, from its times, its state or its duration."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from relengine.arrays import Flags, Floats
from relengine.model.text import as_text
from relengine.sheets.cells import DAY_S, HOUR_S, Faults, blame, mapped, read_floats
from relengine.sheets.logs.contents import LogColumn
from relengine.sheets.logs.durations import SECONDS, duration_s, numbers_in, units_in
from relengine.sheets.logs.kinds import is_nothing, is_state_column, state_in
from relengine.sheets.logs.layout import LogLayout, part_in, quoted
from relengine.sheets.logs.moments import Styles, as_moment, read_moments
from relengine.sheets.logs.recipe import TIME_STYLES, options_on
from relengine.sheets.rivals import Question, options_for
from relengine.sheets.vocabulary import means
from relengine.words import counted
from relresources.messages import Message

Roles = dict[str, list[LogColumn]]
_ROUNDING_S = HOUR_S + 60  # A duration may be in whole hours, or allow for summer time.
_LEAST_TELLING = 10  # So many decimal fractions all lie below .60 by chance in under 1 % of logs.


@dataclass(eq=False)
class Spans:
    """One reading of a table's times. NaN where a row has no start, end or duration."""

    roles: Roles
    start: Floats
    end: Floats
    stated_s: Floats
    is_misfit: Flags
    """Its duration is not its end less its start."""
    is_overnight: Flags
    """It has one date, and an end that is earlier in the day than its start."""
    ends_lack_dates: bool = False
    is_by_state: bool = False
    faults: Faults = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @property
    def has_ends(self) -> bool:
        return bool(self.roles["end"] or self.roles["duration"] or self.is_by_state)

    @property
    def is_turned_back(self) -> Flags:
        """It ends just before it starts, at an hour when clocks are put back."""
        is_night = (self.start + HOUR_S) % DAY_S < 5 * HOUR_S
        return is_night & (self.end < self.start) & (self.end > self.start - HOUR_S)


def read_spans(layout: LogLayout, roles: Roles, styles: Styles) -> Spans:
    count = len(layout.numbers)
    spans = Spans(
        roles,
        start=np.full(count, np.nan),
        end=np.full(count, np.nan),
        stated_s=np.full(count, np.nan),
        is_misfit=np.zeros(count, bool),
        is_overnight=np.zeros(count, bool),
    )
    if roles["start"]:
        spans.start, _ = read_moments(roles["start"], [], styles, spans.faults)
    if roles["end"]:
        spans.end, spans.ends_lack_dates = read_moments(
            roles["end"], roles["start"], styles, spans.faults
        )
        _past_the_turn(spans)
    status = layout.roles.get("status", [])[:1]
    if roles["duration"]:
        _use_durations(layout, spans, styles)
    elif not roles["end"] and any(map(is_state_column, status)):
        _by_state(status[0], spans)
    if spans.ends_lack_dates:
        _past_midnight(spans)
    return spans


def _by_state(column: LogColumn, spans: Spans) -> None:
    states = mapped(column.cells, lambda cell: state_in(as_text(cell), column.title))
    blame(
        spans.faults,
        (states == "") & ~np.isnan(spans.start),
        lambda row: Message(
            "Its state, '{cell}', is neither out nor in.", cell=as_text(column.cells[row])
        ),
    )
    spans.is_by_state = True
    spans.end = np.where(states == "in", spans.start, np.nan)
    spans.start = np.where(states == "in", np.nan, spans.start)


def _past_the_turn(spans: Spans) -> None:
    """An end with no year of its own, as in 31/12 to 6/1; or no month, as in 30 to 2."""
    parts = set(map(part_in, spans.roles["end"]))
    if parts & {"moment", "year"} or not parts & {"day", "day and month"}:
        return
    months, turn = (12, "year") if parts & {"month", "day and month"} else (1, "month")
    moved = 0
    for row in np.flatnonzero(spans.end < spans.start).tolist():
        first = as_moment(spans.end[row]).replace(day=1)
        years, month = divmod(first.month - 1 + months, 12)
        later_s = (first.replace(year=first.year + years, month=month + 1) - first).total_seconds()
        if spans.start[row] - spans.end[row] > later_s / 2:  # A longer one is more likely a slip.
            spans.end[row] += later_s
            moved += 1
    if moved:
        spans.notes.append(
            Message(
                "{rows} taken to end in the next {period}.", rows=counted(moved, "row"), period=turn
            )
        )


def _past_midnight(spans: Spans) -> None:
    start = spans.start
    end = spans.end
    # An end with its own date lies on another day than the start, and is not moved.
    overnight = (end < start) & (end >= start // DAY_S * DAY_S) & ~spans.is_turned_back
    # 00:00 to 00:00 is a whole day, where it meets a row of the day before or after.
    is_midnight = (end == start) & (start % DAY_S == 0)
    if is_midnight.any():
        goes_on = np.isin(start, end + DAY_S * (overnight | is_midnight))
        overnight |= is_midnight & (goes_on | np.isin(start + DAY_S, start))
    if overnight.any():
        spans.notes.append(
            Message(
                "{rows} with an end before the start, and one date: taken to end the next day.",
                rows=counted(int(overnight.sum()), "row"),
            )
        )
    spans.is_overnight = overnight
    spans.end = end + DAY_S * overnight


def is_dates_alone(moments: Floats) -> bool:
    return not (moments % DAY_S > 0).any() and not np.isnan(moments).all()


def _use_durations(layout: LogLayout, spans: Spans, styles: Styles) -> None:
    """A duration gives what the times lack: an end, a start, an end's day or a time of day."""
    columns = spans.roles["duration"]
    start = spans.start
    end = spans.end
    has_clock = "clock" in map(part_in, spans.roles["start"])
    is_alone = np.isnan(end - start).all()
    unread: Faults = {}
    stated_s = _durations(layout, columns, styles if is_alone else None, unread)
    is_needed = np.isnan(end - start) | spans.ends_lack_dates
    spans.faults = {row: why for row, why in unread.items() if is_needed[row]} | spans.faults
    if columns[0].sort == "number" and not any(units_in(column.title) for column in columns):
        stated_s = stated_s / HOUR_S * _unit_s(layout, spans, stated_s / HOUR_S)
    stated_s = spans.stated_s = stated_s.round()
    if spans.ends_lack_dates and is_dates_alone(start) and not has_clock:
        start = start + np.nan_to_num((end - stated_s) % DAY_S)
    if spans.ends_lack_dates:  # The clock gives the minute, and the rounded duration the day.
        end = end + DAY_S * np.nan_to_num(np.round((start + stated_s - end) / DAY_S))
    elif is_dates_alone(start) and not is_dates_alone(end):
        start = np.where((end - stated_s) // DAY_S * DAY_S == start, end - stated_s, start)
    elif is_dates_alone(end) and not is_dates_alone(start):
        end = np.where((start + stated_s) // DAY_S * DAY_S == end, start + stated_s, end)
    spans.start = start if spans.roles["start"] else end - stated_s
    spans.end = np.where(np.isnan(end), start + stated_s, end)
    spans.end += HOUR_S * (spans.is_turned_back & (abs(end + HOUR_S - start - stated_s) <= 60))
    is_in_days = units_in(f"{columns[-1].title} {''.join(columns[-1].texts[:1])}") == [DAY_S]
    spans.is_misfit = abs(spans.end - spans.start - stated_s) > max(_ROUNDING_S, DAY_S * is_in_days)


def _unit_s(layout: LogLayout, spans: Spans, amounts: Floats) -> int:
    """Of bare numbers: the unit in which they agree with the times. With no times, hours."""
    if chosen := SECONDS.get(layout.recipe.answers.get("unit", "")):
        return chosen
    lasted_s = spans.end - spans.start

    def agreeing(unit_s: int) -> tuple[int, int]:
        off_s = amounts * unit_s - lasted_s
        off_s = abs((off_s + DAY_S / 2) % DAY_S - DAY_S / 2 if spans.ends_lack_dates else off_s)
        is_near = (off_s <= _ROUNDING_S) & (off_s <= abs(lasted_s) / 2)
        return int((off_s <= 60).sum()), int(is_near.sum())

    if not np.isnan(lasted_s).all():
        return max((HOUR_S, 60, 1, DAY_S), key=agreeing)
    column = spans.roles["duration"][0]
    if len(column.numbers) > 2 and np.median(column.numbers) > 24 and not np.nansum(amounts % 1):
        raise Question(
            Message("What is the unit of {column}?", column=quoted(column)), options_on("unit")
        )
    spans.notes.append(
        Message("Column {column} names no unit, so it is taken as hours.", column=quoted(column))
    )
    return HOUR_S


def _durations(
    layout: LogLayout, columns: list[LogColumn], styles: Styles | None, faults: Faults
) -> Floats:
    """`styles` only where there are no times to check them by."""
    parts = []
    for column in columns:
        words = {cell: as_text(cell) for cell in set(column.cells) if isinstance(cell, str)}
        dashes = {cell for cell, text in words.items() if text and is_nothing(text)}
        blanks = dashes | {cell for cell in words if means(cell, "still_out")}
        read = partial(
            duration_s,
            header=_header_of(column, styles) if styles else column.title,
            decimal_mark=layout.sheet.decimal_mark(numbers_in(words.keys() - blanks)),
        )
        parts.append(read_floats([None if c in blanks else c for c in column.cells], read, faults))
        # Alone, a dash is neither a length nor a word for still out.
        for row, cell in enumerate(column.cells if dashes and styles and len(columns) == 1 else ()):
            if cell in dashes:
                faults[row] = Message("'{cell}' is not a duration.", cell=as_text(cell))
    stated_s: Floats = np.where(np.isnan(parts).all(axis=0), np.nan, np.nansum(parts, axis=0))
    return stated_s


def _header_of(column: LogColumn, styles: Styles) -> str:
    """Hours whose decimals never reach .60 may well be hours and minutes."""
    hundredths = {round(100 * (number % 1), 6) for number in column.numbers if number > 1}
    if (
        units_in(column.title) not in ([], [HOUR_S])
        or len(hundredths) < _LEAST_TELLING
        or not all(part.is_integer() and part < 60 for part in hundredths)
    ):
        return column.title
    if styles.chosen is None:
        example = next(number for number in column.numbers if number % 1)
        raise Question(
            Message(
                "Is the duration {example:g} hours and minutes, or decimal hours?", example=example
            ),
            options_for("time_style", TIME_STYLES),
        )
    return "hh.mm" if styles.chosen == "hh.mm" else column.title
