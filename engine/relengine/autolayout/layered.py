"""The automatic single-line diagram: level bars in rows, upright bays, right-angled wires."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from relengine.autolayout.chains import LEVEL_PITCH, DeviceChain
from relengine.autolayout.columns import Tap, taps_of
from relengine.autolayout.diameters import with_diameters_merged
from relengine.autolayout.double_busbars import BAR_GAP, NAME_ROOM, with_double_busbars_merged
from relengine.autolayout.layers import RowPlace, Rows, Span, islands, rows_of
from relengine.autolayout.nodes import nodes_of
from relengine.autolayout.rings import with_rings_merged
from relengine.autolayout.roles import column_pitch
from relengine.model.geometry import (
    BAR_OVERHANG,
    DOWN,
    GRID,
    RIGHT,
    UP,
    bar_between,
    snap,
    turns_towards,
)
from relengine.model.project import Case
from relengine.model.symbols import Point, Symbol

_CLEARANCE = 40
"""From a bar to the centre of its first device."""
_DEVICE_PITCH = 50


def layered_symbols(case: Case) -> list[Symbol]:
    nodes = with_rings_merged(with_double_busbars_merged(with_diameters_merged(nodes_of(case))))
    # Beside each label of a double busbar's bay, an open blade swings out of the next column.
    pitch = column_pitch(case) + GRID * any(node.lower_bar for node in nodes.values())
    symbols: list[Symbol] = []
    left = 0
    for island in islands(nodes):
        drawer = _IslandDrawer(rows_of(island), pitch, left)
        symbols += drawer.symbols()
        left = drawer.right + 2 * pitch
    return symbols


def _depth(chain: DeviceChain) -> int:
    """From the bar to the chain's far terminal."""
    return _CLEARANCE + _DEVICE_PITCH * len(chain.steps) - 30 if chain.steps else 0


