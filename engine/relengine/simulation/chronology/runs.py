"""Unbroken stretches of a shortfall or an overload, gathered from pieces of time."""

from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.simulation.chronology.years import Pieces, SimulatedYears


class Runs(NamedTuple):
    column: Ints
    start: Floats
    end: Floats
    hours: Floats
    amount: Floats
    """The value times the hours."""
    peak: Floats
    peak_at: Floats
    """When it first reached that."""

    @staticmethod
    def of(line: SimulatedYears, pieces: Pieces, values: Floats) -> "Runs":
        """Where the values are not zero. They have a row a piece."""
        columns, rows = np.divmod(np.flatnonzero(values.T > 0), max(len(values), 1))
        own = values[rows, columns]
        hours = line.counted_h(pieces)[rows]
        start = pieces.start[rows]
        return Runs(columns, start, pieces.end[rows], hours, own * hours, own, start)._merged()

    @staticmethod
    def joined(parts: list["Runs"]) -> "Runs":
        none = Runs(np.empty(0, np.intp), *np.empty((6, 0)))
        whole = [np.concatenate(each) for each in zip(none, *parts, strict=True)]
        order = np.lexsort((whole[1], whole[0]))
        return Runs(*whole).part(order)._merged()

    def part(self, rows: Ints) -> "Runs":
        return Runs._make(np.asarray(each)[rows] for each in self)

    def _merged(self) -> "Runs":
        if not len(self.column):
            return self
        is_new = np.append(True, (np.diff(self.column) != 0) | (self.start[1:] != self.end[:-1]))
        first = np.flatnonzero(is_new)
        peak = np.maximum.reduceat(self.peak, first)
        peak_at = np.where(self.peak == peak[is_new.cumsum() - 1], self.peak_at, np.inf)
        return Runs(
            self.column[first],
            self.start[first],
            np.maximum.reduceat(self.end, first),
            np.add.reduceat(self.hours, first),
            np.add.reduceat(self.amount, first),
            peak,
            np.minimum.reduceat(peak_at, first),
        )

    def begun(self, line: SimulatedYears) -> "Runs":
        """Those that began within their year."""
        return self.part(np.flatnonzero(line.hour_in_year(self.start) > 0))

    def by_year(self, line: SimulatedYears, columns: int) -> tuple[Floats, Floats, Floats]:
        """The hours, the amounts, and how many began. Each has a row a year."""
        cells = line.year_of(self.start) * columns + self.column
        hours, amounts, counts = (
            np.bincount(cells, each, line.years * columns)
            .reshape(line.years, columns)
            .astype(float)
            for each in (self.hours, self.amount, line.hour_in_year(self.start) > 0)
        )
        return hours, amounts, counts
