"""Short circuits with one or two breakers stuck, worked out on the graph of zones."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from relengine.failures.events import NOBODY, Batch, Kind, bit_rows
from relengine.grid.network import ROOT, Network, lost_in
from relengine.grid.protection import Zones
from relengine.grid.rates import Rates

Struck = frozenset[int]
"""Zones that are out together."""
_Stuck = tuple[Struck, int, int, Struck, Struck, Struck]
"""The fault's zones; two breakers; the zones out with both stuck, and with each alone."""
_AT_A_TIME = 4000


class StuckBreakers:
    def __init__(self, network: Network, zones: Zones, rates: Rates) -> None:
        self._rates = rates
        self._source = len(zones.all)
        infeeds = sorted({zones.of[generator] for generator in network.around[ROOT]})
        self._around = [*([zone for _, zone in links] for links in zones.links), infeeds]
        can_stick = rates.stuck_probability > 0
        self._links = [[link for link in links if can_stick[link[0]]] for links in zones.links]
        self._loads: dict[int, list[int]] = defaultdict(list)
        for bus, loads in network.loads_at.items():
            self._loads[zones.of[bus]] += loads
        self._faults: dict[Struck, list[int]] = defaultdict(list)
        for vertex in np.flatnonzero(rates.active_rate).tolist() if any(self._links) else ():
            self._faults[zones.struck_by(vertex)].append(vertex)

    def batches(self) -> Iterator[Batch]:
        lost = self._lost(list(self._faults))
        waiting: list[_Stuck] = []
        for bit, struck in enumerate(self._faults):
            waiting += self._stuck_with(struck, lost, bit)
            if len(waiting) >= _AT_A_TIME:
                yield self._batch(waiting)
                waiting = []
        if waiting:
            yield self._batch(waiting)

    def _stuck_with(self, struck: Struck, lost: dict[int, int], bit: int) -> Iterator[_Stuck]:
        def onward(zones: Sequence[int], out: Struck) -> list[tuple[int, int]]:
            """A breaker matters only if what lies beyond it is still live."""
            links = (link for zone in zones for link in self._links[zone] if link[1] not in out)
            return [link for link in links if not lost.get(link[1], -1) >> bit & 1]

        nearest = onward(sorted(struck), struck)
        for breaker, zone in nearest:
            wider = struck | {zone}
            yield struck, breaker, NOBODY, wider, struck, struck
            for second, beyond in onward([zone], wider):
                yield struck, breaker, second, wider | {beyond}, wider, struck
        for (one, zone), (other, beside) in combinations(nearest, 2):
            yield struck, one, other, struck | {zone, beside}, struck | {zone}, struck | {beside}

    def _lost(self, outages: Sequence[Struck]) -> dict[int, int]:
        removed_in = [0] * len(self._around)
        for bit, zones in enumerate(outages):
            for zone in zones:
                removed_in[zone] |= 1 << bit
        return lost_in(self._around, removed_in, range(self._source), self._source)

    def _batch(self, stuck: list[_Stuck]) -> Batch:
        number: dict[Struck, int] = {}
        outages = np.array(
            [[number.setdefault(s, len(number)) for s in each[3:]] for each in stuck]
        )
        lost = self._lost(list(number))
        is_lost = bit_rows([lost[zone] for zone in self._loads], len(number))
        both, one, other = (is_lost[:, column] for column in outages.T)
        fates: NDArray[np.int8] = both & ~one & ~other
        harmful = np.flatnonzero(fates.any(axis=0))
        events = [
            (pattern, fault, *stuck[at][1:3])
            for pattern, at in enumerate(harmful.tolist())
            for fault in self._faults[stuck[at][0]]
        ]
        table = np.array(events, dtype=np.intp).reshape(-1, 4)
        pattern, fault, first, second = table.T
        rates, is_single = self._rates, second == NOBODY
        chance = rates.stuck_probability[first] * np.where(
            is_single, 1, rates.stuck_probability[second]
        )
        return Batch(
            groups=list(self._loads.values()),
            fates=fates[:, harmful],
            pattern=pattern,
            kind=np.where(is_single, Kind.STUCK_1, Kind.STUCK_2),
            elements=table[:, 1:],
            is_active=np.ones(len(fault), bool),
            rate=rates.active_rate[fault] * chance,
            short_h=rates.switching_h[fault],
            long_h=rates.switching_h[fault],
        )
