"""A save that is killed, runs out of room or meets another writer loses nothing."""

import errno
import itertools
import multiprocessing
import os
import signal
import sqlite3
import stat
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

import relengine
from relengine import InputError, Project
from relengine.formats.guarded_save import (
    ChangedOnDisk,
    backup_of,
    digest_of,
    read_backup,
    save_guarded,
)
from relengine.formats.lock import InUse, Lock
from relengine.formats.safely import write_whole
from relengine.model.elements import Bus, Load
from tests.processes import process_context

OLD, NEW, THIRD = (
    Project().putting(Bus(id=name), Load(id="D", bus=name)) for name in ("old", "new", "third")
)
posix_only = pytest.mark.skipif(os.name != "posix", reason="It needs POSIX signals and limits.")


@pytest.fixture
def path(tmp_path):
    save_guarded(OLD, tmp_path / "محطة 1.relgui", None)
    return tmp_path / "محطة 1.relgui"


def names_in(folder):
    return sorted(each.name for each in folder.iterdir())


def in_a_process(target, *arguments):
    process = process_context().Process(target=target, args=arguments)
    process.start()
    process.join()
    return process.exitcode


def save_as_the_window_does(project, path):
    lock = Lock(path)
    save_guarded(project, path, digest_of(path))
    lock.release()


def save_until_killed(save, path, steps):
    """The kill comes before the given number of the save's steps on the disk."""
    left = itertools.count(steps, -1)

    def count(event, arguments):
        is_step = event.startswith(("open", "os.")) and str(path.parent) in str(arguments[0])
        if is_step and next(left) == 0:
            os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(count)
    save(NEW, path)


def kill_at_every_step(save, path):
    found = []
    save(OLD, path)
    tidy = sorted(path.parent.rglob("*"))
    while True:
        if (child := os.fork()) == 0:  # Safe here, in a process that has no other thread.
            try:
                save_until_killed(save, path, len(found))
            finally:
                os._exit(0)
        if not os.WIFSIGNALED(os.waitpid(child, 0)[1]):
            break
        found.append([OLD, NEW].index(relengine.load(path)))
        if save is save_as_the_window_does:
            assert read_backup(path).project in (OLD, NEW)
        save(OLD, path)
        assert sorted(path.parent.rglob("*")) == tidy
    assert found == sorted(found) and set(found) == {0, 1}
    assert relengine.load(path) == NEW


@posix_only
@pytest.mark.parametrize(
    ("save", "name"), [(save_as_the_window_does, "p.relgui"), (relengine.save, "folder")]
)
def test_a_save_killed_at_any_step_leaves_old_or_new_and_the_next_one_tidies(tmp_path, save, name):
    assert in_a_process(kill_at_every_step, save, tmp_path / name) == 0


def save_with_no_room(path):
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))  # The system stops it part-way.
    with pytest.raises(InputError, match="It was not written"):
        save_as_the_window_does(NEW, path)


@posix_only
def test_a_save_that_runs_out_of_room_leaves_the_old_one_and_its_backup(path):
    assert in_a_process(save_with_no_room, path) == 0
    assert relengine.load(path) == read_backup(path).project == OLD
    save_as_the_window_does(NEW, path)
    assert relengine.load(path) == NEW
    assert names_in(path.parent) == [path.name, backup_of(path).name]


@posix_only
def test_the_data_is_flushed_before_the_swap_and_the_folder_after(tmp_path, monkeypatch):
    target, flushed = tmp_path / "p.relgui", []

    def note(handle):
        flushed.append((stat.S_ISDIR(os.fstat(handle).st_mode), target.exists()))

    monkeypatch.setattr(os, "fsync", note)
    relengine.save(OLD, target)
    assert flushed == [(False, False), (True, True)]


@pytest.mark.parametrize("refusals", [3, 99])
def test_a_file_that_a_scanner_holds_open_is_waited_for(path, monkeypatch, refusals):
    tries, replace = itertools.count(), Path.replace

    def held_open(source, target):
        if next(tries) < refusals:
            raise PermissionError(errno.EACCES, "It is being used by another process")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held_open)
    monkeypatch.setattr(time, "sleep", lambda seconds: None)
    if refusals == 3:
        save_as_the_window_does(NEW, path)
    else:
        with pytest.raises(InputError, match="open in another program"):
            save_guarded(NEW, path, None)
    assert relengine.load(path) == (NEW if refusals == 3 else OLD)
    assert names_in(path.parent) == [path.name, backup_of(path).name]


def test_a_share_with_no_links_modes_or_flushing_is_saved_to(path, monkeypatch):
    def unsupported(*_, **__):
        raise OSError(errno.ENOTSUP, "Operation not supported")

    save_guarded(THIRD, path, None)
    for name in ("link", "chmod", "fsync"):
        monkeypatch.setattr(os, name, unsupported)
    save_as_the_window_does(NEW, path)
    assert (relengine.load(path), read_backup(path).project) == (NEW, THIRD)


def test_the_backup_is_the_last_save_that_opens(path):
    save_guarded(THIRD, path, save_guarded(NEW, path, digest_of(path)))
    assert read_backup(path).project == NEW
    path.write_bytes(path.read_bytes()[:5000])
    save_guarded(OLD, path, None)
    assert (relengine.load(path), read_backup(path).project) == (OLD, NEW)


def test_a_change_of_the_same_size_and_time_is_not_overwritten(path):
    known, before = digest_of(path), path.stat()
    relengine.save(NEW, path)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert path.stat().st_size == before.st_size
    with pytest.raises(ChangedOnDisk):
        save_guarded(THIRD, path, known)
    assert relengine.load(path) == NEW


@pytest.mark.parametrize("save", [relengine.save, save_as_the_window_does])
def test_a_later_format_is_not_saved_over(path, save):
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 99")
    before = path.read_bytes()
    with pytest.raises(InputError, match="format version 99"):
        save(NEW, path)
    assert path.read_bytes() == before


def hold(path, pipe):
    pipe.send(Lock(path).path)
    pipe.recv()


def test_a_lock_holds_against_another_process_and_ends_with_it(path):
    near, far = multiprocessing.Pipe()
    holder = process_context().Process(target=hold, args=(path, far), daemon=True)
    holder.start()
    near.recv()
    with pytest.raises(InUse, match=r"open in another window \(.+@"):
        relengine.save(NEW, path)
    holder.kill()
    holder.join()
    assert f"{path.name}.lock" in names_in(path.parent)
    relengine.save(NEW, path)
    assert names_in(path.parent) == [path.name, backup_of(path).name]


def test_a_drive_whose_file_ids_change_ends_the_lock_with_a_message(path, monkeypatch):
    before = path.read_bytes()
    monkeypatch.setattr("os.path.samestat", lambda one, other: False)
    with pytest.raises(InUse, match="This drive cannot hold the project's lock"):
        relengine.save(NEW, path)
    assert path.read_bytes() == before


def test_another_files_draft_goes_only_once_it_is_a_day_old(tmp_path, monkeypatch):
    for name in ("~relgui-01234567-89abcdef.pdf", "~mine.pdf"):
        (tmp_path / name).touch()
    write_whole(tmp_path / "a.pdf", b"")
    assert len(names_in(tmp_path)) == 3
    tomorrow_s = time.time() + 25 * 3600
    monkeypatch.setattr(time, "time", lambda: tomorrow_s)
    write_whole(tmp_path / "a.pdf", b"")
    assert names_in(tmp_path) == ["a.pdf", "~mine.pdf"]
