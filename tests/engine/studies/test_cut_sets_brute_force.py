"""The cut-set study against a count of every state of small random schemes."""

from itertools import combinations
from math import prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project

MOST_FAILING = 10


@st.composite
def schemes(draw):
    size = draw(st.integers(2, 7))
    bus = st.integers(0, size - 1).map("B{}".format)
    ends = [(f"B{draw(st.integers(0, n - 1))}", f"B{n}") for n in range(1, size)]
    ends += draw(st.lists(st.tuples(bus, bus), max_size=6))
    parts = [(Bus, {"id": f"B{n}"}) for n in range(size)]
    for n, (one, other) in enumerate(ends):
        kind, more = draw(st.sampled_from([(Branch, {}), (Switch, {"normally_open": True})]))
        parts.append((kind, {"id": f"E{n}", "from_bus": one, "to_bus": other, **more}))
    sources = draw(st.lists(bus, min_size=1, max_size=3))
    parts += [(Generator, {"id": f"G{n}", "bus": at}) for n, at in enumerate(sources)]
    failing = draw(st.permutations(range(len(parts))))[: draw(st.integers(5, MOST_FAILING))]
    for at in failing:
        parts[at][1].update(
            failure_rate=draw(st.floats(0.01, 300)), repair_h=draw(st.floats(1, 99))
        )
    return [*(kind(**cells) for kind, cells in parts), Load(id="D", bus=f"B{size - 1}")]


def is_fed(rows, down):
    up = [row for row in rows if row.id not in down]
    buses = {row.id for row in up if isinstance(row, Bus)}
    fed = {row.bus for row in up if isinstance(row, Generator)} & buses
    links = [set(row.buses) for row in up if len(row.buses) == 2 and set(row.buses) <= buses]
    for _ in buses:
        fed = fed.union(*(link for link in links if link & fed))
    return rows[-1].bus in fed


def minimal(sets):
    return {one for one in sets if not any(other < one for other in sets)}


@settings(max_examples=150)
@given(schemes())
def test_agrees_with_brute_force(rows):
    rate = {row.id: row.failure_rate for row in rows[:-1] if row.failure_rate}
    q = {r.id: r.failure_rate / (r.failure_rate + 8760 / r.repair_h) for r in rows if r.id in rate}
    states = [frozenset(down) for n in range(len(q) + 1) for down in combinations(q, n)]
    chance = {down: prod(q[c] if c in down else 1 - q[c] for c in q) for down in states}
    lost = {down for down in states if not is_fed(rows, down)}
    fed = [down for down in states if down not in lost]
    tipping = {c: sum(chance[down] for down in fed if down | {c} in lost) for c in q}

    result = relengine.to_dict(relengine.run(Project().putting(*rows), "cut-sets", {"order": 12}))

    load, tables = result["loads"]["D"], result["tables"]
    assert load["unavailability"]["value"] == pytest.approx(
        sum(map(chance.get, lost)), rel=1e-9, abs=0
    )
    frequency = sum(rate[c] * tipping[c] for c in q)
    assert load["frequency"]["value"] == pytest.approx(frequency, rel=1e-8, abs=0)
    birnbaum = {c: tipping[c] / (1 - q[c]) for c in q if tipping[c]}
    assert {r["element"]: r["birnbaum"] for r in tables["importance"]} == pytest.approx(birnbaum)
    for table, expected in (
        ("cut_sets", minimal(lost)),
        ("paths", minimal({frozenset(q) - down for down in fed})),
    ):
        assert sorted(sorted(row["elements"]) for row in tables[table]) == sorted(
            map(sorted, expected)
        )


@settings(max_examples=30)
@given(schemes(), st.randoms())
def test_the_order_of_rows_changes_nothing(rows, random):
    shuffled = random.sample(rows, len(rows))
    one, other = (relengine.run(Project().putting(*r), "cut-sets") for r in (rows, shuffled))
    assert (one.loads, one.tables) == (other.loads, other.tables)
