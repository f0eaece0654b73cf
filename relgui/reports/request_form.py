"""An outage request as a form of one page, to be signed."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from html import escape

from relengine import Result
from relengine.model.records import APPROVED, DONE, IN_PROGRESS, PlannedOutage
from relengine.operations import clock
from relengine.operations.approvals import is_sent_back
from relengine.results.result import ResultTable
from relengine.results.views import for_people, text_rows
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.plans import is_as_judged, row_of
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.words import isolated, listed
from relgui.language import (
    in_reading_order,
    is_right_to_left,
    translated,
    translated_value,
    verbatim,
)
from relgui.reports.blocks import WIDTH, Block, Text, laid_out, paragraph, text_height
from relgui.reports.diagram_pages import state_diagram, state_picture
from relgui.reports.html_table import direction_of, html_tables, in_cell
from relgui.reports.report import Report
from relgui.reports.summary_page import (
    first_warnings,
    letterhead,
    scenario_line,
    signatures,
    stale_banner,
)
from relgui.reports.table_trimming import trimmed
from relgui.theme import LIGHT
from relresources.messages import Message

_COLOURS = LIGHT.series[2], LIGHT.series[1], LIGHT.error
"""By verdict."""
_FIRST_LABELS = {"next_failures": "Further failure (N-1)", "better_windows": "Better start"}
"""These tables have no titles on the form."""
_MOST_ROWS = 3
_WARNINGS = 2
_SPARE_PX = 8
_CHECK_WIDTHS = 15, 12, 40, 33
_UNPRINTED = "loads", "duration_h", "overloaded"
"""Of the next failures."""
_CELL = re.compile("(<t[dh][^>]*>)(.*?)(</t[dh]>)", re.DOTALL)
_RULE = f'style="border-bottom: 1px solid {LIGHT.rule}"'


def is_form(report: Report) -> bool:
    return report.result.study == STUDY.name and report.is_as_usual


def form_blocks(report: Report) -> Iterator[Block]:
    """The diagram is on the form if it can be read there, though the tables then go overleaf."""
    result = report.result
    settings = STUDY.settings_of(report.result)
    case = report.project.case
    plan = row_of(case, settings)
    is_answered = (
        plan and is_as_judged(plan, settings) and not is_sent_back(case, plan, clock.now())
    )
    head = list(_head(report, settings, plan))
    tables = list(_tables(result))
    foot = [
        _decision(plan if is_answered else None)._replace(stays_with_next=True),
        signatures(report)._replace(space_above=5, sinks=False),
    ]
    if not result.state:
        yield from (*head, *tables, *foot)
        return
    caption = paragraph(result.state.caption, "small", 6)
    room = text_height(report.template.paper) - _height_of([*head, caption, *foot])
    picture = state_picture(report.project, result.state, settings.out, room - _SPARE_PX)
    if picture is None:
        yield from (*head, *tables, *foot)
        yield from state_diagram(report.project, result.state, settings.out)
        return
    has_room = picture.row[0][1].height() + _height_of(tables) < room - _SPARE_PX
    yield from head
    yield caption
    yield picture
    yield from [*tables, *foot] if has_room else foot
    if not has_room:
        yield from (each._replace(ends_summary=True) for each in tables)


def _height_of(texts: Iterable[Text]) -> float:
    return sum(text.space_above + laid_out(text).size().height() * text.scale for text in texts)


def _head(report: Report, settings: RequestSettings, plan: PlannedOutage | None) -> Iterator[Text]:
    result = report.result
    yield letterhead(report)
    yield paragraph(f"{translated(result.title)}: {verbatim(report.title)}", "chapter", 8)
    yield from scenario_line(result)
    yield from ([stale_banner()] if report.is_stale else [])
    yield _request(result, settings, plan.id if plan else "")
    if plan and (plan.applicant or plan.work):
        yield _boxes({"Applicant": plan.applicant, "Work": plan.work}, (30, 70))._replace(
            space_above=2
        )
    yield _verdict(result)
    yield _checks(result.tables["reasons"])
    yield from _notes(report)


def _span(text: str, style: str = "") -> str:
    return f'<span class="{style}"{direction_of(text)}>{escape(translated_value(text))}</span>'


def _table(rows: Iterable[str], space_above: int = 8, style: str = "", padding: int = 4) -> Text:
    body = "".join(f"<tr>{_mirrored(cells)}</tr>" for cells in rows)
    opening = f'<table class="{style}" width="100%" cellspacing="0" cellpadding="{padding}"'
    opening += ' dir="ltr"' if is_right_to_left() else ""
    return Text(f'{opening} style="border-collapse: collapse">{body}</table>', space_above)


def _mirrored(cells: str) -> str:
    """Qt mirrors no table, so in Arabic the last cell is written first."""
    return "".join(
        f"{opening}{in_cell(content, 22 if 'summary' in content else 16)}{closing}"
        for opening, content, closing in in_reading_order(_CELL.findall(cells))
    )


def _request(result: Result, settings: RequestSettings, number: str) -> Text:
    start = settings.start
    end = settings.end
    recall_h = settings.recall_h
    named = (
        Message("{name} ({key})", name=isolated(result.names[n]), key=isolated(n))
        if n in result.names and len(settings.out) < 4
        else n
        for n in settings.out
    )
    hours = sum((spell.end - spell.start) / timedelta(hours=1) for spell in settings.spells)
    facts = {
        "Request": number or "New",
        "Elements": listed(named, 16),
        "Start": f"{start:%Y-%m-%d %H:%M}" if start else "No dates",
        "End": f"{end:%Y-%m-%d %H:%M}" if end else "No dates",
        "Daily, in all" if settings.daily else "Duration": f"{hours:,.5g} h" if hours else "A year",
        "Recall time": f"{recall_h:g} h" if recall_h else "None",
    }
    return _boxes(facts, (10, 28, 17, 17, 12, 16))


def _boxes(facts: dict[str, str], widths: Sequence[int]) -> Text:
    cells = "".join(
        f'<td width="{width}%" valign="top" style="border: 1px solid {LIGHT.dead}">'
        f"{_span(name, 'small')}<br><b>{_span(text)}</b></td>"
        for (name, text), width in zip(facts.items(), widths, strict=True)
    )
    return _table([cells])


def _verdict(result: Result) -> Text:
    verdict = Verdict.of(result)
    colour = _COLOURS[verdict]
    cells = (
        f'<td width="28%" valign="middle" bgcolor="{colour}" style="color: {LIGHT.paper}">'
        f"<b>{_span(verdict.words, 'summary')}</b></td>"
    )
    cells += "".join(
        f'<td bgcolor="{LIGHT.panel}" valign="top">{_span(h.label, "small")}<br>'
        f"<b>{_span(h.text, 'summary')}</b><br>{_span(h.detail, 'small')}</td>"
        for h in result.headlines[1:4]
    )
    return _table([cells], padding=6)


def _checks(reasons: ResultTable) -> Text:
    """Each outcome in its verdict's colour."""
    at = [field.key for field in reasons.fields].index("verdict")
    table = for_people(reasons)
    headings = zip(table.fields, _CHECK_WIDTHS, strict=True)
    rows = ["".join(f'<th width="{w}%" align="left">{_span(f.heading)}</th>' for f, w in headings)]
    # In Arabic the header's shade would run over into a clear row.
    clear = f' bgcolor="{LIGHT.paper}"' if is_right_to_left() else ""
    for whole, texts in zip(reasons.rows, text_rows(table), strict=True):
        colour = LIGHT.muted if whole[at] is None else _COLOURS[int(str(whole[at]))]
        cells = [_span(text) for text in texts]
        cells[1] = f'<b style="color: {colour}">{cells[1]}</b>'
        # A finding with no condition takes its room, and leaves more for the diagram.
        spans = (1, 1, 1, 1) if texts[3] else (1, 1, 2)
        rows.append(
            "".join(
                f'<td colspan="{span}" align="left" valign="top" {_RULE}{clear}>{cell}</td>'
                for cell, span in zip(cells, spans, strict=False)
            )
        )
    return _table(rows, 8, "data", 2)


