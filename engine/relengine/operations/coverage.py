"""Times that a log may not cover. Its silence there would pass for perfect service."""

from collections.abc import Iterator
from datetime import datetime, timedelta

import numpy as np

from relengine.model.details import details_of
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.operations import calendar
from relengine.operations.period import Period, logged_days, stated_period
from relresources.messages import Message

_LEAST_BUSY_DAYS = 8
_LEAST_GAP_DAYS = 7
_BY_CHANCE = 0.001
_MOST_GAPS = 5
_LONGEST_MONTH = timedelta(days=31)


def kept_from(case: Case) -> datetime:
    """A sheet opens with the outages that it takes over from earlier months, and with no others.

    So the log proper begins in the first month in which an outage ends, unless the user says.
    """
    start = calendar.covered(case).start
    outages = case[Outage]
    starts = outages.array("start")
    ends = outages.array("end")
    if stated_period(case).start != logged_days(case).start or np.isnat(ends).all():
        return start
    first_end = np.nanmin(np.maximum(starts, ends - np.timedelta64(1, "s")))
    return max(start, calendar.month_start(first_end.item()))


def missing_years(case: Case) -> list[Period]:
    """Gaps of over a year, which no quiet season explains, unless the user's period holds them."""
    details = details_of(case)
    long_gaps = [gap for gap in unlogged_times(case) if gap.hours > HOURS_PER_YEAR]
    if not (details.period_start and details.period_end):
        return long_gaps
    given = Period(details.period_start, details.period_end)
    return [gap for gap in long_gaps if gap.within(given) != gap]


def unlogged_times(case: Case) -> list[Period]:
    """The long gaps in the history, but for those between rows in a period that the user gave."""
    if not len(case[Outage]):
        return []
    details = details_of(case)
    gaps = _gaps(case, calendar.covered(case))
    if not (details.period_start and details.period_end):
        return gaps
    vouched = Period(details.period_start, details.period_end).within(logged_days(case))
    return [gap for gap in gaps if gap.within(vouched) != gap]


def gap_warnings(case: Case, period: Period) -> Iterator[str]:
    gaps = _gaps(case, period)
    start = kept_from(case)
    if not gaps and period.start + _LONGEST_MONTH < start < period.end:
        yield (
            Message(
                "Before {start:%Y-%m-%d} the log has only outages that lasted beyond that day. If "
                "it does not cover the earlier time, the figures are too good: begin the period "
                "there.",
                start=start,
            )
        )
    for gap in gaps[:_MOST_GAPS]:
        if any(gap.within(years) == gap for years in missing_years(case)):
            yield (
                Message(
                    "No outage begins from {start:%Y-%m-%d} to {last_second:%Y-%m-%d}, so failure "
                    "rates leave that time out. If the log covers it, give both ends of its "
                    "period.",
                    start=gap.start,
                    last_second=gap.last_second,
                )
            )
            continue
        yield (
            Message(
                "No outage begins from {start:%Y-%m-%d} to {last_second:%Y-%m-%d}, which is long "
                "for this log. If it does not cover that time, the figures are too good: import "
                "the missing sheet, or choose another period.",
                start=gap.start,
                last_second=gap.last_second,
            )
        )


def _gaps(case: Case, period: Period) -> list[Period]:
    """Runs of days in the period with no new outage, that chance would hardly give."""
    busy = np.unique(case[Outage].array("start").astype("M8[D]").astype("int64"))
    if len(busy) < _LEAST_BUSY_DAYS:
        return []
    first, last = np.array([period.start, period.last_second], "M8[D]").astype("int64")
    edges = np.concatenate([[first - 1], busy[(busy >= first) & (busy <= last)], [last + 1]])
    starts = edges[:-1] + 1
    ends = edges[1:]
    quiet_days = ends - starts
    # The pace is judged without the gap itself; 2 more days keep it short of certainty.
    is_inside = (starts > busy[0]) & (ends <= busy[-1])
    busy_share = len(busy) / (busy[-1] - busy[0] + 1 - quiet_days * is_inside + 2)
    chance = len(busy) * (1 - busy_share) ** quiet_days
    found = np.column_stack([starts, ends])[(quiet_days >= _LEAST_GAP_DAYS) & (chance < _BY_CHANCE)]
    return [Period(*ends) for ends in found.astype("M8[D]").astype("M8[s]").tolist()]
