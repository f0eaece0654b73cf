"""One batch of years: draw their outages, evaluate their hours, and sum up each year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from relengine.adequacy.risk import worst_hours
from relengine.arrays import Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.flows.schedule import Schedule
from relengine.flows.states import States
from relengine.model.limited import Limited
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import checkpoint
from relengine.simulation.chronology.cascade import rounds
from relengine.simulation.chronology.loading import DURATION_EDGES_H, Loading, LoadingWatch
from relengine.simulation.chronology.runs import Runs
from relengine.simulation.chronology.screening import Screen
from relengine.simulation.chronology.storage import NetworkStores
from relengine.simulation.chronology.timeline import EventTimeline
from relengine.simulation.chronology.yearly_sums import Lengths, YearlySums
from relengine.simulation.chronology.years import Cycle, Pieces
from relengine.simulation.system import PowerSystem

GENERATION, NETWORK, NETWORK_ALONE, UNSTORED = range(-4, 0)
"""The columns after the owners': what the units would lose with a perfect network; what the
network adds to that; the same where they would lose none; and the loss without storage."""
MOST_LISTED = 25
_LINEAR_PROGRAM = 150
_FAIR_SHARE_WORK = 1500
_FAIR_SHARES_AT_A_TIME = 50
"""The first two are in states' worth of work."""


class LossEvent(NamedTuple):
    mwh: float
    year: int
    hour_in_year: int
    hours: float
    peak_mw: float
    events: tuple[int, ...]
    """Those that were on at its peak."""
    profile_hour: int


@dataclass(frozen=True)
class BatchSums:
    losses: Lengths
    mwh: YearlySums
    cost: YearlySums
    """Of all the loads together, whose losses are far from independent."""
    days: YearlySums
    short_years: int
    durations: Floats
    """How many of the system's losses of each length."""
    worst: list[LossEvent]
    down: Lengths
    """Of each cycle."""
    up: Lengths
    reversals: Floats
    trips: YearlySums
    loading: Loading | None
    work: int
    """In states evaluated, without those for the loading."""

    def __add__(self, other: "BatchSums") -> "BatchSums":
        loading = self.loading + other.loading if self.loading and other.loading else self.loading
        return BatchSums(
            self.losses + other.losses,
            self.mwh + other.mwh,
            self.cost + other.cost,
            self.days + other.days,
            self.short_years + other.short_years,
            self.durations + other.durations,
            sorted(self.worst + other.worst, key=lambda loss: -loss.mwh)[:MOST_LISTED],
            self.down + other.down,
            self.up + other.up,
            self.reversals + other.reversals,
            self.trips + other.trips,
            loading,
            self.work + other.work,
        )

    @property
    def years(self) -> int:
        return self.mwh.years


class _Tools:
    """What is slow to set up and does not travel: each process makes its own."""

    def __init__(self, system: PowerSystem, flow: str, stores: Sequence[Limited]) -> None:
        self.evaluator = Evaluator(system.grid, flow)
        self.schedule = Schedule(system.grid, system.intact)
        self.worst_hours = worst_hours(system.units, system.hours)
        self.stores = NetworkStores(system, stores, flow) if stores else None
        self.screen = Screen(system, self.lost_mw, self.evaluator.is_dc)

    def lost_mw(self, states: States) -> Floats:
        """Before limited energy helps."""
        return self.evaluator.lost_mw(self.stores.held_back(states) if self.stores else states)


@dataclass
class Simulation:
    system: PowerSystem
    cycles: list[Cycle]
    stores: Sequence[Limited]
    flow: str
    trips: bool
    seed: int
    years: int
    loading_years: int
    size: int = 1
    """The years of a batch."""

    @cached_property
    def tools(self) -> _Tools:
        return _Tools(self.system, self.flow, self.stores)

    def __getstate__(self) -> dict[str, Any]:
        return {k: v for k, v in vars(self).items() if k != "tools"}

    @property
    def year_h(self) -> float:
        """As it is simulated."""
        hours = self.system.hours
        return HOURS_PER_YEAR if hours.is_constant else len(hours.load_mw) / len(hours.years)

    def __call__(self, number: int) -> BatchSums:
        first = number * self.size
        years = min(self.size, self.years - first)
        line = EventTimeline(self.system, self.cycles, (self.seed, number), years)
        return YearBatch(self, line, first, min(max(self.loading_years - first, 0), years)).sums()


