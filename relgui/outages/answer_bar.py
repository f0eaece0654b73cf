"""Above the result of a request: approve it, refuse it, or print its form."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QWidget

from relengine.model.records import APPROVED, REFUSED, REQUESTED, PlannedOutage
from relgui.language import translated
from relgui.widgets.basics import button, label, row


class AnswerBar(QWidget):
    answered = Signal(str)
    """With the status."""

    def __init__(self) -> None:
        super().__init__()
        self.buttons = {
            status: button(text, lambda status=status: self.answered.emit(status))  # type: ignore[misc]
            for status, text in (
                (APPROVED, "Approve"),
                (REFUSED, "Refuse"),
                (REQUESTED, "Decide later"),
            )
        }
        self.change, self.form = (
            QPushButton(translated("Change the request…")),
            QPushButton(translated("Print the form…")),
        )
        self.status = label("", "muted", wrap=True)
        layout = row(*self.buttons.values(), self.status, self.change, self.form)
        layout.setStretch(len(self.buttons), 1)
        self.setLayout(layout)
        self.hide()

    def show_state(
        self, plan: PlannedOutage | None, has_dates: bool, is_stale: bool, scenario: str
    ) -> None:
        """`plan` is its row, if it has one."""
        for status, each in self.buttons.items():
            each.setEnabled(has_dates and not is_stale and not (plan and plan.status == status))
        if is_stale:
            self.status.setText("Run it again before you answer.")
        elif plan and scenario:
            self.status.setText(f"In this scenario's calendar alone, as {plan.id}: {plan.status}.")
        elif plan:
            self.status.setText(f"In the calendar as {plan.id}: {plan.status}.")
        else:
            self.status.setText("Not answered yet." if has_dates else "Give it dates to answer it.")
