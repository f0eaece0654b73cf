"""Nothing is lost: recovery after a kill, the lock, the backup, and a file changed on disk."""

import os
import signal
import sqlite3
import sys
from contextlib import closing

import pytest

import relengine
from relengine.formats.by_suffix import project_content
from relengine.formats.lock import Lock
from relengine.model.archive import RunPart
from relengine.model.details import details_of
from relengine.model.edits.cells import set_detail
from relgui.cli import main
from relgui.document.autosave import Autosave
from relgui.document.file_guard import FileGuard
from relgui.document.recovery_copies import Origin, abandoned_copies, write_copy
from relgui.places import state_folder
from relgui.shell.files.recovery_dialog import RecoveryDialog
from tests.gui import doomed_window
from tests.processes import process_context
from tests.support import DATA, case_named


@pytest.fixture(autouse=True)
def no_long_waits(monkeypatch):
    monkeypatch.setattr(Autosave, "delay_ms", 0)
    monkeypatch.setattr(FileGuard, "look_every_ms", 30)


@pytest.fixture
def path(tmp_path):
    (tmp_path / "مشاريع").mkdir()
    relengine.save(titled("As saved"), tmp_path / "مشاريع" / "محطة 1.relgui")
    return tmp_path / "مشاريع" / "محطة 1.relgui"


def titled(title):
    return set_detail(case_named("single-bus"), "title", title)


def title_of(source):
    project = source if isinstance(source, relengine.Project) else relengine.load(source)
    return details_of(project.case).title


def open_file(user, path, *then):
    user.will_choose_file(path)
    for expect in then:
        expect()
    user.press("Ctrl+O")
    user.settle()


def save(user):
    user.press("Ctrl+S")
    user.settle()


def edit(user, title):
    user.set_property("title", title)
    user.wait_for(lambda: user.window.session.autosave.is_settled)


def copies():
    return list(state_folder().glob("recovery/*/work.relgui"))


def will_click(user, name):
    return lambda: user.expect(RecoveryDialog, lambda dialog: user.click(getattr(dialog, name)))


def shown_notice(user, title):
    notice = user.window.session.notice
    user.wait_for(lambda: notice.isVisible() and notice.title.text() == title)
    return notice


def kill_a_window(path, during):
    process = process_context().Process(
        target=doomed_window.live, args=(state_folder(), path, during)
    )
    process.start()
    process.join()
    assert process.exitcode == -signal.SIGKILL


@pytest.mark.skipif(sys.platform == "win32", reason="It kills a group of processes.")
def test_work_comes_back_after_a_kill_during_an_edit_and_after_one_during_a_save(user, path):
    kill_a_window(path, "edit")
    assert title_of(path) == "As saved"
    kill_a_window(path, "save")  # This one recovers the first one's work, and adds to it.
    assert title_of(path) == "As saved"
    assert len(list(path.parent.iterdir())) > 2  # Its lock and its drafts.

    will_click(user, "recover")()
    user.window.session.opening.start(None)
    user.settle()
    details = details_of(user.project.case)
    assert (details.title, details.organisation) == ("Before the edit", "Before the save")
    assert user.window.isWindowModified() and len(copies()) == 1
    assert user.window.session.notice.isHidden()
    save(user)
    assert relengine.load(path) == user.document.whole and not copies()
    user.press("Ctrl+W")
    assert sorted(path.parent.iterdir()) == [path, path.with_suffix(".relgui.bak")]


def test_the_copy_holds_every_table_and_goes_only_with_the_users_word(user, tmp_path):
    relengine.save(relengine.load(DATA / "format-1-every-table.relgui"), tmp_path / "case")
    user.will_choose_file(tmp_path / "case")
    user.window.commands.open_folder.trigger()
    user.settle()
    assert not copies()
    user.document.select([])
    edit(user, "Mine")
    (copy,) = copies()
    assert relengine.load(copy) == user.document.whole
    assert abandoned_copies() == [] and copy.exists()  # Its window is alive.
    user.will_answer("Cancel")
    user.press("Ctrl+W")
    user.settle()
    assert copy.exists()
    user.will_answer("Don't save")
    user.press("Ctrl+W")
    user.settle()
    assert not list(state_folder().glob("recovery/*"))

    user.open_example("single-bus")
    user.run("cut-sets")
    user.wait_for(lambda: user.window.session.autosave.is_settled)
    assert len(relengine.load(copies()[0])[RunPart]) == 1
    user.window.close()
    assert not list(state_folder().glob("recovery/*"))


