"""One event step by step: the fault, what trips, what is dead, and the switching after it."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from relengine.failures import switchgear
from relengine.failures.analysis import longest_switching_h, struck_together
from relengine.failures.events import Kind
from relengine.grid.network import ROOT, Network
from relengine.grid.protection import tripped_zone
from relengine.grid.rates import Rates
from relengine.grid.shortfall import Demand
from relengine.grid.switching import isolations
from relengine.model.elements import Switch
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.results.figures import figure, how_long
from relengine.results.frames import Frame
from relengine.words import isolated, listed, natural_order

_REASONS = {Kind.OVERLAP_REPAIR: "repair", Kind.OVERLAP_MAINTENANCE: "maintenance"}
_MOST_NAMES = 12


class Replay:
    """`left_out` are the elements that the run took out of service."""

    def __init__(
        self,
        case: Case,
        network: Network,
        demand: Demand,
        with_both_sides: bool,
        left_out: Collection[str],
    ) -> None:
        self._case, self._network, self._demand = case, network, demand
        self._isolation = isolations(network, with_both_sides)
        self._left_out = frozenset(left_out)
        self._open_elsewhere = frozenset(
            s.id
            for s in case[Switch]
            if s.id in left_out or (s.normally_open and s.id not in network.number)
        )

    def of_event(
        self, kind: Kind, is_active: bool, ids: Collection[str], mode: CommonMode | None = None
    ) -> Iterator[Frame]:
        network, vertices = self._network, [self._network.number[name] for name in ids]
        faults = vertices if mode else vertices[:1]
        stuck = vertices[1:] if kind in (Kind.STUCK_1, Kind.STUCK_2) else []
        firsts = vertices[1:] if kind in _REASONS else []
        out, opened = switchgear.during_work(network, self._isolation, firsts)
        if firsts:
            caption = f"{self._words(firsts)} is out for {_REASONS[kind]}."
            is_planned = kind is Kind.OVERLAP_MAINTENANCE
            moves = self._moves(set(network.ties), opened, out, is_planned=is_planned)
            yield self._frame("Before", caption + moves, opened, out, lit=firsts)

        names = self._words(faults)
        if mode:
            caption = f"Common mode {isolated(mode.id)} takes out {names}."
            struck = struck_together(network, faults)
            shorted = struck_together(network, [v for v in faults if self._can_short(v)])
        elif is_active:
            caption = f"A short circuit in {names}."
            struck = shorted = tripped_zone(network, faults[0], out | opened, stuck)
        else:
            caption = f"{names} drops out, with no short circuit."
            struck, shorted = set(faults), set()
        yield self._frame("Fault", caption, opened, out, faults, faults)

        tripped = switchgear.tripped_around(network, shorted, out | opened) - struck
        lost = network.fed(out | opened) - network.fed(out | opened | struck)
        lost &= network.loads_at.keys()
        blown = {v for v in tripped if switchgear.is_fuse(network, v)}
        caption = self._sentences(
            ("Stuck:", self._words(stuck)),
            ("Tripped:", self._words(tripped - blown)),
            ("Blown:", self._words(blown)),
            ("Cleared at the source:", self._words(shorted.intersection(network.around[ROOT]))),
            ("Without supply:", self._loads(lost)),
        )
        opened, lit = opened | tripped, {*tripped, *stuck}
        yield self._frame("Outage", caption.strip(), opened, out | struck, faults, lit, lost)
        yield self._switching(faults, firsts, stuck, opened, lost, mode)

    def of_work(
        self, ids: Collection[str], is_planned: bool, weak: Collection[str], short_mw: float
    ) -> Iterator[Frame]:
        """With these out for work. `weak` are the elements that then limit the flow."""
        network, vertices = self._network, [self._network.number[name] for name in ids]
        out, opened = self._isolating(vertices, vertices)
        lost = network.loads_at.keys() - network.fed(out | opened)
        caption = f"{self._are(vertices)} out for {'maintenance' if is_planned else 'repair'}."
        caption += self._moves(set(network.ties), opened, out, is_planned=is_planned)
        caption += self._sentences(
            ("Without supply:", self._loads(lost)), ("Too weak:", _by_mw(weak, short_mw))
        )
        lit = [*vertices, *(network.number[name] for name in weak)]
        yield self._frame("Outage", caption, opened, out, lit=lit, dead=lost)

    def _switching(
        self,
        faults: list[int],
        firsts: list[int],
        stuck: list[int],
        before: set[int],
        lost: set[int],
        mode: CommonMode | None,
    ) -> Frame:
        network = self._network
        switching_h, repair_h = self._times_h(faults, mode)
        out, opened = self._isolating([*firsts, *faults], faults)
        fed = network.fed(out | opened)
        if switching_h >= repair_h and lost - fed:
            out, opened = switchgear.during_work(network, self._isolation, firsts)
            caption = f"After {how_long(repair_h)}: {self._are(faults)} repaired."
            caption += self._moves(before, opened, out)
            caption += self._sentences(("Restored:", self._loads(lost)))
            return self._frame("Repair", caption, opened, out, lit=before ^ opened)
        unfed = (at for bus in network.loads_at.keys() - fed for at in network.loads_at[bus])
        shortfall = self._demand.shortfall(out | opened, unfed)
        weak = network.names(shortfall.bottleneck)
        awaited = f"the repair ({how_long(repair_h)})"
        if firsts and lost - fed <= network.fed(self._isolation[faults[0]]):
            awaited = f"{self._words([*firsts, *faults], 'or')} to return"
        caption = f"After {how_long(switching_h)}: isolate {self._words(faults)}."
        caption += self._moves(before, opened, out, stuck)
        caption += self._sentences(
            ("Restored:", self._loads(lost & fed)),
            (f"Waiting for {awaited}:", self._loads(lost - fed)),
            ("Too weak:", _by_mw(weak, shortfall.greatest_mw)),
        )
        lit = (before ^ opened).union(shortfall.bottleneck)
        return self._frame("Switching", caption, opened, out, faults, lit, lost - fed)

    def _can_short(self, vertex: int) -> bool:
        return vertex not in self._network.switches and ROOT not in self._network.around[vertex]

    def _times_h(self, faults: list[int], mode: CommonMode | None) -> tuple[float, float]:
        """To switch, and to repair."""
        if mode:
            repair_h = mode.repair_h or 0.0
            return min(repair_h, longest_switching_h(self._case, self._network, faults)), repair_h
        rates = Rates.of(self._case, self._network)
        return float(rates.switching_h[faults[0]]), float(rates.repair_h[faults[0]])

    def _isolating(self, vertices: list[int], newly: list[int]) -> tuple[set[int], set[int]]:
        network = self._network
        out, opened = switchgear.during_work(network, self._isolation, vertices)
        breakers = network.breakers.intersection(newly)
        return out, opened | switchgear.disconnectors_of(network, breakers, out | opened)

    def _moves(
        self,
        before: set[int],
        after: set[int],
        out: set[int],
        stuck: Collection[int] = (),
        is_planned: bool = False,
    ) -> str:
        """In a safe order: breakers open before disconnectors, and close after them."""
        network, breakers = self._network, self._network.breakers
        opening, closing = after - before - out, before - after
        fuses = {v for v in closing if switchgear.is_fuse(network, v)}
        by_hand = opening.intersection(stuck)
        opens = (
            ("Open", self._words(by_hand) + " by hand" * bool(by_hand)),
            ("Open", self._in_turn((opening - by_hand) & breakers, opening - breakers)),
        )
        closes = (
            ("Replace", self._words(fuses)),
            ("Close", self._in_turn(closing - breakers, (closing - fuses) & breakers)),
        )
        # Planned work makes the new path first, so that nobody loses supply meanwhile.
        return self._sentences(*(closes + opens if is_planned else opens + closes))

    def _in_turn(self, *groups: set[int]) -> str:
        return ", then ".join(self._words(group) for group in groups if group)

    @staticmethod
    def _sentences(*parts: tuple[str, str]) -> str:
        return "".join(f" {opening} {names}." for opening, names in parts if names)

    def _load_ids(self, buses: Iterable[int]) -> list[str]:
        network = self._network
        ids = (network.loads[at].id for bus in buses for at in network.loads_at[bus])
        return sorted(ids, key=natural_order)

    def _loads(self, buses: Iterable[int]) -> str:
        return listed(self._load_ids(buses), _MOST_NAMES)

    def _words(self, vertices: Collection[int], joiner: str = "and") -> str:
        return listed(sorted(self._network.names(vertices), key=natural_order), _MOST_NAMES, joiner)

    def _are(self, vertices: Sequence[int]) -> str:
        return f"{self._words(vertices)} {'is' if len(vertices) == 1 else 'are'}"

    def _frame(
        self,
        title: str,
        caption: str,
        opened: set[int],
        out: set[int],
        faulted: Collection[int] = (),
        lit: Collection[int] = (),
        dead: Collection[int] = (),
    ) -> Frame:
        names = self._network.names
        return Frame(
            title,
            caption,
            open=self._open_elsewhere.union(names(opened)),
            out=self._left_out.union(names(out)),
            faulted=frozenset(names(faulted)),
            lit=frozenset(names(lit)),
            lost=frozenset(self._load_ids(dead)),
        )


def _by_mw(weak: Collection[str], short_mw: float) -> str:
    return f"{listed(weak)}, by up to {figure(short_mw, 3)} MW" if weak else ""
