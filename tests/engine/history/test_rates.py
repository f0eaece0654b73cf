"""Studies take their rates from the project's history."""

import json
from dataclasses import replace
from datetime import datetime, timedelta

import pytest

import relengine
from relengine import Project
from relengine.model.edits.cells import set_detail, set_element_cells
from relengine.model.elements import Branch, Bus, EquipmentType, Generator, Load
from relengine.model.records import Outage
from relengine.model.scenario_tables import ScenarioCost
from relengine.model.scenarios.applying import scenario_of
from relengine.operations import clock
from relengine.operations.rates import with_history_rates
from relengine.studies.registry import STUDIES
from tests.support import with_differences

OBSERVED = 5 / ((35064 - 50) / 8760)


def failures(element, *days):
    starts = [datetime(2019, 3, 1, 8) + timedelta(day) for day in days]
    return [Outage(element=element, start=at, end=at + timedelta(hours=10)) for at in starts]


def one_line(days=(0, 300, 600, 900, 1200), period=("2019-01-01", "2023-01-01"), **data):
    project = Project().putting(
        Bus(id="A"),
        Bus(id="B"),
        Generator(id="G", bus="A", capacity_mw=50.0, forced_outage_rate=0.0),
        Branch(id="L1", from_bus="A", to_bus="B", x_pu=0.1, **data),
        Load(id="D", bus="B", peak_mw=10.0, cost_per_kwh=1.0),
    )
    project = project.with_tables(project[Outage].adding(failures("L1", *days)))
    return set_detail(set_detail(project, "period_start", period[0]), "period_end", period[1])


def frequency(project, **options):
    return relengine.run(project, "cut-sets", **options).loads["D"]["frequency"].value


@pytest.mark.parametrize("entered", [{}, {"failure_rate": 0.03, "repair_h": 10.0}])
@pytest.mark.parametrize("study", ["failure-modes", "cut-sets", "contingencies", "composite"])
def test_five_logged_failures_reach_every_study(study, entered):
    result = relengine.run(one_line(**entered), study)
    assert result.system["eens_mwh"].value == pytest.approx(10 * 50 / 35064 * 8760, rel=0.04)
    assert not any("never failing" in warning for warning in result.warnings)


def test_the_checks_do_not_call_a_logged_line_perfect():
    assert relengine.check(one_line()) == []


def test_a_pinned_figure_stays_as_entered():
    project = one_line(failure_rate=0.03, repair_h=40.0)
    for pin, figures in (("rate_pinned", (0.03, 15)), ("repair_pinned", (OBSERVED, 40))):
        line = with_history_rates(set_element_cells(project, ["L1"], pin, True).case).element("L1")
        assert (line.failure_rate, line.repair_h) == pytest.approx(figures, rel=1e-3)
    assert frequency(set_detail(project, "rates", "as entered")) == pytest.approx(0.03, rel=1e-3)


def test_a_result_is_stale_when_the_history_changes_a_rate_and_only_then():
    project, study = one_line(), STUDIES["cut-sets"]
    outages = project[Outage]
    explained = outages.replacing({0: replace(outages[0], cause="Kite")})
    before, same, other = (
        study.fingerprint(project.with_tables(table).case, study.settings({}))
        for table in (outages, explained, outages.without([0]))
    )
    assert before == same != other
    assert relengine.run(project, "cut-sets").fingerprint == before


def test_a_scenarios_own_rate_is_not_outweighed_by_the_record():
    project = one_line(failure_rate=0.03, repair_h=10.0)
    project = with_differences(project, "New,branches,L1,failure_rate,0.01\nSame,loads,D,name,Town")
    assert frequency(project, scenario="New") == pytest.approx(0.01, rel=1e-3)
    assert frequency(project, scenario="Same") == frequency(project) > 1.2
    project = project.putting(ScenarioCost(scenario="New", investment=1.0))
    result = relengine.to_dict(relengine.run(project, "compare", {"study": "cut-sets"}))
    costs = {v["scenario"]: v["interruption_cost"] for v in result["tables"]["variants"]}
    assert costs["base"] == costs["Same"] == pytest.approx(1e5 * OBSERVED, rel=0.01)
    assert costs["New"] == pytest.approx(1e5 * 0.01, rel=0.01)


