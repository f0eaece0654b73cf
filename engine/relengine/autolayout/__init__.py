"""Giving a drawing to a case that has none, or only part of one.

A network that is too large for one single-line diagram is mapped instead: its drawing holds the
places of its stations, and a station is laid out when it is opened.
"""

from collections.abc import Collection
from dataclasses import replace

from relengine.autolayout.clashes import clashes
from relengine.autolayout.map_places import with_places_saved
from relengine.autolayout.seeded import seeded_symbols
from relengine.autolayout.sheets import part_laid_out, sheet_completed, sheet_laid_out
from relengine.model.edits.upkeep import tidy_stations
from relengine.model.elements import Bus
from relengine.model.geometry import net_of
from relengine.model.project import Case, Drawing, Project
from relengine.model.scenario_tables import DrawingDifference
from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, OVERVIEW, is_mapped, station_names
from relengine.model.symbols import MapPlace, Note, StationBox, Symbol
from relengine.model.topology import terminals_on
from relengine.progress import SILENT, Progress

_MOST_STATIONS = 100
_MOST_LOOPS = 15
"""With more stations, or more loops among them, rows of busbars become a ribbon of wires."""


def with_drawing(project: Project, progress: Progress = SILENT) -> Project:
    """Every element gets a place, or its station does. What is drawn already stays where it is.

    The buses' `x` and `y` seed a first drawing, unless that would put things on one another.
    """
    if is_mapped(project):
        project = tidy_stations(project)
        for station in project[StationBox].positions:
            project = sheet_completed(project, station)
        return project
    if len(project[Symbol]):
        return tidy_stations(project.putting(*seeded_symbols(project)))
    if 2 * sum(bus.x is not None and bus.y is not None for bus in project[Bus]) > len(project[Bus]):
        seeded = tidy_stations(project.putting(*seeded_symbols(project)))
        if not any(clashes(seeded)):
            return seeded
    if _needs_map(project.case):
        return with_places_saved(project.with_tables(Project()[StationBox]), progress)
    return _every_sheet_laid_out(project, progress)


def with_sheet(project: Project, sheet: str) -> Project:
    """With this station laid out, if it has no sheet yet. The buses of a found one then name it."""
    if sheet in (OVERVIEW, MAP) or project[StationBox].get(sheet):
        return project
    buses = station_graph(project.case).buses[sheet]
    named = (replace(bus, station=sheet) for bus in buses if not bus.station)
    return sheet_laid_out(project.putting(StationBox(station=sheet), *named), sheet)


def laid_out(
    project: Project, sheet: str, keys: Collection[str] = (), progress: Progress = SILENT
) -> Project:
    """These elements drawn anew where they stand; with none given, the whole sheet."""
    if sheet == MAP:
        return _mapped_anew(project, progress) if is_mapped(project) else project
    return part_laid_out(project, sheet, keys) if keys else sheet_laid_out(project, sheet)


def laid_out_anew(project: Project, progress: Progress = SILENT) -> Project:
    """A fresh automatic drawing, with each bus's place in its `x` and `y` too."""
    if _needs_map(project.case):
        project = _mapped_anew(replace(project, drawing=Drawing([project[Note]])), progress)
        points = {place.bus: place.centre for place in project[MapPlace]}
    else:
        project = project.with_tables(Project()[DrawingDifference], Project()[MapPlace])
        project = _every_sheet_laid_out(project, progress)
        points = {}
        for bus, terminals in terminals_on(project.case, project[Bus].positions).items():
            symbol = project[Symbol].get(bus)
            net = net_of(project, bus, terminals)
            on_it = [symbol.centre] if symbol else [p for w in net.wires.values() for p in w]
            if point := on_it[len(on_it) // 2] if on_it else net.open_end:
                points[bus] = point
    return project.putting(
        *(replace(project[Bus].row(b), x=float(x), y=float(-y)) for b, (x, y) in points.items())
    )


def _needs_map(case: Case) -> bool:
    graph = station_graph(case)
    loops = len(graph.corridors) - len(graph.buses) + 1
    return len(graph.buses) > _MOST_STATIONS or loops > _MOST_LOOPS


def _mapped_anew(project: Project, progress: Progress) -> Project:
    """Whatever places were saved or seeded."""
    unseeded = Project(project.case).putting(*(replace(b, x=None, y=None) for b in project[Bus]))
    return project.with_tables(with_places_saved(unseeded, progress)[MapPlace])


def _every_sheet_laid_out(project: Project, progress: Progress = SILENT) -> Project:
    sheets = OVERVIEW, *station_names(project.case)
    for done, sheet in enumerate(sheets):
        progress.report(done / len(sheets))
        project = sheet_laid_out(project, sheet)
    return project
