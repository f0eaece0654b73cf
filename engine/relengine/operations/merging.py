"""Adding a log's outages to the history. Importing a file twice changes nothing.

Rows are known by what they said at import, so the user's corrections and deletions survive.
"""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count, takewhile
from typing import Any

import numpy as np

from relengine.formats import limits
from relengine.formats.safely import file_error
from relengine.model.project import Case
from relengine.model.records import DELETED, WITHDRAWN, Outage, RecipeEntry, SetAsideRow, wording_of
from relengine.model.tables import Table, joined_tables
from relengine.model.text import as_text
from relengine.operations.corrections import changed_details, superseded, told
from relengine.operations.names import JOINER, form_of_part, with_row_for_each_element
from relengine.operations.repeated_entries import (
    completed,
    ends_agree,
    in_entered_events,
    repeated_entries,
)
from relengine.progress import checkpoint
from relengine.sheets.cells import has_twin
from relengine.sheets.logs.identity import name_of, opening_of, present_forms, start_s_of
from relengine.sheets.logs.reading import LogReading
from relengine.words import counted, place_in_words
from relresources.messages import Message, joined

_FATES = _NEW, _JOINED, KNOWN_ALREADY, _UPDATING, _SET_ASIDE = (
    "new",
    "joined to another row",
    "already in the history",
    "updating the history",
    "set aside",
)


@dataclass
class Merge:
    case: Case
    fates: Counter[str] = field(default_factory=Counter)
    """Of the rows read."""
    differing: list[tuple[Outage, Outage | None]] = field(default_factory=list)
    """An outage of the history, and the file's other version of it: None if it has it no more."""
    set_aside: list[Table[SetAsideRow]] = field(default_factory=list)

    @property
    def account(self) -> str:
        fates = joined(
            (
                Message("{rows:,} {fate}", rows=rows, fate=fate)
                for fate in _FATES
                if (rows := self.fates[fate])
            ),
            ", ",
        )
        return Message(
            "{rows} read: {fates}.", rows=counted(self.fates.total(), "row"), fates=fates
        )


def merge_log(merge: Merge, reading: LogReading, take_corrections: bool = False) -> None:
    """Take one file into `merge`."""
    _FileMerge(merge, reading, take_corrections).run()


