"""The planner's searches: what peak is allowed, and what a resource is worth.

See Billinton and Allan, Reliability Evaluation of Power Systems, 1996, on generation expansion, and
Garver, Effective Load Carrying Capability of Generating Units, 1966.
"""

from collections.abc import Callable
from functools import cache
from itertools import count
from typing import Protocol

from relengine.adequacy.risk import RiskTotals
from relengine.adequacy.system import System
from relengine.progress import ASIDE, Progress
from relengine.results.result import Index, missing

_USUAL_TRIALS = 8


class RiskByLoad(Protocol):
    """A system's risk with its load multiplied, or added to: exact, or simulated."""

    @property
    def is_exact(self) -> bool: ...
    def totals(self, scale: float = 1.0, added_mw: float = 0.0) -> RiskTotals: ...
    def index(self, key: str, scale: float) -> float: ...


def carrying_capability(
    system: System,
    risk: RiskByLoad,
    ends: tuple[RiskByLoad, RiskByLoad] | None,
    key: str,
    target: float,
    progress: Progress,
) -> Index:
    """The peak load carrying capability, by bisection: the greatest peak with risk ≤ target.

    The load keeps its shape. A simulated risk is dear, so its exact `ends`, the least and the
    greatest that it can be, narrow the search first.
    """
    peak_mw = system.hours.peak_mw
    most = 2 * max(system.capacity_mw / peak_mw, 1)

    def scale_of(
        each: RiskByLoad, low: float = 0.0, high: float = most, halvings: int = 22
    ) -> float:
        trials = count()

        def risk_at(scale: float) -> float:
            (progress if each is risk else ASIDE).report(next(trials) / halvings)
            return each.index(key, scale)

        return greatest_within(risk_at, target, low, high, halvings)

    least, greatest = ends or (risk, risk)
    if greatest.index(key, most) <= target:
        return missing("the target allows more than twice the capacity")
    scale = scale_of(greatest)
    if ends:
        scale = scale_of(risk, scale, scale_of(least), 9 if system.has_hydro else 7)
    return Index(scale * peak_mw, "exact" if risk.is_exact else "approximate")


def capacity_credit(
    with_it: RiskByLoad,
    without: RiskByLoad,
    capacity_mw: float,
    precision: float,
    progress: Progress,
) -> Index:
    """ELCC: the x at which EENS with it at the load L + x equals EENS without it at L."""
    trials = count(1)

    @cache
    def excess_mwh(added_mw: float) -> float:
        progress.report(min(next(trials) / _USUAL_TRIALS, 1))
        return with_it.totals(added_mw=added_mw).eens_mwh - before_mwh

    if not (before_mwh := without.totals().eens_mwh):
        return missing("there is no risk without it")
    credit_mw = added_load_mw(excess_mwh, capacity_mw, precision)
    return Index(credit_mw, "exact" if with_it.is_exact else "approximate")


def greatest_within(
    risk_at: Callable[[float], float], limit: float, low: float, high: float, halvings: int
) -> float:
    """The greatest x from `low` to `high` whose risk is within the limit. The risk rises with x."""
    return bisected(lambda x: risk_at(x) > limit * (1 + 1e-12), low, high, halvings)


def bisected(is_past: Callable[[float], bool], low: float, high: float, halvings: int) -> float:
    """The last x that is not past. scipy's root finders may answer on either side of a step."""
    for _ in range(halvings):
        middle = (low + high) / 2
        if is_past(middle):
            high = middle
        else:
            low = middle
    return low


def added_load_mw(excess: Callable[[float], float], capacity_mw: float, precision: float) -> float:
    """The root of `excess`, by Brent's method, to `precision` times the capacity."""
    from scipy.optimize import brentq  # scipy is slow to import.

    if excess(0.0) >= 0:
        return 0.0
    high = capacity_mw
    while excess(high) < 0:  # A profile may exceed 1.
        high *= 2
    return float(brentq(excess, 0, high, xtol=precision * capacity_mw))
