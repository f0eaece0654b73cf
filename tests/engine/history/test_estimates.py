from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import relengine
from relengine import Project
from relengine.model.elements import Branch, Bus
from relengine.model.outage_data import origin_of
from relengine.model.records import Outage
from relengine.operations.estimates import estimates_for
from relengine.operations.names import suggested_ids
from relengine.operations.period import Period
from relengine.operations.rates import with_history_rates
from relengine.operations.record import History
from relengine.probability.rates import Gamma, pooled_rate, pooled_repair_h, rate_interval
from tests.support import CLEAN_LOG, PERIOD, case_named

FOUR_YEARS = Period(datetime(2019, 1, 1), datetime(2023, 1, 1))


def with_log(project, **options):
    return relengine.apply_log(project, relengine.load_log(CLEAN_LOG, **PERIOD), **options)


def test_intervals_match_the_chi_square_table():
    assert rate_interval(8, 4) == pytest.approx((0.863458, 3.940797), abs=5e-7)
    assert rate_interval(0, 4) == pytest.approx((0, 0.922220), abs=5e-7)


def test_worked_pooled_rates():
    rates = [pooled_rate(n, 4, Gamma(0.6, 1)) for n in (8, 0)]
    assert [rate.mean for rate in rates] == pytest.approx([1.588235, 0.176471], abs=5e-7)
    assert [rate.shape for rate in rates] == pytest.approx([9, 1])


def test_a_record_outweighs_a_prior_that_it_contradicts():
    assert pooled_rate(5, 4, Gamma(0.03, 1)).mean == pytest.approx(1.25, rel=1e-3)
    assert pooled_repair_h(10, 20, prior_repair_h=200) == pytest.approx(2, rel=1e-3)


def test_a_repair_that_has_just_begun_does_not_shorten_the_estimate():
    assert pooled_repair_h(0, 1, prior_repair_h=200) == 201


@given(st.integers(0, 300), st.floats(0.02, 40), st.floats(1e-4, 100), st.floats(0.5, 20))
def test_a_rate_lies_in_its_records_interval_and_grows_with_its_failures(n, years, mean, shape):
    rate, with_one_more = (pooled_rate(k, years, Gamma(mean, shape)).mean for k in (n, n + 1))
    low = stats.chi2.ppf(0.025, 2 * n) / (2 * years) if n else 0
    high = stats.chi2.ppf(0.975, 2 * n + 2) / (2 * years)
    assert low * (1 - 1e-9) <= rate <= high * (1 + 1e-9)
    assert 0 < rate <= with_one_more


@given(st.integers(1, 300), st.floats(0.02, 1e4), st.floats(0.1, 1e4))
def test_a_repair_time_lies_in_its_records_interval(n, hours, prior_h):
    low, high = 2 * hours / stats.chi2.ppf([0.975, 0.025], 2 * n)
    assert low * (1 - 1e-9) <= pooled_repair_h(n, hours, prior_h) <= high * (1 + 1e-9)


def test_a_thin_class_pools_with_the_entered_figures():
    before = case_named("kafr-el-sheikh")
    project, warnings = with_log(before)
    assert list(project.case.elements()) == list(before.case.elements()) and not warnings
    case = with_history_rates(project.case)
    line, breaker = case.element("L1"), case.element("CB-L1")
    assert line.failure_rate == pytest.approx(4.274665, rel=0.03)
    assert line.repair_h == pytest.approx((10 + 123.85) / 18)
    assert origin_of(case, line).startswith("Log: 17 failures from 2019-01-01")
    assert 0 < breaker.failure_rate < 0.02  # No failure in four years is not perfection.
    assert breaker.active_failure_rate == pytest.approx(breaker.failure_rate / 2)
    assert case.element("CB-L2") == before.case.element("CB-L2")


def test_applying_a_log_twice_counts_it_once():
    once, _ = with_log(case_named("kafr-el-sheikh"))
    assert with_log(once)[0] == once


def test_raw_rates_can_be_chosen_and_strangers_are_named():
    project, warnings = with_log(case_named("single-bus"), pooled=False)
    assert with_history_rates(project.case).element("L1").failure_rate == pytest.approx(4.274665127)
    assert "lacks 6 names of the outage history" in warnings[0]


def test_a_full_class_pools_per_km_with_the_likeliest_shape():
    counts, lengths = np.array([1, 8, 2, 4, 3, 3]), np.array([10.0, 20, 30, 10, 50, 20])
    lines = [
        Branch(id=f"L{n}", from_bus="A", to_bus="A", length_km=float(km))
        for n, km in enumerate(lengths)
    ]
    starts = [
        (n, datetime(2020, 1, 1 + day)) for n, count in enumerate(counts) for day in range(count)
    ]
    outages = [
        Outage(element=f"L{n}", start=at, end=at + timedelta(hours=(n + 21) / 2))
        for n, at in starts
    ]
    project = Project().putting(Bus(id="A", kv=66.0), *lines)
    case = project.with_tables(project[Outage].adding(outages)).case
    estimates = estimates_for(case, History(case).records(FOUR_YEARS), FOUR_YEARS)

    hours = counts * np.arange(21, 27) / 2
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
        (hours.sum() / counts.sum() + hours) / (1 + counts)
    )


def test_hours_before_commissioning_are_outside_the_record():
    project, _ = with_log(case_named("kafr-el-sheikh"))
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
    assert (
        with_history_rates(with_log(project.putting(breaker))[0].case).element("CB-L1") == breaker
    )


def test_a_period_that_misses_the_log_is_refused():
    log = relengine.load_log(CLEAN_LOG, start="2030-01-01", end="2031-01-01")
    with pytest.raises(relengine.InputError, match="No outage of the log lies in the period"):
        relengine.apply_log(case_named("kafr-el-sheikh"), log)


def test_a_class_is_not_judged_by_only_those_of_its_members_that_failed():
    """Forty like lines, of which twelve failed once each: 0.075 a year, not 0.25."""
    lines = [Branch(id=f"L{n}", from_bus="A", to_bus="A") for n in range(40)]
    starts = [datetime(2020, 1 + n, 1) for n in range(12)]
    outages = [
        Outage(element=f"L{n}", start=at, end=at + timedelta(hours=1))
        for n, at in enumerate(starts)
    ]
    project = Project().putting(Bus(id="A", kv=66.0), *lines)
    case = project.with_tables(project[Outage].adding(outages)).case
    estimates = estimates_for(case, History(case).records(FOUR_YEARS), FOUR_YEARS)
    assert [e.failure_rate for e in estimates] == pytest.approx(
        [21 / (20 / 0.075 + 4)] * 12, rel=1e-3
    )
