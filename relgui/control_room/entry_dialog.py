"""One entry of the log: what happened to which element, and when."""

from datetime import datetime

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCompleter, QFormLayout, QLineEdit, QWidget

from relengine import InputError, Project
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.model.text import as_text
from relengine.operations import clock
from relengine.operations.entries import (
    EntryKind,
    LogEntry,
    entry_kinds,
    request_to_start,
    typed_end,
    typed_moment,
    with_entry,
)
from relengine.operations.present import Present
from relengine.words import listed
from relgui.control_room.picker import ElementPicker
from relgui.control_room.wording import GUIDE, clock_text, element_text
from relgui.help.opening import Dialog
from relgui.language import translated
from relgui.widgets.basics import STRETCH, button, column, label, row
from relgui.widgets.chooser import Chooser
from relresources.messages import Message, joined

_OUTAGES = EntryKind.TRIPPED, EntryKind.TAKEN_OUT, EntryKind.DERATED
_RECENT_ROWS = 2000


def time_field(text: str = "", placeholder: str = "") -> QLineEdit:
    field = QLineEdit(text, placeholderText=translated(placeholder))
    field.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
    return field


def cause_field(case: Case, text: str = "") -> QLineEdit:
    """It offers the causes of the latest outages, so that one is spelled alike each time."""
    field = QLineEdit(text)
    causes = sorted(filter(None, set(case[Outage].array("cause")[-_RECENT_ROWS:].tolist())))
    completer = QCompleter(causes, field)
    completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
    completer.setFilterMode(Qt.MatchFlag.MatchContains)
    field.setCompleter(completer)
    return field


class EntryDialog(Dialog):
    """Once it is accepted, `project` has the `entry`."""

    def __init__(
        self,
        parent: QWidget,
        project: Project,
        at: datetime,
        element: str = "",
        what: EntryKind | None = None,
    ) -> None:
        super().__init__(parent, "Log an entry", f"{GUIDE}#a-trip")
        self.project = project
        self.entry: LogEntry | None = None
        self._present = Present(project.case, at)
        self._day = None if at.date() == clock.now().date() else at.date()
        self.setMinimumWidth(440)
        self.picker = ElementPicker(project.case, element)
        self.name = label("", "muted")
        self.what = Chooser()
        self.time = time_field(clock_text(at, clock.now()))
        self.reading = label("", "muted", wrap=True)
        self.available = QLineEdit()
        self.cause = cause_field(project.case)
        self.back = time_field(placeholder="Empty while it is still out")
        self.error = label("", "error", wrap=True)
        self.error.setMinimumHeight(2 * self.error.fontMetrics().lineSpacing())
        self.log = button("Log it", self.accept, "primary")
        self.log.setDefault(True)
        self._form = form = QFormLayout()
        form.addRow(translated("&Element"), self.picker)
        form.addRow("", self.name)
        form.addRow(translated("&What"), self.what)
        form.addRow(translated("&Time"), self.time)
        form.addRow("", self.reading)
        form.addRow(translated("A&vailable (MW)"), self.available)
        form.addRow(translated("&Cause"), self.cause)
        form.addRow(translated("&Back at"), self.back)
        buttons = row(STRETCH, self.log, button("Cancel", self.reject))
        self.setLayout(column(form, self.error, STRETCH, buttons, margin=14))
        form.setRowVisible(self.name, not element)
        self._offer_kinds()
        if what:
            self.what.setCurrentIndex(max(self.what.findText(what.value), 0))
        self.picker.picked.connect(self._offer_kinds)
        self.what.currentIndexChanged.connect(self._follow)
        self.time.textChanged.connect(self._follow)
        # While a list of offers is open, Enter does not reach the default button.
        for field in (self.picker, self.cause):
            field.returnPressed.connect(self._accept_once, Qt.ConnectionType.QueuedConnection)
        self._follow()
        first = self.available if what is EntryKind.DERATED else self.time
        first = first if element else self.picker
        first.setFocus()
        first.selectAll()

    def accept(self) -> None:
        try:
            self.entry = self._typed()
            self.project = with_entry(self.project, self.entry, clock.now())
        except InputError as error:
            self.error.setText(error.problems[0].message)
        except ValueError as error:
            self.error.setText(error.args[0])
        else:
            super().accept()

    def _accept_once(self) -> None:
        if self.isVisible():
            self.accept()

    def _kind(self) -> EntryKind | None:
        return EntryKind(self.what.currentText()) if self.what.count() else None

    def _typed(self) -> LogEntry:
        what = self._kind()
        if self.picker.element is None:
            raise ValueError(self.picker.fault)
        if what is None:
            raise ValueError("This element is not in service.")
        now = clock.now()
        entry = LogEntry(
            self.picker.element.id, what, typed_moment(self.time.text(), now, self._day)
        )
        if what not in _OUTAGES:
            return entry
        back = typed_end(self.back.text(), entry.at, now)
        entry = entry._replace(cause=as_text(self.cause.text()), back=back)
        if what is EntryKind.DERATED:
            mw = Outage.spec.column("available_mw").parse(self.available.text())
            entry = entry._replace(available_mw=mw if isinstance(mw, float) else None)
        return entry

    def _offer_kinds(self) -> None:
        element = self.picker.element
        self.name.setText(element_text(element) if element else "")
        self.what.clear()
        if element:
            self.what.addItems([each.value for each in entry_kinds(self._present, element.id)])

    def _follow(self) -> None:
        what = self._kind()
        self._form.setRowVisible(self.available, what is EntryKind.DERATED)
        for field in (self.cause, self.back):
            self._form.setRowVisible(field, what is None or what in _OUTAGES)
        self.error.clear()
        try:
            at = typed_moment(self.time.text(), clock.now(), self._day)
        except ValueError:
            self.reading.setText("Such as 14:32, or 2027-03-01 14:32.")
            return
        self.reading.setText(day_words(at))
        if what is EntryKind.TAKEN_OUT and self.picker.element:
            plan = request_to_start(self.project.case, self.picker.element.id, at)
            if plan:
                names = listed(self.project.case.element(key).title for key in plan.elements)
                starts = Message("This starts {plan}, on {names}.", plan=plan.id, names=names)
                self.reading.setText(joined([day_words(at), starts]))


def day_words(moment: datetime) -> str:
    """How a typed time was understood."""
    days = (clock.now().date() - moment.date()).days
    if days == 0:
        return Message("Today, {moment}.", moment=as_text(moment))
    if days == 1:
        return Message("Yesterday, {moment}.", moment=as_text(moment))
    return as_text(moment)
