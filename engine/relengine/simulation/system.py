"""A network with its units, its hours and its events; and states of it, in batches."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from relengine.adequacy.units import Unit, units_of
from relengine.arrays import Flags, Floats, Ints, ragged
from relengine.flows.evaluator import DC
from relengine.flows.grid import Grid
from relengine.flows.schedule import Schedule
from relengine.flows.states import States
from relengine.model.demand import HOURLY, Hours, demand_mw, hours_of
from relengine.model.elements import Element, Switch
from relengine.model.limited import inflows_of, limited_in
from relengine.model.project import Case
from relengine.simulation.events import Event, events_of, unrated_events, with_perfect_elements
from relengine.simulation.maintenance import less_planned_loss
from relengine.simulation.switching import Events, Switching
from relengine.simulation.weather import Weather
from relengine.topology.operator import bar_changes
from relengine.topology.protection import Protection
from relengine.topology.scheme import Scheme
from relengine.words import natural_order


class _Effects:
    """For each event, the columns that it touches."""

    def __init__(self, columns: Sequence[Sequence[int]]) -> None:
        self._counts = np.array([len(each) for each in columns], np.intp)
        self._columns = np.array([column for each in columns for column in each], np.intp)

    def of(self, events: Ints) -> tuple[Ints, Ints]:
        """Pairs of a position in `events` and a column."""
        which, places = ragged(self._counts, events)
        return which, self._columns[places]


@dataclass(frozen=True, kw_only=True)
class Assumptions:
    out: Collection[str] = ()
    load: str = HOURLY
    load_scale: float = 1.0
    flow: str = DC
    """DC or TRANSPORT: what the operator goes by."""
    is_emergency: bool = False
    with_both_sides: bool = False
    """Work on a disconnector takes out what is on either side of it."""
    with_maintenance: bool = True
    with_perfect: bool = False
    """Each branch and unit that has no event gets one that never happens."""
    with_unrated: bool = False
    """The same for every source, drawn busbar and closed switch too, and in both stages."""
    hours: Ints | None = None
    """Only these of the profile."""
    with_inflows: bool = False
    """The hours hold the stores' inflows too."""


