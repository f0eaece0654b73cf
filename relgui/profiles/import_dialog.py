"""Importing profiles: the plot, the reader's notes and questions, and who takes each series."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import (
    QFormLayout,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QWidget,
)

from relengine import InputError, Project
from relengine.sheets.profiles.edits import SeriesChoice, with_profiles
from relengine.sheets.profiles.matching import matched_choices
from relengine.sheets.profiles.reading import ProfileFile
from relengine.sheets.profiles.series import Answers
from relengine.sheets.rivals import Question
from relengine.words import isolated, listed
from relgui.help.opening import Dialog
from relgui.language import translated
from relgui.profiles.choice_form import ChoiceForm, is_ticked, tick
from relgui.profiles.plot import ProfilePlot
from relgui.runs import tasks
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.widgets.answers import AnswerButtons
from relgui.widgets.basics import STRETCH, button, column, label, panel, row, say, styled, text_box
from relgui.widgets.chooser import Chooser
from relgui.widgets.wording import error_line
from relresources.messages import Message, joined

_MARKS = {
    "As the file shows": None,
    "The hour's beginning": "beginning",
    "The hour's end": "ending",
}
_NO_YEAR = 1949


class ProfileDialog(Dialog):
    """Once accepted, `project` is the project with the profiles in it."""

    def __init__(
        self, parent: QWidget, jobs: Jobs, paths: list[Path], project: Project, found: ProfileFile
    ) -> None:
        names = listed((path.name for path in paths), 3)
        super().__init__(parent, Message("Import {name}", name=names), "profiles.md#importing")
        self._reader = JobSlot(jobs)
        self._paths = paths
        self._before = project
        self.project = project
        self._found = found
        self._answers = Answers()
        self._choices = list[SeriesChoice]()

        self.plot = ProfilePlot()
        self.account = label(wrap=True)
        self.notes = styled(text_box(), "", "Notes")
        self._notes_title = label("", "heading")
        self._series_title = label("Series", "heading")
        self.series = styled(QListWidget(), "", "Series to import")
        self.form = ChoiceForm(project.case)
        self.marks = Chooser()
        self.marks.addItems(list(_MARKS))
        self.year = QSpinBox(minimum=_NO_YEAR, maximum=2099)
        self.year.setSpecialValueText(translated("Not known"))
        self.year.setKeyboardTracking(False)
        self.remarks = label("", "notice", True)
        self.refusal = label("", "refusal", True)
        self.answers = AnswerButtons()
        self.answers.chosen.connect(lambda answer: self._answer(**answer))
        self.import_button = button("Import", self.accept, "primary")
        self.import_button.setDefault(True)
        self._lay_out()

        self.series.currentRowChanged.connect(self._show_series)
        self.series.itemChanged.connect(self._try)
        self.form.edited.connect(self._take_choice)
        self.marks.textActivated.connect(lambda text: self._read(marks=_MARKS[text]))
        self.year.valueChanged.connect(lambda y: self._read(year=y if y > _NO_YEAR else None))
        self.finished.connect(self._reader.drop)
        self._show()

    def _lay_out(self) -> None:
        self._reading = QFormLayout()
        self._reading.addRow(translated("A time marks"), self.marks)
        self._reading.addRow(translated("First year"), self.year)
        left = column(self.account, self.plot, self._notes_title, self.notes)
        left.setStretch(1, 3)
        left.setStretch(3, 2)
        right = panel(column(self._series_title, self.series, self.form, self._reading))
        right.setFixedWidth(360)
        cancel = button("Cancel", self.reject)
        cancel.setAutoDefault(False)
        bottom = row(STRETCH, self.import_button, cancel)
        layout = column(
            row(left, right, spacing=14),
            self.remarks,
            self.refusal,
            self.answers,
            bottom,
            margin=12,
        )
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.resize(1100, 620)

    def _answer(self, series: str | None = None, **answer: Any) -> None:
        """To a question of one series, or else to one of the reader."""
        if series is None:
            self._read(**answer)
            return
        self._choices = [
            replace(choice, **answer) if choice.series.name == series else choice
            for choice in self._choices
        ]
        self._show_series()
        self._try()

    def _read(self, **answers: Any) -> None:
        self._answers = replace(self._answers, **answers)
        self.import_button.setEnabled(False)
        self.account.setText("Reading…")
        self._reader.start(tasks.read_profile, (self._paths, self._answers), self._take)

    def _take(self, job: Job) -> None:
        # A question stays open if its answer fails, so that the other can be tried.
        self._found = ProfileFile(question=self._found.question) if job.error else job.value
        self._show()
        if job.error:
            say(self.refusal, self._short(error_line(job.error)))

    def _show(self) -> None:
        found = self._found
        shown = max(self.series.currentRow(), 0)
        earlier = {choice.series.name: choice for choice in self._choices}
        ticked = {choice.series.name for choice in self._ticked()}
        matched = matched_choices(self._before.case, found.series)
        if not ticked:
            ticked = {choice.series.name for choice in matched if choice.takers or choice.rivals}
        self._choices = []
        self.series.blockSignals(True)
        self.series.clear()
        for at, choice in enumerate(matched):
            series = choice.series
            self._choices.append(replace(earlier.get(series.name, choice), series=series))
            item = QListWidgetItem(series.name)
            tick(item, series.name in ticked if ticked else at == 0)
            self.series.addItem(item)
        self.series.setCurrentRow(min(shown, len(found.series) - 1))
        self.series.blockSignals(False)
        for widget in (self._series_title, self.series):
            widget.setVisible(len(found.series) > 1)
        is_undated = any(series.start is None for series in found.series)
        self._reading.setRowVisible(self.year, is_undated or self._answers.year is not None)
        self._show_series()
        self._try()

    def _show_series(self) -> None:
        choice = self._choices[self.series.currentRow()] if self._choices else None
        self.form.show_choice(choice)
        series = choice.series if choice else None
        self.account.setText(series.account if series else "Nothing is read yet: see below.")
        self.plot.show_curves(
            {series.name: series.per_unit} if series else {}, series.start if series else None
        )
        notes = [*self._found.notes, *(series.notes if series else ())]
        notes.sort(key=lambda note: (not note.is_error, note.file_row is not None))
        self._notes_title.setText(Message("Notes ({count})", count=len(notes)))
        self.notes.setPlainText(joined((self._short(str(note)) for note in notes), "\n"))

    def _short(self, message: str) -> str:
        """The file's name will do for its path."""
        for path in self._paths:
            if str(path) in message:
                message = message.replace(str(path), isolated(path.name))
        return message

    def _take_choice(self, choice: SeriesChoice) -> None:
        self._choices[self.series.currentRow()] = choice
        tick(self.series.currentItem(), True)  # Whoever fills in its form wants it.
        self._try()

    def _ticked(self) -> list[SeriesChoice]:
        return [c for at, c in enumerate(self._choices) if is_ticked(self.series.item(at))]

    def _list_takers(self) -> None:
        self.series.blockSignals(True)
        for at, choice in enumerate(self._choices):
            name = isolated(choice.series.name)
            takers = listed(choice.takers, 3) or Message("no taker")
            text = Message("{series} to {takers}", series=name, takers=takers)
            self.series.item(at).setText(translated(text))
        self.series.blockSignals(False)
        self._series_title.setText(
            Message(
                "Series: {ticked:,} of {count:,} ticked",
                ticked=len(self._ticked()),
                count=len(self._choices),
            )
        )

    def _try(self) -> None:
        """Make the import on a copy, to show beforehand what it does or why it cannot."""
        question = self._found.question
        chosen = self._ticked()
        remarks = list[str]()
        refusal = ""
        try:
            if chosen:
                self.project, remarks = with_profiles(self._before, chosen)
        except InputError as error:
            refusal = str(error)
        except Question as asked:
            question = asked
        refusal = self._short(question.text) if question else refusal
        self.answers.offer(question.options if question else ())
        self._list_takers()
        say(self.remarks, joined(remarks[:5], "\n"))
        say(self.refusal, refusal)
        self.import_button.setEnabled(bool(chosen) and not refusal and not self._reader.is_busy)
