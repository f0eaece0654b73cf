"""What is to be out, when, for whom and for what work."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QWidget

from relengine import InputError
from relengine.model.columns import cell_text
from relengine.model.project import Project
from relengine.model.records import APPROVED, REFUSED, PlannedOutage
from relengine.operations.names import suggested_ids
from relengine.operations.programme import with_request
from relengine.studies.common.verdicts import RequestLimits
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.checks import request_problems
from relengine.studies.decisions.outage_request.plans import approved_alongside, settings_for
from relengine.words import counted, listed, suggestion
from relgui.document.document import Document
from relgui.help.opening import Dialog
from relgui.language import translated
from relgui.outages.moment_field import MomentField
from relgui.widgets.basics import STRETCH, button, column, label, row
from relresources.messages import Message, capitalised, joined

_HOUR = timedelta(hours=1)


class RequestDialog(Dialog):
    """`keep` stores a request, and gives it back with its id. Accepted to assess `plan`."""

    def __init__(
        self,
        parent: QWidget,
        document: Document,
        plan: PlannedOutage,
        keep: Callable[[PlannedOutage], PlannedOutage | None],
        is_one_of_many: bool = False,
    ) -> None:
        title = (
            Message("Change the request {request}", request=plan.id)
            if plan.id
            else "Request an outage"
        )
        super().__init__(parent, title, "guides/outage-request.md")
        assert plan.start and plan.end
        self._document = document
        self._keep = keep
        self._first = self.plan = plan
        self.setMinimumWidth(480)
        self.elements = QLineEdit(
            ", ".join(plan.elements), placeholderText=translated("Ids, joined by commas")
        )
        self.start = MomentField(plan.start)
        self.end = MomentField(plan.end)
        self.daily = QCheckBox(translated("&Daily: out only between these two clock times"))
        self.daily.setChecked(plan.daily)
        self.recall = QLineEdit(
            cell_text(plan.recall_h), placeholderText=translated("Empty if it cannot be recalled")
        )
        self.work = QLineEdit(plan.work)
        self.applicant = QLineEdit(plan.applicant)
        self.names, self.length, self.kept = (label("", "muted", wrap=True) for _ in range(3))
        self.error = label("", "error", wrap=True)
        self.assess = button("Assess", self._assess, "" if is_one_of_many else "primary")
        self.another = button("Save and add another", self._go_on, "primary")
        self.save = button("Save", self._save)
        self.cancel = button("Cancel", self.reject)
        form = QFormLayout()
        form.addRow(translated("&Elements"), self.elements)
        form.addRow("", self.names)
        form.addRow(translated("&Start"), self.start)
        form.addRow(translated("E&nd"), self.end)
        form.addRow("", self.daily)
        form.addRow("", self.length)
        form.addRow(translated("&Recall time (h)"), self.recall)
        form.addRow(translated("&Work"), self.work)
        form.addRow(translated("&Applicant"), self.applicant)
        buttons = row(STRETCH, self.another, self.assess, self.save, self.cancel)
        self.error.setMinimumHeight(2 * self.error.fontMetrics().lineSpacing())
        self.setLayout(column(form, self.kept, self.error, STRETCH, buttons, margin=14))
        self.another.setVisible(is_one_of_many)
        (self.another if is_one_of_many else self.assess).setDefault(True)
        self._last_start = self.start.moment
        self.start.textChanged.connect(self._move_end)
        self.daily.toggled.connect(self._check)
        for field in (self.elements, self.end, self.recall, self.work, self.applicant):
            field.textChanged.connect(self._check)
        self._check()
        (self.start if plan.elements else self.elements).setFocus()
        self.start.selectAll()

    def _assess(self) -> None:
        if kept := self._keep(self.plan):
            self.plan = kept
            self.accept()

    def _save(self) -> None:
        if self._keep(self.plan):
            self.reject()

    def _go_on(self) -> None:
        """The next is often of the same applicant, and of the same hours."""
        if kept := self._keep(self.plan):
            for field in (self.elements, self.recall, self.work):
                field.clear()
            self.daily.setChecked(False)
            self.error.clear()
            self.kept.setText(Message("{plan} is saved.", plan=kept.id))
            self.cancel.setText("Close")
            self.elements.setFocus()

    def _move_end(self) -> None:
        """The work keeps its length."""
        moved = self.start.moment - self._last_start
        self._last_start = self.start.moment
        self.end.setText(cell_text(self.end.moment + moved))
        self._check()

    def _check(self) -> None:
        project = self._document.project
        try:
            self.plan = self._typed(project)
            self._describe(project)
            self._refuse_faults(project)
        except InputError as error:
            self._object(capitalised(error.problems[0].message))
        else:
            self._object("")

    def _typed(self, project: Project) -> PlannedOutage:
        if fault := self.start.fault or self.end.fault:
            raise InputError(fault)
        typed = STUDY.settings({"out": self.elements.text(), "recall_h": self.recall.text()})
        alike = suggested_ids(project.case, typed.out)
        return replace(
            self._first,
            elements=tuple(dict.fromkeys(alike.get(name, name) for name in typed.out)),
            start=self.start.moment,
            end=self.end.moment,
            daily=self.daily.isChecked(),
            recall_h=typed.recall_h,
            work=self.work.text().strip(),
            applicant=self.applicant.text().strip(),
        )

    def _describe(self, project: Project) -> None:
        plan = self.plan
        self.names.setText(listed(e.title for e in map(project.case.find, plan.elements) if e))
        settings = settings_for(plan, RequestLimits())
        spells = settings.spells
        self.length.setVisible(bool(spells))
        if not spells:
            return
        hours = sum((spell.end - spell.start) / _HOUR for spell in spells)
        first = _day_name(spells[0].start)
        length = Message("On {first}: {hours:,.5g} h.", first=first, hours=hours)
        if spells[0].start.date() != spells[-1].end.date():
            last = _day_name(spells[-1].end)
            length = Message(
                "From {first} to {last}: {hours:,.5g} h.", first=first, last=last, hours=hours
            )
        sentences = [length]
        if len(spells) > 1:
            sentences.append(Message("It goes out on {days}.", days=counted(len(spells), "day")))
        if others := listed(each.id for each in approved_alongside(project.case, settings)):
            sentences.append(Message("It overlaps {others}.", others=others))
        if self._first.status in (APPROVED, REFUSED) and plan.terms != self._first.terms:
            sentences.append("It will need a new answer.")
        self.length.setText(joined(sentences))

    def _refuse_faults(self, project: Project) -> None:
        case = project.case
        if unknown := next((name for name in self.plan.elements if not case.find(name)), ""):
            hint = suggestion(unknown, (element.id for element in case.elements()))
            raise InputError(
                Message("There is no element '{unknown}'.{hint}", unknown=unknown, hint=hint)
            )
        for problem in request_problems(case, settings_for(self.plan, RequestLimits())):
            if problem.is_error:
                raise InputError(problem)
        with_request(project, self.plan)

    def _object(self, message: str) -> None:
        self.error.setText(message)
        for each in (self.assess, self.another, self.save):
            each.setEnabled(not message)


def _day_name(moment: datetime) -> str:
    return QLocale().dayName(moment.isoweekday())
