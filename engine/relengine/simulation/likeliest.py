"""The likeliest states of a system, of any order; with those that are alike taken together."""

from dataclasses import dataclass

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.problems import InputError
from relengine.simulation.enumeration import Enumeration
from relengine.simulation.system import PowerSystem

_LEAST_CUTOFF = 1e-30


@dataclass(frozen=True)
class Likeliest:
    listed: Enumeration
    sets: Ints
    """One for each kind of state, the likeliest kind first. Equal units of a node are alike."""
    chances: Floats
    """Of each kind."""
    kinds: Ints
    """Of each listed state."""
    is_whole: bool

    @staticmethod
    def of(system: PowerSystem, most: int, left_out: float = 0.0) -> "Likeliest":
        """About `most` states; fewer if those leave out no more than this chance."""
        among = np.flatnonzero(system.chances)
        if is_whole := len(among) <= np.log2(most):
            listed = Enumeration.of(system, among, len(among))
        else:
            listed = _about(system, among, most, left_out)
        keys = _marks(system)[listed.sets].sum(axis=1)
        _, first, kinds = np.unique(keys, return_index=True, return_inverse=True)
        chances = np.bincount(kinds, listed.chances).astype(float)
        order = np.argsort(-chances, kind="stable")
        return Likeliest(
            listed, listed.sets[first[order]], chances[order], order.argsort()[kinds], is_whole
        )

    @property
    def left_out(self) -> float:
        """No less than the rounding of the sum that it comes from."""
        return 0.0 if self.is_whole else max(self.listed.left_out, 1e-14)


def _about(system: PowerSystem, among: Ints, most: int, left_out: float) -> Enumeration:
    cutoff = float(np.prod(np.maximum(system.chances, 1 - system.chances)))
    listed = Enumeration.of(system, among, 0)
    while len(listed.chances) < most / 2 and listed.left_out > left_out and cutoff > _LEAST_CUTOFF:
        cutoff /= 10 if len(listed.chances) < most / 20 else 3
        try:
            more = Enumeration.of(system, among, len(among), cutoff)
        except InputError:  # A whole order came in at once, and it is too many.
            break
        if len(more.chances) > 4 * most:
            break
        listed = more
    return listed


def _marks(system: PowerSystem) -> Ints:
    """A random number for each event, the same for those that can stand for one another."""
    struck = {name for event in system.events[system.unit_events :] for name in event.takes_out}
    units = {
        unit.id: (node, unit.generator.bus, unit.shape, unit.states.levels_mw)
        for unit, node in zip(system.units, system.grid.unit_nodes.tolist(), strict=True)
        if len(unit.states.levels_mw) == 2 and unit.id not in struck
    }
    numbers: dict[object, int] = {}
    kinds = [
        numbers.setdefault(units.get(event.owner, at) if event.kind == "unit" else at, len(numbers))
        for at, event in enumerate(system.events)
    ]
    marks = np.random.default_rng(0).integers(2**62, size=len(numbers))
    return np.append(marks[np.array(kinds, np.intp)], 0)
