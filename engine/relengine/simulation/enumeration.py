"""Every set of events up to an order, with the chance that just those are on."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.problems import InputError, Problem
from relengine.simulation.maintenance import conflicts_in, kept_shares
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relresources.messages import Message

MOST_SETS = 3_000_000
_DEEPEST_IN_WEATHER = 8


@dataclass(frozen=True)
class Enumeration:
    sets: Ints
    """A row each, padded with −1. The empty set is first, and then they go by order."""
    chances: Floats

    @staticmethod
    def of(system: PowerSystem, among: Ints, order: int, cutoff: float = 0.0) -> "Enumeration":
        """The chances are of the events `among` alone: the others may be on or off.

        A stuck breaker is a further failure, so up to the second order it overlaps nothing.
        """
        is_alone = system.is_stuck & (order <= 2)
        among = among[np.lexsort((-system.chances[among], is_alone[among]))]
        joining = np.count_nonzero(~is_alone[among])
        odds = system.chances[among] / (1 - system.chances[among])
        # Events that are mostly on come first, and make a set likelier than its beginning.
        gains = np.append(np.maximum(odds, 1)[::-1].cumprod()[::-1], 1.0)
        layers = [(np.zeros((1, 0), np.intp), np.array([np.prod(1 - system.chances[among])]))]
        for _ in range(min(order, len(among), _DEEPEST_IN_WEATHER if system.weather else order)):
            sets, chances = layers[-1]
            firsts = sets[:, -1] + 1 if sets.shape[1] else np.zeros(1, np.intp)
            ends = np.array([len(among)])
            if sets.shape[1]:
                most = (odds * gains[1:])[:joining]
                ends = np.searchsorted(-most, -cutoff / chances.clip(1e-300), "right")
            counts = np.maximum(ends - firsts, 0)
            if counts.sum() + sum(len(each) for _, each in layers) > MOST_SETS:
                raise InputError(too_many_sets(len(layers)))
            if not counts.any():
                break
            parents = np.arange(len(sets)).repeat(counts)
            added = np.arange(len(parents)) + (firsts - counts.cumsum() + counts)[parents]
            layers.append((np.column_stack([sets[parents], added]), chances[parents] * odds[added]))
        padded = []
        found = []
        for sets, chances in layers:
            is_kept = (chances >= cutoff) | (sets.shape[1] == 0)
            events = among[sets[is_kept]]
            width = max(len(layers) - 1, 1)
            padded.append(np.pad(events, ((0, 0), (0, width - sets.shape[1])), constant_values=-1))
            found.append(
                system.weather.chances_alone(events, among) if system.weather else chances[is_kept]
            )
        listed = Enumeration(np.concatenate(padded), np.concatenate(found))
        if system.is_tripped.any() or system.is_planned.any():
            return listed._with_one_event_an_owner(system)._with_work_postponed(system)
        return listed

    def _with_one_event_an_owner(self, system: PowerSystem) -> "Enumeration":
        counted = system.counted(Events.of_sets(self.sets))
        rows = self.rows_of(counted.sets(self.sets.shape[1]))
        chances = np.bincount(rows[rows >= 0], self.chances[rows >= 0], len(rows)).astype(float)
        is_kept = rows == np.arange(len(rows))
        return Enumeration(self.sets[is_kept], chances[is_kept])

    def _with_work_postponed(self, system: PowerSystem) -> "Enumeration":
        """Where the work would not have begun, the chance goes to the same state without it."""
        conflicts = conflicts_in(system, Events.of_sets(self.sets))
        chances = self.chances.copy()
        without = self.rows_after(conflicts.rows, conflicts.work, np.full(len(conflicts.work), -1))
        moves = zip(conflicts.rows, without, kept_shares(system, conflicts), strict=True)
        for row, other, share in reversed(list(moves)):  # The highest orders first.
            if other >= 0:
                chances[other] += (1 - share) * chances[row]
            chances[row] *= share
        return Enumeration(self.sets, chances)

    @property
    def orders(self) -> Ints:
        return np.asarray((self.sets >= 0).sum(axis=1))

    @property
    def left_out(self) -> float:
        """The chance of every other state. Less than the sum's own rounding is none."""
        left = 1 - float(self.chances.sum())
        return left if left > 1e-14 else 0.0

    @cached_property
    def _marks(self) -> tuple[Ints, Ints, Ints]:
        """A set's key is the sum of its events' random marks. The keys, and their order."""
        marks = np.random.default_rng(0).integers(2**62, size=self.sets.max() + 3)
        marks[-1] = 0
        keys = marks[self.sets].sum(axis=1)
        return marks, keys, keys.argsort()

    def rows_after(self, rows: Ints, ended: Ints, begun: Ints) -> Ints:
        """The rows of these sets once one event ends and one (or −1) begins; −1 if unlisted."""
        marks, keys, _ = self._marks
        is_new = (self.sets[rows] != begun[:, None]).all(axis=1)
        wanted = keys[rows] - marks[ended] + is_new * marks[np.minimum(begun, len(marks) - 2)]
        return self._rows_with(wanted)

    def rows_of(self, sets: Ints) -> Ints:
        """−1 for a set that is not listed."""
        marks = self._marks[0]
        return self._rows_with(marks[np.minimum(sets, len(marks) - 2)].sum(axis=1))

    def _rows_with(self, wanted: Ints) -> Ints:
        _, keys, order = self._marks
        found = order[np.searchsorted(keys, wanted, sorter=order) % len(keys)]
        return np.where(keys[found] == wanted, found, -1)


def too_many_sets(order: int) -> Problem:
    message = Message(
        "There are over {most_sets:,} outages of order {count} or less. Lower the order, or raise "
        "the cutoff.",
        most_sets=MOST_SETS,
        count=order,
    )
    return Problem(message, setting="order")
