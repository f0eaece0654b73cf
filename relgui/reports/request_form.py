"""An outage request as a form of one page, to be signed."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from html import escape

from relengine import Result
from relengine.operations import clock
from relengine.operations.approvals import is_sent_back
from relengine.results.result import ResultTable
from relengine.results.views import for_people, text_rows
from relengine.studies.common.outlook.timeline import HOUR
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
from relgui.reports.blocks import Block, Text, paragraph
from relgui.reports.diagram_pages import state_diagram
from relgui.reports.html_table import direction_of, in_cell
from relgui.reports.report import Report
from relgui.reports.summary_page import letterhead, signatures, stale_banner
from relgui.reports.table_trimming import trimmed
from relgui.theme import LIGHT
from relresources.messages import Message

_COLOURS = LIGHT.series[2], LIGHT.series[1], LIGHT.error
"""By verdict."""
_FAILURES = 5
_WARNINGS = 2
_UNPRINTED = "loads", "duration_h", "overloaded"
"""Of the next failures."""
_CELL = re.compile("(<t[dh][^>]*>)(.*?)(</t[dh]>)", re.DOTALL)
_RULE = f'style="border-bottom: 1px solid {LIGHT.rule}"'


def is_form(report: Report) -> bool:
    """A second run, or a choice of sections, makes it a report like any other."""
    template = report.template
    sections = template.contents, template.diagrams, template.charts, template.tables
    is_usual = all((*sections, template.method, template.inputs, template.signatures))
    return report.result.study == STUDY.name and is_usual and not (report.more or template.left_out)


def form_blocks(report: Report) -> Iterator[Block]:
    """The diagram is overleaf: the room that the form leaves would make its labels too small."""
    result = report.result
    settings = STUDY.settings_of(report.result)
    case = report.project.case
    plan = row_of(case, settings)
    is_answered = (
        plan and is_as_judged(plan, settings) and not is_sent_back(case, plan, clock.now())
    )
    yield letterhead(report)
    yield paragraph(f"{translated(result.title)}: {verbatim(report.title)}", "chapter", 8)
    if result.scenario:
        judged = Message(
            "This is for the scenario {scenario}, not the base case.",
            scenario=isolated(result.scenario),
        )
        yield paragraph(judged, "stale", 2)
    yield from ([stale_banner()] if report.is_stale else [])
    yield _request(result, settings, plan.id if plan else "")
    yield _verdict(result)
    yield from _findings(result)
    for block in (*_notes(report), _decision(plan.status if plan and is_answered else "")):
        yield block._replace(stays_with_next=True)
    yield signatures(report)._replace(space_above=5, sinks=False)
    if result.state:
        yield from state_diagram(report.project, result.state, settings.out)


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
        Message(
            "{opening}{in_cell}{closing}",
            opening=opening,
            in_cell=in_cell(content, 22 if "summary" in content else 16),
            closing=closing,
        )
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
    facts = {
        "Request": number or "New",
        "Elements": listed(named, 16),
        "Start": f"{start:%Y-%m-%d %H:%M}" if start else "No dates",
        "End": f"{end:%Y-%m-%d %H:%M}" if end else "No dates",
        "Length": f"{(end - start) / HOUR:,.5g} h" if start and end else "A year",
        "Recall time": f"{recall_h:g} h" if recall_h else "None",
    }
    cells = "".join(
        f'<td width="{width}%" valign="top" style="border: 1px solid {LIGHT.dead}">'
        f"{_span(name, 'small')}<br><b>{_span(text)}</b></td>"
        for (name, text), width in zip(facts.items(), (10, 35, 17, 17, 9, 12), strict=True)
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


def _grid(table: ResultTable, most: int, colours: Sequence[str] = ()) -> Text:
    """`colours` are for the second column, a row each."""
    table = for_people(replace(table, rows=table.rows[:most]))
    table = table if colours else trimmed(table)[0]
    sides = ["right" if field.is_numeric else "left" for field in table.fields]
    rows = [
        "".join(
            f'<th align="{side}">{_span(f.heading)}</th>'
            for f, side in zip(table.fields, sides, strict=True)
        )
    ]
    headings = [field.heading for field in table.fields]
    letters = [max(map(len, texts)) + 2 for texts in zip(headings, *text_rows(table), strict=True)]
    widths = (19, 11, 42, 28) if colours else [round(100 * n / sum(letters), 2) for n in letters]
    clear = (
        f' bgcolor="{LIGHT.paper}"' if is_right_to_left() else ""
    )  # Or the header's shade runs over.
    for number, texts in enumerate(text_rows(table)):
        cells = [_span(text) for text in texts]
        if colours:
            cells[1] = f'<b style="color: {colours[number]}">{cells[1]}</b>'
        rows.append(
            "".join(
                f'<td width="{width}%" align="{side}" valign="top" {_RULE}{clear}>{cell}</td>'
                for cell, side, width in zip(cells, sides, widths, strict=True)
            )
        )
    return _table(rows, 8, "data", 2)


def _findings(result: Result) -> Iterator[Text]:
    reasons, failures, better = (
        result.tables[k] for k in ("reasons", "next_failures", "better_windows")
    )
    at = [field.key for field in reasons.fields].index("verdict")
    colours = [LIGHT.muted if r[at] is None else _COLOURS[int(str(r[at]))] for r in reasons.rows]
    yield _grid(reasons, len(reasons.rows), colours)
    if failures.rows:
        relabelled = {"failure": "Further failure (N-1)", "failure_name": "Further failure (N-1)"}
        fields = (
            replace(
                f,
                label=relabelled.get(f.key, f.label),
                for_scripts=f.for_scripts or f.key in _UNPRINTED,
            )
            for f in failures.fields
        )
        yield _grid(replace(failures, fields=tuple(fields)), _FAILURES)
    if better.rows:
        first, *rest = better.fields
        yield _grid(
            replace(better, fields=(replace(first, label="Better start"), *rest)), len(better.rows)
        )


def _notes(report: Report) -> Iterator[Text]:
    result = report.result
    yield paragraph(result.tables["reasons"].note, "small", 3)
    yield from (
        paragraph(Message("Warning: {each}", each=each), "small", 2)
        for each in result.warnings[:_WARNINGS]
    )
    if more := result.warnings[_WARNINGS:]:
        yield paragraph(
            Message("The Excel report has {count:,} more.", count=len(more)), "small", 2
        )
    yield from (
        paragraph(verbatim(line), "", 3) for line in report.template.remarks.splitlines() if line
    )


def _decision(status: str) -> Text:
    box = f'<td width="20" align="center" style="border: 1px solid {LIGHT.ink}">'
    cells = "".join(
        f'{box}<b>{"X" * (status == each)}</b></td><td width="90">&nbsp;{_span(words)}</td>'
        for each, words in (("approved", "Approved"), ("refused", "Refused"))
    )
    return _table([f'<td width="70"><b>{_span("Decision")}</b></td>{cells}<td></td>'], 8, padding=2)
