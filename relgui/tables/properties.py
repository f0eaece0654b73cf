"""The form for the selection; with nothing selected, for the project itself."""

from collections.abc import Sequence
from dataclasses import asdict

from PySide6.QtWidgets import QWidget

from relengine.model.columns import Cell, Column, columns_of
from relengine.model.details import Details, details_of
from relengine.model.edits.cells import rename_station, set_detail, set_element_cells
from relengine.model.edits.unit_models import MODEL_NAMES, model_of
from relengine.model.edits.upkeep import is_point_bus
from relengine.model.elements import THREE_WINDING, Branch, Bus, Component, Element, EquipmentType
from relengine.model.impedance import LINE_COLUMNS, NAMEPLATE_COLUMNS
from relengine.model.outage_data import inherited, origin_of
from relengine.model.records import ProfileHour
from relengine.model.stations import mark_of
from relengine.model.symbols import StationBox
from relengine.model.text import Raw, as_text
from relengine.model.typical_figures import typical_note
from relengine.operations.rates import figures_in_use
from relengine.words import counted, listed, natural_order
from relgui.document.document import Document
from relgui.tables.unit_model import UnitModelDialog
from relgui.widgets.basics import STRETCH, button, column, label, say, swap
from relgui.widgets.dialogs import run_dialog
from relgui.widgets.form import Form, typed_text
from relresources.messages import Message, joined

_IN_THE_HISTORY_TAB = ("period_start", "period_end", "rates")
_PROSE = ("title", "organisation", "note", "name", "station")
_NOT_OF_A_DC_LINK = (*LINE_COLUMNS, *LINE_COLUMNS.values(), "tap", "shift_deg")
_NOT_OF_A_STAR = ("kv", "area", "slack", "vmin_pu", "vmax_pu", "shunt_mw", "shunt_mvar")
"""A three-winding transformer is stored as a bus, but is none to its user."""


def _titled(kind: str, name: str) -> str:
    """`Station North`, but not `Station Station 1` or `Station North substation`."""
    return name if kind.casefold() in name.casefold() else joined([kind, name])


