import re
from dataclasses import replace

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QInputDialog, QLineEdit

import relengine
from relengine import InputError
from relengine.archive.templates import runs_text, wanted_runs
from relengine.model.archive import Template
from relengine.progress import SILENT
from relengine.results.figures import shown
from relengine.results.result import Field, Index, Result, ResultTable
from relgui.profiles.import_dialog import ProfileDialog
from relgui.reports.export import page_recordings, write_report
from relgui.reports.logo import read_logo
from relgui.reports.report import Report
from relgui.runs.tasks import as_profile
from relgui.shell.reporting.composer import Composer
from tests.gui.test_history import drop, sheet
from tests.gui.test_reports import pages_of
from tests.support import ROOT, case_named

pytestmark = pytest.mark.usefixtures("styled_application")
PLAIN = Template(charts=False, diagrams=False)


@pytest.fixture(scope="module")
def two_runs():
    project = case_named("single-bus")
    a, b = (relengine.run(project, study) for study in ("failure-modes", "cut-sets"))
    template = replace(PLAIN, number="NDC-7 & 8", checked_by="H. Salem", comparison=True)
    later = Report(b, project, "x", is_stale=True, run_name="Connectivity")
    return Report(a, project, "x", template=template, more=(later,))


def made_up(columns, rows, **template):
    fields = tuple(Field(f"c{n}", f"Column{n}") for n in range(columns))
    cells = [(Index(1234.5 + n, "sampled", 1100.0, 1400.0),) * columns for n in range(rows)]
    result = Result(summary="Made up.", tables={"t": ResultTable("t", "Wide", fields, cells)})
    return Report(result, relengine.Project(), "x", template=Template(**template))


def logo_file(folder):
    image = QImage(300, 100, QImage.Format.Format_RGB32)
    image.fill(0x1F5FAE)
    image.save(str(folder / "logo.png"))
    return folder / "logo.png"


def test_a_report_is_composed_and_its_template_gives_next_months(user, tmp_path):
    user.open_example("kafr-el-sheikh")
    user.choose_study("availability")
    user.window.session.runs.set_setting("period", "latest month")
    month = user.run().subject

    def save(dialog, name):
        user.will_choose_file(tmp_path / name)
        user.click(dialog.outputs[".pdf"])
        user.wait_for((tmp_path / name).exists)
        dialog.reject()

    def compose(dialog):
        user.click(dialog.sections["charts"], QPoint(8, 9))
        outages = dialog.tree.findItems("Outages", Qt.MatchFlag.MatchRecursive)
        dialog.tree.setCurrentItem(outages[0])
        QTest.keyClick(dialog.tree, " ")
        QTest.keyClicks(dialog.remarks, "A quiet month.")
        user.click_tab(dialog.tabs, "Title block")
        user.type_into(dialog.form.editors["number"], "NDC/{period}")
        user.type_into(dialog.form.editors["approved_by"], "M. Fathi")
        user.choose(dialog.form.editors["paper"], "Letter")
        user.will_choose_file(logo_file(tmp_path))
        user.click(dialog.logo)
        user.wait_for(lambda: dialog.preview.is_settled)
        assert dialog.preview.sheets.pictures[0][0] == (816, 1056)
        user.expect(QInputDialog, lambda box: user.type_into(box.findChild(QLineEdit), "Monthly"))
        user.click(dialog.save_template)
        save(dialog, "first.pdf")

    user.expect(Composer, compose)
    user.press("Ctrl+Shift+R")
    user.settle()
    first = pages_of(tmp_path / "first.pdf")
    assert all(words in first[0] for words in (f"NDC/{month}", "M. Fathi", "A quiet month."))
    assert "In the period (h)" not in " ".join(first)
    page = PdfReader(tmp_path / "first.pdf").pages[0]
    assert (page.mediabox.width, len(page.images)) == (612, 1)

    user.will_choose_file(tmp_path / "kept")
    user.press("Ctrl+S")
    user.settle()
    project = relengine.load(tmp_path / "kept.relgui")
    log = sheet(tmp_path / "next.csv", "T1,2023-01-14 08:00,2023-01-31 10:00,Forced")
    relengine.save(relengine.apply_log(project, relengine.load_log([log]))[0], tmp_path / "n.xlsx")
    user.will_choose_file(tmp_path / "n.xlsx")
    user.press("Ctrl+O")
    user.settle()
    user.window.session.runs.set_setting("period", "2021")  # The template has its own.
    user.expect(Composer, lambda dialog: save(dialog, "second.pdf"))
    menu = user.window.commands.templates_menu
    menu.aboutToShow.emit()
    menu.actions()[0].trigger()
    user.settle()
    second = pages_of(tmp_path / "second.pdf")[0]
    assert "NDC/Jan 2023" in second and "M. Fathi" in second and "OUT OF DATE" not in second


