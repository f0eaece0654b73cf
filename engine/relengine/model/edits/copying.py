"""Copying part of a diagram, and pasting it. Only ids that are taken give way to fresh ones."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import chain, count
from typing import Any

from relengine.model.edits.arranging import extend_bar, move_elements, stretch_bar
from relengine.model.edits.placing import add_note
from relengine.model.edits.upkeep import add_point_bus, fresh_ids, tidy_stations
from relengine.model.elements import Bus, Element, EquipmentType, Switch
from relengine.model.geometry import BAR_OVERHANG, GRID, bar_ends, is_bar
from relengine.model.project import ELEMENT_TYPES, Project
from relengine.model.stations import (
    OVERVIEW,
    home_of,
    is_on,
    keys_on,
    mark_of,
    placed_on,
    station_names,
    symbol_on,
)
from relengine.model.symbols import Note, Point, StationBox, Symbol, Yard
from relengine.model.tables import with_cells
from relengine.model.topology import with_companions
from relengine.model.unit_models import OWNER_COLUMNS
from relengine.problems import InputError

_LAST_NUMBER = re.compile(r"\d+(?=\D*$)")
_NAME_ROOM = 90
_OUTSIDE = "station;outside"
"""The station, in a copy, of the bars that its devices stood on but that were not copied."""


def copy_of(project: Project, keys: Collection[str], sheet: str) -> Project:
    """A small project that holds these elements and notes, with the wires between them.

    The copy of a whole station holds its box too, and so its name.
    """
    case = project.case
    if box := _lone_box(project, keys):
        keys = _keys_inside(project, box.station)
        sheet = box.station
    ids = with_companions(case, filter(case.find, keys))
    chosen = {e.id: e for e in case.elements() if e.id in ids and is_on(case, e, sheet)}
    buses = {
        e.id for e in chosen.values() if isinstance(e, Bus) and (e.star or is_bar(project, e.id))
    }
    devices = [element for element in chosen.values() if element.buses]
    rows: list[Any] = [
        replace(m, station=OVERVIEW)
        for k in sorted(keys)
        if isinstance(m := mark_of(project, k), Note)
    ]
    used = buses.union(*(device.buses for device in devices))
    for bus in (bus for bus in case[Bus] if bus.id in used):
        symbol = project[Symbol].get(bus.id) if bus.station == sheet else None
        if bus.id not in buses and symbol and symbol.length:
            rows += [Bus(id=bus.id, kv=bus.kv, station=_OUTSIDE), symbol]
        else:
            rows += [replace(bus, station=OVERVIEW), *filter(None, [symbol])]
    for device in devices:
        rows += [device, *(s.as_a(Symbol) for s in [symbol_on(project, device.id, sheet)] if s)]
    if not rows:
        raise InputError("Select something to copy first. Stations are copied one at a time.")
    if sheet != OVERVIEW and _is_whole_station(project, ids, sheet):
        rows.append(project[StationBox].row(sheet))
    rows += (yard for yard in project[Yard] if buses.issuperset(yard.bars))
    types = (case[EquipmentType].get(row.type) for row in rows if isinstance(row, Element))
    own_columns = (
        case[kind].without(range(len(case[kind]))) for kind in ELEMENT_TYPES if case[kind].own
    )
    copy = Project().with_tables(*own_columns).putting(*rows, *filter(None, types))
    return _with_own_rows(copy, project, {device.id: device.id for device in devices})


def _with_own_rows(project: Project, source: Project, names: Mapping[str, str]) -> Project:
    """A unit's states go with it, and a branch's seasonal ratings."""
    for kind, column in OWNER_COLUMNS.items():
        table = source.table(kind.spec.name)
        rows = [
            with_cells(replace(row, extra=()), {column: names[row.cell(column)]})
            for row in table
            if row.cell(column) in names
        ]
        project = (
            project.with_tables(project.table(table.spec.name).adding(rows)) if rows else project
        )
    return project


def cut_of(project: Project, keys: Collection[str], sheet: str) -> Project:
    """The copy of what is about to be deleted, if it can hold all of it."""
    if len(keys) > 1 and any(isinstance(mark_of(project, key), StationBox) for key in keys):
        raise InputError("A station cannot be cut together with other things. Select it alone.")
    return copy_of(project, keys, sheet)


def corner_of(copy: Project, sheet: str) -> Point:
    """What follows the pointer: a station's box, or else the first symbol from the top left."""
    if sheet == OVERVIEW and len(copy[StationBox]):
        return copy[StationBox][0].centre
    outside = {bus.id for bus in copy[Bus] if bus.station == _OUTSIDE}
    centres = [symbol.centre for symbol in copy[Symbol] if symbol.element not in outside]
    return min([*centres, *(note.centre for note in copy[Note])], key=lambda p: (p.y, p.x))


