"""The manual's window: contents, search and the page."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QDialog, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from relgui import theme
from relgui.help import manual
from relgui.help.page_view import PageView
from relgui.language import is_right_to_left, translated
from relgui.widgets.basics import button, column, label, panel, row, say, split, styled
from relgui.widgets.keyboard import move_focus
from relgui.widgets.menus import action

_PAGE = Qt.ItemDataRole.UserRole


class ManualWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(translated("The relgui manual"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.resize((self.screen().availableSize() * 0.9).boundedTo(QSize(1100, 800)))
        self._visited: list[tuple[str, int]] = []
        self.view = styled(PageView(), "", "Page")
        self.search = styled(QLineEdit(clearButtonEnabled=True), "", "Search the manual")
        self.search.setPlaceholderText(translated("Search the manual"))
        self.contents = styled(QTreeWidget(), "plain", "Contents")
        self.contents.setHeaderHidden(True)
        self.contents.setRootIsDecorated(False)
        self.contents.setIndentation(10)
        self.contents.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self.back = button("Back", self._go_back)
        self.back.setAutoDefault(False)
        self.note = label("", "muted", wrap=True)
        self._list_pages()
        side = column(row(self.search, self.back), self.note, self.contents, margin=6)
        parts = (panel(side), 280), (self.view, 820)
        self.setLayout(column(split(Qt.Orientation.Horizontal, *parts, stretching=1)))
        self.addAction(action(self, "Back", self.back.click, "Alt+Left"))
        self.addAction(action(self, "Find", self.search.setFocus, "Ctrl+F"))
        self.view.topic_wanted.connect(self.show_topic)
        self.contents.currentItemChanged.connect(self._open_item)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        self._filter()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def show_topic(self, topic: str) -> None:
        if self.view.page:
            self._visited.append((self.view.page, self.view.verticalScrollBar().value()))
        self._turn_to(topic)

    def _turn_to(self, topic: str) -> None:
        self.view.show_topic(topic)
        self.back.setEnabled(bool(self._visited))
        if item := self._items.get(self.view.page):
            self.contents.setCurrentItem(item)

    def _go_back(self) -> None:
        page, scrolled_px = self._visited.pop()
        self._turn_to(page)
        self.view.verticalScrollBar().setValue(scrolled_px)

    def _list_pages(self) -> None:
        self._items: dict[str, QTreeWidgetItem] = {}
        groups: dict[str, QTreeWidgetItem] = {}
        for page in (page for page in manual.pages().values() if page.group):
            if page.group not in groups:
                groups[page.group] = group = QTreeWidgetItem(self.contents, [page.group])
                group.setFont(0, theme.font(12, bold=True))
                group.setFlags(Qt.ItemFlag.ItemIsEnabled)
            self._items[page.name] = item = QTreeWidgetItem(groups[page.group], [page.title])
            item.setData(0, _PAGE, page.name)
            item.setToolTip(0, page.title)
        self.contents.expandAll()

    def _open_item(self, item: QTreeWidgetItem | None) -> None:
        if item and item.data(0, _PAGE) not in (None, self.view.page):
            self.show_topic(item.data(0, _PAGE))
            self.view.find(self.search.text().strip())

    def _matches(self) -> list[str]:
        words = self.search.text().strip().casefold()
        return [name for name in self._items if words in manual.pages()[name].markdown.casefold()]

    def _filter(self) -> None:
        matches = self._matches()
        for name, item in self._items.items():
            item.setHidden(name not in matches)
        in_english = "The manual is in English." if is_right_to_left() else ""
        say(self.note, in_english if matches else "No page has these words.")

    def _find_next(self) -> None:
        """On this page, or else on the next that has the words."""
        words = self.search.text().strip()
        matches = self._matches()
        if words and matches and not self.view.find(words):
            here = matches.index(self.view.page) if self.view.page in matches else -1
            self.show_topic(matches[(here + 1) % len(matches)])
            self.view.moveCursor(QTextCursor.MoveOperation.Start)
            self.view.find(words)
