"""Logs whose rows are not whole outages: an out row and a later in row, or one row an interval."""

from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.sheets.cells import mapped

_STEPS_S = (300, 600, 900, 1800, 3600, 86_400)


def pair_halves(
    names: NDArray[Any], start: Floats, end: Floats, usable: NDArray[np.bool_]
) -> tuple[dict[int, int], list[int]]:
    """Each row that only ends closes its element's open row, whatever the order of the sheet.

    Gives the closing row of each opening one, and the opening rows that another follows unclosed.
    """
    closes = usable & np.isnan(start) & ~np.isnan(end)
    opens = usable & ~np.isnan(start) & np.isnan(end)
    if not closes.any():
        return {}, []
    rows = np.flatnonzero(opens | closes)
    times = np.where(opens, start, end)[rows]
    newest_first = np.sign(np.diff(times)).sum() < 0
    closing = {}
    unclosed = []
    open_rows: dict[str, int] = {}
    for row in rows[np.lexsort((-rows if newest_first else rows, times))].tolist():
        earlier = open_rows.pop(names[row], None)
        if opens[row]:
            open_rows[names[row]] = row
            unclosed += [] if earlier is None else [earlier]
        elif earlier is not None:
            closing[earlier] = row
    return closing, unclosed


def interval_s(names: NDArray[Any], start: Floats) -> int | None:
    """The step of a log with one row for each half-hour out, or the like."""
    stamps = {
        (name, time)
        for name, time in zip(names.tolist(), start.tolist(), strict=True)
        if time == time
    }
    for step in _STEPS_S:
        followed = sum((name, time + step) in stamps for name, time in stamps)
        if 2 * followed >= len(stamps) > 0 and all(time % step == 0 for _, time in stamps):
            return step
    return None


def restated(
    names: NDArray[Any], start: Floats, end: Floats, usable: NDArray[np.bool_]
) -> dict[int, int]:
    """For each row that gives an open outage again, with its end, the row that left it open."""
    is_open = usable & np.isnan(end) & ~np.isnan(start)
    opened = {(names[row], start[row]): row for row in np.flatnonzero(is_open).tolist()}
    again = np.flatnonzero(usable & ~is_open & np.isin(start, start[is_open])).tolist()
    return {row: opened.pop(key) for row in again if (key := (names[row], start[row])) in opened}


def on_one_axis(names: NDArray[Any]) -> Floats:
    """Added to the rows' times, these put one element after another, so one search serves all."""
    codes = count()
    return mapped(names, lambda name: 1e10 * next(codes), float)


def overlapping_share(names: NDArray[Any], start: Floats, end: Floats) -> float:
    """Of the rows that begin while their element is out. Those that begin together do not."""
    offset_s = on_one_axis(names)
    starts, at = np.unique(offset_s + start, return_inverse=True)
    ends = np.full(len(starts), -np.inf)
    np.fmax.at(ends, at, offset_s + end)
    return float(np.sum(starts[1:] < np.maximum.accumulate(ends)[:-1]) / max(len(starts), 1))
