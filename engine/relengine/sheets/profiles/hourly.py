"""From readings to an unbroken run of hours. A value's own time places it, never its order."""

from calendar import isleap
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from relengine.arrays import Floats
from relengine.model.profiles import LONGEST_YEAR_H, years_in
from relengine.problems import InputError, Problem
from relengine.results.figures import figure
from relengine.sheets.cells import DAY_S, HOUR_S, carried_down
from relengine.sheets.logs.moments import as_moment
from relengine.sheets.profiles.gaps import fill, stretches
from relengine.sheets.profiles.series import Marks, Readings, Series, day_text, first_few, warning
from relengine.words import counted
from relresources.messages import Message

_LONGEST_GAP_H = 31 * 24
_MOST_PADDED_H = 7 * 24
_LEAST_COVERED = 0.6
_MOST_REPEATED = 0.1
_MOST_PER_UNIT = 1.2
_SPIKE = 1.5
_MW_IN = {"kW": 1e-3, "GW": 1e3}


def whole_years_h(hours: int, start: datetime) -> int:
    """The hours of the whole years that fit, or all of them if they are a year at most."""
    if hours <= LONGEST_YEAR_H:
        return hours
    first = start.replace(day=min(start.day, 28))  # As the calendar of profiles counts.
    ends = (first.replace(year=first.year + n) - first for n in range(1, hours // 8760 + 1))
    return max(end_h for end in ends if (end_h := end // timedelta(hours=1)) <= hours)


class HourlyRun:
    """Raises InputError if the readings make no profile."""

    def __init__(self, readings: Readings, marks: Marks | None) -> None:
        self._readings = readings
        self._notes = list[Problem]()
        self._has = ~np.isnan(readings.values)
        self._seconds = self._spread_over_the_day(readings.seconds)
        moments = np.unique(self._seconds[self._has])
        self._step_s = float(np.median(np.diff(moments))) if len(moments) > 1 else DAY_S
        self._is_daily = self._step_s > 0.6 * DAY_S
        if self._step_s > (1.5 * DAY_S if self._is_daily else HOUR_S):
            apart = (
                counted(round(self._step_s / DAY_S), "day") if self._is_daily else "over an hour"
            )
            raise self._refusal(
                0,
                Message(
                    "Its values are {step} apart. A profile needs one an hour, or each day's peak.",
                    step=apart,
                ),
            )
        self._marks = marks or readings.marks or self._marks_shown()
        if (readings.marks if self._is_daily else self._marks) == "ending":
            self._seconds = self._seconds - 1
        self._first_s = self._seconds[self._has].min() // DAY_S * DAY_S

    def series(self) -> Series:
        hours = self._trimmed(self._placed())
        self._fill(hours)
        start = as_moment(self._first_s)
        readings = self._readings
        if not readings.is_dated and (start.month, start.day) != (1, 1):
            raise self._refusal(0, "Its dates have no year, and do not begin on 1 January.")
        self._notes += [*self._leap_days(len(hours)), *self._doubts(hours)]
        peak = float(hours.max())
        unit = readings.unit
        if peak <= 0:
            raise self._refusal(0, "None of its values is above zero.")
        is_per_unit = unit == "pu" or (unit in ("", "%") and peak <= _MOST_PER_UNIT)
        base = 1.0 if is_per_unit else 100.0 if unit == "%" else peak
        peak_mw = None if is_per_unit or unit in ("%", "other") else peak * self._mw_in(unit)
        account = f"{self._extent(len(hours))} {self._scale(hours, peak_mw, base)}"
        dated_start = start if readings.is_dated else None
        notes = tuple(self._notes)
        return Series(readings.name, hours / base, dated_start, peak_mw, account, notes, bool(unit))

    def _mw_in(self, unit: str) -> float:
        """A meter's 10 MWh in a quarter of an hour are 40 MW."""
        step_s = DAY_S if self._is_daily else self._step_s
        mw = _MW_IN.get(unit.removesuffix("h"), 1)
        if not unit.endswith("Wh") or step_s == HOUR_S:
            return mw
        self._note("Its values are energy. Each is turned into the mean MW of its interval.")
        return mw * HOUR_S / step_s

    def _spread_over_the_day(self, seconds: Floats) -> Floats:
        """Rows that repeat their date and have no time are that day's hours, in order."""
        counts = np.unique(seconds, return_counts=True)[1]
        if np.any(seconds % DAY_S) or (per_day := int(np.median(counts))) not in (24, 48, 96):
            return seconds
        places = np.arange(len(seconds))
        in_day = places - carried_down(places, np.diff(seconds, prepend=np.nan) == 0)
        self._note("The dates have no times. A date's rows are taken in order, from 00:00.")
        spread: Floats = seconds + np.minimum(in_day, per_day - 1) * DAY_S / per_day
        return spread

    def _marks_shown(self) -> Marks:
        first = self._seconds.min() % DAY_S
        last = self._seconds.max() % DAY_S
        if first == self._step_s and last == 0:
            return "ending"
        if not self._is_daily and (first or not last):
            self._note(
                "The stamps do not show whether they begin or end their hours. "
                "They are taken to begin them.",
            )
        return "beginning"

    def _placed(self) -> Floats:
        """The mean of each hour, or each day's peak for all its hours."""
        at = np.flatnonzero(self._has)
        seconds = self._seconds[at] - self._first_s
        values = self._readings.values[at]
        keys = seconds // DAY_S * DAY_S if self._is_daily else seconds
        moments, firsts, which = np.unique(keys, return_index=True, return_inverse=True)
        counts = np.bincount(which)
        repeats = np.setdiff1d(np.arange(len(at)), firsts)
        if len(repeats) > max(_MOST_REPEATED * len(at), 4):
            raise self._refusal(
                at[repeats[0]],
                Message(
                    "This time and {count:,} more come twice or oftener. If the table holds "
                    "several series, give each a column or a sheet.",
                    count=len(repeats) - 1,
                ),
            )
        pairs = ((at[r], at[firsts[which[r]]]) for r in repeats)
        self._notes += first_few((self._repeat(*pair) for pair in pairs), "repeated stamps")
        day_count = int(moments[-1] // DAY_S) + 1
        if self._is_daily:
            peaks = np.full(day_count, np.nan)
            np.fmax.at(peaks, (seconds // DAY_S).astype(int), values)
            self._note(
                "It holds one value a day, taken as the day's peak, so each day is flat. Only "
                "figures with load=daily mean anything: hours and energy lost would be too high.",
            )
            return peaks.repeat(24)
        hour = (moments // HOUR_S).astype(int)
        sums = np.bincount(hour, np.bincount(which, values) / counts, 24 * day_count)
        held = np.bincount(hour, minlength=24 * day_count)
        short = np.flatnonzero((held > 0) & (held < HOUR_S // self._step_s))
        partial = (
            self._near(
                h,
                Message(
                    "{when} lacks readings. It is the mean of the {count} it has.",
                    when=self._when(h),
                    count=held[h],
                ),
            )
            for h in short.tolist()
        )
        self._notes += first_few(partial, "hours that lack readings")
        return sums / np.where(held, held, np.nan)

    def _repeat(self, at: int, first: int) -> Problem:
        hour = int(self._seconds[at] - self._first_s) // HOUR_S
        in_day = self._has & (self._seconds // DAY_S == self._seconds[at] // DAY_S)
        is_long = in_day.sum() * self._step_s == 25 * HOUR_S
        why = ": a 25-hour day, as when the clocks go back" if is_long else ""
        taken = "Their highest is taken." if self._is_daily else "Their mean is taken."
        return self._readings.note(
            at,
            Message(
                "{when} is also in row {row}{why}. {taken}",
                when=self._when(hour),
                row=self._readings.rows[first],
                why=why,
                taken=taken,
            ),
        )

    def _trimmed(self, hours: Floats) -> Floats:
        """To whole days, and past a year to whole years, which is what the studies take."""
        for first in (len(hours) - 24, 0):
            held = np.flatnonzero(~np.isnan(hours[first : first + 24]))
            if 0 < len(held) < min(12, np.sum(~np.isnan(hours))):
                message = Message(
                    "{day} has only {hours}, and is left out.",
                    day=self._day(first),
                    hours=counted(len(held), "hour"),
                )
                self._notes.append(self._near(first, message))
                hours = hours[:first] if first else hours[24:]
                self._first_s += 0 if first else DAY_S
        filled = np.flatnonzero(~np.isnan(hours)) // 24  # A stray date leaves empty days behind.
        hours = hours[24 * filled[0] : 24 * filled[-1] + 24]
        self._first_s += DAY_S * filled[0]
        if not self._readings.is_dated:
            try:
                years_in(len(hours), None)
            except ValueError as error:
                raise self._refusal(
                    0, Message("{error} Give the year of its first value.", error=error)
                ) from None
            return hours
        start = as_moment(self._first_s)
        if len(hours) <= LONGEST_YEAR_H:
            year_h = whole_years_h(LONGEST_YEAR_H + 1, start)
            kept_h = min(len(hours), year_h)
        else:
            kept_h = whole_years_h(len(hours) + _MOST_PADDED_H, start)
        if kept_h < len(hours):
            message = Message(
                "The {days} from {day} on are left out: past one year, a profile must be whole "
                "years.",
                days=counted((len(hours) - kept_h) // 24, "day"),
                day=self._day(kept_h),
            )
            self._notes.append(self._near(kept_h, message))
        return np.append(hours[:kept_h], np.full(max(0, kept_h - len(hours)), np.nan))

    def _fill(self, hours: Floats) -> None:
        is_missing = np.isnan(hours)
        gaps = list(stretches(is_missing))
        longest = max(gaps, key=len, default=range(0))
        if len(longest) > _LONGEST_GAP_H or np.mean(~is_missing) < _LEAST_COVERED:
            message = Message(
                "It lacks {mean:.0%} of its hours, among them all from {first} to {last}. That is "
                "too much to fill. Check the dates, or complete the file.",
                mean=is_missing.mean(),
                first=self._when(longest.start),
                last=self._when(longest.stop - 1),
            )
            # A slip in a date leaves a stray row on the side that holds less.
            is_early = (
                np.sum(~is_missing[: longest.start]) < np.sum(~is_missing[longest.stop :]) / 2
            )
            stray = self._near(0 if is_early else longest.start, message)
            raise InputError(replace(stray, severity="error"))
        notes = []
        for gap in gaps:
            day = is_missing[gap.start // 24 * 24 :][:24]
            what = Message("No value for {when}", when=self._when(gap.start))
            if len(gap) > 1:
                length = counted(
                    *((len(gap), "hour") if len(gap) % 24 else (len(gap) // 24, "day"))
                )
                what = Message(
                    "No values for {length} from {partition}",
                    length=length,
                    partition=self._when(gap.start).partition("–")[0],
                )
            elif day.sum() == 1 and (gap.start + 1) % 24 <= 4:
                what += ": a 23-hour day, as when the clocks go forward"
            notes.append(
                self._near(
                    gap.start, Message("{what}. Filled {fill}.", what=what, fill=fill(hours, gap))
                )
            )
        self._notes += first_few(notes, "gaps")
        self._filled_h = int(is_missing.sum())

    def _leap_days(self, hour_count: int) -> Iterator[Problem]:
        start = as_moment(self._first_s)
        years = range(start.year, start.year + hour_count // 8760 + 2)
        for year in filter(isleap, years if self._readings.is_dated else ()):
            hour = (datetime(year, 2, 29) - start) // timedelta(hours=1)
            if 0 <= hour < hour_count:
                yield self._near(
                    hour,
                    Message("{year} is a leap year: 29 February has its own 24 hours.", year=year),
                )

    def _doubts(self, hours: Floats) -> Iterator[Problem]:
        highest = np.sort(hours.reshape(-1, 24).max(axis=1))
        if len(highest) >= 7 and highest[-1] > _SPIKE * highest[-4] > 0:
            yield self._near(
                int(hours.argmax()),
                Message(
                    "The peak, {highest}, is far above other days' ({usual}). If it is a slip, "
                    "correct it: it scales every hour.",
                    highest=figure(highest[-1]),
                    usual=figure(highest[-4]),
                ),
            )
        if (below := np.flatnonzero(hours < 0)).size:
            yield self._near(
                below[0],
                Message("Below zero, here first: {hours}.", hours=counted(len(below), "hour")),
            )
        if 0 < (zeros := np.flatnonzero(hours == 0)).size < 0.05 * len(hours):
            yield self._near(
                zeros[0],
                Message(
                    "Zero, here first: {hours}. Zeros are kept; empty the cells if they stand for "
                    "missing readings.",
                    hours=counted(len(zeros), "hour"),
                ),
            )

    def _extent(self, hour_count: int) -> str:
        dates = Message("{first} to {last}", first=self._day(0), last=self._day(hour_count - 1))
        text = Message(
            "{hour_count:,} hours, {dates}",
            hour_count=hour_count,
            dates=dates if self._readings.is_dated else "with no year",
        )
        if self._is_daily:
            text += ", from daily peaks"
        elif self._step_s < HOUR_S:
            text += Message(
                ", each the mean of readings {step_s:g} minutes apart", step_s=self._step_s / 60
            )
        text += (
            Message("; {filled_h:,} filled in.", filled_h=self._filled_h) if self._filled_h else "."
        )
        if not self._is_daily:
            if self._marks == "ending":
                text += " A time marks the end of its interval."
            else:
                text += " A time marks the beginning of its interval."
        return text

    def _scale(self, hours: Floats, peak_mw: float | None, base: float) -> str:
        when = self._when(int(hours.argmax()))
        if peak_mw is not None:
            assumed = "" if self._readings.unit else " (the file names no unit)"
            return Message(
                "The peak, {peak_mw:,.6g} MW{assumed} on {when}, is 1 per unit in this plot.",
                peak_mw=peak_mw,
                assumed=assumed,
                when=when,
            )
        if self._readings.unit == "other":
            return Message(
                "These values are no MW. Their highest, {base:,.6g}, is 1 per unit.", base=base
            )
        kept = "are percent" if self._readings.unit == "%" and base > 1 else "were per unit already"
        return Message(
            "The values {kept}; the highest is {hours:.4g} per unit, on {when}.",
            kept=kept,
            hours=hours.max() / base,
            when=when,
        )

    def _day(self, hour: int) -> str:
        moment = as_moment(self._first_s + HOUR_S * int(hour))
        return (
            day_text(moment)
            if self._readings.is_dated
            else Message("day {hour}", hour=hour // 24 + 1)
        )

    def _when(self, hour: int) -> str:
        """Both ends are given, as the file may stamp either."""
        clock = "" if self._is_daily else f" {hour % 24:02}:00–{hour % 24 + 1:02}:00"
        return self._day(hour) + clock

    def _near(self, hour: int, message: str) -> Problem:
        """At the hour's own row, or else at the next that there is."""
        ahead_s = self._seconds - (self._first_s + HOUR_S * hour)
        nearest = np.where(ahead_s >= 0, ahead_s, 1e12 - ahead_s).argmin()
        return self._readings.note(int(nearest), message)

    def _note(self, message: str) -> None:
        self._notes.append(warning(message, self._readings.places[0]))

    def _refusal(self, at: int, message: str) -> InputError:
        return InputError(replace(self._readings.note(at, message), severity="error"))
