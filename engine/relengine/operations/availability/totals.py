"""Failures, forced hours and planned hours, summed over elements or by cause."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.operations.availability.ledger import MemberHours
from relengine.operations.period import Period
from relengine.operations.record import History


class GroupTotals(NamedTuple):
    """Named as the keys of their indices."""

    forced_count: int
    forced_h: float
    planned_h: float


def totals(hours: MemberHours, among: np.ndarray | slice = slice(None)) -> GroupTotals:
    return GroupTotals(*(getattr(hours, name)[among].sum().item() for name in GroupTotals._fields))


def totals_by(
    history: History, period: Period, labels: list[str], codes: np.ndarray
) -> dict[str, GroupTotals]:
    """Failures, forced and planned hours, the longest first. `codes` gives each row's label.

    An hour with two labels stands under both.
    """
    start, end = history.bounds(period)
    pairs, pair = np.unique(history.rows.element * len(labels) + codes, return_inverse=True)
    element_of, label_of = np.divmod(pairs, len(labels))
    apart = replace(history.rows, element=pair)
    forced_h, out_h = (
        np.bincount(label_of, apart.spells(chosen).hours_in(start[element_of], end[element_of]))
        for chosen in (history.is_forced, history.is_out)
    )
    failures = history.failures[history.failures.begin_in(start, end)]
    counts = np.bincount(codes[failures.first_rows], minlength=len(labels))
    return {
        labels[at]: GroupTotals(
            int(counts[at]),
            float(forced_h[at]),
            round(float(out_h[at] - forced_h[at]), 9),
        )
        for at in np.argsort(-out_h, kind="stable").tolist()
        if out_h[at] or counts[at]
    }
