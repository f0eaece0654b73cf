"""Laying out one sheet, or a part of one. What lies beyond it is stood in for by dummies."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from relengine.autolayout.double_busbars import BAR_GAP
from relengine.autolayout.layered import layered_symbols
from relengine.autolayout.seeded import seeded_symbols
from relengine.model.edits.bays.schemes import BreakerAndAHalf
from relengine.model.elements import Bus, Element, Generator, Switch
from relengine.model.geometry import is_bar, winding_symbols
from relengine.model.project import Case, Project
from relengine.model.station_graph import station_graph
from relengine.model.stations import OVERVIEW, home_of, is_on, stations_at, symbol_on
from relengine.model.symbols import FromSymbol, Point, StationBox, Symbol, ToSymbol, Yard
from relengine.model.tables import with_cells
from relengine.model.topology import terminals_on, with_companions
from relengine.problems import InputError
from relengine.progress import checkpoint

_LEAST_BOX_LENGTH = 140
_AS_BAR: dict[str, Any] = {"failure_rate": 1.0, "repair_h": 1.0}
"""A bus that can fail is always drawn as a bar."""


def sheet_laid_out(project: Project, sheet: str) -> Project:
    checkpoint()
    case = project.case
    buses = [bus for bus in case[Bus] if bus.station == sheet]
    if sheet == OVERVIEW:
        devices = [device for device in case.devices() if home_of(case, device) == OVERVIEW]
        rows = [*buses, *_stations_as_bars(case), *(_on_boxes(case, device) for device in devices)]
    else:
        devices = _devices_on(case, buses)
        has_switchgear = any(isinstance(device, Switch) for device in devices)
        bars = buses if has_switchgear else [replace(bus, **_AS_BAR) for bus in buses]
        rows = [*bars, *_cut_loose(case, buses, devices)]
    return _redrawn(project, sheet, buses, devices, _symbols_for(rows))


def sheet_completed(project: Project, station: str) -> Project:
    """The station's devices that have no symbol yet are drawn beside their buses."""
    case = project.case
    buses = station_graph(case).buses[station]
    devices = _devices_on(case, buses)
    if not (undrawn := [device for device in devices if not project[Symbol].get(device.id)]):
        return project
    drawn = filter(None, (symbol_on(project, e.id, station) for e in (*buses, *devices)))
    part = Project().putting(
        *buses, *_cut_loose(case, buses, devices), *(symbol.as_a(Symbol) for symbol in drawn)
    )
    symbols = [symbol for symbol in seeded_symbols(part) if case.find(symbol.element)]
    return _redrawn(project, station, [], undrawn, symbols)


def part_laid_out(project: Project, sheet: str, keys: Collection[str]) -> Project:
    case = project.case
    ids = with_companions(case, filter(case.find, keys))
    chosen = [e for e in map(case.element, sorted(ids)) if is_on(case, e, sheet)]
    devices = [element for element in chosen if element.buses]
    ends = terminals_on(
        case,
        {bus for device in devices for bus in device.buses} | (ids & case[Bus].positions.keys()),
    )
    wholly_inside = (
        b for b, on in ends.items() if not is_bar(project, b) and all(t.element in ids for t in on)
    )
    inside = {*wholly_inside, *(element.id for element in chosen if isinstance(element, Bus))}
    buses = [bus for bus in map(case[Bus].row, sorted(inside)) if bus.station == sheet]
    old = [symbol for e in chosen if (symbol := symbol_on(project, e.id, sheet))]
    if not old or not devices:
        raise InputError("Select the devices to lay out, or nothing for the whole sheet.")
    new = [
        s for s in _symbols_for([*buses, *_cut_loose(case, buses, devices)]) if case.find(s.element)
    ]
    (left, top), (x, y) = (
        Point(min(s.x for s in each), min(s.y for s in each)) for each in (old, new)
    )
    return _redrawn(project, sheet, buses, devices, [_shifted(s, left - x, top - y) for s in new])


def _devices_on(case: Case, buses: list[Bus]) -> list[Element]:
    attached = terminals_on(case, (bus.id for bus in buses)).values()
    return list(map(case.element, dict.fromkeys(t.element for on in attached for t in on)))


