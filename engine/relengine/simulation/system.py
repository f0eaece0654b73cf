"""A network with its units, its hours and its events; and states of it, in batches."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from relengine.adequacy.units import Unit, units_of
from relengine.arrays import Flags, Floats, Ints
from relengine.flows.grid import Grid
from relengine.flows.states import States
from relengine.model.demand import HOURLY, Hours, demand_mw, hours_of
from relengine.model.elements import Element
from relengine.model.project import Case
from relengine.simulation.events import Event, events_of, with_perfect_elements
from relengine.simulation.weather import Weather
from relengine.words import natural_order


class _Effects:
    """For each event, the columns that it touches."""

    def __init__(self, columns: Sequence[Sequence[int]]) -> None:
        self._counts = np.array([len(each) for each in columns], np.intp)
        self._starts = self._counts.cumsum() - self._counts
        self._columns = np.array([column for each in columns for column in each], np.intp)

    def of(self, events: Ints) -> tuple[Ints, Ints]:
        """Pairs of a position in `events` and a column."""
        counts = self._counts[events]
        which = np.arange(len(events)).repeat(counts)
        at = np.arange(len(which)) + (self._starts[events] - counts.cumsum() + counts)[which]
        return which, self._columns[at]


@dataclass(frozen=True)
class PowerSystem:
    grid: Grid
    units: Sequence[Unit]
    """Those of the grid's generators."""
    events: Sequence[Event]
    hours: Hours
    load_peaks_mw: Floats
    weather: Weather | None = None

    @staticmethod
    def of(
        case: Case,
        out: Collection[str] = (),
        load: str = HOURLY,
        load_scale: float = 1.0,
        is_emergency: bool = False,
        with_perfect: bool = False,
    ) -> "PowerSystem":
        """`with_perfect` gives an event that never happens to each branch and unit with none."""
        grid = Grid.of(case, out)
        hours = hours_of(case, grid.loads, grid.generators, load, load_scale)
        peaks_mw = load_scale * np.array([demand_mw(each) for each in grid.loads])
        highest = max((float(abs(each).max()) for each in hours.load_levels.values()), default=1.0)
        ample_mw = float(np.ceil(2 * max(highest, 1.0) * np.abs(peaks_mw).sum()))
        sources = [
            replace(g, capacity_mw=ample_mw) if g.kind == "infeed" and g.capacity_mw is None else g
            for g in grid.generators
        ]
        units = units_of(case, sources, hours.peak_mw)
        events = events_of(case, units, out)
        if with_perfect:
            events = with_perfect_elements(events, grid)
        removable = frozenset[str]().union(*(event.takes_out for event in events))
        grid = Grid.of(case, out, removable, is_emergency)
        return PowerSystem(grid, units, events, hours, peaks_mw)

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
    def successors(self) -> Ints:
        """For each event, the one that takes over when it ends; or −1."""
        own = {e.owner: at for at, e in enumerate(self.events) if e.kind == "element"}
        return np.array([own[e.owner] if e.ends_in_repair else -1 for e in self.events], np.intp)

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
        (levels, columns), peaks_mw = self.load_levels, self.load_peaks_mw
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
        """States that are judged together: fewer in a large grid, to keep memory small."""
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
        return _Effects(
            [sorted({at for name in e.takes_out for at in columns[name]}) for e in self.events]
        )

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
        count = len(is_on)
        rows, events = _pairs(is_on)
        demand_mw = np.empty((count, len(self.grid.loads)))
        np.multiply(load_levels[:, self.load_levels[1]], self.load_peaks_mw, out=demand_mw)
        is_edge_out = np.zeros((count, len(self.grid.edges)), bool)
        is_cut_off = np.zeros(demand_mw.shape, bool)
        available_mw = self._available_mw(count, rows, events, unit_levels)
        of_network = events >= self.unit_events
        rows, events = rows[of_network], events[of_network]
        for flags, effects in ((is_edge_out, self.on_edges), (is_cut_off, self.on_loads)):
            which, columns = effects.of(events)
            flags[rows[which], columns] = True
        return States(available_mw, demand_mw, is_edge_out, is_cut_off)

    def _available_mw(self, count: int, rows: Ints, events: Ints, levels: Floats) -> Floats:
        available_mw = np.tile(self.capacities_mw, (count, 1))
        which, units = self.on_units.of(events)
        cells = rows[which] * len(self.units) + units
        np.minimum.at(available_mw.reshape(-1), cells, self.left_mw[events[which]])
        if self.hours.levels:
            available_mw *= levels[:, self.unit_levels[1]]
        return available_mw

    def shortage_mw(self, is_on: Flags, hours: Ints) -> Floats:
        """What generation alone would lose: with a perfect network, and no dependent outage."""
        rows, events = _pairs(is_on[:, : self.unit_events])
        available_mw = self._available_mw(len(is_on), rows, events, self.unit_levels[0][hours])
        short_mw: Floats = self.hours.load_mw[hours] - available_mw.sum(axis=1)
        return np.maximum(short_mw, 0.0)


def _pairs(is_on: Flags) -> tuple[Ints, Ints]:
    """As `nonzero`, which is several times slower on two axes."""
    return np.divmod(np.flatnonzero(is_on), max(is_on.shape[1], 1))
