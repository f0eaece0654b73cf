"""The failure-mode model word for word, with one networkx search for each event.

It shares no code with the engine. The tests check the engine by it, and the benchmark times it.
"""

from collections import defaultdict
from itertools import combinations

import networkx as nx

from relengine.model.elements import Generator, Load, Switch
from relengine.model.outage_data import value_of


class Textbook:
    def __init__(self, case, with_both_sides=False, closed_for=None):
        """`closed_for` tells which ties are closed during work on an element."""
        self.closed_for = closed_for
        self.parts = {part.id: part for part in case.components()}
        self.graph = nx.Graph((part.id, bus) for part in self.parts.values() for bus in part.buses)
        self.graph.add_nodes_from(self.parts)
        self.supply = self.graph.copy()
        self.supply.add_edges_from((";", source.id) for source in case[Generator])
        self.loads = {load.id: load.bus for load in case[Load]}
        self.switches = {switch.id: switch for switch in case[Switch]}
        self.ties = [name for name, switch in self.switches.items() if switch.normally_open]
        self.breakers = {name for name, s in self.switches.items() if s.kind != "disconnector"}
        self.with_both_sides, self.case, self.searches = with_both_sides, case, 0

    def value(self, name, column, empty=0.0):
        part = self.parts[name]
        found = value_of(self.case, part, column) if hasattr(part, column) else None
        return empty if found is None else found

    def times(self, name):
        repair_h = self.value(name, "repair_h")
        return min(self.value(name, "switching_h", 1.0), repair_h), repair_h

    def modes(self, name):
        rate, part = self.value(name, "failure_rate"), self.parts[name]
        active = self.value(name, "active_failure_rate") if isinstance(part, Switch) else rate
        active *= bool(self.switches) and not isinstance(part, Generator)
        return [(mode, r) for mode, r in (("passive", rate - active), ("active", active)) if r > 0]

    def reach(self, graph, start, barred):
        return nx.node_connected_component(
            nx.restricted_view(graph, set(barred) - {start}, []), start
        )

    def fed(self, out):
        self.searches += 1
        live = self.reach(self.supply, ";", out)
        return {load for load, bus in self.loads.items() if bus in live}

    def zone(self, name, out, stuck=()):
        return self.reach(self.graph, name, {*out, *(self.breakers - set(stuck))})

    def isolation(self, name):
        part = self.parts[name]
        if isinstance(part, Switch) and part.kind == "disconnector" and self.with_both_sides:
            return {name}.union(*map(self.isolation, part.buses))
        if isinstance(part, Switch | Generator) or not self.switches:
            return {name}
        return self.reach(self.graph, name, self.switches)

    def kept(self, name, mode, out):
        return self.fed({*out, *(self.zone(name, out) if mode == "active" else [name])})

    def events(self):
        """Each as its class, a load, a rate and hours a year."""
        for c in self.parts:
            yield from self.single(c)
            yield from self.stuck(c)
            yield from self.overlaps(c)

    def single(self, c):
        short_h, long_h = self.times(c)
        restorable = self.fed(self.isolation(c))
        for mode, rate in self.modes(c):
            kept = self.kept(c, mode, self.ties)
            for load in self.loads.keys() - (kept & restorable):
                hours = short_h * (load not in kept) + (long_h - short_h) * (load not in restorable)
                yield mode, load, rate, rate * hours
        rate = self.value(c, "maintenance_rate")
        for load in self.loads.keys() - restorable:
            yield "planned", load, rate, rate * self.value(c, "maintenance_h")

    def stuck(self, c):
        def fed(*stuck):
            return self.fed({*self.ties, *self.zone(c, self.ties, stuck)})

        rate, short_h = dict(self.modes(c)).get("active"), self.times(c)[0]
        closed = sorted(self.breakers - {c, *self.ties}) if rate else []
        chance = {b: p for b in closed if (p := self.value(b, "stuck_probability"))}
        alone = {b: fed(b) for b in chance}
        for b, p in chance.items():
            for load in fed() - alone[b]:
                yield "stuck_1", load, rate * p, rate * p * short_h
        for a, b in combinations(chance, 2):
            both = rate * chance[a] * chance[b]
            for load in (alone[a] & alone[b]) - fed(a, b):
                yield "stuck_2", load, both, both * short_h

    def overlaps(self, d):
        reasons = {
            "overlap_repair": (self.value(d, "failure_rate"), self.value(d, "repair_h")),
            "overlap_maintenance": (
                self.value(d, "maintenance_rate"),
                self.value(d, "maintenance_h"),
            ),
        }
        reasons = {kind: each for kind, each in reasons.items() if each[0]}
        isolated = self.isolation(d)
        out = isolated | (set(self.ties) ^ self.closed_for(d)) if reasons else isolated
        for c in self.parts.keys() - isolated if reasons else ():
            for mode, rate in self.modes(c):
                lost = self.fed(out) - self.kept(c, mode, out)
                usual, alone = self.kept(c, mode, self.ties), self.fed(self.isolation(c))
                both = self.fed(self.isolation(c) | isolated)
                for kind, (often, out_h) in reasons.items():
                    w = rate * often * out_h / 8760
                    short_h, long_h = (x * out_h / (x + out_h) for x in self.times(c))
                    for load in lost & usual:
                        yield kind, load, w, w * short_h
                    for load in (self.fed(out) & alone) - both:
                        yield kind, load, 0, w * (long_h - short_h)

    def by_class(self):
        sums = defaultdict(lambda: [0.0, 0.0])
        for kind, load, rate, hours in self.events():
            sums[load, kind][0] += rate
            sums[load, kind][1] += hours
        return sums

    def max_flow(self, out, demand):
        """`demand` is by load."""
        graph = nx.DiGraph()
        graph.add_nodes_from([";", ";;"])
        for edge in nx.restricted_view(self.supply, out, []).edges:
            ends = [self.parts.get(end) for end in edge]
            limits = [getattr(end, "rating_mw", getattr(end, "capacity_mw", None)) for end in ends]
            capacity = min((mw for mw in limits if mw is not None), default=1e6)
            graph.add_edges_from([edge, edge[::-1]], capacity=capacity)
        for load, mw in demand.items():
            graph.add_edges_from([(self.loads[load], (load,)), ((load,), ";;")], capacity=mw)
        return nx.maximum_flow_value(graph, ";", ";;")
