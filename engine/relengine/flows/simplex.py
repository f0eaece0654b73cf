"""A bounded dual simplex that solves many small dispatch problems in step.

Each state maximises `worth · point`, with the point between zero and `upper`, supply equal to
load, and every flow within its limit. It starts from the best point that ignores the limits, and
takes a limit in only when it is broken. A few pivots are usual, so the tableau has a few rows.

The ratio test flips variables between their bounds (the long-step rule), so one pivot may move
hundreds of units. See Stott and Marinho, Linear programming for power-system network security
applications, 1979; and Maros, Computational Techniques of the Simplex Method, 2003.
"""

from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.compensation import Compensation
from relengine.flows.highs import SLACK_MW
from relengine.progress import checkpoint

_FEW_LIMITS = 4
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
VALUE, LOW, HIGH, NUMBER = range(4)


class SimplexSolution(NamedTuple):
    points: Floats
    is_solved: Flags
    is_tied: Flags
    """The entries that may differ between equally good points."""
    held: list[tuple[Ints, Ints]]
    """Rows of the solution, each with an edge whose limit was taken in."""


class _Tableau:
    """Each basic variable moves by `slopes` times the moves of the free ones.

    `free` and `basic` hold each variable's value, its bounds and its number. The numbers below
    `size` are entries of the point; the flows that are held all have the number `size`.
    """

    def __init__(
        self, points: Floats, upper: Floats, worth: Floats, signs: Floats, marginal: Ints
    ) -> None:
        count, self.size = points.shape
        self.rows = every = np.arange(count)
        self.free = np.zeros((4, count, self.size))
        self.free[VALUE] = points
        self.free[HIGH] = upper
        self.free[NUMBER] = np.arange(self.size)
        self.basic = self.free[:, every, marginal][:, :, None]
        self.free[:, every, marginal] = np.array([[0], [0], [0], [self.size]])
        balance = -signs * signs[marginal, None]
        self.slopes = balance[:, None]
        self.costs = worth + worth[marginal, None] * balance
        self.used = np.ones(count, np.intp)
        self._nudges: Floats | None = None
        """The part of `costs` that is perturbation."""

    def perturb(self) -> None:
        """Gives each variable at a bound a slight wish to stay, so that every pivot makes headway.

        Supply costs nothing, so otherwise a state can wander among equal points for ever.
        """
        value, low, high, _ = self.free
        sides = 1.0 * (value >= high - SLACK_MW) - (value <= low + SLACK_MW)
        self._nudges = sides * _NUDGE * np.random.default_rng(0).uniform(1, 2, self.size)
        self.costs += self._nudges

    def keep(self, kept: Flags) -> None:
        height = self.used[kept].max()
        self.free = self.free[:, kept]
        self.basic = self.basic[:, kept, :height]
        self.slopes = self.slopes[kept, :height]
        self.costs = self.costs[kept]
        self._nudges = None if self._nudges is None else self._nudges[kept]
        self.rows = self.rows[kept]
        self.used = self.used[kept]

    def excess(self) -> Floats:
        value, low, high, _ = self.basic
        return np.asarray(np.maximum(low - value, value - high))

    def spread(self, at: Ints, of_free: Floats, of_basic: Floats | float) -> Floats:
        """By the entries of the point."""
        found = np.empty((len(at), self.size + 1))
        rows = np.arange(len(at))[:, None]
        found[rows, self.free[NUMBER, at].astype(np.intp)] = of_free
        found[rows, self.basic[NUMBER, at].astype(np.intp)] = of_basic
        return found[:, :-1]

    def ties(self, at: Ints) -> Flags:
        costs = self.costs[at] if self._nudges is None else self.costs[at] - self._nudges[at]
        is_tied = (np.abs(costs) < _TIE) & (self.free[HIGH, at] > self.free[LOW, at])
        has_ties: Flags = is_tied.any(axis=1, keepdims=True)
        return (self.spread(at, is_tied * 1.0, 1.0) > 0) & has_ties

    def hold(self, at: Ints, slopes: Floats, flow_mw: Floats, limit_mw: Floats) -> None:
        """Takes in one more flow, given its slopes by the entries of the point."""
        if self.used[at].max() == self.slopes.shape[1]:
            idle = np.zeros((4, len(self.rows), 1))
            idle[NUMBER] = self.size
            self.basic = np.concatenate([self.basic, idle], axis=2)
            self.slopes = np.concatenate([self.slopes, np.zeros_like(self.slopes[:, :1])], axis=1)
        slopes = np.column_stack([slopes, np.zeros(len(at))])
        rows = np.arange(len(at))[:, None]
        direct, through = (
            slopes[rows, v[NUMBER, at].astype(np.intp)] for v in (self.free, self.basic)
        )
        row = self.used[at]
        self.slopes[at, row] = direct + np.einsum("sr,srn->sn", through, self.slopes[at])
        self.basic[:NUMBER, at, row] = flow_mw, -limit_mw, limit_mw
        self.used[at] += 1

    def pivot(self) -> Flags:
        """Brings each state's worst basic variable to its bound. False where nothing can."""
        every = np.arange(len(self.rows))
        # Steepest edge: the furthest from its bound, measured by the moves that it would take.
        lengths = np.sqrt(1 + np.einsum("srn,srn->sr", self.slopes, self.slopes))
        excess = self.excess()
        row = np.where(excess > SLACK_MW, excess / lengths, 0).argmax(axis=1)
        leaving = self.basic[:, every, row]
        target = np.clip(leaving[VALUE], leaving[LOW], leaving[HIGH])
        needed = target - leaving[VALUE]
        slopes = self.slopes[every, row]
        value, low, high, _ = self.free
        moves = np.where(slopes * needed[:, None] > 0, high, low) - value
        strength = np.abs(slopes)
        moves *= strength > _LEAST_PIVOT

        # The cheapest go all the way to their other bounds, until one more is enough.
        price = (np.abs(self.costs) + _BIG_PIVOTS_FIRST) / np.maximum(strength, _LEAST_PIVOT)
        order = np.where(moves != 0, price, np.inf).argsort(axis=1)
        cells = order + self.size * every[:, None]
        reach = np.abs(moves * slopes).take(cells).cumsum(axis=1)
        is_enough = reach >= np.abs(needed)[:, None] - SLACK_MW / 2
        last = is_enough.argmax(axis=1)
        is_possible = is_enough[:, -1]
        moves.put(cells[is_enough], 0.0)
        column = order[every, last]
        lever = np.where(is_possible, slopes[every, column], 1.0)
        moves[every, column] = (needed - np.einsum("sn,sn->s", moves, slopes)) / lever
        value += moves
        self.basic[VALUE] += np.einsum("srn,sn->sr", self.slopes, moves)

        leaving[VALUE] = target
        self.basic[:, every, row] = self.free[:, every, column]
        self.free[:, every, column] = leaving
        entering = -slopes / lever[:, None]
        entering[every, column] = 1 / lever
        tables = [self.slopes, self.costs[:, None]]
        if self._nudges is not None:
            tables.append(self._nudges[:, None])
        for table in tables:
            factors = table[every, :, column]
            table[every, :, column] = 0
            table += factors[:, :, None] * entering[:, None]
        self.slopes[every, row] = entering
        return np.asarray(is_possible)


