"""Scripts, commands and the window add logs to the history by one procedure."""

from datetime import datetime

import pytest

import relengine
from relengine.formats.by_suffix import read_sheets
from relengine.model.edits.cells import set_cells
from relengine.model.edits.new_rows import with_new_row
from relengine.model.record_changes import with_record_ids
from relengine.model.records import Outage
from relengine.operations.period import period_of
from relengine.operations.preview import preview_import
from relengine.operations.rates import with_history_rates
from relengine.sheets.logs.recipe import Recipe


def log_file(folder, *rows):
    path = folder / "log.csv"
    path.write_text("\n".join(["Element,Start,End,Type", *rows]))
    return path


@pytest.mark.parametrize(
    ("row", "period_end"),
    [
        ("T1,2021-03-14 08:00,2021-03-14 10:00,Forced", datetime(2023, 1, 1)),
        ("t 1,2023-01-14 08:00,2023-01-14 10:00,Forced", datetime(2023, 1, 15)),
    ],
)
def test_a_script_adds_to_the_history_as_the_window_does(tmp_path, row, period_end):
    before = relengine.load("kafr-el-sheikh")
    path = log_file(tmp_path, row)
    project, _ = relengine.apply_log(before, relengine.load_log(path))
    assert list(project[Outage])[:-1] == list(before[Outage])
    assert project[Outage][len(before[Outage])].element == "T1"
    period = period_of(project.case)
    assert (period.start, period.end) == (datetime(2019, 1, 1), period_end)
    in_window = preview_import(before.case, [(path, read_sheets(path))], Recipe(), None).case
    assert project.case == with_record_ids(relengine.Project(in_window)).case


def test_a_log_that_differs_from_the_history_changes_no_outage_and_says_so(tmp_path):
    before = relengine.load("kafr-el-sheikh")
    old = before[Outage][0]
    path = log_file(tmp_path, f"{old.element},{old.start},2020-01-01 00:00,{old.kind}")
    project, warnings = relengine.apply_log(before, relengine.load_log(path))
    assert project[Outage] == before[Outage]
    assert any("The history has this outage as" in warning for warning in warnings)


def test_logs_applied_one_by_one_all_count_in_any_order(tmp_path):
    project = relengine.load("single-bus")
    for year in (2021, 2020, 2022):
        path = log_file(tmp_path, f"T1,{year}-03-14 08:00,{year}-03-14 10:00,Forced")
        project, _ = relengine.apply_log(project, relengine.load_log(path))
    assert (
        with_history_rates(project.case)
        .element("T1")
        .from_history.origin.startswith("Log: 3 failures from 2020-03-14")
    )


def test_an_outage_keeps_its_id_through_a_correction_and_a_new_one_gets_the_next(tmp_path):
    case = relengine.Project().case
    for rows in (
        ["L1,2022-03-14 08:00,,Forced", "L2,2022-03-15 08:00,2022-03-15 09:00,Forced"],
        ["L3,2022-03-01 08:00,,Forced", "L1,2022-03-14 08:00,2022-03-14 10:00,Forced"],
    ):
        path = log_file(tmp_path, *rows)
        case = preview_import(case, [(path, read_sheets(path))], Recipe(), None).case
        case = with_record_ids(relengine.Project(case)).case
    typed = with_new_row(relengine.Project(case), "outages")
    typed = with_record_ids(typed)  # As each edit of the window is.
    ids = [(outage.id, outage.element) for outage in typed[Outage]]
    assert ids == [("1", "L1"), ("2", "L2"), ("3", "L3"), ("4", "?")]
    (problem,) = relengine.check(set_cells(typed, "outages", {(3, "id"): "2"}))
    assert (problem.row, problem.message) == (3, "Several outages have the same id: 2.")
