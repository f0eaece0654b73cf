"""A whole station from a few numbers, and one more bay for a station that stands."""

import itertools
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from relengine.model.columns import choice, count, number, text
from relengine.model.edits.bays.schemes import PITCH, YARD_TYPES, H, Ring, SingleBus, Slot
from relengine.model.edits.bays.sketch import Bay, BayPart, ChainEnd, Sketch
from relengine.model.edits.upkeep import tidy_stations
from relengine.model.edits.wiring import bus_of, join
from relengine.model.elements import LINKING_KINDS, Branch, Bus, Element, Generator, Switch
from relengine.model.geometry import DOWN, GRID, REACH, RIGHT, UP, heading, is_bar, turns_towards
from relengine.model.project import ELEMENT_TYPES, Project
from relengine.model.stations import keys_on, placed_on, station_names, stations_at
from relengine.model.symbols import SCHEMES, FromSymbol, Point, StationBox, Symbol, ToSymbol, Yard
from relengine.model.topology import Terminal, reached
from relengine.model.typical_figures import with_typical_figures
from relengine.problems import InputError
from relengine.words import natural_order
from relresources.messages import Message

_NAMING = {"line": ("L", "Line"), "transformer": ("T", "Transformer"), "feeder": ("F", "Feeder")}
BAY_KINDS = tuple(_NAMING)
_SCHEME_NAMES = {label: name for name, label in SCHEMES.items()}
_HIGH = "Higher voltage"
_LOW = "Lower voltage"
_TRANSFORMER_ROOM = 100


@dataclass(frozen=True, kw_only=True)
class StationPlan:
    name: str = text("Name", required=True)
    scheme: str = choice("Scheme", "", _SCHEME_NAMES, group=_HIGH)
    kv: float = number("Voltage", "", 220.0, unit="kV", above=0, group=_HIGH)
    lines: int = count(
        "Lines from outside",
        "Each ends in a grid infeed. Give none to a station that other stations feed.",
        2, at_least=0, at_most=40, group=_HIGH,
    )  # fmt: skip
    transformers: int = count(
        "Transformers", "With none, the feeders leave the higher voltage.",
        2, at_least=0, at_most=12, group=_HIGH,
    )  # fmt: skip
    low_scheme: str = choice("Scheme", "", list(_SCHEME_NAMES)[:-1], group=_LOW)
    low_kv: float = number("Voltage", "", 66.0, unit="kV", above=0, group=_LOW)
    feeders: int = count(
        "Feeder bays", "Each ends in a load.", 4, at_least=0, at_most=60, group=_LOW
    )


def suggested_plan(project: Project) -> StationPlan:
    names = (Message("Station {number}", number=number) for number in itertools.count(1))
    name = next(name for name in names if name not in station_names(project.case))
    scheme = SCHEMES["double-busbar"]
    # An infeed in every station would hide each failure of the grid between them.
    lines = 0 if len(project[Generator]) else 4
    return StationPlan(name=name, scheme=scheme, lines=lines, low_scheme=scheme, feeders=6)


def add_station(project: Project, plan: StationPlan) -> Project:
    _refuse_unsound(project, plan)
    built, columns = _drawn_station(project, plan, {})
    # A bay that takes a spare position lands out of turn. Its number must follow its place.
    renumbered = {
        old: new
        for xs in columns.values()
        for old, new in zip(
            sorted(xs, key=xs.__getitem__),
            sorted(xs, key=lambda b: natural_order(b.id)),
            strict=True,
        )
        if old != new
    }
    if renumbered:
        built, _ = _drawn_station(project, plan, renumbered)
    return tidy_stations(_with_new_rows_in_order(built, project))


def fitted_to_scheme(plan: StationPlan) -> StationPlan:
    """With the numbers of bays that its scheme dictates."""
    if _SCHEME_NAMES[plan.scheme] != H.name:
        return plan
    return replace(plan, lines=min(plan.lines, 2), transformers=2)


