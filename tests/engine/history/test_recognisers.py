"""Names, kinds and times that a synthetic log gives in a roundabout way."""

import openpyxl
import pytest

import relengine
from tests.engine.history.test_questions import PLAIN, rows_of, saved, without

LINES = {"L0", "L1", "L2"}


def read(folder, rows):
    return relengine.load_log(saved(folder, rows)).statistics


def read_workbook(folder, sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "log.xlsx")
    return relengine.load_log(folder / "log.xlsx").statistics


def hours(result):
    elements = result.elements.values()
    return tuple(sum(each[key].value for each in elements) for key in ("forced_h", "planned_h"))


@pytest.mark.parametrize(
    ("columns", "names"),
    [
        ({"Ref": "EV-{at}", "Thing": "L{line}"}, LINES),
        ({"Plant item": "L{line}", "Ref": "EV-{at}"}, LINES),
        ({"Station": ["Kut", "Hit"], "Point": "T1"}, {"Kut T1", "Hit T1"}),
        ({"Line": "Kut-Hit", "Ckt": ["1", "2"]}, {"Kut-Hit 1", "Kut-Hit 2"}),
        ({"From bus": "Kut", "To bus": "Hit", "Ckt": ["1", "2"]}, {"Kut Hit 1", "Kut Hit 2"}),
        ({"S/S": ["Kut", "Hit"], "Bay": "T1"}, {"Kut T1", "Hit T1"}),
        ({"Line": ["L1", ""], "Transformer": ["", "T1"]}, {"L1", "T1"}),
        ({"Equipment type": ["TR", "CB"], "No.": "1"}, {"TR 1", "CB 1"}),
    ],
)
def test_the_element_is_found(columns, names, tmp_path):
    assert set(read(tmp_path, rows_of(columns | without("Element"))).elements) == names


@pytest.mark.parametrize(
    ("titles", "names"),
    [
        (("Kut substation", "Station: Hit"), {"Kut T1", "Hit T1"}),
        (("Kut substation", "Kut substation"), {"T1"}),
        (("Station Kut March", "Station Kut April"), {"T1"}),
    ],
)
def test_a_name_takes_the_station_of_its_title_where_it_must(titles, names, tmp_path):
    rows = rows_of(PLAIN | {"Element": "T1"})
    sheets = {f"Sheet{at}": [[title], *rows] for at, title in enumerate(titles)}
    assert set(read_workbook(tmp_path, sheets).elements) == names


def test_one_name_on_sheets_that_may_be_stations_is_asked_about(tmp_path):
    header, *body = rows_of(PLAIN)
    with pytest.raises(relengine.InputError, match=r"(?s)under 'Hit' and 'Kut'.*of 6 elements"):
        read_workbook(tmp_path, {"Kut": [header, *body[::2]], "Hit": [header, *body[1::2]]})


def test_sheets_named_in_figures_are_not_taken_for_stations(tmp_path):
    result = read_workbook(tmp_path, dict.fromkeys(("01-20", "02-20"), rows_of(PLAIN)))
    assert "one element on the sheets" not in " ".join(result.warnings)


def test_a_list_of_equipment_does_not_stop_the_outages(tmp_path):
    assets = [["Element", "Built"], ["L1", "1999-03-14"], ["L2", "2004-05-17"]]
    result = read_workbook(tmp_path, {"Assets": assets, "Log": rows_of(PLAIN)})
    assert hours(result) == (54, 18)
    assert "sheet Assets: Not read" in " ".join(result.warnings)


@pytest.mark.parametrize(
    "rows",
    [
        [*rows_of(without("Type") | {"Code": list("2111")}), ["Code: 1 = forced 2 = planned"]],
        rows_of(without("Type") | {"Type (A=forced B=planned)": list("BAAA")}),
        rows_of(PLAIN | {"Type": ["Permit to work", *["فصل مفاجئ"] * 3]}),
        [*rows_of(PLAIN | {"Type": list("SEEE")}), ["E: Emergency   S: Scheduled"]],
        rows_of(PLAIN | {"Start": r"{start:%d\%m\%Y %H:%M}"}),
        rows_of(without("End") | {"عدد ساعات التوقف": "3"}),
        [
            ["أولاً: الخروج الاضطراري"],
            *rows_of(without("Type"))[:19],
            ["ثانياً: الخروج المبرمج"],
            *rows_of(without("Type"))[19:],
        ],
    ],
)
def test_kinds_and_hours_are_found(rows, tmp_path):
    assert hours(read(tmp_path, rows)) == (54, 18)


def test_a_column_with_one_known_kind_gets_its_other_word_asked_about(tmp_path):
    result = read(tmp_path, rows_of(without("Type") | {"Mode": ["Forced", "Agreed"]}))
    assert "Its kind, 'Agreed', is not known" in " ".join(result.warnings)


def test_a_day_of_the_month_is_kept_beside_an_end_with_a_whole_date(tmp_path):
    header = ["Element", "Day", "Time out", "Date in", "Time in"]
    rows = [["March 2020"], header, ["L1", "14", "08:00", "15/03/2020", "10:00"]]
    assert hours(read(tmp_path, rows)) == (26, 0)


def state_changes(before, after):
    rows = [["2020-01-01 08:00", "L1", "ON", "OFF"], ["2020-01-01 10:00", "L1", "OFF", "ON"]]
    return [["Time", "Element", before, after], *rows]


def test_the_new_state_is_read_and_not_the_old(tmp_path):
    assert hours(read(tmp_path, state_changes("Old", "New"))) == (2, 0)


def test_opposite_states_under_unknown_headers_get_a_question(tmp_path):
    with pytest.raises(relengine.InputError, match="opposite states"):
        read(tmp_path, state_changes("Was", "Is"))
