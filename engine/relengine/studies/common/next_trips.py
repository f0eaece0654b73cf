"""The next failures of a present state, as a short list has them."""

from typing import Any

from relengine.results.overlay import OVERLOADED
from relengine.results.result import ResultTable
from relengine.results.views import records_of

Failure = dict[str, Any]


def alike_trips(failures: ResultTable) -> list[list[Failure]]:
    """Those that lose load or overload, the worst first. Each element is there in its worst stage.

    Every breaker of a bar loses what the bar does, so those with one outcome are one group.
    """
    worst: dict[tuple[str, ...], Failure] = {}
    for row in records_of(failures):
        if row["further_mw"] or (row["worst_loading"] or 0) > OVERLOADED:
            worst.setdefault(row["elements"], row)
    groups: dict[tuple[object, ...], list[Failure]] = {}
    for row in worst.values():
        loss = round(row["further_mw"], 3), row["loads"], row["until_switched"]
        overload = row["worst_branch"], round(row["worst_loading"] or 0, 2)
        outcome = loss if row["further_mw"] else overload
        groups.setdefault((*outcome, row["is_worse"]), []).append(row)
    return list(groups.values())
