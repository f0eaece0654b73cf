"""The ways into the composer: from the run on show, from a comparison, and from a template."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from relengine import InputError
from relengine.archive.templates import WantedRun, wanted_runs
from relengine.model.archive import Template
from relgui.document.document import Document
from relgui.language import translated
from relgui.reports.report import Report
from relgui.runs import tasks
from relgui.runs.waiting import Waiter
from relgui.shell.reporting.composer import Composer
from relgui.shell.studies.comparison import RunComparison
from relgui.shell.studies.runs import Run, StudyRuns, with_own_cluster
from relgui.widgets.dialogs import run_dialog, show_failure
from relgui.widgets.form import finish_typing
from relgui.widgets.menus import add_verbatim
from relresources.messages import Message


class Composing:
    def __init__(
        self,
        window: QWidget,
        document: Document,
        runs: StudyRuns,
        waiter: Waiter,
        put_out: Callable[[str, Report], None],
    ) -> None:
        self._window = window
        self._document = document
        self._runs = runs
        self._waiter = waiter
        self._put_out = put_out
        self._last = Template()
        """Closing the composer loses nothing that was typed."""
        document.replaced.connect(self._forget)

    def compose(self) -> None:
        self._open(self._last, list(filter(None, [self._runs.shown])))

    def compare(self) -> None:
        dialog = RunComparison(self._window, self._runs)
        if run_dialog(dialog):
            self._open(replace(self._last, comparison=True), list(dict.fromkeys(dialog.pair)))

    def list_templates(self, menu: QMenu) -> None:
        menu.clear()
        for template in self._document.archive[Template]:
            add_verbatim(menu, template.name, partial(self._follow, template))
        if menu.isEmpty():
            menu.addAction(translated("None yet: save one in the composer")).setEnabled(False)

    def _forget(self) -> None:
        self._last = Template()

    def _follow(self, template: Template) -> None:
        finish_typing()
        try:
            wanted = wanted_runs(template)
        except InputError as error:
            show_failure(self._window, "The template's runs cannot be made.", error)
            wanted = []
        self._gather(template, wanted, [])

    def _gather(self, template: Template, wanted: list[WantedRun], found: list[Run]) -> None:
        """On today's data. A study runs only if no run has that data and those settings."""
        if not wanted:
            self._open(template, found)
            return
        study, settings, scenario = wanted[0]
        if (project := self._document.view_of(scenario)) is None:
            gone = Message("There is no longer a scenario named {scenario}.", scenario=scenario)
            show_failure(self._window, "One of the template's runs is left out.", gone)
            self._gather(template, wanted[1:], found)
            return
        opening = self._document.opening

        def go_on(run: Run) -> None:
            self._runs.show(run)
            self._gather(template, wanted[1:], [*found, run])

        def take(outcome: Any) -> None:
            if self._document.opening == opening:
                go_on(self._runs.take(project, *outcome))

        alike = (
            run
            for run in self._runs.runs
            if (run.result.study, run.result.scenario) == (study.name, scenario)
            and study.is_current(run.result, project.case, settings)
        )
        if run := next(alike, None):
            go_on(run)
        else:
            arguments = study.name, project.case, with_own_cluster(settings)
            self._waiter.compute(study.title, tasks.run_to_keep, *arguments, then=take)

    def _open(self, template: Template, chosen: list[Run]) -> None:
        jobs = self._waiter.jobs
        dialog = Composer(self._window, self._document, self._runs, jobs, template, chosen)
        dialog.wanted.connect(self._put_out)
        run_dialog(dialog)
        self._last = dialog.template
