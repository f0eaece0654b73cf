"""One event step by step: the fault, what trips, what is dead, and the switching after it."""

from collections.abc import Collection, Iterator, Mapping

from relengine.grid.network import Network
from relengine.grid.protection import tripped_zone
from relengine.grid.rates import Rates
from relengine.grid.switching import isolations, ties_to_close
from relengine.model.project import Case
from relengine.results.figures import how_long
from relengine.results.frames import Frame
from relengine.studies.substation.failure_modes.analysis import longest_switching_h, struck_together
from relengine.studies.substation.failure_modes.events import Kind
from relengine.words import listed

_REASONS = {Kind.OVERLAP_REPAIR: "repair", Kind.OVERLAP_MAINTENANCE: "maintenance"}


class Replay:
    def __init__(self, case: Case, network: Network, with_both_sides: bool) -> None:
        self._case, self._network = case, network
        self._isolation = isolations(network, with_both_sides)

    def of_event(self, kind: Kind, is_active: bool, ids: Collection[str]) -> Iterator[Frame]:
        network, vertices = self._network, [self._network.number[name] for name in ids]
        faults = vertices if kind is Kind.COMMON_MODE else vertices[:1]
        stuck = vertices[1:] if kind in (Kind.STUCK_1, Kind.STUCK_2) else []
        firsts = vertices[1:] if kind in _REASONS else []
        out, opened = self._at_work(firsts)
        if firsts:
            caption = f"{self._words(firsts)} is out for {_REASONS[kind]}."
            caption += self._moves(set(network.ties), opened)
            yield self._frame("Before", caption, opened, out, lit=firsts)
        what = "A short circuit in {}." if is_active else "{} drops out, with no short circuit."
        what = "One cause takes out {}." if kind is Kind.COMMON_MODE else what
        yield self._frame("Fault", what.format(self._words(faults)), opened, out, faults, faults)

        if kind is Kind.COMMON_MODE:
            struck = struck_together(network, faults)
        else:
            struck = (
                tripped_zone(network, faults[0], out | opened, stuck) if is_active else {*faults}
            )
        tripped = (self._beside(struck) & network.breakers) - opened - out if is_active else set()
        still_fed = network.fed(out | opened | struck)
        tripped = {v for v in tripped if any(bus in still_fed for bus in network.around[v])}
        lost = self._loads(network.fed(out | opened) - still_fed)
        caption = f"Stuck: {self._words(stuck)}. " * bool(stuck)
        caption += f"Tripped: {self._words(tripped)}. " * bool(tripped)
        caption += f"Without supply: {listed(lost, 8)}."
        yield self._frame(
            "Outage", caption, opened | tripped, out | struck, faults, {*tripped, *stuck}
        )

        out, restored = self._at_work([*firsts, *faults])
        waiting = [
            name
            for name in self._loads(set(network.all) - network.fed(out | restored))
            if name in lost
        ]
        back = [name for name in lost if name not in waiting]
        caption = f"After {how_long(self._switching_h(kind, faults))}:"
        caption += self._moves(opened | tripped, restored) or f" {self._words(faults)} is isolated."
        caption += f" Restored: {listed(back, 8)}." * bool(back)
        caption += f" Waiting for the repair: {listed(waiting, 8)}." * bool(waiting)
        yield self._frame(
            "Switching", caption, restored, out, faults, (opened | tripped) ^ restored
        )

    def of_work(self, ids: Collection[str], weak: Collection[str] = ()) -> Iterator[Frame]:
        """With these out for work. `weak` are the elements that then limit the flow."""
        network, vertices = self._network, [self._network.number[name] for name in ids]
        out, opened = self._at_work(vertices)
        caption = f"With {self._words(vertices)} out:{self._moves(set(network.ties), opened)}"
        if lost := self._loads(set(network.all) - network.fed(out | opened)):
            caption += f" Without supply: {listed(lost, 8)}."
        caption += f" Too weak: {listed(weak)}." * bool(weak)
        lit = [network.number[name] for name in weak] or vertices
        yield self._frame("Outage", caption, opened, out, lit=lit)

    def _switching_h(self, kind: Kind, faults: list[int]) -> float:
        if kind is Kind.COMMON_MODE:
            return longest_switching_h(self._case, self._network, faults)
        return float(Rates.of(self._case, self._network).switching_h[faults[0]])

    def _at_work(self, vertices: list[int]) -> tuple[set[int], set[int]]:
        """What is out, and every switch that stands open."""
        network = self._network
        out = set[int]().union(*(self._isolation[vertex] for vertex in vertices))
        closed = ties_to_close(network, out) if out else set()
        around = (self._beside(out) | out) & network.switches.keys()
        return out, (set(network.ties) - closed) | around

    def _moves(self, before: set[int], after: set[int]) -> str:
        moves: Mapping[str, set[int]] = {"Open": after - before, "Close": before - after}
        return "".join(f" {verb} {self._words(each)}." for verb, each in moves.items() if each)

    def _beside(self, vertices: set[int]) -> set[int]:
        return {other for v in vertices for other in self._network.around[v]} - vertices

    def _loads(self, vertices: set[int]) -> list[str]:
        network = self._network
        return [load.id for load in network.loads if network.number[load.bus] in vertices]

    def _words(self, vertices: Collection[int]) -> str:
        return listed(sorted(self._network.names(vertices)), 8)

    def _frame(
        self,
        title: str,
        caption: str,
        opened: set[int],
        out: set[int],
        faulted: Collection[int] = (),
        lit: Collection[int] = (),
    ) -> Frame:
        ids = (frozenset(self._network.names(each)) for each in (opened, out, faulted, lit))
        return Frame(title, caption, *ids)