def _drawn_station(
    project: Project, plan: StationPlan, renumbered: Mapping[Bay, Bay]
) -> tuple[Project, dict[str, dict[Bay, int]]]:
    """And for each kind of bay, the x of each."""
    columns: dict[str, dict[Bay, int]] = {kind: {} for kind in BAY_KINDS}
    sketch = Sketch(project, plan.name)
    high = low = YARD_TYPES[_SCHEME_NAMES[plan.scheme]].found(sketch, plan.kv, 0)
    if plan.transformers:
        lower = YARD_TYPES[_SCHEME_NAMES[plan.low_scheme]]
        low = lower.found(
            sketch, plan.low_kv, high.height + high.depth + _TRANSFORMER_ROOM + lower.depth
        )
    waiting = {
        kind: _by_side([sketch.new_bay(*_NAMING[kind]) for _ in range(bays)], odd_side)
        for kind, bays, odd_side in (
            ("line", plan.lines, 1),
            ("transformer", plan.transformers, -1),
            ("feeder", plan.feeders, 1 if plan.transformers else -1),
        )
    }
    alternates = {"line": isinstance(high, Ring), "feeder": isinstance(low, Ring)}
    while any(bays for by_side in waiting.values() for bays in by_side.values()):
        for side in (-1, 1):
            # Transformers go in the middle; but round a ring, sources and loads take turns.
            due = [
                k for k in alternates if alternates[k] or not any(waiting["transformer"].values())
            ]
            first = [kind for kind in due if alternates[kind] and side > 0]
            for kind in dict.fromkeys([*first, "transformer", *due]):
                if waiting[kind][side]:
                    bay = waiting[kind][side].pop(0)
                    columns[kind][bay] = _draw(kind, renumbered.get(bay, bay), high, low, side)
    return sketch.finish(), columns


def _with_new_rows_in_order(built: Project, before: Project) -> Project:
    """Bays are drawn from the middle outward, but a pasted column expects F1, F2, F3."""

    def rank(row: Element) -> tuple[object, ...]:
        bay = row.bay if isinstance(row, Switch) else ""
        return not is_bar(built, row.id), natural_order(bay), natural_order(row.id)

    for kind in ELEMENT_TYPES:
        table = built[kind]
        first = len(before[kind])
        rows = sorted(list(table)[first:], key=rank)
        built = built.with_tables(table.without(range(first, len(table))).adding(rows))
    return built


def bar_for_new_bay(project: Project, keys: Collection[str], sheet: str, kind: str) -> str:
    """A selected bar; or else the lowest voltage for a feeder, and the highest for the rest."""
    bars = [bus for bus in project[Bus] if bus.station == sheet and is_bar(project, bus.id)]
    if not bars:
        raise InputError("There is no busbar on this sheet to add a bay to.")
    bars = [bar for bar in bars if bar.id in keys] or bars
    return (min if kind == "feeder" else max)(bars, key=lambda bar: bar.kv or 0).id


def add_bay(project: Project, bar: str, kind: str) -> tuple[Project, list[str]]:
    """A bay of one of BAY_KINDS at the end of the bar's yard, and the ids of what was drawn."""
    sketch = Sketch(project, project[Bus].row(bar).station)
    high = low = _yard_of(sketch, bar)
    if kind == "transformer":
        high, low = sorted((high, _partner_yard(sketch, high)), key=lambda yard: yard.y_towards(UP))
    _draw(kind, sketch.new_bay(*_NAMING[kind]), high, low, _roomier_side(high))
    return sketch.finish(), [key for key in sketch.drawn if not is_bar(sketch.project, key)]


