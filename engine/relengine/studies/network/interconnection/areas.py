"""A case as areas, each one bus, and the ties between them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from relengine.adequacy.system import System
from relengine.arrays import Flags, Floats, Ints
from relengine.flows.grid import parts_of
from relengine.model.checks import problem_at
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.simulation.system import PowerSystem
from relengine.studies.common.network.settings import EMERGENCY, NetworkSettings, papers_system
from relengine.words import listed, natural_order
from relresources.messages import Message

Tie = Branch | Switch


def _links(case: Case, out: Collection[str]) -> list[Tie]:
    dead = {bus.id for bus in case[Bus] if not bus.in_service}.union(out)
    links: list[Tie] = [*case[Branch], *(s for s in case[Switch] if not s.normally_open)]
    there = (e for e in links if e.in_service and dead.isdisjoint((e.id, *e.buses)))
    return sorted(there, key=lambda link: natural_order(link.id))


def areas_of_buses(case: Case) -> dict[str, set[str]]:
    """A bus's own area. One with none has those that its wiring leads to, which should be one."""
    buses = case[Bus]
    links = [e.buses for e in case.devices() if len(e.buses) == 2]
    ends = np.array([[buses.positions[bus] for bus in link] for link in links], np.intp)
    ends = ends.reshape(-1, 2)
    is_blank = np.array([not bus.area for bus in buses], bool)
    parts = parts_of(len(buses), ends[is_blank[ends].all(axis=1)])
    found = [{bus.area} - {""} for bus in buses]
    touched: list[set[str]] = [set() for _ in buses]
    for near, far in np.vstack([ends, ends[:, ::-1]]).tolist():
        touched[parts[near]] |= found[far]
    return {bus.id: found[at] or touched[parts[at]] for at, bus in enumerate(buses)}


def area_problems(case: Case, out: Collection[str]) -> Iterator[Problem]:
    if any(bus not in case[Bus].positions for e in case.devices() for bus in e.buses):
        return  # The general checks name it.
    if len({bus.area for bus in case[Bus]} - {""}) < 2:
        message = "This study needs two areas or more. Fill in the buses' column Area."
        yield problem_at(case, case[Bus][0], "area", message) if case[Bus] else Problem(message)
        return
    areas = areas_of_buses(case)
    used = {e.buses[0] for kind in (Generator, Load) for e in case.table(kind.spec.name)}
    for bus in case[Bus]:
        if len(areas[bus.id]) > 1:
            between = listed(sorted(areas[bus.id], key=natural_order))
            yield problem_at(
                case,
                bus,
                "area",
                Message("It lies between {between}. Give it its area.", between=between),
            )
        elif not areas[bus.id] and bus.id in used:
            yield problem_at(case, bus, "area", "It is joined to no area. Give it its own.")
    if all(areas[one] == areas[other] for one, other in (e.buses for e in _links(case, out))):
        yield Problem("No branch in service joins two areas, so none is helped.", "warning")


@dataclass(frozen=True)
class Areas:
    system: PowerSystem
    """With only the events that take out units or ties."""
    names: Sequence[str]
    area_of: Mapping[str, int]
    """Of each bus that has one."""
    ties: Sequence[Tie]
    rating_mw: Floats
    takes_out: Flags
    """A row for each event, and a column for each tie."""

    @staticmethod
    def of(case: Case, settings: NetworkSettings) -> "Areas":
        named = {bus: min(areas) for bus, areas in areas_of_buses(case).items() if areas}
        names = sorted(set(named.values()), key=natural_order)
        links = _links(case, settings.out)
        ties = [e for e in links if named.get(e.from_bus) != named.get(e.to_bus)]
        system = papers_system(case, settings)
        events = []
        takes_out = []
        unit_ids = {unit.id for unit in system.units}
        for event in system.events:
            hit = [not event.takes_out.isdisjoint((tie.id, *tie.buses)) for tie in ties]
            units = event.takes_out & unit_ids if event.kind in ("unit", "common mode") else set()
            if units or any(hit):
                events.append(replace(event, takes_out=frozenset(units)))
                takes_out.append(hit)
        return Areas(
            replace(system, events=events),
            names,
            {bus: names.index(name) for bus, name in named.items()},
            ties,
            np.array([_rating_mw(tie, settings.ratings == EMERGENCY) for tie in ties]),
            np.array(takes_out, bool).reshape(len(events), len(ties)),
        )

    @cached_property
    def ends(self) -> Ints:
        ends = [[self.area_of[bus] for bus in tie.buses] for tie in self.ties]
        return np.array(ends, np.intp).reshape(-1, 2)

    def _members(self, elements: Sequence[Generator | Load]) -> Flags:
        own = np.array([self.area_of[element.bus] for element in elements], np.intp)
        return np.asarray(own[:, None] == np.arange(len(self.names)))

    @cached_property
    def has_unit(self) -> Flags:
        """A row for each unit, and a column for each area."""
        return self._members(self.system.grid.generators)

    @cached_property
    def load_mw(self) -> Floats:
        """A row for each hour, and a column for each area."""
        system = self.system
        (levels, columns) = self.system.load_levels
        peaks_mw = np.zeros((levels.shape[1], len(self.names)))
        by_area_mw = self._members(system.grid.loads) * system.load_peaks_mw[:, None]
        np.add.at(peaks_mw, columns, by_area_mw)
        return levels @ peaks_mw

    def alone(self, area: int) -> System:
        units = [self.system.units[at] for at in np.flatnonzero(self.has_unit[:, area]).tolist()]
        return System(units, [], self.system.hours.with_load(self.load_mw[:, area].copy()))

    def margins_mw(self, is_on: Flags, hours: Ints) -> Floats:
        """Each area's available capacity, less its load."""
        available_mw = self.system.states(is_on, hours).available_mw
        return np.asarray(available_mw @ self.has_unit - self.load_mw[hours])


def _rating_mw(tie: Tie, is_emergency: bool) -> float:
    if isinstance(tie, Switch):
        return np.inf
    if is_emergency and tie.emergency_rating_mw is not None:
        return tie.emergency_rating_mw
    return np.inf if tie.rating_mw is None else tie.rating_mw
