"""Random small networks, and a plain linear program to evaluate them by."""

from dataclasses import replace

import networkx as nx
import numpy as np
from scipy.optimize import linprog

from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project
from relengine.model.records import ProfileHour
from relengine.model.tables import Table
from relengine.model.topology import fed_buses

FAILING = {"failure_rate": 1.0, "repair_h": 100.0}


def random_network(seed, switches=False, shifts=False, costs=(1.0, 2.0, 2.0, 5.0)):
    """With parallel lines, islands, unrated lines and loads that supply."""
    random = np.random.default_rng(seed)
    buses = [f"B{n}" for n in range(random.integers(2, 8))]

    def ends():
        return dict(
            zip(("from_bus", "to_bus"), map(str, random.choice(buses, 2, False)), strict=True)
        )

    def pick(values):
        return values[random.integers(len(values))]

    rows = [Bus(id=bus, **(FAILING if random.random() < 0.3 else {})) for bus in buses]
    for n in range(random.integers(1, 11)):
        figures = {
            "x_pu": pick((0.1, 0.1, 0.03, random.uniform(0.01, 0.5))),
            "rating_mw": pick((None, 20.0, 50.0, random.uniform(5, 90))),
            "tap": pick((None, None, 0.9)),
            "shift_deg": pick((None, None, 0.5, -1.0)) if shifts else None,
        }
        rows.append(Branch(id=f"L{n}", **ends(), **figures, **FAILING))
    for n in range(random.integers(1, 8) * switches):
        data = FAILING if random.random() < 0.7 else {}
        rows.append(Switch(id=f"S{n}", **ends(), normally_open=random.random() < 0.3, **data))
    for n in range(random.integers(1, 5)):
        mw = pick((50.0, 100.0, random.uniform(10, 150)))
        rows.append(Generator(id=f"G{n}", bus=pick(buses), capacity_mw=mw, **FAILING))
    for n in range(random.integers(1, 7)):
        mw = pick((20.0, 50.0, random.uniform(1, 60), -10.0 if n else 30.0))
        cells = {"bus": pick(buses), "peak_mw": mw, "exports": mw < 0}
        rows.append(Load(id=f"D{n}", **cells, cost_per_kwh=pick(costs)))
    return Project().putting(*rows)


def fed_network(seed, **options):
    """One that a study accepts: its loads are moved to where a source reaches them."""
    project = random_network(seed, **options)
    fed, plant = fed_buses(project.case), project[Generator].row("G0").bus
    return project.putting(*(replace(d, bus=plant) for d in project[Load] if d.bus not in fed))


def with_profiles(project, seed, count):
    """A day of each. With three, the last one scales a unit. A load may have none."""
    random, names = np.random.default_rng(seed), [f"p{n}" for n in range(count)]
    if not count:
        return project
    columns = {name: random.uniform(0.2, 1.3, 24).round(2).tolist() for name in names}
    choices = [*names[:2], names[0], ""]
    loads = [replace(d, profile=choices[n % len(choices)]) for n, d in enumerate(project[Load])]
    units = [replace(project[Generator].row("G0"), profile=name) for name in names[2:]]
    return project.with_tables(Table.of(ProfileHour.spec, columns)).putting(*loads, *units)


def two_lines(**cells):
    """In parallel, from an infeed to 10 MW."""
    data = {"x_pu": 0.1, "rating_mw": 20.0, "failure_rate": 1.5, "repair_h": 10.0} | cells
    return Project().putting(
        *(Bus(id="A"), Bus(id="B"), Generator(id="S", kind="infeed", bus="A")),
        *(Branch(id=name, from_bus="A", to_bus="B", **data) for name in ("L1", "L2")),
        Load(id="D", bus="B", peak_mw=10.0),
    )


def with_switches_moved(case, ids):
    moved = [replace(s, normally_open=not s.normally_open) for s in case[Switch] if s.id in ids]
    return case.with_tables(case[Switch].putting(moved))


class PlainProgram:
    """Straight from the case's rows, with closed switches merged and all of `out` left out."""

    def __init__(self, case, out, flow="dc", shifts=True):
        def there(kind):
            return [e for e in case[kind] if not {e.id, *e.buses} & set(out)]

        graph = nx.empty_graph(bus.id for bus in case[Bus])
        graph.add_edges_from(s.buses for s in there(Switch) if not s.normally_open)
        node = {bus: n for n, part in enumerate(nx.connected_components(graph)) for bus in part}
        loads = sorted(case[Load], key=lambda load: load.id)
        self.demand = np.array([max(load.peak_mw, 0) for load in loads])
        self.costs = np.array([load.cost_per_kwh or 0 for load in loads])
        lines, nodes, live = there(Branch), max(node.values()) + 1, there(Load)
        columns = [(d.bus, -1, max(d.peak_mw, 0) * (d in live)) for d in loads]
        columns += [(g.bus, 1, g.capacity_mw) for g in there(Generator)]
        columns += [(d.bus, 1, -d.peak_mw) for d in live if d.peak_mw < 0]
        first = len(columns)
        self.rows = np.zeros((nodes + len(lines), first + len(lines) + nodes + 1))
        self.sides = np.zeros(len(self.rows))
        for at, (bus, sign, _) in enumerate(columns):
            self.rows[node[bus], at] = sign
        for at, line in enumerate(lines):
            for bus, sign in zip(line.buses, (-1, 1), strict=True):
                self.rows[node[bus], first + at] += sign
                self.rows[nodes + at, first + len(lines) + node[bus]] += sign * (flow == "dc")
            if flow == "dc":
                self.rows[nodes + at, first + at] = line.x_pu * (line.tap or 1)
                self.sides[nodes + at] = -100 * np.radians(line.shift_deg or 0) * shifts
        limits = [(-b.rating_mw, b.rating_mw) if b.rating_mw else (None, None) for b in lines]
        self.bounds = [(0, c[2]) for c in columns] + limits + [(None, None)] * (nodes + 1)
        self.held = []

    def _least(self, costs, more=()):
        rows, sides = zip(*self.held, *more, (0 * costs, 0), strict=True)
        return linprog(
            costs, rows, sides, self.rows, self.sides, self.bounds, options={"presolve": False}
        ).fun

    def _served(self, weights):
        return -np.pad(weights, (0, len(self.bounds) - len(weights)))

    def lost_mw(self):
        least = self._least(self._served(np.ones(len(self.demand))))
        return None if least is None else self.demand.sum() + least

    def shed_mw(self):
        """By the rule's own words: the total, the cost, and then each share in turn."""
        for weights in (np.ones(len(self.demand)), self.costs):
            self.held.append((self._served(weights), self._least(self._served(weights)) + 1e-8))
        share, each = np.eye(len(self.bounds))[-1], np.eye(len(self.demand))
        free, shed = list(np.flatnonzero(self.demand)), np.zeros(len(self.demand))
        while free:
            caps = [(self._served(each[n]) - self.demand[n] * share, -self.demand[n]) for n in free]
            most = self._least(share, caps)
            caps.append((share, most + 1e-9))
            room = [self._least(self._served(each[n]), caps) / self.demand[n] for n in free]
            n = free.pop(int(np.argmax(room)))
            shed[n] = most * self.demand[n]
            self.held.append((self._served(each[n]), shed[n] - self.demand[n] + 1e-7))
        return shed
