"""What customers saw: energy not supplied, and the indices of IEEE 1366."""

from collections.abc import Iterator
from datetime import timedelta

import numpy as np

from relengine.model.records import RESERVE
from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.operations.spells import Mask, Spells, greatest_in_steps, seconds_of
from relengine.results.result import Field, Index, ResultTable, missing
from relengine.words import counted, listed

FIELDS = (
    Field("ens_mwh", "Energy not supplied", "MWh", "The MW lost times their hours in the period."),
    Field("system_minutes", "System minutes", "min", "60 × MWh not supplied / peak MW."),
    Field("saifi", "SAIFI", "", "Interruptions in the period for the average customer."),
    Field("saidi", "SAIDI", "h", "Hours without supply in the period for the average customer."),
    Field("caidi", "CAIDI", "h", "Mean length of a customer's interruption."),
    Field("saifi_without_major_days", "SAIFI, normal days", "", "Without major event days."),
    Field("saidi_without_major_days", "SAIDI, normal days", "h", "Without major event days."),
    Field(
        "major_day_saidi", "Major-day threshold", "h", "A day's SAIDI above it is a major event."
    ),
)
_DAY_S, _BETAS, _YEARS_BACK, _LEAST_DAYS = 86_400, 2.5, 5, 10


class _Losses:
    """Outages that lost MW or customers. Of rows that overlap, the greatest loss counts."""

    def __init__(self, history: History, column: str, among: Mask) -> None:
        self._history, self._amounts = history, np.nan_to_num(history.rows.table.array(column))
        self.spells: Spells = history.rows.spells(among & (self._amounts > 0))
        self.is_logged = bool(np.isfinite(history.rows.table.array(column)).any())

    def within(self, period: Period) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Of each outage: its first second in the period, its size if it is new, size × hours."""
        rows, (starts, ends) = self._history.rows, self._history.bounds(period)
        spells = self.spells
        spells = spells[
            (spells.start < ends[spells.element]) & (spells.end > starts[spells.element])
        ]
        start = np.maximum(spells.start, starts[spells.element])
        end = np.minimum(spells.end, ends[spells.element])
        size = self._amounts[spells.first_rows]
        size_h = size * (end - start) / 3600
        for spell in np.flatnonzero(spells.row_counts > 1).tolist():
            own = spells.rows_of(spell)
            step_h, (sizes,) = greatest_in_steps(
                rows.start[own], rows.end[own], self._amounts[None, own], start[spell], end[spell]
            )
            size[spell], size_h[spell] = sizes.max(initial=0), sizes @ step_h
        return start, size * (start == spells.start), size_h


class Supply:
    def __init__(self, history: History, peak_mw: float, customers: int) -> None:
        self._history, self._peak_mw, self._customers = history, peak_mw, customers
        rows = history.rows
        is_outage = ~rows.where("kind", RESERVE)
        self._energy = _Losses(history, "lost_mw", is_outage)
        is_sustained = is_outage & ~history.momentary.holds(len(rows.start))
        self._cut_off = _Losses(history, "customers", is_sustained)

    def indices(self, period: Period) -> dict[str, Index]:
        """Only those that the log has a column for."""
        found: dict[str, Index] = {}
        if self._energy.is_logged:
            ens_mwh = float(self._energy.within(period)[2].sum())
            found["ens_mwh"] = Index(ens_mwh)
            found["system_minutes"] = (
                Index(60 * ens_mwh / self._peak_mw)
                if self._peak_mw
                else missing("the peak is not known; give it in the study's settings")
            )
        if self._cut_off.is_logged and not self._customers:
            unknown = missing("the customers served are not known; give them in the settings")
            found |= {"saifi": unknown, "saidi": unknown}
        elif self._cut_off.is_logged:
            saifi, saidi = (float(daily.sum()) for daily in self._by_day(period)[1:])
            found |= {"saifi": Index(saifi), "saidi": Index(saidi)}
            found["caidi"] = Index(saidi / saifi) if saifi else missing("no interruption began")
        return found

    def major_days(self, period: Period, known: Period) -> tuple[dict[str, Index], ResultTable]:
        """The threshold is exp(α + 2.5 β), from the logarithms of the daily SAIDI."""
        fields = Field("day", "Day", holds="text"), *FIELDS[2:4]
        table = ResultTable("major_days", "Major event days", fields, ())
        if not (self._cut_off.is_logged and self._customers):
            return {}, table
        since = max(known.start, period.start - timedelta(days=round(365.25 * _YEARS_BACK)))
        for basis in (Period(since, period.start), Period(since, period.end)):
            daily = self._by_day(basis)[2] if basis.hours > 0 else np.empty(0)
            if len(logarithms := np.log(daily[daily > 0])) >= _LEAST_DAYS:
                break
        else:
            reason = f"the history has fewer than {_LEAST_DAYS} days with an interruption"
            return {field.key: missing(reason) for field in FIELDS[5:]}, table
        threshold = float(np.exp(logarithms.mean() + _BETAS * logarithms.std(ddof=1)))
        days, saifi, saidi = self._by_day(period)
        is_major = saidi > threshold * (1 + 1e-12)
        source = f"from {counted(len(logarithms), 'day')} with an interruption, {basis}"
        indices = {
            "saifi_without_major_days": Index(float(saifi[~is_major].sum())),
            "saidi_without_major_days": Index(float(saidi[~is_major].sum())),
            "major_day_saidi": Index(threshold, reason=source),
        }
        columns = days[is_major].astype("M8[D]").astype(str), saifi[is_major], saidi[is_major]
        rows = list(zip(*(column.tolist() for column in columns), strict=True))
        return indices, ResultTable(table.key, table.title, fields, rows)

    def warnings(self, period: Period) -> Iterator[str]:
        """A log may write a disturbance's whole loss on each of its rows."""
        rows = self._history.rows
        inside = (rows.start < seconds_of(period.end)) & (rows.end > seconds_of(period.start))
        events = rows.table.array("event")
        for column, what in (("lost_mw", "MW lost"), ("customers", "customers")):
            amounts = rows.table.array(column)
            at = np.flatnonzero(inside & (amounts > 0) & ~rows.where("event", ""))
            first: dict[tuple[int, float], int] = {}
            repeated = dict.fromkeys(
                events[row]
                for row in at.tolist()
                if first.setdefault((rows.disturbance[row], amounts[row]), rows.element[row])
                != rows.element[row]
            )
            if repeated:
                yield (
                    f"Several elements give the same {what} in {counted(len(repeated), 'event')} "
                    f"({listed(repeated, 4)}). They are added up; if it is one loss, keep it on "
                    "one row."
                )

    def _by_day(self, period: Period) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Days from 1970, with their SAIFI and SAIDI. An interruption is its first day's."""
        start_s, interrupted, customer_h = self._cut_off.within(period)
        days, day = np.unique(start_s // _DAY_S, return_inverse=True)
        saifi, saidi = (np.bincount(day, v, len(days)) for v in (interrupted, customer_h))
        return days, saifi / self._customers, saidi / self._customers
