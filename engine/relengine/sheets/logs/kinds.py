"""Which columns tell forced from planned, by words, ticks or hours; and which tell out from in."""

import re
from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any

from numpy.typing import NDArray

from relengine.formats.sheet import is_blank
from relengine.model.records import FORCED, PLANNED, RESERVE
from relengine.model.text import Raw, as_text
from relengine.sheets.cells import mapped, read_texts
from relengine.sheets.logs.contents import LogColumn, sort_of
from relengine.sheets.logs.durations import duration_s, units_in
from relengine.sheets.logs.layout import LogLayout, by_name, quoted
from relengine.sheets.rivals import Question, Rival, settle
from relengine.sheets.vocabulary import (
    is_role_word,
    kind_and_rest,
    marks_for,
    means,
    mentions,
    phrase,
    rank_as,
    says,
)
from relresources.messages import Message

_LEGEND = re.compile(r"\b(\w{1,3}) ?[=:] ?((?:[^\W\d]+\b(?! ?[=:]) ?)+)")


def state_in(text: str, title: str) -> str:
    """`out` or `in`; empty where the cell says neither."""
    if means(title, "in_service") and (is_yes(text) or means(text, "no")):
        return "in" if is_yes(text) else "out"
    if means(text, "comes_back"):
        return "in"
    return "out" if means(text, "goes_out") or (len(text) > 2 and kind_and_rest(text)[0]) else ""


def is_state_column(column: LogColumn) -> bool:
    """Whether its rows say that the element goes out, or comes back."""
    if column.sort not in ("text", "number"):
        return False
    states = [state_in(text, column.title) for text in column.texts]
    return {"out", "in"} <= set(states) and states.count("") < 0.2 * len(states)


def find_state(layout: LogLayout) -> None:
    """Of an old state and a new one, the old would turn every outage inside out."""

    def rival(column: LogColumn) -> Rival[LogColumn]:
        return Rival(layout.option(quoted(column), status=[column]), lambda: column)

    def agree(first: LogColumn, second: LogColumn) -> bool:
        states = (
            [state_in(as_text(c), each.title) for c in each.cells[:100]] for each in (first, second)
        )
        opposed = [set(pair) == {"out", "in"} for pair in zip(*states, strict=True)]
        return 2 * sum(opposed) <= len(opposed)

    found = [c for c in layout.free() if is_state_column(c) and not mentions(c.title, "former")]
    if found and "status" not in layout.roles:
        asked = "Its columns give opposite states. Which holds the new state?"
        layout.give("status", [settle(asked, list(map(rival, found)), [], agree)])


def find_kind(layout: LogLayout) -> None:
    free = layout.free()
    layout.give("kind", [_by_legend(layout, free)])
    for are_alike in (_holds_ticks, _holds_hours, _holds_some_words):
        split = [column for column in free if _titled_kind(column) and are_alike(column)]
        if {FORCED, PLANNED} <= set(map(_titled_kind, split)):
            layout.give("kind", split)
            layout.give("duration", split if are_alike is _holds_hours else [])
            return
    if "kind" in layout.roles:
        return
    titled = [c for c in free if rank_as(c.title, "kind") is not None]
    plain = [c for c in free if means(c.title, "plain_kind") or _is_type_of_outage(c)]
    telling = [c for c in free if _tells_kinds(c)]
    # A cause may be `Maintenance` in a forced outage, so it is no rival to a column of kinds.
    sure = [c for c in telling if rank_as(c.title, "cause") is None]
    tiers = (
        [c for c in sure if c in titled],
        [c for c in sure if c in plain] and sorted(sure, key=lambda column: column not in plain),
        [c for c in free if flag_kind(c) and len(c.title) > 1][:1],
        sure,
        [c for c in titled if not _holds_causes(c) and not _holds_classes(c)][:1],
        telling[:1],
        [c for c in plain if not _holds_causes(c) and not _holds_classes(c)][:1],
        [c for c in free if _tells_some_kinds(c)][:1],
        list(filter(_has_kinds_of_state, layout.roles.get("status", ()))),
    )
    rivals = [
        Rival(
            layout.option(quoted(column), kind=[column]),
            partial(layout.columns.__getitem__, column.position),
        )
        for column in next(filter(None, tiers), ())
    ]
    if rivals:
        layout.give("kind", [settle("Which column gives the kind?", rivals, [], _agree_on_kinds)])
    if not by_name(layout.free(), "cause"):
        layout.give(
            "cause", [c for c in layout.free() if c in (*titled, *plain) and _holds_causes(c)][:1]
        )


