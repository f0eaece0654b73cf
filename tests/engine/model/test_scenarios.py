"""Scenarios: written by hand, recorded from edits, kept through files, or found faulty."""

import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine import InputError, Project
from relengine.autolayout import with_drawing
from relengine.model.checks import structure_problems
from relengine.model.edits.bays.building import (
    add_bay,
    add_station,
    bar_for_new_bay,
    suggested_plan,
)
from relengine.model.edits.cells import rename_station, set_element_cells
from relengine.model.edits.copying import duplicate
from relengine.model.edits.placing import add_element, add_note, delete_elements
from relengine.model.elements import Branch, Generator
from relengine.model.records import Outage, PlannedOutage
from relengine.model.scenario_tables import CaseDifference
from relengine.model.scenarios.applying import applied, scenario_of, scenario_problems
from relengine.model.scenarios.recording import kept_apart, recorded, with_scenario
from relengine.model.scenarios.rows import rows_by_key, varied_tables
from relengine.model.stations import station_names
from relengine.model.symbols import Note, Point, StationBox
from relengine.model.unit_models import CapacityState
from relgui.cli import main
from tests.support import THIRD_TRANSFORMER, case_named, with_clean_log, with_differences

BAY = ["DS-T1A", "DS-T1B", "CB-T1H", "T1", "CB-T1L"]


def edited(base, edit, name="A"):
    if name not in relengine.scenario_names(base):
        base = with_scenario(base, {"scenario": name})[0]
    before = scenario_of(base, name)
    after = edit(before)
    return recorded(base, name, before, after), after


def content(project):
    tables = (*varied_tables("case"), *varied_tables("drawing"))
    return {spec.name: rows_by_key(project.table(spec.name)) for spec in tables}


def cost(project, scenario=""):
    return relengine.run(project, "failure-modes", scenario=scenario).system["interruption_cost"]


@pytest.fixture(scope="module")
def station():
    return with_drawing(case_named("double-busbar"))


def test_a_hand_written_table_adds_a_third_transformer_on_the_command_line(tmp_path, capsys):
    relengine.save(case_named("double-busbar"), tmp_path)
    (tmp_path / "scenarios.csv").write_text(f"scenario,table,id,column,value\n{THIRD_TRANSFORMER}")
    for more, name, expected in (([], None, 3_651_609), (["--scenario", "T3"], "T3", 76_125)):
        assert main(["run", str(tmp_path), "failure-modes", "--json", *more]) == 0
        found = json.loads(capsys.readouterr().out)
        assert found["system"]["interruption_cost"]["value"] == pytest.approx(expected, abs=0.5)
        assert found["scenario"] == name
    assert main(["run", str(tmp_path), "failure-modes", "--scenario", "T4"]) == 2
    assert "There is no scenario 'T4'. The scenarios are T3." in capsys.readouterr().err


@pytest.mark.parametrize("name", ["case.relgui", "case.xlsx", "case"])
def test_a_copied_bay_and_its_drawing_survive_every_format(station, tmp_path, name):
    base, after = edited(station, lambda p: duplicate(p, BAY, "")[0])
    relengine.save(base, tmp_path / name)
    read = relengine.load(tmp_path / name)
    assert content(read) == content(station) and content(scenario_of(read, "A")) == content(after)
    assert cost(read, "A").value == pytest.approx(76_125, abs=0.5)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 99)), min_size=1, max_size=5))
def test_the_differences_give_back_the_edit_and_leave_the_case_alone(station, steps):
    base = station
    for number, (kind, pick) in enumerate(steps):

        def edit(project, kind=kind, pick=pick, number=number):
            ids = [device.id for device in project.case.devices()]
            one = [ids[pick % len(ids)]]
            return (
                lambda: delete_elements(project, one),
                lambda: duplicate(project, one, "")[0],
                lambda: set_element_cells(project, one, "id", f"X{number}"),
                lambda: set_element_cells(project, one, "name", "007" * (pick % 2)),
                lambda: add_element(project, "load", Point(10 * pick, 900))[0],
            )[kind]()

        base, after = edited(base, edit)
        assert content(scenario_of(base, "A")) == content(after)
        assert list(structure_problems(scenario_of(base, "A"))) == []
    assert all(base.table(s.name) is station.table(s.name) for s in varied_tables("case"))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,branches,T9,repair_h,100", "There is no 'T9' in branches: it may have been deleted."),
        ("A,buses,BB9,repair_h,100", "There is no 'BB9' in buses"),
        ("A,loads,D2,bus,BB9", "D2 names 'BB9', which is not among the buses"),
        ("A,buses,BB66,removed,true", "in use by CB-T1L"),
        ("A,branches,T1,repair,100", "Did you mean 'repair_h'?"),
        ("A,branches,T1,repair_h,-1", "too small"),
        ("A,branches,T1,repair_h,1\nA,,T1,repair_h,2", "An earlier row"),
        ("A,lines,L1,repair_h,1", "not 'lines'"),
        ("A,loads,T1,bus,BB66", "Duplicate id"),
    ],
)
def test_a_faulty_scenario_is_pointed_out_and_the_case_still_runs(station, rows, message):
    project = with_differences(station, rows)
    (problem,) = (problem for problem in relengine.check(project) if problem.is_error)
    assert message in problem.message and (problem.table, problem.element) == ("scenarios", "A")
    with pytest.raises(InputError):
        cost(project, "A")
    assert cost(project) == cost(station)
    assert list(structure_problems(applied(project, "A"))) == []


