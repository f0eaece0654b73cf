"""Finding a sheet's table: under its titles, with a header of one or two rows, or none."""

from collections.abc import Collection, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from relengine.formats.packed_rows import PACKED_COLUMNS
from relengine.formats.sheet import Sheet, is_blank
from relengine.model.text import Raw, as_text
from relengine.sheets.logs.contents import sort_of
from relengine.sheets.logs.durations import units_in
from relengine.sheets.vocabulary import is_header_word, kind_and_rest, mentions, phrase

_SEARCHED_ROWS = 40
MOST_COLUMNS = PACKED_COLUMNS


class Header(NamedTuple):
    rows: range
    """From 0. The table's body begins at its end."""
    titles: tuple[str, ...]


def find_header(sheet: Sheet, named: Collection[str] = ()) -> Header | None:
    """None for a sheet with nothing in it. `named` are headers that the user gave."""
    filled = (
        (at, row[:MOST_COLUMNS])
        for at, row in enumerate(sheet.rows)
        if any(row) and not all(map(is_blank, row))
    )
    top = dict(islice(filled, _SEARCHED_ROWS))
    if not top:
        return None
    wanted = set(map(phrase, named))
    scores = {at: _score(row, wanted) for at, row in top.items() if is_all_words(row)}
    best = max(scores, key=scores.__getitem__, default=None)
    if (
        best is None
        or scores[best] < (0, 2)
        or (scores[best][0] < 2 and _has_data_before(top, best))
    ):
        first = next((at for at, row in top.items() if not is_all_words(row)), min(top))
        return Header(range(first, first), ("",) * max(map(len, top.values())))
    for upper in (best, best - 1):
        if {upper, upper + 1} <= scores.keys() and _go_together(top[upper], top[upper + 1]):
            return Header(range(upper, upper + 2), _joined(top[upper], top[upper + 1]))
    if best + 1 in scores and _is_units(top[best + 1]):
        pairs = zip_longest(map(title_of, top[best]), map(title_of, top[best + 1]), fillvalue="")
        return Header(range(best, best + 2), tuple(" ".join(pair).strip() for pair in pairs))
    return Header(range(best, best + 1), tuple(map(title_of, top[best])))


def title_of(cell: Raw) -> str:
    return " ".join(as_text(cell).split())


def is_all_words(row: Sequence[Raw]) -> bool:
    return all(is_blank(cell) or sort_of(cell) == "text" for cell in row)


def _score(row: Sequence[Raw], wanted: set[str]) -> tuple[int, int]:
    titles = [title for title in map(title_of, row) if title]
    distinct = dict.fromkeys(titles)  # A merged title repeats across its cells.
    return sum(is_header_word(t) or phrase(t) in wanted for t in distinct), len(distinct)


def _has_data_before(top: dict[int, Sequence[Raw]], header: int) -> bool:
    before = (row for at, row in top.items() if at < header)
    return sum(sum(sort_of(cell) in ("moment", "clock") for cell in row) >= 2 for row in before) > 1


def _go_together(upper: Sequence[Raw], lower: Sequence[Raw]) -> bool:
    """The lower row parts a title of the upper one into several columns."""
    tops, parts = ([title_of(cell) for cell in row] for row in (upper, lower))
    pairs = list(zip_longest(tops, parts, fillvalue=""))
    spans = any(
        _is_part(part) and top in ("", pairs[at - 1][0])
        for at, (top, part) in enumerate(pairs)
        if at
    )
    known_parts = sum(is_header_word(part) or _is_part(part) for part in parts if part)
    return (
        spans
        and known_parts >= 2
        and len(set(filter(None, tops))) >= 2
        and any(map(is_header_word, tops))
    )


def _is_units(row: Sequence[Raw]) -> bool:
    """As in `(min)`, `hh:mm` and `MW`, under the titles that they belong to."""
    titles = [title for title in map(title_of, row) if title]
    return any(map(units_in, titles)) and all(
        title[0] in "(["
        or all(units_in(word) or word in ("mw", "kv", "mwh") for word in phrase(title).split())
        for title in titles
    )


def _joined(upper: Sequence[Raw], lower: Sequence[Raw]) -> tuple[str, ...]:
    titles = []
    group = ""
    for top, part in zip_longest(map(title_of, upper), map(title_of, lower), fillvalue=""):
        # A title that spans columns stands in the first alone; it covers those that are its parts.
        group = top or (group if _is_part(part) else "")
        titles.append(" ".join(dict.fromkeys(filter(None, (group, part)))))
    return tuple(titles)


def _is_part(title: str) -> bool:
    cues = ("date", "time", "year", "month", "day", "hours", "minutes", "start", "end")
    return any(mentions(title, cue) for cue in cues) or bool(
        units_in(title) or kind_and_rest(title)[0]
    )
