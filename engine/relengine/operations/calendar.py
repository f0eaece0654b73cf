"""Months, quarters and years as periods, and how much of the calendar a history covers."""

import re
from contextlib import suppress
from datetime import datetime, time, timedelta

import numpy as np

from relengine.model.details import details_of
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.model.text import ascii_digits
from relengine.model.times import month_number, parse_moment
from relengine.operations import clock
from relengine.operations.period import Period, logged_days, stated_period
from relresources.messages import Message, joined

MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
WHOLE = "whole history"
_LATEST = {"latest month": 1, "latest quarter": 3, "latest year": 12}
_DAYS_OFFERED = 14
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905


def month_start(moment: datetime, months: int = 1, later: int = 0) -> datetime:
    """The start of the month, quarter or year that holds it; or of one so many later."""
    count = ((12 * moment.year + moment.month - 1) // months + later) * months
    return datetime(count // 12, count % 12 + 1, 1)


def span_at(moment: datetime, months: int) -> Period:
    return Period(month_start(moment, months), month_start(moment, months, 1))


def months_of(period: Period) -> int:
    """Its length, if it is made of whole months; otherwise 0."""
    start = period.start
    end = period.end
    is_whole = (start, end) == (month_start(start), month_start(end))
    return 12 * (end.year - start.year) + end.month - start.month if is_whole else 0


def moved_back(period: Period, months: int) -> Period:
    """Of a period of whole months."""
    return Period(month_start(period.start, 1, -months), month_start(period.end, 1, -months))


def previous(period: Period) -> Period:
    if months := months_of(period):
        return moved_back(period, months)
    return Period(period.start - (period.end - period.start), period.start)


def pieces(period: Period, months: int) -> list[Period]:
    """Its months, quarters or years. The first and the last may be cut short."""
    found = [span_at(period.start, months)]
    while found[-1].end < period.end:
        found.append(span_at(found[-1].end, months))
    return [piece.within(period) for piece in found]


def name_of(period: Period) -> str:
    """`Mar 2022`, `Q1 2022`, `2022`, `Jan to May 2022`, or else its dates."""
    first = period.start
    last = period.last_second
    months = months_of(period)
    if not months:
        if first.date() == last.date():
            return f"{first:%Y-%m-%d}"
        return Message("{first:%Y-%m-%d} to {last:%Y-%m-%d}", first=first, last=last)
    if months == 12 and first.month == 1:
        return str(first.year)
    if months % 12 == 0 and first.month == 1:
        return Message("{first} to {last}", first=first.year, last=last.year)
    if period == span_at(first, 3):
        return Message("Q{month} {year}", month=(first.month + 2) // 3, year=first.year)
    ending = joined([_MONTHS[last.month - 1], str(last.year)])
    opening = joined([_MONTHS[first.month - 1], "" if first.year == last.year else str(first.year)])
    return ending if months == 1 else Message("{first} to {last}", first=opening, last=ending)


def covered(case: Case) -> Period:
    """The time in which a day with no row is known to have had no outage.

    A log is taken to cover the whole months of its first and last outage. A period that the
    user gave overrules that, unless whole outages lie beyond it.
    """
    given = stated_period(case)
    logged = logged_days(case)
    starts, ends = (case[Outage].array(name) for name in ("start", "end"))
    start = given.start
    end = given.end
    earlier = starts[ends < np.datetime64(start)]
    later = starts[starts >= np.datetime64(end)]
    if len(earlier) or start == logged.start:
        start = month_start(earlier.min().item() if len(earlier) else start)
    if len(later) or _is_open_ended(case):
        end = month_start(later.max().item() if len(later) else given.last_second, later=1)
    return Period(start, end)


def _is_open_ended(case: Case) -> bool:
    return details_of(case).period_end in (None, logged_days(case).end)


def named_period(case: Case, text: str) -> Period:
    """Raises ValueError, with a message for the user."""
    wanted = " ".join(ascii_digits(text).casefold().split())
    whole = stated_period(case)
    if wanted in ("", WHOLE):
        return whole
    if months := _LATEST.get(wanted) or MONTHS_IN.get(wanted):
        # An outage that runs into a month does not show that the month's sheet is in.
        last_start: datetime = case[Outage].array("start").max().item()
        moment = (
            last_start
            if _is_open_ended(case)
            else min(whole.last_second, max(last_start, clock.now()))
        )
        return span_at(moment, months)
    first, _, last = re.sub(" [إا]ل[ىي] ", " to ", wanted).partition(" to ")
    end = _span_named(last or first)
    start = _span_named(first) or (end and _span_named(f"{first} {end.start.year}"))
    if start and end and start.start < end.end:
        return Period(start.start, end.end)
    raise ValueError(
        Message(
            "'{text}' is no day, month, quarter or year. Write it as 2022-03-14, 2022-03, 2022-Q1, "
            "2022 or 'Jul 2021 to Jun 2022', or choose 'latest month' or '{whole}'.",
            text=text,
            whole=WHOLE,
        )
    )


def _span_named(text: str) -> Period | None:
    if len(re.findall(r"\d+|[^\W\d_]+", text)) >= 3:
        with suppress(ValueError):
            day = datetime.combine(parse_moment(text), time())
            return Period(day, day + timedelta(days=1))
    if found := re.fullmatch(r"(?:(.+?)[-/. ]+)?((?:19|2[01])\d\d)(?:[-/. ]*(.+))?", text):
        year = int(found[2])
        part = f"{found[1] or ''}{found[3] or ''}"
        if not part:
            return span_at(datetime(year, 1, 1), 12)
        if re.fullmatch("q[1-4]", part):
            return span_at(datetime(year, 3 * int(part[1]), 1), 3)
        month = int(part) if re.fullmatch("[0-9]{1,2}", part) else month_number(part)
        if month and month <= 12 and not (found[1] and found[3]):
            return span_at(datetime(year, month, 1), 1)
    return None


def period_choices(case: Case) -> list[str]:
    """What `named_period` takes for this history."""
    if not len(case[Outage]):
        return [WHOLE, *_LATEST]
    return [WHOLE, *_LATEST, *span_names(case), *_latest_days(case)]


def _latest_days(case: Case) -> list[str]:
    """Those on which an outage began."""
    days = np.unique(case[Outage].array("start").astype("M8[D]"))
    return [str(day) for day in days[::-1][:_DAYS_OFFERED]]


def span_names(case: Case) -> list[str]:
    """Its months, then its quarters and its years; the latest first."""
    known = covered(case)
    return [
        name_of(span_at(piece.start, months))
        for months in MONTHS_IN.values()
        for piece in pieces(known, months)[::-1]
    ]
