"""A disturbance in one form."""

from contextlib import suppress
from datetime import datetime
from itertools import zip_longest
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from relengine import InputError, Project
from relengine.model.columns import cell_text
from relengine.model.elements import Load
from relengine.model.shift_log import Interruption
from relengine.model.text import as_text
from relengine.operations import clock
from relengine.operations.disturbance_entry import (
    DisturbanceEntry,
    Member,
    RestorationStep,
    loads_cut_off,
    proposal_for,
    with_disturbance,
)
from relengine.operations.entries import typed_end, typed_moment
from relgui.control_room.entry_dialog import cause_field, day_words, time_field
from relgui.control_room.picker import ElementPicker
from relgui.control_room.wording import GUIDE, clock_text, element_text
from relgui.help.opening import Dialog
from relgui.language import translated, verbatim
from relgui.widgets.basics import STRETCH, button, column, label, panel, row, scrolling, styled

_MOST_LOADS = 12


class MemberRow(NamedTuple):
    element: str
    tick: QCheckBox
    back: QLineEdit
    place: int | None


class StepRow(NamedTuple):
    load: ElementPicker
    mw: QLineEdit
    customers: QLineEdit
    back: QLineEdit
    place: int | None

    @property
    def is_filled(self) -> bool:
        return any(field.text().strip() for field in (self.mw, self.customers, self.back))


