"""The guides in docs/guides, step by step. RELGUI_PICTURES names a folder for their pictures."""

import os
from pathlib import Path

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt

from relengine.model.elements import Load
from relengine.model.records import Outage
from relgui.logs.import_dialog import ImportDialog
from relresources import FOLDER
from tests.gui.test_diagram import build_station
from tests.gui.test_generation import set_up

JANUARY = FOLDER / "examples" / "kafr-el-sheikh-synthetic-log-2023-01.csv"


def picture(user, name, widget=None):
    if folder := os.environ.get("RELGUI_PICTURES"):
        user.qtbot.wait(500)
        (widget or user.window).grab().save(str(Path(folder) / f"{name}.png"))


def printed(user, path):
    user.will_choose_file(path)
    user.press("Ctrl+R")
    user.settle()
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_this_months_log_joins_the_history_and_its_report_is_printed(user, tmp_path):
    def accept(dialog):
        user.wait_for(dialog.import_button.isEnabled)
        assert dialog.account.text().startswith("5 rows read: 5 new. The history's period grows")
        dialog.resize(1100, 650)
        picture(user, "monthly-import", dialog)
        user.click(dialog.import_button)

    user.open_example("kafr-el-sheikh")
    user.will_choose_file(JANUARY)
    user.expect(ImportDialog, accept)
    user.press("Ctrl+I")
    user.settle()
    assert len(user.project[Outage]) == 60
    user.click(user.space.history.report_button)
    user.settle()
    result = user.space.results.result
    assert result.summary.startswith("In Jan 2023, availability was")
    assert result.elements["L1"]["availability"].value == pytest.approx(1 - 5.5 / 744)
    picture(user, "monthly-result")
    assert result.summary in printed(user, tmp_path / "january.pdf")

    result = user.run("failure-modes")
    *_, estimate, low, high = result.tables["data_range"].rows[0]
    assert low < estimate == result.system["eens_mwh"].value < high
    assert "The 95 % range that the log allows" in printed(user, tmp_path / "range.pdf")


def test_a_twelve_bay_station_is_drawn_and_its_weakest_point_found(user, tmp_path):
    user.click(user.window.start_page.new)
    user.set_property("title", "North 220/66 kV")
    build_station(user)
    user.click_tab(user.space.pages, "Tables")
    tables = user.space.tables
    user.click_tab(tables.tabs, "Loads")
    for row in range(6):
        user.click_cell(tables.editor.grid, row, 1, Qt.KeyboardModifier.ControlModifier)
    for name, text in {"peak_mw": "12", "customers": "4000", "cost_per_kwh": "3"}.items():
        user.set_property(name, text)
    assert {load.peak_mw for load in user.project[Load]} == {12}
    user.click_tab(user.space.pages, "Diagram")
    picture(user, "station-drawn")

    result, page = user.run("failure-modes"), user.space.results
    user.click_tab(page.tabs, "Where to spend")
    user.qtbot.wait(50)  # Until the diagram beside it has its size.
    user.click_cell(page.table, 0)
    assert list(user.document.selection) == ["T1"]
    assert "each account for 18 % of the interruption cost" in result.summary
    # Either transformer saves the whole of their overlap, of which each has half as its share.
    own = result.elements["T1"]
    assert own["saved_eens_mwh"].value == pytest.approx(2 * own["eens_mwh"].value, rel=0.01)
    picture(user, "station-spend")
    assert "Where to spend" in printed(user, tmp_path / "station.pdf")


def test_next_years_outlook_counts_wind_sun_and_a_battery(user, tmp_path):
    user.open_example("rts79-renewables")
    user.choose_study("adequacy")
    set_up(user, year="2027", outlook_years="2", growth_percent="3")
    exact = user.run()
    assert exact.system["lole_h"].high < exact.system["unstored_lole_h"].value
    picture(user, "outlook-exact")
    assert [row[0] for row in exact.tables[exact.leading_table].rows] == ["2027", "2028", "2029"]

    user.choose_study("adequacy-simulation")
    years = "1500" if os.environ.get("RELGUI_PICTURES") else "300"
    set_up(user, growth_percent="3", year="2027", years=years, credit="ES1")
    result = user.run()
    assert result.system["lole_h"].low < exact.system["lole_h"].value < result.system["lole_h"].high
    picture(user, "outlook-battery")
    text = printed(user, tmp_path / "battery.pdf")
    assert "adequacy (Monte Carlo), 2027" in text and "The ELCC of ES1" in text
