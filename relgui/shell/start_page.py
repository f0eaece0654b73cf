"""What the window opens on: new, open, recent projects and examples."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSizePolicy,
    QWidget,
)

from relgui.language import path_text, verbatim
from relgui.shell.actions import Actions
from relgui.shell.files.recent import recent_files
from relgui.widgets.basics import STRETCH, column, label, panel, row, scrolling, styled, tooltip
from relgui.widgets.keyboard import on_enter
from relresources import examples

_PATH = Qt.ItemDataRole.UserRole
_ACROSS = 3


class StartPage(QWidget):
    file_chosen = Signal(object)
    example_chosen = Signal(str)

    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self.new = _card("New project", "Draw a station or a network.")
        self.open = _card("Open…", "A project, a workbook, or a PSS/E, MATPOWER or CGMES file.")
        self.import_log = _card("Import a log…", "Get failure rates from an outage log sheet.")
        for card, action in (
            (self.new, actions.new),
            (self.open, actions.open),
            (self.import_log, actions.import_log),
        ):
            card.clicked.connect(action.trigger)
        self.recent = styled(QListWidget(), "plain", "Recent projects")
        self.recent.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.recent.setMinimumHeight(80)
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.itemClicked.connect(self._choose_file)
        on_enter(self.recent, self._choose_file)
        self.examples: dict[str, QPushButton] = {}
        gallery = QGridLayout()
        for position, (name, example) in enumerate(examples().items()):
            self.examples[name] = _card(example.title, example.summary)
            self.examples[name].clicked.connect(partial(self._choose_example, name))
            gallery.addWidget(self.examples[name], *divmod(position, _ACROSS))
        for place in range(_ACROSS):
            gallery.setColumnStretch(place, 1)
        start = column(label("Start", "heading"), self.new, self.open, self.import_log)
        start.addSpacing(10)
        start.addWidget(label("Recent", "heading"))
        self._none_recent = label("Projects that you open appear here.", "muted", wrap=True)
        self._none_recent.setAlignment(Qt.AlignmentFlag.AlignTop)
        for part in (self.recent, self._none_recent):
            start.addWidget(part, 1)
        sides = row(start, column(label("Examples", "heading"), gallery, STRETCH), spacing=36)
        sides.setStretch(0, 1)
        sides.setStretch(1, _ACROSS)
        motto = label(
            "Power-system reliability, from the outage log to the signed report.", "muted"
        )
        content = panel(
            column(column(label("relgui", "brand"), motto, spacing=0), sides, spacing=22)
        )
        content.setMaximumWidth(1240)
        layout = row(STRETCH, content, STRETCH)
        layout.setContentsMargins(32, 18, 32, 8)
        layout.setStretch(1, 100)
        self.setLayout(column(scrolling(panel(layout))))  # Or it would set the least window.

    def showEvent(self, event: QShowEvent) -> None:
        self.recent.clear()
        for path in recent_files():
            item = QListWidgetItem(verbatim(path.name), self.recent)
            item.setData(_PATH, path)
            item.setToolTip(tooltip(path_text(path)))
            item.setSizeHint(QSize(100, 26))
        self.recent.setVisible(self.recent.count() > 0)
        self._none_recent.setVisible(not self.recent.count())

    def _choose_file(self, item: QListWidgetItem) -> None:
        self.file_chosen.emit(item.data(_PATH))

    def _choose_example(self, name: str, _checked: bool = False) -> None:
        self.example_chosen.emit(name)


def _card(title: str, summary: str) -> QPushButton:
    card = styled(QPushButton(), "card", title)
    layout = column(label(title, "title"), label(summary, "muted", wrap=True), STRETCH, spacing=1)
    layout.setContentsMargins(10, 8, 10, 0)  # Arabic's taller lines need the bottom.
    card.setLayout(layout)
    card.setFixedHeight(92)
    card.setCursor(Qt.CursorShape.PointingHandCursor)
    return card
