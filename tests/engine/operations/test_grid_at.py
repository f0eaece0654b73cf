from datetime import datetime, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import Detail, Outage, PlannedOutage
from relengine.operations.grid_at import changes_in, grid_at


def day(month, number, year=2027):
    return datetime(year, month, number)


def _case():
    ends = {"from_bus": "A", "to_bus": "B", "rating_mw": 100.0}
    project = Project().putting(
        Bus(id="A"),
        Bus(id="B"),
        *(Branch(id=f"L{n}", **ends) for n in (1, 2, 3)),
        Branch(id="New", commissioned=day(6, 1), **ends),
        Generator(id="G1", bus="A", capacity_mw=100.0, fixed_week=51, maintenance_weeks=3.0),
        Generator(id="G2", bus="A", capacity_mw=100.0),
        Load(id="D", bus="B", peak_mw=50.0),
        Detail(key="load_year", value="2027"),
        PlannedOutage(id="P1", elements=("L2",), start=day(4, 1), status="approved"),
        PlannedOutage(id="P2", elements=("L3",), start=day(1, 1), end=day(9, 1), status="refused"),
    )
    history = [
        Outage(element="L1", start=day(2, 1), end=day(2, 3)),
        Outage(element="G2", start=day(2, 1), end=day(2, 3), kind="reserve"),
        Outage(element="G2", start=day(3, 1), end=day(3, 9), available_mw=40.0),
        Outage(element="Not in the scheme", start=day(1, 1)),
    ]
    return project.with_tables(project[Outage].adding(history)).case


CASE = _case()


def test_what_is_out_by_the_history_by_approval_and_by_an_overhaul_over_new_year():
    moments = day(1, 7), day(1, 8), day(2, 1), day(2, 3), day(12, 16), day(12, 17)
    expected = [{"G1"}, set(), {"L1"}, set(), {"L2"}, {"L2", "G1"}]
    assert [grid_at(CASE, moment).out for moment in moments] == expected


def test_a_derating_a_commissioning_and_growth_are_in_its_case():
    march, later = grid_at(CASE, day(3, 2)), grid_at(CASE, day(3, 2, 2028), growth_percent=10)
    assert not march.out and march.case[Generator].row("G2").capacity_mw == 40
    assert [grid.case[Branch].row("New").in_service for grid in (march, later)] == [False, True]
    assert round(later.case[Load][0].peak_mw, 9) == 55


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.datetimes(day(12, 1, 2026), day(2, 1, 2028)), st.integers(1, 3000))
def test_the_grid_changes_only_at_the_moments_that_are_listed(start, hours):
    moment = start + timedelta(hours=hours)
    last = changes_in(CASE, start, moment + timedelta.resolution, 3)[-1]
    assert grid_at(CASE, last, 3).key == grid_at(CASE, moment, 3).key