def _stations_as_bars(case: Case) -> Iterator[Element]:
    voltages: dict[str, float] = {}
    for bus in (bus for bus in case[Bus] if bus.station):
        voltages[bus.station] = max(voltages.get(bus.station, 0), bus.kv or 0)
    for station, kv in voltages.items():
        yield Bus(id=StationBox(station=station).key, kv=kv or None, **_AS_BAR)


def _on_boxes(case: Case, device: Element) -> Element:
    ends = zip(device.terminals, stations_at(case, device), strict=True)
    return with_cells(
        device, {column: StationBox(station=name).key for column, name in ends if name}
    )


def _cut_loose(case: Case, buses: list[Bus], devices: list[Element]) -> Iterator[Element]:
    """The devices, with a dummy for each bus outside. At the highest voltage that is a source."""
    inside = {bus.id for bus in buses}
    highest_kv = max(
        (case[Bus].row(bus).kv or 0 for device in devices for bus in device.buses), default=0
    )
    for number, device in enumerate(devices):
        for column in (column for column in device.terminals if device.cell(column) not in inside):
            dummy = f";{number}{column[0]}"
            yield Bus(id=dummy)
            is_feed = (case[Bus].row(str(device.cell(column))).kv or 0) == highest_kv
            if is_feed and len(device.terminals) == 2 and inside.intersection(device.buses):
                yield Generator(id=f";{dummy}", kind="infeed", bus=dummy)
            device = with_cells(device, {column: dummy})
        yield device


def _symbols_for(rows: list[Element]) -> list[Symbol]:
    case = Project().putting(*rows).case
    symbols = {symbol.element: symbol for symbol in layered_symbols(case)}
    for star, terminals in terminals_on(case, (bus.id for bus in case[Bus] if bus.star)).items():
        if len(terminals) == 3:
            in_order = sorted(terminals, key=lambda t: (symbols[t.element].y, symbols[t.element].x))
            windings = winding_symbols(symbols[star], [(t.element, 1 - t.side) for t in in_order])
            symbols |= {symbol.element: symbol for symbol in windings}
    return list(symbols.values())


def _shifted(symbol: Symbol, dx: int, dy: int) -> Symbol:
    for side in (0, 1):
        symbol = symbol.with_bends(side, (point.moved(dx, dy) for point in symbol.bends(side)))
    return symbol.at(symbol.centre.moved(dx, dy))


def _redrawn(
    project: Project, sheet: str, buses: list[Bus], devices: list[Element], symbols: list[Symbol]
) -> Project:
    bus_ids = [bus.id for bus in buses]
    stations = {device.id: stations_at(project.case, device) for device in devices}
    rows: list[Any] = []
    for symbol in symbols:
        kind, _, station = symbol.element.partition(";")
        if kind and station:
            length = max(symbol.length, _LEAST_BOX_LENGTH)
            rows.append(StationBox(station=station, length=length).at(symbol.centre))
        elif sheet != OVERVIEW and len(set(ends := stations.get(symbol.element, []))) == 2:
            rows.append(symbol.as_a((FromSymbol, ToSymbol)[ends.index(sheet)]))
            if not project[Symbol].get(symbol.element):  # A mapped network has no overview.
                rows.append(symbol)
        elif kind:
            rows.append(symbol)
    # A scheme's record describes the wizard's drawing. Only two bars, one above the other,
    # are drawn alike here.
    at = {symbol.element: symbol.centre for symbol in symbols}
    stacked = {yard.bar for yard in project[Yard] if _is_stacked(yard, at)}
    yards = project[Yard].dropping(set(bus_ids) - stacked)
    return project.with_tables(project[Symbol].dropping(bus_ids), yards).putting(*rows)


def _is_stacked(yard: Yard, centres: dict[str, Point]) -> bool:
    upper, lower = map(centres.get, (yard.bar, yard.other_bar))
    if upper is None or lower is None or upper.x != lower.x:
        return False
    if yard.scheme == BreakerAndAHalf.name:
        return lower.y - upper.y >= BreakerAndAHalf.height
    return lower.y - upper.y == BAR_GAP
