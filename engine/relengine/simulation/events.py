"""What can go wrong in a system: independent events, each either on or off.

An outage has two stages. It is *tripped* for the switching time, and then *isolated* for the rest
of the repair. The events of one element exclude one another, so of those that are on the first by
`rank` counts, and each one's chance is taken given that none before it is on.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from relengine.adequacy.units import ASSUMED_REPAIR_H, TWO_STATE, Unit
from relengine.flows.grid import Grid
from relengine.model.elements import RESPONSE, Branch, Bus, Generator, Storage
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data, unavailability
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.results.figures import figure
from relengine.topology.protection import Clearing, Protection, Zone
from relengine.topology.rates import Rates
from relengine.topology.scheme import ALWAYS, Scheme, spread
from relengine.words import listed
from relresources.messages import Message

Kind = Literal["stuck breaker", "trip", "drop-out", "unit", "element", "common mode", "maintenance"]
"""The first three are the tripped stage. A drop-out is that of a passive failure."""
_RANKS: dict[Kind, int] = {"stuck breaker": 0, "trip": 1, "drop-out": 2, "maintenance": 4}
_LEAST_H = 1e-3
_LEAST_CHANCE = 1e-18
_MOST_MAINTAINED = 0.99
"""A stage that takes no time still interrupts, so it is kept, with next to no weight."""


class Event(NamedTuple):
    kind: Kind
    owner: str
    """The element that failed, or the common mode."""
    takes_out: frozenset[str]
    chance: float
    """The share of the time that it is on."""
    repair_rate: float
    """A year; 0 where it is not known."""
    left_mw: float = 0.0
    """Of a derated unit."""
    stuck: tuple[str, ...] = ()
    """The breakers that do not open."""
    shorts: tuple[str, ...] = ()
    """What has a short circuit, which takes out its protection zone."""
    members: tuple[str, ...] = ()
    """Of a common mode."""
    rate: float = 0.0
    """The textbook's λ: times a year, with no allowance for the time that it is out already."""
    hours: float = 0.0
    """The textbook's s of a tripped stage, and otherwise its r, which includes that."""
    active_rate: float = 0.0
    """The part of `rate` that is short circuits."""

    @property
    def failure_rate(self) -> float:
        return self.repair_rate * self.chance / (1 - self.chance) if self.chance < 1 else 0.0

    @property
    def rank(self) -> int:
        return _RANKS.get(self.kind, 3)

    @property
    def is_tripped(self) -> bool:
        """Once the station is switched, its owner's own event takes over."""
        return self.rank < 3

    @property
    def elements(self) -> tuple[str, ...]:
        return self.members or (self.owner, *self.stuck)

    @property
    def cause(self) -> str:
        """Maintenance is no failure of its element."""
        return self.title if self.kind == "maintenance" else self.owner

    @property
    def title(self) -> str:
        if self.left_mw:
            return Message(
                "{owner} at {left_mw} MW", owner=self.owner, left_mw=figure(self.left_mw)
            )
        if self.stuck:
            return Message("{owner} with {stuck} stuck", owner=self.owner, stuck=listed(self.stuck))
        if self.kind == "trip":
            return Message("{owner} until switched", owner=self.owner)
        if self.kind == "drop-out":
            return Message("{owner} open until switched", owner=self.owner)
        return (
            Message("{owner} in maintenance", owner=self.owner)
            if self.kind == "maintenance"
            else self.owner
        )


def events_of(
    case: Case, protection: Protection, units: Sequence[Unit], with_maintenance: bool
) -> list[Event]:
    """The units' own come first."""
    scheme = protection.scheme
    rates = [Rates.of(case, part, scheme.has_switchgear) for part in scheme.parts]
    isolations = _Isolations(protection)
    forced = [event for unit in units for event in _of_unit(unit)]
    planned = []
    for vertex, (part, own) in enumerate(zip(scheme.parts, rates, strict=True)):
        data = outage_data(case, part)
        if data.unavailability and not isinstance(part, Generator):
            repair_h = data.repair_h or ASSUMED_REPAIR_H
            repair_rate = HOURS_PER_YEAR / repair_h if data.repair_h else 0.0
            event = Event("element", part.id, isolations[vertex], data.unavailability, repair_rate)
            # A forced outage rate and a repair time give the failure rate.
            rate = data.failure_rate or event.failure_rate
            is_short = scheme.has_switchgear and isinstance(part, Bus | Branch)
            active_rate = rate if is_short else own.active_failure_rate
            forced.append(event._replace(rate=rate, hours=repair_h, active_rate=active_rate))
        if with_maintenance and own.maintenance_rate * own.maintenance_h:
            planned.append(_maintenance(part.id, isolations[vertex], own))
    for mode in case[CommonMode]:
        members = scheme.vertices(mode.elements)
        if mode.failure_rate and mode.repair_h and members:
            isolated = frozenset[str]().union(*(isolations[vertex] for vertex in members))
            event = _common_mode(mode.id, isolated, mode.failure_rate, mode.repair_h)
            forced.append(event._replace(members=scheme.names(members)))
    stages = _Stages(protection, rates, [*forced, *planned])
    modelled = {unit.id for unit in units if unit.model != TWO_STATE}
    events = [
        stage
        for event in forced
        for stage in ([event] if event.owner in modelled else stages.of(event))
    ]
    own_units = [event for event in events if event.kind == "unit"]
    others = [event for event in (*events, *planned) if event.kind != "unit"]
    return own_units + sorted(others, key=lambda event: (event.kind != "element", event.title))


