"""Dates and times of day from a table's cells, as seconds. NaN is a cell that gives none."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from relengine.arrays import Floats
from relengine.model.text import Raw, as_text
from relengine.model.times import DateOrder, month_number
from relengine.sheets.cells import DAY_S, HOUR_S, Faults, carried_down, read_floats, seconds_of
from relengine.sheets.profiles.cells import clock_s, moment_in, number_in, sort_of


def read_dates(cells: Sequence[Raw], order: DateOrder | None, faults: Faults) -> Floats:
    moments = read_floats(cells, lambda cell: seconds_of(moment_in(cell, order)), faults)
    return np.round(moments / 60) * 60  # A stamp filled down in Excel drifts by seconds.


def unswapped(cells: Sequence[Raw], moments: Floats) -> Floats | None:
    """Excel takes the day for the month where it can, and leaves the other dates as text."""
    true = [(at, cell) for at, cell in enumerate(cells) if isinstance(cell, date)]
    if not true or any(cell.day > 12 for _, cell in true):
        return None
    swapped = moments.copy()
    for at, cell in true:
        swapped[at] += (cell.replace(day=cell.month, month=cell.day) - cell).total_seconds()
    has_text = any(isinstance(cell, str) and sort_of(cell) == "date" for cell in cells)
    before, after = (np.abs(np.diff(m[~np.isnan(m)])).sum() for m in (moments, swapped))
    return swapped if has_text and after < before / 2 else None


def read_numbers(cells: Sequence[Raw], faults: Faults) -> Floats:
    return read_floats(cells, lambda cell: month_number(as_text(cell)) or number_in(cell), faults)


def read_clocks(cells: Sequence[Raw], faults: Faults) -> Floats:
    """Numbers may be hours, 1430, 14.30, shares of a day, or its 48 or 96 periods."""
    numeric = [cell if sort_of(cell) == "number" else None for cell in cells]
    numbers = read_floats(numeric, number_in, faults)
    others = read_floats([None if sort_of(c) == "number" else c for c in cells], clock_s, faults)
    given = numbers[~np.isnan(numbers)]
    high = np.quantile(given, 0.995, method="higher") if len(given) > 1 else 24
    if high <= 1 and np.any(given % 1):
        hours = 24 * numbers
    elif high in (47, 48, 95, 96):
        hours = numbers / (2 if high < 50 else 4)
    elif 2300 <= high <= 2400 and np.all(given % 100 < 60):
        hours = numbers // 100 + numbers % 100 / 60
    elif np.any(np.round(given % 1, 2) == 0.3) and np.all(given % 1 < 0.6):
        hours = numbers // 1 + numbers % 1 / 0.6
    else:
        hours = numbers
    return np.where(np.isnan(numbers), others, np.round(hours * 60) * HOUR_S / 60)


def filled_down(values: Floats, faults: Faults) -> Floats:
    """A date that is written once holds for the rows below it. So does a bad one."""
    is_gap = np.isnan(values)
    is_gap[list(faults)] = False
    return carried_down(values, is_gap)


def past_midnight(days: Floats, clocks: Floats) -> Floats:
    """Under one date, 23:00 may be followed by 00:00, or a shift's day run from 07:00 to 06:00."""
    at = np.flatnonzero(~np.isnan(days + clocks))
    day = days[at]
    clock = clocks[at]
    if len(at) < 2 or np.mean(np.diff(clock) >= 0) < 0.8:
        return clocks
    opens = np.diff(day, prepend=np.nan) != 0
    drops = np.cumsum((np.diff(clock, prepend=0) < -DAY_S / 2) & ~opens)
    is_late = (drops > carried_down(drops, ~opens)) & (clock < carried_down(clock, ~opens))
    later = clocks.copy()
    later[at[is_late]] += DAY_S
    return later


def days_of(years: Floats, months: Floats, days: Floats) -> Floats:
    """NaN for a day that the calendar lacks."""
    is_known = (years > 1900) & (years < 2200) & (months >= 1) & (months <= 12) & (days >= 1)
    month = np.where(is_known, (years - 1970) * 12 + months - 1, 0).astype("datetime64[M]")
    first, after = (m.astype("datetime64[s]").astype(float) for m in (month, month + 1))
    seconds = first + (days - 1) * DAY_S
    return np.where(is_known & (seconds < after), seconds, np.nan)


def parts_of(seconds: Floats) -> tuple[Floats, Floats, Floats]:
    """The year, month and day."""
    month = np.nan_to_num(seconds).astype("datetime64[s]").astype("datetime64[M]")
    count = month.astype(float) + 0 * seconds
    day = (seconds - month.astype("datetime64[s]").astype(float)) // DAY_S + 1
    return count // 12 + 1970, count % 12 + 1, day
