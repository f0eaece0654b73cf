"""What a page can spare of a table: empty columns, and the words or rows that repeat."""

from collections import Counter, defaultdict
from dataclasses import replace

from relengine.results.figures import BASIS_WORDS
from relengine.results.result import Named, ResultTable, Value
from relengine.words import place_in_words
from relresources.messages import Message, joined

_LONG = 30
_FEW_COLUMNS = 7
_MANY_ROWS = 20
_MOST_JOINED = 4
_SHORT_BASES = {
    BASIS_WORDS["bounded"]: "Bounded",
    BASIS_WORDS["sampled"]: "95 % interval",
}


def trimmed(table: ResultTable) -> tuple[ResultTable, list[str]]:
    """With its footnotes."""
    if table.key == "settings":  # Its last column is the form's tooltips.
        given = [row[:2] for row in table.rows if row[1] != "–"]
        return replace(table, fields=table.fields[:2], rows=given), []
    filled = (at for at in range(len(table.fields)) if any(_says(row[at]) for row in table.rows))
    kept = sorted({0, *filled})
    rows = [tuple(row[at] for at in kept) for row in table.rows]
    table = replace(table, fields=tuple(table.fields[at] for at in kept), rows=rows)
    last = table.fields[-1].key
    if last == "basis":
        rows = [(*row[:-1], _SHORT_BASES.get(str(row[-1]), row[-1])) for row in rows]
        if len(rows) > 1 and len(bases := {row[-1] for row in rows}) == 1:
            note = joined([Message("Every figure: {basis}.", basis=bases.pop()), table.note])
            return replace(
                table, fields=table.fields[:-1], rows=[row[:-1] for row in rows], note=note
            ), []
        return replace(table, rows=rows), []
    table, footnotes = _with_footnotes(table) if last in ("origin", "source") else (table, [])
    return _with_equal_rows_joined(table), footnotes


def _with_equal_rows_joined(table: ResultTable) -> ResultTable:
    """In a long list of elements, those that differ only in their ids share a row."""
    is_of_elements = table.fields[0].holds == "elements" and not (table.grouped or table.matrix)
    is_of_elements &= all(isinstance(row[0], str) for row in table.rows)
    if not is_of_elements or len(table.rows) < _MANY_ROWS:
        return table
    equal_rows: dict[str, list[tuple[Value, ...]]] = defaultdict(list)
    for row in table.rows:
        equal_rows[repr((getattr(row[0], "name", ""), row[1:]))].append(row)
    shares = (
        alike[at : at + _MOST_JOINED]
        for alike in equal_rows.values()
        for at in range(0, len(alike), _MOST_JOINED)
    )
    return replace(table, rows=[(_joined_ids(share), *share[0][1:]) for share in shares])


def _joined_ids(rows: list[tuple[Value, ...]]) -> Value:
    first = rows[0][0]
    ids = tuple(str(row[0]) for row in rows)
    if isinstance(first, Named):
        return Named.of(", ".join(ids), first.name)
    return ids if ids[1:] else first


def _says(value: Value) -> bool:
    return value not in (None, "", ())


def _with_footnotes(table: ResultTable) -> tuple[ResultTable, list[str]]:
    """A long origin that many rows share, or a log's file and sheet, is printed once, below."""
    parts = [str(row[-1] or "").partition(", row") for row in table.rows]
    if table.fields[-1].key == "origin":
        parts = [(str(row[-1] or ""), "", "") for row in table.rows]
    is_crowded = table.fields[-1].key == "origin" and len(table.fields) > _FEW_COLUMNS
    counts = Counter(shared for shared, _, _ in parts)
    shared = (
        text for text, count in counts.items() if (count > 1 or is_crowded) and len(text) > _LONG
    )
    marks = {text: Message("Note {number}", number=number) for number, text in enumerate(shared, 1)}
    rows = [
        (
            *row[:-1],
            joined([marks[text], own and Message("row {number}", number=own.strip())], ", "),
        )
        if text in marks
        else row
        for row, (text, _, own) in zip(table.rows, parts, strict=True)
    ]
    return replace(table, rows=rows), [
        Message("{mark}. {text}", mark=mark, text=place_in_words(text))
        for text, mark in marks.items()
    ]
