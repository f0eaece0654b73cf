"""The window and the reports in Arabic."""

import unicodedata
from dataclasses import replace
from datetime import timedelta

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QSettings, Qt, QTranslator
from PySide6.QtGui import QTextLayout
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QGraphicsView

import relengine
from relengine.model.records import PlannedOutage
from relengine.studies.decisions.outage_request import STUDY
from relgui import language
from relgui.cli import main
from relgui.control_room.disturbance_dialog import DisturbanceDialog
from relgui.control_room.entry_dialog import EntryDialog
from relgui.control_room.journal_dialog import JournalDialog
from relgui.document.shift import login
from relgui.language.direction import ARABIC, unmarked
from relgui.language.line_breaks import breakable
from relgui.language.own_words import OwnWords
from relgui.shell.language_menu import speak_as_chosen
from relgui.window import MainWindow
from relresources.messages import Message
from tests.arabic import has_english
from tests.gui.desk import Dispatcher
from tests.gui.driver import User
from tests.gui.reading import cut_texts, menus_with_bad_letters, texts_in
from tests.gui.test_guides import picture


@pytest.fixture
def arabic_user(user, qtbot, styled_application):
    """Chooses Arabic in the English window, and starts again."""
    menu = next(a.menu() for a in user.window.commands.view_menu.actions() if a.menu())
    user.will_answer()
    menu.actions()[1].trigger()
    assert "next start" in user.messages[-1]
    user.stop_watching()
    user.window.hide()
    speak_as_chosen(styled_application)
    window = MainWindow()
    window.resize(1366, 730)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield User(qtbot, window)
    window.session.shut_down()
    window.hide()
    window.deleteLater()
    QSettings().remove("language")
    language.speak("en")
    for translator in styled_application.findChildren(QTranslator):
        styled_application.removeTranslator(translator)
    styled_application.setLayoutDirection(Qt.LayoutDirection.LeftToRight)


def english_among(texts, user):
    names = OwnWords(user.project, user.document.name, login()).words()
    return [text for text in texts if has_english(text, names)]


def test_the_main_job_is_done_in_arabic(arabic_user):
    user = arabic_user
    assert user.window.isRightToLeft()
    user.open_example("double-busbar")
    user.document.select(["T1"])
    user.run("failure-modes")
    results = user.space.results
    summary = breakable(results.summary.text())
    assert "66 kV busbar" in summary and ARABIC.search(summary)
    texts = set(texts_in(user.window))
    for position in range(1, results.tabs.count()):
        results.tabs.setCurrentIndex(position)
        if results.player.isVisible():
            user.wait_for(results.player.steps.count)
        texts.update(texts_in(results))
        for _ in range(1, results.table_choice.count()):
            QTest.keyClick(results.table_choice, Qt.Key.Key_Down)
            texts.update(texts_in(results))
    assert len(texts) > 500
    for name in ("Bus coupler", "double-busbar"):  # The catalogue has both, as words of ours.
        assert unmarked(language.translated_value(name)) == name
    assert list(english_among(texts, user)) == []
    drawings = user.window.findChildren(QGraphicsView)
    assert len(drawings) > 3 and all(view.isLeftToRight() for view in drawings)


def test_arabic_has_room_its_own_menu_letters_and_a_programme_from_the_right(arabic_user):
    user = arabic_user
    assert list(cut_texts(user.window)) == []
    user.open_example("rbts")
    user.document.select(["G1"])
    assert list(english_among([user.space.properties.model_button.text()], user)) == []
    assert list(menus_with_bad_letters(user.window.menuBar())) == []
    assert user.space.diagram.commands.zooms[1].text().endswith(language.verbatim("Ctrl+-"))
    user.press("Ctrl+5")
    bars = user.window.session.outages.programme.view.bars
    assert bars.day_at(5) == bars.first + timedelta(6)
    user.wait_for(lambda: not any(cut_texts(user.window)))  # The form takes a moment to lay out.


