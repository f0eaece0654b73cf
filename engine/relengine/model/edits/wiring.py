"""Joining and parting terminals. A wire is no element: joining two things merges their buses."""

from dataclasses import replace
from itertools import pairwise

from relengine.model.edits.arranging import straighten, with_bends
from relengine.model.edits.upkeep import (
    add_point_bus,
    is_point_bus,
    spread_voltage,
    without_elements,
    without_unused_points,
)
from relengine.model.elements import Bus, Generator
from relengine.model.geometry import GRID, distance, heading, is_bar, nearest_on, net_of, port_of
from relengine.model.project import Project
from relengine.model.symbols import Point, Symbol
from relengine.model.tables import with_cells
from relengine.model.topology import Terminal, terminals_on
from relengine.problems import InputError
from relresources.messages import Message


def bus_of(project: Project, terminal: Terminal) -> str:
    return project.case.element(terminal.element).buses[terminal.side]


def join(project: Project, one_id: str, other_id: str) -> Project:
    """Merge two buses. The bar, or the bus with data, survives; else the second."""
    if one_id == other_id:
        raise InputError("These are joined already.")
    gone, kept = sorted(
        map(project[Bus].row, (one_id, other_id)),
        key=lambda bus: (not is_point_bus(project, bus), bool(bus.name)),
    )
    station = kept.station or gone.station
    attached = terminals_on(project.case, (gone.id, kept.id))
    _refuse_senseless(project, gone, kept, attached)
    known = [bus for bus in (kept, gone) if bus.kv]
    known.sort(key=lambda bus: _is_loose(project, attached[bus.id]))
    kv = known[0].kv if known else None
    for bus in (gone, kept):
        if bus.kv != kv:
            project = spread_voltage(project.putting(replace(bus, kv=kv)), bus.id, bus.kv)
    for terminal in attached[gone.id]:
        project = _rewired(project, terminal, kept.id)
    if kept.station != station:
        project = project.putting(replace(project[Bus].row(kept.id), station=station))
    return without_elements(project, [gone.id])


def join_at(project: Project, one_id: str, other_id: str, foot: Point | None) -> Project:
    """Join, and lead a lone terminal's wire to that point of the bar."""
    lone = terminals_on(project.case, [one_id])[one_id]
    project = join(project, one_id, other_id)
    if foot is None or len(lone) != 1:
        return project
    wire = net_of(project, other_id, lone).wires[lone[0]]
    if len(wire) < 2 or distance(wire[-1], foot) <= 2 * GRID:
        return project
    across = heading(foot, wire[0])
    across = Point(across.x, 0) if project[Symbol].row(other_id).turns % 2 else Point(0, across.y)
    return with_bends(
        project, project[Bus].row(other_id).station, lone[0], [foot.along(across, 2 * GRID)]
    )


def detach(project: Project, terminal: Terminal) -> Project:
    """Take one terminal off its bus, and leave it open."""
    old = project[Bus].row(bus_of(project, terminal))
    project, new = add_point_bus(project, like=old)
    project = straighten(_rewired(project, terminal, new), old.station, [terminal])
    return without_unused_points(project, [old.id])


def insert_in_wire(project: Project, device_id: str, bus: str) -> Project:
    """Put a loose two-ended device into the nearest wire of `bus`, which splits the bus."""
    symbol = project[Symbol].row(device_id)
    net = net_of(project, bus, terminals_on(project.case, [bus])[bus])
    segments = [(t, segment) for t, wire in net.wires.items() for segment in pairwise(wire)]
    if not segments:
        raise InputError("There is no wire here to put it in. Move the two devices apart first.")
    cut, (start, end) = min(
        segments, key=lambda found: distance(nearest_on(found[1], symbol.centre), symbol.centre)
    )
    x, y = nearest_on((start, end), symbol.centre)
    symbol = replace(symbol, x=x, y=y, turns=0 if start.x == end.x else 3)
    near_side = 0 if start < end else 1
    project = straighten(project, project[Bus].row(bus).station, net.sharing(cut))
    project = detach(project.putting(symbol), cut)
    project = join(project, bus_of(project, Terminal(device_id, 1 - near_side)), bus)
    return join(project, bus_of(project, Terminal(device_id, near_side)), bus_of(project, cut))


def stand_on(project: Project, device_id: str, bus: str, at: Point, above: bool) -> Project:
    """Connect a loose device to a bar at `at`, standing clear of it on one side."""
    device = project.case.element(device_id)
    symbol = project[Symbol].row(device_id)
    side = int(above) if len(device.terminals) == 2 else 0
    turns = 3 * (project[Symbol].row(bus).turns % 2)
    if len(device.terminals) == 1 and above != isinstance(device, Generator):
        turns = (turns + 2) % 4
    facing = port_of(device, replace(symbol, turns=turns), side).facing
    x, y = at.moved(-40 * facing.x, -40 * facing.y)
    project = project.putting(replace(symbol, x=x, y=y, turns=turns))
    return join(project, device.buses[side], bus)


def _refuse_senseless(
    project: Project, gone: Bus, kept: Bus, attached: dict[str, list[Terminal]]
) -> None:
    loose = any(_is_loose(project, attached[bus.id]) for bus in (gone, kept))
    if gone.kv and kept.kv and gone.kv != kept.kv and not loose:
        raise InputError(
            Message(
                "A wire cannot join {kv:g} kV to {other_kv:g} kV. Put a transformer between them.",
                kv=gone.kv,
                other_kv=kept.kv,
            )
        )
    if gone.star or kept.star:
        raise InputError("Connect to the end of a winding, not to the star point.")
    if not is_point_bus(project, gone):
        noun = "busbars" if is_bar(project, gone.id) else "buses with data of their own"
        raise InputError(
            Message(
                "A wire cannot join two {noun} ({one} and {other}). Put a breaker or a "
                "disconnector between them.",
                noun=noun,
                one=gone.id,
                other=kept.id,
            )
        )
    if both := {t.element for t in attached[gone.id]} & {t.element for t in attached[kept.id]}:
        raise InputError(
            Message(
                "That wire would join the two ends of {element} to each other.", element=min(both)
            )
        )


def _is_loose(project: Project, terminals: list[Terminal]) -> bool:
    """Whether their bus ends a device that hangs on nothing, and so may take any voltage."""
    if len(terminals) != 1:
        return False
    ends = terminals_on(project.case, project.case.element(terminals[0].element).buses)
    return all(
        len(on) == 1 and is_point_bus(project, project[Bus].row(b)) for b, on in ends.items()
    )


def _rewired(project: Project, terminal: Terminal, bus: str) -> Project:
    device = project.case.element(terminal.element)
    return project.putting(with_cells(device, {device.terminals[terminal.side]: bus}))
