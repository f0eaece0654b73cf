"""Sinchugov's graph: nodes in layers from the sources, with the breakers as its branches."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainterPath

from relengine.results.figures import figure
from relengine.results.pictures import GraphBranch, GraphNode, NodeGraph
from relgui.drawing.pictures.plate import (
    LINE_HEIGHT,
    WIDTH,
    Plate,
    Spot,
    key_plate,
    text_width,
    through,
)
from relgui.language import translated, verbatim
from relgui.theme import Theme
from relresources.messages import Message

_NODE = QSizeF(72, 30)
_MOST_LABEL_WIDTH = 66
_ALONG = (0.5, 0.35, 0.65, 0.25, 0.75)
"""Where on its branch a label is tried."""


class _Direction(NamedTuple):
    """What a page holds of layers that follow one another down it, or across it."""

    is_down: bool
    most_layers: int
    most_in_a_layer: int
    pitch: float
    """Down the page."""


_DIRECTIONS = _Direction(True, 11, 7, 72), _Direction(False, 5, 22, 36)


def graph_plates(graph: NodeGraph, theme: Theme) -> list[Plate]:
    nodes, direction = _what_fits(graph)
    branches = [each for each in graph.branches if max(each.one, each.other) < len(nodes)]
    centres, height = _places(_layers(nodes, branches), direction)
    boxes = {at: _box_about(centre, _NODE) for at, centre in centres.items()}
    plate = Plate(theme, height)
    _draw_branches(plate, branches, boxes)
    for at, node in enumerate(nodes):
        _node(plate, boxes[at], node.has_source, node.has_load)
        plate.lines(
            boxes[at].adjusted(3, 0, -3, 0), [verbatim(node.name), verbatim(figure(node.rate, 3))]
        )
        rate = Message("Generalized rate {rate} /yr", rate=figure(node.rate))
        spot = Spot(boxes[at].adjusted(-3, -3, 3, 3), node.name, node.elements, (node.name, rate))
        plate.spots.append(spot)
    plates = [_key(theme), plate]
    if len(nodes) < graph.node_count:
        note = Message(
            "Of {count:,} nodes, the {shown} nearest to {load} are drawn.",
            count=graph.node_count,
            shown=len(nodes),
            load=graph.load,
        )
        plates.append(Plate(theme, 20))
        plates[-1].text(QRectF(0, 3, WIDTH, LINE_HEIGHT), translated(note), is_muted=True)
    return plates


def _what_fits(graph: NodeGraph) -> tuple[tuple[GraphNode, ...], _Direction]:
    for count in range(len(graph.nodes), 1, -1):
        sizes = Counter(node.layer for node in graph.nodes[:count])
        for each in _DIRECTIONS:
            if len(sizes) <= each.most_layers and max(sizes.values()) <= each.most_in_a_layer:
                return graph.nodes[:count], each
    return graph.nodes[:1], _DIRECTIONS[0]


def _layers(nodes: tuple[GraphNode, ...], branches: list[GraphBranch]) -> list[list[int]]:
    """Each node goes towards the mean place of its neighbours, so that few branches cross."""
    beside: dict[int, list[int]] = defaultdict(list)
    for branch in (each for each in branches if not each.is_open):
        beside[branch.one].append(branch.other)
        beside[branch.other].append(branch.one)
    by_name = sorted(range(len(nodes)), key=lambda at: (len(nodes[at].name), nodes[at].name))
    depths = sorted({node.layer for node in nodes})
    layers = [[at for at in by_name if nodes[at].layer == depth] for depth in depths]
    down = list(pairwise(layers))
    up = [(moved, fixed) for fixed, moved in reversed(down)]
    for fixed, moved in (*down, *up, *down):
        places = {at: (n + 0.5) / len(fixed) for n, at in enumerate(fixed)}
        wishes = {
            at: fmean([places[b] for b in beside[at] if b in places] or [(n + 0.5) / len(moved)])
            for n, at in enumerate(moved)
        }
        moved.sort(key=wishes.__getitem__)
    return layers


def _places(layers: list[list[int]], direction: _Direction) -> tuple[dict[int, QPointF], float]:
    """The nodes' centres, and the height that they need."""
    rows = len(layers) if direction.is_down else max(map(len, layers))
    height = direction.pitch * rows
    centres = {}
    for depth, layer in enumerate(layers):
        for place, at in enumerate(layer):
            along = (depth + 0.5) / len(layers)
            across = (place + 0.5) / len(layer)
            x, y = (across, along) if direction.is_down else (along, across)
            centres[at] = QPointF(WIDTH * x, height * y)
    return centres, height


