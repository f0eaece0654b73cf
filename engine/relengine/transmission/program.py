"""One state at a time as a linear program, on one warm HiGHS model."""

import highspy
import numpy as np
from scipy import sparse

from relengine.model.impedance import BASE_MVA
from relengine.transmission.grid import Flags, Floats, Grid, Ints, incidence

_INFINITE = highspy.kHighsInf
_SLACK_MW = 1e-8
_MOST_LEVELS = 40


class Program:
    """The columns are the point, the flows, the shifts, the angles, and the largest share shed.

    An edge that is out has no flow and a free shift. In the transport model every shift is free.
    """

    def __init__(self, grid: Grid, injecting: sparse.csr_array, is_dc: bool) -> None:
        self._grid, self._is_dc = grid, is_dc
        self._size, edges, loads = injecting.shape[1], len(grid.edges), len(grid.loads)
        self._first_load = self._size - loads
        across = incidence(grid.node_count, grid.ends)
        served = sparse.eye_array(self._size, format="csr")[self._first_load :]
        laws = slice(None if is_dc else 0)
        drops = [
            sparse.diags_array(d, shape=(edges, edges), format="csr")[laws]
            for d in (grid.x_pu, np.ones(edges))
        ]
        matrix = sparse.block_array(
            [
                [served, None, None, None, sparse.csr_array(np.ones((loads, 1)))],
                [sparse.csr_array(served.sum(axis=0)[None]), None, None, None, None],
                [injecting, -across.T, None, None, None],
                [None, *drops, -across[laws], None],
            ],
            format="csc",
        )
        rows, columns = matrix.shape
        self._total_row, self._share = loads, columns - 1
        model = highspy.HighsLp()
        model.num_row_, model.num_col_, model.col_cost_ = rows, columns, np.zeros(columns)
        free = np.full(columns, _INFINITE)
        free[columns - 1 - grid.node_count] = 0  # The first angle.
        model.col_lower_, model.col_upper_ = np.append(-free[:-1], 0), free
        unheld = np.where(np.arange(rows) <= loads, _INFINITE, 0)
        model.row_lower_, model.row_upper_ = -unheld, unheld
        cells = model.a_matrix_
        cells.start_, cells.index_, cells.value_ = matrix.indptr, matrix.indices, matrix.data
        self._model = model
        self._basis: highspy.HighsBasis | None = None
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for option in (("output_flag", False), ("presolve", "off"), ("solver", "simplex")):
            self._highs.setOptionValue(*option)
        self._highs.setOptionValue("primal_feasibility_tolerance", 1e-8)
        self._is_stale = True

    def forget(self) -> None:
        """So that what follows does not depend, to the last digit, on what came before."""
        self._is_stale = True

    def _start(self) -> None:
        self._is_stale = False
        self._highs.passModel(self._model)
        if self._basis is None:
            peaks_mw = np.array([abs(load.peak_mw or 0) for load in self._grid.loads])
            supply_mw = np.full(self._first_load, 2 * peaks_mw.sum() / self._first_load)
            self._set(np.concatenate([supply_mw, peaks_mw]), np.zeros(len(self._grid.edges), bool))
            self._maximise(np.ones(len(peaks_mw)))
            self._basis = self._highs.getBasis()
            self._highs.passModel(self._model)
        self._highs.setBasis(self._basis)

    def _set(self, upper: Floats, is_out: Flags, is_shifted: bool = True) -> None:
        if self._is_stale:
            self._start()
        limits = np.where(is_out, 0, self._grid.rating_mw)
        shifts = BASE_MVA * self._grid.shift_rad * (is_shifted and self._is_dc)
        play = np.where(is_out, _INFINITE, 0)
        low = np.concatenate([np.zeros(self._size), -limits, shifts - play])
        self._bound(np.arange(len(low)), low, np.concatenate([upper, limits, shifts + play]))

    def _bound(self, columns: Ints, low: Floats, high: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), low, high)

    def _maximise(self, worth: Floats, of_share: float = 0.0) -> Floats | None:
        columns = np.append(np.arange(self._first_load, self._size), self._share).astype(np.int32)
        self._highs.changeColsCost(len(columns), columns, -np.append(worth, of_share))
        for _ in range(2):
            self._highs.run()
            if self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                return np.array(self._highs.getSolution().col_value)
            self._highs.clearSolver()  # A warm start can stall where a cold one does not.
        return None

    def _hold_total(self, total_mw: float) -> None:
        self._highs.changeRowBounds(self._total_row, total_mw - _SLACK_MW, _INFINITE)

    def solve(
        self, upper: Floats, is_out: Flags, costs: Floats | None = None
    ) -> tuple[Floats, Floats]:
        """The point that serves most, and with `costs` the dearest first; and its flows.

        Phase shifters that overload their loop whatever the dispatch are run back to zero.
        """
        ones, loads = np.ones(len(self._grid.loads)), slice(self._first_load, self._size)
        for is_shifted in (True, False):
            self._set(upper, is_out, is_shifted)
            if (found := self._maximise(ones)) is not None:
                break
        else:
            raise ArithmeticError("HiGHS could not solve a state of the network.")
        if costs is not None and (upper - found[: self._size])[loads].sum() > _SLACK_MW:
            self._hold_total(found[loads].sum())
            found = cheapest if (cheapest := self._maximise(costs)) is not None else found
            self._hold_total(-_INFINITE)
        return found[: self._size], found[self._size : self._size + len(is_out)]

    def level(self, upper: Floats, is_out: Flags, served_mw: Floats, tied: Ints) -> Floats:
        """Among these loads, makes the largest share shed as small as can be; then the next."""
        highs, demand_mw = self._highs, upper[self._first_load :]
        self._set(upper, is_out)
        low, high = np.maximum(served_mw - _SLACK_MW, 0), served_mw.copy()
        low[tied], high[tied] = 0, demand_mw[tied]
        self._hold_total(served_mw.sum())
        for load in tied.tolist():
            highs.changeCoeff(load, self._share, demand_mw[load])
            highs.changeRowBounds(load, demand_mw[load], _INFINITE)
        for _ in range(_MOST_LEVELS):
            self._bound(np.arange(self._first_load, self._size), low, high)
            if (found := self._maximise(np.zeros(len(low)), -1.0)) is None:
                break
            served_mw, share = found[self._first_load : self._size], found[self._share]
            binds = np.array(highs.getSolution().row_dual)[tied] * demand_mw[tied] > 1e-7
            if binds.all() or not binds.any():
                break
            low[tied[binds]] = np.maximum((1 - share) * demand_mw[tied[binds]] - _SLACK_MW, 0)
            self._release(tied[binds])
            tied = tied[~binds]
        self._release(np.append(tied, self._total_row))
        return served_mw

    def _release(self, rows: Ints) -> None:
        for row in rows.tolist():
            self._highs.changeRowBounds(row, -_INFINITE, _INFINITE)
