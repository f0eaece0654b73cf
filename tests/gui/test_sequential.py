"""The chronological simulation from the window: its live plot, Stop, and a cascade played."""


def test_years_are_simulated_until_stop_and_a_cascade_is_played(user):
    user.open_example("rbts")
    user.choose_study("sequential")
    user.click_tab(user.space.side, "Study settings")
    editors, seen = user.space.settings.form.editors, []
    user.choose(editors["overloads"], "trip")
    user.choose(editors["load"], "peak")
    user.type_into(editors["years"], "100000000")
    user.type_into(editors["workers"], "1")
    user.window.session.runs.charted.connect(seen.append)
    user.press("F5")
    user.wait_for(lambda: len(seen) > 1)
    assert user.space.live_chart.isVisible()
    user.press("Shift+F5")
    user.settle()
    page = user.space.results
    result = page.result
    assert (
        result.subject == "stopped early" and "The schedule would overload" in page.summary.text()
    )
    assert result.system["samples"].value >= seen[1].lines[0].x[-1]
    assert "Overloads a year, by size and duration" in [chart.title for chart in result.charts]
    user.click_tab(page.tabs, "Worst losses")
    peaks_mw = [row[3] for row in result.tables["worst_losses"].rows]
    user.click_cell(page.table, peaks_mw.index(max(peaks_mw)))  # Only a cascade loses so much.
    user.wait_for(lambda: page.player.steps.count() > 1)
    assert page.player.isVisible()
