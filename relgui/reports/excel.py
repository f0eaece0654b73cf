"""A report as a workbook: real numbers, and every row of every table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from relengine import Result
from relengine.formats.sheet import Sheet
from relengine.formats.workbook_charts import Plot
from relengine.formats.workbook_look import (
    ColumnHeading,
    Picture,
    Printing,
    Rounded,
    SheetLayout,
    Title,
    Wide,
    rows_for,
)
from relengine.formats.workbook_writer import write_workbook
from relengine.model.archive import Template
from relengine.model.text import Raw
from relengine.progress import SILENT, Progress, checkpoint
from relengine.results.figures import NOT_AVAILABLE, basis_note, exact_places, shown
from relengine.results.result import Field, Index, ResultTable, Value
from relengine.results.views import (
    all_tables,
    for_people,
    groups_of,
    index_fields,
    one_group,
    system_for_people,
)
from relgui.language import is_right_to_left, translated, translated_value
from relgui.language.direction import for_spreadsheets, unmarked
from relgui.language.results import cell_shown, field_heading
from relgui.reports.excel_charts import Plotted, Shaded, add_plot, shaded_sheet
from relgui.reports.report import STALE_MARK, STALE_STAMP, Report, table_key
from relresources.messages import Message

Captioned = tuple[list[str], Picture | Plot]
_SUMMARY_WIDTHS = (32, 16, 37, 11, 11)
_CHART_WIDTHS = (100,)
_ROWS_ON_A_PAGE = 48
_DATA_SHEET = 2
_DATA_WIDTH = 24
_FIGURES_AS_TEXT = ("settings", "value"), ("sensitivity", "low"), ("sensitivity", "high")
_FIGURE = re.compile(r'([-−+]?\d{1,3}(?:,?\d{3})*(?:\.(\d+))?(e-?\d+)?)( [^\s\d"]+)?')


def write_excel(
    path: Path,
    report: Report,
    logo: Picture | None = None,
    pictures: Sequence[Captioned] = (),
    progress: Progress = SILENT,
) -> None:
    rows = [*_room_for(logo), *_title_rows(report)]
    tables: list[Sheet] = []
    for place, chapter in enumerate(report.chapters, 1):
        lead = Message("{place} ", place=place) if report.more else ""
        rows += [
            [],
            [Title(Message("{lead}{heading}", lead=lead, heading=chapter.heading))],
            *_summary(chapter, report.template),
        ]
        chosen = map(_without_keys, _chosen_tables(chapter.result, report.template))
        tables += (
            Sheet(Message("{lead}{table}", lead=lead, table=table.title), list(_rows(table)))
            for table in chosen
        )
    sheets = [Sheet("Summary", [list(map(_in_language, row)) for row in rows])]
    layouts = [SheetLayout(_SUMMARY_WIDTHS, [(0, logo)] if logo else [])]
    data: list[list[Raw]] = []
    if drawn := [*_plots(report, data), *pictures]:
        sheet, layout = _picture_sheet(drawn)
        sheets.append(sheet)
        layouts.append(layout)
    if data:
        sheets.append(Sheet("Chart data", data))
        layouts.append(SheetLayout([_DATA_WIDTH] * max(map(len, data))))
    charts = (c for run in report.chapters for c in run.result.charts if report.template.charts)
    for sheet, layout in (shaded_sheet(chart) for chart in charts if isinstance(chart, Shaded)):
        sheets.append(sheet)
        layouts.append(layout)
    sheets += tables
    stamp = _in_words(STALE_STAMP if report.has_stale_run else "")
    names = stamp, report.organisation, report.number, report.title
    header = " · ".join(filter(None, names))
    footer = _in_words(report.provenance)
    if is_right_to_left():
        sheets = [Sheet(unmarked(translated(sheet.name)), sheet.rows) for sheet in sheets]
    printing = Printing(report.template.paper, header, footer, is_right_to_left())
    write_workbook(path, sheets, printing, layouts, progress)


def _plots(report: Report, data: list[list[Raw]]) -> Iterator[Captioned]:
    """Their cells are added to `data`."""
    if not report.template.charts:
        return
    for run in report.chapters:
        captions = [translated_value(run.heading)] if report.more else []
        for chart in (chart for chart in run.result.charts if isinstance(chart, Plotted)):
            yield captions, add_plot(chart, _DATA_SHEET, data)
            captions = []


def _room_for(picture: Picture | Plot | None) -> list[list[Raw]]:
    return [[] for _ in range(rows_for(picture) if picture else 0)]


def _picture_sheet(pictures: Sequence[Captioned]) -> tuple[Sheet, SheetLayout]:
    """One under another, and none cut by the end of a page."""
    rows: list[list[Raw]] = []
    placed = []
    starts = [0]
    for captions, picture in pictures:
        if rows and len(rows) + len(captions) + rows_for(picture) > starts[-1] + _ROWS_ON_A_PAGE:
            starts.append(len(rows))
        rows += ([Title(for_spreadsheets(caption))] for caption in captions)
        placed.append((len(rows), picture))
        rows += _room_for(picture)
    images = [(row, each) for row, each in placed if isinstance(each, Picture)]
    plots = [(row, each) for row, each in placed if isinstance(each, Plot)]
    return Sheet("Charts", rows), SheetLayout(_CHART_WIDTHS, images, starts[1:], plots)


def _in_words(text: str) -> str:
    return for_spreadsheets(translated_value(text)) if is_right_to_left() else text


def _in_language(cell: Raw) -> Raw:
    return type(cell)(_in_words(cell)) if isinstance(cell, str) else cell


def _chosen_tables(result: Result, template: Template) -> Iterator[ResultTable]:
    """The system's indices are on the Summary sheet."""
    if template.tables:
        for table in all_tables(result):
            if table.key != "system" and table_key(result, table) not in template.left_out.split():
                yield table
    yield from (table for table in result.inputs if table.rows and template.inputs)