def _bridge_depth(chain: DeviceChain) -> int:
    """From the lower bar to the level part of a coupler, with room for a figure in its label."""
    return _CLEARANCE + max(_DEVICE_PITCH * (len(chain.steps) // 2), GRID)


class _IslandDrawer:
    def __init__(self, rows: Rows, pitch: int, left: int) -> None:
        self._rows = rows
        self._taps = taps_of(rows, pitch)
        every = [tap for row in rows for place in row for tap in self._taps.of(place)]
        first = min(tap.column for tap in every)
        left += NAME_ROOM * any(tap.place.is_double for tap in every)
        self._x = {tap: left + int((tap.column - first) * pitch) // GRID * GRID for tap in every}
        self._left = left
        self.right = max(self._x.values())
        self._ends: dict[Span, list[Tap]] = defaultdict(list)
        for tap in every:
            if tap.span:
                self._ends[tap.span].append(tap)
        self._y: list[int] = []
        self._track_y: dict[Span, int] = {}
        self._stack_rows()

    def symbols(self) -> Iterator[Symbol]:
        for place in (place for row in self._rows for place in row if place.node):
            yield from self._node(place)
            for taps, way in ((self._taps.up[place], UP), (self._taps.down[place], DOWN)):
                for tap in (tap for tap in taps if self._holds_devices(tap)):
                    if tap.span and tap.span in self._taps.bridges:
                        yield from self._bridge(tap.span)
                    else:
                        yield from self._upright_chain(tap, way)
            if coupler := self._taps.couplers.get(place):
                yield from self._level_chain(place, coupler)

    def _holds_devices(self, tap: Tap) -> bool:
        """A chain's devices hang under its upper end, or under the left one of a loop."""
        return bool(tap.place.node) and (tap.span is None or self._ends[tap.span][0] is tap)

    def _stack_rows(self) -> None:
        y = 0
        for row in self._rows:
            sources = [t.chain for place in row for t in self._taps.up[place] if t.span is None]
            y += max((_depth(chain) + 20 for chain in sources), default=20)
            self._y.append(y)
            down = [tap for place in row for tap in self._taps.down[place]]
            hanging = (t for t in down if self._holds_devices(t))
            y += max(map(self._room_under, hanging), default=20)
            spans = (t.span for t in down if t.span and self._ends[t.span][0] is t)
            y = self._lay_tracks([span for span in spans if span not in self._taps.bridges], y)

    def _room_under(self, tap: Tap) -> int:
        if tap.span in self._taps.bridges:
            return BAR_GAP + _bridge_depth(tap.chain) + GRID  # Wires pass under its level device.
        return tap.place.height + _depth(tap.chain) + (0 if tap.span else 20)

    def _lay_tracks(self, spans: list[Span], y: int) -> int:
        """Give each sideways step a level track in the channel that starts at `y`."""
        reach = {span: [self._x[tap] for tap in self._ends[span]] for span in spans}
        loops = [span for span in spans if span.upper.row == span.lower.row]
        steps = [s for s in spans if s.upper.row != s.lower.row and len(set(reach[s])) > 1]
        rightward = [span for span in steps if reach[span][0] < reach[span][1]]
        leftward = [span for span in steps if reach[span][0] > reach[span][1]]
        # In these orders parallel steps do not cross, and short loops nest in long ones.
        for group, key in (
            (loops, lambda span: max(reach[span])),
            (rightward, lambda span: -reach[span][0]),
            (leftward, lambda span: reach[span][0]),
        ):
            # Tracks, by grid line.
            used = np.zeros((self.right - self._left) // GRID + 1, dtype=int)
            for span in sorted(group, key=key):
                low, high = sorted((x - self._left) // GRID for x in reach[span])
                used[low : high + 1] = track = int(used[low : high + 1].max()) + 1
                self._track_y[span] = y + GRID * track
            y += GRID * int(used.max())
        return y + (GRID if loops or steps else 0)

    def _extent(self, place: RowPlace) -> tuple[int, int]:
        xs = [self._x[tap] for tap in self._taps.of(place)]
        if place.node and place.node.is_bar:
            start = min(xs) - BAR_OVERHANG - NAME_ROOM * place.is_double
            return start, max(max(xs) + BAR_OVERHANG, min(xs) + 3 * BAR_OVERHANG)
        return xs[0], xs[0]

    def _node(self, place: RowPlace) -> Iterator[Symbol]:
        assert place.node is not None
        (left, right) = self._extent(place)
        y = self._y[place.row]
        if place.yard:
            yield from place.yard.symbols(self._columns_of(place), y)
        elif place.node.is_bar:
            yield bar_between(place.node.bus.id, Point(left, y), Point(right, y))
            if lower_bar := place.node.lower_bar:
                yield bar_between(lower_bar.id, Point(left, y + BAR_GAP), Point(right, y + BAR_GAP))
        else:
            yield Symbol(element=place.node.bus.id, x=left, y=y)

    def _upright_chain(self, tap: Tap, way: Point) -> list[Symbol]:
        foot = Point(self._x[tap], self._y[tap.place.row])
        if way == DOWN:
            foot = foot.moved(0, tap.place.height)
        chain = self._leaving(tap.place, tap.chain)
        symbols = chain.symbols_from(foot.along(way, _CLEARANCE), way, _DEVICE_PITCH)
        if symbols and tap.place.yard:
            symbols[0] = symbols[0].with_bends(chain.steps[0][1], self._corners_in_yard(tap))
        if tap.span:
            exit_side = 1 - tap.chain.steps[-1][1]
            symbols[-1] = symbols[-1].with_bends(exit_side, self._bends(tap.span))
        return symbols

    def _columns_of(self, place: RowPlace) -> dict[DeviceChain, int]:
        return {tap.chain: self._x[tap] for tap in self._taps.of(place)}

    def _corners_in_yard(self, tap: Tap) -> list[Point]:
        place = tap.place
        if place.yard is None:
            return []
        return place.yard.corners(tap.chain, self._columns_of(place), self._y[place.row])

    def _bridge(self, span: Span) -> Iterator[Symbol]:
        """Down one column and up the next, with the middle device level between them."""
        left, right = (self._x[tap] for tap in self._ends[span])
        bar_y = self._y[span.upper.row] + BAR_GAP
        steps = span.chain.steps
        level_y = bar_y + _bridge_depth(span.chain)
        for number, (device, side) in enumerate(steps):
            from_end = len(steps) - 1 - number
            y = bar_y + _CLEARANCE + _DEVICE_PITCH * min(number, from_end)
            if number == from_end:
                x = snap((left + right) / 2)
                y = level_y
                way = RIGHT
            else:
                x, way = (left, DOWN) if number < from_end else (right, UP)
            turns = turns_towards(device, side, way.turned(2))
            symbol = Symbol(element=device.id, x=x, y=y, turns=turns)
            if len(steps) == 1:
                symbol = symbol.with_bends(side, [Point(left, level_y)])
                symbol = symbol.with_bends(1 - side, [Point(right, level_y)])
            yield symbol

    def _level_chain(self, place: RowPlace, span: Span) -> list[Symbol]:
        # A point has no width, but its wires run level as far as its last tap.
        near, far = (
            [*self._extent(end), *(self._x[tap] for tap in self._taps.of(end))]
            for end in (place, span.far_from(place))
        )
        middle = (max(near) + min(far)) / 2
        first = snap(middle - LEVEL_PITCH * (len(span.chain.steps) - 1) / 2)
        chain = self._leaving(place, span.chain)
        return chain.symbols_from(Point(first, self._y[place.row]), RIGHT, LEVEL_PITCH)

    @staticmethod
    def _leaving(place: RowPlace, chain: DeviceChain) -> DeviceChain:
        return chain.leaving(place.node.bus.id) if place.node else chain

    def _bends(self, span: Span) -> Iterator[Point]:
        while True:
            start, end = self._ends[span]
            if span in self._track_y:
                yield Point(self._x[start], self._track_y[span])
                yield Point(self._x[end], self._track_y[span])
            if end.place.node:
                yield from self._corners_in_yard(end)
                if not end.place.node.is_bar and self._x[end] != self._extent(end.place)[0]:
                    yield Point(self._x[end], self._y[end.place.row])
                return
            span = end.place.below[0]
