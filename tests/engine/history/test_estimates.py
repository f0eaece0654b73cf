from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest
from scipy import stats

import relengine
from relengine import Project
from relengine.model.edits.cells import set_element_cells
from relengine.model.elements import Branch, Bus
from relengine.model.outage_data import origin_of
from relengine.model.records import Outage
from relengine.operations.estimates import estimates_for
from relengine.operations.names import suggested_ids
from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.operations.review import review_history
from relengine.probability.rates import pooled_rate, rate_interval
from tests.support import CLEAN_LOG, PERIOD, case_named

FOUR_YEARS = Period(datetime(2019, 1, 1), datetime(2023, 1, 1))


def with_log(project, **options):
    return relengine.apply_log(project, relengine.load_log(CLEAN_LOG, **PERIOD), **options)


def test_intervals_match_the_chi_square_table():
    assert rate_interval(8, 4) == pytest.approx((0.863458, 3.940797), abs=5e-7)
    assert rate_interval(0, 4) == pytest.approx((0, 0.922220), abs=5e-7)


def test_worked_pooled_rates():
    assert [pooled_rate(n, 4, 0.6, 1) for n in (8, 0)] == pytest.approx(
        [1.588235, 0.176471], abs=5e-7
    )


def test_a_thin_class_pools_with_the_present_figures():
    before = case_named("kafr-el-sheikh")
    project, warnings = with_log(before)
    line, breaker = project.case.element("L1"), project.case.element("CB-L1")
    assert line.failure_rate == pytest.approx(
        18 / (1 / 0.6 + (35064 - 123.85 - 102.3333333) / 8760)
    )
    assert line.repair_h == pytest.approx((10 + 123.85) / 18)
    assert origin_of(project.case, line).startswith("Log: 17 failures from 2019-01-01")
    assert 0 < breaker.failure_rate < 0.02  # No failure in four years is not perfection.
    assert breaker.active_failure_rate == pytest.approx(breaker.failure_rate / 2)
    assert project.case.element("CB-L2") == before.case.element("CB-L2")
    (doubt,) = warnings
    assert "BB66A (0.038 against 0.75 observed)" in doubt


def test_applying_a_log_twice_counts_it_once():
    once, _ = with_log(case_named("kafr-el-sheikh"))
    assert with_log(once)[0] == once


def test_a_rate_typed_afterwards_is_no_longer_the_logs():
    project = set_element_cells(
        with_log(case_named("kafr-el-sheikh"))[0], ["L1"], "failure_rate", 2
    )
    assert origin_of(project.case, project.case.element("L1")).startswith("Rate: As entered.")


def test_raw_rates_can_be_chosen_and_strangers_are_named():
    project, warnings = with_log(case_named("single-bus"), pooled=False)
    assert project.case.element("L1").failure_rate == pytest.approx(4.274665127)
    assert "6 names in the log gave no rate" in warnings[0]


def test_a_full_class_pools_per_km_with_the_likeliest_shape():
    counts, lengths = np.array([1, 14, 2, 9, 1, 3]), np.array([10.0, 20, 30, 10, 50, 20])
    lines = [
        Branch(id=f"L{n}", from_bus="A", to_bus="A", length_km=float(km))
        for n, km in enumerate(lengths)
    ]
    starts = [
        (n, datetime(2020, 1, 1 + day)) for n, count in enumerate(counts) for day in range(count)
    ]
    outages = [
        Outage(element=f"L{n}", start=at, end=at + timedelta(hours=n + 1)) for n, at in starts
    ]
    project = Project().putting(Bus(id="A", kv=66.0), *lines)
    case = project.with_tables(project[Outage].adding(outages)).case
    estimates = estimates_for(case, History(case).records(FOUR_YEARS))

    hours = counts * np.arange(1, 7)
    years = (35064 - hours) / 8760
    means = counts.sum() / (lengths @ years) * lengths
    shapes = np.linspace(0.5, 20, 200_001)[:, None]
    likelihood = stats.nbinom.logpmf(counts, shapes, shapes / (shapes + means * years)).sum(axis=1)
    a = shapes[likelihood.argmax(), 0]
    assert 0.5 < a < 20
    assert [e.failure_rate for e in estimates] == pytest.approx(
        (a + counts) / (a / means + years), rel=1e-4
    )
    assert [e.repair_h for e in estimates] == pytest.approx(
        (hours.sum() / 30 + hours) / (1 + counts)
    )