def paste(project: Project, copy: Project, shift: Point, sheet: str) -> tuple[Project, list[str]]:
    """A bay that is pasted beside its bar stands on it again. Elsewhere its ends are open.

    A whole station that is pasted on the overview is a station again.
    """
    if sheet == OVERVIEW and len(copy[StationBox]):
        return _paste_station(project, copy, shift)
    copy = _with_unlike_types_renamed(project, copy)
    outside = [bus for bus in copy[Bus] if bus.station == _OUTSIDE]
    inside = [element for element in copy.case.elements() if element not in outside]
    copy = move_elements(copy, [*keys_on(copy, OVERVIEW), *(bus.id for bus in outside)], *shift)
    # A pasted row that took the id of a bar outside would pass for that bar.
    taken = project.putting(*(bar for bar in outside if not project.case.find(bar.id)))
    names, step = _fresh_ids(taken, [element.id for element in inside])
    project = project.with_tables(*(project[k].with_own(copy[k].own) for k in ELEMENT_TYPES))
    types = [kind for kind in copy[EquipmentType] if project[EquipmentType].get(kind.id) is None]
    rows: list[Any] = [_renamed(element, names, step, sheet) for element in inside]
    rows += [replace(s, element=names[s.element]) for s in copy[Symbol] if s.element in names]
    rows += [
        replace(yard, bar=names[yard.bar], other_bar=names.get(yard.other_bar, ""))
        for yard in copy[Yard]
    ]
    project = project.putting(*(replace(kind, extra=()) for kind in types), *rows)
    unstretched = project = _with_own_rows(project, copy, names)
    for bar in outside:
        project = _stood_on(project, bar, copy[Symbol].row(bar.id), list(names.values()), sheet)
    project = _with_bars_evened(project, unstretched, [bar.id for bar in outside])
    keys = list(names.values())
    for note in copy[Note]:
        project, key = add_note(project, note.words, note.centre, sheet)
        keys.append(key)
    return tidy_stations(project), keys