def with_perfect_elements(events: Sequence[Event], grid: Grid) -> list[Event]:
    """So that a case with no outage data can still be tried one outage at a time."""
    known = {event.cause for event in events}
    units = [g.id for g in grid.generators if g.capacity_mw]
    kinds: dict[Kind, list[str]] = {"unit": units, "element": [edge.id for edge in grid.edges]}
    more = (
        Event(kind, name, frozenset([name]), 0.0, 0.0)
        for kind, names in kinds.items()
        for name in names
        if name not in known
    )
    return sorted([*events, *more], key=lambda event: event.kind != "unit")


def unrated_events(events: Sequence[Event], protection: Protection) -> Iterator[Event]:
    """Of what has no outage data. They never happen, but can be tried as the next failure."""
    scheme = protection.scheme
    known = {event.cause for event in events}
    isolations = _Isolations(protection)
    loads = Counter(scheme.load_buses)
    for vertex, part in enumerate(scheme.parts):
        # A bus of two closed connections is a joint in a circuit, whose ends are tried anyway.
        closed = sum(other not in scheme.open for other in scheme.around[vertex]) + loads[vertex]
        is_joint = isinstance(part, Bus) and (vertex in scheme.bare or closed < 3)
        is_idle = isinstance(part, Storage) or part.category == RESPONSE
        if part.id in known or is_joint or vertex in scheme.open or is_idle:
            continue
        yield Event("element", part.id, isolations[vertex], 0.0, 0.0)
        if isinstance(part, Bus | Branch) and (
            scheme.ties or protection.zone(vertex) != protection.isolation(vertex)
        ):
            yield Event("trip", part.id, frozenset(), 0.0, 0.0, shorts=(part.id,))


def _of_unit(unit: Unit) -> Iterator[Event]:
    """The worst state first."""
    states = unit.states
    unspent = 1.0
    repair_h = HOURS_PER_YEAR / states.repair_rate if states.repair_rate else ASSUMED_REPAIR_H
    for level_mw, chance in reversed(list(zip(states.levels_mw, states.chances, strict=True))[1:]):
        on = min(chance / unspent, 1.0)
        event = Event("unit", unit.id, frozenset([unit.id]), on, states.repair_rate, level_mw)
        yield event._replace(rate=event.failure_rate, hours=repair_h)
        unspent -= chance


def _maintenance(name: str, isolated: frozenset[str], rates: Rates) -> Event:
    rate = rates.maintenance_rate
    hours = rates.maintenance_h
    chance = min(rate * hours / HOURS_PER_YEAR, _MOST_MAINTAINED)
    event = Event("maintenance", name, isolated, chance, HOURS_PER_YEAR / hours)
    return event._replace(rate=rate, hours=hours)


def _common_mode(name: str, isolated: frozenset[str], rate: float, hours: float) -> Event:
    chance = unavailability(rate, hours)
    event = Event("common mode", name, isolated, chance, HOURS_PER_YEAR / hours)
    return event._replace(rate=rate, hours=hours)


class _Isolations:
    """By vertex, as ids. The elements of one section share one set."""

    def __init__(self, protection: Protection) -> None:
        self._protection = protection
        self._known: dict[Zone, frozenset[str]] = {}

    def __getitem__(self, vertex: int) -> frozenset[str]:
        section = self._protection.isolation(vertex)
        if section not in self._known:
            self._known[section] = frozenset(self._protection.scheme.names(section))
        return self._known[section]