def connect_to_station(project: Project, terminal: Terminal, station: str) -> Project:
    """Give a line on the overview a new bay in the station, at its voltage or else the highest."""
    link = project.case.element(terminal.element)
    kv = project[Bus].row(bus_of(project, terminal)).kv
    if not isinstance(link, Branch):
        raise InputError("Only a line, cable or transformer leads into a station.")
    bars = [bus for bus in project[Bus] if bus.station == station and is_bar(project, bus.id)]
    if not (fitting := [bar for bar in bars if kv is None or bar.kv in (kv, None)]):
        raise InputError(
            Message(
                "{station} has no busbar{message} to connect to.",
                station=station,
                message=Message(" at {kv:g} kV", kv=kv) if kv else "",
            )
        )
    sketch = Sketch(project, station)
    yard = _yard_of(sketch, max(fitting, key=lambda bar: bar.kv or 0).id)
    way = UP if yard.kv == max(bars, key=lambda bar: bar.kv or 0).kv else DOWN
    end = yard.connect(
        Bay(link.id + "SR"[terminal.side], link.title), _free_slot([yard], _roomier_side(yard), way)
    )
    symbol = (FromSymbol, ToSymbol)[terminal.side](element=link.id)
    symbol = replace(symbol, turns=turns_towards(link, terminal.side, way.turned(2)))
    project = sketch.finish().putting(symbol.at(end.point.along(way, REACH + 10)))
    project = join(project, bus_of(project, terminal), end.bus)
    link = project[Branch].row(link.id)
    return _facing_its_stations(project.putting(with_typical_figures(project.case, link)), link)


def _facing_its_stations(project: Project, link: Branch) -> Project:
    """Each end is turned towards its own box, or the two wires would double back and cross."""
    one, other = map(project[StationBox].get, stations_at(project.case, link))
    symbol = project[Symbol].get(link.id)
    if not (one and other and symbol) or one is other or symbol.bends_1 or symbol.bends_2:
        return project
    way = heading(one.centre, other.centre)
    is_level = abs(other.x - one.x) >= abs(other.y - one.y)
    way = Point(way.x or 1, 0) if is_level else Point(0, way.y)
    aside = DOWN if is_level else RIGHT
    pair = {one.station, other.station}
    siblings = (
        b for b in project[Branch] if b.id != link.id and set(stations_at(project.case, b)) == pair
    )
    lanes = [s.y if is_level else s.x for b in siblings if (s := project[Symbol].get(b.id))]
    # On one line, two circuits would look as if they were in series.
    while any(abs((symbol.y if is_level else symbol.x) - lane) < 2 * REACH for lane in lanes):
        symbol = symbol.at(symbol.centre.along(aside, 3 * REACH))
    return project.putting(replace(symbol, turns=turns_towards(link, 1, way)))


def _refuse_unsound(project: Project, plan: StationPlan) -> None:
    if plan.name in station_names(project.case):
        raise InputError(Message("There is a station named {name} already.", name=plan.name))
    if plan.transformers and plan.low_kv >= plan.kv:
        raise InputError("The lower voltage must be below the higher one.")
    if plan != fitted_to_scheme(plan):
        raise InputError("An H has two transformers, and room for two lines.")


def _by_side(bays: list[Bay], odd_side: int) -> dict[int, list[Bay]]:
    """From the middle outward, so that their numbers rise from left to right."""
    on_left = (len(bays) + (odd_side < 0)) // 2
    return {-1: bays[:on_left][::-1], 1: bays[on_left:]}


def _draw(kind: str, bay: Bay, high: SingleBus, low: SingleBus, side: int) -> int:
    """Gives the x of its circuit."""
    sketch = high.sketch
    if kind == "line":
        end = high.connect(bay, high.spare_slot(UP) or _free_slot([high], side, UP))
        source = BayPart(
            "infeed", f"S{bay.id[1:]}", Message("Grid behind {name}", name=bay.name.lower())
        )
        sketch.chain(
            end._replace(point=end.point.along(UP, 10)), UP, [BayPart("line", *bay), source], gap=10
        )
    elif kind == "feeder":
        end = low.connect(bay, low.spare_slot(DOWN) or _free_slot([low], side, DOWN))
        sketch.chain(end, DOWN, [BayPart("load", *bay)])
    else:
        slot = _free_slot([high, low], side, DOWN)
        top = high.connect(Bay(f"{bay.id}H", Message("{name} high-side", name=bay.name)), slot)
        bottom = low.connect(
            Bay(f"{bay.id}L", Message("{name} low-side", name=bay.name)), slot._replace(way=UP)
        )
        y = (top.point.y + bottom.point.y) // 20 * 10 - REACH
        sketch.chain(
            ChainEnd(top.bus, Point(slot.x, y)), DOWN, [BayPart("transformer", *bay)], bottom.bus
        )
        end = top
    return end.point.x


