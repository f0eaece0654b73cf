"""SUBSCOM: a Markov chain of the station's elements, with a few of them down at once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from relengine.model.columns import flag, identifiers
from relengine.model.demand import average_mw
from relengine.model.elements import Load, Storage
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.model.records import Detail
from relengine.probability.connectivity.subscom import (
    MOST_STATES,
    Chain,
    ChainFinder,
    shares_of_outage,
)
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.arithmetic import times
from relengine.results.load_indices import load_indices, system_indices, worst_first
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Index,
    Indices,
    LogicScheme,
    Result,
    risk_field,
)
from relengine.studies import common
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.exact_supply import (
    exact_frequency,
    exact_unavailability,
)
from relengine.studies.common.full_model import SimplifiedSettings
from relengine.studies.common.inputs import common_modes_table, loads_table, outage_data_table
from relengine.studies.common.load_points import (
    in_turn,
    missing_data_warnings,
    weakest_headlines,
    weakest_sentence,
)
from relengine.studies.common.names import Names
from relengine.studies.common.suitability import (
    load_problems,
    rate_problems,
    sources_left_out,
    studied_loads,
)
from relengine.studies.study import Study
from relengine.studies.substation.markov.matrices import tables_of
from relengine.topology.connectivity import Connectivity, firm_scheme
from relengine.words import counted, isolated, listed
from relresources.messages import Message

_BARS = 10
_PICTURES = 3
_OWN_INDICES = (
    risk_field(
        "unlimited_unavailability", "Unavailability, every order", "", "Of the same elements."
    ),
    risk_field("exact_unavailability", "Exact unavailability", "", "Of the components one by one."),
    Field(
        "share",
        "Share of time out",
        "",
        "Of the time without supply, in the loads that have sets.",
        "share",
    ),
)


@dataclass(frozen=True, kw_only=True)
class MarkovSettings(SimplifiedSettings):
    loads: tuple[str, ...] = common.chosen_loads()
    mark_pairs: bool = flag(
        "Mark alternative pairs", "Two equal elements that form a set then share their states. "
        "It changes the number of states, and no index.", True,
    )  # fmt: skip
    pairs: tuple[str, ...] = identifiers(
        "Only the pairs of", "Ids of components. Empty means every pair.", refers_to="elements"
    )


def check(case: Case, settings: MarkovSettings) -> Iterator[Problem]:
    yield from load_problems(case, studied_loads(case, settings.out, settings.loads))
    yield from rate_problems(case, firm_scheme(case, settings.out))
    yield from sources_left_out(case, settings.out)


def run(case: Case, settings: MarkovSettings, progress: Progress) -> Result:
    model = Connectivity.of(case, settings.out)
    supplies = model.supplies()
    paired = (settings.pairs or model.q.keys()) if settings.mark_pairs else ()
    finder = ChainFinder(supplies, model.data, paired)
    loads = studied_loads(case, settings.out, settings.loads)
    chains: dict[str, Chain] = {}
    indices = {}
    for load, tick in in_turn(loads, progress):
        loss = supplies.loss_of(load.bus, tick)
        q = exact_unavailability(loss)
        frequency = exact_frequency(loss, model.data)
        found: dict[str, Index] = {}
        if chain := finder.chain_of(load.bus, tick):
            chains[load.id] = chain
        if chain and chain.is_close_to(loss.unavailability):
            q = Index(chain.unavailability, "approximate")
            frequency = Index(chain.frequency, "approximate")
        if chain and chain.are_sets_in_series and chain.is_whole:
            found["unlimited_unavailability"] = Index(chain.unlimited_unavailability, "approximate")
        found["exact_unavailability"] = exact_unavailability(loss)
        outage_h = times(q, HOURS_PER_YEAR)
        indices[load.id] = load_indices(load, frequency, outage_h, average_mw(case, load)) | found
    indices = worst_first(indices, "outage_h")
    chains = {name: chains[name] for name in indices if name in chains}
    system = system_indices(loads, indices)
    shares = shares_of_outage(chains.values(), model.q)
    elements = {n: {"share": Index(q, "approximate")} for n, q in shares.items() if case.find(n)}
    return Result(
        summary=_summary(case, indices, chains),
        headlines=weakest_headlines(case, indices, system),
        system=system,
        loads=indices,
        elements=worst_first(elements, "share"),
        own_indices=_OWN_INDICES,
        charts=tuple(_charts(Names(case[Load]), indices, chains)),
        tables={table.key: table for table in tables_of(case, chains, model.data)},
        warnings=(*_warnings(indices, chains), *missing_data_warnings(loads)),
    )


def _is_by_chain(indices: Indices) -> bool:
    return indices["outage_h"].basis == "approximate"


def _summary(case: Case, indices: Mapping[str, Indices], chains: Mapping[str, Chain]) -> str:
    name = next(iter(indices))
    text = weakest_sentence(case[Load].row(name), indices)
    if not _is_by_chain(indices[name]):
        return Message("{text}.", text=text)
    return Message(
        "{text}, by a chain of {states}.",
        text=text,
        states=counted(len(chains[name].states), "state"),
    )


def _charts(
    names: Names, indices: Mapping[str, Indices], chains: Mapping[str, Chain]
) -> Iterator[Chart]:
    pictures = [
        LogicScheme(Message("Logic scheme of {name}", name=isolated(name)), name, chain.sets)
        for name, chain in chains.items()
        if chain.sets and chain.are_sets_in_series and chain.is_whole
    ]
    yield from pictures[:1]
    for picture in pictures[:1]:
        hours = [HOURS_PER_YEAR * q for q in chains[picture.load].unavailability_by_set()]
        labels = tuple(
            Message("Set {number}", number=number) for number in range(1, len(hours) + 1)
        )
        title = Message("Annual outage time of {load}, by set", load=isolated(names(picture.load)))
        yield BarChart(title, "h/yr", labels, tuple(hours))
    loads = tuple(indices)[:_BARS]
    by_load = tuple(indices[name]["outage_h"].value or 0 for name in loads)
    yield BarChart("Annual outage time by load point", "h/yr", tuple(map(names, loads)), by_load)
    yield from pictures[1:_PICTURES]


def _warnings(indices: Mapping[str, Indices], chains: Mapping[str, Chain]) -> Iterator[str]:
    others = [name for name in indices if not _is_by_chain(indices[name])]
    if dead := [name for name in others if indices[name]["exact_unavailability"].value == 1]:
        yield Message(
            "With these elements out of service, no source reaches {dead}.", dead=listed(dead)
        )
    if reduced := [name for name, chain in chains.items() if not chain.is_whole]:
        yield Message(
            "The whole scheme has too many states for {loads}. The matrices are those of the "
            "likeliest cuts.",
            loads=listed(reduced, 4),
        )
    if rest := [name for name in others if name not in dead]:
        yield (
            Message(
                "No chain of up to {most_states:,} states comes within 1 % for {loads}. The "
                "figures of the cut sets stand in for the chain's.",
                most_states=MOST_STATES,
                loads=listed(rest),
            )
        )


STUDY = Study(
    name="markov",
    title="Markov model (SUBSCOM)",
    question=common.STATION_QUESTION,
    method=(
        "Components in series form an element, with λ = Σ λ and r = Σ λ·r / λ. Elements in "
        "parallel form a set, and a load is down when all the elements of one of its sets are. The "
        "sets are the minimal cuts of the drawing, with every switch closed, and a common mode is "
        "one more element. Protection, switching time, "
        "maintenance and ratings are left out.",
        "The chain's states have up to two elements down, or as many more as it takes to come "
        "within 1 % of the exact unavailability, which stands beside it. The unavailability is the "
        "sum over the states with no supply, and the frequency the flow out of them.",
        "Source: Anis and Youssef, “Computerized substation reliability evaluation”, in the Cairo "
        "University/MIT report on power-system reliability.",
    ),
    settings_type=MarkovSettings,
    main_settings=("loads", "out"),
    when="To follow the states and transition rates of a small scheme.",
    reads=(*common.SCHEME, Storage, Detail),
    check=check,
    run=with_bounds(run),
    inputs=lambda case: (outage_data_table(case), common_modes_table(case), loads_table(case)),
)