class Properties(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.title = label("", "title", wrap=True)
        self.note = label("", "muted", wrap=True)
        self.form = Form((), self._apply)
        self.model_button = button("", self._edit_model)
        self._shape: object = None
        self._layout = column(
            self.title, self.note, self.model_button, self.form, STRETCH, margin=10
        )
        self.setLayout(self._layout)
        document.changed.connect(self._refresh)
        document.selection_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        case = self._document.project.case
        elements = list(
            filter(None, map(case.find, sorted(self._document.selection, key=natural_order)))
        )
        is_unit = len(elements) == 1 and elements[0].category == "unit"
        self.model_button.setVisible(is_unit)
        if is_unit:
            model = MODEL_NAMES[model_of(self._document.project, elements[0].id)]
            self.model_button.setText(
                Message("Model: {name}…", name=model.partition(":")[0].lower())
            )
        if not elements and (box := self._box()):
            self.title.setText(_titled("Station", box.station))
            say(self.note, "Double-click it to open its sheet.")
            self._use([StationBox.spec.column("station")])
            self.form.fill({"station": box.station})
            return
        if not elements:
            self.title.setText("Project")
            say(self.note, "Select an element to see and change its data.")
            self._use([c for c in columns_of(Details) if c.name not in _IN_THE_HISTORY_TAB])
            self.form.fill(asdict(details_of(case)))
            return
        columns = self._shared_columns(elements)
        self._use(columns)
        values: dict[str, Cell] = {}
        first = elements[0]
        from_type = inherited(case, first) if isinstance(first, Component) else {}
        hints = {name: typed_text(value) for name, value in from_type.items() if len(elements) == 1}
        for name in (each.name for each in columns):
            if all(element.cell(name) == first.cell(name) for element in elements):
                values[name] = first.cell(name)
            else:
                hints[name] = "various"
        self.form.fill(values, hints)
        self._introduce(elements, bool(from_type))

    def _edit_model(self) -> None:
        document = self._document
        unit_id = next(key for key in document.selection if document.project.case.find(key))
        dialog = UnitModelDialog(self, document.project, unit_id)
        if run_dialog(dialog) and dialog.project != document.project:
            document.commit("Change unit model", dialog.project)

    def _box(self) -> StationBox | None:
        marks = [mark_of(self._document.project, key) for key in self._document.selection]
        return marks[0] if len(marks) == 1 and isinstance(marks[0], StationBox) else None

    def _introduce(self, elements: list[Element], has_typed_data: bool) -> None:
        project = self._document.project
        first = elements[0]
        if len(elements) > 1:
            self.title.setText(counted(len(elements), "element"))
            say(
                self.note,
                Message(
                    "{names}. A change applies to them all.",
                    names=listed((e.id for e in elements), 8),
                ),
            )
            return
        is_wire = isinstance(first, Bus) and is_point_bus(project, first)
        noun = "DC link" if first.category == "dc" else first.category.capitalize()
        self.title.setText(_titled("Connection" if is_wire else noun, first.id))
        origin = origin_of(project.case, first) if isinstance(first, Component) else ""
        note = Message("Outage data – {origin}.", origin=origin) if origin else ""
        if in_use := figures_in_use(project.case, first.id):
            note = Message("{in_use} Pin a figure to use it as entered.", in_use=in_use)
        elif has_typed_data:
            note += " Grey figures come from its type; type over them to give your own."
        elif isinstance(first, Component) and not origin:
            note = "It has no outage data, so it never fails."
        if isinstance(first, Branch):
            note = joined([note, typical_note(first)])
        if mark := self._document.marks.get((first.spec.name, first.id)):
            note = joined([*(mark.changes() or ["Added in this scenario."]), note], "\n")
        say(self.note, note)

    def _shared_columns(self, elements: list[Element]) -> list[Column]:
        tables = [self._document.project.table(name) for name in {e.spec.name for e in elements}]
        hidden = {"id", "name", *elements[0].terminals} if len(elements) > 1 else set()
        if not any(isinstance(element, Component) for element in elements):
            hidden.add("type")
        if stars := [element for element in elements if element.category == THREE_WINDING]:
            # A value that a file put there stays in sight, since studies may read it.
            hidden.update(name for name in _NOT_OF_A_STAR if not any(s.cell(name) for s in stars))
        transformers = {element.category == "transformer" for element in elements}
        hidden.update(
            LINE_COLUMNS.values() if True in transformers else (),
            NAMEPLATE_COLUMNS if False in transformers else (),
        )
        if all(element.category == "dc" for element in elements):
            hidden.update(_NOT_OF_A_DC_LINK)
        elif not any(element.cell("scheduled_mw") for element in elements):
            hidden.add("scheduled_mw")
        return [
            each
            for each in self._document.project.table(elements[0].spec.name).columns
            if not each.internal
            and each.name not in hidden
            and all(each in t.columns for t in tables)
        ]

    def _use(self, columns: Sequence[Column]) -> None:
        types = ["", *self._document.project[EquipmentType].positions]
        choices = {"type": types, "profile": ["", *self._document.project[ProfileHour].own]}
        named = (
            getattr(self._document.project.case.find(k), column, "")
            for column in ("profile", "inflow_profile")
            for k in self._document.selection
        )
        choices["profile"] += sorted(set(named) - set(choices["profile"]))
        choices["inflow_profile"] = choices["profile"]
        if self._shape != (columns, choices):
            self._shape = (columns, choices)
            self.form = swap(self._layout, self.form, Form(columns, self._apply, choices, _PROSE))

    def _apply(self, name: str, raw: Raw) -> None:
        document = self._document
        selection = self._document.selection
        label_text = Message(
            "Change {name}",
            name=self.form.editors[name].accessibleName().lower(),
        )
        if box := self._box():
            renamed = StationBox(station=as_text(raw)).key
            document.commit(
                "Rename station", rename_station(document.project, box.station, raw), [renamed]
            )
            return
        if not any(map(document.project.case.find, selection)):
            document.commit(label_text, set_detail(document.project, name, raw))
            return
        after = set_element_cells(document.project, selection, name, raw)
        document.commit(label_text, after, [as_text(raw)] if name == "id" else None)
