"""One network, many sheets: each station has its own, and the rest is on the overview.

A link between two sheets is drawn on the overview, and again in each station that it touches.
The network map is a further sheet, which has no symbols. In a large network it stands in for the
overview.
"""

from dataclasses import replace

from relengine.model.elements import Bus, Element
from relengine.model.project import Case, Project
from relengine.model.station_graph import station_graph
from relengine.model.symbols import FromSymbol, MapPlace, Note, Placed, StationBox, Symbol, ToSymbol

OVERVIEW = ""
MAP = ";map"


def is_mapped(project: Project) -> bool:
    """Then it has no overview, and only the stations that have a box have been drawn."""
    return len(project[MapPlace]) > 0


def existing_sheet(project: Project, sheet: str) -> str:
    """That sheet if there is one, or else the sheet of the whole network."""
    if sheet == MAP or project[StationBox].get(sheet):
        return sheet
    if sheet != OVERVIEW and sheet in station_graph(project.case).buses:
        return sheet
    return MAP if is_mapped(project) else OVERVIEW


def station_names(case: Case) -> list[str]:
    return [str(name) for name in dict.fromkeys(case[Bus].cells("station")) if name]


def stations_at(case: Case, element: Element) -> list[str]:
    """The station of each of its terminals; for a bus, its own."""
    if isinstance(element, Bus):
        return [element.station]
    return [case[Bus].row(bus).station for bus in element.buses]


def home_of(case: Case, element: Element) -> str:
    stations = set(stations_at(case, element))
    return stations.pop() if len(stations) == 1 else OVERVIEW


def is_on(case: Case, element: Element, sheet: str) -> bool:
    return sheet in stations_at(case, element) or sheet == home_of(case, element)


def sheets_of(project: Project) -> list[str]:
    """Those worth showing. An overview that holds one box and nothing else is not."""
    stations = station_names(project.case)
    if is_mapped(project):
        return [MAP, *stations]
    is_needed = len(stations) != 1 or OVERVIEW in (
        *project[Bus].cells("station"),
        *project[Note].cells("station"),
    )
    return [OVERVIEW, *stations] if is_needed else stations


def symbol_on(project: Project, element_id: str, sheet: str) -> Symbol | None:
    """Its symbol on that sheet. Putting a changed one back puts it in the right table."""
    symbol = project[Symbol].get(element_id)
    if symbol and sheet != OVERVIEW:
        stations = stations_at(project.case, project.case.element(element_id))
        if len(set(stations)) == 2 and sheet in stations:
            row_type = (FromSymbol, ToSymbol)[stations.index(sheet)]
            return project[row_type].get(element_id) or replace(symbol, length=0).as_a(row_type)
    return symbol


def mark_of(project: Project, key: str) -> Note | StationBox | None:
    """The note or station box that a selection's key stands for."""
    kind, _, name = key.partition(";")
    if name and kind == "note":
        return project[Note].get(name)
    return project[StationBox].get(name) if name else None


def placed_on(project: Project, key: str, sheet: str) -> Placed | None:
    """Whatever gives the key a place on this sheet."""
    if element := project.case.find(key):
        return symbol_on(project, key, sheet) if is_on(project.case, element, sheet) else None
    mark = mark_of(project, key)
    return mark if sheet == (mark.station if isinstance(mark, Note) else OVERVIEW) else None


def keys_on(project: Project, sheet: str) -> list[str]:
    """Of everything on the sheet."""
    if sheet == MAP:
        return []
    keys = [e.id for e in project.case.elements() if is_on(project.case, e, sheet)]
    keys += (note.key for note in project[Note] if note.station == sheet)
    return keys + [box.key for box in project[StationBox] if sheet == OVERVIEW]
