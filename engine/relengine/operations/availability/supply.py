"""What customers saw: energy not supplied, and the indices of IEEE 1366.

Of interruptions that each cut off n of the N customers for r hours, SAIFI = Σ n / N,
SAIDI = Σ n·r / N and CAIDI = SAIDI / SAIFI. Those of up to five minutes count in MAIFI instead.
ENS = Σ MW·r, and system minutes are 60·ENS / peak MW.
"""

from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.model.shift_log import Interruption
from relengine.operations.losses import Blocks, lost_blocks
from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.operations.spells import STILL_OUT_S, Ints, seconds_of
from relengine.results.result import Index, missing
from relengine.words import counted
from relresources.messages import Message

_NORMAL_DAY_KEYS = ("saifi_without_major_days", "saidi_without_major_days", "major_day_saidi")
_MOMENTARY_S = 5 * 60
_DAY_S = 86_400
_BETAS = 2.5
_YEARS_BACK = 5
_LEAST_DAYS = 10


class Days(NamedTuple):
    """Each array is (days,)."""

    days: np.ndarray
    """From 1970."""
    saifi: np.ndarray
    saidi: np.ndarray


def _is_logged(case: Case, column: str) -> bool:
    return any(np.isfinite(t.array(column)).any() for t in (case[Outage], case[Interruption]))


class Supply:
    def __init__(self, history: History, until: datetime, peak_mw: float, customers: int) -> None:
        """An interruption that is still open counts `until` then."""
        self._history = history
        self._until_s = seconds_of(until)
        self._peak_mw = peak_mw
        self._customers = customers
        self._lost = lost_blocks(history.case, "lost_mw")
        self._cut_off = lost_blocks(history.case, "customers")
        self._has_mw = _is_logged(history.case, "lost_mw")
        self._has_customers = _is_logged(history.case, "customers")

    def indices(self, period: Period) -> dict[str, Index]:
        """Only those that the log has a column for."""
        found: dict[str, Index] = {}
        if self._has_mw:
            ens_mwh = self._ens_mwh(period)
            found["ens_mwh"] = Index(ens_mwh)
            found["system_minutes"] = (
                Index(60 * ens_mwh / self._peak_mw)
                if self._peak_mw
                else missing("the peak is not known; give it in the study's settings")
            )
        if self._has_customers and not self._customers:
            unknown = missing("the customers served are not known; give them in the settings")
            found |= {"saifi": unknown, "saidi": unknown, "maifi": unknown}
        elif self._has_customers:
            saifi, saidi = (float(daily.sum()) for daily in self._by_day(period)[1:])
            found |= {"saifi": Index(saifi), "saidi": Index(saidi)}
            found["caidi"] = Index(saidi / saifi) if saifi else missing("no interruption began")
            found["maifi"] = Index(self._maifi(period))
        return found

    def major_days(self, period: Period, known: Period) -> tuple[dict[str, Index], Days]:
        """The 2.5 beta method: the threshold is exp(α + 2.5 β), from the daily ln SAIDI."""
        no_days = Days(*np.empty((3, 0), int))
        if not (self._has_customers and self._customers):
            return {}, no_days
        since = max(known.start, period.start - timedelta(days=round(365.25 * _YEARS_BACK)))
        for basis in (Period(since, period.start), Period(since, period.end)):
            daily = self._by_day(basis).saidi if basis.hours > 0 else np.empty(0)
            if len(logarithms := np.log(daily[daily > 0])) >= _LEAST_DAYS:
                break
        else:
            reason = Message(
                "the history has fewer than {least_days} days with an interruption",
                least_days=_LEAST_DAYS,
            )
            return dict.fromkeys(_NORMAL_DAY_KEYS, missing(reason)), no_days
        threshold = float(np.exp(logarithms.mean() + _BETAS * logarithms.std(ddof=1)))
        days, saifi, saidi = self._by_day(period)
        is_major = saidi > threshold * (1 + 1e-12)
        source = Message(
            "from {days} with an interruption, {basis}",
            days=counted(len(logarithms), "day"),
            basis=basis,
        )
        indices = {
            "saifi_without_major_days": Index(float(saifi[~is_major].sum())),
            "saidi_without_major_days": Index(float(saidi[~is_major].sum())),
            "major_day_saidi": Index(threshold, reason=source),
        }
        return indices, Days(days[is_major], saifi[is_major], saidi[is_major])

    def _bounds(self, blocks: Blocks, period: Period) -> tuple[Ints, Ints]:
        """The part of the period in which each block's element existed, if it has one."""
        element = np.append(self._history.rows.element, -1)[blocks.row]
        start, end = self._history.bounds(period)
        return (
            np.append(start, seconds_of(period.start))[element],
            np.append(end, seconds_of(period.end))[element],
        )

    def _ens_mwh(self, period: Period) -> float:
        lost = self._lost
        start, end = self._bounds(lost, period)
        inside_s = np.minimum(lost.end, end) - np.maximum(lost.start, start)
        return float(lost.size @ inside_s.clip(0)) / 3600

    def _begin_in(self, period: Period) -> Flags:
        blocks = self._cut_off
        start, end = self._bounds(blocks, period)
        is_inside: Flags = (blocks.start >= start) & (blocks.start < end)
        return is_inside

    def _maifi(self, period: Period) -> float:
        blocks = self._cut_off
        is_momentary = blocks.is_forced & (blocks.end - blocks.start <= _MOMENTARY_S)
        return float(blocks.size[is_momentary & self._begin_in(period)].sum()) / self._customers

    def _by_day(self, period: Period) -> Days:
        """An interruption is its first day's, whole."""
        blocks = self._cut_off
        counts = (blocks.end - blocks.start > _MOMENTARY_S) & self._begin_in(period)
        end = np.where(blocks.end == STILL_OUT_S, self._until_s, blocks.end)
        customer_h = blocks.size * (end - blocks.start) / 3600
        days, day = np.unique(blocks.start[counts] // _DAY_S, return_inverse=True)
        saifi = np.bincount(day, blocks.size[counts], len(days)) / self._customers
        saidi = np.bincount(day, customer_h[counts], len(days)) / self._customers
        return Days(days, saifi, saidi)
