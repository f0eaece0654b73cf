"""Every layout gives the synthetic history back, or asks. None gives other figures."""

import pytest

import relengine
from relengine import InputError
from relengine.model.records import Outage
from tests.engine.history.layouts.columns import COLUMNS
from tests.engine.history.layouts.mixtures import MIXTURES
from tests.engine.history.layouts.oddities import ODDITIES
from tests.engine.history.layouts.shapes import SHAPES
from tests.engine.history.layouts.writing import HISTORY, grid, written
from tests.support import PERIOD

LAYOUTS = COLUMNS | SHAPES | MIXTURES | ODDITIES
QUESTIONS = {
    "a sheet a fiscal year": ("does its fiscal year begin", {"answers": {"fiscal": 7}}),
    "kinds by number": ("Is '1' forced", {"kinds": {"1": "forced", "2": "planned"}}),
    "only planned is marked": ("Is an empty cell forced", {"kinds": {"": "forced"}}),
    "hours.minutes": ("Is the duration 5.56 hours and minutes", {"time_style": "hh.mm"}),
    "no header, with hours": ("No column holds the end", {"columns": {"duration": "C"}}),
    "names under description": ("holds the element", {"columns": {"element": "Description"}}),
}
UNREADABLE = {
    "a day's hours in a matrix": "Which column holds the element",
    "blank for the same kind": "Is an empty cell forced",
    "1430 among 14.30": "'628' is not a time of day",
}


def read(name, folder, **options):
    return relengine.load_log(written(LAYOUTS[name](), folder), **PERIOD | options).statistics


@pytest.mark.parametrize("name", [name for name in LAYOUTS if name not in UNREADABLE])
def test_a_layout_gives_the_history_back(name, tmp_path):
    question, answer = QUESTIONS.get(name, ("", {}))
    if question:
        with pytest.raises(InputError, match=question):
            read(name, tmp_path)
    found = sorted(row[:4] for row in read(name, tmp_path, **answer).tables["outages"].rows)
    assert found == sorted((*outage[:3], outage.kind.lower()) for outage in HISTORY)


@pytest.mark.parametrize(("name", "question"), UNREADABLE.items())
def test_a_layout_that_cannot_be_worked_out_gives_no_figures(name, question, tmp_path):
    with pytest.raises(InputError, match=question):
        read(name, tmp_path)


@pytest.mark.parametrize(
    ("name", "rows", "last_source"),
    [
        ("side by side", 150, "columns F to I, row 71"),
        ("times by kind", 150, "row 152"),
        ("a second table in another order", 150, "row 153"),
        ("transposed", 150, "column EU"),
    ],
)
def test_each_row_is_counted_once_and_keeps_its_place(name, rows, last_source, tmp_path):
    result = read(name, tmp_path)
    assert result.system["rows_read"].value == rows
    outages = result.tables["outages"]
    at = [field.key for field in outages.fields].index("source")
    assert last_source in max(outages.rows, key=lambda row: row[1])[at]


@pytest.mark.parametrize(
    ("name", "told"),
    [
        ("planned and actual", "From 'Actual start' until 'Actual end'"),
        ("summer time", "All are taken to UTC+2"),
        ("two-digit years first", "the year first"),
        ("a summary sheet", "Not read. It seems to be a cover"),
        ("a sheet a year, no years", "taken to end in the next year"),
        ("blank for the same name", "20 rows with no name"),
    ],
)
def test_a_guess_is_told(name, told, tmp_path):
    assert told in " ".join(read(name, tmp_path).warnings)


def of_lines(folder, *lines):
    log = grid([line.split(",") for line in lines], "csv")
    return relengine.load_log(written(log, folder), **PERIOD).statistics


def test_the_measures_are_read_with_their_units_and_dashes(tmp_path):
    log = relengine.load_log(written(LAYOUTS["measures"](), tmp_path))
    found = {
        (o.kind, o.lost_mw, o.customers)
        for o in relengine.apply_log(relengine.Project(), log)[0][Outage]
    }
    assert found == {("forced", 12.5, 1200), ("planned", None, None)}


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        (["Element,Start,Forced h,Planned h", "L1,2020-01-01 08:00,2,", "L2,2020-01-01 08:00,1,3"],
            "Its kind, 'forced and planned'"),
        (["Element,Date,From,To,Hours", "L1,2020-01-01,08:00,10:00,2",
            "L2,2020-01-01,08:00,10:00,9"], "Its duration, 9 h, does not fit"),
        (["Element,Start,End", "Forced outages", "L1,2020-01-01 08:00,2020-01-01 10:00",
            "Other outages", "L2,2020-01-01 08:00,2020-01-01 10:00"], "Its kind, 'Other outages'"),
        (["Element,Start,End,Type", "L1,2020-01-01 08:00,2020-01-01 10:00,Forced",
            "L2,2020-01-01 08:00,2020-01-01 10:00,Corrective maintenance"], "'Corrective"),
        (["May 2020", "Element,Day out,Time out,Day in,Time in", "L1,1,08:00,1,10:00",
            "L2,15,08:00,14,10:00"], "before it starts"),
    ],
)  # fmt: skip
def test_a_row_in_doubt_is_set_aside(lines, reason, tmp_path):
    result = of_lines(tmp_path, *lines)
    assert list(result.elements) == ["L1"]
    assert reason in " ".join(result.warnings)


def test_two_pairs_of_times_with_equal_claims_get_a_question(tmp_path):
    times = [f"2020-01-01 {hour}:00" for hour in (10, 14, 11, 13)]
    with pytest.raises(
        InputError, match=r"From 'Supply off' until 'Supply on'. 1 outage of 1 element: 2.0 h"
    ):
        of_lines(
            tmp_path, "Element,Work start,Work end,Supply off,Supply on", "L1," + ",".join(times)
        )


def test_an_open_outage_of_two_cells_is_no_heading(tmp_path):
    rows = "L1,2020-01-01 08:00,2020-01-01 10:00", "Transformer,2022-12-31 20:00,"
    assert (
        of_lines(tmp_path, "Element,Start,End", *rows).elements["Transformer"]["forced_h"].value
        == 4
    )


def test_a_date_heading_may_have_a_remark_beside_it(tmp_path):
    lines = "2020-01-01", "L1,08:00,10:00", "2020-01-02,,,storm", "L1,08:00,11:00"
    result = of_lines(tmp_path, "Element,From,To,Remarks", *lines)
    assert [row[1].day for row in result.tables["outages"].rows] == [1, 2]


def test_a_table_whose_names_are_missing_does_not_take_the_sheets(tmp_path):
    times = "2020-01-01 08:00,2020-01-01 10:00"
    with pytest.raises(InputError, match="Which column holds the element"):
        of_lines(tmp_path, "Element,Start,End,,Element,Start,End", f"L1,{times},,,{times}")


def test_true_among_the_times_sets_its_row_aside(tmp_path):
    rows = [
        [name, "2020-01-01", 800, end] for name, end in (("L1", 1000), ("L2", 1100), ("L3", True))
    ]
    path = written(grid([["Element", "Date", "Time out", "Time in"], *rows]), tmp_path)
    assert list(relengine.load_log(path).statistics.elements) == ["L1", "L2"]