def test_the_contents_give_each_sections_page(two_runs, tmp_path):
    write_report(tmp_path / "r.pdf", two_runs)
    pages = pages_of(tmp_path / "r.pdf")
    contents = next(page for page in pages if "Contents" in page).partition("Contents")[2]
    entries = re.findall(r"\b([\dAB]\.\d+) ?([A-Z][a-z ]+?) ?(\d+)\b", contents)
    assert len(entries) > 10
    for number, title, page in entries:
        assert f"{number} {title}" in pages[int(page) - 1]
    assert all("OUT OF DATE" in page and "NDC-7 & 8" in page for page in pages)
    assert " ".join(pages).count("Peak demand") == 1  # Both runs have the same loads.


def test_the_workbook_and_the_web_page_have_the_same_choices(two_runs, tmp_path):
    write_report(tmp_path / "r.xlsx", two_runs)
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert ("Checked by", "H. Salem") in [row[:2] for row in book["Summary"].values]
    for page in book:
        assert page.oddHeader.left.text.startswith("OUT OF DATE")
        assert page.page_setup.paperSize == 9
        assert page.freeze_panes == (None if page.title == "Summary" else "A2")
    header, first = list(book["3 Load points"].rows)[:2]
    cell = first[[each.value for each in header].index("Unavailability")]
    assert (cell.value, cell.number_format) == (pytest.approx(2.8830855e-5), "0.000E+00")
    logo = read_logo(logo_file(tmp_path))
    write_report(tmp_path / "r.html", replace(two_runs, template=replace(PLAIN, logo=logo)))
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    links = re.findall(r'href="(.*?)"', html)
    assert links and all(f'id="{link.removeprefix("#")}"' in html for link in links)
    assert [source[:14] for source in re.findall(r'src="(.*?)"', html)] == ["data:image/png"]
    assert "OUT OF DATE" in html


@pytest.mark.parametrize(("columns", "is_turned"), [(8, False), (12, True), (16, True)])
def test_a_wide_table_fits_or_turns_the_page(columns, is_turned, tmp_path):
    report = made_up(columns, 30)
    write_report(tmp_path / "r.pdf", report)
    boxes = [page.mediabox for page in PdfReader(tmp_path / "r.pdf").pages]
    assert [box.width > box.height for box in boxes[:2]] == [False, is_turned]
    text = " ".join(pages_of(tmp_path / "r.pdf"))
    assert text.count("1,100 to 1,400") >= columns * 30
    assert len(page_recordings(SILENT, report, QSize(794, 1123), [])) == len(boxes)


def test_digits_follow_the_interval():
    field = Field("x", "x")
    assert shown(Index(667054.0, "sampled", 654014.0, 680531.0), field) == (
        "667,000 (654,000 to 681,000)"
    )
    assert shown(Index(0.0959, "sampled", 0.0278, 0.209), field) == "0.096 (0.028 to 0.21)"


def test_settings_are_printed_in_words():
    project = relengine.load("rbts")
    settings = relengine.run(project, "adequacy").inputs[0]
    assert not [row for row in settings.rows if "_" in row[1]]


@pytest.mark.parametrize("name", ["r.pdf", "r.html", "r.xlsx"])
def test_a_report_that_finds_no_room_leaves_the_old_file_whole(name, tmp_path):
    resource = pytest.importorskip("resource")
    (tmp_path / name).write_text("old")
    report, limits = made_up(3, 9), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, limits[1]))
    try:
        with pytest.raises(InputError, match="It was not written"):
            write_report(tmp_path / name, report)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_bad_logo_or_list_of_runs_is_refused_in_words(two_runs, tmp_path):
    (tmp_path / "logo.png").write_text("no picture")
    with pytest.raises(InputError, match="not a picture"):
        read_logo(tmp_path / "logo.png")
    for runs in ("", "[1]", '[{"study": "cut-sets", "settings": 3}]'):
        with pytest.raises(InputError, match="damaged"):
            wanted_runs(Template(runs=runs))
    ((study, settings, _),) = wanted_runs(Template(runs=runs_text([two_runs.result])))
    assert study.fingerprint(two_runs.project.case, settings) == two_runs.result.fingerprint


def test_a_dropped_profile_is_not_taken_for_a_log(user, tmp_path):
    user.open_example("single-bus")
    hours = (f"2023-01-{1 + h // 24:02} {h % 24:02}:00,{50 + h % 24}\n" for h in range(24 * 14))
    (tmp_path / "load.csv").write_text("Time,Load (MW)\n" + "".join(hours))
    user.will_answer("Import as a profile")
    user.expect(ProfileDialog, lambda dialog: dialog.reject())
    drop(user, tmp_path / "load.csv")
    user.settle()
    assert "looks like a profile" in user.messages[0]


def test_no_log_of_any_layout_is_taken_for_a_profile():
    logs = (ROOT / "tests/data/same-history").glob("[0-9]*")
    assert [log.name for log in logs if as_profile(SILENT, [log])] == []
