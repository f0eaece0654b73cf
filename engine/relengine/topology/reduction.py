"""From states of the node-breaker scheme to states of its bus-branch network.

A *node* is the buses that closed switches normally join, and a *yard* those that any switches
could. Most outages only take branches, units or loads off the network. A few split a node or
join two; then the yard's *arrangement* tells which of its buses are one.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from relengine.model.elements import Branch, Bus, Generator
from relengine.topology.scheme import ALWAYS, Masks, Scheme, spread

Arrangement = tuple[tuple[str, ...], ...]
"""The live buses of one yard that have a branch, a source or a load, in groups that are joined."""
_Group = dict[int, int]
"""Buses, each with the states in which it belongs to the group."""


class Reduced(NamedTuple):
    live: Masks
    """What has a path to a source, and takes part in the flow."""
    open_branches: Masks
    """Those that must be taken out. One that lies within a dead part carries nothing anyway."""
    arrangements: list[tuple[Arrangement, int]]
    """Each with its states."""


class Reduction:
    def __init__(self, scheme: Scheme, shunted: Collection[str] = ()) -> None:
        """`shunted` are the buses with a shunt."""
        self._scheme = scheme
        switches = scheme.switches
        self._by_switches: list[list[int]] = [[] for _ in scheme.around]
        for switch in switches:
            self._by_switches[switch] = scheme.around[switch]
            for bus in scheme.around[switch]:
                self._by_switches[bus].append(switch)
        self._buses = [v for v, part in enumerate(scheme.parts) if isinstance(part, Bus)]
        self._branches = [v for v, part in enumerate(scheme.parts) if isinstance(part, Branch)]
        self.node_of = self._joined(scheme.passable({}, {}))
        self.yard_of = self._joined(scheme.passable({}, dict.fromkeys(scheme.ties, ALWAYS)))
        self._terminals: dict[int, list[int]] = defaultdict(list)
        self._stubs: set[int] = set()
        """Buses that carry no power by themselves: the end of one branch, or units alone."""
        loaded = {*scheme.load_buses, *scheme.vertices(shunted)}
        for bus in self._buses:
            devices = [scheme.parts[v] for v in scheme.around[bus] if v not in switches]
            if devices or bus in loaded:
                self._terminals[self.yard_of[bus]].append(bus)
            is_one_end = len(devices) == 1 and isinstance(devices[0], Branch)
            if bus not in loaded and (is_one_end or all(isinstance(d, Generator) for d in devices)):
                self._stubs.add(bus)

    def _joined(self, passable: Sequence[int]) -> dict[int, int]:
        """For each bus and each switch that conducts, the first bus that switches join it to."""
        first_of: dict[int, int] = {}
        for bus in self._buses:
            if first_of.setdefault(bus, bus) == bus and self._by_switches[bus]:
                first_of.update(dict.fromkeys(self.joined_to(bus, passable), bus))
        return first_of

    def joined_to(self, bus: int, passable: Sequence[int]) -> Collection[int]:
        """By switches alone, in the first state."""
        return spread(self._by_switches, {bus: 1}, passable).keys()

    def reduce(self, out: Masks, moved: Masks, states: int) -> Reduced:
        scheme = self._scheme
        passable = scheme.passable(out, moved)
        live = scheme.supplied(passable, states)
        touched: dict[int, int] = defaultdict(int)
        for vertex, mask in (*out.items(), *moved.items()):
            if vertex in self.yard_of:
                touched[self.yard_of[vertex]] |= mask
        arrangements = []
        for yard in sorted(touched):
            if len(self._terminals[yard]) > 1:
                groups = list(self._groups(self._terminals[yard], touched[yard], passable, live))
                arrangements += self._arrangements(groups)
        live_nodes: dict[int, int] = defaultdict(int)
        for terminals in self._terminals.values():
            for bus in terminals:
                live_nodes[self.node_of[bus]] |= live.get(bus, 0)
        open_branches = {}
        for branch in self._branches:
            one, other = scheme.around[branch]
            whole = live.get(branch, 0) & live.get(one, 0) & live.get(other, 0)
            if whole != states:
                beside = live_nodes[self.node_of[one]] | live_nodes[self.node_of[other]]
                open_branches[branch] = beside & ~whole
        return Reduced(live, open_branches, arrangements)

    def _groups(
        self, terminals: list[int], states: int, passable: Sequence[int], live: dict[int, int]
    ) -> Iterator[_Group]:
        """A stub that is left by itself is no group, and is struck from `live`."""
        left = {bus: states & live.get(bus, 0) for bus in terminals}
        for first in terminals:
            if not left[first]:
                continue
            reached = spread(self._by_switches, {first: left[first]}, passable)
            group = {bus: reached[bus] for bus in sorted(reached.keys() & left.keys())}
            has_company = 0
            for bus, mask in group.items():
                left[bus] &= ~mask
                if bus != first:
                    has_company |= mask
            if first in self._stubs:
                live[first] &= has_company | ~group[first]
                group[first] = has_company
            yield group

    def _arrangements(self, groups: list[_Group]) -> list[tuple[Arrangement, int]]:
        """For the states in which a node has two groups, or a group has two nodes."""
        changed = 0
        has_group: dict[int, int] = defaultdict(int)
        for group in groups:
            by_node: dict[int, int] = defaultdict(int)
            for bus, mask in group.items():
                by_node[self.node_of[bus]] |= mask
            has_node = 0
            for node, mask in by_node.items():
                changed |= mask & (has_node | has_group[node])
                has_node |= mask
                has_group[node] |= mask
        found: list[tuple[Arrangement, int]] = [((), changed)] if changed else []
        for group in groups:
            found = [
                ((*before, members) if members else before, mask)
                for before, states in found
                for members, mask in self._memberships(group, states)
            ]
        return found

    def _memberships(self, group: _Group, states: int) -> list[tuple[tuple[str, ...], int]]:
        """These states, sorted by which buses the group has in them."""
        found: list[tuple[tuple[str, ...], int]] = [((), states)]
        for bus, mask in group.items():
            if mask & states:
                name = self._scheme.ids[bus]
                with_it = [((*ids, name), both) for ids, own in found if (both := own & mask)]
                found = with_it + [(ids, rest) for ids, own in found if (rest := own & ~mask)]
        return found
