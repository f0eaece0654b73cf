"""The guides in docs/guides, step by step. With RELGUI_PICTURES set, it saves their pictures there."""

import os
from pathlib import Path

from pypdf import PdfReader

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
    user.window.commands.reports[".pdf"].trigger()
    user.settle()
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_this_months_log_joins_the_history_and_its_report_is_printed(user, tmp_path):
    def accept(dialog):
        user.wait_for(dialog.import_button.isEnabled)
        picture(user, "monthly-import", dialog)
        user.click(dialog.import_button)

    user.open_example("kafr-el-sheikh")
    before = len(user.project[Outage])
    user.will_choose_file(JANUARY)
    user.expect(ImportDialog, accept)
    user.press("Ctrl+I")
    user.settle()
    assert len(user.project[Outage]) == before + 5
    picture(user, "monthly-history")
    user.click(user.space.history.report_button)
    user.settle()
    picture(user, "monthly-result")
    print(printed(user, tmp_path / "january.pdf")[:300])
    user.click_tab(user.space.pages, "Outage history")
    user.click(user.space.history.apply_button)
    user.run("failure-modes")
    picture(user, "monthly-range")
    printed(user, tmp_path / "range.pdf")


def test_a_twelve_bay_station_is_drawn_and_its_weakest_point_found(user, tmp_path):
    user.click(user.window.start_page.new)
    build_station(user)
    picture(user, "station-drawn")
    user.run("failure-modes")
    picture(user, "station-first")
    user.click_tab(user.space.pages, "Tables")
    picture(user, "station-tables")
    user.document.select([load.id for load in user.project[Load]])
    user.click_tab(user.space.pages, "Diagram")
    user.click_tab(user.space.side, "Properties")
    for name, text in {"peak_mw": "12", "customers": "4000", "cost_per_kwh": "3"}.items():
        user.set_property(name, text)
    picture(user, "station-loads")
    user.run()
    picture(user, "station-charts")
    user.click_tab(user.space.results.tabs, "Where to spend")
    user.click_cell(user.space.results.table, 0)
    picture(user, "station-spend")
    user.click_tab(user.space.pages, "Diagram")
    picture(user, "station-colours")
    printed(user, tmp_path / "station.pdf")


def test_next_years_outlook_counts_wind_sun_and_a_battery(user, tmp_path):
    user.open_example("rts79-renewables")
    user.choose_study("adequacy")
    set_up(user, load_scale="1.03", outlook_years="4", growth_percent="3")
    user.run()
    picture(user, "outlook-exact")
    printed(user, tmp_path / "exact.pdf")
    user.choose_study("adequacy-simulation")
    set_up(user, load_scale="1.03", years="200", credit="ES1")
    picture(user, "outlook-settings")
    user.choose(user.space.settings.form.editors["method"], "sequential")
    user.run()
    picture(user, "outlook-battery")
    printed(user, tmp_path / "battery.pdf")
