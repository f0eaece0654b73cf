"""The sets of tie capacities under which every drawn state is judged."""

from dataclasses import dataclass

import numpy as np

from relengine.arrays import Floats
from relengine.studies.network.interconnection.areas import Areas

ALONE = 0
JOINED = 1
_FACTORS = (0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0, 1.5, 2.0)
_MOST_TIES_TRIED = 12


@dataclass(frozen=True)
class Plans:
    capacities_mw: Floats
    """A row a plan and a column a tie: alone, joined, the other capacities, and each tie out."""
    swept: list[int]
    """The plans of the curve, by rising capacity. The last has no limit."""
    without: dict[int, int]
    """For some ties, the plan that lacks it."""

    @staticmethod
    def of(areas: Areas, total_mw: float | None) -> "Plans":
        """`total_mw` is shared among the ties by their ratings."""
        rated_mw = areas.rating_mw
        count = len(areas.ties)
        # The curve needs a size for a tie that has none.
        peaks_mw = areas.load_mw.max(axis=0)
        least_mw = min(peaks_mw[peaks_mw > 0], default=1.0)
        usual_mw = float(f"{least_mw / 2 / max(count, 1):.1g}")
        sizes_mw = np.where(np.isfinite(rated_mw), rated_mw, usual_mw)
        sizes_mw = sizes_mw if sizes_mw.any() else np.full(count, usual_mw)
        joined_mw = rated_mw if total_mw is None else sizes_mw * total_mw / (sizes_mw.sum() or 1)
        base_mw = joined_mw if total_mw else sizes_mw
        rows = [np.zeros(count), joined_mw]
        swept = [ALONE]
        for row in (*(factor * base_mw for factor in _FACTORS), np.full(count, np.inf))[
            : count and None
        ]:
            is_joined = np.array_equal(row, joined_mw)
            swept.append(JOINED if is_joined else len(rows))
            rows += [row] if not is_joined else []
        tried = np.argsort(-sizes_mw, kind="stable")[:_MOST_TIES_TRIED].tolist()
        without = {tie: len(rows) + at for at, tie in enumerate(tried)}
        rows += [np.where(np.arange(count) == tie, 0.0, joined_mw) for tie in tried]
        return Plans(np.array(rows), swept, without)

    def total_mw(self, plan: int) -> float:
        return float(self.capacities_mw[plan].sum())
