"""A bar above the tabs, for as long as the project cannot simply be saved or kept safe."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QPushButton

from relgui.document.autosave import Autosave
from relgui.document.custody import Custody
from relgui.document.document import Document
from relgui.shell.files.saving import Saving
from relgui.widgets.basics import button, label, row, styled
from relresources.messages import Message, joined


class FileNotice(QFrame):
    def __init__(
        self,
        document: Document,
        custody: Custody,
        autosave: Autosave,
        saving: Saving,
        reload: Callable[[], None],
    ) -> None:
        super().__init__()
        self._document = document
        self._custody = custody
        self._autosave = autosave
        self.title = label("", "title")
        self.text = label("", wrap=True)
        self.reload = button("Reload", reload)
        self.keep_mine = button("Keep mine", custody.overrule_change)
        self.try_again = button("Try again", custody.claim)
        self.save = button("Save", saving.save)
        self.save_as = button("Save as…", saving.save_as)
        self._buttons = self.reload, self.keep_mine, self.try_again, self.save, self.save_as
        line = row(self.title, self.text, *self._buttons, margin=8)
        line.insertSpacing(1, 6)
        line.setStretchFactor(self.text, 1)
        styled(self, "offer", "The project's file").setLayout(line)
        custody.changed.connect(self._refresh)
        autosave.changed.connect(self._refresh)
        document.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        custody = self._custody
        failure = self._autosave.failure
        if custody.obstacle:
            is_following = not self._document.is_modified
            lines = [
                custody.obstacle,
                "This window follows its entries."
                if is_following
                else "To keep your changes, save them under another name.",
            ]
            offered = [self.try_again, self.save_as]
            is_behind = custody.has_changed or custody.has_entries
            if is_behind and not (is_following or custody.is_missing):
                lines.append("It has changed on disk since you opened it.")
                offered.append(self.reload)
            self._say("Read-only", joined(lines), *offered)
        elif custody.is_missing:
            text = "The file was moved or deleted, or its drive cannot be reached."
            self._say("File not found", text, self.save, self.save_as)
        elif custody.has_changed:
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
