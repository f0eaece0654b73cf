"""The sizes of the ties under which the joined areas are studied."""

from dataclasses import dataclass, replace

import numpy as np

from relengine.arrays import Floats
from relengine.flows.grid import Grid
from relengine.simulation.areas.partition import Areas

ALONE = 0
JOINED = 1
_FACTORS = (0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0, 1.5, 2.0)
_MOST_TIES_TRIED = 12


@dataclass(frozen=True)
class Plans:
    areas: Areas
    sizes_mw: Floats
    """Each tie's rating, or a size for one that has none."""
    capacities_mw: Floats
    """A row a plan and a column a tie: alone, joined, the other capacities, and each tie out."""
    swept: list[int]
    """The plans of the curve, by rising capacity. The last has no limit."""
    without: dict[int, int]
    """For some ties, the plan that lacks it."""

    @staticmethod
    def of(areas: Areas, total_mw: float | None) -> "Plans":
        """`total_mw` is shared among the ties by their ratings."""
        rated_mw = areas.system.grid.rating_mw[areas.ties]
        count = len(areas.ties)
        peaks_mw = areas.load_mw.max(axis=0)
        least_mw = min(peaks_mw[peaks_mw > 0], default=1.0)
        usual_mw = float(f"{least_mw / 2 / max(count, 1):.1g}")
        sizes_mw = np.where(np.isfinite(rated_mw), rated_mw, usual_mw)
        sizes_mw = sizes_mw if sizes_mw.any() else np.full(count, usual_mw)
        joined_mw = rated_mw if total_mw is None else sizes_mw * total_mw / (sizes_mw.sum() or 1)
        base_mw = joined_mw if total_mw else sizes_mw
        rows = [np.zeros(count), joined_mw]
        swept = [ALONE]
        for factor in (*_FACTORS, np.inf):
            row = factor * base_mw if factor < np.inf else np.full(count, np.inf)
            if not np.array_equal(row, joined_mw):
                swept.append(len(rows))
                rows.append(row)
            elif count and JOINED not in swept:
                swept.append(JOINED)
        tried = np.argsort(-sizes_mw, kind="stable")[:_MOST_TIES_TRIED].tolist()
        without = {tie: len(rows) + at for at, tie in enumerate(tried)}
        rows += [np.where(np.arange(count) == tie, 0.0, joined_mw) for tie in tried]
        return Plans(areas, sizes_mw, np.array(rows), swept, without)

    def total_mw(self, plan: int) -> float:
        return float(self.capacities_mw[plan].sum())

    def grid(self, plan: int) -> Grid:
        """A tie of k times the capacity is k circuits side by side, so it has x / k."""
        grid = self.areas.system.grid
        edges = list(grid.edges)
        seasonal_mw = grid.seasonal_mw.copy()
        ties = zip(self.areas.ties, self.sizes_mw, self.capacities_mw[plan], strict=True)
        for at, size_mw, capacity_mw in ties:
            if capacity_mw == grid.rating_mw[at]:
                continue
            if not capacity_mw:  # It must not bind the angles at its ends.
                edges[at] = replace(edges[at], kind="dc")
            if 0 < capacity_mw < np.inf and grid.rating_mw[at] == size_mw:
                factor = float(capacity_mw / size_mw)
                seasonal_mw[:, at] *= factor
                edges[at] = replace(edges[at], x_pu=(edges[at].x_pu or 0.0) / factor)
            else:
                seasonal_mw[:, at] = capacity_mw
        return replace(grid, edges=edges, rating_mw=seasonal_mw[-1], seasonal_mw=seasonal_mw)
