"""Contingencies in the AC model, against a feeder whose limit has a closed form."""

from math import sqrt

import numpy as np
from pytest import approx

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Shunt
from relengine.model.project import Project
from relengine.model.records import ProfileHour
from relengine.studies.registry import STUDIES
from tests.support import case_named

Q = 10 / 8770
ONE_LINE_MW = 100 * 0.95 * sqrt(1 - 0.95**2) / 0.5
"""What 0.5 pu carries from 1 pu to 0.95 pu. At 100 MW the voltage collapses."""


def twin_lines(*more, peak_mw=110.0, b_pu=0.0):
    line = {"from_bus": "A", "to_bus": "B", "x_pu": 0.5, "failure_rate": 1.0, "repair_h": 10.0}
    return Project().putting(
        Bus(id="A", vmax_pu=1.0),
        Bus(id="B", vmin_pu=0.95),
        Branch(id="L", **line, rating_mw=500.0, b_pu=b_pu),
        Branch(id="M", **line, rating_mw=500.0),
        Generator(id="G", bus="A", capacity_mw=500.0),
        Load(id="D", bus="B", peak_mw=peak_mw),
        *more,
    )


def run(project, **settings):
    result = relengine.run(project, "contingencies", {"flow": "ac", **settings})
    return result, {
        row["outage"]: row for row in relengine.to_dict(result)["tables"]["contingencies"]
    }


def played(project, row):
    study = STUDIES["contingencies"]
    return list(
        study.play(project.case, study.settings({"flow": "ac"}), {"events": tuple(row["events"])})
    )


def test_a_low_voltage_is_shown_before_and_shed_for_after():
    project = twin_lines(peak_mw=80.0)
    result, rows = run(project)
    assert rows["L"]["vmin_pu"] == approx(sqrt(0.8)) and rows["L"]["vmin_bus"] == "B"
    assert rows["L"]["curtailed_mw"] == approx(80 - ONE_LINE_MW, abs=0.01)
    assert result.system["violating"].value == 2 and result.system["not_converged"].value == 0
    edns_mw = 2 * Q * (1 - Q) * (80 - ONE_LINE_MW) + Q * Q * 80
    assert result.system["edns_mw"].value == approx(edns_mw, rel=1e-4)
    before, after = played(project, rows["L"])
    assert "bus B is at 0.894 pu" in before.caption and before.voltages["B"].beyond_pu < 0
    assert after.flows["M"].mw == approx(ONE_LINE_MW, abs=0.01) and after.lost == {"D"}


def test_a_collapse_is_counted_and_listed():
    result, rows = run(twin_lines())
    assert result.system["not_converged"].value == 2 and result.system["unsolved"].value == 0
    assert not rows["L"]["converged"] and rows["L"]["worst_loading"] is None
    assert [row[1] for row in result.tables["not_converged"].rows] == ["L", "M"]
    assert "does not converge" in played(twin_lines(), rows["L"])[0].caption


def test_a_state_with_no_solution_goes_into_the_upper_bound():
    project = twin_lines(peak_mw=10.0, b_pu=0.6)  # Alone, L raises B to 1.18 times A.
    project = project.putting(Bus(id="A", vmin_pu=0.99, vmax_pu=1.0))
    result, rows = run(project)
    lolp = result.system["lolp"]
    assert lolp.basis == "bounded" and (lolp.low, lolp.high) == approx((Q * Q, Q))
    assert rows["M"]["curtailed_mw"] is None and not rows["M"]["solved"]
    assert "No AC solution was found for 1 state" in result.summary
    assert played(project, rows["M"])[-1].title == "No solution"
    mended = run(project.putting(Shunt(id="R", bus="B", mvar=-30.0)))[0]
    assert mended.system["unsolved"].value == 0


def test_the_hours_add_up_as_each_would_alone():
    given = case_named("rbts")
    levels = np.array(given[ProfileHour].cells("ieee_rts"))
    load = Load(id="D", bus="B", peak_mw=80.0, profile="ieee_rts")
    project = twin_lines().putting(load).with_tables(given[ProfileHour])
    short_mw = (80 * levels - ONE_LINE_MW).clip(0)
    system, one_out = run(project)[0].system, 2 * Q * (1 - Q)
    eens_mwh = one_out * short_mw.sum() + Q * Q * 80 * levels.sum()
    assert system["eens_mwh"].value == approx(eens_mwh, rel=1e-3)
    assert system["lole_h"].value == approx(one_out * (short_mw > 0).sum() + Q * Q * 8736, rel=3e-3)
