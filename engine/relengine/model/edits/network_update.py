"""A network file read again over a project. Only what the file has changed is changed."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from relengine.model.as_read import with_record
from relengine.model.checks import referred_ids
from relengine.model.columns import Cell, cell_text
from relengine.model.edits.network_matching import Known, Matching
from relengine.model.edits.upkeep import tidy_stations, without_elements
from relengine.model.elements import LINKING_KINDS, Branch, Bus, Element, Load
from relengine.model.impedance import without_overruled_figures
from relengine.model.outage_data import OUTAGE_COLUMNS
from relengine.model.project import ELEMENT_TYPES, TABLES, Case, Project
from relengine.model.records import Outage
from relengine.model.scenario_tables import CaseDifference
from relengine.model.shift_log import Interruption, SwitchPosition
from relengine.model.symbols import SYMBOL_TYPES, StationBox
from relengine.model.tables import with_cells
from relengine.model.typical import typical_types
from relengine.words import listed
from relresources.messages import Message, joined

ADDED = "Added"
CHANGED = "Changed"
REMOVED = "Removed"
KEPT_OUT = "Taken out of service"
_USERS_WORDS = ("name", "kind", "station")
"""Once the user has changed one of these, it is theirs."""
_STATES = ("in_service", "normally_open")


class NetworkChange(NamedTuple):
    what: str
    element: str
    name: str
    details: str

    def __str__(self) -> str:
        name = f" ({self.name})" if self.name else ""
        return ": ".join(filter(None, (f"{self.what} {self.element}{name}", self.details)))


@dataclass(frozen=True)
class NetworkUpdate:
    project: Project
    changes: list[NetworkChange]
    notes: list[str]

    @property
    def summary(self) -> str:
        if not self.changes:
            return "The file changes nothing."
        counts = Counter(change.what for change in self.changes)
        return Message(
            "Added: {added:,}. Changed: {changed:,}. Removed: {removed:,}. Taken out of service: "
            "{kept_out:,}.",
            added=counts[ADDED],
            changed=counts[CHANGED],
            removed=counts[REMOVED],
            kept_out=counts[KEPT_OUT],
        )


def with_network(project: Project, new: Case, has_own_ids: bool) -> NetworkUpdate:
    """`new` is what the file holds now."""
    return _Updater(project, new, has_own_ids).update()


class _Updater:
    def __init__(self, project: Project, new: Case, has_own_ids: bool) -> None:
        self._before = project
        self._new = new
        self._matching = matching = Matching(project.case, new, has_own_ids)
        self._ids = self._ids_in_the_project()
        self._stations = {
            str(bus.cell("station")): str(bus_now.cell("station"))
            for bus_now, bus in matching.pairs.values()
            if isinstance(bus, Bus) and bus.station
        }
        """As the user has renamed them."""
        self._changes: list[NetworkChange] = []
        self._notes: list[str] = []
        self._moved: list[str] = []

    def update(self) -> NetworkUpdate:
        pairs = self._matching.pairs
        rows = [self._merged(pairs[e.id], e) for e in self._new.elements() if e.id in pairs]
        added = [self._added(e) for e in self._new.elements() if e.id not in pairs]
        changed = (row for row in rows if row != self._before.case.find(row.id))
        project = self._before.putting(*changed, *added)
        project = _with_stations_spread(project, {bus.id for bus in added if isinstance(bus, Bus)})
        project = self._with_profiles_shared(project, [e for e in added if isinstance(e, Load)])
        project = self._without_the_missing(project)
        project = project.with_tables(*(project[k].dropping(self._moved) for k in SYMBOL_TYPES))
        if ambiguous := list(dict.fromkeys(self._matching.ambiguous)):
            self._notes.append(
                Message(
                    "The file does not tell which of these equal ones has gone, so the last is "
                    "taken: {names}.",
                    names=listed(ambiguous, 12),
                )
            )
        order = ADDED, REMOVED, KEPT_OUT, CHANGED
        changes = sorted(self._changes, key=lambda change: order.index(change.what))
        project = tidy_stations(project) if len(project[StationBox]) else project
        return NetworkUpdate(project, changes, self._notes)

    def _ids_in_the_project(self) -> dict[str, str]:
        """By the file's id. A new element keeps that, unless the project has used it."""
        ids = {key: known.element.id for key, known in self._matching.pairs.items()}
        taken = {element.id for element in self._before.case.elements()}
        taken.update(row.id for row in self._before[CaseDifference])
        new = [element.id for element in self._new.elements() if element.id not in ids]
        ids |= {key: key for key in new if key not in taken}
        taken.update(ids.values())
        for key in (key for key in new if key not in ids):
            stem, dot, number = key.rpartition(".")
            stem = stem if dot and number.isdigit() else key
            ids[key] = next(free for n in count(2) if (free := f"{stem}.{n}") not in taken)
            taken.add(ids[key])
        return ids

    def _placed(self, element: Element) -> Element:
        """The file's element under the project's ids and station names."""
        cells: dict[str, Cell] = {
            n: self._ids[str(element.cell(n))] for n in ("id", *element.terminals)
        }
        if isinstance(element, Bus):
            cells["station"] = self._stations.get(element.station, element.station)
        return with_cells(element, cells)

    def _added(self, element: Element) -> Element:
        placed = self._placed(element)
        details = "" if placed.id == element.id else Message("In the file: {id}", id=element.id)
        self._changes.append(NetworkChange(ADDED, placed.id, placed.name, details))
        return placed

    def _merged(self, known: Known, new: Element) -> Element:
        now = known.element
        old_buses = self._matching.buses_as_read(known)
        buses = self._placed(new).buses
        cells: dict[str, Cell] = {}
        if buses == old_buses[::-1] != old_buses:
            if isinstance(new, Branch) and (new.tap or new.shift_deg or new.kind == "dc"):
                cells = dict(zip(now.terminals, now.buses[::-1], strict=True))
            else:  # It is the same either way round.
                new = with_record(
                    with_cells(new, dict(zip(new.terminals, new.buses[::-1], strict=True)))
                )
        else:
            ends = zip(now.terminals, old_buses, buses, strict=True)
            cells = {terminal: bus for terminal, old, bus in ends if bus != old}
        placed = self._placed(new)
        cells |= {name: placed.cell(name) for name in _columns_changed(known, new)}
        cells = {name: value for name, value in cells.items() if value != now.cell(name)}
        if cells:
            details = (
                Message(
                    "{column}: {before} → {after}",
                    column=now.spec.column(name).label,
                    before=_shown(now.cell(name)),
                    after=_shown(value),
                )
                for name, value in cells.items()
            )
            self._changes.append(NetworkChange(CHANGED, now.id, now.name, joined(details, "; ")))
        if not cells.keys().isdisjoint(now.terminals):
            self._moved.append(now.id)
        merged = with_cells(now, {**cells, "as_read": new.as_read})
        if isinstance(now, Branch) and isinstance(merged, Branch) and cells:
            return without_overruled_figures(self._before.case, now, merged)
        return merged

    def _with_profiles_shared(self, project: Project, added: list[Load]) -> Project:
        """With none, a new load would stand at its peak all year."""
        profiles = defaultdict(set)
        for load in self._before[Load]:
            profiles[project[Bus].row(load.bus).area].add(load.profile)
        everywhere = set(self._before[Load].cells("profile"))
        shared = []
        for load in added:
            names = profiles.get(project[Bus].row(load.bus).area, everywhere)
            if len(names) == 1 and (name := str(min(map(str, names)))):
                shared.append(replace(load, profile=name))
        if shared:
            names_text = listed(load.id for load in shared)
            self._notes.append(
                Message("New loads take their area's profile: {names}.", names=names_text)
            )
        return project.putting(*shared)

    def _without_the_missing(self, project: Project) -> Project:
        """What the file has dropped is deleted, unless something of the user's would go with it."""
        missing = self._matching.unmatched()
        if any(known.as_read for known in self._matching.known):
            missing = [known for known in missing if known.as_read]
        else:  # Nothing tells what came from a file and what from the user.
            missing = [known for known in missing if len(self._new.table(known.element.spec.name))]
        named = _named_elsewhere(project)
        gone = {k.element.id for k in missing if k.element.id not in named and _is_only_read(k)}
        gone -= {bus for d in project.case.devices() if d.id not in gone for bus in d.buses}
        kept: list[Element] = []
        for element, as_read in missing:
            if element.id in gone:
                self._changes.append(NetworkChange(REMOVED, element.id, element.name, ""))
            elif element.in_service and (as_read is None or as_read.in_service):
                record = with_record(replace(as_read, in_service=False)).as_read if as_read else ""
                kept.append(replace(element, in_service=False, as_read=record))
                why = "The file lacks it. It is kept for its history and your data."
                self._changes.append(NetworkChange(KEPT_OUT, element.id, element.name, why))
        return without_elements(project.putting(*kept), gone)


