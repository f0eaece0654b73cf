"""Times for values that have none but their order."""

from calendar import isleap
from datetime import datetime

import numpy as np

from relengine.arrays import Floats
from relengine.model.profiles import LONGEST_YEAR_H, YEARS_H, years_in
from relengine.model.text import as_text
from relengine.problems import Problem
from relengine.sheets.cells import DAY_S, Faults, seconds_of
from relengine.sheets.profiles.headings import is_total
from relengine.sheets.profiles.layout import ProfileColumn, ProfileLayout
from relengine.sheets.profiles.series import Answers, first_few, warning
from relengine.sheets.profiles.stamps import read_numbers
from relengine.sheets.rivals import Question, options_for
from relresources.messages import Message

_STEPS_MIN = {"A day": 1440, "An hour": 60, "Half an hour": 30, "A quarter of an hour": 15}
_FOOTER_ROWS = 10
_MOST_DAYS = 8000


def row_positions(
    layout: ProfileLayout, column: ProfileColumn, values: Floats, notes: list[Problem]
) -> Floats:
    """0, 1, 2... for the rows that belong to the series, and NaN for totals and footers."""
    faults: Faults = {}
    if counter := next((layout.stamps[r] for r in ("hour", "day") if r in layout.stamps), None):
        numbers = read_numbers(counter.cells, faults)
        return numbers - min(1, np.nanmin(numbers))
    is_kept = np.ones(len(values), bool)
    for each in (*layout.labels, *layout.stamps.values(), column):
        for at, cell in enumerate(each.cells):
            if isinstance(cell, str) and not cell[:1].isdigit() and is_total(as_text(cell)):
                is_kept[at : None if at >= len(values) - _FOOTER_ROWS else at + 1] = False
    filled = np.flatnonzero(is_kept & ~np.isnan(values))
    # A total with no label is near the sum of all above it.
    if len(filled) > 20 and values[filled[-1]] > 0.9 * values[filled[:-1]].sum() > 0:
        is_kept[filled[-1]] = False
        filled = filled[:-1]
    left_out = np.flatnonzero(~is_kept & ~np.isnan(values))
    totals = (warning("This total is left out.", layout.place, layout.rows[at]) for at in left_out)
    notes += first_few(totals, "totals")
    is_kept[filled[-1] + 1 if len(filled) else 0 :] = False
    positions = np.where(is_kept, np.cumsum(is_kept) - 1.0, np.nan)
    if serial := layout.stamps.get("serial"):
        numbers = np.where(is_kept, read_numbers(serial.cells, faults), np.nan)
        if np.all(np.diff(numbers[is_kept]) > 0):
            return numbers - np.nanmin(numbers, initial=np.inf)
    # In a lone column an empty row is a missing value, unless the count is whole without it.
    skipped = np.cumsum(np.diff(layout.rows, prepend=layout.rows[0] - 1) - 1)
    count = int(is_kept.sum())
    is_whole = count % 24 == 0 or _is_whole_years(24 * count)
    return positions if is_whole else positions + skipped


def step_s(count: int, answers: Answers, place: str, is_one_year: bool) -> float:
    """The step at which so many values make whole years; an hour if there is none."""
    fitting: dict[str, object] = {
        name: minutes
        for name, minutes in _STEPS_MIN.items()
        if _is_whole_years(hours := count * minutes / 60)
        and (minutes < 1440 or count < _MOST_DAYS)
        and (hours <= LONGEST_YEAR_H or not is_one_year)
    }
    if not fitting and count % 24 and count < _MOST_DAYS:
        fitting = {name: _STEPS_MIN[name] for name in ("A day", "An hour")}
    if len(fitting) > 1 and not answers.step_min:
        asked = Message(
            "{place}: its {count:,} values have no times. How long is each?",
            place=place,
            count=count,
        )
        raise Question(asked, options_for("step_min", fitting))
    chosen = answers.step_min if len(fitting) > 1 else None
    return 60.0 * (chosen or _STEPS_MIN[next(iter(fitting), "An hour")])


def from_new_year(offsets_s: Floats, year: int) -> Floats:
    """A leap year that is given in 365 days lacks 29 February, not 31 December."""
    lacks_leap_day = isleap(year) and np.nanmax(offsets_s, initial=0) // DAY_S == 364
    skipped = DAY_S * (lacks_leap_day & (offsets_s >= 59 * DAY_S))
    moments: Floats = seconds_of(datetime(year, 1, 1)) + offsets_s + skipped
    return moments


def _is_whole_years(hours: float) -> bool:
    try:
        return hours % 24 == 0 and len(years_in(int(hours), None)[0]) in YEARS_H
    except ValueError:
        return False
