"""The present state, against closed forms and against the outage request."""

import json
from datetime import datetime

import pytest

import relengine
from relengine.model.details import AS_ENTERED
from relengine.model.elements import Load
from relengine.model.records import Detail, Outage
from relengine.model.shift_log import SwitchPosition
from relengine.operations import clock
from relengine.operations.present import Present
from relengine.studies.common.next_trips import alike_trips
from relengine.studies.registry import STUDIES
from relgui.cli import main
from tests.engine.studies.small_requests import hours_out, lines, plan, request, rows
from tests.support import write_folder

AT = datetime(2027, 3, 1)
BEFORE = datetime(2027, 2, 28, 22)


def logged(project, *outages, positions=()):
    project = project.putting(Detail(key="rates", value=AS_ENTERED))
    tables = project[Outage].adding(outages), project[SwitchPosition].adding(positions)
    return project.with_tables(*tables)


def state(project, **more):
    return relengine.run(project, "present-state", {"at": AT, "workers": 1} | more)


def shed(result):
    return {row["event"]: row["curtailed_mw"] for row in rows(result, "next_failures")}


def test_with_one_of_two_lines_out_the_day_risks_the_others_outage():
    result = state(logged(lines(2), Outage(element="L1", start=BEFORE)))
    assert [(row["element"], row["since"]) for row in rows(result, "out")] == [("L1", BEFORE)]
    worst = rows(result, "next_failures")
    assert (worst[0]["elements"], worst[0]["curtailed_mw"]) == (("L2",), 100)
    assert result.system["day_risk"].value == pytest.approx(100 * hours_out(0, 24), rel=1e-3)
    assert 0 < result.system["normal_day_risk"].value < result.system["day_risk"].value / 100
    assert rows(result, "single_feeds") == [{"load": "D", "elements": ("L2",), "since": "now"}]


@pytest.mark.parametrize(
    ("name", "element"), [("three-stations", "TB1"), ("three-stations", "A1"), ("rbts", "L1")]
)
def test_it_agrees_with_a_request_for_the_same_outage(name, element):
    project = relengine.load(name)
    asked = request(project, element, load="peak", precision=0.05)
    found = state(
        logged(project, Outage(element=element, start=BEFORE)), load="peak", precision=0.05
    )
    assert shed(found) == pytest.approx(shed(asked), abs=1e-6)
    loadings = (
        {row["event"]: row["worst_loading"] for row in rows(result, "next_failures")}
        for result in (found, asked)
    )
    assert next(loadings) == pytest.approx(next(loadings))
    added_mwh = found.system["day_risk"].value - found.system["normal_day_risk"].value
    assert added_mwh == pytest.approx(asked.system["added_eens_mwh"].value, rel=0.05)


def test_a_dead_load_is_told_as_logged_until_the_tie_is_closed():
    project = relengine.load("three-stations")
    trip = Outage(element="TB1", start=BEFORE)
    result = state(logged(project, trip))
    assert rows(result, "dead") == [{"load": "DB1", "demand_mw": 70}]
    assert {"action": "close", "element": "CB-B66"} in rows(result, "switching")
    assert {"TB1"} <= result.state.out and {"CB-TB1H", "CB-TB1L"} <= result.state.open
    closed = SwitchPosition(switch="CB-B66", at=BEFORE, position="closed")
    opened_later = SwitchPosition(switch="CB-B66", at=datetime(2027, 3, 1, 1), position="open")
    project = logged(project, trip, positions=[opened_later, closed])
    result = state(project)
    assert rows(result, "dead") == []
    assert rows(result, "switches") == [
        {"element": "CB-B66", "position": "closed", "since": BEFORE}
    ]
    study = STUDIES["present-state"]
    *_, last = study.frames(
        project.case, study.settings_of(result), rows(result, "next_failures")[0]
    )
    assert last.lost and "TB1" in last.out


