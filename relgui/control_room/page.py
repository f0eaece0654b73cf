"""The Now tab: the diagram as the grid stands, with its lists and its risk beside it."""

from datetime import datetime

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QStackedWidget, QTabWidget, QWidget

from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, OVERVIEW, is_mapped, sheets_of
from relengine.model.text import as_text
from relengine.operations import clock
from relengine.operations.present import Present
from relengine.results.figures import figure
from relengine.studies.common.names import Names
from relengine.words import natural_order
from relgui.control_room.board import Board, BoardLine, log_sections, state_sections
from relgui.control_room.commands import LogCommands
from relgui.control_room.mimic import Mimic
from relgui.control_room.risk import RiskWatch
from relgui.control_room.time_bar import TimeBar
from relgui.control_room.wording import GUIDE, element_text, tags_of
from relgui.document.document import Document
from relgui.document.shift import login, set_shift_name, shift_name
from relgui.drawing.tags import Tag
from relgui.help.manual import HELP_TOPIC
from relgui.language import translated, verbatim
from relgui.results.player import Player
from relgui.runs.jobs import Jobs
from relgui.widgets.basics import (
    STRETCH,
    button,
    column,
    label,
    panel,
    row,
    say,
    split,
    styled,
    tooltip,
)
from relgui.widgets.chooser import Chooser
from relgui.widgets.menu_letters import keep_lettered
from relgui.widgets.menus import action, toolbar
from relgui.widgets.progress_bar import ProgressBar
from relresources.messages import Message, joined

_LISTS_AFTER_MS = 30
"""The diagram is painted first."""
_WAITING = "Working it out…"


def _shortfall(mw: float) -> str:
    return Message(
        "{mw} MW cannot be served now. The risk counts it for as long as the log gives no end.",
        mw=figure(mw, 3),
    )


