"""The hours as one more part of the state, from the lightest to the heaviest."""

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.simulation.decomposition.space import Space


class Bands:
    """A band is a row of two levels, both within it. Factors multiply the arcs' capacities."""

    def __init__(self, space: Space) -> None:
        levels, first, counts = np.unique(
            space.hourly, axis=0, return_index=True, return_counts=True
        )
        self._columns = space.columns
        self._is_demand = space.is_demand
        is_varying = np.ptp(levels, axis=0) > 0
        self.is_line = bool(is_varying.sum() <= 1)
        """Then a band's ends are its worst and best hours, and the loss between them is convex."""
        heaviness = levels @ np.where(space.is_demand, 1, -1)
        keys = heaviness if self.is_line else space.system.net_load_mw[first]
        order = np.argsort(keys, kind="stable")
        self._levels = levels[order]
        self._keys = keys[order]
        shares = counts[order] / counts.sum()
        weighted = np.column_stack([np.ones(len(order)), self._keys, self._levels])
        self._sums = np.pad((shares[:, None] * weighted).cumsum(axis=0), ((1, 0), (0, 0)))
        self.whole = np.array([[0, len(order) - 1]])

    def chances(self, bands: Ints) -> Floats:
        return np.asarray(self._sums[bands[:, 1] + 1, 0] - self._sums[bands[:, 0], 0])

    def means(self, bands: Ints) -> tuple[Floats, Floats]:
        """The mean factors; and how far the mean hour lies from the best one to the worst."""
        sums = self._sums[bands[:, 1] + 1] - self._sums[bands[:, 0]]
        is_single = bands[:, :1] == bands[:, 1:]
        levels = np.where(is_single, self._levels[bands[:, 0]], sums[:, 2:] / sums[:, :1])
        low, high = self._keys[bands].T
        along = (sums[:, 1] / sums[:, 0] - low) / (high - low).clip(1e-300)
        return levels[:, self._columns], along.clip(0, 1) if self.is_line else np.ones(len(bands))

    def corners(self, bands: Ints) -> tuple[Floats, Floats]:
        """The factors that no hour of the band is better than, and none worse."""
        if self.is_line:
            best = self._levels[bands[:, 0]]
            worst = self._levels[bands[:, 1]]
        else:
            distinct, which = np.unique(bands, axis=0, return_inverse=True)
            parts = [self._levels[first : last + 1] for first, last in distinct.tolist()]
            low = np.array([part.min(axis=0) for part in parts])[which.ravel()]
            high = np.array([part.max(axis=0) for part in parts])[which.ravel()]
            best = np.where(self._is_demand, low, high)
            worst = np.where(self._is_demand, high, low)
        return best[:, self._columns], worst[:, self._columns]

    def widths(self, bands: Ints) -> Floats:
        """Over that of all the hours."""
        return np.asarray(np.ptp(self._keys[bands], axis=1) / (np.ptp(self._keys) or 1))

    def parting(self, bands: Ints, along: Floats) -> Ints:
        """The last level of the lighter part, when a band is parted so far along."""
        low, high = self._keys[bands].T
        found = np.searchsorted(self._keys, low + along * (high - low), "right") - 1
        return np.asarray(found.clip(bands[:, 0], bands[:, 1] - 1))