@pytest.mark.parametrize("out", ["L1,L2", "S", "A", "B", "D"])
def test_a_blackout_is_a_state_like_any_other(out):
    trips = (Outage(element=name, start=BEFORE) for name in out.split(","))
    result = state(logged(lines(2), *trips))
    assert result.system["dead_mw"].value == 100
    assert result.system["unserved_mw"].value == pytest.approx(100)
    assert result.system["next_loss_mw"].value == 0
    assert result.system["day_risk"].value == pytest.approx(2400, rel=1e-3)


def test_a_load_that_is_itself_out_counts_until_it_is_back():
    project = lines(2).putting(Load(id="E", bus="B", peak_mw=20))
    result = state(logged(project, Outage(element="E", start=BEFORE, end=datetime(2027, 3, 1, 6))))
    assert result.system["unserved_mw"].value == pytest.approx(20)
    assert result.system["day_risk"].value == pytest.approx(120, rel=5e-3)
    assert min(shed(result).values()) == pytest.approx(20)


@pytest.mark.parametrize(("hour", "out"), [(1, []), (2, ["L1"])])
def test_work_in_progress_stays_out_once_it_is_overdue(monkeypatch, hour, out):
    monkeypatch.setattr(clock, "now", lambda: datetime(2027, 3, 1, hour))
    project = lines(2).putting(plan("L1", "2027-03-01 00:00", "2027-03-01 02:00", "in_progress"))
    assert list(Present(project.case, datetime(2027, 3, 1, 9)).out) == out


def test_trips_with_one_outcome_are_one_line_whose_loads_explain_its_loss():
    project = relengine.load("three-stations")
    result = state(logged(project, Outage(element="TB1", start=BEFORE)), precision=0.5)
    groups = alike_trips(result.tables["next_failures"])
    assert ("TB2",) in [row["elements"] for group in groups[:8] for row in group]
    for first, *_ in groups:
        assert (
            first["further_mw"] <= sum(project[Load].row(n).peak_mw for n in first["loads"]) + 0.01
        )


def test_planned_work_comes_and_goes_and_a_later_trip_is_not_foreseen():
    project = lines(1).putting(plan("L1", "2027-03-01 08:00", "2027-03-01 11:00"))
    result = state(logged(project, Outage(element="L1", start=datetime(2027, 3, 1, 20))))
    assert rows(result, "out") == []
    assert [row["id"] for row in rows(result, "work")] == ["P-L1"]
    assert 300 < result.system["day_risk"].value < 300 + 100 * hours_out(0, 24)
    assert rows(result, "single_feeds")[0]["since"] == "always"


def test_plain_tables_on_the_command_line(tmp_path, capsys):
    folder = write_folder(
        tmp_path,
        buses="id\nA\nB\n",
        generators="id,bus,capacity_mw\nG1,A,100\nG2,A,100\n",
        loads="id,bus,peak_mw\nD,B,90\n",
        branches="id,from_bus,to_bus,x_pu,rating_mw\n"
        + "".join(f"L{n},A,B,0.1,60\n" for n in range(1, 5)),
        outages="element,start,end,kind,available_mw\n"
        "L1,2027-02-20,2027-02-25,forced,\nL1,2027-02-25,,planned,\n"
        "L3,2027-02-01,2027-03-01,forced,\nG2,2027-02-27,,forced,50\nX,2027-02-27,,forced,\n"
        "G1,2027-02-27,,reserve,\n",
        planned_outages="id,elements,start,end,status\nP,L2,2027-02-28,2027-03-03,approved\n"
        "Q,L4,2027-02-28,2027-03-03,requested\n",
    )
    assert main(["run", str(folder), "present-state", "--set", "at=2027-03-01", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    out = {row["element"]: row["since"] for row in found["tables"]["out"]}
    assert out == {"L1": "2027-02-20T00:00:00", "L2": "2027-02-28T00:00:00"}
    failures = [(*r["elements"], r["curtailed_mw"]) for r in found["tables"]["next_failures"]]
    assert failures[:3] == [
        ("G1", pytest.approx(40)),
        *((n, pytest.approx(30)) for n in ("L3", "L4")),
    ]
    assert found["tables"]["next_failures"][1]["worst_loading"] == pytest.approx(1.5)
    assert any("The log has X as out" in warning for warning in found["warnings"])
