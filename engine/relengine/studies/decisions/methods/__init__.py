"""The methods side by side: each one that suits a case, with its indices and its time."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from relengine.model.columns import identifiers, number
from relengine.model.limited import limited_in
from relengine.model.project import Case
from relengine.problems import InputError, Problem
from relengine.progress import Progress, Stopped
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common.full_model import NEVER
from relengine.studies.common.inputs import common_modes_table, loads_table, switching_data_table
from relengine.studies.common.suitability import load_problems, studied_loads
from relengine.studies.dated import InAYear
from relengine.studies.decisions.methods.presentation import DIFFERENCES, MethodRun, present
from relengine.studies.study import Study, for_a_report
from relengine.words import listed
from relresources.messages import Message

Studies = Mapping[str, Study[Any]]
_FOR_EVERY_METHOD = {"workers": 1, "loading_years": 0, "full_model": NEVER, "max_paths": 0}
"""One core each, so that the times compare, and no work that the table does not show."""
_MORE_FOR_THE_FULL_MODEL = 6


@dataclass(frozen=True, kw_only=True)
class MethodsSettings(InAYear):
    methods: tuple[str, ...] = identifiers(
        "Methods", "The studies' names, joined by commas. Empty means every one that suits."
    )
    out: tuple[str, ...] = common.out_of_service()
    limit_s: float = number(
        "Time for each method",
        "One that is stopped gives what it has by then. The full model has six times as long.",
        5.0, unit="s", above=0,
    )  # fmt: skip
    precision: float = number(
        "Precision", "The relative standard error of EENS at which it stops.",
        0.02, above=0, at_most=1, group=common.SAMPLING,
    )  # fmt: skip
    seed: int = common.seed()


class _Timed(Progress):
    """Stops a method when its time is up. The bar moves with that time."""

    def __init__(self, whole: Progress, done: int, total: int, note: str, limit_s: float) -> None:
        self._whole = whole
        self._done = done
        self._total = total
        self._note = note
        self._limit_s = limit_s
        self._started_s: float | None = None
        self.is_over = False

    def report(self, fraction: float, note: str = "") -> None:
        self._started_s = self._started_s or time.perf_counter()
        used = (time.perf_counter() - self._started_s) / self._limit_s
        self._whole.report((self._done + min(max(fraction, used), 1)) / self._total, self._note)
        if used > 1:
            self.is_over = True
            raise Stopped


def check(case: Case, settings: MethodsSettings) -> Iterator[Problem]:
    if unknown := [name for name in settings.methods if name not in DIFFERENCES]:
        yield Problem(
            Message(
                "{unknown} cannot be compared. The methods are {known}.",
                unknown=listed(unknown),
                known=listed(DIFFERENCES, 20),
            ),
            setting="methods",
        )
    if not (loads := studied_loads(case, settings.out)):
        yield from load_problems(case, loads)


def run(studies: Studies, case: Case, settings: MethodsSettings, progress: Progress) -> Result:
    fullest = ["failure-modes", "composite"]
    if limited_in(settings.dated(case), settings.out):
        fullest.insert(
            0, "sequential"
        )  # It alone follows stores and energy limits through the hours.
    chosen = settings.methods or tuple(DIFFERENCES)
    waiting = list(dict.fromkeys([*fullest, *chosen]))
    runs: list[MethodRun] = []
    full = None
    for done, name in enumerate(waiting):
        may_be_full = full is None and name in fullest
        if may_be_full or name in chosen:
            limit_s = settings.limit_s * (_MORE_FOR_THE_FULL_MODEL if may_be_full else 1)
            timed = _Timed(progress, done, len(waiting), studies[name].title, limit_s)
            runs.append(_attempt(studies[name], case, settings, timed))
            # A method that the user stops may keep its estimate, but this study must stop.
            progress.report((done + 1) / len(waiting))
            if may_be_full and runs[-1].result:
                full = runs[-1]
    if not any(each.result for each in runs):
        raise InputError(Message("No method gave a result. {reason}", reason=runs[0].reason))
    return present(runs, full)


def _attempt(study: Study[Any], case: Case, settings: MethodsSettings, timed: _Timed) -> MethodRun:
    wished = vars(settings) | _FOR_EVERY_METHOD
    own = {column.name: wished[column.name] for column in study.columns if column.name in wished}
    try:
        result = study.execute(case, study.settings_type(**own), timed)
    except InputError as error:
        return MethodRun(study.name, study.title, reason=for_a_report(case, error.problems[0]))
    except Stopped:
        if not timed.is_over:
            raise
        return MethodRun(study.name, study.title, reason="It did not finish in its time.")
    return MethodRun(study.name, study.title, result, timed.is_over)


def study_over(studies: Studies) -> Study[MethodsSettings]:
    """The registry hands over the others, so that this study imports none."""
    compared = [studies[name] for name in DIFFERENCES]
    return Study(
        name="methods",
        title="The methods side by side",
        question="How do the methods compare?",
        method=(
            "Each method runs on the same case with its own default settings, on one core. A sum "
            "over the profiles' period is scaled to a year of 8,760 hours.",
            "The full model is that of the failure modes. Where energy is stored or limited it "
            "is the sequential simulation, and where the failure modes cannot run, the composite "
            "study.",
            "Source: Hamad, Rahef and Hassan recommend comparing the fault tree, the Markov model "
            "and path tracing. The paper on the selection of fault states weighs three more.",
        ),
        settings_type=MethodsSettings,
        main_settings=("methods", "out", "limit_s"),
        when="To see what each method gives for this case, how long it takes, and why they differ.",
        example="iraq-400kv",
        example_settings={"methods": "cut-sets,fault-tree,markov"},
        reads=tuple(dict.fromkeys(table for study in compared for table in study.reads)),
        checks=common.SCHEME,
        looks_ahead=True,  # Each method dates the case itself.
        check=check,
        run=partial(run, studies),
        inputs=lambda case: (
            switching_data_table(case),
            common_modes_table(case),
            loads_table(case),
        ),
    )
