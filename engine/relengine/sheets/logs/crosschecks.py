"""Checking the times that were read against what else the table says. Each gives a warning."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

import numpy as np
from numpy.typing import NDArray

from relengine.model.numbers import find_decimal_mark
from relengine.model.text import as_text, ascii_digits
from relengine.sheets.cells import Floats, read_floats
from relengine.sheets.logs.captions import WHOLE_DATE
from relengine.sheets.logs.contents import Column, sort_of
from relengine.sheets.logs.durations import duration_s, units_in
from relengine.sheets.logs.layout import Layout, part_in, quoted
from relengine.sheets.logs.moments import DAY_S
from relengine.sheets.vocabulary import means, mentions
from relengine.words import listed

_HOUR_S = 3600
_LEAST_CLOCKS = 20


def contradictions(layout: Layout, start: Floats, end: Floats, used: NDArray[np.intp]) -> list[str]:
    """`used` are the rows that are taken as outages."""
    return [
        *_other_durations(layout, end - start, used),
        *_other_totals(layout, start, end),
        *_dates_in_remarks(layout, used),
        *_no_afternoons(start[used], end[used]),
        *_said_to_be_cancelled(layout, used),
        *_outages_above_the_header(layout),
    ]


def _other_durations(layout: Layout, lasted_s: Floats, used: NDArray[np.intp]) -> Iterator[str]:
    columns = layout.roles.get("duration", [])
    if not columns or "end" not in layout.roles:
        return
    # An hour allows for rounding, and for summer time.
    slack_s = DAY_S if units_in(columns[-1].title) == [DAY_S] else _HOUR_S + 60
    misfits = [used[np.abs(stated_s - lasted_s)[used] > slack_s] for stated_s in _stated_s(columns)]
    if rows := min(misfits, key=len).tolist():
        yield (
            f"The duration in {listed(map(quoted, columns))} is not the end less the start, in "
            f"{listed(layout.places(rows), 5)}. The start and the end are used."
        )


def _stated_s(columns: list[Column]) -> Iterator[Floats]:
    """In each unit that they may have."""
    parts = []
    for column in columns:
        mark = find_decimal_mark(set(column.cells))
        read = partial(duration_s, header=column.title, decimal_mark=mark)
        parts.append(read_floats(column.cells, read, {}))
    stated_s = np.where(np.isnan(parts).all(axis=0), np.nan, np.nansum(parts, axis=0))
    yield stated_s
    if not any(units_in(column.title) for column in columns):
        yield from (stated_s / 60, stated_s / _HOUR_S, stated_s * 24)


def _other_totals(layout: Layout, start: Floats, end: Floats) -> Iterator[str]:
    """A total may be of the rows since any earlier one, as a year's is of its months."""
    columns = layout.roles.get("duration", [])
    if len(columns) != 1 or columns[0].position < 0:
        return
    column, sums_s = columns[0], np.nancumsum(end - start)
    factors = (1,) if units_in(column.title) else (1, 1 / 60, 24)
    earlier_s, wrong = [0.0], []
    for row in np.flatnonzero(np.isnan(start) & np.isnan(end)).tolist():
        cells = layout.rows[row]
        is_total = any(mentions(as_text(cell), "total") for cell in cells)
        with suppress(ValueError, IndexError):
            stated_s = duration_s(cells[column.position], column.title) if is_total else None
            if stated_s is not None and not any(
                abs(sums_s[row] - before_s - stated_s * factor) <= _HOUR_S + stated_s * factor / 100
                for before_s in earlier_s
                for factor in factors
            ):
                wrong.append(row)
        earlier_s.append(sums_s[row])
    if wrong:
        yield (
            f"The total of {quoted(column)} is not the sum of the outages read above it, in "
            f"{listed(layout.places(wrong), 5)}."
        )


def _no_afternoons(start: Floats, end: Floats) -> Iterator[str]:
    hours = start % DAY_S / _HOUR_S
    is_morning = (hours >= 1) & (hours < 13)
    ends_h = end[~np.isnan(end)] % DAY_S / _HOUR_S
    # A log of work that starts each morning has no starts in the small hours.
    if len(hours) >= _LEAST_CLOCKS and is_morning.all() and (hours < 5).any():
        which = "starts" if (ends_h >= 13).any() else "starts or ends"
        yield f"No outage {which} after 12:59. Check that its times have not lost their AM and PM."


def _dates_in_remarks(layout: Layout, used: NDArray[np.intp]) -> Iterator[str]:
    """Where the ends have no dates, one on a later day is often told in words."""
    if (
        set(map(part_in, layout.roles.get("end", ()))) == {"clock"}
        and "duration" not in layout.roles
    ):
        for said in _remarks(layout, used, lambda text: WHOLE_DATE.search(ascii_digits(text))):
            yield f"{said}. The ends have no dates, so check that these are on the right day."


def _said_to_be_cancelled(layout: Layout, used: NDArray[np.intp]) -> Iterator[str]:
    for said in _remarks(layout, used, lambda text: len(text) < 15 and means(text, "cancelled")):
        yield f"{said}, which still count. To leave them out, give that column as the status."


def _remarks(
    layout: Layout, used: NDArray[np.intp], test: Callable[[str], object]
) -> Iterator[str]:
    """Where a cause or an unused column has words that pass the test."""
    for column in (*layout.free(), *layout.roles.get("cause", ())):
        cells = set(column.cells) if column.sort in ("text", None) else ()
        words = {cell for cell in cells if isinstance(cell, str) and test(cell)}
        if words and (rows := [row for row in used.tolist() if column.cells[row] in words]):
            places = listed(layout.places(rows), 5)
            yield f"Column {quoted(column)} says '{column.cells[rows[0]]}' in {places}"


def _outages_above_the_header(layout: Layout) -> Iterator[str]:
    """Rows with dates or times just where the outages have theirs."""
    timed = [c for side in ("start", "end") for c in layout.roles.get(side, ()) if c.position >= 0]
    named = [c for c in layout.roles.get("element", ()) if c.position >= 0]
    numbers = [
        title.number
        for title in layout.titles
        if len(timed) > 1
        and len(row := layout.sheet.rows[title.number - 1]) > max(c.position for c in timed + named)
        and all(row[c.position] and sort_of(row[c.position]) == c.sort for c in timed + named)
    ]
    if numbers:
        rows = listed((f"row {number}" for number in numbers), 5)
        yield f"What stands above the header is not read, but looks like outages in {rows}."
