import math
from dataclasses import replace

import pytest

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import CommonMode
from relengine.progress import Progress, Stopped
from relengine.studies.network.hybrid import STUDY
from tests.engine.flows.networks import random_network
from tests.support import case_named


def run(case, **settings):
    return relengine.run(case, "hybrid", {"workers": 1} | settings)


def holds(index, right):
    """Within one and a half of its interval, as many are tried."""
    slack = (index.high - index.low) / 4 + 1e-9 * right
    return index.low - slack <= right <= index.high + slack


def feeder(*more, **line):
    """Two lines, of which either can carry the load."""
    data = {"x_pu": 0.1, "rating_mw": 100.0, "failure_rate": 1.5, "repair_h": 10.0} | line
    return Project().putting(
        Bus(id="A"),
        Bus(id="B"),
        *(Branch(id=name, from_bus="A", to_bus="B", **data) for name in ("L1", "L2")),
        Generator(id="G", bus="A", capacity_mw=200.0, merit=1.0),
        Load(id="D", bus="B", peak_mw=80.0),
        *more,
    )


@pytest.mark.parametrize(
    ("case", "settings", "rights"),
    [
        ("three-bus", {}, {"lolp": 0.01052175, "edns_mw": 2.110163}),
        ("rbts", {"load": "peak"}, {"lolp": 0.00976131, "edns_mw": 0.120008, "lolf": 4.16658}),
        ("rbts", {}, {"lole_h": 11.0857, "eens_mwh": 132.694, "peak_lolp": 0.00976131}),
        ("rbts", {"flow": "transport", "load": "peak"}, {"lolp": 0.00952157, "lolf": 3.92669}),
    ],
)
def test_exact_values_lie_in_narrow_intervals(case, settings, rights):
    system = run(case_named(case), **settings).system
    for key, right in rights.items():
        assert holds(system[key], right), key
        assert system[key].high - system[key].low < 0.1 * right


@pytest.mark.parametrize("seed", [1, 4, 8, 11])
def test_odd_networks_agree_with_every_state_listed(seed):
    case = random_network(seed, switches=seed > 5)
    right = relengine.run(case, "contingencies", {"order": 5}).system["edns_mw"]
    found = run(case, order=3, samples=6000).system["edns_mw"]
    assert holds(found, right.value)


def test_the_splits_add_up_and_every_outage_is_sampled():
    result = run(case_named("rbts"), order=2)
    value = {key: index.value for key, index in result.system.items()}
    added = value["network_eens_mwh"]
    assert value["generation_eens_mwh"] == pytest.approx(9.86135, abs=1e-5)
    assert sum(value[f"{k}_eens_mwh"] for k in ("intact", "single", "double")) == pytest.approx(
        added
    )
    outages = result.tables["outages"].rows
    assert (len(outages), outages[0][1]) == (1 + 9 + 36, "Line 5-6")
    assert sum(row[4].value for row in outages) == pytest.approx(added)
    assert min(row[5] for row in outages) > 0
    assert sum(row[-1].value for row in result.tables["load_levels"].rows) == pytest.approx(added)


@pytest.mark.parametrize("settings", [{"order": 1}, {"cutoff": 1e-4}])
def test_what_is_left_out_goes_into_the_interval(settings):
    result = run(feeder(), **settings)
    assert result.system["lolp"].value == 0
    assert result.system["left_out_probability"].value == pytest.approx(2.92205e-6, rel=1e-5)
    assert result.system["lolp"].high >= 2.92205e-6
    assert any("left out could add" in warning for warning in result.warnings)


def test_common_modes_and_weather_give_their_markov_values():
    mode = CommonMode(id="M", elements=("L1", "L2"), failure_rate=0.15, repair_h=16.0)
    assert holds(run(feeder(mode)).system["lolp"], 2.76819e-4)
    stormy = run(feeder(adverse_share=0.5), normal_weather_h=200, adverse_weather_h=2)
    assert stormy.system["lolp"].value == pytest.approx(1.42612e-5, rel=0.03)


def test_a_cold_unit_helps_only_after_its_start():
    cold = Generator(id="C", bus="B", capacity_mw=80.0, merit=2.0, cold_start_h=4.0)
    case = feeder(cold)
    out = 1.5 / (1.5 + 876)
    assert not run(case, out="L2", samples=1).system["lolp"].value
    found = run(case, out="L2", commitment=True, reserve_mw=0).system
    assert holds(found["lolp"], out * (1 - math.exp(-4 / 10)))
    assert found["lolf"].value is None
    assert not run(case, out="L2", commitment=True, reserve_mw=150, samples=1).system["lolp"].value


def test_stop_keeps_the_estimate_and_a_seed_gives_one_result():
    class Impatient(Progress):
        def report(self, fraction, note=""):
            if "states" in note:
                raise Stopped

    case = case_named("rbts")
    stopped = STUDY.execute(case.case, STUDY.settings({"precision": "1e-5"}), Impatient())
    assert stopped.subject == "stopped early" and holds(stopped.system["eens_mwh"], 132.694)
    assert run(case, samples=1).system["eens_mwh"] == stopped.system["eens_mwh"]


def test_ac_counts_the_rating_in_mva():
    """80 MW and 60 Mvar are 100 MVA, so one line of 90 cannot carry what it carries in DC."""
    case = feeder(rating_mw=90.0, x_pu=0.001)
    case = case.putting(replace(case[Load].row("D"), peak_mvar=60.0))
    result = run(case, flow="ac", samples=80)
    assert result.system["unsolved"].value == 0
    shed = {row[1]: row[3] for row in result.tables["outages"].rows}
    assert shed["L1"] == pytest.approx(8, abs=0.1)
    out = 1.5 / 877.5
    assert holds(result.system["edns_mw"], 2 * out * (1 - out) * 8 + out**2 * 80)


def test_ac_states_with_no_solution_are_counted_listed_and_not_taken_for_sound():
    """The unit cannot take up the lines' charging at any load."""
    case = feeder(b_pu=2.0)
    case = case.putting(replace(case[Generator].row("G"), qmin_mvar=0.0, qmax_mvar=10.0))
    result = run(case, flow="ac", samples=1)
    assert result.system["unsolved"].value > 0 and result.tables["unsolved"].rows
    assert result.system["lolp"].value > 0.5 > result.system["lolp"].low
    assert any("No AC solution" in warning for warning in result.warnings)
