"""What reading a network file again would add, change and remove, before it is done."""

from pathlib import Path

from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from relengine.model.edits.network_update import NetworkUpdate
from relgui.help.opening import Dialog
from relgui.language import translated, translated_value, verbatim
from relgui.widgets.basics import STRETCH, button, column, label, row, say, styled, tooltip
from relresources.messages import Message, joined


class UpdateDialog(Dialog):
    def __init__(self, parent: QWidget, path: Path, update: NetworkUpdate) -> None:
        title = Message("Update the network from {name}", name=path.name)
        super().__init__(parent, title, "files.md#reading-a-network-again")
        self.summary = label(update.summary, "heading", wrap=True)
        self.changes = styled(QTreeWidget(), "", "Changes")
        self.changes.setRootIsDecorated(False)
        self.changes.setUniformRowHeights(True)
        self.changes.setHeaderLabels(list(map(translated, ("Change", "Id", "Name", "Details"))))
        for what, element, name, details in update.changes:
            cells = translated(what), verbatim(element), verbatim(name), translated_value(details)
            item = QTreeWidgetItem(self.changes, list(cells))
            item.setToolTip(3, tooltip(details))
        for at in range(3):
            self.changes.resizeColumnToContents(at)
        notes = label("", "notice", True)
        self.update_button = button("Update", self.accept, "primary")
        self.update_button.setDefault(True)
        cancel = button("Cancel", self.reject)
        cancel.setAutoDefault(False)
        kept = label(
            "The drawing, the history and the outage data stay as they are.", "muted", True
        )
        bottom = row(STRETCH, self.update_button, cancel)
        self.setLayout(column(self.summary, kept, self.changes, notes, bottom, margin=12))
        say(notes, joined(update.notes, "\n"))
        self.resize(900, 520)
