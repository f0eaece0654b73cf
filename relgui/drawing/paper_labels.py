"""Labels that stay legible on a diagram that is shrunk to its page."""

from itertools import product

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPathStroker, QTransform
from PySide6.QtWidgets import (
    QGraphicsItem,
    QGraphicsPathItem,
    QGraphicsRectItem,
    QGraphicsScene,
    QGraphicsSimpleTextItem,
)

from relengine.results.overlay import FlowOverlay, Overlay
from relgui.language.direction import unmarked

_ANCHORS = list(product((0, 0.5, 1), (0.5, 1, 0)))
"""The points of a label that may stay in place as it grows, as shares of its width and height."""
_CLEAR_PX = 3
_WORST = 5


def enlarge_labels(
    scene: QGraphicsScene, growth: float, area: QRectF, overlay: Overlay | None
) -> None:
    """Each grows to a side where there is room, or loses its figure, or is hidden.

    The worst elements choose first, and would rather cross a wire than go unnamed.
    """
    worst = _worst(overlay)
    taken: list[QRectF] = []

    def is_worst(label: QGraphicsSimpleTextItem) -> bool:
        return unmarked(label.text()).partition("\n")[0] in worst

    def is_placed(label: QGraphicsSimpleTextItem, may_cross: bool = False) -> bool:
        own = label.boundingRect()
        for across, down in sorted(_ANCHORS, key=lambda a: a[1]) if may_cross else _ANCHORS:
            label.setTransformOriginPoint(QPointF(across * own.width(), down * own.height()))
            box = label.sceneBoundingRect().adjusted(-1, 3 * growth, 1, -3 * growth)
            is_free = area.contains(box) and not any(map(box.intersects, taken))
            if is_free and (may_cross or not _covers_a_line(scene, box)):
                taken.append(box.adjusted(-_CLEAR_PX, -_CLEAR_PX, _CLEAR_PX, _CLEAR_PX))
                return True
        return False

    labels = [item for item in scene.items() if isinstance(item, QGraphicsSimpleTextItem)]
    labels.sort(key=lambda n: (not is_worst(n), not n.font().bold(), "\n" not in n.text(), n.y()))
    for label in labels:
        label.setScale(growth)
        if is_placed(label):
            continue
        if is_worst(label) and is_placed(label, may_cross=True):
            backing = QGraphicsRectItem(label.boundingRect().adjusted(0, 3, 0, -3), label)
            backing.setFlag(QGraphicsItem.GraphicsItemFlag.ItemStacksBehindParent)
            backing.setPen(Qt.PenStyle.NoPen)
            backing.setBrush(Qt.GlobalColor.white)
        else:
            name, _, figure = label.text().partition("\n")
            label.setText(name)
            label.setVisible(bool(figure) and is_placed(label))


def part_labels(scene: QGraphicsScene) -> None:
    """At their own size, only a figure under a name can run into another label. It gives way."""
    labels = [item for item in scene.items() if isinstance(item, QGraphicsSimpleTextItem)]
    boxes = [label.sceneBoundingRect().adjusted(1, 4, -1, -4) for label in labels]
    for label, box in zip(labels, boxes, strict=True):
        name, _, figure = label.text().partition("\n")
        if figure and sum(map(box.intersects, boxes)) > 1:
            label.setText(name)


def _worst(overlay: Overlay | None) -> list[str]:
    if isinstance(overlay, FlowOverlay):
        sizes = {key: flow.loading or 0 for key, flow in overlay.state.flows.items()}
    else:
        sizes = {key: i.value or 0 for key, i in overlay.values.items()} if overlay else {}
    is_least_worst = overlay is not None and overlay.field.with_nines
    return sorted(sizes, key=sizes.__getitem__, reverse=not is_least_worst)[:_WORST]


def _covers_a_line(scene: QGraphicsScene, box: QRectF) -> bool:
    """By its stroke alone: the shape of a bent wire takes in the corner that it goes round."""
    mode = Qt.ItemSelectionMode.IntersectsItemBoundingRect
    order = Qt.SortOrder.DescendingOrder
    near = scene.items(box, mode, order, QTransform())
    paths = (item.mapToScene(item.path()) for item in near if isinstance(item, QGraphicsPathItem))
    return any(QPainterPathStroker().createStroke(path).intersects(box) for path in paths)
