"""Time-based availability: each element's hours, by how their causes count, for any period.

A = 1 − chargeable hours / (the period's hours − excluded hours). Hours that are deemed available
are in neither. Each array is (members,). A group's figure is the weighted mean of `Members`.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.model.records import DEEMED, EXCLUDED, Cause
from relengine.operations.availability.members import Members
from relengine.operations.period import Period
from relengine.operations.record import History


@dataclass(frozen=True)
class MemberHours:
    """An entry for each member."""

    counted_h: Floats
    """Its part of the period, less the hours that are taken out."""
    chargeable_h: Floats
    deemed_h: Floats
    excluded_h: Floats
    forced_h: Floats
    planned_h: Floats
    forced_count: NDArray[np.int64]
    planned_count: NDArray[np.int64]
    exists: NDArray[np.bool_]

    def availability_of(self, member: int) -> float | None:
        counted_h = self.counted_h[member]
        return float(1 - self.chargeable_h[member] / counted_h) if counted_h else None


class Ledger:
    def __init__(self, history: History) -> None:
        self.history = history
        rows = history.rows
        self.members = Members.of(history.case, rows)
        is_deemed, is_excluded = (
            rows.where("cause", *(c.cause for c in history.case[Cause] if c.treatment == treatment))
            for treatment in (DEEMED, EXCLUDED)
        )
        # An hour with several causes is chargeable if any is, and else taken out if any is.
        self._chargeable = rows.spells(history.is_out & ~is_deemed & ~is_excluded)
        self._not_deemed = rows.spells(history.is_out & ~is_deemed)
        is_unit = self.members.is_unit
        is_logged = np.bincount(rows.element, minlength=1) > 0
        self.is_of_units = bool(is_unit[: len(is_logged)][is_logged].all())
        """The log names units alone, so it says nothing of the network."""
        self.in_overall = is_unit if self.is_of_units else ~is_unit

    @property
    def leaves_units_out(self) -> bool:
        return bool(self.members.is_unit.any()) and not self.is_of_units

    def hours(self, period: Period) -> MemberHours:
        history = self.history
        bounds = start, end = history.bounds(period)
        chargeable_h, not_deemed_h, out_h, forced_h = (
            spells.hours_in(*bounds)
            for spells in (self._chargeable, self._not_deemed, history.out, history.forced)
        )
        excluded_h = (not_deemed_h - chargeable_h).round(9)
        return MemberHours(
            counted_h=((end - start) / 3600 - excluded_h).round(9),
            chargeable_h=chargeable_h,
            deemed_h=(out_h - not_deemed_h).round(9),
            excluded_h=excluded_h,
            forced_h=forced_h,
            planned_h=(out_h - forced_h).round(9),
            forced_count=history.failures.count_in(*bounds),
            planned_count=history.planned.count_in(*bounds),
            exists=end > start,
        )

    def availability(
        self, hours: MemberHours, among: NDArray[np.bool_] | None = None
    ) -> float | None:
        among = self.in_overall if among is None else among
        lost = self.members.mean(hours.chargeable_h, hours.counted_h, among)
        return None if lost is None else 1 - lost
