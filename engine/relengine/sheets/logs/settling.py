"""Settling which tables of a file hold outages, and the part of each of their columns."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relengine.sheets.cells import DAY_S
from relengine.sheets.logs.captions import add_kind
from relengine.sheets.logs.kinds import check_unused_kinds, find_kind, find_state
from relengine.sheets.logs.layout import LogLayout, by_name
from relengine.sheets.logs.measures import find_measures
from relengine.sheets.logs.moments import Styles, styles_of
from relengine.sheets.logs.naming import settle_element, tell_stations_apart
from relengine.sheets.logs.recipe import OTHERS
from relengine.sheets.logs.rows import RowLedger, check_statuses, has_few_words, leave_out_by_words
from relengine.sheets.logs.spans import Spans, is_dates_alone
from relengine.sheets.logs.time_choice import check_times, settle_times
from relengine.sheets.logs.times import TimeRoles, propose_times
from relengine.sheets.rivals import Question
from relengine.sheets.vocabulary import mentions
from relengine.words import in_quotes, listed
from relresources.messages import Message


class Settled(NamedTuple):
    ledger: RowLedger
    spans: Spans
    names: NDArray[Any]


def settle_tables(
    layouts: list[LogLayout], unread: list[LogLayout]
) -> tuple[list[Settled], Styles]:
    """The tables that hold no outages go to `unread`. Raises the first question."""

    def leave_out(layout: LogLayout, reason: str) -> None:
        unread.append(layout)
        is_timed = any(column.part for column in layout.columns)
        name = (
            Message("The table at {layout} is not read.", layout=layout.label)
            if layout.table.is_part
            else "Not read."
        )
        layout.notes[:] = [f"{name} {reason}"] if reason and is_timed else []

    ledgers: dict[LogLayout, RowLedger] = {}
    proposals: dict[LogLayout, list[TimeRoles]] = {}
    for layout in layouts:
        if _choice(layout) is False or not layout.numbers:
            leave_out(layout, "")
        elif layout.sheet.is_hidden and not _choice(layout):
            leave_out(layout, "It is hidden.")
        else:
            with layout.asking():
                ledgers[layout] = _with_plain_roles(layout)
                proposals[layout] = propose_times(layout)
    is_blank_form = any(not each.numbers and len(each.header.titles) > 2 for each in layouts)
    for layout, reason in _without_times(proposals, is_blank_form):
        leave_out(layout, reason)
    tables = [layout for layout in proposals if layout not in unread]
    for layout in tables:
        layout.shown_roles = proposals[layout][0].roles
    timed = [c for each in tables for side in ("start", "end") for c in each.shown_roles[side]]
    styles = styles_of(timed, layouts[0].recipe) if layouts else Styles(None, "hhmm", False, None)
    spans = {}
    for layout in tables:
        with layout.asking():
            spans[layout] = settle_times(
                layout, proposals[layout], styles, ledgers[layout].usable()
            )
    for layout in tables:
        if not _choice(layout) and _is_cover(layout, spans):
            leave_out(layout, "Its dates span the other sheets, as a cover's or a list's do.")
            del spans[layout]
    names = {}
    for layout in spans:
        with layout.asking():
            check_times(layout, spans[layout])
            check_statuses(ledgers[layout], spans[layout].is_by_state)
            few_words = (column for column in layout.free() if has_few_words(column))
            layout.give("status", [by_name(few_words, "status")])
            no_ids = [column for column in layout.free() if not by_name([column], "notice")]
            for role in ("cause", "revision", "daily"):
                layout.give(role, [by_name(no_ids, role)])
            names[layout] = settle_element(layout, spans[layout], ledgers[layout].usable())
            add_kind(layout)
            check_unused_kinds(layout)
    tell_stations_apart(names)
    for layout, found in names.items():
        layout.notes += filter(None, [found.note])
        if "kind" not in layout.roles and "kind" not in layout.recipe.answers:
            layout.notes.append("No column gives the kind, so every outage is taken as forced.")
    if styles.is_swapped and names:
        next(iter(names)).notes.append(
            "Excel has taken the day for the month wherever it could. These dates are turned back."
        )
    return [Settled(ledgers[each], spans[each], names[each].texts) for each in names], styles


def _choice(layout: LogLayout) -> bool | None:
    """Whether the user wants it read, if they have said."""
    sheets = layout.recipe.sheets
    return sheets.get(layout.label, sheets.get(layout.sheet.name, sheets.get(OTHERS)))


def _with_plain_roles(layout: LogLayout) -> RowLedger:
    """Those that need no times. They are judged by the rows that may be outages."""
    ledger = RowLedger(layout)
    leave_out_by_words(ledger)
    if ledger.left_out and len(kept := np.flatnonzero(ledger.usable())):
        layout.columns = [replace(column, kept_rows=kept.data) for column in layout.columns]
    find_measures(layout)
    layout.give("event", [by_name(layout.free(), "event")])
    find_state(layout)
    find_kind(layout)
    return ledger


def _without_times(
    proposals: dict[LogLayout, list[TimeRoles]], is_blank_form: bool
) -> Iterator[tuple[LogLayout, str]]:
    """Beside a log, a table with no start or no end is a guide, a summary or a list of plant."""

    def is_log(layout: LogLayout) -> bool:
        roles = proposals[layout][0].roles if proposals[layout] else {}
        return bool(roles.get("end") or roles.get("duration"))

    has_log = is_blank_form or any(map(is_log, proposals))
    for layout in sorted(proposals, key=lambda layout: -len(layout.numbers)):
        sides = {column.side for column in layout.columns if column.sort}
        has_clocks = any(column.has_times or column.part == "clock" for column in layout.columns)
        is_summary = not has_clocks and not layout.is_alone and mentions(layout.sheet.name, "total")
        if is_summary and not _choice(layout):
            yield layout, "It seems to be a cover or a summary."
        elif proposals[layout]:
            if has_log and not (is_log(layout) or has_clocks or _choice(layout)):
                yield layout, "It has no ends, and no times of day."
        elif (
            _choice(layout)
            or not (has_log or any(proposals.values()))
            or ({"start", "end"} <= sides and has_clocks)
        ):
            titles = listed((in_quotes(title) for title in layout.header.titles if title), 12)
            found = Message(" Its columns are {titles}.", titles=titles) if titles else ""
            with layout.asking():
                raise Question(
                    Message("Say which column holds the start, with its date.{hint}", hint=found)
                )
        else:
            yield layout, "No column holds a start with its date."


def _is_cover(layout: LogLayout, spans: dict[LogLayout, Spans]) -> bool:
    """Its rows would swallow all the outages of the tables that are unlike it."""
    others = [s.start for each, s in spans.items() if each.header.titles != layout.header.titles]
    own = spans[layout]
    starts = np.concatenate([[], *others])
    lasted_s = abs(own.end - own.start)
    if np.isnan(starts).all() or np.isnan(lasted_s).all() or all(map(is_dates_alone, others)):
        return False
    is_plain = is_dates_alone(own.start) or not by_name(layout.columns, "element")
    period_s = max(np.nanmax(starts) - np.nanmin(starts), 6 * DAY_S)
    return is_plain and bool(np.nanmedian(lasted_s) >= 0.7 * period_s)
