from datetime import datetime

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import relengine
from relengine.model.details import details_of
from relengine.model.elements import Load
from relgui.profiles.choice_form import is_ticked
from relgui.profiles.import_dialog import ProfileDialog
from tests.engine.profiles.test_profiles_in_bulk import CASE, highest, sheet
from tests.gui.test_history import drop
from tests.synthetic_load import PATH


def import_profile(user, path, act=lambda dialog: None):
    def fill_in(dialog):
        act(dialog)
        user.click(dialog.import_button)

    user.will_choose_file(path)
    user.expect(ProfileDialog, fill_in)
    user.press("Ctrl+Shift+I")
    user.settle()


def tick(user, box):
    user.click(box, QPoint(8, box.height() // 2))


def test_a_workbook_becomes_the_loads_profile_in_one_undo_step(user):
    user.open_example("single-bus")
    before = user.project

    def fill_in(dialog):
        assert "sheet 2022, row 259: No values for 2 hours" in dialog.notes.toPlainText()
        user.click(dialog.form.name)
        QTest.keyClick(dialog.form.name, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        QTest.keyClicks(dialog.form.name, "<b>grid")
        user.click(dialog.form.all_loads)
        tick(user, dialog.form.sets_peak)
        peak_mw.append(float(dialog.account.text().split("peak, ")[1].split()[0].replace(",", "")))

    peak_mw = []
    import_profile(user, PATH, fill_in)
    assert {load.profile for load in user.project[Load]} == {"<b>grid"}
    assert [sum(load.peak_mw for load in user.project[Load])] == pytest.approx(peak_mw)
    assert details_of(user.project.case).profile_start == datetime(2021, 1, 1)

    plot = user.space.tables.plot
    assert plot.isVisible() and len(plot.curves["<b>grid"]) == 3 * 8760
    port = plot.view.viewport()

    def shown_h():
        first, last = plot.view.viewRange()[0]
        return (last - first) / 3600

    place = QPointF(port.rect().center())
    still = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(place, port.mapToGlobal(place), QPoint(), QPoint(0, 600), *still, False)
    QApplication.sendEvent(port, wheel)
    assert shown_h() < 8760

    user.press("Ctrl+Z")
    assert user.project is before and not plot.isVisible()


def test_the_date_order_is_asked_before_anything_is_imported(user, tmp_path):
    path = tmp_path / "peaks.csv"
    path.write_text("Date,MW\n" + "".join(f"0{day}/03/2021,7{day}0\n" for day in range(1, 9)))

    def answer(dialog):
        assert "day first and month first" in dialog.refusal.text()
        assert not dialog.import_button.isEnabled()
        user.click(dialog.answers.buttons["Month first: 12/31/2022"])
        user.wait_for(lambda: "days apart" in dialog.refusal.text())
        user.wait_for(dialog.answers.buttons["Day first: 31/12/2022"].isVisible)
        user.click(dialog.answers.buttons["Day first: 31/12/2022"])
        user.wait_for(dialog.import_button.isEnabled)
        assert "load=daily" in dialog.notes.toPlainText()

    import_profile(user, path, answer)
    assert details_of(user.project.case).profile_start == datetime(2021, 3, 1)

    def other_dates(dialog):
        assert "begins on 1 Mar 2021" in dialog.refusal.text()
        assert not dialog.import_button.isEnabled()
        tick(user, dialog.form.ignores_dates)

    long_name, days = "wind-farm-of-zafarana", (f"2022-03-0{day},0.{day}\n" for day in range(1, 9))
    path.write_text(f"Date,{long_name}\n{''.join(days)}")
    import_profile(user, path, other_dates)
    assert user.project.table("profiles").own == ("peaks", long_name)
    grid = user.space.tables.editor.grid
    assert grid.columnWidth(2) > grid.fontMetrics().horizontalAdvance(long_name)


def test_the_tables_button_refuses_a_file_with_no_numbers(user, tmp_path):
    user.open_example("single-bus")
    (tmp_path / "letter.csv").write_text("Dear sir\nno figures\n")
    tables = user.space.tables
    user.click_tab(user.space.pages, "Tables")
    user.click_tab(tables.tabs, "Profiles")
    QApplication.processEvents()
    user.will_choose_file(tmp_path / "letter.csv")
    user.will_answer()
    user.click(tables.editor.tools.widgetForAction(tables.import_profile))
    user.settle()
    assert "letter.csv: No column of numbers" in user.messages[0]
    assert not user.document.is_modified


def test_the_typical_pattern_is_saved_in_one_undo_step(user):
    user.open_example("single-bus")
    import_profile(user, PATH)
    before, save = user.project, user.space.results.save_profile.button
    result = user.run("load-pattern")
    user.click(save)
    ((name, typical),) = result.profiles.items()
    assert user.project.table("profiles").cells(name) == [*typical, *[None] * (2 * 8760)]
    assert not save.isEnabled() and not user.space.results.stale.isVisible()

    user.press("Ctrl+Z")
    assert user.project is before and save.isEnabled()
    user.run("cut-sets")
    assert not save.isVisible()


def test_series_go_to_what_they_are_named_for_and_a_doubt_is_asked(user, tmp_path):
    relengine.save(CASE, tmp_path / "case.relgui")
    drop(user, tmp_path / "case.relgui")

    def answer(dialog):
        items = [dialog.series.item(at) for at in range(dialog.series.count())]
        assert [item.text() for item in items if is_ticked(item)] == [
            "PV_1 to PV_1", "North to D3 and D4", "Zafarana to W1",
        ]  # fmt: skip
        assert not dialog.import_button.isEnabled()
        user.wait_for(dialog.answers.buttons["Cut it off at the capacity"].isVisible)
        user.click(dialog.answers.buttons["Cut it off at the capacity"])

    peaks = {"Price": 7, "PV_1": 80, "North": 20, "Zafarana": 90}
    import_profile(user, sheet(tmp_path, peaks), answer)
    assert [highest(user.project, key) for key in ("PV_1", "D3", "W1")] == [80, 10, 50]
