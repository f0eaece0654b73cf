"""The window with no mouse."""

from collections import Counter
from itertools import pairwise

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QInputDialog

from relengine.model.elements import Load
from relengine.model.symbols import Note
from relgui.shell.files.recent import recent_files
from tests.gui.reading import menus_with_bad_letters


def round_of_tabs(user):
    """Each stop, until the first comes again. Each must look different while it has the focus."""
    stops = []
    while (stop := QApplication.focusWidget()) not in stops:
        stops.append(stop)
        focused = stop.grab().toImage()
        user.press("Tab")
        assert stop.grab().toImage() != focused, f"{stop} shows no focus, or keeps it"
    assert stop is stops[0]
    return stops


def test_tab_goes_round_each_page_in_reading_order_and_shows_where_it_is(user):
    user.open_example("single-bus")
    space = user.space
    panels = space.symbols, space.run_list, space.pages, space.side
    for page in (1, 3, 5):
        user.press(f"Ctrl+{page}")
        user.settle()
        user.window.commands.study.setFocus()
        user.press("Tab")
        stops = round_of_tabs(user)
        visited = [n for stop in stops for n, part in enumerate(panels) if part.isAncestorOf(stop)]
        assert visited == sorted(visited)
        assert set(visited) == ({2} if page == 5 else {0, 1, 2, 3})  # The programme has no panels.
        tops = [s.mapTo(space, QPoint()).y() for s in stops if space.pages.isAncestorOf(s)]
        assert all(below > above - 16 for above, below in pairwise(tops))


def test_a_table_is_sorted_and_left_by_keys(user):
    user.open_example("single-bus")
    user.press("Ctrl+2")
    grid = user.space.tables.editor.grid
    grid.go_to(0, "id")
    user.press("Alt+Down")
    ids = [grid.rows.value(row, 0) for row in range(grid.rows.rowCount())]
    user.press("Alt+Up")
    assert [grid.rows.value(row, 0) for row in range(len(ids))] == ids[::-1] != ids
    user.press("Tab")
    assert grid.hasFocus() and grid.currentIndex().column() == 1
    user.press("F6")
    assert user.space.side.hasFocus()
    grid.setFocus()
    user.press("Ctrl+End")
    user.press("Tab")
    assert not grid.hasFocus()


def test_a_diagram_is_drawn_saved_and_opened_again_by_keys(user, tmp_path):
    def write(words):
        def act(dialog):
            user.wait_for(dialog.isActiveWindow)
            QTest.keyClicks(dialog.focusWidget(), words)
            user.press("Tab")
            user.press("Space")

        user.expect(QInputDialog, act)

    user.press("Ctrl+N")
    user.settle()
    user.editor.look_at(QPoint(9000, 9000))
    user.press("Shift+F6")
    assert user.space.run_list.hasFocus()
    user.press("Shift+F6")
    QTest.keyClicks(user.space.symbols, "Load")
    for keys in ("Return", "Left", "Left", "Return", "Esc"):
        user.press(keys)
    (load,) = user.project[Load]
    assert user.editor.area_in_sight().contains(user.space.scene.middle_of(load.id))
    write("Spare")
    user.press("N")
    user.settle()
    (note,) = user.project[Note]
    for keys in ("Esc", "PgDown", "PgUp"):
        user.press(keys)
    assert user.document.selection == {note.key}
    write("Earthed")
    user.press("Return")
    user.settle()
    assert [note.words for note in user.project[Note]] == ["Earthed"]

    user.will_choose_file(tmp_path / "keys.relgui")
    for keys in ("Ctrl+S", "Ctrl+W"):
        user.press(keys)
        user.settle()
    recent = user.window.start_page.recent
    assert recent.isVisible() and recent_files()[0].name == "keys.relgui"
    recent.setFocus(Qt.FocusReason.TabFocusReason)
    user.press("Return")
    user.settle()
    assert user.space.isVisible() and len(user.project[Load]) == 1


def test_keys_zoom_and_pan_a_plot_and_lead_from_a_rate_to_its_outages(user):
    user.open_example("kafr-el-sheikh")
    user.press("Ctrl+3")
    user.settle()
    history = user.space.history
    history.rates.setFocus()
    user.press("Down")
    user.press("Return")
    user.settle()
    assert history.record.isVisible() and history.show_all.isVisible()
    plot = history.record.timeline.plot
    plot.setFocus()
    first, last = plot.viewRange()[0]
    user.press("+")
    user.press("Right")
    start, end = plot.viewRange()[0]
    assert end - start == pytest.approx(0.8 * (last - first)) and end > last


def test_no_two_commands_share_a_key_or_a_menus_letter(user):
    user.open_example("single-bus")
    assert list(menus_with_bad_letters(user.window.menuBar())) == []
    commands = user.window.findChildren(QAction)
    everywhere = [c for c in commands if c.shortcutContext() is Qt.ShortcutContext.WindowShortcut]
    diagram = [*user.space.diagram.actions(), *user.editor.actions()]
    for each in diagram:  # A letter's key must work in the Arabic layout too.
        letters = [key.toString() for key in each.shortcuts() if len(key.toString()) == 1]
        assert [letter.isascii() for letter in letters] in ([], [True, False]), each.text()
    for own in (diagram, user.space.tables.editor.grid.actions(), user.space.run_list.actions()):
        keys = Counter(key.toString() for each in {*everywhere, *own} for key in each.shortcuts())
        assert len(keys) > 20 and max(keys.values()) == 1, keys.most_common(1)


def test_tab_reaches_every_part_of_the_now_tab(user):
    user.open_example("day-at-the-desk")
    page = user.window.session.desk.page
    user.wait_for(lambda: page.is_settled)
    assert {page.sheets, page.mimic, page.time_bar.slider, page.state} <= {*round_of_tabs(user)}
