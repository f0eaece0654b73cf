"""Adding the events up by load, class and element, and keeping the ones that matter most."""

import heapq
from collections.abc import Callable
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.failures.events import NOBODY, Batch, Kind

# By fate: whether it is an interruption, and how many short and long times it adds.
_TERMS = np.array([[0, 1, 1, 0], [0, 1, 0, -1], [0, 0, 1, 1]], float)
_GROUPS_AT_A_TIME = 128


class Event(NamedTuple):
    kind: Kind
    elements: tuple[int, ...]
    is_active: bool
    rate: float
    loads: list[int]
    hours: Floats
    """That it adds to each of these loads, each time."""
    common_mode: str


class Stakes(NamedTuple):
    """For one who wants to know what each forced event loses."""

    per_h: Floats
    """A row a load: what an hour without supply loses, such as its MWh and their cost."""
    take: Callable[[Batch, Floats], None]


class Tally:
    """`weights` rank the events: one for each load's hours."""

    def __init__(
        self, vertices: int, weights: Floats, most_events: int, stakes: Stakes | None = None
    ) -> None:
        self._stakes = stakes
        self._weights, self._most_events = weights, most_events
        self.by_class = np.zeros((2, len(weights), len(Kind)))
        """Interruptions and hours a year."""
        self.by_element = np.zeros((2, len(weights), vertices))
        """Of the forced events. The elements of one event share it equally."""
        self.event_count = 0
        self._kept: dict[bool, list[tuple[float, int, Event]]] = {True: [], False: []}
        self._serial = count(0, -1)

    def events(self, is_planned: bool) -> list[Event]:
        return [event for *_, event in sorted(self._kept[is_planned], reverse=True)]

    def add(self, batch: Batch) -> None:
        from scipy.sparse import csr_array  # scipy is slow to import.

        if not len(batch.rate):
            return
        is_planned = bool(batch.kind[0] == Kind.PLANNED)
        self.event_count += len(batch.rate) * (not is_planned)
        event, place = np.nonzero(batch.elements != NOBODY)
        vertices, vertex_row = np.unique(batch.elements[event, place], return_inverse=True)
        shares = np.append(np.ones(len(batch.rate)), 1 / np.bincount(event)[event])
        event = np.append(np.arange(len(batch.rate)), event)
        # A row for each class and then each element, and a column for each pattern.
        places = np.append(batch.kind, len(Kind) + vertex_row), batch.pattern[event]
        shape = len(Kind) + len(vertices), batch.fates.shape[1]
        amounts = batch.rate, batch.rate * batch.short_h, batch.rate * batch.long_h
        matrices = [csr_array((amount[event] * shares, places), shape) for amount in amounts]
        by_load = np.column_stack([self._weights, *(self._stakes.per_h.T if self._stakes else ())])
        weighted = np.zeros((3, shape[1], by_load.shape[1]))
        for first in range(0, len(batch.groups), _GROUPS_AT_A_TIME):
            groups = batch.groups[first : first + _GROUPS_AT_A_TIME]
            fates = np.ascontiguousarray(batch.fates[first : first + _GROUPS_AT_A_TIME].T, np.intp)
            terms = _TERMS.take(fates, axis=1)
            rate, short_h, long_h = (m @ term for m, term in zip(matrices, terms, strict=True))
            loads = np.fromiter(chain.from_iterable(groups), np.intp)
            group = np.repeat(np.arange(len(groups)), list(map(len, groups)))
            sums = np.array([rate.T, (short_h + long_h).T])[:, group]
            self.by_class[:, loads] += sums[:, :, : len(Kind)]
            if not is_planned:
                self.by_element[:, loads[:, None], vertices] += sums[:, :, len(Kind) :]
            weighted += terms @ np.array([np.bincount(group, w) for w in by_load[loads].T]).T
        scores = amounts[1][:, None] * weighted[1, batch.pattern]
        scores += amounts[2][:, None] * weighted[2, batch.pattern]
        if self._stakes and not is_planned:
            self._stakes.take(batch, scores[:, 1:])
        self._keep(batch, scores[:, 0], self._kept[is_planned])

    def _keep(self, batch: Batch, scores: Floats, kept: list[tuple[float, int, Event]]) -> None:
        scores = scores.astype(np.float32)  # Equal events must tie, whatever their last bits.
        least = kept[0][0] if kept and len(kept) == self._most_events else -1.0
        rivals = np.flatnonzero(scores > least)
        for at in rivals[np.argsort(-scores[rivals], kind="stable")][: self._most_events].tolist():
            if len(kept) == self._most_events and scores[at] <= kept[0][0]:
                break
            push = heapq.heappush if len(kept) < self._most_events else heapq.heapreplace
            push(kept, (float(scores[at]), next(self._serial), _event(batch, at)))


def _event(batch: Batch, at: int) -> Event:
    fates = batch.fates[:, batch.pattern[at]]
    hit = np.flatnonzero(fates)
    groups = [batch.groups[group] for group in hit.tolist()]
    hours = _TERMS[1, fates[hit]] * batch.short_h[at] + _TERMS[2, fates[hit]] * batch.long_h[at]
    return Event(
        Kind(batch.kind[at]),
        tuple(vertex for vertex in batch.elements[at].tolist() if vertex != NOBODY),
        bool(batch.is_active[at]),
        float(batch.rate[at]),
        list(chain.from_iterable(groups)),
        np.repeat(hours, list(map(len, groups))),
        batch.common_mode,
    )
