"""What a report says, and in what order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from PySide6.QtCore import QSizeF

from relengine.formats.sheet import column_letters
from relengine.model.elements import Bus
from relengine.results.pictures import Picture
from relengine.results.result import Chart, ResultTable
from relengine.results.views import chart_rows, for_print, printed_tables, with_names
from relengine.words import listed
from relgui.drawing.figures import chart_figure
from relgui.drawing.pictures import plates_of
from relgui.language import in_reading_order, translated_value
from relgui.reports.blocks import (
    LEAST_TEXT_PX,
    TURNED_WIDTH,
    WIDTH,
    Block,
    Contents,
    FigureRow,
    Numbers,
    Text,
    heading,
    paragraph,
)
from relgui.reports.diagram_pages import result_diagrams, scenario_diagrams
from relgui.reports.excel_charts import Native
from relgui.reports.html_table import html_tables
from relgui.reports.papers import PAPERS, paper_parts, paper_pictures
from relgui.reports.report import Report, table_key
from relgui.reports.request_form import form_blocks, is_form
from relgui.reports.summary_page import (
    answer,
    closing_notes,
    has_many_warnings,
    signatures,
    stale_banner,
    title_block,
)
from relgui.reports.switching_sheet import switching_sheet
from relgui.reports.table_trimming import trimmed
from relgui.theme import LIGHT
from relresources.messages import Message, joined

_CHART_HEIGHT = 240
_MOST_WARNINGS = 40
_MOST_PICTURES = 3
_FEW_ROWS = 6
_FEW_RUNS = 2
_CHART_GROWTH = 11 / LEAST_TEXT_PX
_LEAST_TABLE_SCALE = LEAST_TEXT_PX / 10
"""A chart's text is 11 dots high, and a table's 10."""


def blocks_of(report: Report) -> Iterator[Block]:
    if is_form(report):
        yield from form_blocks(report)
        yield from switching_sheet(report)
        return
    if report.result.study in PAPERS and report.is_as_usual:
        for part in paper_parts(report):
            if isinstance(part, ResultTable):
                yield from _table_blocks(with_names(part, report.result.names), may_turn=False)
            else:
                yield _chart_row(part) if isinstance(part, list) else part
        return
    template = report.template
    first = report.chapters[0]
    # The summary of a single run has room for its first charts.
    in_front = chart_rows(first.result.charts, on_paper=True)[: template.charts and not report.more]
    body = list(_body(report, len(in_front)))
    yield from title_block(report)
    for run in report.chapters:
        yield from answer(run, bool(report.more))
        if table := _chosen_tables(report, run)[0]:
            yield from _table_blocks(table)
    yield from closing_notes(report)
    yield from (_chart_row(row)._replace(space_above=14) for row in in_front)
    if template.signatures:
        yield signatures(report)
    entries = [block.entry for block in body if isinstance(block, Text) and block.entry]
    if template.contents and len(entries) > 1:
        yield from (heading("Contents"), Contents(entries))
    for at in reversed(range(len(body) - 1)):  # A heading turns with its table or diagram.
        block, following = body[at : at + 2]
        if (
            isinstance(block, Text)
            and isinstance(following, Text | FigureRow)
            and block.stays_with_next
        ):
            body[at] = block._replace(is_turned=following.is_turned)
    for at, block in enumerate(body):
        yield block._replace(ends_summary=True) if not at and isinstance(block, Text) else block


def picture_blocks(report: Report) -> Iterator[Block]:
    """The diagrams, and the charts that Excel cannot draw, each after its headings."""
    template = replace(report.template, tables=False, method=False, inputs=False)
    for place, run in enumerate(report.chapters, 1):
        charts = tuple(chart for chart in run.result.charts if not isinstance(chart, Native))
        pictured = replace(run, result=replace(run.result, charts=charts, warnings=()))
        if report.more:
            yield heading(translated_value(run.heading), str(place), is_chapter=True)
        yield from _sections(replace(report, template=template), pictured, map(str, count(1)), 0)


def _chosen_tables(report: Report, run: Report) -> tuple[ResultTable | None, list[ResultTable]]:
    """The one that answers the run's question, if the summary has room for it; and the others."""
    result = run.result
    template = report.template
    printed = printed_tables(result) if template.tables else []
    tables = [each for each in printed if table_key(result, each) not in template.left_out.split()]
    tables = [with_names(table, result.names) for table in tables]
    is_led = bool(tables) and tables[0].key == result.leading_table
    if is_led and len(tables[0].rows) <= _FEW_ROWS and len(report.chapters) <= _FEW_RUNS:
        return tables[0], tables[1:]
    return None, tables


def _body(report: Report, rows_shown: int) -> Iterator[Block]:
    for place, chapter in enumerate(report.chapters, 1):
        numbers = (f"{place}.{n}" if report.more else str(n) for n in count(1))
        sections = list(_sections(report, chapter, numbers, rows_shown))
        if sections and report.more:
            yield heading(translated_value(chapter.heading), str(place), is_chapter=True)
            if chapter.run_name:
                yield paragraph(chapter.study_heading, "muted", 0)._replace(stays_with_next=True)
            facts = Message(
                "Fingerprint of its inputs: {fingerprint}.", fingerprint=chapter.result.fingerprint
            )
            yield paragraph(facts, "small", 0)._replace(stays_with_next=True)
            yield from ([stale_banner()] if chapter.is_stale else [])
        yield from sections
    if report.template.inputs:
        yield from _appendices(report)