class YearBatch:
    def __init__(self, job: Simulation, line: EventTimeline, first_year: int, watched: int) -> None:
        self._job = job
        self._system = job.system
        self._tools = job.tools
        self._line = line
        self._first_year = first_year
        self._watched = watched
        self._work = 0
        self._watch = LoadingWatch(job.system.grid, line, watched) if watched else None
        self._losses: list[Runs] = []
        self._trips: list[Runs] = []
        self._short: list[Pieces] = []
        self._is_left = [np.empty(0, bool)]
        """Of each piece that is short before storage: whether it still is with it."""
        self._is_spent = [np.empty(0, bool)]

    def _worked(self, states: int) -> None:
        self._work += states
        checkpoint()

    def _pieces(self, spells: Ints, by_hour: bool = False) -> Iterator[Pieces]:
        """As many at a time as are evaluated together."""
        pieces = self._line.pieces(spells, by_hour)
        size = self._system.batch_size
        return (pieces.part(slice(at, at + size)) for at in range(0, len(pieces.start), size))

    def _states(self, pieces: Pieces) -> States:
        return self._system.states(self._line.is_on[pieces.spell], pieces.hour)

    def sums(self) -> BatchSums:
        line = self._line
        self._tools.evaluator.forget()
        if self._job.trips:
            self._cascade()
        else:
            self._redispatch()
            self._follow_loading()
        runs = Runs.joined(self._losses)
        hours, mwh, counts = runs.by_year(line, self._system.owner_count - GENERATION)
        whole = runs.part(np.flatnonzero(runs.column == 0))
        lengths = np.searchsorted(DURATION_EDGES_H[1:], whole.begun(line).hours - 1e-6)
        prices = 1000 * np.array([load.cost_per_kwh or 0.0 for load in self._system.grid.loads])
        return BatchSums(
            Lengths.of(hours, counts),
            YearlySums.of(mwh),
            YearlySums.of(mwh[:, GENERATION - len(prices) : GENERATION] @ prices[:, None]),
            YearlySums.of(self._short_days()[:, None]),
            int(np.count_nonzero(hours[:, 0])),
            np.bincount(lengths, None, len(DURATION_EDGES_H)).astype(float),
            self._worst(whole),
            Lengths.of(line.down_h, line.failures),
            Lengths.of(line.lengths_h[:, None] - line.down_h, line.failures),
            (line.failures + line.repairs).sum(axis=0),
            YearlySums.of(Runs.joined(self._trips).by_year(line, len(self._system.grid.edges))[2]),
            self._watch.sums() if self._watch else None,
            self._work,
        )

    def _short_days(self) -> Floats:
        line = self._line
        short = Pieces.joined(self._short)
        is_left = np.concatenate(self._is_left)
        is_spent = np.concatenate(self._is_spent) if self._tools.stores else np.zeros_like(is_left)
        days = line.short_days(short, is_left, is_spent, self._tools.worst_hours)
        return np.bincount(line.year_of(short.start), days, line.years).astype(float)

    def _worst(self, runs: Runs) -> list[LossEvent]:
        line = self._line
        order = np.argsort(-runs.amount, kind="stable")[:MOST_LISTED]
        runs = runs.part(order[runs.amount[order] > 0])
        is_on = line.is_on[np.searchsorted(line.start, runs.peak_at, "right") - 1]
        return list(
            map(
                LossEvent,
                runs.amount.tolist(),
                (self._first_year + 1 + line.year_of(runs.start)).tolist(),
                line.hour_in_year(runs.start).clip(1).tolist(),
                runs.hours.tolist(),
                runs.peak.tolist(),
                (tuple(np.flatnonzero(row).tolist()) for row in is_on),
                line.profile_hours(runs.peak_at).tolist(),
            )
        )

    def _record(self, pieces: Pieces, shed_mw: Floats, unstored_mw: Floats | None = None) -> None:
        system = self._system
        by_owner = system.by_owner(shed_mw)
        lost_mw = by_owner[:, 0] if unstored_mw is None else unstored_mw
        alone_mw = system.shortage_mw(self._line.is_on[pieces.spell], pieces.hour)
        alone_mw, added_mw = (mw * (mw > NO_LOSS_MW) for mw in (alone_mw, lost_mw - alone_mw))
        table = np.column_stack([by_owner, alone_mw, added_mw, added_mw * (alone_mw == 0), lost_mw])
        self._losses.append(Runs.of(self._line, pieces, table))
        self._short.append(pieces)
        self._is_left.append(by_owner[:, 0] > 0)

    def _cascade(self) -> None:
        tools = self._tools
        for pieces in self._pieces(np.arange(len(self._line.start))):
            states = self._states(pieces)
            falling = rounds(tools.evaluator, tools.schedule, states)
            steps = [next(falling), *falling]
            if self._watch:
                self._watch.add(pieces, steps[0].flows_mw, states)
            shed_mw = steps[0].shed_mw
            is_out = steps[0].is_edge_out.copy()
            for step in steps[1:]:
                shed_mw[step.rows] = step.shed_mw
                is_out[step.rows] = step.is_edge_out
            if len(steps) > 1:
                self._trips.append(
                    Runs.of(self._line, pieces, (is_out ^ steps[0].is_edge_out).astype(float))
                )
            if len(at := np.flatnonzero(shed_mw.any(axis=1))):
                self._record(pieces.part(at), shed_mw[at])
            self._worked(sum(len(step.rows) for step in steps))

    def _follow_loading(self) -> None:
        line = self._line
        tools = self._tools
        for pieces in self._pieces(np.flatnonzero(line.year_of(line.start) < self._watched)):
            assert self._watch
            states = self._states(pieces)
            flows_mw = tools.evaluator.flows_mw(states, *tools.schedule.of(states))
            self._watch.add(pieces, flows_mw, states)
            self._worked(0)

    def _redispatch(self) -> None:
        line = self._line
        tools = self._tools
        size = self._system.batch_size
        risky = []
        found = []
        stores = tools.stores
        for first in range(0, len(line.start), size):
            risky.append(tools.screen.may_lose(line, slice(first, first + size)))
            self._worked(len(risky[-1]) * tools.screen.cost)
        for pieces in self._pieces(np.flatnonzero(np.concatenate(risky)), stores is not None):
            states = self._states(pieces)
            lost_mw = tools.lost_mw(states)
            self._worked(len(lost_mw))
            if not len(at := np.flatnonzero(lost_mw)):
                continue
            if stores:
                found.append((*pieces.part(at), lost_mw[at]))
            else:
                self._record(pieces.part(at), self._shed_mw(tools.evaluator, states.part(at)))
        if stores and found:
            *columns, lost_mw = map(np.concatenate, zip(*found, strict=True))
            self._with_storage(stores, Pieces(*columns), lost_mw)

    def _with_storage(self, stores: NetworkStores, losses: Pieces, lost_mw: Floats) -> None:
        size = self._system.batch_size
        given_mw, is_spent = stores.help_in(
            self._line, losses, lambda: self._worked(_LINEAR_PROGRAM)
        )
        self._is_spent.append(is_spent)
        for part in (slice(at, at + size) for at in range(0, len(lost_mw), size)):
            states = stores.helped(self._states(losses.part(part)), given_mw[part])
            self._record(losses.part(part), self._shed_mw(stores.evaluator, states), lost_mw[part])

    def _shed_mw(self, evaluator: Evaluator, states: States) -> Floats:
        """With every tie settled, once for states that are the same."""
        curtailment = evaluator.evaluate(states)
        evaluator.confirm(states, curtailment)
        if len(tied := np.flatnonzero(curtailment.is_tied.any(axis=1))):
            firsts, same = states.part(tied).distinct()
            for rows in np.split(tied[firsts], range(0, len(firsts), _FAIR_SHARES_AT_A_TIME))[1:]:
                evaluator.share_fairly(states, curtailment, rows)
                self._worked(_FAIR_SHARE_WORK * len(rows))
            curtailment.shed_mw[tied] = curtailment.shed_mw[tied[firsts][same.ravel()]]
        return curtailment.shed_mw
