"""Choosing files to open, import or export."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from relengine import Problem, Project
from relengine.formats.by_suffix import (
    NETWORK_SUFFIXES,
    PROJECT_SUFFIX,
    is_network_file,
    write_project,
)
from relengine.formats.signatures import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from relengine.model.edits.network_update import NetworkUpdate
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
from relgui.shell.files.update_dialog import UpdateDialog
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


def _names(paths: list[Path]) -> str:
    return listed((path.name for path in paths), 3)


class FileCommands(QObject):
    imported = Signal()
    profile_imported = Signal()
    network_updated = Signal(list)
    """With the reader's warnings."""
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
        arguments = case, paths, Recipe(), None
        self._waiter.read(
            _names(paths), tasks.preview_logs, *arguments, then=partial(self._import, paths, case)
        )

    def choose_and_import_profile(self) -> None:
        kinds = Message(
            "Load sheets ({patterns})", patterns=_patterns(*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES)
        )
        if paths := choose_files(self._window, "Import a profile", kinds):
            then = partial(self._import_profile, paths)
            self._waiter.read(_names(paths), tasks.read_profile, paths, Answers(), then=then)

    def choose_and_update_network(self) -> None:
        kinds = Message("Network files ({patterns})", patterns=_patterns(*NETWORK_SUFFIXES))
        if path := choose_file(self._window, "Update the network", kinds):
            self._update_network(path)

    def _update_network(self, path: Path) -> None:
        finish_typing()
        base = self._document.base
        then = partial(self._offer_update, path, base)
        self._waiter.read(path.name, tasks.update_network, base, path, then=then)

    def _offer_update(
        self, path: Path, base: Project, read: tuple[NetworkUpdate, list[Problem]]
    ) -> None:
        update, warnings = read
        document = self._document
        if document.base is not base:  # It was edited while the file was read.
            self._update_network(path)
        elif update.project == base:
            self.done.emit(update.summary)
        elif run_dialog(UpdateDialog(self._window, path, update)):
            document.open_scenario("")  # The file is of the case itself.
            document.commit(Message("Update from {name}", name=path.name), update.project)
            self.network_updated.emit(warnings)
            self.done.emit(update.summary)

    def take_dropped(self, paths: list[Path]) -> None:
        """A project, a network file or a folder is opened. Sheets are logs, or else a profile."""
        if (
            paths[0].suffix.lower() == PROJECT_SUFFIX
            or paths[0].is_dir()
            or is_network_file(paths[0])
        ):
            self._opening.open(paths[0])
        else:
            then = partial(self._import_either, paths)
            self._waiter.read(_names(paths), tasks.as_profile, paths, then=then)

    def _import_either(self, paths: list[Path], found: ProfileFile | None) -> None:
        answers = profile, log = "Import as a profile", "Import as an outage log"
        question = Message(
            "{name} looks like a profile of load, wind or sun. What is it?", name=_names(paths)
        )
        answer = ask(self._window, question, answers) if found else log
        if found and answer == profile:
            self._import_profile(paths, found)
        elif answer == log:
            self.import_logs(paths)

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

    def _import_profile(self, paths: list[Path], found: ProfileFile) -> None:
        dialog = ProfileDialog(
            self._window, self._waiter.jobs, paths, self._document.project, found
        )
        if run_dialog(dialog):
            self._document.commit(Message("Import {name}", name=_names(paths)), dialog.project)
            self.profile_imported.emit()
            self.done.emit(Message("Imported {name} into the Profiles table.", name=_names(paths)))

    def _export(self, path: Path) -> None:
        finish_typing()
        self._waiter.write(path, write_project, self._document.whole, path)
