"""`relgui self-test`: whether this installation works on this computer, in the real window."""

import os
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEventLoop, QLibraryInfo, QSettings, QTimer, QTranslator
from PySide6.QtGui import QImageReader
from PySide6.QtWidgets import QApplication, QLabel, QTextEdit

import relengine
from relengine import Progress, Project
from relengine.formats.guarded_save import backup_of, digest_of, save_guarded
from relengine.formats.lock import InUse, locked
from relengine.parallel.executors import in_order
from relengine.words import listed
from relgui.app import show_window
from relgui.help import manual
from relgui.language import speaking, translated
from relgui.places import STATE_VARIABLE
from relgui.reports.export import write_report
from relgui.runs.jobs import Job
from relgui.runs.worker import Task, silently
from relgui.window import MainWindow
from relresources import FOLDER, examples

_EXAMPLE = "kafr-el-sheikh"
_STUDY = "failure-modes"
_PATIENCE_S = 240
_POLL_MS = 20
_ENDLESS = 10**6


class Failure(Exception):
    """A step did not give what it should."""


def self_test(keep_pdf: str | None) -> int:
    print(f"relgui {relengine.__version__}, Python {sys.version.split()[0]} on {sys.platform}")
    with tempfile.TemporaryDirectory(prefix="relgui تجربة ", ignore_cleanup_errors=True) as folder:
        # The user's settings and recovery copies are neither read nor changed.
        os.environ[STATE_VARIABLE] = folder
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        _application, window = show_window()
        try:
            return _Trial(window, Path(folder), keep_pdf).take_steps()
        finally:
            window.session.shut_down()


class _Trial:
    def __init__(self, window: MainWindow, folder: Path, keep_pdf: str | None) -> None:
        self._window = window
        self._folder = folder
        self._pdf = Path(keep_pdf) if keep_pdf else folder / "تقرير.pdf"
        self._trouble = ""
        sys.excepthook = lambda _kind, error, _trace: self._note(traceback.format_exception(error))

    def take_steps(self) -> int:
        steps: list[tuple[str, Callable[[], None]]] = [
            ("The window opens", self._show),
            ("The manual, Arabic and the picture formats are there", _find_parts),
            ("An example opens", self._open_example),
            ("A study runs in the worker", self._run_study),
            ("Its report is written as a PDF, in Arabic and in English", self._write_pdfs),
            ("The examples, a workbook and a log are read", lambda: self._do(_read, self._folder)),
            ("A locked project is saved by its holder alone, with a backup", self._save),
            ("A study gives one answer on two workers", lambda: self._do(_on_two_workers)),
        ]
        if find_spec("pypowsybl"):
            steps.append(
                ("pypowsybl reads a UCTE file", lambda: self._do(_read_ucte, self._folder))
            )
        for title, step in steps:
            started_s = time.monotonic()
            try:
                step()
            except Exception as error:  # noqa: BLE001  (any fault is the step's failure)
                cause = str(error) if isinstance(error, Failure) else traceback.format_exc()
                print(f"FAILED  {title}\n{cause}", file=sys.stderr)
                return 1
            print(f"ok  {title} ({time.monotonic() - started_s:.1f} s)", flush=True)
        print("The self-test passed.")
        return 0

    def _show(self) -> None:
        self._wait_until(self._window.windowHandle().isExposed)

    def _open_example(self) -> None:
        session = self._window.session
        self._window.open_example(_EXAMPLE)
        self._wait_until(lambda: session.document.name == _EXAMPLE and not session.jobs.is_busy)

    def _run_study(self) -> None:
        session = self._window.session
        session.runs.choose(_STUDY)
        self._window.commands.run.trigger()
        self._wait_until(lambda: session.workspace.results.isVisible())

    def _write_pdfs(self) -> None:
        report = self._window.session.runs.report()
        for language, font in (("ar", b"NotoSansArabic"), ("en", b"NotoSans")):
            self._do(silently(write_report), self._pdf, replace(report, language=language))
            content = self._pdf.read_bytes()
            if not (content.startswith(b"%PDF") and font in content):
                raise Failure(f"{self._pdf} is no PDF with text in {font.decode()}.")

    def _save(self) -> None:
        path = self._folder / "محطة.relgui"
        with locked(path):
            self._do(_save_locked, path)

    def _do(self, task: Task, *arguments: Any) -> None:
        ended: list[Job] = []
        self._window.session.jobs.start(task, arguments, ended.append)
        self._wait_until(lambda: bool(ended))
        if ended[0].error:
            raise Failure(str(ended[0].error))

    def _wait_until(self, is_done: Callable[[], bool]) -> None:
        loop = QEventLoop()
        deadline_s = time.monotonic() + _PATIENCE_S

        def look() -> None:
            dialog = QApplication.activeModalWidget()
            if dialog and not dialog.inherits("QProgressDialog"):
                self._note([each.text() for each in dialog.findChildren(QLabel)])
                self._note([each.toPlainText() for each in dialog.findChildren(QTextEdit)])
                dialog.close()
            if time.monotonic() > deadline_s:
                self._note([f"It did not end within {_PATIENCE_S} s."])
            if self._trouble or is_done():
                loop.quit()

        timer = QTimer(loop, interval=_POLL_MS)
        timer.timeout.connect(look)
        timer.start()
        loop.exec()
        timer.stop()
        if self._trouble:
            raise Failure(self._trouble)

    def _note(self, lines: list[str]) -> None:
        self._trouble += "".join(f"{line.rstrip()}\n" for line in lines if line)


