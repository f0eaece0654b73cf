"""What a page can spare of a table: empty columns, and words that many rows repeat."""

from collections import Counter
from dataclasses import replace

from relengine.results.figures import BASIS_WORDS
from relengine.results.result import ResultTable, Value

_LONG = 30
_SHORT_BASES = {
    BASIS_WORDS["exact"]: "Exact",
    BASIS_WORDS["bounded"]: "Bounded",
    BASIS_WORDS["sampled"]: "95 % interval",
}


def trimmed(table: ResultTable) -> tuple[ResultTable, list[str]]:
    """With its footnotes."""
    filled = (at for at in range(len(table.fields)) if any(_says(row[at]) for row in table.rows))
    kept = sorted({0, *filled})
    rows = [tuple(row[at] for at in kept) for row in table.rows]
    table = replace(table, fields=tuple(table.fields[at] for at in kept), rows=rows)
    last = table.fields[-1].key
    if last == "basis":
        rows = [(*row[:-1], _SHORT_BASES.get(str(row[-1]), row[-1])) for row in rows]
        return replace(table, rows=rows), []
    return _with_footnotes(table) if last in ("origin", "source") else (table, [])


def _says(value: Value) -> bool:
    return value is not None and value != ""


def _with_footnotes(table: ResultTable) -> tuple[ResultTable, list[str]]:
    """A long origin that many rows share, or a log's file and sheet, is printed once, below."""
    parts = [str(row[-1] or "").partition(", row") for row in table.rows]
    if table.fields[-1].key == "origin":
        parts = [("".join(each), "", "") for each in parts]
    counts = Counter(shared for shared, _, _ in parts)
    shared = (text for text, count in counts.items() if count > 1 and len(text) > _LONG)
    marks = {text: f"Note {number}" for number, text in enumerate(shared, 1)}
    rows = [
        (*row[:-1], f"{marks[text]}{joint}{own}") if text in marks else row
        for row, (text, joint, own) in zip(table.rows, parts, strict=True)
    ]
    return replace(table, rows=rows), [f"{mark}. {text}" for text, mark in marks.items()]