def _draw_branches(plate: Plate, branches: list[GraphBranch], boxes: dict[int, QRectF]) -> None:
    earlier: Counter[frozenset[int]] = Counter()
    paths = []
    sides: dict[frozenset[int], int] = {}
    for branch in branches:
        ends = frozenset((branch.one, branch.other))
        others = [box for at, box in boxes.items() if at not in ends]
        line = QLineF(boxes[branch.one].center(), boxes[branch.other].center())
        side = sides.setdefault(ends, (-1) ** len(sides))  # Neighbouring ties part company.
        ways = _ways_round(line, others, side, QRectF(0, 0, WIDTH, plate.height))
        paths.append(ways[earlier[ends] % len(ways)])
        earlier[ends] += 1
        plate.shape(paths[-1], is_dashed=branch.is_open)
    taken = list(boxes.values())
    for branch, path in zip(branches, paths, strict=True):
        if branch.switch:
            size = QSizeF(min(text_width(branch.switch), _MOST_LABEL_WIDTH), LINE_HEIGHT - 1)
            tried = (_box_about(path.pointAtPercent(share), size) for share in _ALONG)
            # A label with no room is left out. The diagram names every breaker.
            if box := next((b for b in tried if not any(map(b.intersects, taken))), None):
                taken.append(box)
                plate.patch(box)
                plate.text(box, verbatim(branch.switch), is_muted=True)
                plate.spots.append(Spot(box, branch.switch, (branch.switch,), (branch.switch,)))


def _ways_round(
    line: QLineF, obstacles: list[QRectF], side: int, room: QRectF
) -> list[QPainterPath]:
    """Curves between its ends. The least bowed that passes no other node comes first."""
    normal = line.normalVector().unitVector()
    curves = []
    for bow in (0, -56, 56, -110, 110, -170, 170):
        path = QPainterPath(line.p1())
        path.quadTo(line.center() + QPointF(normal.dx(), normal.dy()) * side * bow, line.p2())
        points = [path.pointAtPercent(step / 24) for step in range(1, 24)]
        hits = sum(
            any(box.contains(p) for box in obstacles) or not room.contains(p) for p in points
        )
        curves.append((hits, path))
    curves.sort(key=lambda curve: curve[0])
    return [path for _, path in curves]


def _box_about(centre: QPointF, size: QSizeF) -> QRectF:
    box = QRectF(QPointF(), size)
    box.moveCenter(centre)
    return box


def _node(plate: Plate, box: QRectF, has_source: bool, has_load: bool) -> None:
    path = QPainterPath()
    path.addRoundedRect(box, box.height() / 2, box.height() / 2)
    fill = plate.theme.selected if has_load else plate.theme.paper
    plate.shape(path, fill, 2.6 if has_source else 1.1)


def _key(theme: Theme) -> Plate:
    def node(has_source: bool, has_load: bool, plate: Plate, x: float, y: float) -> None:
        _node(plate, _box_about(QPointF(x, y), QSizeF(26, 14)), has_source, has_load)

    def branch(is_open: bool, plate: Plate, x: float, y: float) -> None:
        plate.shape(through((x - 13, y), (x + 13, y)), is_dashed=is_open)

    entries: list[tuple[Callable[[Plate, float, float], None], str]] = [
        (partial(node, False, False), "Node, with its outages a year"),
        (partial(node, True, False), "With a source"),
        (partial(node, False, True), "With a load"),
        (partial(branch, False), "Breaker"),
        (partial(branch, True), "Open switch"),
    ]
    return key_plate(theme, entries)
