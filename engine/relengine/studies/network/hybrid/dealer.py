"""How the samples of the units are dealt among the listed outages."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats, Ints
from relengine.probability.capacity import NO_LOSS_MW
from relengine.simulation.critical import Critical
from relengine.simulation.importance import Sample
from relengine.simulation.tilts import (
    HALF_SHORT,
    HIGH_LOAD,
    HIGH_LOAD_SLOPE,
    PLAIN,
    SHORT,
    Margin,
    Tilt,
    Tilts,
    picked,
    tilt_like,
)
from relengine.studies.network.hybrid.outages import Outages

_LIKELY, _FAILED, _GRAVE, _IN_TURN = range(4)
"""How a part picks its outages."""
_PARTS = {
    (_LIKELY, PLAIN): 3, (_LIKELY, HIGH_LOAD): 3, (_LIKELY, HALF_SHORT): 8, (_LIKELY, SHORT): 9,
    (_FAILED, PLAIN): 5, (_FAILED, HIGH_LOAD): 7, (_FAILED, HALF_SHORT): 8, (_FAILED, SHORT): 7,
    (_GRAVE, PLAIN): 18, (_GRAVE, HIGH_LOAD): 8, (_IN_TURN, HALF_SHORT): 12,
}  # fmt: skip
_POCKET_SHARE, _AREA_SHARE, _LEARNT_SHARE = 12, 15, 100
_TRIALS, _MOST_LEARNT = 5, 16
_PICK_CELLS = 5_000_000


class Drawn(NamedTuple):
    sample: Sample
    rows: Ints
    """Each state's outage."""
    peak_weights: Floats
    """For the same states, all taken at the peak."""


class _Layout(NamedTuple):
    parts: dict[tuple[int, int], float]
    """The share of each pair of a pick and a tilt."""
    picks: list[Floats]
    tilts: list[Tilt]


