"""Building a whole station from its scheme, voltages and numbers of bays."""

from dataclasses import asdict, replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QResizeEvent
from PySide6.QtWidgets import QGraphicsView, QWidget

from relengine import InputError, Project
from relengine.model.columns import columns_of
from relengine.model.edits.bays.building import (
    StationPlan,
    add_station,
    fitted_to_scheme,
    suggested_plan,
)
from relengine.model.stations import keys_on
from relengine.model.text import Raw
from relengine.words import counted
from relgui import theme
from relgui.drawing.scene import DiagramScene
from relgui.help.opening import Dialog
from relgui.runs.latest import Latest
from relgui.widgets.basics import STRETCH, button, column, label, panel, row, say
from relgui.widgets.form import Form, finish_typing
from relresources.messages import joined


class StationWizard(Dialog):
    """Once accepted, `built` is the project with the station in it."""

    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent, "New station", "window.md#stations-and-bays")
        self._project = project
        self.plan = suggested_plan(project)
        self.built: Project | None = None
        self._is_wanted = False
        self._latest = Latest(self, delay_ms=0)
        self._latest.ready.connect(self._show)
        self._latest.refused.connect(self._show_refusal)
        self.finished.connect(self._latest.shut_down)

        self.form = Form(columns_of(StationPlan), self._change)
        self.form.fill(asdict(self.plan))
        self.refusal = label("", "refusal", wrap=True)
        self.size_note = label("", "muted")
        self.refusal.hide()
        self._scene = DiagramScene(theme.current(), parent=self)
        self._preview = QGraphicsView(self._scene)
        self._preview.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._preview.setBackgroundBrush(QColor(theme.current().paper))
        self._preview.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._preview.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._preview.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.build_button = button("Build", self._build, "primary")
        cancel = button("Cancel", self.reject)
        for each in (self.build_button, cancel):
            each.setAutoDefault(False)  # Enter in a field only updates the picture.
        note = label(
            "Names are automatic. Outage data, ratings and impedances are typical. All can be "
            "changed afterwards. To link stations, place a line on the overview and drag its ends "
            "onto them.",
            "muted",
            True,
        )
        side = panel(column(self.form, self.refusal, note, STRETCH))
        side.setFixedWidth(310)
        bottom = row(self.size_note, STRETCH, self.build_button, cancel)
        self.setLayout(column(row(side, self._preview, spacing=12), bottom, margin=12))
        self.resize(1120, 620)
        self.form.editors["name"].setFocus()
        self._rebuild()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _change(self, name: str, raw: Raw) -> None:
        declared = next(each for each in columns_of(StationPlan) if each.name == name)
        try:
            self.plan = replace(self.plan, **{name: declared.parse(raw)})  # type: ignore[arg-type]
        except ValueError as error:
            raise InputError(str(error)) from None
        if name == "scheme" and self.plan != (fitted := fitted_to_scheme(self.plan)):
            self.plan = fitted
            self.form.fill(asdict(fitted))
        self._rebuild()

    def _rebuild(self) -> None:
        self.built = None
        self._latest.request(partial(add_station, self._project, self.plan))

    def _build(self) -> None:
        self._is_wanted = finish_typing() and not any(
            e.isVisible() for e in self.form.errors.values()
        )
        if self._is_wanted and self.built:
            self.accept()
        elif self._latest.is_settled:
            self._is_wanted = False

    def _show(self, built: Project) -> None:
        self.built = built
        self.refusal.hide()
        self._scene.restyle(theme.current(), self.plan.name, None)
        self._scene.show(built)
        bays = self.plan.lines + self.plan.transformers + self.plan.feeders
        self.size_note.setText(
            joined(
                [counted(bays, "bay"), counted(len(keys_on(built, self.plan.name)), "element")],
                ", ",
            )
        )
        self._fit()
        if self._is_wanted:
            self.accept()

    def _show_refusal(self, reason: str) -> None:
        self._is_wanted = False
        say(self.refusal, reason)
        self._scene.show(Project())  # The last picture is not of what the form now says.
        self.size_note.clear()

    def _fit(self) -> None:
        area = self._scene.bounds().adjusted(-20, -20, 20, 20)
        self._preview.setSceneRect(area)
        self._preview.fitInView(area, Qt.AspectRatioMode.KeepAspectRatio)
