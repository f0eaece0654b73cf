"""Draws the states that matter more often than they happen, each with the weight that undoes it.

A batch has a fixed number of states from each of several parts. A state's weight is its true
chance over its chance under all the parts together, so no part's blind spot can bias the mean.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.simulation.critical import Critical
from relengine.simulation.maintenance import postpone
from relengine.simulation.switching import Events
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

NOTHING, ONE, SEVERAL, CRITICAL, POCKET, FIRST_EVENT = range(6)
"""What a stratum forces on. From FIRST_EVENT up, that one event of the network's."""
_PARTS = {
    (NOTHING, PLAIN): 5, (NOTHING, HIGH_LOAD): 3, (NOTHING, HALF_SHORT): 13, (NOTHING, SHORT): 17,
    (ONE, PLAIN): 4, (ONE, HIGH_LOAD): 3, (ONE, HALF_SHORT): 11, (ONE, SHORT): 9,
    (SEVERAL, PLAIN): 3, (SEVERAL, HIGH_LOAD): 3,
    (CRITICAL, PLAIN): 16, (CRITICAL, HIGH_LOAD): 6,
    (POCKET, PLAIN): 6, (POCKET, HIGH_LOAD): 4,
}  # fmt: skip
_SEVERAL = 2.5
"""The mean number of the network's failures, where they are all made likelier."""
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
        self._failures = self._network * ~system.is_planned[units:]
        biased = (_SEVERAL * self._failures / (self._failures.sum() or 1)).clip(None, 0.5)
        self._biased = np.maximum(self._network, biased)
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
        count = len(system.events) + 1
        self._picks_by_pair = scipy.sparse.csr_array(
            (self._set_picks, tuple(critical.sets.T % count)), shape=(count, count)
        )
        self._picks_by_pocket = scipy.sparse.csr_array(
            (self._pocket_picks, tuple(critical.pockets.T)), shape=(count, len(critical.plants))
        )
        is_possible = (
            True,
            self._failures.any(),
            np.count_nonzero(self._failures) > 1,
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
        for plant in critical.plants if len(critical.pockets) else ():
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
        parts = np.arange(len(self.counts)).repeat(self.counts)
        forcing, tilts = self._forced[parts], self._tilts[parts]
        is_on = np.zeros((size, len(system.events)), bool)
        chances, weights = None, np.ones(size)
        usual = np.flatnonzero(forcing != SEVERAL)
        if system.weather:
            chances, weights = system.weather.histories(random, size)
            is_on[usual, units:] = (
                random.random((len(usual), len(self._network))) < chances[usual, units:]
            )
        else:
            _turn_on(is_on[:, units:], usual, self._network, random)
        _turn_on(is_on[:, units:], np.flatnonzero(forcing == SEVERAL), self._biased, random)
        rows = np.flatnonzero(forcing != POCKET)
        is_on[rows, :units] = self._tilted.units(random, tilts[rows])
        for forced in sorted(set(self._forced.tolist()) - {NOTHING, SEVERAL}):
            rows = np.flatnonzero(forcing == forced)
            pick = random.random(len(rows))
            if forced == POCKET:
                events, plants = self._critical.pockets[picked(self._pocket_picks.cumsum(), pick)].T
                is_on[rows, events] = True
                is_on[rows, :units] = self._tilted.units(random, self._first_plant + plants)
            elif forced == CRITICAL:
                sets = self._critical.sets[picked(self._set_picks.cumsum(), pick)]
                is_on[rows[:, None], np.where(sets < 0, sets[:, :1], sets)] = True
            elif forced == ONE:
                is_on[rows, units + picked(self._failures.cumsum(), pick)] = True
            else:
                is_on[rows, units + forced - FIRST_EVENT] = True
        hours = self._tilted.hours(random, tilts)
        weights /= self._likelihood_ratios(is_on, hours, chances)
        postpone(system, is_on, random)
        return Sample(is_on, hours, weights, parts)

    def _likelihood_ratios(self, is_on: Flags, hours: Ints, chances: Floats | None) -> Floats:
        """Each state's chance under all the strata, over its true one.

        Forcing a set S on makes each state that has it likelier by pick(S) / P(S). `chances` are
        those of each state's weather.
        """
        system, units, critical = self._system, self._system.unit_events, self._critical
        rows, events, size = Events.of_flags(is_on)
        true = system.chances[events] if chances is None else chances[rows, events]
        # A column an event, and a last one for "nothing": 1 / P where it is on.
        cells = np.append(1 / true, np.ones(size))
        places = (
            np.append(rows, np.arange(size)),
            np.pad(events, (0, size), constant_values=len(system.events)),
        )
        on = scipy.sparse.csr_array((cells, places), shape=(size, len(system.events) + 1))
        ratios = self._tilted.ratios(is_on)
        forcing = np.ones((size, POCKET + 1))
        forcing[:, ONE] = on @ np.pad(self._failures / (self._failures.sum() or 1), (units, 1))
        forcing[:, CRITICAL] = ((on @ self._picks_by_pair) * on).sum(axis=1)
        off = np.log1p(-self._biased) - np.log1p(
            -self._network if chances is None else -chances[:, units:]
        )
        is_network = events >= units
        own = events[is_network] - units
        steps = np.log(self._biased[own] / true[is_network])
        steps -= off[own] if chances is None else off[rows[is_network], own]
        forcing[:, SEVERAL] = np.exp(np.bincount(rows[is_network], steps, size) + off.sum(axis=-1))
        if len(critical.pockets):
            by_plant = (on @ self._picks_by_pocket).toarray()
            forcing[:, POCKET] = (by_plant * ratios[:, self._first_plant :]).sum(axis=1)
        tilting = (
            ratios[:, : self._first_plant] * self._tilted.hour_ratios[hours, : self._first_plant]
        )
        by_part = forcing[:, self._forced.clip(None, POCKET)]
        if len(named := self._forced[self._forced >= FIRST_EVENT] - FIRST_EVENT):
            by_part[:, self._forced >= FIRST_EVENT] = on[:, units + named].toarray()
        return np.asarray((by_part * tilting[:, self._tilts]) @ (self.counts / self.size))


def _turn_on(is_on: Flags, rows: Ints, chances: Floats, random: np.random.Generator) -> None:
    """Each column in each of these rows, by its chance, at a cost that goes with the few hits.

    Hits that fall at random, at a mean of −ln(1 − p) a cell, leave each cell hit with chance p.
    """
    if len(rows):
        hits = random.poisson(-len(rows) * np.log1p(-chances))
        columns = np.arange(len(chances)).repeat(hits)
        is_on[random.choice(rows, len(columns)), columns] = True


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
