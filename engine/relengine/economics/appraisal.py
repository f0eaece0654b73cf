"""Cost-benefit analysis: what each variant costs and saves through the years.

With D the yearly interruption cost and E the equivalent annual cost of the investment, the net
benefit is Σ (D_case − D_variant − E) / (1 + i)^t over the years from its first. Arrays by year have
the shape (years,). See Billinton and Allan, Reliability Evaluation of Power Systems, 1996, on
reliability worth.
"""

from dataclasses import dataclass

from relengine.arrays import Floats
from relengine.economics.horizon import Horizon, Moment
from relengine.model.project import Case
from relengine.model.scenario_tables import ScenarioCost
from relengine.results.result import Index, missing
from relengine.simulation.paired_runs import PairedRuns, estimate, of_one, pairing_gain


@dataclass(frozen=True, eq=False)
class Variant:
    name: str
    case: Case
    costs: ScenarioCost


@dataclass(frozen=True)
class Appraisal:
    variant: Variant
    by_year: Floats
    """Its interruption cost in each year, were it there from the start."""
    cost_today: Index
    saved_today: Index
    spent: float
    """The present value of its investment and running."""
    benefit: Index
    net_benefit: Index
    present_value: Index
    benefit_cost: Index
    net_by_first_year: Floats
    pairing_gain: float | None

    @property
    def best_year(self) -> int | None:
        """None if it pays in no year."""
        return int(self.net_by_first_year.argmax()) if self.net_by_first_year.max() > 0 else None


def appraise(
    variant: Variant, base: PairedRuns, own: PairedRuns, horizon: Horizon, levels: list[Moment]
) -> Appraisal:
    first = horizon.first(variant.costs)
    spent = horizon.worth(horizon.charge(variant.costs), first)

    def saved(before: Floats, after: Floats) -> Floats:
        return horizon.by_year(levels, before) - horizon.by_year(levels, after)

    def benefit(before: Floats, after: Floats) -> float:
        return horizon.worth(saved(before, after), first)

    def total(before: Floats, after: Floats) -> float:
        return horizon.worth(horizon.by_year(levels, before)) - benefit(before, after) + spent

    return Appraisal(
        variant,
        horizon.by_year(levels, own.mean),
        of_one(lambda costs: float(costs[0]), own),
        estimate(lambda before, after: float(before[0] - after[0]), base, own),
        spent,
        estimate(benefit, base, own),
        estimate(lambda before, after: benefit(before, after) - spent, base, own),
        of_one(lambda costs: total(costs, costs), own)
        if own is base
        else estimate(total, base, own),
        estimate(lambda before, after: benefit(before, after) / spent, base, own)
        if spent > 0
        else missing("it has no cost"),
        horizon.net_by_first_year(saved(base.mean, own.mean), variant.costs),
        pairing_gain(base, own),
    )