class Dealer:
    """Every outage gets samples in its turn, and the likely and the grave ones get more.

    A state's weight is its true chance over its chance under all the parts together.
    """

    def __init__(self, outages: Outages, critical: Critical, size: int, seed: int) -> None:
        self._outages, system, chances = outages, outages.system, outages.chances
        margin = Margin(system, np.ones(len(system.units), bool), system.hours.load_mw)
        slope, plain = margin.slope_to(), margin.tilted(0)
        gross_mw = float(np.abs(system.load_peaks_mw).sum())
        high = plain._replace(hours=margin.tilted(HIGH_LOAD_SLOPE / gross_mw).hours)
        self._most_picks = _PICK_CELLS // len(chances)
        tilts = [plain, high, margin.tilted(slope / 2), margin.tilted(slope)]
        added_mw = outages.peak_mw - outages.peak_mw[0]
        risks = chances * added_mw * (added_mw > NO_LOSS_MW)
        grave = sum(
            s * _shares(by)
            for s, by in ((1, risks), (0.3, chances * (risks > 0)), (0.2, risks**0.3))
        )
        picks = [chances, chances * (outages.orders > 0), grave, np.ones(len(chances))]
        parts: dict[tuple[int, int], float] = dict(_PARTS)
        # A plant that a single outage leaves a load to rely on.
        events, plants = critical.pockets.T
        by_plant = {
            plant: chances
            * (outages.orders == 1)
            * np.isin(outages.sets[:, 0], events[plants == plant])
            for plant in np.unique(plants).tolist()
        }
        whole = sum(float(pick.sum()) for pick in by_plant.values()) or 1.0
        for plant in sorted(by_plant, key=lambda at: -by_plant[at].sum())[
            : min(size // 50, self._most_picks)
        ]:
            is_there = critical.plants[plant, : system.unit_events]
            parts[len(picks), len(tilts)] = _POCKET_SHARE * by_plant[plant].sum() / whole
            picks.append(by_plant[plant])
            hours = (plain.hours + high.hours) / 2
            tilts.append(
                plain._replace(chances=np.maximum(plain.chances, is_there / 2), hours=hours)
            )
        for area in system.areas[: size // 200]:
            own = Margin(system, system.area_units(area), system.area_load_mw(area))
            parts[_FAILED, len(tilts)] = _AREA_SHARE / len(system.areas)
            tilts.append(own.tilted(own.slope_to()))
        self._first = _Layout(parts, [np.asarray(pick) for pick in picks], tilts)
        self._turns, self._size = (
            np.random.default_rng([seed, 0, 1]).permutation(len(chances)),
            size,
        )
        self._lay_out(self._first)

    def _lay_out(self, layout: _Layout) -> None:
        parts = {part: share for part, share in layout.parts.items() if layout.picks[part[0]].any()}
        self._ways, self._tilt_of = np.array(list(parts)).T
        self._picks = np.array([_shares(pick) for pick in layout.picks])
        self._pick_sums = self._picks.cumsum(axis=1)
        self._tilts = Tilts(self._outages.system, layout.tilts)
        shares = _shares(np.array(list(parts.values()), float))
        self.counts = np.maximum(np.round(self._size * shares).astype(np.intp), 2)
        self.size = int(self.counts.sum())

    def learn(self, added_mw: Callable[[Sample], Floats], random: np.random.Generator) -> None:
        """Gives the outages that add most a part each, drawn like their losses in a trial.

        The trial is not counted afterwards, so the estimate stays unbiased.
        """
        system, (parts, picks, tilts) = self._outages.system, self._first
        found: list[tuple[NDArray[Any], ...]] = []
        for _ in range(_TRIALS):
            sample, rows, _weights = self.deal(
                random, len(found), system.batch_size // self.size or 1
            )
            mw = added_mw(sample) * sample.weights
            at = np.flatnonzero(mw)
            found.append(
                (rows[at], mw[at], sample.is_on[at, : system.unit_events], sample.hours[at])
            )
            rows, mw, is_on, hours = map(np.concatenate, zip(*found, strict=True))
            by_row = np.bincount(rows, mw, len(self._turns))
            best = np.argsort(-by_row, kind="stable")[
                : min(_MOST_LEARNT, self._size // 10, self._most_picks)
            ]
            if not len(best := best[by_row[best] > 0]):
                continue
            shares = _LEARNT_SHARE * _shares(np.asarray(by_row[best] ** 0.7))
            more = {(len(picks) + at, len(tilts) + at): s for at, s in enumerate(shares.tolist())}
            own = (rows == row for row in best)
            self._lay_out(
                _Layout(
                    parts | more,
                    [*picks, *(1.0 * (np.arange(len(by_row)) == row) for row in best)],
                    [*tilts, *(tilt_like(system, is_on[at], hours[at], mw[at]) for at in own)],
                )
            )

    @property
    def heaviest_weight(self) -> float:
        """No state weighs more, since the first part is drawn as things are."""
        return self.size / int(self.counts[0])

    @property
    def round_size(self) -> int:
        """After so many states every outage has had its turn."""
        return -(-len(self._turns) // int(self.counts[self._ways == _IN_TURN].sum())) * self.size

    def draw(self, random: np.random.Generator) -> Sample:
        return self.deal(random, int(random.integers(len(self._turns)))).sample

    def deal(self, random: np.random.Generator, number: int, batches: int = 1) -> Drawn:
        counts = self.counts * batches
        outages, parts = self._outages, np.arange(len(counts)).repeat(counts)
        rows = np.concatenate(
            [
                self._rows(way, count, random, number)
                for way, count in zip(self._ways, counts, strict=True)
            ]
        )
        is_on = outages.system.flags(outages.sets[rows])
        is_on[:, : outages.system.unit_events], hours = self._tilts.draw(
            random, self._tilt_of[parts]
        )
        by_part = self._picks[:, rows][self._ways].T * self._tilts.ratios(is_on)[:, self._tilt_of]
        by_hour = self._tilts.hour_ratios[hours][:, self._tilt_of]
        weights, peak_weights = (
            outages.chances[rows] * self.size / (each @ self.counts)
            for each in (by_part * by_hour, by_part)
        )
        return Drawn(Sample(is_on, hours, weights, parts), rows, peak_weights)

    def _rows(self, way: int, count: int, random: np.random.Generator, number: int) -> Ints:
        if way == _IN_TURN:
            return self._turns[(number * count + np.arange(count)) % len(self._turns)]
        sums, evenly = self._pick_sums[way], (np.arange(count) + random.random()) / count
        return picked(sums, evenly)


def _shares(sizes: Floats) -> Floats:
    return sizes / (sizes.sum() or 1)
