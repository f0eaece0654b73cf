"""What edits do besides their own job, so that the project stays tidy."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from statistics import median_low

from relengine.model.checks import referred_ids
from relengine.model.columns import Column
from relengine.model.elements import (
    LINKING_KINDS,
    THREE_WINDING,
    Branch,
    Bus,
    Component,
    Element,
    EquipmentType,
)
from relengine.model.geometry import is_bar, snap
from relengine.model.outage_data import OUTAGE_COLUMNS
from relengine.model.project import ELEMENT_TYPES, TABLES, Project
from relengine.model.schema import TableSpec
from relengine.model.stations import OVERVIEW, home_of, is_mapped, keys_on, placed_on, station_names
from relengine.model.symbols import Note, Point, StationBox, Symbol
from relengine.model.tables import with_cells
from relengine.model.topology import reached, terminals_on, voltage_kv, with_companions
from relengine.model.typical import typical_type, typical_types
from relengine.model.typical_figures import with_figures_following


def columns_referring_to(target: TableSpec) -> list[tuple[TableSpec, Column]]:
    names = {target.name, "elements"} if target.row_type in ELEMENT_TYPES else {target.name}
    return [(s, c) for s in TABLES.values() for c in s.columns if c.refers_to in names]


def fresh_ids(project: Project, prefix: str) -> Iterator[str]:
    names = (f"{prefix}{number}" for number in count(1))
    return (name for name in names if project.case.find(name) is None)


def fresh_id(project: Project, prefix: str) -> str:
    return next(fresh_ids(project, prefix))


def add_point_bus(project: Project, like: Bus | None = None) -> tuple[Project, str]:
    """A bus that does not fail and is drawn as a wire."""
    bus = Bus(id=fresh_id(project, "N"))
    if like:
        bus = replace(bus, kv=like.kv, station=like.station, area=like.area)
    return project.putting(bus), bus.id


def is_point_bus(project: Project, bus: Bus) -> bool:
    """Whether it is a mere joint, with no bar and no data that would be missed."""
    data = (*OUTAGE_COLUMNS, "type", "shunt_mw", "shunt_mvar", "slack", "star")
    return not is_bar(project, bus.id) and not any(map(bus.cell, data)) and not bus.extra


def without_elements(project: Project, ids: Iterable[str]) -> Project:
    """They leave every list that names them, and a row that is about one of them goes too."""
    gone = set(ids)
    referring = dict.fromkeys(
        pair for kind in ELEMENT_TYPES for pair in columns_referring_to(kind.spec)
    )
    for spec, column in referring:
        table = project.table(spec.name)
        if not gone or not len(table) or spec.row_type in ELEMENT_TYPES:
            continue
        if column.name == spec.key:
            project = project.with_tables(table.dropping(gone))
            continue
        cells = enumerate(map(referred_ids, table.cells(column.name)))
        left = {
            at: tuple(i for i in held if i not in gone)
            for at, held in cells
            if gone.intersection(held)
        }
        table = table.replacing(
            {at: with_cells(table[at], {column.name: rest}) for at, rest in left.items() if rest}
        )
        project = project.with_tables(table.without([at for at, rest in left.items() if not rest]))
    return project.with_tables(*(project[kind].dropping(gone) for kind in ELEMENT_TYPES))


def without_unused_points(project: Project, bus_ids: Iterable[str]) -> Project:
    buses = (project[Bus].get(bus_id) for bus_id in set(bus_ids))
    points = [bus.id for bus in buses if bus and is_point_bus(project, bus)]
    attached = terminals_on(project.case, points)
    return without_elements(project, (bus for bus in points if not attached[bus]))


def spread_voltage(project: Project, bus_id: str, old_kv: float | None) -> Project:
    """Give the bus's voltage to all that shared its old one, up to transformers and DC links."""
    kv = project[Bus].row(bus_id).kv

    def passes(element: Element) -> bool:
        if isinstance(element, Bus):
            return element.id == bus_id or element.kv in (old_kv, None)
        return element.category not in ("transformer", "dc")

    region = sorted(reached(project.case, [bus_id], passes))
    project = project.putting(*(replace(project[Bus].row(bus), kv=kv) for bus in region))
    devices = (t.element for found in terminals_on(project.case, region).values() for t in found)
    ids = with_companions(project.case, [*region, *devices])
    branches = filter(None, map(project[Branch].get, sorted(ids)))
    project = project.putting(
        *(with_figures_following(project.case, branch) for branch in branches)
    )
    return refresh_typical_data(project, sorted(ids))


