"""What a report is made from."""

from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

from relengine import Project, Result, __version__
from relengine.model.archive import Template
from relengine.model.details import Details, details_of
from relengine.results.comparison import compared
from relengine.results.result import ResultTable
from relgui.language import current, speaking, translated
from relgui.language.own_words import OwnWords
from relresources.messages import Message, joined

STALE_MARK = "Out of date: the project, the settings or the method changed since this run."
STALE_STAMP = "OUT OF DATE"


@dataclass(frozen=True)
class Report:
    result: Result
    project: Project
    """As it was when the study ran, so that the diagram and the figures agree."""
    name: str
    """Stands in for a project with no title."""
    is_stale: bool = False
    made: datetime = field(default_factory=datetime.now)
    run_name: str = ""
    template: Template = field(default_factory=Template)
    more: tuple["Report", ...] = ()
    """The further runs that it tells of."""
    language: str = field(default_factory=current)

    @cached_property
    def chapters(self) -> tuple["Report", ...]:
        """One for each run. A comparison goes first, for it is the answer."""
        runs = (replace(self, more=()), *self.more)
        if not (self.template.comparison and self.more):
            return runs
        a, b = runs[:2]
        result = compared(a.result, b.result, a.heading, b.heading)
        return Report(result, Project(), self.name, a.is_stale or b.is_stale), *runs

    def in_its_language(self) -> AbstractContextManager[None]:
        words = [self.title, self.number, *map(str, vars(self.template).values())]
        for run in (self, *self.more):
            result = run.result
            words += [run.run_name, *result.names.values(), *result.loads, *result.elements]
        own = [OwnWords(run.project, *words) for run in (self, *self.more)]
        return speaking(self.language, lambda text: any(is_own(text) for is_own in own))

    @property
    def is_as_usual(self) -> bool:
        """A second run, or a choice of sections, makes a form a report like any other."""
        template = self.template
        sections = template.contents, template.diagrams, template.charts, template.tables
        has_all = all((*sections, template.method, template.inputs, template.signatures))
        return has_all and not (self.more or template.left_out)

    @property
    def has_stale_run(self) -> bool:
        return any(run.is_stale for run in (self, *self.more))

    @property
    def details(self) -> Details:
        return details_of(self.project.case)

    @property
    def currency(self) -> str:
        """Empty where no run gives an interruption cost."""
        costs = (run.result.system.get("interruption_cost") for run in (self, *self.more))
        has_cost = any(cost and cost.value is not None for cost in costs)
        return self.details.currency if has_cost else ""

    @property
    def title(self) -> str:
        return self._filled(self.template.title) or self.details.title or self.name

    @property
    def organisation(self) -> str:
        return self.template.organisation or self.details.organisation

    @property
    def number(self) -> str:
        return self._filled(self.template.number)

    @property
    def signers(self) -> dict[str, str]:
        template = self.template
        return {
            "Prepared by": template.prepared_by,
            "Checked by": template.checked_by,
            "Approved by": template.approved_by,
        }

    @property
    def provenance(self) -> str:
        """With several runs, each one's fingerprint is under its heading."""
        made = Message(
            "relgui {version} · {made:%Y-%m-%d %H:%M}", version=__version__, made=self.made
        )
        return (
            made
            if self.more
            else Message(
                "{made} · run {fingerprint}", made=made, fingerprint=self.result.fingerprint
            )
        )

    @property
    def heading(self) -> str:
        return self.run_name or self.study_heading

    @property
    def study_heading(self) -> str:
        return joined([self.result.title, self.result.topic], ", ")

    @property
    def file_name(self) -> str:
        what = self.template.name or ("report" if self.more else self.result.study)
        return joined([self.name, what, self.result.topic])

    def _filled(self, text: str) -> str:
        period = next(filter(None, (run.result.subject for run in (self, *self.more))), "")
        return (
            text.replace("{period}", translated(period))
            .replace("{date}", f"{self.made:%Y-%m-%d}")
            .strip()
        )


def table_key(result: Result, table: ResultTable) -> str:
    """As a template's `left_out` names it."""
    return f"{result.study}:{table.key}"
