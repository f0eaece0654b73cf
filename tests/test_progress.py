"""A long run says how far it is and how long it has to go, and can be stopped anywhere."""

import io
import sys
import traceback

import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import relengine
from relengine import progress
from relengine.autolayout import laid_out_anew, map_places, with_drawing
from relengine.model.elements import Storage
from relengine.simulation.chronology import indices
from relgui import terminal
from relgui.time_left import TimeLeft
from tests.support import case_named, mesh


class StopsIn(relengine.Progress):
    """From when a report with this note comes out of that function. Like the window, it insists."""

    def __init__(self, function, note=""):
        self._function = function
        self._note = note
        self.has_stopped = False

    def report(self, fraction, note=""):
        callers = (frame.f_code.co_name for frame, _ in traceback.walk_stack(None))
        self.has_stopped |= self._note in note and self._function in callers
        if self.has_stopped:
            raise relengine.Stopped


@pytest.fixture
def every_checkpoint(monkeypatch):
    monkeypatch.setattr(progress, "_LONGEST_SILENCE_S", -1)


@pytest.mark.usefixtures("every_checkpoint")
@pytest.mark.parametrize(
    ("study", "settings", "function"),
    [
        ("power-flow", {"flow": "ac"}, "solve"),
        ("contingencies", {"flow": "ac"}, "correct"),
        ("contingencies", {}, "redispatch"),
        ("failure-modes", {}, "supplied"),
    ],
)
def test_a_run_stops_inside_its_solvers(study, settings, function):
    with pytest.raises(relengine.Stopped):
        relengine.run(case_named("rbts"), study, settings, progress=StopsIn(function))


@pytest.mark.usefixtures("every_checkpoint")
def test_a_stop_inside_a_batch_keeps_the_batches_before_it():
    rbts = case_named("rbts")
    stopped = relengine.run(rbts, "composite", progress=StopsIn("redispatch", "4,000 states"))
    whole = relengine.run(rbts, "composite", {"samples": 4000})
    assert stopped.system["eens_mwh"] == whole.system["eens_mwh"]


@pytest.mark.usefixtures("every_checkpoint")
def test_a_large_linear_program_stops_between_its_pivots(monkeypatch):
    monkeypatch.setattr("relengine.flows.highs._MANY_ROWS", 0)
    with pytest.raises(relengine.Stopped):
        relengine.run(case_named("rbts"), "contingencies", {"flow": "ac"}, progress=StopsIn("ask"))


class Watching(relengine.Progress):
    def __init__(self):
        self.reports = []

    def report(self, fraction, note=""):
        self.reports.append((fraction, note))


def reports_of(project, study, settings=None):
    relengine.run(project, study, settings, progress=(watching := Watching()))
    return watching.reports


def goes_forward(reports, least_steps):
    shares = [round(fraction, 9) for fraction, _ in reports]
    return shares == sorted(shares) and len(set(shares)) >= least_steps and shares[-1] <= 1


def test_the_bar_of_redundancy_moves_through_the_paths_of_a_mesh():
    assert goes_forward(reports_of(mesh(4), "redundancy"), 100)


def test_the_bar_moves_while_a_map_is_laid_out():
    map_places._solved.cache_clear()
    with_drawing(mesh(11), opening := Watching())
    laid_out_anew(mesh(12), again := Watching())
    assert goes_forward(opening.reports, 5) and goes_forward(again.reports, 5)


def test_a_map_is_laid_out_on_one_thread():
    threads = set()

    class Counting(relengine.Progress):
        def report(self, fraction, note=""):
            threads.update(pool["num_threads"] for pool in threadpool_info())

    with threadpool_limits(2):
        with_drawing(mesh(13), Counting())
    assert threads == {1}


def test_the_bar_of_failure_modes_moves_during_its_scan():
    reports = reports_of(case_named("rbts"), "failure-modes")
    assert goes_forward([each for each in reports if each[1].startswith("Looking")], 2)


def test_a_stopped_simulation_does_not_scan_its_events_for_each_element(monkeypatch):
    """On a large grid that took longer than the window waits, and the estimate was lost."""
    scans = []
    monkeypatch.setattr(indices, "without_repair_times", lambda _: scans.append(1))
    reports = reports_of(case_named("rbts"), "sequential", {"years": 1})
    assert len(scans) == 1
    assert reports[-1][1].startswith("1 year: ")


REQUEST = {"out": "L1", "start": "2027-12-13 08:00", "end": "2027-12-13 16:00", "flow": "dc"}


def test_a_request_names_its_verdict_while_its_bar_moves_through_other_windows():
    reports = reports_of(case_named("rbts"), "outage-request", REQUEST | {"workers": 1})
    assert goes_forward([each for each in reports if each[1].startswith("Verdict: Go")], 12)


