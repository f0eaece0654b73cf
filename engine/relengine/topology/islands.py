"""The loads that work parts from the grid, and leaves on their own units."""

import math
from collections.abc import Iterable

from relengine.model.elements import Generator
from relengine.topology.scheme import Scheme, spread


def islanded(before: Scheme, after: Scheme) -> tuple[list[str], list[str]]:
    """The loads, and the units left with them. Of two parts, the weaker one is the island."""
    was_joined = _joined_sources(before)
    is_joined = _joined_sources(after)
    loads = []
    units = set[str]()
    for load, own in is_joined.items():
        parted = (was_joined.get(load, own) - own).intersection(after.number)
        if own and _capacity_mw(after, parted) > _capacity_mw(after, own):
            loads.append(load)
            units |= own
    return loads, sorted(units)


def _joined_sources(scheme: Scheme) -> dict[str, frozenset[str]]:
    """By load, with the switches as they stand."""
    passable = scheme.passable({}, {})
    sources = set(scheme.sources)
    by_vertex = {-1: frozenset[str]()}
    for bus in scheme.load_buses:
        if bus not in by_vertex:
            island = spread(scheme.around, {bus: 1}, passable)
            by_vertex |= dict.fromkeys(island, frozenset(scheme.names(sources & island.keys())))
    return {d.id: by_vertex[bus] for d, bus in zip(scheme.loads, scheme.load_buses, strict=True)}


def _capacity_mw(scheme: Scheme, ids: Iterable[str]) -> float:
    """An infeed is the grid itself, whatever its limit."""
    parts = (scheme.parts[scheme.number[name]] for name in ids)
    units = [part for part in parts if isinstance(part, Generator)]
    return sum(math.inf if g.kind == "infeed" else g.capacity_mw or 0.0 for g in units)
