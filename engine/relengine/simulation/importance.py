"""Stratified importance sampling: the states that matter are drawn more often than they happen.

A batch has a fixed number of states from each of several strata. A state's weight is its true
chance over its chance under all the strata together (the balance heuristic), so no stratum's blind
spot can bias the mean:

    w(x) = p(x) / Σ a(k)·q(k, x),    E[F] ≈ mean of w(x)·F(x),

where stratum k has the share a(k) of the batch, and draws x with the chance q(k, x). See Veach and
Guibas, Optimally combining sampling techniques for Monte Carlo rendering, 1995.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.simulation.maintenance import postpone
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relengine.simulation.tilts import Tilt, Tilts, picked

_LEAST_SIZE = 200
"""Of a batch. Each stratum has two states at least, so a smaller one would blur the shares."""


class Forcing(NamedTuple):
    """Some sets of one or two events, of which one is turned on. The others fall as they do."""

    sets: Ints
    """A row each, padded with −1."""
    picks: Floats
    """Each one's chance of being chosen."""
    is_in_turn: bool = False
    """They are all alike, and are taken one after another."""


class Stratum(NamedTuple):
    share: float
    tilt: Tilt
    """Of the units and the hour; and of the network's events too, if it has chances for them."""
    forcing: Forcing | None = None
    """Of events that `tilt` leaves as they are."""


class Sample(NamedTuple):
    is_on: Flags
    hours: Ints
    weights: Floats
    parts: Ints
    """Each state's stratum."""
    hourless_weights: Floats
    """For the same states, all taken in one given hour."""

    def part(self, rows: Ints) -> "Sample":
        return Sample._make(column[rows] for column in self)


class Sampler:
    """The first stratum must draw things as they are."""

    def __init__(self, system: PowerSystem, strata: Sequence[Stratum], size: int = 0) -> None:
        self._system = system
        self.strata = strata
        units = system.unit_events
        count = len(system.events) + 1
        size = size or max(system.batch_size, _LEAST_SIZE)
        shares = np.array([stratum.share for stratum in strata])
        self.counts = np.round(shares / shares.sum() * size).astype(np.intp).clip(2)
        largest = self.counts.argmax()
        self.counts[largest] = max(self.counts[largest] + size - self.size, 2)
        self._tilts = Tilts(
            system, [s.tilt._replace(chances=s.tilt.chances[:units]) for s in strata]
        )
        self._networks = {
            at: chances
            for at, stratum in enumerate(strata)
            if len(chances := stratum.tilt.chances[units:])
        }
        sharing: dict[int, tuple[Forcing, list[int]]] = {}
        for at, stratum in enumerate(strata):
            if stratum.forcing:
                sharing.setdefault(id(stratum.forcing), (stratum.forcing, []))[1].append(at)
        self._picks = [
            (scipy.sparse.csr_array((own.picks, tuple(own.sets.T % count)), (count, count)), whose)
            for own, whose in sharing.values()
        ]
        """Of each forcing by its pairs of events, with its strata. The last row and column stand
        for no event."""

    @property
    def size(self) -> int:
        return int(self.counts.sum())

    @property
    def heaviest_weight(self) -> float:
        return self.size / int(self.counts[0])

    @property
    def round_size(self) -> int:
        """After so many states every set that is taken in turn has had its turn."""
        turns = zip(self.strata, self.counts.tolist(), strict=True)
        batches = (
            -(-len(s.forcing.sets) // n) for s, n in turns if s.forcing and s.forcing.is_in_turn
        )
        return max(batches, default=1) * self.size

    def draw(self, random: np.random.Generator, number: int = 0) -> Sample:
        """`number` is the batch's."""
        system = self._system
        units = self._system.unit_events
        size = self.size
        strata = np.arange(len(self.counts)).repeat(self.counts)
        is_on = np.zeros((size, len(system.events)), bool)
        is_on[:, :units], hours = self._tilts.draw(random, strata)
        chances = None
        weights = np.ones(size)
        usual = np.flatnonzero(~np.isin(strata, list(self._networks)))
        if system.weather:
            chances, weights = system.weather.histories(random, size)
            own = chances[usual, units:]
            is_on[usual, units:] = random.random(own.shape) < own
        else:
            _turn_on(is_on[:, units:], usual, system.chances[units:], random)
        for at, stratum in enumerate(self.strata):
            rows = np.flatnonzero(strata == at)
            if at in self._networks:
                _turn_on(is_on[:, units:], rows, self._networks[at], random)
            if stratum.forcing:
                sets = _chosen(stratum.forcing, len(rows), number, random)
                is_on[rows[:, None], np.where(sets < 0, sets[:, :1], sets)] = True
        ratios = self._likelihood_ratios(is_on, chances) * (self.counts / size)
        likelier = (ratios * self._tilts.hour_ratios[hours]).sum(axis=1)
        postpone(system, is_on, random)
        return Sample(is_on, hours, weights / likelier, strata, weights / ratios.sum(axis=1))

    def _likelihood_ratios(self, is_on: Flags, chances: Floats | None) -> Floats:
        """A column a stratum: each state's chance under it, over its true one.

        Forcing a set S on makes each state that has it likelier by pick(S) / P(S). `chances` are
        those of each state's weather.
        """
        system = self._system
        units = self._system.unit_events
        count = len(self._system.events)
        rows, events, size = Events.of_flags(is_on)
        true = system.chances[events] if chances is None else chances[rows, events]
        places = np.append(rows, np.arange(size)), np.pad(events, (0, size), constant_values=count)
        on = scipy.sparse.csr_array((np.append(1 / true, np.ones(size)), places), (size, count + 1))
        ratios = self._tilts.ratios(is_on)
        for picks, whose in self._picks:
            ratios[:, whose] *= ((on @ picks) * on).sum(axis=1)[:, None]
        is_network = events >= units
        rows = rows[is_network]
        events = events[is_network] - units
        true = true[is_network]
        all_off = np.log1p(-(system.chances if chances is None else chances)[..., units:]).sum(-1)
        for at, tilted in self._networks.items():
            odds = tilted[events] / (1 - tilted[events]) / (true / (1 - true))
            logs = np.bincount(rows, np.log(odds), size) + np.log1p(-tilted).sum() - all_off
            ratios[:, at] *= np.exp(logs)
        return ratios


def _chosen(forcing: Forcing, count: int, number: int, random: np.random.Generator) -> Ints:
    if forcing.is_in_turn:
        return forcing.sets[(number * count + np.arange(count)) % len(forcing.sets)]
    return forcing.sets[picked(forcing.picks.cumsum(), random.random(count))]


def _turn_on(is_on: Flags, rows: Ints, chances: Floats, random: np.random.Generator) -> None:
    """Each column in each of these rows, by its chance, at a cost that goes with the few hits.

    Hits that fall at random, at a mean of −ln(1 − p) a cell, leave each cell hit with chance p.
    """
    if len(rows):
        hits = random.poisson(-len(rows) * np.log1p(-chances))
        columns = np.arange(len(chances)).repeat(hits)
        is_on[random.choice(rows, len(columns)), columns] = True
