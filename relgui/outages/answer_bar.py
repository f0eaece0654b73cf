"""Above the result of a request: approve it, refuse it, or print its form."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QPushButton, QWidget

from relengine.model.project import Case
from relengine.model.records import APPROVED, REFUSED, REQUESTED, STATUS_WORDS
from relengine.operations import clock
from relengine.operations.approvals import is_sent_back
from relengine.operations.programme import may_become
from relengine.studies.decisions.outage_request.plans import is_as_judged, row_of
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relgui.language import translated
from relgui.widgets.basics import button, column, label, row
from relresources.messages import Message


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
        self.change = QPushButton(translated("Change the request…"))
        self.form = QPushButton(translated("Print the form…"))
        self.status = label("", "muted", wrap=True)
        self.reason = QLineEdit(placeholderText=translated("Your reason, if not the verdict's"))
        self.reason.setAccessibleName(translated("Reason"))
        answers = row(*self.buttons.values(), self.reason, self.change, self.form)
        self.setLayout(column(answers, self.status, spacing=2))
        self.hide()

    def show_state(
        self, case: Case | None, settings: RequestSettings, is_stale: bool, scenario: str
    ) -> None:
        """`case` is the one that was judged, as it is now."""
        plan = row_of(case, settings) if case else None
        is_changed = bool(plan and not is_as_judged(plan, settings))
        is_due = bool(case and plan and is_sent_back(case, plan, clock.now()))
        answer = plan.status if plan and not (is_changed or is_due) else ""
        for status, each in self.buttons.items():
            is_open = status != answer and (not plan or may_become(plan, status))
            each.setEnabled(bool(settings.start) and not is_stale and is_open)
        if is_stale:
            text = "Run it again before you answer."
        elif not plan:
            text = "Not answered yet." if settings.start else "Give it dates to answer it."
        elif is_changed:
            text = Message(
                "Your answer changes {plan}, which is {status} as it stands.",
                plan=plan.id,
                status=STATUS_WORDS[plan.status],
            )
        elif is_due:
            text = Message("{plan} was sent back: it needs a new answer.", plan=plan.id)
        elif scenario:
            text = Message(
                "In this scenario's programme alone, as {plan}: {status}.",
                plan=plan.id,
                status=STATUS_WORDS[plan.status],
            )
        else:
            text = Message(
                "In the programme as {plan}: {status}.",
                plan=plan.id,
                status=STATUS_WORDS[plan.status],
            )
        self.status.setText(text)
