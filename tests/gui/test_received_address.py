"""A project that someone sent holds an address. The test listens there, and nobody calls."""

import json
import select
import socket
from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtCore import QSettings

import relengine
from relengine.archive.saved_runs import saved_runs, with_run
from relengine.archive.templates import runs_text, wanted_runs, with_template
from relengine.model.archive import Template
from relengine.results.stored_form import packed
from relgui.shell.reporting.composer import Composer
from tests.gui.test_runs_and_files import open_file


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield server


def address_of(listener):
    return f"tcp://127.0.0.1:{listener.getsockname()[1]}"


def was_called(listener):
    return bool(select.select([listener], [], [], 0)[0])


def received(address):
    """As the last release wrote it."""
    project = relengine.load("rbts")
    result = relengine.run(project, "composite", {"samples": 2000})
    table = replace(result.inputs[0], rows=[*result.inputs[0].rows, ("Scheduler", address, "")])
    result = replace(result, settings=result.settings | {"scheduler": address}, inputs=(table,))
    archive = with_run(project.archive, "r1", "composite", datetime(2024, 1, 1), packed(result))
    other = replace(result, settings=result.settings | {"seed": 7})
    archive = with_template(archive, Template(name="Monthly", runs=runs_text([other])))
    return replace(project, archive=archive)


def test_run_live_and_a_template_call_no_address_of_the_file(listener, user, tmp_path):
    relengine.save(received(address_of(listener)), tmp_path / "sent.relgui")
    open_file(user, tmp_path / "sent.relgui")
    user.settle()
    runs = user.window.session.runs
    assert address_of(listener) not in repr(runs.shown.result)
    user.press("F5")
    user.settle()
    runs.set_setting("seed", "3")
    runs.set_live(True)
    user.wait_for(lambda: runs.shown.is_live)
    runs.set_live(False)
    menu = user.window.commands.templates_menu
    menu.aboutToShow.emit()
    user.expect(Composer, Composer.reject)
    menu.actions()[0].trigger()
    user.settle()
    assert runs.shown.result.settings["seed"] == 7
    assert len(saved_runs(user.document.archive)) == 3
    assert not was_called(listener)


def test_the_users_own_address_is_a_preference_that_outlasts_the_project(listener, user):
    user.open_example("rbts")
    runs = user.window.session.runs
    user.choose_study("composite")
    runs.set_setting("scheduler", address_of(listener))
    user.choose_study("sequential")
    assert runs.settings_of(runs.study).scheduler == address_of(listener)
    assert QSettings().value("scheduler") == address_of(listener)
    user.press("F5")
    user.wait_for(lambda: was_called(listener))


def test_an_address_inside_another_setting_is_dropped_too():
    settings = {"study_settings": "seed=2; scheduler = tcp://127.0.0.1:1"}
    (run,) = wanted_runs(Template(runs=json.dumps([{"study": "compare", "settings": settings}])))
    assert run.settings.study_settings == "seed=2"
