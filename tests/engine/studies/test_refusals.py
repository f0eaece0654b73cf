"""What a run would refuse is known before it, so that Problems can list it."""

from dataclasses import replace

import pytest

from relengine import Project
from relengine.model.elements import Branch, Bus, Generator, Load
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


def test_a_large_scheme_with_a_price_for_only_some_of_its_sets():
    data = {"failure_rate": 1.0, "repair_h": 10.0}
    buses = (Bus(id=f"B{n}") for n in range(31))
    lines = [
        Branch(id=f"L{n}", from_bus=f"B{n // 2}", to_bus=f"B{n // 2 + 1}", **data)
        for n in range(60)
    ]
    ends = Generator(id="G", bus="B0", kind="infeed"), Load(id="D", bus="B30", peak_mw=1.0)
    project = Project().putting(*buses, *lines, *ends)
    assert not refusals(project, "redundancy")
    assert "needs a price too" in refusals(
        project.putting(replace(lines[0], price=1.0)), "redundancy"
    )


@pytest.mark.parametrize("study", ["contingencies", "composite", "failure-modes", "power-flow"])
def test_reactances_that_cancel(study):
    project = two_areas()
    settings = {"flow": "dc"} | ({} if study == "power-flow" else {"load": "peak"})
    for x_pu, is_refused in ((-0.1, True), (-0.3, False)):
        compensated = project.putting(replace(project[Branch].row("T2"), x_pu=x_pu))
        assert ("may cancel" in refusals(compensated, study, **settings)) == is_refused


def test_a_setting_is_named_by_its_key_for_scripts_and_by_its_label_for_people():
    study = STUDIES["contingencies"]
    (problem,) = study.refusals(case_named("rts79").case, study.settings({"order": 5}))
    assert str(problem) == f"Setting order: {problem.message}"
    (label,) = (column.label for column in study.columns if column.name == "order")
    assert problem.with_label == f"{label}: {problem.message}"
