"""A run's diagrams in its report: each sheet once, and large enough for its labels to be read."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF

from relengine import Project, Result
from relengine.autolayout import with_drawing
from relengine.model.elements import Branch, Bus, Switch
from relengine.model.scenarios.applying import applied
from relengine.model.scenarios.marks import mark_sentences, marks_of
from relengine.model.scenarios.rows import scenario_names
from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, OVERVIEW, home_of, is_mapped, sheets_of
from relengine.results.figures import figure
from relengine.results.frames import Frame
from relengine.results.overlay import FlowOverlay, Overlay, overlays_of
from relengine.words import isolated
from relgui.drawing.figures import ROOM_TO_GROW, Figure, diagram_figure
from relgui.drawing.scenario_marks import SIGNS, boxes_of
from relgui.language import translated, translated_value
from relgui.reports.blocks import (
    LEAST_TEXT_PX,
    TURNED_WIDTH,
    WIDTH,
    Block,
    FigureRow,
    Numbers,
    Text,
    heading,
    paragraph,
)
from relresources.messages import Message, joined

_UPRIGHT = QSizeF(WIDTH, 820)
_TURNED = QSizeF(TURNED_WIDTH, 560)
_MAP_ROOM = QSizeF(WIDTH, 560)
_LEAST_SCALE = LEAST_TEXT_PX / 12
"""A diagram's labels are 12 dots high."""
_MOST_SCALE = LEAST_TEXT_PX / 11
"""A map's are 11. No picture is larger than it need be, so that two may share a page."""
_MOST_SHEETS = 9
_LEADING = 10
_MINOR = 1e-3
_OVERLAP = 90
_MOST_GROWTH = 2.0
_MAP_IS_CLEARER = 1.3
"""With more growth than this, a network's diagram loses labels that its map keeps."""
_LEAST_HEIGHT = 200
_TALLER_KEY = 34
_WORTH_TURNING = 1.2
_LEFT_OUT = "Labels that find no room are left out. Export the diagram to have them all."
_JOINED = "Buses that transformers or switches join are one dot, under one of their names."


def result_diagrams(project: Project, result: Result, numbers: Numbers) -> Iterator[Block]:
    """A state's flows are on every sheet. An index is on the one with most of its leaders."""
    project = with_drawing(project)
    overlay = _main_overlay(result)
    if result.state and not overlay:  # No flows say what is out, so the drawing itself must.
        project = result.state.on(project)
    leaders = filter(None, map(project.case.find, list(result.elements)[:_LEADING]))
    homes = Counter(home_of(project.case, element) for element in leaders)
    coloured = [MAP, *(sheet for sheet, _ in homes.most_common(1))]
    for sheet in [MAP] if is_mapped(project) else sheets_of(project)[:_MOST_SHEETS]:
        shown = overlay if sheet in coloured or isinstance(overlay, FlowOverlay) else None
        diagram, growth = _fitted(partial(diagram_figure, project, sheet, _bare(shown, sheet)))
        note = _LEFT_OUT if growth > 1 else ""
        is_network = sheet == OVERVIEW and len(project[Switch]) < len(project[Branch])
        if is_network and len(_cutting(diagram, growth).parts) > 1:  # Its map shows it whole.
            shown = overlay
            diagram = diagram_figure(project, MAP, shown, map_size=_MAP_ROOM)
            note = _JOINED if len(station_graph(project.case).buses) < len(project[Bus]) else ""
        title = translated_value(diagram.title)
        title = f"{translated(shown.field.label)}: {title}" if shown else title
        yield heading(title, next(numbers))
        if note:
            yield paragraph(note, "small", 0)._replace(stays_with_next=True)
        yield from _pictures(diagram, growth)


def scenario_diagrams(project: Project, result: Result, numbers: Numbers) -> Iterator[Block]:
    """Of each scenario, the sheet that shows most of its differences."""
    for name in (name for name in result.pictured if name in scenario_names(project.case)):
        base = with_drawing(project)
        variant = with_drawing(applied(base, name))
        marks = list(marks_of(base.case, variant.case).values())
        boxes = {sheet: boxes_of(marks, base, variant, sheet) for sheet in sheets_of(variant)}
        sheet = max(reversed(boxes), key=lambda sheet: len(boxes[sheet]))
        if boxes[sheet]:
            diagram, growth = _fitted(partial(diagram_figure, variant, sheet, marks=boxes[sheet]))
            key = (joined([SIGNS[fate], sentence]) for fate, sentence in mark_sentences(marks, 12))
            note = paragraph(
                joined([Message("Scenario {name}.", name=isolated(name)), *key]), "small", 0
            )
            yield heading(translated_value(diagram.title), next(numbers))
            yield note._replace(stays_with_next=True)
            yield from _pictures(diagram, growth)


def state_diagram(
    project: Project, state: Frame, around: Collection[str], title: str = ""
) -> Iterator[Block]:
    """The sheet with most of these elements: whole if a page holds it, and else the map there."""
    case = project.case
    homes = Counter(home_of(case, element) for element in map(case.find, around) if element)
    shown = state.on(with_drawing(project))
    for sheet, _ in homes.most_common(1):
        draw = partial(diagram_figure, shown, overlay=FlowOverlay.of(state))
        diagram, growth = _fitted(partial(draw, sheet))
        if len(_cutting(diagram, growth).parts) > 1 and len(project[Switch]) < len(project[Branch]):
            diagram = draw(MAP, around=around, map_size=_MAP_ROOM)
            growth = 1
        pictures = list(_pictures(diagram, growth))
        is_turned = any(isinstance(each, FigureRow) and each.is_turned for each in pictures)
        name = joined([title, diagram.title], ": ")
        for text in (heading(translated_value(name)), paragraph(state.caption, "", 2)):
            yield text._replace(stays_with_next=True, is_turned=is_turned)
        for each in pictures:
            yield each._replace(is_turned=is_turned) if isinstance(each, Text) else each


