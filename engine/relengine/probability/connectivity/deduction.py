"""A load's fault tree, deduced from the scheme.

Parts in series become OR gates, and parts in parallel AND gates. What is left is a mesh. There, a
bus has no supply if on each of its links the link is out, or the far bus is out, or that bus has
no supply by any way that does not come back. A mesh too large for that is given by its cuts.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from relengine.probability.connectivity.blocks import ENTRY, EXIT, Block, Series
from relengine.probability.connectivity.likeliest import likeliest_cuts
from relengine.probability.connectivity.supply import SupplyFinder, Tick
from relengine.probability.fault_tree import Event, Gate, Kind, bottom_up, uses_in

MOST_STEPS = 150
"""In the deduction of one mesh."""
_MOST_HUBS = 100
_SHARE_HELD = 0.9999
_MOST_CUTS = 48
_MOST_INPUTS = 16

Links = dict[int, dict[int, Event | None]]
"""By their two hubs, the event that takes each out. None never happens."""


class Tree(NamedTuple):
    top: Gate
    is_whole: bool
    """Otherwise it holds the likeliest cuts alone."""


class _TooLarge(Exception):
    pass


class TreeBuilder:
    def __init__(self, supplies: SupplyFinder) -> None:
        self._supplies = supplies
        self._gates: dict[tuple[Kind, frozenset[Event]], Gate] = {}
        self._of_block: dict[Block, Event | None] = {}
        self._modes_of: dict[str, list[str]] = defaultdict(list)
        for mode, names in supplies.modes.items():
            for name in names:
                self._modes_of[name].append(mode)

    def tree_of(self, target: str, tick: Tick) -> Tree:
        stages = self._supplies.tree.stages(target)
        if stages is None:
            return Tree(Gate("and", ()), True)
        try:
            return Tree(_tidied(self._any(map(self._stage, reversed(stages)))), True)
        except _TooLarge:
            cuts = likeliest_cuts(self._supplies, target, _SHARE_HELD, _MOST_CUTS, tick)
            return Tree(_tidied(self._any(self._all(map(self._any, cut)) for cut in cuts)), False)

    def _any(self, events: Iterable[Event | None]) -> Event | None:
        inputs = [event for event in events if event is not None]
        return self._gate("or", inputs) if inputs else None

    def _all(self, events: Iterable[Event | None]) -> Event | None:
        given = list(events)
        inputs = [event for event in given if event is not None]
        return self._gate("and", inputs) if len(inputs) == len(given) else None

    def _gate(self, kind: Kind, events: list[Event]) -> Event:
        """Equal gates are one, which is then drawn once."""
        inputs = tuple(dict.fromkeys(events))
        if len(inputs) == 1:
            return inputs[0]
        return self._gates.setdefault((kind, frozenset(inputs)), Gate(kind, inputs))

    def _outage(self, components: Series) -> Event | None:
        """Each is out by its own failure, or by a common mode."""
        own = [name for name in components if self._supplies.q[name]]
        return self._any([*own, *(mode for name in components for mode in self._modes_of[name])])

    def _stage(self, stage: Block | str) -> Event | None:
        if isinstance(stage, str):
            return self._outage((stage,))
        if len(stage.hubs) > _MOST_HUBS:
            raise _TooLarge
        if stage not in self._of_block:
            self._of_block[stage] = self._deduced(stage, self._reduced(stage))
        return self._of_block[stage]

    def _reduced(self, block: Block) -> Links:
        """With no two links in series or in parallel."""
        links: Links = {hub: {} for hub in range(len(block.hubs))}

        def join(one: int, other: int, event: Event | None) -> None:
            if other in links[one]:
                event = self._all([links[one][other], event])
            links[one][other] = event
            links[other][one] = event

        for one, other, members in block.links:
            join(one, other, self._outage(members))
        waiting = list(links)
        for hub in waiting:
            if hub not in (ENTRY, EXIT) and len(links.get(hub, ())) == 2:
                (one, before), (other, after) = links.pop(hub).items()
                del links[one][hub]
                del links[other][hub]
                join(one, other, self._any([before, self._outage(block.hubs[hub]), after]))
                waiting += [one, other]
        return links

    def _deduced(self, block: Block, links: Links) -> Event | None:
        known: dict[tuple[int, frozenset[int]], Event | None] = {}

        def no_supply(hub: int, unvisited: frozenset[int]) -> Event | None:
            upstream = _reached(links, unvisited - {hub})
            if (hub, upstream) not in known:
                if len(known) > MOST_STEPS:
                    raise _TooLarge
                feeds = [
                    link
                    if far == ENTRY
                    else self._any([link, self._outage(block.hubs[far]), no_supply(far, upstream)])
                    for far, link in links[hub].items()
                    if far in upstream
                ]
                known[hub, upstream] = self._all(feeds)
            return known[hub, upstream]

        return no_supply(EXIT, frozenset(links))


def _reached(links: Links, allowed: frozenset[int]) -> frozenset[int]:
    """From the entry."""
    found = [ENTRY]
    for hub in found:
        found += [other for other in links[hub] if other in allowed and other not in found]
    return frozenset(found)


def _tidied(event: Event | None) -> Gate:
    """A gate that only feeds one of its own kind joins it. One with many inputs is divided."""
    top = event if isinstance(event, Gate) else Gate("or", () if event is None else (event,))
    uses = uses_in(top)
    inputs_of: dict[Gate, list[Event]] = {}
    tidy: dict[Event, Gate] = {}
    for gate in (each for each in bottom_up(top) if isinstance(each, Gate)):
        inputs: list[Event] = []
        for each in gate.inputs:
            if isinstance(each, Gate) and each.kind == gate.kind and uses[each] == 1:
                inputs += inputs_of[each]
            else:
                inputs.append(tidy.get(each, each))
        inputs_of[gate] = list(dict.fromkeys(inputs))
        tidy[gate] = _divided(gate.kind, inputs_of[gate])
    return tidy[top]


def _divided(kind: Kind, inputs: list[Event]) -> Gate:
    while len(inputs) > _MOST_INPUTS:
        groups = [inputs[at : at + _MOST_INPUTS] for at in range(0, len(inputs), _MOST_INPUTS)]
        inputs = [Gate(kind, tuple(group)) if group[1:] else group[0] for group in groups]
    return Gate(kind, tuple(inputs))
