"""Every reader, through the command line, on files as people save and name them."""

import csv
import json

import openpyxl
import pytest

import relengine
from relengine.formats.by_suffix import read_sheets
from relengine.model.elements import Bus, Load
from relengine.sheets.profiles.reading import read_profiles
from tests.engine.formats.networks import MATPOWER, RAW_SECTIONS, raw_text
from tests.support import write_folder

ARABIC_DIGITS = str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")
BAR = Bus(id="B", name="قضيب التوزيع", kv=6.6, failure_rate=0.02, repair_h=1200)
BUSES = "id,name,kv,failure_rate,repair_h\nB,قضيب التوزيع,6.6,0.02,1200\n"
MANY_BUSES = "id,name\n" + "".join(f"B{at},قضيب التوزيع\n" for at in range(5))
LOG = "element,start,duration (h),cause\nL,2021-03-14 08:00,2.5,عاصفة رملية\n"
PROFILE = "time,الحمل\n" + "".join(f"2021-03-14 {h:02}:00,{100.5 + h}\n" for h in range(24))
ENCODINGS = ("utf-8-sig", "cp1256", "utf-16", "utf-16-le", "utf-16-be")
FORMS = {
    **{name: lambda text, name=name: text.encode(name) for name in ENCODINGS},
    "semicolons": lambda text: text.replace(",", ";").replace(".", ",").encode(),
    "tabs": lambda text: text.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "sep line": lambda text: ("SEP=;;\n" + text.replace(",", ";")).encode(),
    "titles": lambda text: ("Delta zone\n\n" + text.replace("\n", "\n,,\n\n")).encode(),
    "Arabic digits": lambda text: text.translate(ARABIC_DIGITS).encode(),
    "Arabic title": lambda text: ("مركزالتحكم" * 20 + "\n" + text).encode("utf-16-le"),
}


@pytest.fixture
def folder(tmp_path):
    (own := tmp_path / "محطة كفر الشيخ [2024] #1").mkdir()
    for lock in ("~$buses.csv", "~$log.csv", ".~lock.buses.csv#"):
        (own / lock).write_bytes(b"\x05Admin\0\0")
    return own


@pytest.fixture
def converted(relgui, tmp_path):
    def convert(source):
        status, _, err = relgui("convert", source, tmp_path / "مشروع جديد.relgui")
        assert status == 0, err
        return relengine.load(tmp_path / "مشروع جديد.relgui")

    return convert


@pytest.mark.parametrize("form", FORMS)
def test_a_table_a_log_and_a_profile_read_like_the_clean_ones(relgui, converted, folder, form):
    (folder / "Buses.CSV").write_bytes(FORMS[form](BUSES))
    assert list(converted(folder)[Bus]) == [BAR]

    (folder / "log.csv").write_bytes(FORMS[form](LOG))
    status, out, _ = relgui("log", folder / "~$log.csv", folder / "log.csv", "--json")
    (outage,) = json.loads(out)["tables"]["outages"]
    assert (status, outage["end"], outage["cause"]) == (0, "2021-03-14T10:30:00", "عاصفة رملية")

    (path := folder / "حمل.csv").write_bytes(FORMS[form](PROFILE))
    (series,) = read_profiles(path, read_sheets(path)).series
    assert series.per_unit * series.peak_mw == pytest.approx([100.5 + h for h in range(24)], 1e-5)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    ("name", "text"), [("شبكة.M", MATPOWER), ("a b.RAW", None)], ids=["m", "raw"]
)
def test_a_network_file_reads_like_the_clean_one(converted, folder, encoding, name, text):
    text = (text or raw_text(**RAW_SECTIONS)).replace("East", "المحطة الشرقية")
    (path := folder / name).write_bytes(text.encode())
    clean = relengine.load(path)
    path.write_bytes(text.replace("\n", "\r\n").replace("  ", "\t").encode(encoding))
    assert converted(path) == clean
    assert "المحطة الشرقية" in clean[Bus].cells("name")


