"""The page that a director reads and signs: the answers, in plain words."""

from collections.abc import Iterable, Iterator
from html import escape

from PySide6.QtGui import QFontMetricsF

from relengine import Result
from relengine.results.result import Headline
from relengine.words import isolated
from relgui.language import (
    in_reading_order,
    is_right_to_left,
    translated,
    translated_value,
    verbatim,
)
from relgui.reports.blocks import WIDTH, Block, Text, heading, paragraph, words
from relgui.reports.html_table import in_cell
from relgui.reports.logo import logo_html
from relgui.reports.report import STALE_MARK, Report
from relgui.theme import LIGHT, drawing_font
from relresources.messages import Message

_FEW_WARNINGS = 3
_MOST_CARDS = 5
_CARD_PADDING = 8
_FIGURE_SIZES_PX = (17, 15, 13)
_TRUST = {
    "sampled": "A figure with a range is an estimate. The true value lies in that range 19 times "
    "in 20.",
    "bounded": "The least likely events were left out. Where a figure has a range, the true value "
    "lies inside it.",
    "approximate": "Some figures are approximate. The method says why.",
    "exact": "The figures are exact for the model and its data.",
}


def title_block(report: Report) -> Iterator[Block]:
    yield letterhead(report)
    yield paragraph(verbatim(report.title), "title", 14)
    if not report.more:
        yield paragraph(report.heading, "muted", 0)
        if report.run_name:
            yield paragraph(report.study_heading, "small", 0)


