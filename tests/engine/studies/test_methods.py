"""The methods side by side, and the full model's figures beside a simplified method's."""

from dataclasses import replace

import pytest

import relengine
from relengine import InputError, Progress, Stopped
from relengine.model.records import ProfileHour
from relengine.studies.common import full_model
from tests.engine.studies.quick_runs import project_for
from tests.support import case_named

GROWN = {"year": 2040, "growth_percent": 1}


def rows_of(project, **settings):
    found = relengine.to_dict(relengine.run(project, "methods", settings))
    return {row["study"]: row for key in ("methods", "left_out") for row in found["tables"][key]}


@pytest.mark.parametrize("study", ["cut-sets", "fault-tree", "markov", "sections"])
def test_a_simplified_method_says_what_it_leaves_out_beside_the_full_models_figures(study):
    project = case_named("single-bus")
    result = relengine.run(project, study, GROWN | {"out": "L2"})
    full = relengine.run(project, "failure-modes", GROWN | {"out": "L2"})
    assert result.system["full_eens_mwh"] == full.system["eens_mwh"]
    assert result.loads["LOAD1"]["full_outage_h"] == full.loads["LOAD1"]["outage_h"]
    assert (
        "This method leaves out" in result.summary and "full model (FMEA) gives" in result.summary
    )
    assert result.is_simplified and result.headlines[-1].label == "EENS, full model"


def test_the_full_model_is_of_the_chosen_loads_and_the_widest_gap_is_named():
    result = relengine.run(case_named("kafr-el-sheikh"), "cut-sets", {"loads": "M1"})
    own = result.loads["M1"]
    assert own["full_frequency"].value == pytest.approx(0.25110786, rel=0.02)
    assert result.system["full_eens_mwh"].value == own["full_eens_mwh"].value
    assert "Municipality 1 loses supply 200 times as often" in result.summary


def test_with_no_full_model_the_summary_says_so(monkeypatch):
    assert "cannot run on this case" in relengine.run(case_named("three-bus"), "cut-sets").summary
    monkeypatch.setattr(full_model, "_MOST_COMPONENTS", 3)
    result = relengine.run(case_named("single-bus"), "cut-sets")
    assert "Run the failure modes" in result.summary and "full_eens_mwh" not in result.system


def test_each_row_is_what_that_study_gives_with_the_historys_rates_and_the_growth_once():
    project = relengine.load("kafr-el-sheikh")
    rows = rows_of(project, methods="sections,adequacy", **GROWN)
    alone = relengine.run(project, "sections", GROWN)
    assert rows["sections"]["eens_mwh"]["value"] == alone.system["eens_mwh"].value
    assert rows["failure-modes"]["eens_mwh"]["value"] == alone.system["full_eens_mwh"].value
    assert rows["failure-modes"]["difference"] == "This is the full model."
    assert "needs its capacity" in rows["adequacy"]["reason"]


def test_sums_over_a_week_become_a_years():
    project = project_for("adequacy")
    project = replace(
        project, case=project.case.with_tables(project[ProfileHour].taking(range(168)))
    )
    rows = rows_of(project, methods="adequacy,composite", limit_s=60)
    week = relengine.run(project, "adequacy").system
    assert week["period_h"].value == 168
    assert rows["adequacy"]["lole_h"]["value"] == pytest.approx(week["lole_h"].value * 8760 / 168)
    assert rows["composite"]["ratio"] == pytest.approx(1, abs=0.08)


def test_a_method_out_of_time_says_so_but_the_users_stop_ends_the_run():
    project = case_named("iraq-400kv")
    with pytest.raises(InputError, match="did not finish in its time"):
        rows_of(project, methods="cut-sets", limit_s=1e-9)

    class Impatient(Progress):
        def report(self, fraction, note=""):
            if note.startswith("Composite"):
                raise Stopped

    with pytest.raises(Stopped):
        relengine.run(project, "methods", progress=Impatient())
    with pytest.raises(InputError, match="maintenance cannot be compared"):
        relengine.run(project, "methods", {"methods": "maintenance"})
