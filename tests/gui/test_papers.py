"""The day's and a disturbance's report, each one action from the Now tab."""

from datetime import datetime

from openpyxl import load_workbook

from relengine.operations import clock
from relgui.shell.reporting.printing import PrintPreview
from tests.gui.desk import Dispatcher
from tests.gui.test_reports import pages_of


def test_each_paper_is_one_action_away_and_is_saved_in_either_language(user, tmp_path, monkeypatch):
    def saved(path, language, act):
        def save(preview):
            user.choose(preview.language, language)
            user.click(preview.saves[path.suffix])

        user.expect(PrintPreview, save)
        user.will_choose_file(path)
        act()
        user.settle()
        return path

    monkeypatch.setattr(clock, "now", lambda: datetime(2026, 3, 11, 7))
    user.open_example("day-at-the-desk")
    desk = Dispatcher(user)
    page = desk.page
    _, today, last_trip = map(page.tools.widgetForAction, page.commands.papers)

    (day,) = pages_of(saved(tmp_path / "day.pdf", "English", lambda: user.click(today)))
    assert "69.08 MWh was not supplied" in day and "Test the distance relays" in day
    book = load_workbook(saved(tmp_path / "event.xlsx", "العربية", lambda: user.click(last_trip)))
    assert book["تسلسل الأحداث"].max_row == 10

    def of_the_morning_trip():
        user.click_tab(page.lists, "The day's log")
        desk.pick(desk.right_click_line("AB2", page.log), "Disturbance report…")

    text = " ".join(pages_of(saved(tmp_path / "trip.pdf", "English", of_the_morning_trip)))
    assert "2026-03-10 06:47" in text and "2025-02-17 05:41" in text and "Just before" in text
