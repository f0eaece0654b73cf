"""Tests of single rows. One that fails is asked about, and is in no figure until the answer."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags
from relengine.model.text import Raw, as_text, ascii_digits
from relengine.model.times import parse_moment
from relengine.sheets.cells import DAY_S, HOUR_S, mapped, seconds_of
from relengine.sheets.logs.captions import WHOLE_DATE
from relengine.sheets.logs.contents import LogColumn
from relengine.sheets.logs.durations import duration_s, units_in
from relengine.sheets.logs.kinds import is_nothing, is_yes
from relengine.sheets.logs.layout import LogLayout
from relengine.sheets.logs.moments import Styles, moment_text
from relengine.sheets.logs.pairing import on_one_axis
from relengine.sheets.logs.recipe import options_on
from relengine.sheets.logs.rows import RowLedger
from relengine.sheets.logs.spans import Spans
from relengine.sheets.rivals import Question
from relengine.sheets.vocabulary import means, mentions, says
from relresources.messages import Message

_YEAR_S = 365.25 * DAY_S


def no_ends() -> Question:
    return Question("No column holds the end, or a duration. Which does?", options_on("ends"))


def ask_about_times(ledger: RowLedger, spans: Spans, styles: Styles) -> None:
    layout = ledger.layout
    start = spans.start
    end = spans.end
    is_above = np.array(layout.numbers) <= layout.header.rows.start
    ledger.ask("above-header", is_above, start, lambda row: "It stands above the header.")

    def turned_back(row: int) -> str:
        return Message(
            "It ends ('{end}') just before it starts ('{start}'), as when the clocks go back.",
            end=moment_text(end[row]),
            start=moment_text(start[row]),
        )

    answers = ledger.ask("clocks", spans.is_turned_back, start, turned_back)
    end += HOUR_S * (answers == "back") + DAY_S * (answers == "next-day")

    def misfit(row: int) -> str:
        return Message(
            "Its duration, {stated_h:g} h, does not fit its start and end, which give "
            "{elapsed_h:g} h.",
            stated_h=spans.stated_s[row] / HOUR_S,
            elapsed_h=(end[row] - start[row]) / HOUR_S,
        )

    # Where most misfit, the user has chosen the ends, and the durations are of something else.
    if 2 * spans.is_misfit.sum() <= np.sum(spans.stated_s >= 0):
        by_duration = ledger.ask("durations", spans.is_misfit, start, misfit) == "duration"
        end[by_duration] = (start + spans.stated_s)[by_duration]
        _check_totals(ledger, spans)
    if spans.ends_lack_dates and not spans.roles["duration"]:
        _ask_about_later_dates(ledger, spans, styles)


def _ask_about_later_dates(ledger: RowLedger, spans: Spans, styles: Styles) -> None:
    """Where the ends have no dates, one on a later day is often told in words."""

    def day_s(text: str) -> float:
        with suppress(ValueError):
            dates = WHOLE_DATE.findall(ascii_digits(text))
            return max(seconds_of(parse_moment(each, styles.date_order)) for each in dates)
        return np.nan

    remarks = _remarks(ledger.layout, lambda column: column.cells, lambda text: day_s(text) > 0)
    days = mapped(remarks, day_s, float)
    answers = ledger.ask(
        "later-date",
        days > spans.end,
        spans.start,
        lambda row: Message("Its end has no date, and it says '{remark}'.", remark=remarks[row]),
    )
    spans.end[:] = np.where(answers == "remark", days + spans.end % DAY_S, spans.end)


def _check_totals(ledger: RowLedger, spans: Spans) -> None:
    """A total may be of the rows since any earlier one, as a year's is of its months."""
    layout = ledger.layout
    if len(spans.roles["duration"]) != 1:
        return
    column = spans.roles["duration"][0]
    sums_s = np.nancumsum(
        np.where(np.isnan(spans.stated_s), spans.end - spans.start, spans.stated_s)
        * (spans.start > -np.inf)
    )
    factors = (1,) if units_in(column.title) else (1, 1 / 60, 1 / HOUR_S, 24)
    earlier_s = [0.0]
    is_wrong = np.zeros(len(sums_s), dtype=bool)
    for row in np.flatnonzero(np.isnan(spans.start) & np.isnan(spans.end)).tolist():
        cells = layout.rows[row]
        with suppress(ValueError, IndexError):
            if any(mentions(as_text(cell), "total") for cell in cells):
                totals_s = duration_s(cells[column.position], column.title) * np.array(factors)
                off_s = abs(np.subtract.outer(sums_s[row] - np.array(earlier_s), totals_s))
                is_wrong[row] = (off_s > HOUR_S + totals_s / 100).all()
        earlier_s.append(sums_s[row])
    for row in np.flatnonzero(is_wrong).tolist():
        del ledger.faults[row]
        ledger.left_out.pop(row, None)
    reason = "It is a total, but not that of the outages above it. Rows may be missing."
    ledger.ask("totals", is_wrong, sums_s, lambda row: reason)


