"""Where each station stands on the network map."""

from collections import defaultdict, deque
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import count
from math import cos, dist, radians, sin, sqrt
from statistics import fmean, median

from relengine.autolayout.stress import USUAL_STEPS, stress_layout
from relengine.model.elements import Branch, Bus
from relengine.model.project import Project
from relengine.model.station_graph import StationGraph, StationLink, station_graph
from relengine.model.symbols import MapPlace, Point
from relengine.model.tables import Table
from relengine.progress import SILENT, Progress, stepped

Spot = tuple[float, float]
LINK_LENGTH = 200
"""Of the median link, in the drawing's units."""
_WIDEST = 200_000
_GOLDEN_ANGLE = 2.39996
"""Steps of so many radians never come back to the same bearing."""
_OHM_PER_KM = 0.4


def station_places(project: Project) -> dict[str, Point]:
    """By latitude and longitude; else as saved; else by `x` and `y`; else by the least stress.

    The first of these that most stations have decides, and the rest stand by their neighbours.
    """
    graph = station_graph(project.case)
    saved, places = graph.derived.get(MapPlace, (None, {}))
    if saved is not project[MapPlace]:
        places = _places(graph, project[MapPlace])
        graph.derived[MapPlace] = project[MapPlace], places
    return dict(places)


def _places(graph: StationGraph, saved: Table[MapPlace]) -> dict[str, Point]:
    def most_have(spot_of: Callable[[Bus], Spot | None]) -> dict[str, Spot]:
        found = {name: list(filter(None, map(spot_of, on))) for name, on in graph.buses.items()}
        spots = {name: each[0] for name, each in found.items() if each}
        return spots if 2 * len(set(spots.values())) > len(found) else {}

    def as_saved(bus: Bus) -> Spot | None:
        place = saved.get(bus.id)
        return place.centre if place else None

    if on_the_globe := most_have(_on_the_globe):
        spots = _scaled(graph, _projected(on_the_globe))
    else:
        spots = most_have(as_saved) or _scaled(graph, most_have(_seed) or _least_stress(graph))
    return _parted(_with_the_rest(graph, spots))


def with_places_saved(project: Project, progress: Progress = SILENT) -> Project:
    """So that the map stays as it is when the network is edited."""
    station_of = station_graph(project.case).station_of
    with stepped(progress, USUAL_STEPS):
        places = station_places(project)
    return project.putting(*(MapPlace(bus=b).at(places[name]) for b, name in station_of.items()))


def _on_the_globe(bus: Bus) -> Spot | None:
    """Two zeros are how other programs write "unknown"."""
    if bus.longitude is None or bus.latitude is None or bus.longitude == bus.latitude == 0:
        return None
    return bus.longitude, bus.latitude


def _seed(bus: Bus) -> Spot | None:
    return None if bus.x is None or bus.y is None else (bus.x, -bus.y)


def _projected(spots: Mapping[str, Spot]) -> dict[str, Spot]:
    """Equirectangular, true at the mean latitude, with north at the top."""
    meridian = next(iter(spots.values()))[0]
    narrowing = cos(radians(fmean(latitude for _, latitude in spots.values())))
    return {
        name: (((longitude - meridian + 180) % 360 - 180) * narrowing, -latitude)
        for name, (longitude, latitude) in spots.items()
    }


def _scaled(graph: StationGraph, spots: Mapping[str, Spot]) -> dict[str, Spot]:
    if not spots:
        return {}
    xs, ys = zip(*spots.values(), strict=True)
    left = min(xs)
    top = min(ys)
    extent = max(max(xs) - left, max(ys) - top) or 1
    gaps = [dist(spots[a], spots[b]) for a, b in graph.corridors if a in spots and b in spots]
    usual = median(list(filter(None, gaps)) or [extent / sqrt(len(spots))])
    unit = max(usual / LINK_LENGTH, extent / _WIDEST)
    return {name: ((x - left) / unit, (y - top) / unit) for name, (x, y) in spots.items()}


def _least_stress(graph: StationGraph) -> dict[str, Spot]:
    """Long lines are drawn longer, but less than in proportion, so that cities keep some room."""
    number = {name: at for at, name in enumerate(graph.buses)}
    km = {pair: min(map(_length_km, links)) for pair, links in graph.corridors.items()}
    usual_km = median(list(filter(None, km.values())) or [1.0])
    lengths = tuple(
        ((number[a], number[b]), min(max(sqrt((own or usual_km) / usual_km), 0.9), 2))
        for (a, b), own in km.items()
    )
    return dict(zip(number, _solved(len(number), lengths), strict=True)) if number else {}


@lru_cache(maxsize=4)
def _solved(count: int, lengths: tuple[tuple[tuple[int, int], float], ...]) -> list[Spot]:
    return [(x, y) for x, y in stress_layout(count, dict(lengths)).tolist()]


def _length_km(link: StationLink) -> float:
    """As given, or as its reactance on 100 MVA suggests. Zero where neither is known."""
    if not isinstance(branch := link.element, Branch):
        return 0
    return branch.length_km or abs(branch.x_pu or 0) * (link.kv or 100) ** 2 / 100 / _OHM_PER_KM


def _with_the_rest(graph: StationGraph, known: Mapping[str, Spot]) -> dict[str, Spot]:
    """A station with no place stands amid its neighbours, or with none beside the network."""
    spots = dict(known)
    neighbours = defaultdict(list)
    for one, other in graph.corridors:
        neighbours[one].append(other)
        neighbours[other].append(one)
    right = max((x for x, _ in spots.values()), default=0) + LINK_LENGTH
    top = min((y for _, y in spots.values()), default=0)
    loners = (name for name in graph.buses if name not in spots)
    waiting = deque(spots)
    for row in count():
        while waiting:
            for name in (name for name in neighbours[waiting.popleft()] if name not in spots):
                xs, ys = zip(*(spots[n] for n in neighbours[name] if n in spots), strict=True)
                reach = LINK_LENGTH * (0.7 if len(xs) == 1 else 0.2)
                spots[name] = _towards((fmean(xs), fmean(ys)), len(spots), reach)
                waiting.append(name)
        if (loner := next(loners, None)) is None:
            break
        spots[loner] = right, top + row * LINK_LENGTH / 2
        waiting.append(loner)
    return spots


def _parted(spots: Mapping[str, Spot]) -> dict[str, Point]:
    """Stations on one spot are set on a spiral around it, so that zooming in tells them apart."""
    earlier: dict[Point, int] = defaultdict(int)
    places = {}
    for name, (x, y) in spots.items():
        spot = Point(round(x), round(y))
        x, y = _towards(spot, earlier[spot], LINK_LENGTH / 8 * sqrt(earlier[spot]))
        places[name] = Point(round(x), round(y))
        earlier[spot] += 1
    return places


def _towards(spot: Spot, turn: int, reach: float) -> Spot:
    return spot[0] + reach * cos(turn * _GOLDEN_ANGLE), spot[1] + reach * sin(turn * _GOLDEN_ANGLE)
