"""Findings against their criteria, units, and method text that follows the run."""

from dataclasses import replace

import pytest

import relengine
from relengine import Project
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.records import Detail
from relengine.results.figures import shown
from relengine.results.result import Field, Index
from relengine.results.views import index_fields
from relengine.studies.registry import STUDIES
from relengine.studies.units import with_units
from tests.engine.studies.quick_runs import quick_run

RATES = {"failure_rate": 2.0, "repair_h": 10.0}


def corridor(rating_mw, lines=3):
    """Equal lines share 90 MW, so two of three carry 45 MW each."""
    ends = {"from_bus": "A", "to_bus": "B", "x_pu": 0.1, "rating_mw": rating_mw, **RATES}
    return Project().putting(
        Bus(id="A"),
        Bus(id="B", name="Town bus", **RATES),
        *(Generator(id=f"G{n}", bus="A", capacity_mw=100.0, **RATES) for n in "12"),
        *(Branch(id=f"L{n}", name=f"Circuit {n}", **ends) for n in range(1, lines + 1)),
        Load(id="D", bus="B", peak_mw=90.0, cost_per_kwh=2.0),
    )


def n_1(project, **given):
    return relengine.run(project, "contingencies", {"order": 1, **given})


def test_n_1_names_the_worst_violation():
    result = n_1(corridor(40.0))
    assert result.summary.startswith(
        "N-1 is not met: with Circuit 1 out, 10.0 MW of load is shed. "
        "Limits are broken in 3 of 5 single outages."
    )
    assert [each.text for each in result.headlines[:3]] == ["Not met", "112.5 %", "10.0 MW"]


def test_an_overload_that_redispatch_cures_still_breaks_n_1():
    local = Generator(id="G3", bus="B", capacity_mw=20.0, dispatch_mw=0.0)
    assert n_1(corridor(40.0).putting(local), outages="network").summary.startswith(
        "N-1 is not met: with Circuit 1 out, Circuit 2 carries 112.5 %."
    )


def test_a_busbar_is_outside_n_1_but_inside_the_indices():
    result = n_1(corridor(50.0))
    tables = relengine.to_dict(result)["tables"]
    assert result.summary.startswith("N-1 is met: none of 5 single outages")
    assert "Load is shed in 1 of 1 further contingency" in result.summary
    assert result.leading_table == "n_1"
    assert {row["elements"][0] for row in tables["n_1"]} == {"G1", "G2", "L1", "L2", "L3"}
    assert tables["contingencies"][0]["elements"] == ["B"]
    assert result.system["eens_mwh"].value == pytest.approx(90 * 20, rel=0.02)


def test_n_1_is_not_called_met_when_part_of_it_was_not_tried():
    assert n_1(corridor(50.0), cutoff=0.5).headlines[0].text == "Incomplete"
    assert n_1(corridor(50.0), outages="network").headlines[0].text == "Incomplete"


def test_an_intact_overload_is_told_first():
    assert n_1(corridor(25.0)).summary.startswith("N-1 is not met: even with nothing out, 15.0 MW")


@pytest.mark.parametrize(("target", "verdict"), [(0.1, "not met"), (1.4, "met")])
def test_adequacy_says_whether_its_criterion_is_met(target, verdict):
    """The published figures of RTS-79."""
    result = relengine.run(relengine.load("rts79"), "adequacy", {"target": target})
    assert result.summary.startswith(
        "LOLE is 1.37 d/yr (9.39 h/yr) and EENS is 1,176 MWh/yr. "
        f"The {target} d/yr criterion is {verdict}."
    )
    assert result.headlines[0].text == verdict.capitalize()


def test_money_has_the_projects_currency():
    project = corridor(50.0).putting(Detail(key="currency", value="EGP"))
    result = relengine.run(project, "failure-modes")
    assert index_fields(result)["interruption_cost"].unit == "EGP/yr"
    assert any(each.text.endswith(" EGP/yr") for each in result.headlines)


def test_sums_over_less_than_a_year_are_not_called_yearly():
    result = quick_run("adequacy")[1]
    week = replace(result, system={**result.system, "period_h": Index(168.0)})
    assert index_fields(result)["eens_mwh"].unit == "MWh/yr"
    assert index_fields(with_units(week, ""))["eens_mwh"].unit == "MWh"


def test_the_method_tells_only_what_was_run():
    dc, ac = (" ".join(n_1(corridor(50.0), flow=flow).method) for flow in ("dc", "ac"))
    assert "DC power flow" in dc and "AC model" not in dc
    assert "AC model" in ac and "DC power flow" not in ac
    assert not any(word in dc for word in ("breakers", "maintenance", "posterior", "weather"))
    assert "stuck breakers" in " ".join(quick_run("failure-modes")[1].method)


@pytest.mark.parametrize("name", sorted(STUDIES.keys() - {"outage-request"}))
def test_a_study_has_three_to_five_headlines(name):
    assert 3 <= len(quick_run(name)[1].headlines) <= 5


def test_a_bound_that_says_nothing_is_not_shown():
    field = Field("x", "x")
    assert shown(Index(12.0, "bounded", 12.0, 6e6), field) == "at least 12.00"
    assert shown(Index(0.0, "bounded", 0.0, 6e6), field) == "none found"
    assert shown(Index(12.0, "bounded", 12.0, 13.0), field) == "12.00 to 13.00"
