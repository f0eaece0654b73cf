"""All that was found about the variants, as the sentences, tables and charts ask for it."""

from dataclasses import dataclass

from relengine.economics.appraisal import Appraisal
from relengine.economics.horizon import Horizon
from relengine.results.figures import figure
from relengine.results.result import Index, missing
from relengine.simulation.paired_runs import PairedRuns, of_one
from relengine.studies.decisions.compare.trials import COST, VariantTrials
from relengine.words import isolated
from relresources.messages import Message


@dataclass(frozen=True)
class VariantComparison:
    appraisals: list[Appraisal]
    """The case comes first."""
    trials: VariantTrials
    horizon: Horizon
    currency: str
    is_priced: bool

    @property
    def base(self) -> Appraisal:
        return self.appraisals[0]

    @property
    def leader(self) -> Appraisal:
        """The best scenario, which may still be worse than the case."""
        if self.is_priced:
            return max(self.appraisals[1:], key=lambda each: each.net_benefit.value or 0)
        return min(self.appraisals[1:], key=lambda each: self.runs(each, "eens_mwh").mean[0])

    def runs(self, appraisal: Appraisal, key: str) -> PairedRuns:
        return PairedRuns.of([[r.system[key] for r in self.trials.results(appraisal.variant)]])

    def today(self, appraisal: Appraisal, key: str) -> Index:
        for result in self.trials.results(appraisal.variant):
            if (index := result.system.get(key, missing("this study lacks it"))).value is None:
                return index
        return of_one(lambda means: float(means[0]), self.runs(appraisal, key))

    def priced(self, index: Index) -> Index:
        return index if self.is_priced else self.today(self.base, COST)

    def money(self, value: float | None) -> str:
        return f"{figure(value or 0)} {isolated(self.currency)}".strip()

    def year(self, year: int | None) -> str:
        if year is None:
            return "never"
        return (
            str(self.horizon.label(year))
            if self.horizon.start_year
            else Message("year {year}", year=year + 1)
        )


def rounded(value: float) -> float:
    """A sum over decades is not known to more than three digits."""
    return float(f"{value:.3g}")