class NowPage(QWidget):
    study_wanted = Signal(object)
    """With the moment."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__()
        self._document = document
        self.moment: datetime | None = None
        """On show. None is the present, which moves on."""
        self._latest_entry = datetime.min
        self.present = Present(document.base.case, clock.now())
        self._opening = -1
        self._sheets_of: object = None
        self.commands = commands = LogCommands(self, document)
        commands.moment = lambda: min(self.at, self.now) if self.isVisible() else self.now
        self.risk = RiskWatch(self, jobs)
        self.mimic = Mimic()
        self.player = Player(document)
        self.player.enlarge.setVisible(False)
        self.time_bar = TimeBar()
        self.state = Board("State")
        self.log = Board("Log")
        self.sheets = styled(Chooser(), "", "Sheet")
        self.sheets.setFixedWidth(150)
        self.shift = styled(QLineEdit(placeholderText=login()), "", "Shift")
        self.shift.setText("" if shift_name() == login() else shift_name())
        self.shift.setToolTip(translated("The name under which the journal records your entries."))
        self.shift.setFixedWidth(130)
        self.elsewhen = label("", "notice")
        self.figure = label("", "figure")
        self.against = label("", "muted", wrap=True)
        self.bar = ProgressBar()
        self.bar.hide()
        self.includes = label("", "error", wrap=True)
        self.full_study = action(
            self, "Full study", lambda: self.study_wanted.emit(self.at), "", "run"
        )
        self.tools = toolbar(
            self.sheets, None, commands.entry, commands.disturbance, None,
            commands.journal, self.full_study, None, *commands.papers,
        )  # fmt: skip
        self._lists_timer = QTimer(self, singleShot=True, interval=_LISTS_AFTER_MS)
        self._lay_out()
        self._connect()
        self.setProperty(HELP_TOPIC, GUIDE)
        self.setFocusProxy(self.mimic)

    def _lay_out(self) -> None:
        self.stop_playing = button("Back to the grid as it stands", self._stop_playing, "primary")
        playing = row(label("If this tripped next:", "title"), STRETCH, self.stop_playing, margin=5)
        self._playing = panel(column(playing, self.player, spacing=0))
        self.player.show()
        self.stage = QStackedWidget()
        self.stage.addWidget(self.mimic)
        self.stage.addWidget(self._playing)
        left = column(self.elsewhen, self.stage, self.time_bar, spacing=0)
        left.setStretch(1, 1)
        self.lists = QTabWidget()
        self.lists.addTab(self.state, translated("State"))
        self.lists.addTab(self.log, translated("The day's log"))
        heading = row(label("Risk in the next 24 hours (EENS)", "heading"), STRETCH, self.figure)
        risk = column(heading, self.against, self.bar, self.includes, margin=8, spacing=0)
        right = column(risk, self.lists, spacing=0)
        parts = (panel(left), 920), (panel(right), 440)
        shift = panel(row(label("Shift"), self.shift, margin=4))
        top = row(self.tools, shift, spacing=0)
        top.setStretch(0, 1)
        layout = column(top, split(Qt.Orientation.Horizontal, *parts, stretching=0), spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def _connect(self) -> None:
        stage = self.mimic.document
        self._document.changed.connect(self.refresh)
        self._document.replaced.connect(self._forget)
        self._lists_timer.timeout.connect(self._show_lists)
        self.risk.changed.connect(self._show_lists)
        self.risk.progressed.connect(self._show_progress)
        self.time_bar.chosen.connect(self.show_moment)
        self.time_bar.refused.connect(self._document.refused)
        self.mimic.menu_wanted.connect(self._show_menu)
        self.sheets.activated.connect(lambda: self._open_sheet(self.sheets.currentData()))
        stage.sheet_changed.connect(self._list_sheets)
        self.shift.textEdited.connect(set_shift_name)
        self.commands.made.connect(self._follow_entry)
        for board in (self.state, self.log):
            board.chosen.connect(self._choose)
            board.opened.connect(self._open)
            board.menu_wanted.connect(self._show_menu_of_line)

    @property
    def now(self) -> datetime:
        """An entry by a clock that is a little ahead shows at once."""
        return max(clock.now(), self._latest_entry)

    @property
    def at(self) -> datetime:
        return self.moment or self.now

    @property
    def is_settled(self) -> bool:
        return not self._lists_timer.isActive() and self.risk.is_settled

    def show_moment(self, moment: datetime | None) -> None:
        self.moment = moment
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._lists_timer.stop()
        if not self.risk.is_settled:
            self.risk.stop()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        document = self._document
        project = document.base
        present = Present(project.case, self.at)
        is_other = self._opening != document.opening
        if is_other or present.case is not self.present.case or present.out != self.present.out:
            self._stop_playing()
        self.present = present
        self._opening = document.opening
        self.mimic.show_state(project, present.frame, sheets_of(project)[0] if is_other else None)
        if is_other:
            self.mimic.fit()
        self.mimic.hang(self._tags())
        self.risk.follow(project, present)
        if self.moment is None:
            say(self.elsewhen, "")
        elif self.moment < self.now:
            say(self.elsewhen, Message("This is the past: {time}.", time=as_text(self.moment)))
        else:
            say(self.elsewhen, Message("This is the plan for {time}.", time=as_text(self.moment)))
        self._lists_timer.start()

    def restyle(self) -> None:
        for part in (self.mimic, self.player, self.state, self.log):
            part.restyle()

    def _forget(self) -> None:
        self.moment = None
        self._latest_entry = datetime.min
        self.risk.stop()
        self.refresh()

    def _tags(self) -> dict[str, Tag]:
        """The scene knows what is dead sooner than a walk over a large grid would."""
        live = self.mimic.diagram.live
        tags = tags_of(self.present)
        if live:
            for load in self.present.yard.scheme.loads:
                if load.bus not in live:
                    tags.setdefault(load.id, Tag("No supply", "alarm"))
        return tags

    def _show_lists(self) -> None:
        present = self.present
        result = self.risk.result
        waiting = "Not known." if self.risk.failure else _WAITING
        names = Names(present.case.elements())
        self.state.show_sections(state_sections(present, names, result, waiting))
        self.log.show_sections(log_sections(present, names))
        self.time_bar.show_moment(present.case, present.at, self.now, self.moment is None)
        self._list_sheets()
        self.figure.setText(result.headlines[-1].text if result else "–")
        self.against.setText(
            result.headlines[-1].detail if result else self.risk.failure or waiting
        )
        self.bar.hide()
        unserved_mw = result.system["unserved_mw"].value if result else None
        say(self.includes, _shortfall(unserved_mw) if unserved_mw else "")
        self.against.setToolTip(tooltip(*result.warnings[:8]) if result else "")

    def _show_progress(self, fraction: float, left: str) -> None:
        self.bar.show_share(fraction)
        self.bar.show()
        self.against.setText(joined([_WAITING, left], " · "))

    def _list_sheets(self) -> None:
        project = self._document.base
        graph = station_graph(project.case)
        if self._sheets_of != (id(graph), is_mapped(project)):
            self._sheets_of = id(graph), is_mapped(project)
            sheets = {*sheets_of(project), *(graph.buses if is_mapped(project) else ()), MAP}
            titles = {OVERVIEW: "Overview", MAP: "Network map"}
            self.sheets.clear()
            for sheet in sorted(sheets, key=lambda s: (s != OVERVIEW, s != MAP, natural_order(s))):
                self.sheets.addItem(titles.get(sheet, sheet), sheet)
        self.sheets.setCurrentIndex(self.sheets.findData(self.mimic.document.sheet))

    def _open_sheet(self, sheet: str) -> None:
        self._stop_playing()
        self.mimic.document.open_sheet(sheet)

    def _follow_entry(self, _: str, element: str, at: datetime) -> None:
        shown = self.at
        self._latest_entry = max(self._latest_entry, at)
        if self.moment is not None:  # Someone who fills in the past stays there, and sees it.
            self.moment = max(self.moment, at) if self.moment < self.now else None
        self.mimic.document.select(())
        if self.at != shown:
            self.refresh()

    def _choose(self, line: BoardLine) -> None:
        if line.failure and self.risk.result:
            self.player.take(None)  # So that the same one plays again.
            self.player.take(self.risk.project)
            self.stage.setCurrentWidget(self._playing)
            self.player.play(self.risk.result, line.failure)
        else:
            self._stop_playing()
            self.mimic.document.select(line.elements)
            self.mimic.reveal(line.elements[:1])

    def _open(self, line: BoardLine) -> None:
        if line.record:
            self.commands.correct(*line.record)
        else:
            self._choose(line)

    def _stop_playing(self) -> None:
        if self.stage.currentWidget() is not self.mimic:
            self.player.take(None)
            self.stage.setCurrentWidget(self.mimic)

    def _show_menu_of_line(self, line: BoardLine, at: QPoint) -> None:
        self._show_menu(line.elements[0] if line.elements else "", at, line.record)

    def _show_menu(self, element: str, at: QPoint, record: tuple[str, int] | None = None) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if found := self._document.base.case.find(element):
            menu.addAction(verbatim(element_text(found).replace("&", "&&"))).setEnabled(False)
            menu.addSeparator()
        self.commands.coming.emit()
        self.commands.fill(menu, element, record)
        keep_lettered(menu)
        menu.popup(at)
