"""The redundancy study's words, charts and tables."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from relengine.economics.life_cycle import Choice
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability import redundancy
from relengine.probability.redundancy import Designs
from relengine.results.figures import about, figure, how_long
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    Chart,
    Field,
    Headline,
    Index,
    Line,
    LineChart,
    LineStyle,
    Result,
    ResultTable,
    Value,
    WholeColumn,
    missing,
    table_of_columns,
)
from relengine.studies.substation.redundancy.set_charts import set_charts
from relengine.words import counted, isolated, listed
from relresources.messages import Message, joined

_NOW = "As it is"
_CHEAPEST = "Cheapest over its life"
_BUDGET = "Best within the budget"
_SHORT = {_CHEAPEST: "Cheapest", _NOW: "As it is", _BUDGET: "In budget"}
"""The cheapest comes first, so that it has the same mark in both charts."""
_LIFE_CYCLE = Field("life_cycle_cost", "Life-cycle cost", "", "Discounted, with its interruptions.")
_OWN_INDICES = (
    _LIFE_CYCLE,
    Field("cost", "Price", "", "Of the chosen design; with no prices, its number of units."),
    Field("saving", "Saving", "", "Over its life, against the present design."),
    Field(
        "outage_cost_per_h",
        "Cost of an hour out",
        help="The price of the load's energy for one hour.",
    ),
    Field("design_count", "Designs", "", "All that the envelope was chosen from."),
    Field("units_now", "Units now", "", "In its set."),
    Field("best_units", "Units in the chosen design", "", "In its set."),
)


def present(choice: Choice, warnings: list[str], currency: str) -> Result:
    named = {_NOW: choice.present, _CHEAPEST: choice.cheapest, _BUDGET: choice.within_budget}
    marked = {name: design for name, design in named.items() if design is not None}
    title = next((name for name in (_CHEAPEST, _BUDGET, _NOW) if name in marked), "")
    if _BUDGET in marked and choice.cost(marked[title]) > choice.cost(marked[_BUDGET]):
        title = _BUDGET
    chosen = marked.get(title, choice.envelope[:1])
    if choice.rules.budget and _BUDGET not in marked:
        least = figure(float(choice.cost(choice.envelope)[0]))
        warnings = [
            *warnings,
            Message("No design is within the budget: the cheapest costs {least}.", least=least),
        ]
    if choice.lacks:
        warnings = [
            *warnings,
            Message(
                "No design can be called the cheapest over its life: {reason}.", reason=choice.lacks
            ),
        ]
    tables = (_design_table(choice, marked), _set_table(choice, chosen), _envelope_table(choice))
    return Result(
        summary=_summary(choice, title, chosen, currency),
        headlines=tuple(_headlines(choice, marked, currency)),
        system=_system(choice, chosen),
        elements={
            name: {"best_units": Index(units), "units_now": Index(each.units_now)}
            for each, units in zip(choice.sets, chosen[0].tolist(), strict=True)
            for name in each.components
        },
        own_indices=_OWN_INDICES,
        charts=tuple(_charts(choice, marked)),
        tables={table.key: table for table in tables},
        warnings=tuple(warnings),
    )


def _money(amount: str, currency: str) -> str:
    return joined([amount, isolated(currency)])


def _counts(design: Designs) -> str:
    return ", ".join(map(str, design.ravel().tolist()))


def _hours(choice: Choice, designs: Designs) -> list[float]:
    hours: list[float] = (HOURS_PER_YEAR * choice.unavailability(designs)).tolist()
    return hours


def _summary(choice: Choice, title: str, chosen: Designs, currency: str) -> str:
    out = Message("is out {hour} a year", hour=how_long(_hours(choice, chosen)[0]))
    if title not in (_BUDGET, _CHEAPEST):
        text = Message(
            "Of {design_count:,} designs, {count:,} beat every cheaper one",
            design_count=choice.design_count,
            count=len(choice.envelope),
        )
        better = choice.envelope[choice.cost(choice.envelope) > choice.cost(chosen)][:1]
        if not len(better):
            return Message("{text}.", text=text)
        return Message(
            "{text}. The present one {out}; the next, with {units}, {hour}."
            if title
            else "{text}. The cheapest one {out}; the next, with {units}, {hour}.",
            text=text,
            out=out,
            units=_units(choice, better, chosen),
            hour=how_long(_hours(choice, better)[0]),
        )
    what = (
        "cheapest design over its life"
        if title == _CHEAPEST
        else "most available design within the budget"
    )
    if choice.present is not None and (chosen == choice.present).all():
        return Message("The present design is the {what}; it {out}.", what=what, out=out)
    text = Message(
        "The {what} has {units}; it {out}",
        what=what,
        units=_units(choice, chosen, choice.present),
        out=out,
    )
    if (saving := _saving(choice, chosen).value or 0) > 0:
        text += Message(
            ", and saves {money} against the present one", money=_money(about(saving), currency)
        )
    return joined([text, "."], "")


def _units(choice: Choice, design: Designs, other: Designs | None) -> str:
    """Those of its sets that differ from the other design's."""
    differing = range(len(choice.sets)) if other is None else np.flatnonzero(design[0] != other[0])
    words = (
        Message("{design} × {name}", design=design[0, at], name=isolated(choice.sets[at].name))
        + ("" if other is None else Message(" (now {other})", other=other[0, at]))
        for at in differing
    )
    return listed(words, 5)


