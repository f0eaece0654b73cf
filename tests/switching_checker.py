"""Carries out a switching order on a graph of its own, and fails on what is unsafe.

It shares no code with the engine's topology. A breaker that is not drawn is the edge between an
element and its bus.
"""

import random
from collections import deque

import networkx as nx

from relengine.model.elements import Branch, Bus, Generator, Load, Storage, Switch
from relengine.model.project import Project


class Station:
    def __init__(self, case, out=()):
        elements = [e for e in case.elements() if e.in_service]
        self.graph = nx.Graph((e.id, bus) for e in elements for bus in e.buses)
        self.graph.add_nodes_from(e.id for e in elements)
        self.out = set(out)
        self.switches = {e.id: e for e in elements if isinstance(e, Switch)}
        self.branches = {e.id for e in elements if isinstance(e, Branch)}
        self.loads = {e.id for e in elements if isinstance(e, Load)}
        self.sources = {e.id for e in elements if isinstance(e, Generator | Storage)}
        self.sources -= {e.id for e in elements if getattr(e, "capacity_mw", None) == 0}
        self.holding = self.sources - {e.id for e in elements if e.category in ("wind", "solar")}
        self.sources |= {e.id for e in elements if isinstance(e, Load) and e.exports}
        self.disconnectors = {n for n, s in self.switches.items() if s.kind == "disconnector"}

    def reached(self, starts, opened, without=()):
        """`opened` has switches, and pairs of an element and its bus."""
        blocked = {*opened, *without, *self.out}
        found = set(starts) - blocked
        waiting = list(found)
        while waiting:
            here = waiting.pop()
            for other in self.graph.adj[here]:
                is_cut = (here, other) in blocked or (other, here) in blocked
                if other not in found and other not in blocked and not is_cut:
                    found.add(other)
                    waiting.append(other)
        return found

    def dark(self, opened):
        return self.loads - self.reached(self.holding, opened)

    def may_move(self, name, opened):
        if name not in self.disconnectors:
            return True
        one, other = self.switches[name].buses
        if other in self.reached([one], opened, {name, *self.branches}):
            return True
        sides = [self.reached([bus], opened, [name]) for bus in (one, other)]
        is_dead = not any(side & self.sources for side in sides)
        return is_dead or not all(side & (self.sources | self.loads) for side in sides)

    def can_reach(self, first, last, spared, most_states=3000):
        """By trying every order of the breakers and of the disconnectors that must move: whether
        one leads from `first` to `last` and never interrupts `spared`. None if there are too many.
        """
        fixed = {n for n, s in self.switches.items() if s.normally_open and not s.may_close}
        breakers = self.switches.keys() - self.disconnectors - fixed - self.out
        own = {(name, bus) for name in self.sources for bus in self.graph.adj[name]}
        movable = breakers | own | (first ^ last)
        seen = {first}
        waiting = deque(seen)
        while waiting and len(seen) < most_states:
            state = waiting.popleft()
            for name in movable:
                is_back = name in self.disconnectors and (name in state) == (name in last)
                if is_back or (onward := state ^ {name}) in seen:
                    continue
                if self.may_move(name, state) and spared.isdisjoint(self.dark(onward)):
                    if onward == last:
                        return True
                    seen.add(onward)
                    waiting.append(onward)
        return None if waiting else False


def carried_out(case, order, out=()):
    """The state at first and during the work, and the loads that only the switching interrupts."""
    station = Station(case, out)
    first = opened = during = order.open_at_first | _sources_out_with(Station(case), out)
    racked = set()
    checked = set()
    earthed = set()
    ever_dark = set()
    for step in order.steps:
        name, bus = step.place
        key = (name, bus) if bus else name
        before = station.dark(opened)
        if step.action in ("open", "close"):
            assert (key in opened) == (step.action == "close"), f"{key} stands so already"
            assert key not in racked and not earthed, f"{key} moves while the work is secured"
            assert station.may_move(key, opened), f"{key} moves under load"
            if step.action == "close" and key in first:
                assert station.switches[key].may_close and key not in out, f"{key} may not close"
            opened ^= {key}
        elif step.operation == "rack_out":
            assert key in opened or name in out, f"{key} is racked out while closed"
            racked.add(key)
        elif step.operation == "rack_in":
            assert not earthed
            racked.remove(key)
        elif step.operation == "check_open":
            assert key in opened or name in out or bus in out
        elif step.operation == "check_closed":
            assert key not in opened
        elif step.operation == "check_dead":
            checked.add(key)
        elif step.action == "earth":
            assert key in checked
            earthed.add(key)
            _assert_isolated(station, name, opened, racked, order.work)
        elif step.action == "unearth":
            earthed.remove(key)
        elif step.operation == "permit":
            during = opened
            for worked in order.work:
                _assert_earthed(station, worked, opened, racked, earthed, order.work)
        dark = station.dark(opened)
        assert {*step.interrupts, *step.disconnects} == dark - before, "a loss is not named"
        assert set(step.restores) == before - dark
        ever_dark |= dark
    assert (opened, racked, earthed) == (first, set(), set()), "the end is not the start"
    return first, during, ever_dark - station.dark(during) - station.dark(first)


