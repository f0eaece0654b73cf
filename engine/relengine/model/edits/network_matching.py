"""Which element of a project each element of a new network file is.

Ids alone cannot tell: MATPOWER numbers parallel circuits and units by their order, a planner
turns a line round or renumbers a bus, and the user renames what was read.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from relengine.model.as_read import as_last_read
from relengine.model.elements import Branch, Bus, Element, Generator
from relengine.model.project import Case

# What it is counts for more than how it runs this month.
_WEIGHTS = {
    "capacity_mw": 10.0, "x_pu": 10.0, "r_pu": 3.0, "b_pu": 3.0, "rating_mw": 3.0, "name": 3.0,
    "kind": 3.0, "qmin_mvar": 1.0, "qmax_mvar": 1.0, "merit": 1.0, "peak_mw": 1.0, "mvar": 1.0,
    "in_service": 0.1, "dispatch_mw": 0.01, "id": 0.001,
}  # fmt: skip
_NOT_FROM_A_FILE = 0.5
_NEVER = 1e6
_MOST_GROWTH = 2.0


class Known(NamedTuple):
    element: Element
    as_read: Element | None
    """What the last file said of it, with that file's ids."""

    @property
    def said(self) -> Element:
        return self.as_read or self.element


class Matching:
    def __init__(self, case: Case, new: Case, has_own_ids: bool) -> None:
        self._has_own_ids = has_own_ids
        self.known = _known_elements(case)
        self.pairs: dict[str, Known] = {}
        """By the new file's id."""
        self.ambiguous: list[str] = []
        """The project's elements of which one has gone, and nothing tells which."""
        self._was = {k.as_read.id: k.element.id for k in self.known if k.as_read}
        self._match_buses(new)
        self._match_devices(new)

    def buses_as_read(self, known: Known) -> tuple[str, ...]:
        """The project's ids of the buses on which the last file had it."""
        if known.as_read is None:
            return known.element.buses
        return tuple(self._was.get(bus, bus) for bus in known.as_read.buses)

    def unmatched(self) -> list[Known]:
        taken = {known.element.id for known in self.pairs.values()}
        return [known for known in self.known if known.element.id not in taken]

    def _match_buses(self, new: Case) -> None:
        """By number, and else by a name and voltage that no other bus has."""
        buses = [known for known in self.known if isinstance(known.element, Bus)]
        by_id = {k.said.id: k for k in sorted(buses, key=lambda k: k.as_read is not None)}
        self.pairs.update({bus.id: by_id[bus.id] for bus in new[Bus] if bus.id in by_id})
        left = {k.element.id: k for k in self.unmatched() if isinstance(k.as_read, Bus)}
        olds = _by_name({key: known.said for key, known in left.items()})
        news = _by_name({bus.id: bus for bus in new[Bus] if bus.id not in self.pairs})
        for name, keys in news.items():
            if len(keys) == len(olds.get(name, ())) == 1:
                self.pairs[keys[0]] = left[olds[name][0]]

    def _match_devices(self, new: Case) -> None:
        if self._has_own_ids:
            by_id = {(type(k.element), k.as_read.id): k for k in self.known if k.as_read}
            for device in new.devices():
                if known := by_id.get((type(device), device.id)):
                    self.pairs[device.id] = known
        places: dict[object, tuple[list[Known], list[Element]]] = defaultdict(lambda: ([], []))
        for known in (known for known in self.unmatched() if known.element.buses):
            places[type(known.element), frozenset(self.buses_as_read(known))][0].append(known)
        for device in (device for device in new.devices() if device.id not in self.pairs):
            if all(bus in self.pairs for bus in device.buses):
                buses = frozenset(self.pairs[bus].element.id for bus in device.buses)
                places[type(device), buses][1].append(device)
        for olds, news in places.values():
            if olds and news:
                self._match_at_one_place(olds, news)

    def _match_at_one_place(self, olds: list[Known], news: list[Element]) -> None:
        """The pairs that differ least in all."""
        from scipy.optimize import linear_sum_assignment

        costs = np.array([[self._cost(old, new) for new in news] for old in olds])
        best = zip(*linear_sum_assignment(costs), strict=True)
        chosen = [pair for pair in best if costs[pair] < _NEVER]
        gone = sorted(set(range(len(olds))) - {old for old, _ in chosen})
        for old, new in chosen:
            self.pairs[news[new].id] = olds[old]
            for other in gone:
                if abs(costs[other, new] - costs[old, new]) < _WEIGHTS["in_service"] / 2:
                    self.ambiguous += olds[old].element.id, olds[other].element.id

    def _cost(self, old: Known, new: Element) -> float:
        said = old.said
        if self._has_own_ids and old.as_read is None and said.id == new.id:
            return 0.0
        # Under another id of the file's own, a branch is the same only if its reactance is.
        is_renamed = self._has_own_ids and old.as_read is not None
        if is_renamed and isinstance(new, Branch) and _gap(said.cell("x_pu"), new.x_pu) > 0.01:
            return _NEVER
        if isinstance(new, Generator) and isinstance(said, Generator):
            smaller, larger = sorted((said.capacity_mw or 0.0, new.capacity_mw or 0.0))
            if larger > _MOST_GROWTH * smaller:
                return _NEVER
        names = _WEIGHTS.keys() & new.spec.by_name.keys()
        cost = sum(_WEIGHTS[name] * _gap(said.cell(name), new.cell(name)) for name in sorted(names))
        return cost if old.as_read else cost + _NOT_FROM_A_FILE


def _gap(one: object, other: object) -> float:
    """From 0 for the same to 1 for wholly different."""
    if one == other:
        return 0.0
    if isinstance(one, float) and isinstance(other, float):
        return min(abs(one - other) / max(abs(one), abs(other)), 1.0)
    return 1.0


def _by_name(buses: Mapping[str, Element]) -> dict[object, list[str]]:
    found: dict[object, list[str]] = defaultdict(list)
    for key, bus in buses.items():
        if bus.name:
            found[bus.name, bus.cell("kv")].append(key)
    return found


def _known_elements(case: Case) -> list[Known]:
    """A pasted copy carries its original's record, but came from no file."""
    known = [Known(element, as_last_read(element)) for element in case.elements()]
    owners: dict[object, str] = {}
    for each in _originals_first(known):
        owners.setdefault(each.element.as_read, each.element.id)
    return [
        k if owners[k.element.as_read] == k.element.id else Known(k.element, None) for k in known
    ]


def _originals_first(known: Iterable[Known]) -> list[Known]:
    return sorted(known, key=lambda each: each.said.id != each.element.id)
