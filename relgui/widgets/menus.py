"""Actions, and the menus and toolbars that hold them."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QToolBar, QToolButton, QWidget

from relgui.language import is_right_to_left, translated, verbatim
from relgui.theme import icon

_ICON_SIZE = QSize(18, 18)
ARABIC_KEYS = dict(zip("BFMNORVW", "ﻻبةىخقرص", strict=True))
"""What the keys of the one-letter commands type while the Arabic layout is on."""


def action(
    owner: QWidget,
    text: str,
    on_trigger: Callable[[], object] | None = None,
    keys: str = "",
    icon_name: str = "",
) -> QAction:
    """`keys` may hold several shortcuts, parted by `; `."""
    made = QAction(translated(text), owner)
    arabic = [QKeySequence(ARABIC_KEYS[key]) for key in keys.split("; ") if key in ARABIC_KEYS]
    made.setShortcuts([*QKeySequence.listFromString(keys), *arabic] if keys else [])
    made.setToolTip(
        translated(
            f"{made.iconText()} ({verbatim(keys.split(';')[0])})" if keys else made.iconText()
        )
    )
    if is_right_to_left() and (first := keys.split(";")[0]).endswith(("+", "-")):
        made.setText(f"{made.text()}\t{verbatim(first)}")  # Or a menu would show -+Ctrl.
    if icon_name:
        made.setProperty("icon_name", icon_name)
        made.setIcon(icon(icon_name))
    if on_trigger:
        made.triggered.connect(lambda: on_trigger())
    return made


def add_verbatim(menu: QMenu, text: str, on_trigger: Callable[[], object]) -> QAction:
    """An entry in the user's own words, which are not translated, and in which `&` is no key."""
    entry = action(menu, verbatim(text.replace("&", "&&")), on_trigger)
    menu.addAction(entry)
    return entry


def toolbar(*parts: QAction | QWidget | None) -> QToolBar:
    """None is a separator."""
    bar = QToolBar(movable=False)
    bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    bar.setIconSize(_ICON_SIZE)
    for part in parts:
        if isinstance(part, QAction):
            bar.addAction(part)
        elif part:
            bar.addWidget(part)
        else:
            bar.addSeparator()
    return bar


def fill_menu(menu: QMenu, *parts: QAction | QMenu | None) -> QMenu:
    """None is a separator."""
    for part in parts:
        if part is None:
            menu.addSeparator()
        else:
            menu.addAction(part.menuAction() if isinstance(part, QMenu) else part)
    return menu


def menu_button(menu: QMenu, icon_name: str) -> QToolButton:
    """For a toolbar."""
    widget = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
    widget.setDefaultAction(action(widget, menu.title(), icon_name=icon_name))
    widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    widget.setIconSize(_ICON_SIZE)
    widget.setMenu(menu)
    # The menu takes the pointer's leaving, so the button would stay lit.
    menu.aboutToHide.connect(lambda: widget.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False))
    return widget


def repaint_icons(window: QWidget) -> None:
    """After a change of theme."""
    for each in window.findChildren(QAction):
        if name := each.property("icon_name"):
            each.setIcon(icon(name))
