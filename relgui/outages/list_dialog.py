"""A list of requests, shown as it will be imported. What is in doubt is asked about first."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from relengine import Progress
from relengine.formats.by_suffix import read_sheets
from relengine.model.project import Case
from relengine.operations.matching.candidates import element_labels
from relengine.operations.request_import import RequestImport, preview_requests
from relengine.results.result import ResultTable
from relengine.sheets.logs.recipe import Recipe
from relgui.help.opening import Dialog
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.widgets.answers import AnswerButtons
from relgui.widgets.basics import STRETCH, button, column, label, row, styled
from relgui.widgets.chooser import Chooser
from relgui.widgets.result_table import ResultTableView
from relgui.widgets.wording import error_line
from relresources.messages import Message


def _preview(
    _: Progress, case: Case, path: Path, recipe: Recipe, retired: set[str]
) -> RequestImport:
    return preview_requests(case, path.stem, read_sheets(path), recipe, retired)


class RequestListDialog(Dialog):
    def __init__(
        self, parent: QWidget, jobs: Jobs, case: Case, path: Path, retired: set[str]
    ) -> None:
        title = Message("Import requests from {name}", name=path.name)
        super().__init__(parent, title, "guides/outage-request.md#a-list-of-requests")
        self._case = case
        self._path = path
        self._retired = retired
        self._slot = JobSlot(jobs)
        self._recipe = Recipe()
        self.found = RequestImport()
        self.resize(980, 460)
        self.text = label("", wrap=True)
        self.answers = AnswerButtons()
        self.elements = styled(Chooser(), "", "Another element")
        self.elements.addItem("Another element")
        for key, words in element_labels(case).items():
            self.elements.addItem(words, key)
        self.table = ResultTableView()
        self.take = button("Import", self.accept, "primary")
        self.take.setDefault(True)
        self.again = button("Forget my answers", self._start_again)
        buttons = row(self.again, STRETCH, self.take, button("Cancel", self.reject))
        self.setLayout(
            column(self.text, self.answers, self.elements, self.table, buttons, margin=14)
        )
        self.answers.chosen.connect(self._answer)
        self.elements.activated.connect(self._name_element)
        self.finished.connect(self._slot.drop)
        self._start_again()

    @property
    def is_settled(self) -> bool:
        return not self._slot.is_busy

    def _start_again(self) -> None:
        self._recipe = Recipe()
        self._answer({})

    def _name_element(self) -> None:
        if key := self.elements.currentData():
            self._answer({"names": {self.found.unknown_name: key}})

    def _answer(self, answer: Mapping[str, Any]) -> None:
        self._recipe = self._recipe.answering(answer)
        self._show(RequestImport(summary=Message("Reading {what}…", what=self._path.name)))
        self._slot.start(
            _preview, (self._case, self._path, self._recipe, self._retired), self._take
        )

    def _take(self, job: Job) -> None:
        self._show(RequestImport(summary=error_line(job.error)) if job.error else job.value)

    def _show(self, found: RequestImport) -> None:
        self.found = found
        self.text.setText(found.question.text if found.question else found.summary)
        self.answers.offer(found.question.options if found.question else ())
        self.elements.setCurrentIndex(0)
        self.elements.setVisible(bool(found.unknown_name))
        self.table.show_table(found.table or ResultTable("", "", (), ()))
        self.take.setEnabled(bool(found.plans))
        self.again.setVisible(self._recipe != Recipe())
