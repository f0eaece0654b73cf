"""The report composer: the choices on the left, and the pages that they give on the right."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QPlainTextEdit,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from relengine import InputError
from relengine.archive.templates import runs_text, with_template, without_template
from relengine.model.archive import Template
from relengine.model.columns import Kind
from relengine.model.details import details_of
from relengine.model.tables import with_cells
from relengine.model.text import Raw, as_text
from relengine.results.views import printed_tables
from relgui.document.document import Document
from relgui.help.opening import Dialog
from relgui.language import translated, translated_value
from relgui.reports.logo import read_logo
from relgui.reports.preview import Preview
from relgui.reports.report import Report, table_key
from relgui.runs.jobs import Jobs
from relgui.shell.studies.runs import Run, StudyRuns
from relgui.widgets.basics import STRETCH, button, column, label, panel, row, split, styled, tooltip
from relgui.widgets.dialogs import ask, ask_for_line, choose_file, show_failure
from relgui.widgets.form import Form, finish_typing
from relresources.messages import Message

_TITLE_BLOCK = "title organisation number prepared_by checked_by approved_by paper"
_KEY = Qt.ItemDataRole.UserRole
_CHECKED = Qt.CheckState.Checked
_UNCHECKED = Qt.CheckState.Unchecked


class Composer(Dialog):
    wanted = Signal(str, object)
    """A file's extension, `issue` or `print`; and the report."""

    def __init__(
        self,
        parent: QWidget,
        document: Document,
        runs: StudyRuns,
        jobs: Jobs,
        template: Template,
        chosen: Sequence[Run],
    ) -> None:
        super().__init__(parent, "Compose a report", "reports.md#reports")
        self.resize(parent.window().size() * 0.95)
        self.template = template
        self._document = document
        self._offered = [*chosen, *(run for run in runs.runs if run not in chosen)]
        self._reports = {run: runs.report(run) for run in self._offered}
        self.preview = Preview(jobs)
        self.status = label("", "muted")
        self.tabs = QTabWidget()
        self.tabs.addTab(self._content_tab(chosen), translated("Content"))
        self.tabs.addTab(self._title_tab(), translated("Title block"))
        self.outputs = {
            kind: button(text, partial(self._put_out, kind), ("primary" if kind == ".pdf" else ""))
            for kind, text in (
                ("print", "Print…"),
                ("issue", "Issue…"),
                (".html", "Save as HTML…"),
                (".xlsx", "Save as Excel…"),
                (".pdf", "Save as PDF…"),
            )
        }
        self.outputs["issue"].setToolTip(translated("Save as PDF, and keep a copy in the project"))
        self.save_template = button("Save as template…", self._save_template)
        self.remove_template = button("Remove template", self._remove_template)
        buttons = self.save_template, self.remove_template, *self.outputs.values()
        close = button("Close", self.reject)
        for each in (*buttons, close, self.logo, self.no_logo):
            each.setAutoDefault(False)  # Enter ends a field; it must not press a button too.
        parts = split(
            Qt.Orientation.Horizontal, (self.tabs, 390), (self.preview, 880), stretching=1
        )
        foot = row(*buttons[:2], self.status, STRETCH, *buttons[2:], close, margin=8)
        self.setLayout(layout := column(parts, foot, spacing=0))
        layout.setStretch(0, 1)
        self.preview.told.connect(self.status.setText)
        self.finished.connect(self.preview.clear)
        self._refresh()

    @property
    def chosen(self) -> list[Run]:
        ticks = (item.checkState(0) for item in self._items)
        return [run for run, tick in zip(self._offered, ticks, strict=True) if tick is _CHECKED]

    def report(self) -> Report:
        titles = Counter(run.title for run in self.chosen)
        first, *more = (
            replace(self._reports[run], run_name=run.caption if titles[run.title] > 1 else run.name)
            for run in self.chosen
        )
        return replace(first, template=self.template, more=tuple(more))

    def _content_tab(self, chosen: Sequence[Run]) -> QWidget:
        self.tree = styled(QTreeWidget(), "", "Runs and their tables")
        self.tree.setHeaderHidden(True)
        self._items = [self._item(run, run in chosen) for run in self._offered]
        self.tree.itemChanged.connect(self._tick)
        grid = QGridLayout()
        self.sections = {}
        for at, flag in enumerate(c for c in Template.spec.columns if c.kind is Kind.FLAG):
            box = self.sections[flag.name] = QCheckBox(translated(flag.label))
            box.setToolTip(tooltip(flag.help))
            box.setChecked(bool(self.template.cell(flag.name)))
            box.toggled.connect(partial(self._set, flag.name))
            grid.addWidget(box, at // 3, at % 3)
        self.remarks = styled(QPlainTextEdit(self.template.remarks), "", "Remarks")
        self.remarks.setTabChangesFocus(True)
        self.remarks.setPlaceholderText(translated("Your conclusion, printed on the summary page."))
        self.remarks.textChanged.connect(lambda: self._set("remarks", self.remarks.toPlainText()))
        layout = column(
            label("Runs", "heading"), self.tree, label("Sections", "heading"), grid,
            label("Remarks", "heading"), self.remarks, margin=8,
        )  # fmt: skip
        layout.setStretchFactor(self.tree, 3)
        layout.setStretchFactor(self.remarks, 1)
        return panel(layout)

    def _item(self, run: Run, is_chosen: bool) -> QTreeWidgetItem:
        text = (
            Message("{caption} · out of date", caption=run.caption)
            if self._reports[run].is_stale
            else run.caption
        )
        item = QTreeWidgetItem(self.tree, [translated_value(text)])
        item.setToolTip(0, tooltip(text, run.result.summary))
        item.setCheckState(0, _CHECKED if is_chosen else _UNCHECKED)
        for table in printed_tables(run.result):
            child = QTreeWidgetItem(item, [translated(table.title)])
            key = table_key(run.result, table)
            child.setData(0, _KEY, key)
            child.setCheckState(
                0, _UNCHECKED if key in self.template.left_out.split() else _CHECKED
            )
        item.setExpanded(is_chosen)
        return item

    def _title_tab(self) -> QWidget:
        columns = [Template.spec.column(name) for name in _TITLE_BLOCK.split()]
        self.form = Form(columns, self._set)
        details = details_of(self._document.project.case)
        hints = {
            "title": details.title or self._document.name,
            "organisation": details.organisation,
        }
        self.form.fill({c.name: self.template.cell(c.name) for c in columns}, hints)
        self.logo = button("Choose a logo…", self._choose_logo)
        self.no_logo = button("No logo", partial(self._set, "logo", ""))
        hint = "In the title and the number, {period} stands for the period and {date} for today."
        logos = row(self.logo, self.no_logo, STRETCH)
        return panel(column(self.form, label(hint, "muted", wrap=True), logos, STRETCH, margin=8))

    def _set(self, name: str, raw: Raw) -> None:
        self.template = with_cells(self.template, {name: Template.spec.column(name).parse(raw)})
        self._refresh()

    def _tick(self, item: QTreeWidgetItem) -> None:
        """A table is left out of every run of its study."""
        left_out = set(self.template.left_out.split())
        if key := item.data(0, _KEY):
            left_out = left_out - {key} if item.checkState(0) is _CHECKED else left_out | {key}
            for other in self.tree.findItems(item.text(0), Qt.MatchFlag.MatchRecursive):
                if other.data(0, _KEY) == key:
                    other.setCheckState(0, item.checkState(0))
        self._set("left_out", " ".join(sorted(left_out)))

    def _refresh(self) -> None:
        chosen = self.chosen
        names = [each.name for each in self._document.archive[Template]]
        for each in (self.save_template, *self.outputs.values()):
            each.setEnabled(bool(chosen))
        self.sections["comparison"].setEnabled(len(chosen) > 1)
        self.remove_template.setVisible(self.template.name in names)
        self.no_logo.setEnabled(bool(self.template.logo))
        if chosen:
            self.preview.show_report(self.report())
        else:
            self.preview.clear()
            self.status.setText("Tick at least one run.")

    def _choose_logo(self) -> None:
        if path := choose_file(self, "Choose a logo", "Pictures (*.png *.jpg *.jpeg)"):
            try:
                self._set("logo", read_logo(path))
            except InputError as error:
                show_failure(self, "The logo was not changed.", error)

    def _put_out(self, kind: str) -> None:
        finish_typing()
        self.wanted.emit(kind, self.report())

    def _save_template(self) -> None:
        finish_typing()
        prompt = "Its name in the Report menu:"
        offer = self.template.name or self.chosen[0].result.title
        typed = ask_for_line(self, "Save as template", prompt, offer)
        name = as_text(typed)
        archive = self._document.archive
        is_taken = name != self.template.name and name in archive[Template].cells("name")
        question = Message("There is a template named {name}. Replace it?", name=name)
        if not name or (is_taken and not ask(self, question, ["Replace"])):
            return
        runs = runs_text(run.result for run in self.chosen)
        try:
            self._document.keep(
                with_template(archive, replace(self.template, name=name, runs=runs))
            )
            self._set("name", name)
        except InputError as error:
            show_failure(self, "The template was not saved.", error)

    def _remove_template(self) -> None:
        if ask(self, Message("Remove the template {name}?", name=self.template.name), ["Remove"]):
            self._document.keep(without_template(self._document.archive, self.template.name))
            self._set("name", "")
