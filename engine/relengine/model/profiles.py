"""The calendar behind the profiles' hours."""

from datetime import datetime, timedelta
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from relresources.messages import Message

YEARS_H = (8760, 8736, 8784)
"""A common year, the 52 weeks of the test systems, and a leap year."""
SHORTEST_YEAR_H = min(YEARS_H)
LONGEST_YEAR_H = max(YEARS_H)
_A_MONDAY_1_JANUARY = datetime(2001, 1, 1)


def years_in(hours: int, start: datetime | None) -> list[range]:
    """Up to a year is one period; more is several weather years.

    Raises ValueError, with a message for the user, if they are not whole years.
    """
    if hours <= LONGEST_YEAR_H:
        return [range(hours)]
    count = round(hours / 8766)
    leap_days = (hours - 8760 * count) // 24
    ways = [[length] * count for length in YEARS_H]
    if start:
        first = start.replace(day=min(start.day, 28))
        firsts = (first.replace(year=first.year + year) for year in range(count + 1))
        ways.insert(0, [(b - a) // timedelta(hours=1) for a, b in pairwise(firsts)])
    if 0 < leap_days <= -(-count // 4):  # Which years had them moves no mean.
        ways.append([8760 + 24 * (y % 4 == 0 and y < 4 * leap_days) for y in range(count)])
    for lengths in ways:
        if sum(lengths) == hours:
            return [range(a, b) for a, b in pairwise(accumulate(lengths, initial=0))]
    raise ValueError(
        Message("{hours:,} hours are more than a year, but no whole number of years.", hours=hours)
    )


def moments_of(years: list[range], start: datetime | None) -> NDArray[np.datetime64]:
    """Each hour's start. With no start given, every year begins on 1 January."""
    moments = []
    for number, year in enumerate(years):
        first = start or _A_MONDAY_1_JANUARY.replace(year=2004 if len(year) > 8760 else 2001)
        if start and number:
            first = start.replace(year=start.year + number, day=min(start.day, 28))
        moments.append(np.datetime64(first, "h") + np.arange(len(year)))
    return np.concatenate(moments)
