"""One state at a time as a linear program, on one warm HiGHS model."""

from __future__ import annotations

import highspy
import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.fair_shedding import max_min_fair
from relengine.flows.grid import Grid, incidence
from relengine.flows.highs import INFINITE, SLACK_MW, new_highs, optimum
from relengine.model.impedance import BASE_MVA

_MANY_EDGES = 2000


class Program:
    """The columns are the point, flows, shifts and angles. The first row is all that is served.

    An edge that is out has no flow and a free shift. One that `is_free` has a free shift too.
    """

    def __init__(
        self, grid: Grid, injecting: scipy.sparse.csr_array, is_free: Flags, is_warm: bool = True
    ) -> None:
        """One that `is_warm` first solves the intact state, to start all others from that."""
        self._is_warm = is_warm
        self._grid = grid
        self._is_free = is_free
        self.rating_mw = grid.rating_mw
        """Set it for a state that has a season."""
        self._size = injecting.shape[1]
        edges = len(grid.edges)
        loads = len(grid.loads)
        self._first_load = self._size - loads
        across = incidence(grid.node_count, grid.ends)
        served = 1.0 * (np.arange(self._size) >= self._first_load)
        laws = slice(0 if is_free.all() else None)
        drops = [
            scipy.sparse.diags_array(d, shape=(edges, edges), format="csr")[laws]
            for d in (grid.dc_x_pu, np.ones(edges))
        ]
        matrix = scipy.sparse.block_array(
            [
                [scipy.sparse.csr_array(served[None]), None, None, None],
                [injecting, -across.T, None, None],
                [None, *drops, -across[laws]],
            ],
            format="csc",
        )
        rows, columns = matrix.shape
        model = highspy.HighsLp()
        model.num_row_ = rows
        model.num_col_ = columns
        model.col_cost_ = np.zeros(columns)
        free = np.where(np.arange(columns) == columns - grid.node_count, 0, INFINITE)
        unheld = np.where(np.arange(rows) == 0, INFINITE, 0)
        model.col_lower_ = -free
        model.col_upper_ = free
        model.row_lower_ = -unheld
        model.row_upper_ = unheld
        cells = model.a_matrix_
        cells.start_ = matrix.indptr
        cells.index_ = matrix.indices
        cells.value_ = matrix.data
        self._model = model
        self._basis: highspy.HighsBasis | None = None
        self._highs = new_highs()
        self._is_stale = True
        self._is_large = edges > _MANY_EDGES
        if self._is_large:
            # Devex pricing: the exact steepest-edge weights would cost a solve for every row.
            self._highs.setOptionValue("simplex_dual_edge_weight_strategy", 1)

    def forget(self) -> None:
        """So that what follows does not depend, to the last digit, on what came before."""
        self._is_stale = True

    def _start(self) -> None:
        self._is_stale = False
        self._highs.passModel(self._model)
        if not self._is_warm:
            return
        if self._basis is None:
            peaks_mw = np.array([abs(load.peak_mw or 0) for load in self._grid.loads])
            supply_mw = np.full(self._first_load, 2 * peaks_mw.sum() / self._first_load)
            rating_mw = self.rating_mw
            self.rating_mw = self._grid.rating_mw  # The same start, whichever season comes first.
            self._set(np.concatenate([supply_mw, peaks_mw]), np.zeros(len(self._grid.edges), bool))
            self.rating_mw = rating_mw
            self._highs.setOptionValue("presolve", "on" if self._is_large else "off")
            self._maximise(np.ones(len(peaks_mw)))
            self._highs.setOptionValue("presolve", "off")
            self._basis = self._highs.getBasis()
            self._highs.passModel(self._model)
        self._highs.setBasis(self._basis)

    def _set(self, upper: Floats, is_out: Flags, is_shifted: bool = True) -> None:
        if self._is_stale:
            self._start()
        limits = np.where(is_out, 0, self.rating_mw)
        shifts = BASE_MVA * self._grid.shift_rad * is_shifted
        play = np.where(is_out | self._is_free, INFINITE, 0)
        low = np.concatenate([np.zeros(self._size), -limits, shifts - play])
        self._bound(np.arange(len(low)), low, np.concatenate([upper, limits, shifts + play]))

    def _bound(self, columns: Ints, low: Floats, high: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), low, high)

    def _price(self, worth: Floats) -> None:
        columns = np.arange(self._first_load, self._size, dtype=np.int32)
        self._highs.changeColsCost(len(columns), columns, -worth)

    def _maximise(self, worth: Floats) -> Floats | None:
        self._price(worth)
        return optimum(self._highs)

    def _hold_total(self, total_mw: float) -> None:
        self._highs.changeRowBounds(0, total_mw - SLACK_MW, INFINITE)

    def worthiest(self, upper: Floats, is_out: Flags, worth: Floats) -> Floats:
        """All the columns, where what is served is worth most. `worth` is of each load's MW.

        Phase shifters that overload their loop whatever the dispatch are run back to zero.
        """
        for is_shifted in (True, False):
            self._set(upper, is_out, is_shifted)
            if (found := self._maximise(worth)) is not None:
                return found
        raise ArithmeticError("HiGHS could not solve a state of the network.")

    def solve(
        self, upper: Floats, is_out: Flags, costs: Floats | None = None
    ) -> tuple[Floats, Floats]:
        """The point that serves most, and with `costs` the dearest first; and its flows."""
        ones = np.ones(len(self._grid.loads))
        loads = slice(self._first_load, self._size)
        found = self.worthiest(upper, is_out, ones)
        if costs is not None and (upper - found[: self._size])[loads].sum() > SLACK_MW:
            self._hold_total(found[loads].sum())
            try:
                found = cheapest if (cheapest := self._maximise(costs)) is not None else found
            finally:
                self._hold_total(-INFINITE)
        return found[: self._size], found[self._size : self._size + len(is_out)]

    def share_fairly(self, point: Floats, upper: Floats, is_out: Flags, loads: Ints) -> Floats:
        """Of the loads' entries, only these move."""
        self._set(upper, is_out)
        self.forget()  # Fair sharing adds to the model.
        self._price(np.zeros(len(self._grid.loads)))
        others = np.setdiff1d(np.arange(self._first_load, self._size), loads)
        self._bound(others, np.maximum(point[others] - SLACK_MW, 0), point[others])
        best = max_min_fair(
            self._highs, loads, upper[loads], point[loads], lambda: optimum(self._highs)
        )
        return point if best is None else best[: self._size]
