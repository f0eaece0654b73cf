"""SUBSCOM's matrices and states, as tables with a group for each load."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from operator import itemgetter
from typing import NamedTuple

from relengine.model.outage_data import OutageData
from relengine.model.project import Case
from relengine.probability.connectivity.subscom import Chain, SeriesElement
from relengine.results.figures import figure
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, ResultTable, TableColumn, grouped_table
from relresources.messages import Message, joined

Rows = Iterable[tuple[str, Mapping[str, float]]]
"""Of a matrix: each row's name, and its entries by column."""
_LOAD = Field("load", "Load", holds="elements")
_ENTRIES = Field("entries", "")
_COMPONENTS = Field("elements", "Components", holds="elements")
_MOST_STATES_SHOWN = 200
_MOST_STATES_PRINTED = 29
"""A larger matrix is printed as a list of its entries that are not 0."""
_MOST_STATES_LISTED = 140


def tables_of(
    case: Case, chains: Mapping[str, Chain], data: Mapping[str, OutageData]
) -> Iterator[ResultTable]:
    def matrix(
        key: str, title: str, first: str, rows_of: Callable[[Chain], Rows], note: str
    ) -> ResultTable:
        rows = {load: rows_of(chain) for load, chain in chains.items()}
        name = Field(first.lower(), first, holds="text")
        columns = [(name, itemgetter(0)), (_ENTRIES, itemgetter(1))]
        return grouped_table(key, title, _LOAD, rows, columns, note, matrix=True)

    yield _sets_table(chains)
    yield _states_table(chains)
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
    rates = matrix("transition_rates", "Transition rates", "To", _transition_rates, note)
    is_small = [len(chain.states) <= _MOST_STATES_PRINTED for chain in chains.values()]
    is_printed = all(is_small[:1])  # A page has the first load's matrices alone.
    yield rates if is_printed else replace(rates, printed_rows=0)
    if not all(is_small):
        yield _rate_list(chains, printed_rows=0 if is_printed else _MOST_STATES_LISTED)


class _Member(NamedTuple):
    name: str
    set_number: int
    element: SeriesElement


class _State(NamedTuple):
    number: int
    down: str
    is_lost: bool
    probability: float
    components: tuple[str, ...]


def _sets_table(chains: Mapping[str, Chain]) -> ResultTable:
    members = {
        load: [
            _Member(f"E{at + 1}", number, chain.elements[at])
            for number, own in enumerate(chain.set_number, 1)
            for at in sorted(own)
        ]
        for load, chain in chains.items()
    }
    columns: list[TableColumn[_Member]] = [
        (Field("element", "Element", holds="text"), lambda m: m.name),
        (Field("set", "Set", help="A group of elements in parallel."), lambda m: m.set_number),
        (COMMON_INDICES["failure_rate"], lambda m: m.element.failure_rate),
        (COMMON_INDICES["repair_h"], lambda m: m.element.repair_h),
        (_COMPONENTS, lambda m: m.element.components),
    ]
    note = "An element is components in series. The load is down when a whole set of them is."
    return grouped_table(
        "sets", "Sets", _LOAD, members, columns, note, printed_groups=1, on_diagram=True
    )


def _states_table(chains: Mapping[str, Chain]) -> ResultTable:
    return grouped_table(
        "states",
        "States",
        _LOAD,
        {load: _states(chain) for load, chain in chains.items()},
        [
            (
                Field("state", "State", help="Its number in the transition-rate matrix."),
                lambda s: s.number,
            ),
            (Field("down", "Elements down", holds="text"), lambda s: s.down),
            (Field("supply", "Supply", holds="text"), lambda s: "lost" if s.is_lost else "kept"),
            (
                Field(
                    "probability",
                    "Probability",
                    "",
                    "The share of the time in this state.",
                    digits=8,
                ),
                lambda s: s.probability,
            ),
            (_COMPONENTS, lambda s: s.components),
        ],
        "An element that is not named is up.",
        printed_rows=_MOST_STATES_LISTED,
        printed_groups=1,
        on_diagram=True,
    )


def _rate_list(chains: Mapping[str, Chain], printed_rows: int) -> ResultTable:
    def rows_of(chain: Chain) -> list[tuple[int, float, str]]:
        entries: list[list[str]] = [[] for _ in chain.states]
        for (by, to), rate in sorted(chain.rates.items()):
            entries[to].append(f"{by + 1}:\N{NO-BREAK SPACE}{figure(rate)}")
        return [
            (at + 1, -chain.leaving_rates[at], "; ".join(own)) for at, own in enumerate(entries)
        ]

    diagonal = "The sum of the rates out of the state, with a minus sign."
    columns: list[TableColumn[tuple[int, float, str]]] = [
        (Field("to", "To", help="Its number in the transition-rate matrix."), itemgetter(0)),
        (Field("diagonal", "Diagonal", "/yr", diagonal), itemgetter(1)),
        (Field("entries", "From state: rate", holds="text"), itemgetter(2)),
    ]
    rows = {load: rows_of(chain) for load, chain in chains.items()}
    note = "Each row of the transition-rate matrix, without its zeros. The rates are for a year."
    return grouped_table(
        "transition_list", "Transition rates, listed", _LOAD, rows, columns, note,
        printed_rows=printed_rows, printed_groups=1,
    )  # fmt: skip


def _states(chain: Chain) -> Iterator[_State]:
    for at, state in enumerate(chain.states):
        members = chain.members_down(state)
        words = (
            Message("E{first} or E{second}", first=m + 1, second=m + 2)
            if m in chain.pairs and m + 1 not in members
            else f"E{m + 1}"
            for m in members
        )
        yield _State(
            number=at + 1,
            down=joined(words, ", ") or "none",
            is_lost=bool(chain.failed_sets[at]),
            probability=chain.probabilities[at],
            components=tuple(c for member in members for c in chain.elements[member].components),
        )


def _k1(chain: Chain) -> Rows:
    for at in range(len(chain.elements)):
        entries = {
            Message("Set {number}", number=n + 1): int(at in members)
            for members, n in chain.set_number.items()
        }
        yield f"E{at + 1}", entries | {Message("Pair"): 2 * bool({at, at - 1} & chain.pairs)}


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
    heads = {Message("None"): (), **{f"E{at + 1}": (at,) for at in chain.indexed}}
    for name, one in heads.items():
        both = {other: tuple(sorted((*one, *each))) for other, each in heads.items()}
        yield (
            name,
            {k: chain.number.get(state, -1) + 1 if state else 0 for k, state in both.items()},
        )


def _transition_rates(chain: Chain) -> Rows:
    shown = range(min(len(chain.states), _MOST_STATES_SHOWN))
    rows: list[dict[str, float]] = [{str(to + 1): -chain.leaving_rates[to]} for to in shown]
    # A rate of 0 is left out, but for the first row, which gives the columns their order.
    rows[0] = {str(by + 1): 0.0 for by in shown} | rows[0]
    for (by, to), rate in chain.rates.items():
        if by in shown and to in shown:
            rows[to][str(by + 1)] = rate
    return ((str(to), row) for to, row in enumerate(rows, 1))
