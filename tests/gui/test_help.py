import re

from PySide6.QtCore import QPoint, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFrame

from relengine.studies.registry import STUDIES
from relgui.diagram.station_wizard import StationWizard
from relgui.help import manual
from relgui.help.viewer import ManualWindow
from tests.support import ROOT


def anchors(page):
    headings = re.findall(r"^#+ (.*)", manual.pages()[page].markdown, re.MULTILINE)
    return {"", *map(manual.anchor, headings)}


def leads_somewhere(topic):
    page, _, anchor = topic.partition("#")
    return page in manual.pages() and anchor in anchors(page)


def press_f1(user):
    user.press("F1")
    user.wait_for(lambda: isinstance(QApplication.activeWindow(), ManualWindow))
    return QApplication.activeWindow()


def first_line(viewer):
    return viewer.view.cursorForPosition(QPoint(30, 18)).block().text()


def test_every_topic_that_the_window_names_is_in_the_manual():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("relgui/**/*.py"))
    named = re.findall(r'"([\w/-]+\.md(?:#[\w-]+)?)"', source)
    assert len(named) > 10
    topics = [*named, *map(manual.study_topic, STUDIES)]
    assert [topic for topic in topics if not leads_somewhere(topic)] == []


def test_every_link_leads_to_its_heading_or_file_once_installed():
    broken = []
    for page in manual.pages().values():
        for link, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.markdown):
            path = manual.linked_file(page.name, link)
            is_page = path.suffix == ".md"
            if not (
                leads_somewhere(f"{manual.name_of(path)}#{anchor}") if is_page else path.exists()
            ):
                broken.append((page.name, link, anchor))
    assert broken == []


def test_f1_opens_the_page_for_what_is_on_screen(user):
    def page_and_line():
        viewer = press_f1(user)
        found = viewer.view.page, first_line(viewer)
        user.press("Esc")
        user.settle()
        return found

    assert page_and_line() == ("window.md", "The window")
    user.open_example("single-bus")
    assert page_and_line() == ("window.md", "Drawing")
    user.click_tab(user.space.pages, "Tables")
    user.click_tab(user.space.tables.tabs, "Loads")
    assert page_and_line() == ("reference.md", "loads")
    user.run("cut-sets")
    assert page_and_line()[0] == "methods/cut-sets.md"
    for tab in range(user.space.pages.count()):
        user.press(f"Ctrl+{tab + 1}")
        assert leads_somewhere(user.space.help_topic())
    user.click_tab(user.space.pages, "Tables")
    for tab in range(user.space.tables.tabs.count()):
        user.space.tables.tabs.setCurrentIndex(tab)
        assert leads_somewhere(user.space.help_topic())


def test_a_dialog_opens_its_own_page(user):
    seen = []

    def ask_for_help(wizard):
        user.wait_for(wizard.isActiveWindow)
        seen.append(first_line(press_f1(user)))
        wizard.reject()

    user.open_example("single-bus")
    user.expect(StationWizard, ask_for_help)
    user.press("Ctrl+T")
    user.settle()
    assert seen == ["Stations and bays"]


def test_searching_following_a_link_and_going_back(user):
    viewer = press_f1(user)
    viewer.view.anchorClicked.emit(QUrl("methods/adequacy.md#unit-models"))
    assert (viewer.view.page, first_line(viewer)) == ("methods/adequacy.md", "Unit models")
    user.click(viewer.back)
    assert viewer.view.page == "window.md"
    user.type_into(viewer.search, "sinchugov")
    assert viewer.view.textCursor().selectedText() == "Sinchugov"
    QTest.keyClicks(viewer.search, " zzz")
    assert viewer.note.text() == "No page has these words."


def test_a_headline_figure_has_its_definition_in_a_tooltip(user):
    user.open_example("single-bus")
    user.run("cut-sets")
    cards = [card.toolTip() for card in user.space.results.findChildren(QFrame, "card")]
    assert any("hours a year without supply." in tip for tip in cards)
