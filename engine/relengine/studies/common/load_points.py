"""From each load's frequency and hours to the indices of customers, energy and cost."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from relengine.adequacy.figures import amount
from relengine.model.elements import Element, Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.progress import Progress
from relengine.results.figures import how_long, how_often
from relengine.results.indices import COMMON_INDICES, spelled_out
from relengine.results.result import Headline, Index, Indices
from relengine.studies.common.names import Names
from relengine.words import counted, isolated
from relresources.messages import Message, joined


def in_turn(loads: Sequence[Load], progress: Progress) -> Iterator[tuple[Load, Callable[[], None]]]:
    """Each load, with what to call while it is worked on."""
    for done, load in enumerate(loads):
        note = Message("Load {done} of {count}", done=done + 1, count=len(loads))
        tick = partial(progress.report, done / len(loads), note)
        tick()
        yield load, tick


def named(element: Element) -> str:
    """For a sentence."""
    label = isolated(element.id)
    return (
        Message("{name} ({label})", name=isolated(element.name), label=label)
        if element.name not in ("", element.id)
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
