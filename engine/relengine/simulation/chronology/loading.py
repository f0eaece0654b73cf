"""How the branches are loaded under the scheduled dispatch, and the overloads among that."""

from dataclasses import dataclass

import numpy as np

from relengine.arrays import Floats
from relengine.flows.grid import Grid
from relengine.flows.states import States
from relengine.probability.capacity import NO_LOSS_MW
from relengine.simulation.chronology.runs import Runs
from relengine.simulation.chronology.yearly_sums import Lengths, YearlySums
from relengine.simulation.chronology.years import Pieces, SimulatedYears

STEPS_TO_FULL = 50
STEPS = 150
"""Of the distribution: 2 % each, and all from 298 % on in the last."""
SIZE_EDGES = (1.0, 1.05, 1.1, 1.2, 1.5, 2.0)
DURATION_EDGES_H = (0, 1, 2, 4, 8, 24)
CELLS = len(SIZE_EDGES) * len(DURATION_EDGES_H)


@dataclass(frozen=True)
class Loading:
    """A row or a column for each edge."""

    hours: Floats
    """In each step. Hours out of service are in none."""
    loaded_h: YearlySums
    """The loading times the hours."""
    highest: Floats
    overloads: Lengths
    cells: Floats
    """How many overloads of each size and duration."""
    joint: YearlySums
    """The same for all the edges together."""

    def __add__(self, other: "Loading") -> "Loading":
        return Loading(
            self.hours + other.hours,
            self.loaded_h + other.loaded_h,
            np.maximum(self.highest, other.highest),
            self.overloads + other.overloads,
            self.cells + other.cells,
            self.joint + other.joint,
        )

    @property
    def years(self) -> int:
        return self.joint.years


class LoadingWatch:
    """Follows the first `years` of a timeline."""

    def __init__(self, grid: Grid, line: SimulatedYears, years: int) -> None:
        self._grid = grid
        self._line = line
        self._years = years
        edges = len(grid.edges)
        self._hours = np.zeros(edges * STEPS)
        self._highest = np.zeros(edges)
        self._loaded_h = np.zeros((years, edges))
        self._runs: list[Runs] = []

    def add(self, pieces: Pieces, flows_mw: Floats, states: States) -> None:
        line = self._line
        edges = len(self._highest)
        year = line.year_of(pieces.start)
        if not (count := int(np.searchsorted(year, self._years))):
            return
        pieces = pieces.part(slice(count))
        carried_mw = np.abs(flows_mw[:count])
        states = states.part(slice(count))
        rating_mw = self._grid.ratings_of(states)
        loading = carried_mw / rating_mw.clip(1e-3)
        hours = line.counted_h(pieces)
        # A branch at exactly its rating is in the last step below it.
        steps = (loading * STEPS_TO_FULL - 1e-7).clip(0, STEPS - 1).astype(np.intp)
        steps += STEPS * np.arange(edges)
        weights = hours[:, None] * ~states.is_edge_out
        self._hours += np.bincount(steps.ravel(), weights.ravel(), len(self._hours))
        firsts = np.flatnonzero(np.diff(year[:count], prepend=-1))
        self._loaded_h[year[firsts]] += np.add.reduceat(loading * weights, firsts)
        self._highest = np.maximum(self._highest, loading.max(axis=0))
        if (is_over := carried_mw > rating_mw + NO_LOSS_MW).any():
            self._runs.append(Runs.of(line, pieces, loading * is_over))

    def sums(self) -> Loading:
        line = self._line
        edges = len(self._highest)
        years = self._years
        runs = Runs.joined(self._runs)
        hours, _, counts = runs.by_year(line, edges)
        runs = runs.begun(line)
        size = np.searchsorted(SIZE_EDGES[1:], runs.peak - 1e-9)
        cell = size * len(DURATION_EDGES_H) + np.searchsorted(
            DURATION_EDGES_H[1:], runs.hours - 1e-6
        )
        by_edge, by_year = (
            np.bincount(CELLS * rows + cell, None, CELLS * count)
            .reshape(count, CELLS)
            .astype(float)
            for rows, count in ((runs.column, edges), (line.year_of(runs.start), years))
        )
        return Loading(
            self._hours.reshape(edges, STEPS),
            YearlySums.of(self._loaded_h),
            self._highest,
            Lengths.of(hours[:years], counts[:years]),
            by_edge,
            YearlySums.of(by_year),
        )
