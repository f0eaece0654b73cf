"""State evaluation: the least load that each state must shed, in the transport or DC model."""

from itertools import compress
from typing import NamedTuple, Protocol

import numpy as np

from relengine.arrays import Flags, Floats, Ints, summing
from relengine.flows.compensation import Compensation
from relengine.flows.factors import Factors, check_factors
from relengine.flows.fair_shedding import max_min_fair_dc
from relengine.flows.grid import Grid
from relengine.flows.highs import SLACK_MW, new_highs
from relengine.flows.program import Program
from relengine.flows.simplex import limits_at_once, redispatch
from relengine.flows.states import Rewiring, States
from relengine.probability.capacity import NO_LOSS_MW

DC = "dc"
TRANSPORT = "transport"
_MOST_PROGRAMS = 32
_FLOWS_AT_A_TIME = 1_000_000
_COST_WEIGHT = 1e-6
"""So small that cost only breaks ties between points that serve as much."""


class Curtailment(NamedTuple):
    lost_mw: Floats
    """Of each state. Zero unless it exceeds `NO_LOSS_MW`."""
    shed_mw: Floats
    """By load, at the least cost."""
    is_tied: Flags
    """Loads of equal cost whose shares are set equal here, though the network may not allow it.
    `Evaluator.share_fairly` settles them."""


class FlowModel(Protocol):
    """What a study asks of a flow model."""

    def lost_mw(self, states: States) -> Floats: ...
    def evaluate(self, states: States) -> Curtailment: ...
    def confirm(self, states: States, curtailment: Curtailment) -> None: ...
    def share_fairly(self, states: States, curtailment: Curtailment, rows: Ints) -> None: ...


