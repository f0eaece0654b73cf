from datetime import datetime, timedelta

import numpy as np
import pytest

from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.operations.distributions import lifetimes_of
from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.probability.lifetimes import fit_laws, kaplan_meier, laplace_trend


def test_the_up_clock_stops_in_any_outage_and_the_last_times_are_censored():
    def at(hour):
        return hour and datetime(2020, 1, 1) + timedelta(hours=hour)

    spells = [(10, 12, "forced"), (20, 25, "planned"), (40, 43, "forced"), (96, None, "forced")]
    outages = (Outage(element="L1", start=at(a), end=at(b), kind=kind) for a, b, kind in spells)
    times = lifetimes_of(
        History(Case([Case()[Outage].adding(outages)])), Period(datetime(2020, 1, 1), at(100))
    )
    assert [each.tolist() for each in (times.up, times.down, times.down_unfinished)] == [
        [10, 23, 53],
        [2, 3],
        [4],
    ]


def test_kaplan_meier_by_hand():
    _, shares = kaplan_meier(np.array([1.0, 3.0]), np.array([2.0, 9.0]))
    assert shares.tolist() == pytest.approx([1 / 4, 1 - 3 / 4 * 1 / 2])


def test_a_censored_weibull_sample_gives_back_its_law():
    times = 100 * np.random.default_rng(1).weibull(2.0, 2000)
    fits = fit_laws(times[times < 110], np.full((times >= 110).sum(), 110.0))
    best, exponential = fits[0], next(fit for fit in fits if fit.name == "Exponential")
    assert best.name == "Weibull"
    assert (best.law.args[0], best.law.kwds["scale"]) == pytest.approx((2, 100), rel=0.05)
    assert exponential.p_value < 0.001 < 0.05 < best.p_value
    assert exponential.law.mean() == pytest.approx(
        np.minimum(times, 110).sum() / (times < 110).sum()
    )


def test_laplace_by_hand():
    assert laplace_trend(np.array([70.0, 80, 90]), 100) == pytest.approx((1.8, 0.07186), abs=1e-5)