def redispatch(
    outages: Compensation,
    states: Ints,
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
    table = _Tableau(points, upper, worth, signs, marginal)
    found = SimplexSolution(
        points.copy(), np.zeros(len(states), bool), np.zeros(points.shape, bool), []
    )
    is_going = np.ones(len(states), bool)
    most = _ROUGH_PIVOTS if is_rough else _MOST_PIVOTS * (1 + table.size // _ENTRIES)
    for pivots in range(most):
        checkpoint()
        if pivots == _PLAIN_PIVOTS:
            table.perturb()
        at = np.flatnonzero(is_going & (table.excess().max(axis=1) <= SLACK_MW))
        done = _checked(table, at, outages, states, found) if len(at) else at
        found.is_solved[table.rows[done]] = True
        if with_ties and len(done):
            found.is_tied[table.rows[done]] = table.ties(done)
        is_going[done] = False
        if not is_going.any():
            break
        if not is_going.all():
            table.keep(is_going)
        is_going = table.pivot()
    found.is_solved[table.rows[is_going]] = is_rough
    return found


def _checked(
    table: _Tableau, at: Ints, outages: Compensation, states: Ints, found: SimplexSolution
) -> Ints:
    """These states keep the limits that they hold. Takes in more; gives those that need none."""
    rows = table.rows[at]
    found.points[rows] = points = table.spread(at, table.free[VALUE, at], table.basic[VALUE, at])
    is_done = np.ones(len(at), bool)
    # A state that has needed many will need more, and it is quicker to take those together.
    most = min(max(2 * (int(table.used[at].min()) - _FEW_LIMITS), 1), _MOST_AT_ONCE)
    for over, edges, flow_mw, limit_mw in outages.worst(points, states[rows], most):
        table.hold(at[over], outages.slopes(edges, states[rows[over]]), flow_mw, limit_mw)
        found.held.append((rows[over], edges))
        is_done[over] = False
    return at[is_done]