class Evaluator:
    """A point has the supply of each bus that has any, and then what each load is served."""

    def __init__(self, grid: Grid, flow: str = DC) -> None:
        self.grid = grid
        self.is_dc = flow == DC
        givers = [load.bus for load in compress(grid.loads, grid.may_supply)]
        supplying = {*givers, *(unit.bus for unit in grid.generators)} or {min(grid.node_of)}
        place = {bus: at for at, bus in enumerate(sorted(supplying))}
        self._sources = len(place)
        self._buses = [*place, *(load.bus for load in grid.loads)]
        self._signs = np.where(np.arange(len(self._buses)) < self._sources, 1.0, -1.0)
        self._costs = load_costs(grid)
        self._classes = np.unique(-self._costs, return_inverse=True)[1]
        self._members = _summing(self._classes, self._classes.max(initial=0) + 1)
        of_units = np.array([place[unit.bus] for unit in grid.generators], np.intp)
        of_loads = np.array([place.get(load.bus, 0) for load in grid.loads], np.intp)
        self._unit_sums = _summing(of_units, self._sources)
        self._load_sums = _summing(of_loads, self._sources)
        self._is_free = grid.is_free if self.is_dc else np.ones(len(grid.edges), bool)
        x_pu = grid.sharing_x_pu(self._is_free)
        shift_rad = grid.shift_rad * ~self._is_free
        self.factors = Factors(grid, x_pu, shift_rad, self._buses, self._signs)
        self._programs: dict[Rewiring, Program] = {}

    def _program(self, states: States, row: int) -> Program:
        rewiring = states.rewiring(row)
        if rewiring not in self._programs:
            if len(self._programs) > _MOST_PROGRAMS:
                self._programs = {key: own for key, own in self._programs.items() if not key}
            grid = self.grid.rewired(rewiring)
            injecting = grid.injecting(self._buses, self._signs)
            self._programs[rewiring] = Program(grid, injecting, self._is_free, not rewiring)
        self._programs[rewiring].rating_mw = self.grid.as_rated_in(states, row).rating_mw
        return self._programs[rewiring]

    def forget(self) -> None:
        """Makes what follows the same, to the last digit, whatever was evaluated before."""
        self._programs = {key: own for key, own in self._programs.items() if not key}
        for program in self._programs.values():
            program.forget()

    def lost_mw(self, states: States, is_rough: bool = False) -> Floats:
        """The total alone, which is quicker. With `is_rough`, a hard state gets a lower bound."""
        points = self._solve(states, self._upper(states), by_cost=False, is_rough=is_rough)[0]
        served_mw = points[:, self._sources :]
        lost_mw = (np.maximum(states.demand_mw, 0) - served_mw).sum(axis=1)
        return np.where(lost_mw > NO_LOSS_MW, lost_mw, 0.0)

    def unserved_mw(self, states: States) -> Floats:
        """By load, at any one point that sheds the least. So each island's sum is its own least."""
        served_mw = self._solve(states, self._upper(states), by_cost=False)[0][:, self._sources :]
        shed_mw = np.maximum(states.demand_mw, 0) - served_mw
        return np.where(shed_mw > NO_LOSS_MW, shed_mw, 0.0)

    def evaluate(self, states: States) -> Curtailment:
        upper = self._upper(states)
        points, is_tied = self._solve(states, upper, by_cost=True)
        wanted_mw = upper[:, self._sources :]
        served_mw = points[:, self._sources :]
        is_tied = is_tied[:, self._sources :] & (wanted_mw > 0)
        if self._members.shape[1] == len(self._classes):
            is_tied[:] = False
        elif len(at := np.flatnonzero(is_tied.any(axis=1))):
            tied_mw = wanted_mw[at] * is_tied[at]
            whole, short, count = (
                (each @ self._members)[:, self._classes]
                for each in (tied_mw, tied_mw - served_mw[at] * is_tied[at], 1.0 * is_tied[at])
            )
            is_tied[at] &= (count > 1) & (short > NO_LOSS_MW) & (short < whole - NO_LOSS_MW)
            even_mw = tied_mw * (1 - short / np.maximum(whole, NO_LOSS_MW))
            served_mw[at] = np.where(is_tied[at], even_mw, served_mw[at])
        shed_mw = np.maximum(states.demand_mw, 0) - served_mw
        lost_mw = shed_mw.sum(axis=1)
        lost_mw[lost_mw <= NO_LOSS_MW] = 0
        return Curtailment(lost_mw, _adding_up(shed_mw, lost_mw), is_tied)

    def confirm(self, states: States, curtailment: Curtailment) -> None:
        """Clears the ties whose equal shares the network allows. It is quick, and often enough."""
        if len(at := np.flatnonzero(curtailment.is_tied.any(axis=1))):
            part = states.part(at)
            lessened = part._replace(demand_mw=part.demand_mw - curtailment.shed_mw[at])
            curtailment.is_tied[at[self.lost_mw(lessened) == 0]] = False

    def share_fairly(self, states: States, curtailment: Curtailment, rows: Ints) -> None:
        """Settles the ties of these states, at a few linear programs each."""
        if not len(rows):
            return
        part = states.part(rows)
        outages = Compensation(self.factors, part)
        sources = self._sources
        highs = new_highs()
        upper = self._upper(part)
        points, is_movable = self._solve(part, upper, by_cost=True)
        for at, row in enumerate(rows.tolist()):
            point = points[at].clip(0, upper[at])
            is_tied = curtailment.is_tied[row]
            supplies = np.flatnonzero(is_movable[at, :sources])
            for each in np.unique(self._classes[is_tied]):
                loads = sources + np.flatnonzero(is_tied & (self._classes == each))
                if self._is_free.any():
                    program = self._program(part, at)
                    point = program.share_fairly(point, upper[at], part.is_edge_out[at], loads)
                else:
                    point = max_min_fair_dc(
                        highs, outages, at, point, upper[at], self._signs, supplies, loads
                    )
            shed_mw = np.maximum(part.demand_mw[at], 0) - point[sources:]
            curtailment.shed_mw[row] = _adding_up(shed_mw[None], curtailment.lost_mw[[row]])
            is_tied[:] = False

    def settle(self, states: States) -> Curtailment:
        """With every tie settled."""
        curtailment = self.evaluate(states)
        self.confirm(states, curtailment)
        self.share_fairly(states, curtailment, np.flatnonzero(curtailment.is_tied.any(axis=1)))
        return curtailment

    def relieved_flows_mw(self, states: States) -> Floats:
        """Each edge's flow at a point that sheds the least."""
        upper = self._upper(states)
        if self._is_free.any():
            programs = (self._program(states, row) for row in range(len(upper)))
            solving = zip(programs, upper, states.is_edge_out, strict=True)
            return np.array([own.solve(most, out, self._costs)[1] for own, most, out in solving])
        return self._flows_mw(states, self._solve(states, upper, by_cost=True)[0])

    def flows_mw(self, states: States, output_mw: Floats, served_mw: Floats) -> Floats:
        """The DC flows of a dispatch by unit and by load, in which every island balances.

        A DC link holds its schedule. In a mesh with no reactances the flows are unknown, and 0.
        """
        grid = self.grid
        points = np.hstack([output_mw @ self._unit_sums, served_mw])
        held_mw = None
        if grid.is_dc_link.any():
            is_held = grid.is_dc_link & ~states.is_edge_out
            held_mw = is_held * np.array([edge.scheduled_mw or 0.0 for edge in grid.edges])
        return self._flows_mw(states, points, held_mw) * ~grid.meshes_without_reactance

    def _flows_mw(self, states: States, points: Floats, held_mw: Floats | None = None) -> Floats:
        is_out = states.is_edge_out
        if held_mw is not None:
            states = states._replace(is_edge_out=is_out | self.grid.is_dc_link)
        flows_mw = Compensation(self.factors, states).flows(points, np.arange(len(points)), held_mw)
        return np.where(is_out, 0.0, flows_mw[:, : len(self.grid.edges)])

    def _upper(self, states: States) -> Floats:
        upper = np.empty((len(states.demand_mw), len(self._signs)))
        supply_mw = upper[:, : self._sources]
        wanted_mw = upper[:, self._sources :]
        supply_mw[:] = states.available_mw @ self._unit_sums
        wanted_mw[:] = states.demand_mw
        if states.is_cut_off.any():
            wanted_mw[states.is_cut_off] = 0
        if states.demand_mw.min(initial=0) < 0:
            supply_mw -= np.minimum(wanted_mw, 0) @ self._load_sums
            np.maximum(wanted_mw, 0, out=wanted_mw)
        return upper

    def _unhindered(self, upper: Floats, by_cost: bool) -> tuple[Floats, Flags]:
        """The best points if no rating mattered; and the entries that could balance each."""
        sources = self._sources
        is_source = self._signs > 0
        supply_mw, wanted_mw = (upper @ np.column_stack([is_source, ~is_source])).T
        points = upper.copy()
        is_marginal = np.tile(is_source, (len(upper), 1))
        points[:, :sources] *= np.minimum(wanted_mw / np.maximum(supply_mw, 1e-200), 1)[:, None]
        if len(short := np.flatnonzero(wanted_mw > supply_mw)):
            classes = self._classes * by_cost
            class_mw = upper[short, sources:] @ self._members if by_cost else wanted_mw[short, None]
            lacking_mw = class_mw.cumsum(axis=1) - supply_mw[short, None]
            points[short, sources:] *= (1 - (lacking_mw / class_mw.clip(1e-200)).clip(0, 1))[
                :, classes
            ]
            first = np.minimum((lacking_mw <= 0).sum(axis=1), class_mw.shape[1] - 1)
            is_marginal[short] = False
            is_marginal[short, sources:] = classes == first[:, None]
        return points, is_marginal

    def _solve(
        self, states: States, upper: Floats, by_cost: bool, is_rough: bool = False
    ) -> tuple[Floats, Flags]:
        """The best points, and their entries that are tied."""
        size = max(_FLOWS_AT_A_TIME // max(self.factors.count, 1), 1)
        if len(upper) > size:
            parts = (slice(first, first + size) for first in range(0, len(upper), size))
            solved_parts = [
                self._solve(states.part(part), upper[part], by_cost, is_rough) for part in parts
            ]
            return np.vstack([s[0] for s in solved_parts]), np.vstack([s[1] for s in solved_parts])
        points, is_marginal = self._unhindered(upper, by_cost)
        is_tied = np.zeros(points.shape, bool)
        if not (len(points) and self.factors.count):
            return points, is_tied
        outages = Compensation(self.factors, states)
        limited = outages.limited_states()
        scanned = points[limited] if len(limited) < len(points) else points
        overloads = outages.worst(scanned, limited, limits_at_once(len(self._signs)))
        over = np.flatnonzero(np.bincount(overloads.rows))
        if not len(over):
            return points, is_tied
        rows = limited[over]
        sources = self._sources
        worth = np.concatenate([np.zeros(sources), 1 + by_cost * _COST_WEIGHT * self._costs])
        marginal = ((upper[rows] + 1) * is_marginal[rows]).argmax(axis=1)
        found = redispatch(
            outages,
            rows,
            overloads._replace(rows=over.searchsorted(overloads.rows)),
            points[rows],
            upper[rows],
            worth,
            self._signs,
            marginal,
            by_cost,
            is_rough,
        )
        is_left = ~found.is_solved
        if self._is_free.any():  # Kirchhoff's second law may have shed what transport need not.
            best_mw = upper[rows, sources:] if by_cost else points[rows, sources:]
            is_short = (best_mw - found.points[:, sources:]).sum(axis=1) > SLACK_MW
            for at, edges in found.held:  # A bridge's limit holds in both models.
                is_left[at[is_short[at] & ~outages.are_bridges(edges, rows[at])]] = True
        points[rows] = found.points
        is_tied[rows] = found.is_tied
        costs = self._costs if by_cost and self._classes.any() else None
        solved: dict[tuple[Rewiring, bytes], Floats] = {}  # A small network's samples repeat.
        for row in sorted(rows[is_left].tolist(), key=states.rewiring):
            rewiring = states.rewiring(row)
            is_out = states.is_edge_out[row]
            season = b"" if states.seasons is None else states.seasons[row].tobytes()
            if (key := (rewiring, upper[row].tobytes() + is_out.tobytes() + season)) not in solved:
                solved[key] = self._program(states, row).solve(upper[row], is_out, costs)[0]
            points[row] = solved[key]
            is_tied[row] = True
        return points, is_tied


def check_reactances(grid: Grid) -> None:
    """Raises what making an `Evaluator` of the DC flow would, in a fraction of the time."""
    check_factors(grid, grid.sharing_x_pu(grid.is_free))


def load_costs(grid: Grid) -> Floats:
    """Over the highest. A load with none is given the mean of the others."""
    given = [load.cost_per_kwh for load in grid.loads if load.cost_per_kwh is not None]
    usual = sum(given) / len(given) if given else 0.0
    costs = np.array([usual if d.cost_per_kwh is None else d.cost_per_kwh for d in grid.loads])
    return np.asarray(costs / (costs.max(initial=0) or 1))


def _summing(groups: Ints, count: int) -> Floats:
    """A matrix that adds columns up by group. A small one is quicker dense."""
    matrix = summing(groups, count)
    return matrix.toarray() if len(groups) * count < 50_000 else matrix  # type: ignore[return-value]


def _adding_up(shed_mw: Floats, lost_mw: Floats) -> Floats:
    """Without the solvers' dust, and with each row's sum as given."""
    shed_mw = np.where(
        shed_mw > np.minimum(NO_LOSS_MW, lost_mw / shed_mw.shape[1] / 2)[:, None], shed_mw, 0
    )
    return np.asarray(shed_mw * (lost_mw / np.maximum(shed_mw.sum(axis=1), 1e-200))[:, None])
