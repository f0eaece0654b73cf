"""Adding and deleting what is drawn."""

from collections.abc import Collection
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from relengine.model.edits.upkeep import (
    add_point_bus,
    fresh_id,
    give_typical_data,
    tidy_stations,
    without_elements,
    without_unused_points,
    without_unused_typical_types,
)
from relengine.model.edits.wiring import detach
from relengine.model.elements import (
    THREE_WINDING,
    Branch,
    Bus,
    Element,
    Generator,
    Load,
    Shunt,
    Storage,
    Switch,
)
from relengine.model.geometry import winding_symbols
from relengine.model.project import Project
from relengine.model.stations import OVERVIEW, home_of, mark_of
from relengine.model.symbols import Note, Point, StationBox, Symbol
from relengine.model.topology import terminals_on, with_companions

NEW_BAR_LENGTH = 200


class PaletteEntry(NamedTuple):
    label: str
    row_type: type[Element]
    prefix: str
    cells: dict[str, Any]


NEW_ELEMENTS = {
    "infeed": PaletteEntry("Grid infeed", Generator, "S", {"kind": "infeed"}),
    "unit": PaletteEntry("Generator", Generator, "G", {"kind": "unit"}),
    "wind": PaletteEntry("Wind farm", Generator, "W", {"kind": "wind"}),
    "solar": PaletteEntry("Solar plant", Generator, "PV", {"kind": "solar"}),
    "busbar": PaletteEntry("Busbar", Bus, "BB", {}),
    "breaker": PaletteEntry("Breaker", Switch, "CB", {"kind": "breaker"}),
    "disconnector": PaletteEntry("Disconnector", Switch, "DS", {"kind": "disconnector"}),
    "fuse": PaletteEntry("Fuse", Switch, "FU", {"kind": "fuse"}),
    "line": PaletteEntry("Line", Branch, "L", {"kind": "line", "length_km": 10.0}),
    "cable": PaletteEntry("Cable", Branch, "C", {"kind": "cable", "length_km": 1.0}),
    "dc": PaletteEntry("DC link", Branch, "DC", {"kind": "dc"}),
    "transformer": PaletteEntry("Transformer", Branch, "T", {"kind": "transformer"}),
    THREE_WINDING: PaletteEntry("Three-winding", Bus, "T", {"star": True}),
    "load": PaletteEntry("Load", Load, "LD", {}),
    "shunt": PaletteEntry("Shunt", Shunt, "SH", {}),
    "storage": PaletteEntry("Storage", Storage, "ES", {}),
}
"""What can be drawn, by category, in the palette's order."""


def add_element(
    project: Project, category: str, at: Point, turns: int = 0, sheet: str = OVERVIEW
) -> tuple[Project, str]:
    """A new element with typical outage data, and a point bus on each terminal."""
    recipe = NEW_ELEMENTS[category]
    cells: dict[str, Any] = dict(recipe.cells, id=fresh_id(project, recipe.prefix))
    for terminal in recipe.row_type.terminals:
        project, cells[terminal] = add_point_bus(project, like=Bus(station=sheet))
    element = recipe.row_type(**cells)
    symbol = Symbol(element=element.id, turns=turns % 4).at(at)
    if isinstance(element, Bus):
        element = replace(element, station=sheet)
        symbol = replace(symbol, length=0 if element.star else NEW_BAR_LENGTH)
    project = project.putting(element, symbol)
    if category == THREE_WINDING:
        project = _with_windings(project, symbol, sheet)
    return give_typical_data(project, [element.id]), element.id


def add_note(project: Project, words: str, at: Point, sheet: str) -> tuple[Project, str]:
    note_id = next(str(n) for n in count(1) if project[Note].get(str(n)) is None)
    note = Note(id=note_id, station=sheet, words=words).at(at)
    return project.putting(note), note.key


def delete_elements(project: Project, keys: Collection[str]) -> Project:
    """A deleted device leaves a gap. The devices on a deleted bus are left with open ends.

    A station's box stands for all that is in it.
    """
    marks = [mark for key in keys if (mark := mark_of(project, key))]
    stations = {mark.station for mark in marks if isinstance(mark, StationBox)}
    case = project.case
    inside = [e.id for e in case.elements() if home_of(case, e) in stations] if stations else []
    ids = with_companions(case, [*filter(case.find, keys), *inside])
    notes = [mark.id for mark in marks if isinstance(mark, Note)]
    notes += (note.id for note in project[Note] if note.station in stations)
    elements = [case.element(element_id) for element_id in ids]
    buses = sorted(element.id for element in elements if isinstance(element, Bus))
    project = without_elements(project.with_tables(project[Note].dropping(notes)), ids - set(buses))
    for terminals in terminals_on(project.case, buses).values():
        for terminal in terminals:
            project = detach(project, terminal)
    # A joint goes with its last terminal, and an open end made since may have taken its id.
    attached = terminals_on(project.case, filter(project.case.find, buses))
    project = without_elements(project, (bus for bus, on in attached.items() if not on))
    project = without_unused_points(project, (bus for e in elements for bus in e.buses))
    loose_ends = [bus for bus in project[Bus] if bus.station in stations] if stations else []
    project = project.putting(*(replace(bus, station=OVERVIEW) for bus in loose_ends))
    project = without_unused_typical_types(project)
    return tidy_stations(project) if len(project[StationBox]) else project


def _with_windings(project: Project, star: Symbol, sheet: str) -> Project:
    """Three branches that never fail, around the star bus that carries the outage data."""
    ids = []
    for side in "HML":
        project, outer = add_point_bus(project, like=Bus(station=sheet))
        name = f"{star.element}{side}"
        ids.append(fresh_id(project, name) if project.case.find(name) else name)
        winding = Branch(id=ids[-1], kind="transformer", from_bus=outer, to_bus=star.element)
        project = project.putting(winding)
    return project.putting(*winding_symbols(star, [(winding_id, 0) for winding_id in ids]))
