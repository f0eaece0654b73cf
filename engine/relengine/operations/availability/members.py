"""The equipment that a report covers, each with its class and its weight."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from relengine.model.elements import Branch, Component, Element, Generator
from relengine.model.project import Case
from relengine.model.records import RESERVE, Outage
from relengine.model.topology import star_of
from relengine.operations.selection import class_of
from relengine.operations.spells import Rows
from relengine.words import counted, listed
from relresources.messages import Message

_KM = "km"
_MVA = "MVA"
_MW = "MW"
_GIVEN = "weight"
_NONE = ""
_SIZES = {_KM: "length", _MVA: "rated power", _MW: "capacity", _NONE: "weight"}


def unlogged_branches(case: Case) -> list[str]:
    """A line that was never out is in no log, and yet belongs in the figures."""
    wholes = (star_of(case, branch) or branch for branch in case[Branch] if branch.in_service)
    logged = set(case[Outage].coded("element")[0])
    return list(dict.fromkeys(whole.id for whole in wholes if whole.id not in logged))


@dataclass(frozen=True)
class Members:
    """Each array has an entry for every name of the history."""

    names: list[str]
    classes: list[str]
    is_unit: NDArray[np.bool_]
    capacity_mw: NDArray[np.float64]
    measures: list[str]
    """What its weight is in. Only weights in one measure can be added."""
    sizes: NDArray[np.float64]
    """NaN where it is not known."""

    @staticmethod
    def of(case: Case, rows: Rows) -> "Members":
        capacity_mw = np.full(len(rows.names), np.nan)
        np.fmax.at(capacity_mw, rows.element, rows.table.array("capacity_mw"))
        is_unit = capacity_mw > 0
        is_unit[rows.element[rows.is_derating | rows.where("kind", RESERVE)]] = True
        classes = []
        measures = []
        sizes = []
        given = []
        for at, element in enumerate(map(case.find, rows.names)):
            if element:
                is_unit[at] = isinstance(element, Generator) and element.kind != "infeed"
                capacity_mw[at] = getattr(element, "capacity_mw", None) or capacity_mw[at]
            measure, size = (_MW, capacity_mw[at]) if is_unit[at] else _size_of(element)
            given.append(element.weight if isinstance(element, Component) else None)
            classes.append("unit" if is_unit[at] and not element else class_of(case, element))
            measures.append(measure)
            sizes.append(size if given[-1] is None else given[-1])
        if all(weight is not None for weight, unit in zip(given, is_unit, strict=True) if not unit):
            measures = [_MW if unit else _GIVEN for unit in is_unit]
        return Members(rows.names, classes, is_unit, capacity_mw, measures, np.array(sizes, float))

    @cached_property
    def weights(self) -> NDArray[np.float64]:
        """One with no size weighs as much as the mean of its like."""
        weights = self.sizes.copy()
        measures = np.array(self.measures)
        for measure in set(self.measures):
            alike = measures == measure
            known = weights[alike & ~np.isnan(weights)]
            weights[alike & np.isnan(weights)] = fmean(known) if len(known) else 1.0
        return weights

    def mean(
        self, hours: NDArray[np.float64], out_of_h: NDArray[np.float64], among: NDArray[np.bool_]
    ) -> float | None:
        """Σ w·hours / Σ w·out_of_h. Km and MVA do not add, so a measure counts by its members."""
        among = among & (out_of_h > 0) & (self.weights > 0)
        measures = np.array(self.measures)[among]
        top, bottom = ((self.weights * h)[among] for h in (hours, out_of_h))
        counts = Counter(measures.tolist())
        shares = [top[measures == m].sum() / bottom[measures == m].sum() for m in counts]
        return float(np.average(shares, weights=list(counts.values()))) if counts else None

    def weighted_by(self, among: NDArray[np.bool_]) -> str:
        known = np.flatnonzero(among & ~np.isnan(self.sizes))
        return listed(dict.fromkeys(self.measures[at] or _GIVEN for at in known)) or "number"

    def warnings(self) -> Iterator[str]:
        for measure, size in _SIZES.items():
            alike = np.array(self.measures) == measure
            unknown = [self.names[at] for at in np.flatnonzero(alike & np.isnan(self.sizes))]
            if 0 < len(unknown) < alike.sum():
                yield (
                    Message(
                        "{elements} with no {size}, weighted as the mean of the others: {unknown}.",
                        elements=counted(len(unknown), "element"),
                        size=size,
                        unknown=listed(unknown),
                    )
                )


def _size_of(element: Element | None) -> tuple[str, float | None]:
    if not isinstance(element, Branch):
        return (_MVA if getattr(element, "star", False) else _NONE), None
    if element.kind == "transformer":
        return _MVA, element.rated_mva or element.rating_mw or None
    return _KM, element.length_km or None
