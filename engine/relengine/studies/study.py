"""The one shape of study, and the one way to run it."""

import hashlib
import importlib
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from relengine.model.checks import data_problems, referred_ids
from relengine.model.columns import Cell, Column, cell_text, columns_of
from relengine.model.details import details_of
from relengine.model.project import Case
from relengine.model.scenario_tables import CaseDifference
from relengine.model.schema import Row
from relengine.model.text import Raw
from relengine.operations.rates import rate_warnings, with_history_rates
from relengine.parallel.address import shareable
from relengine.problems import InputError, Problem, refuse_errors
from relengine.progress import SILENT, Progress, checkpoint, with_checkpoints
from relengine.results.frames import Frame
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, Result, ResultTable, TableColumn, Value, table_of
from relengine.studies.dated import DATE, AtADate
from relengine.studies.method_text import DescribedRun, Paragraph, paragraphs
from relengine.studies.units import with_units
from relengine.words import isolated, listed, suggestion
from relresources.messages import Message, joined

S = TypeVar("S")


@dataclass(frozen=True, kw_only=True)
class Study(Generic[S]):
    name: str
    title: str
    question: str
    """What it answers. The window offers studies under their questions."""
    method: tuple[Paragraph, ...]
    """For the report: the model, its assumptions and its source."""
    revision: int = 2
    """Raise it when the figures change, which puts saved runs out of date. 1 is the first
    release's."""
    settings_type: type[S]
    """A frozen dataclass of columns, from which come the form, `--set` and the docs."""
    main_settings: tuple[str, ...] = ()
    """The few that the form shows before it is unfolded. With none named, it shows all."""
    when: str = ""
    """One line on when to use it."""
    example: str = "kafr-el-sheikh"
    """The shipped example that shows it. It is offered when the user's case does not suit."""
    example_settings: Mapping[str, str] = field(default_factory=dict)
    """What it needs on that example, as `--set` takes it."""
    reads: tuple[type[Row], ...]
    check: Callable[[Case, S], Iterable[Problem]]
    """What the case lacks for this study."""
    run: Callable[[Case, S, Progress], Result]
    inputs: Callable[[Case], tuple[ResultTable, ...]]
    """The data behind the figures, for the report."""
    libraries: tuple[str, ...] = ()
    """Slow to load, so modules only `import scipy`. These are loaded before the clock starts."""
    is_of_scheme: bool = True
    """Whether the diagram belongs in its report, and its wiring matters."""
    uses_rates: bool = True
    """Whether it is given the rates from the outage history, in place of the entered ones."""
    looks_ahead: bool = False
    """It studies later years too, so `run` is given the case undated, and dates it itself."""
    checks: tuple[type[Row], ...] = ()
    """The tables whose faults stop it, if they are fewer than it reads."""
    narrow: Callable[[Case, S], Case] = lambda case, settings: case
    """Leaves out what it does not use of the tables that it reads, so that less makes it stale."""
    offers: Callable[[Case], Mapping[str, Sequence[str]]] = lambda case: {}
    """For some settings, the values that suit this case. The first means the same as empty."""
    play: Callable[[Case, S, Mapping[str, Value]], Iterable[Frame]] = lambda case, settings, row: ()
    """The steps of a row of one of its tables that `plays`."""

    @property
    def columns(self) -> tuple[Column, ...]:
        return tuple(sorted(columns_of(self.settings_type), key=lambda c: c.group == DATE))

    @property
    def reads_scenarios(self) -> bool:
        """Such a study is always given the case itself."""
        return CaseDifference in self.reads

    def settings(self, given: Mapping[str, Raw | tuple[str, ...]]) -> S:
        """Settings from what the user typed; the rest keep their defaults."""
        columns = {column.name: column for column in self.columns}
        values: dict[str, Any] = {}
        for name, raw in given.items():
            if name not in columns:
                hint = suggestion(name, columns) or Message(
                    " It has {columns}.", columns=listed(columns, 20)
                )
                raise InputError(
                    Message(
                        "The study {study} has no setting '{setting}'.{hint}",
                        study=self.name,
                        setting=name,
                        hint=hint,
                    )
                )
            try:
                values[name] = columns[name].parse(raw)
            except ValueError as error:
                raise InputError(
                    Problem(str(error), setting=name, setting_label=columns[name].label)
                ) from None
        return self.settings_type(**values)

    def settings_of(self, result: Result) -> S:
        """Those that it ran with. One that it lacks, or that is no longer taken, is default."""
        values: dict[str, Any] = {}
        for column in (column for column in self.columns if column.name in result.settings):
            value = result.settings[column.name]
            if not column.choices or value in column.choices:
                values[column.name] = value
        return self.settings_type(**values)

    def values(self, settings: S) -> dict[str, Cell]:
        return {column.name: getattr(settings, column.name) for column in self.columns}

    def _rated(self, case: Case) -> Case:
        """One that reads scenarios does this for each itself."""
        return with_history_rates(case) if self.uses_rates and not self.reads_scenarios else case

    def studied(self, case: Case, settings: S) -> Case:
        """The case as it is checked: with the history's rates, and at the study's date."""
        case = self._rated(case)
        return settings.dated(case) if isinstance(settings, AtADate) else case

    def _used(self, case: Case, settings: S) -> Case:
        case = self.studied(case, settings)
        case = settings.loaded(case) if isinstance(settings, AtADate) else case
        return self.narrow(case, settings)

    def given(self, case: Case, settings: S) -> Case:
        """The case as `run` and `play` are given it."""
        return self._rated(case) if self.looks_ahead else self._used(case, settings)

    def frames(self, case: Case, settings: S, row: Mapping[str, Value]) -> Iterable[Frame]:
        return self.play(self.given(case, settings), settings, row)

    def fingerprint(self, case: Case, settings: S) -> str:
        """Changes exactly when the settings, or a table as the study is given it, change."""
        return self._fingerprint(case, settings, self.values(settings))

    def is_current(self, result: Result, case: Case, settings: S) -> bool:
        """Whether a run now would give this result again.

        A run keeps its study's revision, and the names of its settings. So one from an earlier
        release is current while that revision stands, and the newer settings have their defaults.
        """
        values = self.values(settings)
        defaults = self.values(self.settings_type())
        if result.revision != self.revision or result.settings.keys() - values.keys():
            return False
        if any(values[name] != defaults[name] for name in values.keys() - result.settings.keys()):
            return False
        return self._fingerprint(case, settings, result.settings) == result.fingerprint

    def _fingerprint(
        self, case: Case, settings: S, names: Iterable[str], used: Case | None = None
    ) -> str:
        values = self.values(shareable(settings))
        texts = {name: cell_text(values[name]) for name in names}
        digest = hashlib.sha256(repr((self.name, texts)).encode())
        if any(fault.is_error for fault in case.faults):
            digest.update(b"faulty")
        case = with_history_rates(case) if self.uses_rates else case
        if used is None or self.reads_scenarios:
            used = self._used(case, settings)
        for row_type in self.reads:
            digest.update(used[row_type].digest)
            if self.looks_ahead:
                digest.update(case[row_type].digest)
        return digest.hexdigest()[:16]

    def problems(self, case: Case, settings: S) -> list[Problem]:
        """An error among these stops the run."""
        case = self.studied(case, settings)
        read = {row_type.spec.name for row_type in (self.checks or self.reads)}
        own = [*case.faults, *self._unknown_ids(case, settings), *self.check(case, settings)]
        refused = {(p.table, p.row, p.column) for p in own if p.is_error}
        general = (p for p in data_problems(case, self.is_of_scheme) if p.table in read)
        return [
            *(p for p in general if p.is_error or (p.table, p.row, p.column) not in refused),
            *self._labelled(own),
            *(Problem(text, "warning") for text in rate_warnings(case) if case.has_history_rates),
        ]

    def refusals(self, case: Case, settings: S) -> list[Problem]:
        """What would stop the run, to be shown while the case is edited."""
        return [problem for problem in self.problems(case, settings) if problem.is_error]

    def suits(self, case: Case, settings: S) -> bool:
        """Whether the case has what this study needs, whatever else may be wrong with it."""
        return not any(p.is_error for p in self.check(self.studied(case, settings), settings))

    def execute(self, case: Case, settings: S, progress: Progress = SILENT) -> Result:
        with with_checkpoints(progress) as progress:
            try:
                return self._executed(case, settings, progress)
            except InputError as error:
                raise InputError(*self._labelled(error.problems)) from None

    def _executed(self, case: Case, settings: S, progress: Progress) -> Result:
        case = self._rated(case)
        problems = self.problems(case, settings)
        checkpoint()
        refuse_errors(problems)
        for name in self.libraries:
            importlib.import_module(name)
        given = self.given(case, settings)
        shared = shareable(settings)
        used = self._used(case, shared) if self.looks_ahead else given
        # Before the run, so that little is left to do after its last report.
        fingerprint = self._fingerprint(case, shared, self.values(shared), used)
        checkpoint()
        started = time.perf_counter()
        # It sees only what it declared, so its fingerprint cannot miss an input.
        declared = Case(given[row_type] for row_type in self.reads)
        declared.has_history_rates = given.has_history_rates  # For the studies that it runs.
        result = self.run(declared, settings, progress)
        seconds = time.perf_counter() - started
        settings = shared
        return replace(
            with_units(result, details_of(declared).currency),
            seconds=seconds,
            study=self.name,
            scenario=case.scenario,
            title=self.title,
            method=paragraphs(self.method, DescribedRun(used, settings, result)),
            revision=self.revision,
            is_of_scheme=self.is_of_scheme,
            settings=self.values(settings),
            names={element.id: element.name for element in case.elements() if element.name},
            inputs=(self._settings_table(settings), *self.inputs(used)),
            fingerprint=fingerprint,
            warnings=(*(for_a_report(case, problem) for problem in problems), *result.warnings),
        )

    def _unknown_ids(self, case: Case, settings: S) -> Iterable[Problem]:
        for column in (column for column in self.columns if column.refers_to):
            for wanted in referred_ids(getattr(settings, column.name)):
                element = case.find(wanted)
                if element is None or column.refers_to not in ("elements", element.spec.name):
                    among = Message("among the {refers_to}", refers_to=column.refers_to)
                    message = Message("There is no '{wanted}' {place}.", wanted=wanted, place=among)
                    yield Problem(message, setting=column.name)

    def _labelled(self, problems: Iterable[Problem]) -> list[Problem]:
        """Those of a study that this one runs have their labels already."""
        labels = {column.name: column.label for column in self.columns}
        return [
            replace(p, setting_label=p.setting_label or labels.get(p.setting, "")) for p in problems
        ]

    def _settings_table(self, settings: S) -> ResultTable:
        values = self.values(settings)
        texts = {name: cell_text(value) for name, value in values.items()}
        texts |= {name: "yes" if v else "no" for name, v in values.items() if isinstance(v, bool)}
        for name in (c.name for c in self.columns if c.choices and texts[c.name] in COMMON_INDICES):
            texts[name] = COMMON_INDICES[texts[name]].label

        def label(c: Column) -> str:
            return joined([c.group, c.label], " · ")

        def value(c: Column) -> str:
            text = texts[c.name]
            return joined([text, c.unit]) if text else "–"

        columns: list[TableColumn[Column]] = [
            (Field("setting", "Setting", holds="text"), label),
            (Field("value", "Value", holds="text"), value),
            (Field("meaning", "Meaning", holds="text"), lambda c: c.help),
        ]
        return table_of("settings", "Settings", self.columns, columns)


def for_a_report(case: Case, problem: Problem) -> str:
    """A report's reader knows an element by its name, and not by its row."""
    element = None if problem.file else case.find(problem.element)
    if element is None or element.spec.name != problem.table:
        return problem.with_label
    column = problem.column and element.spec.column(problem.column).label
    place = joined([isolated(element.title), column], ", ")
    return joined([place, problem.message], ": ")
