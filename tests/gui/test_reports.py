import math
import re
import zipfile
from base64 import b64decode, b64encode
from dataclasses import replace
from xml.etree import ElementTree
from zipfile import ZipFile

import numpy as np
import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter, QTextDocument

import relengine
from relengine.model.archive import Template
from relengine.model.edits.bays.building import add_station, suggested_plan
from relengine.model.edits.cells import set_detail, set_element_cells
from relengine.model.elements import Switch
from relengine.model.project import Project
from relengine.model.symbols import Symbol
from relengine.progress import SILENT
from relengine.results.figures import exact_places
from relengine.results.result import Field, HeatMap, Index, Result, ResultTable
from relengine.results.views import for_print
from relgui.language.direction import unmarked
from relgui.language.line_breaks import mend_line_breaks
from relgui.language.results import cell_shown
from relgui.reports.blocks import Text
from relgui.reports.content import blocks_of
from relgui.reports.export import page_recordings, write_report
from relgui.reports.logo import encoded
from relgui.reports.pages import Pages
from relgui.reports.recording import play
from relgui.reports.report import Report
from relgui.reports.table_trimming import trimmed
from tests.engine.studies.quick_runs import quick_run
from tests.support import case_named, with_clean_log

pytestmark = pytest.mark.usefixtures("styled_application")
MARKUP = "<b>L1</b> & <script>"


@pytest.fixture(scope="module")
def report():
    project = set_element_cells(case_named("single-bus"), ["T1"], "id", MARKUP)
    project = set_element_cells(project, ["LOAD1"], "id", "=E01+Q1")
    project = set_detail(project, "organisation", "مركز التحكم")
    return Report(relengine.run(project, "cut-sets"), project, "unnamed")


