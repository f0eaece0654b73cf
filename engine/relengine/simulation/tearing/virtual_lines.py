"""Each generating bus as one line from a common source (steps 1 and 2)."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from relengine.probability.capacity import NO_LOSS_MW
from relengine.simulation.events import Event
from relengine.simulation.system import PowerSystem
from relengine.words import natural_order

_MANY_LEVELS = 20_000

_Levels = dict[float, tuple[float, float, float]]
"""By MW: the chance; that times the rates of all failures to come; and of all repairs."""


class VirtualLine(NamedTuple):
    node: int
    bus: str
    units: tuple[str, ...]
    installed_mw: float
    share_mw: float
    availability: float
    frequency: float
    """The paper's: it also counts the moves between two good states."""
    true_frequency: float
    """Of falling below the share."""

    @property
    def failure_rate(self) -> float:
        return self.frequency / self.availability if self.availability else 0.0


def virtual_lines(system: PowerSystem, order: Sequence[int]) -> list[VirtualLine]:
    """Equations 1 to 8 of Abdallah (2000), by convolution; in this order of the nodes.

    A bus's share is its installed MW × all the load / all installed MW. Over its states s that give
    the share: A = Σ P(s),  f = Σ P(s) (Σ λ of the units up + Σ μ of those down),  λ = f / A.
    """
    peak = system.states(np.zeros((1, len(system.events)), bool))
    installed_mw = peak.available_mw[0]
    grid = system.grid
    share = float(peak.demand_mw.clip(0).sum() / (installed_mw.sum() or 1))
    events = defaultdict(list)
    units = defaultdict(list)
    for event in system.events[: system.unit_events]:
        events[event.owner].append(event)
    for at in np.flatnonzero(installed_mw).tolist():
        units[int(grid.unit_nodes[at])].append(at)
    found = []
    for node in (node for node in order if node in units):
        own_mw = float(installed_mw[units[node]].sum())
        levels: _Levels = {0.0: (1.0, 0.0, 0.0)}
        for at in units[node]:
            own = _of_unit(
                float(installed_mw[at]), system.capacities_mw[at], events[system.units[at].id]
            )
            levels = _joined(levels, own, lambda a, b: a + b, share * own_mw)
        good = [each for mw, each in levels.items() if mw >= share * own_mw - NO_LOSS_MW]
        chance, failing, mending = (sum((each[n] for each in good), 0.0) for n in range(3))
        generators = [grid.generators[at] for at in units[node]]
        names = tuple(sorted((g.id for g in generators), key=natural_order))
        found.append(
            VirtualLine(
                node,
                generators[0].bus,
                names,
                own_mw,
                share * own_mw,
                chance,
                failing + mending,
                max(failing - mending, 0.0),
            )
        )
    return found


def _of_unit(mw: float, capacity_mw: float, events: Sequence[Event]) -> _Levels:
    levels: _Levels = {mw: (1.0, 0.0, 0.0)}
    for event in events:
        passages = event.chance * event.repair_rate
        left_mw = float(event.left_mw * mw / capacity_mw)
        own = {mw: (1 - event.chance, passages, 0.0), left_mw: (event.chance, 0.0, passages)}
        levels = _joined(levels, own, min, mw)
    return levels


def _joined(
    one: _Levels, other: _Levels, join: Callable[[float, float], float], enough_mw: float
) -> _Levels:
    """Of two independent parts. Levels that are enough need not be told apart."""
    found: _Levels = {}
    for (mw, (p, failing, mending)), (more_mw, (q, falls, rises)) in product(
        one.items(), other.items()
    ):
        level = min(join(mw, more_mw), enough_mw)
        # A great many odd capacities must not make the levels explode.
        level = level if level == enough_mw else round(level, 7 if len(one) < _MANY_LEVELS else 1)
        a, b, c = found.get(level, (0.0, 0.0, 0.0))
        found[level] = a + p * q, b + failing * q + p * falls, c + mending * q + p * rises
    return found
