"""Reading a log by hand: which columns hold what, which rows count, and how cells are meant."""

from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFormLayout, QLineEdit, QMenu, QPushButton, QSpinBox, QWidget

from relengine.formats.sheet import column_letters
from relengine.sheets.logs.recipe import ROLES, TIME_STYLES, Recipe, options_on
from relengine.sheets.logs.views import SheetView
from relengine.sheets.rivals import DATE_ORDERS, Option, options_for
from relgui.language import translated, verbatim
from relgui.logs.sheet_preview import role_colour
from relgui.widgets.basics import label
from relgui.widgets.chooser import Chooser
from relgui.widgets.menus import add_verbatim
from relresources.messages import Message, joined

_WIDTH = 190
_FIRST_ROLES = ("element", "start", "end", "duration", "kind", "cause")


def _on(topic: str, default: str) -> list[Option]:
    return [Option(default, {"answers": {topic: ""}}), *options_on(topic)]


_CHOICES = {
    "Dates": options_for("date_order", {"As the dates show": None, **DATE_ORDERS}),
    "Times": options_for("time_style", {"As the times show": None, **TIME_STYLES}),
    "With no kind": _on("kind", "All are forced"),
    "Long rows": _on("daily", "As the sheet shows"),
    "Deratings": _on("power", "As the header shows"),
    "Struck rows": _on("struck", "Leave out"),
}


class ColumnMap(QWidget):
    answered = Signal(object)
    """Fields of the recipe."""

    def __init__(self) -> None:
        super().__init__()
        form = QFormLayout(self, verticalSpacing=2)
        form.setContentsMargins(0, 0, 6, 0)
        self.buttons = {role: _menu_button(title) for role, title in ROLES.items()}
        self.rows = _menu_button("Rows that count")
        self.element = QLineEdit(placeholderText=translated("Its name"))
        self.element.editingFinished.connect(self._tell_element)
        self.year = QSpinBox(minimum=1900, maximum=2199)
        self.year.setKeyboardTracking(False)
        self.year.setSpecialValueText(translated("As the sheet shows"))
        self.year.valueChanged.connect(self._tell_year)
        self.choosers = {title: self._chooser(options) for title, options in _CHOICES.items()}

        form.addRow(label("Which columns hold what?", "heading"))
        for role in _FIRST_ROLES:
            form.addRow(_caption(role), self.buttons[role])
        form.addRow(label("How is it read?", "heading"))
        form.addRow(translated("One element"), self.element)
        form.addRow(translated("Rows that count"), self.rows)
        form.addRow(translated("Year"), self.year)
        for title, chooser in self.choosers.items():
            form.addRow(translated(title), chooser)
        form.addRow(label("More columns", "heading"))
        for role in (role for role in ROLES if role not in _FIRST_ROLES):
            form.addRow(_caption(role), self.buttons[role])
        for field in (self.element, self.year, *self.choosers.values()):
            field.setFixedWidth(_WIDTH)

    def _chooser(self, options: list[Option]) -> Chooser:
        chooser = Chooser()
        chooser.addItems([option.label for option in options])
        chooser.activated.connect(lambda at: self.answered.emit(options[at].answer))
        return chooser

    def _tell_element(self) -> None:
        if self.element.isModified():
            self.element.setModified(False)
            self.answered.emit({"element": self.element.text().strip()})

    def _tell_year(self, year: int) -> None:
        self.answered.emit({"answers": {"year": str(year) if year > self.year.minimum() else ""}})

    def show_view(self, view: SheetView, recipe: Recipe) -> None:
        titles = [*view.header.titles, *[""] * len(view.column_names)]
        entries = [
            Message("{letters}: {title}", letters=column_letters(at), title=titles[at])
            for at in range(len(view.column_names))
        ]
        for role, button in self.buttons.items():
            held = [at for at in range(len(entries)) if role in view.roles.get(at, ())]
            _show_text(button, joined((titles[at] or column_letters(at) for at in held), " + "))
            button.menu().clear()
            for at, entry in enumerate(entries):
                own = (view.column_names[each] for each in sorted({*held} ^ {at}))
                names = (*view.foreign_names.get(role, ()), *own)
                self._add_tick(button.menu(), entry, at in held, {"columns": {role: names}})
        self.rows.menu().clear()
        for old in self.rows.menu().findChildren(QMenu):
            old.deleteLater()
        for at, values in view.values.items():
            menu = QMenu(verbatim(entries[at]).replace("&", "&&"), self.rows.menu())
            self.rows.menu().addAction(menu.menuAction())
            for text, counts in values.items():
                answer = {"rows": {(view.column_names[at], text): not counts}}
                self._add_tick(menu, text or translated("(empty)"), counts, answer)
        self.rows.setText(
            translated(
                Message("All but {count:,}", count=len(view.left_out)) if view.left_out else "All"
            )
        )
        if not self.element.isModified():
            self.element.setText(recipe.element)
        with QSignalBlocker(self.year):
            self.year.setValue(int(recipe.answers.get("year", 0)))
        for title, options in _CHOICES.items():
            given = (
                at for at, each in enumerate(options) if recipe.answering(each.answer) == recipe
            )
            self.choosers[title].setCurrentIndex(next(given, 0))

    def _add_tick(self, menu: QMenu, text: str, is_ticked: bool, answer: dict[str, Any]) -> None:
        entry = add_verbatim(menu, text, partial(self.answered.emit, answer))
        entry.setCheckable(True)
        entry.setChecked(is_ticked)


def _menu_button(title: str) -> QPushButton:
    button = QPushButton(autoDefault=False)
    button.setFixedSize(_WIDTH, 25)  # Or its height would follow the script of its text.
    button.setAccessibleName(translated(title))
    button.setMenu(QMenu(button))
    return button


def _caption(role: str) -> QWidget:
    caption = label(ROLES[role])
    colour = role_colour(role).name(QColor.NameFormat.HexArgb)
    caption.setStyleSheet(f"background: {colour}; padding: 0 4px")
    return caption


def _show_text(button: QPushButton, text: str) -> None:
    text = text or translated("(none)")
    shortened = button.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, _WIDTH - 30)
    button.setText(shortened.replace("&", "&&"))