def _saving(choice: Choice, design: Designs) -> Index:
    if choice.lacks or choice.present is None:
        return missing(choice.lacks or "the present numbers of units are not given")
    return Index(
        float((choice.life_cycle_cost(choice.present) - choice.life_cycle_cost(design))[0])
    )


def _system(choice: Choice, chosen: Designs) -> dict[str, Index]:
    q = float(choice.unavailability(chosen)[0])
    frequency = float(choice.frequency(chosen)[0])
    lacking = missing(choice.lacks)
    return {
        "availability": Index(1 - q),
        "outage_h": Index(HOURS_PER_YEAR * q),
        "frequency": missing("a set has no repair time")
        if math.isnan(frequency)
        else Index(frequency),
        "cost": Index(float(choice.cost(chosen)[0])),
        "life_cycle_cost": lacking
        if choice.lacks
        else Index(float(choice.life_cycle_cost(chosen)[0])),
        "saving": _saving(choice, chosen),
        "outage_cost_per_h": Index(choice.outage_cost_per_h)
        if choice.outage_cost_per_h
        else missing("it is not given"),
        "design_count": Index(choice.design_count),
    }


def _headlines(choice: Choice, marked: dict[str, Designs], currency: str) -> Iterator[Headline]:
    for name, design in marked.items():
        cost = figure(float(choice.cost(design)[0]), 3) if choice.is_priced else ""
        detail = (
            Message("price {money}", money=_money(cost, currency))
            if cost
            else counted(int(design.sum()), "unit")
        )
        if not choice.lacks:
            detail += Message(
                " · {life_cycle_cost} over its life",
                life_cycle_cost=figure(float(choice.life_cycle_cost(design)[0]), 3),
            )
        yield Headline(
            name,
            Message("{hour} h/yr out", hour=figure(_hours(choice, design)[0], 3)),
            detail,
            "Hours a year without supply.",
        )
    yield Headline(
        "On the envelope",
        f"{len(choice.envelope):,}",
        Message("of {design_count:,} designs", design_count=choice.design_count),
        "The designs that no cheaper one matches in availability.",
    )


def _design_columns(choice: Choice, designs: Designs) -> list[WholeColumn]:
    q = choice.unavailability(designs)
    cost = Field(
        "cost", "Price" if choice.is_priced else "Units", "", "Of all the design's units together."
    )
    return [
        (Field("design", "Units in each set", holds="text"), map(_counts, designs)),
        (cost, choice.cost(designs) if choice.is_priced else designs.sum(axis=1)),
        (COMMON_INDICES["availability"], 1 - q),
        (COMMON_INDICES["outage_h"], HOURS_PER_YEAR * q),
        *([] if choice.lacks else [(_LIFE_CYCLE, choice.life_cycle_cost(designs))]),
    ]