@pytest.mark.parametrize(
    ("sheet", "rate", "repair"),
    [
        ("BUSES ", "Failure Rate", "Repair time (h)"),
        ("Bus", "Failure rate (1/yr)", "Repair time [hours]"),
        ("Bus data", "failure rate (f/year)", "Repair (hrs)"),
        ("buses.csv", "FailureRate per year", "Repair time in hours"),
    ],
)
def test_tables_and_columns_go_by_their_usual_names(converted, folder, sheet, rate, repair):
    rows = [["Bars"], [], ["ID", "Name", "Voltage (kV)", rate, repair]]
    rows += [["B", BAR.name, 6.6, "٠٫٠٢", "1,200.0"]]
    book = openpyxl.Workbook()
    book.active.title = sheet
    for row in rows:
        book.active.append(row)
    book.save(folder / "Case.XLSX")
    with (folder / f"{sheet}.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    assert list(converted(folder / "Case.XLSX")[Bus]) == list(converted(folder)[Bus]) == [BAR]


def test_a_loose_name_never_takes_what_is_the_users_own(converted, tmp_path):
    buses = "id,repair_h,Repair (hours),Repair time (days)\nB,48,47,2\n"
    project = converted(write_folder(tmp_path, buses=buses, Bus="id\nC\n", Load="hour,MW\n1,5\n"))
    assert [(bus.id, bus.repair_h) for bus in project[Bus]] == [("B", 48)]
    assert [sheet.name for sheet in project.kept] == ["Bus", "Load"]


def test_a_table_in_another_format_is_read_or_named(relgui, converted, tmp_path):
    case = write_folder(tmp_path / "case", buses=BUSES)
    (case / "loads.txt").write_text("id\tbus\nD\tB\n", encoding="utf-16")
    (case / "project.txt").write_text("Ask about the new bay.")
    openpyxl.Workbook().save(case / "generators.xlsx")
    assert [load.id for load in converted(case)[Load]] == ["D"]
    assert "generators.xlsx: It is not read." in relgui("check", case)[1]


@pytest.mark.parametrize(
    ("loads", "peak_mw"),
    [
        ('id,bus,peak_mw,average_mw\nD,B,"1,200",0.5\n', 1200),
        ("id;bus;peak_mw;average_mw\nD;B;1.200;0,5\n", 1200),
        ("id;bus;peak_mw;average_mw\nD;B;1,200;0,5\n", 1.2),
        ("id;bus;peak_mw\nD;B;1\u202f200,5\n", 1200.5),
        ("id,bus,peak_mw\nD,B,١٬٢٠٠\n", 1200),
        ("id,bus,peak_mw\nD,B,1.200\n", 1.2),
    ],
)
def test_thousands_are_settled_by_the_rest_of_the_sheet(converted, tmp_path, loads, peak_mw):
    assert converted(write_folder(tmp_path, buses=BUSES, loads=loads))[Load][0].peak_mw == peak_mw


@pytest.mark.parametrize(
    ("loads", "cause"),
    [
        ('id,bus,peak_mw\nD,B,"1,200"\n', "'1,200' reads two ways. Write 1200 for thousands"),
        ("id;bus;peak_mw\nD;B;1.200\n", "'1.200' reads two ways"),
        ("id,bus,customers\nD,B,12.000\n", "'12.000' reads two ways"),
        ("id,bus,Peak demand (kW)\nD,B,500\n", "must be in MW"),
        ("id,bus,Peak demand (%)\nD,B,50\n", "not in percent"),
        ("id,bus,peak_mw\nD,B,NaN\n", "row 2 (D), column peak_mw: 'NaN' is not a number"),
        ("id,bus,peak_mw\nD,B,-inf\n", "'-inf' is not a number"),
        ("id,bus,peak_mw\nD,B,1e999\n", "'1e999' is not a number"),
        ("id,bus,customers\nD,B,-5\n", "-5 is too small"),
        ("", "loads.csv: The file is empty."),
        ("\ufeff\r\n", "loads.csv: The file is empty."),
        ("id,bus,peak_mw,customers\nD,B,12", "cut short: it stops in the middle of row 2"),
        pytest.param("id,bus\nD," + "B" * 140_000, "limit of 131,072 characters", id="long"),
    ],
)
def test_a_doubtful_table_is_refused_with_the_cause(refusal, tmp_path, loads, cause):
    case = write_folder(tmp_path, buses=BUSES, loads=loads)
    assert cause in refusal("run", case, "adequacy", "--json")


def test_text_cut_inside_a_letter_is_not_taken_for_another_encoding(refusal, tmp_path):
    (tmp_path / "buses.csv").write_bytes(MANY_BUSES.encode()[:-2])
    assert "cut short" in refusal("run", tmp_path, "adequacy", "--json")


def test_one_line_in_another_encoding_does_not_garble_the_rest(refusal, tmp_path):
    (tmp_path / "buses.csv").write_bytes(MANY_BUSES.encode() + "C,30°\n".encode("cp1256"))
    assert "The text is damaged" in refusal("run", tmp_path, "adequacy", "--json")


@pytest.mark.parametrize(("cell", "cause"), [("1.200", "reads two ways"), ("-3", "too small")])
def test_a_doubtful_loss_in_a_log_is_named(relgui, tmp_path, cell, cause):
    log = f"element;start;end;lost_mw\nL;2021-03-14 08:00;2021-03-14 09:00;{cell}\n"
    assert cause in relgui("log", write_folder(tmp_path, log=log) / "log.csv")[1]


def test_a_name_with_an_unbreakable_space_is_pointed_out(relgui, tmp_path):
    log = "element,start,duration\nLine\xa01,2021-03-14 08:00,1\nLine 1,2021-04-14 08:00,1\n"
    out = relgui("log", write_folder(tmp_path, log=log) / "log.csv", "--json")[1]
    assert "Matched by spelling: 'Line 1' as Line\xa01" in " ".join(json.loads(out)["warnings"])


@pytest.mark.parametrize("name", ["a.relgui", "a.xlsx", "a.xls", "a.ods", "a.m", "a.raw", "a.csv"])
@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "The file is empty."), (b"%PDF-1.7\n\0", "This is a PDF"), (b"<html>", "a web page")],
)
def test_an_empty_or_wrongly_named_file_is_told_for_what_it_is(
    refusal, tmp_path, name, content, cause
):
    (path := tmp_path / name).write_bytes(content)
    words = ("log", path) if name == "a.csv" else ("run", path, "adequacy")
    assert f"{name}: " in (err := refusal(*words, "--json"))
    assert cause in err


def test_our_own_formats_under_one_anothers_names(refusal, tmp_path):
    project = relengine.Project().putting(BAR)
    for real, named, cause in [
        ("a.xlsx", "b.relgui", "This is a workbook"),
        ("a.xlsx", "b.m", "This is a workbook"),
        ("a.relgui", "b.xlsx", "This is a .relgui project"),
    ]:
        relengine.save(project, tmp_path / real)
        assert cause in refusal("check", (tmp_path / real).rename(tmp_path / named))
    (tmp_path / "log.xls").write_text(LOG, encoding="utf-8")
    assert "end its name in .csv" in refusal("log", tmp_path / "log.xls")
    (tmp_path / "~$log.xlsx").write_bytes(b"\x05Admin")
    assert "the lock that Excel keeps" in refusal("log", tmp_path / "~$log.xlsx")


def test_merged_cells_hold_beside_an_error_cell(tmp_path):
    book = openpyxl.Workbook()
    for row in (["element", "note"], ["L", "#N/A"], [None, "x"]):
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save(tmp_path / "log.xlsx")
    assert read_sheets(tmp_path / "log.xlsx")[0].rows[1:] == [["L", "#N/A"], ["L", "x"]]
