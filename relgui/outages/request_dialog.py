"""What is to be out, and when."""

from dataclasses import replace
from datetime import datetime

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from relengine import InputError
from relengine.model.columns import cell_text
from relengine.model.project import Case
from relengine.studies.common.outlook.timeline import HOUR
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.checks import request_problems
from relengine.studies.decisions.outage_request.plans import approved_alongside
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.words import listed, suggestion
from relgui.help.opening import Dialog
from relgui.language import translated
from relgui.outages.moment_field import MomentField
from relgui.widgets.basics import STRETCH, button, column, label, row
from relresources.messages import Message


class RequestDialog(Dialog):
    """`settings` is the request as it stands, whenever Assess can be pressed."""

    def __init__(self, parent: QWidget, case: Case, settings: RequestSettings) -> None:
        title = (
            Message("Change the request {request}", request=settings.request)
            if settings.request
            else "Request an outage"
        )
        super().__init__(parent, title, "guides/outage-request.md")
        assert settings.start and settings.end
        self._case = case
        self.settings = settings
        self.setMinimumWidth(460)
        self.elements = QLineEdit(
            ", ".join(settings.out), placeholderText=translated("Ids, joined by commas")
        )
        self.start = MomentField(settings.start)
        self.end = MomentField(settings.end)
        self.recall = QLineEdit(
            cell_text(settings.recall_h),
            placeholderText=translated("Empty if it cannot be recalled"),
        )
        self.names, self.length = (label("", "muted", wrap=True) for _ in range(2))
        self.error = label("", "error", wrap=True)
        self.assess = button("Assess", self.accept, "primary")
        self.assess.setDefault(True)
        form = QFormLayout()
        form.addRow(translated("&Elements"), self.elements)
        form.addRow("", self.names)
        form.addRow(translated("&Start"), self.start)
        form.addRow(translated("E&nd"), self.end)
        form.addRow(translated("&Recall time (h)"), self.recall)
        form.addRow("", self.length)
        buttons = row(STRETCH, self.assess, button("Cancel", self.reject))
        self.error.setMinimumHeight(2 * self.error.fontMetrics().lineSpacing())
        self.setLayout(column(form, self.error, STRETCH, buttons, margin=14))
        self._last_start = self.start.moment
        self.start.textChanged.connect(self._move_end)
        for signal in (
            self.elements.textChanged,
            self.recall.textChanged,
            self.end.textChanged,
        ):
            signal.connect(self._check)
        self._check()
        (self.start if settings.out else self.elements).setFocus()
        self.start.selectAll()

    def _move_end(self) -> None:
        """The work keeps its length."""
        moved = self.start.moment - self._last_start
        self._last_start = self.start.moment
        self.end.setText(cell_text(self.end.moment + moved))
        self._check()

    def _check(self) -> None:
        start = self.start.moment
        end = self.end.moment
        case = self._case
        if fault := self.start.fault or self.end.fault:
            self._object(fault)
            return
        try:
            typed = STUDY.settings({"out": self.elements.text(), "recall_h": self.recall.text()})
        except InputError as error:
            self._object(error.problems[0].message)
            return
        self.settings = replace(
            self.settings, out=typed.out, recall_h=typed.recall_h, start=start, end=end
        )
        self.names.setText(listed(e.name or e.id for e in filter(None, map(case.find, typed.out))))
        others = listed(plan.id for plan in approved_alongside(case, self.settings))
        length = Message(
            "From {day_name} to {day_name2}: {end:,.5g} h.",
            day_name=_day_name(start),
            day_name2=_day_name(end),
            end=(end - start) / HOUR,
        )
        if start.date() == end.date():
            length = Message(
                "On {day_name}: {end:,.5g} h.", day_name=_day_name(start), end=(end - start) / HOUR
            )
        self.length.setText(
            Message("{length} It overlaps {others}.", length=length, others=others)
            if others
            else length
        )
        self.length.setVisible(start < end)
        if unknown := next((name for name in typed.out if not case.find(name)), ""):
            hint = suggestion(unknown, (element.id for element in case.elements()))
            self._object(
                Message("There is no element '{unknown}'.{hint}", unknown=unknown, hint=hint)
            )
        else:
            errors = (p.message for p in request_problems(case, self.settings) if p.is_error)
            self._object(next(errors, ""))

    def _object(self, message: str) -> None:
        """The setting's key, which leads a message, is for the command line."""
        message = translated(message)
        message = message.partition(": ")[2] if message.startswith("Setting") else message
        self.error.setText(message[:1].upper() + message[1:])
        self.assess.setEnabled(not message)


def _day_name(moment: datetime) -> str:
    return QLocale().dayName(moment.isoweekday())
