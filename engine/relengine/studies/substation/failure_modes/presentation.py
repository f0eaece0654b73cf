"""The failure-mode study's words, charts and lists of events."""

from collections.abc import Iterator

import numpy as np

from relengine.failures.events import Kind
from relengine.failures.tally import Event
from relengine.results.figures import about, figure
from relengine.results.result import BarChart, Field, Result, ResultTable, Value
from relengine.studies.common.load_points import (
    headline,
    missing_data_warnings,
    named,
    weakest_sentence,
)
from relengine.studies.substation.failure_modes.figures import (
    CLASS_NAMES,
    OWN_INDICES,
    Figures,
    shortfall_sums,
)
from relengine.words import counted, isolated, listed, natural_order

_BARS, _MOST_OVERLOADS = 10, 5
_FAMILIES = {
    "Single failure": [Kind.PASSIVE, Kind.ACTIVE],
    "Stuck breaker": [Kind.STUCK_1, Kind.STUCK_2],
    "Overlap": [Kind.OVERLAP_REPAIR, Kind.OVERLAP_MAINTENANCE],
    "Common mode": [Kind.COMMON_MODE],
}
_RANKED_BY = {
    "eens_mwh": ("energy", "energy not supplied"),
    "saidi": ("SAIDI", "SAIDI"),
    "outage_h": ("time out", "time without supply"),
}
_RATE = Field("frequency", "Rate", "/yr", "How often it happens.")
_FOR_SCRIPTS = (
    Field("class", "Class", holds="text", for_scripts=True),
    Field("elements", "Elements", holds="elements", for_scripts=True),
)


def present(figures: Figures) -> Result:
    system, (short, whole) = figures.system, _RANKED_BY[figures.leading_key]
    tables = (
        _event_table(figures, is_planned=False),
        figures.class_table(),
        *figures.load_tables(),
        _partial_table(figures),
        _event_table(figures, is_planned=True),
    )
    worst, its = next(iter(figures.by_load.items()))
    shown = [(key, system[key], "") for key in ("saifi", "saidi")]
    if system["saifi"].value is None:
        shown = [(key, its[key], worst) for key in ("frequency", "outage_h")]
    keys = "eens_mwh", *["shortfall_mwh"] * bool(figures.forced_partial), "interruption_cost"
    shown += [(key, system[key], "") for key in keys]
    share = Field("share", f"Share of {short}", "", f"Of the {whole} of all loads.", "share")
    return Result(
        summary=_summary(figures),
        headlines=tuple(headline(*each) for each in shown if each[1].value is not None),
        system=system,
        loads=figures.by_load,
        elements=figures.by_element,
        own_indices=(*OWN_INDICES, share),
        charts=tuple(chart for chart in _charts(figures, tables[0]) if any(chart.values)),
        tables={table.key: table for table in tables},
        warnings=(
            *_overloads(figures),
            *missing_data_warnings(figures.loads),
            *_unweighed(figures),
        ),
    )


def _unweighed(figures: Figures) -> Iterator[str]:
    """As a station is when it comes from the wizard."""
    if np.isnan(figures.average_mw).all() and not figures.customers.any():
        yield (
            "Give the loads their demand and customers, under Tables, to get SAIFI, SAIDI, the "
            "energy lost and the check of the ratings."
        )


def _summary(figures: Figures) -> str:
    analysis, name = figures.analysis, next(iter(figures.by_load))
    load = next(at for at, each in enumerate(figures.loads) if each.id == name)
    text = weakest_sentence(figures.loads[load], figures.by_load)
    if (hours := analysis.tally.by_element[1, load]).any():
        top = int(hours.astype(np.float32).argmax())
        share = about(100 * hours[top] / hours.sum())
        text += f"; {named(analysis.network.parts[top])} is behind {share} % of it"
    if figures.forced_partial:
        mwh = figures.system["shortfall_mwh"].value or 0
        text += f". Another {about(mwh)} MWh a year is lost to the ratings"
    return text + "."


def _in_words(event: Event, ids: tuple[str, ...]) -> str:
    first, *others = map(isolated, ids)
    if event.kind is Kind.COMMON_MODE:
        return f"{listed(ids)} together: {isolated(event.common_mode)}"
    if event.kind is Kind.PLANNED:
        return f"{first} maintained"
    text = f"{first} {'fault' if event.is_active else 'drops out'}"
    if event.kind in (Kind.STUCK_1, Kind.STUCK_2):
        return f"{text}, {' and '.join(others)} stuck"
    state = "under repair" if event.kind is Kind.OVERLAP_REPAIR else "in maintenance"
    return f"{text}, {others[0]} {state}" if others else text


