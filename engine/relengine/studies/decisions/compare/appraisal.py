"""What each variant costs and saves through the years, and what the answer hangs on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.results.result import Index, missing
from relengine.studies.decisions.compare.economics import Horizon, Moment
from relengine.studies.decisions.compare.estimates import Runs, estimate, of_one, pairing_gain
from relengine.studies.decisions.compare.settings import CompareSettings
from relengine.studies.decisions.compare.trials import COST, Trials
from relengine.studies.decisions.compare.variants import Variant

SWING_PAIRS = 3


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


class Swing(NamedTuple):
    """The net benefit with one assumption lowered, and with it raised."""

    assumption: str
    low_input: str
    high_input: str
    at_low: float
    at_high: float


def cost_runs(trials: Trials, variant: Variant, levels: list[Moment]) -> Runs:
    return Runs.of([[r.system[COST] for r in trials.results(variant, each)] for each in levels])


def appraise(
    variant: Variant, base: Runs, own: Runs, horizon: Horizon, levels: list[Moment]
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


def swings(
    base: Appraisal,
    chosen: Appraisal,
    trials: Trials,
    horizon: Horizon,
    settings: CompareSettings,
    carried: Callable[[Horizon], Horizon],
) -> Iterator[Swing]:
    """`carried` holds a load where the study can no longer take it."""
    costs = chosen.variant.costs
    share = settings.swing_percent / 100
    first = horizon.first(costs)
    saved = base.by_year - chosen.by_year

    def net(saved: Floats, within: Horizon = horizon, price: float = 1.0) -> float:
        priced = replace(costs, investment=price * (costs.investment or 0))
        return within.worth(saved - within.charge(priced), first)

    def rough(
        variant: Variant, within: Horizon, most: int, rates: float = 1.0, repairs: float = 1.0
    ) -> Floats:
        levels = within.studied(most)
        runs = (trials.results(variant, each, rates, repairs, SWING_PAIRS) for each in levels)
        return within.by_year(levels, Runs.of([[r.system[COST] for r in rs] for rs in runs]).mean)

    def with_outages(rates: float = 1.0, repairs: float = 1.0) -> float:
        """Each year's cost moves in the ratio that the first and the last year show."""
        moved = []
        for each in (base, chosen):
            old = rough(each.variant, horizon, 2)
            new = rough(each.variant, horizon, 2, rates, repairs)
            moved.append(np.where(old > 0, each.by_year * new / np.where(old > 0, old, 1), new))
        return net(moved[0] - moved[1])

    def with_growth(growth: float) -> float:
        years = min(settings.growth_years, horizon.years - 1)
        other = carried(replace(horizon, growth=growth, growth_years=years))
        old, new = (
            rough(base.variant, within, 4) - rough(chosen.variant, within, 4)
            for within in (horizon, other)
        )
        return net(saved + new - old)

    factors = (1 - share, 1 + share)
    words = (f"−{100 * share:g} %", f"+{100 * share:g} %")
    by_factor: dict[str, Callable[[float], float]] = {
        "Failure rates": lambda factor: with_outages(rates=factor),
        "Repair times": lambda factor: with_outages(repairs=factor),
        "Value of lost load": lambda factor: net(factor * saved),
    }
    if costs.investment:
        by_factor["Investment"] = lambda factor: net(saved, price=factor)
    for assumption, outcome in by_factor.items():
        yield Swing(assumption, *words, outcome(factors[0]), outcome(factors[1]))
    low, high = (horizon.growth + sign * settings.growth_swing / 100 for sign in (-1, 1))
    yield Swing("Load growth", _percent(low), _percent(high), with_growth(low), with_growth(high))
    low, high = (factor * horizon.interest for factor in factors)
    at_low, at_high = (net(saved, replace(horizon, interest=each)) for each in (low, high))
    yield Swing("Discount rate", _percent(low), _percent(high), at_low, at_high)


def _percent(share: float) -> str:
    return f"{round(100 * share, 6) + 0.0:g} %".replace("-", "−")
