import errno
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest

import relengine
from relengine import InputError
from relengine.formats.by_suffix import read_sheets
from relengine.model.elements import Bus
from tests.support import CLEAN_LOG, case_named

BUSES = [
    ["id", "name", "kv", "failure_rate", "repair_h"],
    ["B1", "قضيب التوزيع", "6.6", "0.02", "8"],
]


@pytest.mark.parametrize(
    ("encoding", "separator", "mark", "top"),
    [("utf-8-sig", ",", ".", ""), ("cp1256", ";", ",", ""), ("utf-16", "\t", ".", ""),
     ("utf-8", ";", ",", "Bus list, 2024\r\n\r\n"), ("utf-8", "|", ".", "sep=|\r\n")],
)  # fmt: skip
def test_a_table_as_people_save_it_reads_like_the_clean_one(
    tmp_path, encoding, separator, mark, top
):
    text = top + "\r\n".join(separator.join(row).replace(".", mark) for row in BUSES)
    (tmp_path / "Buses.CSV").write_bytes(
        text.replace("failure_rate", "Failure Rate ").encode(encoding)
    )
    expected = Bus(id="B1", name="قضيب التوزيع", kv=6.6, failure_rate=0.02, repair_h=8)
    assert list(relengine.load(tmp_path)[Bus]) == [expected]


def workbook(path, **cells):
    book = openpyxl.Workbook()
    book.active.title = "buses"
    for row in BUSES:
        book.active.append(row)
    for address, value in cells.items():
        book.active[address] = value
    book.save(path)
    return path


@pytest.mark.parametrize("content", ["#DIV/0!", "=1/50"])
def test_an_error_cell_or_uncalculated_formula_is_not_taken_for_blank(tmp_path, content):
    with pytest.raises(
        InputError, match=rf"sheet buses, row 2 \(B1\), column failure_rate: '{content}'"
    ):
        relengine.load(workbook(tmp_path / "case.xlsx", D2=content))


def test_an_error_cell_of_an_ods_is_not_taken_for_blank(tmp_path):
    text = '<table:table-cell office:value-type="string"{}><text:p>{}</text:p></table:table-cell>'
    error = text.format(' office:string-value="" calcext:value-type="error"', "#DIV/0!")
    rows = (text.format("", "id") + text.format("", "failure_rate"), text.format("", "B1") + error)
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile(path := tmp_path / "case.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="buses">{body}</table:table>')
    with pytest.raises(InputError, match="column failure_rate: '#DIV/0!'"):
        relengine.load(path)


@pytest.mark.parametrize("elsewhere", ["", "#N/A"])
def test_an_error_cell_changes_no_other_cells_text(tmp_path, elsewhere):
    (sheet,) = read_sheets(workbook(tmp_path / "case.xlsx", B2="a_x000D_\nb", D2=elsewhere))
    assert sheet.rows[1][1] == "a\r\nb"


@pytest.mark.parametrize("address", ["XFD1048576", "Z1048576"])
def test_a_stray_cell_far_away_is_named(tmp_path, address):
    with pytest.raises(InputError, match="row 1048576"):
        relengine.load(workbook(tmp_path / "case.xlsx", **{address: "x"}))


@pytest.mark.parametrize("name", ["case.relgui", "case.xlsx"])
@pytest.mark.parametrize("kept", [0, 0.01, 0.5, 0.9])
def test_a_file_cut_short_is_refused(tmp_path, name, kept):
    path = tmp_path / name
    relengine.save(case_named("kafr-el-sheikh"), path)
    path.write_bytes(path.read_bytes()[: int(kept * path.stat().st_size)])
    with pytest.raises(InputError, match=rf"{name}: .*(empty|damaged)"):
        relengine.load(path)


def test_a_missing_file_is_named_and_not_created(tmp_path):
    with pytest.raises(InputError, match=r"gone\.relgui: There is no such file"):
        relengine.load(tmp_path / "gone.relgui")
    assert list(tmp_path.iterdir()) == []


def test_a_later_format_is_refused_by_its_version(tmp_path):
    path = tmp_path / "case.relgui"
    relengine.save(case_named("single-bus"), path)
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 99")
    with pytest.raises(InputError, match="format version 99"):
        relengine.load(path)


@pytest.mark.parametrize(
    ("name", "failing_move"), [("case.relgui", 1), ("case.xlsx", 1), ("folder", 9)]
)
def test_a_save_that_fails_leaves_the_old_one_whole(tmp_path, monkeypatch, name, failing_move):
    old = case_named("single-bus")
    relengine.save(old, tmp_path / name)
    before = sorted(tmp_path.rglob("*"))
    moves, replace = [], Path.replace

    def full_disk(source, target):
        moves.append(source)
        if len(moves) == failing_move:
            raise OSError(errno.ENOSPC, "No space left on device")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", full_disk)
    with pytest.raises(InputError, match=r"not written\. The disk is full"):
        relengine.save(case_named("ring-bus"), tmp_path / name)
    assert relengine.load(tmp_path / name) == old
    assert sorted(tmp_path.rglob("*")) == before


def test_a_folder_of_other_files_loses_none(tmp_path):
    (tmp_path / "Outages.csv").write_text("my raw log")
    with pytest.raises(InputError, match=r"Outages\.csv would be lost"):
        relengine.save(case_named("single-bus"), tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["my raw log"]


def test_a_log_is_not_opened_as_a_case():
    with pytest.raises(InputError, match="Import it as a log"):
        relengine.load(CLEAN_LOG)


def test_percent_is_not_read_as_a_fraction(tmp_path):
    (tmp_path / "buses.csv").write_text("id,Forced outage rate (%)\nA,0.8\n")
    with pytest.raises(InputError, match="fractions, not percent"):
        relengine.load(tmp_path)


def test_a_stray_quotation_mark_is_harmless_but_an_open_one_is_named(tmp_path):
    (tmp_path / "buses.csv").write_text('id,name\nA,"Big" bar\nB,Small\n')
    assert len(relengine.load(tmp_path)[Bus]) == 2
    (tmp_path / "buses.csv").write_text('id,name\nA,"Big\nB,"Small"\n')
    with pytest.raises(InputError, match="Row 2 has a quotation mark"):
        relengine.load(tmp_path)
