"""A long run says how far it is and how long it has to go, and can be stopped anywhere."""

import io
import sys
import traceback

import pytest

import relengine
from relengine import progress
from relengine.model.elements import Storage
from relgui import terminal
from relgui.time_left import TimeLeft
from tests.support import case_named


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


def reports_of(project, study, settings=None):
    reports = []

    class Watching(relengine.Progress):
        def report(self, fraction, note=""):
            reports.append((fraction, note))

    relengine.run(project, study, settings, progress=Watching())
    return reports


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
