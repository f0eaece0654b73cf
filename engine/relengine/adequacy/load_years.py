"""A profile's years side by side, date against date, and the typical one among them."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.model.profiles import moments_of, years_in
from relresources.messages import Message

_LEAP_DAY = 59
"""Its place in a year that begins on 1 January."""


@dataclass(frozen=True)
class LoadYears:
    names: list[str]
    loads: Floats
    """By year, day and hour, as the profile has them. There is no 29 February."""
    dates: NDArray[np.datetime64]
    """Of the first year's days."""
    first_leap_day: int | None
    """Where the first year had its 29 February."""

    @staticmethod
    def of(hours: Floats, start: datetime | None) -> "LoadYears":
        spans = years_in(len(hours), start)
        moments = moments_of(spans, start)
        names = []
        loads = []
        dates = []
        leap_days = []
        for number, span in enumerate(spans, 1):
            days = moments[span][::24].astype("datetime64[D]")
            leap_days.append(leap_day := _leap_day(days))
            gone = [] if leap_day is None else [leap_day]
            loads.append(np.delete(hours[span].reshape(-1, 24), gone, axis=0))
            dates.append(np.delete(days, gone))
            first = days[0].item().year
            last = days[-3].item().year
            dated = str(first) if first == last else f"{first}/{last % 100:02}"
            names.append(dated if start else Message("Year {number}", number=number))
        return LoadYears(names, np.array(loads), dates[0], leap_days[0])

    @property
    def peaks(self) -> Floats:
        peaks: Floats = self.loads.max(axis=(1, 2))
        return peaks

    @property
    def per_unit(self) -> Floats:
        """Each year of its own peak."""
        return self.loads / self.peaks[:, None, None]

    @property
    def daily_peaks(self) -> Floats:
        peaks: Floats = self.per_unit.max(axis=2)
        return peaks

    def typical(self) -> Floats:
        """By day and hour: the mean year, with its days' peaks on the mean duration curve.

        The plain mean would shave the peaks, which fall on other dates each year, and with them
        most of the risk. So it only ranks the days, and gives each its shape.
        """
        mean = self.per_unit.mean(axis=0)
        peaks = np.empty(len(mean))
        ranked = np.argsort(self.daily_peaks.mean(axis=0), kind="stable")
        peaks[ranked] = np.sort(self.daily_peaks, axis=1).mean(axis=0)
        highest = mean.max(axis=1, keepdims=True)
        shapes = np.divide(mean, highest, out=np.ones_like(mean), where=highest > 0)
        typical: Floats = shapes * peaks[:, None]
        return typical

    def as_profile(self, days: Floats) -> Floats:
        """On the calendar of the first year, since every profile begins with it."""
        if (at := self.first_leap_day) is not None:
            days = np.insert(days, at, days[at - 1], axis=0)
        return days.ravel()


def reached_for(loads: Floats, shares: Floats) -> Floats:
    """The load duration curve: the L with P(load ≥ L) = share, along the last axis of `loads`."""
    return np.asarray(np.quantile(loads, 1 - shares, axis=-1).T)


def _leap_day(days: NDArray[np.datetime64]) -> int | None:
    if len(days) < 366:
        return None
    return next((at for at, day in enumerate(days) if str(day).endswith("02-29")), _LEAP_DAY)
