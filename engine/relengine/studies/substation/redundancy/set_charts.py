"""Each set on its own, as the report draws it in its figures 2 to 5."""

from collections.abc import Iterator
from textwrap import shorten

import numpy as np

from relengine.economics.life_cycle import Choice
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.redundancy import relative_cost, unavailability_of, whole_optimum
from relengine.results.result import Line, LineChart
from relresources.messages import Message

_LINES = 4
_LONGEST_NAME = 32
_POINTS = 241
_HOURS_OVER_PRICE = (0.001, 0.01, 0.1)


def set_charts(choice: Choice) -> Iterator[LineChart]:
    weakest = sorted(range(len(choice.sets)), key=lambda at: -choice.q[at])[:_LINES]
    names = {at: shorten(choice.sets[at].name, _LONGEST_NAME, placeholder="…") for at in weakest}
    yield _against_lifetime(choice, names)
    yield _against_outage_cost(choice, names)
    if not choice.lacks:
        yield _against_unavailability(choice, names)
        yield _cost_against_units(choice, names)
    yield _outage_against_units(choice, names)


def _against_lifetime(choice: Choice, names: dict[int, str]) -> LineChart:
    """With no costs given, of the weakest set alone, at three costs of an hour out."""
    years = tuple(np.linspace(1, max(50, 2 * choice.rules.life_years), _POINTS).tolist())

    def curve(name: str, at: int, hour_over_price: float) -> Line:
        betas = (HOURS_PER_YEAR * life * hour_over_price for life in years)
        return Line(name, years, tuple(whole_optimum(choice.q[at], beta) for beta in betas))

    if choice.lacks:
        weakest = next(iter(names))
        lines = [
            curve(Message("An hour out: {share:g} of the price", share=share), weakest, share)
            for share in _HOURS_OVER_PRICE
        ]
    else:
        hour = choice.outage_cost_per_h or 0
        lines = [curve(name, at, hour / choice.prices[at]) for at, name in names.items()]
    return LineChart("Best number against lifetime", "Life (years)", "Units", tuple(lines))


def _against_outage_cost(choice: Choice, names: dict[int, str]) -> LineChart:
    life_h = HOURS_PER_YEAR * choice.rules.life_years
    ratios = tuple(np.geomspace(1e-4, 100, _POINTS).tolist())
    lines = tuple(
        Line(name, ratios, tuple(whole_optimum(choice.q[at], life_h * each) for each in ratios))
        for at, name in names.items()
    )
    x_axis = "Cost of an hour out, over a unit's price"
    return LineChart("Best number against the cost of outages", x_axis, "Units", lines, log_x=True)


def _against_unavailability(choice: Choice, names: dict[int, str]) -> LineChart:
    q = tuple(np.geomspace(min(*choice.q, 1e-4) / 10, max(*choice.q, 0.2), _POINTS).tolist())
    lines = tuple(
        Line(name, q, tuple(whole_optimum(each, choice.beta(at)) for each in q))
        for at, name in names.items()
    )
    x_axis = "A unit's unavailability"
    return LineChart("Best number against unavailability", x_axis, "Units", lines, log_x=True)


def _cost_against_units(choice: Choice, names: dict[int, str]) -> LineChart:
    units = tuple(range(1, max(*choice.most_units, 3) + 2))

    def curve(at: int) -> Line:
        costs = (relative_cost(n, choice.q[at], choice.beta(at)) for n in units)
        return Line(names[at], units, tuple(costs), "marked")

    title = "Cost of a set against its units"
    return LineChart(title, "Units", "Over a unit's price", tuple(map(curve, names)), log_y=True)


def _outage_against_units(choice: Choice, names: dict[int, str]) -> LineChart:
    units = np.arange(1, max(*choice.most_units, 3) + 1)

    def curve(at: int) -> Line:
        hours = HOURS_PER_YEAR * unavailability_of(units[:, None], [choice.q[at]])
        return Line(names[at], tuple(units.tolist()), tuple(hours.tolist()), "marked")

    title = "Outage time of a set against its units"
    lines = tuple(map(curve, names))
    return LineChart(title, "Units", "Annual outage time (h/yr)", lines, log_y=True)