def _title_rows(report: Report) -> list[list[Raw]]:
    notes = {
        "Out of date": STALE_MARK if report.has_stale_run else "",
        "Organisation": report.organisation,
        "Document": report.number,
        **(report.signers if report.template.signatures else {}),
        "Currency": report.currency,
        "Note": report.details.note,
        "Remarks": report.template.remarks,
        "Made by": report.provenance,
    }
    rows: list[list[Raw]] = [[label, Wide(text)] for label, text in notes.items() if text]
    return [[Title(report.title)], *rows]


def _without_keys(table: ResultTable) -> ResultTable:
    """Of the columns for scripts, a sheet has use for the lists of elements alone."""
    fields = (replace(f, for_scripts=False) if f.holds == "elements" else f for f in table.fields)
    return for_people(replace(table, fields=tuple(fields)))


def _summary(run: Report, template: Template) -> list[list[Raw]]:
    result = run.result
    fields = index_fields(run.result)
    rows: list[list[Raw]] = [[ColumnHeading(STALE_STAMP), Wide(STALE_MARK)]] if run.is_stale else []
    rows.append(["Summary", Wide(result.summary)])
    rows += [["Warning", Wide(text)] for text in result.warnings]
    rows.append([])
    rows += [
        [headline.label, _as_number(headline.text), Wide(headline.detail)]
        for headline in result.headlines
    ]
    rows.append([])
    if result.system:
        has_ends = any(index.high is not None for index in result.system.values())
        rows.append(
            list(
                map(
                    ColumnHeading,
                    ["Index", "Value", "Basis", *(["Low", "High"] if has_ends else [])],
                )
            )
        )
    for key, index in system_for_people(result).items():
        field = fields[key]
        rows.append([field.heading, _cell(index, field), basis_note(index), *_ends(index, field)])
    rows.append([])
    tables = (table for table in result.tables.values() if table.note and table.rows)
    rows += [[table.title, Wide(table.note)] for table in tables]
    rows += [["Method", Wide(text)] for text in result.method if template.method]
    return [*rows, ["Fingerprint", Wide(result.fingerprint)]]


def _as_number(text: str) -> Raw:
    """A figure that a result holds only as text. Its unit goes into the cell's format."""
    if not (found := _FIGURE.fullmatch(text)) or re.match(r"0\d", text):
        return text
    digits, decimals, exponent, unit = found.groups("")
    number = Rounded(digits.replace(",", "").replace("−", "-"))
    number.pattern = ("#,##0" if "," in digits else "0") + f".{'0' * len(decimals)}".rstrip(".")
    if digits.startswith("+"):
        number.pattern = "+" + number.pattern
    if exponent:
        number.pattern += "E+00"
    if unit:
        number.pattern += f'" {_in_words(unit.strip())}"'
    return number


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
            *(
                [
                    Message("{field}, low", field=field.label),
                    Message("{field}, high", field=field.label),
                ]
                if at in ranged
                else []
            ),
        ]
    yield list(map(_in_language, header))
    places = [exact_places([row[at] for row in table.rows], f) for at, f in enumerate(table.fields)]
    for row in table.rows:
        checkpoint()
        cells = []
        for at, (value, field) in enumerate(zip(row, table.fields, strict=True)):
            cells.append(_cell(value, field, places[at]))
            if at in ranged:
                cells += _ends(value, field)
            if is_right_to_left() and isinstance(value, str) and at not in ranged:
                cells[-1] = for_spreadsheets(cell_shown(value, field, table))
            if (table.key, field.key) in _FIGURES_AS_TEXT and isinstance(value, str):
                number = _as_number(value)
                cells[-1] = cells[-1] if isinstance(number, str) else number
        yield cells


def _ends(value: Value, field: Field) -> list[Raw]:
    if not isinstance(value, Index):
        return [None, None]
    ends = value.low, value.high
    return [None if end is None else _cell(replace(value, value=end), field) for end in ends]


def _cell(value: Value, field: Field, places: int | None = None) -> Raw:
    """A number is whole in its cell, and shows the digits that the page does."""
    if isinstance(value, Index):
        digits = replace(field, digits=3) if value.basis == "sampled" else field
        return (
            _in_words(NOT_AVAILABLE) if value.value is None else _cell(value.value, digits, places)
        )
    if isinstance(value, tuple | Mapping):
        return ", ".join(value)
    if isinstance(value, bool) or not (isinstance(value, int | float) and field.is_numeric):
        return value
    number = Rounded(100 * value if field.holds == "share" else value)
    mantissa, _, exponent = shown(value, field).partition("e")
    decimals = "0" * (len(mantissa.partition(".")[2]) if places is None else places)
    is_scientific = exponent and places is None
    number.pattern = f"0.{decimals}E+00" if is_scientific else f"#,##0.{decimals}".rstrip(".")
    return number