def _columns_changed(known: Known, new: Element) -> Iterator[str]:
    now, as_read = known
    for column in new.spec.columns:
        name = column.name
        value = getattr(new, name)
        if name in ("id", "as_read", *new.terminals):
            continue
        if as_read is None:
            is_stated = value != column.default or name in _STATES
            if is_stated and not (name in _USERS_WORDS and now.cell(name)):
                yield name
        elif value != getattr(as_read, name):
            is_users = name in _USERS_WORDS and now.cell(name) != as_read.cell(name)
            if not is_users:
                yield name


def _shown(value: Cell) -> str:
    if isinstance(value, bool):
        return Message("yes") if value else Message("no")
    return f"{value:.8g}" if isinstance(value, float) else cell_text(value) or "–"


def _is_only_read(known: Known) -> bool:
    """Whether it holds nothing but the file's data, typical rates, and what was drawn."""
    element, as_read = known
    if as_read is None or element.extra:
        return False
    is_typical = element.type.removesuffix("-estimated").removesuffix("-assumed") in typical_types()
    free = {"as_read", "station", "x", "y", *element.terminals}
    if is_typical and all(element.cell(name) in (None, "") for name in OUTAGE_COLUMNS):
        free |= {"type", "length_km"}
    names = element.spec.by_name.keys() - free
    return all(element.cell(name) == as_read.cell(name) for name in names)


