"""Switching orders, carried out by a checker that shares no code with them."""

import random
from dataclasses import replace
from datetime import datetime
from functools import cache

import pytest

from relengine.model.edits.bays.building import StationPlan, add_station
from relengine.model.elements import Branch, Bus, Generator, Load, Shunt, Switch
from relengine.model.project import Project
from relengine.model.records import PlannedOutage
from relengine.model.symbols import SCHEMES
from relengine.progress import SILENT
from relengine.security.comparison import Comparison
from relengine.security.timeline import Timeline
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.assessment import assess
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.switching import switching_frames, switching_table
from relengine.topology.switching_order import switching_order
from tests.support import case_named
from tests.switching_checker import Station, carried_out, random_station

EXAMPLES = (
    "kafr-el-sheikh", "single-bus", "sectionalized-bus", "double-busbar", "ring-bus",
    "breaker-and-a-half", "double-bus-double-breaker", "three-stations", "rbts", "rbts-bus2",
)  # fmt: skip


@cache
def built(scheme):
    low = SCHEMES["sectionalized" if scheme == "h" else scheme]
    plan = StationPlan(name="S", scheme=SCHEMES[scheme], low_scheme=low, feeders=2)
    return add_station(Project(), plan).case


def changed(case, name, **cells):
    return case.with_tables(case[Switch].putting([replace(case[Switch].row(name), **cells)]))


def isolating(case, *work, **given):
    """The checked order's steps up to the work, without those of earthing."""
    order = switching_order(case, work, **given)
    carried_out(case, order, given.get("out", ()))
    steps = [f"{step.operation} {step.place.element}" for step in order.steps]
    return steps[: next(at for at, step in enumerate(steps) if step.startswith("check_dead"))]


def assert_is_safe_and_sparing(case, work, out=(), switched=None):
    order = switching_order(case, work, out, switched)
    first, during, interrupted = carried_out(case, order, out)
    station = Station(case, out)
    spared = station.loads - interrupted - station.dark(first) - station.dark(during)
    for load in interrupted:
        assert not station.can_reach(first, during, spared | {load}), f"{load} could be spared"
    return interrupted


@pytest.mark.parametrize("scheme", SCHEMES)
def test_no_scheme_of_the_wizard_interrupts_a_load_for_the_switching(scheme):
    case = built(scheme)
    for element in case.elements():
        assert not carried_out(case, switching_order(case, [element.id]))[2], element.id


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_element_of_an_example_has_a_safe_order(name):
    case = case_named(name).case
    for element in case.elements():
        carried_out(case, switching_order(case, [element.id]))


@pytest.mark.parametrize("seed", [*range(30), 64, 94, 145, 210, 217])
def test_a_random_station_is_switched_safely_and_sparingly(seed):
    case = random_station(seed)
    draw = random.Random(seed)
    ids = [element.id for element in case.components()]
    ties = [switch.id for switch in case[Switch] if switch.normally_open]
    for _ in range(5):
        other, *work = draw.sample(ids, draw.choice([2, 2, 3]))
        switched = draw.sample(ties, draw.randint(0, len(ties)))
        assert_is_safe_and_sparing(case, work)
        assert_is_safe_and_sparing(case, work, switched=switched)
        carried_out(case, switching_order(case, work, [other], switched), [other])


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_request_switches_to_the_state_that_its_verdict_judged(scheme):
    case = built(scheme)
    case = case.with_tables(case[Load].putting(replace(d, peak_mw=1.0) for d in case[Load]))
    for name in ("T1", "BB1", "BB3", "CB-T1L", "DS-F1C", "DS-T1LC", "L1"):
        if case.find(name):
            settings = RequestSettings(out=(name,))
            (stretch,) = Timeline(case, settings.work).stretches()
            comparison = Comparison(stretch.grid, stretch.hours, settings.work)
            _, during, interrupted = carried_out(case, comparison.switching_order)
            assert not interrupted, name
            assert len(Station(case).dark(during)) == pytest.approx(comparison.outright_mw.max())


def test_a_transformer_is_opened_from_the_load_side_and_then_its_disconnector():
    steps = isolating(case_named("kafr-el-sheikh").case, "T1")
    assert steps == ["open CB-T1L", "open CB-T1H", "open DS-T1", "rack_out CB-T1L"]


