"""What can be done to the diagram, as actions for its menus, toolbar and keys."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from relengine import InputError, Project
from relengine.autolayout import laid_out
from relengine.model.edits import aligning, arranging
from relengine.model.edits.bays.building import BAY_KINDS, add_bay, bar_for_new_bay
from relengine.model.edits.bays.changeover import bay_around, move_to_other_bar
from relengine.model.edits.cells import toggle_switches
from relengine.model.edits.copying import copy_of, cut_of, duplicate
from relengine.model.edits.placing import add_note, delete_elements
from relengine.model.elements import Switch
from relengine.model.stations import MAP, keys_on, mark_of
from relengine.model.symbols import Note, StationBox
from relgui.diagram.clipboard import put_on_clipboard, take_from_clipboard
from relgui.diagram.editor import DiagramEditor
from relgui.diagram.gestures import on_grid
from relgui.diagram.station_wizard import StationWizard
from relgui.drawing.zoom_keys import ZOOM_IN, ZOOM_OUT
from relgui.language import translated
from relgui.runs.waiting import Waiter
from relgui.runs.worker import with_progress_last
from relgui.widgets.dialogs import ask_for_text, run_dialog
from relgui.widgets.menu_letters import keep_lettered
from relgui.widgets.menus import action, fill_menu
from relgui.widgets.wording import error_text
from relresources.messages import Message


class DiagramCommands(QObject):
    def __init__(self, editor: DiagramEditor, waiter: Waiter) -> None:
        super().__init__(editor)
        self._editor = editor
        self._document = editor.document
        self._waiter = waiter
        self._needing_selection: list[QAction] = []
        self.for_selection: list[QAction] = []
        """Other panels' commands, for the context menu."""
        self.submenus: list[Callable[[QMenu], QMenu | None]] = []
        """The same, made anew for each selection."""
        self.station = self._action("New &station…", self._new_station, "Ctrl+T", "station")
        # It needs no selection, so it works while the focus is in the form too.
        self.station.setShortcutContext(Qt.ShortcutContext.WindowShortcut)
        self.station.setIconText(translated("Station"))
        self.note = self._action("Add &note…", self._drawing(self._add_note), "N", "note")
        self.paste = self._action("&Paste", self._paste, "Ctrl+V")
        self.map = self._action("Network map", lambda: self._document.open_sheet(MAP), "M")
        self.fit = self._action("F&it", editor.fit, "F; Ctrl+0", "fit")
        self.rotate = self._action("&Rotate", self._drawing(self._rotate), "R", "rotate")
        self.lay_out = self._action("&Lay out automatically", self._lay_out, "Ctrl+L")
        self.select_all = self._action("Select &all", self._select_all, "Ctrl+A")
        self.zooms = [
            self._action("Zoo&m in", lambda: editor.zoom_by(ZOOM_IN), "Ctrl++; Ctrl+="),
            self._action("Zoom &out", lambda: editor.zoom_by(ZOOM_OUT), "Ctrl+-"),
        ]
        self.add_bay = {
            k: self._action(
                Message("Add {kind} bay", kind=k), self._drawing(partial(self._add_bay, k))
            )
            for k in BAY_KINDS
        }
        self.cut = self._on_selection("Cu&t", self._drawing(self._cut), "Ctrl+X")
        self.copy = self._on_selection("&Copy", self._copy, "Ctrl+C")
        self.select_bay = self._on_selection("Select &bay", self._select_bay, "B")
        self.straighten = self._on_selection("Straighten &wires", self._drawing(self._straighten))
        self.duplicate = self._on_selection("&Duplicate", self._drawing(self._duplicate), "Ctrl+D")
        self.delete = self._edit(
            "Delete", lambda p, keys, _: delete_elements(p, keys), "Del; Backspace", "delete"
        )
        self.toggle = self._edit("&Open or close", lambda p, keys, _: toggle_switches(p, keys), "O")
        self.other_bar = self._arrangement("&Move bay to the other bar", move_to_other_bar)
        self.arranging = [
            self._arrangement(text, partial(edit, axis=axis))
            for text, edit, axis in (
                ("Align in a column", aligning.align, 0),
                ("Align in a row", aligning.align, 1),
                ("Space evenly across", aligning.distribute, 0),
                ("Space evenly down", aligning.distribute, 1),
            )
        ]
        self.bay_menu = fill_menu(
            QMenu(translated("Ba&y"), editor),
            *self.add_bay.values(),
            None,
            self.select_bay,
            self.other_bar,
        )
        self.arrange_menu = fill_menu(
            QMenu(translated("Arran&ge"), editor),
            self.rotate,
            None,
            *self.arranging,
            None,
            self.straighten,
            self.lay_out,
        )
        self.editing = [
            self.cut,
            self.copy,
            self.paste,
            self.duplicate,
            self.delete,
            None,
            self.select_all,
        ]
        self._document.selection_changed.connect(self._enable)
        editor.menu_wanted.connect(self._show_menu)
        editor.activated.connect(self._activate)
        self._enable()

    def _action(
        self, text: str, effect: Callable[[], object], keys: str = "", icon: str = ""
    ) -> QAction:
        def guarded() -> None:
            try:
                effect()
            except InputError as error:
                self._document.refused.emit(error_text(error))

        made = action(self._editor, text, guarded, keys, icon)
        made.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._editor.addAction(made)
        return made

    def _on_selection(
        self, text: str, effect: Callable[[], object], keys: str = "", icon: str = ""
    ) -> QAction:
        self._needing_selection.append(self._action(text, effect, keys, icon))
        return self._needing_selection[-1]

    def _edit(self, text: str, edit: Callable[..., Any], keys: str = "", icon: str = "") -> QAction:
        return self._on_selection(
            text, partial(self._attempt, translated(text).replace("&", ""), edit), keys, icon
        )

    def _arrangement(self, text: str, edit: Callable[..., Any]) -> QAction:
        effect = partial(self._attempt, translated(text).replace("&", ""), edit)
        return self._on_selection(text, self._drawing(effect))

    def _drawing(self, effect: Callable[[], object]) -> Callable[[], object]:
        """For a command that needs the sheet's symbols to be the project's own."""
        return lambda: self._editor.make_editable() and effect()

    def _attempt(self, label: str, edit: Callable[..., Any]) -> None:
        """`edit` takes the project, the selection and the sheet."""
        document = self._document
        document.attempt(label, lambda project: edit(project, document.selection, document.sheet))
        self._editor.keep_view()

    def _enable(self) -> None:
        for each in self._needing_selection:
            each.setEnabled(bool(self._document.selection))

    def _show_menu(self, at: QPoint) -> None:
        selection = self._document.selection
        project = self._document.project
        menu = QMenu(self._editor)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if any(map(project[Switch].get, selection)):
            fill_menu(menu, self.toggle, None)
        if selection:
            submenus = filter(None, (make(menu) for make in self.submenus))
            fill_menu(menu, *self.for_selection, *submenus, None)
            fill_menu(menu, *self.editing[:5], None, self.bay_menu, self.arrange_menu)
        else:
            fill_menu(
                menu,
                self.paste,
                self.note,
                self.station,
                self.bay_menu,
                None,
                self.select_all,
                self.lay_out,
                self.fit,
            )
        keep_lettered(menu)
        menu.popup(at)

    def _activate(self, key: str) -> None:
        document = self._document
        mark = mark_of(self._document.project, key)
        if isinstance(mark, StationBox):
            document.select(())
            document.open_sheet(mark.station)
        elif isinstance(mark, Note):
            if words := ask_for_text(self._editor, "Note", mark.words):
                document.commit("Change note", document.project.putting(replace(mark, words=words)))
        else:
            self._select_bay()

    def _new_station(self) -> None:
        wizard = StationWizard(self._editor, self._document.project)
        if run_dialog(wizard) and wizard.built:
            self._document.commit("Add station", wizard.built, (), wizard.plan.name)
            self._editor.fit()
            self._editor.setFocus()

    def _add_note(self) -> None:
        document = self._document
        view = self._editor
        at = on_grid(view.pointer_in_sight)
        if words := ask_for_text(view, "Note", ""):
            project, key = add_note(document.project, words, at, document.sheet)
            document.commit("Add note", project, [key])

    def _add_bay(self, kind: str) -> None:
        document = self._document
        bar = bar_for_new_bay(document.project, document.selection, document.sheet, kind)
        document.commit(Message("Add {kind} bay", kind=kind), *add_bay(document.project, bar, kind))
        self._bring_selection_into_sight()

    def _duplicate(self) -> None:
        self._attempt("Duplicate", duplicate)
        self._bring_selection_into_sight()

    def _bring_selection_into_sight(self) -> None:
        editor = self._editor
        if not editor.area_in_sight().contains(editor.diagram.bounds(self._document.selection)):
            editor.fit()

    def _copy(self) -> None:
        scene = self._editor.diagram
        put_on_clipboard(copy_of(scene.project, self._document.selection, scene.sheet))

    def _cut(self) -> None:
        document = self._document
        put_on_clipboard(cut_of(document.project, document.selection, document.sheet))
        self._attempt("Cut", lambda project, keys, _: delete_elements(project, keys))

    def _paste(self) -> None:
        self._editor.carry_copy(take_from_clipboard())

    def _rotate(self) -> None:
        if not self._editor.turn_what_is_carried():
            self._attempt("Rotate", arranging.rotate_elements)

    def _select_all(self) -> None:
        self._document.select(keys_on(self._editor.diagram.project, self._document.sheet))

    def _select_bay(self) -> None:
        scene = self._editor.diagram
        selection = self._document.selection
        self._document.select(bay_around(scene.project, selection, scene.sheet) or selection)

    def _straighten(self) -> None:
        selection = self._document.selection
        ends = [
            end
            for key, net in self._editor.diagram.nets.items()
            for terminal in net.wires
            if key in selection or any(t.element in selection for t in net.sharing(terminal))
            for end in net.sharing(terminal)
        ]
        self._attempt(
            "Straighten wires", lambda project, _, sheet: arranging.straighten(project, sheet, ends)
        )

    def _lay_out(self) -> None:
        document = self._document
        before = self._document.project
        if not (self._editor.diagram.is_editable or document.sheet == MAP):
            return  # It is laid out automatically already.
        selection = document.selection if len(document.selection) > 1 else frozenset()

        def take(project: Project) -> None:
            # An edit made meanwhile must not be lost.
            if document.project is before and project.drawing is not before.drawing:
                document.commit("Lay out", replace(before, drawing=project.drawing))
                self._editor.fit()

        self._waiter.compute(
            "the layout", with_progress_last(laid_out), before, document.sheet, selection, then=take
        )
