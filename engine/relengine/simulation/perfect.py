"""What a state would be if one element never failed."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from relengine.arrays import Ints
from relengine.simulation.events import Event


class PerfectElements:
    """A perfect element's own events are off. Where it would have stuck, it opens."""

    def __init__(self, events: Sequence[Event]) -> None:
        self.names = sorted({name for event in events for name in (event.cause, *event.stuck)})
        number = {name: at for at, name in enumerate(self.names)}
        clearings = {
            (e.cause, frozenset(e.stuck)): at for at, e in enumerate(events) if e.kind != "drop-out"
        }
        # With nobody stuck it is a trip; or only the repair, where a trip takes out no more.
        clearings |= {(e.owner, frozenset()): at for at, e in enumerate(events) if e.kind == "trip"}
        width = 1 + max((len(event.stuck) for event in events), default=0)
        # For each event, and last for the padding: who can undo it, and what it then becomes.
        self._undoers, self._becomes = np.full((2, len(events) + 1, width), -1, np.intp)
        for at, event in enumerate(events):
            self._undoers[at, 0] = number[event.cause]
            for place, breaker in enumerate(event.stuck, 1):
                opened = clearings[event.owner, frozenset()]
                self._undoers[at, place] = number[breaker]
                self._becomes[at, place] = clearings.get(
                    (event.owner, frozenset(event.stuck) - {breaker}), opened
                )
        self.owners = self._undoers[:-1, 0]
        """Of each event."""
        counts = Counter(self._undoers.ravel().tolist())
        self.is_plain = np.array([counts[at] == 1 for at in range(len(self.names))], bool)
        """Whether being perfect is just the repair of its one event."""
        self.is_plain[self._undoers[:, 1:][self._undoers[:, 1:] >= 0]] = False

    def undone(self, sets: Ints) -> tuple[Ints, Ints, Ints]:
        """For each set of events and each element in it: the row, the element and the new set."""
        undoers = self._undoers[sets]
        rows = np.nonzero(undoers >= 0)[0]
        pairs = np.unique(rows * len(self.names) + undoers[undoers >= 0])
        rows, elements = np.divmod(pairs, max(len(self.names), 1))
        is_its = undoers[rows] == elements[:, None, None]
        after = np.where(
            is_its.any(axis=2), (self._becomes[sets[rows]] * is_its).sum(axis=2), sets[rows]
        )
        after.sort(axis=1)
        # One event cannot be on twice. With a breaker that opens, that overlap does not arise.
        is_twice = after[:, 1:] == after[:, :-1]
        after[:, 1:][is_twice] = after[:, :-1][is_twice] = -1
        return rows, elements, after
