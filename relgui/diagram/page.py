"""The Diagram tab: the editor under its tools, and the choice of sheet and of colouring."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from relengine import Result
from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, OVERVIEW, is_mapped
from relengine.model.symbols import StationBox
from relengine.results.overlay import FlowOverlay, Overlay, overlays_of
from relengine.words import natural_order
from relgui import theme
from relgui.diagram.commands import DiagramCommands
from relgui.diagram.editor import SELECT, WIRE, DiagramEditor
from relgui.diagram.finder import Finder
from relgui.diagram.overview_map import OverviewMap
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.language import translated
from relgui.runs.waiting import Waiter
from relgui.widgets.basics import STRETCH, button, column, label, panel, row, styled
from relgui.widgets.chooser import Chooser
from relgui.widgets.menus import action, menu_button, toolbar

_EENS = "eens_mwh"


class DiagramPage(QWidget):
    def __init__(self, document: Document, waiter: Waiter) -> None:
        super().__init__()
        self._document = document
        self.scene = DiagramScene(theme.current(), parent=self)
        # The scene follows first, so that whatever else hears of a change finds it drawn.
        document.changed.connect(self._follow_project)
        self._opening = document.opening
        document.sheet_changed.connect(self.restyle)
        document.selection_changed.connect(lambda: self.scene.light(document.selection))
        self.editor = editor = DiagramEditor(document, self.scene)
        self.commands = commands = DiagramCommands(editor, waiter)
        self.map = OverviewMap(editor)
        self.finder = Finder(editor)
        self.sheets = _chooser("Sheet")
        self.colouring = _chooser("Colour by")
        self._result: Result | None = None
        self._overlays: list[Overlay] = []
        self._is_stale = False
        self._listed: dict[str, str] = {}
        self.tools = {
            SELECT: action(self, "Select", lambda: editor.use(SELECT), "V", "select"),
            WIRE: action(self, "Connect", lambda: editor.use(WIRE), "W", "wire"),
        }
        self.find_action = action(self, "&Find…", self.finder.setFocus, "Ctrl+F")
        for each in (*self.tools.values(), self.find_action):
            each.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            each.setCheckable(each is not self.find_action)
            self.addAction(each)
        bar = toolbar(
            self.sheets, None, *self.tools.values(), None, commands.station,
            menu_button(commands.bay_menu, "bay"), menu_button(commands.arrange_menu, "arrange"),
            commands.fit, None, self.finder, self.colouring,
        )  # fmt: skip
        self.draw_here = button("Edit this drawing", editor.make_editable)
        self.to_map = button("Back to the map", commands.map.trigger)
        words = label("This station was laid out automatically.", "muted")
        self._looking = panel(row(self.to_map, self.draw_here, words, STRETCH, margin=4))
        self.setLayout(column(bar, self._looking, editor, spacing=0))
        self.setFocusProxy(editor)
        editor.tool_changed.connect(self._show_tool)
        self.sheets.activated.connect(self._open_chosen_sheet)
        self.colouring.activated.connect(self.restyle)
        for signal in (document.changed, document.sheet_changed):
            signal.connect(self._list_sheets)
        self._show_tool(SELECT)
        self._list_sheets()
        self._list_colourings()

    @property
    def overlay(self) -> Overlay | None:
        chosen = self.colouring.currentIndex()
        return self._overlays[chosen - 1] if chosen > 0 else None

    def _follow_project(self) -> None:
        is_opened = self._document.opening != self._opening
        self._opening = self._document.opening
        self.scene.show(self._document.project, gradually=is_opened)

    def offer_result(self, result: Result | None, is_stale: bool) -> None:
        if result is self._result and is_stale == self._is_stale:
            return
        if result is not self._result:
            self._overlays = overlays_of(result) if result else []
            self._list_colourings()
            first = self._overlays[0] if self._overlays else None
            keys = [overlay.field.key for overlay in self._overlays]
            if result and first and (result.colours_by or isinstance(first, FlowOverlay)):
                self.colouring.setCurrentIndex(1)  # The map is the result itself.
            elif first and self._document.sheet == MAP and not self.overlay:
                self.colouring.setCurrentIndex(1 + (keys.index(_EENS) if _EENS in keys else 0))
        self._result = result
        self._is_stale = is_stale
        self.restyle()

    def restyle(self) -> None:
        self.scene.restyle(theme.current(), self._document.sheet, self.overlay, self._is_stale)

    def _open_chosen_sheet(self) -> None:
        self._document.select(())
        self._document.open_sheet(self.sheets.currentData())
        self.editor.setFocus()

    def _list_sheets(self) -> None:
        project = self._document.project
        shown = self._document.sheet
        titles = {MAP: "Network map"}
        if is_mapped(project):
            stations = [*station_graph(project.case).buses]
        else:
            stations = [*project[StationBox].positions]
            titles = {OVERVIEW: "Network overview" if stations else "Diagram"} | titles
        titles |= {name: name for name in (*stations, shown) if name not in titles}
        if titles != self._listed:
            self._listed = titles
            self.sheets.clear()
            for sheet in sorted(titles, key=lambda s: (s != OVERVIEW, s != MAP, natural_order(s))):
                self.sheets.addItem(titles[sheet], sheet)
        self.sheets.setCurrentIndex(self.sheets.findData(shown))
        is_station = shown not in (MAP, OVERVIEW)
        self._looking.setVisible(is_station and not self.scene.is_editable)

    def _list_colourings(self) -> None:
        chosen = self.colouring.currentText()
        self.colouring.clear()
        self.colouring.addItems(
            ["Colour by voltage", *(overlay.field.label for overlay in self._overlays)]
        )
        self.colouring.setCurrentText(chosen)

    def _show_tool(self, chosen: str) -> None:
        for name, tool in self.tools.items():
            tool.setChecked(name == chosen)


def _chooser(name: str) -> QComboBox:
    chooser = styled(Chooser(), "", name)
    chooser.setToolTip(translated(name))
    chooser.setFixedWidth(140)
    chooser.view().setMinimumWidth(200)
    return chooser
