"""The main window. It shows its start page at once; the engine is loaded after that."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSettings, QSize
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from relgui import theme
from relgui.collector import collect_between_events
from relgui.help.opening import open_manual
from relgui.shell.actions import Actions
from relgui.shell.files.recent import recent_files
from relgui.shell.start_page import StartPage
from relgui.widgets.dialogs import show_note
from relgui.widgets.keyboard import move_focus
from relgui.widgets.menus import action, add_verbatim, repaint_icons
from relresources import examples
from relresources.messages import Message

if TYPE_CHECKING:
    from relgui.shell.session import Session


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        collect_between_events(self)
        self.setWindowTitle("relgui")
        self.setWindowIcon(theme.icon("app", theme.current().accent))
        self.resize(self.screen().availableSize().boundedTo(QSize(1366, 768)))
        self.statusBar()
        self.commands = commands = Actions(self)
        self.start_page = StartPage(commands)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_page)
        self.setCentralWidget(self._pages)
        self._session: Session | None = None
        self._may_close = False

        commands.new.triggered.connect(lambda: self.session.opening.new())
        commands.open.triggered.connect(lambda: self.session.files.choose_and_open())
        commands.open_folder.triggered.connect(lambda: self.session.files.choose_and_open_folder())
        commands.recover.triggered.connect(lambda: self.session.opening.recover())
        commands.import_log.triggered.connect(lambda: self.session.files.choose_and_import_log())
        commands.import_profile.triggered.connect(
            lambda: self.session.files.choose_and_import_profile()
        )
        commands.close.triggered.connect(lambda: self.session.opening.close(self._show_start_page))
        commands.dark.setChecked(theme.current() is theme.DARK)
        commands.dark.triggered.connect(self._choose_theme)
        commands.template.triggered.connect(lambda: self.session.files.export_template())
        self.setAcceptDrops(True)
        commands.help.triggered.connect(lambda: open_manual(self, self._help_topic()))
        commands.guides.triggered.connect(lambda: open_manual(self, "guides/weakest-point.md"))
        commands.about.triggered.connect(self._about)
        commands.recent_menu.aboutToShow.connect(self._list_recent)
        for name, example in examples().items():
            commands.examples_menu.addAction(
                action(self, example.title, partial(self.open_example, name))
            )
        self.start_page.file_chosen.connect(self.open_file)
        self.start_page.example_chosen.connect(self.open_example)

    @property
    def session(self) -> "Session":
        if self._session is None:
            from relgui.shell.session import Session

            self._session = Session(self, self.commands, self._show_workspace)
            self._pages.addWidget(self._session.workspace)
        return self._session

    def open_file(self, path: Path) -> None:
        self.session.opening.open(path)

    def open_example(self, name: str) -> None:
        self.session.opening.open_example(name)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := [
            Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()
        ]:
            self.session.files.take_dropped(sorted(paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._session and not self._may_close:
            event.ignore()
            self._session.saving.after_saving(self._close_for_good)
            event.setAccepted(self._may_close)

    def show_as_last_time(self) -> None:
        if isinstance(geometry := QSettings().value("window"), QByteArray) and self.restoreGeometry(
            geometry
        ):
            self.show()
        elif self.screen().availableSize().width() <= self.width():
            self.showMaximized()
        else:
            self.show()

    def _choose_theme(self, dark: bool) -> None:
        theme.choose(dark)
        repaint_icons(self)
        if self._session:
            self._session.workspace.follow_theme()

    def _close_for_good(self) -> None:
        QSettings().setValue("window", self.saveGeometry())
        self._may_close = True
        self.session.shut_down()
        self.close()

    def _show_workspace(self) -> None:
        self._pages.setCurrentWidget(self.session.workspace)
        self.commands.enable_project(True)

    def _show_start_page(self) -> None:
        self._pages.setCurrentWidget(self.start_page)
        self.commands.enable_project(False)
        self.setWindowTitle("relgui")

    def _list_recent(self) -> None:
        menu = self.commands.recent_menu
        menu.clear()
        for path in recent_files():
            add_verbatim(menu, str(path), partial(self.open_file, path))

    def _help_topic(self) -> str:
        is_open = self._pages.currentWidget() is not self.start_page
        return self.session.workspace.help_topic() if is_open else "window.md"

    def _about(self) -> None:
        from relengine import __version__

        show_note(
            self,
            Message(
                "relgui {version}\nPower-system reliability.\n\nBuilt with Qt (LGPL 3).",
                version=__version__,
            ),
        )
