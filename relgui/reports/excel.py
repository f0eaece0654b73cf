"""A report as a workbook: real numbers, and every row of every table."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from relengine import Result
from relengine.files.sheet import Sheet
from relengine.files.workbook_writer import Bold, Printing, Rounded, write_workbook
from relengine.model.archive import Template
from relengine.model.text import Raw
from relengine.results.figures import NOT_AVAILABLE, basis_note, shown
from relengine.results.result import Field, Index, ResultTable, Value
from relengine.results.views import all_tables, for_people, groups_of, index_fields, one_group
from relgui.language import is_right_to_left, translated, translated_value
from relgui.language.direction import for_spreadsheets, unmarked
from relgui.language.results import cell_shown, field_heading
from relgui.reports.report import STALE_MARK, STALE_STAMP, Report, table_key


def write_excel(path: Path, report: Report) -> None:
    rows = _title_rows(report)
    sheets = [Sheet("Summary", rows)]
    for place, chapter in enumerate(report.chapters, 1):
        lead = f"{place} " * bool(report.more)
        rows += [[], [Bold(f"{lead}{chapter.heading}")], *_summary(chapter, report.template)]
        tables = map(_without_keys, _chosen_tables(chapter.result, report.template))
        sheets += (Sheet(f"{lead}{table.title}", list(_rows(table))) for table in tables)
    stamp = _in_words(STALE_STAMP * report.has_stale_run)
    names = stamp, report.organisation, report.number, report.title
    header = " · ".join(filter(None, names))
    printing = Printing(report.template.paper, header, _in_words(report.provenance))
    if is_right_to_left():
        sheets[0] = Sheet("Summary", [list(map(_in_language, row)) for row in rows])
        sheets = [Sheet(unmarked(translated(sheet.name)), sheet.rows) for sheet in sheets]
    write_workbook(path, sheets, printing._replace(is_right_to_left=is_right_to_left()))


def _in_words(text: str) -> str:
    return for_spreadsheets(translated_value(text)) if is_right_to_left() else text


def _in_language(cell: Raw) -> Raw:
    return type(cell)(_in_words(cell)) if isinstance(cell, str) else cell


def _chosen_tables(result: Result, template: Template) -> Iterator[ResultTable]:
    """The system's indices are on the Summary sheet."""
    for table in all_tables(result) if template.tables else ():
        if table.key != "system" and table_key(result, table) not in template.left_out.split():
            yield table
    yield from (table for table in result.inputs if table.rows and template.inputs)


def _title_rows(report: Report) -> list[list[Raw]]:
    notes = {
        "Out of date": STALE_MARK * report.has_stale_run,
        "Organisation": report.organisation,
        "Document": report.number,
        **(report.signers if report.template.signatures else {}),
        "Note": report.details.note,
        "Remarks": report.template.remarks,
        "Made by": report.provenance,
    }
    rows: list[list[Raw]] = [[label, text] for label, text in notes.items() if text]
    return [[report.title], *rows]


def _without_keys(table: ResultTable) -> ResultTable:
    """Of the columns for scripts, a sheet has use for the lists of elements alone."""
    fields = (replace(f, for_scripts=False) if f.holds == "elements" else f for f in table.fields)
    return for_people(replace(table, fields=tuple(fields)))


def _summary(run: Report, template: Template) -> list[list[Raw]]:
    result, fields = run.result, index_fields(run.result)
    rows: list[list[Raw]] = [["Summary", result.summary], ["Fingerprint", result.fingerprint]]
    if run.is_stale:
        rows.insert(0, [Bold(STALE_STAMP), STALE_MARK])
    rows += [[headline.label, headline.text, headline.detail] for headline in result.headlines]
    rows.append([])
    if result.system:
        has_ends = any(index.high is not None for index in result.system.values())
        rows.append(list(map(Bold, ["Index", "Value", "Basis", *["Low", "High"] * has_ends])))
    for key, index in result.system.items():
        field = fields[key]
        ends = [_cell(end, field) for end in (index.low, index.high)]
        rows.append([field.heading, _cell(index, field), basis_note(index), *ends])
    rows.append([])
    rows += [["Warning", text] for text in result.warnings]
    rows += [
        [table.title, table.note] for table in result.tables.values() if table.note and table.rows
    ]
    rows += [["Method", text] for text in result.method if template.method]
    return rows


def _rows(table: ResultTable) -> Iterator[list[Raw]]:
    if table.matrix and table.grouped:  # Each group has its own columns.
        for group in groups_of(table):
            header, *body = _rows(one_group(table, group))
            yield [_in_words(table.fields[0].label), *header]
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
            field_heading(field),
            *([f"{field.label}, low", f"{field.label}, high"] * (at in ranged)),
        ]
    yield list(map(_in_language, header))
    for row in table.rows:
        cells = []
        for at, (value, field) in enumerate(zip(row, table.fields, strict=True)):
            ends = (value.low, value.high) if isinstance(value, Index) else (None, None)
            cells += [_cell(part, field) for part in (value, *(ends if at in ranged else ()))]
            if is_right_to_left() and isinstance(value, str) and at not in ranged:
                cells[-1] = for_spreadsheets(cell_shown(value, field, table))
        yield cells


def _cell(value: Value, field: Field) -> Raw:
    """A number is whole in its cell, and shows the digits that the page does."""
    if isinstance(value, Index):
        digits = replace(field, digits=3) if value.basis == "sampled" else field
        return _in_words(NOT_AVAILABLE) if value.value is None else _cell(value.value, digits)
    if isinstance(value, tuple | Mapping):
        return ", ".join(value)
    if not isinstance(value, float) or not field.is_numeric:
        return value
    number = Rounded(100 * value if field.holds == "share" else value)
    mantissa, _, exponent = shown(value, field).partition("e")
    decimals = "0" * len(mantissa.partition(".")[2])
    number.pattern = f"0.{decimals}E+00" if exponent else f"#,##0.{decimals}".rstrip(".")
    return number
