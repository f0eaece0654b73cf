"""The journal, by day and by record."""

from collections.abc import Iterable

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QWidget

from relengine import Project
from relengine.model.columns import Kind
from relengine.model.project import TABLES
from relengine.model.records import STATUS_WORDS, as_worded
from relengine.model.shift_log import JournalLine
from relengine.model.text import as_text
from relengine.operations.journal import (
    JournalAction,
    actions_of_day,
    actions_of_record,
    journal_days,
)
from relengine.results.result import table_of, text_field
from relgui.control_room.wording import GUIDE
from relgui.help.opening import Dialog
from relgui.widgets.basics import STRETCH, button, column, label, row, styled
from relgui.widgets.chooser import Chooser
from relgui.widgets.result_table import ResultTableView
from relresources.messages import Message, joined

_RECORDS = {
    "outages": "Outage",
    "interruptions": "Interruption",
    "switch_positions": "Switching",
    "disturbances": "Disturbance",
    "planned_outages": "Request",
}
_MARGINS_PX = 50
_HINT = "Open a line for the whole story of its record."


class JournalDialog(Dialog):
    def __init__(
        self, parent: QWidget, project: Project, table: str = "", record: str = ""
    ) -> None:
        super().__init__(parent, "Journal", f"{GUIDE}#the-journal")
        self._project = project
        self._days = journal_days(project[JournalLine])
        self.day = styled(Chooser(), "", "Day")
        self.day.addItems([str(day) for day in self._days])
        self.heading = label("", "title")
        self.whole_day = button("Back to the day", self._show_day)
        self.whole_day.setAutoDefault(False)
        self.hint = label(_HINT, "muted")
        self.table = ResultTableView()
        close = button("Close", self.accept)
        close.setAutoDefault(False)
        top = row(self.heading, self.day, self.whole_day, STRETCH, self.hint)
        self.setLayout(column(top, self.table, row(STRETCH, close), margin=12))
        self.resize(1180, 520)
        self.day.currentIndexChanged.connect(self._show_day)
        self.table.activated.connect(self._open)
        if table:
            self._show_record(table, record)
        else:
            self._show_day()
        self.table.setFocus()

    def _show_day(self) -> None:
        at = self.day.currentIndex()
        actions = actions_of_day(self._project, self._days[at]) if at >= 0 else []
        self._show("Day" if actions else "Nothing has been entered or changed yet.", actions, True)

    def _show_record(self, table: str, record: str) -> None:
        actions = actions_of_record(self._project, table, record)
        self._show(_record_words(table, record), actions, False)

    def _open(self, index: QModelIndex) -> None:
        *_, table, record = self.table.rows.rows[index.row()]
        self._show_record(str(table), str(record))

    def _show(self, heading: str, actions: list[JournalAction], is_day: bool) -> None:
        self.heading.setText(heading)
        self.day.setVisible(is_day and bool(self._days))
        self.hint.setVisible(is_day and bool(actions))
        self.whole_day.setVisible(not is_day)

        self.table.show_table(
            table_of(
                "journal",
                "Journal",
                actions,
                [
                    (text_field("at", "Time"), lambda action: as_text(action.lines[0].at)),
                    (text_field("user", "User"), lambda action: action.lines[0].user),
                    (text_field("action", "Action"), lambda action: action.lines[0].action),
                    (
                        text_field("record", "Record"),
                        lambda d: _record_words(d.lines[0].table, d.lines[0].id),
                    ),
                    (text_field("element", "Element"), lambda action: action.subject),
                    (
                        text_field("before", "Before"),
                        lambda action: _values(action.lines, "before"),
                    ),
                    (text_field("after", "After"), lambda action: _values(action.lines, "after")),
                    (
                        text_field("table", "Table", for_scripts=True),
                        lambda action: action.lines[0].table,
                    ),
                    (text_field("id", "Id", for_scripts=True), lambda action: action.lines[0].id),
                ],
            )
        )
        self.table.setWordWrap(True)
        self.table.setColumnWidth(5, min(self.table.columnWidth(5), 260))
        left_px = self.width() - sum(map(self.table.columnWidth, range(6))) - _MARGINS_PX
        self.table.setColumnWidth(6, max(left_px, 200))
        self.table.resizeRowsToContents()
        self.table.scrollToBottom()


def _record_words(table: str, record: str) -> str:
    return Message("{kind} {record}", kind=_RECORDS.get(table, table), record=record)


def _values(lines: Iterable[JournalLine], side: str) -> str:
    texts = {line: getattr(line, side) for line in lines}
    wording = next((text for line, text in texts.items() if line.column == "wording"), "")
    shown = ((line, text) for line, text in texts.items() if text and line.column != "wording")
    return joined((_value(line, as_worded(text, wording)) for line, text in shown), "; ")


def _value(line: JournalLine, text: str) -> str:
    column = TABLES[line.table].column(line.column) if line.table in TABLES else None
    if column is None:
        return Message("{name}: {value}", name=line.column, value=text)
    if column.name == "status":
        text = STATUS_WORDS.get(text, text)
    elif column.kind is Kind.FLAG:
        text = "yes"
    elif column.unit:
        text = Message("{value} {unit}", value=text, unit=column.unit)
    return Message("{name}: {value}", name=column.label, value=text)
