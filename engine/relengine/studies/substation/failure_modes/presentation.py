"""The failure-mode study's words and charts."""

from collections.abc import Iterator

import numpy as np

from relengine.adequacy.figures import AT_PEAK, amount
from relengine.flows.evaluator import Evaluator
from relengine.model.demand import is_always_at_peak
from relengine.model.details import details_of
from relengine.model.project import Case
from relengine.results.figures import about
from relengine.results.load_indices import worst_first
from relengine.results.result import BarChart, Field, Headline, Result
from relengine.simulation.failure_modes.indices import Figures
from relengine.simulation.failure_modes.listing import EventClass
from relengine.simulation.failure_modes.sums import HOURS, OFTEN
from relengine.studies.common.load_points import (
    headline,
    missing_data_warnings,
    named,
    weakest_sentence,
)
from relengine.studies.common.names import Names
from relengine.studies.substation.failure_modes.event_tables import EventTables
from relengine.studies.substation.failure_modes.tables import (
    CLASS_NAMES,
    OWN_INDICES,
    class_table,
    load_tables,
)
from relresources.messages import Message

_BARS = 10
_FAMILIES = {
    "Single failure": [EventClass.PASSIVE, EventClass.ACTIVE],
    "Stuck breaker": [EventClass.STUCK_1, EventClass.STUCK_2],
    "Overlap": [EventClass.OVERLAP_REPAIR, EventClass.OVERLAP_MAINTENANCE],
    "Common mode": [EventClass.COMMON_MODE],
    "Higher orders": [EventClass.HIGHER_ORDER],
    "Nothing failed": [EventClass.NOTHING_FAILED],
}
_RANKED_BY = {
    "eens_mwh": ("EENS", "EENS"),
    "saidi": ("SAIDI", "SAIDI"),
    "outage_h": ("outage time", "outage time"),
}


def present(case: Case, figures: Figures, evaluator: Evaluator, most_events: int) -> Result:
    system = figures.system
    (short, whole) = _RANKED_BY[figures.leading_key]
    names = Names(case.elements())
    events = EventTables(figures, names, most_events)
    tables = (
        events.events(is_planned=False),
        class_table(figures),
        *load_tables(figures),
        events.partial_losses(evaluator),
        events.events(is_planned=True),
    )
    share = Field(
        "share",
        Message("Share of {short}", short=short),
        "",
        Message("Of the {whole} of all loads.", whole=whole),
        "share",
    )
    return Result(
        summary=_summary(figures),
        headlines=tuple(_headlines(figures, details_of(case).currency)),
        system=system,
        loads=figures.by_load,
        elements=figures.by_element,
        own_indices=(*OWN_INDICES, share),
        charts=tuple(chart for chart in _charts(figures, names, events) if any(chart.values)),
        tables={table.key: table for table in tables},
        warnings=(*missing_data_warnings(figures.loads), *_unweighed(figures)),
    )


def _headlines(figures: Figures, currency: str) -> Iterator[Headline]:
    system = figures.system
    if system["saifi"].value is None:
        worst, own = next(iter(figures.by_load.items()))
        load = next(each for each in figures.loads if each.id == worst)
        keys = ["frequency", "outage_h"]
        if system["eens_mwh"].value is None or system["interruption_cost"].value is None:
            keys.insert(1, "duration_h")
        yield from (headline(key, own[key], load) for key in keys if own[key].value is not None)
    for key in ("saifi", "saidi", "eens_mwh", "interruption_cost"):
        if system[key].value is not None:
            yield headline(key, system[key], currency=currency)
    if system["shortfall_mwh"].value:
        yield headline("shortfall_mwh", system["shortfall_mwh"])


def _unweighed(figures: Figures) -> Iterator[str]:
    """As a station is when it comes from the wizard."""
    if not figures.sums.is_sized.any() and not figures.sums.customers.any():
        yield (
            "Give the loads their demand and customers, under Tables, to get SAIFI, SAIDI, "
            "EENS and the check of the ratings."
        )


def _summary(figures: Figures) -> str:
    sums = figures.sums
    name = next(iter(figures.by_load))
    load = next(at for at, each in enumerate(figures.loads) if each.id == name)
    text = weakest_sentence(figures.loads[load], figures.by_load)
    hours = sums.by_element(HOURS, slice(load, load + 1))[0]  # `whole` comes first.
    if hours.sum() > 0:
        top = int(hours.astype(np.float32).argmax())
        share = about(100 * min(hours[top] / hours.sum(), 1))
        culprit = named(sums.system.protection.scheme.parts[top])
        text += Message(
            "; {culprit} accounts for {share} % of its outage time", culprit=culprit, share=share
        )
    lost = figures.system["eens_mwh"]
    shed = figures.system["shortfall_mwh"]
    if lost.value:
        text += Message(". EENS is {amount} MWh/yr", amount=amount(lost.value, lost.basis))
    if shed.value:
        text += Message(
            ", of which {amount} MWh/yr is partial loss of load",
            amount=amount(shed.value, lost.basis),
        )
    if any(map(is_always_at_peak, figures.loads)):
        return f"{text}.{AT_PEAK}"
    return Message("{text}.", text=text)


def _charts(figures: Figures, names: Names, events: EventTables) -> Iterator[BarChart]:
    sums = figures.sums
    position = {load.id: at for at, load in enumerate(figures.loads)}
    title = "Annual outage time by load point"
    axis = "h/yr"
    column = sums.columns.whole
    loads = list(figures.by_load)[:_BARS]
    if figures.system["shortfall_mwh"].value:
        title = "EENS by load point"
        axis = "MWh/yr"
        column = sums.columns.mw
        loads = list(worst_first(figures.by_load, "eens_mwh"))[:_BARS]
    lost = sums.by_class[HOURS, : EventClass.PLANNED, column][:, [position[name] for name in loads]]
    # A bar has no negative part, so the higher orders' correction comes off the others.
    lost = lost.clip(0) * lost.sum(axis=0) / lost.clip(0).sum(axis=0).clip(1e-300)
    parts = {family: lost[kinds].sum(axis=0).tolist() for family, kinds in _FAMILIES.items()}
    yield BarChart.stacked(title, axis, list(map(names, loads)), parts)
    elements = list(figures.by_element)[:_BARS]
    shares = tuple(100 * (figures.by_element[name]["share"].value or 0) for name in elements)
    what = _RANKED_BY[figures.leading_key][1]
    yield BarChart(
        "Contribution of the elements",
        Message("Share of {what} (%)", what=what),
        tuple(map(names, elements)),
        shares,
    )
    often = sums.by_class[OFTEN, :, sums.columns.whole].mean(axis=1)
    if sums.customers.any():
        often = sums.totals(*sums.by_class)["saifi"]
    kinds = [
        kind for kind in figures.kinds if kind < EventClass.NOTHING_FAILED and often[kind] >= 0
    ]
    yield BarChart(
        "Interruption frequency by failure mode",
        "SAIFI (/yr)" if sums.customers.any() else "For the average load (/yr)",
        tuple(CLASS_NAMES[kind] for kind in kinds),
        tuple(often[kinds].tolist()),
    )
    yield events.worst_chart(_BARS)
