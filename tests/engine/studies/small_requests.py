"""Small grids and requests, with the closed form of their risk."""

import math
from datetime import datetime

from scipy.integrate import quad

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import PlannedOutage

DAY = {"start": "2027-03-01", "end": "2027-03-02"}
DECEMBER = {"start": "2027-12-13 08:00", "end": "2027-12-17 16:00"}
Q = 2 / (2 + 8760 / 20)


def hours_out(from_h, to_h, recall_h=math.inf, rate=2.0, repair_h=20.0):
    """Expected of a line that is sound at 0: the integral of its Markov chain's solution."""
    pace = rate / 8760 + 1 / repair_h
    return quad(lambda t: rate / 8760 / pace * -math.expm1(-pace * min(t, recall_h)), from_h, to_h)[
        0
    ]


def outcomes(result):
    return {row["check"]: row["outcome"] for row in rows(result, "reasons")}


def request(project, out, **more):
    return relengine.run(project, "outage-request", {"out": out, "workers": 1} | DAY | more)


def rows(result, key):
    table = result.tables[key]
    return [dict(zip((f.key for f in table.fields), row, strict=True)) for row in table.rows]


def lines(count, **data):
    """In parallel, to a load of 100 MW."""
    data |= {"from_bus": "A", "to_bus": "B", "x_pu": 0.1, "failure_rate": 2.0, "repair_h": 20.0}
    return Project().putting(
        Bus(id="A"),
        Bus(id="B"),
        Generator(id="S", kind="infeed", bus="A"),
        Load(id="D", bus="B", peak_mw=100.0),
        *(Branch(id=f"L{n + 1}", **data) for n in range(count)),
    )


def plan(out, start, end, status="approved"):
    times = {"start": datetime.fromisoformat(start), "end": datetime.fromisoformat(end)}
    return PlannedOutage(id=f"P-{out}", elements=(out,), status=status, **times)