@pytest.mark.usefixtures("styled_application")
def test_the_command_line_writes_arabic_reports_and_english_json(tmp_path, capsys):
    for suffix in ("pdf", "xlsx"):
        order = ["--report", str(tmp_path / f"a.{suffix}"), "--language", "ar", "--json"]
        assert main(["run", "single-bus", "cut-sets", *order]) == 0
    assert not ARABIC.search(capsys.readouterr().out)
    assert language.current() == "en"
    page = unicodedata.normalize("NFKC", PdfReader(tmp_path / "a.pdf").pages[0].extract_text())
    assert len(ARABIC.findall(page)) > 200 and "Contents" not in page
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    loads = book["نقاط الأحمال"]
    assert loads.sheet_view.rightToLeft
    assert unmarked(loads["A1"].value) == "الحمل"
    assert loads["A2"].value.isascii() and isinstance(loads["D2"].value, float)


def test_a_language_without_a_report_is_refused(capsys):
    assert main(["run", "single-bus", "cut-sets", "--language", "ar"]) == 2
    assert "--language goes with --report" in capsys.readouterr().err


@pytest.mark.parametrize("code", ["en", "ar"])
def test_the_folders_of_a_path_keep_their_order_whatever_their_script(code, styled_application):
    with language.speaking(code, lambda text: False):
        text = language.translated(
            Message("Saved {path}", path=language.path_text("C:/مركز/محطة/x.relgui"))
        )
    layout = QTextLayout(text)
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    places = [line.cursorToX(text.index(part) + 1)[0] for part in ("C", "مركز", "محطة", "relgui")]
    assert places == sorted(places) and ("Saved" in text) == (code == "en")


def test_the_reason_of_a_decision_follows_the_language(user, tmp_path):
    user.open_example("rbts")
    asked = {"out": "L9", "start": "2027-03-01", "end": "2027-03-02", "precision": "0.5"}
    user.window.session.runs.choose(STUDY.name)
    for name in asked:
        user.window.session.runs.set_setting(name, getattr(STUDY.settings(asked), name))
    user.run()
    user.click(user.window.session.outages.bar.buttons["refused"])
    relengine.save(user.document.whole, tmp_path / "a.relgui")
    project = relengine.load(tmp_path / "a.relgui")
    plan = project[PlannedOutage][-1]
    with language.speaking("ar", lambda _: False):
        journal = JournalDialog(user.window, project)
        told = [language.translated(text) for text in (plan.told, journal.table.rows.rows[-1][6])]
    assert plan.reason.startswith("Refuse: ") and english_among(told, user) == []
    assert replace(plan, reason="No crew").told == "No crew"


def test_the_desk_is_kept_in_arabic(arabic_user):
    user = arabic_user
    user.open_example("day-at-the-desk")
    desk = Dispatcher(user)
    desk.settle()
    page = desk.page
    assert page.isVisible() and page.risk.result
    lines = [item.text(at) for item in page.state.lines for at in range(3)]
    ours = [text for text in (*texts_in(page), *lines) if "Ctrl" not in text and text != login()]
    assert english_among(ours, user) == []
    picture(user, "arabic-now")

    def read(dialog):
        picture(user, f"arabic-{type(dialog).__name__}", dialog)
        assert list(cut_texts(dialog)) == []
        desk.enter(dialog)

    user.expect(EntryDialog, read)
    desk.pick(desk.right_click("AB1"), "Tripped…")
    assert not user.faults and "AB1" in page.present.out
    user.expect(DisturbanceDialog, read)
    desk.pick(desk.right_click_line("TB2"), "Correct it…")
    user.click_tab(page.lists, page.lists.tabText(1))
    picture(user, "arabic-log")
    user.settle()
    user.expect(
        JournalDialog, lambda dialog: (picture(user, "arabic-journal", dialog), dialog.accept())
    )
    user.press("Ctrl+J")
    user.settle()
