"""Draws the states that matter more often than they happen, each with the weight that undoes it.

A batch has a fixed number of states from each of several parts. A state's weight is its true
chance over its chance under all the parts together, so no part's blind spot can bias the mean.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.simulation.critical import Critical
from relengine.simulation.system import PowerSystem
from relengine.simulation.tilts import (
    HALF_SHORT,
    HIGH_LOAD,
    HIGH_LOAD_SLOPE,
    PLAIN,
    SHORT,
    Margin,
    Tilt,
    Tilts,
    picked,
)

NOTHING, ONE, TWO, CRITICAL, POCKET, FIRST_EVENT = range(6)
"""What a part forces on. From FIRST_EVENT up, that one event of the network's."""
_PARTS = {
    (NOTHING, PLAIN): 5, (NOTHING, HIGH_LOAD): 3, (NOTHING, HALF_SHORT): 13, (NOTHING, SHORT): 17,
    (ONE, PLAIN): 4, (ONE, HIGH_LOAD): 3, (ONE, HALF_SHORT): 9, (ONE, SHORT): 9,
    (TWO, PLAIN): 2, (TWO, HIGH_LOAD): 3,
    (CRITICAL, PLAIN): 15, (CRITICAL, HIGH_LOAD): 6, (CRITICAL, HALF_SHORT): 3,
    (POCKET, PLAIN): 6, (POCKET, HIGH_LOAD): 4,
}  # fmt: skip
_FOR_AREAS, _MOST_AREAS = 18, 6

Part = tuple[int, Tilt, float]
"""What is forced, the tilt, and a share on the scale of `_PARTS`."""


class Sample(NamedTuple):
    is_on: Flags
    hours: Ints
    weights: Floats
    parts: Ints

    def part(self, rows: Ints) -> "Sample":
        return Sample(self.is_on[rows], self.hours[rows], self.weights[rows], self.parts[rows])