def duplicate(project: Project, keys: Collection[str], sheet: str) -> tuple[Project, list[str]]:
    """Paste a copy in the nearest free room beside it, on the same bars."""
    copy = copy_of(project, keys, sheet)
    if sheet == OVERVIEW and len(copy[StationBox]):
        return _paste_station(project, copy, None)
    outside = {bus.id for bus in copy[Bus] if bus.station == _OUTSIDE}
    points = [p for s in copy[Symbol] if s.element not in outside for p in bar_ends(s)]
    points += (note.centre for note in copy[Note])
    (left, right), (top, bottom) = ((min(v), max(v)) for v in zip(*points, strict=True))
    others = (
        placed_on(project, key, sheet) for key in keys_on(project, sheet) if key not in outside
    )
    spans = [bar_ends(t) if isinstance(t, Symbol) else (t.centre, t.centre) for t in others if t]
    bars = [bar_ends(copy[Symbol].row(bar)) for bar in outside]
    if len(ys := {a.y for a, b in bars if a.y == b.y}) > 1:
        # Its wires cross one bar to reach another, as do those of the bays on the far side.
        top = min(top, *ys)
        bottom = max(bottom, *ys)
    level = [(a.x, b.x) for a, b in spans if a.y <= bottom + 50 and b.y >= top - 50]

    def is_free(dx: int) -> bool:
        if any(a - 90 < right + dx and b + 90 > left + dx for a, b in level):
            return False
        # Its bars must be able to stretch there without running into what is in line with them.
        reach = [(min(a.x, left + dx), max(b.x, right + dx), a, b) for a, b in bars if a.y == b.y]
        in_line = ((lo, hi, a, b, p) for lo, hi, a, b in reach for p, _ in spans if p.y == a.y)
        return not any(lo <= p.x <= hi and not a.x <= p.x <= b.x for lo, hi, a, b, p in in_line)

    width = max(b for _, b in level) - min(a for a, _ in level) + right - left + 200
    shifts = (side * dx for dx in range(GRID, width, GRID) for side in (1, -1))
    return paste(
        project, copy, Point(next(filter(is_free, shifts), width // GRID * GRID), 0), sheet
    )


def _lone_box(project: Project, keys: Collection[str]) -> StationBox | None:
    mark = mark_of(project, min(keys)) if len(keys) == 1 else None
    return mark if isinstance(mark, StationBox) else None


def _keys_inside(project: Project, station: str) -> list[str]:
    """All that is on its sheet, but for the links that leave it."""
    case = project.case
    notes = [note.key for note in project[Note] if note.station == station]
    return [*(e.id for e in case.elements() if home_of(case, e) == station), *notes]


def _is_whole_station(project: Project, ids: Collection[str], station: str) -> bool:
    elements = filter(None, map(project.case.find, _keys_inside(project, station)))
    return all(e.id in ids for e in elements if e.buses or is_bar(project, e.id))


def _paste_station(
    project: Project, copy: Project, shift: Point | None
) -> tuple[Project, list[str]]:
    """It keeps its name if that is free. With no shift, its box goes where there is room."""
    box = copy[StationBox][0]
    taken = station_names(project.case)
    names = chain(
        [box.station],
        (f"{box.station} ({number})" for number in count(2)),
    )
    box = replace(box, station=next(name for name in names if name not in taken))
    project, _ = paste(project, copy, Point(0, 0), box.station)
    if shift is not None:
        project = project.putting(box.at(box.centre.moved(*shift)))
    return project, [box.key]


def _with_bars_evened(project: Project, before: Project, bars: list[str]) -> Project:
    """Bars that ended together before a paste stretched them still do, with room for names."""
    alike: dict[tuple[float | None, int, int], list[str]] = defaultdict(list)
    for bar in (bar for bar in bars if is_bar(before, bar)):
        start, end = bar_ends(before[Symbol].row(bar))
        if start.y == end.y:
            alike[before[Bus].row(bar).kv, start.x, end.x].append(bar)
    for (_, old_left, _), stacked in alike.items():
        if len(stacked) > 1:
            ends = {bar: bar_ends(project[Symbol].row(bar)) for bar in stacked}
            left = min(start.x for start, _ in ends.values())
            left -= _NAME_ROOM * (left < old_left)
            right = max(end.x for _, end in ends.values())
            for bar, (start, _) in ends.items():
                project = stretch_bar(project, bar, Point(left, start.y), Point(right, start.y))
    return project


def _with_unlike_types_renamed(project: Project, copy: Project) -> Project:
    """A type of the same id here but with other figures must not lend them to the copy."""
    for kind in copy[EquipmentType]:
        if (name := _type_id_in(project, copy, kind)) != kind.id:
            users = (e for e in copy.case.elements() if e.type == kind.id)
            copy = copy.with_tables(copy[EquipmentType].dropping([kind.id])).putting(
                replace(kind, id=name), *(replace(e, type=name) for e in users)
            )
    return copy


def _type_id_in(project: Project, copy: Project, kind: EquipmentType) -> str:
    """The first id that is free, or that names the same figures already."""

    def serves(name: str) -> bool:
        if here := project[EquipmentType].get(name):
            return replace(here, extra=()) == replace(kind, id=name, extra=())
        return name == kind.id or not copy[EquipmentType].get(name)

    return next(filter(serves, chain([kind.id], (f"{kind.id}-{n}" for n in count(2)))))


def _fresh_ids(project: Project, ids: list[str]) -> tuple[dict[str, str], int]:
    """Free ids stay. The others go up by one step: CB-L1 and DS-L1A become CB-L3 and DS-L3A."""
    kept = {i: i for i in ids if project.case.find(i) is None}
    points = {i for i in ids if i not in kept and re.fullmatch(r"N\d+", i)}
    for step in count(1):
        names = kept | {
            i: _stepped(i, step) if _LAST_NUMBER.search(i) else f"{i}-{step + 1}"
            for i in ids
            if i not in points and i not in kept
        }
        if len(set(names.values())) == len(names) and not any(
            map(project.case.find, names.values())
        ):
            break
    free = (name for name in fresh_ids(project, "N") if name not in names.values())
    return names | dict(zip(sorted(points), free, strict=False)), step


def _stepped(text: str, step: int) -> str:
    return _LAST_NUMBER.sub(lambda digits: str(int(digits[0]) + step).zfill(len(digits[0])), text)


def _renamed(element: Element, names: dict[str, str], step: int, sheet: str) -> Element:
    cells: dict[str, Any] = {
        t: names.get(b, b) for t, b in zip(element.terminals, element.buses, strict=True)
    }
    if isinstance(element, Bus):
        cells["station"] = sheet
    if names[element.id] == element.id:  # It is the same element, moved here.
        return with_cells(element, cells)
    if number := _LAST_NUMBER.search(element.id):  # "Line 1 breaker" follows CB-L1.
        alone = rf"(?<![\d./]){number[0]}(?![\d./])"
        cells["name"] = re.sub(alone, _stepped(number[0], step), element.name, count=1)
    if isinstance(element, Bus):
        cells.update(x=None, y=None, slack=False)
    if isinstance(element, Switch):
        cells["bay"] = _stepped(element.bay, step)
    return with_cells(element, cells | {"id": names[element.id]})


def _stood_on(project: Project, bar: Bus, wanted: Symbol, pasted: list[str], sheet: str) -> Project:
    """Leave the pasted devices on the bar if it lies where they need it, or give them open ends."""
    here = project[Symbol].get(bar.id)
    axis = 1 - wanted.turns % 2
    original = project[Bus].get(bar.id)
    fits = bool(
        here and original and here.length and (original.station, original.kv) == (sheet, bar.kv)
        and here.turns % 2 == wanted.turns % 2 and here.centre[axis] == wanted.centre[axis]
    )  # fmt: skip
    for device in map(project.case.element, pasted):
        for terminal in (t for t in device.terminals if device.cell(t) == bar.id):
            if fits:
                project = extend_bar(
                    project, bar.id, project[Symbol].row(device.id).centre, BAR_OVERHANG
                )
            else:
                project, end = add_point_bus(project, like=replace(bar, station=sheet))
                project = project.putting(
                    with_cells(project.case.element(device.id), {terminal: end})
                )
    return project
