"""Daily work, the refusal's other outage, and a week's requests judged together."""

from dataclasses import replace
from datetime import datetime

import pytest

import relengine
from relengine.model.records import Outage
from relengine.studies.common.verdicts import Verdict
from tests.engine.studies.small_requests import Q, hours_out, lines, plan, request, rows

NIGHTS = {"start": "2027-03-01 22:00", "end": "2027-03-04 06:00", "daily": True}


def programme(project, **more):
    result = relengine.run(
        project, "outage-programme", {"start": "2027-03-01", "workers": 1} | more
    )
    return result, {row["id"]: row for row in rows(result, "requests")}


def asked(out, start="2027-03-02 08:00", end="2027-03-02 16:00"):
    return plan(out, start, end, "requested")


def with_proposals(project, found):
    table = project.table("planned_outages")
    return project.putting(
        *(
            replace(table.row(key), start=row["proposed_start"], end=row["proposed_end"])
            for key, row in found.items()
            if row["proposed_start"]
        )
    )


def test_daily_work_adds_the_risk_of_its_nights_each_begun_with_the_rest_sound():
    result = request(lines(2), "L1", **NIGHTS)
    assert result.system["period_h"].value == 24
    assert result.system["added_eens_mwh"].value == pytest.approx(300 * hours_out(0, 8), rel=Q)


def test_work_by_day_and_work_by_night_never_meet():
    days = replace(plan("L2", "2027-03-01 06:00", "2027-03-04 22:00"), daily=True)
    result = request(lines(2).putting(days), "L1", **NIGHTS)
    assert result.system["lost_mw"].value == 0 and not rows(result, "overlaps")
    longer = replace(days, end=datetime(2027, 3, 4, 22, 30))
    result = request(lines(2).putting(longer), "L1", **NIGHTS)
    assert result.system["added_eens_mwh"].value == pytest.approx(150, rel=0.02)
    assert len(rows(result, "overlaps")) == 1


def test_a_refusal_names_the_outages_that_it_is_owed_to_and_no_other():
    other = plan("L2", "2027-03-01", "2027-03-02")
    assert request(lines(2).putting(other), "L1").summary.endswith("the outage of L2 (P-L2).")
    project = lines(3).putting(other)
    tripped = project[Outage].adding([Outage(element="L3", start=datetime(2027, 2, 1))])
    summary = request(project.with_tables(tripped), "L1").summary
    assert "L2 (P-L2)" in summary and "L3" in summary and summary.endswith("together.")
    assert "clashes" not in request(project, "B").summary


def test_of_two_that_conflict_the_later_is_moved_to_the_nearest_day_that_is_free():
    busy = replace(plan("L1", "2027-03-03", "2027-03-05"), id="Booked")
    project = lines(2).putting(asked("L1"), asked("L2"), busy)
    result, found = programme(project, earliest="2027-03-02")
    assert [row["requests"] for row in rows(result, "conflicts")] == [("P-L1", "P-L2")]
    assert [found[key]["verdict"] for key in ("P-L1", "P-L2", "Booked")] == [1, 2, 1]
    assert found["P-L1"]["conflicts_with"] == ("P-L2",)
    assert found["P-L2"]["proposed_start"] == datetime(2027, 3, 5, 8)
    own = request(lines(2), "L1", start="2027-03-02 08:00", end="2027-03-02 16:00")
    assert found["P-L1"]["added_eens_mwh"] == own.system["added_eens_mwh"]
    assert programme(with_proposals(project, found))[0].system["refused_count"].value == 0


def test_every_pair_is_named_and_the_proposals_clear_one_another_too():
    project = lines(3, rating_mw=60.0).putting(*map(asked, ("L1", "L2", "L3")))
    result, found = programme(project, precision=0.3)
    pairs = {row["requests"] for row in rows(result, "conflicts")}
    assert pairs == {("P-L1", "P-L2"), ("P-L1", "P-L3"), ("P-L2", "P-L3")}
    cleared = programme(with_proposals(project, found), precision=0.3)[0]
    assert cleared.system["refused_count"].value == 0


def test_three_may_conflict_where_no_two_do_and_one_that_fails_alone_conflicts_with_none():
    cancelled = replace(asked("A"), status="cancelled")
    project = lines(3).putting(asked("B"), *map(asked, ("L1", "L2", "L3")), cancelled)
    result, found = programme(project)
    assert [row["requests"] for row in rows(result, "conflicts")] == [("P-L1", "P-L2", "P-L3")]
    assert (found["P-B"]["verdict"], found["P-B"]["proposed_start"]) == (Verdict.REFUSE, None)
    assert found["P-A"]["verdict"] is None
    assert max(row["lost_mw"] for row in rows(result, "days")) == 0


def test_of_two_approvals_that_conflict_only_one_is_moved():
    both = (replace(asked(name), status="approved") for name in ("L1", "L2"))
    found = programme(lines(2).putting(*both))[1]
    assert [bool(row["proposed_start"]) for row in found.values()] == [False, True]


def test_a_request_that_no_dates_clear_is_among_those_to_refuse():
    lasting = plan("L1", "2027-02-01 00:00", "2027-06-01 00:00")
    summary = programme(lines(2).putting(lasting, asked("L2")))[0].summary
    assert "P-L2" in summary.partition("Refuse ")[2]
