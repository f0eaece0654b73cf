"""Generation and network from the window: the risk map, Stop, and an outage on the diagram."""

import pytest


def test_a_network_is_offered_the_composite_study_and_gets_a_risk_map(user):
    user.open_example("rbts")
    result = user.run()
    assert result.study == "composite" and "Load 6 bears" in result.summary
    page = user.space.results
    user.click_tab(page.tabs, "Elements")
    user.click_cell(page.table, 0)
    assert page.diagram.isVisible() and list(user.document.selection) == ["L9"]
    assert user.space.diagram.overlay.class_of("L9") == 4


def test_a_long_run_grows_its_plot_on_two_cores_and_stop_keeps_the_estimate(user):
    user.open_example("rts79")
    user.click_tab(user.space.side, "Study settings")
    for name, text in {"precision": "0.00001", "workers": "2"}.items():
        user.type_into(user.space.settings.form.editors[name], text)
    user.press("F5")
    seen = []
    user.window.session.runs.charted.connect(lambda chart: seen.append(chart.lines[0].x[-1]))
    user.wait_for(lambda: len(seen) > 2)
    user.press("Shift+F5")
    user.settle()
    result = user.space.results.result
    assert result.system["samples"].value >= seen[2] > seen[0]
    assert result.system["eens_mwh"].value == pytest.approx(1300, 0.03)
    assert "You stopped it early" in user.space.results.warning.text()


def test_selecting_an_outage_shows_it_on_the_diagram(user):
    user.open_example("rbts")
    user.run("contingencies")
    page = user.space.results
    user.click_tab(page.tabs, "All contingencies")
    user.wait_for(lambda: "With Line 5-6 out" in page.player.caption.text())
    assert "Load 6 sheds 20.0 MW" in page.player.caption.text()
    row = next(at for at in range(300) if page.cells_at(at)["elements"] == ("L1", "L2"))
    page.table.scrollTo(page.table.model().index(row, 1))
    user.click_cell(page.table, row, 1)
    user.wait_for(lambda: "Line 1-3 (L6) carries" in page.player.caption.text())
    before, after = (frame.flows["L6"].loading for frame, _ in page.player.frames)
    assert before > 1 and after == pytest.approx(1)
    user.space.live_chart.show()  # As the next long run would.
    user.qtbot.wait(10)
    assert user.window.minimumSizeHint().height() <= 730
