"""The blocks of a report, in HTML that both Qt and a browser understand. Text is escaped."""

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QSizeF
from PySide6.QtGui import QPageLayout, QPageSize, QTextDocument

from relgui.drawing.figures import Figure
from relgui.language import translated, translated_value, verbatim
from relgui.language.line_breaks import mend_line_breaks
from relgui.reports.html_table import direction_of
from relgui.theme import LIGHT, drawing_font

WIDTH = 672
TURNED_WIDTH = 944
"""Of the text on a page, and on one that is turned, at 96 dots an inch. A4 and Letter hold both."""
TOP_MARGIN = 66
BOTTOM_MARGIN = 76
CELL_PADDING = 2
LEAST_TEXT_PX = 9.4
"""7 pt. Nothing is shrunk further than leaves its text this high."""
Numbers = Iterator[str]
"""Of the sections to come."""

STYLE = f"""
body {{ color: {LIGHT.ink}; font-size: 11px; }}
p {{ margin: 0; }}
.organisation {{ font-size: 14px; font-weight: bold; color: {LIGHT.accent}; }}
.title {{ font-size: 25px; font-weight: bold; }}
.chapter {{ font-size: 18px; font-weight: bold; }}
.section {{ font-size: 14px; font-weight: bold; color: {LIGHT.accent}; }}
.summary {{ font-size: 14px; }}
.muted {{ color: {LIGHT.muted}; font-size: 12px; }}
.small {{ color: {LIGHT.muted}; font-size: 10px; }}
.range {{ color: {LIGHT.muted}; font-size: 10px; }}
.figure {{ font-weight: bold; color: {LIGHT.accent}; }}
.violation {{ font-weight: bold; color: {LIGHT.error}; }}
.warning {{ color: {LIGHT.series[1]}; }}
.stale {{ color: {LIGHT.error}; font-size: 12px; font-weight: bold; }}
.data th {{ font-size: 10px; color: {LIGHT.paper}; background-color: #24466f; padding: 2px 5px; }}
.data td {{ font-size: 10px; padding: 2px 5px; }}
.data .apart {{ padding-left: 12px; }}
"""


class ContentsEntry(NamedTuple):
    """A line of the contents."""

    number: str
    title: str
    is_chapter: bool = False


class Text(NamedTuple):
    html: str
    space_above: int = 5
    stays_with_next: bool = False
    is_table: bool = False
    """A table may break between its rows, and its first row is then repeated."""
    is_turned: bool = False
    """It goes on a page that lies on its long side."""
    scale: float = 1.0
    """A table that is a little too wide is printed a little smaller."""
    ends_summary: bool = False
    """It may not be on the first page."""
    starts_page: bool = False
    sinks: bool = False
    """It goes to the foot of the first page, and what follows may fill the room above it."""
    entry: ContentsEntry | None = None


class FigureRow(NamedTuple):
    """Side by side, each with its size on the page."""

    row: list[tuple[Figure, QSizeF]]
    space_above: int = 4
    least_scale: float = 1.0
    """How far it may shrink rather than leave a gap at the foot of a page."""
    stays_with_next: bool = False
    is_turned: bool = False
    needs_our_fonts: bool = False
    """A chart's labels would overlap in a browser's own."""


class Contents(NamedTuple):
    entries: list[ContentsEntry]


Block = Text | FigureRow | Contents


def words(text: str) -> str:
    """As HTML, in the report's language."""
    return escape(translated_value(text))


def paragraph(text: str, style: str = "", space_above: int = 5) -> Text:
    return Text(f'<p class="{style}"{direction_of(text)}>{words(text)}</p>', space_above)


def heading(text: str, number: str = "", is_chapter: bool = False) -> Text:
    """One with a number is in the contents."""
    text = translated(text)
    lead = f"{verbatim(number)}&nbsp;&nbsp;" if number else ""
    style = "chapter" if is_chapter else "section"
    html = f'<p class="{style}"{direction_of(text)}>{lead}{escape(text)}</p>'
    entry = ContentsEntry(number, text, is_chapter) if number else None
    return Text(html, 26 if is_chapter else 16, stays_with_next=True, entry=entry)


def laid_out(block: Text) -> QTextDocument:
    document = QTextDocument()
    document.setUseDesignMetrics(True)
    document.setUndoRedoEnabled(False)
    document.setDefaultFont(drawing_font(11))
    document.setDefaultStyleSheet(STYLE)
    document.setDocumentMargin(0)
    document.setTextWidth((TURNED_WIDTH if block.is_turned else WIDTH) / block.scale)
    document.setHtml(f"<body>{block.html}</body>")
    mend_line_breaks(document)
    return document


def page_layout(paper: str = "A4", is_turned: bool = False) -> QPageLayout:
    turn = QPageLayout.Orientation.Landscape if is_turned else QPageLayout.Orientation.Portrait
    layout = QPageLayout(QPageSize(QPageSize.PageSizeId[paper]), turn, QMarginsF())
    layout.setMode(QPageLayout.Mode.FullPageMode)
    return layout


def text_height(paper: str, is_turned: bool = False) -> float:
    return page_layout(paper, is_turned).fullRectPixels(96).height() - TOP_MARGIN - BOTTOM_MARGIN
