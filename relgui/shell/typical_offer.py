"""Typical outage rates for a case that lacks them: a bar that offers them, and the command."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from relengine.model.edits.typical_rates import lacking_rates, tally, with_typical_rates
from relgui.document.document import Document
from relgui.widgets.basics import button, label, row, styled
from relgui.widgets.form import finish_typing
from relresources.messages import Message, joined


class TypicalOffer(QFrame):
    """After the rates are given it tells what was assumed, until the next edit."""

    done = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._is_offered = False
        self.text = label("", wrap=True)
        self.accept_button = button("Use typical rates", self.apply, "primary")
        self.close_button = button("", self._dismiss)
        line = row(self.text, self.accept_button, self.close_button, margin=8)
        line.setStretch(0, 1)
        styled(self, "offer", "Typical outage rates").setLayout(line)
        document.changed.connect(self._follow_edit)
        document.replaced.connect(self._dismiss)
        self.hide()

    def offer(self) -> None:
        lacking = lacking_rates(self._document.project.case)
        self._is_offered = bool(lacking)
        self.setVisible(self._is_offered)
        self._say(
            Message(
                "With no outage data, and so never failing: {tally}.\nWhat was not kept from "
                "the file is listed under Problems.",
                tally=tally(lacking),
            ),
            "Not now",
        )

    def apply(self) -> None:
        finish_typing()
        project, notes = with_typical_rates(self._document.project)
        if not notes:
            self.done.emit("Every line, transformer, switch and unit has its outage data already.")
            return
        self._is_offered = False
        self._document.commit("Typical rates", project)
        self._say(joined(notes, "\n"), "Close")
        self.show()

    def _say(self, text: str, closing: str) -> None:
        self.text.setText(text)
        self.accept_button.setVisible(self._is_offered)
        self.close_button.setText(closing)

    def _dismiss(self) -> None:
        self._is_offered = False
        self.hide()

    def _follow_edit(self) -> None:
        self.setVisible(self._is_offered)
