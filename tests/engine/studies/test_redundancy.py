"""Cost-optimal redundancy, against a list of every design in exact fractions."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch
from relengine.model.project import Project
from relengine.model.records import RedundancySet
from relengine.probability import redundancy
from tests.support import DATA, case_named, redundancy_sets

Q = st.sampled_from([Fraction(1, 10), Fraction(1, 100), Fraction(3, 10), Fraction(1, 20)])
SETS = st.lists(
    st.tuples(Q, st.sampled_from([Fraction(n, 10) for n in (1, 2, 3, 10, 37)])),
    min_size=1,
    max_size=4,
)


def run(project, **chosen):
    return relengine.to_dict(relengine.run(project, "redundancy", chosen))


def counts(row):
    return tuple(map(int, row["design"].split(",")))


def design(found, name):
    return next(row for row in found["tables"]["designs"] if row["name"].startswith(name))


@given(SETS)
def test_the_envelope_is_that_of_all_the_designs(sets):
    def cost(units):
        return sum(price * m for (_, price), m in zip(sets, units, strict=True))

    def availability(units):
        return prod(1 - q**m for (q, _), m in zip(sets, units, strict=True))

    kept = []
    for units in sorted(
        product(range(1, 5), repeat=len(sets)), key=lambda m: (cost(m), -availability(m), m)
    ):
        if not kept or availability(units) > availability(kept[-1]):
            kept.append(units)
    found = run(
        redundancy_sets(*(map(float, each) for each in zip(*sets, strict=True))),
        budget=1.7 * float(cost(kept[0])),
    )
    assert list(map(counts, found["tables"]["envelope"])) == kept
    affordable = [units for units in kept if cost(units) <= Fraction(17, 10) * cost(kept[0])]
    assert counts(design(found, "Best within")) == affordable[-1]


@given(st.floats(1e-6, 0.99), st.floats(1e-3, 1e12))
def test_the_whole_optimum_is_the_cheapest_number(q, beta):
    best = redundancy.whole_optimum(q, beta)
    cheapest = min(redundancy.relative_cost(n, q, beta) for n in range(1, 2 * best + 9))
    assert redundancy.relative_cost(best, q, beta) == pytest.approx(cheapest, rel=1e-12)


@pytest.mark.parametrize("per_outage", [0, 40_000])
def test_the_cheapest_design_over_its_life_is_that_of_all_the_designs(per_outage):
    data = [(2.0, 1.0, 30_000.0), (0.05, 700.0, 90_000.0), (0.3, 20.0, 8000.0)]
    rows = (
        RedundancySet(id=f"S{n}", failure_rate=a, repair_h=r, price=p)
        for n, (a, r, p) in enumerate(data)
    )

    def life_cycle_cost(units):
        q = [(a * r / (8760 + a * r)) ** m for (a, r, _), m in zip(data, units, strict=True)]
        up = prod(1 - each for each in q)
        often = sum(
            up / (1 - x) * x * m * 8760 / r for x, m, (_, r, _) in zip(q, units, data, strict=True)
        )
        price = sum(p * m for (*_, p), m in zip(data, units, strict=True))
        yearly = 0.02 * price + per_outage * often + 1.5 * 8760 * (1 - up) * 900
        return price + sum(yearly / 1.08**year for year in range(1, 26)) - 0.1 * price / 1.08**25

    money = {"outage_cost_per_h": 900, "cost_per_outage": per_outage, "restart_factor": 1.5}
    found = design(
        run(Project().putting(*rows), running_percent=2, salvage_percent=10, **money), "Cheapest"
    )
    best = min(product(range(1, 5), repeat=3), key=life_cycle_cost)
    assert (counts(found), found["life_cycle_cost"]) == (best, pytest.approx(life_cycle_cost(best)))


def test_twelve_sets_give_an_envelope_from_the_cheapest_design_to_the_dearest():
    q, prices = [0.01 * (n + 1) for n in range(12)], [100 + 37.3 * n for n in range(12)]
    found = run(redundancy_sets(q, prices))
    envelope = found["tables"]["envelope"]
    assert found["system"]["design_count"]["value"] == 4**12
    assert (counts(envelope[0]), counts(envelope[-1])) == ((1,) * 12, (4,) * 12)
    assert [row["outage_h"] for row in envelope] == sorted(
        (row["outage_h"] for row in envelope), reverse=True
    )


def test_the_present_design_of_a_drawing_has_its_exact_unavailability_and_its_prices():
    project = case_named("sectionalized-bus")
    project = project.putting(*(replace(b, price=1000.0) for b in project[Branch]))
    found = run(project, outage_cost_per_h=500)
    exact = relengine.run(project, "cut-sets").loads["LOAD1"]["outage_h"].value
    assert design(found, "As it is")["outage_h"] == pytest.approx(exact)
    assert design(found, "As it is")["cost"] == 3000
    assert found["elements"]["T1"]["best_units"]["value"] == 2


def test_a_supply_that_is_not_sets_says_how_much_its_stand_ins_hold():
    (warning, _) = run(case_named("iraq-400kv"))["warnings"]
    assert "is in two cuts" in warning and "they hold 100 % of" in warning


def test_a_budget_below_every_design_is_said_to_be():
    assert (
        "the cheapest costs 30"
        in run(redundancy_sets([0.1, 0.1], [10, 20]), budget=5)["warnings"][0]
    )


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ({"price": 1.0}, "unavailability"),
        ({"failure_rate": 1.0, "price": 1.0}, "repair_h"),
        ({"unavailability": 0.1}, "price"),
    ],
)
def test_a_set_with_too_little_data_is_refused_at_the_cell(cells, column):
    with pytest.raises(relengine.InputError) as refusal:
        run(redundancy_sets([0.1], [5]).putting(RedundancySet(id="odd", **cells)))
    assert [(p.element, p.column) for p in refusal.value.problems] == [("odd", column)]


def test_a_unit_too_weak_for_the_load_is_warned_of():
    weak = "rating of Transformer 1 220/66 kV and Transformer 2 220/66 kV"
    assert any(weak in w for w in run(case_named("double-busbar"))["warnings"])
    assert not any("rating" in warning for warning in run(case_named("single-bus"))["warnings"])


def test_the_report_has_the_sets_as_entered_and_what_changes_in_them():
    result = relengine.run(case_named("kafr-el-sheikh"), "redundancy")
    assert "1 × 66 kV busbar (now 2)" in result.summary
    entered = next(table for table in result.inputs if table.key == "redundancy_sets")
    assert [row[4] for row in entered.rows] == [400_000, 60_000, 250_000, 40_000]


def test_the_life_cycle_curve_falls_to_its_minimum_however_steeply():
    result = relengine.run(
        redundancy_sets([0.01], [100_000]), "redundancy", {"outage_cost_per_h": 5000}
    )
    envelope, cheapest = result.charts[1].lines
    assert envelope.x[0] < cheapest.x[0] < envelope.x[-1]


def test_a_common_mode_stays_in_every_design():
    project = relengine.load(DATA / "by-default" / "common-mode")
    found = run(project)
    exact = relengine.run(project, "cut-sets").loads["D"]
    for key in ("frequency", "outage_h"):
        assert found["system"][key]["value"] == pytest.approx(exact[key].value, rel=1e-6)
    assert found["tables"]["envelope"][-1]["outage_h"] == pytest.approx(0.1 * 20, rel=0.001)


def test_the_best_number_against_lifetime_is_the_cheapest_at_each_life():
    project = redundancy_sets([0.01], [100_000.0])
    result = relengine.run(project, "redundancy", {"outage_cost_per_h": 5000})
    (line,) = next(c for c in result.charts if c.title == "Best number against lifetime").lines
    cheapest = [min(range(1, 9), key=lambda n: n + 8760 * m * 0.05 * 0.01**n) for m in line.x]
    assert list(line.y) == cheapest and {2, 3} == set(cheapest)
