"""A bounded, revised dual simplex that solves many small dispatch problems in step.

Each state maximises `worth · point`, with the point between zero and `upper`, supply equal to
load, and every flow within its limit. It starts from the best point that ignores the limits, and
takes a limit in only when it is broken. A few pivots are usual, so the basis has a few rows.

The ratio test flips variables between their bounds (the long-step rule), so one pivot may move
hundreds of units. See Stott and Marinho, Linear programming for power-system network security
applications, 1979; and Maros, Computational Techniques of the Simplex Method, 2003.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints, places_in_runs
from relengine.flows.compensation import Compensation, Overloads
from relengine.flows.highs import SLACK_MW
from relengine.progress import checkpoint

_FEW_LIMITS = 4
_ENTRIES_A_LIMIT = 1000
_MOST_PIVOTS = 60
_ENTRIES = 100
"""So many pivots for so many entries of the point. A state that needs more goes to HiGHS."""
_ROUGH_PIVOTS = 80
_PLAIN_PIVOTS = 150
_NUDGE = 1e-10
_MOST_AT_ONCE = 30
_LEAST_PIVOT = 1e-9
_TIE = 1e-11
_BIG_PIVOTS_FIRST = 1e-13
"""Added to each reduced cost, so that among equal ones the strongest lever is pulled first."""
_FEW_LEVERS = 128
VALUE, LOW, HIGH, COST, NUDGE = range(5)


class SimplexSolution(NamedTuple):
    points: Floats
    is_solved: Flags
    is_tied: Flags
    """The entries that may differ between equally good points."""
    held: list[tuple[Ints, Ints]]
    """Rows of the solution, each with an edge whose limit was taken in."""


class _Basis:
    """The variables are the entries of the point, and then one for each row of `matrix`.

    Their moves Δ keep matrix·Δ = 0. Its first row is the balance, and each other is a flow that is
    held: its slopes, and −1 for its own variable. Each row has a `basic` variable, and `inverse` is
    that of their columns. So a pivot only reads the wide matrix, and changes the small inverse.

    `variables` (kinds × states × variables) holds each one's value, bounds and reduced cost.
    """

    def __init__(
        self, points: Floats, upper: Floats, worth: Floats, signs: Floats, marginal: Ints
    ) -> None:
        count, self.size = points.shape
        self.rows = np.arange(count)
        self.variables = np.zeros((4, count, self.size))
        self.variables[VALUE] = points
        self.variables[HIGH] = upper
        self.variables[COST] = worth - (worth * signs)[marginal, None] * signs
        self.matrix = signs[None, None].repeat(count, axis=0)
        self.basic = marginal[:, None]
        self.inverse = signs[marginal, None, None]
        self.used = np.ones(count, np.intp)

    def perturb(self) -> None:
        """Gives each variable at a bound a slight wish to stay, so that every pivot makes headway.

        Supply costs nothing, so otherwise a state can wander among equal points for ever.
        """
        value, low, high, _ = self.variables
        sides = 1.0 * (value >= high - SLACK_MW) - (value <= low + SLACK_MW)
        np.put_along_axis(sides, self.basic, 0, axis=1)
        nudges = sides * _NUDGE * np.random.default_rng(0).uniform(1, 2, sides.shape[1])
        self.variables[COST] += nudges
        self.variables = np.concatenate([self.variables, nudges[None]])

    def keep(self, kept: Flags) -> None:
        height = self.used[kept].max()
        width = self.size + height - 1
        self.variables = self.variables[:, :, :width].compress(kept, axis=1)
        self.matrix = self.matrix[kept, :height, :width]
        self.basic = self.basic[kept, :height]
        self.inverse = self.inverse[kept, :height, :height]
        self.rows = self.rows[kept]
        self.used = self.used[kept]

    def excess(self) -> Floats:
        """Of the basic variables."""
        value, low, high = self.variables[:COST, np.arange(len(self.rows))[:, None], self.basic]
        return np.asarray(np.maximum(low - value, value - high))

    def ties(self, at: Ints) -> Flags:
        _, low, high, costs, *nudges = self.variables[:, at]
        is_tied = (np.abs(costs - sum(nudges)) < _TIE) & (high > low)
        basic = np.arange(len(at))[:, None], self.basic[at]
        is_tied[basic] = False
        is_tied[basic] = is_tied.any(axis=1, keepdims=True)
        return np.asarray(is_tied[:, : self.size])

    def _grow(self, more: int) -> None:
        """Adds idle rows, each with its own variable as the basic one."""
        count, height, width = self.matrix.shape
        rows = np.arange(height, height + more)
        columns = np.arange(width, width + more)
        self.variables = _padded(self.variables, 0, more)
        self.matrix = _padded(self.matrix, more, more)
        self.matrix[:, rows, columns] = -1
        self.inverse = _padded(self.inverse, more, more)
        self.inverse[:, rows, rows] = -1
        self.basic = np.hstack([self.basic, columns[None].repeat(count, axis=0)])

    def hold(self, at: Ints, slopes: Floats, flow_mw: Floats, limit_mw: Floats) -> None:
        """Takes in more flows, given their slopes by the entries of the point. `at` is rising."""
        rows = self.used[at] + places_in_runs(at)
        if (more := rows.max() + 1 - self.basic.shape[1]) > 0:
            self._grow(more)
        self.matrix[at, rows, : self.size] = slopes
        basic = self.basic[at]
        through = self.matrix[at[:, None], rows[:, None], basic] * (basic < self.size)
        self.inverse[at, rows] += np.einsum("sr,srk->sk", through, self.inverse[at])
        self.variables[:COST, at, self.size + rows - 1] = flow_mw, -limit_mw, limit_mw
        self.used += np.bincount(at, minlength=len(self.used))

    def pivot(self) -> Flags:
        """Brings each state's worst basic variable to its bound. False where nothing can."""
        every = np.arange(len(self.rows))
        each = every[:, None]
        value, low, high, costs = self.variables[:NUDGE]
        # Dual steepest edge.
        lengths = np.sqrt(np.einsum("srk,srk->sr", self.inverse, self.inverse))
        excess = self.excess()
        row = np.where(excess > SLACK_MW, excess / lengths, 0).argmax(axis=1)
        leaving = self.basic[every, row]
        now = value[every, leaving]
        target = now.clip(low[every, leaving], high[every, leaving])
        needed = np.abs(target - now)
        # How far each variable's rise takes the leaving one towards its bound.
        way = np.sign(now - target)
        own = self.inverse[every, row]
        slopes = ((own * way[:, None])[:, None] @ self.matrix)[:, 0]
        slopes[each, self.basic] = 0
        is_lever = (slopes > _LEAST_PIVOT) & (value < high)
        is_lever |= (slopes < -_LEAST_PIVOT) & (value > low)
        merits = np.abs(slopes)
        merits *= is_lever
        merits /= -_BIG_PIVOTS_FIRST - np.abs(costs)

        # The cheapest go all the way to their other bounds, until one more is enough.
        for order in _least_first(merits):
            cells = order + slopes.shape[1] * each
            levers = slopes.take(cells)
            moves = np.where(levers > 0, high.take(cells), low.take(cells)) - value.take(cells)
            moves *= is_lever.take(cells)
            is_enough = (moves * levers).cumsum(axis=1) >= needed[:, None] - SLACK_MW / 2
            if (is_possible := is_enough[:, -1]).all():
                break
        last = is_enough.argmax(axis=1)
        moves[is_enough] = 0
        entering = order[every, last]
        lever = np.where(is_possible, levers[every, last], 1.0)
        moves[every, last] = (needed - np.einsum("sn,sn->s", moves, levers)) / lever
        steps = np.zeros(slopes.shape)
        steps.put(cells, moves)
        value += steps
        value[each, self.basic] -= (self.inverse @ (self.matrix @ steps[:, :, None]))[:, :, 0]
        value[every, leaving] = target

        slopes[every, leaving] = way
        for table in self.variables[COST:]:
            table -= (table[every, entering] / lever)[:, None] * slopes
            table[every, entering] = 0
        column = np.einsum("srk,sk->sr", self.inverse, self.matrix[every, :, entering])
        own *= (way / lever)[:, None]
        self.inverse -= column[:, :, None] * own[:, None]
        self.inverse[every, row] = own
        self.basic[every, row] = entering
        return np.asarray(is_possible)