def _event_table(figures: Figures, is_planned: bool) -> ResultTable:
    network, tally = figures.analysis.network, figures.analysis.tally
    rows: list[tuple[Value, ...]] = []
    for event in tally.events(is_planned):
        ids = tuple(network.ids[vertex] for vertex in event.elements)
        demand_mw = figures.average_mw[event.loads]
        mwh = (
            np.nan
            if np.isnan(demand_mw).all()
            else event.rate * float(np.nansum(event.hours * demand_mw))
        )
        rows.append(
            (
                _in_words(event, ids),
                event.rate,
                float(event.hours.max()),
                None if np.isnan(mwh) else mwh,
                tuple(sorted((figures.loads[at].id for at in event.loads), key=natural_order)),
                "active" if event.is_active else "passive",
                event.common_mode,
                event.kind.key,
                ids,
            )
        )
    lacks_demand = bool(np.isnan(figures.average_mw).all())
    fields = (
        Field("event", "Event", holds="text"),
        _RATE,
        Field("duration_h", "Duration", "h", "For the load that waits longest."),
        Field("eens_mwh", "Energy", "MWh/yr", "Not supplied.", for_scripts=lacks_demand),
        Field("loads", "Loads hit", "", "Beyond those that the failure alone would hit.", "text"),
        Field("mode", "Mode", holds="text", for_scripts=True),
        Field("common_mode", "Common mode", holds="text", for_scripts=True),
        *_FOR_SCRIPTS,
    )
    if is_planned:
        note = "Maintenance that interrupts a load. It enters no index."
        return ResultTable("planned", "Planned", fields, rows, note, printed_rows=10, plays=True)
    note = "The gravest first."
    if len(rows) < tally.event_count:
        note = f"The {len(rows):,} gravest of {tally.event_count:,}; the figures count them all."
    return ResultTable("events", "Events", fields, rows, note, printed_rows=25, plays=True)


def _partial_table(figures: Figures) -> ResultTable:
    network, is_priced = (
        figures.analysis.network,
        figures.system["shortfall_cost"].value is not None,
    )
    rows: list[tuple[Value, ...]] = []
    for loss in sorted(
        figures.analysis.partial,
        key=lambda n: (n.kind is Kind.PLANNED, -np.float32(shortfall_sums([n])[2]), n.elements),
    ):
        often, hours, mwh, cost = shortfall_sums([loss]).tolist()
        ids, is_planned = network.names(loss.elements), loss.kind is Kind.PLANNED
        rows.append(
            (
                f"{listed(ids)} {'in maintenance' if is_planned else 'under repair'}",
                *(often, hours, mwh, cost if is_priced and not is_planned else None),
                loss.shortfall.greatest_mw,
                network.names(loss.shortfall.bottleneck),
                "planned" if is_planned else "forced",
                ids,
            )
        )
    fields = (
        Field("event", "Outage", holds="text"),
        _RATE,
        Field("outage_h", "Time", "h/yr", "With a shortfall."),
        Field("shortfall_mwh", "Energy", "MWh/yr", "Lost to the ratings."),
        Field("cost", "Cost", "/yr", "Cheapest load shed first.", for_scripts=not is_priced),
        Field("greatest_mw", "Greatest", "MW", "The shortfall in the worst hour."),
        Field("bottleneck", "Too weak", holds="text"),
        *_FOR_SCRIPTS,
    )
    note = "Outages that leave a path too weak for the demand, even with every tie closed."
    return ResultTable(
        "partial_loss", "Partial loss", fields, rows, note, printed_rows=15, plays=True
    )


def _charts(figures: Figures, events: ResultTable) -> Iterator[BarChart]:
    by_class = figures.analysis.tally.by_class
    position = {load.id: at for at, load in enumerate(figures.loads)}
    loads = list(figures.by_load)[:_BARS]
    hours = by_class[1, [position[name] for name in loads]]
    parts = {family: hours[:, kinds].sum(axis=1).tolist() for family, kinds in _FAMILIES.items()}
    yield BarChart.stacked("Time without supply, by load", "Hours a year", loads, parts)
    elements = list(figures.by_element)[:_BARS]
    shares = tuple(100 * (figures.by_element[name]["share"].value or 0) for name in elements)
    what = _RANKED_BY[figures.leading_key][1]
    yield BarChart("The elements behind it", f"Share of {what} (%)", tuple(elements), shares)
    weights = figures.customers if figures.customers.any() else np.ones(len(figures.loads))
    kinds = [kind for kind in figures.kinds if kind is not Kind.PLANNED]
    yield BarChart(
        "Interruptions, by class",
        "SAIFI (/yr)" if figures.customers.any() else "For the average load (/yr)",
        tuple(CLASS_NAMES[kind] for kind in kinds),
        tuple((weights @ by_class[0][:, kinds] / weights.sum()).tolist()),
    )
    gravest = [(str(row[0]), row[3]) for row in events.rows[:_BARS] if isinstance(row[3], float)]
    labels, mwh = tuple(name for name, _ in gravest), tuple(value for _, value in gravest)
    yield BarChart("The gravest events", "Energy not supplied (MWh/yr)", labels, mwh)


def _overloads(figures: Figures) -> Iterator[str]:
    network = figures.analysis.network
    by_bottleneck: dict[tuple[int, ...], tuple[list[str], float]] = {}
    for failed, shortfall in figures.analysis.overloads:
        ids, mw = by_bottleneck.get(shortfall.bottleneck, ([], 0.0))
        ids += network.names(failed.tolist())
        by_bottleneck[shortfall.bottleneck] = ids, max(mw, shortfall.greatest_mw)
    ranked = sorted(by_bottleneck.items(), key=lambda each: -each[1][1])
    for bottleneck, (ids, mw) in ranked[:_MOST_OVERLOADS]:
        yield (
            "Restoring supply after a failure of "
            f"{listed(sorted(ids, key=natural_order), 5, 'or')} "
            f"would exceed the rating of {listed(network.names(bottleneck), 4)}, by up to "
            f"{figure(mw, 3)} MW."
        )
    if more := ranked[_MOST_OVERLOADS:]:
        yield f"Restoring supply would exceed {counted(len(more), 'more rating')}, by less."
