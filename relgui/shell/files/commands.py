"""Choosing files to open, import or export."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from relengine.formats.by_suffix import NETWORK_SUFFIXES, PROJECT_SUFFIX, write_project
from relengine.formats.signatures import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.operations.preview import ImportPreview
from relengine.operations.template import write_template
from relengine.sheets.logs.recipe import Recipe
from relengine.sheets.profiles.reading import ProfileFile
from relengine.sheets.profiles.series import Answers
from relengine.words import listed
from relgui.document.document import Document
from relgui.logs.import_dialog import ImportDialog
from relgui.profiles.import_dialog import ProfileDialog
from relgui.runs import tasks
from relgui.runs.waiting import Waiter
from relgui.shell.files.opening import Opening
from relgui.widgets.dialogs import (
    ask,
    choose_file,
    choose_files,
    choose_folder,
    choose_target,
    run_dialog,
)
from relgui.widgets.form import finish_typing
from relresources.messages import Message


def _patterns(*suffixes: str) -> str:
    return " ".join(f"*{suffix}" for suffix in suffixes)


class FileCommands(QObject):
    imported = Signal()
    profile_imported = Signal()
    done = Signal(object)

    def __init__(
        self, window: QWidget, document: Document, opening: Opening, waiter: Waiter
    ) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._opening = opening
        self._waiter = waiter

    def choose_and_open(self) -> None:
        suffixes = PROJECT_SUFFIX, *WORKBOOK_SUFFIXES, *NETWORK_SUFFIXES
        kinds = Message(
            "Projects, cases and network files ({patterns})", patterns=_patterns(*suffixes)
        )
        if path := choose_file(self._window, "Open", kinds):
            self._opening.open(path)

    def choose_and_open_folder(self) -> None:
        if path := choose_folder(self._window, "Open a folder of CSV tables"):
            self._opening.open(path)

    def export_workbook(self) -> None:
        if path := choose_target(
            self._window, "Export the case", self._document.name, {".xlsx": "Excel workbook"}
        ):
            self._export(path)

    def export_folder(self) -> None:
        path = choose_folder(self._window, "Choose a folder for the CSV tables")
        question = "This folder holds CSV files. Replace those that are tables of a case?"
        if path and (not any(path.glob("*.csv")) or ask(self._window, question, ["Replace"])):
            self._export(path)

    def choose_and_import_log(self) -> None:
        kinds = Message(
            "Log sheets ({patterns})", patterns=_patterns(*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES)
        )
        if paths := choose_files(self._window, "Import outage logs", kinds):
            self.import_logs(paths)

    def import_logs(self, paths: list[Path]) -> None:
        case = self._document.project.case
        names = listed((path.name for path in paths), 3)
        arguments = case, paths, Recipe(), None
        self._waiter.read(
            names, tasks.preview_logs, *arguments, then=partial(self._import, paths, case)
        )

    def choose_and_import_profile(self) -> None:
        kinds = Message(
            "Load sheets ({patterns})", patterns=_patterns(*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES)
        )
        if path := choose_file(self._window, "Import a profile", kinds):
            then = partial(self._import_profile, path)
            self._waiter.read(path.name, tasks.read_profile, path, Answers(), then=then)

    def take_dropped(self, paths: list[Path]) -> None:
        """A project, a network file or a folder is opened. Sheets are logs, or else a profile."""
        if paths[0].suffix.lower() in (PROJECT_SUFFIX, *NETWORK_SUFFIXES) or paths[0].is_dir():
            self._opening.open(paths[0])
        elif len(paths) > 1:
            self.import_logs(paths)
        else:
            then = partial(self._import_either, paths[0])
            self._waiter.read(paths[0].name, tasks.as_profile, paths[0], then=then)

    def _import_either(self, path: Path, found: ProfileFile | None) -> None:
        answers = profile, log = "Import as a profile", "Import as an outage log"
        question = Message(
            "{name} looks like a profile of load, wind or sun. What is it?", name=path.name
        )
        answer = ask(self._window, question, answers) if found else log
        if found and answer == profile:
            self._import_profile(path, found)
        elif answer == log:
            self.import_logs([path])

    def export_template(self) -> None:
        if path := choose_target(
            self._window, "Save a blank log", "Outage log", {".xlsx": "Excel workbook"}
        ):
            self._waiter.write(path, write_template, path, self._document.project.case)

    def _import(self, paths: list[Path], case: Case, preview: ImportPreview) -> None:
        document = self._document
        if document.project.case is not case:  # It was edited while the logs were read.
            self.import_logs(paths)
            return
        # A file that brings nothing new is imported again in order to change an earlier answer.
        if not preview.is_routine or preview.case[Outage] == case[Outage]:
            dialog = ImportDialog(self._window, self._waiter.jobs, paths, case, preview)
            if not run_dialog(dialog):
                return
            preview = dialog.preview
        if preview.case != case:
            document.commit(
                Message("Import {name}", name=paths[0].name),
                replace(document.project, case=preview.case),
            )
        self.imported.emit()
        self.done.emit(preview.account)

    def _import_profile(self, path: Path, found: ProfileFile) -> None:
        dialog = ProfileDialog(self._window, self._waiter.jobs, path, self._document.project, found)
        if run_dialog(dialog):
            self._document.commit(Message("Import {name}", name=path.name), dialog.project)
            self.profile_imported.emit()
            self.done.emit(Message("Imported {name} into the Profiles table.", name=path.name))

    def _export(self, path: Path) -> None:
        finish_typing()
        self._waiter.write(path, write_project, self._document.whole, path)
