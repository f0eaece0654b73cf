"""The planner's questions: what peak is allowed, and what a resource is worth."""

from collections.abc import Callable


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
    """The capacity credit: the added load at which the EENS no longer falls short of the old."""
    from scipy.optimize import brentq  # scipy is slow to import.

    if excess(0.0) >= 0:
        return 0.0
    high = capacity_mw
    while excess(high) < 0:  # A profile may exceed 1.
        high *= 2
    return float(brentq(excess, 0, high, xtol=precision * capacity_mw))
