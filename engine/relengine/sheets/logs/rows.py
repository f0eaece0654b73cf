"""Which rows are outages. No row vanishes: each is used, joined to another, or set aside."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags, Floats
from relengine.model.text import Raw, as_text
from relengine.model.times import DateOrder, parse_moment
from relengine.sheets.cells import Faults, blame, mapped, read_texts
from relengine.sheets.logs.contents import LogColumn
from relengine.sheets.logs.kinds import is_yes
from relengine.sheets.logs.layout import LogLayout, by_name, quoted
from relengine.sheets.logs.pairing import overlapping_share
from relengine.sheets.logs.recipe import ASIDE, OTHERS, TOPICS, options_on
from relengine.sheets.logs.spans import Spans
from relengine.sheets.rivals import Option, Question
from relengine.sheets.vocabulary import kind_and_rest, means, mentions, phrase, rank_as, says
from relengine.words import listed, natural_order
from relresources.messages import Message

_MOST_STATUSES = 12
_LEAST_ROWS = 20
_VOIDING = "void", "cancelled", "approved"  # The last after a word for not.


@dataclass
class RowLedger:
    """Why rows of one table are not used."""

    layout: LogLayout
    faults: Faults = field(default_factory=dict)
    """Those that cannot be read, or wait for an answer."""
    questions: list[Question] = field(default_factory=list)
    doubted: int = 0
    """How many rows wait for those."""

    @property
    def left_out(self) -> Faults:
        return self.layout.left_out

    def usable(self) -> Flags:
        usable = np.ones(len(self.layout.numbers), dtype=bool)
        usable[[*self.faults, *self.left_out]] = False
        return usable

    def ask(
        self, topic: str, rows: Flags, start: Floats, reason: Callable[[int], str]
    ) -> NDArray[Any]:
        """The user's answer for each of these rows. One with none is set aside until it has."""
        answers = self.layout.recipe.answers
        found = np.full(len(rows), "", dtype=object)
        keys = {}
        for row in np.flatnonzero(rows & self.usable()).tolist():
            key = f"{topic} {start[row]:.0f}"
            found[row] = answers.get(topic) or answers.get(key, "")
            if found[row] == ASIDE:
                self.left_out[row] = reason(row)
            elif found[row] not in TOPICS[topic]:
                self.faults[row] = reason(row)
                keys[row] = key
        if keys:
            choices = TOPICS[topic] | {ASIDE: "Leave out"}
            options = (
                Option(label, {"answers": dict.fromkeys(keys.values(), word)})
                for word, label in choices.items()
            )
            places = listed(self.layout.places(keys), 4)
            self.doubted += len(keys)
            self.questions.append(
                Question(
                    Message(
                        "What holds for {places}? {reason}", places=places, reason=reason(min(keys))
                    ),
                    options,
                )
            )
        return found


def leave_out_by_words(ledger: RowLedger) -> None:
    """By the user's filter, and by what any cell says: cancelled, denied, or only a warning."""
    layout = ledger.layout
    for column in layout.columns:
        is_status = _is_status(layout, column)
        is_flag = means(column.title, "void") or _is_approval(column.title)
        if not (layout.filter_on(column) or is_status or is_flag or column.sort in ("text", None)):
            continue
        chosen = layout.filter_on(column)
        reasons: dict[Raw, str] = {}
        voiding: set[Raw] = set()
        is_remark = not (chosen or is_status or is_flag)
        for cell in column.may_say(*_VOIDING) if is_remark else set(column.cells):
            text = as_text(cell)
            if not chosen.get(text, chosen.get(OTHERS, True)):
                reasons[cell] = Message(
                    "You chose to leave out '{text}' in {column}.", text=text, column=quoted(column)
                )
            elif text in chosen:
                continue
            elif is_flag and (is_yes(text) if means(column.title, "void") else means(text, "no")):
                reasons[cell] = Message("Its status is '{text}'.", text=f"{column.title}: {text}")
                voiding.add(cell)
            elif _is_void(text, is_status):
                reasons[cell] = Message("Its status is '{text}'.", text=text)
                voiding.add(cell)
            elif is_status and means(text, "no_outage"):
                reasons[cell] = Message(
                    "It is no outage: {column} says '{text}'.", column=quoted(column), text=text
                )
        for row, cell in enumerate(column.cells if reasons else ()):
            if cell in reasons and row not in ledger.left_out:
                ledger.left_out[row] = reasons[cell]
                if cell in voiding:
                    layout.withdrawn.add(row)