def _free_slot(yards: list[SingleBus], side: int, way: Point) -> Slot:
    """The first column past the yards' ends in which nothing is drawn yet."""
    project = yards[0].sketch.project
    station = yards[0].sketch.station
    ys = [yards[0].y_towards(way), yards[-1].y_towards(way.turned(2))]
    if len(yards) == 1:
        ys[1] = ys[0] + way.y * (yards[0].depth + (110 if way == UP else 40))
    placed = (placed_on(project, key, station) for key in keys_on(project, station))
    upright = (t for t in placed if isinstance(t, Symbol) and not t.length and t.turns % 2 == 0)
    taken = [symbol.x for symbol in upright if min(ys) < symbol.y < max(ys)]
    x = side * max(side * yard.next_x(side) for yard in yards)
    while any(abs(x - other) < PITCH - 30 for other in taken) or not all(
        y.takes(x, side) for y in yards
    ):
        x += side * GRID
    return Slot(x, side, way)


def _yard_of(sketch: Sketch, bar: str) -> SingleBus:
    """A bar that no scheme is recorded for is taken as a single bus."""
    project = sketch.project
    if not is_bar(project, bar) or project[Symbol].row(bar).turns % 2:
        raise InputError("Bays are added to a level busbar. Select one first.")
    switched = reached(project.case, [bar], lambda e: e.spec.name in ("buses", "switches"))
    for yard in project[Yard]:
        is_whole = all(
            is_bar(project, b) and not project[Symbol].row(b).turns % 2 for b in yard.bars
        )
        if is_whole and (bar in yard.bars or (yard.scheme == Ring.name and yard.bar in switched)):
            return YARD_TYPES[yard.scheme](sketch, yard)
    return SingleBus(sketch, Yard(bar=bar))


def _partner_yard(sketch: Sketch, yard: SingleBus) -> SingleBus:
    """The nearest one at another voltage on this sheet; one that it feeds already comes first."""
    project = sketch.project
    here = project[Symbol].row(yard.yard.bar)
    buses = (bus for bus in project[Bus] if bus.station == sketch.station and bus.kv != yard.kv)
    bars = [project[Symbol].row(bus.id) for bus in buses if is_bar(project, bus.id)]
    if not bars:
        raise InputError("A transformer bay needs a busbar at another voltage on this sheet.")
    joined = reached(project.case, [here.element], lambda e: e.category not in LINKING_KINDS)
    bars = [bar for bar in bars if bar.element in joined] or bars
    return _yard_of(sketch, min(bars, key=lambda s: abs(s.x - here.x) + abs(s.y - here.y)).element)


def _roomier_side(yard: SingleBus) -> int:
    """The end with no other bar in its way; else the one with fewer bays, or the right."""
    project = yard.sketch.project
    sheet = yard.sketch.station
    ends = [end for bar in yard.yard.bars for end in yard.sketch.ends(bar)]
    left = min(end.x for end in ends)
    right = max(end.x for end in ends)
    bars = (s for s in project[Symbol] if s.length and project[Bus].row(s.element).station == sheet)
    in_line = [bar.x for bar in bars if any(bar.y == end.y for end in ends)]
    is_left_free = min(in_line) >= left
    is_right_free = max(in_line) <= right
    if is_left_free != is_right_free:
        return -1 if is_left_free else 1
    if not (yard.grows_both_ways or yard.height):
        return 1

    def closed_on(bar: str) -> int:
        switches = (project.case.element(symbol.element) for symbol in yard.upright_on(bar))
        return sum(not getattr(switch, "normally_open", False) for switch in switches)

    return -1 if closed_on(yard.yard.bar) < closed_on(yard.yard.other_bar) else 1
