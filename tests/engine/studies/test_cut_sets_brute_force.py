"""The cut-set study against a count of every state of small random schemes."""

from itertools import combinations
from math import prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project
from relengine.model.records import CommonMode

MOST_FAILING = 9
ALONE = {"full_model": "never"}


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


@st.composite
def common_modes(draw, rows):
    ids = st.sampled_from([row.id for row in rows[:-1]])
    groups = draw(st.lists(st.lists(ids, min_size=1, max_size=3, unique=True), max_size=2))
    return [
        CommonMode(id=f"M{n}", elements=tuple(group), failure_rate=2.0 + n, repair_h=30.0)
        for n, group in enumerate(groups)
    ]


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
@given(schemes(), st.data())
def test_agrees_with_brute_force(rows, data):
    modes = data.draw(common_modes(rows))
    failing = [row for row in (*rows[:-1], *modes) if row.failure_rate]
    rate = {row.id: row.failure_rate for row in failing}
    q = {r.id: r.failure_rate / (r.failure_rate + 8760 / r.repair_h) for r in failing}
    states = [frozenset(down) for n in range(len(q) + 1) for down in combinations(q, n)]
    chance = {down: prod(q[c] if c in down else 1 - q[c] for c in q) for down in states}
    out = {down: down.union(*(m.elements for m in modes if m.id in down)) for down in states}
    lost = {down for down in states if not is_fed(rows, out[down])}
    fed = [down for down in states if down not in lost]
    tipping = {c: sum(chance[down] for down in fed if down | {c} in lost) for c in q}

    result = relengine.to_dict(
        relengine.run(Project().putting(*rows, *modes), "cut-sets", {"order": 12, **ALONE})
    )

    load, tables = result["loads"]["D"], result["tables"]
    assert load["unavailability"]["value"] == pytest.approx(
        sum(map(chance.get, lost)), rel=1e-9, abs=0
    )
    frequency = sum(rate[c] * tipping[c] for c in q)
    assert load["frequency"]["value"] == pytest.approx(frequency, rel=1e-8, abs=0)
    birnbaum = {c: tipping[c] / (1 - q[c]) for c in q if tipping[c]}
    assert {r["element"]: r["birnbaum"] for r in tables["importance"]} == pytest.approx(birnbaum)
    expected_sets = {"cut_sets": minimal(lost)}
    if not modes:
        expected_sets["paths"] = minimal({frozenset(q) - down for down in fed})
    for table, expected in expected_sets.items():
        assert sorted(sorted(row["elements"]) for row in tables[table]) == sorted(
            map(sorted, expected)
        )


def test_neither_the_sun_nor_a_condenser_keeps_a_load_supplied():
    line = Branch(id="L", from_bus="A", to_bus="B", failure_rate=1.0, repair_h=9.0)
    rows = Bus(id="A"), Bus(id="B"), line, Generator(id="G", bus="A"), Load(id="D", bus="B")
    local = Generator(id="PV", kind="solar", bus="B"), Generator(id="C", bus="B", capacity_mw=0.0)
    for study in ("cut-sets", "markov", "sections"):
        result = relengine.run(Project().putting(*rows, *local), study)
        assert result.loads["D"]["outage_h"].value == pytest.approx(9, rel=0.002)


@settings(max_examples=30)
@given(schemes(), st.randoms())
def test_the_order_of_rows_changes_nothing(rows, random):
    shuffled = random.sample(rows, len(rows))
    one, other = (relengine.run(Project().putting(*r), "cut-sets", ALONE) for r in (rows, shuffled))
    assert (one.loads, one.tables) == (other.loads, other.tables)
