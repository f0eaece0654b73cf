"""Networks at the edges of the model, through every study that evaluates states."""

import pytest

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import ProfileHour
from relengine.model.tables import Table
from relengine.problems import InputError
from relengine.results.result import Index

STUDIES = {
    "contingencies": {},
    "decomposition": {},
    "composite": {"samples": 1, "workers": 1},
    "hybrid": {"samples": 1, "workers": 1},
    "sequential": {"years": 8, "workers": 1},
}
HALF_OUT = {"failure_rate": 43.8, "repair_h": 200.0}


def feeder(unit_mw=30.0, **line):
    """A unit at A, and 20 MW at B."""
    return Project().putting(
        *(Bus(id=name, area=name) for name in "AB"),
        Generator(id="G", bus="A", capacity_mw=unit_mw),
        Branch(id="L", from_bus="A", to_bus="B", **{"x_pu": 0.1, "rating_mw": 25.0} | line),
        Load(id="D", bus="B", peak_mw=20.0, cost_per_kwh=0.0),
    )


def turning(project):
    """A second load at B, which takes nothing for 12 hours and gives 20 MW in the next 12."""
    project = project.with_tables(Table.of(ProfileHour.spec, {"p": [0.0] * 12 + [-1.0] * 12}))
    return project.putting(Load(id="E", bus="B", peak_mw=20.0, profile="p"))


def indices_of(result):
    owners = result.system, *result.loads.values(), *result.areas.values()
    cells = [cell for own in (*owners, *result.elements.values()) for cell in own.values()]
    cells += [cell for table in result.tables.values() for row in table.rows for cell in row]
    return [cell for cell in cells if isinstance(cell, Index)]


@pytest.mark.parametrize("study", STUDIES)
def test_a_profile_that_turns_negative_supplies_its_bus(study):
    """The line is out half the time, and in half of those hours E covers D."""
    found = relengine.run(turning(feeder(**HALF_OUT)), study, STUDIES[study]).system["edns_mw"]
    assert found.value == pytest.approx(20 / 4, rel=0.3 if found.basis == "sampled" else 1e-9)


def test_a_load_whose_mean_is_negative_still_has_a_demand():
    project = feeder(**HALF_OUT).putting(Load(id="D", bus="B", peak_mw=20.0, profile="p"))
    project = project.with_tables(Table.of(ProfileHour.spec, {"p": [1.0] * 6 + [-1.0] * 18}))
    assert relengine.run(project, "contingencies").system["loep"].value == pytest.approx(0.5)


@pytest.mark.parametrize("study", ["composite", "hybrid", "sequential", "interconnection"])
@pytest.mark.parametrize(
    "project",
    [feeder(), feeder(10.0, **HALF_OUT), feeder(rating_mw=5.0)],
    ids=["perfect", "always short", "choked"],
)
def test_every_sampled_figure_has_an_interval_with_some_width(project, study):
    result = relengine.run(project, study, STUDIES.get(study, {"workers": 1, "precision": 1}))
    sampled = [index for index in indices_of(result) if index.basis == "sampled"]
    assert [i for i in sampled if not (i.low <= i.value <= i.high and i.low < i.high)] == []
    assert (result.system["lolp"].high or 0) <= 1


def test_reactances_that_cancel_are_refused():
    project = feeder().putting(Branch(id="C", from_bus="A", to_bus="B", x_pu=-0.1))
    with pytest.raises(InputError, match=r"The negative ones \(.?C.?\)"):
        relengine.run(project, "contingencies")


def test_an_unlimited_infeed_may_have_no_profile():
    project = turning(feeder()).putting(Generator(id="G", bus="A", kind="infeed", profile="q"))
    with pytest.raises(InputError, match="per unit of its capacity"):
        relengine.run(project, "contingencies")
