from datetime import datetime

import numpy as np
import pytest

import relengine
from relengine import InputError, Project
from relengine.model.details import details_of
from relengine.model.elements import Bus, Load
from relengine.sheets.profiles.edits import SeriesChoice, with_profiles
from relengine.sheets.profiles.series import Series

LOADS = Project().putting(
    Bus(id="B"), Load(id="D1", bus="B", peak_mw=30.0), Load(id="D2", bus="B", peak_mw=10.0)
)


def adding(project, name, hours, start=None, peak_mw=None, **wishes):
    series = Series(name, np.array(hours, float), start, peak_mw)
    return with_profiles(project, [SeriesChoice(series, name, **wishes)])[0]


def test_a_shorter_column_leaves_its_tail_empty_and_all_survives_saving(tmp_path):
    project = adding(LOADS, "long", [0.5] * 48, datetime(2021, 1, 1))
    project = adding(project, "قصير", [0.25] * 24)
    relengine.save(project, tmp_path / "case.relgui")
    again = relengine.load(tmp_path / "case.relgui")
    assert again.table("profiles").cells("قصير") == [0.25] * 24 + [None] * 24
    assert again.table("profiles").cells("hour") == list(range(1, 49))
    assert details_of(again.case).profile_start == datetime(2021, 1, 1)


def test_loads_share_the_peak_in_their_present_ratio():
    project = adding(LOADS, "p", [0.5, 1] * 12, peak_mw=200, takers=("D1", "D2"), sets_peak=True)
    assert [(load.profile, load.peak_mw) for load in project[Load]] == [("p", 150), ("p", 50)]


def test_an_earlier_series_is_aligned_by_date_and_keeps_its_megawatts():
    project = adding(LOADS, "first", [1] * 24, datetime(2021, 1, 2))
    hours = [1] * 24 + [0.2, 0.4] * 12
    wishes = {"takers": ("D1",), "sets_peak": True}
    project = adding(project, "p", hours, datetime(2021, 1, 1), 100, **wishes)
    assert project.table("profiles").cells("p") == [0.5, 1] * 12
    assert project[Load].row("D1").peak_mw == 40


@pytest.mark.parametrize("start", [datetime(2021, 1, 3), datetime(2020, 1, 1)])
def test_a_series_that_misses_the_start_is_refused_unless_its_dates_are_ignored(start):
    project = adding(LOADS, "first", [1] * 24, datetime(2021, 1, 2))
    with pytest.raises(InputError, match="every profile of this project begins on 2 Jan 2021"):
        adding(project, "p", [1] * 24, start)
    project = adding(project, "p", [1] * 24, start, ignores_dates=True)
    assert details_of(project.case).profile_start == datetime(2021, 1, 2)


def test_a_series_does_not_move_profiles_that_have_no_dates():
    with pytest.raises(InputError, match="no dates and so begin on 1 January"):
        adding(adding(LOADS, "first", [1] * 24), "p", [1] * 24, datetime(2021, 7, 1))


def test_each_year_of_its_own_peak():
    hours = [0.4, 0.8] * 4380 + [0.9, 1.0] * 4380
    table = adding(LOADS, "p", hours, datetime(2021, 1, 1), 100, by_year=True).table("profiles")
    assert table.cells("p") == [0.5, 1] * 4380 + [0.9, 1] * 4380


@pytest.mark.parametrize("name", ["", "Hour", "FIRST"])
def test_names_that_would_not_survive_saving_are_refused(name):
    with pytest.raises(InputError, match="name"):
        adding(adding(LOADS, "first", [1] * 24), name, [1] * 24)
