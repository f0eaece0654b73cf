"""A result's table as HTML that fits the page, with no word or figure broken."""

import re
from collections.abc import Iterator
from html import escape
from itertools import pairwise

from PySide6.QtGui import QFontMetricsF

from relengine.results.result import Field, ResultTable
from relengine.results.views import text_rows
from relgui.theme import LIGHT, font

_LONGEST_UNBROKEN, _WRAPPED_WIDTH, _PADDING = 20, 130, 13
_TIGHT_WIDTH = 80
_WORD_JOINER, _LEFT_TO_RIGHT_MARK = "\u2060", "\u200e"


def html_tables(table: ResultTable, page_width: float) -> Iterator[str]:
    """A wide table goes on below, with its first column again."""
    rows = text_rows(table)
    texts = [[row[at] for row in rows] for at in range(len(table.fields))]
    needs, is_tight = list(map(_need, table.fields, texts)), False
    if sum(width for width, _ in needs) > page_width:
        # Rows of two lines read better than a table cut in two.
        tight = [
            _need(f, cells, is_tight=True) for f, cells in zip(table.fields, texts, strict=True)
        ]
        if sum(width for width, _ in tight) <= page_width:
            needs, is_tight = tight, True
    least = [width for width, _ in needs]
    for columns in _pieces(least, page_width):
        spare = max(page_width - sum(least[at] for at in columns), 0)
        wishes = [needs[at][1] - least[at] for at in columns]
        granted = min(1, spare / (sum(wishes) or 1))
        widths = [least[at] + granted * wish for at, wish in zip(columns, wishes, strict=True)]
        shares = [100 * width / sum(widths) for width in widths]
        yield _html(table, rows, dict(zip(columns, shares, strict=True)), is_tight)


def direction_of(text: str) -> str:
    """Qt would turn an English sentence round if it began with an Arabic name."""
    return ' dir="ltr"' * text.startswith(_LEFT_TO_RIGHT_MARK)


def _is_unbroken(field: Field, text: str, is_tight: bool) -> bool:
    return field.is_numeric or (len(text) < _LONGEST_UNBROKEN and not (is_tight and " " in text))


def _need(field: Field, texts: list[str], is_tight: bool = False) -> tuple[float, float]:
    """The least width that a column can take, and the width at which no cell wraps."""
    cell, head = (QFontMetricsF(f).horizontalAdvance for f in (font(10), font(9, bold=True)))
    widths = {text: cell(text) for text in texts}
    wrapped: float = _WRAPPED_WIDTH
    if is_tight:
        words = {word for text in widths for word in re.split("[ -]", text)}
        wrapped = min(wrapped, max([_TIGHT_WIDTH, *map(cell, words)]))
    least = max(
        [
            w if _is_unbroken(field, text, is_tight) else min(w, wrapped)
            for text, w in widths.items()
        ]
        + [head(word) for word in field.heading.split(" ")]
    )
    return least + _PADDING, max(least, head(field.heading), *widths.values()) + _PADDING


def _pieces(widths: list[float], page_width: float) -> list[list[int]]:
    """As few as fit, with about as many columns in each."""
    others = list(range(1, len(widths)))
    for count in range(1, len(others)):
        edges = [piece * len(others) // count for piece in range(count + 1)]
        pieces = [[0, *others[first:last]] for first, last in pairwise(edges)]
        if all(sum(widths[at] for at in piece) <= page_width for piece in pieces):
            return pieces
    return [[0, at] for at in others] or [[0]]


def _html(
    table: ResultTable, rows: list[list[str]], shares: dict[int, float], is_tight: bool
) -> str:
    # A cell's text has lost the marks of direction that its value has.
    sentences = {
        text: direction
        for values, texts in zip(table.rows, rows, strict=True)
        for value, text in zip(values, texts, strict=True)
        if isinstance(value, str) and (direction := direction_of(value))
    }

    def cell(tag: str, at: int, text: str) -> str:
        field = table.fields[at]
        if tag == "th":
            extra = f' width="{shares[at]:.1f}%"'
        else:
            extra = " style=white-space:nowrap" * _is_unbroken(field, text, is_tight)
        side = "right" if field.is_numeric else "left"
        content = escape(text)
        if direction := sentences.get(text):  # Qt ignores it on the cell itself.
            content = f"<p{direction}>{content}</p>"
        if tag == "th":  # Or a unit would break at its slash: Qt ignores nowrap on a span.
            content = content.replace("/", f"/{_WORD_JOINER}")
        return f'<{tag} align="{side}" valign="top"{extra}>{content}</{tag}>'

    def line(tag: str, texts: list[str], shade: str = "") -> str:
        return f"<tr{shade}>{''.join(cell(tag, at, texts[at]) for at in shares)}</tr>"

    head = line("th", [field.heading for field in table.fields])
    body = "".join(
        line("td", row, f' bgcolor="{LIGHT.panel}"' * (n % 2)) for n, row in enumerate(rows)
    )
    return f'<table class="data" width="100%" cellspacing="0"><thead>{head}</thead>{body}</table>'