def pages_of(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


@pytest.mark.parametrize("name", ["r.pdf", "r.xlsx", "r.html"])
def test_a_report_that_is_stopped_leaves_the_old_file_and_no_other(
    report, tmp_path, name, monkeypatch
):
    class Impatient(relengine.Progress):
        def report(self, fraction, note=""):
            if fraction > 0.7:
                raise relengine.Stopped

    (folder := tmp_path / "out").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    (folder / name).write_text("old")
    with pytest.raises(relengine.Stopped):
        write_report(folder / name, report, Impatient())
    assert [path.read_text() for path in folder.iterdir()] == ["old"]


def test_the_pdf_is_all_vectors_and_keeps_text_as_text(report, tmp_path):
    write_report(tmp_path / "r.pdf", report)
    pages = pages_of(tmp_path / "r.pdf")
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    assert MARKUP in pages[0] and MARKUP in pages[1]  # In the summary, and on the diagram.
    for heading in (
        "Reliability function",
        "Incidence matrix",
        "A.2 Outage data",
        "Method",
    ):
        assert heading in " ".join(pages)
    assert not any(page.images for page in PdfReader(tmp_path / "r.pdf").pages)
    assert "OUT OF DATE" not in pages[0]


@pytest.mark.parametrize("language", ["en", "ar"])
def test_the_printer_gets_the_same_page_with_its_stops_and_brackets_in_place(language):
    result = Result(summary="خرج المحول (الأول)، ثم عاد. وبقي الخط: معطلًا!", title="Made up")
    report = Report(result, Project(), "x", language=language)
    with report.in_its_language():
        page = Pages(report).figures()[0]
        direct, played = (QImage(page.size.toSize(), QImage.Format.Format_RGB32) for _ in range(2))
        direct.fill(Qt.GlobalColor.white)
        played.fill(Qt.GlobalColor.white)
        with QPainter(direct) as painter:
            page.paint(painter)
    (recording,) = page_recordings(SILENT, report, played.size(), [(1, 1)])
    with QPainter(played) as painter:
        play(recording, painter)
    one, other = (np.frombuffer(image.bits(), np.uint8).astype(int) for image in (direct, played))
    assert (one < 100).sum() > 1000 and (abs(one - other) > 128).sum() < 30


def test_no_line_ends_inside_an_id_or_between_a_figure_and_its_unit():
    wholes = "CB-T1H/2", "12.5 MWh/yr", "98 %"
    document = QTextDocument(" ".join(f"{'i' * n} {each}" for n in range(1, 25) for each in wholes))
    document.setTextWidth(300)

    def counts():
        document.documentLayout().documentSize()
        block = document.firstBlock()
        lines = map(block.layout().lineAt, range(block.layout().lineCount()))
        texts = [block.text()[line.textStart() :][: line.textLength()] for line in lines]
        return [sum(text.count(each) for text in texts) for each in wholes]

    assert min(counts()) < 24
    mend_line_breaks(document)
    assert counts() == [24, 24, 24] and "\u2060" not in document.toPlainText()


def test_a_stale_result_is_marked_on_every_page(report, tmp_path):
    write_report(tmp_path / "r.pdf", replace(report, is_stale=True))
    assert all("OUT OF DATE" in page for page in pages_of(tmp_path / "r.pdf"))


def test_any_result_prints_with_each_row_once_under_a_repeated_header(tmp_path):
    table = ResultTable(
        "t", "Long", (Field("n", "Heading", holds="text"),), [(f"row{n}.",) for n in range(150)]
    )
    result = Result(summary="Made up.", tables={"t": table})
    write_report(tmp_path / "r.pdf", Report(result, relengine.Project(), "any"))
    pages = [page for page in pages_of(tmp_path / "r.pdf") if "row" in page]
    assert len(pages) > 2
    assert all("Heading" in page for page in pages)
    assert re.findall(r"row(\d+)\.", " ".join(pages)) == [str(n) for n in range(150)]


def test_the_web_page_is_one_file_with_no_markup_of_the_users(report, tmp_path):
    write_report(tmp_path / "r.html", report)
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "<script>" not in html
    assert "&lt;b&gt;L1&lt;/b&gt; &amp; &lt;script&gt;" in html
    assert "مركز التحكم" in html
    figures = re.findall(r'src="data:image/(.*?);base64,(.*?)"', html)
    assert len(figures) == html.count("src=") == len(report.result.charts) + 1
    (diagram,) = (b64decode(data) for kind, data in figures if kind == "svg+xml")
    assert MARKUP in "".join(ElementTree.fromstring(diagram).itertext())


def test_the_workbook_has_real_numbers_and_no_formula(report, tmp_path):
    write_report(tmp_path / "r.xlsx", report)
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    header, first = list(book["Load points"].values)[:2]
    assert first[0] == "=E01+Q1"
    assert first[header.index("Unavailability")] == pytest.approx(2.8830855e-5)
    assert book["Minimal cut sets"].max_row == 1 + 14
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def test_a_months_outages_are_printed_as_one_table_and_excel_has_the_tables_notes(tmp_path):
    project = with_clean_log()
    month = Report(relengine.run(project, "availability", {"period": "2022-Q1"}), project, "")
    write_report(tmp_path / "r.pdf", month)
    assert "2022-01-07 09:18 2022-01-10 17:37 80.32 planned" in " ".join(
        pages_of(tmp_path / "r.pdf")
    )
    write_report(tmp_path / "r.xlsx", month)
    rows = [row[:2] for row in openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"].values]
    assert ("Index", "Value") in rows
    assert ("Predicted and observed", month.result.tables["predicted"].note) in rows


def test_a_logs_footnote_is_cited_in_the_reports_language():
    fields = Field("cause", "Cause", holds="text"), Field("source", "Source", holds="text")
    rows = [("Fog", f"the forced outages of January 2023.xlsx, row {n}") for n in (2, 3)]
    with Report(Result(summary=""), Project(), "x", language="ar").in_its_language():
        table, _ = trimmed(ResultTable("outages", "Outages", fields, rows))
        assert unmarked(cell_shown(table.rows[0][1], fields[1], table)) == "ملاحظة 1، الصف 2"


def test_a_station_study_prints_its_coloured_diagram_and_keeps_units_whole(tmp_path):
    project = case_named("double-busbar")
    write_report(tmp_path / "r.pdf", Report(relengine.run(project, "sections"), project, "x"))
    pages = PdfReader(tmp_path / "r.pdf").pages
    text = "\n".join(page.extract_text() for page in pages).replace("\u2060", "")
    assert "Generalized rate: Single-line diagram" in " ".join(text.split())
    assert "Generalized rate (/yr)" in " ".join(text.split())
    assert not re.search(r"/\s*\n\s*yr\)", text)


def test_a_wide_station_turns_its_page_and_its_like_elements_share_rows_and_origins(tmp_path):
    project = add_station(Project(), suggested_plan(Project()))
    write_report(tmp_path / "r.pdf", Report(relengine.run(project, "failure-modes"), project, "x"))
    boxes = [page.mediabox for page in PdfReader(tmp_path / "r.pdf").pages]
    assert [box.width > box.height for box in boxes[:3]] == [False, True, False]
    assert smallest_text_pt(tmp_path / "r.pdf") >= 7
    appendix = " ".join(pages_of(tmp_path / "r.pdf")).rpartition("A.2 Outage data")[2]
    assert appendix.count("CIGRE") == 1 and appendix.count("Note 3") > 2
    assert "L1, L2, L3, L4" in appendix
    assert all(appendix.count(switch.id) for switch in project[Switch])


def test_the_summary_has_few_warnings_the_answering_table_and_the_signatures(tmp_path):
    fields = Field("year", "Year", holds="text"), Field("mw", "Peak", "MW")
    answer = ResultTable("answer", "Answer", fields, [("2027", 12.0), ("2028", 400.0)])
    others = {f"t{n}": replace(answer, key=f"t{n}", title=f"Table {n}") for n in range(80)}
    result = Result(summary="Made up.", tables={**others, "answer": answer}, leading_table="answer")
    for count in (1, 4):
        warned = replace(result, warnings=("Mind the gap.",) * count)
        write_report(tmp_path / "r.pdf", Report(warned, Project(), "x"))
        first, *rest = pages_of(tmp_path / "r.pdf")
        assert "2027 12 2028 400" in first and "Approved by" in first
        assert ("Mind the gap" in first) == (count == 1) != ("Mind the gap" in " ".join(rest))


@pytest.mark.parametrize(
    ("values", "places"),
    [
        ([12.0, 400.0, None], 0),
        ([0.42, Index(0.002)], 3),
        ([1 / 3, 2.0], None),
        ([1e-12, 2.0], None),
        ([Index(2.0, "sampled", 1.0, 3.0)], None),
    ],
)
def test_a_column_drops_only_the_zeros_that_say_nothing(values, places):
    assert exact_places(values, Field("x", "x")) == places


def test_the_workbook_has_the_logo_the_pictures_and_room_for_its_long_texts(report, tmp_path):
    logo = QImage(40, 20, QImage.Format.Format_RGB32)
    logo.fill(Qt.GlobalColor.blue)
    template = Template(logo=b64encode(encoded(logo)).decode(), remarks="A long remark. " * 30)
    write_report(tmp_path / "r.xlsx", replace(report, template=template))
    with ZipFile(tmp_path / "r.xlsx") as book:
        media = [QImage.fromData(book.read(name)) for name in book.namelist() if "media" in name]
    assert media[0].pixelColor(1, 1) == Qt.GlobalColor.blue
    assert len(media) == 2  # And the diagram.
    summary = openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"]
    row = next(cell.row for cell in summary["A"] if cell.value == "Remarks")
    assert summary.row_dimensions[row].height >= 6 * 15


def test_a_sentence_that_begins_with_an_arabic_name_still_reads_from_the_left():
    project = set_element_cells(case_named("single-bus"), ["T1"], "name", "محول")
    project = set_element_cells(project, ["LOAD1"], "name", "مستشفى")
    report = Report(relengine.run(project, "failure-modes"), project, "x")
    document, found = QTextDocument(), []
    sentence = re.compile(r"\W*(محول fault|مستشفى.*loses)")
    for text in (block for block in blocks_of(report) if isinstance(block, Text)):
        document.setHtml(text.html)
        lines = map(document.findBlockByNumber, range(document.blockCount()))
        found += [line.textDirection() for line in lines if sentence.match(unmarked(line.text()))]
    assert len(found) > 1 and set(found) == {Qt.LayoutDirection.LeftToRight}


def test_a_workbook_has_no_column_twice_and_no_empty_sheet(tmp_path):
    project = case_named("double-busbar")
    write_report(tmp_path / "r.xlsx", Report(relengine.run(project, "failure-modes"), project, "x"))
    for sheet in openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets[3:]:
        header = [cell.value for cell in sheet[1]]
        assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions)
        assert sheet.max_row > 1 and len(set(header)) == len(header)


@pytest.mark.parametrize(("case", "is_priced"), [("double-busbar", True), ("single-bus", False)])
def test_a_report_with_a_cost_names_the_currency(case, is_priced, tmp_path):
    project = set_detail(case_named(case), "currency", "EGP")
    result = relengine.run(project, "cut-sets")
    write_report(tmp_path / "r.html", Report(replace(result, charts=()), project, "unnamed"))
    assert ("Money is in EGP." in (tmp_path / "r.html").read_text(encoding="utf-8")) == is_priced


def smallest_text_pt(path):
    sizes = []

    def note(text, page, line, font, size):
        if text.strip():
            sizes.append(size * math.hypot(*page[:2]) * math.hypot(*line[:2]))

    for page in PdfReader(path).pages:
        page.extract_text(visitor_text=note)
    return min(sizes)


def test_a_network_prints_one_legible_picture_and_none_of_the_forms_tooltips(tmp_path):
    project = relengine.load("rts79")
    result = relengine.run(project, "power-flow")
    write_report(
        tmp_path / "r.pdf", Report(result, project, "x", template=Template(contents=False))
    )
    text = " ".join(pages_of(tmp_path / "r.pdf"))
    assert text.count("Single-line diagram") == 1
    assert {"L23", "L28", "L11"} <= set(pages_of(tmp_path / "r.pdf")[1].split())  # The fullest.
    assert not [tip for _, _, tip in result.inputs[0].rows if tip[:30] in text]
    assert smallest_text_pt(tmp_path / "r.pdf") >= 7


def test_the_printed_capacity_table_spans_its_range_in_round_steps():
    whole = relengine.run(relengine.load("rts79"), "adequacy").tables["capacity_table"]
    outages_mw = [row[0] for row in for_print(whole).rows]
    assert outages_mw[:4] == [0, 100, 200, 300] and outages_mw[-1] == 3405
    assert len(outages_mw) <= whole.printed_rows


def test_excel_draws_the_charts_itself_from_numbers(report, tmp_path):
    write_report(tmp_path / "r.xlsx", report)
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    for chart, drawn in zip(report.result.charts, book["Charts"]._charts, strict=True):
        series = drawn.series[0]
        is_bars = hasattr(chart, "values")
        cells = (series.val if is_bars else series.yVal).numRef.f.partition("!")[2]
        values = tuple(cell.value for (cell,) in book["Chart data"][cells.replace("$", "")])
        assert values == (chart.values if is_bars else chart.lines[0].y)
    figures = dict(row[:2] for row in book["Summary"].values)
    assert isinstance(figures[report.result.headlines[0].label], int | float)


def test_excel_shades_a_schedule_and_a_heat_map_itself(tmp_path):
    project, result = quick_run("maintenance")
    heat_map = HeatMap("Risk", "Hour", ("00", "01"), ("Jan",), ((0.25, 0.0),))
    result = replace(result, charts=(*result.charts, heat_map))
    write_report(tmp_path / "r.xlsx", Report(result, project, "plan"))
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert not zipfile.Path(tmp_path / "r.xlsx", "xl/media/").exists()
    assert list(book["Risk"].values)[-1] == ("Jan", 0.25, None)
    plan = book["Overhauls by week (MW)"]
    assert len(plan.conditional_formatting) == 1
    out_mw = {row[0]: row[1:] for row in plan.values}
    for job in result.charts[0].jobs:
        weeks = {week: mw for week, mw in enumerate(out_mw[job.element], 1) if mw}
        assert weeks == {job.start_week: 40, job.start_week + 1: 40}


def test_a_station_too_wide_for_a_page_is_printed_in_parts_with_every_name(tmp_path):
    project = add_station(Project(), suggested_plan(Project()))
    spread = (
        replace(symbol, x=2 * symbol.x, length=2 * symbol.length) for symbol in project[Symbol]
    )
    project = project.putting(*spread)
    write_report(tmp_path / "r.pdf", Report(Result(summary="Made up."), project, "x"))
    parts = [page for page in pages_of(tmp_path / "r.pdf") if re.search(r"Part \d+ of", page)]
    assert len(parts) > 1 and all(switch.id in " ".join(parts) for switch in project[Switch])
    assert smallest_text_pt(tmp_path / "r.pdf") >= 7
