"""The failure-mode study: against the model word for word, and its invariants."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.edits.bays.building import StationPlan, add_station, suggested_plan
from relengine.model.edits.cells import set_element_cells
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import ELEMENT_TYPES, Project
from relengine.model.records import CommonMode, ProfileHour
from relengine.model.symbols import SCHEMES
from relengine.model.tables import Table
from relengine.simulation.switching import Events
from relengine.simulation.system import Assumptions, PowerSystem
from relengine.studies.registry import STUDIES
from relengine.topology.scheme import Scheme
from tests.engine.studies.schemes import stations
from tests.support import case_named, live_buses
from tests.textbook import Textbook

pytestmark = pytest.mark.usefixtures("listed_only")


def run(project, **chosen):
    return relengine.to_dict(relengine.run(project, "failure-modes", chosen))


def system(project, **chosen):
    return {key: index["value"] for key, index in run(project, **chosen)["system"].items()}


def assert_as_the_textbook(project, both_sides=False):
    """Which ties the operator closes is checked elsewhere, by brute force."""
    engine = PowerSystem.of(project.case, Assumptions(with_both_sides=both_sides))
    scheme = engine.protection.scheme
    assume(not (scheme.bare and scheme.has_switchgear))

    def closed_for(name):
        own = next(at for at, e in enumerate(engine.events) if e.owner == name and not e.is_tripped)
        return set(scheme.names(engine.switching.plans(Events.of_outages([(own,)]))[0]))

    expected = Textbook(project.case, both_sides, closed_for).by_class()
    for row in run(project, disconnector_both_sides=both_sides)["tables"]["load_classes"]:
        found = [row["frequency"], row["outage_h"]]
        assert found == pytest.approx(expected.pop((row["load"], row["class"]), [0, 0]))
    assert not expected


@settings(max_examples=40)
@given(stations(), st.booleans())
def test_every_class_of_every_load_is_as_one_search_an_event_gives(project, both_sides):
    assert_as_the_textbook(project, both_sides)


@given(st.booleans())
def test_so_is_a_double_busbar_with_work_on_a_disconnector_taking_out_its_bar(both_sides):
    assert_as_the_textbook(case_named("double-busbar"), both_sides)


@settings(max_examples=15)
@given(stations(ratings=(None, 10.0)))
def test_classes_elements_and_events_each_add_up_to_the_whole(project):
    found = run(project, max_events=1_000_000)
    tables = found["tables"]
    for key in ("saifi", "saidi", "eens_mwh", "interruption_cost"):
        whole = pytest.approx(found["system"][key]["value"])
        assert sum(row[key] for row in tables["classes"] if row["class"] != "planned") == whole
        assert sum(each[key]["value"] for each in found["elements"].values()) == whole
    assert sum(row["eens_mwh"] for row in tables["events"]) == pytest.approx(
        found["system"]["eens_mwh"]["value"]
    )
    for load, indices in found["loads"].items():
        own = sum(row["outage_h"] for row in tables["load_elements"] if row["load"] == load)
        assert own == pytest.approx(indices["outage_h"]["value"])


def test_the_events_that_are_listed_are_the_gravest():
    project = case_named("kafr-el-sheikh")
    every, few = (run(project, max_events=n)["tables"]["events"] for n in (10**6, 7))
    gravest = sorted((row["eens_mwh"] for row in every), reverse=True)[:7]
    assert [row["eens_mwh"] for row in few] == pytest.approx(gravest)


@settings(max_examples=15)
@given(stations(most_ties=1), st.randoms(use_true_random=False))
def test_renaming_and_reordering_change_nothing(project, random):
    """Between two ties that do equally well the ids decide, so there is one at most."""
    elements = list(project.case.elements())
    names = {e.id: f"x{n}" for n, e in enumerate(random.sample(elements, len(elements)))}
    renamed = [
        replace(e, id=names[e.id], **{end: names[getattr(e, end)] for end in e.terminals})
        for e in random.sample(elements, len(elements))
    ]
    assert system(Project().putting(*renamed)) == pytest.approx(system(project))


@pytest.mark.parametrize("name", ["kafr-el-sheikh", "double-busbar", "rbts-bus2"])
def test_in_the_examples_the_order_of_the_ties_does_not_matter_either(name):
    project = case_named(name)
    backwards = Project().putting(
        *(row for kind in ELEMENT_TYPES for row in list(project[kind])[::-1])
    )
    assert system(backwards) == pytest.approx(system(project))


@settings(max_examples=15)
@given(stations(), st.floats(0, 1), st.data())
def test_a_lower_stuck_probability_never_raises_saifi(project, factor, data):
    sticky = [switch for switch in project[Switch] if switch.stuck_probability]
    assume(sticky)
    switch = data.draw(st.sampled_from(sticky))
    better = project.putting(replace(switch, stuck_probability=factor * switch.stuck_probability))
    assert system(better)["saifi"] <= system(project)["saifi"] + 1e-12


PROFILES = {"a": [0.2, 1.0, 0.6, 0.6, 0.9, 0.1], "b": [1.0, 0.3, 0.7, 0.2, 0.9, 0.1]}


@settings(max_examples=15)
@given(
    stations(most_ties=0, ratings=(None, 6.5, 10.0)),
    st.lists(st.sampled_from(["", "a", "b"]), min_size=4, max_size=4),
)
def test_the_energy_of_single_failures_is_as_networkx_finds_it_hour_by_hour(project, profiles):
    loads = [replace(load, profile=p) for load, p in zip(project[Load], profiles, strict=False)]
    project = project.putting(*loads).with_tables(Table.of(ProfileHour.spec, PROFILES))
    book = Textbook(project.case)
    assume(not (book.switches and Scheme(project.case).bare))

    def lost_mw(out):
        hours = [
            {ld.id: ld.peak_mw * PROFILES.get(ld.profile, [1] * 6)[h] for ld in loads}
            for h in range(6)
        ]
        return np.mean([sum(demand.values()) - book.max_flow(out, demand) for demand in hours])

    intact_mw, expected = lost_mw(()), 0.0
    for name in book.parts:
        s, r = book.times(name)
        for mode, rate in book.modes(name):
            tripped = book.zone(name, ()) if mode == "active" else [name]
            expected += rate * (s * lost_mw(tripped) + (r - s) * lost_mw(book.isolation(name)))
            expected -= rate * r * intact_mw
    assert system(project)["first_order_eens_mwh"] == pytest.approx(expected, rel=1e-5, abs=1e-5)


def test_a_common_mode_takes_both_lines_at_once():
    project = case_named("ring-bus")
    mode = CommonMode(id="tower", elements=("L1", "L2"), failure_rate=0.15, repair_h=16.0)
    before, after = system(project), system(project.putting(mode))
    assert after["saifi"] - before["saifi"] == pytest.approx(0.15, rel=1e-3)
    assert after["saidi"] - before["saidi"] == pytest.approx(2.4, rel=1e-3)


def test_a_common_mode_that_a_tie_can_restore_lasts_for_the_switching():
    project = case_named("kafr-el-sheikh")
    mode = CommonMode(id="trench", elements=("FD-M1", "FD-F1"), failure_rate=0.1, repair_h=30.0)
    rows = run(project.putting(mode))["tables"]["load_classes"]
    hours = {row["load"]: row["outage_h"] for row in rows if row["class"] == "common_mode"}
    switching_h = project[Branch].row("FD-M1").switching_h
    assert hours == pytest.approx(
        dict.fromkeys(hours, 0) | dict.fromkeys(("M1", "F1"), 0.1 * switching_h)
    )


def test_a_common_mode_is_saved_with_semicolons_and_follows_its_elements(tmp_path):
    mode = CommonMode(id="tower", elements=("L1", "L2"), failure_rate=0.15, repair_h=16.0)
    project = set_element_cells(case_named("ring-bus").putting(mode), ["L2"], "id", "West")
    relengine.save(project, tmp_path / "case")
    assert "tower,L1;West," in (tmp_path / "case" / "common_modes.csv").read_text(encoding="utf-8")


def test_a_restoration_sheds_what_the_other_feeder_cannot_carry():
    project = case_named("kafr-el-sheikh")
    weak = project.putting(replace(project[Branch].row("FD-M2"), rating_mw=1.0))
    row = next(r for r in run(weak)["tables"]["partial_loss"] if r["event"] == "FD-M1 fault")
    assert (row["bottleneck"], row["greatest_mw"]) == (["FD-M2"], pytest.approx(0.3))


def test_what_is_lost_with_nothing_failed_is_a_class_and_a_warning():
    project = case_named("single-bus")
    found = run(project.putting(replace(project[Branch].row("T1"), rating_mw=0.5)), load="peak")
    (row,) = (row for row in found["tables"]["classes"] if row["class"] == "nothing_failed")
    assert row["eens_mwh"] == pytest.approx(8760 * (project[Load].row("LOAD1").peak_mw - 0.5))
    assert "the rating of Transformer 1 holds it back" in "".join(found["warnings"])


@pytest.mark.parametrize("study", ["failure-modes", "sections"])
@pytest.mark.parametrize(
    ("element", "cells", "place", "cause"),
    [
        ("T1", {"repair_h": None}, ("T1", "repair_h"), "needs a repair time"),
        ("CB3", {"active_failure_rate": 9.0}, ("CB3", "active_failure_rate"), "may not exceed"),
        ("CB3", {"normally_open": True}, ("LOAD1", "bus"), "Should CB3 be closed?"),
        (
            "T1",
            {"failure_rate": None, "forced_outage_rate": 0.01},
            ("T1", "failure_rate"),
            "not a forced outage rate",
        ),
        ("T1", {"maintenance_h": None}, ("T1", "maintenance_h"), "needs a maintenance time"),
    ],
)
def test_a_case_that_does_not_suit_is_refused_at_the_cell(study, element, cells, place, cause):
    project = case_named("single-bus")
    with pytest.raises(relengine.InputError) as refusal:
        relengine.run(project.putting(replace(project.case.element(element), **cells)), study)
    (problem,) = refusal.value.problems
    assert (problem.element, problem.column) == place
    assert cause in problem.message and problem.row is not None


@pytest.mark.parametrize("study", ["failure-modes", "markov", "sections"])
def test_a_scheme_in_which_nothing_fails_and_no_load_has_data(study):
    project = Project().putting(
        Bus(id="A"), Generator(id="G", kind="infeed", bus="A"), Load(id="D", bus="A")
    )
    result = relengine.run(project, study)
    assert result.loads["D"]["frequency"].value == 0
    assert result.summary.startswith("No load ")


def frames_of(project, words, **chosen):
    study = STUDIES["failure-modes"]
    rows = [row for table in run(project, **chosen)["tables"].values() for row in table]
    row = next(row for row in rows if row.get("event") == words)
    cells = {key: tuple(v) if isinstance(v, list) else v for key, v in row.items()}
    return list(study.play(project.case, study.settings(chosen), cells))


def test_an_event_plays_from_the_fault_to_the_change_of_bars():
    fault, outage, switching = frames_of(case_named("double-busbar"), "BBA fault, CB-C stuck")
    assert fault.faulted == {"BBA"}
    assert outage.caption == (
        "Stuck: CB-C. Tripped: CB-L1, CB-L2, CB-T1H and CB-T2H. Without supply: City."
    )
    assert "Open CB-C by hand." in switching.caption
    assert "Close DS-L1B and DS-T1B, then CB-L1, CB-L2, CB-T1H and CB-T2H." in switching.caption
    assert {"DS-L1A", "DS-T1A", "CB-C"} <= switching.open
    assert not {"DS-L1B", "DS-T1B", "CB-L1", "CB-L2"} & switching.open
    assert switching.caption.endswith("Restored: City.")


@settings(max_examples=60)
@given(stations())
def test_the_loads_that_an_event_is_charged_with_are_dead_when_it_is_played(project):
    study, book = STUDIES["failure-modes"], Textbook(project.case)
    for row in run(project, max_events=12)["tables"]["events"]:
        cells = row | {"events": tuple(row["events"])}
        *_, before, outage, last = study.play(project.case, study.settings({}), cells)
        assert set(row["loads"]) <= book.fed(before.open | before.out) - book.fed(
            outage.open | outage.out
        )
        assert outage.lost - book.fed(last.open | last.out) == last.lost
        if last.title == "Switching" and row["class"] in ("active", "passive"):
            assert last.lost == outage.lost - book.fed(last.out)  # No switch is opened in vain.


def test_a_bay_is_taken_out_with_its_breakers_and_they_stay_open():
    station = add_station(Project(), suggested_plan(Project()))
    before, _, outage, switching = frames_of(station, "T2 fault, T1 under repair")
    assert before.caption.endswith("Open CB-T1H and CB-T1L, then DS-T1HC and DS-T1LC.")
    assert outage.caption.startswith("Tripped: CB-T2H and CB-T2L.")
    assert {
        "CB-T2H",
        "CB-T2L",
    } <= switching.open
    assert "Transformer 1 or Transformer 2 to return" in switching.caption
    assert {"DS-F1A", "DS-F1C"} <= frames_of(station, "CB-F1 fault")[-1].open


@pytest.mark.parametrize(
    ("example", "event", "step", "words"),
    [
        ("rbts-bus2", "T5 fault", 1, "Blown: FU8."),
        ("rbts-bus2", "S1 fault", 1, "Tripped: CB1. Without"),  # No fuse feeds this fault.
        ("ring-bus", "L1 fault, CB1 stuck", 1, "Cleared at the source: Source 1."),
        ("ring-bus", "T1 fault", 2, "Waiting for the repair (15 hours): Load 1."),
        (
            "double-busbar",
            "CB-T1L fault",
            2,
            "Restored: City. Too weak: Transformer 2 220/66 kV. Shed at the peak: 55.0 MW",
        ),
        (
            "double-busbar",
            "T1 in maintenance",
            0,
            "Too weak: Transformer 2 220/66 kV. Shed at the peak: 55.0 MW of City.",
        ),
    ],
)
def test_a_step_says_what_an_operator_would_see(example, event, step, words):
    assert words in frames_of(case_named(example), event)[step].caption


def test_a_common_mode_plays_under_its_own_name_and_time():
    project = case_named("double-busbar").putting(
        CommonMode(id="storm", elements=("L1", "L2"), failure_rate=0.1, repair_h=0.5),
        CommonMode(id="tower", elements=("L1", "L2"), failure_rate=0.1, repair_h=40.0),
    )
    storm, tower = (frames_of(project, f"L1 and L2 together: {n}")[-1] for n in ("storm", "tower"))
    assert (
        storm.caption.startswith("After 30 minutes: Line 1 and Line 2 are repaired.")
        and not storm.lost
    )
    assert tower.caption.endswith("Waiting for the repair (40 hours): City.")


def test_what_the_run_left_out_is_out_when_an_event_is_played():
    project = case_named("kafr-el-sheikh")
    for frame in frames_of(project, "T2 fault", out=("T1", "TIE-M")):
        assert "T1" in frame.out and "TIE-M" in frame.open
    assert "BB11A" not in live_buses(frame.on(project).case)


def test_loads_with_no_demand_or_customers_still_have_their_classes():
    found = run(add_station(Project(), suggested_plan(Project())))
    forced = [row for row in found["tables"]["classes"] if row["class"] != "planned"]
    mean_h = np.mean([load["outage_h"]["value"] for load in found["loads"].values()])
    assert sum(row["outage_h"] for row in forced) == pytest.approx(mean_h)
    assert "demand and customers" in found["warnings"][0]


def test_an_event_plays_across_stations_with_the_ties_that_were_chosen():
    *_, outage, switching = frames_of(case_named("three-stations"), "TC1 fault")
    assert outage.lost == {"DC1"} and not switching.lost
    assert "Close CB-C66 and CB-TIEC. Restored: Charlie load 1." in switching.caption
    assert {"CB-C66", "CB-TIEC"}.isdisjoint(switching.open) and "DC1" in switching.lit
    assert max(flow.loading for flow in switching.flows.values()) == pytest.approx(1)


def test_the_classes_energy_adds_up_without_the_planned():
    found = run(case_named("double-busbar"))
    for key in ("eens_mwh", "shortfall_mwh"):
        total = sum(row[key] or 0 for row in found["tables"]["classes"][:-1])
        assert total == pytest.approx(found["system"][key]["value"])


@pytest.mark.parametrize("scheme", SCHEMES.values())
@pytest.mark.parametrize("study", ["failure-modes", "markov", "sections"])
def test_every_scheme_of_the_wizard_runs(scheme, study):
    result = relengine.run(add_station(Project(), StationPlan(name="A", scheme=scheme)), study)
    assert all(0 < indices["frequency"].value < 2 for indices in result.loads.values())


@pytest.mark.parametrize(
    ("is_fed_by_a_breaker", "hours"), [(True, 200), (False, 2 * 100**2 / 8760 / 2)]
)
def test_two_lines_share_their_breakers_only_if_those_are_drawn(is_fed_by_a_breaker, hours):
    ends = {"from_bus": "A", "to_bus": "B"}
    project = Project().putting(
        *(Bus(id=name) for name in "ABC"),
        *(Branch(id=name, **ends, failure_rate=1.0, repair_h=100.0) for name in ("L1", "L2")),
        Switch(id="S", from_bus="A", to_bus="C"),
        Generator(id="G", kind="infeed", bus="C" if is_fed_by_a_breaker else "A"),
        Load(id="D", bus="B", customers=1),
    )
    assert system(project)["saidi"] == pytest.approx(hours)


def test_a_load_with_no_demand_is_left_out_of_the_energy_and_named():
    project = case_named("single-bus")
    found = run(project.putting(replace(project[Load][0], peak_mw=None, average_mw=None)))
    assert found["system"]["eens_mwh"]["value"] == found["loads"]["LOAD2"]["eens_mwh"]["value"]
    assert "leave out 1 load (Load 1)" in found["warnings"][0]
