"""What a report says, and in what order."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count

from PySide6.QtCore import QSizeF, Qt

from relengine import Project
from relengine.autolayout import with_drawing
from relengine.files.sheet import column_letters
from relengine.model.elements import Bus
from relengine.model.scenarios.applying import applied
from relengine.model.scenarios.marks import mark_sentences, marks_of
from relengine.model.scenarios.rows import scenario_names
from relengine.model.stations import MAP, home_of, is_mapped, sheets_of
from relengine.results.figures import figure
from relengine.results.overlay import FlowOverlay, Overlay, overlays_of
from relengine.results.result import Chart, ResultTable
from relengine.results.views import chart_rows, for_print, printed_tables
from relengine.words import isolated
from relgui.drawing.figures import chart_figure, diagram_figure
from relgui.drawing.scenario_marks import SIGNS, Boxes, boxes_of
from relgui.language import in_reading_order, translated, translated_value
from relgui.reports.blocks import (
    TURNED_WIDTH,
    WIDTH,
    Block,
    Contents,
    Figures,
    Text,
    heading,
    paragraph,
)
from relgui.reports.html_table import html_tables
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

_DIAGRAM_HEIGHT, _CHART_HEIGHT, _MOST_WARNINGS, _MOST_SHEETS = 590, 240, 40, 9
_LEADING, _CHART_GROWTH, _LEAST_DIAGRAM_SCALE, _MINOR = 10, 1.2, 0.68, 1e-3
_LEAST_TABLE_SCALE, _FEW_ROWS, _FEW_RUNS = 0.88, 6, 2
_SMALL_DIAGRAM_SCALE, _WORTH_TURNING = 0.5, 1.2
Numbers = Iterator[str]


def blocks_of(report: Report) -> Iterator[Block]:
    if is_form(report):
        yield from form_blocks(report)
        yield from switching_sheet(report)
        return
    template, first = report.template, report.chapters[0]
    # The summary of a single run has room for its first charts.
    in_front = chart_rows(first.result.charts)[: template.charts and not report.more]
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
            and isinstance(following, Text | Figures)
            and block.stays_with_next
        ):
            body[at] = block._replace(is_turned=following.is_turned)
    for at, block in enumerate(body):
        yield block._replace(ends_summary=True) if not at and isinstance(block, Text) else block


def picture_blocks(report: Report) -> Iterator[Block]:
    """The diagrams and charts, each after its headings."""
    template = replace(report.template, tables=False, method=False, inputs=False)
    return _body(replace(report, template=template), rows_shown=0)


def _chosen_tables(report: Report, run: Report) -> tuple[ResultTable | None, list[ResultTable]]:
    """The one that answers the run's question, if the summary has room for it; and the others."""
    result, template = run.result, report.template
    printed = printed_tables(result) if template.tables else []
    tables = [each for each in printed if table_key(result, each) not in template.left_out.split()]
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
            facts = f"Fingerprint of its inputs: {chapter.result.fingerprint}."
            yield paragraph(facts, "small", 0)._replace(stays_with_next=True)
            yield from [stale_banner()] * chapter.is_stale
        yield from sections
    if report.template.inputs:
        yield from _appendices(report)


def _sections(report: Report, run: Report, numbers: Numbers, shown: int) -> Iterator[Block]:
    result, template = run.result, report.template
    if has_many_warnings(result):  # No template leaves these out.
        yield heading("Warnings", next(numbers))
        yield from map(paragraph, result.warnings[:_MOST_WARNINGS])
        if more := result.warnings[_MOST_WARNINGS:]:
            yield paragraph(f"The Excel report has {len(more):,} more.")
    has_diagrams = template.diagrams and result.is_of_scheme and len(run.project[Bus]) > 0
    project = with_drawing(run.project) if has_diagrams else run.project
    coloured = _coloured_diagram(replace(run, project=project), numbers) if has_diagrams else ()
    if has_diagrams:
        sheets = [MAP] if is_mapped(project) else sheets_of(project)[:_MOST_SHEETS]
        plain = list(_diagrams(project, sheets, FlowOverlay.of(result.state), numbers))
        yield from plain
        # Turned pages go together. Under an upright diagram, charts fill the page better.
        if any(isinstance(block, Figures) and block.is_turned for block in plain[-1:]):
            yield from coloured
            coloured = ()
    elif template.diagrams and result.is_of_scheme and run.is_stale:
        yield paragraph("There is no diagram: the project has changed since this run.", "small")
    if template.diagrams:
        yield from _scenario_diagrams(run, numbers)
    if template.charts and (rows := chart_rows(result.charts)[shown:]):
        yield heading("Charts", next(numbers))
        yield from map(_chart_row, rows)
    yield from coloured
    for table in _chosen_tables(report, run)[1]:
        yield from _table_blocks(table, next(numbers))
    if template.method and result.method:
        yield heading("Method", next(numbers))
        yield from map(paragraph, result.method)


