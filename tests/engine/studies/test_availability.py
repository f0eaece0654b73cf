"""The period report, against hand sums and a count hour by hour."""

import math
import statistics
from datetime import datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import poisson

import relengine
from relengine.model.edits.cells import set_detail
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project
from relengine.model.records import CHARGEABLE, DEEMED, EXCLUDED, Cause, Outage, SetAsideRow
from relengine.operations import calendar, clock
from relengine.operations.spells import seconds_of
from relengine.probability.rates import count_range
from tests.support import CLEAN_LOG, PERIOD, with_clean_log

APRIL, APRIL_H = datetime(2022, 4, 1), 720
ENDS = {"from_bus": "A", "to_bus": "B"}


def out(element, first_h, hours, kind="forced", **cells):
    start = APRIL + timedelta(hours=first_h)
    end = None if hours is None else start + timedelta(hours=hours)
    return Outage(element=element, start=start, end=end, kind=kind, **cells)


def project_of(outages, *rows):
    project = Project().putting(*rows, *([Bus(id="A"), Bus(id="B")] if rows else []))
    return project.with_tables(project[Outage].adding(outages))


def report(project, period="2022-04", **settings):
    return relengine.to_dict(relengine.run(project, "availability", {"period": period, **settings}))


def values(indices):
    return {key: v["value"] if isinstance(v, dict) else v for key, v in indices.items()}


def test_over_the_whole_log_it_agrees_with_the_logs_statistics():
    log = relengine.load_log(CLEAN_LOG, **PERIOD)
    result = relengine.run(relengine.apply_log(Project(), log)[0], "availability")
    assert result.system["forced_count"].value == 107
    assert result.system["forced_h"].value == pytest.approx(1509.77, abs=0.005)
    for name, indices in log.statistics.elements.items():
        for key in ("availability", "failure_rate", "planned_h"):
            assert result.elements[name][key].value == pytest.approx(indices[key].value)
    assert sum(row[3] for row in result.tables["trend"].rows) == pytest.approx(1509.77, abs=0.005)
    assert sum(row[2] for row in result.tables["causes"].rows) == 107


def test_lines_weigh_by_km_and_transformers_by_mva_and_one_never_out_counts():
    project = project_of(
        [out("L1", 0, 72), out("T1", 0, 36, "planned")],
        Branch(id="L1", length_km=30.0, **ENDS),
        Branch(id="L2", length_km=10.0, **ENDS),
        Branch(id="L3", length_km=20.0, **ENDS),
        Branch(id="T1", kind="transformer", rated_mva=100.0, **ENDS),
        Branch(id="T2", kind="transformer", rating_mw=300.0, **ENDS),
    )
    found = report(project)
    lines, transformers = 1 - 0.1 * 30 / 60, 1 - 0.05 * 100 / 400
    by_class = {row["class"]: row["availability"]["value"] for row in found["tables"]["classes"]}
    overall = (3 * lines + 2 * transformers) / 5
    assert by_class == pytest.approx({"line": lines, "transformer": transformers, "All": overall})
    assert found["warnings"] == []
    assert set(report(project, unlogged=False)["elements"]) == {"L1", "T1"}


def test_a_weight_column_puts_every_kind_on_one_scale():
    project = project_of(
        [out("L1", 0, 72), out("CB", 0, 144)],
        Branch(id="L1", length_km=30.0, weight=3.0, **ENDS),
        Switch(id="CB", weight=1.0, **ENDS),
    )
    assert report(project)["system"]["availability"]["value"] == pytest.approx(1 - 0.5 / 4)


def test_a_line_with_no_length_takes_the_mean_weight_and_is_named():
    project = project_of(
        [out("L1", 0, 72)], Branch(id="L1", **ENDS), Branch(id="L2", length_km=10.0, **ENDS)
    )
    found = report(project)
    assert found["system"]["availability"]["value"] == pytest.approx(0.95)
    assert "no length" in found["warnings"][0] and "L1" in found["warnings"][0]


ROWS = st.lists(
    st.tuples(
        st.integers(-30, APRIL_H - 1),
        st.none() | st.integers(1, 300),
        st.sampled_from(["forced", "planned", "reserve"]),
        st.sampled_from([CHARGEABLE, DEEMED, EXCLUDED]),
        st.sampled_from([None, None, 20.0, 75.0]),
    ),
    min_size=1,
    max_size=8,
)


