"""Enumeration against exact values, and against every state in every hour."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine import Project
from relengine.model.elements import Branch, Bus, Generator, Load, Storage, Switch
from relengine.model.records import CommonMode
from relengine.model.unit_models import CapacityState
from relengine.simulation import period
from relengine.studies.registry import STUDIES
from tests.engine.flows.networks import (
    PlainProgram,
    fed_network,
    two_lines,
    with_profiles,
)
from tests.support import case_named


def run(project, **given):
    return relengine.run(project, "contingencies", given)


def rows(result):
    return relengine.to_dict(result)["tables"]["contingencies"]


def test_three_bus_has_29_failed_states_of_32():
    result = run(case_named("three-bus"), order=5)
    assert sum(row["curtailed_mw"] > 0 for row in rows(result)) == 29
    missed = next(row for row in rows(result) if row["elements"] == ["C3", "C4"])
    assert (missed["curtailed_mw"], missed["probability"]) == pytest.approx((200, 5.14e-5), 1e-3)
    assert result.system["lolp"].basis == "exact" and result.system["lolf"].value is None


@pytest.mark.parametrize("limits", [{"order": 1}, {"order": 3}, {"order": 9, "cutoff": 1e-7}])
def test_the_bounds_hold_the_exact_values(limits):
    system = run(case_named("rbts"), **limits).system
    for key, right in {"lole_h": 11.0857, "eens_mwh": 132.694}.items():
        assert system[key].low < right < system[key].high


def test_a_cutoff_drops_just_the_states_under_it():
    every, some = (rows(run(case_named("rbts"), load="peak", cutoff=c)) for c in (0, 1e-5))
    assert some == [row for row in every if row["probability"] >= 1e-5] != every
    assert [r["risk_mwh"] for r in every] == pytest.approx(
        sorted(r["risk_mwh"] for r in every)[::-1]
    )


def test_an_overload_is_told_apart_from_what_redispatch_cannot_cure():
    dear = Generator(id="G", bus="B", capacity_mw=3.0, dispatch_mw=0.0)
    result = run(two_lines(rating_mw=6.0).putting(dear), order=1, outages="network")
    first = rows(result)[0]
    assert (first["worst_branch"], first["overloads"]) == ("L2", 1)
    assert (first["worst_loading"], first["curtailed_mw"]) == pytest.approx((10 / 6, 1))
    study = STUDIES["contingencies"]
    before, after = study.play(
        two_lines(rating_mw=6.0).putting(dear).case,
        study.settings({}),
        first | {"events": tuple(first["events"])},
    )
    assert (before.flows["L2"].mw, after.flows["L2"].mw) == pytest.approx((10, 6))
    assert before.out == {"L1"} and after.lost == {"D"}


def test_the_emergency_rating_is_used_when_asked():
    project = two_lines(rating_mw=6.0, emergency_rating_mw=9.0)
    lost = [
        rows(run(project, order=1, ratings=r))[0]["curtailed_mw"] for r in ("normal", "emergency")
    ]
    assert lost == pytest.approx([4, 1])


def test_a_case_with_no_outage_data_is_still_tried():
    result = run(two_lines(failure_rate=None, rating_mw=6.0))
    assert [row["curtailed_mw"] for row in rows(result)] == pytest.approx([10, 4, 4])
    assert "Nothing has outage data" in result.warnings[-1]


def every_hour(project, outages):
    """`outages` pairs a chance with what is out. Gives the hours and MWh lost, by load."""
    profiles, hours, mwh = project.table("profiles"), 0, 0
    for (chance, out), hour in product(outages, range(len(profiles))):

        def level(element, hour=hour):
            return profiles.array(element.profile)[hour] if element.profile else 1

        now = project.putting(
            *(replace(d, peak_mw=d.peak_mw * level(d)) for d in project[Load]),
            *(replace(g, capacity_mw=g.capacity_mw * level(g)) for g in project[Generator]),
        )
        lost_mw = PlainProgram(now.case, out).lost_mw()
        hours, mwh = hours + chance * (lost_mw > 1e-6), mwh + chance * lost_mw
    return hours, mwh


@settings(max_examples=8)
@given(st.integers(0, 10**6), st.sampled_from([1, 3]))
def test_a_period_equals_its_hours_one_by_one(seed, profiles):
    project = with_profiles(fed_network(seed), seed, profiles)
    project = project.putting(
        *(replace(c, failure_rate=None) for c in project.case.components() if c.id != "L0")
    )
    q = 100 / 8860
    system = run(project, order=1).system
    right = every_hour(project, [(1 - q, ()), (q, ("L0",))])
    assert (system["lole_h"].value, system["eens_mwh"].value) == pytest.approx(right, abs=1e-5)


def test_hours_that_stand_for_others_are_near_and_say_so(monkeypatch):
    project = case_named("rts79-renewables").with_tables(Project()[Storage])
    exact = run(project).system["eens_mwh"]
    monkeypatch.setattr(period.PeriodEvaluator, "most_batches", 5)
    rough = run(project).system["eens_mwh"]
    assert rough.value == pytest.approx(exact.value, 0.05) and rough.value != exact.value
    assert "evaluated together" in rough.reason and not exact.reason


def test_with_no_network_to_speak_of_it_equals_the_convolution():
    rbts = case_named("rbts")
    units = [
        replace(g, bus="1", capacity_mw=2.2 * g.capacity_mw) for g in list(rbts[Generator])[:4]
    ]
    states = [
        CapacityState(generator="G1", capacity_mw=mw, probability=p)
        for mw, p in ((88.0, 0.9), (50.0, 0.06), (20.0, 0.03), (0.0, 0.01))
    ]
    project = relengine.Project().with_tables(
        rbts.table("profiles"), rbts[CapacityState].adding(states)
    )
    project = project.putting(
        Bus(id="1"), *units, replace(rbts[Load].row("D3"), bus="1", peak_mw=200.0)
    )
    for load in ("hourly", "daily", "peak"):
        ours, exact = (
            run(project, order=6, load=load),
            relengine.run(project, "adequacy", {"load": load}),
        )
        for key in ("lole_h", "lole_d", "eens_mwh"):
            assert ours.system[key].value == pytest.approx(exact.system[key].value, 1e-9)
        assert ours.system["lolf"].value == pytest.approx(exact.system["lolf"].value, 0.03)


@pytest.mark.parametrize("name", ["ring-bus", "breaker-and-a-half", "double-bus-double-breaker"])
def test_a_station_agrees_with_its_failure_modes(name):
    project = case_named(name)
    project = project.putting(
        *(replace(c, maintenance_rate=0.0) for c in project.case.components())
    )
    ours, theirs = (
        run(project).loads["LOAD1"],
        relengine.run(project, "failure-modes").loads["LOAD1"],
    )
    # Those sums leave out the chance that the other breakers open, so they run a little high.
    assert 0.97 < ours["lolf"].value / theirs["frequency"].value < 1.001
    assert ours["lole_h"].value == pytest.approx(theirs["outage_h"].value, 0.01)


def test_a_closed_coupler_changes_nothing_and_an_open_one_parts_the_bus():
    rbts = case_named("rbts")
    moved = replace(rbts[Branch].row("L9"), from_bus="5b")
    split = rbts.putting(Bus(id="5b"), moved, Switch(id="Q", from_bus="5", to_bus="5b"))
    ours, right = (run(p, load="peak").system for p in (split, rbts))
    assert [ours[k].value for k in ("lolp", "lolf")] == pytest.approx(
        [right[k].value for k in ("lolp", "lolf")]
    )
    tie = replace(split[Switch].row("Q"), normally_open=True)
    assert "The operator has switched Q" in "".join(run(split.putting(tie), load="peak").warnings)
    opened = run(split.putting(replace(tie, may_close=False)), load="peak")
    assert "With nothing failed, 20.0 MW of Load 6 is not served" in "".join(opened.warnings)


def test_a_common_mode_may_take_a_bus():
    mode = CommonMode(id="Flood", elements=("B",), failure_rate=1.0, repair_h=87.6)
    system = run(two_lines(failure_rate=0.0).putting(mode)).system
    assert (system["lolp"].value, system["lolf"].value) == pytest.approx((1 / 101, 100 / 101))


def test_too_many_states_are_refused_with_the_way_out():
    with pytest.raises(relengine.InputError, match="raise the cutoff"):
        run(case_named("rts79"), order=6)


def test_the_weather_equals_its_whole_markov_chain():
    rates, shares = np.array([1.5, 4.0, 2.0]), np.array([0.5, 0.9, 0.2])
    line = two_lines(rating_mw=6.0)[Branch].row("L1")
    lines = [
        replace(line, id=f"L{n + 1}", failure_rate=rates[n], adverse_share=shares[n])
        for n in range(3)
    ]
    moves = np.zeros((16, 16))
    for state, n in product(range(16), range(3)):
        by_weather = shares[n] * 51 if state & 8 else (1 - shares[n]) * 51 / 50
        moves[state, state ^ 1 << n] = 876 if state >> n & 1 else rates[n] * by_weather
        moves[state, state ^ 8] = 8760 / (4 if state & 8 else 200)
    balance = np.vstack([(moves - np.diag(moves.sum(axis=1))).T, np.ones(16)])
    chances = np.linalg.lstsq(balance, np.eye(17)[-1])[0]
    right = sum(p for state, p in enumerate(chances) if (state & 7).bit_count() >= 2)
    weather = {"normal_weather_h": 200, "adverse_weather_h": 4}
    project = two_lines().putting(*lines)
    assert run(project, order=3, **weather).system["lolp"].value == pytest.approx(right, 2e-3)
    sampled = relengine.run(project, "composite", weather).system["lolp"]
    assert sampled.value == pytest.approx(right, 0.03)
    assert "adverse shares of L1, L2 and L3 are left out" in "".join(run(project).warnings)
