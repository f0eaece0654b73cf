"""Writes `docs/reference.md` from the declarations: `python -m tools.reference`."""

from collections import Counter

from relengine.model.columns import Kind, cell_text, columns_of
from relengine.model.details import Details
from relengine.model.project import TABLES
from relengine.model.typical import typical_types
from relengine.results.indices import COMMON_INDICES
from relengine.studies.registry import STUDIES
from tests.support import ROOT

PAGE = ROOT / "docs" / "reference.md"
_HEADER = "Name", "Unit", "Holds", "Meaning"
_KINDS = {
    Kind.TEXT: "text",
    Kind.ID: "id",
    Kind.IDS: "ids",
    Kind.NUMBER: "number",
    Kind.COUNT: "whole number",
    Kind.FLAG: "true or false",
    Kind.MOMENT: "date and time",
}


def _table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _holds(column):
    limits = {"at least": column.at_least, "above": column.above, "at most": column.at_most}
    parts = [
        _KINDS.get(column.kind) or ", ".join(filter(None, column.choices)),
        column.refers_to and f"from {column.refers_to}",
        *(f"{word} {v:,.10g}" for word, v in limits.items() if v is not None and abs(v) < 1e7),
        "required" * column.required,
        cell_text(column.default) and f"default {cell_text(column.default)}",
    ]
    return "; ".join(filter(None, parts))


def _cells(column):
    return f"`{column.name}`", column.unit, _holds(column), f"{column.label}. {column.help}".strip()


def _shared(groups):
    """The columns that three or more tables or studies have alike, each under one meaning."""
    counts = Counter(_cells(column) for columns in groups for column in columns)
    by_name = {}
    for cells, count in counts.most_common():
        if count >= 3:
            by_name.setdefault(cells[0], cells)
    return sorted(by_name.values())


def _columns(columns, shared=(), heading=""):
    rows = list(map(_cells, columns))
    own = [row for row in rows if row not in shared]
    parts = [_table(_HEADER, own)] if own else []
    if names := ", ".join(row[0] for row in rows if row in shared):
        parts.append(f"[{heading}](#{heading.lower().replace(' ', '-')}): {names}.")
    return "\n\n".join(parts)


def text():
    parts = ["# Reference", "Made from the code by `python -m tools.reference`.", "## Tables"]
    shared = _shared(spec.columns for spec in TABLES.values())
    parts += ["### Shared columns", _table(_HEADER, shared)]
    for spec in TABLES.values():
        parts += [f"### `{spec.name}`", spec.help, _columns(spec.columns, shared, "Shared columns")]
    parts += ["### Keys of `project`", _columns(columns_of(Details)), "## Studies"]
    shared = _shared(study.columns for study in STUDIES.values())
    parts += ["### Shared settings", _table(_HEADER, shared)]
    for study in STUDIES.values():
        parts += [
            f"### `{study.name}`",
            f"{study.title}. {study.question}",
            _columns(study.columns, shared, "Shared settings"),
        ]
    indices = ([f"`{i.key}`", i.unit, i.help] for i in COMMON_INDICES.values())
    parts += ["## Indices", _table(["Key", "Unit", "Meaning"], indices), "## Typical outage data"]
    columns = "failure_rate", "failure_rate_per_km", "repair_h", "source"
    typical = ([t.name, *(cell_text(t.cell(c)) for c in columns)] for t in typical_types().values())
    parts.append(
        "A new element takes the type of its kind whose voltage is nearest its own. The units' "
        "types serve [a whole case](files.md#typical-rates)."
    )
    parts.append(_table(["Type", "Rate (/yr)", "Plus per km", "Repair (h)", "Source"], typical))
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8", newline="\n")
