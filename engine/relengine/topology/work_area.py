"""What must be dead for planned work, the points that isolate it, and where it is earthed."""

from collections.abc import Collection, Iterable
from typing import NamedTuple, TypeVar

from relengine.model.elements import Branch, Bus, Element, Generator, Load, Shunt, Storage, Switch
from relengine.model.project import Case
from relengine.model.tables import with_cells
from relengine.topology.protection import Protection
from relengine.topology.scheme import Scheme

E = TypeVar("E", bound=Element)


class WorkPlace(NamedTuple):
    """An element; or, with `bus`, its terminal there, whose own breaker is not drawn."""

    element: str
    bus: str = ""


class WorkArea(NamedTuple):
    dead: frozenset[int]
    """All that lies between the points of isolation."""
    opened: frozenset[int]
    """The switches in it and around it."""
    racked: frozenset[int]
    """The breakers that must isolate it, as no disconnector is drawn for them."""
    earths: frozenset[int]


class WorkScheme:
    """The scheme with the breakers that a drawing leaves out: those of each source, of each
    circuit at a bare bus, and of a load or shunt that is worked on."""

    def __init__(self, case: Case, work: Collection[str]) -> None:
        self._undrawn: dict[str, WorkPlace] = {}
        whole = self._with_undrawn_breakers(case, work)
        self.scheme = scheme = Scheme(whole)
        shunts = scheme.vertices(shunt.bus for shunt in whole.in_service(Shunt, ()))
        machines = (v for v, part in enumerate(scheme.parts) if isinstance(part, Generator))
        self.burdens = shunts.union(scheme.load_buses, machines) - {-1}
        """Whatever takes current."""
        self.disconnectors = scheme.switches.keys() - scheme.breakers
        self._protection = Protection(scheme)
        self._own_breakers = {
            place.element: scheme.number[name]
            for name, place in self._undrawn.items()
            if scheme.number.get(name) in scheme.switches and not case[Branch].get(place.element)
        }

    def _with_undrawn_breakers(self, case: Case, work: Collection[str]) -> Case:
        drawn = Scheme(case)
        bare = {bus for bus in drawn.names(drawn.bare) if not case[Bus].row(bus).star}
        exporting = set(drawn.names(drawn.sources))
        points: list[Bus] = []
        breakers: list[Switch] = []

        def has_own(element: Element, bus: str) -> bool:
            if isinstance(element, Branch):
                return bus in bare
            if isinstance(element, Generator | Storage):
                return True
            return element.id in work or (isinstance(element, Load) and bus in exporting)

        def behind_breakers(element: E) -> E:
            for terminal, bus in zip(element.terminals, element.buses, strict=True):
                if element.in_service and bus in drawn.number and has_own(element, bus):
                    # No id holds a semicolon, so these are new.
                    point = f"{element.id};{terminal}"
                    breaker = f"{point};breaker"
                    self._undrawn[point] = self._undrawn[breaker] = WorkPlace(element.id, bus)
                    points.append(Bus(id=point, kv=case[Bus].row(bus).kv))
                    breakers.append(Switch(id=breaker, kind="breaker", from_bus=bus, to_bus=point))
                    element = with_cells(element, {terminal: point})
            return element

        kinds: tuple[type[Element], ...] = Branch, Generator, Storage, Load, Shunt
        tables = [case[kind].putting(map(behind_breakers, case[kind])) for kind in kinds]
        return case.with_tables(*tables, case[Bus].adding(points), case[Switch].adding(breakers))

    def place(self, vertex: int) -> WorkPlace:
        name = self.scheme.ids[vertex]
        return self._undrawn.get(name, WorkPlace(name))

    def sections(self, ids: Iterable[str], with_both_sides: bool) -> frozenset[int]:
        """What goes out with these, up to the nearest switches."""
        scheme = self.scheme
        starts: set[int] = set()
        for name in ids:
            if (breaker := self._own_breakers.get(name)) is not None:
                bus, point = scheme.around[breaker]
                starts.add(point)
                others = set(scheme.around[bus]) - {breaker}
                if len(others) == 1 and others <= scheme.switches.keys():
                    starts |= {bus} - self.burdens  # It has a bay of its own.
            elif (vertex := scheme.number.get(name)) is not None:
                starts.add(vertex)
                if with_both_sides and vertex in self.disconnectors:
                    starts.update(scheme.around[vertex])
        return frozenset[int]().union(*map(self._protection.isolation, starts))

    def area(self, sections: frozenset[int], opened: Collection[int]) -> WorkArea:
        """`opened` are the switches that will stand open anyway.

        An open breaker is no point of isolation, so the area goes on to its disconnectors.
        """
        scheme = self.scheme
        near = (sections | scheme.beside(sections)) & scheme.switches.keys()
        dead = set(sections)
        racked: set[int] = set()
        earths = scheme.beside(near) & sections
        for breaker in near & scheme.breakers:
            outside = set(scheme.around[breaker]) - sections
            own = {bus for bus in outside if self._serves_only(bus, breaker, near.union(opened))}
            is_fuse = scheme.switches[breaker].kind == "fuse"
            if breaker in sections:
                earths |= own
            elif is_fuse:
                continue
            dead |= own
            if own == outside:
                dead.add(breaker)
            elif not is_fuse:
                racked.add(breaker)
                earths |= sections & {breaker}
        around = (dead | scheme.beside(dead)) & scheme.switches.keys()
        return WorkArea(frozenset(dead), frozenset(around), frozenset(racked), frozenset(earths))

    def _serves_only(self, bus: int, breaker: int, opened: Collection[int]) -> bool:
        """It only joins the breaker to its disconnector, or to its selectors."""
        others = set(self.scheme.around[bus]) - {breaker}
        is_passage = len(others.difference(opened)) > 1
        return others <= self.disconnectors and not is_passage and bus not in self.burdens
