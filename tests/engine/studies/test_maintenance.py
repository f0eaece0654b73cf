"""The maintenance plan, against every schedule of a small system."""

from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest

import relengine
from relengine.adequacy.maintenance import weekly
from relengine.model.elements import Generator
from tests.engine.studies.fleets import by_every_state, fleet, unit, values
from tests.support import case_named

WEEKLY = 0.8 + 0.2 * np.cos(np.arange(52) / 2.3) * np.sin(np.arange(52) / 7)
UNITS = [
    unit(name, mw, 0.1, maintenance_weeks=weeks)
    for name, mw, weeks in (("A", 50.0, 9.0), ("B", 37.5, 12.0), ("C", 20.0, 15.0))
]
SPARE = unit("D1", 45.0, 0.05)


def small(*changed):
    return fleet(*UNITS, SPARE, peak_mw=100.0, load=WEEKLY.repeat(168)).putting(*changed)


def plan(project, **settings):
    return relengine.to_dict(relengine.run(project, "maintenance", {"draws": 2, **settings}))


def weeks_out(found):
    return {
        row["generator"]: range(row["start_week"], row["start_week"] + row["weeks"])
        for row in found["tables"]["schedule"]
    }


@pytest.mark.parametrize(("objective", "at", "factor"), [("lole_d", 0, 7), ("eens_mwh", 1, 168)])
def test_it_finds_the_best_of_all_schedules(objective, at, factor):
    @cache
    def risk(week, out):
        left = [SPARE, *(u for u, is_out in zip(UNITS, out, strict=True) if not is_out)]
        return factor * by_every_state(left, 100 * WEEKLY[[week]])[at]

    lengths, weeks = [int(u.maintenance_weeks) for u in UNITS], np.arange(52)
    table = np.array(
        [[risk(week, out) for out in product([0, 1], repeat=3)] for week in weeks.tolist()]
    )
    a, b, c = (np.array([(weeks >= s) & (weeks < s + n) for s in range(53 - n)]) for n in lengths)
    least = (
        table[weeks, 4 * a[:, None, None] + 2 * b[None, :, None] + c[None, None, :]]
        .sum(axis=3)
        .min()
    )
    assert plan(small(), objective=objective, effort=0.3)["system"][objective][
        "value"
    ] == pytest.approx(least)


def test_rts79_is_planned_to_2_48_days_or_less():
    found = plan(case_named("rts79"))
    out = weeks_out(found)
    assert found["system"]["lole_d"]["value"] <= 2.48
    assert sum(map(len, out.values())) == 96 and max(weeks[-1] for weeks in out.values()) <= 52


def test_crews_forbidden_weeks_and_fixed_dates_are_kept():
    project = case_named("rbts")
    first, second = project[Generator][0], project[Generator][1]
    project = project.putting(
        replace(first, fixed_week=47), replace(second, forbidden_weeks="1-45")
    )
    out = weeks_out(plan(project, crews=1, forbidden_weeks="8-20, 52-2", effort=0.1))
    busy = Counter(week for weeks in out.values() for week in weeks)
    assert max(busy.values()) == 1 and busy.keys().isdisjoint([*range(8, 21), 52, 1, 2])
    assert out[first.id].start == 47 and out[second.id].start > 48


def test_one_crew_a_station():
    out = weeks_out(plan(case_named("rts79"), crews_per_station=1, effort=0.03))
    units = case_named("rts79")[Generator]
    assert (
        max(
            Counter((units.row(name).bus, w) for name, weeks in out.items() for w in weeks).values()
        )
        == 1
    )


def test_given_starts_are_judged_as_they_are():
    found = plan(small(), starts="A=1; B=1; C=38")
    out = [{"A", "B"}] * 9 + [{"B"}] * 3 + [set()] * 25 + [{"C"}] * 15
    risks = [
        168 * by_every_state([u for u in (*UNITS, SPARE) if u.id not in ids], 100 * WEEKLY[[w]])[0]
        for w, ids in enumerate(out)
    ]
    assert [row["lole_h"] for row in found["tables"]["weeks"]] == pytest.approx(risks)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (
            {"crews": 1, "forbidden_weeks": "1-20"},
            "crews: 1 crew cannot do 36 unit-weeks in the 32 weeks",
        ),
        (
            {"crews": 1, "forbidden_weeks": "1-10, 26-29", "starts": "C=33"},
            "No schedule was found.*1 crew cannot have",
        ),
        ({"crews": 1, "starts": "A=1; B=9"}, "cannot have A and B out together in week 9"),
        ({"forbidden_weeks": "13, 26, 39"}, "no 15 in a row for C"),
        ({"starts": "A=50"}, "of A would pass the year's end"),
        ({"starts": "D1=5"}, "'D1' is no unit in service with an overhaul"),
        ({"forbidden_weeks": "60"}, "forbidden_weeks: '60' is no number from 1 to 52"),
    ],
)
def test_limits_that_cannot_be_met_are_named(settings, words):
    with pytest.raises(relengine.InputError, match=words):
        plan(small(), effort=0.1, **settings)


def test_the_months_kept_free_with_equal_units():
    """With 2 free months, 9.8 % of 100 units is 9 of them a fifth of the time, and else 10."""
    load = np.full(8760, 0.8)
    load[: 24 * 31], load[-24 * 31 :] = 0.95, 1
    units = [unit(f"G{n}", 10.0, 0.05) for n in range(100)]
    window = plan(fleet(*units, peak_mw=1000.0, load=load), draws=150)["tables"]["windows"][1]

    def lolp(count, mw):
        return values(fleet(*units[:count], peak_mw=mw))["lolp"]

    others = 0.2 * lolp(91, 800.0) + 0.8 * lolp(90, 800.0)
    assert (window["months"], window["out_mw"]) == ("Dec, Jan", pytest.approx(98))
    expected = 31 * (lolp(100, 950.0) + lolp(100, 1000.0)) + 303 * others
    assert window["lole_d"]["low"] <= expected <= window["lole_d"]["high"] < expected + 0.2


class _StopsTheSearch(relengine.Progress):
    def report(self, fraction, note=""):
        if fraction > 0.25:
            raise relengine.Stopped


@pytest.mark.parametrize(("hurry_s", "within"), [(0, 0.01), (60, 1e-9)])
def test_stop_keeps_the_plan_with_its_risk_even_with_no_time_for_tables(
    monkeypatch, hurry_s, within
):
    monkeypatch.setattr(weekly, "_HURRY_S", hurry_s)
    odd = replace(SPARE, capacity_mw=45.003)  # So that the estimate's grid does not hold it.
    stopped = relengine.run(small(odd), "maintenance", {"draws": 2}, progress=_StopsTheSearch())
    out = weeks_out(relengine.to_dict(stopped))
    by_week = [
        by_every_state([odd, *(u for u in UNITS if n + 1 not in out[u.id])], 100 * WEEKLY[[n]])
        for n in range(52)
    ]
    days, mwh = np.sum(by_week, axis=0)[:2] * (7, 168)
    assert stopped.system["lole_d"].value == pytest.approx(days, rel=within)
    assert stopped.system["eens_mwh"].value == pytest.approx(mwh, rel=within)
    assert stopped.system["lole_d"].basis == "approximate" and "You stopped" in stopped.warnings[-1]
