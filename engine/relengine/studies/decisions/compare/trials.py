"""Running the chosen study on a variant, at a load, on the seeds that all the variants share."""

import importlib
from dataclasses import replace
from typing import Any

from relengine.economics.appraisal import Variant
from relengine.economics.horizon import TODAY, Moment
from relengine.economics.interruption_cost import yearly_cost
from relengine.model.dates import with_loads_scaled
from relengine.model.project import Case
from relengine.progress import Progress
from relengine.results.result import Index, Result
from relengine.simulation.paired_runs import PairedRuns, precision_of_each
from relengine.studies.decisions.compare.settings import CompareSettings
from relengine.studies.decisions.compare.variants import in_year, with_outages_scaled
from relengine.studies.study import Study
from relresources.messages import Message

COST = "interruption_cost"
SWING_PAIRS = 3
"""Seeds enough for the sensitivity analysis."""
_COUNTS = ("samples", "shots", "years")


class _Steady(Progress):
    """Lets Stop into a run, and leaves the bar where the whole comparison is."""

    def __init__(self, whole: Progress) -> None:
        self._whole = whole
        self.fraction = 0.0
        self.note = ""

    def report(self, fraction: float = 0.0, note: str = "") -> None:
        self._whole.report(self.fraction, self.note)


class VariantTrials:
    def __init__(
        self, study: Study[Any], own: Any, settings: CompareSettings, progress: Progress
    ) -> None:
        self.study = study
        self._own = own
        self._settings = settings
        self.is_sampled = hasattr(own, "precision")
        self.pairs = settings.pairs if self.is_sampled else 1
        self.expected = 1
        """How many runs there will be, for the progress bar."""
        self._pulse = _Steady(progress)
        self._found: dict[tuple[Variant, Moment, float, float, int], Result] = {}
        for name in study.libraries:
            importlib.import_module(name)

    @property
    def count(self) -> int:
        return len(self._found)

    def fix_size(self, base: Variant) -> None:
        """From a pilot run. Runs that each stopped at a precision would not stay in step."""
        if not self.is_sampled:
            return
        precision = precision_of_each(self._settings.precision, self.pairs)
        self._own = own = replace(self._own, precision=precision)
        counts = [name for name in _COUNTS if hasattr(own, name)]
        if counts and not any(getattr(own, name) for name in counts):
            pilot = self._run(with_loads_scaled(base.case, self._settings.load_scale), self.pairs)
            name = counts[-1] if getattr(own, "method", "") == "sequential" else counts[0]
            if size := pilot.system.get("samples", Index(None)).value:
                self._own = replace(own, **{name: int(size)})

    def results(
        self,
        variant: Variant,
        moment: Moment = TODAY,
        rates: float = 1.0,
        repairs: float = 1.0,
        pairs: int | None = None,
    ) -> list[Result]:
        """One for each seed, with the yearly cost among its indices."""
        found = []
        for number in range(min(pairs or self.pairs, self.pairs)):
            key = variant, moment, rates, repairs, number
            if key not in self._found:
                self._pulse.fraction = min(self.count / self.expected, 0.99)
                self._pulse.note = Message(
                    "Run {count:,}, of {name}", count=self.count + 1, name=variant.name
                )
                case = with_loads_scaled(variant.case, moment.load * self._settings.load_scale)
                case = with_outages_scaled(case, rates, repairs)
                self._found[key] = self._run(case, number, moment.epoch)
            found.append(self._found[key])
        return found

    def costs(
        self,
        variant: Variant,
        levels: list[Moment],
        rates: float = 1.0,
        repairs: float = 1.0,
        pairs: int | None = None,
    ) -> PairedRuns:
        by_level = (self.results(variant, each, rates, repairs, pairs) for each in levels)
        return PairedRuns.of([[result.system[COST] for result in own] for own in by_level])

    def _run(self, case: Case, number: int, epoch: int = 0) -> Result:
        own = in_year(self._own, epoch)
        if self.is_sampled:
            own = replace(own, seed=self._settings.seed * 1000 + number)
        case = self.study.given(case, own)
        result = self.study.run(case, own, self._pulse)
        self._pulse.report()  # A sampled study that is stopped keeps its estimate; this must not.
        return Result(
            summary=result.summary,
            system={**result.system, COST: yearly_cost(case, result)},
            own_indices=result.own_indices,
            warnings=result.warnings,
        )
