"""Random small stations, with every kind of switch, and every load fed."""

from hypothesis import strategies as st

from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project

_KINDS = st.sampled_from(["line", "breaker", "breaker", "disconnector", "disconnector", "fuse"])


@st.composite
def outage_data(draw):
    if not draw(st.integers(0, 3)):
        return {}
    return {
        "failure_rate": draw(st.sampled_from([0.0, 0.02, 0.5, 1.0])),
        "repair_h": draw(st.sampled_from([0.5, 8.0, 200.0])),
        "switching_h": draw(st.sampled_from([None, 0.25, 3.0])),
        "maintenance_rate": draw(st.sampled_from([None, 1.0])),
        "maintenance_h": 24.0,
    }


@st.composite
def stations(draw, most_ties=4, ratings=(None,)):
    size = draw(st.integers(2, 9))
    bus = st.integers(0, size - 1).map("B{}".format)
    rows = [Bus(id=f"B{n}", **draw(outage_data())) for n in range(size)]
    ends = [(f"B{draw(st.integers(max(0, n - 3), n - 1))}", f"B{n}") for n in range(1, size)]
    ends += draw(st.lists(st.tuples(bus, bus).filter(lambda pair: len(set(pair)) > 1), max_size=5))
    ties = 0
    for n, (one, other) in enumerate(ends):
        kind = draw(_KINDS)
        cells = {
            "id": f"E{n}",
            "from_bus": one,
            "to_bus": other,
            "kind": kind,
            **draw(outage_data()),
        }
        if kind == "line":
            rows.append(Branch(**cells, rating_mw=draw(st.sampled_from(ratings))))
            continue
        is_open = n >= size - 1 and ties < most_ties and draw(st.booleans())
        ties += is_open
        share, stuck = draw(st.sampled_from([0, 0.5, 1])), draw(st.sampled_from([None, 0.01, 0.2]))
        active = share * cells.get("failure_rate", 0)
        rows.append(
            Switch(
                **cells, normally_open=is_open, active_failure_rate=active, stuck_probability=stuck
            )
        )
    for n, at in enumerate(["B0", *draw(st.lists(bus, max_size=2))]):
        capacity = draw(st.sampled_from(ratings))
        rows.append(Generator(id=f"G{n}", bus=at, capacity_mw=capacity, **draw(outage_data())))
    for n, at in enumerate(draw(st.lists(bus, min_size=1, max_size=4))):
        rows.append(
            Load(id=f"D{n}", bus=at, peak_mw=1.0 + n, customers=1 + n, cost_per_kwh=1.0 + n % 3)
        )
    return Project().putting(*rows)
