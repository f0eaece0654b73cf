"""The limits are inclusive. Files of the true size would take minutes, so most are scaled down."""

import json
import sqlite3
import zipfile
from contextlib import closing

import openpyxl
import pytest
from openpyxl.styles import Font

import relengine
from relengine.formats import limits, table_sheets
from relengine.formats.networks import matlab, raw_records
from relengine.model import checks
from relengine.model.elements import Bus
from tests.engine.formats.networks import raw_text
from tests.support import ROOT, write_folder


def xlsx(path, **sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def ods(path, *rows):
    """Each row is how often it is repeated, and its cells with their own repeats."""
    xml = ""
    for times, cells in rows:
        xml += f'<table:table-row table:number-rows-repeated="{times}">'
        for text, repeats in cells:
            value = text and ' office:value-type="string"'
            xml += f'<table:table-cell table:number-columns-repeated="{repeats}"{value}>'
            xml += f"{text and f'<text:p>{text}</text:p>'}</table:table-cell>"
        xml += "</table:table-row>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="buses">{xml}</table:table>')
    return path


def case_of(path, buses):
    ids = [str(number + 1) for number in range(buses)]
    if path.suffix == ".xlsx":
        xlsx(path, buses=[["Bars"], [], ["id"], *zip(ids)])
    elif path.suffix == ".ods":
        ods(path, *((1, [(text, 1)]) for text in ["id", *ids]))
    elif path.suffix == ".relgui":
        relengine.save(relengine.Project(), path)
        with closing(sqlite3.connect(path)) as database, database:
            database.executemany("INSERT INTO buses (id) VALUES (?)", zip(ids))
    elif path.suffix == ".m":
        rows = "".join(f"{n} 1 0 0 0 0 1 1 0 230 1 1.1 0.9;\n" for n in ids)
        path.write_text(f"mpc.baseMVA = 100;\nmpc.bus = [{rows}];\nmpc.gen = [];\nmpc.branch = [];")
    elif path.suffix == ".raw":
        path.write_text(raw_text(bus="\n".join(ids)))
    else:
        write_folder(path, buses="Bars\n\nid\n" + "\n".join(ids))
    return path


@pytest.mark.parametrize("name", ["a", "a.xlsx", "a.ods", "a.relgui", "a.m", "a.raw"])
def test_the_limit_on_buses_in_every_format(refusal, monkeypatch, tmp_path, name):
    for module in (checks, table_sheets, matlab, raw_records):
        monkeypatch.setattr(module, "MOST_BUSES", 40)
    assert len(relengine.load(case_of(tmp_path / name, 40))[Bus]) == 40
    assert "limit of 20,000." in refusal("check", case_of(tmp_path / f"more {name}", 41))


def log_of(path, count, first=0):
    top = [["Outages"], [], ["element", "start", "end"]]
    rows = [[f"L{first + n}", "2021-03-14 08:00", "2021-03-14 09:00"] for n in range(count)]
    if path.suffix == ".xlsx":
        return xlsx(path, North=top + rows[:5], South=top + rows[5:])
    path.write_text("".join(",".join(row) + "\n\n" for row in top + rows))
    return path


@pytest.mark.parametrize("name", ["log.csv", "log.xlsx"])
def test_the_limit_on_a_logs_rows_counts_only_its_outages(
    relgui, refusal, monkeypatch, tmp_path, name
):
    monkeypatch.setattr(limits, "MOST_ROWS", 20)
    out = relgui("log", log_of(tmp_path / name, 20), "--json")[1]
    assert json.loads(out)["system"]["rows_used"]["value"] == 20
    assert "limit of 2,000,000." in refusal("log", log_of(tmp_path / name, 21), "--json")
    monkeypatch.delattr("relengine.formats.csv_text._rows")  # Far past it, nothing is even read.
    monkeypatch.delattr("relengine.formats.workbook_reader._read_quickly")
    assert "limit of 2,000,000." in refusal("log", log_of(tmp_path / name, 200), "--json")


def test_the_limit_on_rows_holds_for_a_history_too(refusal, monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "MOST_ROWS", 20)
    logs = log_of(tmp_path / "a.csv", 11), log_of(tmp_path / "b.csv", 10, first=11)
    assert "b.csv: With it the history would pass the limit of 20 rows." in refusal("log", *logs)
    case = case_of(tmp_path / "case", 1)
    assert len(relengine.load(log_of(case / "outages.csv", 20).parent).table("outages")) == 20
    assert "limit of 2,000,000." in refusal("check", log_of(case / "outages.csv", 21).parent)


@pytest.mark.parametrize("name", ["a.xlsx", "a.ods"])
@pytest.mark.parametrize(
    ("size", "cause"), [(3 * 10**9, "the limit of 2 GB."), (10**9, "the limit is 200 times.")]
)
def test_a_workbook_that_unpacks_to_an_absurd_size(refusal, tmp_path, name, size, cause):
    with zipfile.ZipFile(case_of(tmp_path / name, 1), "a") as archive:
        archive.writestr("padding", " ")
        archive.getinfo("padding").file_size = size  # As its directory would say.
    assert cause in refusal("check", tmp_path / name)


def test_a_huge_and_sparse_workbook(refusal, tmp_path):
    far = [(1, [("id", 1)]), (1_000_000, [("", 1)]), (1, [("", 90), ("x", 1)])]
    book = openpyxl.Workbook()
    for row in range(1, 1500):
        book.active.cell(row, 16_384, "x")
    book.save(tmp_path / "far.xlsx")
    repeated = ods(tmp_path / "same.ods", (1_000_000, [("x", 90)]))
    for path in (ods(tmp_path / "far.ods", *far), repeated, tmp_path / "far.xlsx"):
        assert "limit of 20,000,000." in refusal("check", path)


def test_formats_and_padding_to_the_sheets_end_are_no_size(tmp_path):
    rows = (1, [("id", 1)]), (1, [("B", 1), ("", 16_383)]), (1_048_574, [("", 16_384)])
    book = openpyxl.load_workbook(xlsx(tmp_path / "a.xlsx", buses=[["id"], ["B"]]))
    for row in (*range(1, 1500), 1_048_576):
        book.active.cell(row, 16_384).font = Font(bold=True)
    book.save(tmp_path / "a.xlsx")
    for path in (ods(tmp_path / "a.ods", *rows), tmp_path / "a.xlsx"):
        assert list(relengine.load(path)[Bus]) == [Bus(id="B")]


def test_the_manual_states_the_limits():
    page = (ROOT / "docs" / "files.md").read_text(encoding="utf-8")
    for most in (checks.MOST_BUSES, limits.MOST_ROWS, limits.MOST_UNSTORED_CELLS):
        assert f"| {most:,} |" in page
