"""Choosing a question, its method and the settings."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from relengine.model.columns import cell_text
from relengine.studies.registry import STUDIES, methods_for
from relgui.document.document import Document
from relgui.language import translated
from relgui.shell.studies.runs import StudyRuns
from relgui.widgets.basics import STRETCH, column, label, styled, swap
from relgui.widgets.form import Form, SteadyCombo


def offer_questions(chooser: QComboBox, runs: StudyRuns) -> None:
    """To choose a question is to choose its recommended method."""
    chooser.addItems(list(dict.fromkeys(study.question for study in STUDIES.values())))
    chooser.setMaxVisibleItems(chooser.count())
    chooser.setCurrentText(runs.study.question)
    chooser.activated.connect(lambda: runs.ask(chooser.currentText()))
    runs.changed.connect(lambda: chooser.setCurrentText(runs.study.question))


class SettingsPanel(QWidget):
    def __init__(self, document: Document, runs: StudyRuns) -> None:
        super().__init__()
        self._document = document
        self._runs = runs
        self._shown: object = None
        self._unfolded: set[str] = set()
        self._title = label("", "title", wrap=True)
        self.when = label("", "muted", wrap=True)
        self.method = styled(SteadyCombo(), "", "Method")
        self.show_all = QCheckBox(translated("Show all settings"))
        self.form = Form((), runs.set_setting)
        self._layout = column(
            self._title, self.when, self.method, self.show_all, self.form, STRETCH, margin=10
        )
        self.setLayout(self._layout)
        self.method.activated.connect(lambda: runs.choose(self.method.currentData()))
        self.show_all.toggled.connect(self._fold)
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
            self.when.setText(study.when)
            self._unfolded = set(study.main_settings or values)
            self.show_all.setVisible(len(self._unfolded) < len(values))
            form = Form(study.columns, self._runs.set_setting, choices)
            self.form = swap(self._layout, self.form, form)
        # What was changed is never folded away, for it would change the answer unseen.
        self._unfolded |= {each.name for each in study.columns if values[each.name] != each.default}
        self._fold()
        self._offer_methods()
        self.form.fill(values | {name: values[name] or each[0] for name, each in choices.items()})

    def _fold(self) -> None:
        self.form.show_only(self.form.editors if self.show_all.isChecked() else self._unfolded)

    def _offer_methods(self) -> None:
        study = self._runs.study
        recommended, *others = methods_for(study.question, self._document.project.case)
        names = [each.name for each in (recommended, *others)]
        if names != [self.method.itemData(at) for at in range(self.method.count())]:
            self.method.clear()
            self.method.addItem("Recommended method", recommended.name)
            for other in others:
                self.method.addItem(other.title, other.name)
            self.method.view().setMinimumWidth(self.method.view().sizeHintForColumn(0) + 24)
        self.method.setCurrentIndex(names.index(study.name))
        self.method.setVisible(bool(others))
