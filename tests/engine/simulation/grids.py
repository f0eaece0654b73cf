"""Random grids of stations, and a brute force that shares no code with the engine."""

from functools import cache
from itertools import combinations, product

import numpy as np

from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project
from tests.engine.flows.networks import PlainProgram, with_switches_moved
from tests.textbook import Textbook


def random_grid(seed, stations=3):
    """Each station has one bar, two sections or two bars with selectors. Lines join them."""
    random, rows = np.random.default_rng(seed), []

    def pick(*values):
        return values[random.integers(len(values))]

    def failing(rate, repair_h):
        return {"failure_rate": rate, "repair_h": repair_h} if random.random() < 0.7 else {}

    def breaker(name, one, other, is_open=False):
        data = failing(0.05, 24.0) if random.random() < 0.4 else {}
        data |= {"active_failure_rate": 0.02} if data else {}
        ends = {"from_bus": one, "to_bus": other, "normally_open": is_open}
        rows.append(Switch(id=name, **ends, **data, stuck_probability=pick(None, 0.02)))

    def bay(name, station, is_open=False):
        bar, *spare = random.permutation(bars[station]).tolist()
        if spare and station == 0 and name in ("L0x", "L1x"):
            rows.append(Bus(id=f"{name}-S"))
            for to in (bar, *spare):
                cells = {"kind": "disconnector", "from_bus": to, "normally_open": to != bar}
                rows.append(Switch(id=f"DS-{name}-{to}", to_bus=f"{name}-S", **cells))
            bar = f"{name}-S"
        rows.append(Bus(id=f"{name}-E"))
        breaker(f"CB-{name}", bar, f"{name}-E", is_open)
        return f"{name}-E"

    bars = [[f"B{n}{letter}" for letter in "ab"[: pick(1, 2, 2)]] for n in range(stations)]
    for n, own in enumerate(bars):
        rows += [Bus(id=bar, **failing(0.03, 10.0)) for bar in own]
        if len(own) > 1:
            breaker(f"CB-{n}", *own, is_open=n > 0 and pick(True, False))
        for bar in own if n else ():
            cells = {"peak_mw": pick(20.0, 35.0), "cost_per_kwh": 1 + random.random()}
            rows.append(Load(id=f"D{bar}", bus=bar, customers=100, **cells))
    for bar in bars[0]:
        rows.append(Generator(id=f"G{bar}", bus=bar, capacity_mw=200.0, **failing(0.5, 20.0)))
    ends = [(0, n, False) for n in range(1, stations)]
    ends += [(*random.choice(stations, 2, False), pick(True, False)) for _ in range(2)]
    for at, (one, other, is_open) in enumerate(ends):
        cells = {"from_bus": bay(f"L{at}x", one), "to_bus": bay(f"L{at}y", other, is_open)}
        figures = {"x_pu": pick(0.02, 0.1, 0.3), "rating_mw": pick(15.0, 40.0, 80.0, 150.0)}
        rows.append(Branch(id=f"L{at}", **cells, **figures, failure_rate=0.6, repair_h=12.0))
    return Project().putting(*rows)


class BruteForce:
    """Every choice of ties and of bays' bars, with one linear program each."""

    def __init__(self, case):
        self.case, self.book = case, Textbook(case)
        choices = []
        for tie in map(case.element, self.book.ties):
            closed = [s.id for s in case[Switch] if s.to_bus == tie.to_bus and not s.normally_open]
            moves = [{tie.id, *closed}] if tie.kind == "disconnector" else []
            choices.append([set(), {tie.id}, *moves])
        self.plans = [frozenset().union(*chosen) for chosen in product(*choices)]
        self.lost_mw = cache(self._lost_mw)

    def _lost_mw(self, out, plan):
        return PlainProgram(with_switches_moved(self.case, plan), out).lost_mw()

    def least_mw(self, *isolated):
        out = frozenset().union(*map(self.book.isolation, isolated))
        # The transport model with every tie closed is a bound, so a plan that reaches it will do.
        closed = with_switches_moved(self.case, self.book.ties)
        bound_mw, least_mw = PlainProgram(closed, out, "transport").lost_mw(), np.inf
        onto_the_work = {t for t in self.book.ties if out & {t, *self.case.element(t).buses}}
        for plan in sorted((p for p in self.plans if not p & onto_the_work), key=len):
            if (least_mw := min(least_mw, self.lost_mw(out, plan))) < bound_mw + 1e-7:
                break
        return least_mw

    def tripped_mw(self, name, stuck=(), isolated=(), plan=frozenset()):
        out = frozenset().union(*map(self.book.isolation, isolated))
        blocked = out | (set(self.book.ties) ^ plan)
        zone = set() if name in out else self.book.zone(name, blocked, stuck)
        return self.lost_mw(out | zone, plan)

    def first_order_mwh(self):
        """Single failures, and with one or two breakers stuck, by the textbook's sums."""
        book, mwh = self.book, 0.0
        for name in book.parts:
            (s, r), modes = book.times(name), dict(book.modes(name))
            if modes:
                mwh += sum(modes.values()) * (r - s) * self.least_mw(name)
                mwh += modes.get("passive", 0) * s * self.lost_mw(frozenset([name]), frozenset())
            if rate := modes.get("active"):
                usual_mw = self.tripped_mw(name)
                sticky = {b: p for b in book.breakers if (p := book.value(b, "stuck_probability"))}
                more = {b: self.tripped_mw(name, [b]) for b in sticky.keys() - {name}}
                mw = usual_mw + sum(sticky[b] * (more[b] - usual_mw) for b in more)
                for a, b in combinations(more, 2):
                    both_mw = self.tripped_mw(name, [a, b]) - max(more[a], more[b])
                    mw += sticky[a] * sticky[b] * both_mw
                mwh += rate * s * mw
        return mwh
