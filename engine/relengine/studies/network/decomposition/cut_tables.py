"""The gravest unacceptable states, and the minimum cuts that they share."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from relengine.results.result import Field, ResultTable, TableColumn, table_of
from relengine.simulation.decomposition.cuts import Cuts, MinimumCut
from relengine.simulation.decomposition.unacceptable import Unacceptable
from relengine.simulation.events import Event, key_of
from relengine.studies.common.names import Names
from relengine.words import counted, listed
from relresources.messages import Message, joined

T = TypeVar("T")
_MOST_ROWS = 200
_EVENTS = Field("events", "Events", holds="text", for_scripts=True)
_RISK = Field("risk_mwh", "EENS", "MWh", "The probability times what is lost over the period.")
_SHORT = Field("curtailed_mw", "Load shed", "MW", "At the peak.")
_CUT = Field(
    "cut", "Minimum cut", "", "What parts the loads that are short from more supply.", "text"
)
_BEHIND = Field("behind", "Loads behind it", holds="text")
_WORST = Field("outage", "Worst outage", holds="text")
_LOADS = Field("loads", "Loads", holds="text", for_scripts=True)
_ELEMENTS = Field("elements", "Elements", holds="elements", for_scripts=True)


class State(NamedTuple):
    events: Sequence[Event]
    chance: float
    risk_mwh: float
    cut: MinimumCut

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(map(key_of, self.events))

    def title(self, names: Names) -> str:
        return joined(map(names.of_event, self.events), " + ") or "nothing"

    def cut_words(self, names: Names) -> str:
        return self.cut.words(names) if self.cut.loads else "none at the peak"

    @property
    def cut_elements(self) -> tuple[str, ...]:
        return *self.cut.branches, *self.cut.units

    @property
    def short_mw(self) -> float:
        return max(self.cut.demand_mw - self.cut.capacity_mw, 0.0)


def gravest_states(cutter: Cuts, unacceptable: Unacceptable) -> list[State]:
    system = unacceptable.system
    (sets, chances, rows) = unacceptable.states
    risks_mwh = chances * unacceptable.mw[rows, 0] * system.hours.period_h
    if not (count := min(int(np.count_nonzero(risks_mwh)), system.batch_size // 2 + 1)):
        return []
    ranked = np.argsort(-risks_mwh.astype(np.float32), kind="stable")[:count]
    return [
        State(
            [system.events[each] for each in sorted(sets[at].tolist()) if each >= 0],
            float(chances[at]),
            float(risks_mwh[at]),
            cut,
        )
        for at, cut in zip(ranked.tolist(), cutter.of(system.flags(sets[ranked])), strict=True)
    ]


def cut_shares(states: Sequence[State]) -> dict[str, float]:
    """Of each element: the share of these states' energy in which it is of the cut."""
    found: dict[str, float] = defaultdict(float)
    for state in states:
        for name in state.cut_elements:
            found[name] += state.risk_mwh
    whole_mwh = sum(state.risk_mwh for state in states)
    return {name: min(mwh / whole_mwh, 1.0) for name, mwh in found.items()}


def _named(field: Field, words: Callable[[T, Names], str], names: Names) -> list[TableColumn[T]]:
    """People read the names, and scripts the ids."""
    ids = Names(())
    return [
        (replace(field, key=f"{field.key}_by_name"), lambda row: words(row, names)),
        (replace(field, for_scripts=True), lambda row: words(row, ids)),
    ]


def cuts_table(states: Sequence[State], names: Names) -> ResultTable:
    groups: dict[object, list[State]] = defaultdict(list)
    for state in (state for state in states if state.cut.loads):
        groups[state.cut.branches, state.cut.loads].append(state)

    def risk_mwh(group: list[State]) -> float:
        return sum(state.risk_mwh for state in group)

    def members(group: list[State], names: Names) -> str:
        units = ["the units"] if any(state.cut.units for state in group) else []
        return listed([*map(names, group[0].cut.branches), *units]) or group[0].cut.words(names)

    def behind(group: list[State], names: Names) -> str:
        return names.listed(group[0].cut.loads, 3)

    def worst(group: list[State], names: Names) -> str:
        return group[0].title(names)

    ranked = sorted(groups.values(), key=risk_mwh, reverse=True)[:_MOST_ROWS]
    columns: list[TableColumn[list[State]]] = [
        (_EVENTS, lambda group: group[0].keys),
        *_named(_CUT, members, names),
        *_named(_BEHIND, behind, names),
        (_RISK, risk_mwh),
        *_named(_WORST, worst, names),
        (_SHORT, lambda group: group[0].short_mw),
        (_LOADS, lambda group: group[0].cut.loads),
        (_ELEMENTS, lambda group: group[0].cut_elements),
    ]
    note = Message(
        "The bottlenecks at the peak, of the {states} with the most risk.",
        states=counted(len(states), "state"),
    )
    return table_of(
        "minimum_cuts", "Minimum cuts", ranked, columns, note, printed_rows=15, plays=True
    )


def states_table(states: Sequence[State], names: Names) -> ResultTable:
    columns: list[TableColumn[State]] = [
        (_EVENTS, lambda s: s.keys),
        *_named(Field("outage", "Out", holds="text"), State.title, names),
        (
            Field("probability", "Probability", "", "That just these are out.", digits=3),
            lambda s: s.chance,
        ),
        (_SHORT, lambda s: s.short_mw),
        (_RISK, lambda s: s.risk_mwh),
        *_named(_CUT, State.cut_words, names),
        (
            Field("capacity_mw", "Capacity of the cut", "MW", "What the cut can still carry."),
            lambda s: s.cut.capacity_mw,
        ),
        (_LOADS, lambda s: s.cut.loads),
        (_ELEMENTS, lambda s: s.cut_elements),
    ]
    note = "The unacceptable states with the most risk."
    gravest = states[:_MOST_ROWS]
    return table_of(
        "unacceptable_states", "States", gravest, columns, note, printed_rows=15, plays=True
    )
