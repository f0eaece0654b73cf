"""One step of the decomposition: boxes of states, split at their critical states."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags, Floats, Ints
from relengine.probability.capacity import NO_LOSS_MW
from relengine.simulation.decomposition.bands import Bands
from relengine.simulation.decomposition.space import Space

_SELDOM = 0.01
_WIDE = 0.2
_NARROW = 0.15
"""Of the load's range. A wide band is halved; a narrow one is parted where its loss begins."""
_TYPICAL_LOSS = 0.05
"""Of the peak. It weighs a doubt in MW against a doubt whether load is lost at all."""


@dataclass(frozen=True)
class Boxes:
    """Each holds the states with every part between two levels, in a band of the hours."""

    low: NDArray[Any]
    high: NDArray[Any]
    bands: Ints
    chance: Floats
    is_lost: Flags
    """All its states are unacceptable. Otherwise they are unclassified."""
    least_mw: Floats
    most_mw: Floats
    """Bounds on its mean loss."""

    def __len__(self) -> int:
        return len(self.chance)

    def __getitem__(self, rows: Ints | Flags | slice) -> "Boxes":
        return Boxes(*(getattr(self, each.name)[rows] for each in fields(self)))

    @staticmethod
    def joined(parts: Sequence["Boxes"]) -> "Boxes":
        return Boxes(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(Boxes)))

    def sums(self) -> Floats:
        """The chance that is unacceptable, unclassified, and open; the bounds on the MW."""
        each = (self.is_lost, ~self.is_lost, np.ones(len(self)), self.least_mw, self.most_mw)
        return np.array([self.chance @ values for values in each])

    def doubt(self, peak_mw: float) -> Floats:
        gap = (self.most_mw - self.least_mw) / (_TYPICAL_LOSS * peak_mw)
        return np.asarray(self.chance * (~self.is_lost + gap.clip(0)))


