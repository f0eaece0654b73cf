"""Which column of a log holds what. A role may take several, such as a date and a time."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFormLayout, QMenu, QPushButton, QWidget

from relengine.files.sheet import column_letters
from relengine.sheets.logs.reading import SheetView
from relengine.sheets.logs.recipe import ROLES
from relgui.language import translated
from relgui.logs.sheet_preview import role_colour
from relgui.widgets.basics import label
from relgui.widgets.menus import add_verbatim

_WIDTH = 190


class ColumnMap(QWidget):
    chosen = Signal(str, tuple)
    """A role, and the names of all its columns."""

    def __init__(self) -> None:
        super().__init__()
        self.form = QFormLayout(self, verticalSpacing=2)
        self.form.setContentsMargins(0, 0, 0, 0)
        self.form.addRow(label("Which columns hold what?", "heading"))
        self.buttons = {role: QPushButton(autoDefault=False) for role in ROLES}
        for role, button in self.buttons.items():
            button.setFixedSize(_WIDTH, 25)  # Or its height would follow the script of its text.
            button.setAccessibleName(translated(ROLES[role]))
            button.setMenu(QMenu(button))
            caption = label(ROLES[role])
            caption.setStyleSheet(
                f"background: {role_colour(role).name(QColor.NameFormat.HexArgb)}; padding: 0 4px"
            )
            self.form.addRow(caption, button)

    def show_view(self, view: SheetView) -> None:
        titles = [*view.header.titles, *[""] * len(view.column_names)]
        for role, button in self.buttons.items():
            held = [at for at in range(len(view.column_names)) if role in view.roles.get(at, ())]
            text = " + ".join(titles[at] or column_letters(at) for at in held) or translated(
                "(none)"
            )
            button.setText(
                button.fontMetrics()
                .elidedText(text, Qt.TextElideMode.ElideRight, _WIDTH - 30)
                .replace("&", "&&")
            )
            menu = button.menu()
            menu.clear()
            for at in range(len(view.column_names)):
                names = tuple(view.column_names[each] for each in sorted({*held} ^ {at}))
                title = f"{column_letters(at)}: {titles[at]}"
                entry = add_verbatim(menu, title, partial(self.chosen.emit, role, names))
                entry.setCheckable(True)
                entry.setChecked(at in held)
