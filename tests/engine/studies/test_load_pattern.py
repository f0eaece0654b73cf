import json
from datetime import date, datetime, timedelta

import numpy as np
import pytest
from scipy.stats import pearsonr

import relengine
from relengine import InputError, Project
from relengine.probability.correlation import fisher_interval
from relengine.sheets.profiles.edits import SeriesChoice, with_profiles
from relengine.sheets.profiles.series import Series

DAY = np.linspace(0.5, 1, 24)


def project_of(daily_peaks, start=datetime(2021, 1, 1), day=DAY):
    series = Series("load", np.outer(daily_peaks, day).ravel(), start)
    return with_profiles(Project(), [SeriesChoice(series, "load")])[0]


def peaks(years, seed=0):
    season = 0.7 + 0.15 * np.sin(np.arange(365) / 58)
    return season + np.random.default_rng(seed).uniform(0, 0.15, (years, 365))


def test_fishers_interval_for_the_reports_example():
    assert fisher_interval(0.84, 36) == pytest.approx((0.7064, 0.9158), abs=5e-5)


def test_correlations_and_intervals_match_scipy():
    years = dict(zip(("2021", "2022", "2023"), peaks(3), strict=True))
    result = relengine.run(project_of(np.ravel([*years.values()])), "load-pattern")
    rows = json.loads(json.dumps(relengine.to_dict(result)))["tables"]["correlations"]
    assert [row["n"] for row in rows] == [365] * 3 + [121] * 3 + [36] * 3
    for row in rows:
        cuts = [*range(0, row["n"] * row["days"], row["days"]), 365]
        x, y = (
            [max(years[row[key]][cuts[n] : cuts[n + 1]]) for n in range(row["n"])]
            for key in ("first_year", "second_year")
        )
        expected = pearsonr(x, y)
        assert row["r"] == pytest.approx(expected.statistic)
        # SciPy takes 1.959964 for 1.96.
        assert (row["low"], row["high"]) == pytest.approx(expected.confidence_interval(), abs=1e-5)


@pytest.mark.parametrize("start", [date(2019, 1, 1), date(2020, 1, 1), date(2019, 7, 1)])
def test_years_alike_by_date_are_their_own_typical_year_despite_growth_and_leap_days(start):
    def of_date(day):
        return peaks(1)[0][
            (day.month * 30 + (min(day.day, 28) if day.month == 2 else day.day)) % 365
        ]

    second = start.replace(year=start.year + 1)
    days = [start + timedelta(n) for n in range(731)]
    daily = np.array([of_date(day) * (1.1 if day >= second else 1) for day in days])
    result = relengine.run(project_of(daily, datetime(*start.timetuple()[:3])), "load-pattern")
    first = daily[: (second - start).days]
    assert result.system["r_1_day"].value == pytest.approx(1)
    assert result.profiles["load typical"] == pytest.approx(
        np.outer(first / first.max(), DAY).ravel()
    )
    assert result.tables["years"].rows[1][3] == pytest.approx(10)


def test_the_typical_year_keeps_peaks_that_fall_on_different_days():
    daily = np.full((2, 365), 0.6)
    daily[0, [200, 201]], daily[1, [210, 211]] = (1, 0.9), (1, 0.7)
    result = relengine.run(project_of(daily.ravel()), "load-pattern", {"peak_mw": 2000})
    typical = np.reshape(result.profiles["load typical"], (365, 24)).max(axis=1)
    assert sorted(typical)[-3:] == pytest.approx([0.6, 0.8, 1])
    assert result.tables["duration_curve"].rows[0] == pytest.approx((0, 1, 1, 2000, 2000))
    assert "no clear pattern" in result.summary


def test_flat_years_have_no_correlation_and_flat_days_no_load_factor():
    result = relengine.run(project_of(np.ones(730), day=np.ones(24)), "load-pattern")
    assert [index.value for index in result.system.values()] == [None] * 4
    assert "load=daily" in result.warnings[-1]


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (Project(), "no profile. .* two or more whole years"),
        (project_of(peaks(1)[0]), "column load: It has 8,760 hours.* two or more whole years"),
        (project_of(np.ones(500)), "no whole number of years"),
        (project_of([1, np.nan, *np.ones(728)]), "row 25, column load: This hour is empty"),
    ],
)
def test_it_says_what_it_needs(project, message):
    with pytest.raises(InputError, match=message):
        relengine.run(project, "load-pattern")
