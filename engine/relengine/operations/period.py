"""The period that statistics cover."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from relengine.model.details import details_of
from relengine.model.project import Case
from relengine.model.records import Detail, Outage
from relengine.model.text import as_text
from relengine.problems import InputError

TOO_SHORT = (
    "The log has too few rows in too short a time to tell a rate. Give the period that it covers: "
    "From and up to on the Outage history tab, or --from and --to."
)
_LEAST_SPAN = timedelta(days=180)
_LEAST_BUSY_DAYS = 10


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

    def __str__(self) -> str:
        start, end = (as_text(moment).removesuffix(" 00:00") for moment in (self.start, self.end))
        return f"{start} up to {end}"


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


def period_of(case: Case) -> Period:
    """The project's period. An end that it leaves open is that of the history's whole days."""
    logged, details = logged_days(case), details_of(case)
    period = Period(details.period_start or logged.start, details.period_end or logged.end)
    if period.hours <= 0:
        raise InputError(f"The period from {period} is empty: it must end after it starts.")
    return period


def is_too_short_to_tell(case: Case) -> bool:
    """Whether the period must be given before the history can give a rate.

    A log's span runs from one outage to another. With few of them, it says little of how long
    the log was kept: two failures six days apart may be all that there were in ten years.
    """
    details = details_of(case)
    if details.period_start and details.period_end:
        return False
    period = period_of(case)
    if period.end - period.start >= _LEAST_SPAN:
        return False
    return len(np.unique(case[Outage].array("start").astype("M8[D]"))) < _LEAST_BUSY_DAYS