class _FileMerge:
    """A row's duplicate in the history says the same; a rival has only the same name and start."""

    def __init__(self, merge: Merge, reading: LogReading, take_corrections: bool) -> None:
        self._merge = merge
        self._reading = reading
        self._takes_corrections = take_corrections
        self._history = history = merge.case[Outage]
        new = with_row_for_each_element(reading.outages, merge.case)
        self._entered = repeated_entries(history, new)
        self._new = new = in_entered_events(history, new, self._entered) if self._entered else new
        self._known = {
            form: at
            for as_logged in (False, True)
            for at, form in enumerate(_identities(history, as_logged))
        }
        self._by_opening = {opening_of(_without_mw(form)): at for form, at in self._known.items()}
        forms = self._forms if self._known else ()
        self._matched = {self._known[form] for form in forms if form in self._known}
        self._matched.update(self._entered.values())
        self._deleted = {row.as_logged for row in merge.case[SetAsideRow] if row.code == DELETED}
        self._earlier_names = {
            entry.word: entry.answer for entry in merge.case[RecipeEntry] if entry.topic == "names"
        }
        self._updated: dict[int, Outage] = {}
        self._refused: list[SetAsideRow] = []

    @cached_property
    def _forms(self) -> list[str]:
        return _identities(self._new)

    def run(self) -> None:
        new = self._new
        fates = self._merge.fates
        fates[_SET_ASIDE] += len(self._reading.set_aside)
        repeats = _repeats(new)
        has_history = bool(self._known or self._deleted)
        present = _identities(new, as_logged=False) if self._known else []
        row_counts = new.array("rows").astype(int)
        is_new = np.ones(len(new), bool)
        for at in range(len(new)) if has_history else repeats:
            checkpoint()
            if at in repeats:
                reason = Message(
                    "It repeats {cell}, and is counted once.",
                    cell=place_in_words(str(new.cell(repeats[at], "source"))),
                )
                self._refused.append(_aside(new[at], reason))
                fate = _SET_ASIDE
            else:
                fate = self._fate(at, self._forms[at], (present or self._forms)[at])
            if fate != _NEW:
                is_new[at] = False
                fates[fate] += int(row_counts[at])
        added = new if is_new.all() else new.taking(np.flatnonzero(is_new))
        fates[_NEW] += len(added)
        fates[_JOINED] += int(row_counts[is_new].sum()) - len(added)
        self._store(added)

    def _fate(self, at: int, form: str, now: str) -> str:
        """`form` is the row as it was logged, and `now` as the user's answers have made it."""
        duplicate = self._known.get(form, self._known.get(now))
        if duplicate is not None and not self._history.cell(duplicate, "source"):
            return self._meet_entry(self._new[at], duplicate)
        if duplicate is None and at in self._entered:
            return self._meet_entry(self._new[at], self._entered[at])
        if duplicate is not None:
            return self._meet_duplicate(at, duplicate)
        if _without_mw(form) in self._deleted:
            return KNOWN_ALREADY
        logged, answered = (opening_of(_without_mw(each)) for each in (form, now))
        rival = self._by_opening.get(logged, self._by_opening.get(answered))
        return _NEW if rival is None else self._meet_rival(self._new[at], rival)

    def _meet_entry(self, row: Outage, position: int) -> str:
        """The desk has typed it."""
        self._matched.add(position)
        old = self._history[position]
        if not ends_agree(old, row) and old.as_logged != row.as_logged:
            return self._reconcile(position, old, superseded(old, row), row.rows)
        filled = completed(old, row)
        if filled != old or old.start != row.start:  # So it is known again after a correction.
            self._updated[position] = replace(filled, as_logged=row.as_logged)
        return KNOWN_ALREADY if filled == old else _UPDATING

    def _meet_duplicate(self, at: int, duplicate: int) -> str:
        history = self._history
        new = self._new
        fate = KNOWN_ALREADY
        self._matched.add(duplicate)
        if cells := _answered_anew(history, duplicate, new, at, self._reading, self._earlier_names):
            fate = _UPDATING
            self._updated[duplicate] = replace(history[duplicate], **cells)
        old_content = history.cell(duplicate, "content")
        new_content = new.cell(at, "content")
        # A command keeps no row's cells, and has no edits of the user's to protect.
        if old_content != new_content if old_content else not new_content:
            old = self._updated.get(duplicate) or history[duplicate]
            row = new[at]
            if cells := changed_details(old, row):
                revised = replace(old, **cells, source=row.source, content=row.content)
                return self._reconcile(duplicate, old, revised, row.rows)
        return fate

    def _meet_rival(self, row: Outage, rival: int) -> str:
        if row.end is not None and rival in self._matched:
            return _NEW
        self._matched.add(rival)
        if row.end is None:
            return KNOWN_ALREADY
        old = self._history[rival]
        revised = superseded(old, row)
        # In a fresh copy of the same file, it is the same row with its end filled in.
        if old.end is None and old.source and not _is_from(old.source, self._reading):
            revised = replace(revised, rows=old.rows + row.rows)
        return self._reconcile(rival, old, revised, row.rows)

    def _reconcile(self, position: int, old: Outage, new: Outage, rows_read: int) -> str:
        if old.end is not None:  # Giving an open outage its end is no correction.
            self._merge.differing.append((old, new))
            if not self._takes_corrections:
                has = told(old, new)
                says = told(new, old)
                reason = Message(
                    "The history has this outage as: {in_history}; this row says: {in_row}.",
                    in_history=has,
                    in_row=says,
                )
                self._refused.append(_aside(replace(new, rows=rows_read), reason))
                return _SET_ASIDE
        self._updated[position] = new
        return _UPDATING

    def _store(self, added: Table[Outage]) -> None:
        merge = self._merge
        history = self._history
        updated = self._updated
        gone = _withdrawn(history, self._reading, self._by_opening, self._matched)
        merge.differing += [(history[at], None) for at in gone]
        aside = self._reading.set_aside.adding(self._refused)
        merge.set_aside.append(aside)
        history = history.replacing(updated) if updated else history
        history = history.without(gone) if self._takes_corrections and gone else history
        outages = joined_tables(Outage.spec, [history, added]) if len(added) else history
        if len(outages) > limits.MOST_ROWS:  # The project could be saved, but never opened again.
            message = Message(
                "With it the history would pass the limit of {most_rows:,} rows.",
                most_rows=limits.MOST_ROWS,
            )
            raise file_error(self._reading.path, message)
        still_aside = merge.case[SetAsideRow]
        if len(still_aside):
            taken = added.adding(updated.values())
            still_aside = _without_mended(still_aside, taken, is_copy=bool(self._matched))
        merge.case = merge.case.with_tables(outages, _with_set_aside(still_aside, aside))


