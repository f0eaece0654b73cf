"""Finding a bay, and moving it to the other bar."""

from collections.abc import Collection
from dataclasses import replace

from relengine.model.edits.arranging import extend_bar, move_elements
from relengine.model.edits.bays.schemes import PITCH
from relengine.model.elements import Bus, Element, Switch
from relengine.model.geometry import BAR_OVERHANG, bar_ends, is_bar
from relengine.model.project import Project
from relengine.model.stations import is_on, symbol_on
from relengine.model.symbols import Symbol
from relengine.model.tables import with_cells
from relengine.model.topology import reached, terminals_on
from relengine.problems import InputError


def bay_around(project: Project, keys: Collection[str], sheet: str) -> set[str]:
    """The devices and wires that these reach without crossing a bar or an open tie."""
    case = project.case

    def is_inside(element: Element) -> bool:
        if isinstance(element, Bus):
            return element.station == sheet and not is_bar(project, element.id)
        is_tie = getattr(element, "normally_open", False) and element.id not in keys
        return is_on(case, element, sheet) and not (
            is_tie and not any(is_bar(project, b) for b in element.buses)
        )

    elements = [element for element in map(case.find, keys) if element and is_inside(element)]
    points = reached(case, (bus for e in elements for bus in e.buses or [e.id]), is_inside)
    attached = (case.element(t.element) for on in terminals_on(case, points).values() for t in on)
    return points | {element.id for element in (*elements, *attached) if is_inside(element)}


def move_to_other_bar(project: Project, keys: Collection[str], sheet: str) -> Project:
    """Change over its busbar disconnectors; with just one, move it to the next section."""
    bay = bay_around(project, keys, sheet)
    devices = [e for e in map(project.case.element, sorted(bay)) if e.buses]
    feet = [(device, bus) for device in devices for bus in device.buses if is_bar(project, bus)]
    if not feet:
        raise InputError("Select something in a bay first.")
    voltages = {project[Bus].row(bus).kv for e in devices if e.id in keys for bus in e.buses}
    near = [(device, bar) for device, bar in feet if project[Bus].row(bar).kv in voltages]
    selectors = [device for device, _ in near if isinstance(device, Switch)]
    changed = []
    for one in selectors:
        for other in selectors:
            if one.normally_open != other.normally_open and bay & set(one.buses) & set(other.buses):
                changed.append(replace(one, normally_open=other.normally_open))
    if changed:
        return project.putting(*changed)
    # A transformer's bay stands on two yards; only the selected side changes its bar.
    sections = {bar: _next_section(project, bar) if (d, bar) in near else "" for d, bar in feet}
    return _to_next_section(project, bay, feet, sections, sheet)


def _to_next_section(
    project: Project,
    bay: set[str],
    feet: list[tuple[Element, str]],
    sections: dict[str, str],
    sheet: str,
) -> Project:
    if not any(sections.values()) or len(set(sections.values()) & sections.keys()):
        raise InputError("This bay has no other bar to go to.")
    old, new = (project[Symbol].row(bar) for bar in next((a, b) for a, b in sections.items() if b))
    side = 1 if new.x > old.x else -1
    outer = max(
        side * bar_ends(project[Symbol].row(b or a))[side > 0].x for a, b in sections.items()
    )
    xs = [symbol.x for key in bay if (symbol := symbol_on(project, key, sheet))]
    project = move_elements(
        project, bay, side * (outer + PITCH - BAR_OVERHANG - min(side * x for x in xs)), 0, sheet
    )
    for device, bar in feet:
        target = sections[bar] or bar
        device = project.case.element(device.id)
        project = project.putting(
            with_cells(device, {device.terminals[device.buses.index(bar)]: target})
        )
        if symbol := symbol_on(project, device.id, sheet):
            project = extend_bar(project, target, symbol.centre, BAR_OVERHANG)
    return project


def _next_section(project: Project, bar: str) -> str:
    """A bar in line with this one and joined to it by switchgear alone, if there is just one."""
    here = project[Symbol].row(bar)
    switched = reached(project.case, [bar], lambda element: isinstance(element, Bus | Switch))
    bars = (project[Symbol].row(bus) for bus in switched - {bar} if is_bar(project, bus))
    in_line = [symbol.element for symbol in bars if symbol.y == here.y and not symbol.turns % 2]
    return in_line[0] if len(in_line) == 1 else ""
