"""Successive linear programs that bring one island within its limits, shedding the least."""

from dataclasses import replace
from typing import NamedTuple

import highspy
import numpy as np
import scipy

from relengine.arrays import Floats, Ints
from relengine.flows.ac.circuit import Circuit, Phasors
from relengine.flows.highs import run

TAP_RANGE = 0.9, 1.1
TOLERANCE_PU = 1e-5
"""Of the balances and the ratings: a kilowatt."""
_MOST_STEPS = 60
_FREE_STEPS = 6
_WATCHED_LOADING = 0.8
_COST_WEIGHT = 1e-3
_UNBALANCE_PRICE = 200.0
"""Against 1 for shedding a unit of load."""


class Corrected(NamedTuple):
    circuit: Circuit
    """With its taps, shunts and loads as they are left."""
    volts: Phasors


class _Block(NamedTuple):
    """Variables of one kind."""

    start: Floats
    low: Floats | float
    high: Floats | float
    reach: float
    """How far the first step may move one."""
    effort: Floats | float
    """The price of a move either way. It keeps still what need not move."""
    price: Floats | float = 0.0


def correct(island: Circuit, volts: Phasors) -> Corrected | None:
    """None if no point is found at which the AC equations and every limit hold."""
    return _Search(island, volts).run()


class _Search:
    """Each step solves the equations made linear at the point, within a reach of it.

    A step with an effort is a rise less a fall. Each balance may be missed at a high price, so
    that there always is a step. A variable that turns back has its reach halved.
    """

    def __init__(self, island: Circuit, volts: Phasors) -> None:
        self._island = island
        nodes = island.nodes
        lines = island.lines
        self._plants = np.flatnonzero(nodes.has_unit)
        self._changers = np.flatnonzero(lines.has_changer)
        self._shunts = np.flatnonzero(nodes.shunt.imag)
        plants = self._plants
        tap = lines.tap[self._changers]
        demand = island.loads.demand
        supply = island.supply(volts)[plants]
        shunt = nodes.shunt.imag[self._shunts]
        self._whole = np.abs(demand.real)
        self._by_cut = np.divide(demand, self._whole, out=0 * demand, where=self._whole > 0)
        angle = np.angle(volts)
        swing = np.where(nodes.is_slack, 0, np.inf)
        prices = (demand.real > 0) * (1 + _COST_WEIGHT * island.loads.cost)
        short = max(1 - nodes.available.sum() / max(demand.real.sum(), 1e-9), 0)
        blocks = (
            _Block(angle, angle - swing, angle + swing, np.inf, 0),
            _Block(np.abs(volts), nodes.vmin, nodes.vmax, 0.1, np.where(nodes.has_unit, 1e-4, 0.0)),
            _Block(supply.real, 0, nodes.available[plants], 10, 1e-4),
            _Block(supply.imag, nodes.qmin[plants], nodes.qmax[plants], np.inf, 0),
            _Block(short * demand.real.clip(0), 0, self._whole, 10, 0, prices),
            _Block(tap, tap.clip(None, TAP_RANGE[0]), tap.clip(TAP_RANGE[1]), 0.05, 1e-3),
            _Block(shunt, shunt.clip(None, 0), shunt.clip(0), 10, 1e-2),
        )
        start, self._low, self._high, self._reach, self._effort, self._price = (
            np.concatenate([np.full(len(block.start), block[at], float) for block in blocks])
            for at in range(len(_Block._fields))
        )
        self._point = start.clip(self._low, self._high)
        self._splits = np.cumsum([len(block.start) for block in blocks])[:-1]
        self._columns = np.split(np.arange(len(start)), self._splits)
        self._ratings = np.tile(lines.rating, 2)
        self._watched = np.zeros(0, np.intp)
        self._basis = self._flow_basis()
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", 1)

    def _flow_basis(self) -> highspy.HighsBasis:
        """The unknowns of a power flow. From these, only a broken limit costs a pivot."""
        nodes = self._island.nodes
        (angles, sizes, _, reactive, *_) = self._columns
        is_basic = np.zeros(2 * (len(self._point) + 2 * self._island.size), bool)
        is_basic[np.concatenate([angles[~nodes.is_slack], sizes[~nodes.has_unit], reactive])] = True
        statuses = highspy.HighsBasisStatus.kLower, highspy.HighsBasisStatus.kBasic
        basis = highspy.HighsBasis()
        basis.col_status = [statuses[flag] for flag in is_basic.tolist()]
        basis.row_status = [statuses[f] for f in nodes.is_slack.tolist() + [False] * len(angles)]
        return basis

    def run(self) -> Corrected | None:
        last = np.zeros(len(self._point))
        gain = np.inf
        for done in range(_MOST_STEPS):
            now, gaps = self._standing()
            powers = now.circuit.powers(now.volts)
            error = max(np.abs(gaps).max(), (np.abs(powers) - self._ratings).max(initial=0))
            is_least = abs(gain) < 10 * TOLERANCE_PU or self._price @ self._point < 1e-9
            if error < TOLERANCE_PU and is_least:
                return now
            if (step := self._step(now, gaps, powers)) is None or np.abs(step).max() < 1e-8:
                return now if error < TOLERANCE_PU else None
            self._adapt_reach(step, last, done)
            self._point = (self._point + step).clip(self._low, self._high)
            last = np.where(np.abs(step) > 1e-9, step, last)
            gain = float(self._price @ step)
        return None

    def _adapt_reach(self, step: Floats, last: Floats, done: int) -> None:
        has_turned = (step * last < 0) & (np.abs(step) > 1e-9) & np.isfinite(self._reach)
        is_pressing = (step * last > 0) & (np.abs(step) > 0.99 * self._reach)
        swing = np.minimum(self._reach, np.maximum(np.abs(step), np.abs(last)))
        self._reach = np.where(has_turned, swing / 2, self._reach * (1 + 0.3 * is_pressing))
        if done >= _FREE_STEPS:
            self._reach *= 0.8

    def _standing(self) -> tuple[Corrected, Floats]:
        """The circuit at the point, and by how much each of its balances is missed."""
        island = self._island
        angle, size, active, reactive, cut, taps, shunts = np.split(self._point, self._splits)
        tap = island.lines.tap.copy()
        shunt = island.nodes.shunt.copy()
        tap[self._changers] = taps
        shunt.imag[self._shunts] = shunts
        circuit = replace(
            island,
            nodes=island.nodes._replace(shunt=shunt),
            lines=island.lines._replace(tap=tap),
            loads=island.loads._replace(demand=island.loads.demand - cut * self._by_cut),
        )
        volts = size * np.exp(1j * angle)
        gaps = circuit.supply(volts)
        gaps[self._plants] -= active + 1j * reactive
        return Corrected(circuit, volts), np.concatenate([gaps.real, gaps.imag])

    def _slopes(self, now: Corrected, powers: Phasors) -> tuple[Ints, Ints, Floats]:
        """Of the balances, and then of the MVA in each watched arm."""
        (circuit, volts) = now
        size = now.circuit.size
        count = len(now.circuit.lines.tap)
        _, _, active, reactive, cut, taps, shunts = self._columns
        cells = [circuit.jacobian(volts)]
        own, across = circuit.terms(volts)
        own[count:] = 0  # The tap is at the start.
        by_tap = -(2 * own + across) / np.tile(circuit.lines.tap, 2)
        tapped = np.concatenate([self._changers, self._changers + count])
        for nodes, columns, values in (
            (self._plants, active, np.full(len(active), -1 + 0j)),
            (self._plants, reactive, np.full(len(active), -1j)),
            (circuit.loads.node, cut, -self._by_cut),
            (circuit.near[tapped], np.tile(taps, 2), by_tap[tapped]),
            (self._shunts, shunts, -1j * np.abs(volts[self._shunts]) ** 2),
        ):
            cells += [(nodes, columns, values.real), (nodes + size, columns, values.imag)]
        if len(arms := self._watched):
            rows = 2 * size + np.arange(len(arms))
            along = np.exp(-1j * np.angle(powers[arms]))
            unknowns, slopes = circuit.slopes(volts)
            values = (slopes[:, arms] * along).real
            cells.append((np.tile(rows, 4), unknowns[:, arms].ravel(), values.ravel()))
            has_tap = circuit.lines.has_changer[arms % count]
            columns = taps[np.searchsorted(self._changers, arms[has_tap] % count)]
            cells.append((rows[has_tap], columns, (by_tap[arms] * along).real[has_tap]))
        rows, columns, values = map(np.concatenate, zip(*cells, strict=True))
        return rows, columns, values

    def _watch(self, powers: Phasors) -> None:
        """Only arms that have come near their rating get a row."""
        is_near = np.abs(powers) > _WATCHED_LOADING * self._ratings
        is_near[self._watched] = False
        self._watched = np.concatenate([self._watched, np.flatnonzero(is_near)])
        if is_near.any():
            added = [highspy.HighsBasisStatus.kBasic] * int(is_near.sum())
            self._basis.row_status = [*self._basis.row_status, *added]

    def _step(self, now: Corrected, gaps: Floats, powers: Phasors) -> Floats | None:
        self._watch(powers)
        rows, columns, values = self._slopes(now, powers)
        count = len(self._point)
        each = np.arange(len(gaps))
        width = count + len(gaps)
        height = len(gaps) + len(self._watched)
        cells = np.concatenate([rows, each]), np.concatenate([columns, count + each])
        rises = scipy.sparse.csc_array(
            (np.append(values, np.ones(len(gaps))), cells), (height, width)
        )
        unbalance = np.full(len(gaps), _UNBALANCE_PRICE)
        free = np.full(len(gaps), np.inf)
        effort = self._effort
        price = self._price
        up = np.minimum(self._high - self._point, self._reach)
        down = np.minimum(self._point - self._low, self._reach)
        mva = np.abs(powers[self._watched])
        ratings = self._ratings[self._watched]
        self._highs.passModel(
            2 * width, height, 2 * rises.nnz, 1, 1, 0.0,
            np.concatenate([effort + price, unbalance, effort - price, unbalance]),
            np.concatenate([np.where(effort > 0, 0, -down), np.zeros(2 * width - count)]),
            np.concatenate([up, free, np.where(effort > 0, down, 0), free]),
            np.concatenate([-gaps, -ratings - mva]),
            np.concatenate([-gaps, ratings - mva]),
            np.concatenate([rises.indptr[:-1], rises.indptr + rises.nnz]).astype(np.int32),
            np.tile(rises.indices, 2).astype(np.int32),
            np.concatenate([rises.data, -rises.data]),
            np.zeros(2 * width, np.int32),
        )  # fmt: skip
        self._highs.setBasis(self._basis)
        for _ in range(2):
            run(self._highs)
            if self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                self._basis = self._highs.getBasis()
                rise, fall = np.reshape(self._highs.getSolution().col_value, (2, width))
                return np.asarray((rise - fall)[:count])
            self._highs.clearSolver()  # A warm start can stall where a cold one does not.
        return None