def check_unused_kinds(layout: LogLayout) -> None:
    """With no column of kinds all is forced, unless the rows speak of planned work."""
    if "kind" in layout.roles or "kind" in layout.recipe.answers:
        return
    for column in (*layout.free(), *layout.roles.get("cause", ())):
        planned = [text for text in column.texts if find_kinds_in(text) == {PLANNED}]
        if column.sort == "text" and 10 * len(planned) > len(column.texts):
            raise Question(
                Message(
                    "No column gives the kind, but {column} says '{planned}'. Which outages are "
                    "planned?",
                    column=quoted(column),
                    planned=planned[0],
                ),
                [
                    layout.option("Those that say so", kind=[column]),
                    layout.option("None: all are forced", kind=[]),
                ],
            )


def kinds_of(layout: LogLayout, words: set[str]) -> dict[str, str]:
    """What each of the table's words for a kind means; empty where that is unknown."""
    columns = layout.roles.get("kind")
    if not columns:
        return dict.fromkeys(words, PLANNED if layout.recipe.answers.get("kind") else FORCED)
    if len(columns) == 1 and (ticked := flag_kind(columns[0])):
        unticked = PLANNED if ticked == FORCED else FORCED
        known = {word: ticked if is_yes(word) else unticked for word in words}
    else:
        known = {word: kind_and_rest(word)[0] or _kind_of_cause(word) for word in words}
    if "kind" in layout.recipe.columns and _is_prose(columns[0]):
        known = {w: PLANNED if find_kinds_in(w) == {PLANNED} else known[w] or FORCED for w in words}
    # `RS` is a unit's reserve shutdown, but a line that is removed from service.
    is_of_units = any(mentions(column.title, "units") for column in layout.columns)
    if not is_of_units or FORCED not in known.values():
        known |= {word: "" for word in words if known[word] == RESERVE and len(word) < 3}
    return {word: layout.recipe.kinds.get(word) or kind for word, kind in known.items()}


def _is_prose(column: LogColumn) -> bool:
    is_long = column.share(lambda text: len(text.split()) > 2) > 0.5
    return rank_as(column.title, "cause") is not None or is_long


def _kind_of_cause(text: str) -> str:
    is_plain = says(text, "failure_cause") and not find_kinds_in(text) - {FORCED}
    return FORCED if is_plain and not says(text, "work") else ""


def _holds_causes(column: LogColumn) -> bool:
    """`Event type` may hold storms and thefts."""
    words = set(column.texts)
    is_planned = any(PLANNED in find_kinds_in(word) or says(word, "work") for word in words)
    return not is_planned and any(_kind_of_cause(w) and not kind_and_rest(w)[0] for w in words)


def _holds_classes(column: LogColumn) -> bool:
    """`Type` may hold lines and transformers."""
    return column.share(lambda text: is_role_word(text, "element")) > 0.8


def _has_kinds_of_state(column: LogColumn) -> bool:
    """A log that has both `Trip` and `Open` tells the kinds apart by them."""
    outs = {text for text in column.texts if state_in(text, column.title) == "out"}
    return is_state_column(column) and len({kind_and_rest(text)[0] for text in outs}) > 1


def _agree_on_kinds(first: LogColumn, second: LogColumn) -> bool:
    rows = Counter(zip(first.cells, second.cells, strict=True))
    kinds = {row: {kind_and_rest(as_text(cell))[0] for cell in row} for row in rows}
    return 10 * sum(rows[row] for row in rows if kinds[row] == {FORCED, PLANNED}) <= rows.total()


def find_kinds_in(text: str) -> set[str]:
    """Those that any of its words speaks of."""
    return {k for k in (FORCED, PLANNED) if any(len(word) > 2 for word in mentions(text, k))}


def is_yes(text: str) -> bool:
    return text in marks_for("tick") or means(text, "yes")


def is_nothing(text: str) -> bool:
    return not text or text in marks_for("dash") or means(text, "nothing")


