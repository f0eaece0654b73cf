"""A report as a list of blocks, in HTML that both Qt and a browser understand. Text is escaped."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from html import escape
from typing import NamedTuple

from PySide6.QtCore import QSizeF, Qt

from relengine import Project
from relengine.layout import with_drawing
from relengine.model.elements import Bus
from relengine.model.stations import home_of, sheets_of
from relengine.results.overlay import FlowOverlay, Overlay, overlays_of
from relengine.results.result import Chart, Headline, ResultTable
from relengine.results.views import chart_rows, for_print, printed_tables
from relgui.drawing.figures import Figure, chart_figure, diagram_figure
from relgui.reports.html_table import direction_of, html_tables
from relgui.reports.report import STALE_MARK, Report
from relgui.theme import LIGHT

WIDTH = 672
"""Of the text on an A4 page, at 96 dots an inch."""
_DIAGRAM_HEIGHT, _CHART_HEIGHT, _MOST_WARNINGS, _MOST_SHEETS = 590, 240, 40, 9
_LEADING, _LONG_ORIGIN, _FIRST_PAGE_ROWS = 10, 30, 2

STYLE = f"""
body {{ color: {LIGHT.ink}; font-size: 11px; }}
p {{ margin: 0; }}
.title {{ font-size: 23px; font-weight: bold; }}
.section {{ font-size: 14px; font-weight: bold; color: {LIGHT.accent}; }}
.summary {{ font-size: 14px; }}
.muted {{ color: {LIGHT.muted}; font-size: 12px; }}
.small {{ color: {LIGHT.muted}; font-size: 10px; }}
.figure {{ font-size: 17px; font-weight: bold; color: {LIGHT.accent}; }}
.stale {{ color: {LIGHT.error}; font-size: 12px; font-weight: bold; }}
.data th {{ font-size: 9px; background-color: #e3eaf3; padding: 2px 5px; }}
.data td {{ font-size: 10px; padding: 2px 5px; }}
"""
CELL_PADDING = 2


class Text(NamedTuple):
    html: str
    space_above: int = 5
    stays_with_next: bool = False
    is_table: bool = False
    """A table may break between its rows, and its first row is then repeated."""


class Figures(NamedTuple):
    """Side by side, each with its size on the page."""

    row: list[tuple[Figure, QSizeF]]
    space_above: int = 4
    stays_with_next: bool = False


Block = Text | Figures


def blocks_of(report: Report) -> Iterator[Block]:
    result = report.result
    yield from _first_page(report)
    if result.warnings:
        yield _heading("Warnings")
        yield from map(_paragraph, result.warnings[:_MOST_WARNINGS])
        if more := result.warnings[_MOST_WARNINGS:]:
            yield _paragraph(f"The Excel report has {len(more):,} more.")
    if result.is_of_scheme:
        yield from _charts(chart_rows(result.charts))
        yield from _coloured_diagram(report)
    for table in printed_tables(result):
        yield from _table_section(table)
    for table in (table for table in result.inputs if table.rows):
        yield from _table_section(replace(table, title=f"Inputs: {table.title.lower()}"))
    yield _heading("Method")
    yield from map(_paragraph, result.method)


def _first_page(report: Report) -> Iterator[Block]:
    result, details = report.result, report.details
    if details.organisation:
        yield _paragraph(details.organisation, "muted")
    yield _paragraph(report.title, "title", 0)
    yield _paragraph(f"{report.heading} · {report.made:%Y-%m-%d}", "muted", 0)
    if report.is_stale:
        yield _paragraph(STALE_MARK, "stale")
    yield _paragraph(result.summary, "summary", 12)
    if result.headlines:
        yield _headlines(result.headlines)
    if details.note:
        yield _paragraph(details.note, "small")
    if result.warnings:
        yield _paragraph("This run has warnings. Read them, below, before signing.", "stale")
    if not result.is_of_scheme:
        rows = chart_rows(result.charts)
        yield from _charts(rows[:_FIRST_PAGE_ROWS])
        yield _signatures()
        yield from map(_chart_row, rows[_FIRST_PAGE_ROWS:])
        return
    project = with_drawing(report.project)
    sheets = sheets_of(project)[:_MOST_SHEETS] if len(project[Bus]) else []
    flows = FlowOverlay.of(result.state)
    yield from _diagrams(project, sheets[:1], flows)
    yield _signatures()
    yield from _diagrams(project, sheets[1:], flows)


def _coloured_diagram(report: Report) -> Iterator[Block]:
    """By the elements' first index, on the sheet that has most of the leading ones."""
    project, leading = with_drawing(report.project), list(report.result.elements)[:_LEADING]
    homes = Counter(home_of(project.case, e) for e in map(project.case.find, leading) if e)
    for overlay in overlays_of(report.result)[:1] if homes else ():
        yield from _diagrams(project, [homes.most_common(1)[0][0]], overlay)


def _diagrams(
    project: Project, sheets: list[str], overlay: Overlay | None = None
) -> Iterator[Block]:
    for diagram in (diagram_figure(project, sheet, overlay) for sheet in sheets):
        room = QSizeF(WIDTH, _DIAGRAM_HEIGHT).boundedTo(diagram.size)
        yield _heading(f"{overlay.field.label}: {diagram.title}" if overlay else diagram.title)
        yield Figures([(diagram, diagram.size.scaled(room, Qt.AspectRatioMode.KeepAspectRatio))])


def _paragraph(text: str, style: str = "", space_above: int = 5) -> Text:
    return Text(f'<p class="{style}"{direction_of(text)}>{escape(text)}</p>', space_above)


def _heading(text: str) -> Text:
    return _paragraph(text, "section", 16)._replace(stays_with_next=True)


def _headlines(headlines: tuple[Headline, ...]) -> Text:
    cells = "".join(
        f'<td width="{100 // len(headlines)}%" bgcolor="{LIGHT.panel}">'
        f'<span class="small">{escape(h.label)}</span><br><span class="figure">{escape(h.text)}'
        f'</span><br><span class="small">{escape(h.detail)}</span></td>'
        for h in headlines
    )
    return Text(f'<table width="100%" cellspacing="0" cellpadding="8"><tr>{cells}</tr></table>', 10)


def _signatures() -> Text:
    cells = "".join(
        f'<td width="33%" class="small" style="border: 1px solid {LIGHT.dead}">{role} by'
        "<br><br><br>Name, signature and date</td>"
        for role in ("Prepared", "Checked", "Approved")
    )
    opening = '<table width="100%" cellpadding="5" style="border-collapse: collapse">'
    return Text(f"{opening}<tr>{cells}</tr></table>", 14)


def _charts(rows: list[list[Chart]]) -> Iterator[Block]:
    if rows:
        yield _heading("Charts")
    yield from map(_chart_row, rows)


def _chart_row(pair: list[Chart]) -> Figures:
    size = QSizeF(WIDTH / len(pair), _CHART_HEIGHT)
    return Figures([(chart_figure(chart, (size * 1.2).toSize()), size) for chart in pair])


def _table_section(whole: ResultTable) -> Iterator[Block]:
    table, footnotes = _with_footnotes(for_print(whole))
    yield _heading(table.title)
    if table.note:
        yield _paragraph(table.note, "small", 0)._replace(stays_with_next=True)
    yield from (Text(html, 8, is_table=True) for html in html_tables(table, WIDTH))
    yield from (_paragraph(footnote, "small") for footnote in footnotes)


def _with_footnotes(table: ResultTable) -> tuple[ResultTable, list[str]]:
    """A long origin that many rows share is printed once, below the table."""
    if table.fields[-1].key != "origin":
        return table, []
    origins = Counter(str(row[-1]) for row in table.rows)
    shared = (text for text, count in origins.items() if count > 1 and len(text) > _LONG_ORIGIN)
    marks = {text: f"Note {number}" for number, text in enumerate(shared, 1)}
    rows = [(*row[:-1], marks.get(str(row[-1]), row[-1])) for row in table.rows]
    return replace(table, rows=rows), [f"{mark}. {text}" for text, mark in marks.items()]