def _find_parts() -> None:
    readable = {name.toStdString() for name in QImageReader.supportedImageFormats()}
    if missing := {"png", "jpeg", "svg"} - readable:
        raise Failure(f"Qt cannot read {', '.join(sorted(missing))} pictures.")
    if not (manual.folder().is_dir() and manual.pages()):
        raise Failure(f"The manual is not in {manual.folder()}.")
    translations = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if not QTranslator().load("qtbase_ar", translations):
        raise Failure(f"Qt's own Arabic is not in {translations}.")
    with speaking("ar", lambda _: False):
        if "و" not in translated(listed(["L1", "L2"])):
            raise Failure("Babel has no Arabic lists.")


def _read(_: Progress, folder: Path) -> None:
    project = {name: relengine.load(name) for name in examples()}[_EXAMPLE]
    workbook = folder / "محطة.xlsx"
    relengine.save(project, workbook)
    if _answer(relengine.load(workbook)) != _answer(project):
        raise Failure(f"{workbook} gives another result than the case that was saved in it.")
    relengine.load_log([FOLDER / "examples" / f"{_EXAMPLE}-synthetic-log.xlsx"])


def _read_ucte(_: Progress, folder: Path) -> None:
    path = folder / "شبكة.uct"
    node = "FNORTH1  North        0 0        300.000 20.0000 0.00000 0.00000"
    path.write_text(f"##C 2007.05.01\nSynthetic\n##N\n##ZFR\n{node}\n", encoding="ascii")
    if relengine.load(path).table("loads").cells("peak_mw") != [300]:
        raise Failure(f"{path} was misread.")


def _save_locked(_: Progress, path: Path) -> None:
    """The window's process holds the lock, and this is another."""
    project = relengine.load(_EXAMPLE)
    with suppress(InUse):
        relengine.save(project, path)
        raise Failure(f"{path} was written despite its lock.")
    earlier = save_guarded(relengine.load("single-bus"), path, None)
    save_guarded(project, path, earlier)
    if _answer(relengine.load(path)) != _answer(project) or digest_of(backup_of(path)) != earlier:
        raise Failure(f"{path} or its backup is not what was saved.")


def _answer(project: Project) -> str:
    return relengine.run(project, _STUDY).summary


def _on_two_workers(progress: Progress) -> None:
    """A study shares out only long work, so this repeats one until a second process has run it."""
    summaries: dict[int, str] = {}
    with closing(in_order(_sample, _ENDLESS, progress, workers=2)) as answers:
        while len(summaries) < 2:
            process, summary = next(answers)
            summaries[process] = summary
    if len(set(summaries.values())) > 1:
        raise Failure("\n".join(["The workers disagree:", *summaries.values()]))


def _sample(_number: int) -> tuple[int, str]:
    settings = {"samples": 2000, "workers": 1}
    return os.getpid(), relengine.run(relengine.load("rbts"), "composite", settings).summary
