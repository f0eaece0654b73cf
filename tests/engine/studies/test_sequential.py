"""The chronological simulation against exact values, closed forms and a plain loop."""

import pickle
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Storage
from relengine.model.project import Project
from relengine.model.records import CommonMode, Outage
from relengine.problems import InputError
from relengine.progress import Progress, Stopped
from relengine.simulation.chronology.batch import Simulation, YearBatch
from relengine.simulation.chronology.laws import Law
from relengine.simulation.chronology.timeline import EventTimeline, cycles_of
from relengine.simulation.system import Assumptions, PowerSystem
from relengine.studies.network.sequential import STUDY
from tests.engine.flows.networks import random_network
from tests.support import case_named, write_folder


def run(project, **given):
    return relengine.run(project, "sequential", {"workers": 1, "loading_years": 0} | given)


def holds(index, right, within=0.25):
    """Within one and a half intervals, or three standard errors; and the interval is of use."""
    low, high = (index.value + 1.5 * (end - index.value) for end in (index.low, index.high))
    return low <= right <= high and index.high - index.low < 2 * within * right


def twin_lines(load_mw=100.0, **line):
    data = {"x_pu": 0.1, "failure_rate": 1.5, "repair_h": 10.0} | line
    return Project().putting(
        *(Bus(id=name) for name in "AB"),
        Generator(id="S", kind="infeed", bus="A"),
        Load(id="D", bus="B", peak_mw=load_mw),
        *(Branch(id=name, from_bus="A", to_bus="B", **data) for name in ("L1", "L2")),
    )


def with_profiles(project, folder, **columns):
    rows = zip(range(1, 9000), *columns.values(), strict=False)
    text = "\n".join(",".join(map(str, row)) for row in [("hour", *columns), *rows])
    return project.with_tables(
        relengine.load(write_folder(folder, profiles=text)).case.table("profiles")
    )


def rows_of(result, key):
    return relengine.to_dict(result)["tables"][key]


def test_the_loads_and_elements_of_rbts_agree_with_their_exact_values():
    result = run(case_named("rbts"), years=2000, load="peak")
    lost_mwh = sum(own["eens_mwh"].value for own in result.loads.values())
    assert lost_mwh == pytest.approx(result.system["eens_mwh"].value)
    assert holds(result.loads["D6"]["lolf"], 1.00157)
    line = next(row for row in rows_of(result, "cycles") if row["element"] == "L9")
    for key, right in (("failure_rate", 1), ("up_h", 8760), ("down_h", 10)):
        assert line[key]["value"] == pytest.approx(right, rel=0.1)
        assert line[f"given_{key}"] == pytest.approx(right)
    assert line["reversals"] == pytest.approx(4000, rel=0.1)


def test_forced_outage_rates_alone_give_no_frequency():
    result = run(case_named("three-bus"), years=1000)
    assert holds(result.system["lolp"], 0.01052175) and holds(result.system["edns_mw"], 2.110163)
    for indices in (result.system, *result.loads.values()):
        assert indices["lolf"].value is indices["duration_h"].value is None
    assert any("are withheld" in warning for warning in result.warnings)


def test_a_common_mode_and_two_weathers_agree_with_their_markov_chains():
    mode = CommonMode(id="M", elements=("L1", "L2"), failure_rate=0.15, repair_h=16.0)
    assert holds(run(twin_lines().putting(mode), years=4000).system["lolp"], 2.76819e-4)
    spells = {"normal_weather_h": 200, "adverse_weather_h": 2}
    system = run(twin_lines(adverse_share=0.5), years=10_000, **spells).system
    assert holds(system["lolp"], 1.42612e-5) and holds(system["lolf"], 0.0249857)


def test_a_station_agrees_with_its_failure_modes():
    project = case_named("single-bus")
    project = project.putting(
        *(replace(e, maintenance_rate=0.0) for e in project.case.components())
    )
    rights, found = relengine.run(project, "failure-modes").loads, run(project, years=6000).loads
    for name, own in rights.items():
        assert holds(found[name]["lolf"], own["frequency"].value)
        assert holds(found[name]["lole_h"], own["outage_h"].value, 0.4)