def ask_about_long_rows(
    ledger: RowLedger, spans: Spans, names: NDArray[Any], is_out: Flags, is_forced: Flags
) -> None:
    """No row may swallow the rest, as one does with a mistyped year or a forgotten end."""
    start = spans.start
    end = spans.end
    is_out = is_out & ledger.usable()
    lasted_s = end - start
    is_long = is_out & ~(lasted_s < 7 * DAY_S)
    if not is_long.any():
        return
    offset_s = on_one_axis(names)
    starts = np.unique((offset_s + start)[is_out])
    last_s = np.where(np.isnan(end), np.nanmax(start) + 1, end - DAY_S)
    inside = np.zeros(len(start), int)
    inside[is_long] = np.searchsorted(starts, (offset_s + last_s)[is_long])
    inside[is_long] -= np.searchsorted(starts, (offset_s + start + DAY_S)[is_long])
    swallows = inside >= np.where(
        np.isnan(end) | (lasted_s > _YEAR_S / 2), 1, np.where(is_forced, 2, 4)
    )
    # Without the years, it would be an outage of a few hours or days.
    is_over_years = ((lasted_s + DAY_S) % _YEAR_S < 15 * DAY_S) & (lasted_s % DAY_S > 0)
    is_slip = (lasted_s > 10 * _YEAR_S) | ((lasted_s > _YEAR_S / 2) & is_over_years)

    is_slip |= np.isnan(end) & (start < np.nanmax(start[is_out]) - 2 * _YEAR_S)

    def reason(row: int) -> str:
        if np.isnan(end[row]) and not swallows[row]:
            return "It has no end, yet the log goes on for years."
        if np.isnan(end[row]):
            return "It has no end, yet its element goes out again later."
        span = Message(
            "It runs from '{start}' until '{end}'",
            start=moment_text(start[row]),
            end=moment_text(end[row]),
        )
        if swallows[row]:
            return Message(
                "{span}, over other outages of its element. A date may be mistyped.", span=span
            )
        return Message("{span}. A year may be mistyped.", span=span)

    ledger.ask("long", is_long & (swallows | is_slip), start, reason)


def ask_about_cancellations(ledger: RowLedger, spans: Spans, is_planned: Flags) -> None:
    """What a longer remark calls cancelled may be the outage, or only its permit."""
    if is_planned.any():
        remarks = _saying(ledger.layout, "cancelled")
        rows = is_planned & (remarks != "")
        ledger.ask(
            "cancelled",
            rows,
            spans.start,
            lambda row: Message("It says '{remark}'.", remark=remarks[row]),
        )


def daily_rows(ledger: RowLedger, spans: Spans) -> Flags:
    """Those that are out only between their two clock times, on each of their days."""
    layout = ledger.layout
    is_long = spans.end - spans.start > DAY_S

    is_named = "daily" in layout.roles

    def pattern_in(text: str, title: str) -> str:
        if means(title, "daily") or means(title, "continuous"):
            return "yes" if is_yes(text) == means(title, "daily") else "no"
        if means(text, "daily") or (text == "D" and is_named):
            return "yes"
        return "no" if is_nothing(text) or text == "C" or means(text, "continuous") else "?"

    def tells(column: LogColumn) -> bool:
        is_flag = means(column.title, "daily") or means(column.title, "continuous")
        is_flag |= set(column.texts) == {"C", "D"}
        return is_flag or column.share(lambda t: means(t, "daily") or means(t, "continuous")) > 0.5

    layout.give("daily", [next(filter(tells, layout.free()), None)])
    if not layout.roles.get("daily"):
        if "daily" in layout.recipe.answers or not is_long.any():
            return is_long & (layout.recipe.answers.get("daily") == "yes")
        texts = _saying(layout, "daily")
        patterns = np.where(texts == "", "no", "?")
    else:
        column = layout.roles["daily"][0]
        texts = mapped(column.cells, as_text)
        patterns = mapped(texts, lambda text: pattern_in(text, column.title))
    answers = ledger.ask(
        "daily",
        is_long & (patterns == "?"),
        spans.start,
        lambda row: Message(
            "It says '{text}', so it may be out for only a part of each day.", text=texts[row]
        ),
    )
    is_daily: Flags = is_long & ((patterns == "yes") | (answers == "yes"))
    return is_daily


def _saying(layout: LogLayout, meaning: str) -> NDArray[Any]:
    return _remarks(layout, lambda column: column.may_say(meaning), lambda t: says(t, meaning))


def _remarks(
    layout: LogLayout,
    candidates: Callable[[LogColumn], Iterable[Raw]],
    test: Callable[[str], object],
) -> NDArray[Any]:
    """Each row's words that pass the test, in its cause or in a column that is not used."""
    remarks = np.full(len(layout.numbers), "", dtype=object)
    for column in (*layout.free(), *layout.roles.get("cause", ())):
        cells = set(candidates(column)) if column.sort in ("text", None) else ()
        if words := {cell for cell in cells if isinstance(cell, str) and test(cell)}:
            rows = [row for row, cell in enumerate(column.cells) if cell in words]
            remarks[rows] = [as_text(column.cells[row]) for row in rows]
    return remarks