def test_a_breaker_is_isolated_by_its_own_disconnectors():
    steps = isolating(built("double-busbar"), "CB-L1")
    assert steps == ["open CB-L1", "open DS-L1A", "open DS-L1C", "check_open DS-L1B"]


def test_a_selector_takes_its_bar_out_and_the_other_bays_change_over_first():
    steps = isolating(built("double-busbar"), "DS-L1A")
    assert steps[:3] == ["check_closed CB-X1", "close DS-T1HB", "open DS-T1HA"]
    assert {"open CB-X1", "open DS-X1A", "open CB-L1", "open DS-L1C"} < set(steps)


def test_an_open_coupler_is_closed_for_the_change_of_bars():
    case = changed(built("double-busbar"), "CB-X2", normally_open=True)
    assert isolating(case, "BB3")[:7] == [
        "close CB-X2", "close DS-F1B", "close DS-T1LB", "open DS-F1A", "open DS-T1LA",
        "open CB-X2", "open DS-X2A",
    ]  # fmt: skip


def test_a_coupler_that_may_not_close_costs_the_smaller_feeder_an_interruption():
    case = changed(built("double-busbar"), "CB-X2", normally_open=True, may_close=False)
    loads = (replace(load, peak_mw={"F1": 1.0, "F2": 2.0}[load.id]) for load in case[Load])
    case = case.with_tables(case[Load].putting(loads))
    assert carried_out(case, switching_order(case, ["BB3"]))[2] == {"F1"}


def test_the_transfer_bar_takes_a_feeder_before_its_breaker_opens():
    steps = isolating(built("transfer"), "CB-F1", switched=["DS-F1B", "CB-X2"])
    assert steps == ["close DS-F1B", "close CB-X2", "open CB-F1", "open DS-F1A", "open DS-F1C"]


@pytest.mark.parametrize("scheme", ["ring", "breaker-and-a-half", "double-breaker"])
def test_the_ring_is_closed_again_behind_a_circuit(scheme):
    case = built(scheme)
    first, during, _ = carried_out(case, switching_order(case, ["T1"]))
    assert during - first == {"DS-T1HC", "DS-T1LC"}


def test_a_tie_with_no_breaker_interrupts_both_feeders_and_says_so():
    case = case_named("kafr-el-sheikh").case
    assert assert_is_safe_and_sparing(case, ["FD-M1"], switched=["TIE-M"]) == {"M1", "M2"}
    table = switching_table(case, switching_order(case, ["FD-M1"], switched=["TIE-M"]))
    said = "Open breaker CB-M{0} (Municipality {0} breaker). Interrupted for the switching: {1}."
    assert [row[3] for row in table.rows if "Interrupted" in row[3]] == [
        said.format(2, "Municipality 2"),
        said.format(1, "Municipality 1"),
        said.format(2, "Municipality 1 and Municipality 2"),  # To open the tie again.
    ]


def test_a_radial_feeder_interrupts_only_the_loads_that_it_hands_over():
    case = case_named("rbts-bus2").case
    order = switching_order(case, ["S4"], switched=["TIE1"])
    assert carried_out(case, order)[2] == {"LP5", "LP6", "LP7"}


def test_no_bay_is_changed_over_onto_a_breaker_that_is_out():
    steps = isolating(built("double-busbar"), "BB1", out=["CB-L1"], switched=["DS-L1B", "DS-T1HB"])
    assert "close DS-L1B" not in steps
    assert "check_open DS-L1A" in steps


def test_no_bay_is_restored_onto_work_that_has_begun_meanwhile():
    other = PlannedOutage(
        id="OR-1",
        elements=("CB-F1",),
        start=datetime(2027, 3, 2),
        end=datetime(2027, 3, 9),
        status="approved",
    )
    case = built("double-busbar")
    case = case.with_tables(case[PlannedOutage].adding([other]))
    settings = RequestSettings(out=("BB3",), start=datetime(2027, 3, 1), end=datetime(2027, 3, 3))
    table = switching_table(case, *assess(case, settings, SILENT).switching_orders)
    moves = [row[1:3] for row in table.rows]
    assert ("open", "DS-F1A") in moves and ("close", "DS-F1A") not in moves
    assert ("close", "DS-T1LA") in moves and "grid at the end" in table.note
    *_, last = STUDY.play(case, settings, {"step": 1})
    assert {"DS-F1A", "DS-F1B"} <= last.open and "CB-X2" not in last.open


