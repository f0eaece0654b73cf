"""What is done only to keep a long log quick and small must change no figure."""

import csv
import pickle
from datetime import datetime, timedelta

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.formats import csv_text, workbook_survey
from relengine.formats.by_suffix import read_sheets
from relengine.formats.packed_rows import PackedRows
from relengine.model.records import Outage, SetAsideRow
from relengine.model.times import parse_moment
from relengine.progress import Progress, Stopped, checkpoint, paced, with_checkpoints
from relengine.sheets import cells
from relengine.sheets.logs.contents import LogColumn
from relengine.sheets.vocabulary import says, words_for

_HEADER = ["Element", "Start", "End", "Remarks"]


def _outages(count):
    for number in range(count):
        start = datetime(2020, 1, 1) + timedelta(hours=7 * number, minutes=number % 60)
        yield f"L{number % 7}", start, start + timedelta(hours=2), f"إشارة رقم {number}"


def _saved(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


@settings(max_examples=30, deadline=None)
@given(
    st.lists(st.lists(st.sampled_from(["", "a", "خط 1", "x\ny"]), max_size=4), max_size=6),
    st.sampled_from([1, 100]),
)
def test_packed_rows_are_the_rows(some, copies):
    rows = [*map(tuple, some * copies), ("wide",) * 300, *[()] * 300]
    packed = PackedRows(rows)
    assert list(packed) == rows
    assert packed[::-7] == rows[::-7]
    for at in range(5):
        assert list(packed.column(at)) == [row[at] if at < len(row) else "" for row in rows]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_is_cut_into_pieces_only_between_lines(tmp_path, monkeypatch, line_end):
    monkeypatch.setattr(csv_text, "_PIECE_LETTERS", 3)
    path = tmp_path / "log.csv"
    path.write_bytes(line_end.join(["a,b", f'c,"d{line_end}e"', "", "ff,g", ""]).encode())
    rows = [("a", "b"), ("c", f"d{line_end}e"), (), ("ff", "g")]
    assert list(read_sheets(path)[0].rows) == rows


@pytest.mark.parametrize("spelling", ["%d/%m/%Y %H:%M", "%d-%b-%y %I:%M:%S %p", "%d %B %Y %H.%M"])
def test_each_row_of_many_blocks_keeps_its_times_and_its_source(tmp_path, monkeypatch, spelling):
    monkeypatch.setattr(cells, "_BLOCK", 100)
    outages = list(_outages(600))
    rows = [[name, f"{a:{spelling}}", f"{b:{spelling}}", remark] for name, a, b, remark in outages]
    rows[310][1] = "31/02/2020 08:00"
    rows[420][3] = "ملغاة بطلب رقم ٧"
    path = _saved(tmp_path / "log.csv", [["Log of 2020"], _HEADER, *rows, rows[5], ["Total"]])
    history = pickle.loads(pickle.dumps(relengine.load_log(path).history))
    assert [(row.source, row.element, row.start, row.end) for row in history[Outage]] == [
        (f"log.csv, row {at + 3}", *outage[:3])
        for at, outage in enumerate(outages)
        if at not in (310, 420)
    ]
    aside = {row.source: row.reason for row in history[SetAsideRow]}
    assert aside.keys() == {f"log.csv, row {number}" for number in (313, 423, 603, 604)}
    assert aside["log.csv, row 603"] == "It repeats log.csv, row 8, and is counted once."


@pytest.mark.parametrize("end", ["13/01/2020 24:00", "13/01/2020 8:30 م", "١٣/٠١/٢٠٢٠ ٢٠:٣٠"])
def test_a_date_and_its_clock_are_read_as_the_whole_cell_is(tmp_path, end):
    path = _saved(tmp_path / "log.csv", [_HEADER, ["L1", "13/01/2020 08:00", end, ""]])
    assert relengine.load_log(path).history[Outage][0].end == parse_moment(end)


@pytest.mark.parametrize("meaning", ["void", "cancelled", "approved", "daily"])
def test_no_telling_remark_is_passed_over(meaning):
    forms = ["{}", "No. 17:{}!", "work\u00a0{}", "٣ \u200f{} 12", "OutageWas {}"]
    remarks = {form.format(word.title()) for word in words_for(meaning) for form in forms}
    telling = {remark for remark in remarks if says(remark, meaning)}
    assert len(telling) > 50
    column = LogColumn(0, "Remarks", [*remarks, "Tree contact 17", 17.0, None])
    assert telling <= column.may_say(meaning) <= remarks


def test_a_workbook_that_is_surveyed_in_pieces_keeps_its_merged_and_hidden_rows(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(workbook_survey, "_PIECE_BYTES", 97)
    book = openpyxl.Workbook()
    book.active.title = "Empty"
    sheet = book.create_sheet("Log", 0)
    for row in (_HEADER, *_outages(30)):
        sheet.append([None, *row])
    sheet.merge_cells("B3:B5")
    sheet.row_dimensions[20].hidden = True
    book.save(tmp_path / "log.xlsx")
    log, empty = read_sheets(tmp_path / "log.xlsx")
    assert [row[1] for row in log.rows[:6]] == ["Element", "L0", "L1", "L1", "L1", "L4"]
    assert (len(log.rows), log.marks.hidden_rows, empty.rows) == (31, {19}, [])


class _Listener(Progress):
    def __init__(self, stop_at=2.0):
        self.fractions = []
        self._stop_at = stop_at

    def report(self, fraction, note=""):
        self.fractions.append(fraction)
        if fraction >= self._stop_at:
            raise Stopped


@pytest.mark.parametrize("name", ["log.csv", "log.xlsx"])
def test_reading_tells_how_far_it_is_and_stops_at_any_stage(tmp_path, name):
    path = _saved(tmp_path / name, [_HEADER, *_outages(30)])
    if name.endswith("xlsx"):
        book = openpyxl.Workbook()
        for row in (_HEADER, *_outages(30)):
            book.active.append(row)
        book.save(path)
    relengine.load_log(path, progress=(listener := _Listener()))
    assert listener.fractions == pytest.approx(sorted(listener.fractions))
    assert len(set(listener.fractions)) > 5
    for fraction in (0.01, 0.2, 0.5, 0.85):
        with pytest.raises(Stopped):
            relengine.load_log(path, progress=_Listener(fraction))


def test_the_checkpoints_of_a_paced_stage_move_the_bar(monkeypatch):
    clock_s = [0.0]
    monkeypatch.setattr("relengine.progress.time.monotonic", lambda: clock_s[0])
    with with_checkpoints(listener := _Listener()) as progress, paced(progress, expected_s=3):
        for clock_s[0] in (0.01, 1, 3):
            checkpoint()
    assert listener.fractions == [0, 0.5, 0.75]
