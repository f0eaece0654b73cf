"""The Tables tab: an editor for each table that has no tab of its own."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTabBar, QWidget

from relengine import Problem
from relengine.model.elements import Component
from relengine.model.project import TABLES
from relgui.document.document import Document
from relgui.language import translated
from relgui.profiles.project_plot import ProjectPlot
from relgui.tables.editor import TableEditor
from relgui.widgets.basics import column, split, tooltip
from relgui.widgets.menus import action
from relgui.widgets.table_style import fit_columns

_ELSEWHERE = ("outages", "set_aside", "causes", "issued_reports", "project")


class TablesPage(QWidget):
    import_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._problems: list[Problem] = []
        self.names = [
            n for n, spec in TABLES.items() if spec.part == "case" and n not in _ELSEWHERE
        ]
        self.names.sort(key=lambda name: name.startswith("scenario"))
        self.tabs = QTabBar(expanding=False, drawBase=False)
        for position, name in enumerate(self.names):
            self.tabs.addTab(translated(TABLES[name].label))
            self.tabs.setTabToolTip(position, tooltip(TABLES[name].help))
        self.editor = TableEditor(document, self.names[0])
        self.plot = ProjectPlot(document)
        self.import_profile = action(
            self, "Import profile…", self.import_wanted.emit, icon_name="import"
        )
        self.editor.tools.insertAction(self.editor.add, self.import_profile)
        parts = split(Qt.Orientation.Vertical, (self.plot, 230), (self.editor, 300))
        self.setLayout(column(self.tabs, parts, spacing=0))
        self.tabs.currentChanged.connect(self._show_table)
        self._fitted: tuple[str, ...] = ()
        self.editor.grid.rows.modelReset.connect(self._fit_new_columns)
        self._show_table(0)

    def mark(self, problems: list[Problem]) -> None:
        self._problems = problems
        self.editor.grid.rows.mark(problems)

    def go_to(self, table: str, position: int | None, column_name: str) -> None:
        self.tabs.setCurrentIndex(self.names.index(table))
        self.editor.go_to(position, column_name)

    def _fit_new_columns(self) -> None:
        """A new profile is a new column."""
        if (own := self.editor.grid.rows.table.own) != self._fitted:
            self._fitted = own
            fit_columns(self.editor.grid)

    def _show_table(self, position: int) -> None:
        self.editor.show_table(self.names[position])
        self.mark(self._problems)
        are_profiles = self.names[position] == "profiles"
        self.import_profile.setVisible(are_profiles)
        self.plot.set_wanted(are_profiles)
        can_fail = issubclass(TABLES[self.names[position]].row_type, Component)
        self.editor.hint.setText("Grey italics are typical, or from its type." if can_fail else "")