def test_overloads_are_relieved_or_trip_and_are_counted_by_size_and_duration():
    """Either line alone would carry 125 %: for 10 h on average, 20 times a year."""
    project, share = twin_lines(rating_mw=80.0, failure_rate=20.0), 200 / 8960
    relieved, tripped = (
        run(project, years=300, loading_years=300, overloads=way, seed=2)
        for way in ("redispatch", "trip")
    )
    one, both = 2 * share * (1 - share), share**2
    assert holds(relieved.system["edns_mw"], 20 * one + 100 * both)
    assert holds(tripped.system["edns_mw"], 100 * (one + both))
    line, often = relieved.elements["L1"], (1 - share) * share * (876 + 20)
    assert holds(line["overload_h"], 8760 * one / 2) and holds(line["overloads"], often)
    assert holds(tripped.elements["L1"]["trips"], often) and line[
        "highest_loading"
    ].value == pytest.approx(1.25)
    assert holds(line["mean_loading"], 0.625 * (1 + share))
    cells = {row.key: row for row in relieved.tables.values()}["overloads"].rows
    assert {size for size, *_ in cells} == {"120 to 150 %"}
    assert holds(cells[-1][4], 2 * often * np.exp(-24 * (876 + 20) / 8760))
    shares = rows_of(relieved, "loading")[0]
    assert shares["over_120"] == pytest.approx(share, rel=0.1)
    assert shares["over_60"] + shares["over_120"] == pytest.approx(1)
    table = tripped.tables["worst_losses"]
    row = next(
        dict(zip((f.key for f in table.fields), r, strict=True))
        for r in table.rows
        if len(r[6]) == 1
    )
    first, last = STUDY.play(project.case, STUDY.settings({"overloads": "trip"}), row)
    assert "carries 125 % and trips" in first.caption
    assert last.lost == {"D"} and last.out == {"L1", "L2"}


def test_the_history_gives_its_own_times():
    """Out for exactly 3 h in every 100, which no exponential law would do. It spans 246 days."""
    starts = [datetime(2020, 1, 1) + timedelta(hours=100 * n + 97) for n in range(60)]
    log = (Outage(element="L1", start=s, end=s + timedelta(hours=3), kind="forced") for s in starts)
    project = twin_lines().with_tables(Project()[Outage].adding(list(log)))
    result = run(project, years=20, out="L2")
    assert result.system["lolp"].value == pytest.approx(180 / (246 * 24), rel=0.005)
    assert max(row["duration_h"] for row in rows_of(result, "worst_losses")) == pytest.approx(3)
    assert rows_of(result, "cycles")[0]["source"] == "history, 60 failures"
    assert not any("By the history" in warning for warning in result.warnings)
    by_rates = run(project, years=200, out="L2", times="rates")
    assert by_rates.system["lolp"].value == pytest.approx(180 / (246 * 24), rel=0.05)


def test_a_recorded_law_allows_for_unfinished_times_and_for_a_random_start():
    law, random = Law.recorded(np.array([1.0, 2, 9]), np.array([12.0])), np.random.default_rng(1)
    assert law.mean_h == pytest.approx((1 + 2 + 9 + 12 + 8) / 4)
    times = law.draw(random, (200_000,))
    assert times.mean() == pytest.approx(law.mean_h, rel=0.01)
    running = law.draw_running(random, 200_000)
    assert running.mean() == pytest.approx((times**2).mean() / times.mean(), rel=0.02)


@pytest.mark.parametrize(("bus", "lost_mwh"), [("B", 80 - 0.9 * 4 * 10), ("A", 80)])
def test_a_store_helps_only_as_the_network_lets_it(tmp_path, bus, lost_mwh):
    """The lines carry 100 MW. A day has 4 h at 90 MW, then 4 h at 120, then 16 h at 100."""
    project = twin_lines(rating_mw=50.0, failure_rate=0.0)
    project = with_profiles(project, tmp_path, day=([0.9] * 4 + [1.2] * 4 + [1] * 16) * 5).putting(
        replace(project[Load].row("D"), profile="day"),
        Storage(id="E", bus=bus, power_mw=15.0, energy_mwh=200.0, efficiency=0.9),
    )
    system = run(project, years=2).system
    assert system["eens_mwh"].value == pytest.approx(5 * lost_mwh)
    assert system["unstored_eens_mwh"].value == pytest.approx(5 * 80)


