"""Variants priced through the years, against published costs, plain sums and exact studies."""

import pytest

import relengine
from relengine import InputError
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.results.stored_form import packed, unpacked
from tests.support import THIRD_TRANSFORMER, case_named, with_differences
from tests.support import parallel_units as units


def compare(project, **settings):
    result = relengine.run(project, "compare", {"tornado": False} | settings)
    tables = relengine.to_dict(result)["tables"]
    return result, {row["scenario"]: row for row in tables["variants"]}, tables


def test_present_values_match_the_worked_example_of_discounted_cost():
    _, rows, _ = compare(units())
    first_unit = 1e5 + sum(2e3 / 1.08**t for t in range(1, 26)) - 1e4 / 1.08**25
    found = [rows[name]["present_value"] + first_unit for name in ("base", "two", "three")]
    assert found == pytest.approx([4_795_441.34, 286_534.27, 360_135.68], abs=0.005)


def test_growth_a_late_start_and_the_best_year_agree_with_a_plain_sum():
    project = units(investment=4e6, yearly_cost=0.0, salvage=0.0, life_years=10, first_year=2033)
    _, rows, _ = compare(project, growth_percent=6, years=13, growth_years=20, start_year=2030)
    base, two = ([5000 * 8760 * q * 1.06**t for t in range(13)] for q in (0.01, 1e-4))
    lost = sum((base if t < 3 else two)[t] / 1.08 ** (t + 1) for t in range(13))
    assert rows["two"]["present_value"] == pytest.approx(lost + 4e6 / 1.08**3)
    charge = 4e6 / sum(1.08**-t for t in range(1, 11))
    assert rows["two"]["best_year"] == 2030 + next(
        t for t in range(13) if base[t] - two[t] > charge
    )
    saved = sum((base[t] - two[t]) / 1.08 ** (t + 1) for t in range(3, 13))
    assert rows["two"]["benefit_cost"] == pytest.approx(saved / (4e6 / 1.08**3))


def test_the_tornado_agrees_with_runs_on_changed_data():
    result, _, tables = compare(units(), tornado=True, growth_years=3)
    swings = {row["assumption"]: row["at_high"] for row in tables["sensitivity"]}
    q = 0.015 / (0.015 + 0.99)
    annuity = sum(1.08**-t for t in range(1, 26))
    spent = 1e5 + 2e3 * annuity - 1e4 / 1.08**25
    assert swings["Repair times"] == pytest.approx(
        5000 * 8760 * (q - q * q) * annuity - spent, 1e-3
    )
    for assumption, project, settings in (
        ("Value of lost load", units(7.5), {}),
        ("Load growth", units(), {"growth_percent": 2, "growth_years": 3}),
        ("Discount rate", units(), {"interest_percent": 12}),
    ):
        net = compare(project, **settings)[1]["two"]["net_benefit"]
        assert swings[assumption] == pytest.approx(net, 2e-3)  # They are given to three digits.
    assert unpacked(packed(result)).charts == result.charts


def test_a_third_transformer_removes_the_shortfall_and_the_load_is_held_at_the_ratings():
    project = with_differences(case_named("double-busbar"), THIRD_TRANSFORMER)
    result, rows, _ = compare(project, growth_percent=20)
    costs = [rows[name]["interruption_cost"] for name in ("base", "T3")]
    alone = (relengine.run(project, "contingencies", scenario=s) for s in (None, "T3"))
    assert costs == pytest.approx([r.system["interruption_cost"].value for r in alone], rel=0.03)
    assert costs[0] == pytest.approx(3_658_721, rel=0.005)
    assert any("held at 1.2 times" in text for text in result.warnings)  # 180 × 1.44 > 250 MW


def test_a_sampled_difference_has_its_own_interval_which_covers_the_truth():
    project = with_differences(units(), "more,loads,D,peak_mw,1.01")
    covered = 0
    for seed in range(20):
        _, _, tables = compare(
            project, study="adequacy-simulation", study_settings="shots=4000", seed=seed
        )
        rows = {r["scenario"]: r for r in tables["indices"] if r["key"] == "eens_mwh"}
        change, own = rows["more"]["difference"], rows["more"]["base"]
        assert change["high"] - change["low"] < (own["high"] - own["low"]) / 50
        unpaired = rows["two"]["difference"]
        covered += change["low"] < 0.876 < change["high"]
        covered += unpaired["low"] < 0.876 - 87.6 < unpaired["high"]
    assert covered >= 33  # Of 40. At 95 %, fewer would come once in 1,400 times.


def test_a_network_saves_what_the_radial_line_alone_would():
    project = with_differences(case_named("rbts"), "quick,branches,L9,repair_h,5")
    saved = 1000 * project[Load].row("D6").cost_per_kwh * 20 * 8760 * (10 / 8770 - 5 / 8765)
    for study, basis in (("composite", "sampled"), ("contingencies", "bounded")):
        tables = compare(project, study=study, pairs=4, precision=0.05, load="peak")[2]
        found = tables["savings"][0]["saved"]
        assert found["basis"] == basis and found["low"] < saved < found["high"]


def test_with_no_prices_it_compares_the_energy():
    result, rows, _ = compare(units(None), tornado=True)
    assert rows["two"]["present_value"] is None and "from 87.60 to 0.008760 MWh" in result.summary


@pytest.mark.parametrize(
    ("project", "settings", "message"),
    [
        (case_named("double-busbar"), {}, "no scenario"),
        (with_differences(units(), "two,generators,G9,capacity_mw,5"), {}, "may have been deleted"),
        (with_differences(units(), "two,generators,G1,failure_rate,5"), {}, "scenario 'two'"),
        (units(first_year=40), {}, "beyond the 25 years"),
        (units(), {"study_settings": "oder=2"}, "no setting 'oder'"),
    ],
)
def test_what_cannot_be_compared_is_refused(project, settings, message):
    with pytest.raises(InputError, match=message):
        compare(project, **settings)


def test_the_study_is_one_that_sees_what_any_scenario_changes():
    project = Project().putting(
        *(Bus(id="A"), Bus(id="B"), Branch(id="L", from_bus="A", to_bus="B")),
        Generator(id="G", bus="A", capacity_mw=100.0),
        Load(id="D", bus="B", peak_mw=50.0, cost_per_kwh=1.0),
    )
    weak = "weak,branches,L,failure_rate,1\nweak,branches,L,repair_h,10"
    _, rows, _ = compare(with_differences(project, weak))
    assert rows["weak"]["interruption_cost"] == pytest.approx(499_430, rel=0.02)
