"""Giving a drawing to a case that has none, or only part of one."""

from collections.abc import Collection
from dataclasses import replace

from relengine.autolayout.clashes import clashes
from relengine.autolayout.seeded import seeded_symbols
from relengine.autolayout.sheets import part_laid_out, sheet_laid_out
from relengine.model.edits.upkeep import tidy_stations
from relengine.model.elements import Bus
from relengine.model.geometry import net_of
from relengine.model.project import Project
from relengine.model.scenario_tables import DrawingDifference
from relengine.model.stations import OVERVIEW, station_names
from relengine.model.symbols import Symbol
from relengine.model.topology import terminals_on


def with_drawing(project: Project) -> Project:
    """Every element gets a place. What is drawn already stays where it is.

    The buses' `x` and `y` seed a first drawing, unless that would put things on one another.
    """
    if len(project[Symbol]):
        return tidy_stations(project.putting(*seeded_symbols(project)))
    if 2 * sum(bus.x is not None and bus.y is not None for bus in project[Bus]) > len(project[Bus]):
        seeded = tidy_stations(project.putting(*seeded_symbols(project)))
        if not any(clashes(seeded)):
            return seeded
    return _every_sheet_laid_out(project)


def laid_out(project: Project, sheet: str, keys: Collection[str] = ()) -> Project:
    """These elements drawn anew where they stand; with none given, the whole sheet."""
    return part_laid_out(project, sheet, keys) if keys else sheet_laid_out(project, sheet)


def laid_out_anew(project: Project) -> Project:
    """A fresh automatic drawing, with each bus's place in its `x` and `y` too."""
    project = _every_sheet_laid_out(project.with_tables(Project()[DrawingDifference]))
    placed = []
    for bus, terminals in terminals_on(project.case, project[Bus].positions).items():
        symbol, net = project[Symbol].get(bus), net_of(project, bus, terminals)
        points = [symbol.centre] if symbol else [p for w in net.wires.values() for p in w]
        if point := points[len(points) // 2] if points else net.open_end:
            placed.append(replace(project[Bus].row(bus), x=float(point.x), y=float(-point.y)))
    return project.putting(*placed)


def _every_sheet_laid_out(project: Project) -> Project:
    for sheet in (OVERVIEW, *station_names(project.case)):
        project = sheet_laid_out(project, sheet)
    return project
