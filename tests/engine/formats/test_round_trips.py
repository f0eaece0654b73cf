"""Each format converts to each, and loses nothing."""

import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import datetime
from itertools import permutations

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import relengine
from relengine import Project
from relengine.archive.saved_runs import saved_runs
from relengine.archive.templates import wanted_runs
from relengine.model.archive import Template
from relengine.model.elements import Bus, Load
from relengine.model.project import TABLES, KeptSheet
from relengine.model.records import Outage, PlannedOutage
from relengine.model.scenarios.applying import scenario_of
from relengine.model.symbols import Symbol
from relengine.model.text import as_text
from tests.support import DATA, case_named, write_folder

FORMATS = ("محطة 1.relgui", "case.xlsx", "folder")


def through(project, path):
    relengine.save(project, path)
    return relengine.load(path)


@pytest.mark.parametrize(("first", "second"), list(permutations(FORMATS, 2)))
def test_drawing_and_history_survive(tmp_path, first, second):
    project = relengine.load("kafr-el-sheikh")
    assert (len(project[Outage]), len(project[Symbol])) == (55, 48)
    assert through(through(project, tmp_path / first), tmp_path / second) == project


@pytest.mark.parametrize("name", FORMATS)
def test_the_users_own_columns_and_sheets_survive(tmp_path, name):
    source = write_folder(
        tmp_path / "source",
        buses='id,"x"" TEXT); DROP TABLE buses",Remarks\n007,1,=SUM(A1)\n',
        profiles="hour,summer\n1,0.5\n2,\n",
        notes="Checked in 2024\n\n007,1.5,=1+1\n",
    )
    project = relengine.load(source)
    assert project[Bus].row("007").cell("Remarks") == "=SUM(A1)"
    assert project.kept[0].rows == (("Checked in 2024",), (), ("007", 1.5, "=1+1"))
    assert through(project, tmp_path / name) == project


texts = st.text(
    st.characters(exclude_categories=["Cs", "Cn"], exclude_characters="\0"), max_size=12
)
moments = st.datetimes(datetime(1950, 1, 1), datetime(2100, 1, 1)).map(
    lambda m: m.replace(microsecond=0)
)


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=40)
@given(
    text=texts.map(as_text), number=st.floats(allow_nan=False, allow_infinity=False), start=moments
)
@example(text="'=a\r\n_x0041_\x07;\t\"", number=0.1 + 0.2, start=datetime(2020, 2, 29, 23, 59, 59))
def test_any_text_number_and_time_survive(tmp_path, name, text, number, start):
    project = Project().putting(Bus(id="1", name=text), Load(id="D", bus="1", peak_mw=number + 0.0))
    project = project.with_tables(
        project[Outage].adding([Outage(element="1", start=start, cause=text)])
    )
    assert through(project, tmp_path / name) == project


def test_text_is_never_written_as_a_formula(tmp_path):
    project = Project().putting(Bus(id="=E01+Q1", name="#N/A"))
    relengine.save(project, tmp_path / "case.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "case.xlsx")["buses"][2][:2]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=E01+Q1", "s"), ("#N/A", "s")]
    relengine.save(project, tmp_path / "folder")
    assert "\n'=E01+Q1," in (tmp_path / "folder" / "buses.csv").read_text(encoding="utf-8")


def test_saving_over_a_folder_drops_its_old_tables_but_no_other_file(tmp_path):
    relengine.save(relengine.load("kafr-el-sheikh"), tmp_path)
    (tmp_path / "memo.txt").write_text("mine")
    assert through(case_named("iraq-400kv"), tmp_path) == case_named("iraq-400kv")
    assert (tmp_path / "memo.txt").read_text() == "mine"


@pytest.mark.parametrize("name", ["Load data.csv", "loads.txt"])
def test_an_earlier_cases_table_does_not_come_back_from_the_folder(tmp_path, name):
    write_folder(tmp_path, buses="id\nB\n")
    (tmp_path / name).write_text("id,bus\nD,B\n")
    assert len(relengine.load(tmp_path)[Load]) == 1
    assert len(through(Project().putting(Bus(id="B")), tmp_path)[Load]) == 0
    assert (tmp_path / name).exists()


@pytest.mark.parametrize("name", FORMATS)
def test_what_is_the_users_own_never_stands_in_for_what_is_empty(tmp_path, name):
    buses = "id,failure_rate,repair_h,Failure rate (1/yr),Repair time (days)\nB,,,3,2\n"
    source = write_folder(tmp_path / "source", buses=buses, loads="id,bus\n", Load="id,bus\nD,B\n")
    project = relengine.load(source)
    assert (project[Bus][0].failure_rate, len(project[Load])) == (None, 0)
    assert through(project, tmp_path / name) == project


def test_sheets_whose_names_no_file_can_have_each_get_a_file(tmp_path):
    kept = [KeptSheet(name, ((name,),)) for name in (".old", "kV<66", "kV>66")]
    again = through(replace(Project(), kept=tuple(kept)), tmp_path)
    assert {sheet.rows for sheet in again.kept} == {sheet.rows for sheet in kept}


def test_a_project_of_format_1_opens_whole():
    project = relengine.load(DATA / "format-1.relgui")
    line = project.case.element("L1")
    assert (line.name, line.length_km, line.failure_rate) == ("66 kV circuit 1", 15, 0.6)
    assert project[Outage][0].start == datetime(2019, 1, 4, 18, 4)
    assert (len(project[Outage]), len(project[Symbol])) == (150, 49)
    assert project[Symbol].row("TIE-M").turns == 3
    assert project.kept[0].rows == (("ملاحظات", 1.5),)
    assert [p.message for p in relengine.check(project) if p.is_error] == []


def cells_in(path):
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(path.read_bytes())
        database.row_factory = sqlite3.Row
        return {
            name: list(map(dict, database.execute(f"SELECT * FROM {name}")))
            for (name,) in database.execute("SELECT name FROM sqlite_master").fetchall()
        }


def test_a_project_of_format_1_with_every_table_opens_whole(tmp_path):
    path = DATA / "format-1-every-table.relgui"
    project, held = relengine.load(path), cells_in(path)
    assert len(held) == 33 and all(held.values()) and held.keys() - TABLES.keys() == {"kept_sheets"}
    assert [p.message for p in relengine.check(path) if "sheet cover" not in p.file] == []
    relengine.save(project, tmp_path / "again.relgui")
    tie = project.case.element("TIE")
    assert (tie.failure_rate, tie.repair_h) == (0.5, 8)
    migrated = {"origin", "rate_shape", "rate_before_log", "repair_before_log_h"}
    for name, rows in cells_in(tmp_path / "again.relgui").items():
        for row, was in zip(rows, held.pop(name), strict=True):
            changed = migrated | ({"failure_rate", "repair_h"} if was.get("origin") else set())
            if "rate_before_log" in was:
                was = {column: cell for column, cell in was.items() if column not in changed}
            assert row.items() >= was.items() or was["column"] in migrated
    assert held == {}
    assert project[PlannedOutage].row("P1").end == datetime(2026, 5, 4, 16)
    assert scenario_of(project, "Sturdier tie").case.element("TIE").failure_rate == 0.1
    (run,) = saved_runs(project.archive)
    assert (run.name, set(run.result.loads)) == ("As built", {"F1", "F2"})
    assert [wanted.study.name for wanted in wanted_runs(project[Template][0])] == ["cut-sets"]