def test_scenarios_follow_a_new_id_and_give_way_to_one(station):
    base, _ = edited(station, lambda p: set_element_cells(p, ["T1"], "repair_h", 100))
    base, _ = edited(base, lambda p: duplicate(p, BAY, "")[0])
    before = cost(base, "A").value
    base = set_element_cells(set_element_cells(base, ["T1"], "id", "TA"), ["BB66"], "id", "LV")
    assert cost(base, "A").value == pytest.approx(before)
    base = kept_apart(base, base.putting(Branch(id="T3", from_bus="R1", to_bus="R2")))
    kinds = {branch.id: branch.kind for branch in scenario_of(base, "A")[Branch]}
    assert (kinds["T3"], kinds["T3-2"]) == ("line", "transformer")


def test_a_new_id_in_a_scenario_leaves_the_history_alone():
    station = with_clean_log()
    logged = station[Outage][0].element
    base, _ = edited(station, lambda p: set_element_cells(p, [logged], "id", "NEW"))
    assert base[Outage] is station[Outage] and scenario_of(base, "A").case.find("NEW")


def test_a_unit_gets_its_states_and_an_edit_keeps_a_faulty_row():
    rows = [CapacityState(generator="G", capacity_mw=mw, probability=0.5) for mw in (0.0, 9.0)]

    def edit(project):
        project = project.putting(Generator(id="G", bus="BB66", capacity_mw=9.0))
        return project.with_tables(project[CapacityState].adding(rows))

    base = with_differences(case_named("double-busbar"), "A,branches,T9,repair_h,100")
    base = recorded(base, "A", before := applied(base, "A"), edit(before))
    assert list(applied(base, "A")[CapacityState]) == rows and base[CaseDifference][0].id == "T9"


def test_a_scenarios_planned_outage_gives_way_to_one_of_the_case(station):
    base, _ = edited(station, lambda p: p.putting(PlannedOutage(id="OR-1", elements=("T1",))))
    base = kept_apart(base, base.putting(PlannedOutage(id="OR-1", elements=("L1",))))
    plans = {plan.id: plan.elements for plan in scenario_of(base, "A")[PlannedOutage]}
    assert plans == {"OR-1": ("L1",), "OR-1-2": ("T1",)}


@pytest.mark.parametrize(
    ("cells", "is_warned"),
    [
        (["id,L2", "repair_h,5"], True),
        (["from_bus,R1", "to_bus,L1E", "repair_h,5"], True),
        (["from_bus,R1", "to_bus,L1E"], False),
        (["from_bus,R1", "repair_h,5"], False),
    ],
)
def test_rows_that_would_add_an_element_that_the_case_has_are_pointed_out(cells, is_warned):
    rows = "".join(f"A,branches,L2,{cell}\n" for cell in cells)
    problems = scenario_problems(with_differences(case_named("double-busbar"), rows).case)
    found = [(p.severity, p.row, "has a 'L2' already" in p.message) for p in problems]
    assert found == [("warning", 0, True)] * is_warned


def test_scenarios_follow_a_stations_new_name():
    plan = replace(suggested_plan(Project()), name="North")

    def extend(project):
        project = add_bay(project, bar_for_new_bay(project, (), "North", "line"), "line")[0]
        project = add_note(project, "North", Point(0, 0), "North")[0]
        return project.putting(project[StationBox].row("North").at(Point(500, 500)))

    base = edited(add_station(Project(), plan), extend)[0]
    shown = scenario_of(rename_station(base, "North", "South"), "A")
    assert list(station_names(shown.case)) == ["South"]
    assert [(note.station, note.words) for note in shown[Note]] == [("South", "North")]
    assert [(box.station, box.centre) for box in shown[StationBox]] == [("South", (500, 500))]


def test_each_scenario_of_the_three_stations_lowers_the_interruption_cost():
    compared = relengine.run(relengine.load("three-stations"), "compare", {"tornado": False})
    result = relengine.to_dict(compared)
    base, *scenarios = result["tables"]["variants"]
    assert len(scenarios) == 3
    assert all(each["interruption_cost"] < base["interruption_cost"] for each in scenarios)