def has_few_words(column: LogColumn) -> bool:
    return len(set(column.texts)) <= _MOST_STATUSES


def _is_status(layout: LogLayout, column: LogColumn) -> bool:
    if "status" in layout.roles:
        return any(column.position == each.position for each in layout.roles["status"])
    if rank_as(column.title, "status") is not None:
        return True
    is_worded = column.sort == "text" and rank_as(column.title, "cause") is None
    words = set(map(as_text, set(column.cells))) if is_worded and has_few_words(column) else set()
    has_stops = any(says(word, "stop") for word in words)
    return any((has_stops and means(word, "no_outage")) or _is_approval(word) for word in words)


def _is_approval(text: str) -> bool:
    return means(text, "approved") and means(text, "took_place")


def _is_void(text: str, is_status: bool) -> bool:
    """`Withdrawn for repairs` is an outage, but `Outage cancelled by the owner` is none."""
    if not text or not (says(text, "void") or says(text, "not")):
        return False
    words = [word for word in phrase(text).split() if not means(word, "beside_void")] or [""]
    is_refused = means(words[0], "not") and means(" ".join(words[1:]), "approved")
    is_void = says(text, "void") if is_status else means(" ".join(words), "void")
    return is_refused or is_void or means(words[0], "cancelled")


def check_statuses(ledger: RowLedger, is_by_state: bool) -> None:
    """A column of states has a part: each of its words is known to count, or is asked about."""
    layout = ledger.layout
    kinds = {column.position for column in layout.roles.get("kind", ())}
    for column in layout.columns:
        if is_by_state or column.position in kinds or not _is_status(layout, column):
            continue
        chosen = layout.filter_on(column)
        words = set(mapped(column.cells, as_text)[ledger.usable()]) - {""}
        unknown = sorted(word for word in words - chosen.keys() if not _took_place(word))
        if not unknown or not 1 < len(words) <= _MOST_STATUSES:
            continue
        name = layout.name_of(column)
        options = [Option("Every row is an outage", {"rows": {(name, w): True for w in unknown}})]
        if len(unknown) > 1 and len(unknown) < len(words):
            options.append(Option("Leave them out", {"rows": {(name, w): False for w in unknown}}))
        options += (
            Option(
                Message("Leave out '{word}'", word=word),
                {"rows": {(name, w): w != word for w in unknown}},
            )
            for word in unknown[:4]
        )
        raise Question(
            Message(
                "Are the rows outages where {column} says {names}?",
                column=quoted(column),
                names=listed(map(repr, unknown), joiner="or"),
            ),
            options,
        )


def _took_place(status: str) -> bool:
    is_known = says(status, "took_place") or says(status, "stop") or means(status, "still_out")
    return bool(kind_and_rest(status)[0]) or (is_known and not says(status, "not"))


def check_overlaps(ledger: RowLedger, names: NDArray[Any], spans: Spans, is_out: Flags) -> None:
    """An element's outages seldom overlap. A list of alarms does, where most are no outages."""
    layout = ledger.layout
    rows = np.flatnonzero(is_out & ledger.usable())
    start = spans.start[rows]
    end = spans.end[rows]
    if len(rows) < _LEAST_ROWS or "overlaps" in layout.recipe.answers:
        return
    if (share := overlapping_share(names[rows], start, end)) < 1 / 3:
        return
    hours: dict[tuple[str, str], float] = {}
    for column in layout.free():
        texts = mapped(column.cells, as_text)[rows]
        if not column.part and 1 < len(words := set(texts)) <= 2 * _MOST_STATUSES:
            name = layout.name_of(column)
            hours |= {(name, word): np.nansum((end - start)[texts == word]) for word in words}
    filters = (
        Option(
            Message("Leave out '{word}' in '{name}'", word=word, name=name),
            {"rows": {(name, word): False}},
        )
        for name, word in sorted(hours, key=lambda key: (-hours[key], key))[:3]
    )
    raise Question(
        Message(
            "{share:.0%} of its rows begin while their element is out already. Are they all "
            "outages of that element?",
            share=share,
        ),
        [*options_on("overlaps"), *filters],
    )