@given(ROWS)
def test_every_hour_counts_as_an_hour_by_hour_count_says(rows):
    outages = [
        out("U", *row[:3], cause=row[3], available_mw=None if row[2] == "reserve" else row[4],
            lost_mw=row[4])
        for row in rows
    ]  # fmt: skip
    project = project_of(
        outages,
        Generator(id="U", bus="A", capacity_mw=100.0),
        *(Cause(cause=treatment, treatment=treatment) for treatment in (DEEMED, EXCLUDED)),
    )
    project = set_detail(set_detail(project, "period_start", APRIL), "period_end", "2022-05-01")
    charged = counted = available_mw = forced = forced_mw = wanted = lost_mwh = 0
    for hour in (APRIL + timedelta(hours=h) for h in range(APRIL_H)):
        now = [o for o in outages if o.start <= hour and (o.end is None or hour < o.end)]
        whole = [o for o in now if o.kind != "reserve" and not o.available_mw]
        causes = {o.cause for o in whole}
        charged += CHARGEABLE in causes
        counted += CHARGEABLE in causes or EXCLUDED not in causes
        lost_mwh += max((o.lost_mw or 0 for o in now if o.kind != "reserve"), default=0)
        forced += any(o.kind == "forced" for o in whole)
        if not whole:
            available_mw += min(o.available_mw or 100 for o in now) if now else 100
            depth = max((100 - o.available_mw for o in now if o.kind == "forced"), default=0)
            deratings = [o for o in now if o.available_mw and o.kind != "reserve"]
            first = min(deratings, key=lambda o: (o.start, o.kind == "forced"), default=None)
            if first and first.kind == "planned":
                planned = max(100 - o.available_mw for o in deratings if o.kind == "planned")
                depth = max(0, depth - planned)
            forced_mw += depth
            wanted += depth / 100 if any(o.kind == "reserve" for o in now) else 1
    found = report(project)
    unit = values(found["tables"]["units"][0])
    expected = pytest.approx(1 - charged / counted) if counted else None
    assert found["elements"]["U"]["availability"]["value"] == expected
    assert unit["eaf"] == pytest.approx(available_mw / 100 / APRIL_H)
    if forced + wanted:
        assert unit["efor"] == pytest.approx((forced + forced_mw / 100) / (forced + wanted))
    assert values(found["system"]).get("ens_mwh", 0) == pytest.approx(lost_mwh)


def test_a_peaking_units_factors():
    capacity = {"capacity_mw": 200.0}
    found = report(
        project_of(
            [
                out("GT", 0, 200, "reserve", **capacity),
                out("GT", 300, 40),
                out("GT", 400, 100, "reserve"),
                out("GT", 480, 40, available_mw=150.0),
                out("GT", 660, 60, "planned"),
            ]
        )
    )
    # In service 320 h in 3 spells; in reserve 300 h in 2; 10 equivalent hours, 5 in reserve.
    f = (1 / 40 + 2 / 300) / (1 / 40 + 2 / 300 + 3 / 320)
    expected = {
        "af": 620 / 720,
        "eaf": 610 / 720,
        "for": 40 / 360,
        "efor": 50 / 365,
        "eford": (40 * f + 5) / (320 + 40 * f),
    }
    unit = values(found["tables"]["units"][0])
    assert {key: unit[key] for key in expected} == pytest.approx(expected)


def test_a_derated_unit_of_unknown_capacity_gets_no_equivalent_figures():
    unit = report(project_of([out("GT", 0, 72, available_mw=5.0)]))["tables"]["units"][0]
    assert unit["af"]["value"] == 1
    assert unit["eaf"]["value"] is None and "capacity" in unit["eaf"]["reason"]


def test_energy_and_customer_indices():
    project = project_of(
        [
            out(
                "F1", -1, 3, lost_mw=10.0, customers=100
            ),  # Its energy in April counts, its SAIDI not.
            out("F1", 100, 2, lost_mw=5.0, customers=400),
            out("F1", 102, 1, lost_mw=1.0, customers=100),  # Restored in two steps.
            out("F2", 200, 1 / 120, customers=900),  # A reclosure.
        ],
        Load(id="D", bus="A", peak_mw=62.0, customers=1000),
    )
    system = values(report(project)["system"])
    expected = {"ens_mwh": 31, "system_minutes": 30, "saifi": 0.4, "saidi": 0.9, "maifi": 0.9}
    assert {key: system[key] for key in expected} == pytest.approx(expected)
    assert system["major_day_saidi"] is None