class _Stages:
    """Parts a failure into its tripped stages and its isolation, wherever they can differ."""

    def __init__(
        self, protection: Protection, rates: Sequence[Rates], events: Sequence[Event]
    ) -> None:
        self._protection = protection
        self._scheme = scheme = protection.scheme
        self._rates = rates
        isolated = scheme.vertices(frozenset[str]().union(*{event.takes_out for event in events}))
        self._ties_matter = _may_join(scheme, isolated)
        # A unit's failure parts no buses, so a spare selector is no help against it.
        self._ties_help_units = _may_join(scheme, frozenset())
        closed = scheme.breakers - scheme.open
        sticky = {v: chance for v in closed if (chance := rates[v].stuck_probability)}
        faults = (scheme.number[event.owner] for event in events if event.active_rate)
        zones = list(dict.fromkeys(map(protection.zone, faults)))
        self._clearings = protection.clearings(zones, sticky)

    def of(self, event: Event) -> list[Event]:
        tripped = list(self._tripped(event)) if event.rate else []
        if not tripped:
            return [event]
        # A stage's share of the outage's hours is its share of the unavailability.
        found = []
        left = event.chance
        unspent = 1.0
        left_h = event.hours
        for stage, share in tripped:
            stage_h = max(stage.hours, _LEAST_H)
            chance = min(event.chance * share * stage_h / event.hours, left)
            on = max(chance / unspent, _LEAST_CHANCE)
            found.append(stage._replace(chance=on, repair_rate=HOURS_PER_YEAR / stage_h))
            left -= chance
            unspent -= chance
            left_h -= share * stage_h
        on = max(left / unspent, _LEAST_CHANCE)
        repair_rate = HOURS_PER_YEAR / max(left_h, _LEAST_H)
        return [event._replace(chance=on, repair_rate=repair_rate), *found]

    def _tripped(self, event: Event) -> Iterator[tuple[Event, float]]:
        """Each with its share of the failures. They come in the order of rank, then of title."""
        scheme = self._scheme
        owner = event.owner
        members = scheme.vertices(event.elements)
        hours = min(max(self._rates[vertex].switching_h for vertex in members), event.hours)
        stage = Event("trip", owner, frozenset(), 0.0, 0.0, rate=event.rate, hours=hours)
        if event.members:
            stage = stage._replace(members=event.members)
            shorts = {v for v in members if isinstance(scheme.parts[v], Bus | Branch)}
            dropped = frozenset(scheme.names(members - shorts))
            struck = members.union(*map(self._protection.zone, shorts))
            if self._differs(struck, event):
                yield stage._replace(takes_out=dropped, shorts=scheme.names(shorts)), 1.0
            return
        if event.active_rate:
            zone = self._protection.zone(scheme.number[owner])
            fault = stage._replace(shorts=(owner,), rate=event.active_rate)
            *ways, usual = self._clearings[zone]
            stuck = [(self._stuck(fault, way), way.chance) for way in ways]
            for own, chance in sorted(stuck, key=lambda each: each[0].title):
                yield own, chance * event.active_rate / event.rate
            if self._differs(zone, event):
                yield fault, usual.chance * event.active_rate / event.rate
        passive_rate = event.rate - event.active_rate
        if passive_rate > 1e-12 * event.rate and self._differs(members, event):
            passive = stage._replace(kind="drop-out", takes_out=frozenset([owner]))
            yield passive._replace(rate=passive_rate), passive_rate / event.rate

    def _differs(self, struck: Zone, event: Event) -> bool:
        if event.kind == "unit":
            return self._ties_help_units
        if self._ties_matter or len(struck) != len(event.takes_out):
            return True
        return struck != self._scheme.vertices(event.takes_out)

    def _stuck(self, fault: Event, way: Clearing) -> Event:
        rate = fault.rate
        for breaker in way.stuck:
            rate *= self._rates[breaker].stuck_probability
        stuck = tuple(self._scheme.ids[breaker] for breaker in way.stuck)
        return fault._replace(kind="stuck breaker", stuck=stuck, rate=rate)


def _may_join(scheme: Scheme, isolated: frozenset[int]) -> bool:
    """Whether any tie has ends that are apart, or may come apart when some of these are out."""
    firm = scheme.passable(dict.fromkeys(isolated, ALWAYS), {})
    for vertex, part in enumerate(scheme.parts):
        if isinstance(part, Branch):
            firm[vertex] = 0
    return any(
        not firm[one] or other not in spread(scheme.around, {one: 1}, firm)
        for one, other in (scheme.around[tie] for tie in scheme.ties)
    )


def key_of(event: Event) -> str:
    """For scripts and for replaying. It is never shown, so it stays English."""
    return f"{event.kind}: {event.title}"
