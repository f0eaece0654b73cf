"""Synthetic grids of stations, for the tests and the benchmarks."""

from collections import Counter
from dataclasses import replace

from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project

_BREAKER = {"failure_rate": 0.02, "active_failure_rate": 0.01, "repair_h": 24.0}
_BREAKER |= {"stuck_probability": 0.01}
_SELECTOR = {"failure_rate": 0.002, "active_failure_rate": 0.001, "repair_h": 8.0}


def as_stations(project, is_perfect=False):
    """A bus of four connections or more becomes a double busbar; each bay gets a breaker."""
    bar, breaker, selector = {"failure_rate": 0.01, "repair_h": 10.0}, _BREAKER, _SELECTOR
    if is_perfect:
        bar = breaker = selector = {}
    devices = [row for kind in (Branch, Generator, Load) for row in project[kind]]
    connections = Counter(bus for device in devices for bus in device.buses)
    rows, bays = [], Counter()
    for bus in project[Bus]:
        rows.append(replace(bus, station=f"S{bus.id}", x=None, y=None, **bar))
        if connections[bus.id] >= 4:
            rows.append(replace(rows[-1], id=f"{bus.id}-B", slack=False))
            rows.append(
                Switch(id=f"CB-{bus.id}-C", from_bus=bus.id, to_bus=f"{bus.id}-B", **breaker)
            )
    for device in devices:
        for end, name in zip(device.terminals, device.buses, strict=True):
            bays[name] += 1
            bay, top, own = f"{name}-{bays[name]}", name, project[Bus].row(name)
            place = {"station": f"S{name}", "kv": own.kv, "area": own.area}
            if connections[name] >= 4:
                rows.append(Bus(id=(top := f"{bay}-SEL"), **place))
                for side, (letter, to) in enumerate((("A", name), ("B", f"{name}-B"))):
                    cells = {"kind": "disconnector", "normally_open": bays[name] % 2 == side}
                    rows.append(
                        Switch(id=f"DS-{bay}{letter}", from_bus=to, to_bus=top, **cells, **selector)
                    )
            rows.append(Bus(id=f"{bay}-END", **place))
            rows.append(Switch(id=f"CB-{bay}", from_bus=top, to_bus=f"{bay}-END", **breaker))
            device = replace(device, **{end: f"{bay}-END"})
        rows.append(device)
    return Project(project.case).putting(*rows)


def ring_of_stations(count):
    """A 220 kV ring with chords. Each station has two transformers on split 66 kV bars."""
    buses, rows = {}, []

    def bar(name, station, kv):
        buses[name] = Bus(id=name, station=station, kv=kv, failure_rate=0.02, repair_h=10.0)
        return name

    def point(name, beside):
        buses[name] = Bus(id=name, station=buses[beside].station, kv=buses[beside].kv)
        return name

    def breaker(name, one, other, is_open=False):
        rows.append(Switch(id=name, from_bus=one, to_bus=other, normally_open=is_open, **_BREAKER))

    def bay(name, own, spare=None):
        if spare:
            for to in (own, spare):
                cells = {"kind": "disconnector", "from_bus": to, "normally_open": to == spare}
                rows.append(Switch(id=f"DS-{name}-{to}", to_bus=point(f"{name}-SEL", own), **cells))
        breaker(f"CB-{name}", f"{name}-SEL" if spare else own, point(f"{name}-END", own))
        return f"{name}-END"

    for n in range(count):
        name = f"S{n}"
        bars = bar(f"{name}A", name, 220.0), bar(f"{name}B", name, 220.0)
        breaker(f"CB-{name}", *bars)
        for k, high in enumerate(bars, 1):
            if n % 5 == 0:
                data = {"capacity_mw": 450.0, "failure_rate": 2.0, "repair_h": 40.0}
                rows.append(Generator(id=f"G{n}-{k}", bus=bay(f"G{n}-{k}", high), **data))
            low = bar(f"{name}L{k}", name, 66.0)
            ends = {"from_bus": bay(f"T{n}-{k}H", high), "to_bus": bay(f"T{n}-{k}L", low)}
            data = {"x_pu": 0.12, "rating_mw": 100.0, "failure_rate": 0.03, "repair_h": 300.0}
            rows.append(Branch(id=f"T{n}-{k}", kind="transformer", **ends, **data))
            rows.append(
                Load(id=f"D{n}-{k}", bus=low, peak_mw=40.0, customers=16000, cost_per_kwh=2.0)
            )
        breaker(f"CB-{name}L", f"{name}L1", f"{name}L2", is_open=True)
    for n in range(count):
        for name, step in [(f"L{n}", 1), (f"C{n}", 3)][: 2 - n % 2]:
            far = (n + step) % count
            ends = {"from_bus": bay(f"{name}a", f"S{n}A", f"S{n}B")}
            ends["to_bus"] = bay(f"{name}b", f"S{far}B", f"S{far}A")
            data = {"x_pu": 0.05, "rating_mw": 300.0, "failure_rate": 0.5, "repair_h": 12.0}
            rows.append(Branch(id=name, **ends, **data))
    return Project().putting(*buses.values(), *rows)
