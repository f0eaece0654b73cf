"""Putting an island's nodes into rows, sources first, in an order with few crossings."""

from bisect import bisect_right, insort
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean

from relengine.autolayout.chains import DeviceChain
from relengine.autolayout.double_busbars import BAR_GAP
from relengine.autolayout.nodes import Node, links_of
from relengine.autolayout.switchyards import YardLayout
from relengine.model.elements import Generator

_SWEEPS = 8
_SEARCH_EFFORT = 1200
"""About how many nodes may be laid out on trial, to choose a network's top bus."""


@dataclass(eq=False)
class RowPlace:
    """A node in its row; or, with no node, a wire that only passes through the row."""

    node: Node | None
    row: int
    order: float = 0
    above: list["Span"] = field(default_factory=list)
    below: list["Span"] = field(default_factory=list)
    beside: list["Span"] = field(default_factory=list)

    @property
    def is_double(self) -> bool:
        return bool(self.node and self.node.lower_bar)

    @property
    def yard(self) -> YardLayout | None:
        return self.node.yard if self.node else None

    @property
    def height(self) -> int:
        """From its top bar to its bottom one."""
        return self.yard.height if self.yard else BAR_GAP * self.is_double


@dataclass(eq=False)
class Span:
    """A chain's piece between two places, in one row or in neighbouring ones."""

    chain: DeviceChain
    upper: RowPlace
    lower: RowPlace

    def far_from(self, place: RowPlace) -> RowPlace:
        return self.lower if place is self.upper else self.upper


Rows = list[list[RowPlace]]


def islands(nodes: dict[str, Node]) -> Iterator[dict[str, Node]]:
    left = dict(nodes)
    for bus in nodes:
        if bus in left:
            yield {member: left.pop(member) for member in _depths(nodes, [bus])}


def rows_of(island: dict[str, Node]) -> Rows:
    """Infeeds stand at the top. Where there is none, the top bus that tangles least is found."""

    def sources(bus: str) -> list[Generator]:
        tips = (chain.steps[-1][0] for chain in island[bus].chains)
        return [tip for tip in tips if isinstance(tip, Generator)]

    def standing(bus: str) -> tuple[float, float]:
        return -(island[bus].bus.kv or 0), -sum(unit.capacity_mw or 1 for unit in sources(bus))

    infeeds = [bus for bus in island if any(s.kind == "infeed" for s in sources(bus))]
    # A double busbar stands under the bays that feed it, even if it has an infeed of its own.
    bays = [island[bus] for bus in infeeds if not island[bus].lower_bar]
    fed = [chain.far_from(bay.bus.id) for bay in bays for chain in links_of(bay)]
    infeeds = [bus for bus in infeeds if not (island[bus].lower_bar and fed.count(bus) > 1)]
    plants = sorted(filter(sources, island), key=standing) or [min(island, key=standing)]
    plants = [bus for bus in plants if island[bus].bus.kv == island[plants[0]].bus.kv]
    tops = [infeeds] if infeeds else [[b] for b in plants[: 1 + _SEARCH_EFFORT // len(island)]]
    rows = min((_ordered(_rows(island, top)) for top in tops), key=_tangle)
    _number(rows)
    return rows


def _depths(nodes: dict[str, Node], tops: list[str]) -> dict[str, int]:
    """Steps from the top. An open tie is crossed only to what nothing else reaches."""
    depths: dict[str, int] = {}
    waiting = deque((top, 0) for top in tops)
    beyond_ties = deque[tuple[str, int]]()
    while waiting or beyond_ties:
        bus, depth = (waiting or beyond_ties).popleft()
        if bus not in depths:
            depths[bus] = depth
            for chain in nodes[bus].chains:
                if (far := chain.far_from(bus)) and far not in depths:
                    (beyond_ties if chain.is_open else waiting).append((far, depth + 1))
    return depths


def _rows(island: dict[str, Node], tops: list[str]) -> Rows:
    depths = _depths(island, tops)
    places = {bus: RowPlace(island[bus], depth) for bus, depth in depths.items()}
    rows: dict[int, list[RowPlace]] = defaultdict(list)
    for place in places.values():
        rows[place.row].append(place)
    for chain in dict.fromkeys(chain for bus in places for chain in island[bus].chains):
        if chain.end is None:
            continue
        top, bottom = sorted((places[chain.start], places[chain.end]), key=lambda p: p.row)
        if top.row == bottom.row:
            top.beside.append(Span(chain, top, bottom))
            if bottom is not top:
                bottom.beside.append(top.beside[-1])
            continue
        passes = [RowPlace(None, row) for row in range(top.row + 1, bottom.row)]
        for place in passes:
            rows[place.row].append(place)
        for upper, lower in pairwise([top, *passes, bottom]):
            upper.below.append(Span(chain, upper, lower))
            lower.above.append(upper.below[-1])
    return [rows[row] for row in sorted(rows)]


def _ordered(rows: Rows) -> Rows:
    """Sweep down and up, moving each place to the mean of its neighbours; keep the best."""
    _number(rows)
    best = [list(row) for row in rows]
    least = _tangle(rows)
    for sweep in range(_SWEEPS):
        downward = sweep % 2 == 0
        for row in rows if downward else reversed(rows):
            pull = {}
            for place in row:
                spans = place.above if downward else place.below
                pull[place] = (
                    fmean(s.far_from(place).order for s in spans) if spans else place.order
                )
            # Among equals, lean towards the partner in the same row.
            lean = {p: sum(pull[s.far_from(p)] - pull[p] for s in p.beside) for p in row}
            row.sort(key=lambda p: pull[p] + (0.3 if sweep > 3 else 1e-6) * lean[p])
            _number([row])
        if (tangle := _tangle(rows)) < least:
            best = [list(row) for row in rows]
            least = tangle
    return best


def _number(rows: Rows) -> None:
    """Orders run from 0 to 1 in every row, so that short and long rows pull alike."""
    for row in rows:
        for position, place in enumerate(row):
            place.order = (position + 0.5) / len(row)


def _tangle(rows: Rows) -> int:
    """Crossings between rows, and the places that a link within a row has to pass."""
    _number(rows)
    crossings = 0
    for row in rows:
        lower_ends: list[float] = []
        for place in row:
            for end in sorted(span.lower.order for span in place.below):
                crossings += len(lower_ends) - bisect_right(lower_ends, end)
                insort(lower_ends, end)
            reaches = (
                round((s.far_from(place).order - place.order) * len(row)) for s in place.beside
            )
            crossings += sum(2 * reach - 1 for reach in reaches if reach > 0)
    return crossings
