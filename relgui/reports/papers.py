"""The control room's papers: the day, a disturbance and the programme, each to be signed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter

from relengine import Result
from relengine.model.records import PlannedOutage
from relengine.model.text import as_text
from relengine.results.result import Chart, Field, ResultTable, table_of
from relengine.results.views import records_of
from relengine.studies.common.verdicts import DayRisk, Verdict
from relengine.studies.operations import disturbance_report
from relengine.words import isolated
from relgui.drawing.figures import Figure
from relgui.drawing.programme_bars import HEAD_PX, LANE_PX, RISK_PX, ProgrammeBars
from relgui.language import in_reading_order, translated, translated_value, verbatim
from relgui.reports.blocks import WIDTH, Block, ContentsEntry, FigureRow, heading, paragraph
from relgui.reports.diagram_pages import state_diagram
from relgui.reports.report import Report
from relgui.reports.summary_page import (
    answer,
    first_warnings,
    letterhead,
    scenario_line,
    signatures,
)
from relgui.theme import LIGHT, drawing_font
from relresources.messages import Message, joined

Part = Block | ResultTable | list[Chart]
"""A table, or a row of charts, is set as in any report."""
_MOST_LANES = 34
_MOST_DAYS = 42
_MOST_WARNINGS = 4
_TITLE_PX = 20
_NONE = "None."


def paper_parts(report: Report) -> Iterator[Part]:
    result = report.result
    yield letterhead(report)
    yield paragraph(f"{translated(result.title)}: {translated_value(result.subject)}", "chapter", 8)
    yield paragraph(verbatim(report.title), "muted", 0)
    yield from scenario_line(result)
    yield from answer(replace(report, result=replace(result, warnings=())), False)
    yield from first_warnings(result, _MOST_WARNINGS)
    yield from PAPERS[result.study](report)
    for line in filter(None, report.template.remarks.splitlines()):
        yield paragraph(verbatim(line), "", 3)
    yield signatures(report)._replace(space_above=12, sinks=False)


def paper_pictures(report: Report) -> Iterator[Block]:
    """Those that its result does not hold as charts."""
    if report.result.study == disturbance_report.STUDY.name:
        yield from _before_and_after(report)
    elif report.result.study == "outage-programme":
        yield from _bars(report.result)


def _section(table: ResultTable) -> Iterator[Part]:
    """An empty one is printed too: that nothing is out is news."""
    yield heading(table.title)._replace(space_above=10)
    yield table if table.rows else paragraph(_NONE, "", 2)


def _day(report: Report) -> Iterator[Part]:
    for table in report.result.tables.values():
        yield from _section(table)


def _disturbance(report: Report) -> Iterator[Part]:
    tables = report.result.tables
    yield from _section(tables["facts"])
    yield from _section(tables["sequence"])
    yield from ([chart] for chart in report.result.charts)
    yield from _section(tables["earlier_failures"])
    yield from _before_and_after(report)


def _before_and_after(report: Report) -> Iterator[Block]:
    case = report.project.case
    settings = disturbance_report.STUDY.settings_of(report.result)
    if any(disturbance_report.check(case, settings)):  # A run whose project is gone.
        return
    elements = disturbance_report.incident_of(case, settings).elements
    frames = disturbance_report.before_and_after(case, settings)
    blocks = [b for f in frames for b in state_diagram(report.project, f, elements[:1], f.title)]
    pictures = [each for block in blocks if isinstance(block, FigureRow) for each in block.row]
    if len(pictures) != len(frames) or sum(size.width() for _, size in pictures) > WIDTH:
        yield from blocks
        return
    yield heading("Before and after")._replace(
        entry=ContentsEntry("", translated("Before and after"))
    )
    for frame in frames:
        yield paragraph(frame.caption, "", 2)._replace(stays_with_next=True)
    titled = [_titled(frame.title, *each) for frame, each in zip(frames, pictures, strict=True)]
    yield FigureRow(in_reading_order((each, each.size) for each in titled), 8)


def _titled(title: str, figure: Figure, size: QSizeF) -> Figure:
    def paint(painter: QPainter) -> None:
        painter.setFont(drawing_font(12, bold=True))
        painter.setPen(QColor(LIGHT.ink))
        above = QRectF(0, 0, size.width(), _TITLE_PX)
        painter.drawText(above, Qt.AlignmentFlag.AlignCenter, translated(title))
        figure.paint_into(painter, QRectF(above.bottomLeft(), size))

    return Figure(title, size + QSizeF(0, _TITLE_PX), paint)


def _programme(report: Report) -> Iterator[Part]:
    result = report.result
    requests = records_of(result.tables["requests"])
    yield from _bars(result)

    def text(key: str, label: str) -> tuple[Field, Callable[[dict[str, Any]], Any]]:
        return Field(key, label, holds="text"), lambda row: row[key]

    def until(row: dict[str, Any]) -> str:
        return joined([as_text(row["end"]), row["hours"] if row["daily"] else ""], ", ")

    def remarks(row: dict[str, Any]) -> str:
        """The reason for an answer is often its conditions again."""
        said = [row["finding"], row["conditions"]]
        is_new = row["reason"] and row["reason"] not in (row["outcome"], *said)
        reason = Message("Reason: {reason}", reason=isolated(row["reason"])) if is_new else ""
        return joined([*said, reason])

    listing = (
        text("id", "Request"),
        (Field("elements", "Elements", holds="elements"), lambda row: row["elements"]),
        text("start", "Start"),
        (Field("end", "End", holds="text"), until),
        (Field("recall_h", "Recall", "h"), lambda row: row["recall_h"]),
        text("work", "Work"),
        text("applicant", "Applicant"),
        text("state", "Status"),
    )
    yield from _section(table_of("listing", "Requests", requests, listing))
    verdicts = (
        text("id", "Request"),
        text("outcome", "Verdict"),
        (Field("remarks", "Finding and conditions", holds="text"), remarks),
    )
    judged = (row for row in requests if row["outcome"] or row["reason"])
    note = result.tables["requests"].note
    yield from _section(
        table_of("verdicts", "Verdicts and conditions", judged, verdicts, note=note)
    )
    yield from _section(result.tables["conflicts"])


def _bars(result: Result) -> Iterator[Block]:
    """From the result alone, so that they are those that were judged."""
    requests = records_of(result.tables["requests"])
    days = {date.fromisoformat(row["day"]): row for row in records_of(result.tables["days"])}
    own = ("id", "elements", "start", "end", "daily", "status")
    whole = ProgrammeBars(
        [PlannedOutage(**{key: row[key] for key in own}) for row in requests],
        min(days),
        len(days),
        WIDTH,
        result.names,
        {
            day: DayRisk(row["added_eens_mwh"], row["lost_mw"], Verdict(row["verdict"]))
            for day, row in days.items()
            if row["added_eens_mwh"]
        },
        {row["id"] for row in requests if row["verdict"] == Verdict.REFUSE},
    )
    for skipped in range(0, len(days), _MOST_DAYS):
        bars = replace(whole, first=list(days)[skipped], days=min(len(days) - skipped, _MOST_DAYS))
        for lane in range(0, len(bars.lanes), _MOST_LANES):
            height = HEAD_PX + len(bars.lanes[lane:][:_MOST_LANES]) * LANE_PX + RISK_PX
            size = QSizeF(WIDTH, height)
            paint = partial(bars.paint, theme=LIGHT, height=height, scrolled=lane * LANE_PX)
            yield FigureRow([(Figure(result.title, size, paint), size)], 10, needs_our_fonts=True)
    if requests:
        key = "Solid bars are approved. !! marks a verdict to refuse, whose risk is left out."
        yield paragraph(key, "small", 2)


PAPERS: dict[str, Callable[[Report], Iterator[Part]]] = {
    "daily-report": _day,
    "disturbance-report": _disturbance,
    "outage-programme": _programme,
}
