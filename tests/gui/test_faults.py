"""An unexpected error is told calmly and once, is logged, and costs no work."""

import os
import sys
import threading

import pytest
from PySide6.QtCore import QTimer

import relengine
from relgui import fault_log
from relgui.cli import main
from relgui.places import STATE_VARIABLE
from relgui.shell import faults
from tests.processes import process_context


@pytest.fixture
def guarded(user, monkeypatch):
    for owner, hook in ((sys, "excepthook"), (sys, "unraisablehook"), (threading, "excepthook")):
        monkeypatch.setattr(owner, hook, getattr(owner, hook))  # To be put back.
    faults.Faults(user.window).catch_all()
    return user


def logged():
    return fault_log.log_path().read_text(encoding="utf-8")


def fail(*_):
    raise ZeroDivisionError("محطة")


def test_a_storm_of_errors_gives_one_dialog_and_the_work_can_be_saved(guarded, tmp_path):
    user = guarded
    user.open_example("single-bus")
    user.set_property("currency", "EGP")
    user.will_answer()
    for _ in range(50):
        QTimer.singleShot(0, fail)
    QTimer.singleShot(0, lambda: [][0])
    user.settle()
    (message,) = user.messages
    assert str(fault_log.log_path()) in message and "Traceback" not in message
    assert (logged().count("ZeroDivisionError: محطة"), logged().count("IndexError")) == (3, 1)
    user.will_choose_file(tmp_path / "kept")
    user.press("Ctrl+S")
    user.settle()
    assert relengine.load(tmp_path / "kept.relgui").table("project").row("currency").value == "EGP"


def test_an_error_in_a_thread_or_a_worker_is_told_and_logged(guarded):
    user = guarded
    user.will_answer()
    threading.Thread(target=fail).start()
    user.settle()
    user.will_answer()
    user.window.session.waiter.compute("it", divmod, 1, then=print)
    user.settle()
    assert ["fault in relgui" in message for message in user.messages] == [True, True]
    assert "ZeroDivisionError" in logged() and "TypeError" in logged()


def crash_with_no_console(state):
    os.environ[STATE_VARIABLE] = str(state)
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.stdout = sys.stderr = None
    fault_log.record_crashes("window")
    sys.stdout.flush()
    sys.stderr.write("A library's complaint\n")
    os.abort()


def test_a_hard_crash_with_no_console_leaves_its_stack_in_the_log(tmp_path, monkeypatch):
    monkeypatch.setenv(STATE_VARIABLE, str(tmp_path))
    process = process_context().Process(target=crash_with_no_console, args=(tmp_path,))
    process.start()
    process.join()
    assert "A library's complaint" in logged() and "in crash_with_no_console" in logged()


def test_a_command_names_the_log_and_prints_no_traceback(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv(STATE_VARIABLE, str(tmp_path))
    monkeypatch.setattr(relengine, "check", fail)
    assert main(["check", "single-bus"]) == 1
    told = capsys.readouterr().err
    assert str(fault_log.log_path()) in told and "Traceback" not in told
    assert "Traceback" in logged()

    monkeypatch.setenv(STATE_VARIABLE, str(fault_log.log_path()))  # No folder can be made there.
    for stream in ("stdout", "stderr"):
        monkeypatch.setattr(sys, stream, None)
    assert (main(["check", "single-bus"]), main(["studies"])) == (1, 0)