def leave_out_by_marks(ledger: RowLedger, start: Floats) -> None:
    """As the sheet looks in Excel. A row may be hidden only by a filter that was left on."""
    layout = ledger.layout
    if not (marks := layout.sheet.marks) or not any(marks):
        return
    rows = np.array(layout.numbers) - 1
    if layout.recipe.answers.get("struck") != "keep":
        used = {c.position for role in ("element", "start") for c in layout.roles.get(role, ())}
        struck = [row for row, position in marks.struck_cells if position in used]
        is_struck = np.isin(rows, struck)
        layout.withdrawn |= set(np.flatnonzero(is_struck).tolist()) - set(ledger.left_out)
        blame(ledger.left_out, is_struck, "It is struck through.")
    is_hidden = np.isin(rows, list(marks.hidden_rows))
    ledger.ask("hidden", is_hidden, start, lambda row: "It is hidden in the workbook.")


def leave_out_superseded(
    ledger: RowLedger, names: NDArray[Any], start: Floats, order: DateOrder | None
) -> None:
    """Only the last revision of a notice holds, even if that one withdraws it."""
    layout = ledger.layout
    named = by_name([*layout.roles.get("event", ()), *layout.free()], "notice")
    notice = layout.roles.get("notice") or ([named] if named else [])
    stamps = [c for c in layout.free() if c.part == "moment" and mentions(c.title, "published")]
    revision = layout.roles.get("revision", stamps[:1] if notice else [])
    if not revision:
        _ask_for_revisions(layout, names, start)
        return
    ranks = mapped(revision[0].cells, lambda cell: _rank(cell, order)).tolist()
    notice = notice or [*_notice_columns(layout, names, ranks)][:1]
    ids = read_texts([column.cells for column in notice], len(names)).tolist()
    # A date of publication may differ among the elements of one notice.
    owners = names.tolist() if revision[0].part else [""] * len(names)
    keys = [
        (notice_id, owner) if notice_id else (name, moment)
        for notice_id, owner, name, moment in zip(ids, owners, names, start.tolist(), strict=True)
    ]
    last = {keys[row]: row for row in sorted(range(len(keys)), key=ranks.__getitem__)}
    for row, key in enumerate(keys):
        if ranks[row] < ranks[last[key]]:
            layout.give("notice", notice)
            place = layout.places([last[key]])[0]
            ledger.left_out[row] = Message(
                "A later revision replaces it. That is in {place}.", place=place
            )
            layout.withdrawn.add(row)


def _ask_for_revisions(layout: LogLayout, names: NDArray[Any], start: Floats) -> None:
    """Where an outage comes again with a higher number, that may be its revision."""
    if "revision" in layout.roles:
        return
    for column in (c for c in layout.free() if {1, 2} <= {*c.numbers} <= {*range(30)}):
        outages = list(zip(names.tolist(), start.tolist(), strict=True))
        if len(set(outages)) < len(outages) and any(_notice_columns(layout, names, column.cells)):
            options = [
                layout.option("Only the last of each holds", revision=[column]),
                layout.option("Every row is an outage", revision=[]),
            ]
            raise Question(
                Message("Does {column} number the revisions of a notice?", column=quoted(column)),
                options,
            )


def _rank(cell: Raw, order: DateOrder | None) -> str:
    with suppress(ValueError):
        return parse_moment(cell, order).isoformat()
    return natural_order(as_text(cell))


def _notice_columns(
    layout: LogLayout, names: NDArray[Any], ranks: Sequence[Raw]
) -> Iterator[LogColumn]:
    """Each of its ids is of one element, and has each revision once."""
    for column in layout.free():
        count = len(set(column.cells))
        is_once = len(set(zip(column.cells, ranks, strict=True))) == len(ranks)
        is_of_one = len(set(zip(column.cells, names, strict=True))) == count
        if not column.part and is_once and is_of_one and len(set(names)) < count < len(ranks):
            yield column