def _named_elsewhere(project: Project) -> set[object]:
    """The ids in the history, the plans, the scenarios and every other table that refers to one."""
    targets = {"elements", *(kind.spec.name for kind in ELEMENT_TYPES)}
    named: set[object] = set()
    for spec in TABLES.values():
        if spec.part == "case" and spec.row_type not in ELEMENT_TYPES:
            for column in (column for column in spec.columns if column.refers_to in targets):
                named.update(*map(referred_ids, project.table(spec.name).cells(column.name)))
    for log, name in ((Outage, "element"), (Interruption, "load"), (SwitchPosition, "switch")):
        named.update(project.table(log.spec.name).coded(name)[0])
    for row in project[CaseDifference]:
        named.update(row.id.split(";"), row.value.split(";"))
    return named


def _with_stations_spread(project: Project, new_buses: set[str]) -> Project:
    """A new bus stands in the station to which a transformer or a switch joins it."""
    inside = [d.buses for d in project.case.devices() if d.category not in LINKING_KINDS]
    joints = [ends for ends in inside if len(ends) == 2 and not new_buses.isdisjoint(ends)]
    stations = {bus.id: bus.station for bus in project[Bus]}
    while found := {
        bus: stations[other]
        for ends in joints
        for bus, other in (ends, ends[::-1])
        if bus in new_buses and not stations[bus] and stations[other]
    }:
        stations |= found
        project = project.putting(
            *(replace(project[Bus].row(b), station=s) for b, s in found.items())
        )
    return project
