"""Choosing a study and its settings."""

from PySide6.QtGui import QShowEvent, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QWidget

from relengine.model.columns import cell_text
from relengine.studies.registry import STUDIES
from relgui import theme
from relgui.document.document import Document
from relgui.shell.studies.runs import StudyRuns
from relgui.widgets.basics import STRETCH, column, label, swap
from relgui.widgets.form import Form


def offer_studies(chooser: QComboBox, runs: StudyRuns) -> None:
    """Each study stands under the question that it answers."""
    model = chooser.model()
    assert isinstance(model, QStandardItemModel)
    for question in dict.fromkeys(study.question for study in STUDIES.values()):
        chooser.addItem(question)
        heading = model.item(chooser.count() - 1)
        heading.setEnabled(False)
        heading.setFont(theme.font(12, bold=True))
        for study in (study for study in STUDIES.values() if study.question == question):
            chooser.addItem(study.title, study.name)
    chooser.setCurrentIndex(chooser.findData(runs.study.name))
    chooser.activated.connect(lambda: runs.choose(chooser.currentData()))


class SettingsPanel(QWidget):
    def __init__(self, document: Document, runs: StudyRuns) -> None:
        super().__init__()
        self._document, self._runs = document, runs
        self._shown: object = None
        self._title, self._question = label("", "title", wrap=True), label("", "muted", wrap=True)
        self.form = Form((), runs.set_setting)
        self._layout = column(self._title, self._question, self.form, STRETCH, margin=10)
        self.setLayout(self._layout)
        for signal in (runs.changed, document.changed):
            signal.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        study = self._runs.study
        values = study.values(self._runs.settings_of(study))
        offers = study.offers(self._document.project.case) if self.isVisible() else {}
        # A value that is no longer on offer must still be seen, for the run would use it.
        choices = {
            name: list(dict.fromkeys([*offered, *filter(None, [cell_text(values[name])])]))
            for name, offered in offers.items()
        }
        if (study.name, choices) != self._shown:
            self._shown = study.name, choices
            self._title.setText(study.title)
            self._question.setText(study.question)
            form = Form(study.columns, self._runs.set_setting, choices)
            self.form = swap(self._layout, self.form, form)
        self.form.fill(values | {name: values[name] or each[0] for name, each in choices.items()})
