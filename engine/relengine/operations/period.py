"""The period that statistics cover."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta

import numpy as np

from relengine.model.details import details_of
from relengine.model.project import Case
from relengine.model.records import FORCED, Detail, Outage
from relengine.model.text import as_text
from relengine.operations import clock
from relengine.problems import InputError
from relresources.messages import Message

TOO_SHORT = (
    "The log has too few rows in too short a time to tell a rate. Give the period that it covers: "
    "From and up to on the Outage history tab, or --from and --to."
)
_LEAST_SPAN = timedelta(days=180)
_LEAST_BUSY_DAYS = 10
_STILL_KEPT_FOR = timedelta(days=31)
_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Period:
    """From `start` up to, but not including, `end`."""

    start: datetime
    end: datetime

    @property
    def hours(self) -> float:
        return (self.end - self.start) / timedelta(hours=1)

    @property
    def last_second(self) -> datetime:
        return self.end - timedelta(seconds=1)

    def within(self, other: "Period") -> "Period":
        """The part that they share. It has no hours if they share none."""
        start = max(self.start, other.start)
        return Period(start, max(start, min(self.end, other.end)))

    def until(self, moment: datetime) -> "Period":
        return self.within(Period(self.start, moment))

    def __str__(self) -> str:
        start, end = (as_text(moment).removesuffix(" 00:00") for moment in (self.start, self.end))
        return Message("{start} up to {end}", start=start, end=end)


def logged_days(case: Case) -> Period:
    """The whole days that the history spans."""
    outages = case[Outage]
    if not len(outages):
        raise InputError("The history is empty. Import a log first.")
    starts = outages.array("start")
    last_second = np.fmax(starts, outages.array("end") - np.timedelta64(1, "s")).max()
    first_day, last_day = np.array([starts.min(), last_second], "M8[D]").astype("M8[s]").tolist()
    return Period(first_day, last_day + timedelta(1))


def is_outgrown(before: Case, after: Case) -> bool:
    """Whether a period that reached to the history's end would hide the rows that were added."""
    end = details_of(before).period_end
    if end is None or not len(before[Outage]):
        return False
    was_hiding, is_hiding = (
        bool((case[Outage].array("start") >= np.datetime64(end)).any()) for case in (before, after)
    )
    return is_hiding and not was_hiding


def with_open_end(case: Case) -> Case:
    return case.with_tables(case[Detail].dropping(["period_end"]))


def stated_period(case: Case) -> Period:
    """The project's period. An end that it leaves open is that of the history's whole days.

    A log with an open outage and a recent entry is still being kept, so it reaches to today.
    """
    logged = logged_days(case)
    details = details_of(case)
    last_end = logged.end
    tomorrow = _day_of(clock.now()) + _DAY
    if _has_open_outage(case) and last_end < tomorrow <= last_end + _STILL_KEPT_FOR:
        last_end = tomorrow
    period = Period(details.period_start or logged.start, details.period_end or last_end)
    if period.hours <= 0:
        raise InputError(
            Message(
                "The period from {period} is empty: it must end after it starts.", period=period
            )
        )
    return period


def period_of(case: Case) -> Period:
    """The part of the project's period that has passed."""
    period = stated_period(case)
    elapsed = period.until(present_of(case, clock.now()))
    return elapsed if elapsed.hours else period


def steady_period_of(case: Case) -> Period:
    """The same without the time of day, so that estimates do not move from minute to minute."""
    period = stated_period(case)
    elapsed = period.until(present_of(case, _day_of(clock.now())))
    return elapsed if elapsed.hours else period


def present_of(case: Case, now: datetime) -> datetime:
    """Up to when the history can tell: the end of today, or `now` while an outage is open.

    Rows later today move it on. A log that goes on after today is not kept by this clock.
    """
    outages = case[Outage]
    starts = outages.array("start")
    tomorrow = _day_of(now) + _DAY
    is_ahead = starts >= np.datetime64(tomorrow)
    if not _has_open_outage(case):
        return datetime.max if is_ahead.any() else tomorrow
    if (outages.array("kind")[is_ahead] == FORCED).any():
        return datetime.max
    moments = np.concatenate([starts + np.timedelta64(1, "m"), outages.array("end")])
    logged = moments[moments <= np.datetime64(tomorrow)]
    return max(now, logged.max().item()) if len(logged) else now


def _has_open_outage(case: Case) -> bool:
    return bool(np.isnat(case[Outage].array("end")).any())


def _day_of(moment: datetime) -> datetime:
    return datetime.combine(moment, time())


def is_too_short_to_tell(case: Case) -> bool:
    """Whether the period must be given before the history can give a rate.

    A log's span runs from one outage to another. With few of them, it says little of how long
    the log was kept: two failures six days apart may be all that there were in ten years.
    """
    details = details_of(case)
    if details.period_start and details.period_end:
        return False
    period = stated_period(case)
    if period.end - period.start >= _LEAST_SPAN:
        return False
    return len(np.unique(case[Outage].array("start").astype("M8[D]"))) < _LEAST_BUSY_DAYS
