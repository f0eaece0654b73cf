"""From each load's frequency and hours to the indices of customers, energy and cost."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from relengine.adequacy.figures import amount
from relengine.model.demand import average_mw
from relengine.model.elements import Element, Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.progress import Progress
from relengine.results.arithmetic import complement, ratio, times, weighted_sum
from relengine.results.figures import how_long, how_often
from relengine.results.indices import COMMON_INDICES, spelled_out
from relengine.results.result import Headline, Index, Indices, missing
from relengine.studies.common.names import Names
from relengine.words import counted, isolated, natural_order
from relresources.messages import Message, joined


def in_turn(loads: Sequence[Load], progress: Progress) -> Iterator[tuple[Load, Callable[[], None]]]:
    """Each load, with what to call while it is worked on."""
    for done, load in enumerate(loads):
        note = Message("Load {done} of {count}", done=done + 1, count=len(loads))
        tick = partial(progress.report, done / len(loads), note)
        tick()
        yield load, tick


def energy_lost(case: Case, load: Load, outage_h: Index) -> Index:
    demand_mw = average_mw(case, load)
    if demand_mw is None:
        return missing(Message("load {load} has no demand", load=load.id))
    return times(outage_h, max(demand_mw, 0.0))  # A negative load loses no energy.


def load_indices(
    load: Load, frequency: Index, outage_h: Index, demand_mw: float | None
) -> dict[str, Index]:
    has_demand = demand_mw is not None and not math.isnan(demand_mw)
    energy = times(outage_h, max(demand_mw or 0.0, 0.0))
    energy = energy if has_demand else missing(Message("load {load} has no demand", load=load.id))
    price = {} if load.cost_per_kwh is None else {"interruption_cost": 1000 * load.cost_per_kwh}
    return {
        "frequency": frequency,
        "duration_h": ratio(outage_h, frequency, "it never loses supply"),
        "outage_h": outage_h,
        "eens_mwh": energy,
        **{key: weighted_sum([(per_mwh, energy)]) for key, per_mwh in price.items()},
        "unavailability": times(outage_h, 1 / HOURS_PER_YEAR),
    }


def worst_first(indices: Mapping[str, dict[str, Index]], key: str) -> dict[str, dict[str, Index]]:
    def rank(name: str) -> tuple[float, str]:
        """Equal figures must tie, whatever their last bits."""
        return -float(f"{indices[name][key].value or 0:.9e}"), natural_order(name)

    return {name: indices[name] for name in sorted(indices, key=rank)}


def named(element: Element) -> str:
    """For a sentence."""
    label = isolated(element.id)
    return (
        Message("{name} ({label})", name=isolated(element.name), label=label)
        if element.name
        else joined([element.category, label])
    )


def headline(key: str, index: Index, load: Load | None = None, currency: str = "") -> Headline:
    """Of one load, or of all."""
    field = COMMON_INDICES[key]
    unit = currency + field.unit if key == "interruption_cost" else field.unit
    text = joined([amount(index.value, index.basis), unit])
    whose = load.title if load else "all loads"
    detail = whose if index.basis == "exact" else joined([whose, index.basis], " · ")
    return Headline(spelled_out(key), text, detail, field.help, load.id if load else "")


def weakest_headlines(
    case: Case, loads: Mapping[str, Indices], system: Indices
) -> tuple[Headline, ...]:
    """Of the first load, and then of all."""
    name, own = next(iter(loads.items()))
    load = case[Load].row(name)
    of_load = (key for key in ("frequency", "duration_h", "outage_h") if own[key].value is not None)
    of_all = (key for key in ("eens_mwh", "saidi") if system[key].value is not None)
    return (
        *(headline(key, own[key], load) for key in of_load),
        *(headline(key, system[key]) for key in of_all),
    )


def weakest_sentence(load: Load, loads: Mapping[str, Indices]) -> str:
    """With no full stop."""
    frequency, duration_h, outage_h = (
        loads[load.id][key].value for key in ("frequency", "duration_h", "outage_h")
    )
    name = isolated(load.title) if load.id in load.title else named(load)
    name += Message(", the weakest of {count:,} loads,", count=len(loads)) if len(loads) > 1 else ""
    if not outage_h and not frequency:
        if loads[load.id]["outage_h"].basis == "exact":
            return "No load ever loses its supply"
        return "No load loses its supply in the outages that this method counts"
    if not frequency and outage_h == HOURS_PER_YEAR:
        return Message("{name} has no supply at all with these elements out of service", name=name)
    if frequency:
        return Message(
            "{name} loses all or part of its supply {frequency}, for {duration_h}"
            if "partial_h" in loads[load.id] and loads[load.id]["partial_h"].value
            else "{name} loses supply {frequency}, for {duration_h}",
            name=name,
            frequency=how_often(frequency),
            duration_h=how_long(duration_h or 0),
        )
    return Message(
        "{name} is without supply for {outage_h} a year",
        name=name,
        outage_h=how_long(outage_h or 0),
    )


def missing_data_warnings(loads: Sequence[Load]) -> Iterator[str]:
    loads = [load for load in loads if load.id != load.bus]  # A bus's shunt has no customers.
    unsized = [ld.id for ld in loads if ld.peak_mw is None and ld.average_mw is None]
    if 0 < len(unsized) < len(loads):
        yield Message(
            "EENS and its cost leave out {loads} with no demand given.",
            loads=_those(loads, unsized),
        )
    if 0 < len(ids := [ld.id for ld in loads if ld.customers is None]) < len(loads):
        yield Message(
            "SAIFI and SAIDI leave out {loads} with no customers given.", loads=_those(loads, ids)
        )
    if 0 < len(ids := [ld.id for ld in loads if ld.cost_per_kwh is None]) < len(loads):
        yield Message(
            "The interruption cost leaves out {loads} with no cost per kWh.",
            loads=_those(loads, ids),
        )


def _those(loads: Sequence[Load], ids: list[str]) -> str:
    return Message(
        "{loads} ({ids})", loads=counted(len(ids), "load"), ids=Names(loads).listed(ids, 4)
    )


def system_indices(loads: Sequence[Load], indices: Mapping[str, Indices]) -> dict[str, Index]:
    """IEEE 1366's customer indices, and the sums of energy and cost."""
    customers = sum(load.customers or 0 for load in loads)

    def per_customer(key: str) -> Index:
        if not customers:
            return missing("no load has a number of customers")
        return weighted_sum(
            [((ld.customers or 0) / customers, indices[ld.id][key]) for ld in loads]
        )

    saifi = per_customer("frequency")
    saidi = per_customer("outage_h")
    sized = [load for load in loads if indices[load.id]["eens_mwh"].value is not None] or loads
    energy = [indices[load.id]["eens_mwh"] for load in sized]
    prices = [1000 * (load.cost_per_kwh or 0) for load in sized]
    return {
        "saifi": saifi,
        "saidi": saidi,
        "caidi": ratio(saidi, saifi, "no customer is ever interrupted"),
        "asai": complement(times(saidi, 1 / HOURS_PER_YEAR)),
        "eens_mwh": weighted_sum([(1.0, lost) for lost in energy]),
        "interruption_cost": weighted_sum(list(zip(prices, energy, strict=True)))
        if any(load.cost_per_kwh is not None for load in loads)
        else missing("no load has a cost per kWh"),
    }
