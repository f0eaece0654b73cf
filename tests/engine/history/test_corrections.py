"""A corrected sheet against the history, and against the user's own edits."""

from dataclasses import replace

import pytest

from relengine import Project, load_log
from relengine.formats.by_suffix import read_sheets
from relengine.model.edits.cells import set_element_cells
from relengine.model.elements import Bus
from relengine.model.project import Case
from relengine.model.records import Outage, SetAsideRow
from relengine.operations.preview import preview_import
from relengine.sheets.logs.recipe import Recipe

HEADER = "Event No,Element,Start,End,Type,Cause,MW lost,Customers"
ROW = "4,T1,2024-02-16 08:00,2024-02-16 12:00,Forced,Relay,10,500"
OTHER = "5,L1,2024-02-18 08:00,2024-02-18 12:00,Forced,Kite,,"


@pytest.fixture
def importing(tmp_path):
    def preview(case, *rows, takes=None, **answers):
        path = tmp_path / "feb.csv"
        path.write_text("\n".join([HEADER, *rows]), encoding="utf-8")
        return preview_import(case, [(path, read_sheets(path))], Recipe(**answers), takes)

    return preview


def edited(case, **cells):
    return case.with_tables(case[Outage].replacing({0: replace(case[Outage][0], **cells)}))


def test_another_cause_or_loss_is_a_question(importing):
    case = edited(importing(Case(), ROW).case, customers=450)
    corrected = ROW.replace("Relay,10", "Cable,15")
    asked = importing(case, corrected)
    assert asked.questions and asked.changes.rows[0][2:4] == (
        "cause Relay, MW lost 10",
        "cause Cable, MW lost 15",
    )
    kept = importing(case, corrected, takes=False).case
    assert kept[Outage] == case[Outage] and len(kept[SetAsideRow]) == 1
    taken = importing(kept, corrected, takes=True).case
    assert [(o.cause, o.lost_mw, o.customers) for o in taken[Outage]] == [("Cable", 15, 450)]
    assert not len(taken[SetAsideRow]) and not importing(taken, corrected).questions


def test_the_users_own_cause_is_no_question_when_the_rows_are_renumbered(importing):
    case = edited(importing(Case(), ROW).case, cause="Wiring", lost_mw=None)
    again = importing(case, ROW.replace("4,T1", "3,T1"))
    assert not again.questions and again.case[Outage] == case[Outage]


def test_closing_an_outage_keeps_its_disturbance_and_the_users_edits(importing):
    case = importing(Case(), ROW.replace("2024-02-16 12:00", ""), OTHER).case
    case = edited(case, cause="Wiring", at_fault=True)
    closed = importing(case, ROW.replace("4,T1", "1,T1")).case[Outage][0]
    assert (closed.end.hour, closed.event, closed.cause, closed.at_fault) == (
        12,
        "4",
        "Wiring",
        True,
    )


@pytest.mark.parametrize("slip", [("16 12:00", "16 07:00"), ("16 08:00", "31 08:00")])
def test_a_row_that_is_put_right_is_set_aside_no_longer(importing, slip):
    case = importing(Case(), ROW.replace(*slip), OTHER).case
    assert len(case[SetAsideRow]) == 1
    case = importing(case, ROW, OTHER).case
    assert (len(case[Outage]), len(case[SetAsideRow])) == (2, 0)


def test_another_answer_reaches_the_rows_that_are_in_already(importing):
    case = importing(Case(), ROW, names={"T1": "TR-1"}).case
    case = importing(case, ROW, names={"T1": "TR-2"}, causes={"Relay": "Protection"}).case
    assert [(o.element, o.cause) for o in case[Outage]] == [("TR-2", "Protection")]


def statistics_of(folder, *files):
    paths = [folder / f"{number}.csv" for number in range(len(files))]
    for path, rows in zip(paths, files, strict=True):
        path.write_text("\n".join([HEADER, *rows]), encoding="utf-8")
    statistics = load_log(paths).statistics
    fates = ("read", "used", "merged", "set_aside")
    return [statistics.system[f"rows_{f}"].value for f in fates], " ".join(statistics.warnings)


def test_a_command_tells_of_a_later_files_other_cause_or_loss(tmp_path):
    counts, warnings = statistics_of(tmp_path, [ROW], [ROW.replace("Relay,10", "Cable,15")])
    assert counts == [2, 1, 0, 1]
    assert "cause Relay, MW lost 10; this row says: cause Cable, MW lost 15" in warnings


def test_a_command_tells_of_rows_that_two_files_share(tmp_path):
    counts, warnings = statistics_of(tmp_path, [ROW], [ROW, OTHER])
    assert counts == [2, 2, 0, 0] and "1 row that an earlier file has too" in warnings


def test_an_open_row_and_the_later_one_that_closes_it_are_both_read(tmp_path):
    still_open = ROW.replace("2024-02-16 12:00", "")
    assert statistics_of(tmp_path, [still_open, OTHER], [ROW])[0] == [3, 2, 1, 0]


def test_an_end_filled_in_in_the_same_file_is_still_one_row(importing):
    case = importing(Case(), ROW.replace("2024-02-16 12:00", ""), OTHER).case
    assert importing(case, ROW, OTHER).case[Outage].cells("rows") == [1, 1]


def test_a_remembered_name_follows_its_elements_new_id(importing):
    case = importing(Project().putting(Bus(id="B1")).case, ROW, names={"T1": "B1"}).case
    renamed = set_element_cells(Project(case), ["B1"], "id", "North").case
    next_month = importing(renamed, ROW.replace("-02-", "-03-"))
    assert next_month.case[Outage].cells("element") == ["North", "North"]