def _answered_anew(
    history: Table[Outage],
    duplicate: int,
    new: Table[Outage],
    at: int,
    reading: LogReading,
    earlier_names: dict[str, str],
) -> dict[str, Any]:
    """The cells that follow from another answer about its name or cause, unless edited since."""
    cells = {}
    element = history.array("element")[duplicate]
    logged = name_of(new.array("as_logged")[at])
    earlier = earlier_names.get(logged, "").split(JOINER)
    if element != new.array("element")[at] and element in (logged, *earlier):
        cells["element"] = new.array("element")[at]
    cause = history.array("cause")[duplicate]
    if cause != new.array("cause")[at] == reading.recipe.causes.get(cause):
        cells["cause"] = new.array("cause")[at]
    return cells


def _without_mended(
    aside: Table[SetAsideRow], taken: Table[Outage], is_copy: bool
) -> Table[SetAsideRow]:
    """A row that a corrected sheet puts right is set aside no longer.

    One with an unreadable start is known by its place, if the file is a copy of an earlier one.
    """
    forms = taken.array("as_logged").tolist()
    openings = set(map(opening_of, forms))
    places = set(zip(taken.array("source"), map(name_of, forms), strict=True)) if is_copy else ()
    mended = [
        at
        for at, row in enumerate(aside)
        if row.as_logged
        and row.code not in (DELETED, WITHDRAWN)
        and (
            opening_of(row.as_logged) in openings
            if start_s_of(row.as_logged)
            else (row.source, name_of(row.as_logged)) in places
        )
    ]
    return aside.without(mended) if mended else aside


def _repeats(outages: Table[Outage]) -> dict[int, int]:
    """From each row that says what an earlier one does, to the first that says it."""
    names, codes = outages.coded("element")
    openings = outages.array("start").astype("int64") * len(names) + codes
    rows = np.flatnonzero(has_twin(openings))
    first_seen: dict[str, int] = {}
    forms = zip(rows.tolist(), _identities(outages.taking(rows)), strict=True)
    return {at: first for at, form in forms if (first := first_seen.setdefault(form, at)) != at}


def _identities(outages: Table[Outage], as_logged: bool = True) -> list[str]:
    """Deratings that differ only in their MW are different rows. A typed row stands for itself."""
    forms: Any = outages.array("as_logged")
    if not as_logged or (forms == "").any():
        forms = np.where(as_logged & (forms != ""), forms, present_forms(outages))
    megawatts = outages.array("available_mw")
    if np.isnan(megawatts).all():
        return list(forms)
    return [
        form if mw != mw else f"{form}\n{mw}"
        for form, mw in zip(forms, megawatts.tolist(), strict=True)
    ]


def _without_mw(identity: str) -> str:
    return identity.partition("\n")[0]


def _is_from(source: str, reading: LogReading) -> bool:
    return source.startswith(f"{reading.path.name},")


def _withdrawn(
    history: Table[Outage], reading: LogReading, by_opening: dict[str, int], matched: set[int]
) -> list[int]:
    """Outages that the file cancels; or that it once held, and a corrected copy of it does not."""
    cancelled = (row.as_logged for row in reading.set_aside if row.code == WITHDRAWN)
    gone = {by_opening[opening] for opening in map(opening_of, cancelled) if opening in by_opening}
    for form in [history.array("as_logged")[at] for at in gone]:
        openings = (opening_of(form_of_part(form, turn)) for turn in count(1))
        gone.update(map(by_opening.__getitem__, takewhile(by_opening.__contains__, openings)))
    if matched and len(starts := reading.outages.array("start")):
        in_span = (history.array("start") >= starts.min()) & (
            history.array("start") <= starts.max()
        )
        sources = history.array("source")
        # Most of it must be known again, or this is another log that only has the same name.
        own = [at for at in np.flatnonzero(in_span).tolist() if _is_from(sources[at], reading)]
        gone.update(own if 2 * len(matched.intersection(own)) > len(own) else ())
    return sorted(gone - matched)


def _aside(outage: Outage, reason: str) -> SetAsideRow:
    cells = (outage.element, outage.start, outage.end, outage.kind, outage.cause)
    content = outage.content or " | ".join(filter(None, map(as_text, cells)))
    return SetAsideRow(
        source=outage.source,
        reason=reason,
        wording=wording_of(reason),
        content=content,
        rows=outage.rows,
        as_logged=outage.as_logged,
    )


def _with_set_aside(table: Table[SetAsideRow], rows: Table[SetAsideRow]) -> Table[SetAsideRow]:
    """A row that is set aside again is listed once. Another file may have had the same name."""
    if not len(rows):
        return table
    again = set(zip(rows.cells("source"), rows.cells("content"), strict=True))
    pairs = enumerate(zip(table.cells("source"), table.cells("content"), strict=True))
    return joined_tables(
        SetAsideRow.spec, [table.without([at for at, pair in pairs if pair in again]), rows]
    )
