"""The risk that planned outages add to each day."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from relengine.model.records import PlannedOutage
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.calendar import day_risks
from relengine.studies.decisions.outage_request.plans import with_answer
from tests.engine.studies.small_requests import (
    DAY,
    Q,
    hours_out,
    lines,
    plan,
)


def test_an_answer_keeps_its_row_and_its_result_and_enters_the_days_risk():
    asked = STUDY.settings(DAY | {"out": "L1", "end": "2027-03-02 12:00"})
    project = with_answer(with_answer(lines(2), asked, "refused"), asked, "approved")
    assert [(p.id, p.status) for p in project[PlannedOutage]] == [("OR-1", "approved")]
    assert STUDY.fingerprint(project.case, asked) == STUDY.fingerprint(lines(2).case, asked)
    first = date(2027, 3, 1)
    risks = day_risks(project.case, asked.limits_only, first - timedelta(3), 10)
    assert {day: risk.added_mwh for day, risk in risks.items()} == pytest.approx(
        {first: 100 * hours_out(0, 24), first + timedelta(1): 100 * hours_out(24, 36)},
        rel=2 * Q,  # Without the work both lines are out at times, and that part is sampled.
    )
    own_mwh = STUDY.execute(project.case, asked).system["added_eens_mwh"].value
    assert sum(risk.added_mwh for risk in risks.values()) == pytest.approx(own_mwh, rel=1e-9)


def test_the_calendar_counts_once_what_two_outages_lose_together_and_goes_on_with_no_end():
    open_ended = replace(plan("L1", "2027-02-01", "2027-02-02"), end=None)
    project = lines(2).putting(open_ended, plan("L2", "2027-03-02", "2027-03-03"))
    risks = day_risks(project.case, STUDY.settings({}), date(2027, 3, 1), 3)
    assert [(risk.lost_mw, risk.verdict) for risk in risks.values()] == [(0, 1), (100, 2), (0, 1)]
    figures = [risk.added_mwh for risk in risks.values()]
    assert figures == pytest.approx([2400 * Q, 2400, 2400 * Q], rel=3 * Q)