def _padded(tables: Floats, rows: int, columns: int) -> Floats:
    count, height, width = tables.shape
    found = np.zeros((count, height + rows, width + columns))
    found[:, :height, :width] = tables
    return found


def _least_first(values: Floats) -> Iterator[Ints]:
    """The columns of each row in order: only the first few, then more, and at last all."""
    count = _FEW_LEVERS
    while 3 * count < values.shape[1]:
        least = values.argpartition(count, axis=1)[:, :count]
        order = np.take_along_axis(values, least, axis=1).argsort(axis=1)
        yield np.take_along_axis(least, order, axis=1)
        count *= 8
    yield values.argsort(axis=1)


def limits_at_once(size: int, held: int = 0) -> int:
    """How many broken limits a state takes in together, with so many entries and limits held.

    A large grid has overloads far apart, and a state that has needed many will need more.
    """
    return min(max(2 * (held - _FEW_LIMITS), 1 + size // _ENTRIES_A_LIMIT), _MOST_AT_ONCE)


def redispatch(
    outages: Compensation,
    states: Ints,
    overloads: Overloads,
    points: Floats,
    upper: Floats,
    worth: Floats,
    signs: Floats,
    marginal: Ints,
    with_ties: bool,
    is_rough: bool = False,
) -> SimplexSolution:
    """`signs` is 1 for supply and −1 for load. `marginal` is the entry that keeps the balance.

    With `is_rough`, a hard state ends early at the best point for the limits that it has taken in.
    """
    basis = _Basis(points, upper, worth, signs, marginal)
    found = SimplexSolution(
        points.copy(), np.zeros(len(states), bool), np.zeros(points.shape, bool), []
    )

    def hold(at: Ints, overloads: Overloads) -> None:
        over = at[overloads.rows]
        rows = basis.rows[over]
        slopes = outages.slopes(overloads.edges, states[rows])
        basis.hold(over, slopes, overloads.flow_mw, overloads.limit_mw)
        found.held.append((rows, overloads.edges))

    def checked(at: Ints) -> Ints:
        """These states keep the limits that they hold. Takes in more; gives those with none."""
        rows = basis.rows[at]
        found.points[rows] = points = basis.variables[VALUE, at, : basis.size]
        most = limits_at_once(basis.size, int(basis.used[at].min()))
        overloads = outages.worst(points, states[rows], most)
        if not len(overloads.rows):
            return at
        hold(at, overloads)
        return at.compress(np.bincount(overloads.rows, minlength=len(at)) == 0)

    hold(basis.rows, overloads)
    most = _ROUGH_PIVOTS if is_rough else _MOST_PIVOTS * (1 + basis.size // _ENTRIES)
    for pivots in range(1, most + 1):
        checkpoint()
        is_going = basis.pivot()
        if pivots == _PLAIN_PIVOTS:
            basis.perturb()
        at = np.flatnonzero(is_going & (basis.excess().max(axis=1) <= SLACK_MW))
        done = checked(at) if len(at) else at
        found.is_solved[basis.rows[done]] = True
        if with_ties and len(done):
            found.is_tied[basis.rows[done]] = basis.ties(done)
        is_going[done] = False
        if not is_going.any():
            return found
        if not is_going.all():
            basis.keep(is_going)
    found.is_solved[basis.rows] = is_rough
    return found
