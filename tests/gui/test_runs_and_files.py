import os
import re
import signal
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint
from PySide6.QtPrintSupport import QPrintDialog

import relengine
from relengine import Stopped
from relgui.reports.pages import Pages
from relgui.runs.worker import Worker
from relgui.shell.reporting.printing import PrintPreview
from tests.support import mesh, write_folder


def open_file(user, path):
    user.will_choose_file(path)
    user.press("Ctrl+O")


@pytest.fixture
def long_run(user, tmp_path):
    relengine.save(mesh(9, loads=81), tmp_path / "mesh.relgui")
    open_file(user, tmp_path / "mesh.relgui")
    user.settle()
    user.choose_study("cut-sets")
    user.press("F5")
    user.wait_for(lambda: "left" in user.window.session.progress.note.text())
    return user


def test_a_cut_set_is_lit_on_the_diagram_and_tables_sort(user):
    user.open_example("iraq-400kv")
    user.run("cut-sets")
    page = user.space.results
    user.click_tab(page.tabs, "Minimal cut sets")
    user.click_cell(page.table, 0)
    assert user.document.selection == user.space.scene.lit == {"1", "6"}
    assert page.diagram.isVisible()
    header = page.table.horizontalHeader()
    user.click(header.viewport(), QPoint(header.sectionViewportPosition(2) + 20, 10))
    user.click_cell(page.table, 0)
    assert user.document.selection == {"2", "5", "7"}  # The least likely cut.


def test_a_result_goes_stale_with_its_data_but_not_with_the_drawing(user):
    user.open_example("single-bus")
    user.run("cut-sets")
    stale = user.space.results.stale
    user.click_tab(user.space.pages, "Diagram")
    user.drag((100, -140), (60, -140))
    assert stale.isHidden()
    user.set_property("failure_rate", "1")
    assert not stale.isHidden()
    assert user.window.session.runs.report().is_stale
    user.editor.setFocus()
    user.press("Ctrl+Z")
    assert stale.isHidden()
    user.click_tab(user.space.side, "Study settings")
    user.type_into(user.space.settings.form.editors["order"], "1")
    assert not stale.isHidden()


def test_the_window_stays_editable_during_a_run_and_stop_ends_it(long_run):
    user, commands = long_run, long_run.window.commands
    user.set_property("title", "Edited while running")
    assert user.document.is_modified
    assert user.window.session.runs.job is not None
    user.click(commands.toolbar.widgetForAction(commands.stop))
    user.settle()
    assert user.window.statusBar().currentMessage() == "The run was stopped before it had a result."
    assert (user.space.results.result, commands.run.isEnabled()) == (None, True)


def test_a_worker_that_dies_takes_nothing_with_it(long_run):
    user = long_run
    user.will_answer()
    os.kill(user.window.session.runs.job.worker.pid, signal.SIGTERM)
    user.settle()
    assert "ended unexpectedly" in user.messages[0]
    user.click_tab(user.space.side, "Study settings")
    user.type_into(user.space.settings.form.editors["loads"], "D80")
    assert user.run().loads["D80"]["unavailability"].value == 0


def deaf_task(_progress):
    time.sleep(600)


def test_a_task_that_does_not_stop_is_ended():
    worker = Worker()
    with pytest.raises(Stopped):
        worker.call(deaf_task, (), print, lambda: True)
    assert not worker.is_alive()


def task_that_keeps_its_estimate(progress):
    with suppress(Stopped):
        while True:
            progress.report(0.5)
    time.sleep(0.7)
    return "The estimate"


def test_a_task_that_has_stopped_gets_time_to_present_its_estimate(monkeypatch, start_method):
    monkeypatch.setattr("relgui.runs.worker._GRACE_S", 0.5)
    monkeypatch.setattr(Worker, "start_method", start_method)
    worker = Worker()
    notes = []
    kept = worker.call(
        task_that_keeps_its_estimate, (), lambda _, note: notes.append(note), lambda: bool(notes)
    )
    worker.end()
    assert (kept, notes[-1]) == ("The estimate", "Stopping…")


def test_a_bad_file_leaves_the_open_project_untouched(user, tmp_path):
    user.open_example("single-bus")
    user.set_property("title", "Mine")
    before = user.project
    (tmp_path / "broken.relgui").write_bytes(b"SQLite format 3\0" + bytes(200))
    open_file(user, tmp_path / "broken.relgui")
    user.will_answer()
    user.settle()
    user.will_choose_file(write_folder(tmp_path / "case", buses="id\nA\n", loads="id,bus\nD,B\n"))
    user.will_answer()
    user.window.commands.open_folder.trigger()
    user.settle()
    assert "broken.relgui: This project is damaged" in user.messages[0]
    assert "loads.csv, row 2 (D), column bus: Unknown bus 'B'" in user.messages[1]
    assert user.project is before


def test_closing_with_unsaved_work_asks(user, tmp_path):
    user.open_example("single-bus")
    user.qtbot.keyClicks(title := user.space.properties.form.editors["currency"], "EGP")
    title.setFocus()  # Still being typed: it must count as work too.
    user.will_answer("Cancel")
    user.window.close()
    user.settle()
    assert user.window.isVisible()
    assert user.messages == ["Save the changes to single-bus?"]
    user.will_answer("Save")
    user.will_choose_file(tmp_path / "kept")
    user.window.close()
    user.wait_for(user.window.isHidden)
    assert relengine.load(tmp_path / "kept.relgui").table("project").row("currency").value == "EGP"


def test_the_preview_leads_to_the_printer_and_a_worker_draws_for_both(user, tmp_path, monkeypatch):
    def look(dialog):
        user.wait_for(lambda: dialog.preview.sheets.pictures)
        assert len(dialog.preview.sheets.pictures) >= 3
        user.click(dialog.print_button)

    def to_a_file(first, last, dialog):
        assert "/" not in dialog.printer().docName()
        dialog.accept()
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.printer().setFromTo(first, last)

    monkeypatch.setattr(Pages, "__init__", None)  # The window itself lays out no page.
    user.open_example("kafr-el-sheikh")
    user.run("availability")
    user.expect(PrintPreview, look)
    user.expect(QPrintDialog, partial(to_a_file, 2, 3))
    user.window.commands.preview.trigger()
    user.settle()
    pages = [page.extract_text() for page in PdfReader(tmp_path / "printed.pdf").pages]
    assert [re.search(r"Page\s(\d)", page)[1] for page in pages] == ["2", "3"]
    assert "printed.pdf" in user.window.statusBar().currentMessage()
    user.expect(QPrintDialog, partial(to_a_file, 90, 91))
    user.will_answer()
    user.press("Ctrl+P")
    user.settle()
    assert "no pages with those numbers" in user.messages[0]


def test_closing_waits_for_a_report_that_is_being_written(user, tmp_path):
    user.open_example("kafr-el-sheikh")
    user.run()
    user.will_choose_file(tmp_path / "late.pdf")
    user.press("Ctrl+R")
    user.window.close()
    user.wait_for(user.window.isHidden)
    assert [path.name for path in tmp_path.glob("*.pdf")] == ["late.pdf"]


def test_a_job_that_cannot_even_be_sent_is_a_failure(user):
    written = []
    user.will_answer()
    user.window.session.waiter.write(
        Path("x"), deaf_task, lambda: "unpicklable", then=written.append
    )
    user.settle()
    assert (written, user.messages[0].splitlines()[0]) == ([], "x could not be written.")
