"""Adding, moving, turning and deleting elements."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any, NamedTuple

from relengine.model.edits.upkeep import (
    add_point_bus,
    fresh_id,
    give_typical_data,
    without_elements,
    without_unused_points,
    without_unused_typical_types,
)
from relengine.model.edits.wiring import detach
from relengine.model.elements import Branch, Bus, Element, Generator, Load, Switch
from relengine.model.geometry import bar_between
from relengine.model.project import Project
from relengine.model.symbols import Point, Symbol
from relengine.model.topology import terminals_on

NEW_BAR_LENGTH = 200


class Recipe(NamedTuple):
    label: str
    row_type: type[Element]
    prefix: str
    cells: dict[str, Any]


NEW_ELEMENTS = {
    "infeed": Recipe("Grid infeed", Generator, "S", {"kind": "infeed"}),
    "unit": Recipe("Generator", Generator, "G", {"kind": "unit"}),
    "busbar": Recipe("Busbar", Bus, "BB", {}),
    "breaker": Recipe("Breaker", Switch, "CB", {"kind": "breaker"}),
    "disconnector": Recipe("Disconnector", Switch, "DS", {"kind": "disconnector"}),
    "fuse": Recipe("Fuse", Switch, "FU", {"kind": "fuse"}),
    "line": Recipe("Line", Branch, "L", {"kind": "line", "length_km": 10.0}),
    "cable": Recipe("Cable", Branch, "C", {"kind": "cable", "length_km": 1.0}),
    "transformer": Recipe("Transformer", Branch, "T", {"kind": "transformer"}),
    "load": Recipe("Load", Load, "LD", {}),
}
"""What can be drawn, by category, in the palette's order."""


def add_element(project: Project, category: str, at: Point, turns: int = 0) -> tuple[Project, str]:
    """A new element with typical outage data, and a point bus on each terminal."""
    recipe = NEW_ELEMENTS[category]
    cells: dict[str, Any] = dict(recipe.cells, id=fresh_id(project, recipe.prefix))
    for terminal in recipe.row_type.terminals:
        project, cells[terminal] = add_point_bus(project)
    element = recipe.row_type(**cells)
    length = NEW_BAR_LENGTH if isinstance(element, Bus) else 0
    symbol = Symbol(element=element.id, x=at.x, y=at.y, turns=turns % 4, length=length)
    return give_typical_data(project.putting(element, symbol), [element.id]), element.id


def delete_elements(project: Project, ids: Collection[str]) -> Project:
    """A deleted device leaves a gap. The devices on a deleted bus are left with open ends."""
    elements = [project.case.element(element_id) for element_id in ids]
    buses = sorted(element.id for element in elements if isinstance(element, Bus))
    project = without_elements(project, set(ids).difference(buses))
    for terminals in terminals_on(project.case, buses).values():
        for terminal in terminals:
            project = detach(project, terminal)
    project = without_elements(project, buses)
    project = without_unused_points(project, (bus for e in elements for bus in e.buses))
    return without_unused_typical_types(project)


def move_elements(project: Project, ids: Collection[str], dx: int, dy: int) -> Project:
    """A bent wire moves whole when its bus moves too; otherwise its corners stay."""
    moved = []
    for symbol in filter(None, map(project[Symbol].get, sorted(ids))):
        for side, bus in enumerate(project.case.element(symbol.element).buses):
            if bus in ids:
                symbol = symbol.with_bends(side, (p.moved(dx, dy) for p in symbol.bends(side)))
        moved.append(replace(symbol, x=symbol.x + dx, y=symbol.y + dy))
    return project.putting(*moved)


def rotate_elements(project: Project, ids: Collection[str]) -> Project:
    """A quarter turn clockwise, about the first of them."""
    symbols = list(filter(None, map(project[Symbol].get, sorted(ids))))
    if not symbols:
        return project
    pivot = symbols[0].centre

    def turned(point: Point) -> Point:
        return pivot.moved(*point.moved(-pivot.x, -pivot.y).turned(1))

    rotated = []
    for symbol in symbols:
        for side, bus in enumerate(project.case.element(symbol.element).buses):
            symbol = symbol.with_bends(side, map(turned, symbol.bends(side)) if bus in ids else ())
        x, y = turned(symbol.centre)
        turns = (symbol.turns + 1) % 4
        rotated.append(replace(symbol, x=x, y=y, turns=turns, label_dx=0, label_dy=0))
    return project.putting(*rotated)


def stretch_bar(project: Project, bus: str, one_end: Point, other_end: Point) -> Project:
    old = project[Symbol].row(bus)
    bar = bar_between(bus, one_end, other_end)
    return project.putting(replace(old, x=bar.x, y=bar.y, turns=bar.turns, length=bar.length))
