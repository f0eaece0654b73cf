"""Contingency ranking. Each array is (outages,), by the rows of the listing.

The order is lexicographic, not by a performance index, so that many small overloads cannot mask a
large one. See Wood and Wollenberg, Power Generation, Operation, and Control, 1996, on contingency
selection. The keys are in single precision, so that equal figures tie.
"""

import numpy as np

from relengine.arrays import Flags, Ints
from relengine.simulation.contingencies.screening import Screening
from relengine.simulation.contingencies.totals import ContingencyTotals
from relengine.words import natural_order


def violates(screening: Screening) -> Flags:
    """It overloads a branch or sheds load; or, in AC, breaks a voltage limit or diverges."""
    found = (screening.overloads > 0) | (screening.curtailed_mw > 0)
    if ac := screening.ac:
        found |= (ac.violations > 0) | ~ac.is_converged
    return found


def by_severity(totals: ContingencyTotals, screening: Screening) -> Ints:
    """The worst first: divergence, load shed, overload, voltage, and then loading."""
    loadings = np.nan_to_num(screening.worst_loading)
    gravity: list[np.ndarray] = [screening.curtailed_mw, loadings * (screening.overloads > 0)]
    if ac := screening.ac:
        gravity = [~ac.is_converged, *gravity, ac.worst_beyond_pu]
    keys = [violates(screening), *gravity, loadings]
    return np.lexsort(
        [_in_order_of_ids(totals), *(-key.astype(np.float32) for key in reversed(keys))]
    )


def by_risk(totals: ContingencyTotals, screening: Screening) -> Ints:
    """By EENS, load shed, and then loading. In AC the unsolved are first, and the sound last.

    The intact state is among them only if something is wrong in it.
    """
    keys = (np.nan_to_num(screening.worst_loading), screening.curtailed_mw, totals.risks_mwh)
    ranked = np.lexsort([-key.astype(np.float32) for key in keys])
    is_notable = (totals.listed.orders > 0) | screening.may_lose | (screening.overloads > 0)
    if ac := screening.ac:
        is_notable |= (ac.violations > 0) | ~ac.is_converged
        is_sound = (
            ac.is_converged & (ac.violations + screening.overloads == 0) & ~screening.may_lose
        )
        ranked = ranked[np.lexsort((is_sound[ranked], ac.is_solved[ranked]))]
    return np.asarray(ranked[is_notable[ranked]])


def _in_order_of_ids(totals: ContingencyTotals) -> Ints:
    """Each outage's place by its first event, with G9 before G10."""
    ids = [natural_order(event.owner) for event in totals.system.events]
    places = np.append(np.argsort(ids, kind="stable").argsort(), -1)
    return np.asarray(places[totals.listed.sets[:, 0]])
