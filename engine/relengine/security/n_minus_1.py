"""N-1 contingency analysis: the work alone, and every single further failure.

Each is set beside the same without the work, in the hours that are worst for some part of the grid.
The loading, |flow| / rating, is (states, branches): against the continuous rating for the work
alone, and the emergency one after a failure. Voltages are (states, buses). See Wood and Wollenberg,
Power Generation, Operation, and Control, 1996, on power system security.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.network import USUAL_LIMITS_PU
from relengine.model.elements import Branch, Generator, Switch
from relengine.model.project import Case
from relengine.progress import Progress, Saying, Share, in_turn
from relengine.security.comparison import INTACT, LEAST_MW, Comparison, Side
from relengine.security.loadings import Meter, ratings_mw, why_no_ac
from relengine.simulation.events import Event
from relengine.words import natural_order

_WORSE_LOADING = 0.005
_WORSE_PU = 0.002
"""What is past its limit anyway must be worse by this much to count against the work."""
_AC_FLOWS = 1200
_LEAST_IN_AC = 100
_CORRECTIONS = 8
"""Flows in all; failures in each hour, at the least; and the worst of them that are corrected."""
_AC_DUST_MW = 0.01
_AC_DUST_SHARE = 0.01
"""The AC correction finds a least curtailment no closer than these two together."""


class Reading(NamedTuple):
    """Of one branch, as a share of its rating; or of one bus, in per unit."""

    element: str
    value: float
    usual: float
    """Without the work."""


@dataclass(frozen=True)
class Trial:
    """One state in one hour."""

    event: Event | None
    """None for the work alone."""
    level: int
    curtailed_mw: float
    usual_mw: float
    """Without the work."""
    added_mw: float
    """A failure must shed more than the work alone does, too."""
    heaviest: Reading | None
    overload: Reading | None
    """The worst that the work causes or adds to."""
    lowest: Reading | None
    bad_voltage: Reading | None
    """The same."""
    is_collapsed: bool
    """The AC flow converges only without the work."""
    is_unsolved: bool = False
    """And no correction gives a solution."""
    loads: tuple[str, ...] = ()
    """That shed."""
    cut_off: tuple[str, ...] = ()
    """The loads that it leaves with no path, and that have one otherwise."""
    stretch: int = 0

    @property
    def gravity(self) -> tuple[float, ...]:
        """What the work makes worse goes before what would happen anyway."""
        figures = (
            self.is_unsolved,
            self.added_mw,
            len(self.cut_off),
            self.is_collapsed,
            self.overload.value if self.overload else 0,
            abs(self.bad_voltage.value - 1) if self.bad_voltage else 0,
            self.curtailed_mw,
            self.heaviest.value if self.heaviest else 0,
        )
        return tuple(round(value, 5) for value in figures)

    def rank(self, case: Case) -> tuple[object, ...]:
        """The gravest first. Among equals: a repair before a trip, a branch before its breaker."""
        assert self.event
        event = self.event
        gravity = [-value for value in self.gravity]
        is_switch = case[Switch].get(event.owner) is not None
        return gravity[:3], event.is_tripped, is_switch, gravity, natural_order(event.title)


class Trials:
    """Failures that leave the same two states, with the work and without it, are tried once."""

    def __init__(self, comparison: Comparison, progress: Progress) -> None:
        self._comparison = comparison
        self._during = during = comparison.during
        self._without = without = comparison.without
        failures = comparison.nearest_first(np.flatnonzero(~during.system.is_stuck))
        usual_rows = without.row_of[comparison.counterparts[failures]]
        keys = during.row_of[failures] * len(without.rows) + usual_rows
        _, firsts, like = np.unique(keys, return_index=True, return_inverse=True)
        self._events = np.append(INTACT, failures[np.sort(firsts)])
        self._rows = during.row_of[self._events]
        self._usual_rows = without.row_of[comparison.counterparts[self._events]]
        levels = self._levels()

        self.why_no_ac = why_no_ac(comparison)
        self._meters = [Meter(side, during, not self.why_no_ac) for side in (during, without)]
        if not self.why_no_ac and self._has_no_usual_solution():
            self.why_no_ac = "The AC flow has no solution even without the work."
            self._meters = [Meter(side, during, False) for side in (during, without)]
        self._is_in_ac = np.arange(len(self._events)) <= max(_AC_FLOWS // len(levels), _LEAST_IN_AC)
        places = 1 + firsts.argsort().argsort()[like]
        self.not_in_ac = 0 if self.why_no_ac else int((~self._is_in_ac[places]).sum())
        """So many failures, the farthest, were tried in DC alone."""

        progress = Saying(progress, "N-1 during the outage")
        by_level = [self._at(level, share) for level, share in in_turn(levels, progress)]
        self.alone = self._with_loads([0] * len(levels), [trials[0] for trials in by_level])
        """At each level that was tried."""
        worst = [max(own, key=lambda trial: trial.gravity) for own in zip(*by_level, strict=True)]
        worst = self._with_loads(range(len(worst)), worst)
        if not self.why_no_ac and any(not (t.lowest or t.is_collapsed) for t in self.alone):
            self.why_no_ac = "In some hours the scheduled dispatch has no AC flow to compare with."
        self.failures = [
            replace(worst[place], event=during.system.events[at])
            for at, place in zip(failures.tolist(), places.tolist(), strict=True)
        ]
        """Each in its worst hour."""

    def _has_no_usual_solution(self) -> bool:
        level = self._without.system.peak_hour
        return bool(self._meters[1].corrected(np.array([0]), level)[1][0])

    def _levels(self) -> list[int]:
        """The worst for each part of the grid, and those in which a state sheds most."""
        during = self._during
        without = self._without
        levels = np.arange(len(during.intact_mw))
        found = during.worst_levels.tolist()
        for event in (INTACT, *np.intersect1d(self._events, during.losing).tolist()):
            usual_mw = without.lost_mw(self._comparison.counterparts[event], levels)
            added_mw = during.lost_mw(np.array(event), levels) - usual_mw
            if added_mw.max() > added_mw[found].max() + LEAST_MW:
                found.append(int(added_mw.argmax()))
        return list(found)

    def _at(self, level: int, progress: Progress) -> list[Trial]:
        grid = self._during.system.grid
        work = self._comparison.work
        flows = self._meters[0].flows(self._rows, level, self._is_in_ac, Share(progress, 0, 0.45))
        usual = self._meters[1].flows(
            self._usual_rows, level, self._is_in_ac, Share(progress, 0.45, 0.9)
        )
        rated_mw = np.tile(ratings_mw(grid.edges, True), (len(self._rows), 1))
        rated_mw[0] = ratings_mw(grid.edges, False)
        loading = flows.carried / rated_mw
        usual_loading = usual.carried / rated_mw
        limits = np.full((len(loading), 1), work.most_loading_percent / 100 + 1e-6)
        limits[0] = 1 + 1e-6
        is_worse = (usual_loading <= limits) | (loading > usual_loading + _WORSE_LOADING)
        is_known = np.isfinite(rated_mw) & ~grid.meshes_without_reactance
        is_known &= self._during.evaluator.is_dc
        branches = _Readings([edge.id for edge in grid.edges], loading, usual_loading)
        overloads = branches.worst(loading, (loading > limits) & is_worse)

        buses = _Readings([bus.id for bus in grid.buses], flows.voltage_pu, usual.voltage_pu)
        is_bad = flows.beyond_pu > usual.beyond_pu + _WORSE_PU
        is_bad &= (self._is_in_ac & ~usual.is_collapsed)[:, None]
        lost_mw = self._during.lost_mw(self._events, level)
        usual_mw = self._without.lost_mw(self._comparison.counterparts[self._events], level)
        trials = [
            Trial(None, level, mw, usual_lost_mw, 0.0, *readings)
            for mw, usual_lost_mw, *readings in zip(
                lost_mw.tolist(),
                usual_mw.tolist(),
                branches.worst(loading, is_known & (flows.carried > LEAST_MW)),
                overloads,
                buses.worst(-flows.voltage_pu, flows.voltage_pu > 0),
                buses.worst(flows.beyond_pu, is_bad),
                (flows.is_collapsed & ~usual.is_collapsed).tolist(),
                strict=True,
            )
        ]
        if not self.why_no_ac:
            self._correct(trials, np.flatnonzero(flows.is_collapsed))
        for place, trial in enumerate(trials):
            floor_mw = max(trial.usual_mw, trials[0].curtailed_mw if place else 0.0)
            if trial.curtailed_mw > floor_mw + LEAST_MW:
                trials[place] = replace(trial, added_mw=trial.curtailed_mw - trial.usual_mw)
        return trials

    def _correct(self, trials: list[Trial], collapsed: Ints) -> None:
        """The least curtailment in AC: of the work alone, and where the DC flow cannot tell it."""
        level = trials[0].level
        stress = np.array([_stress(trial) for trial in trials]) * self._is_in_ac
        worst = np.argsort(-stress, kind="stable")[:_CORRECTIONS]
        # What diverges without the work too may still need far more shedding with it.
        places = np.unique([0, *collapsed, *worst[stress[worst] > 0]])
        shed_mw, is_unsolved = self._meters[0].corrected(self._rows[places], level)
        is_hit = shed_mw.any(axis=1) | is_unsolved
        if not is_hit.any():
            return
        places = places[is_hit]
        shed_mw = shed_mw[is_hit]
        is_unsolved = is_unsolved[is_hit]
        usual_mw, is_usual = self._meters[1].corrected(self._usual_rows[places], level)
        for at, place in enumerate(places.tolist()):
            trial = trials[place]
            lost_mw = max(float(shed_mw[at].sum()), trial.curtailed_mw)
            usual_lost_mw = max(float(usual_mw[at].sum()), trial.usual_mw)
            if not is_usual[at] and lost_mw > (1 + _AC_DUST_SHARE) * usual_lost_mw + _AC_DUST_MW:
                trials[place] = replace(
                    trial,
                    curtailed_mw=lost_mw,
                    usual_mw=usual_lost_mw,
                    is_unsolved=bool(is_unsolved[at]),
                    loads=_loads(self._during, shed_mw[at] > LEAST_MW),
                )

    def _with_loads(self, places: Sequence[int], trials: list[Trial]) -> list[Trial]:
        during = self._during
        without = self._without
        rows = self._rows[places]
        levels = np.array([trial.level for trial in trials])
        is_shed = during.equipment.is_cut_off[rows]
        number = {load.id: at for at, load in enumerate(without.system.grid.loads)}
        columns = [number[load.id] for load in during.system.grid.loads]
        is_new = is_shed & ~without.equipment.is_cut_off[self._usual_rows[places]][:, columns]
        is_new[np.array(places) > 0] &= ~during.equipment.is_cut_off[0]
        losing = np.flatnonzero([trial.curtailed_mw > 0 for trial in trials])
        for part in during.batches(losing):
            at = losing[part]
            is_shed[at] |= (
                during.evaluator.evaluate(during.states(rows[at], levels[at])).shed_mw > 0
            )
        found = list(trials)
        for row in np.flatnonzero(is_shed.any(axis=1)).tolist():
            loads = trials[row].loads or _loads(during, is_shed[row])
            found[row] = replace(trials[row], loads=loads, cut_off=_loads(during, is_new[row]))
        return found

    def single_feeds(self) -> dict[str, tuple[str, ...]]:
        """Each load, with what it newly hangs on until that is repaired."""
        feeds: dict[str, list[str]] = {}
        for trial in self.failures:
            if trial.event and not trial.event.is_tripped and not trial.event.members:
                for load in trial.cut_off:
                    feeds.setdefault(load, []).append(trial.event.owner)
        return {load: self._plainest(ids) for load, ids in feeds.items()}

    def only_feeds(self) -> dict[str, tuple[str, ...]]:
        """Each load that hangs on a branch or a unit, newly or always, with those."""
        during = self._during
        is_cut_off = during.equipment.is_cut_off & ~during.equipment.is_cut_off[0]
        feeds: dict[str, list[str]] = {}
        for at, event in enumerate(during.system.events):
            is_feed = isinstance(self._comparison.case.find(event.owner), Branch | Generator)
            if is_feed and event.kind in ("unit", "element"):
                for load in np.flatnonzero(is_cut_off[during.row_of[at]]).tolist():
                    feeds.setdefault(during.system.grid.loads[load].id, []).append(event.owner)
        return {load: self._plainest(list(dict.fromkeys(ids))) for load, ids in feeds.items()}

    def _plainest(self, ids: list[str]) -> tuple[str, ...]:
        """A feed is known by its branch rather than by its switches."""
        parts = list(map(self._comparison.case.element, ids))
        kinds = ([p for p in parts if isinstance(p, kind)] for kind in (Branch, Generator))
        named = next(filter(None, kinds), [p for p in parts if not isinstance(p, Switch)] or parts)
        return tuple(sorted((part.id for part in named), key=natural_order))


class _Readings(NamedTuple):
    ids: Sequence[str]
    values: Floats
    usual: Floats

    def worst(self, badness: Floats, among: Flags) -> Iterator[Reading | None]:
        """For each row."""
        rows = np.flatnonzero(among.any(axis=1))
        found: list[Reading | None] = [None] * len(among)
        if len(rows):
            columns = np.where(among[rows], badness[rows].round(6), -np.inf).argmax(axis=1)
            for row, at in zip(rows.tolist(), columns.tolist(), strict=True):
                value = float(self.values[row, at])
                usual = float(self.usual[row, at])
                found[row] = Reading(self.ids[at], value, usual)
        return iter(found)


def _stress(trial: Trial) -> float:
    """How far the work takes it past a limit that load may be shed for. 0.01 pu weighs as 10 %."""
    low_pu = USUAL_LIMITS_PU[0] - trial.bad_voltage.value if trial.bad_voltage else 0.0
    return max(10 * low_pu, trial.overload.value - 1 if trial.overload else 0.0)


def _loads(side: Side, is_among: Flags) -> tuple[str, ...]:
    ids = (load.id for load in compress(side.system.grid.loads, is_among))
    return tuple(sorted(ids, key=natural_order))
