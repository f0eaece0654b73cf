"""Sinchugov's sections: against networkx on every set of nodes, and against the failure modes."""

from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import assume, given, settings

import relengine
from relengine.model.edits.bays.building import add_station, suggested_plan
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import CommonMode
from tests.engine.studies.schemes import stations
from tests.support import case_named
from tests.textbook import Textbook


def run(project, study="sections", **chosen):
    alone = {} if study == "failure-modes" else {"full_model": "never"}
    return relengine.to_dict(relengine.run(project, study, alone | chosen))


def test_with_no_switches_the_sections_are_the_minimal_cuts():
    project = case_named("iraq-400kv")
    sections, cuts = (
        run(project)["tables"]["sections"],
        run(project, "cut-sets")["tables"]["cut_sets"],
    )
    assert sorted(sorted(row["elements"]) for row in sections) == sorted(
        row["elements"] for row in cuts
    )
    assert all(row["degree"] == len(row["elements"]) for row in sections)


@settings(max_examples=40)
@given(stations(ratings=(None, 5.0, 7.5, 10.0)))
def test_the_sections_are_the_least_sets_that_maximum_flow_finds_short(project):
    """A load is short if one more MW of demand there would find no way in."""
    failing = (replace(c, failure_rate=1.0, repair_h=5.0) for c in project.case.components())
    project = project.putting(*failing)
    book, demand = Textbook(project.case), {load.id: load.peak_mw for load in project[Load]}
    assume(book.max_flow(book.ties, demand) == sum(demand.values()))
    tables = run(project)["tables"]
    parts = {row["node"]: row["elements"] for row in tables["nodes"]}
    assume(len(parts) <= 9)

    def short(names):
        """Those whose demand could be lowered with no loss to what is served."""
        out = {*book.ties, *(element for name in names for element in parts[name])}
        served = book.max_flow(out, demand)
        if served == sum(demand.values()):
            return set()
        return {
            load
            for load in demand
            if book.max_flow(out, demand | {load: demand[load] - 0.25}) == served
        }

    loads = {frozenset(names): short(names) for n in (1, 2, 3) for names in combinations(parts, n)}
    expected = {
        (load, names)
        for names, hit in loads.items()
        for load in hit
        if not any(load in loads[fewer] for fewer in loads if fewer < names)
    }
    assert {
        (row["load"], frozenset(row["nodes"].split(" + "))) for row in tables["sections"]
    } == expected


@pytest.mark.parametrize(
    "name",
    [
        "iraq-400kv",
        "single-bus",
        "sectionalized-bus",
        "ring-bus",
        "breaker-and-a-half",
        "rbts-bus2",
    ],
)
def test_its_frequencies_are_within_a_percent_of_the_failure_modes(name, listed_only):
    project = case_named(name)
    found, other = run(project)["loads"], run(project, "failure-modes")["loads"]
    for load, indices in found.items():
        assert indices["frequency"]["value"] == pytest.approx(
            other[load]["frequency"]["value"], rel=0.01
        )


def test_a_transformer_that_cannot_stand_alone_is_a_section_of_first_degree():
    found = run(case_named("double-busbar"))
    section = next(row for row in found["tables"]["sections"] if row["nodes"] == "T1")
    assert (section["degree"], section["lost"]) == (1, pytest.approx(55 / 180))
    assert found["system"]["saifi"]["value"] is None


def test_a_common_mode_is_a_section_of_second_degree():
    project = case_named("ring-bus")
    mode = CommonMode(id="tower", elements=("L1", "L2"), failure_rate=0.15, repair_h=16.0)
    before, after = run(project), run(project.putting(mode))
    assert after["system"]["saidi"]["value"] - before["system"]["saidi"]["value"] == pytest.approx(
        2.4
    )
    assert {row["degree"] for row in after["tables"]["sections"] if "tower" in row["nodes"]} == {2}


def parallel_lines(count, rating_mw, **load):
    line = {"from_bus": "A", "to_bus": "B", "failure_rate": 1.0, "repair_h": 10.0}
    return Project().putting(
        *(Bus(id="A"), Bus(id="B"), Generator(id="G", kind="infeed", bus="A")),
        *(Branch(id=f"L{n}", rating_mw=rating_mw, **line) for n in range(count)),
        Load(id="D", bus="B", **load),
    )


def test_the_energy_follows_the_duration_curve_and_the_deeper_outage():
    """With one line out the mean shortfall is 40²/(2 × 60) MW, and with both 70 MW."""
    found = run(parallel_lines(2, 60.0, peak_mw=100.0, average_mw=70.0))
    assert found["system"]["eens_mwh"]["value"] == pytest.approx(266.86, rel=0.002)


def test_a_common_mode_and_one_more_failure_are_a_section_of_third_degree():
    mode = CommonMode(id="tower", elements=("L0", "L1"), failure_rate=0.1, repair_h=20.0)
    project = parallel_lines(3, None, peak_mw=10.0).putting(mode)
    found, exact = (run(project, study)["loads"]["D"] for study in ("sections", "cut-sets"))
    for key in ("frequency", "eens_mwh"):
        assert found[key]["value"] == pytest.approx(exact[key]["value"], rel=0.005)


def test_hours_with_part_of_the_supply_are_not_called_hours_without():
    labels = {
        name: [headline.label for headline in relengine.run(case_named(name), "sections").headlines]
        for name in ("double-busbar", "single-bus")
    }
    assert labels["double-busbar"][2] == "Time short of demand"
    assert labels["single-bus"][2] == "Annual outage time"


def test_a_feeders_node_goes_by_its_load():
    result = relengine.run(add_station(Project(), suggested_plan(Project())), "sections")
    assert {"F1", "F6", "BB3", "T1"} <= {row[0] for row in result.tables["nodes"].rows}


def test_the_graph_has_a_branch_for_each_breaker_and_tie():
    (graph,) = relengine.run(
        case_named("kafr-el-sheikh"), "sections", {"full_model": "never"}
    ).pictures
    ends = {b.switch: {graph.nodes[b.one].name, graph.nodes[b.other].name} for b in graph.branches}
    assert (len(graph.nodes), len(graph.branches), graph.node_count) == (14, 17, 14)
    assert ends["CB-11"] == {"BB11A", "BB11B"} and ends["CB-T1H"] == {"BB66A", "T1"}
    assert {b.switch for b in graph.branches if b.is_open} == {"TIE-F", "TIE-M"}
    assert [node.name for node in graph.nodes if node.has_source] == ["DRAIN7"]