def answer(run: Report, is_one_of_several: bool) -> Iterator[Block]:
    result = run.result
    if is_one_of_several:
        yield heading(translated_value(run.heading))
    if run.is_stale:
        yield stale_banner()
    yield paragraph(result.summary, "summary", 3 if is_one_of_several else 12)
    cards = result.headlines
    half = -(-len(cards) // 2)
    for at, row in enumerate([cards[:half], cards[half:]] if len(cards) > _MOST_CARDS else [cards]):
        yield from [_headlines(row)._replace(space_above=2 if at else 10)] if row else ()
    if has_many_warnings(result):
        yield paragraph(
            "This run has warnings. Read them, after this summary, before signing.", "stale"
        )
    else:
        yield from (
            paragraph(Message("Warning: {warning}", warning=each), "warning")
            for each in result.warnings
        )


def has_many_warnings(result: Result) -> bool:
    """Too many for the summary."""
    return len(result.warnings) > _FEW_WARNINGS


def closing_notes(report: Report) -> Iterator[Block]:
    trust = dict.fromkeys(filter(None, (_trust(run.result) for run in (report, *report.more))))
    if len(trust) > 1:  # It would deny what is said of the other runs.
        trust.pop(_TRUST["exact"], None)
    money = (
        [Message("Money is in {currency}.", currency=isolated(report.currency))]
        if report.currency
        else []
    )
    notes = filter(
        None, [" ".join(map(translated, [*trust, *money])), verbatim(report.details.note)]
    )
    yield from (paragraph(note, "small", 0 if at else 8) for at, note in enumerate(notes))
    if remarks := list(filter(str.strip, report.template.remarks.splitlines())):
        yield heading("Remarks")
        yield from (paragraph(verbatim(line), space_above=3) for line in remarks)


def scenario_line(result: Result) -> Iterator[Text]:
    """Of a form or a paper, which has no title page to say so."""
    if result.scenario:
        judged = Message(
            "This is for the scenario {scenario}, not the base case.",
            scenario=isolated(result.scenario),
        )
        yield paragraph(judged, "stale", 2)


def first_warnings(result: Result, most: int) -> Iterator[Text]:
    for each in result.warnings[:most]:
        yield paragraph(Message("Warning: {warning}", warning=each), "small", 2)
    if more := len(result.warnings[most:]):
        yield paragraph(Message("The Excel report has {count:,} more.", count=more), "small", 2)


def stale_banner() -> Text:
    mark = in_cell(words(STALE_MARK), 19)
    cell = f'<td class="stale" style="border: 2px solid {LIGHT.error}">{mark}</td>'
    return Text(_boxes(cell), 8, stays_with_next=True)


def signatures(report: Report) -> Text:
    def box(role: str, name: str) -> str:
        asked = "Signature and date" if name else "Name, signature and date"
        lines = f"{_small(role)}<br><b>{escape(verbatim(name))}</b><br><br>{_small(asked)}"
        look = f'width="33.4%" valign="top" style="border: 1px solid {LIGHT.dead}"'
        return f"<td {look}>{in_cell(lines, 16)}</td>"

    cells = "".join(box(*signer) for signer in in_reading_order(report.signers.items()))
    return Text(_boxes(cells), 16, sinks=True)


def _small(text: str) -> str:
    return f'<span class="small">{words(text)}</span>'


def _boxes(cells: str) -> str:
    return _row('cellpadding="5" style="border-collapse: collapse"', cells)


def _row(look: str, cells: str) -> str:
    direction = ' dir="ltr"' if is_right_to_left() else ""  # The cells are written from the left.
    return f'<table width="100%" {look}{direction}><tr>{cells}</tr></table>'


def _trust(result: Result) -> str:
    groups = (result.system, *result.loads.values())
    bases = {index.basis for own in groups for index in own.values() if index.is_known}
    if result.is_simplified:
        return "This method's figures hold for its simplified model only."
    if any(index.is_range for own in groups for index in own.values()):
        return "Where a figure has a range, the true value lies inside it."
    return next((text for basis, text in _TRUST.items() if basis in bases), "")


def letterhead(report: Report) -> Text:
    rule = f'valign="middle" style="border-bottom: 2px solid {LIGHT.accent}; padding-bottom: 7px"'
    logo = logo_html(report.template.logo)
    facts = {"Document": report.number, "Date": f"{report.made:%Y-%m-%d}"}
    lines = "<br>".join(
        f"{_small(name)}&nbsp; <b>{escape(verbatim(text))}</b>"
        for name, text in facts.items()
        if text
    )
    organisation = in_cell(escape(verbatim(report.organisation)), 22)
    far_side = in_reading_order(("left", "right"))[1]
    cells = (
        *([f'<td width="1%" {rule}>{logo}</td>', f'<td width="12" {rule}></td>'] if logo else []),
        f'<td {rule} class="organisation">{organisation}</td>',
        f'<td width="34%" align="{far_side}" {rule}>{in_cell(lines, 17, far_side)}</td>',
    )
    look = 'cellspacing="0" style="border-collapse: collapse"'
    return Text(_row(look, "".join(in_reading_order(cells))), 0)


def _headlines(headlines: tuple[Headline, ...]) -> Text:
    """The figures stand level and on one line each, however their labels wrap."""
    for size_px in _FIGURE_SIZES_PX:
        width_of = QFontMetricsF(drawing_font(size_px, bold=True)).horizontalAdvance
        needs = [width_of(translated_value(h.text)) + 2 * _CARD_PADDING + 2 for h in headlines]
        if sum(needs) <= WIDTH:
            break
    wishes = [max(WIDTH / len(needs) - need, 0) for need in needs]
    granted = max(WIDTH - sum(needs), 0) / (sum(wishes) or 1)
    widths = [need + granted * wish for need, wish in zip(needs, wishes, strict=True)]

    def line(contents: Iterable[str], level: str, above: int, below: int, line_px: int) -> str:
        padding = f"padding: {above}px {_CARD_PADDING}px {below}px {_CARD_PADDING}px"
        return "".join(
            f'<td width="{100 * width / sum(widths):.1f}%" valign="{level}" style="{padding}">'
            f"{in_cell(content, line_px)}</td>"
            for content, width in in_reading_order(zip(contents, widths, strict=True))
        )

    def figure(headline: Headline) -> str:
        style = "violation" if headline.is_violation else "figure"
        return f'<span class="{style}" style="font-size: {size_px}px">{words(headline.text)}</span>'

    lines = (
        line((_small(h.label) for h in headlines), "bottom", _CARD_PADDING, 0, 15),
        line(map(figure, headlines), "top", 0, 0, 24),
        line((_small(h.detail) for h in headlines), "top", 0, _CARD_PADDING, 15),
    )
    return Text(_row(f'cellspacing="0" bgcolor="{LIGHT.panel}"', "</tr><tr>".join(lines)), 10)
