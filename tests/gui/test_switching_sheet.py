"""The switching order in the window, on the diagram and on the form."""

from relgui.outages.request_dialog import RequestDialog
from relgui.reports.export import write_report
from tests.gui.test_reports import pages_of


def test_the_order_plays_from_the_chosen_step_and_is_printed_behind_the_form(user, tmp_path):
    user.open_example("kafr-el-sheikh")
    user.expect(RequestDialog, lambda dialog: user.type_into(dialog.elements, "T1"))
    user.press("Ctrl+U")
    user.settle()
    page = user.space.results
    player = page.player
    user.click_tab(page.tabs, "Switching order")
    first = "Open breaker CB-T1L (Transformer 1 11 kV breaker)."
    user.wait_for(lambda: player.caption.text() == first)
    assert "draft" in page.table_note.text()
    assert not list(player.view.earthing_points())

    user.click_cell(page.table, 8)
    user.wait_for(lambda: "Work may begin on T1" in player.caption.text())
    upper, lower = sorted(point.y() for point in player.view.earthing_points())
    assert upper < player.scene.middle_of("T1").y() < lower
    assert player.scene.project.case.element("DS-T1").normally_open

    write_report(tmp_path / "form.pdf", user.window.session.runs.report())
    order = pages_of(tmp_path / "form.pdf")[-1]
    assert "Step Operation Time Initials" in order and "This is a draft" in order
    assert "3 Open disconnector DS-T1 (Transformer 1 busbar disconnector)." in order
    assert "16 Close breaker CB-T1L (Transformer 1 11 kV breaker)." in order
    assert "6 Earth T1H (Transformer 1 66 kV terminal) between CB-T1H and T1." in order
