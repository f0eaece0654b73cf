"""A load's supply in the connectivity model, as indices and words."""

import math
from collections.abc import Mapping

from relengine.model.outage_data import OutageData
from relengine.probability.connectivity.exact import Loss
from relengine.probability.connectivity.logic import Logic, Parallel
from relengine.results.result import Index, missing
from relengine.words import isolated, listed
from relresources.messages import Message


def exact_unavailability(loss: Loss) -> Index:
    if not loss.unresolved:
        return Index(loss.unavailability)
    high = min(1.0, loss.unavailability + loss.unresolved)
    return Index(loss.unavailability, "bounded", loss.unavailability, high)


def exact_frequency(loss: Loss, data: Mapping[str, OutageData]) -> Index:
    """f = Σ λ(1 − q)·B."""
    if rateless := sorted(c for c in loss.birnbaum if data[c].failure_rate is None):
        return missing(
            Message(
                "only a forced outage rate is known for {rateless}", rateless=listed(rateless, 4)
            )
        )
    value = math.fsum(_failures_a_year(data[c]) * b for c, b in loss.birnbaum.items())
    if not loss.unresolved:
        return Index(value)
    # The dropped states move each B by at most their probability over min(q, 1 − q).
    error = loss.unresolved * sum(
        _failures_a_year(d) / min(d.unavailability, 1 - d.unavailability)
        for d in data.values()
        if d.failure_rate
    )
    return Index(value, "bounded", max(0.0, value - error), value + error)


def _failures_a_year(data: OutageData) -> float:
    return (data.failure_rate or 0.0) * (1 - data.unavailability)


def set_in_words(elements: Parallel) -> str:
    """`[L1 + CB1 or L2 + CB2]`."""
    return f"[{' or '.join(' + '.join(map(isolated, element)) for element in elements)}]"


def why_not_sets(logic: Logic) -> str:
    if not logic.clash:
        return "its paths are too many, or its cuts too large, to be sorted into sets"
    one, other = logic.clash
    shared = " + ".join(map(isolated, min(set(one) & set(other))))
    return Message(
        "{shared} is in two cuts, {set_in_words} and {set_in_words2}",
        shared=shared,
        set_in_words=set_in_words(one),
        set_in_words2=set_in_words(other),
    )
