"""What a state would lose through the period, in the AC model."""

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.evaluator import AcEvaluator
from relengine.flows.states import States
from relengine.simulation.period import PeriodEvaluator
from relengine.simulation.system import PowerSystem

_STRAIGHT_SHARE = 1e-4
"""Of the peak."""


class AcPeriodEvaluator(PeriodEvaluator):
    """An island with no solution adds nothing to the losses; `is_unsolved` tells of it instead."""

    most_batches = 0
    """With several profiles, as few hours as may be stand for the rest."""

    def __init__(self, system: PowerSystem, evaluator: AcEvaluator) -> None:
        super().__init__(system, evaluator)
        self._evaluator = evaluator
        self._unsolved: set[bytes] = set()
        self._flags: list[Flags] = []

    def shed_mw(self, states: States) -> Floats:
        found = self._evaluator.assess(states)
        self._flags.append(~found.after.is_converged)
        return self._system.by_owner(found.curtailment.shed_mw - found.unsolved_mw)

    def is_unsolved(self, sets: Ints) -> Flags:
        """At any level that `losses` has evaluated."""
        return np.array([each.tobytes() in self._unsolved for each in sets], bool)

    def _evaluated(self, sets: Ints, levels: Ints) -> Floats:
        self._flags.clear()
        shed_mw = super()._evaluated(sets, levels)
        self._unsolved.update(each.tobytes() for each in sets[np.concatenate(self._flags)])
        return shed_mw

    def _is_straight(self, off_chord_mw: Floats) -> Flags:
        """The loss is slightly curved, and its split between loads jumps. Only the sum counts."""
        return np.abs(off_chord_mw[:, 0]) < _STRAIGHT_SHARE * self._system.hours.peak_mw
