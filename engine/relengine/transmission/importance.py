"""Draws the states that matter more often than they happen, each with the weight that undoes it.

A batch has a fixed number of states from each of several parts. A state's weight is its true
chance over its chance under all the parts together, so no part's blind spot can bias the mean.
"""

from typing import NamedTuple

import numpy as np

from relengine.transmission.critical import Critical
from relengine.transmission.grid import Flags, Floats, Ints
from relengine.transmission.system import PowerSystem

NOTHING, ONE, TWO, CRITICAL, POCKET = range(5)
PLAIN, HIGH_LOAD, HALF_SHORT, SHORT = range(4)
"""The tilts. Under SHORT the mean capacity equals the mean load."""
_PARTS = {
    (NOTHING, PLAIN): 5, (NOTHING, HIGH_LOAD): 3, (NOTHING, HALF_SHORT): 13, (NOTHING, SHORT): 17,
    (ONE, PLAIN): 4, (ONE, HIGH_LOAD): 3, (ONE, HALF_SHORT): 9, (ONE, SHORT): 9,
    (TWO, PLAIN): 2, (TWO, HIGH_LOAD): 3,
    (CRITICAL, PLAIN): 15, (CRITICAL, HIGH_LOAD): 7,
    (POCKET, PLAIN): 6, (POCKET, HIGH_LOAD): 4,
}  # fmt: skip
_HIGH_LOAD_TILT, _STEEPEST_TILT, _MOST_LOG = 10.0, 14.0, 300.0


class Sample(NamedTuple):
    is_on: Flags
    hours: Ints
    weights: Floats
    parts: Ints

    def part(self, rows: Ints) -> "Sample":
        return Sample(self.is_on[rows], self.hours[rows], self.weights[rows], self.parts[rows])