class Sampler:
    def __init__(self, system: PowerSystem, critical: Critical, more: Sequence[Part] = ()) -> None:
        self._system, self._critical = system, critical
        units, chances = system.unit_events, system.chances
        self._network = chances[units:]
        # Mostly by the energy at stake; also by how often they come; and a little for all alike.
        risks, rates = (
            critical.risks_mw,
            np.append(system.repair_rates, 0.0)[critical.sets].sum(axis=1),
        )
        often = np.append(chances, 1.0)[critical.sets].prod(axis=1) * rates
        picks = sum(
            s * by / (by.sum() or 1) for s, by in ((1, risks), (0.3, often), (0.25, risks**0.25))
        )
        self._set_picks = np.asarray(picks / (np.sum(picks) or 1))
        self._pocket_picks = chances[critical.pockets[:, 0]] / chances[critical.pockets[:, 0]].sum()
        self._pair_picks = self._network * (self._network.sum() - self._network)
        is_possible = (
            True,
            self._network.any(),
            self._pair_picks.any(),
            len(risks),
            len(critical.pockets),
        )
        tilts = _usual_tilts(system)
        parts = [(forced, tilt, float(share)) for (forced, tilt), share in _PARTS.items()]
        for forced, tilt, share in (*_area_parts(system), *more):
            parts.append((forced, len(tilts), share))
            tilts.append(tilt)
        parts = [part for part in parts if part[0] >= FIRST_EVENT or is_possible[part[0]]]
        self._forced, self._tilts = np.array([part[:2] for part in parts]).T
        shares = np.array([part[2] for part in parts])
        self.counts = np.round(shares / shares.sum() * system.batch_size).astype(np.intp).clip(2)
        largest = self.counts.argmax()
        self.counts[largest] = max(self.counts[largest] + system.batch_size - self.size, 2)
        # In a pocket, the plant's units are out half of the time.
        self._first_plant = len(tilts)
        for plant in critical.plants[:, :units] if len(critical.pockets) else ():
            tilts.append(tilts[PLAIN]._replace(chances=np.maximum(chances[:units], 0.5 * plant)))
        self._tilted = Tilts(system, tilts)

    @property
    def size(self) -> int:
        return int(self.counts.sum())

    @property
    def heaviest_weight(self) -> float:
        """No state weighs more, since the first part is drawn as things are."""
        return self.size / int(self.counts[0])

    def draw(self, random: np.random.Generator) -> Sample:
        system, units, size = self._system, self._system.unit_events, self.size
        chances, weights = system.chances[None], np.ones(size)
        if system.weather:
            chances, weights = system.weather.histories(random, size)
        is_on = np.empty((size, len(system.events)), bool)
        is_on[:, units:] = random.random((size, len(self._network))) < chances[:, units:]
        parts = np.arange(len(self.counts)).repeat(self.counts)
        forcing, tilts = self._forced[parts], self._tilts[parts]
        for forced in sorted(set(self._forced.tolist()) - {NOTHING}):
            rows = np.flatnonzero(forcing == forced)
            if forced == POCKET:
                picks = picked(self._pocket_picks.cumsum(), random.random(len(rows)))
                events, plants = self._critical.pockets[picks].T
                is_on[rows, events] = True
                is_on[rows, :units] = self._tilted.units(random, self._first_plant + plants)
            elif forced >= FIRST_EVENT:
                is_on[rows, units + forced - FIRST_EVENT] = True
            else:
                is_on[rows[:, None], self._to_force(forced, random, len(rows))] = True
        rows = np.flatnonzero(forcing != POCKET)
        is_on[rows, :units] = self._tilted.units(random, tilts[rows])
        hours = self._tilted.hours(random, tilts)
        return Sample(is_on, hours, weights / self._likelier(is_on, hours, chances), parts)

    def _to_force(self, forced: int, random: np.random.Generator, count: int) -> Ints:
        units, sums, pick = self._system.unit_events, self._network.cumsum(), random.random(count)
        if forced == CRITICAL:
            sets = self._critical.sets[picked(self._set_picks.cumsum(), pick)]
            return np.where(sets < 0, sets[:, :1], sets)
        if forced == ONE:
            return units + picked(sums, pick)[:, None]
        one = picked(self._pair_picks.cumsum(), pick)
        at = random.random(count) * (sums[-1] - self._network[one])
        at += self._network[one] * (at >= sums[one] - self._network[one])
        return units + np.column_stack([one, picked(sums, at / sums[-1])])

    def _likelier(self, is_on: Flags, hours: Ints, chances: Floats) -> Floats:
        """Each state's chance under all the parts, over its true one."""
        system, units, critical = self._system, self._system.unit_events, self._critical
        ratios = self._tilted.ratios(is_on)
        # Forcing an event makes a state likelier by its pick over its chance.
        on = np.ones((len(is_on), len(self._network) + 1))
        on[:, :-1] = is_on[:, units:]
        if system.weather:
            on[:, :-1] *= self._network / chances[:, units:]
        forcing, total = np.ones((len(is_on), POCKET + 1)), on[:, :-1].sum(axis=1)
        forcing[:, ONE] = total / (self._network.sum() or 1)
        squares = np.einsum("se,se->s", on[:, :-1], on[:, :-1])
        forcing[:, TWO] = (total**2 - squares) / (self._pair_picks.sum() or 1)
        one, other = np.where(critical.sets < 0, -1, critical.sets - units).T
        usual = np.append(self._network, 1.0)
        forcing[:, CRITICAL] = (on[:, one] * on[:, other]) @ (
            self._set_picks / usual[one] / usual[other]
        )
        events, plants = critical.pockets.T
        in_pocket = on[:, events - units] * ratios[:, self._first_plant + plants]
        forcing[:, POCKET] = in_pocket @ (self._pocket_picks / system.chances[events])
        tilting = (
            ratios[:, : self._first_plant] * self._tilted.hour_ratios[hours, : self._first_plant]
        )
        by_part = forcing[:, self._forced.clip(None, POCKET)]
        named = self._forced[self._forced >= FIRST_EVENT] - FIRST_EVENT
        by_part[:, self._forced >= FIRST_EVENT] = on[:, named] / self._network[named]
        return np.asarray((by_part * tilting[:, self._tilts]) @ (self.counts / self.size))


def _usual_tilts(system: PowerSystem) -> list[Tilt]:
    """In a pocket the units go by their plant, so its parts take only these first two."""
    whole = Margin(system, np.ones(len(system.units), bool), system.hours.load_mw)
    plain, slope = whole.tilted(0), whole.slope_to()
    high = whole.tilted(HIGH_LOAD_SLOPE / max(system.hours.peak_mw, 1e-9))
    return [plain, plain._replace(hours=high.hours), whole.tilted(slope / 2), whole.tilted(slope)]


def _area_parts(system: PowerSystem) -> Iterator[Part]:
    """An area behind weak ties runs short long before the system does."""
    grid = system.grid
    for area in system.areas if len(system.areas) <= _MOST_AREAS else ():
        is_tie = [sum(grid.area_of[bus] == area for bus in e.buses) == 1 for e in grid.edges]
        ties_mw = grid.rating_mw[np.array(is_tie, bool)]
        margin = Margin(system, system.area_units(area), system.area_load_mw(area))
        share = _FOR_AREAS / len(system.areas) / 2
        if np.isfinite(ties_mw).all():
            yield NOTHING, margin.tilted(margin.slope_to(ties_mw.sum())), share
            yield ONE, margin.tilted(margin.slope_to(ties_mw.sum() - ties_mw.max(initial=0))), share