def state_picture(
    project: Project, state: Frame, around: Collection[str], height: float
) -> FigureRow | None:
    """`state_diagram` within this height, if its labels can still be read there."""
    case = project.case
    homes = Counter(home_of(case, element) for element in map(case.find, around) if element)
    if not homes or height < _LEAST_HEIGHT:
        return None
    room = QSizeF(WIDTH, height)
    draw = partial(diagram_figure, state.on(with_drawing(project)), overlay=FlowOverlay.of(state))
    sheet = homes.most_common(1)[0][0]
    diagram = draw(sheet, map_size=room, label_growth=1)
    if _scale_into(room, diagram.size) < _LEAST_SCALE:
        growth = _LEAST_SCALE / _scale_into(room, _grown(diagram))
        if growth > _MAP_IS_CLEARER and len(project[Switch]) < len(project[Branch]):
            diagram = draw(MAP, around=around, map_size=room)
        elif growth <= _MOST_GROWTH:
            diagram = draw(sheet, label_growth=growth)
        else:
            return None
    return FigureRow([(diagram, diagram.size * min(_scale_into(room, diagram.size), _MOST_SCALE))])


def _main_overlay(result: Result) -> Overlay | None:
    """One that is zero throughout has nothing to show."""
    for overlay in overlays_of(result)[:1]:
        if isinstance(overlay, FlowOverlay) or any(i.value for i in overlay.values.values()):
            return overlay
    return None


def _bare(overlay: Overlay | None, sheet: str) -> Overlay | None:
    if overlay is None or isinstance(overlay, FlowOverlay) or sheet == MAP:
        return overlay
    return _BareOverlay(overlay.field, overlay.values, overlay.edges, overlay.levels)


@dataclass(frozen=True)
class _BareOverlay(Overlay):
    """On paper the key has the unit, and long labels would run into one another."""

    def label_of(self, element_id: str) -> str:
        text = super().label_of(element_id)
        if not text or self.levels or self.field.with_nines:
            return text
        value = self.values[element_id].value or 0
        if self.field.holds == "share":
            is_near_the_limit = round(100 * value) == 100
            return text if value < 0.1 or is_near_the_limit else f"{100 * value:.0f} %"
        return (
            figure(value, 3) if abs(value) >= _MINOR * min(map(abs, self.edges), default=0) else ""
        )


def _fitted(draw: Callable[..., Figure]) -> tuple[Figure, float]:
    """With its labels as much larger as one page will shrink it, up to a point; and that growth."""
    diagram = draw(map_size=_MAP_ROOM, label_growth=1)
    size = _grown(diagram)
    upright, turned = (_LEAST_SCALE / _scale_into(room, size) for room in (_UPRIGHT, _TURNED))
    growth = turned if upright > _WORTH_TURNING * max(turned, 1) else upright
    if _scale_into(_UPRIGHT, diagram.size) >= _LEAST_SCALE or not 1 < growth <= _MOST_GROWTH:
        return diagram, 1
    return draw(label_growth=growth), growth


def _grown(diagram: Figure) -> QSizeF:
    """Its size with room for larger labels."""
    return diagram.size.grownBy(ROOM_TO_GROW) + QSizeF(0, _TALLER_KEY)


def _scale_into(room: QSizeF, size: QSizeF) -> float:
    return min(1, room.width() / size.width(), room.height() / size.height())


class _Cutting(NamedTuple):
    parts: list[QRectF]
    room: QSizeF


def _cutting(diagram: Figure, growth: float) -> _Cutting:
    """Into as few overlapping parts as leave its labels legible; upright, if that takes no more."""
    cuttings = []
    for room in (_UPRIGHT, _TURNED):
        lefts, width = _spans(diagram.size.width(), growth * room.width() / _LEAST_SCALE)
        tops, height = _spans(diagram.size.height(), growth * room.height() / _LEAST_SCALE)
        parts = [QRectF(left, top, width, height) for top, left in product(tops, lefts)]
        cuttings.append(_Cutting(parts, room))
    return min(cuttings, key=lambda cutting: len(cutting.parts))


def _spans(whole: float, most: float) -> tuple[list[float], float]:
    """Where each begins, and their length."""
    count = max(1, ceil((whole - _OVERLAP) / (most - _OVERLAP) - 1e-9))
    length = (whole + (count - 1) * _OVERLAP) / count
    return [at * (length - _OVERLAP) for at in range(count)], length


def _pictures(diagram: Figure, growth: float) -> Iterator[Block]:
    parts, room = _cutting(diagram, growth)
    size = parts[0].size()
    scale = min(_scale_into(room, size), _MOST_SCALE)
    whole = QRectF(QPointF(), diagram.size)
    wanted = [part for part in parts if part == whole or diagram.has_label_in(part)]
    for number, part in enumerate(wanted, 1):
        if part != whole:
            caption = paragraph(
                Message("Part {number} of {count}", number=number, count=len(wanted)), "small"
            )
            yield caption._replace(stays_with_next=True)
        yield FigureRow(
            [(diagram if part == whole else diagram.cut_to(part), size * scale)],
            least_scale=min(1, _MOST_SCALE / growth / scale),
            is_turned=room is _TURNED,
        )
