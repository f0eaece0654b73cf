"""The page that a director reads and signs: the answers, in plain words."""

from collections.abc import Iterator
from html import escape

from relengine import Result
from relengine.results.result import Headline
from relgui.reports.blocks import Block, Text, heading, paragraph
from relgui.reports.logo import logo_html
from relgui.reports.report import STALE_MARK, Report
from relgui.theme import LIGHT

_TRUST = {
    "sampled": "A figure with a range is an estimate. The true value lies in that range 19 times "
    "in 20.",
    "bounded": "The least likely events were left out. Where a figure has a range, the true value "
    "lies inside it.",
    "approximate": "Some figures come from textbook formulas, which hold while failures are rare.",
    "exact": "The figures are exact for the model and its data.",
}


def title_block(report: Report) -> Iterator[Block]:
    yield letterhead(report)
    yield paragraph(report.title, "title", 14)
    if not report.more:
        yield paragraph(report.heading, "muted", 0)
        if report.run_name:
            yield paragraph(report.study_heading, "small", 0)


def answers(report: Report) -> Iterator[Block]:
    for chapter in report.chapters:
        result = chapter.result
        if report.more:
            yield heading(chapter.heading)
        if chapter.is_stale:
            yield stale_banner()
        yield paragraph(result.summary, "summary", 3 if report.more else 12)
        if result.headlines:
            yield _headlines(result.headlines)
        if result.warnings:
            yield paragraph(
                "This run has warnings. Read them, after this summary, before signing.", "stale"
            )
    notes = [*dict.fromkeys(_trust(c.result) for c in (report, *report.more)), report.details.note]
    if any(notes):
        yield paragraph(" ".join(filter(None, notes)), "small", 8)
    if remarks := list(filter(str.strip, report.template.remarks.splitlines())):
        yield heading("Remarks")
        yield from (paragraph(line, space_above=3) for line in remarks)


def stale_banner() -> Text:
    cell = f'<td class="stale" style="border: 2px solid {LIGHT.error}">{escape(STALE_MARK)}</td>'
    return Text(_boxes(cell), 8, stays_with_next=True)


def signatures(report: Report) -> Text:
    cells = "".join(
        f'<td width="33.4%" valign="top" style="border: 1px solid {LIGHT.dead}">'
        f'<span class="small">{role}</span><br><b>{escape(name)}</b><br><br><span class="small">'
        f"{'Signature and date' if name else 'Name, signature and date'}</span></td>"
        for role, name in report.signers.items()
    )
    return Text(_boxes(cells), 16, sinks=True)


def _boxes(cells: str) -> str:
    opening = '<table width="100%" cellpadding="5" style="border-collapse: collapse">'
    return f"{opening}<tr>{cells}</tr></table>"


def _trust(result: Result) -> str:
    groups = (result.system, *result.loads.values())
    bases = {index.basis for own in groups for index in own.values() if index.value is not None}
    return next((words for basis, words in _TRUST.items() if basis in bases), "")


def letterhead(report: Report) -> Text:
    rule = f'valign="middle" style="border-bottom: 2px solid {LIGHT.accent}; padding-bottom: 7px"'
    logo = logo_html(report.template.logo)
    facts = {"Document": report.number, "Date": f"{report.made:%Y-%m-%d}"}
    lines = "<br>".join(
        f'<span class="small">{name}</span>&nbsp; <b>{escape(text)}</b>'
        for name, text in facts.items()
        if text
    )
    cells = (
        f'<td width="1%" {rule}>{logo}</td><td width="12" {rule}></td>' * bool(logo)
        + f'<td {rule} class="organisation">{escape(report.organisation)}</td>'
        + f'<td width="34%" align="right" {rule}>{lines}</td>'
    )
    opening = '<table width="100%" cellspacing="0" style="border-collapse: collapse">'
    return Text(f"{opening}<tr>{cells}</tr></table>", 0)


def _headlines(headlines: tuple[Headline, ...]) -> Text:
    cells = "".join(
        f'<td width="{100 // len(headlines)}%" bgcolor="{LIGHT.panel}" valign="top">'
        f'<span class="small">{escape(h.label)}</span><br><span class="figure">{escape(h.text)}'
        f'</span><br><span class="small">{escape(h.detail)}</span></td>'
        for h in headlines
    )
    return Text(f'<table width="100%" cellspacing="0" cellpadding="8"><tr>{cells}</tr></table>', 10)
