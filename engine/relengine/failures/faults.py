"""Single failures, alone and while something else is out.

Each failure mode is one bit of an integer. One search of the network then judges them all, for
the normal state or for one state of repair.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import reduce
from operator import or_

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Ints
from relengine.failures.events import Batch, Fate, Kind, bit_rows
from relengine.grid.network import Network, lost_in
from relengine.grid.protection import Zone, Zones, zones_among
from relengine.grid.rates import Rates
from relengine.model.outage_data import HOURS_PER_YEAR

Verdicts = Mapping[tuple[int, int, int], Sequence[int]]
"""The loads, by the modes in which they are switched, repaired and prolonged."""


class Faults:
    def __init__(
        self, network: Network, zones: Zones, rates: Rates, isolation: Mapping[int, frozenset[int]]
    ) -> None:
        self._network, self._zones, self._rates = network, zones, rates
        by_mode = np.column_stack([rates.passive_rate, rates.active_rate])
        self._vertex, self._is_active = np.nonzero(by_mode)
        self._rate = by_mode[self._vertex, self._is_active]
        self._passive, self._active = bits = [0] * len(by_mode), [0] * len(by_mode)
        for mode, (vertex, is_active) in enumerate(np.argwhere(by_mode).tolist()):
            bits[is_active][vertex] = 1 << mode
        self._tripped_in = list(map(or_, self._passive, self._active))
        self._mark(zones.all, self._tripped_in)
        workers: dict[frozenset[int], list[int]] = defaultdict(list)
        for vertex, isolated in isolation.items():
            workers[isolated].append(vertex)
        self._isolated_in = [0] * len(by_mode)
        for isolated, vertices in workers.items():
            modes = self._modes_of(vertices)
            for vertex in isolated:
                self._isolated_in[vertex] |= modes
        self._lost = lost_in(network.around, self._tripped_in, network.all, blocked=zones.ties)
        self._unrestorable = lost_in(network.around, self._isolated_in, network.all)
        restoring = (self._lost[bus] & ~self._unrestorable[bus] for bus in network.loads_at)
        self._restoring = reduce(or_, restoring, 0)

    def are_restored_after(self, vertices: Iterable[int]) -> bool:
        """Whether switching brings a load back after a failure of one of these."""
        return bool(self._restoring & self._modes_of(vertices))

    def alone(self) -> Batch:
        verdicts: dict[tuple[int, int, int], list[int]] = defaultdict(list)
        for bus, loads in self._network.loads_at.items():
            lost, unrestorable = self._lost[bus], self._unrestorable[bus]
            verdicts[lost & ~unrestorable, lost & unrestorable, 0] += loads
        modes, fates = self._fates(verdicts)
        vertex, is_active = self._vertex[modes], self._is_active[modes]
        return Batch(
            groups=list(verdicts.values()),
            fates=fates,
            pattern=np.arange(len(modes)),
            kind=np.where(is_active, Kind.ACTIVE, Kind.PASSIVE),
            elements=vertex[:, None],
            is_active=is_active > 0,
            rate=self._rate[modes],
            short_h=self._rates.switching_h[vertex],
            long_h=self._rates.repair_h[vertex],
        )

    def during(self, firsts: Ints, isolated: frozenset[int], closed: set[int]) -> Batch | None:
        """While one of `firsts` is under repair or maintenance, and these ties are closed."""
        verdicts = self._verdicts(isolated, closed)
        if not verdicts:
            return None
        modes, fates = self._fates(verdicts)
        rates = self._rates
        often = np.concatenate([rates.failure_rate[firsts], rates.maintenance_rate[firsts]])
        out_h = np.concatenate([rates.repair_h[firsts], rates.maintenance_h[firsts]])
        kinds = np.repeat([Kind.OVERLAP_REPAIR, Kind.OVERLAP_MAINTENANCE], len(firsts))
        outages = np.flatnonzero(often * out_h)
        outage, pattern = (
            np.repeat(outages, len(modes)),
            np.tile(np.arange(len(modes)), len(outages)),
        )
        mode, first_h = modes[pattern], out_h[outage]
        vertex = self._vertex[mode]
        short_h, long_h = (h[vertex] for h in (rates.switching_h, rates.repair_h))
        return Batch(
            groups=list(verdicts.values()),
            fates=fates,
            pattern=pattern,
            kind=kinds[outage],
            elements=np.column_stack([vertex, np.tile(firsts, 2)[outage]]),
            is_active=self._is_active[mode] > 0,
            rate=self._rate[mode] * often[outage] * first_h / HOURS_PER_YEAR,
            short_h=short_h * first_h / (short_h + first_h),
            long_h=long_h * first_h / (long_h + first_h),
        )

    def _verdicts(self, isolated: frozenset[int], closed: set[int]) -> Verdicts:
        network, zones = self._network, self._zones
        if not closed and network.is_radial_at(isolated):
            return {}
        touched = {zones.of[vertex] for vertex in isolated if vertex in zones.of}
        touched.update(*(zones.struck_by(tie) for tie in closed - network.breakers))
        changed = closed.union(*(zones.all[zone].members for zone in touched))
        blocked = isolated | (zones.ties - closed)
        tripped_in = self._tripped_in.copy()
        self._mark(zones_among(network, changed, blocked | network.breakers), tripped_in)
        region = network.region_of(changed | isolated)
        inlet, around = network.inlet(region), network.around
        lost = lost_in(around, tripped_in, region, inlet, self._lost[inlet], blocked)
        unrestorable = lost_in(
            around, self._isolated_in, region, inlet, self._unrestorable[inlet], isolated
        )
        others = ~self._modes_of(isolated)
        verdicts: dict[tuple[int, int, int], list[int]] = defaultdict(list)
        for bus in network.loads_at.keys() & lost.keys():
            now, anyway, waits = lost[bus] & others, self._lost[bus], unrestorable[bus]
            new, prolonged = now & ~anyway, now & anyway & waits & ~self._unrestorable[bus]
            if new or prolonged:
                verdicts[new & ~waits, new & waits, prolonged] += network.loads_at[bus]
        return verdicts

    def _mark(self, zones: Iterable[Zone], tripped_in: list[int]) -> None:
        for zone in zones:
            modes = reduce(or_, (self._active[v] for v in zone.members | zone.border))
            for vertex in zone.members:
                tripped_in[vertex] = (
                    modes | self._passive[vertex] if self._passive[vertex] else modes
                )

    def _modes_of(self, vertices: Iterable[int]) -> int:
        return reduce(or_, (self._passive[v] | self._active[v] for v in vertices), 0)

    def _fates(self, verdicts: Collection[tuple[int, int, int]]) -> tuple[Ints, NDArray[np.int8]]:
        """The modes that touch some load, and the fates in them."""
        width = len(self._rate)
        modes = np.flatnonzero(bit_rows([reduce(or_, (a | b | c for a, b, c in verdicts))], width))
        fates = np.zeros((len(verdicts), len(modes)), np.int8)
        for at, fate in enumerate((Fate.SWITCHED, Fate.REPAIRED, Fate.PROLONGED)):
            fates += np.int8(fate) * bit_rows([each[at] for each in verdicts], width)[:, modes]
        return modes, fates