@dataclass(frozen=True)
class PowerSystem:
    grid: Grid
    units: Sequence[Unit]
    """Those of the grid's generators."""
    events: Sequence[Event]
    hours: Hours
    load_peaks_mw: Floats
    protection: Protection
    flow: str = DC
    weather: Weather | None = None
    switched: tuple[str, ...] = ()
    """What the operator has moved for the whole study, to serve load with nothing failed."""

    @staticmethod
    def of(case: Case, given: Assumptions = Assumptions()) -> "PowerSystem":
        moved: tuple[str, ...] = ()
        if given.out and case[Switch]:
            whole = Scheme(case)
            moved = whole.names(bar_changes(whole, whole.vertices(given.out)))
        system = _as_it_stands(_switched(case, moved), given)
        if system.has_operator and (plan := system.switching.first_plan()):
            moved = tuple(sorted({*moved} ^ {*system.protection.scheme.names(plan)}))
            system = _as_it_stands(_switched(case, moved), given)
        return replace(system, switched=moved) if moved else system

    def in_weather(self, case: Case, spells_h: tuple[float, float] | None) -> "PowerSystem":
        """With the two-state weather model, given the mean normal spell and the adverse one."""
        if not spells_h:
            return self
        weather = Weather.of(case, self.events, *spells_h)
        return replace(self, weather=weather) if len(weather.exposed) else self

    @cached_property
    def switching(self) -> Switching:
        return Switching(self)

    def __getstate__(self) -> dict[str, Any]:
        """Each process makes its own solvers."""
        return {name: value for name, value in vars(self).items() if name != "switching"}

    @cached_property
    def has_operator(self) -> bool:
        return bool(self.protection.scheme.ties)

    @cached_property
    def chances(self) -> Floats:
        return np.array([min(event.chance, 1 - 1e-12) for event in self.events])

    @cached_property
    def repair_rates(self) -> Floats:
        return np.array([event.repair_rate for event in self.events])

    @cached_property
    def failure_rates(self) -> Floats:
        return np.array([event.failure_rate for event in self.events])

    @cached_property
    def unit_events(self) -> int:
        """So many of the first events are the units' own. The rest count as the network's."""
        return sum(event.kind == "unit" for event in self.events)

    @cached_property
    def event_hours(self) -> Floats:
        return np.array([event.hours for event in self.events])

    @cached_property
    def is_tripped(self) -> Flags:
        return np.array([event.is_tripped for event in self.events], bool)

    @cached_property
    def is_stuck(self) -> Flags:
        return np.array([bool(event.stuck) for event in self.events], bool)

    @cached_property
    def is_planned(self) -> Flags:
        return np.array([event.kind == "maintenance" for event in self.events], bool)

    @cached_property
    def is_of_unit(self) -> Flags:
        """A unit's forced outage, in either stage."""
        owners = {event.owner for event in self.events[: self.unit_events]}
        return np.array([e.cause in owners for e in self.events], bool)

    @cached_property
    def successors(self) -> Ints:
        """For each event, the one that takes over when it ends; or −1."""
        own = {e.cause: at for at, e in enumerate(self.events) if not e.is_tripped}
        return np.array([own[e.owner] if e.is_tripped else -1 for e in self.events], np.intp)

    @cached_property
    def owners(self) -> Ints:
        """Each event's, as a number."""
        return np.unique([event.owner for event in self.events], return_inverse=True)[1]

    @cached_property
    def ranks(self) -> Ints:
        return np.array([event.rank for event in self.events], np.intp)

    def counted(self, on: Events) -> Events:
        """Of one owner's events, only the first by rank."""
        if self._has_one_event_each:
            return on
        whose = on.rows * len(self.events) + self.owners[on.events]
        order = np.lexsort((self.ranks[on.events], whose))
        is_first = np.zeros(len(order), bool)
        is_first[order[np.diff(whose[order], prepend=-1) > 0]] = True
        return on.only(is_first)

    @cached_property
    def _has_one_event_each(self) -> bool:
        return len(np.unique(self.owners)) == len(self.events)

    @cached_property
    def capacities_mw(self) -> Floats:
        return np.array([unit.states.levels_mw[0] for unit in self.units])

    @cached_property
    def net_load_mw(self) -> Floats:
        """Of each hour, with what the profiles take from the units added to it."""
        levels, columns = self.unit_levels
        return self.hours.load_mw + (1 - levels) @ np.bincount(
            columns, self.capacities_mw, levels.shape[1]
        )

    @cached_property
    def areas(self) -> list[str]:
        """Of the loads. One area alone would only repeat the system."""
        names = {self.grid.area_of[load.bus] for load in self.grid.loads}
        return sorted(names - {""}, key=natural_order) if len(names) > 1 else []

    @property
    def owner_count(self) -> int:
        return 1 + len(self.areas) + len(self.grid.loads)

    @cached_property
    def _groups(self) -> Floats:
        of_loads = [self.grid.area_of[load.bus] for load in self.grid.loads]
        return np.array([[True, *(own == area for area in self.areas)] for own in of_loads], float)

    @cached_property
    def mean_demand_mw(self) -> Floats:
        """By owner."""
        return self._demand_mw(np.mean)

    @cached_property
    def most_demand_mw(self) -> Floats:
        """By owner, with each load in its own highest hour."""
        return self._demand_mw(np.max)

    def _demand_mw(self, over_hours: Callable[..., Floats]) -> Floats:
        """An hour in which a load supplies counts as no demand."""
        (levels, columns) = self.load_levels
        peaks_mw = self.load_peaks_mw
        above, below = (over_hours(each.clip(0), axis=0)[columns] for each in (levels, -levels))
        return self.by_owner(np.where(peaks_mw < 0, below, above) * np.abs(peaks_mw))

    def by_owner(self, by_load: Floats) -> Floats:
        """With columns for the system's sum and each area's before the loads' own."""
        return np.hstack([by_load @ self._groups, by_load])

    def energy_and_cost(self, by_owner_mw: Floats) -> Floats:
        """For each row, the MW lost and what an hour of it costs."""
        prices = np.array([1000 * (load.cost_per_kwh or 0.0) for load in self.grid.loads])
        return np.column_stack([by_owner_mw[:, 0], by_owner_mw[:, 1 + len(self.areas) :] @ prices])

    @cached_property
    def peak_hour(self) -> int:
        return int(self.net_load_mw.argmax())

    @cached_property
    def batch_size(self) -> int:
        """States that are evaluated together: fewer in a large grid, to keep memory small."""
        width = len(self.grid.edges) + len(self.units) + len(self.grid.loads)
        return int(np.clip(1_000_000 // width, 20, 2000))

    @cached_property
    def load_levels(self) -> tuple[Floats, Ints]:
        """A row an hour and a column a profile, the first all ones; and each load's column."""
        shapes = (self.hours.load_shapes.get(load.id, "") for load in self.grid.loads)
        return self._levels(self.hours.load_levels, shapes)

    @cached_property
    def unit_levels(self) -> tuple[Floats, Ints]:
        return self._levels(self.hours.levels, (unit.shape for unit in self.units))

    def area_load_mw(self, area: str) -> Floats:
        """In each hour."""
        levels, columns = self.load_levels
        is_in = [self.grid.area_of[load.bus] == area for load in self.grid.loads]
        return levels @ np.bincount(columns, self.load_peaks_mw * is_in, levels.shape[1])

    def area_units(self, area: str) -> Flags:
        return np.array([self.grid.area_of[g.bus] == area for g in self.grid.generators], bool)

    def _levels(self, levels: Mapping[str, Floats], names: Iterable[str]) -> tuple[Floats, Ints]:
        column = {name: at for at, name in enumerate(levels, 1)}
        table = np.column_stack([np.ones(len(self.hours.load_mw)), *levels.values()])
        return table, np.array([column.get(name, 0) for name in names], np.intp)

    def _effects(self, elements: Sequence[Element]) -> _Effects:
        columns: dict[str, list[int]] = defaultdict(list)
        for at, element in enumerate(elements):
            for name in (element.id, *element.buses):
                columns[name].append(at)
        touched = {
            ids: sorted({at for name in ids for at in columns.get(name, ())})
            for ids in {event.takes_out for event in self.events}
        }
        return _Effects([touched[event.takes_out] for event in self.events])

    @cached_property
    def on_units(self) -> _Effects:
        return self._effects(self.grid.generators)

    @cached_property
    def on_edges(self) -> _Effects:
        return self._effects(self.grid.edges)

    @cached_property
    def on_loads(self) -> _Effects:
        return self._effects(self.grid.loads)

    @cached_property
    def left_mw(self) -> Floats:
        return np.array([event.left_mw for event in self.events])

    def flags(self, sets: Ints) -> Flags:
        """Rows of event numbers, which −1 pads, as rows of which events are on."""
        is_on = np.zeros((len(sets), len(self.events) + 1), bool)
        np.put_along_axis(is_on, sets, True, axis=1)
        return is_on[:, :-1]

    def states(self, is_on: Flags, hours: Ints | None = None) -> States:
        """`is_on` has a column for each event. With no `hours`, all are at the peak."""
        at = np.array([self.peak_hour]) if hours is None else hours
        return self.states_at(is_on, self.load_levels[0][at], self.unit_levels[0][at])

    @property
    def intact(self) -> States:
        """The one state with nothing failed, at the peak."""
        return self.states(np.zeros((1, len(self.events)), bool))

    def states_at(self, is_on: Flags, load_levels: Floats, unit_levels: Floats) -> States:
        """The levels have a column a profile, and one row or a row a state."""
        return self.states_of(Events.of_flags(is_on), load_levels, unit_levels)

    def states_of(self, on: Events, load_levels: Floats, unit_levels: Floats) -> States:
        on = self.counted(on)
        states = self.at_levels(self.switching.equipment(on), load_levels, unit_levels)
        less_planned_loss(self, states, on, load_levels, unit_levels)
        return states

    def at_peak(self, sets: Ints) -> States:
        """Rows of event numbers, which −1 pads. With seasons, each is at its worst one's peak."""
        return self._in_hours(sets, self._worst_peaks(sets))

    def whole_at_peak(self, sets: Ints) -> States:
        """The same, with the load that planned work sheds left in the demand."""
        hours = self._worst_peaks(sets)
        equipment = self.switching.equipment(Events.of_sets(sets))
        return self.at_levels(equipment, self.load_levels[0][hours], self.unit_levels[0][hours])

    def _in_hours(self, sets: Ints, hours: Ints) -> States:
        levels = self.load_levels[0][hours], self.unit_levels[0][hours]
        return self.states_of(Events.of_sets(sets), *levels)

    @cached_property
    def _season_peaks(self) -> Ints:
        """The highest hour of each season that the hours reach."""
        highest_first = np.argsort(-self.net_load_mw, kind="stable")
        seasons = self.seasons_at(self.unit_levels[0])[highest_first]
        return np.asarray(highest_first[np.sort(np.unique(seasons, return_index=True)[1])])

    def _worst_peaks(self, sets: Ints) -> Ints:
        """For each set, the season's peak at which it sheds most, or else loads a branch most."""
        if not (self.grid.seasons and len(sets)):
            return np.array([self.peak_hour])
        evaluator = self.switching.evaluator
        schedule = Schedule(self.grid, self.intact)
        lost_mw = []
        loadings = []
        for hour in self._season_peaks:
            states = self._in_hours(sets, np.array([hour]))
            lost_mw.append(evaluator.lost_mw(states).round(6))
            flows_mw = np.abs(evaluator.flows_mw(states, *schedule.of(states)))
            loadings.append((flows_mw / self.grid.ratings_of(states).clip(1e-6)).max(axis=1))
        worst = np.lexsort((-np.array(loadings).round(9), -np.array(lost_mw)), axis=0)[0]
        return np.asarray(self._season_peaks[worst])

    def seasons_at(self, unit_levels: Floats) -> Ints:
        """Levels that stand for several seasons have the lowest ratings."""
        count = len(self.grid.seasons)
        if not count:
            return np.zeros(len(unit_levels), np.intp)
        is_in = unit_levels[:, -count:] == 0
        return np.where(is_in.sum(axis=1) == 1, is_in.argmax(axis=1), count)

    def at_levels(self, equipment: States, load_levels: Floats, unit_levels: Floats) -> States:
        demand_mw = np.empty(equipment.is_cut_off.shape)
        np.multiply(load_levels[:, self.load_levels[1]], self.load_peaks_mw, out=demand_mw)
        available_mw = equipment.available_mw
        if self.hours.levels:
            available_mw = available_mw * unit_levels[:, self.unit_levels[1]]
        seasons = None
        if self.grid.seasons:
            seasons = np.broadcast_to(self.seasons_at(unit_levels), len(demand_mw))
        return equipment._replace(available_mw=available_mw, demand_mw=demand_mw, seasons=seasons)

    def stressed(self, equipment: States) -> Iterator[States]:
        """At the peak; and, unless nothing else differs, with every profile at its worst."""
        loads = self.load_levels[0]
        units = self.unit_levels[0]
        yield self.at_levels(equipment, loads[[self.peak_hour]], units[[self.peak_hour]])
        if worst := self._worst_levels:
            yield self.at_levels(equipment, *worst)

    @cached_property
    def _worst_levels(self) -> tuple[Floats, Floats] | None:
        loads = self.load_levels[0]
        units = self.unit_levels[0]
        peak = self.peak_hour
        highest = loads.max(axis=0)
        least = units.min(axis=0)
        if (highest == loads[peak]).all() and (least == units[peak]).all():
            return None
        return highest[None], least[None]

    def derate(self, available_mw: Floats, on: Events) -> None:
        """Lowers each unit to what these events leave of it."""
        if not len(on.events):
            return
        which, units = self.on_units.of(on.events)
        cells = on.rows[which] * len(self.units) + units
        np.minimum.at(available_mw.reshape(-1), cells, self.left_mw[on.events[which]])

    def shortage_mw(self, is_on: Flags, hours: Ints) -> Floats:
        """What generation alone would lose: with a perfect network, and no dependent outage."""
        return self.shortage_of(Events.of_flags(is_on), hours)

    def shortage_of(self, on: Events, hours: Ints) -> Floats:
        available_mw = np.tile(self.capacities_mw, (on.size, 1))
        self.derate(available_mw, on.only(self.is_of_unit[on.events]))
        if self.hours.levels:
            available_mw *= self.unit_levels[0][hours][:, self.unit_levels[1]]
        short_mw: Floats = self.hours.load_mw[hours] - available_mw.sum(axis=1)
        return np.maximum(short_mw, 0.0)


def _switched(case: Case, ids: Iterable[str]) -> Case:
    switches = map(case[Switch].row, ids)
    moved = [replace(switch, normally_open=not switch.normally_open) for switch in switches]
    return case.with_tables(case[Switch].putting(moved)) if moved else case


def _as_it_stands(case: Case, given: Assumptions) -> PowerSystem:
    grid = Grid.of(case, given.out, given.is_emergency)
    inflows = inflows_of(limited_in(case, given.out)) if given.with_inflows else []
    shaped = [*grid.generators, *inflows]
    hours = hours_of(case, grid.loads, shaped, given.load, given.load_scale, grid.seasons)
    peaks_mw = given.load_scale * np.array([demand_mw(each) for each in grid.loads])
    highest = max((float(abs(each).max()) for each in hours.load_levels.values()), default=1.0)
    ample_mw = float(np.ceil(2 * max(highest, 1.0) * np.abs(peaks_mw).sum()))
    sources = [
        replace(g, capacity_mw=ample_mw) if g.capacity_mw is None else g for g in grid.generators
    ]
    units = units_of(case, sources, hours.peak_mw)
    if given.hours is not None:
        hours = hours.only(given.hours)
    protection = Protection(Scheme(case, given.out), given.with_both_sides)
    events = events_of(case, protection, units, given.with_maintenance)
    if given.with_perfect:
        events = with_perfect_elements(events, grid)
    if given.with_unrated:
        events = [*events, *unrated_events(events, protection)]
    return PowerSystem(grid, units, events, hours, peaks_mw, protection, given.flow)
