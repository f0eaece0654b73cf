"""Draw a scheme, import a log, run, save, reopen and print: all by mouse and keys."""

import pytest
from pypdf import PdfReader

from relgui.logs.import_dialog import ImportDialog
from relgui.runs.worker import Worker
from tests.support import CLEAN_LOG


@pytest.fixture
def start_method():
    """Here the workers start as they do for a user."""
    return Worker.start_method


def unavailability(rate, repair_h):
    return rate / (rate + 8760 / repair_h)


def pooled(prior_rate, prior_repair_h, failures, forced_h, planned_h):
    years = (35064 - forced_h - planned_h) / 8760
    weight = min(1, (years / (years + 1 / prior_rate)) ** failures / 0.025)
    rate = weight * (1 + failures) / (1 / prior_rate + years) + (1 - weight) * failures / years
    return rate, (prior_repair_h + forced_h) / (1 + failures)


def closed_form():
    """Two branches of a line and a breaker in parallel, then a bar. Returns Q and f."""
    lines = pooled(0.4, 10, 17, 123.85, 307 / 3), pooled(0.4, 10, 14, 5647 / 60, 193.75)
    breaker, bar = (0.003, 24), (0.01, 8)
    up = [(1 - unavailability(*line)) * (1 - unavailability(*breaker)) for line in lines]
    fails = [(line[0] + breaker[0]) * share for line, share in zip(lines, up, strict=True)]
    some_branch_up, bar_up = 1 - (1 - up[0]) * (1 - up[1]), 1 - unavailability(*bar)
    last_branch_fails = fails[0] * (1 - up[1]) + fails[1] * (1 - up[0])
    return 1 - some_branch_up * bar_up, bar_up * (last_branch_fails + bar[0] * some_branch_up)


def draw(user):
    user.place("busbar", 300, 300)
    user.set_property("kv", "66")
    user.place("infeed", 300, 60)
    for x in (240, 360):
        user.place("line", x, 150)
        user.place("breaker", x, 230)
        user.drag((x, 170), (x, 210))
        user.drag((x, 250), (x, 300))
    user.drag((240, 130), (300, 80))
    user.drag((360, 130), (300, 80))
    user.place("load", 300, 300)
    user.set_property("peak_mw", "12,5")


def import_log(user):
    def accept(dialog):
        user.wait_for(dialog.import_button.isEnabled)
        assert dialog.account.text() == "150 rows read: 150 new."
        assert dialog.columns.buttons["start"].text() == "Start"
        user.click(dialog.import_button)

    user.will_choose_file(CLEAN_LOG)
    user.expect(ImportDialog, accept)
    user.press("Ctrl+I")
    user.settle()
    history = user.space.history
    user.type_into(history.period["period_start"], "2019-01-01")
    user.type_into(history.period["period_end"], "2023-01-01")
    user.settle()
    assert history.status.text() == "Studies take 2 rates from the history."


def test_the_main_job(user, tmp_path):
    user.click(user.window.start_page.new)
    draw(user)
    user.settle()
    assert user.space.problems.problems == []
    import_log(user)

    indices = user.run("cut-sets").loads["LD1"]
    q, f = closed_form()
    assert indices["unavailability"].value == pytest.approx(q, rel=1e-8)
    assert indices["frequency"].value == pytest.approx(f, rel=1e-8)
    assert indices["eens_mwh"].value == pytest.approx(12.5 * 8760 * q, rel=1e-8)

    user.will_choose_file(tmp_path / "station")
    user.press("Ctrl+S")
    user.settle()
    saved = user.project
    assert not user.window.isWindowModified()
    user.press("Ctrl+W")
    recent = user.window.start_page.recent
    assert recent.item(0).text() == "station.relgui"
    user.click_item(recent, recent.item(0))
    user.settle()
    assert user.project == saved
    assert user.project is not saved

    result = user.run("cut-sets")
    assert result.loads["LD1"] == indices
    user.will_choose_file(tmp_path / "report.pdf")
    user.press("Ctrl+R")
    user.settle()
    pages = [
        " ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "report.pdf").pages
    ]
    assert result.summary.partition(". ")[0] in pages[0] and "full model" in pages[0]
    assert f"{f:.3g} /yr" in pages[0]
    assert all(
        name in pages[0] for name in ("BB1", "CB2", "Approved by", f"Page 1 of {len(pages)}")
    )
    assert "Log: 17 failures" in " ".join(pages)