def test_a_copy_is_offered_with_its_project_until_it_is_recovered_or_discarded(user, path):
    for name, origin in (("other", Origin("Untitled")), ("own", Origin("own", path, "older"))):
        write_copy(None, titled(name), origin, state_folder() / "recovery" / name)
    open_file(user, path, will_click(user, "decline"))
    assert (title_of(user.project), len(copies())) == ("As saved", 2)
    open_file(user, path, will_click(user, "recover"))
    assert title_of(user.project) == "own"
    shown_notice(user, "Changed on disk")  # The file is not the one that the work began from.

    def discard(dialog):
        assert dialog.listing.topLevelItemCount() == 1
        user.will_answer("Discard")
        user.click(dialog.discard)

    user.expect(RecoveryDialog, discard)
    user.window.commands.recover.trigger()
    user.settle()
    assert list(map(title_of, copies())) == ["own"]


def test_a_copy_that_cannot_be_written_is_told_of(user, path, monkeypatch):
    (state_folder() / "recovery").parent.mkdir(exist_ok=True)
    (state_folder() / "recovery").write_text("in the way")
    open_file(user, path)
    user.set_property("title", "Mine")
    notice = shown_notice(user, "Autosave failed")
    user.click(notice.save)
    user.settle()
    assert title_of(path) == "Mine" and notice.isHidden()


def test_a_second_window_is_read_only_and_a_command_is_refused(user, path, capsys):
    first_window = Lock(path)
    open_file(user, path)
    notice = shown_notice(user, "Read-only")
    assert "open in another window" in notice.text.text()
    assert "Read-only" in user.window.windowTitle()
    edit(user, "Mine")
    user.will_choose_file(path.with_name("second.relgui"))
    save(user)
    assert (title_of(path), title_of(path.with_name("second.relgui"))) == ("As saved", "Mine")
    assert notice.isHidden() and "Read-only" not in user.window.windowTitle()

    open_file(user, path)
    first_window.release()
    user.click(shown_notice(user, "Read-only").try_again)
    assert notice.isHidden()
    assert main(["convert", "ring-bus", str(path)]) == 2
    assert "open in another window" in capsys.readouterr().err
    assert main(["convert", str(path), str(path.with_name("second.relgui"))]) == 0


def test_a_project_in_a_read_only_folder_is_kept_safe_elsewhere(user, path, monkeypatch):
    access = os.access  # An administrator may write anywhere, so the folder only says so.
    monkeypatch.setattr(
        os, "access", lambda at, mode: access(at, mode) and (at, mode) != (path.parent, os.W_OK)
    )
    open_file(user, path)
    shown_notice(user, "Read-only")
    edit(user, "Mine")
    assert list(map(title_of, copies())) == ["Mine"]
    assert list(path.parent.iterdir()) == [path]


def test_a_change_on_disk_is_reloaded_overruled_or_caught_at_the_save(user, path):
    def change(title):
        path.with_suffix(".new").write_bytes(project_content(titled(title)))
        path.with_suffix(".new").replace(path)

    open_file(user, path)
    change("Theirs")
    user.click(shown_notice(user, "Changed on disk").reload)
    user.settle()
    assert title_of(user.project) == "Theirs" and user.window.session.notice.isHidden()

    change("Theirs again")
    user.click(shown_notice(user, "Changed on disk").keep_mine)
    assert user.window.isWindowModified()
    save(user)
    assert title_of(path) == "Theirs"

    edit(user, "Mine")
    change("At the last moment")
    user.will_answer("Cancel")
    save(user)
    assert title_of(path) == "At the last moment" and "has changed on disk" in user.messages[-1]
    assert user.messages[-1].startswith("\u200eمحطة")  # English, though its first word is not.
    user.will_answer("Overwrite")
    save(user)
    assert title_of(path) == "Mine"

    user.set_property("title", "Twice")  # The second save must not take the first for a change.
    user.press("Ctrl+S")
    user.set_property("title", "Twice over")
    save(user)
    path.unlink()
    notice = shown_notice(user, "File not found")
    assert user.window.isWindowModified()
    user.click(notice.save)
    user.settle()
    assert title_of(path) == "Twice over"


def test_the_backup_is_offered_for_a_damaged_project_but_not_for_a_later_one(user, path):
    open_file(user, path)
    edit(user, "Second save")
    save(user)
    user.press("Ctrl+W")
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 99")
    later = path.read_bytes()
    open_file(user, path, user.will_answer)
    assert "format version 99" in user.messages[-1] and path.read_bytes() == later

    path.write_bytes(bytes(len(later)))
    open_file(user, path, lambda: user.will_answer("Open the backup"))
    assert title_of(user.project) == "As saved" and user.window.isWindowModified()
    assert path.read_bytes() == bytes(len(later))
