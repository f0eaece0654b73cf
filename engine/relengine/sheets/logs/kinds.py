"""Which columns tell forced outages from planned: one of words, or one of ticks or hours a kind."""

import re
from dataclasses import replace
from typing import Any

from numpy.typing import NDArray

from relengine.files.sheet import is_blank
from relengine.model.records import FORCED, PLANNED
from relengine.model.text import Raw, as_text
from relengine.sheets.cells import mapped, read_texts
from relengine.sheets.logs.contents import Column, sort_of
from relengine.sheets.logs.durations import duration_s, units_in
from relengine.sheets.logs.layout import Layout, by_name
from relengine.sheets.vocabulary import kind_and_rest, marks_for, means, mentions, phrase, rank_as

_LEGEND = re.compile(r"\b(\w{1,3}) ?[=:] ?((?:[^\W\d]+\b(?! ?[=:]) ?)+)")


def find_kind(layout: Layout) -> None:
    free = layout.free()
    layout.give("kind", [_by_legend(layout, free)])
    for are_alike in (_holds_ticks, _holds_hours, _holds_some_words):
        split = [column for column in free if _titled_kind(column) and are_alike(column)]
        if {FORCED, PLANNED} <= set(map(_titled_kind, split)):
            layout.give("kind", split)
            # Beside an end they only mark the kind: the end is the surer of the two.
            layout.give("duration", split if are_alike is _holds_hours else [])
            return
    plain = [c for c in free if means(c.title, "plain_kind") or _is_type_of_outage(c)]
    telling = [c for c in free if _tells_kinds(c)]
    telling.sort(key=lambda c: (c not in plain, rank_as(c.title, "cause") is not None))
    named = [column for column in telling if column in plain]
    flags = [c for c in free if flag_kind(c) and len(c.title) > 1]
    partly = filter(_tells_some_kinds, free)
    ranked = [by_name(free, "kind"), *named, *flags, *telling, *plain, *partly]
    layout.give("kind", [next(filter(None, ranked), None)])


def find_kinds_in(text: str) -> set[str]:
    """Those that any of its words speaks of."""
    return {k for k in (FORCED, PLANNED) if any(len(word) > 2 for word in mentions(text, k))}


def is_yes(text: str) -> bool:
    return text in marks_for("tick") or means(text, "yes")


def is_nothing(text: str) -> bool:
    return not text or text in marks_for("dash") or means(text, "nothing")


def flag_kind(column: Column) -> str:
    """The kind that a tick means, in a column such as `Unplanned?`."""
    return _titled_kind(column) if _holds_ticks(column) else ""


def is_split_by_kind(columns: list[Column]) -> bool:
    return len(columns) > 1 and all(map(_titled_kind, columns))


def kind_words(columns: list[Column], length: int) -> NDArray[Any]:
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


def _by_legend(layout: Layout, columns: list[Column]) -> Column | None:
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


def _titled_kind(column: Column) -> str:
    words = phrase(re.sub(r"\(.*?\)", " ", column.title)).split()
    return kind_and_rest(" ".join(word for word in words if not units_in(word)))[0]


def _holds_ticks(column: Column) -> bool:
    return all(is_yes(text) or means(text, "no") or is_nothing(text) for text in column.texts)


def _holds_hours(column: Column) -> bool:
    """Not `Trip time`, which is a time of day."""
    is_clock = column.sort == "clock" and column.side and mentions(column.title, "time")
    return not is_clock and all(
        sort_of(cell) in ("number", "span", "clock") or is_nothing(as_text(cell))
        for cell in column.sample
    )


def _holds_some_words(column: Column) -> bool:
    """The cause stands under `Fault` or under `Maintenance`, and the other is left blank."""
    return column.sort == "text" and any(map(is_blank, column.cells))


def _is_type_of_outage(column: Column) -> bool:
    return bool(mentions(column.title, "plain_kind") and mentions(column.title, "outages"))


def _tells_kinds(column: Column) -> bool:
    if column.sort != "text":
        return False
    kinds = [kind_and_rest(text)[0] for text in column.texts]
    filled = len(kinds) / min(len(column.cells), 150)
    if filled <= (0.1 if all(kinds) and PLANNED in kinds else 1 / 3):
        return False
    if rank_as(column.title, "status") is not None:  # There, `Planned` alone is a request's stage.
        return FORCED in kinds and all(kinds)
    return sum(map(bool, kinds)) > 0.6 * len(kinds)


def _tells_some_kinds(column: Column) -> bool:
    """A few words over and over, some of them kinds. The user is asked about the others."""
    has_role = any(rank_as(column.title, role) is not None for role in ("cause", "status"))
    words = set(column.texts)
    return (
        column.sort == "text"
        and not has_role
        and 2 <= len(words) <= min(4, len(column.texts) / 3)
        and column.share(lambda text: len(text) > 2 and kind_and_rest(text)[0]) > 0.15
    )