def _tables(result: Result) -> Iterator[Text]:
    for key, first_label in _FIRST_LABELS.items():
        table = result.tables[key]
        fields = (replace(f, for_scripts=True) if f.key in _UNPRINTED else f for f in table.fields)
        table = for_people(replace(table, fields=tuple(fields), rows=table.rows[:_MOST_ROWS]))
        first, *rest = table.fields
        if table.rows:
            table, _ = trimmed(replace(table, fields=(replace(first, label=first_label), *rest)))
            pieces, _ = html_tables(table, (WIDTH, WIDTH))
            yield from (Text(html, 8) for html in pieces)


def _notes(report: Report) -> Iterator[Text]:
    result = report.result
    yield paragraph(result.tables["reasons"].note, "small", 3)
    yield from first_warnings(result, _WARNINGS)
    yield from (
        paragraph(verbatim(line), "", 3) for line in report.template.remarks.splitlines() if line
    )


def _decision(plan: PlannedOutage | None) -> Text:
    status = plan.status if plan else ""
    status = APPROVED if status in (IN_PROGRESS, DONE) else status
    reason = _span(plan.told, "small") if plan else ""
    box = f'<td width="20" align="center" style="border: 1px solid {LIGHT.ink}">'
    cells = "".join(
        f'{box}<b>{"X" if status == each else ""}</b></td><td width="90">&nbsp;{_span(words)}</td>'
        for each, words in (("approved", "Approved"), ("refused", "Refused"))
    )
    return _table(
        [f'<td width="70"><b>{_span("Decision")}</b></td>{cells}<td>{reason}</td>'], 8, padding=2
    )
