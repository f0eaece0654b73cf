"""The list of what is wrong with the project. It follows every edit."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from relengine import Problem, Project
from relengine.model.checks import check_project
from relengine.model.records import Outage
from relengine.model.scenarios.applying import scenario_problems
from relengine.studies.study import Study
from relengine.words import counted
from relgui import theme
from relgui.document.document import Document
from relgui.language import translated
from relgui.runs.latest import Latest
from relgui.shell.studies.runs import StudyRuns
from relgui.widgets.basics import button, column, label, row, styled, tooltip
from relgui.widgets.wording import in_words
from relresources.messages import Message, joined

_MOST_LISTED = 500
_MOST_LINES = 3


class ProblemsPanel(QWidget):
    found = Signal(list)
    chosen = Signal(Problem)
    example_wanted = Signal(str, str)
    """With the example and its study."""

    def __init__(self, document: Document, runs: StudyRuns) -> None:
        super().__init__()
        self._document = document
        self._runs = runs
        self.problems: list[Problem] = []
        self._of_the_file: list[Problem] = []
        self._of_approvals: list[Problem] = []
        self._found: list[Problem] = []
        self.latest = Latest(self)
        self.latest.ready.connect(self._take)
        self.title = label("", "heading")
        self.example = button("Open an example for this study", self._want_example)
        self.example.hide()
        self.list = styled(QListWidget(), "plain", "Problems")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for signal in (self.list.itemClicked, self.list.itemActivated):
            signal.connect(lambda item: self.chosen.emit(self.problems[self.list.row(item)]))
        heading = row(self.title, self.example, margin=4)
        heading.setStretch(0, 1)
        self.setLayout(column(heading, self.list, spacing=0))
        self._case: object = None
        self._chosen: object = None
        for signal in (document.changed, runs.changed):
            signal.connect(self._check)
        self._show([])

    def note_file_warnings(self, warnings: list[Problem]) -> None:
        self._of_the_file = warnings
        self.check_again()

    def note_approvals(self, warnings: list[Problem]) -> None:
        self._of_approvals = warnings
        self._show(self._found)

    def check_again(self) -> None:
        self._case = None
        self._check()

    def _check(self) -> None:
        project = self._document.project
        study = self._runs.study
        settings = self._runs.settings_of(study)
        if project.case is not self._case or settings != self._chosen:
            self._case = project.case
            self._chosen = settings
            self.latest.request(
                partial(_problems_for, self._document.base, project, study, settings)
            )

    def _take(self, found: tuple[list[Problem], bool]) -> None:
        problems, suits = found
        self.example.setVisible(not suits and self._document.name != self._runs.study.example)
        self._show(problems)

    def _want_example(self) -> None:
        self.example_wanted.emit(self._runs.study.example, self._runs.study.name)

    def _show(self, problems: list[Problem]) -> None:
        self._found = problems
        self.problems = [*self._of_approvals, *problems, *self._of_the_file]
        errors = sum(problem.is_error for problem in problems)
        tally = joined(
            [counted(errors, "error"), counted(len(self.problems) - errors, "warning")], ", "
        )
        self.title.setText(
            Message("Problems: {tally}. Click one to go there.", tally=tally)
            if self.problems
            else "No problems"
        )
        self.list.clear()
        colours = theme.current()
        icons = {
            True: theme.icon("error", colours.error),
            False: theme.icon("warning", colours.series[1]),
        }
        for problem in self.problems[:_MOST_LISTED]:
            item = QListWidgetItem(
                icons[problem.is_error], translated(in_words(problem)), self.list
            )
            item.setToolTip(tooltip(in_words(problem)))
        self.list.setFixedHeight(
            min(len(self.problems), _MOST_LINES) * max(self.list.sizeHintForRow(0), 0)
        )
        self.found.emit(problems)


def _problems_for(
    base: Project, project: Project, study: Study[Any], settings: object
) -> tuple[list[Problem], bool]:
    """With what the chosen study would refuse before its run; and whether the case suits it."""
    general = check_project(project)
    case = (base if study.reads_scenarios else project).case
    is_blank = not (case[Outage] or any(case.elements()))
    if is_blank or any(problem.is_error for problem in general):
        own = []
    else:
        own = study.refusals(case, settings)
    suits = not own or study.suits(case, settings)
    own = list(dict.fromkeys([*own, *scenario_problems(base.case)]))
    cells = {(problem.table, problem.row, problem.column) for problem in own if problem.table}
    return [*own, *(p for p in general if (p.table, p.row, p.column) not in cells)], suits
