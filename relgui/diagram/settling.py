"""What a symbol joins when it is put down: the bar or wire under it, or what its ends touch."""

from collections.abc import Callable

from relengine import InputError, Project
from relengine.model.edits.wiring import bus_of, insert_in_wire, join, stand_on
from relengine.model.geometry import GRID, bar_ends, is_bar, nearest_on, port_of
from relengine.model.symbols import Point, Symbol
from relengine.model.topology import Terminal
from relgui.diagram.hits import contact_at
from relgui.drawing.scene import DiagramScene


def settled(
    scene: DiagramScene, element_id: str, pointer: Point, hint: Callable[[str], None]
) -> Project:
    """The scene shows the element where it was put. A senseless connection is only hinted at."""
    project = scene.project
    try:
        if is_bar(project, element_id):
            return _bar_settled(scene, element_id)
        return _device_settled(scene, element_id, pointer)
    except InputError as error:
        hint(str(error))
        return project


def _device_settled(scene: DiagramScene, element_id: str, pointer: Point) -> Project:
    project = scene.project
    device, symbol = project.case.element(element_id), project[Symbol].get(element_id)
    open_sides = [side for side, bus in enumerate(device.buses) if scene.nets[bus].open_end]
    if symbol is None or not open_sides:
        return project
    own = {element_id, *device.buses}
    under = contact_at(scene, symbol.centre, GRID, own)
    if under and not under.terminal and len(open_sides) == len(device.terminals):
        if under.is_on_bar:
            above = sum(pointer) < sum(
                nearest_on(bar_ends(project[Symbol].row(under.bus)), pointer)
            )
            is_source = device.category in ("infeed", "unit")
            return stand_on(
                project,
                element_id,
                under.bus,
                under.point,
                above if len(open_sides) == 2 else is_source,
            )
        if len(open_sides) == 2:
            return insert_in_wire(project, element_id, under.bus)
    for side in open_sides:
        touched = contact_at(scene, port_of(device, symbol, side).point, GRID, own)
        if touched and project.case.find(touched.bus):
            project = join(project, bus_of(project, Terminal(element_id, side)), touched.bus)
    return project


def _bar_settled(scene: DiagramScene, bar: str) -> Project:
    project = scene.project
    ends = bar_ends(project[Symbol].row(bar))
    for bus in scene.ids_near(scene.bounds([bar])):
        net = scene.nets.get(bus)
        if net and net.open_end and nearest_on(ends, net.open_end) == net.open_end:
            project = join(project, bus, bar)
    return project