def test_major_event_days_are_judged_by_the_days_before_the_period():
    march_h = [0.1 * (1 + day % 7) for day in range(30)]
    threshold = math.exp(
        statistics.fmean(map(math.log, march_h)) + 2.5 * statistics.stdev(map(math.log, march_h))
    )
    march = [out("F", 24 * (day - 30), hours, customers=50) for day, hours in enumerate(march_h)]
    april = [out("F", 23, 20, customers=50), out("F", 240, 1.5, customers=50)]
    found = report(project_of([*march, *april]), customers=50)
    system = values(found["system"])
    assert 1.5 < threshold == pytest.approx(system["major_day_saidi"])
    assert (system["saidi"], system["saidi_without_major_days"]) == pytest.approx((21.5, 1.5))
    assert [row["day"] for row in found["tables"]["major_days"]] == ["2022-04-01"]


def test_one_loss_written_on_each_row_of_a_disturbance_is_pointed_out():
    rows = [out(name, 5, 1, lost_mw=40.0, event="E7") for name in ("L1", "T1")]
    assert any("E7" in warning for warning in report(project_of(rows))["warnings"])


def test_the_month_stands_beside_the_last_the_year_before_the_year_to_date_and_the_target():
    project = project_of([out("L", -8760, 7.2), out("L", -100, 74.4), out("L", 10, 36)])
    found = report(project, "latest month", target_percent=96)
    rows = {row["against"]: values(row) for row in found["tables"]["comparison"]}
    assert {name: (row["period"], row["availability"]) for name, row in rows.items()} == {
        "This period": ("Apr 2022", pytest.approx(0.95)),
        "Previous period": ("Mar 2022", pytest.approx(0.9)),
        "A year earlier": ("Apr 2021", pytest.approx(0.99)),
        "Year to date": ("Jan to Apr 2022", pytest.approx(1 - 110.4 / 2880)),
        "Target": ("", 0.96),
    }
    assert "short of the target of 96 % and up from 90.00 %" in found["summary"]
    assert len(found["tables"]["trend"]) == 12


def test_an_old_outage_that_is_still_open_does_not_make_the_year_before_look_covered():
    project = project_of([out("L", -9000, None), out("M", 5, 1)])
    project = set_detail(
        set_detail(project, "period_start", "2022-01-01"), "period_end", "2023-01-01"
    )
    assert [row["against"] for row in report(project, "2022")["tables"]["comparison"]] == [
        "This period"
    ]


def test_the_prediction_is_not_taken_from_the_log_that_it_is_compared_with():
    project = with_clean_log()
    predicted = report(project, "")["tables"]["predicted"]
    line = next(row for row in predicted if row["element"] == "L1")
    rate = project[Branch].row("L1").failure_rate
    assert line["predicted_count"] == pytest.approx(4 * rate, rel=0.02)


@pytest.mark.parametrize("expected", [1e-4, 0.3, 4.2, 57, 12_345])
def test_the_range_of_chance(expected):
    assert count_range(expected) == poisson.interval(0.95, expected)


@pytest.mark.parametrize(
    "text",
    ["2022-04", "4/2022", "April 2022", "apr-2022", "٢٠٢٢/٤", "أبريل 2022", "202204", "month"],
)
def test_a_month_in_any_spelling(text):
    assert calendar.named_period(project_of([out("L", 5, 1)]).case, text).start == APRIL


@pytest.mark.parametrize(
    "name", ["Jan to Apr 2022", "Jul 2021 to Jun 2022", "2019 to 2022", "2022-01-05 to 2022-02-03"]
)
def test_a_span_of_several_reads_back_as_itself(name):
    case = project_of([out("L", 5, 1)]).case
    assert calendar.name_of(calendar.named_period(case, name)) == name


def test_every_period_on_offer_reads_back_as_itself():
    case = relengine.load("kafr-el-sheikh").case
    names = calendar.period_choices(case)[4:]
    assert len(names) == 48 + 16 + 4 + 14
    assert [calendar.name_of(calendar.named_period(case, name)) for name in names] == names


@pytest.mark.parametrize(
    ("period", "cause"),
    [
        ("2022-13", "no day, month"),
        ("2023 to 2022", "no day, month"),
        ("2023", "covers Apr 2022, not 2023"),
    ],
)
def test_a_period_that_cannot_be_reported_is_refused(period, cause):
    with pytest.raises(relengine.InputError, match=cause):
        report(project_of([out("L", 5, 1)]), period)


