"""Choosing part of the history: by station, class, cause, element and dates."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from relengine.arrays import Flags
from relengine.model.elements import Bus, Element
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.model.stations import stations_at
from relengine.model.topology import voltage_kv
from relengine.operations.period import Period
from relengine.operations.spells import Rows, seconds_of
from relengine.words import natural_order
from relresources.messages import Message

FACETS = {"station": "stations", "class": "classes", "element": "elements", "cause": "causes"}
DATES = "period"
"""A further choice: it cuts the outages, where the facets pick among them."""
_MOST_CHOICES = 2000


def class_of(case: Case, element: Element | None) -> str:
    if element is None:
        return "not in the scheme" if len(case[Bus]) else "equipment"
    kv = voltage_kv(case, element)
    return (
        Message("{kv:g} kV {category}", kv=kv, category=element.category)
        if kv
        else element.category
    )


@dataclass(frozen=True)
class Facets:
    """What each row of a history can be chosen by."""

    rows: Rows
    stations: list[str]
    """Of each element."""
    classes: list[str]

    @staticmethod
    def of(case: Case, rows: Rows) -> "Facets":
        logged = np.full(len(rows.names), "", dtype=object)
        is_given = ~rows.where("station", "")
        logged[rows.element[is_given]] = rows.table.array("station")[is_given]
        stations = []
        classes = []
        for element, station in zip(map(case.find, rows.names), logged.tolist(), strict=True):
            stations.append(
                next(filter(None, stations_at(case, element) if element else ()), station)
            )
            classes.append(class_of(case, element))
        return Facets(rows, stations, classes)

    def choices(self) -> dict[str, list[str]]:
        values = self.stations, self.classes, self.rows.names, self.rows.table.coded("cause")[0]
        distinct = (list(dict.fromkeys(filter(None, each)))[:_MOST_CHOICES] for each in values)
        return {
            facet: sorted(each, key=natural_order)
            for facet, each in zip(FACETS, distinct, strict=True)
        }

    def chosen(self, wanted: dict[str, str]) -> Flags:
        by_element = {"station": self.stations, "class": self.classes, "element": self.rows.names}
        mask = np.ones(len(self.rows.start), dtype=bool)
        for facet, value in wanted.items():
            if facet in by_element:
                mask &= (np.array(by_element[facet], dtype=object) == value)[self.rows.element]
            else:
                mask &= self.rows.where(facet, value)
        return mask

    def within(self, period: Period) -> Flags:
        return (self.rows.start < seconds_of(period.end)) & (
            self.rows.end >= seconds_of(period.start)
        )

    def simultaneous(self) -> list[list[int]]:
        """Forced outages with no event that begin together in one station."""
        rows = self.rows
        is_trip = rows.where("kind", "forced") & ~rows.is_derating
        at = np.flatnonzero(is_trip & rows.where("event", "") & (rows.start % 86_400 != 0))
        station = (
            np.unique(self.stations, return_inverse=True)[1][rows.element[at]] if len(at) else at
        )
        at, station = (each[np.lexsort((at, station, rows.start[at]))] for each in (at, station))
        firsts = np.flatnonzero(
            np.append(True, (np.diff(rows.start[at]) != 0) | (np.diff(station) != 0))
        )
        ends = np.append(firsts[1:], len(at))
        groups = (
            at[first:end]
            for first, end in zip(firsts[ends - firsts > 1], ends[ends - firsts > 1], strict=True)
        )
        return [group.tolist() for group in groups if len(set(rows.element[group].tolist())) > 1]


def choices_behind(case: Case, cells: Mapping[str, object], period: str = "") -> dict[str, str]:
    """What to choose to see the outages behind a row of a result. `period` is the result's."""
    if not len(case[Outage]):
        return {}
    facets = Facets.of(case, Rows.of(case[Outage]))
    known = facets.choices() | {"element": facets.rows.names}
    cells = {**cells, "element": cells.get("element", cells.get("id"))}
    wanted = {facet: str(cells[facet]) for facet in FACETS if cells.get(facet) in known[facet]}
    if period and (cells["element"] in (None, "All") or "element" in wanted):
        wanted[DATES] = str(cells.get(DATES) or cells.get("day") or period)
    return wanted
