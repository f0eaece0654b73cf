"""A result's table as HTML that fits the page, with no word or figure broken."""

import re
from collections.abc import Sequence
from functools import cache, partial
from html import escape
from itertools import pairwise, product
from typing import NamedTuple

from PySide6.QtGui import QFontMetricsF

from relengine.results.figures import exact_places, in_two_lines, plain
from relengine.results.result import Field, ResultTable
from relgui.language import in_reading_order, is_right_to_left, translated
from relgui.language.direction import unmarked
from relgui.language.results import cell_shown, field_heading
from relgui.theme import LIGHT, drawing_font, font

_LONGEST_UNBROKEN = 20
_WRAPPED_WIDTH = 130
_PADDING = 13
_TIGHT_WIDTH = 80
_FEW_ROWS = 29
_APART = 7
_STRETCH = 1.7
_CELL_SIDE = 5
_RANGE = '<span class="range">'
_LEFT_TO_RIGHT_MARK = "\u200e"
_PLAIN_FIGURE = re.compile(r"[-<>]?[\d,]+([.\de-]*)")
_LONGEST_WORD = 9
_Halves = dict[str, tuple[str, str]]
"""By a cell's text, its figure and its range."""


class _Fit(NamedTuple):
    is_stacked: bool = False
    """An interval stands under its figure."""
    is_tight: bool = False
    """Short phrases wrap too, and figures do not line up their points."""


def html_tables(table: ResultTable, widths: Sequence[float]) -> tuple[list[str], float]:
    """Its pieces, and the first of the widths that holds them. The last is a turned page's.

    Rows of two lines read better than a turned page, and that better than a table cut in two. But
    no page is turned for rows that would not fill it: such a table goes on below, with its first
    column again.
    """
    texts = [_column_texts(table, at) for at in range(len(table.fields))]
    rows = list(map(list, zip(*texts, strict=True)))
    halves = {
        text: (translated(two[0]), translated(two[1]))
        for values, shown in zip(table.rows, rows, strict=True)
        for field, value, text in zip(table.fields, values, shown, strict=True)
        if (two := in_two_lines(value, field))
    }
    needs_of = cache(lambda fit: list(map(partial(_need, fit, halves), table.fields, texts)))
    widths = widths if len(rows) > _FEW_ROWS else widths[:-1]
    for page_width, fit in product(widths, (_Fit(), _Fit(True), _Fit(True, True))):
        if sum(least for least, _ in needs_of(fit)) <= page_width:
            break
    else:
        page_width = widths[-1 if len(rows) > _FEW_ROWS else 0]
        fit = _Fit()
    needs = needs_of(fit)
    pieces = []
    least = [each for each, _ in needs]
    for columns in _pieces(least, page_width):
        spare = max(page_width - sum(least[at] for at in columns), 0)
        wishes = [needs[at][1] - least[at] for at in columns]
        granted = min(1, spare / (sum(wishes) or 1))
        given = [least[at] + granted * wish for at, wish in zip(columns, wishes, strict=True)]
        shares = [100 * each / sum(given) for each in given]
        # The eye loses its row between a few columns that are spread over the page.
        span = (
            100 if (natural := _STRETCH * sum(given) / page_width) > 0.8 else max(100 * natural, 50)
        )
        body = _html(table, rows, dict(zip(columns, shares, strict=True)), fit, halves)
        pieces.append(
            f'<table class="data" width="{span:.0f}%" cellspacing="0"{table_side()}>{body}</table>'
        )
    return pieces, page_width


def _column_texts(table: ResultTable, at: int) -> list[str]:
    field = table.fields[at]
    values = [row[at] for row in table.rows]
    if (places := exact_places(values, field)) is None:
        return [cell_shown(value, field, table) for value in values]
    numbers = map(plain, values)
    texts = (f"{n:,.{places}f}" if isinstance(n, int | float) else None for n in numbers)
    return [cell_shown(text or v, field, table) for text, v in zip(texts, values, strict=True)]


def _indents(texts: list[str]) -> dict[str, float]:
    """From the right, so that the points of a column of plain figures stand in line."""
    found = {text: _PLAIN_FIGURE.fullmatch(unmarked(text)) for text in texts if text}
    if not all(match or len(unmarked(text)) < _LONGEST_WORD for text, match in found.items()):
        return {}
    width_of = QFontMetricsF(drawing_font(10)).horizontalAdvance
    tails = {text: width_of(match[1]) for text, match in found.items() if match}
    return {text: max(tails.values()) - tail for text, tail in tails.items()}


