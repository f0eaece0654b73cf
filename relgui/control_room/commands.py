"""Making entries: the menus that offer them, and the dialogs that they open."""

from collections.abc import Callable
from datetime import datetime, time, timedelta
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu, QWidget

from relengine import InputError, Project
from relengine.model.project import Case
from relengine.model.records import FORCED, Outage
from relengine.model.text import as_text
from relengine.operations import clock
from relengine.operations.disturbance_entry import entry_of_outage, outage_of_interruption
from relengine.operations.entries import EntryKind, LogEntry, entry_kinds, with_entry
from relengine.operations.incidents import latest_trip
from relengine.operations.present import Present
from relengine.studies.operations.daily_report import DailySettings
from relengine.studies.operations.disturbance_report import DisturbanceSettings
from relgui.control_room.disturbance_dialog import DisturbanceDialog
from relgui.control_room.entry_dialog import EntryDialog
from relgui.control_room.journal_dialog import JournalDialog
from relgui.document.document import Document
from relgui.widgets.dialogs import run_dialog
from relgui.widgets.menus import action, fill_menu
from relgui.widgets.wording import error_text
from relresources.messages import Message, joined

_ASKING = {
    EntryKind.TRIPPED: "Tripped…",
    EntryKind.RESTORED: "Restored at…",
    EntryKind.TAKEN_OUT: "Taken out for work…",
    EntryKind.DERATED: "Derated…",
    EntryKind.OPENED: "Opened…",
    EntryKind.CLOSED: "Closed…",
}
_READ_ONLY = "This window is read-only. Make the entry at the desk that has the project."


class LogCommands(QObject):
    coming = Signal()
    """An entry is about to be made."""
    made = Signal(object, object, object)
    """An entry in words, its element and its time."""
    row_wanted = Signal(str, int)
    """To correct it in its table."""
    paper_wanted = Signal(str, object, object)
    """A study, its settings and the project."""

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self.is_read_only = False
        self.moment: Callable[[], datetime] = clock.now
        """Of the grid that the user has before them."""
        self.entry = action(window, "Log an &entry…", self.ask_entry, "Ctrl+E", "add")
        self.disturbance = action(
            window, "&Disturbance…", self.ask_disturbance, "Ctrl+Shift+E", "error"
        )
        self.journal = action(window, "&Journal…", self.show_journal, "Ctrl+J", "report")
        self.papers = (
            action(window, "&Yesterday's report…", partial(self._report_day, 1)),
            action(window, "This day's &report…", partial(self._report_day, 0)),
            action(window, "Disturbance re&port…", self._report_trip),
        )

    def fill(self, menu: QMenu, element: str, record: tuple[str, int] | None = None) -> None:
        """With what can be logged of this element, and done with this row."""
        case = self._document.base.case
        present = Present(case, self.moment())
        offers: list[tuple[str, Callable[[], object]]] = []
        if case.find(element):
            for what in entry_kinds(present, element):
                if what is EntryKind.RESTORED and present.at >= clock.now():
                    offers.append(("Restored", partial(self._restore, [element])))
                    out = present.out.get(element)
                    fellows = [
                        o.element for o in present.out.values() if out and o.event == out.event
                    ]
                    if out and out.event and len(fellows) > 1:
                        offers.append(
                            (
                                "Restored, with all of its disturbance",
                                partial(self._restore, fellows),
                            )
                        )
                offers.append((_ASKING[what], partial(self.ask_entry, element, what)))
        if record:
            offers.append(("Correct it…", partial(self.correct, *record)))
        if case.find(element) and (
            element not in present.out or _trip_of(present, element) is not None
        ):
            offers.append(("Disturbance…", partial(self.ask_disturbance, element)))
        if not offers:
            fill_menu(menu, self.entry, self.disturbance)
        for text, effect in offers:
            menu.addAction(entry := action(menu, text, effect))
            entry.setEnabled(not self.is_read_only)
        trip = _outage_of(case, *record) if record else _trip_of(present, element)
        if trip is not None and case[Outage][trip].kind == FORCED:
            report = partial(self._report_trip, case[Outage][trip])
            fill_menu(menu, None, action(menu, "Disturbance report…", report))
        if record:
            table, place = record
            show = partial(self.show_journal, table, case.table(table).cell(place, "id"))
            fill_menu(menu, None, action(menu, "Journal of this record…", show))

    def ask_entry(self, element: str = "", what: EntryKind | None = None) -> None:
        if self._may_enter():
            dialog = EntryDialog(self._window, self._document.base, self.moment(), element, what)
            if run_dialog(dialog) and (entry := dialog.entry):
                self._log(entry.what.value, entry.element, entry.at, dialog.project)

    def ask_disturbance(self, element: str = "", place: int | None = None) -> None:
        """Of an element that has tripped already, it is that trip's."""
        if not self._may_enter():
            return
        project = self._document.base
        at = self.moment()
        place = _trip_of(Present(project.case, at), element) if place is None else place
        old = None if place is None else entry_of_outage(project.case, place)
        dialog = DisturbanceDialog(self._window, project, at, element, old)
        if run_dialog(dialog):
            self._log("Disturbance", dialog.entry.faulted, dialog.entry.start, dialog.project)

    def correct(self, table: str, place: int) -> None:
        """A disturbance in its form, and anything else in its table."""
        case = self._document.base.case
        outage = _outage_of(case, table, place)
        row = None if outage is None else case[Outage][outage]
        if row and row.kind == FORCED and not row.available_mw:
            self.ask_disturbance(place=outage)
        else:
            self.row_wanted.emit(table, place)

    def show_journal(self, table: str = "", record: object = "") -> None:
        run_dialog(JournalDialog(self._window, self._document.whole, table, str(record)))

    def _report_day(self, days_back: int) -> None:
        day = datetime.combine(self.moment(), time()) - timedelta(days=days_back)
        self.paper_wanted.emit("daily-report", DailySettings(day=day), self._document.base)

    def _report_trip(self, trip: Outage | None = None) -> None:
        """By default the last before the moment on show."""
        project = self._document.base
        if trip := trip or latest_trip(project.case, self.moment()):
            self.paper_wanted.emit(
                "disturbance-report", DisturbanceSettings(outage=trip.id), project
            )
        else:
            self._document.refused.emit("The history has no forced outage.")

    def _restore(self, elements: list[str]) -> None:
        if not self._may_enter():
            return
        project = self._document.base
        at = self.moment()
        try:
            for name in elements:
                project = with_entry(project, LogEntry(name, EntryKind.RESTORED, at), at)
        except InputError as error:
            self._document.refused.emit(error_text(error))
        else:
            self._log(EntryKind.RESTORED.value, elements[0], at, project)

    def _may_enter(self) -> bool:
        if self.is_read_only:
            self._document.refused.emit(_READ_ONLY)
        else:
            self.coming.emit()
        return not self.is_read_only

    def _log(self, what: str, element: str, at: datetime, project: Project) -> None:
        words = joined([element, what], ": ")
        self._document.log(words, project)
        self.made.emit(Message("{entry}, {time}.", entry=words, time=as_text(at)), element, at)


def _outage_of(case: Case, table: str, place: int) -> int | None:
    """The place of the outage that a row of the log belongs to."""
    if table == "interruptions":
        return outage_of_interruption(case, place)
    return place if table == "outages" else None


def _trip_of(present: Present, element: str) -> int | None:
    """The place of its forced outage."""
    rows = present.rows.items()
    trips = (
        at for at, r in rows if r.element == element and r.kind == FORCED and not r.available_mw
    )
    return next(trips, None)
