"""One-at-a-time sensitivity analysis of the net benefit, for a tornado chart.

Each assumption is lowered and raised while the others stay. Arrays are by year, (years,).
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.economics.appraisal import Appraisal, Variant
from relengine.economics.horizon import Horizon, Moment
from relengine.simulation.paired_runs import PairedRuns


class Swing(NamedTuple):
    """The net benefit with one assumption lowered, and with it raised."""

    assumption: str
    low_input: str
    high_input: str
    at_low: float
    at_high: float


def swings(
    base: Appraisal,
    chosen: Appraisal,
    horizon: Horizon,
    *,
    share: float,
    growth_swing: float,
    growth_years: int,
    costs_of: Callable[[Variant, list[Moment], float, float], PairedRuns],
    carried: Callable[[Horizon], Horizon],
) -> Iterator[Swing]:
    """Growth moves by `growth_swing` for `growth_years`, and all else by a `share` of itself.

    `costs_of` runs a variant with its failure rates and its repair times multiplied. `carried`
    holds a load where the study can no longer take it.
    """
    costs = chosen.variant.costs
    first = horizon.first(costs)
    saved = base.by_year - chosen.by_year

    def net(saved: Floats, within: Horizon = horizon, price: float = 1.0) -> float:
        priced = replace(costs, investment=price * (costs.investment or 0))
        return within.worth(saved - within.charge(priced), first)

    def rough(
        variant: Variant, within: Horizon, most: int, rates: float = 1.0, repairs: float = 1.0
    ) -> Floats:
        levels = within.studied(most)
        return within.by_year(levels, costs_of(variant, levels, rates, repairs).mean)

    def with_outages(rates: float = 1.0, repairs: float = 1.0) -> float:
        """Each year's cost moves in the ratio that the first and the last year show."""
        moved = []
        for each in (base, chosen):
            old = rough(each.variant, horizon, 2)
            new = rough(each.variant, horizon, 2, rates, repairs)
            moved.append(np.where(old > 0, each.by_year * new / np.where(old > 0, old, 1), new))
        return net(moved[0] - moved[1])

    def with_growth(growth: float) -> float:
        years = min(growth_years, horizon.years - 1)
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
    low, high = (horizon.growth + sign * growth_swing for sign in (-1, 1))
    yield Swing("Load growth", _percent(low), _percent(high), with_growth(low), with_growth(high))
    low, high = (factor * horizon.interest for factor in factors)
    at_low, at_high = (net(saved, replace(horizon, interest=each)) for each in (low, high))
    yield Swing("Discount rate", _percent(low), _percent(high), at_low, at_high)


def _percent(share: float) -> str:
    return f"{round(100 * share, 6) + 0.0:g} %".replace("-", "−")
