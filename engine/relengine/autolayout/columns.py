"""Giving every connection a column, so that as many chains as can be run straight down.

Chains that do not cross share one column at both ends, and the bars stretch to meet them. The
others step sideways in the channel between two rows.
"""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from itertools import pairwise, product
from math import ceil

from relengine.autolayout.chains import DeviceChain
from relengine.autolayout.layers import RowPlace, Rows, Span
from relengine.autolayout.relaxing import relaxed_columns
from relengine.autolayout.switchyards import Lead, YardLayout


@dataclass(eq=False)
class Tap:
    """Where a chain leaves a place, upward or downward."""

    place: RowPlace
    chain: DeviceChain
    span: Span | None = None
    column: float = 0
    """In whole and half column widths."""


@dataclass
class Taps:
    up: dict[RowPlace, list[Tap]] = field(default_factory=dict)
    down: dict[RowPlace, list[Tap]] = field(default_factory=dict)
    couplers: dict[RowPlace, Span] = field(default_factory=dict)
    """Switchgear drawn level, from a bar to the next one on its right."""

    bridges: set[Span] = field(default_factory=set)
    """Couplers of double busbars: each leaves one bar, and returns to the other beside itself."""
    gaps: list[tuple[Tap, Tap, float]] = field(default_factory=list)
    """Neighbours in a switchyard, with the columns that must lie between them."""

    def of(self, place: RowPlace) -> list[Tap]:
        return self.up[place] + self.down[place]


def taps_of(rows: Rows, pitch: int) -> Taps:
    taps = Taps()
    for row in rows:
        for left, right in pairwise(row):
            if left.yard or right.yard:
                continue
            for span in left.beside:
                if span.far_from(left) is right and span.chain.is_switchgear:
                    taps.couplers.setdefault(left, span)
    level = set(taps.couplers.values())
    for place in (place for row in rows for place in row):
        own = [s for s in place.beside if place.is_double and s.upper is s.lower]
        taps.up[place], taps.down[place] = _taps_at(place, level.union(own) if own else level)
        taps.down[place] += (Tap(place, span.chain, span) for span in own for _ in range(2))
        taps.bridges.update(own)
        if place.yard:
            _put_in_yard_order(taps, place, place.yard, pitch)
    _assign_columns(rows, taps)
    return taps


def _taps_at(place: RowPlace, level: set[Span]) -> tuple[list[Tap], list[Tap]]:
    def in_order(spans: list[Span]) -> list[Tap]:
        ordered = sorted(spans, key=lambda span: span.far_from(place).order)
        return [Tap(place, span.chain, span) for span in ordered]

    pendants = [Tap(place, c) for c in place.node.chains if c.end is None] if place.node else []
    up = in_order(place.above)
    onward = in_order(place.below)
    up += [tap for tap in pendants if tap.chain.is_source]
    hanging = [tap for tap in pendants if not tap.chain.is_source]
    beside = [span for span in place.beside if span not in level]
    # A loop under the row nests inside those that reach farther.
    left = in_order([span for span in beside if span.far_from(place).order <= place.order])[::-1]
    right = in_order([span for span in beside if span.far_from(place).order >= place.order])[::-1]
    half = len(hanging) // 2 if place.order > 0.5 else (len(hanging) + 1) // 2
    down = [*left, *hanging[:half], *onward, *hanging[half:], *right]
    return up or ([] if down else [Tap(place, DeviceChain("", [], None))]), down


def _put_in_yard_order(taps: Taps, place: RowPlace, yard: YardLayout, pitch: int) -> None:
    circuits = {tap.chain: tap for tap in taps.of(place) if tap.chain.steps}
    upward = set(taps.up[place])
    leads = {
        chain: Lead(tap in upward, tap.span.far_from(place).order if tap.span else None)
        for chain, tap in circuits.items()
    }
    columns = yard.arrange(leads)
    in_order = [circuits.get(column.chain) or Tap(place, column.chain) for column in columns]
    taps.up[place] = [tap for tap in in_order if tap in upward]
    taps.down[place] = [tap for tap in in_order if tap not in upward]
    for (left, right), column in zip(pairwise(in_order), columns[1:], strict=True):
        taps.gaps.append((left, right, max(1, ceil(2 * column.room / pitch) / 2)))


