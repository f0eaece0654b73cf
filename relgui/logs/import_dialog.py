"""Importing a log: the sheet, the column map, and what would become of every row."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QTableView,
    QTabWidget,
    QWidget,
)

from relengine.files.sheet import Sheet, column_letters
from relengine.history.layout import Layout
from relengine.history.preview import ImportPreview, preview_import
from relengine.history.recipe import LEAVE_OUT, ROLES, Recipe
from relengine.history.rows import usual_kind
from relengine.model.project import Case
from relengine.model.records import FORCED, PLANNED
from relengine.model.times import DateOrder
from relengine.words import counted, natural_order
from relgui.logs.sheet_preview import SheetPreview
from relgui.logs.word_map import WordMap
from relgui.runs.latest import Latest
from relgui.widgets.basics import (
    STRETCH,
    button,
    column,
    fit_columns,
    label,
    row,
    say,
    split,
    style_table,
)
from relgui.widgets.result_table import ResultTableView

_DATE_ORDERS: dict[str, DateOrder | None] = {
    "As the dates show": None,
    "Day first: 31/12/2022": "dmy",
    "Month first: 12/31/2022": "mdy",
}
_JOINED = {"element": "and its unit", "start": "and its time", "end": "and its time"}


class ImportDialog(QDialog):
    """Once accepted, `preview.merge.case` is the case with the log in its history."""

    def __init__(self, parent: QWidget, path: Path, sheets: Sequence[Sheet], case: Case) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {path.name}")
        self._path, self._sheets, self._case = path, sheets, case
        self._recipe = Recipe()
        self.preview: ImportPreview | None = None
        self._latest = Latest(self, delay_ms=0)
        self._latest.ready.connect(self._show)
        self.finished.connect(self._latest.shut_down)

        self._sheet = SheetPreview(self)
        self._sheet_title = label("", "heading")
        self._sheet_view = QTableView()
        self._sheet_view.setModel(self._sheet)
        style_table(self._sheet_view, numbered=True)
        self.outages, self.set_aside = ResultTableView(), ResultTableView()
        self.names = WordMap("Name in the log", "Element in the scheme")
        self.kinds = WordMap("Word in the log", "Means")
        self.tabs = QTabWidget()
        for page in (self.outages, self.set_aside, self.names, self.kinds):
            self.tabs.addTab(page, "")
        self.names.chosen.connect(self._choose_name)
        self.kinds.chosen.connect(self._choose_kind)
        self.question, self.notes = label("", "refusal", wrap=True), label("", "notice", wrap=True)
        self.account = label()
        self.corrections = QCheckBox()
        self.corrections.clicked.connect(self._read)
        self.import_button = button("Import", self.accept, "primary")
        self.import_button.setDefault(True)

        sheet_and_outcome = split(
            Qt.Orientation.Vertical, (self._sheet_view, 230), (self.tabs, 260)
        )
        middle = row(column(self._sheet_title, sheet_and_outcome), self._column_map(), spacing=14)
        middle.setStretch(0, 1)
        bottom = row(self.account, STRETCH, self.import_button, button("Cancel", self.reject))
        layout = column(middle, self.question, self.notes, self.corrections, bottom, margin=12)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        for part in (self.question, self.notes, self.corrections):
            part.hide()
        self.resize(1060, 640)
        self._read()

    def _column_map(self) -> QFormLayout:
        form = QFormLayout(verticalSpacing=4)
        form.addRow(label("Which column holds what?", "heading"))
        self.columns: dict[str, list[QComboBox]] = {}
        for role, title in ROLES.items():
            self.columns[role] = []
            for caption in filter(None, (title, _JOINED.get(role))):
                combo = QComboBox(minimumContentsLength=20)
                combo.setSizeAdjustPolicy(
                    QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
                )
                combo.activated.connect(partial(self._choose_column, role))
                form.addRow(
                    label(title) if caption == title else label(f"   {caption}", "muted"), combo
                )
                self.columns[role].append(combo)
        self.date_order = QComboBox()
        self.date_order.addItems(list(_DATE_ORDERS))
        self.date_order.textActivated.connect(
            lambda text: self._read(date_order=_DATE_ORDERS[text])
        )
        form.addRow("Date order", self.date_order)
        return form

    def _choose_column(self, role: str, _: int) -> None:
        names = tuple(filter(None, (combo.currentData() for combo in self.columns[role])))
        self._read(columns={**self._recipe.columns, role: names})

    def _choose_name(self, name: str, element: str) -> None:
        self._read(names={**self._recipe.names, name: element or name})

    def _choose_kind(self, word: str, kind: str) -> None:
        self._read(kinds={**self._recipe.kinds, word: kind})

    def _read(self, *_: object, **answers: Any) -> None:
        self._recipe = replace(self._recipe, **answers)
        self.import_button.setEnabled(False)
        self.account.setText("Reading…")
        inputs = self._case, self._path, self._sheets, self._recipe, self.corrections.isChecked()
        self._latest.request(partial(preview_import, *inputs))

    def _show(self, preview: ImportPreview) -> None:
        self.preview, reading = preview, preview.reading
        if reading.layouts:
            self._show_layout(reading.layouts[0])
        self.outages.show_table(preview.outages)
        self.set_aside.show_table(preview.set_aside)
        ids = sorted(
            (
                c.id
                for c in self._case.components()
                if c.buses or c.name or c.type or c.failure_rate
            ),
            key=natural_order,
        )
        self.names.show_words(reading.names, ["(keep the log's name)", *ids], preview.element_of)
        kinds = ["(not decided)", FORCED, PLANNED, LEAVE_OUT]
        self.kinds.show_words(
            reading.kind_words, kinds, lambda w: self._recipe.kinds.get(w) or usual_kind(w) or ""
        )
        for position, title in enumerate((
            f"Outages ({len(preview.outages.rows):,})",
            f"Set aside ({len(preview.set_aside.rows):,})",
            f"Names ({len(reading.names):,})",
            f"Kinds ({len(reading.kind_words):,})",
        )):  # fmt: skip
            self.tabs.setTabText(position, title)
        say(self.question, "\n".join(preview.questions))
        say(self.notes, "\n".join(preview.notes))
        differing = len(preview.merge.differing)
        self.corrections.setVisible(bool(differing))
        self.corrections.setText(
            f"{counted(differing, 'outage')} in the history would change: take this file's version"
        )
        self.account.setText("" if preview.questions else preview.merge.account)
        self.import_button.setEnabled(not preview.questions)

    def _show_layout(self, layout: Layout) -> None:
        self._sheet_title.setText(layout.sheet.place.replace(str(self._path), self._path.name))
        self._sheet.show(layout)
        fit_columns(self._sheet_view)
        for role, combos in self.columns.items():
            positions = [*layout.roles.get(role, ()), -1, -1]
            for combo, chosen in zip(combos, positions, strict=False):
                combo.clear()
                combo.addItem("(none)", "")
                for position, header in enumerate(layout.headers):
                    combo.addItem(
                        f"{column_letters(position)}: {header}", layout.column_name(position)
                    )
                combo.setCurrentIndex(chosen + 1)
