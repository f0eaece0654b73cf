"""Going through every event of the failure-mode model."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from relengine.arrays import Ints
from relengine.failures.events import Batch, Fate, Kind
from relengine.failures.faults import Faults
from relengine.failures.stuck import StuckBreakers
from relengine.failures.tally import Tally
from relengine.grid.network import Network
from relengine.grid.protection import Zones, tripped_zone
from relengine.grid.rates import Rates
from relengine.grid.shortfall import Demand, Shortfall
from relengine.grid.switching import isolations, ties_to_close
from relengine.model.elements import Branch, Bus
from relengine.model.outage_data import DEFAULT_SWITCHING_H, value_of
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.progress import Progress


class PartialLoss(NamedTuple):
    elements: tuple[int, ...]
    kind: Kind
    """PLANNED, COMMON_MODE, or PASSIVE for any failure of one element."""
    rate: float
    out_h: float
    shortfall: Shortfall


class Overload(NamedTuple):
    """After switching, with only the ties that are needed closed."""

    failed: Ints
    shortfall: Shortfall


@dataclass
class Analysis:
    case: Case
    network: Network
    demand: Demand
    tally: Tally
    with_both_sides: bool
    partial: list[PartialLoss] = field(default_factory=list)
    overloads: list[Overload] = field(default_factory=list)

    def run(self, progress: Progress) -> None:
        network = self.network
        zones, rates = Zones(network), Rates.of(self.case, network)
        isolation = isolations(network, self.with_both_sides)
        faults = Faults(network, zones, rates, isolation)
        self.tally.add(faults.alone())
        for batch in StuckBreakers(network, zones, rates).batches():
            progress.report(0, "Stuck breakers")
            self.tally.add(batch)
        for mode in sorted(self.case[CommonMode], key=lambda mode: mode.id):
            self._add_common_mode(mode, isolation)
        by_isolation: dict[frozenset[int], list[int]] = defaultdict(list)
        for vertex in np.flatnonzero(rates.failure_rate + rates.maintenance_rate).tolist():
            by_isolation[isolation[vertex]].append(vertex)
        for done, (isolated, vertices) in enumerate(by_isolation.items()):
            progress.report(done / len(by_isolation), f"With {network.ids[vertices[0]]} out")
            firsts, closed = np.array(vertices), ties_to_close(network, isolated)
            if overlaps := faults.during(firsts, isolated, closed):
                self.tally.add(overlaps)
            maintained = firsts[rates.maintenance_rate[firsts] > 0]
            is_meshed = self.demand.is_limited and not network.is_radial_at(isolated)
            unfed = (
                self._unfed(isolated, network.region_of(isolated))
                if is_meshed or len(maintained)
                else []
            )
            if unfed and len(maintained):
                self.tally.add(_planned(maintained, unfed, rates))
            if is_meshed:
                self.partial += _partial(vertices, self.demand.shortfall(isolated, unfed), rates)
                if faults.are_restored_after(vertices):
                    shortfall = self.demand.shortfall(isolated | (zones.ties - closed), unfed)
                    self.overloads += [Overload(firsts, shortfall)] * (shortfall.share > 0)

    def _unfed(self, blocked: Collection[int], region: range) -> list[int]:
        fed, at = self.network.fed(blocked, region), self.network.loads_at
        return [load for bus in region if bus in at and bus not in fed for load in at[bus]]

    def _add_common_mode(self, mode: CommonMode, isolation: dict[int, frozenset[int]]) -> None:
        network, rate, repair_h = self.network, mode.failure_rate or 0.0, mode.repair_h or 0.0
        vertices = sorted(network.number[name] for name in mode.elements if name in network.number)
        if not vertices or not rate:
            return
        isolated = frozenset[int]().union(*(isolation[vertex] for vertex in vertices))
        lost = self._unfed({*network.ties, *struck_together(network, vertices)}, network.all)
        waiting = self._unfed(isolated, network.all)
        if lost:
            fates = np.where(np.isin(lost, waiting), Fate.REPAIRED, Fate.SWITCHED).astype(np.int8)
            short_h = min(repair_h, longest_switching_h(self.case, network, vertices))
            rates, short, long = np.array([[rate], [short_h], [repair_h]])
            groups, kind = [[load] for load in lost], np.array([Kind.COMMON_MODE])
            about = np.array([0]), kind, np.array([vertices]), np.array([True])
            self.tally.add(Batch(groups, fates[:, None], *about, rates, short, long, mode.id))
        if (shortfall := self.demand.shortfall(isolated, waiting)).share:
            self.partial.append(
                PartialLoss(tuple(vertices), Kind.COMMON_MODE, rate, repair_h, shortfall)
            )


def struck_together(network: Network, vertices: Collection[int]) -> set[int]:
    """In a common mode, buses and branches are short-circuited, and the rest drop out."""
    shorted = (
        v for v in vertices if network.has_switchgear and isinstance(network.parts[v], Bus | Branch)
    )
    return set(vertices).union(*(tripped_zone(network, v, network.ties) for v in shorted))


def longest_switching_h(case: Case, network: Network, vertices: Collection[int]) -> float:
    times = (value_of(case, network.parts[vertex], "switching_h") for vertex in vertices)
    return max(DEFAULT_SWITCHING_H if hours is None else hours for hours in times)


def _planned(maintained: Ints, unfed: list[int], rates: Rates) -> Batch:
    return Batch(
        groups=[unfed],
        fates=np.array([[Fate.REPAIRED]], np.int8),
        pattern=np.zeros_like(maintained),
        kind=np.full_like(maintained, Kind.PLANNED),
        elements=maintained[:, None],
        is_active=np.zeros(len(maintained), bool),
        rate=rates.maintenance_rate[maintained],
        short_h=np.zeros(len(maintained)),
        long_h=rates.maintenance_h[maintained],
    )


def _partial(vertices: list[int], shortfall: Shortfall, rates: Rates) -> Iterator[PartialLoss]:
    for vertex in vertices if shortfall.share else ():
        for kind, often, out_h in (
            (Kind.PASSIVE, rates.failure_rate[vertex], rates.repair_h[vertex]),
            (Kind.PLANNED, rates.maintenance_rate[vertex], rates.maintenance_h[vertex]),
        ):
            if often:
                yield PartialLoss((vertex,), kind, float(often), float(out_h), shortfall)
