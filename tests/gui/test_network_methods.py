"""Decomposition and tearing from the window."""

from tests.gui.test_generation import set_up


def play(user, tab, row, words):
    results = user.space.results
    user.click_tab(results.tabs, tab)
    user.click_cell(results.table, row, 1)
    user.wait_for(lambda: any(words in frame.caption for frame, _ in results.player.frames))
    return [frame for frame, _ in results.player.frames]


def test_the_bounds_close_live_stop_keeps_them_and_a_cut_is_drawn(user):
    user.open_example("rts79")
    user.choose_study("decomposition")
    set_up(user, epsilon="0")
    user.choose(user.space.settings.form.editors["load"], "peak")
    user.press("F5")
    seen = []
    user.window.session.runs.charted.connect(seen.append)
    user.wait_for(lambda: len(seen) > 1)
    assert user.space.live_chart.isVisible()
    user.press("Shift+F5")
    user.settle()
    result = user.space.results.result
    (upper, lower, _), lolp = seen[-1].lines, result.system["lolp"]
    assert lower.y[-1] - 1e-9 <= lolp.low < lolp.high <= upper.y[-1] + 1e-9
    assert "You stopped it early" in result.warnings[0]
    (frame,) = play(user, "States", 0, "(G22) and Nuclear 400 MW (G23) out")
    assert frame.faulted == {"G22", "G23"} and "It passes 2,605 MW of the 2,850" in frame.caption
    assert {"G32", "D9"} < frame.lit and "L11" not in frame.lit


def test_a_tree_its_tearing_lines_and_a_feed_are_drawn(user):
    user.open_example("rbts")
    assert user.run("tearing").summary.startswith("By tearing, Load 6 fails most often: 63 times")
    units, tree, torn = play(user, "Virtual lines", 1, "units of bus 2")
    assert "G7" in units.lit and "L2" in tree.lit and torn.lit == {"L3", "L4", "L7", "L8"}
    (feed,) = play(user, "Feeds", 5, "takes 9")
    assert {name: flow.mw for name, flow in feed.flows.items()} == {"L6": 9, "L5": 9, "L9": 9}
