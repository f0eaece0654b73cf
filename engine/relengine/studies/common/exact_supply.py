"""A load's supply in the connectivity model, as indices and words."""

from collections.abc import Iterator, Mapping, Sequence

from relengine.model.outage_data import OutageData
from relengine.probability.connectivity.exact import LossProbability
from relengine.probability.connectivity.importance import (
    criticality_over,
    frequency_error,
    frequency_of,
)
from relengine.probability.connectivity.logic import Logic, Parallel
from relengine.results.figures import figure
from relengine.results.result import Basis, Field, Index, missing
from relengine.words import isolated, listed
from relresources.messages import Message

CRITICALITY = Field(
    "criticality",
    "Criticality",
    "",
    "Share of the time without supply that would go if it never "
    "failed. The shares overlap where two elements must be out together.",
    "share",
)
_UNSEEN = 1e-4
"""A bound that is within this share of its figure is worth no warning."""


def exact_unavailability(loss: LossProbability) -> Index:
    if not loss.unresolved:
        return Index(loss.unavailability)
    high = min(1.0, loss.unavailability + loss.unresolved)
    return Index(loss.unavailability, "bounded", loss.unavailability, high)


def exact_frequency(loss: LossProbability, data: Mapping[str, OutageData]) -> Index:
    involved = data if loss.unresolved else loss.birnbaum
    if rateless := sorted(name for name in involved if data[name].failure_rate is None):
        return missing(
            Message(
                "only a forced outage rate is known for {rateless}", rateless=listed(rateless, 4)
            )
        )
    value = frequency_of(loss, data)
    if not loss.unresolved:
        return Index(value)
    error = frequency_error(loss, data)
    return Index(value, "bounded", max(0.0, value - error), value + error)


def criticalities(
    losses: Sequence[LossProbability], data: Mapping[str, OutageData]
) -> dict[str, Index]:
    """Of each component and common mode, over the hours lost by all the loads."""
    basis: Basis = "approximate" if any(loss.unresolved for loss in losses) else "exact"
    return {name: Index(share, basis) for name, share in criticality_over(losses, data).items()}


def bounds_warnings(losses: Mapping[str, LossProbability]) -> Iterator[str]:
    """`losses` are by load."""
    widths = {name: own.unresolved / (own.unavailability or 1e-300) for name, own in losses.items()}
    if wide := [name for name, width in widths.items() if width > _UNSEEN]:
        worst = max(wide, key=widths.__getitem__)
        yield Message(
            "In so meshed a network the unlikeliest states of {loads} were left out. The "
            "widest bound is on the unavailability of {load}, {unavailability} plus at most "
            "{unresolved}.",
            loads=listed(wide, 4),
            load=worst,
            unavailability=figure(losses[worst].unavailability),
            unresolved=figure(losses[worst].unresolved, 2),
        )


def set_in_words(elements: Parallel) -> str:
    """`[L1 + CB1 or L2 + CB2]`."""
    members = [" + ".join(map(isolated, element)) for element in elements]
    return Message("[{members}]", members=listed(members, len(members), "or"))


def why_not_sets(logic: Logic) -> str:
    if not logic.clash:
        return "its paths are too many, or its cuts too large, to be sorted into sets"
    one, other = logic.clash
    shared = " + ".join(map(isolated, min(set(one) & set(other))))
    return Message(
        "{shared} is in two cuts, {one} and {other}",
        shared=shared,
        one=set_in_words(one),
        other=set_in_words(other),
    )