class DisturbanceDialog(Dialog):
    """Once it is accepted, `project` has the `entry`. `old` is one to correct or complete."""

    def __init__(
        self,
        parent: QWidget,
        project: Project,
        at: datetime,
        faulted: str = "",
        old: DisturbanceEntry | None = None,
    ) -> None:
        super().__init__(parent, "Disturbance", f"{GUIDE}#a-disturbance")
        self.project = project
        self._old = old
        self.entry = entry = old or DisturbanceEntry(faulted=faulted, start=at)
        self._day = None if entry.start.date() == clock.now().date() else entry.start.date()
        self.members: list[MemberRow] = []
        self.steps: list[StepRow] = []
        self._added: set[str] = set()
        self._proposed_for: object = None
        case = project.case
        self.faulted = ElementPicker(case, entry.faulted)
        self.time = time_field(clock_text(entry.start, clock.now()))
        self.reading = label(day_words(entry.start), "muted")
        self.relays = QLineEdit(entry.relays)
        self.cause = cause_field(case, entry.cause)
        self.weather = QLineEdit(entry.weather)
        self.notes = QPlainTextEdit(entry.notes, tabChangesFocus=True)
        self.another = styled(ElementPicker(case), "", "Another element")
        self.another.setPlaceholderText(translated("Another element: type its id or name"))
        self.error = label("", "error", wrap=True)
        self.log = button("Log it", self.accept, "primary")
        self.log.setDefault(True)
        self._lay_out()
        for member in entry.members:
            self._add_member(member, is_ticked=True)
        for step in entry.steps:
            self._add_step(step)
        self._propose()
        self.faulted.picked.connect(self._propose)
        self.time.textChanged.connect(self._read_time)
        self.time.editingFinished.connect(self._propose)
        self.another.editingFinished.connect(self._add_another)
        first = (self.relays if old else self.time) if entry.faulted else self.faulted
        first.setFocus()
        if old is None:
            first.selectAll()

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(translated("&Faulted element"), self.faulted)
        form.addRow(translated("&Time"), self.time)
        form.addRow("", self.reading)
        form.addRow(translated("&Relay indications"), self.relays)
        form.addRow(translated("&Cause"), self.cause)
        form.addRow(translated("&Weather"), self.weather)
        form.addRow(translated("&Notes"), self.notes)
        self._member_grid = _grid("Went out", "Back at")
        self._step_grid = _grid("Load lost", "MW", "Customers", "Restored at")
        hint = "One row for each step of the restoration. Leave its time empty until it is done."
        lists = column(
            self._member_grid,
            self.another,
            label(""),
            self._step_grid,
            label(hint, "muted", wrap=True),
            STRETCH,
            margin=2,
        )
        halves = row(form, scrolling(panel(lists)), spacing=18)
        halves.setStretch(0, 4)
        halves.setStretch(1, 5)
        buttons = row(self.error, self.log, button("Cancel", self.reject))
        buttons.setStretch(0, 1)
        self.setLayout(column(halves, buttons, margin=14))
        self.resize(940, 430)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a picker takes the element, and must not log half a form."""
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and self.faulted.hasFocus():
            self.time.setFocus(Qt.FocusReason.TabFocusReason)
        elif not (is_enter and isinstance(self.focusWidget(), ElementPicker)):
            super().keyPressEvent(event)

    def accept(self) -> None:
        self._add_another()
        self._propose()
        try:
            self.entry = self._typed()
            self.project = with_disturbance(self.project, self.entry, self._old, clock.now())
        except InputError as error:
            self.error.setText(error.problems[0].message)
        except ValueError as error:
            self.error.setText(error.args[0])
        else:
            super().accept()

    def _start(self) -> datetime:
        return typed_moment(self.time.text(), clock.now(), self._day)

    def _faulted_id(self) -> str:
        """The history may name what the scheme lacks."""
        if self.faulted.element:
            return self.faulted.element.id
        return self._old.faulted if self._old and self.faulted.text() == self._old.faulted else ""

    def _typed(self) -> DisturbanceEntry:
        if not self._faulted_id():
            raise ValueError(self.faulted.fault)
        if self.another.text().strip():
            raise ValueError(self.another.fault)
        start = self._start()
        ticked = (each for each in self.members if each.tick.isChecked())
        return DisturbanceEntry(
            faulted=self._faulted_id(),
            start=start,
            members=tuple(Member(m.element, _end(m.back, start), m.place) for m in ticked),
            steps=tuple(_step_of(each, start) for each in self.steps if each.is_filled),
            cause=as_text(self.cause.text()),
            relays=as_text(self.relays.text()),
            weather=as_text(self.weather.text()),
            notes=as_text(self.notes.toPlainText()),
            event=self.entry.event,
        )

    def _read_time(self) -> None:
        try:
            self.reading.setText(day_words(self._start()))
        except ValueError:
            self.reading.setText("Such as 14:32, or 2027-03-01 14:32.")

    def _propose(self) -> None:
        """The protection zone. What the user has ticked, typed or added stays."""
        faulted = self.faulted.element
        try:
            start = self._start()
        except ValueError:
            return
        if faulted and self._proposed_for != (faulted.id, start):
            self._proposed_for = faulted.id, start
            proposal = proposal_for(self.project.case, faulted.id, start)
            wanted = [*proposal.zone, *proposal.beyond]
            for each in list(self.members):
                is_users = each.place is not None or each.element in self._added
                if not (is_users or each.element in wanted):
                    self.members.remove(each)
                    _remove(each.tick, each.back)
                elif not is_users:
                    each.tick.setChecked(self._goes_out(each.element, proposal.zone))
            for name in wanted:
                if name not in (each.element for each in self.members):
                    self._add_member(Member(name), self._goes_out(name, proposal.zone))
        self._propose_loads()

    def _goes_out(self, name: str, zone: list[str]) -> bool:
        """A disturbance that was entered before keeps the elements that it was given."""
        return name == zone[0] or (name in zone and not self.entry.event)

    def _propose_loads(self) -> None:
        """Only their names: the MW are the dispatcher's to give."""
        names: list[str] = []
        if self.faulted.element:
            ticked = [each.element for each in self.members if each.tick.isChecked()]
            with suppress(ValueError):
                names = [d.id for d in loads_cut_off(self.project.case, ticked, self._start())]
        given = {s.load.element.id for s in self.steps if s.is_filled and s.load.element}
        wanted = [name for name in names if name not in given][:_MOST_LOADS]
        empty = [each for each in self.steps if not each.is_filled]
        # The last row is for a further step, which is of the same load if there is only one.
        for each, name in zip_longest(empty, [*wanted, names[0] if len(names) == 1 else ""]):
            if each is None:
                self._add_step(RestorationStep(name, None))
            elif not each.load.isModified():
                each.load.choose(name or "")

    def _add_another(self) -> None:
        if element := self.another.element:
            self.another.clear()
            self._added.add(element.id)
            known = next((each for each in self.members if each.element == element.id), None)
            if known:
                known.tick.setChecked(True)
            else:
                self._add_member(Member(element.id), is_ticked=True)
            self._propose_loads()

    def _add_member(self, member: Member, is_ticked: bool) -> None:
        element = self.project.case.find(member.element)
        text = element_text(element) if element else member.element
        tick = QCheckBox(verbatim(text.replace("&", "&&")))
        tick.setChecked(is_ticked)
        back = self._end_field(member.end, "Back at")
        back.setEnabled(is_ticked)
        tick.toggled.connect(back.setEnabled)
        tick.clicked.connect(lambda: self._added.add(member.element))
        tick.clicked.connect(self._propose_loads)
        self.members.append(MemberRow(member.element, tick, back, member.place))
        _add_row(self._member_grid, tick, back)

    def _add_step(self, step: RestorationStep) -> None:
        load = styled(ElementPicker(self.project.case, step.load, Load), "", "Load")
        mw = styled(QLineEdit(cell_text(step.lost_mw)), "", "MW lost")
        customers = styled(QLineEdit(cell_text(step.customers)), "", "Customers")
        for field in (mw, customers):
            field.setFixedWidth(70)
        back = self._end_field(step.end, "Restored at")
        self.steps.append(StepRow(load, mw, customers, back, step.place))
        _add_row(self._step_grid, load, mw, customers, back)
        mw.textEdited.connect(self._keep_a_row_free)

    def _keep_a_row_free(self) -> None:
        if (last := self.steps[-1]).is_filled:
            self._add_step(RestorationStep(last.load.element.id if last.load.element else "", None))

    def _end_field(self, end: datetime | None, name: str) -> QLineEdit:
        field = styled(time_field(clock_text(end, self.entry.start), "Still out"), "", name)
        field.setFixedWidth(120)
        return field


def _end(field: QLineEdit, start: datetime) -> datetime | None:
    return typed_end(field.text(), start, clock.now())


def _step_of(typed: StepRow, start: datetime) -> RestorationStep:
    """A load that the scheme lacks, such as a feeder, keeps the name that was typed."""
    mw: Any = Interruption.spec.column("lost_mw").parse(typed.mw.text())
    customers: Any = Interruption.spec.column("customers").parse(typed.customers.text())
    if mw is None and customers is None:
        raise ValueError("Give the MW of each step.")
    load = typed.load.element.id if typed.load.element else as_text(typed.load.text())
    return RestorationStep(load, mw, customers, _end(typed.back, start), typed.place)


def _grid(*headings: str) -> QGridLayout:
    grid = QGridLayout()
    grid.setColumnStretch(0, 1)
    grid.setVerticalSpacing(4)
    for at, heading in enumerate(headings):
        grid.addWidget(label(heading, "heading"), 0, at)
    return grid


def _add_row(grid: QGridLayout, *fields: QWidget) -> None:
    line = grid.rowCount()
    for at, field in enumerate(fields):
        grid.addWidget(field, line, at)
        field.show()


def _remove(*fields: QWidget) -> None:
    for field in fields:
        field.hide()
        field.deleteLater()