def test_hours_before_commissioning_are_outside_the_record():
    project = case_named("kafr-el-sheikh")
    case = project.putting(
        replace(project.case.element("L1"), commissioned=datetime(2022, 1, 1))
    ).case
    record = next(record for record in History(case).records(FOUR_YEARS) if record.element == "L1")
    in_2022 = [
        o for o in case[Outage] if (o.element, o.kind, o.start.year) == ("L1", "forced", 2022)
    ]
    assert (record.period.hours, record.forced_count) == (8760, len(in_2022))


def test_names_match_by_spelling_alone():
    names = ["fd v1", "FD-V3", "66 KV circuit 2", "T-1", "BB6-6A"]
    matches = suggested_ids(case_named("kafr-el-sheikh").case, names)
    assert matches == {"fd v1": "FD-V1", "66 KV circuit 2": "L2", "T-1": "T1"}


def test_a_record_with_no_failure_does_not_erase_a_forced_outage_rate():
    project = case_named("kafr-el-sheikh")
    breaker = replace(
        project.case.element("CB-L1"), failure_rate=None, repair_h=None, forced_outage_rate=0.08
    )
    assert with_log(project.putting(breaker))[0].case.element("CB-L1") == breaker


def test_an_element_whose_record_is_gone_gets_its_old_figures_back():
    before = case_named("kafr-el-sheikh")
    project, _ = with_log(before)
    rows = [at for at, outage in enumerate(project[Outage]) if outage.element == "L1"]
    case = project.with_tables(project[Outage].without(rows)).case
    assert review_history(case, pooled=True).applied.element("L1") == before.case.element("L1")


@pytest.mark.parametrize("kinds_left", [(), ("planned",)])
def test_a_forced_outage_rate_comes_back_when_the_failures_leave_the_history(kinds_left):
    project = case_named("kafr-el-sheikh")
    line = replace(
        project.case.element("L1"),
        type="", failure_rate=None, repair_h=None, forced_outage_rate=0.08,
    )  # fmt: skip
    project, _ = with_log(project.putting(line))
    assert project.case.element("L1").forced_outage_rate is None
    outages = enumerate(project[Outage])
    rows = [at for at, o in outages if o.element == "L1" and o.kind not in kinds_left]
    case = project.with_tables(project[Outage].without(rows)).case
    assert review_history(case, pooled=True).applied.element("L1") == line


def test_an_observed_rate_of_zero_does_not_erase_a_breakers_active_share():
    observed, _ = with_log(case_named("kafr-el-sheikh"), pooled=False)
    assert observed.case.element("CB-L1").active_failure_rate == 0
    pooled, _ = with_log(case_named("kafr-el-sheikh"))
    assert with_log(observed)[0].case.element("CB-L1") == pooled.case.element("CB-L1")


@pytest.mark.parametrize(
    "row",
    ["2020-01-01 00:00:10,,", "2020-01-01 03:00,2190-01-01 00:00,", "2120-01-01 03:00,,800000"],
)
def test_no_log_gives_a_project_that_would_not_open_again(tmp_path, row):
    rows = ("Element,Start,End,Duration (h)", f"T1,{row}", "T2,2020-01-01 03:00,2020-01-01 05:00,2")
    (tmp_path / "log.csv").write_text("\n".join(rows))
    log = relengine.load_log(tmp_path / "log.csv")
    project, _ = relengine.apply_log(case_named("single-bus"), log, pooled=False)
    relengine.save(project, tmp_path / "case.relgui")
    assert relengine.load(tmp_path / "case.relgui") == project


def test_a_period_that_misses_the_log_is_refused():
    log = relengine.load_log(CLEAN_LOG, start="2030-01-01", end="2031-01-01")
    with pytest.raises(relengine.InputError, match="No outage of the log lies in the period"):
        relengine.apply_log(case_named("kafr-el-sheikh"), log)
