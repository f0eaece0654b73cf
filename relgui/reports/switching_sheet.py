"""The switching order, on pages of its own behind the outage request's form."""

from collections.abc import Iterator, Sequence

from relengine.results.views import for_people, text_rows
from relengine.studies.decisions.outage_request.switching import KEY
from relgui.language import in_reading_order, is_right_to_left, translated, verbatim
from relgui.reports.blocks import CELL_PADDING, Block, Text, paragraph, words
from relgui.reports.html_table import direction_of, in_cell
from relgui.reports.report import Report
from relgui.reports.summary_page import signatures
from relgui.theme import LIGHT

_WIDTHS = 7, 69, 12, 12
"""In percent. The last two are left blank, to be filled in by hand."""
_ROOM_TO_WRITE = '<span style="font-size: 14px">&nbsp;</span>'


def switching_sheet(report: Report) -> Iterator[Block]:
    """It repeats the verdict, since it goes to the station without the form."""
    result = report.result
    table = result.tables.get(KEY)
    if table is None or not table.rows:
        return
    table = for_people(table)
    title = paragraph(f"{translated(table.title)}: {verbatim(result.subject)}", "chapter", 14)
    yield title._replace(starts_page=True, stays_with_next=True)
    yield paragraph(result.summary, "", 3)
    yield paragraph(table.note, "muted", 3)
    lines = [_line("th", [field.heading for field in table.fields])]
    lines += [_line("td", texts) for texts in text_rows(table)]
    look = f'width="100%" cellspacing="0" cellpadding="{CELL_PADDING}" dir="ltr"'
    html = f'<table class="data" {look} style="border-collapse: collapse">{"".join(lines)}</table>'
    yield Text(html, 8, stays_with_next=True, is_table=True)
    yield signatures(report)._replace(space_above=10, sinks=False)


def _line(tag: str, texts: Sequence[str]) -> str:
    side = "right" if is_right_to_left() else "left"
    look = f'align="{side}" valign="top" style="border: 1px solid {LIGHT.dead}"'
    cells = []
    for text, width in zip(texts, _WIDTHS, strict=True):
        content = f"<span{direction_of(text)}>{words(text)}</span>" if text else _ROOM_TO_WRITE
        cells.append(f'<{tag} width="{width}%" {look}>{in_cell(content, 20)}</{tag}>')
    return f"<tr>{''.join(in_reading_order(cells))}</tr>"