def test_a_line_that_a_scenario_lengthens_keeps_its_record_per_km():
    project = one_line(type="OHL", length_km=10.0)
    project = project.putting(EquipmentType(id="OHL", failure_rate_per_km=0.003, repair_h=10.0))
    longer = scenario_of(with_differences(project, "Far,branches,L1,length_km,20"), "Far")
    rate = with_history_rates(longer.case).element("L1").failure_rate
    assert rate == pytest.approx(2 * OBSERVED, rel=1e-3)


def test_two_failures_six_days_apart_give_no_rate_until_the_period_is_given(
    tmp_path, relgui, refusal
):
    project = one_line((0, 6), (None, None), failure_rate=0.5, repair_h=10.0)
    result = relengine.run(project, "cut-sets")
    assert result.loads["D"]["frequency"].value == pytest.approx(0.5, rel=1e-3)
    assert "Give the period that it covers" in result.warnings[0]

    case, log = tmp_path / "case", tmp_path / "case" / "outages.csv"
    relengine.save(project, case)
    assert "Give the period that it covers" in refusal("run", case, "cut-sets", "--log", log)
    line = json.loads(relgui("log", log, "--json")[1])["elements"]["L1"]
    assert (line["forced_count"]["value"], line["failure_rate"]["value"]) == (2, None)
    year = "--from", "2019-01-01", "--to", "2020-01-01"
    line = json.loads(relgui("log", log, *year, "--json")[1])["elements"]["L1"]
    assert line["failure_rate"]["value"] == pytest.approx(2 * 8760 / 8740)


def test_a_study_tells_of_names_that_the_scheme_lacks_unless_it_uses_no_rates():
    project = one_line()
    project = project.with_tables(project[Outage].adding(failures("Line one", 5)))
    assert "in no rate: Line one" in relengine.run(project, "cut-sets").warnings[0]
    assert not any("Line one" in text for text in relengine.run(project, "power-flow").warnings)


def test_the_examples_synthetic_history_agrees_with_its_rates():
    result = relengine.run(relengine.load("kafr-el-sheikh"), "availability")
    predicted = relengine.to_dict(result)["tables"]["predicted"]
    assert {row["verdict"] for row in predicted} == {"as predicted"} and len(predicted) > 10


def test_an_open_outage_does_not_make_results_stale_by_the_minute(monkeypatch):
    project = one_line(period=("2019-01-01", None), failure_rate=1.0, repair_h=10.0)
    trip = Outage(element="L1", start=datetime(2022, 9, 1, 8))
    study = STUDIES["cut-sets"]
    fingerprints = set()
    for hour in (9, 17):
        monkeypatch.setattr(clock, "now", lambda hour=hour: datetime(2022, 9, 1, hour))
        case = project.with_tables(project[Outage].adding([trip])).case
        fingerprints.add(study.fingerprint(case, study.settings({})))
    assert len(fingerprints) == 1
    assert with_history_rates(case).element("L1").from_history.failures == 6


def test_the_sequential_study_leaves_the_history_out_when_the_others_do():
    project = set_detail(one_line(failure_rate=0.03, repair_h=10.0), "rates", "as entered")
    result = relengine.run(project, "sequential", {"years": 2000, "workers": 1})
    assert result.system["lolf"].value == pytest.approx(0.03, rel=0.4)


@pytest.mark.parametrize(("period_end", "years"), [(None, 1), ("2025-01-01", 6)])
def test_years_with_no_log_do_not_thin_the_rates(period_end, years):
    project = one_line([*range(-59, 306, 10), 2000], ("2019-01-01", period_end))
    result = relengine.run(project, "cut-sets")
    assert result.loads["D"]["frequency"].value == pytest.approx(38 / years, rel=0.03)
    assert ("leave that time out" in result.warnings[0]) == (period_end is None)