def _sources_out_with(station, out):
    section = station.reached(set(out) - station.sources, station.switches)
    stopped = station.sources & section.union(out)
    return {(name, bus) for name in stopped for bus in station.graph.adj[name]}


def _within_isolation(station, name, opened, racked):
    """An open breaker may be closed by mistake, so it is no point of isolation."""
    fuses = {n for n, s in station.switches.items() if s.kind == "fuse"}
    points = racked | (opened & (station.disconnectors | fuses))
    if name in points:
        is_withdrawn = name not in station.disconnectors
        return {name} if is_withdrawn else station.reached([name], points - {name})
    return station.reached([name], points)


def _assert_isolated(station, name, opened, racked, work):
    sources = _within_isolation(station, name, opened, racked) & station.sources
    stopped = {key[0] for key in opened if isinstance(key, tuple) and key[0] in work}
    assert sources <= stopped, f"{name} could be fed from {sources}"


def _assert_earthed(station, name, opened, racked, earthed, work):
    """Each switch around it has an earth on the work's side."""
    _assert_isolated(station, name, opened, racked, work)
    if name in station.out or getattr(station.switches.get(name), "kind", "") == "fuse":
        return
    earths = {key[0] if isinstance(key, tuple) else key for key in earthed}
    if name in racked:
        assert name in earths
        return
    section = station.reached([name], opened - {name})
    for switch in opened & station.switches.keys() - {name}:
        sides = section.intersection(station.graph.adj[switch])
        assert sides <= earths or len(sides) == 2, f"no earth between {name} and {switch}"
    for element, bus in (key for key in opened if isinstance(key, tuple)):
        assert section & {element, bus} <= earths, f"no earth at {element}, {bus}"


def random_station(seed):
    """A few bars, joined by bays of any make, some of them badly designed."""
    draw = random.Random(seed)
    bars = [f"BB{n}" for n in range(draw.randint(2, 3))]
    rows = [Bus(id=bar) for bar in bars]

    def point():
        rows.append(Bus(id=f"N{len(rows)}"))
        return rows[-1].id

    def chain(start, letters, end=None, is_open=False):
        opening = letters.find("B") if "B" in letters else 0
        for at, letter in enumerate(letters):
            to = end if end and at == len(letters) - 1 else point()
            ends = {"id": f"{letter}{len(rows)}", "from_bus": start, "to_bus": to}
            if letter in "LT":
                rows.append(Branch(kind="line" if letter == "L" else "transformer", **ends))
            else:
                kind = {"B": "breaker", "D": "disconnector", "F": "fuse"}[letter]
                rows.append(Switch(kind=kind, normally_open=is_open and at == opening, **ends))
            start = to
        return start

    def bay(makes):
        one, other = draw.sample(bars, 2)
        if draw.random() < 0.6:
            return chain(one, draw.choice(makes))
        junction = chain(one, "D")
        chain(other, "D", junction, is_open=True)
        return chain(junction, draw.choice(["B", "BD", "BDL", "L"]))

    for one, other in zip(bars, bars[1:] + bars[: draw.randint(0, 1)], strict=False):
        make = draw.choice(["DBD", "DBD", "B", "D", "DB", "BTB", "DTD", "DBDLB"])
        chain(one, make, other, is_open=draw.random() < 0.35)
    for n in range(draw.randint(1, 2)):
        rows.append(Generator(id=f"G{n}", kind="infeed", bus=bay(["DBDL", "B", "DB", "D", "BL"])))
    ends = [bay(["DBD", "BL", "DTB", "BLD", "FL", "D"]) for _ in range(draw.randint(1, 3))]
    ends += bars[: draw.random() < 0.2]
    rows += [Load(id=f"P{n}", bus=bus, peak_mw=n + 1.0) for n, bus in enumerate(ends)]
    if len(ends) > 1 and draw.random() < 0.4:
        chain(ends[0], draw.choice("BD"), ends[1], is_open=True)
    return Project().putting(*rows).case
