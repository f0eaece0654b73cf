"""The form of a unit's model, with what the model comes to as it is typed."""

from functools import partial

from PySide6.QtWidgets import QStackedWidget, QWidget

from relengine import Project
from relengine.adequacy.preview import UnitPreview, preview_unit
from relengine.model.edits.cells import set_cells
from relengine.model.edits.unit_models import MODEL_NAMES, model_of, unit_alone, with_model
from relengine.model.elements import Generator
from relengine.model.outage_data import inherited
from relengine.model.schema import Row
from relengine.model.text import Raw
from relengine.model.unit_models import CapacityState, DutyCycle, PlantPart
from relgui.document.document import Document
from relgui.help.opening import Dialog
from relgui.runs.latest import Latest
from relgui.tables.editor import TableEditor
from relgui.widgets.basics import STRETCH, button, column, label, panel, row, say
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.chooser import Chooser
from relgui.widgets.form import Form, finish_typing, typed_text
from relresources.messages import Message

_OF_THE_UNIT = ("capacity_mw", "failure_rate", "repair_h", "forced_outage_rate")
_NOT_USED: dict[type[Row] | None, tuple[str, ...]] = {
    CapacityState: ("failure_rate", "forced_outage_rate"),
    PlantPart: ("failure_rate", "forced_outage_rate"),
    DutyCycle: ("forced_outage_rate",),
}


class UnitModelDialog(Dialog):
    """Once accepted, `project` has the unit's new model."""

    def __init__(self, parent: QWidget, project: Project, unit_id: str) -> None:
        super().__init__(
            parent,
            Message("The model of {unit_id}", unit_id=unit_id),
            "methods/adequacy.md#unit-models",
        )
        self._before = project
        self._unit_id = unit_id
        self._draft = Document(self)
        self._draft.open(unit_alone(project, unit_id), "")
        self.model = Chooser()
        self.model.addItems(list(MODEL_NAMES.values()))
        self.model.setCurrentText(MODEL_NAMES[model_of(project, unit_id)])
        self.unit = Form(
            [Generator.spec.column(name) for name in _OF_THE_UNIT], partial(self._set, Generator)
        )
        self.duty = Form(DutyCycle.spec.columns[1:], partial(self._set, DutyCycle))
        self.states, self.parts = (
            TableEditor(self._draft, kind.spec.name) for kind in (CapacityState, PlantPart)
        )
        self._pages = QStackedWidget()
        for page in (QWidget(), self.states, self.parts, panel(column(self.duty, STRETCH))):
            self._pages.addWidget(page)
        for editor in (self.states, self.parts):
            editor.grid.setColumnHidden(0, True)
            editor.tools.actions()[-2].setVisible(False)  # Its filter.
        self.words = label("", wrap=True)
        self.refusal = label("", "error", wrap=True)
        self.chart = ChartBoard()
        self.ok = button("Apply", self._finish, "primary")
        cancel = button("Cancel", self.reject)
        for each in (self.ok, cancel):
            each.setAutoDefault(False)  # Enter ends a field, not the dialog.
        left = column(self.model, self.unit, self._pages)
        right = column(self.words, self.chart)
        right.setStretch(1, 1)
        halves = row(left, right, spacing=16)
        for side in range(2):
            halves.setStretch(side, 1)
        self.setLayout(column(halves, row(self.refusal, STRETCH, self.ok, cancel), margin=12))
        self.refusal.setMinimumWidth(560)
        self.resize(880, 480)
        self.latest = Latest(self)
        self.latest.ready.connect(self._show)
        self.latest.refused.connect(self._refuse)
        self._draft.refused.connect(partial(say, self.refusal))
        for signal in (self._draft.changed, self.model.currentIndexChanged):
            signal.connect(self._refresh)
        self.finished.connect(self.latest.shut_down)
        self._refresh()

    @property
    def project(self) -> Project:
        return with_model(self._before, self._draft.project, self._kind)

    @property
    def _kind(self) -> type[Row] | None:
        return list(MODEL_NAMES)[self.model.currentIndex()]

    def _set(self, kind: type[Row], name: str, raw: Raw) -> None:
        self._draft.commit("", set_cells(self._draft.project, kind.spec.name, {(0, name): raw}))

    def _refresh(self) -> None:
        draft = self._draft.project
        unit = draft[Generator][0]
        self._pages.setCurrentIndex(self.model.currentIndex())
        unused = dict.fromkeys(_NOT_USED.get(self._kind, ()), "Not used by this model")
        hints = {name: typed_text(value) for name, value in inherited(draft.case, unit).items()}
        self.unit.fill(vars(unit), hints | unused)
        self.duty.fill(vars(draft[DutyCycle][0]))
        for name, editor in self.unit.editors.items():
            editor.setEnabled(name not in unused)
        self.latest.request(partial(preview_unit, self.project.case, self._unit_id))

    def _show(self, preview: UnitPreview) -> None:
        say(self.refusal, "")
        self.words.setText(preview.words)
        self.chart.show_charts([preview.chart])
        self.ok.setEnabled(True)

    def _refuse(self, reason: str) -> None:
        say(self.refusal, reason)
        self.words.clear()
        self.chart.show_charts([])
        self.ok.setEnabled(False)

    def _finish(self) -> None:
        if finish_typing():
            self.accept()
