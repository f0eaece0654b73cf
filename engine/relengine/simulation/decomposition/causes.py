"""The EDNS of the unacceptable states, traced to the elements that are out in them.

A state s adds p(s)·F(s), which is shared equally among what is out. An element's EDNS is (owners,):
the system's, each area's and each load's.
"""

from collections.abc import Iterable, Mapping

import numpy as np

from relengine.arrays import Floats
from relengine.simulation.decomposition.unacceptable import Unacceptable, fewest_covering


def by_element(evaluated: Unacceptable) -> dict[str, Floats]:
    found: dict[str, Floats] = {}
    for event, mw in zip(evaluated.system.events, evaluated.caused_mw(), strict=True):
        found[event.owner] = found.get(event.owner, 0.0) + mw
    return found


def risk_shares(evaluated: Unacceptable, caused_mw: Mapping[str, Floats]) -> dict[str, float]:
    total_mw = float(evaluated.chances @ evaluated.mw[:, 0]) or 1.0
    return {name: float(mw[0]) / total_mw for name, mw in caused_mw.items()}


def principal_elements(
    evaluated: Unacceptable,
    caused_mw: Mapping[str, Floats],
    loads: Iterable[str],
    share: float,
    most: int,
) -> tuple[dict[str, tuple[str, ...]], list[float]]:
    """For each load, the fewest that cause this `share` of its loss; and the share that they do."""
    system = evaluated.system
    names = list(caused_mw)
    column = {load.id: at for at, load in enumerate(system.grid.loads, 1 + len(system.areas))}
    table = np.array(list(caused_mw.values())).reshape(len(names), system.owner_count)
    totals_mw = evaluated.chances @ evaluated.mw
    principal: dict[str, tuple[str, ...]] = {}
    their_shares = []
    for load in (load for load in loads if table[:, column[load]].any()):
        shares = table[:, column[load]] / totals_mw[column[load]]
        gravest = fewest_covering(shares, share)[:most]
        principal[load] = tuple(names[at] for at in gravest)
        their_shares.append(float(shares[gravest].sum()))
    return principal, their_shares
