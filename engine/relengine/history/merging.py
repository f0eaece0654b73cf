"""Adding a log's outages to the history. Importing a file twice changes nothing.

Rows are known by what they said at import, so the user's corrections and deletions survive.
"""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from relengine.history.corrections import changed_details, superseded, told
from relengine.history.identity import CANCELLED, name_of, opening_of, present_forms, start_s_of
from relengine.history.reading import LogReading
from relengine.model.project import Case
from relengine.model.records import DELETED, Outage, RecipeEntry, SetAsideRow
from relengine.model.tables import Table, joined_tables
from relengine.model.text import as_text
from relengine.words import counted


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
        fates = ", ".join(f"{rows:,} {fate}" for fate, rows in self.fates.items() if rows)
        return f"{counted(self.fates.total(), 'row')} read: {fates}."


def merge_log(merge: Merge, reading: LogReading, take_corrections: bool = False) -> None:
    """Take one file into `merge`."""
    history, new = merge.case[Outage], reading.outages
    forms, rows = _identities(new), new.array("rows").astype(int).tolist()
    old_forms = _identities(history)
    known = (
        {form: at for at, form in enumerate(_identities(history, as_logged=False))}
        if len(history)
        else {}
    )
    known |= {form: at for at, form in enumerate(old_forms)}
    deleted = {row.as_logged for row in merge.case[SetAsideRow] if row.reason == DELETED}
    by_opening = {opening_of(form.partition("\n")[0]): at for form, at in known.items()}
    matched = {known[form] for form in forms if form in known}
    fates = Counter(
        dict.fromkeys(
            (
                "new",
                "joined to another row",
                "already in the history",
                "updating the history",
                "set aside",
            ),
            0,
        )
    )
    added: list[int] = []
    updated: dict[int, Outage] = {}
    repeats: list[SetAsideRow] = []
    first_seen: dict[str, int] = {}
    earlier = {e.word: e.answer for e in merge.case[RecipeEntry] if e.topic == "names"}
    for at, (form, now) in enumerate(
        zip(forms, _identities(new, as_logged=False) if known else forms, strict=True)
    ):
        fate = "already in the history"
        if (first := first_seen.setdefault(form, at)) != at:
            fate = "set aside"
            repeats.append(
                _aside(new[at], f"It repeats {new.cell(first, 'source')}, and is counted once.")
            )
        elif not known and not deleted:
            fate = "new"
        elif (twin := known.get(form, known.get(now))) is not None:
            matched.add(twin)
            if cells := _answered_anew(history, twin, new, at, reading, earlier):
                fate, updated[twin] = "updating the history", replace(history[twin], **cells)
            if "" != history.cell(twin, "content") != new.cell(at, "content"):
                old, row = updated.get(twin) or history[twin], new[at]
                if cells := changed_details(old, row):
                    revised = replace(old, **cells, source=row.source, content=row.content)
                    fate = _reconcile(merge, old, revised, take_corrections, repeats)
                    if fate != "set aside":
                        updated[twin] = revised
        elif form.partition("\n")[0] not in deleted:
            rival = by_opening.get(
                opening_of(form.partition("\n")[0]),
                by_opening.get(opening_of(now.partition("\n")[0])),
            )
            if rival is None or (rival in matched and new[at].end is not None):
                fate = "new"
            elif new[at].end is not None:
                matched.add(rival)
                revised = superseded(history[rival], new[at])
                fate = _reconcile(merge, history[rival], revised, take_corrections, repeats)
                if fate != "set aside":
                    updated[rival] = revised
            else:
                matched.add(rival)
        if fate == "new":
            added.append(at)
            fates["joined to another row"] += rows[at] - 1
        fates[fate] += 1 if fate == "new" else rows[at]
    gone = _withdrawn(history, reading, by_opening, matched)
    merge.differing += [(history[at], None) for at in gone]
    aside = reading.set_aside.adding(repeats)
    fates["set aside"] += len(reading.set_aside)
    merge.fates.update(fates)
    merge.set_aside.append(aside)
    history = history.replacing(updated) if updated else history
    history = history.without(gone) if take_corrections and gone else history
    outages = joined_tables(Outage.spec, [history, new.taking(added)]) if added else history
    still_aside = merge.case[SetAsideRow]
    if len(still_aside):
        taken = new.taking(added).adding(updated.values())
        still_aside = _without_mended(still_aside, taken, is_copy=bool(matched))
    merge.case = merge.case.with_tables(outages, _with_set_aside(still_aside, aside))


def _answered_anew(
    history: Table[Outage],
    twin: int,
    new: Table[Outage],
    at: int,
    reading: LogReading,
    earlier_names: dict[str, str],
) -> dict[str, Any]:
    """The cells that follow from another answer about its name or cause, unless edited since."""
    cells = {}
    element, logged = history.array("element")[twin], name_of(new.array("as_logged")[at])
    if element != new.array("element")[at] and element in (logged, earlier_names.get(logged)):
        cells["element"] = new.array("element")[at]
    cause = history.array("cause")[twin]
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
        and not row.reason.startswith((DELETED, CANCELLED))
        and (
            opening_of(row.as_logged) in openings
            if start_s_of(row.as_logged)
            else (row.source, name_of(row.as_logged)) in places
        )
    ]
    return aside.without(mended) if mended else aside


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


def _reconcile(
    merge: Merge, old: Outage, new: Outage, takes_new: bool, aside: list[SetAsideRow]
) -> str:
    if old.end is not None:  # Giving an open outage its end is no correction.
        merge.differing.append((old, new))
        if not takes_new:
            has, says = told(old, new), told(new, old)
            reason = f"The history has this outage as: {has}; this row says: {says}."
            aside.append(_aside(new, reason))
            return "set aside"
    return "updating the history"


def _withdrawn(
    history: Table[Outage], reading: LogReading, by_opening: dict[str, int], matched: set[int]
) -> list[int]:
    """Outages that the file cancels; or that it once held, and a corrected copy of it does not."""
    cancelled = (row.as_logged for row in reading.set_aside if row.reason.startswith(CANCELLED))
    gone = {by_opening[opening] for opening in map(opening_of, cancelled) if opening in by_opening}
    starts = reading.outages.array("start")
    if matched and len(starts):
        in_span = (history.array("start") >= starts.min()) & (
            history.array("start") <= starts.max()
        )
        sources = history.array("source")
        # Most of it must be known again, or this is another log that only has the same name.
        own = [
            at
            for at in np.flatnonzero(in_span).tolist()
            if sources[at].startswith(f"{reading.path.name},")
        ]
        gone.update(own if 2 * len(matched.intersection(own)) > len(own) else ())
    return sorted(gone - matched)


def _aside(outage: Outage, reason: str) -> SetAsideRow:
    cells = (outage.element, outage.start, outage.end, outage.kind, outage.cause)
    content = outage.content or " | ".join(filter(None, map(as_text, cells)))
    return SetAsideRow(
        source=outage.source,
        reason=reason,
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