def test_a_year_that_the_history_covers_in_part_says_so():
    found = report(project_of([out("L", 5, 1)]), "2022")
    assert found["system"]["period_h"]["value"] == APRIL_H
    assert "only part of 2022" in found["warnings"][0]


def test_it_needs_a_history():
    with pytest.raises(relengine.InputError, match="Import a log"):
        report(relengine.load("single-bus"))


def test_an_outage_taken_over_from_last_month_does_not_make_that_month_look_covered():
    project = project_of([out("L", -50, 60), out("M", 5, 1)])
    found = report(project)
    assert [row["against"] for row in found["tables"]["comparison"]] == ["This period"]
    assert len(found["tables"]["trend"]) == 1
    assert (
        "only outages that lasted into a later month" in report(project, "2022-03")["warnings"][0]
    )


def test_the_list_of_outages_adds_up_to_the_figures():
    rows = [
        out("L", -2, 5),
        out("G", 10, 4),
        out("G", 14, 6, available_mw=5.0),
        out("L", 30, 2, event="7"),
        out("T", 30, 1, event="7"),
        out("T", 719, None),
    ]
    found = report(project_of(rows))
    listed = [(row["hours"], row["remark"]) for row in found["tables"]["outages"]]
    assert listed == [
        (3, "began earlier"), (4, ""), (6, "derating"), (2, ""), (1, "with another"), (1, ""),
    ]  # fmt: skip
    system = values(found["system"])
    assert (system["forced_count"], system["forced_h"]) == (3, 11)


def test_each_station_has_its_figure():
    rows = [out("L", 0, 72, station="N"), out("T", 0, 36, station="S"), out("U", 9, 0, station="S")]
    found = report(project_of(rows))["tables"]["stations"]
    by_station = {row["station"]: row["availability"]["value"] for row in found}
    assert by_station == pytest.approx({"N": 0.9, "S": 0.975})


def test_many_rows_of_a_sort_are_one_warning_and_another_months_rows_are_none():
    project = project_of([out(f"L{n}", 5, None, source=f"a.csv, row {n}") for n in range(2, 7)])
    march, april = (f"L|{seconds_of(APRIL) + s}||forced" for s in (-1, 0))
    aside = [
        SetAsideRow(source=source, as_logged=form)
        for source, form in (("March", march), ("April", april), ("Undated", "L|0||forced"))
    ]
    warnings = report(project.with_tables(project[SetAsideRow].adding(aside)))["warnings"]
    assert [warning.split()[0] for warning in warnings] == ["2", "April", "Undated", "Each"]
    assert "a.csv, row 2, 3, 4, 5 and 6" in warnings[-1]


def test_a_log_of_units_leads_with_their_deratings_too():
    project = project_of([out("G", 0, 144, available_mw=50.0, capacity_mw=100.0)])
    headlines = {
        h.label: h.text
        for h in relengine.run(project, "availability", {"period": "2022-04"}).headlines
    }
    assert (headlines["Availability"], headlines["Equivalent availability (EAF)"]) == (
        "100.00 %",
        "90.00 %",
    )


def test_it_says_when_the_latest_month_or_the_overall_figure_leaves_something_out():
    rows = [out("L", 0, 72), out("G", 0, 9, capacity_mw=5.0), out("L", 800, 1)]
    found = report(set_detail(project_of(rows), "period_end", "2022-05-01"), "latest month")
    assert found["summary"].startswith("In Apr 2022, availability without the units was 90.00 %")
    assert "outages up to May 2022" in found["warnings"][0]


def test_the_latest_month_in_capitals_still_tells_of_later_outages():
    project = project_of([out("L1", 10, 2), out("L1", APRIL_H + 10, 2)])
    project = set_detail(project, "period_end", "2022-05-01")
    assert "its period ends earlier" in " ".join(report(project, "Latest Month")["warnings"])


def test_a_day_is_named_once_and_must_exist():
    project = project_of([out("L1", 10, 2)])
    assert relengine.run(project, "availability", {"period": "2022-04-01"}).subject == "2022-04-01"
    with pytest.raises(relengine.InputError, match="'2022-04-31' is no day"):
        report(project, "2022-04-31")


@pytest.mark.parametrize(
    ("forced", "planned", "efor"),
    [((240, 240), (0, 720), 0.1 * 240 / 720), ((0, 720), (240, 240), 0.5)],
)
def test_of_deratings_that_overlap_the_first_keeps_its_megawatts(forced, planned, efor):
    rows = [
        out("U", *forced, available_mw=50.0, capacity_mw=100.0),
        out("U", *planned, "planned", available_mw=60.0),
    ]
    assert values(report(project_of(rows))["tables"]["units"][0])["efor"] == pytest.approx(efor)


