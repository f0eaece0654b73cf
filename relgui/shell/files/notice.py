"""A bar above the tabs, for as long as the project cannot simply be saved or kept safe."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QPushButton

from relgui.document.autosave import Autosave
from relgui.document.document import Document
from relgui.document.file_guard import FileGuard
from relgui.shell.files.saving import ProjectSaving
from relgui.widgets.basics import button, label, row, styled
from relresources.messages import Message, joined


class FileNotice(QFrame):
    def __init__(
        self,
        document: Document,
        file_guard: FileGuard,
        autosave: Autosave,
        saving: ProjectSaving,
        reload: Callable[[], None],
    ) -> None:
        super().__init__()
        self._document = document
        self._file_guard = file_guard
        self._autosave = autosave
        self.title = label("", "title")
        self.text = label("", wrap=True)
        self.reload = button("Reload", reload)
        self.keep_mine = button("Keep mine", file_guard.overrule_change)
        self.try_again = button("Try again", lambda: self._take_over(reload))
        self.save = button("Save", saving.save)
        self.save_as = button("Save as…", saving.save_as)
        self._buttons = self.reload, self.keep_mine, self.try_again, self.save, self.save_as
        line = row(self.title, self.text, *self._buttons, margin=8)
        line.insertSpacing(1, 6)
        line.setStretchFactor(self.text, 1)
        styled(self, "offer", "The project's file").setLayout(line)
        file_guard.changed.connect(self._refresh)
        autosave.changed.connect(self._refresh)
        document.changed.connect(self._refresh)
        self.hide()

    def _take_over(self, reload: Callable[[], None]) -> None:
        """The other desk's last entries may be newer than what this one has followed."""
        file_guard = self._file_guard
        file_guard.claim()
        is_free = not (file_guard.obstacle or self._document.is_modified)
        if is_free and file_guard.has_unread_entries():
            reload()

    def _refresh(self) -> None:
        file_guard = self._file_guard
        failure = self._autosave.failure
        if file_guard.obstacle:
            is_following = not self._document.is_modified
            lines = [
                file_guard.obstacle,
                "This window follows its entries."
                if is_following
                else "To keep your changes, save them under another name.",
            ]
            offered = [self.try_again, self.save_as]
            is_behind = file_guard.has_changed or file_guard.has_entries
            if is_behind and not (is_following or file_guard.is_missing):
                lines.append("It has changed on disk since you opened it.")
                offered.append(self.reload)
            self._say("Read-only", joined(lines), *offered)
        elif file_guard.is_missing:
            text = "The file was moved or deleted, or its drive cannot be reached."
            self._say("File not found", text, self.save, self.save_as)
        elif file_guard.has_changed:
            text = "Something else has changed this file since you opened or saved it."
            self._say("Changed on disk", text, self.reload, self.keep_mine, self.save_as)
        elif failure:
            text = Message(
                "Save your work, as it could not be recovered after a crash.\n{failure}",
                failure=failure,
            )
            self._say("Autosave failed", text, self.save)
        else:
            self.hide()

    def _say(self, title: str, text: str, *offered: QPushButton) -> None:
        self.title.setText(title)
        self.text.setText(text)
        for each in self._buttons:
            each.setVisible(each in offered)
        self.show()