def direction_of(text: str) -> str:
    """Qt would turn an English sentence round if it began with an Arabic name."""
    if is_right_to_left():
        return ' dir="rtl"'
    return ' dir="ltr"' if text.startswith(_LEFT_TO_RIGHT_MARK) else ""


def in_cell(html: str, line_px: int, side: str = "right") -> str:
    """Qt ignores a cell's own direction. With a fixed line, figures stand level with Arabic."""
    if not is_right_to_left():
        return html
    look = f"line-height: {line_px}px; -qt-line-height-type: fixed"
    # Or each line would paint the cell's colour over the tails of the letters above it.
    html = f'<span style="background-color: transparent">{html}</span>'
    return f'<p dir="rtl" align="{side}" style="{look}">{html}</p>'


def table_side() -> str:
    """Qt mirrors no table, so its cells are written from the left, and a browser must agree."""
    return ' dir="ltr" align="right"' if is_right_to_left() else ""


def _is_unbroken(field: Field, text: str, is_tight: bool) -> bool:
    longest = _LONGEST_UNBROKEN * (2 if field.holds == "elements" else 1)  # Ids have hyphens.
    return field.is_numeric or (len(unmarked(text)) < longest and not (is_tight and " " in text))


def _need(fit: _Fit, halves: _Halves, field: Field, texts: list[str]) -> tuple[float, float]:
    """The least width that a column can take, and the width at which no cell wraps."""
    cell, head = (QFontMetricsF(f).horizontalAdvance for f in (font(10), font(10, bold=True)))
    widths = {text: cell(text) for text in set(texts)}
    is_tight = fit.is_tight
    if fit.is_stacked and field.is_numeric:
        widths = {text: max(map(cell, halves.get(text, [text]))) for text in widths}
    if field.is_numeric and not is_tight:
        indents = _indents(texts)
        widths = {text: width + indents.get(text, 0) for text, width in widths.items()}
    wrapped: float = _WRAPPED_WIDTH
    if is_tight:
        words = {word for text in widths for word in text.split(" ")}
        wrapped = min(wrapped, max([_TIGHT_WIDTH, *map(cell, words)]))
    least = max(
        [
            w if _is_unbroken(field, text, is_tight) else min(w, wrapped)
            for text, w in widths.items()
        ]
        + [head(word) for word in field_heading(field).split(" ")]
    )
    padding = _PADDING + _APART * (not field.is_numeric)
    return least + padding, max(least, head(field_heading(field)), *widths.values()) + padding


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
    table: ResultTable, rows: list[list[str]], shares: dict[int, float], fit: _Fit, halves: _Halves
) -> str:
    is_mixed = any(field.key == "index" for field in table.fields)  # Each row has its own unit.
    indents = {
        at: _indents([row[at] for row in rows])
        for at in shares
        if table.fields[at].is_numeric and not (fit.is_tight or is_mixed)
    }

    def cell(tag: str, at: int, text: str) -> str:
        field = table.fields[at]
        if tag == "th":
            extra = f' width="{shares[at]:.1f}%"'
        elif indent := indents.get(at, {}).get(text):
            extra = f' style="white-space:nowrap; padding-right: {_CELL_SIDE + indent:.0f}px"'
        else:
            extra = ' style="white-space:nowrap"' if _is_unbroken(field, text, fit.is_tight) else ""
        if at and table.fields[at - 1].is_numeric and not field.is_numeric:
            extra += ' class="apart"'  # Or a word would seem to belong to the figure before it.
        side = "right" if field.is_numeric or is_right_to_left() else "left"
        content = escape(text)
        if tag == "td" and fit.is_stacked and text in halves:
            figure, interval = map(escape, halves[text])
            content = f"{figure}<br>{_RANGE}{interval}</span>"
        if not is_right_to_left() and (
            direction := direction_of(text)
        ):  # Qt ignores it on the cell itself.
            content = f"<p{direction}>{content}</p>"
        level = "bottom" if tag == "th" else "top"
        content = in_cell(content, line_px=15)
        return f'<{tag} align="{side}" valign="{level}"{extra}>{content}</{tag}>'

    def line(tag: str, texts: list[str], shade: str = "") -> str:
        cells = (cell(tag, at, texts[at]) for at in in_reading_order(shares))
        return f"<tr{shade}>{''.join(cells)}</tr>"

    head = line("th", list(map(field_heading, table.fields)))
    # The shade behind a tall Arabic line would run over into a clear row.
    shades = (
        (f' bgcolor="{LIGHT.paper}"' if is_right_to_left() else ""),
        f' bgcolor="{LIGHT.panel}"',
    )
    body = "".join(line("td", row, shades[n % 2]) for n, row in enumerate(rows))
    return f"<thead>{head}</thead>{body}"
