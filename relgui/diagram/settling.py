"""What a symbol joins when it is put down: the bar or wire under it, or what its ends touch."""

from collections.abc import Callable, Collection

from relengine import InputError, Project
from relengine.model.edits.wiring import bus_of, insert_in_wire, join, stand_on
from relengine.model.elements import Element, Generator
from relengine.model.geometry import GRID, nearest_on, port_of
from relengine.model.symbols import Point
from relengine.model.topology import Terminal
from relgui.diagram.hits import contact_at
from relgui.drawing.scene import DiagramScene


def settled(
    scene: DiagramScene, keys: Collection[str], pointer: Point, hint: Callable[[str], None]
) -> Project:
    """The scene shows them where they were put. A senseless connection is only hinted at."""
    project = scene.project
    elements = list(filter(None, map(project.case.find, sorted(scene.stand_ins(keys)))))
    own = {key for element in elements for key in (element.id, *_open_buses(scene, element))}
    try:
        if len(elements) == 1 and (
            placed := _put_on_what_is_under(scene, elements[0], pointer, own)
        ):
            return placed
        for element in elements:
            project = _join_what_touches(scene, project, element, own)
    except InputError as error:
        hint(str(error))
    return project


def _open_buses(scene: DiagramScene, element: Element) -> list[str]:
    return [bus for bus in element.buses if bus in scene.nets and scene.nets[bus].open_end]


def _put_on_what_is_under(
    scene: DiagramScene, device: Element, pointer: Point, own: set[str]
) -> Project | None:
    symbol = scene.symbol(device.id)
    if not symbol or not device.buses or len(_open_buses(scene, device)) < len(device.buses):
        return None
    under = contact_at(scene, symbol.centre, GRID, own)
    if under and under.on == "bar":
        is_above = sum(pointer) < sum(
            nearest_on(scene.nets[under.bus].bar or (pointer, pointer), pointer)
        )
        is_above = is_above if len(device.buses) == 2 else isinstance(device, Generator)
        return stand_on(scene.project, device.id, under.bus, under.point, is_above)
    if under is None or len(device.buses) != 2 or not scene.project.case.find(under.bus):
        return None
    # All of a short wire is near a terminal, so a wired terminal stands for its wire.
    is_wired = bool(scene.nets[under.bus].wires)
    return insert_in_wire(scene.project, device.id, under.bus) if is_wired else None


def _join_what_touches(
    scene: DiagramScene, project: Project, element: Element, own: set[str]
) -> Project:
    net = scene.nets.get(element.id)
    symbol = scene.symbol(element.id)
    if net and net.bar:
        for bus in scene.keys_near(scene.bounds([element.id])):
            end = scene.nets[bus].open_end if bus in scene.nets else None
            if end and nearest_on(net.bar, end) == end and project.case.find(bus):
                project = join(project, bus, element.id)
    for side, bus in enumerate(element.buses):
        if symbol and bus in _open_buses(scene, element) and project.case.find(bus):
            touched = contact_at(scene, port_of(element, symbol, side).point, GRID, own)
            if touched and project.case.find(touched.bus):
                project = join(project, bus_of(project, Terminal(element.id, side)), touched.bus)
    return project