def _sections(report: Report, run: Report, numbers: Numbers, shown: int) -> Iterator[Block]:
    result = run.result
    template = report.template
    if has_many_warnings(result):  # No template leaves these out.
        yield heading("Warnings", next(numbers))
        yield from map(paragraph, result.warnings[:_MOST_WARNINGS])
        if more := result.warnings[_MOST_WARNINGS:]:
            yield paragraph(Message("The Excel report has {count:,} more.", count=len(more)))
    if template.diagrams and result.study in PAPERS:
        yield from paper_pictures(run)
    elif template.diagrams and result.is_of_scheme and len(run.project[Bus]) > 0:
        yield from result_diagrams(run.project, result, numbers)
    elif template.diagrams and result.is_of_scheme and run.is_stale:
        yield paragraph("There is no diagram: the project has changed since this run.", "small")
    if template.diagrams:
        yield from scenario_diagrams(run.project, result, numbers)
    if template.charts:
        yield from _picture_sections(result.pictures, numbers)
    if template.charts and (rows := chart_rows(result.charts, on_paper=True)[shown:]):
        yield heading("Charts", next(numbers))
        yield from map(_chart_row, rows)
    for table in _chosen_tables(report, run)[1]:
        yield from _table_blocks(table, next(numbers))
    if template.tables and (unprinted := _unprinted_titles(run)):
        yield paragraph(
            Message("In the Excel report only: {titles}.", titles=unprinted), "small", 8
        )
    if template.method and result.method:
        yield heading("Method", next(numbers))
        yield from map(paragraph, result.method)


def _unprinted_titles(run: Report) -> str:
    printed = {table.key for table in printed_tables(run.result)}
    tables = run.result.tables.values()
    return joined((t.title for t in tables if t.rows and t.key not in printed), "; ")


def _appendices(report: Report) -> Iterator[Block]:
    """A table that an earlier run has too is printed once."""
    printed: list[ResultTable] = []
    for place, run in enumerate(run for run in report.chapters if run.result.inputs):
        letter = column_letters(place)
        title = (
            Message("Appendix: inputs of {heading}", heading=run.heading)
            if report.more
            else "Appendix: inputs"
        )
        yield heading(title, letter, is_chapter=True)
        tables = [table for table in run.result.inputs if table.rows]
        if any(table in printed for table in tables):
            yield paragraph("Its other inputs are the same as those printed above.", "small", 0)
        numbers = (f"{letter}.{n}" for n in count(1))
        for table in (table for table in tables if table not in printed):
            printed.append(table)
            yield from _table_blocks(table, next(numbers))


def _picture_sections(pictures: Sequence[Picture], numbers: Numbers) -> Iterator[Block]:
    for picture in pictures[:_MOST_PICTURES]:
        yield heading(picture.title, next(numbers))
        key, *plates = (plate.figure(picture.title) for plate in plates_of(picture, LIGHT))
        yield FigureRow([(key, key.size)], stays_with_next=True, needs_our_fonts=True)
        yield from (FigureRow([(plate, plate.size)], needs_our_fonts=True) for plate in plates)
    if others := [picture.load for picture in pictures[_MOST_PICTURES:]]:
        note = Message(
            "The trees of {others} are not printed. To print one, name it in the setting Loads.",
            others=listed(others),
        )
        yield paragraph(note, "small")


def _chart_row(pair: list[Chart]) -> FigureRow:
    from relgui.drawing.charts import least_height  # pyqtgraph is slow to import.

    height = max(_CHART_HEIGHT, *(least_height(chart) / _CHART_GROWTH for chart in pair))
    size = QSizeF(WIDTH / len(pair), height)
    row = [(chart_figure(chart, (size * _CHART_GROWTH).toSize()), size) for chart in pair]
    return FigureRow(in_reading_order(row), needs_our_fonts=True)


def _table_blocks(whole: ResultTable, number: str = "", may_turn: bool = True) -> list[Text]:
    table, footnotes = trimmed(for_print(whole))
    widest = TURNED_WIDTH if may_turn else WIDTH / _LEAST_TABLE_SCALE
    pieces, width = html_tables(table, (WIDTH, WIDTH / _LEAST_TABLE_SCALE, widest))
    is_turned = width == TURNED_WIDTH
    blocks = [heading(table.title, number)] if number else []
    if table.note:
        note = paragraph(table.note, "small", 0 if number else 10)
        blocks.append(note._replace(stays_with_next=True))
    blocks += (
        Text(html, 8, is_table=True, scale=1 if is_turned else WIDTH / width) for html in pieces
    )
    blocks += (paragraph(footnote, "small") for footnote in footnotes)
    return [block._replace(is_turned=is_turned) for block in blocks]