def _assign_columns(rows: Rows, taps: Taps) -> None:
    leader = _straight_runs(rows, taps)
    before: dict[Tap, dict[Tap, float]] = {tap: {} for tap in leader.values()}

    def keep_apart(left: Tap, right: Tap, gap: float) -> None:
        left = leader[left]
        right = leader[right]
        before[right][left] = max(gap, before[right].get(left, 0))

    for neighbours in taps.gaps:
        keep_apart(*neighbours)
    for row in rows:
        for place in row:
            for pair in (*pairwise(taps.up[place]), *pairwise(taps.down[place])):
                keep_apart(*pair, 1)
            if place.is_double:
                for pair in pairwise(_in_one_file(taps.up[place], taps.down[place])):
                    keep_apart(*pair, 1)
        for left, right in pairwise(row):
            coupler = taps.couplers.get(left)
            gap = 1.5 + (len(coupler.chain.steps) if coupler else 0) + 1.5 * right.is_double
            gap += bool(left.yard)
            lasts = taps.up[left][-1:] + taps.down[left][-1:]
            for pair in product(lasts, taps.up[right][:1] + taps.down[right][:1]):
                keep_apart(*pair, gap)
    order = list(TopologicalSorter(before).static_order())
    number = {tap: at for at, tap in enumerate(order)}
    pulls = _pulls(taps, leader)
    columns = relaxed_columns(
        [[(number[other], gap) for other, gap in before[tap].items()] for tap in order],
        [[number[other] for other in pulls[tap]] for tap in order],
    )
    for tap, first in leader.items():
        tap.column = columns[number[first]]


def _in_one_file(up: list[Tap], down: list[Tap]) -> list[Tap]:
    """Between stacked bars, a wire from above and one from below must not share a column.

    The side with fewer taps goes in the middle of the other, between two of its bays.
    """
    fewer, more = sorted((up, down), key=len)
    bays = [tap.span.far_from(tap.place) if tap.span else tap for tap in more]
    cuts = [0, *(at for at in range(1, len(bays)) if bays[at] is not bays[at - 1])]
    cut = min(cuts, key=lambda at: abs(2 * at - len(more)))
    return [*more[:cut], *fewer, *more[cut:]]


def _straight_runs(rows: Rows, taps: Taps) -> dict[Tap, Tap]:
    """Each tap's leader: the top tap of the straight run that it is on."""
    leader = {tap: tap for tap in (tap for place in rows[0] for tap in taps.of(place))}

    def run_through(row: list[RowPlace]) -> None:
        for place in filter(_is_run_through, row):
            if taps.up[place] and taps.down[place]:
                leader[taps.down[place][0]] = leader[taps.up[place][0]]

    run_through(rows[0])
    for upper, lower in pairwise(rows):
        leaving = {tap.span: tap for place in upper for tap in taps.down[place] if tap.span}
        rank = {span: position for position, span in enumerate(leaving)}
        arriving = [tap for place in lower for tap in taps.up[place] if tap.span]
        leader |= {tap: tap for place in lower for tap in taps.of(place)}
        for position in _longest_rise([rank[tap.span] for tap in arriving if tap.span]):
            tap = arriving[position]
            assert tap.span is not None
            leader[tap] = leader[leaving[tap.span]]
        run_through(lower)
    return leader


def _is_run_through(place: RowPlace) -> bool:
    """A passing wire, or the point where a bay forks to the two bars of a double busbar."""
    if place.node is None:
        return True
    to_double = sum(span.far_from(place).is_double for span in (*place.above, *place.below))
    return to_double == 2 and not place.node.is_bar


def _pulls(taps: Taps, leader: dict[Tap, Tap]) -> dict[Tap, list[Tap]]:
    """What each run would like to be near: the rest of its bars, and its chain's far end."""
    pulls: dict[Tap, list[Tap]] = defaultdict(list)
    ends: dict[Span, list[Tap]] = defaultdict(list)
    for place in taps.up:
        up = taps.up[place]
        down = taps.down[place]
        for side, facing in ((up, down), (down, up)):
            for tap in side:
                targets = (facing or side)[:1] + (facing or side)[-1:]
                pulls[leader[tap]] += (leader[t] for t in targets if leader[t] is not leader[tap])
                if tap.span:
                    ends[tap.span].append(leader[tap])
    for one, other in (pair for pair in ends.values() if pair[0] is not pair[1]):
        pulls[one].append(other)
        pulls[other].append(one)
    return pulls


def _longest_rise(values: list[int]) -> list[int]:
    """The positions of a longest increasing subsequence."""
    tails: list[int] = []
    previous: dict[int, int | None] = {}
    for position, value in enumerate(values):
        length = bisect_left(tails, value, key=values.__getitem__)
        previous[position] = tails[length - 1] if length else None
        tails[length : length + 1] = [position]
    rise = tails[-1:]
    while rise and (earlier := previous[rise[-1]]) is not None:
        rise.append(earlier)
    return rise