def test_storage_agrees_with_the_generation_study_where_the_network_is_perfect():
    given = case_named("rbts")
    lines = (
        replace(b, failure_rate=0.0, forced_outage_rate=None, rating_mw=None) for b in given[Branch]
    )
    store = Storage(
        id="E", bus="3", power_mw=15.0, energy_mwh=60.0, failure_rate=20.0, repair_h=99.0
    )
    project, common = given.putting(*lines, store), {"load_scale": 1.2}
    other = common | {"method": "sequential", "years": 10_000}
    right = relengine.run(project, "adequacy-simulation", other).system["eens_mwh"].value
    system = run(project, years=200, **common).system
    exact = relengine.run(given, "adequacy", common).system["eens_mwh"].value
    share = system["eens_mwh"].value / system["unstored_eens_mwh"].value
    assert share == pytest.approx(right / exact, abs=0.08) and share < 0.8


@settings(max_examples=12, deadline=None, derandomize=True)
@given(seed=st.integers(0, 10**6), flow=st.sampled_from(["dc", "transport"]))
def test_the_sums_are_those_of_a_plain_loop_over_every_hour(tmp_path_factory, seed, flow):
    random, project = np.random.default_rng(seed), random_network(seed, switches=seed % 2)
    names = ["", "a", "b"][seed % 3 :]
    project = with_profiles(
        project, tmp_path_factory.mktemp("p"), a=random.random(48), b=random.random(48)
    ).putting(
        *(replace(d, profile=str(random.choice(names))) for d in project[Load]),
        *(replace(b, failure_rate=200.0, repair_h=5.0) for b in project[Branch]),
        replace(project[Generator].row("G0"), profile="a"),
    )
    system = PowerSystem.of(project.case)
    job = Simulation(system, cycles_of(system, {}), [], flow, False, seed, 2, 0)
    line = EventTimeline(system, job.cycles, (seed, 0), 2)
    pieces = line.pieces(np.arange(len(line.start)))
    lost_mw = job.tools.evaluator.lost_mw(system.states(line.is_on[pieces.spell], pieces.hour))
    totals, before_mw = np.zeros(4), 0.0
    for mw, hours in zip(lost_mw, line.counted_h(pieces), strict=True):
        totals += hours, hours * (mw > 0), hours * mw, hours > 0 and mw > 0 and not before_mw
        before_mw = mw
    sums = YearBatch(job, line, 0, 0).sums()
    ours = 96, sums.losses.hours.sums[0], sums.mwh.sums[0], sums.losses.counts.sums[0]
    assert ours == pytest.approx(tuple(totals), abs=1e-4)


def test_an_element_keeps_its_outages_when_the_rest_changes_and_loading_changes_nothing():
    whole = run(case_named("rbts"), years=20)
    less = run(case_named("rbts"), years=20, out="L1,G11")
    assert less.elements["L9"]["time_out"] == whole.elements["L9"]["time_out"]
    watched = run(case_named("rbts"), years=20, loading_years=3)
    assert watched.system == whole.system and "in 3 years" in watched.tables["loading"].note
    assert run(case_named("rbts"), years=20, seed=2).system != whole.system


def test_a_batch_is_the_same_in_another_process_whatever_came_before():
    store = Storage(id="E", bus="3", power_mw=15.0, energy_mwh=60.0)
    system = PowerSystem.of(case_named("rbts").putting(store).case, Assumptions(load_scale=1.3))
    job = Simulation(system, cycles_of(system, {}), [store], "dc", False, 1, 4, 0, size=2)
    job(0)
    here, there = job(1), pickle.loads(pickle.dumps(job))(1)
    assert here.mwh.sums.tolist() == there.mwh.sums.tolist() and here.worst == there.worst != []


def test_stop_keeps_the_estimate_even_within_a_batch(monkeypatch):
    monkeypatch.setattr("relengine.progress._LONGEST_SILENCE_S", -1)

    class Impatient(Progress):
        left = 3

        def report(self, fraction, note=""):
            self.left -= "MWh" in note
            if not self.left:
                raise Stopped

    chosen = STUDY.settings({"years": 10**6, "workers": 1, "loading_years": 0})
    result = STUDY.execute(case_named("rbts").case, chosen, Impatient())
    assert result.subject == "stopped early" and result.system["samples"].value == 64
    assert "You stopped it early" in result.warnings[0] and result.system["eens_mwh"].high


def test_no_loss_gives_bounds_and_bad_settings_are_refused():
    result = run(twin_lines(failure_rate=0.001), years=10)
    assert result.system["lolp"].value == 0 < result.loads["D"]["lolp"].high
    with pytest.raises(InputError, match="Trip needs the DC flow"):
        run(case_named("three-bus"), overloads="trip")
    with pytest.raises(InputError, match="Check the outage data of L1"):
        run(twin_lines(failure_rate=1e6, repair_h=0.001))
