"""Files of format 1, in which a log's estimates stood in the cells."""

import pytest

import relengine
from relengine.archive.saved_runs import saved_runs
from relengine.archive.templates import wanted_runs
from relengine.model.archive import Template
from relengine.model.details import details_of
from relengine.model.elements import Branch, Switch
from relengine.model.records import Outage, PlannedOutage
from relengine.model.scenario_tables import CaseDifference
from relengine.model.scenarios.applying import scenario_of
from relengine.operations.rates import with_history_rates
from relresources.messages import Message
from tests.support import DATA, write_folder

APPLIED = ["format-1-applied.relgui", "format-1-applied.xlsx", "format-1-applied"]
ESTIMATE = pytest.approx(0.7499357931683931)


@pytest.mark.parametrize("name", APPLIED)
def test_the_cells_hold_what_was_entered_again(name):
    project = relengine.load(DATA / name)
    cells = "failure_rate", "repair_h", "forced_outage_rate", "rate_pinned", "repair_pinned"
    assert {line.id: tuple(map(line.cell, cells)) for line in project[Branch]} == {
        "entered": (0.6, 10, None, False, False),
        "typed": (None, None, None, False, False),
        "share": (None, 12, 0.002, False, False),
        "blank": (None, None, None, False, False),
        "new-rate": (0.25, 10, None, True, False),
        "new-repair": (0.5, 3, None, False, True),
        "gone": (ESTIMATE, 7, None, False, False),  # Its rows have left the history.
    }
    breaker = project[Switch].row("CB")
    assert (breaker.failure_rate, breaker.active_failure_rate) == (0.04, 0.01)
    assert project[Branch].own == project[Switch].own == ()
    assert relengine.check(DATA / name) == []


@pytest.mark.parametrize("name", APPLIED)
def test_runs_templates_and_scenarios_come_along_and_give_the_same_figures(name, tmp_path):
    project = relengine.load(DATA / name)
    (run,) = saved_runs(project.archive)
    assert (run.name, project[Template][0].name) == ("With the log", "Monthly")
    again = relengine.run(project, "cut-sets").loads["D"]
    for key in ("frequency", "unavailability"):
        assert again[key].value == pytest.approx(run.result.loads["D"][key].value, rel=1e-9)
    assert [(d.scenario, d.column, d.value) for d in project[CaseDifference]] == [
        ("Rebuilt", "failure_rate", "0.1"),
        ("Applied again", "rating_mw", "30"),
    ]
    rebuilt = with_history_rates(scenario_of(project, "Rebuilt").case)
    rates = [rebuilt.element(line).failure_rate for line in ("entered", "blank", "new-rate")]
    assert rates == [0.1, with_history_rates(project.case).element("blank").failure_rate, 0.25]
    relengine.save(project, tmp_path / "again.relgui")
    assert relengine.load(tmp_path / "again.relgui") == project


def test_a_project_that_took_the_observed_rates_keeps_to_them():
    case = relengine.load(DATA / "format-1-observed-rates.relgui").case
    assert details_of(case).rates == "observed"
    breaker = case.element("CB")
    assert (breaker.failure_rate, breaker.active_failure_rate) == (0.04, 0.01)
    assert not breaker.repair_pinned
    assert with_history_rates(case).element("entered").failure_rate == ESTIMATE


def test_the_users_own_columns_of_like_names_stay(tmp_path):
    outages = "element,start,id\nB,2020-01-01,7; 8\nB,2020-02-01,7; 8\n"
    project = relengine.load(write_folder(tmp_path, buses="id,origin\nB,Italy\n", outages=outages))
    assert project.case.element("B").cell("origin") == "Italy"
    assert project[Outage].cells("id") == ["7; 8", "7; 8"]


@pytest.mark.parametrize("suffix", [".relgui", ".xlsx"])
def test_sheets_and_columns_of_the_users_own_outlive_our_taking_their_names(suffix, tmp_path):
    project = relengine.load(DATA / f"format-1-own-names{suffix}")
    assert {sheet.name: sheet.rows[1] for sheet in project.kept} == {
        "Disturbances_own": ("May", "Trip", "A", "x"),
        "Ratings_own": ("L1", 90),
        "interruptions_own": ("V1", "morning", 5),
        "journal_own": ("08:30", "Ali", "Took over"),
    }
    plan = project[PlannedOutage].row("P1")
    assert (plan.cell("daily_own"), plan.cell("approved_on")) == ("Mon-Fri", "2026-01-02")
    assert project.case.element("CB").cell("priority_own") == "high"
    assert scenario_of(project, "Later").case.element("CB").cell("priority_own") == "low"
    if suffix == ".relgui":  # Only its version tells that these cells, which fit, are not ours.
        assert (plan.reason, plan.cell("reason_own")) == ("", "Oil leak")
        assert project.case.element("G").energy_mwh is None
    (wanted,) = wanted_runs(project[Template][0])
    assert (wanted.study.name, wanted.settings.out) == ("outage-request", ("L2",))
    relengine.save(project, tmp_path / f"again{suffix}")
    assert relengine.load(tmp_path / f"again{suffix}") == project


def test_one_bad_cell_among_good_ones_in_a_newer_column_is_an_error(tmp_path):
    with pytest.raises(relengine.InputError, match="row 3"):
        relengine.load(write_folder(tmp_path, buses="id,losses_mw\nA,1\nB,one\n"))


def test_a_project_of_format_2_opens_whole():
    path = DATA / "format-2.relgui"
    project = relengine.load(path)
    assert relengine.check(path) == []
    newer = [
        "ratings",
        "disturbances",
        "interruptions",
        "switch_positions",
        "journal",
        "map_places",
    ]
    assert [len(project.table(name)) for name in newer] == [1] * 6
    assert project.table("interruptions")[0].lost_mw == 12
    assert project[PlannedOutage].row("P1").work == "Paint the towers"
    new, old = saved_runs(project.archive)
    assert isinstance(new.result.summary, Message) and old.name == "With the log"
    assert project[Outage] == relengine.load(DATA / APPLIED[0])[Outage]
