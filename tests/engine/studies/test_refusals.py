"""What a run would refuse is known before it, so that Problems can list it."""

from dataclasses import replace

import pytest

from relengine.model.elements import Branch, Generator
from relengine.studies.registry import STUDIES
from tests.engine.studies.quick_runs import two_areas
from tests.support import case_named


def refusals(project, name, **settings):
    study = STUDIES[name]
    return " ".join(map(str, study.refusals(project.case, study.settings(settings))))


@pytest.mark.parametrize(("study", "too_deep"), [("contingencies", 5), ("hybrid", 7)])
def test_an_order_with_too_many_outages(study, too_deep):
    project = case_named("rts79")
    assert "Lower the order" in refusals(project, study, order=too_deep)
    assert not refusals(project, study, order=3)
    assert not refusals(project, study, order=too_deep, cutoff=1e-6)


def test_an_element_that_fails_too_often_to_be_simulated():
    project = two_areas()
    busy = replace(project[Branch].row("T2"), failure_rate=1e6, repair_h=0.001)
    assert "outage data of T2" in refusals(project.putting(busy), "sequential", load="peak")


def test_a_power_flow_with_no_capacity():
    project = two_areas()
    idle = (replace(unit, capacity_mw=0.0) for unit in project[Generator])
    assert "No source with any capacity" in refusals(project.putting(*idle), "power-flow")
    assert not refusals(project, "power-flow")


def test_a_scheme_with_a_price_for_only_some_of_its_sets():
    project = case_named("single-bus")
    priced = replace(project[Branch].row("T1"), price=1000.0)
    assert "needs a price too" in refusals(project.putting(priced), "redundancy")
    assert not refusals(project, "redundancy")
