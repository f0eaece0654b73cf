"""A report as a workbook: real numbers, and every row of every table."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from relengine.files.sheet import Sheet
from relengine.files.workbook_writer import write_workbook
from relengine.model.text import Raw
from relengine.results.figures import NOT_AVAILABLE, basis_note
from relengine.results.result import Field, Index, ResultTable, Value
from relengine.results.views import all_tables, for_people, groups_of, index_fields, one_group
from relgui.reports.report import STALE_MARK, Report


def write_excel(path: Path, report: Report) -> None:
    result = report.result
    filled = (table for table in (*all_tables(result), *result.inputs) if table.rows)
    tables = [_without_keys(table) for table in filled if table.key != "system"]
    write_workbook(path, [_summary(report), *(Sheet(t.title, list(_rows(t))) for t in tables)])


def _without_keys(table: ResultTable) -> ResultTable:
    """Of the columns for scripts, a sheet has use for the lists of elements alone."""
    fields = (replace(f, for_scripts=False) if f.holds == "elements" else f for f in table.fields)
    return for_people(replace(table, fields=tuple(fields)))


def _summary(report: Report) -> Sheet:
    result, fields = report.result, index_fields(report.result)
    rows: list[list[Raw]] = [[report.title, report.heading]]
    notes = [
        ("Out of date", STALE_MARK if report.is_stale else ""),
        ("Organisation", report.details.organisation),
        ("Summary", result.summary),
        ("Note", report.details.note),
        ("Made by", report.provenance),
    ]
    rows += [[label, text] for label, text in notes if text]
    rows += [[headline.label, headline.text, headline.detail] for headline in result.headlines]
    rows.append([])
    if result.system:
        has_ends = any(index.high is not None for index in result.system.values())
        rows.append(["Index", "Value", "Basis", *["Low", "High"] * has_ends])
    for key, index in result.system.items():
        field = fields[key]
        ends = [_cell(end, field) for end in (index.low, index.high)]
        rows.append([field.heading, _cell(index, field), basis_note(index), *ends])
    rows.append([])
    rows += [["Warning", text] for text in result.warnings]
    rows += [
        [table.title, table.note] for table in result.tables.values() if table.note and table.rows
    ]
    rows += [["Method", text] for text in result.method]
    return Sheet("Summary", rows)


def _rows(table: ResultTable) -> Iterator[list[Raw]]:
    if table.matrix and table.grouped:  # Each group has its own columns.
        for group in groups_of(table):
            header, *body = _rows(one_group(table, group))
            yield [table.fields[0].label, *header]
            yield from ([group, *row] for row in body)
        return
    ranged = {
        at
        for row in table.rows
        for at, v in enumerate(row)
        if isinstance(v, Index) and v.high is not None
    }
    header = []
    for at, field in enumerate(table.fields):
        header += [
            field.heading,
            *([f"{field.label}, low", f"{field.label}, high"] * (at in ranged)),
        ]
    yield header
    for row in table.rows:
        cells = []
        for at, (value, field) in enumerate(zip(row, table.fields, strict=True)):
            ends = (value.low, value.high) if isinstance(value, Index) else (None, None)
            cells += [_cell(part, field) for part in (value, *(ends if at in ranged else ()))]
        yield cells


def _cell(value: Value, field: Field) -> Raw:
    if isinstance(value, Index):
        return NOT_AVAILABLE if value.value is None else _cell(value.value, field)
    if isinstance(value, tuple | Mapping):
        return ", ".join(value)
    return 100 * value if field.holds == "share" and isinstance(value, float) else value
