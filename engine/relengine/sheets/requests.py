"""A list of outage requests, of any layout. Its tables and times are found as a log's are."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.formats.sheet import Sheet
from relengine.model.records import (
    APPROVED,
    CANCELLED,
    DONE,
    IN_PROGRESS,
    REFUSED,
    REQUESTED,
    PlannedOutage,
)
from relengine.model.text import Raw, as_text
from relengine.model.times import END_OF_TIME
from relengine.sheets.cells import HOUR_S, blame, read_floats, read_texts, seconds_of
from relengine.sheets.logs import doubts
from relengine.sheets.logs.contents import LogColumn
from relengine.sheets.logs.durations import duration_s, numbers_in, units_in
from relengine.sheets.logs.kinds import is_nothing
from relengine.sheets.logs.layout import LogLayout, by_name, layout_of, quoted
from relengine.sheets.logs.moments import Styles, as_moment, styles_of
from relengine.sheets.logs.recipe import LEAVE_OUT, Recipe, options_on
from relengine.sheets.logs.rows import RowLedger, leave_out_by_marks, leave_out_by_words
from relengine.sheets.logs.spans import Spans, is_dates_alone
from relengine.sheets.logs.tables import find_tables
from relengine.sheets.logs.time_choice import check_times, settle_times
from relengine.sheets.logs.times import TimeRoles, propose_times
from relengine.sheets.rivals import Option, Question
from relengine.sheets.vocabulary import means, mentions, phrase, rank_as
from relengine.words import in_quotes, listed
from relresources.messages import Message, joined

_STATUS_MEANINGS = {
    "asked": REQUESTED,
    "begun": IN_PROGRESS,
    "finished": DONE,
    "turned_down": REFUSED,
    "cancelled": CANCELLED,
    "granted": APPROVED,
}
_MOST_PLAIN_H = 12
"""A greater recall time with no unit may well be in minutes."""


class ListedRequest(NamedTuple):
    place: str
    names: str
    """Its elements, as the list has them."""
    station: str
    plan: PlannedOutage
    """With no elements yet, and with no id unless the list gives one."""


@dataclass
class RequestList:
    requests: list[ListedRequest] = field(default_factory=list)
    left_out: list[tuple[str, str]] = field(default_factory=list)
    """Each place, and why."""
    notes: list[str] = field(default_factory=list)


def read_requests(
    sheets: Sequence[Sheet], file_name: str, recipe: Recipe, is_known: Callable[[str], bool]
) -> RequestList:
    """Raises the first Question. `is_known` tells whether a text names elements of the scheme."""
    found = RequestList()
    tables = [table for sheet in sheets for table in find_tables(sheet)]
    layouts = [layout_of(table, file_name, len(tables) == 1) for table in tables]
    proposals: dict[LogLayout, list[TimeRoles]] = {}
    for layout in (_with_plain_titles(each).afresh(recipe) for each in layouts if each.numbers):
        if layout.sheet.is_hidden:
            found.left_out.append((layout.label, "It is hidden."))
        elif recipe.sheets.get(layout.label, True):
            with layout.asking():
                _give_plain_roles(layout)
                proposals[layout] = propose_times(layout)
    if not any(proposals.values()):
        titles = listed((in_quotes(t) for each in layouts for t in each.header.titles if t), 12)
        raise Question(
            Message("No column holds a start with its date. It has {titles}.", titles=titles)
            if titles and proposals
            else "It has no rows of requests."
        )
    timed = [
        c for own in proposals.values() for p in own[:1] for c in p.roles["start"] + p.roles["end"]
    ]
    styles = styles_of(timed, recipe)
    for layout, own in proposals.items():
        if own:
            with layout.asking():
                _read_table(layout, own, styles, is_known, found)
        else:
            found.left_out.append((layout.label, "No column holds a start with its date."))
    return found


def _with_plain_titles(layout: LogLayout) -> LogLayout:
    """A log passes over a `Requested start`. Here it is the start, unless one is approved."""
    if any(column.side and mentions(column.title, "granted") for column in layout.columns):
        return layout

    def plain(column: LogColumn) -> LogColumn:
        words = phrase(column.title).split()
        kept = [word for word in words if not means(word, "wished")]
        return replace(column, title=" ".join(kept)) if column.side and kept != words else column

    return replace(layout, columns=list(map(plain, layout.columns)))


def _give_plain_roles(layout: LogLayout) -> None:
    """Before the times, for a recall time is no duration of the work."""
    layout.give("recall", [by_name(layout.free(), "recall")])
    for role in ("request", "applicant", "status", "daily"):
        layout.give(role, [by_name((c for c in layout.free() if c.part != "moment"), role)])
    layout.give("request", (c for c in layout.free() if phrase(c.title) in ("id", "request")))


def _read_table(
    layout: LogLayout,
    proposals: list[TimeRoles],
    styles: Styles,
    is_known: Callable[[str], bool],
    found: RequestList,
) -> None:
    def texts(role: str) -> list[str]:
        columns = [column.cells for column in layout.roles.get(role, ())]
        return list(read_texts(columns, len(layout.numbers)))

    ledger = RowLedger(layout)
    # A status that says cancelled is read as such. A remark that does leaves its row out.
    taken = {column.position for column in layout.roles.get("status", ())}
    others = [column for column in layout.columns if column.position not in taken]
    leave_out_by_words(RowLedger(replace(layout, columns=others)))
    spans = _spans(ledger, proposals, styles)
    layout.give("element", [_element_column(layout, is_known)])
    layout.give("station", [by_name(layout.free(), "station")])
    layout.give("cause", [by_name(layout.free(), "work") or by_name(layout.free(), "cause")])
    names = texts("element")
    blame(ledger.faults, np.array(names) == "", "It names no element.")
    leave_out_by_marks(ledger, spans.start)
    is_daily = doubts.daily_rows(ledger, spans)
    recall_h = _recall_h(ledger)
    statuses = _statuses(ledger, texts("status"))
    if ledger.questions:
        raise ledger.questions[0]

    sheet = "" if layout.is_alone else layout.label
    places = [joined([sheet, place], ", ") for place in layout.places(range(len(names)))]
    ids, applicants, works, stations = map(texts, ("request", "applicant", "cause", "station"))
    for row in np.flatnonzero(ledger.usable()).tolist():
        plan = PlannedOutage(
            id=re.sub("[,;]", "-", ids[row]),
            start=as_moment(spans.start[row]),
            end=as_moment(spans.end[row]),
            daily=bool(is_daily[row]),
            recall_h=None if np.isnan(recall_h[row]) else float(recall_h[row]),
            status=statuses[row],
            applicant=applicants[row],
            work=works[row],
        )
        found.requests.append(ListedRequest(places[row], names[row], stations[row], plan))
    reasons = ledger.faults | ledger.left_out
    found.left_out += ((places[row], reasons[row]) for row in sorted(reasons))
    found.notes += layout.notes


def _spans(ledger: RowLedger, proposals: list[TimeRoles], styles: Styles) -> Spans:
    layout = ledger.layout
    spans = settle_times(layout, proposals, styles, ledger.usable())
    if not spans.has_ends:
        raise Question("No column holds the end, or a duration. Add one to the list.")
    has_no_times = is_dates_alone(spans.start) and is_dates_alone(spans.end)
    if has_no_times and spans.roles["end"] and "last-day" not in layout.recipe.answers:
        raise Question("Its dates have no times. What does an end mean?", options_on("last-day"))
    check_times(layout, spans)
    ledger.faults |= spans.faults
    doubts.ask_about_times(ledger, spans, styles)
    blame(ledger.faults, np.isnan(spans.start), "It has no start.")
    blame(ledger.faults, np.isnan(spans.end), "It has no end.")
    blame(ledger.faults, spans.end <= spans.start, "It does not end after it starts.")
    blame(ledger.faults, spans.end >= seconds_of(END_OF_TIME), "Its end is not a date of our time.")
    return spans


def _element_column(layout: LogLayout, is_known: Callable[[str], bool]) -> LogColumn:
    if chosen := layout.roles.get("element"):
        return chosen[0]
    filled = [column for column in layout.free() if column.texts]
    titled = [
        column
        for column in filled
        if rank_as(column.title, "element") is not None or means(column.title, "elements")
        if not mentions(column.title, "not_element")
    ]
    if len(titled) == 1:
        return titled[0]
    known = [column for column in titled if column.share(is_known) > 0.5]
    if len(known) == 1:
        return known[0]
    worded = [column for column in filled if column.sort == "text"]
    likely = sorted(known or titled or worded, key=lambda column: -column.share(is_known))
    options = (layout.option(quoted(column), element=[column]) for column in likely[:6])
    raise Question("Which column names the elements?", options)


def _recall_h(ledger: RowLedger) -> Floats:
    """NaN where the work cannot be recalled."""
    layout = ledger.layout
    if not layout.roles.get("recall"):
        return np.full(len(layout.numbers), np.nan)
    column = layout.roles["recall"][0]
    unit = column.title if units_in(column.title) else layout.recipe.answers.get("recall", "")
    if not unit and max(column.numbers, default=0) > _MOST_PLAIN_H:
        units = {"Hours": "hours", "Minutes": "minutes"}
        raise Question(
            Message("What is the unit of {column}?", column=quoted(column)),
            (Option(label, {"answers": {"recall": word}}) for label, word in units.items()),
        )
    mark = layout.sheet.decimal_mark(numbers_in(column.cells))

    def hours(cell: Raw) -> float:
        text = as_text(cell)
        if is_nothing(text) or phrase(text) in ("no", "لا"):
            return np.nan
        if seconds := duration_s(cell, unit, mark):
            return seconds / HOUR_S
        raise ValueError("Its recall time is 0. Give one above 0, or none.")

    return read_floats(column.cells, hours, ledger.faults)


def _statuses(ledger: RowLedger, words: list[str]) -> list[str]:
    answers = ledger.layout.recipe.kinds
    found = []
    for row, (word, is_usable) in enumerate(zip(words, ledger.usable(), strict=True)):
        known = (status for meaning, status in _STATUS_MEANINGS.items() if means(word, meaning))
        status = REQUESTED if is_nothing(word) else answers.get(word) or next(known, "")
        if status == LEAVE_OUT:
            ledger.left_out[row] = Message("You chose to leave out '{word}'.", word=word)
        elif is_usable and not status:
            choices = {"Requested": REQUESTED, "Approved": APPROVED, "Refused": REFUSED}
            options = (choices | {"Leave out": LEAVE_OUT}).items()
            raise Question(
                Message("What does the status '{word}' mean?", word=word),
                (Option(label, {"kinds": {word: meaning}}) for label, meaning in options),
            )
        found.append(status)
    return found
