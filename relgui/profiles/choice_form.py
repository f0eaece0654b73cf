"""What becomes of one series: its name, who takes it, and how it is scaled."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QListWidget, QListWidgetItem, QWidget

from relengine.model.elements import Generator, Load, Storage
from relengine.model.profiles import LONGEST_YEAR_H
from relengine.model.project import Case
from relengine.sheets.profiles.edits import SeriesChoice, Taker, profile_of
from relengine.words import isolated
from relgui.language import translated
from relgui.widgets.basics import STRETCH, button, column, label, row, styled
from relresources.messages import Message

_ID = Qt.ItemDataRole.UserRole


def tick(item: QListWidgetItem, is_ticked: bool) -> None:
    item.setCheckState(Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)


def is_ticked(item: QListWidgetItem) -> bool:
    return item.checkState() == Qt.CheckState.Checked


class ChoiceForm(QWidget):
    edited = Signal(object)

    def __init__(self, case: Case) -> None:
        super().__init__()
        self._choice: SeriesChoice | None = None
        self._loads = tuple(case[Load].positions)
        self.name = styled(QLineEdit(), "", "Name of the profile")
        self.takers = styled(QListWidget(), "", "Loads and sources that take it")
        elements: list[Taker] = [*case[Load], *case[Generator], *case[Storage]]
        for element in elements:
            kind = element.category
            now = (
                Message(", now '{profile}'", profile=isolated(profile_of(element)))
                if profile_of(element)
                else ""
            )
            item = QListWidgetItem(
                translated(
                    Message(
                        "{element}  {name} ({kind}{now})",
                        element=isolated(element.id),
                        name=isolated(element.name),
                        kind=kind,
                        now=now,
                    )
                )
            )
            item.setData(_ID, element.id)
            tick(item, False)
            self.takers.addItem(item)
        self.all_loads = button("All loads", lambda: self._take(self._loads))
        self.nobody = button("None", lambda: self._take(()))
        for each in (self.all_loads, self.nobody):
            each.setAutoDefault(False)
            each.setEnabled(bool(elements))
        self.sets_peak = QCheckBox(translated("Set the loads' peak demand from the file"))
        self.sets_peak.setToolTip(
            translated("Several loads share it, in the ratio of their present peaks.")
        )
        self.by_year = QCheckBox(translated("Each year per unit of its own peak"))
        self.by_year.setToolTip(
            translated("Takes the growth out, so that the years differ only in shape.")
        )
        self.ignores_dates = QCheckBox(translated("Ignore the file's dates"))
        self.ignores_dates.setToolTip(
            translated("Its first hour becomes hour 1 of the project's profiles.")
        )
        self._has_profiles = len(case.table("profiles")) > 0
        self.setLayout(
            column(
                row(label("Name", "heading"), self.name),
                row(label("Taken by", "heading"), STRETCH, self.all_loads, self.nobody),
                self.takers,
                self.sets_peak,
                self.by_year,
                self.ignores_dates,
            )
        )
        self.name.textEdited.connect(self._read)
        self.takers.itemChanged.connect(self._read)
        for box in (self.sets_peak, self.by_year, self.ignores_dates):
            box.clicked.connect(self._read)

    def show_choice(self, choice: SeriesChoice | None) -> None:
        self._choice = None  # Filling the fields is no edit.
        self.setEnabled(choice is not None)
        if choice:
            self.name.setText(choice.name)
            for item in self._items():
                tick(item, item.data(_ID) in choice.takers)
            if first := next(filter(is_ticked, self._items()), None):
                self.takers.scrollToItem(first, QListWidget.ScrollHint.PositionAtTop)
            self.sets_peak.setChecked(choice.sets_peak)
            self.by_year.setChecked(choice.by_year)
            self.ignores_dates.setChecked(choice.ignores_dates)
            self._choice = choice
            self._enable(choice)

    def _items(self) -> list[QListWidgetItem]:
        return [self.takers.item(at) for at in range(self.takers.count())]

    def _take(self, ids: tuple[str, ...]) -> None:
        if self._choice:
            self.show_choice(replace(self._choice, takers=ids))
            self._read()

    def _read(self) -> None:
        if self._choice:
            self._choice = replace(
                self._choice,
                name=self.name.text(),
                takers=tuple(item.data(_ID) for item in self._items() if is_ticked(item)),
                sets_peak=self.sets_peak.isChecked(),
                by_year=self.by_year.isChecked(),
                ignores_dates=self.ignores_dates.isChecked(),
            )
            self._enable(self._choice)
            self.edited.emit(self._choice)

    def _enable(self, choice: SeriesChoice) -> None:
        series = choice.series
        has_load = not set(choice.takers).isdisjoint(self._loads)
        self.sets_peak.setEnabled(has_load and series.peak_mw is not None)
        self.by_year.setVisible(len(series.per_unit) > LONGEST_YEAR_H)
        self.ignores_dates.setVisible(self._has_profiles and series.start is not None)
