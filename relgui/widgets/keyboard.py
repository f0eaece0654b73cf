"""The keyboard's way through a window.

Qt's own Tab order is that in which widgets were made, and forms and pages are made at any time.
"""

from collections.abc import Callable, Iterator, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLayout, QListWidget, QListWidgetItem, QTabBar, QWidget

_LINE_PX = 16


def move_focus(window: QWidget, forward: bool) -> bool:
    """To the next stop as the window is read. False if it has none."""
    order = list(_as_read(window))[:: 1 if forward else -1]
    focus = window.focusWidget()
    after = order.index(focus) + 1 if focus in order else 0
    stop = next(filter(_is_stop, order[after:] + order[:after]), None)
    if stop:
        _focus(stop, forward)
    return stop is not None


def move_to_next_panel(panels: Sequence[QWidget], forward: bool) -> None:
    """A panel with nothing to act on is passed over."""
    focus = panels[0].window().focusWidget()
    order = list(panels)[:: 1 if forward else -1]
    after = next((n + 1 for n, each in enumerate(order) if focus and each.isAncestorOf(focus)), 0)
    stops = (part for each in order[after:] + order[:after] for part in _as_read(each))
    if stop := next(filter(_is_stop, stops), None):
        _focus(stop, forward)


def on_keys(widget: QWidget, effect: Callable[[], object], *keys: str | Qt.Key) -> None:
    """While the widget has the focus."""
    shortcut = QShortcut(widget)
    shortcut.setKeys([QKeySequence(key) for key in keys])
    shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
    shortcut.activated.connect(effect)


def on_enter(listing: QListWidget, effect: Callable[[QListWidgetItem], object]) -> None:
    """For a list that acts on one click, where Qt's `activated` would act again on the second."""
    enter = Qt.Key.Key_Return, Qt.Key.Key_Enter
    on_keys(listing, lambda: (item := listing.currentItem()) and effect(item), *enter)


def _focus(stop: QWidget, forward: bool) -> None:
    stop.window().setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)  # Or no mark is drawn.
    stop.setFocus(Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason)


def _is_stop(widget: QWidget) -> bool:
    return (
        bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)
        and widget.isEnabled()
        and widget.focusProxy() is None
        and not widget.size().isEmpty()
        and not isinstance(widget.parent(), QTabBar)  # Its arrows; the arrow keys do their work.
    )


def _as_read(widget: QWidget) -> Iterator[QWidget]:
    def place(part: QWidget) -> tuple[tuple[int, ...], int, int]:
        across = -part.x() if widget.isRightToLeft() else part.x()
        return _place_in(widget.layout(), part), part.y() // _LINE_PX, across

    if widget.isVisible():
        yield widget
        parts = (c for c in widget.children() if isinstance(c, QWidget) and not c.isWindow())
        for part in sorted(parts, key=place):
            yield from _as_read(part)


def _place_in(layout: QLayout | None, widget: QWidget) -> tuple[int, ...]:
    """Its position in each of the nested layouts; empty if it is in none."""
    if layout is None:
        return ()
    if (position := layout.indexOf(widget)) >= 0:
        return (position,)
    for inner in layout.children():
        if isinstance(inner, QLayout) and (rest := _place_in(inner, widget)):
            return layout.indexOf(inner), *rest
    return ()
