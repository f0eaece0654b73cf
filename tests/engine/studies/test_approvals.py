"""An approval, and when it is sent back."""

from dataclasses import replace
from datetime import datetime

import pytest

import relengine
from relengine.model.elements import Branch, Load, Storage
from relengine.model.records import Outage, PlannedOutage
from relengine.operations.approvals import is_sent_back, with_approvals_dated
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.plans import with_answer
from relengine.studies.decisions.outage_request.review import approval_problems
from tests.engine.studies.small_requests import (
    DAY,
    lines,
    plan,
)


def test_a_changed_request_moves_and_is_not_judged_against_its_old_self():
    asked = STUDY.settings(DAY | {"out": "L1"})
    project = with_answer(lines(2), asked, "approved")
    changed = replace(asked, request="OR-1", out=("L2",), end=datetime(2027, 3, 3))
    assert STUDY.execute(project.case, changed).system["lost_mw"].value == 0
    (moved,) = with_answer(project, changed, "requested")[PlannedOutage]
    assert (moved.id, moved.elements, moved.end.day) == ("OR-1", ("L2",), 3)
    assert moved.status == "requested"


def test_an_approval_is_sent_back_when_its_grid_changes_and_named_if_it_would_be_refused():
    now, asked = datetime(2027, 2, 27), STUDY.settings(DAY | {"out": "L1"})
    project = with_answer(lines(3), asked, "approved")

    def messages(project, now=now):
        return [p.message for p in approval_problems(project.case, asked.limits_only, now)]

    def tripped(project, *names, **more):
        trips = (Outage(element=name, start=datetime(2027, 2, 26), **more) for name in names)
        return project.with_tables(project[Outage].adding(trips))

    sent_back = ["OR-1 or its grid has changed since it was approved. Assess it again."]
    assert messages(project) == messages(tripped(project, "L2", end=now)) == []
    assert messages(project.putting(plan("L2", "2027-03-02", "2027-03-03"))) == []
    for changed in (
        tripped(project, "L2"),
        project.putting(plan("L2", "2027-03-01 23:00", "2027-03-03")),
        project.putting(replace(project[PlannedOutage][0], end=datetime(2027, 3, 1, 20))),
        project.putting(Load(id="D", bus="B", peak_mw=120.0)),
    ):
        assert messages(changed) == sent_back
    assert messages(with_answer(tripped(project, "L2"), asked, "approved")) == []
    (refusal,) = messages(tripped(project, "L2", "L3"))
    assert "OR-1 is approved, but would now be refused. The work loses up to 100 MW" in refusal
    assert messages(tripped(project, "L2", "L3"), now=datetime(2027, 3, 2)) == []

    logged = Outage(element="L1", start=datetime(2027, 3, 1), kind="planned")
    under_way = project.with_tables(project[Outage].adding([logged]))
    assert messages(under_way) == []
    assert messages(tripped(under_way, "L2", "L3"), now=datetime(2027, 3, 1, 9)) == [refusal]

    typed = lines(3).putting(replace(project[PlannedOutage][0], approved_grid=""))
    assert messages(with_approvals_dated(typed, tripped(typed, "L2"), now)) == sent_back


def test_with_a_store_its_size_and_the_week_before_send_an_approval_back():
    store = Storage(id="S", bus="B", power_mw=50.0, energy_mwh=200.0)
    project = with_answer(lines(3).putting(store), STUDY.settings(DAY | {"out": "L1"}), "approved")

    def is_back(*rows):
        approved = project[PlannedOutage][0]
        return is_sent_back(project.putting(*rows).case, approved, datetime(2027, 1, 1))

    assert not is_back(plan("L2", "2027-02-01", "2027-02-20"))
    assert is_back(plan("L2", "2027-02-25", "2027-02-28"))
    assert is_back(replace(store, energy_mwh=100.0))


@pytest.mark.parametrize("name", ["kept.relgui", "kept.xlsx", "folder"])
def test_saving_and_opening_neither_sends_an_approval_back_nor_forgets_its_grid(tmp_path, name):
    project = lines(3).putting(Load(id="D", bus="B", peak_mw=100 / 3 + 1e-14))
    project = project.putting(replace(project[Branch].row("L2"), rating_mw=70))
    asked = STUDY.settings(DAY | {"out": "L1", "recall_h": 4})
    relengine.save(with_answer(project, asked, "approved"), tmp_path / name)
    opened, now = relengine.load(tmp_path / name), datetime(2027, 1, 1)
    (approved,) = opened[PlannedOutage]
    assert not is_sent_back(opened.case, approved, now)
    assert is_sent_back(opened.putting(plan("L2", "2027-03-01", "2027-03-02")).case, approved, now)