def test_a_shunt_is_a_load_to_its_disconnector():
    rows = (
        *(Bus(id=name) for name in "ABC"),
        Generator(id="G", kind="infeed", bus="A"),
        Switch(id="CB", kind="breaker", from_bus="A", to_bus="B"),
        Load(id="P", bus="B"),
        Switch(id="DS", kind="disconnector", from_bus="B", to_bus="C"),
        Shunt(id="Q", bus="C", mvar=5.0),
    )
    assert isolating(Project().putting(*rows).case, "C") == ["open CB", "open DS", "close CB"]


def test_a_network_with_no_switchgear_says_so():
    case = case_named("rbts").case
    rows = switching_table(case, switching_order(case, ["L1"])).rows
    words = "Open the breaker of L1 at bus 3. No switchgear is drawn here."
    assert rows[0] == (1, "open", "L1", words, "", "")
    assert [row[3] for row in rows if row[1] == "earth"] == [
        "Earth L1 at bus 1.",
        "Earth L1 at bus 3.",
    ]


def test_the_frames_follow_the_steps_and_end_as_they_began():
    case = case_named("kafr-el-sheikh").case
    order = switching_order(case, ["FD-V1"])
    frames = list(switching_frames(case, order, start=3))
    assert [frame.is_start for frame in frames].index(True) == 2
    working = next(frame for frame in frames if "FD-V1" in frame.out)
    assert (working.earthed, working.lost) == ({"V1S"}, {"V1"})
    assert working.open == {"CB-V1", "TIE-M", "TIE-F"}
    last = frames[-1]
    assert last.open == {"TIE-M", "TIE-F"}
    assert not (last.earthed or last.lost or last.out)


@pytest.mark.parametrize(
    ("left_out", "complaint"),
    [("CB-T1H", "under load"), ("DS-T1", "could be fed"), ("T1L", "no earth")],
)
def test_the_checker_sees_a_missing_step(left_out, complaint):
    case = case_named("kafr-el-sheikh").case
    order = switching_order(case, ["T1"])
    dropped = {left_out, "CB-T1L"} if complaint == "under load" else {left_out}
    steps = tuple(step for step in order.steps if step.place.element not in dropped)
    with pytest.raises(AssertionError, match=complaint):
        carried_out(case, replace(order, steps=steps))


def test_a_three_winding_transformer_is_opened_and_earthed_on_all_three_sides():
    rows = [Bus(id="STAR", star=True), Generator(id="G", kind="infeed", bus="H")]
    for bus, kv in (("H", 220.0), ("M", 66.0), ("L", 11.0)):
        winding = Branch(id=f"T{bus}", kind="transformer", from_bus=bus, to_bus="STAR")
        rows += [Bus(id=bus, kv=kv), winding, Load(id=f"P{bus}", bus=bus)]
    case = Project().putting(*rows).case
    assert isolating(case, "STAR")[:3] == ["open TL", "open TM", "open TH"]
    earths = [step.place for step in switching_order(case, ["TM"]).steps if step.action == "earth"]
    assert earths == [("TH", "H"), ("TL", "L"), ("TM", "M")]


def test_a_load_that_exports_is_isolated_like_a_source():
    case = case_named("kafr-el-sheikh").case
    case = case.with_tables(case[Load].putting([replace(case[Load].row("V1"), exports=True)]))
    assert isolating(case, "FD-V1") == ["open V1", "open CB-V1", "rack_out CB-V1", "rack_out V1"]


def test_a_solar_plant_hides_no_interruption():
    case = case_named("kafr-el-sheikh").case
    solar = Generator(id="PV", kind="solar", bus="M2L", capacity_mw=0.1)
    case = case.with_tables(case[Generator].adding([solar]))
    assert carried_out(case, switching_order(case, ["FD-M1"], switched=["TIE-M"]))[2] == {
        "M1",
        "M2",
    }
