"""Each row's start and end, in seconds, from its times, its state or its duration."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from relengine.model.text import as_text
from relengine.sheets.cells import Faults, Floats, blame, mapped, read_floats
from relengine.sheets.logs.contents import Column
from relengine.sheets.logs.durations import duration_s, numbers_in, units_in
from relengine.sheets.logs.kinds import is_nothing
from relengine.sheets.logs.layout import Layout, part_in, quoted
from relengine.sheets.logs.moments import DAY_S, Question, Styles, as_moment, read_moments
from relengine.sheets.logs.roles import is_state_column, state_in
from relengine.sheets.vocabulary import means
from relengine.words import counted

_ROUNDING_S = 3600  # A duration may be given in whole hours.
_LEAST_TELLING = 10  # So many decimal fractions all lie below .60 by chance in under 1 % of logs.


def read_spans(
    layout: Layout, styles: Styles, faults: Faults, notes: list[str]
) -> tuple[Floats, Floats]:
    """NaN where a row has no start, or no end."""
    roles = layout.roles
    start, _ = read_moments(roles["start"], [], styles, faults)
    end, is_dateless = np.full(len(start), np.nan), False
    if "end" in roles:
        end, is_dateless = read_moments(roles["end"], roles["start"], styles, faults)
        end = _past_the_turn(layout, start, end, notes)
    elif "duration" not in roles and "status" in roles and is_state_column(roles["status"][0]):
        return _by_state(layout, start, faults)
    is_open = np.isnan(end) & ~np.isnan(start)
    if "duration" in roles and (is_dateless or is_open.any()):
        is_in_hours = True
        lasted = _durations(layout, np.isnan(end) | is_dateless, styles, faults)
        if is_dateless:
            is_unitless = not any(units_in(column.title) for column in roles["duration"])
            if is_unitless and _fits(end - start, lasted / 60) > _fits(end - start, lasted):
                lasted, is_in_hours = lasted / 60, False
            end = _on_the_right_day(start, end, lasted, faults)
        end = np.where(is_open, start + lasted, end)
        if is_in_hours and (is_open & ~np.isnan(lasted)).any():
            notes += _unit_notes(layout)
    # An end with its own date lies on another day than the start, and is not moved.
    overnight = (end < start) & (end >= start // DAY_S * DAY_S)
    # 00:00 to 00:00 is a whole day, where it meets a row of the day before or after.
    is_midnight = (end == start) & (start % DAY_S == 0)
    if is_dateless and is_midnight.any():
        goes_on = np.isin(start, end + DAY_S * (overnight | is_midnight))
        overnight |= is_midnight & (goes_on | np.isin(start + DAY_S, start))
    if is_dateless and overnight.any():
        notes.append(
            f"{counted(int(overnight.sum()), 'row')} with an end before the start, and "
            "one date: taken to end the next day."
        )
        end = end + DAY_S * overnight
    return start, end


def _by_state(layout: Layout, moments: Floats, faults: Faults) -> tuple[Floats, Floats]:
    column = layout.roles["status"][0]
    states = mapped(column.cells, lambda cell: state_in(as_text(cell), column.title))
    blame(
        faults,
        (states == "") & ~np.isnan(moments),
        lambda row: f"Its state, '{as_text(column.cells[row])}', is neither out nor in.",
    )
    return np.where(states == "in", np.nan, moments), np.where(states == "in", moments, np.nan)


def _past_the_turn(layout: Layout, start: Floats, end: Floats, notes: list[str]) -> Floats:
    """An end with no year of its own, as in 31/12 to 6/1; or no month, as in 30 to 2."""
    parts = set(map(part_in, layout.roles["end"]))
    if parts & {"moment", "year"} or not parts & {"day", "day and month"}:
        return end
    months, turn = (12, "year") if parts & {"month", "day and month"} else (1, "month")
    moved = end.copy()
    for row in np.flatnonzero(end < start).tolist():
        moment = as_moment(end[row])
        years, month = divmod(moment.month - 1 + months, 12)
        first = moment.replace(day=1)
        later_s = (first.replace(year=first.year + years, month=month + 1) - first).total_seconds()
        if end[row] + later_s - start[row] < later_s / 2:  # A longer one is more likely a slip.
            moved[row] += later_s
    if count := int((moved > end).sum()):
        notes.append(f"{counted(count, 'row')} taken to end in the next {turn}.")
    return moved


def _fits(by_clock: Floats, lasted: Floats) -> int:
    """How many durations agree with their clock times to the minute, whole days apart."""
    return int((np.abs((lasted - by_clock + 60) % DAY_S - 60) <= 60).sum())


def _on_the_right_day(start: Floats, end: Floats, lasted: Floats, faults: Faults) -> Floats:
    """The end's clock gives the minute, and the duration, which may be rounded, the day."""
    days = np.round((start + lasted - end) / DAY_S)
    moved = np.where(np.isnan(days), end, end + DAY_S * days)
    blame(
        faults,
        np.abs(moved - start - lasted) > _ROUNDING_S,
        lambda row: f"Its duration, {lasted[row] / 3600:g} h, does not fit its start and end.",
    )
    return moved


def _durations(
    layout: Layout, is_needed: NDArray[np.bool_], styles: Styles, faults: Faults
) -> Floats:
    parts = []
    for column in layout.roles["duration"]:
        cells = [
            None if not need or (isinstance(cell, str) and _says_no_length(cell)) else cell
            for cell, need in zip(column.cells, is_needed.tolist(), strict=True)
        ]
        header = _header_of(column, styles) if "end" not in layout.roles else column.title
        read = partial(
            duration_s,
            header=header,
            decimal_mark=layout.sheet.decimal_mark(numbers_in(set(cells))),
        )
        parts.append(read_floats(cells, read, faults))
    lasted: Floats = np.where(np.isnan(parts).all(axis=0), np.nan, np.nansum(parts, axis=0))
    if len(parts) == 1 and "end" not in layout.roles:
        # Alone, a dash is neither a length nor a word for still out.
        texts = mapped(layout.roles["duration"][0].cells, as_text)
        is_dash = mapped(texts, lambda text: bool(text) and is_nothing(text), bool)
        blame(faults, is_dash, lambda row: f"'{texts[row]}' is not a duration.")
    return lasted


def _header_of(column: Column, styles: Styles) -> str:
    """Hours whose decimals never reach .60 may well be hours and minutes."""
    hundredths = {round(100 * (number % 1), 6) for number in column.numbers if number > 1}
    if (
        units_in(column.title) not in ([], [3600])
        or len(hundredths) < _LEAST_TELLING
        or not all(part.is_integer() and part < 60 for part in hundredths)
    ):
        return column.title
    if styles.chosen is None:
        example = next(number for number in column.numbers if number % 1)
        raise Question(
            f"Is the duration {example:g} hours and minutes, or decimal hours? Give the style of "
            "the times.",
            "time_style",
        )
    return "hh.mm" if styles.chosen == "hh.mm" else column.title


def _says_no_length(text: str) -> bool:
    return means(text, "still_out") or is_nothing(as_text(text))


def _unit_notes(layout: Layout) -> list[str]:
    return [
        f"Column {quoted(column)} names no unit, so it is taken as hours."
        for column in layout.roles["duration"]
        if column.sort == "number" and not units_in(column.title)
    ]