class Sampler:
    def __init__(self, system: PowerSystem, critical: Critical) -> None:
        self._system, self._critical = system, critical
        units, chances = system.unit_events, system.chances
        self._network = chances[units:]
        self._lay_out_tilts()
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
        parts = {part: share for part, share in _PARTS.items() if is_possible[part[0]]}
        self._forced, self._tilts = np.array(list(parts)).T
        shares = np.array(list(parts.values())) / sum(parts.values())
        self.counts = np.maximum(np.round(shares * system.batch_size).astype(np.intp), 2)

    @property
    def size(self) -> int:
        return int(self.counts.sum())

    @property
    def heaviest_weight(self) -> float:
        """No state weighs more, since the first part is drawn as things are."""
        return self.size / int(self.counts[0])

    def _lay_out_tilts(self) -> None:
        """Under a tilt t, the odds of losing c MW, and of an hour of c MW, grow by exp(t c)."""
        system, units = self._system, self._system.unit_events
        owners, chances = system.on_units.of(np.arange(units))[1], system.chances[:units]
        levels, columns = system.unit_levels
        lost_mw = system.capacities_mw[owners] - system.left_mw[:units]
        lost_mw = lost_mw * levels[system.peak_hour, columns[owners]]
        below_mw = system.net_load_mw - system.net_load_mw.max()
        margin_mw = system.capacities_mw.sum() - system.net_load_mw.max()

        def tilted(tilt: float) -> Floats:
            return np.asarray(chances / (chances + (1 - chances) * np.exp(-tilt * lost_mw)))

        def hours(tilt: float) -> Floats:
            odds = np.exp(tilt * below_mw)
            return np.asarray(odds / odds.sum())

        largest_mw, peak_mw = max(lost_mw.max(initial=0), 1e-9), max(system.hours.peak_mw, 1e-9)
        low, high = 0.0, _STEEPEST_TILT / largest_mw
        if lost_mw.sum() <= margin_mw:  # Generation is never short, but a unit may matter locally.
            low = high = min(2 / largest_mw, _HIGH_LOAD_TILT * 2 / peak_mw)
        for _ in range(12):
            middle = (low + high) / 2
            is_short = tilted(middle) @ lost_mw + hours(middle) @ below_mw > margin_mw
            low, high = (low, middle) if is_short else (middle, high)
        self._unit_chances = np.array([tilted(t) for t in (0, 0, low / 2, low)]).clip(0, 1 - 1e-12)
        by_hour = np.array([hours(t) for t in (0, _HIGH_LOAD_TILT / peak_mw, low / 2, low)])
        self._hour_sums, self._hour_ratios = by_hour.cumsum(axis=1), by_hour.T * len(below_mw)
        self._plant_chances = np.where(
            self._critical.plants[:, :units], np.maximum(chances, 0.5), chances
        )
        # A state's log ratio is the one with all off, plus a step for each event that is on.
        drawn = np.vstack(
            [self._unit_chances, self._plant_chances[: len(self._critical.pockets) and None]]
        )
        off = np.log1p(-drawn) - np.log1p(-chances)
        self._log_off = off.sum(axis=1)
        self._log_steps = (np.log(drawn.clip(1e-300) / chances.clip(1e-300)) - off).T

    def draw(self, random: np.random.Generator) -> Sample:
        system, units, size = self._system, self._system.unit_events, self.size
        chances, weights = np.tile(system.chances, (size, 1)), np.ones(size)
        if system.weather:
            chances, weights = system.weather.histories(random, size)
        is_on, hours = np.zeros(chances.shape, bool), np.zeros(size, np.intp)
        starts = self.counts.cumsum() - self.counts
        for forced, tilt, first, count in zip(
            self._forced, self._tilts, starts, self.counts, strict=True
        ):
            rows = np.arange(first, first + count)
            chances[first : first + count, :units] = self._unit_chances[tilt]
            hours[rows] = _picked(self._hour_sums[tilt], random.random(count))
            if forced == POCKET:
                events, plants = self._critical.pockets[
                    _picked(self._pocket_picks.cumsum(), random.random(count))
                ].T
                chances[rows, :units], is_on[rows, events] = self._plant_chances[plants], True
            elif forced != NOTHING:
                is_on[rows[:, None], self._to_force(forced, random, count)] = True
        is_on |= random.random(chances.shape) < chances
        parts = np.arange(len(self.counts)).repeat(self.counts)
        return Sample(is_on, hours, weights / self._likelier(is_on, hours, chances), parts)

    def _to_force(self, forced: int, random: np.random.Generator, count: int) -> Ints:
        units, sums, pick = self._system.unit_events, self._network.cumsum(), random.random(count)
        if forced == CRITICAL:
            sets = self._critical.sets[_picked(self._set_picks.cumsum(), pick)]
            return np.where(sets < 0, sets[:, :1], sets)
        if forced == ONE:
            return units + _picked(sums, pick)[:, None]
        one = _picked(self._pair_picks.cumsum(), pick)
        at = random.random(count) * (sums[-1] - self._network[one])
        at += self._network[one] * (at >= sums[one] - self._network[one])
        return units + np.column_stack([one, _picked(sums, at / sums[-1])])

    def _likelier(self, is_on: Flags, hours: Ints, chances: Floats) -> Floats:
        """Each state's chance under all the parts, over its true one."""
        system, units, critical = self._system, self._system.unit_events, self._critical
        ratios = np.exp((is_on[:, :units] @ self._log_steps + self._log_off).clip(None, _MOST_LOG))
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
        in_pocket = on[:, events - units] * ratios[:, SHORT + 1 + plants]
        forcing[:, POCKET] = in_pocket @ (self._pocket_picks / system.chances[events])
        tilting = ratios[:, : SHORT + 1] * self._hour_ratios[hours]
        return np.asarray(
            (forcing[:, self._forced] * tilting[:, self._tilts]) @ (self.counts / self.size)
        )


def _picked(sums: Floats, picks: Floats) -> Ints:
    return np.asarray(np.searchsorted(sums[:-1], picks * sums[-1], "right"))