def _order_note(choice: Choice) -> str:
    return Message(
        "The sets in turn: {names}.", names=listed((each.name for each in choice.sets), 14)
    )


def _design_table(choice: Choice, marked: dict[str, Designs]) -> ResultTable:
    designs = np.array(list(marked.values()), int).reshape(-1, len(choice.sets))
    columns = [
        (Field("name", "Design", holds="text"), marked.keys()),
        *_design_columns(choice, designs),
    ]
    return table_of_columns("designs", "Designs", columns, _order_note(choice))


def _envelope_table(choice: Choice) -> ResultTable:
    note = Message(
        "Each is more available than every cheaper design. {order_note}",
        order_note=_order_note(choice),
    )
    columns = _design_columns(choice, choice.envelope)
    return table_of_columns("envelope", "Envelope", columns, note, printed_rows=40)


def _set_table(choice: Choice, chosen: Designs) -> ResultTable:
    sets = choice.sets
    total = choice.rules.total_units or int(chosen.sum())
    guide = Message("The guide for sharing out {total} units of one price.", total=total)

    def alone(value_of: Callable[[float, float], float]) -> list[Value]:
        """From each set's q and β."""
        return [
            None if choice.lacks else value_of(s.q, choice.beta(at)) for at, s in enumerate(sets)
        ]

    columns: list[WholeColumn] = [
        (Field("set", "Set", holds="text"), [s.name for s in sets]),
        (Field("unavailability", "Unavailability", help="Of one unit."), [s.q for s in sets]),
        (Field("price", "Price", help="Of one unit."), [s.price for s in sets]),
        (
            Field("units_now", "Now", help="The units in parallel as drawn."),
            [s.units_now for s in sets],
        ),
        (
            Field("units", "Chosen", help="The units in parallel in the chosen design."),
            chosen[0].tolist(),
        ),
        (
            Field("rule_units", "By the rule", help=guide),
            redundancy.balanced_units(choice.q, total),
        ),
        (
            Field("best_alone", "Best alone", help="If it were the only set, with no interest."),
            alone(redundancy.whole_optimum),
        ),
        (
            Field(
                "real_optimum", "Real optimum", help="Of the same, were part of a unit possible."
            ),
            alone(redundancy.real_optimum),
        ),
        (
            Field(
                "beta", "β", help="The cost of being out for the whole life, over a unit's price."
            ),
            alone(lambda q, beta: beta),
        ),
        (Field("elements", "Components", holds="elements"), [s.components for s in sets]),
    ]
    columns = [
        (replace(field, for_scripts=all(v in (None, ()) for v in values)), values)
        for field, values in columns
    ]
    return table_of_columns("sets", "Sets", columns, on_diagram=any(s.components for s in sets))


def _charts(choice: Choice, marked: dict[str, Designs]) -> Iterator[Chart]:
    def line(name: str, designs: Designs, style: LineStyle) -> Line:
        return Line(
            name, tuple(choice.cost(designs).tolist()), tuple(_hours(choice, designs)), style
        )

    cloud = choice.map()
    axis = "Price" if choice.is_priced else "Units"
    is_whole = len(cloud) == choice.design_count
    lines = (
        line("All designs" if is_whole else "A sample", cloud, "cloud"),
        line("Envelope", choice.envelope, "line"),
        *(line(short, marked[name], "points") for name, short in _SHORT.items() if name in marked),
    )
    yield LineChart(
        "Availability against cost", axis, "Annual outage time (h/yr)", lines, log_y=True
    )
    if choice.cheapest is not None:
        costs = choice.life_cycle_cost(choice.envelope)
        is_near = costs <= max(4 * costs.min(), np.sort(costs)[:3].max())
        is_near[max(int(costs.argmin()) - 1, 0)] = True  # A minimum is seen by both its sides.
        near = choice.envelope[is_near]
        curves = [
            (tuple(choice.cost(each).tolist()), tuple(choice.life_cycle_cost(each).tolist()))
            for each in (near, choice.cheapest)
        ]
        lines = Line("Envelope", *curves[0]), Line("Cheapest", *curves[1], "points")
        yield LineChart("Life-cycle cost along the envelope", axis, "Present value", lines)
    yield from set_charts(choice)
