"""Choosing, making, renaming and deleting scenarios; and the bar that says one is on show."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QDialogButtonBox, QFrame, QLabel, QLineEdit, QWidget

from relengine import InputError
from relengine.model.columns import cell_text
from relengine.model.scenario_tables import ScenarioCost
from relengine.model.scenarios.marks import mark_sentences
from relengine.model.scenarios.recording import with_scenario, without_scenario
from relengine.model.scenarios.rows import scenario_names
from relengine.words import isolated
from relgui import theme
from relgui.document.document import Document
from relgui.drawing.scenario_marks import SIGNS, colour_of
from relgui.help.opening import Dialog
from relgui.language import translated
from relgui.widgets.basics import button, column, label, row, say, styled
from relgui.widgets.chooser import Chooser
from relgui.widgets.dialogs import run_dialog
from relgui.widgets.form import Form, finish_typing
from relgui.widgets.menus import action
from relresources.messages import Message


class ScenarioDialog(Dialog):
    """The name and the costs of the scenario `old`, or of a new one."""

    def __init__(self, parent: QWidget, document: Document, old: str = "", like: str = "") -> None:
        super().__init__(
            parent, "Scenario" if old else "New scenario", "scenarios.md#in-the-window"
        )
        self._base = document.base
        self._old = old
        self._like = like
        self.project = document.base
        self.name = old
        columns = ScenarioCost.spec.columns
        self.form = Form(columns, lambda name, raw: None)
        costs = document.base[ScenarioCost].get(old or like) or ScenarioCost()
        values = {each.name: cell_text(costs.cell(each.name)) for each in columns}
        hints = {"scenario": "Its name", "first_year": "At once", "life_years": "25"}
        self.form.fill(values | {"scenario": old}, hints)
        self.error = label("", "error", wrap=True)
        self.error.hide()
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.accepted.connect(self._take)
        buttons.rejected.connect(self.reject)
        note = label(
            "A scenario keeps only what you change in it, and follows the case in all else. "
            "Its costs are for comparing, and can wait.",
            "muted",
            wrap=True,
        )
        self.setLayout(column(note, self.form, self.error, buttons, margin=12, spacing=10))
        self.setMinimumWidth(380)
        self.form.editors["scenario"].setFocus()

    def _take(self) -> None:
        cells = {n: e.text() for n, e in self.form.editors.items() if isinstance(e, QLineEdit)}
        try:
            self.project, self.name = with_scenario(self._base, cells, self._old, self._like)
        except InputError as error:
            say(self.error, str(error))
        else:
            self.accept()


class ScenarioChooser(QWidget):
    named = Signal()
    """A scenario was made or renamed, and editing it comes next."""

    def __init__(self, document: Document, compare: Callable[[], object]) -> None:
        super().__init__()
        self._document = document
        self.combo = styled(Chooser(minimumContentsLength=18), "", "Scenario")
        self.combo.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.new = action(self, "&New scenario…", self._new, "Ctrl+Shift+N")
        self.copy = action(self, "Cop&y this scenario…", lambda: self._new(document.scenario))
        self.edit = action(self, "Name and c&osts…", self._edit)
        self.delete = action(self, "&Delete this scenario", self._delete)
        self.compare = action(self, "&Compare the scenarios", compare)
        self.commands = self.new, self.copy, self.edit, self.delete, None, self.compare
        self.new_button = button("New scenario…", self._new)
        line = row(label("Showing", "muted"), self.combo, self.new_button)
        line.setContentsMargins(0, 0, 6, 2)
        self.setLayout(line)
        self.combo.activated.connect(self._open)
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        names = ["", *scenario_names(self._document.base.case)]
        if names != [self.combo.itemData(at) for at in range(self.combo.count())]:
            self.combo.clear()
            for name in names:
                self.combo.addItem(name or "Base case", name)
        self.combo.setCurrentIndex(names.index(self._document.scenario))
        for each in (self.copy, self.edit, self.delete):
            each.setEnabled(bool(self._document.scenario))
        self.compare.setEnabled(len(names) > 1)

    def _open(self) -> None:
        chosen = self.combo.currentData()
        finish_typing()
        self._document.open_scenario(chosen)

    def _new(self, like: str = "") -> None:
        self._ask("New scenario", "", like)

    def _edit(self) -> None:
        self._ask("Change scenario", self._document.scenario, "")

    def _ask(self, step: str, old: str, like: str) -> None:
        finish_typing()
        dialog = ScenarioDialog(self, self._document, old, like)
        if run_dialog(dialog) and dialog.project != self._document.base:
            self._document.commit_base(step, dialog.project, dialog.name)
            self.named.emit()

    def _delete(self) -> None:
        finish_typing()
        document = self._document
        base = without_scenario(document.base, document.scenario)
        document.commit_base("Delete scenario", base, "")


class ScenarioBar(QFrame):
    """Nobody should take a scenario for the case. It is the key to the marks, too."""

    def __init__(self, document: Document, chooser: ScenarioChooser) -> None:
        super().__init__()
        self._document = document
        self.text = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.costs = button("Name and costs…", chooser.edit.trigger)
        self.compare = button("Compare", chooser.compare.trigger, "primary")
        line = row(self.text, self.costs, self.compare, margin=5)
        line.setStretch(0, 1)
        styled(self, "scenario", "Scenario on show").setLayout(line)
        document.changed.connect(self.refresh)
        self.hide()

    def refresh(self) -> None:
        name = isolated(self._document.scenario)
        self.setVisible(bool(name))
        parts = [
            f'<span style="color: {colour_of(fate, theme.current())}"><b>{SIGNS[fate]}</b> '
            f"{escape(translated(sentence))}</span>"
            for fate, sentence in mark_sentences(list(self._document.marks.values()))
        ] or [
            translated(
                "It is the same as the case so far. What you edit now changes this scenario alone."
            )
        ]
        title = translated(Message("Scenario {name}.", name=name))
        self.text.setText(" &nbsp; ".join([f"<b>{escape(title)}</b>", *parts]))
