"""SUBSCOM's matrices and states, as tables with a group for each load."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping

from relengine.model.outage_data import OutageData
from relengine.model.project import Case
from relengine.probability.connectivity.subscom import Chain
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, ResultTable, Value
from relresources.messages import Message, joined

Rows = Iterable[tuple[Value, ...]]
_LOAD = Field("load", "Load", holds="elements")
_ENTRIES = Field("entries", "")
_COMPONENTS = Field("elements", "Components", holds="elements")
_MOST_STATES_SHOWN = 60


def tables_of(
    case: Case, chains: Mapping[str, Chain], data: Mapping[str, OutageData]
) -> Iterator[ResultTable]:
    def by_load(rows_of: Callable[[Chain], Rows]) -> list[tuple[Value, ...]]:
        return [(load, *row) for load, chain in chains.items() for row in rows_of(chain)]

    def matrix(
        key: str, title: str, first: str, rows_of: Callable[[Chain], Rows], note: str
    ) -> ResultTable:
        fields = _LOAD, Field(first.lower(), first, holds="text"), _ENTRIES
        return ResultTable(key, title, fields, by_load(rows_of), note, grouped=True, matrix=True)

    fields = (
        _LOAD,
        Field("element", "Element", holds="text"),
        Field("set", "Set", help="A group of elements in parallel."),
        COMMON_INDICES["failure_rate"],
        COMMON_INDICES["repair_h"],
        _COMPONENTS,
    )
    note = "An element is components in series. The load is down when a whole set of them is."
    yield ResultTable(
        "sets", "Sets", fields, by_load(_elements), note, grouped=True, on_diagram=True
    )
    fields = (
        _LOAD,
        Field("state", "State", help="Its number in the transition-rate matrix."),
        Field("down", "Elements down", holds="text"),
        Field("supply", "Supply", holds="text"),
        Field("probability", "Probability", help="The share of the time in this state.", digits=8),
        _COMPONENTS,
    )
    note = "An element that is not named is up."
    yield ResultTable(
        "states", "States", fields, by_load(_states), note,
        grouped=True, printed_rows=30, printed_groups=2, on_diagram=True,
    )  # fmt: skip
    yield matrix(
        "k1", "K1", "Element", _k1, "1 for an element's set, and 2 for the members of a pair."
    )
    note = "How many components of each type an element has."
    yield matrix("k2", "K2", "Type", lambda chain: _k2(case, chain, data), note)
    note = "The number of the state in which both are down. A pair counts once."
    yield matrix("k3", "K3", "Down", _k3, note)
    note = "The rate a year from the column's state to the row's."
    if any(len(chain.states) > _MOST_STATES_SHOWN for chain in chains.values()):
        note += Message(
            " Only the first {most_states_shown} states are shown.",
            most_states_shown=_MOST_STATES_SHOWN,
        )
    yield matrix("transition_rates", "Transition rates", "To", _transition_rates, note)


def _elements(chain: Chain) -> Rows:
    for number, members in enumerate(chain.set_number, 1):
        for at in sorted(members):
            element = chain.elements[at]
            yield f"E{at + 1}", number, element.failure_rate, element.repair_h, element.components


def _states(chain: Chain) -> Rows:
    for at, state in enumerate(chain.states):
        members = chain.members_down(state)
        words = (
            Message("E{m} or E{m2}", m=m + 1, m2=m + 2)
            if m in chain.pairs and m + 1 not in members
            else f"E{m + 1}"
            for m in members
        )
        yield (
            at + 1,
            joined(words, ", ") or "none",
            "lost" if chain.failed_sets[at] else "kept",
            chain.probabilities[at],
            tuple(c for member in members for c in chain.elements[member].components),
        )


def _k1(chain: Chain) -> Rows:
    for at in range(len(chain.elements)):
        entries = {
            Message("Set {n}", n=n + 1): int(at in members)
            for members, n in chain.set_number.items()
        }
        yield f"E{at + 1}", entries | {"Pair": 2 * bool({at, at - 1} & chain.pairs)}


def _k2(case: Case, chain: Chain, data: Mapping[str, OutageData]) -> Rows:
    def type_of(name: str) -> str:
        rate = data[name].failure_rate
        repair_h = data[name].repair_h
        element = case.find(name)
        kind = element.category if element else "common mode"
        return Message(
            "{kind} ({rate:.4g} /yr, {repair_h:.4g} h)", kind=kind, rate=rate, repair_h=repair_h
        )

    counts = [Counter(map(type_of, element.components)) for element in chain.elements]
    for kind in dict.fromkeys(kind for each in counts for kind in each):
        yield kind, {f"E{at}": each[kind] for at, each in enumerate(counts, 1)}


def _k3(chain: Chain) -> Rows:
    heads = {"None": (), **{f"E{at + 1}": (at,) for at in chain.indexed}}
    for name, one in heads.items():
        both = {other: tuple(sorted((*one, *each))) for other, each in heads.items()}
        yield (
            name,
            {k: chain.number.get(state, -1) + 1 if state else 0 for k, state in both.items()},
        )


def _transition_rates(chain: Chain) -> Rows:
    shown = range(min(len(chain.states), _MOST_STATES_SHOWN))
    leaving = [0.0] * len(chain.states)
    for (one, _), rate in chain.rates.items():
        leaving[one] += rate
    for to in shown:
        entries = (-leaving[to] if by == to else chain.rates.get((by, to), 0) for by in shown)
        yield str(to + 1), {str(by): rate for by, rate in enumerate(entries, 1)}
