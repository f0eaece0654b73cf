"""A block diagram of sets in series, from the source on the left to the load on the right."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics

from relengine.results.result import LogicScheme
from relengine.words import isolated
from relgui.language import translated
from relgui.theme import Theme, drawing_font
from relresources.messages import Message

_WIDTH_PX = 720
_HEIGHT_PX = 165
_LINE_PX = 15
"""The least room that it is given."""
_BOX = 0.36
_BRACKET = 0.43
"""Half their widths, where a set is 1 wide."""


def draw_logic_scheme(plot: Any, scheme: LogicScheme, theme: Theme) -> None:
    count = len(scheme.sets)
    depth = max(map(len, scheme.sets))
    box_px = round(2 * _BOX * _WIDTH_PX / (count + 0.8)) - 6
    most_lines = max(1, int(0.8 * _HEIGHT_PX / (depth + 0.3) / _LINE_PX))
    height = min(0.8, 0.55 * depth)
    wires: list[tuple[float, float, float, float]] = []
    places: list[tuple[float, float]] = []
    for x, elements in enumerate(scheme.sets):
        ys = [(len(elements) - 1) / 2 - at for at in range(len(elements))]
        for side in (-1, 1):
            edge = x + side * _BRACKET
            wires += [(edge, 0, x + side * 0.5, 0), (edge, ys[0], edge, ys[-1])]
            wires += [(x + side * _BOX, y, edge, y) for y in ys]
        for components, y in zip(elements, ys, strict=True):
            places.append((x, y))
            *others, last = map(isolated, components)
            words = [f"E{len(places)}:", *(f"{name}," for name in others), last]
            _text(plot, _wrapped(words, box_px, most_lines), (x, y), (0.5, 0.5), theme.ink)
        _text(
            plot,
            translated(Message("Set {number}", number=x + 1)),
            (x, -depth / 2),
            (0.5, 0.2),
            theme.muted,
        )
    wires += [(-0.7, 0, -0.5, 0), (count - 0.5, 0, count - 0.3, 0)]
    ends = [end for wire in wires for end in (wire[:2], wire[2:])]
    plot.plot(*zip(*ends, strict=True), connect="pairs", pen=pg.mkPen(theme.ink, width=1.5))
    across, up = zip(*places, strict=True)
    look = {"brush": theme.selected, "pen": pg.mkPen(theme.accent, width=1.5)}
    boxes = pg.BarGraphItem(x=across, y=up, width=2 * _BOX, height=height, **look)
    boxes.setZValue(-1)
    plot.addItem(boxes)
    _text(plot, translated("Source"), (-0.7, 0), (0.5, 1), theme.ink)
    _text(plot, _wrapped([scheme.load], 70, 1), (count - 0.3, 0), (0.5, 1), theme.ink)
    plot.getAxis("bottom").setHeight(0)
    plot.showAxes(False)
    margin = 0.7 + 0.04 * (count + 2)
    plot.setXRange(-margin, count - 1 + margin, padding=0)
    plot.setYRange(-depth / 2 - 0.15 * depth, depth / 2, padding=0)


def _text(
    plot: Any, text: str, at: tuple[float, float], anchor: tuple[float, float], colour: str
) -> None:
    item = pg.TextItem(text, color=colour, anchor=anchor)
    item.setFont(drawing_font(11))
    item.setPos(*at)
    plot.addItem(item, ignoreBounds=True)


def _wrapped(words: list[str], width_px: int, most_lines: int) -> str:
    metrics = QFontMetrics(drawing_font(11))
    lines = [words[0]]
    for word in words[1:]:
        fits = metrics.horizontalAdvance(longer := f"{lines[-1]} {word}") <= width_px
        if fits or len(lines) == most_lines:
            lines[-1] = longer
        else:
            lines.append(word)
    return "\n".join(
        metrics.elidedText(line, Qt.TextElideMode.ElideRight, width_px) for line in lines
    )
