"""The offer of work that was unsaved when the program last ended."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from relengine import InputError
from relgui.document.recovery_copies import Abandoned, RecoveryCopy
from relgui.help.opening import Dialog
from relgui.language import path_text, translated, verbatim
from relgui.widgets.basics import STRETCH, button, column, label, row, styled, tooltip
from relgui.widgets.dialogs import ask, show_failure
from relresources.messages import Message


class RecoveryDialog(Dialog):
    def __init__(self, parent: QWidget, copies: list[Abandoned], declining: str) -> None:
        super().__init__(parent, "Recover unsaved work", "recovery.md")
        self._copies = list(copies)
        self.listing = styled(QTreeWidget(), "", "Unsaved work")
        self.listing.setRootIsDecorated(False)
        self.listing.setHeaderLabels(list(map(translated, ("Project", "Last change", "File"))))
        self.listing.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.listing.setAllColumnsShowFocus(True)
        self.listing.header().setMinimumSectionSize(150)
        for section in (0, 1):
            self.listing.header().setSectionResizeMode(
                section, QHeaderView.ResizeMode.ResizeToContents
            )
        for _, (name, path, _), made in copies:
            place = path_text(path) if path else translated("Never saved")
            shown = translated(name) if name == "Untitled" else verbatim(name)
            item = QTreeWidgetItem(self.listing, [shown, verbatim(f"{made:%Y-%m-%d %H:%M}"), place])
            item.setToolTip(2, tooltip(place))
        self.listing.setCurrentIndex(self.listing.model().index(0, 0))
        self.listing.itemDoubleClicked.connect(self.accept)
        self.recover = button("Recover", self.accept, "primary")
        self.decline = button(declining, self.reject)
        self.discard = button("Discard…", self._discard)
        explanation = (
            "relgui ended before this work was saved. Recovering it changes no file until you "
            "save. What you do not recover now stays under File, Recover unsaved work."
        )
        self.setLayout(
            column(
                label("Your unsaved work was kept", "title"),
                label(explanation, "muted", wrap=True),
                self.listing,
                row(self.discard, STRETCH, self.recover, self.decline),
                margin=16,
                spacing=10,
            )
        )
        self.recover.setDefault(True)
        self.resize(680, 320)

    @property
    def chosen(self) -> Abandoned:
        return self._copies[self.listing.currentIndex().row()]

    def _discard(self) -> None:
        copy = self.chosen
        question = Message(
            "Discard the unsaved work on {name}? This cannot be undone.", name=copy.origin.name
        )
        if not ask(self, question, ["Discard"]):
            return
        try:
            RecoveryCopy(copy.folder).discard()
        except InputError as error:
            show_failure(self, "The work was not discarded.", error)
        self.listing.takeTopLevelItem(self._copies.index(copy))
        self._copies.remove(copy)
        if not self._copies:
            self.reject()
