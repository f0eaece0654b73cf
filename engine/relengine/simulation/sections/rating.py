"""How often, and for how long, each section is out; and the energy that the loads lose."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.simulation.sections.diagram import Diagram, OutageCause, Way
from relengine.simulation.sections.search import Chains, SectionFinder, SectionLoss
from relengine.simulation.sections.shortage import MeanLoss, Shortage


class Section(NamedTuple):
    load: int
    degree: int
    parts: tuple[int, ...]
    share: float
    frequency: float
    outage_h: float
    by_one_cause: float
    """The part of its frequency that a single cause brings about."""


class Ratings:
    def __init__(
        self,
        diagram: Diagram,
        finder: SectionFinder,
        losses: Mapping[Chains, SectionLoss],
        causes: Iterable[OutageCause],
    ) -> None:
        self._diagram = diagram
        self._finder = finder
        self._sections = {chains: loss.shares for chains, loss in losses.items() if loss.shares}
        self._loads = {chains: frozenset(shares) for chains, shares in self._sections.items()}
        self._direct: dict[tuple[int, ...], dict[frozenset[int], list[float]]] = defaultdict(dict)
        """For each section's parts and each group of loads: the rate and hours of single causes."""
        self._outages: dict[int, dict[frozenset[int], list[float]]] = defaultdict(dict)
        """The same for each part, by the loads that the cause has interrupted already."""
        self._short_under = cache(self._find_short)
        self._own = cache(self._own_outages)
        for cause in causes:
            self._add(cause)

    def all(self) -> Iterator[Section]:
        for chains, shares in self._sections.items():
            for each in product(*(self._finder.chains[chain] for chain in chains)):
                parts = tuple(sorted(each))
                direct = self._direct.get(parts, {})
                upkeep = list(map(self._diagram.maintenance, parts))
                degree = self._diagram.degree(parts)
                for load, share in shares.items():
                    rate, hours = _summed(v for loads, v in direct.items() if load in loads)
                    more = 0.0
                    longer = 0.0
                    if len(parts) > 1:
                        more, longer = _overlap([self._own(p, load) for p in parts], upkeep)
                    yield Section(load, degree, parts, share, rate + more, hours + longer, rate)

    def _find_short(self, out: frozenset[int]) -> list[tuple[tuple[int, ...], frozenset[int]]]:
        """The sections within these parts, the lowest degree first, each with its loads."""
        found = []
        for parts in (c for n in (1, 2, 3) for c in combinations(sorted(out), n)):
            chains = tuple(sorted(self._finder.chain_of[part] for part in parts))
            if chains in self._loads:
                found.append((parts, self._loads[chains]))
        return found

    def _add(self, cause: OutageCause) -> None:
        """A cause interrupts a load once, however many of its sections it takes out."""
        counted = frozenset[int]().union(*(loads for _, loads in self._short_under(cause.anyway)))
        lasting = (cause.repaired,)
        for parts, loads in sorted(self._short_under(cause.out), key=lambda s: s[0] != lasting):
            out_h = cause.repair_h if parts == lasting else cause.switching_h
            if new := loads - counted:
                _add_to(self._direct[parts], new, cause.rate, cause.rate * out_h)
                counted |= new
        for part in cause.out - cause.anyway:
            if part == cause.repaired and cause.way is Way.ITS_BREAKER:
                # Its start, and its hours until switching, are counted in the nodes beside it.
                _add_to(
                    self._outages[part],
                    frozenset(),
                    0,
                    cause.rate * (cause.repair_h - cause.switching_h),
                )
            else:
                _add_to(self._outages[part], counted, cause.rate, cause.rate * cause.switching_h)

    def _own_outages(self, part: int, load: int) -> tuple[float, float]:
        return _summed(v for loads, v in self._outages[part].items() if load not in loads)


def energy_lost_mwh(
    diagram: Diagram,
    finder: SectionFinder,
    losses: Mapping[Chains, SectionLoss],
    causes: Sequence[OutageCause],
    shortage: Shortage,
    mean: MeanLoss,
) -> Floats:
    """A year, by load: what each cause loses alone, and what each overlap of causes adds."""
    outs = {out for cause in causes for out in (cause.out, cause.anyway)}
    outs |= {frozenset([part]) for cause in causes for part in cause.out}
    found = zip(outs, shortage.of(list(outs)), strict=True)
    lost_mw = {out: mean.mw(shares) for out, (shares, _) in found}
    lost_mwh = np.zeros(len(diagram.scheme.loads))
    alone: dict[int, Floats] = defaultdict(lambda: np.zeros((2, len(lost_mwh))))
    """By part: the rate and hours of its outages in which the rest of the cause loses no more."""
    for cause in causes:
        added_mw = (lost_mw[cause.out] - lost_mw[cause.anyway]).clip(0)
        lost_mwh += cause.rate * cause.switching_h * added_mw
        for part in cause.out - cause.anyway:
            own_mw = lost_mw[frozenset([part])]
            if part == cause.repaired and cause.way is Way.ITS_BREAKER:
                rest_h = cause.rate * (cause.repair_h - cause.switching_h)
                lost_mwh += rest_h * own_mw
                alone[part][1] += rest_h
            else:
                is_alone = np.isclose(lost_mw[cause.out], own_mw)
                alone[part] += np.outer([cause.rate, cause.rate * cause.switching_h], is_alone)
    for chains, loss in losses.items():
        if len(chains) == 1:
            continue
        for parts in product(*(finder.chains[chain] for chain in chains)):
            upkeep = list(map(diagram.maintenance, parts))
            for load in np.flatnonzero(loss.added_mw).tolist():
                outages = [tuple(alone[part][:, load].tolist()) for part in parts]
                lost_mwh[load] += _overlap(outages, upkeep)[1] * loss.added_mw[load]
    return lost_mwh


def _add_to(
    sums: dict[frozenset[int], list[float]], loads: frozenset[int], rate: float, hours: float
) -> None:
    known = sums.setdefault(loads, [0.0, 0.0])
    known[0] += rate
    known[1] += hours


def _summed(pairs: Iterable[list[float]]) -> tuple[float, float]:
    rates, hours = zip((0.0, 0.0), *pairs, strict=True)
    return sum(rates), sum(hours)


def _all_out(outages: list[tuple[float, float]]) -> tuple[float, float]:
    """The rate and the hours a year for which independent parts are all out."""
    shares = [hours / HOURS_PER_YEAR for _, hours in outages]
    rates = (
        rate * math.prod(shares[:at] + shares[at + 1 :]) for at, (rate, _) in enumerate(outages)
    )
    return sum(rates), HOURS_PER_YEAR * math.prod(shares)


def _overlap(
    outages: list[tuple[float, float]], upkeep: list[tuple[float, float]]
) -> tuple[float, float]:
    """Maintenance never starts during another outage."""
    rate, hours = _all_out(outages)
    for at, (often, upkeep_h) in enumerate(upkeep):
        others_rate, others_h = _all_out(outages[:at] + outages[at + 1 :])
        if often and others_rate:
            each_h = upkeep_h / often
            lasting_h = others_h / others_rate
            during = others_rate * upkeep_h / HOURS_PER_YEAR
            rate = rate + during
            hours = hours + during * each_h * lasting_h / (each_h + lasting_h)
    return rate, hours
