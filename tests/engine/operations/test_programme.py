"""A request's way to being done, and what the grid and the history have of it."""

from dataclasses import replace
from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from relengine import InputError
from relengine.model.records import Outage, PlannedOutage
from relengine.operations import clock
from relengine.operations.approvals import is_sent_back
from relengine.operations.grid_at import grid_at
from relengine.operations.programme import (
    moved,
    usual_end,
    with_decisions,
    with_request,
    with_work_ended,
    with_work_started,
)
from tests.engine.studies.small_requests import lines


def at(day, hour, minute=0):
    return datetime(2027, 3, day, hour, minute)


def approved(start, end, daily=False, project=None, element="L1"):
    plan = PlannedOutage(id=element, elements=(element,), start=start, end=end, daily=daily)
    return with_decisions(with_request(project or lines(3), plan), "approved", {element: "Fine"})


def history(project):
    return [(row.start, row.end) for row in project[Outage]]


def is_out(project, moment):
    return "L1" in grid_at(project.case, moment).out


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(0, 23), st.integers(1, 23), st.integers(0, 4), st.integers(-30, 160))
def test_daily_work_is_out_just_between_its_clock_times(first_h, length_h, more_days, hour):
    start = at(2, first_h)
    end = start + timedelta(more_days, hours=length_h)
    moment = at(2, 0) + timedelta(hours=hour)
    expected = start <= moment < end and (moment.hour - first_h) % 24 < length_h
    assert is_out(approved(start, end, daily=True), moment) == expected


def test_work_is_out_from_its_true_start_and_is_expected_back_until_it_is_overdue(monkeypatch):
    project = with_work_started(approved(at(1, 8), at(1, 16)), "L1", at(1, 9))
    assert history(project) == [(at(1, 9), None)] and project[Outage][0].kind == "planned"
    monkeypatch.setattr(clock, "now", lambda: at(1, 10))
    assert [is_out(project, at(1, hour)) for hour in (8, 9, 15, 16)] == [False, True, True, False]
    monkeypatch.setattr(clock, "now", lambda: at(1, 17))
    assert is_out(project, at(2, 0))
    done = with_work_ended(project, "L1", at(1, 14))
    assert history(done) == [(at(1, 9), at(1, 14))] and not is_out(done, at(1, 15))
    assert done[PlannedOutage][0].status == "done"


def test_night_work_writes_a_row_a_night():
    project = with_work_started(approved(at(1, 22), at(5, 6), True), "L1", at(1, 22, 10))
    assert [is_out(project, at(2, hour)) for hour in (5, 12, 23)] == [True, False, True]
    project = with_work_started(project, "L1", at(3, 23))
    project = with_work_ended(project, "L1", at(4, 4), is_finished=False)
    assert not is_out(project, at(4, 5)) and is_out(project, at(5, 5))
    end = usual_end(project[PlannedOutage][0], at(5, 9))
    assert sorted(history(with_work_ended(project, "L1", end))) == [
        (at(1, 22, 10), at(2, 6)),
        (at(2, 22), at(3, 6)),
        (at(3, 23), at(4, 4)),
        (at(4, 22), at(5, 6)),
    ]


def test_what_the_log_has_already_is_not_written_twice():
    project = approved(at(1, 8), at(1, 16))
    logged = project[Outage].adding([Outage(element="L1", start=at(1, 7, 50), kind="planned")])
    project = with_work_started(project.with_tables(logged), "L1", at(1, 8))
    assert history(with_work_ended(project, "L1", at(1, 15))) == [(at(1, 7, 50), at(1, 15))]


def test_other_work_that_starts_late_and_ends_early_sends_no_approval_back():
    project = approved(at(1, 8), at(1, 16), project=approved(at(1, 8), at(1, 16)), element="L2")
    started = with_work_started(project, "L1", at(1, 8, 20))
    for each in (started, with_work_ended(started, "L1", at(1, 12))):
        assert not is_sent_back(each.case, each[PlannedOutage].row("L2"), at(1, 7))


def test_an_approval_does_not_move_with_its_request():
    project = approved(at(1, 8), at(1, 16))
    (plan,) = project[PlannedOutage]
    assert with_request(project, replace(plan, work="Paint"))[PlannedOutage][0].reason == "Fine"
    (later,) = with_request(project, moved(plan, timedelta(1)))[PlannedOutage]
    assert (later.start, later.status, later.reason) == (at(2, 8), "requested", "")


def test_steps_out_of_turn_are_refused():
    project = approved(at(3, 8), at(3, 16))
    started = with_work_started(project, "L1", at(3, 8))
    for step, message in (
        (lambda: with_work_started(project, "L1", at(1, 8)), "not approved for"),
        (lambda: with_work_ended(project, "L1", at(3, 9)), "cannot become done"),
        (lambda: with_work_ended(started, "L1", at(3, 7)), "must end after"),
        (lambda: with_decisions(started, "cancelled", {"L1": ""}), "is in progress"),
        (lambda: with_request(started, moved(started[PlannedOutage][0], timedelta(1))), "its end"),
    ):
        with pytest.raises(InputError, match=message):
            step()
