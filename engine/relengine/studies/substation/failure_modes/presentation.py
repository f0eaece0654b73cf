"""The failure-mode study's words and charts."""

from collections.abc import Iterator

import numpy as np

from relengine.adequacy.figures import AT_PEAK
from relengine.flows.evaluator import Evaluator
from relengine.model.demand import is_always_at_peak
from relengine.results.figures import about
from relengine.results.result import BarChart, Field, Result, ResultTable
from relengine.simulation.failure_modes.listing import Kind
from relengine.simulation.failure_modes.sums import HOURS, OFTEN
from relengine.studies.common.load_points import (
    headline,
    missing_data_warnings,
    named,
    weakest_sentence,
    worst_first,
)
from relengine.studies.substation.failure_modes.event_tables import EventTables
from relengine.studies.substation.failure_modes.figures import CLASS_NAMES, OWN_INDICES, Figures

_BARS = 10
_FAMILIES = {
    "Single failure": [Kind.PASSIVE, Kind.ACTIVE],
    "Stuck breaker": [Kind.STUCK_1, Kind.STUCK_2],
    "Overlap": [Kind.OVERLAP_REPAIR, Kind.OVERLAP_MAINTENANCE],
    "Common mode": [Kind.COMMON_MODE],
    "Higher orders": [Kind.HIGHER_ORDER],
    "Nothing failed": [Kind.NOTHING_FAILED],
}
_RANKED_BY = {
    "eens_mwh": ("energy", "energy not supplied"),
    "saidi": ("SAIDI", "SAIDI"),
    "outage_h": ("time out", "time without supply"),
}


def present(figures: Figures, evaluator: Evaluator, most_events: int) -> Result:
    system, (short, whole) = figures.system, _RANKED_BY[figures.leading_key]
    events = EventTables(figures, most_events)
    tables = (
        events.events(is_planned=False),
        figures.class_table(),
        *figures.load_tables(),
        events.partial_losses(evaluator),
        events.events(is_planned=True),
    )
    worst, its = next(iter(figures.by_load.items()))
    shown = [(key, system[key], "") for key in ("saifi", "saidi")]
    if system["saifi"].value is None:
        shown = [(key, its[key], worst) for key in ("frequency", "outage_h")]
    shown.append(("eens_mwh", system["eens_mwh"], ""))
    if system["shortfall_mwh"].value:
        shown.append(("shortfall_mwh", system["shortfall_mwh"], ""))
    shown.append(("interruption_cost", system["interruption_cost"], ""))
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
        warnings=(*missing_data_warnings(figures.loads), *_unweighed(figures)),
    )


def _unweighed(figures: Figures) -> Iterator[str]:
    """As a station is when it comes from the wizard."""
    if not figures.sums.is_sized.any() and not figures.sums.customers.any():
        yield (
            "Give the loads their demand and customers, under Tables, to get SAIFI, SAIDI, the "
            "energy lost and the check of the ratings."
        )


def _summary(figures: Figures) -> str:
    sums, name = figures.sums, next(iter(figures.by_load))
    load = next(at for at, each in enumerate(figures.loads) if each.id == name)
    text = weakest_sentence(figures.loads[load], figures.by_load)
    hours = sums.by_element(HOURS, slice(load, load + 1))[0]  # `whole` comes first.
    if hours.sum() > 0:
        top = int(hours.astype(np.float32).argmax())
        share = about(100 * min(hours[top] / hours.sum(), 1))
        text += f"; {named(sums.system.protection.scheme.parts[top])} is behind {share} % of it"
    if shed_mwh := figures.system["shortfall_mwh"].value:
        lost_mwh = figures.system["eens_mwh"].value or 0
        text += (
            f". EENS is {about(lost_mwh)} MWh a year, of which {about(shed_mwh)} MWh is shed "
            "from loads that still have a path"
        )
    if any(map(is_always_at_peak, figures.loads)):
        return f"{text}.{AT_PEAK}"
    return f"{text}."


def _charts(figures: Figures, events: ResultTable) -> Iterator[BarChart]:
    sums = figures.sums
    position = {load.id: at for at, load in enumerate(figures.loads)}
    title, axis = "Time without supply, by load", "Hours a year"
    column, loads = sums.columns.whole, list(figures.by_load)[:_BARS]
    if figures.system["shortfall_mwh"].value:
        title, axis = "Energy not supplied, by load", "MWh/yr"
        column, loads = sums.columns.mw, list(worst_first(figures.by_load, "eens_mwh"))[:_BARS]
    lost = sums.by_class[HOURS, : Kind.PLANNED, column][:, [position[name] for name in loads]]
    # A bar has no negative part, so the higher orders' correction comes off the others.
    lost = lost.clip(0) * lost.sum(axis=0) / lost.clip(0).sum(axis=0).clip(1e-300)
    parts = {family: lost[kinds].sum(axis=0).tolist() for family, kinds in _FAMILIES.items()}
    yield BarChart.stacked(title, axis, loads, parts)
    elements = list(figures.by_element)[:_BARS]
    shares = tuple(100 * (figures.by_element[name]["share"].value or 0) for name in elements)
    what = _RANKED_BY[figures.leading_key][1]
    yield BarChart("The elements behind it", f"Share of {what} (%)", tuple(elements), shares)
    often = sums.by_class[OFTEN, :, sums.columns.whole].mean(axis=1)
    if sums.customers.any():
        often = sums.totals(*sums.by_class)["saifi"]
    kinds = [kind for kind in figures.kinds if kind < Kind.NOTHING_FAILED and often[kind] >= 0]
    yield BarChart(
        "Interruptions, by class",
        "SAIFI (/yr)" if sums.customers.any() else "For the average load (/yr)",
        tuple(CLASS_NAMES[kind] for kind in kinds),
        tuple(often[kinds].tolist()),
    )
    gravest = [(str(row[0]), row[3]) for row in events.rows[:_BARS] if isinstance(row[3], float)]
    labels, mwh = tuple(name for name, _ in gravest), tuple(value for _, value in gravest)
    yield BarChart("The gravest events", "Energy not supplied (MWh/yr)", labels, mwh)
