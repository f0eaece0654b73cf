"""Importing logs: the sheet, the column map, the questions, and what would become of every row."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QProgressBar, QTableView, QTabWidget, QWidget

from relengine.model.project import Case
from relengine.model.records import KINDS
from relengine.operations.preview import ImportPreview
from relengine.sheets.logs.recipe import LEAVE_OUT, Recipe
from relengine.sheets.rivals import options_for
from relengine.words import listed
from relgui.help.opening import Dialog
from relgui.language import translated
from relgui.logs.column_map import ColumnMap
from relgui.logs.name_map import NameMap
from relgui.logs.sheet_preview import SheetPreview
from relgui.logs.word_map import WordMap
from relgui.runs import tasks
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.widgets.answers import AnswerButtons
from relgui.widgets.basics import (
    STRETCH,
    button,
    column,
    label,
    panel,
    row,
    say,
    scrolling,
    split,
    tooltip,
)
from relgui.widgets.chooser import Chooser
from relgui.widgets.result_table import ResultTableView
from relgui.widgets.table_style import fit_columns, style_table
from relgui.widgets.wording import error_line
from relresources.messages import Message, joined

_CORRECTIONS = {
    "Which is right?": None,
    "Take the file's version": True,
    "Keep the history's": False,
}
_MOST_NOTES = 4
_STEPS = 1000


class ImportDialog(Dialog):
    """Once accepted, `preview.case` is the case with the logs in its history."""

    def __init__(
        self, parent: QWidget, jobs: Jobs, paths: Sequence[Path], case: Case, preview: ImportPreview
    ) -> None:
        super().__init__(
            parent,
            Message("Import {names}", names=listed((path.name for path in paths), 3)),
            "logs.md#importing",
        )
        self._reader = JobSlot(jobs)
        self._paths = paths
        self._case = case
        self._recipe = Recipe()
        self.preview = preview

        self._sheet = SheetPreview(self)
        self._sheet_view = QTableView()
        self.sheets = Chooser()
        self._sheet_view.setModel(self._sheet)
        style_table(self._sheet_view, numbered=True)
        self.columns = ColumnMap()
        self.is_read = QCheckBox(translated("Read this sheet"))
        self.outages = ResultTableView()
        self.set_aside = ResultTableView()
        self.changes = ResultTableView()
        self.corrections = Chooser()
        self.corrections.addItems(list(_CORRECTIONS))
        self.names = NameMap()
        self.kinds = WordMap("Word in the log", "Means")
        self.causes = WordMap("Cause in the log", "Report it as", takes_text=True)
        self.tabs = QTabWidget()
        self._changes_page = panel(
            column(row(self.corrections, STRETCH, margin=4), self.changes, spacing=0)
        )
        for page in (
            self.outages,
            self.set_aside,
            self.names,
            self.kinds,
            self.causes,
            self._changes_page,
        ):
            self.tabs.addTab(page, "")
        self.question = label("", "refusal", True)
        self.notes = label("", "notice", True)
        self.account = label()
        self.progress = QProgressBar(textVisible=False, maximum=_STEPS)
        self.progress.hide()
        self.import_button = button("Import", self.accept, "primary")
        self.import_button.setDefault(True)
        self.forget_button = button("Forget my answers", self._forget)
        self.forget_button.setAutoDefault(False)
        self.answers = AnswerButtons()
        self._lay_out()

        self.sheets.activated.connect(self._show_sheet)
        self.columns.answered.connect(self._read)
        self.answers.chosen.connect(self._take_answer)
        self.is_read.clicked.connect(self._choose_sheet)
        self.names.chosen.connect(lambda matches: self._read({"names": matches}))
        self.kinds.chosen.connect(partial(self._answer, "kinds"))
        self.causes.chosen.connect(
            lambda words, cause: self._answer("causes", words, cause or words)
        )
        self.corrections.activated.connect(lambda: self._read({}))
        self.finished.connect(self._reader.drop)
        self._show()

    def _lay_out(self) -> None:
        sheet_and_outcome = split(
            Qt.Orientation.Vertical, (self._sheet_view, 220), (self.tabs, 260)
        )
        top = row(self.sheets, self.is_read, spacing=14)
        top.setStretch(0, 1)
        by_hand = scrolling(self.columns)
        by_hand.setMinimumWidth(self.columns.sizeHint().width() + 20)
        middle = row(column(top, sheet_and_outcome), by_hand, spacing=14)
        middle.setStretch(0, 1)
        cancel = button("Cancel", self.reject)
        cancel.setAutoDefault(False)  # It inherits the focus from an answer's button.
        bottom = row(
            self.account, self.progress, STRETCH, self.forget_button, self.import_button, cancel
        )
        layout = column(middle, self.notes, self.question, self.answers, bottom, margin=12)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.resize(1100, 650)

    def _forget(self) -> None:
        self._recipe = Recipe(forgets=True)
        self._read({})

    def _choose_sheet(self, is_read: bool) -> None:
        self._answer("sheets", self.preview.views[self.sheets.currentIndex()].label, is_read)

    def _take_answer(self, answer: Mapping[str, Any]) -> None:
        if "corrections" in answer:
            self.corrections.setCurrentText(answer["corrections"])
            answer = {}
        self._read(answer)

    def _offer_answers(self) -> None:
        """Those of the first question, right under it."""
        options = self.preview.options
        if not options and self.preview.changes.rows and not self.corrections.currentIndex():
            options = options_for("corrections", {text: text for text in [*_CORRECTIONS][1:]})
        self.answers.offer(options)

    def _answer(self, topic: str, word: str, meaning: object) -> None:
        self._read({topic: {word: meaning}})

    def _read(self, answer: Mapping[str, Any]) -> None:
        self._recipe = self._recipe.answering(answer)
        self.import_button.setEnabled(False)
        self.account.setText("Reading…")
        arguments = (
            self._case,
            self._paths,
            self._recipe,
            _CORRECTIONS[self.corrections.currentText()],
        )
        self.progress.setValue(0)
        self.progress.show()
        job = self._reader.start(tasks.preview_logs, arguments, self._take)
        job.progressed.connect(self._show_progress, Qt.ConnectionType.QueuedConnection)

    def _show_progress(self, fraction: float, _note: str) -> None:
        self.progress.setValue(round(fraction * _STEPS))

    def _take(self, job: Job) -> None:
        self.progress.hide()
        if job.error is None:
            self.preview = job.value
            self._show()
        else:
            self.account.clear()
            say(self.question, error_line(job.error))

    def _show(self) -> None:
        preview = self.preview
        titles = [view.title for view in preview.views]
        shown = preview.asked_view or self.sheets.currentText()
        self.sheets.clear()
        self.sheets.addItems(titles)
        self.sheets.setCurrentIndex(titles.index(shown) if shown in titles else 0)
        self._show_sheet()
        for view, table in (
            (self.outages, preview.outages),
            (self.set_aside, preview.set_aside),
            (self.changes, preview.changes),
        ):
            view.show_table(table)
        self.names.show_names(
            preview.words["names"],
            preview.element_labels,
            preview.meanings["names"],
            preview.suggestions,
        )
        for word_map, topic, meanings in (
            (self.kinds, "kinds", ["(not decided)", *KINDS, LEAVE_OUT]),
            (self.causes, "causes", ["", *sorted({*preview.words["causes"]} - {""})[:300]]),
        ):
            word_map.show_words(preview.words[topic], meanings, preview.meanings[topic])
        sizes = {"Outages": preview.outages.rows, "Set aside": preview.set_aside.rows}
        counts = {title: len(rows) for title, rows in sizes.items()} | {
            t.capitalize(): len(w) for t, w in preview.words.items()
        }
        for position, (title, count) in enumerate(
            (counts | {"Changes": len(preview.changes.rows)}).items()
        ):
            self.tabs.setTabText(
                position, translated(Message("{title} ({count:,})", title=title, count=count))
            )
        if not all(preview.meanings["kinds"].values()):
            self.tabs.setCurrentWidget(self.kinds)
        elif preview.changes.rows and not self.corrections.currentIndex():
            self.tabs.setCurrentWidget(self._changes_page)
        elif self.names.open_suggestions and not self._recipe.names:
            self.tabs.setCurrentWidget(self.names)
        say(self.question, next(iter(preview.questions), ""))
        more = (
            [Message("And {count} more such notes.", count=len(preview.notes) - _MOST_NOTES)]
            if len(preview.notes) > _MOST_NOTES
            else []
        )
        say(self.notes, joined([*more, *preview.notes[-_MOST_NOTES:]][::-1], "\n"))
        self._offer_answers()
        self.notes.setToolTip(tooltip(*preview.notes))
        self.account.setText("" if preview.questions else preview.account)
        self.import_button.setEnabled(not preview.questions)

    def _show_sheet(self) -> None:
        if self.preview.views:
            view = self.preview.views[self.sheets.currentIndex()]
            self._sheet.show(view)
            fit_columns(self._sheet_view)
            self.columns.show_view(view, self.preview.recipe)
            self.is_read.setChecked(view.is_read)
            self.is_read.setVisible(len(self.preview.views) > 1 or not view.is_read)