def spread_station(project: Project, bus_id: str, old_station: str) -> Project:
    """Give the bus's station to all that shared its old one, up to the lines and cables."""
    station = project[Bus].row(bus_id).station

    def passes(element: Element) -> bool:
        if isinstance(element, Bus):
            return element.id == bus_id or element.station == old_station
        return element.category not in LINKING_KINDS

    region = sorted(reached(project.case, [bus_id], passes))
    return project.putting(*(replace(project[Bus].row(bus), station=station) for bus in region))


def tidy_stations(project: Project) -> Project:
    """Every station has a box on the overview, and nothing is left on a sheet that is gone."""
    stations = station_names(project.case)
    boxes = project[StationBox]
    strays = [
        replace(n, station=OVERVIEW)
        for n in project[Note]
        if n.station and n.station not in stations
    ]
    project = project.with_tables(boxes.dropping(boxes.positions.keys() - stations)).putting(
        *strays
    )
    if is_mapped(project):  # There a box only marks a station as drawn.
        drawn = (bus.station for bus in project[Bus] if project[Symbol].get(bus.id))
        new = [name for name in dict.fromkeys(drawn) if name and boxes.get(name) is None]
        return project.putting(*(StationBox(station=name) for name in new))
    for station in (name for name in stations if boxes.get(name) is None):
        project = project.putting(StationBox(station=station).at(_place_for_box(project, station)))
    return project


def _place_for_box(project: Project, station: str) -> Point:
    """Amid the links that lead to it; with none, to the right of everything on the overview."""
    case = project.case
    inside = [bus.id for bus in project[Bus] if bus.station == station]
    devices = (case.element(t.element) for on in terminals_on(case, inside).values() for t in on)
    if any(home_of(case, device) == OVERVIEW for device in devices):
        symbols = filter(None, map(project[Symbol].get, inside))
        if centres := [symbol.centre for symbol in symbols]:
            return Point(*map(median_low, zip(*centres, strict=True)))
    things = [
        thing for key in keys_on(project, OVERVIEW) if (thing := placed_on(project, key, OVERVIEW))
    ]
    right = max((thing.x + getattr(thing, "length", 0) // 2 + 250 for thing in things), default=0)
    return Point(snap(right), min((thing.y for thing in things), default=0))


def give_typical_data(project: Project, ids: Iterable[str]) -> Project:
    """Point each component at the typical type for its kind and voltage."""
    typed: list[Component] = []
    needed: dict[str, EquipmentType] = {}
    for element in map(project.case.element, dict.fromkeys(ids)):
        if isinstance(element, Component):
            category = "transformer" if element.category == THREE_WINDING else element.category
            kind = typical_type(category, voltage_kv(project.case, element))
            if kind and project[EquipmentType].get(kind.id) is None:
                needed[kind.id] = kind
            if element.type != (type_id := kind.id if kind else ""):
                typed.append(replace(element, type=type_id))
    return without_unused_typical_types(project.putting(*needed.values(), *typed))


def refresh_typical_data(project: Project, ids: Iterable[str]) -> Project:
    """Typical data follow an element's kind and voltage. The user's own types stay."""
    kinds = {i: typical_types().get(project.case.element(i).type) for i in ids}
    typical = [  # A unit's type goes by its fuel and size, whatever its voltage.
        i
        for i, kind in kinds.items()
        if kind and not kind.kind == project.case.element(i).category == "unit"
    ]
    return give_typical_data(project, typical) if typical else project


def without_unused_typical_types(project: Project) -> Project:
    untouched = {kind.id for kind in project[EquipmentType] if kind == typical_types().get(kind.id)}
    for element_type in ELEMENT_TYPES:
        untouched.difference_update(project[element_type].cells("type") if untouched else ())
    return project.with_tables(project[EquipmentType].dropping(untouched))