def flag_kind(column: LogColumn) -> str:
    """The kind that a tick means, in a column such as `Unplanned?`."""
    return _titled_kind(column) if _holds_ticks(column) else ""


def is_split_by_kind(columns: list[LogColumn]) -> bool:
    return len(columns) > 1 and all(map(_titled_kind, columns))


def kind_words(columns: list[LogColumn], length: int) -> NDArray[Any]:
    """Each row's own word; or the titles of the columns that it marks."""
    if not is_split_by_kind(columns):
        return read_texts([column.cells for column in columns], length)
    marked = [
        mapped(c.cells, lambda cell, c=c: _titled_kind(c) * _is_marked(cell)).tolist()  # type: ignore[misc]
        for c in columns
    ]
    return mapped(
        list(zip(*marked, strict=True)), lambda kinds: " and ".join(sorted(set(kinds) - {""}))
    )


def _by_legend(layout: LogLayout, columns: list[LogColumn]) -> LogColumn | None:
    """A column of codes, in the words of a legend such as `1 = forced, 2 = planned`."""
    captions = [as_text(c) for each in (*layout.titles, *layout.headings) for c in each.cells]
    legend = {
        phrase(code): meaning.strip()
        for text in (*captions, *layout.header.titles)
        for code, meaning in _LEGEND.findall(text)
        if kind_and_rest(meaning)[0]
    }
    coded = [c for c in columns if legend and c.share(lambda text: phrase(text) in legend) > 0.6]
    if len(legend) < 2 or len(coded) != 1:  # Shifts and circuits are numbered 1 and 2 as well.
        return None
    words = mapped(coded[0].cells, lambda cell: legend.get(phrase(as_text(cell)), cell))
    return replace(coded[0], cells=words.tolist())


def _is_marked(cell: Raw) -> bool:
    try:
        return duration_s(cell, "") > 0
    except ValueError:
        return not is_nothing(as_text(cell)) and not means(as_text(cell), "no")


def _titled_kind(column: LogColumn) -> str:
    words = phrase(re.sub(r"\(.*?\)", " ", column.title)).split()
    return kind_and_rest(" ".join(word for word in words if not units_in(word)))[0]


def _holds_ticks(column: LogColumn) -> bool:
    return all(is_yes(text) or means(text, "no") or is_nothing(text) for text in column.texts)


def _holds_hours(column: LogColumn) -> bool:
    """Not `Trip time`, which is a time of day."""
    is_clock = column.sort == "clock" and column.side and mentions(column.title, "time")
    return not is_clock and all(
        sort_of(cell) in ("number", "span", "clock") or is_nothing(as_text(cell))
        for cell in column.sample
    )


def _holds_some_words(column: LogColumn) -> bool:
    """The cause stands under `Fault` or under `Maintenance`, and the other is left blank."""
    return column.sort == "text" and any(map(is_blank, column.cells))


def _is_type_of_outage(column: LogColumn) -> bool:
    return bool(mentions(column.title, "plain_kind") and mentions(column.title, "outages"))


def _tells_kinds(column: LogColumn) -> bool:
    if column.sort != "text":
        return False
    kinds = [kind_and_rest(text)[0] for text in column.texts]
    filled = len(kinds) / min(len(column.cells), 150)
    if filled <= (0.1 if all(kinds) and PLANNED in kinds else 1 / 3):
        return False
    if rank_as(column.title, "status") is not None:  # There, `Planned` alone is a request's stage.
        return FORCED in kinds and all(kinds)
    return sum(map(bool, kinds)) > 0.6 * len(kinds)


def _tells_some_kinds(column: LogColumn) -> bool:
    """A few words over and over, some of them kinds. The user is asked about the others."""
    has_role = any(rank_as(column.title, role) is not None for role in ("cause", "status"))
    words = set(column.texts)
    if column.sort == "text" and not has_role and len(words) == 2:
        word, negation = sorted(map(phrase, words), key=len)  # In a language that we lack.
        if len(word) > 5 and negation.endswith(word) and 0 < len(negation) - len(word) < 7:
            return True
    return (
        column.sort == "text"
        and not has_role
        and 2 <= len(words) <= min(4, len(column.texts) / 3)
        and column.share(lambda text: len(text) > 2 and kind_and_rest(text)[0]) > 0.15
    )
