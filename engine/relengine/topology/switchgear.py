"""How the switches stand after a trip and during work, as an operator would see them.

The figures need only what is cut off. The further switches that are opened here lead to dead
ends, so they change no load's supply.
"""

from collections.abc import Collection, Iterator

from relengine.topology.operator import Plan
from relengine.topology.scheme import Scheme


def is_fuse(scheme: Scheme, switch: int) -> bool:
    return scheme.switches[switch].kind == "fuse"


def tripped_around(scheme: Scheme, zone: set[int], blocked: set[int]) -> set[int]:
    """Protection trips every breaker of its zone, but a fuse blows only if it feeds the fault."""
    live = scheme.live(blocked | zone)
    return {
        v
        for v in (scheme.beside(zone) & scheme.breakers) - blocked
        if not is_fuse(scheme, v) or not live.isdisjoint(scheme.around[v])
    }


def open_during_work(scheme: Scheme, out: Collection[int], plan: Plan) -> set[int]:
    """Every switch that stands open: with a disconnector, its bay's breaker."""
    around = scheme.beside(out).union(out) & scheme.switches.keys()
    opened = (scheme.open ^ plan) | around
    breakers = _only_ways_in(scheme, around - scheme.breakers, opened.union(out))
    return opened | scheme.breakers.intersection(breakers)


def disconnectors_of(scheme: Scheme, breakers: set[int], blocked: set[int]) -> set[int]:
    """Those that serve these breakers alone."""
    return set(_only_ways_in(scheme, breakers, blocked)) - scheme.breakers


def _only_ways_in(scheme: Scheme, switches: set[int], blocked: set[int]) -> Iterator[int]:
    """The one closed switch of each bare connection that now ends at one of `switches`."""
    for bus in scheme.beside(switches) - blocked - set(scheme.load_buses):
        others = [v for v in scheme.around[bus] if v not in blocked]
        if len(others) == 1 and others[0] in scheme.switches:
            yield others[0]