def test_the_bar_of_a_small_added_risk_moves_evenly():
    july = {"out": "L7", "start": "2027-07-05 08:00", "end": "2027-07-05 16:00", "workers": 1}
    reports = reports_of(
        case_named("rts79"), "outage-request", REQUEST | july | {"earliest": "2027-12-01"}
    )
    sampled = [fraction for fraction, note in reports if "states" in note]
    assert sampled == pytest.approx([0.2, 0.24, 0.28, 0.32, 0.36])


def test_a_stop_after_the_verdict_keeps_it_where_there_is_a_store():
    project = case_named("rbts").putting(Storage(id="S", bus="6", power_mw=10.0, energy_mwh=40.0))
    stops = StopsIn("at_best")
    result = relengine.run(project, "outage-request", REQUEST | {"workers": 1}, progress=stops)
    assert stops.has_stopped and result.summary.startswith("Go ahead")


def test_the_bar_of_adequacy_goes_forward_through_its_searches_under_its_finding():
    project = case_named("rbts").putting(Storage(id="S", bus="6", power_mw=10.0, energy_mwh=40.0))
    reports = reports_of(project, "adequacy", {"planning": "yes", "outlook_years": 1})
    shares = [round(fraction, 9) for fraction, note in reports if note.startswith("LOLE is")]
    assert shares == sorted(shares) and len(set(shares)) > 20


def test_the_bar_of_sequential_is_full_when_its_work_is_spent(monkeypatch):
    monkeypatch.setattr("relengine.studies.network.sequential._MOST_WORK", 1)
    reports = reports_of(case_named("rbts"), "sequential", {"workers": 1})
    assert reports[-1][0] == 1


@pytest.mark.parametrize("study", ["composite", "hybrid"])
def test_the_bar_moves_during_the_scan_and_never_jumps_back_over_it(study):
    reports = reports_of(case_named("rts79"), study, {"samples": 4000})
    scan = [fraction for fraction, note in reports if note.startswith("Looking")]
    assert scan == sorted(scan) and len(set(scan)) > 3
    assert min(fraction for fraction, note in reports if "states" in note) >= max(scan)


def test_the_time_left_follows_the_present_pace():
    now_s = [0]
    left = TimeLeft(lambda: now_s[0])
    assert left.text(0.0) == ""
    for second in range(1, 101):  # A fifth in ten seconds, and then a thousandth a second.
        now_s[0] = second
        text = left.text(min(0.02 * second, 0.19 + 0.001 * second))
    assert text == "about 12 minutes left"


def texts_of(share_at, seconds):
    now_s = [0]
    left = TimeLeft(lambda: now_s[0])
    texts = []
    for tenth in range(10 * seconds):
        now_s[0] = tenth / 10
        texts.append(left.text(share_at(now_s[0])))
    return list(dict.fromkeys(filter(None, texts)))


def test_a_long_preparation_does_not_count_in_the_pace():
    assert texts_of(lambda at_s: max(at_s - 11, 0) / 480, 30) == ["about 8 minutes left"]


def test_the_time_left_holds_between_the_long_steps_of_a_bar():
    assert texts_of(lambda at_s: at_s // 10 / 360, 60) == ["about 1 hour left"]


def test_a_bar_that_has_hardly_moved_gives_no_time_left():
    now_s = [0]
    left = TimeLeft(lambda: now_s[0])
    now_s[0] = 5
    assert left.text(2e-9) == ""


class Screen(io.StringIO):
    def isatty(self):
        return True


def test_a_terminal_shows_a_finding_whole_and_once(monkeypatch):
    finding = "With no maintenance: LOLE is 0.0684 d/yr (0.149 h/yr) and EENS is 23.7 MWh/yr."
    monkeypatch.setattr(sys, "stderr", Screen())
    with terminal.progress() as line:
        for fraction in (0.25, 0.5):
            line._next_s = 0
            line.report(fraction, finding)
    above, below = sys.stderr.getvalue().split("\n")
    assert above.strip() == finding
    assert below.split() == ["25%", "50%"]


def test_a_terminal_shows_the_time_left(monkeypatch):
    now_s = [0]
    monkeypatch.setattr(sys, "stderr", Screen())
    monkeypatch.setattr(terminal, "TimeLeft", lambda: TimeLeft(lambda: now_s[0]))
    with terminal.progress() as line:
        now_s[0] = 10
        line._next_s = 0
        line.report(0.25, "2,000 states")
    assert "25% 2,000 states, about 30 seconds left" in sys.stderr.getvalue()


def test_a_terminal_keeps_the_last_estimate_on_show_after_ctrl_c(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Screen())
    with pytest.raises(KeyboardInterrupt), terminal.progress() as line:
        line._next_s = 0
        line.report(0.25, "3 years: EENS 248 MWh")
        raise KeyboardInterrupt
    kept = sys.stderr.getvalue().split("\n")[0].split("\r")[-1]
    assert kept.strip() == "Stopped at 25% (3 years: EENS 248 MWh). Nothing is kept."