class Splitter:
    """State-space decomposition by maximum flow and minimum cut: TRANSPO, in the Cairo report.

    A box [l, h] has the chance Π P(lᵢ ≤ xᵢ ≤ hᵢ). With u its upper critical state, it falls into
    [u, h], which is settled, and for each part k the box with xₖ < uₖ and xᵢ ≥ uᵢ for i < k.
    Levels have a row a box and a column a part; capacities and flows a column an arc.
    """

    def __init__(self, space: Space) -> None:
        self.space = space
        self.bands = Bands(space)
        self.peak_mw = float(space.demand_mw(self.bands.corners(self.bands.whole)[1])[0]) or 1.0

    def whole(self) -> Boxes:
        tops = self.space.tops[None]
        hours = self.bands.whole
        most_mw = self.space.demand_mw(self.bands.means(hours)[0])
        return Boxes(0 * tops, tops, hours, np.ones(1), np.zeros(1, bool), np.zeros(1), most_mw)

    def split(self, boxes: Boxes, floor: float, room: int) -> tuple[Boxes, Floats]:
        """The smaller boxes; and the sums of what is settled, or too slight to be kept."""
        space = self.space
        bands = self.bands
        low = boxes.low.astype(np.intp)
        high = boxes.high.astype(np.intp)
        (best, worst) = bands.corners(boxes.bands)
        (mean, along) = bands.means(boxes.bands)
        # The flow takes what the box is sure of first, then what is seldom out: so it needs little.
        stages = [space.capacities_mw(e) for e in (low, space.likely(low, high, _SELDOM), high)]
        flows = space.solver.solve(*(stage * worst for stage in stages))

        def past_cut_mw(capacities_mw: Floats, factors: Floats) -> Floats:
            passed_mw: Floats = (capacities_mw * factors * flows.is_cut).sum(axis=1)
            return space.demand_mw(factors) - passed_mw

        worst_mw, best_mw, mean_mw = (past_cut_mw(stages[-1], f) for f in (worst, best, mean))
        is_served = worst_mw <= NO_LOSS_MW
        is_lost = best_mw > NO_LOSS_MW
        needed_mw = np.abs(flows.mw) / worst.clip(1e-300)
        lightest_mw = worst_mw.copy()
        is_single = boxes.bands[:, 0] == boxes.bands[:, 1]
        if bands.is_line and len(at := np.flatnonzero(is_lost & ~is_single)):
            light = space.solver.solve(*(stage[at] * best[at] for stage in stages))
            cut_mw = (stages[-1][at] * best[at] * light.is_cut).sum(axis=1)
            lightest_mw[at] = space.demand_mw(best[at]) - cut_mw
            needed_mw[at] = np.maximum(needed_mw[at], np.abs(light.mw) / best[at].clip(1e-300))
        chord_mw = lightest_mw + along * (worst_mw - lightest_mw)
        is_lost |= boxes.is_lost
        is_settled = np.where(is_lost, is_single | (chord_mw - mean_mw < NO_LOSS_MW), is_served)

        is_settled &= bands.widths(boxes.bands) <= _WIDE

        # Whatever a minimum cut loses of its capacity, the load loses too: no more, and no less.
        upper = space.critical(needed_mw * ~(flows.is_cut & is_lost[:, None]), low, high)
        steady_mw = is_lost * past_cut_mw(space.capacities_at(space.mean_levels(upper, high)), mean)
        settled = replace(boxes, is_lost=is_lost, least_mw=steady_mw)[is_settled]
        deficits_mw = self._deficits_mw(needed_mw, np.maximum(best, worst), low, upper)
        smaller, sums = self._below(
            settled, upper[is_settled], deficits_mw[is_settled], floor, room
        )

        is_narrow = bands.is_line & ~is_lost & (bands.widths(boxes.bands) < _NARROW)
        crossing = (NO_LOSS_MW - best_mw) / (worst_mw - best_mw).clip(1e-300)
        halves = self._halves(
            replace(boxes, is_lost=is_lost)[~is_settled],
            np.where(is_narrow, crossing, 0.5)[~is_settled],
        )
        return Boxes.joined([smaller, halves]), sums

    def _deficits_mw(self, needed_mw: Floats, factors: Floats, low: Ints, upper: Ints) -> Floats:
        """By part: the most that the flow loses, on average, with it below its critical level."""
        space = self.space
        plants = len(self.space.plants)
        left_mw = space.mean_levels(low, np.maximum(upper - 1, low))[:, :plants]
        of_plants = (needed_mw[:, :plants] - left_mw).clip(0) * factors[:, :plants]
        return np.hstack([of_plants, (space.touches @ (needed_mw * factors).T).T])

    def _below(
        self, boxes: Boxes, upper: Ints, deficits_mw: Floats, floor: float, room: int
    ) -> tuple[Boxes, Floats]:
        """All at or above the upper critical state is settled. The rest is a box for each part:
        that part below its critical level, and those before it not."""
        space = self.space
        low = boxes.low.astype(np.intp)
        high = boxes.high.astype(np.intp)
        falls = space.chances(low, upper - 1) / space.chances(low, high).clip(1e-300)
        order = np.argsort(falls, axis=1, kind="stable")  # The surest first: it leaves fewer boxes.
        falls, deficits_mw = (np.take_along_axis(e, order, axis=1) for e in (falls, deficits_mw))
        holds = np.column_stack([boxes.chance, 1 - falls]).cumprod(axis=1)
        lost = holds[:, -1] @ boxes.is_lost
        lost_mw = holds[:, -1] @ boxes.least_mw
        later_mw = (falls * deficits_mw)[:, ::-1].cumsum(axis=1)[:, ::-1]
        rows, places = np.nonzero(falls > 0)
        added_mw = (deficits_mw * (1 - falls) + later_mw)[rows, places]
        demand_mw = space.demand_mw(self.bands.means(boxes.bands)[0])
        smaller = Boxes(
            rows,  # The levels are written out only for those that are kept.
            places,
            boxes.bands[rows],
            holds[rows, places] * falls[rows, places],
            boxes.is_lost[rows],
            boxes.least_mw[rows],
            np.minimum(boxes.least_mw[rows] + added_mw, demand_mw[rows]),
        )
        is_kept = most_doubtful(smaller.doubt(self.peak_mw), room, floor)
        rows = rows[is_kept]
        places = places[is_kept]
        ranks = order.argsort(axis=1).astype(np.int32)[rows]
        critical = upper.astype(space.tops.dtype)[rows]
        kept = replace(
            smaller[is_kept],
            low=np.where(ranks < places[:, None], critical, boxes.low[rows]),
            high=np.where(ranks == places[:, None], critical - 1, boxes.high[rows]),
        )
        return kept, smaller[~is_kept].sums() + np.array([lost, 0, 0, lost_mw, lost_mw])

    def _halves(self, boxes: Boxes, along: Floats) -> Boxes:
        """Each with its band parted in two."""
        last = self.bands.parting(boxes.bands, along)
        whole = self.bands.chances(boxes.bands)
        halves = []
        for ends in ((boxes.bands[:, 0], last), (last + 1, boxes.bands[:, 1])):
            share = self.bands.chances(bands := np.column_stack(ends)) / whole
            demand_mw = self.space.demand_mw(self.bands.means(bands)[0])
            # A bound on the whole's mean bounds a part's only by its share.
            halves.append(
                replace(
                    boxes,
                    bands=bands,
                    chance=boxes.chance * share,
                    least_mw=np.zeros(len(boxes)),
                    most_mw=np.minimum(boxes.most_mw / share, demand_mw),
                )
            )
        return Boxes.joined(halves)


def most_doubtful(doubts: Floats, count: int, floor: float = 0.0) -> Flags:
    is_chosen = doubts >= floor
    if is_chosen.sum() > count:
        is_chosen[np.argpartition(-doubts, count)[count:]] = False
    return is_chosen