def _appendices(report: Report) -> Iterator[Block]:
    """A table that an earlier run has too is printed once."""
    printed: list[ResultTable] = []
    for place, run in enumerate(run for run in report.chapters if run.result.inputs):
        letter = column_letters(place)
        title = f"Appendix: inputs of {run.heading}" if report.more else "Appendix: inputs"
        yield heading(title, letter, is_chapter=True)
        tables = [table for table in run.result.inputs if table.rows]
        if any(table in printed for table in tables):
            yield paragraph("Its other inputs are the same as those printed above.", "small", 0)
        numbers = (f"{letter}.{n}" for n in count(1))
        for table in (table for table in tables if table not in printed):
            printed.append(table)
            yield from _table_blocks(table, next(numbers))


@dataclass(frozen=True)
class _BareOverlay(Overlay):
    """On paper the key has the unit, and long labels would run into one another."""

    def label_of(self, element_id: str) -> str:
        text = super().label_of(element_id)
        if not text or self.levels or self.field.holds == "share":
            return text
        value = self.values[element_id].value or 0
        return (
            figure(value, 3) if abs(value) >= _MINOR * min(map(abs, self.edges), default=0) else ""
        )


def _coloured_diagram(run: Report, numbers: Numbers) -> Iterator[Block]:
    """By the elements' first index, on the sheet that has most of the leading ones."""
    case, leading = run.project.case, list(run.result.elements)[:_LEADING]
    homes = Counter(home_of(case, e) for e in map(case.find, leading) if e)
    if is_mapped(run.project):
        for overlay in overlays_of(run.result)[:1]:
            if not isinstance(overlay, FlowOverlay):  # The first diagram has the flows.
                yield from _diagrams(run.project, [MAP], overlay, numbers)
        return
    for overlay in overlays_of(run.result)[:1] if homes else ():
        bare = _BareOverlay(overlay.field, overlay.values, overlay.edges, overlay.levels)
        yield from _diagrams(run.project, [homes.most_common(1)[0][0]], bare, numbers)


def _scenario_diagrams(run: Report, numbers: Numbers) -> Iterator[Block]:
    """Of each scenario, the sheet that shows most of its differences."""
    for name in (name for name in run.result.pictured if name in scenario_names(run.project.case)):
        base = with_drawing(run.project)
        project = with_drawing(applied(base, name))
        marks = list(marks_of(base.case, project.case).values())
        boxes = {sheet: boxes_of(marks, base, project, sheet) for sheet in sheets_of(project)}
        sheet = max(reversed(boxes), key=lambda sheet: len(boxes[sheet]))
        if boxes[sheet]:
            title, picture = _diagrams(project, [sheet], None, numbers, boxes[sheet])
            key = (f"{SIGNS[fate]} {sentence}" for fate, sentence in mark_sentences(marks, 12))
            note = paragraph(" ".join([f"Scenario {isolated(name)}.", *key]), "small", 0)
            yield from (title, note._replace(stays_with_next=True), picture)


def _diagrams(
    project: Project,
    sheets: list[str],
    overlay: Overlay | None,
    numbers: Numbers,
    marks: Boxes | None = None,
) -> Iterator[Block]:
    for diagram in (diagram_figure(project, sheet, overlay, marks=marks) for sheet in sheets):
        upright, turned = (
            diagram.size.scaled(room.boundedTo(diagram.size), Qt.AspectRatioMode.KeepAspectRatio)
            for room in (QSizeF(WIDTH, _DIAGRAM_HEIGHT), QSizeF(TURNED_WIDTH, _DIAGRAM_HEIGHT))
        )
        is_hard_to_read = upright.width() < _SMALL_DIAGRAM_SCALE * diagram.size.width()
        is_turned = is_hard_to_read and turned.width() > _WORTH_TURNING * upright.width()
        size = turned if is_turned else upright
        title = translated_value(diagram.title)
        title = f"{translated(overlay.field.label)}: {title}" if overlay else title
        yield heading(title, next(numbers))
        least = min(1.0, _LEAST_DIAGRAM_SCALE * diagram.size.width() / size.width())
        least = min(least, _LEAST_TABLE_SCALE) if is_turned else least  # Under two headings.
        yield Figures([(diagram, size)], least_scale=least, is_turned=is_turned)


def _chart_row(pair: list[Chart]) -> Figures:
    from relgui.drawing.charts import least_height  # pyqtgraph is slow to import.

    height = max(_CHART_HEIGHT, *(least_height(chart) / _CHART_GROWTH for chart in pair))
    size = QSizeF(WIDTH / len(pair), height)
    row = [(chart_figure(chart, (size * _CHART_GROWTH).toSize()), size) for chart in pair]
    return Figures(in_reading_order(row), least_scale=0.88, needs_our_fonts=True)


def _table_blocks(whole: ResultTable, number: str = "") -> list[Text]:
    table, footnotes = trimmed(for_print(whole))
    pieces, width = html_tables(table, (WIDTH, WIDTH / _LEAST_TABLE_SCALE, TURNED_WIDTH))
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