def test_five_minutes_part_saifi_from_maifi_even_within_one_restoration():
    rows = [
        out("F1", 10, 5 / 60, customers=100),
        out("F2", 20, 6 / 60, customers=10),
        out("F3", 30, 2 / 60, "planned", customers=1000),
        out("F4", 40, 3 / 60, customers=500),  # 300 are back after three minutes.
        out("F4", 40 + 3 / 60, 57 / 60, customers=200),
    ]
    system = values(report(project_of(rows), customers=1000)["system"])
    assert (system["maifi"], system["saifi"], system["saidi"]) == pytest.approx((0.4, 0.21, 0.201))


def test_an_interruption_belongs_whole_to_the_month_in_which_it_began():
    project = project_of([out("F1", -1 / 12, 24, customers=500), out("F2", 600, 1, customers=100)])
    march, april = (report(project, month, customers=1000) for month in ("2022-03", "2022-04"))
    assert [values(r["system"])["saidi"] for r in (march, april)] == pytest.approx([12, 0.1])


@pytest.mark.parametrize("period", ["", "latest month", "2022-04", "2022"])
@pytest.mark.parametrize("now_h", [60, 250])
def test_an_open_outage_is_charged_until_now(monkeypatch, period, now_h):
    monkeypatch.setattr(clock, "now", lambda: APRIL + timedelta(hours=now_h))
    project = project_of([out("M", 1, 1), out("L", 56, None, lost_mw=2.0, customers=10)])
    found = report(project, period, customers=10)
    system = values(found["system"])
    assert values(found["elements"]["L"])["forced_h"] == now_h - 56 == system["saidi"]
    assert (system["period_h"], system["ens_mwh"]) == (now_h, 2 * (now_h - 56))


def test_the_days_to_come_are_not_counted_as_service(monkeypatch):
    monkeypatch.setattr(clock, "now", lambda: datetime(2022, 4, 10, 9))
    project = project_of([out("L", -700, 74.4), out("L", 10, 24)])
    found = report(project)
    assert found["summary"].startswith("In Apr 2022, availability was 90.00 %")
    assert [row["period"] for row in found["tables"]["comparison"]][:2] == ["Apr 2022", "Mar 2022"]
    with pytest.raises(relengine.InputError, match="2022-04-11 has not begun"):
        report(project, "2022-04-11")


@pytest.mark.parametrize("day", ["2022-12-31", "31 Dec 2022", "31/12/2022", "2022-12-31 00:00"])
def test_a_days_report_is_of_that_day_and_the_days_before(day):
    hours = (datetime(2022, 12, 31) - APRIL) / timedelta(hours=1)
    found = report(project_of([out("L", 5, 1), out("L", hours + 2, 6)]), day)
    assert values(found["system"])["availability"] == 0.75
    assert [row["period"] for row in found["tables"]["comparison"]] == ["2022-12-31", "2022-12-30"]
    assert [row["period"] for row in found["tables"]["trend"]][::13] == ["2022-12-18", "2022-12-31"]


def test_the_days_before_the_first_row_are_not_shown_as_perfect():
    found = report(project_of([out("L", 100, 6)]), "2022-04-05")
    assert [row["period"] for row in found["tables"]["trend"]] == ["2022-04-05"]
    assert "down from" not in found["summary"]


@pytest.mark.parametrize("period", [(None, None), ("2022-01-01", "2023-01-01")])
def test_months_before_the_history_begins_are_blank(period):
    project = project_of([out("L", 24 * day, 1) for day in range(0, 270, 3)])
    project = set_detail(set_detail(project, "period_start", period[0]), "period_end", period[1])
    trend = map(values, report(project, "2022")["tables"]["trend"])
    assert next(row["period"] for row in trend if row["availability"]) == "Apr 2022"


def test_the_months_between_an_old_history_and_a_new_row_are_blank():
    project = relengine.load("kafr-el-sheikh")
    trip = Outage(element="L1", start=datetime(2025, 11, 3, 8), end=datetime(2025, 11, 3, 9))
    found = report(project.with_tables(project[Outage].adding([trip])), "2025-11")
    assert [values(row)["availability"] is None for row in found["tables"]["trend"]] == [
        *[True] * 11,
        False,
    ]
    assert [row["against"] for row in found["tables"]["comparison"]] == ["This period"]
