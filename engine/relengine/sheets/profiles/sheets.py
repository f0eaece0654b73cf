"""Each value of a table with its time, put together from its row, its header and the titles."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.formats.sheet import column_letters
from relengine.model.text import Raw, as_text
from relengine.model.times import DateOrder
from relengine.problems import InputError, Problem
from relengine.sheets.cells import (
    DAY_S,
    HOUR_S,
    Faults,
    blame,
    carried_down,
    mapped,
    read_floats,
    read_texts,
)
from relengine.sheets.profiles import counting, headings, stamps
from relengine.sheets.profiles.cells import ZONE, decimal_mark_of, is_span, lacks_year, number_in
from relengine.sheets.profiles.headings import Role
from relengine.sheets.profiles.layout import ProfileColumn, ProfileLayout, hours_across_s
from relengine.sheets.profiles.series import Answers, Marks, Readings, first_few, warning
from relengine.words import listed
from relresources.messages import Message

_COMMON_YEAR = 2001
_LEAP_YEAR = 2004
"""They stand in where the file names none."""
_MOST_LABELS = 200


def date_cells(layout: ProfileLayout) -> list[Raw]:
    if layout.across == "date":
        return [column.heading for column in layout.values]
    return layout.stamps["date"].cells if "date" in layout.stamps else []


class TableReader:
    """Times are arrays that broadcast to the table's shape: a row of the sheet to each row."""

    def __init__(self, layout: ProfileLayout, answers: Answers, order: DateOrder | None) -> None:
        self._layout = layout
        self._answers = answers
        self._order = order
        self.notes: list[Problem] = []
        self._faults: Faults = {}
        self._values = self._read_values()
        self._parts: dict[Role, Floats] = {}
        self._marks: Marks | None = None
        self._is_dated = True
        self._years_by_column = False

    def readings(self) -> list[Readings]:
        self._read_dates()
        self._read_clocks()
        self._read_years()
        seconds = self._without_totals(np.broadcast_to(self._seconds(), self._values.shape))
        self._note_what_is_unread(seconds)
        return [part for each in self._series(seconds) for part in self._by_label(each)]

    def _read_values(self) -> Floats:
        layout = self._layout
        cells = dict.fromkeys(cell for column in layout.values for cell in column.cells)
        mark = self._answers.decimal_mark or decimal_mark_of(cells, layout.place)
        columns = []
        self._bad_values = []
        for column in layout.values:
            faults: Faults = {}
            columns.append(read_floats(column.cells, lambda cell: number_in(cell, mark), faults))
            self._bad_values.append(faults)
        return np.column_stack(columns)

    def _read_dates(self) -> None:
        layout = self._layout
        parts = self._parts
        for role in ("year", "month", "day", "minute"):
            if column := layout.stamps.get(role):
                faults: Faults = {}
                numbers = stamps.read_numbers(column.cells, faults)
                is_repeated = role in ("year", "month") or "hour" in layout.stamps
                parts[role] = (stamps.filled_down(numbers, faults) if is_repeated else numbers)[
                    :, None
                ]
        if layout.across in ("month", "day"):
            headers = [column.heading for column in layout.values]
            parts[layout.across] = stamps.read_numbers(headers, {})[None, :]
        if not (cells := date_cells(layout)):
            return
        faults = {} if layout.across == "date" else self._faults
        moments = stamps.read_dates(cells, self._order, faults)
        if (swapped := stamps.unswapped(cells, moments)) is not None:
            moments = swapped
            self._note("Excel had taken the day for the month in some dates. They are put right.")
        if any(isinstance(cell, str) and ZONE.search(cell) for cell in cells[:9]):
            self._note("The stamps' time zone is ignored: the clock is taken as it is written.")
        is_written_once = np.mean(np.isnan(moments)) > 0.9
        if layout.across != "date" and ("hour" in layout.stamps or is_written_once):
            moments = stamps.filled_down(moments, faults)
        moments = moments[None, :] if layout.across == "date" else moments[:, None]
        years, parts["month"], parts["day"] = stamps.parts_of(moments)
        if not any(map(lacks_year, cells[:9])):
            parts["year"] = years
        if np.any(moments % DAY_S > 0):
            parts["hour"] = moments % DAY_S

    def _read_clocks(self) -> None:
        layout = self._layout
        parts = self._parts
        named = [layout.stamps[role].header for role in ("hour", "date") if role in layout.stamps]
        cells: list[Raw] = []
        if layout.across == "hour":
            cells = [column.heading for column in layout.values]
            named = [layout.values[0].header]
            parts["hour"] = np.array(hours_across_s(cells))[None, :]
        elif column := layout.stamps.get("hour"):
            cells = column.cells
            clocks = stamps.read_clocks(cells, self._faults)[:, None]
            if (
                "day" in parts and np.mean(clocks > 2 * DAY_S) > 0.5
            ):  # It counts on through the year.
                clocks = (clocks - HOUR_S * (np.nanmin(clocks) > 0)) % DAY_S
            # Beside a full stamp, an hour's number adds nothing.
            if "hour" not in parts:
                parts["hour"] = clocks + 60 * np.nan_to_num(parts.get("minute", 0.0))
            else:
                named = named[1:]
                cells = []
        self._marks = next(filter(None, map(headings.marks_named, named)), None)
        if any(map(is_span, cells[:9])):
            self._marks = "beginning"

    def _read_years(self) -> None:
        layout = self._layout
        parts = self._parts
        named = [None if layout.across else headings.year_named([c.header]) for c in layout.values]
        own = parts.get("year")
        is_one_year = own is None or np.mean(own == np.nanmedian(own)) > 0.9
        if len(set(named) - {None}) > (own is not None) and is_one_year:
            self._years_by_column = True
            later = 0.0 if own is None else own - np.nanmedian(own)
            parts["year"] = np.array(named, dtype=float)[None, :] + later
            layout.unread += [c for c, year in zip(layout.values, named, strict=True) if not year]
        elif own is None:
            if year := headings.year_named(layout.titles):
                self._note(
                    Message("The year, {year}, is taken from the name or the title.", year=year)
                )
            year = year or self._answers.year
            is_leap = np.any((parts.get("month", 0) == 2) & (parts.get("day", 0) == 29) & self._has)
            self._is_dated = bool(year)
            parts["year"] = np.full(
                (1, 1), year or (_LEAP_YEAR if is_leap else _COMMON_YEAR), float
            )
        is_of_month = "day" in parts and np.nanmax(parts["day"]) <= 31
        if is_of_month and "month" not in parts:
            if not (month := headings.month_named(layout.titles)):
                message = "Its days have no month: no column, title or sheet's name gives just one."
                raise InputError(Problem(message, file=layout.place))
            parts["month"] = np.full((1, 1), month, float)

    @property
    def _has(self) -> NDArray[np.bool_]:
        return ~np.isnan(self._values)

    def _seconds(self) -> Floats:
        parts = self._parts
        if "month" in parts and "day" not in parts:
            message = "It has months but no days. A profile needs a value a day at least."
            raise InputError(Problem(message, file=self._layout.place))
        clocks = parts.get("hour")
        if clocks is not None and "day" not in parts and np.nanmax(clocks) > 25 * HOUR_S:
            clocks = (
                None if self._layout.across != "hour" else clocks
            )  # It counts the year's hours.
        if "month" in parts:
            days = stamps.days_of(parts["year"], parts["month"], parts["day"])
        elif clocks is None:
            return self._counted()
        else:
            days = self._from_new_year(DAY_S * self._day_numbers(clocks))
        if clocks is None:
            self._marks = "beginning"
            return days
        if clocks.shape[1] == 1 and "day" in parts and parts["day"].shape[1] == 1:
            clocks = stamps.past_midnight(parts["day"][:, 0], clocks[:, 0])[:, None]
        return days + self._within_the_day(clocks)

    def _day_numbers(self, clocks: Floats) -> Floats:
        """From 0, where no date is given."""
        if "day" in self._parts:
            return self._parts["day"] - 1
        if self._layout.across == "hour":
            column = self._layout.values[0]
            any_value = np.where(self._has.any(axis=1), np.nan_to_num(self._values[:, 0]), np.nan)
            return counting.row_positions(self._layout, column, any_value, self.notes)[:, None]
        known = carried_down(clocks[:, 0], np.isnan(clocks[:, 0]))
        return np.cumsum(np.diff(known, prepend=0) < -DAY_S / 2, dtype=float)[:, None]

    def _within_the_day(self, clocks: Floats) -> Floats:
        """A 25th hour stays in its own day, where it repeats the 24th."""
        if np.any(clocks == 25 * HOUR_S) and not np.any(clocks == 26 * HOUR_S):
            clocks = np.where(clocks == 25 * HOUR_S, DAY_S, clocks)
        is_shift = np.mean(clocks > DAY_S) > 0.03
        if np.any(clocks == DAY_S) and not np.any(clocks == 0) and not is_shift:
            self._marks = self._marks or "ending"
        elif is_shift:
            self._note("The hours after midnight are taken to belong to the next date.")
        return np.where((clocks >= 0) & (clocks <= (2 if is_shift else 1) * DAY_S), clocks, np.nan)

    def _counted(self) -> Floats:
        layout = self._layout
        self._marks = "beginning"
        offsets = []
        for at, column in enumerate(layout.values):
            positions = counting.row_positions(layout, column, self._values[:, at], self.notes)
            count = int(np.nanmax(np.where(self._has[:, at], positions, np.nan), initial=0)) + 1
            if "day" in layout.stamps or "hour" in layout.stamps:
                step_s = float(HOUR_S if "hour" in layout.stamps else DAY_S)
            else:
                step_s = counting.step_s(count, self._answers, layout.place, self._years_by_column)
                if count * step_s % DAY_S:
                    self._note(
                        Message(
                            "Its {count:,} values are no whole days. If one is missing in the "
                            "middle, all after it come too early: leave an empty cell for it.",
                            count=count,
                        )
                    )
            offsets.append(np.where(positions < count, positions * step_s, np.nan))
        self._note("The values have no dates. They are taken in order, from 1 January at 00:00.")
        return self._from_new_year(np.column_stack(offsets))

    def _from_new_year(self, offsets_s: Floats) -> Floats:
        years, offsets_s, _ = np.broadcast_arrays(self._parts["year"], offsets_s, self._values)
        seconds = np.full(years.shape, np.nan)
        for year in np.unique(years[(years > 1900) & (years < 2200)]):
            own = offsets_s[is_own := (years == year) & (self._has | (offsets_s < 365 * DAY_S))]
            if "year" in self._layout.stamps:  # The count may run on from year to year.
                own = own - (first if (first := np.nanmin(own)) >= 364 * DAY_S else 0)
            seconds[is_own] = counting.from_new_year(own, int(year))
        return seconds

    def _without_totals(self, seconds: Floats) -> Floats:
        """A day's total may carry the day's date. The remark 'peak' on an hour is no total."""
        is_total = np.zeros(len(seconds), bool)
        for column in self._layout.labels:
            is_total |= mapped(column.cells, lambda cell: headings.is_total(as_text(cell)), bool)
        if np.mean(is_total) > 0.2:  # It is a series that is called so.
            return seconds
        is_total &= np.isin(seconds[:, 0], seconds[~is_total, 0]) & ~np.isnan(seconds[:, 0])
        blame(self._faults, is_total, "It is a total.")
        return np.where(is_total[:, None], np.nan, seconds)

    def _series(self, seconds: Floats) -> Iterator[Readings]:
        layout = self._layout
        columns: dict[str, list[int]] = {}
        for at, column in enumerate(layout.values):
            name = self._name_of(column)
            is_repeated = name in columns and not (layout.across or self._years_by_column)
            name = f"{name} {column_letters(column.position)}".strip() if is_repeated else name
            columns.setdefault(name, []).append(at)
        order: Literal["C", "F"] = "C" if layout.across == "hour" else "F"
        for name, ats in columns.items():
            times = seconds[:, ats].ravel(order)
            values = self._values[:, ats].ravel(order)
            rows = np.repeat(np.array(layout.rows)[:, None], len(ats), axis=1).ravel(order)
            kept = ~np.isnan(times)
            if np.any(kept & ~np.isnan(values)):
                places = np.full(kept.sum(), layout.place, dtype=object)
                held = times[kept], values[kept], rows[kept], places
                yield Readings(name, self._unit_of(ats[0]), *held, self._marks, self._is_dated)

    def _name_of(self, column: ProfileColumn) -> str:
        if self._layout.across:
            return ""
        has_one_year = len({headings.year_named([c.header]) for c in self._layout.values}) == 1
        return headings.series_name(column.header, self._years_by_column or has_one_year)

    def _unit_of(self, at: int) -> str:
        column = self._layout.values[at]
        if any(isinstance(cell, str) and cell.rstrip()[-1:] in ("%", "٪") for cell in column.cells):
            return "pu"
        of_titles = set(map(headings.unit_named, self._layout.titles[1:])) - {"", "other"}
        if np.nanmax(self._values[:, at]) <= 1:  # Such as wind per unit, on a sheet of loads.
            of_titles -= {"MW", "MWh"}
        return headings.unit_named(column.header) or (
            of_titles.pop() if len(of_titles) == 1 else ""
        )

    def _by_label(self, readings: Readings) -> list[Readings]:
        """Several series may stand one under another, with a column that names them."""
        distinct = len(np.unique(readings.seconds))
        if distinct >= 0.6 * len(readings.seconds):
            return [readings]
        for column in self._layout.labels:
            labels = read_texts([column.cells], 0)
            labels = carried_down(labels, labels == "")
            labels = labels[np.searchsorted(self._layout.rows, readings.rows)]
            pairs = set(zip(labels, readings.seconds, strict=True))
            if len(set(labels)) <= _MOST_LABELS and len(pairs) > 0.95 * len(labels):
                return [_part_of(readings, labels == name, name) for name in dict.fromkeys(labels)]
        return [readings]

    def _note_what_is_unread(self, seconds: Floats) -> None:
        layout = self._layout
        is_read = [column not in layout.unread for column in layout.values]
        is_lost = (np.isnan(seconds) & self._has)[:, is_read].any(axis=1)
        told = {note.file_row for note in self.notes}
        reasons = (
            (layout.rows[at], self._faults.get(int(at), "It has no date or time of the calendar."))
            for at in np.flatnonzero(is_lost)
        )
        lost = (
            warning(Message("Left out. {why}", why=why), layout.place, n)
            for n, why in reasons
            if n not in told
        )
        self.notes += first_few(lost, "rows with no time")
        bad = (
            warning(Message("{why} It counts as missing.", why=why), layout.place, layout.rows[at])
            for column, faults in enumerate(self._bad_values)
            for at, why in faults.items()
            if not np.isnan(seconds[at, column])
        )
        self.notes += first_few(bad, "cells that are no numbers")
        if len(layout.values) >= 23 and not layout.across and "hour" not in self._parts:
            self._note(
                Message(
                    "Its {count} columns are read as separate series. If they are the hours of a "
                    "day, head them 1 to 24.",
                    count=len(layout.values),
                )
            )
        if unread := sorted((*layout.unread, *layout.labels), key=lambda column: column.position):
            self._note(
                Message(
                    "Not read as values: {names}.",
                    names=listed(column.title for column in unread),
                )
            )

    def _note(self, message: str) -> None:
        self.notes.append(warning(message, self._layout.place))


def _part_of(readings: Readings, is_own: NDArray[np.bool_], label: str) -> Readings:
    arrays = {n: getattr(readings, n)[is_own] for n in ("seconds", "values", "rows", "places")}
    return replace(readings, name=f"{label} {readings.name}".strip(), **arrays)
