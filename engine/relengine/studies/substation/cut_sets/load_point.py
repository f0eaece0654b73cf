"""One load's indices, ranked cuts and importance measures."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from relengine.model.elements import Load
from relengine.model.outage_data import HOURS_PER_YEAR, OutageData
from relengine.model.project import Case
from relengine.probability.connectivity.exact import Loss
from relengine.probability.connectivity.supply import Supply
from relengine.results.arithmetic import complement, ratio, times
from relengine.results.result import Index
from relengine.studies.common.exact_supply import exact_frequency, exact_unavailability
from relengine.studies.common.load_points import energy_lost
from relengine.words import natural_order


class Cut(NamedTuple):
    elements: tuple[str, ...]
    unavailability: float
    frequency: float | None

    @property
    def duration_h(self) -> float | None:
        return HOURS_PER_YEAR * self.unavailability / self.frequency if self.frequency else None


class Importance(NamedTuple):
    element: str
    birnbaum: float
    criticality: float
    fussell_vesely: float | None
    risk_achievement_worth: float


@dataclass(frozen=True)
class LoadPoint:
    load: Load
    supply: Supply
    indices: dict[str, Index]
    cuts: list[Cut]
    """The likeliest first."""
    importance: list[Importance]
    """The most critical first."""

    @property
    def unavailability(self) -> float:
        return self.supply.loss.unavailability


def analyse(
    case: Case, load: Load, supply: Supply, data: Mapping[str, OutageData], mission_h: float
) -> LoadPoint:
    loss = supply.loss
    cuts = [_cut(elements, data) for elements in supply.cuts]
    cuts.sort(key=lambda cut: (-_rounded(cut.unavailability), cut.elements))
    q = exact_unavailability(loss)
    frequency = exact_frequency(loss, data)
    outage_h = times(q, HOURS_PER_YEAR)
    never = "it never loses supply" if not loss.unavailability else "it never has supply"
    mttf_h = ratio(times(complement(q), HOURS_PER_YEAR), frequency, never)
    cut_frequency = sum((cut.frequency or 0.0 for cut in cuts), 0.0)
    indices = {
        "frequency": frequency,
        "duration_h": ratio(outage_h, frequency, never),
        "outage_h": outage_h,
        "eens_mwh": energy_lost(case, load, outage_h),
        "mttf_h": mttf_h,
        "reliability": _reliability(loss, frequency, mttf_h, mission_h),
        "unavailability": q,
        "cut_sum_unavailability": Index(sum((c.unavailability for c in cuts), 0.0), "approximate"),
        "cut_sum_frequency": frequency
        if frequency.value is None
        else Index(cut_frequency, "approximate"),
    }
    return LoadPoint(load, supply, indices, cuts, _importance(loss, cuts, data))


def reliability_at(hours: float, mttf_h: float) -> float:
    return math.exp(-hours / mttf_h) if mttf_h else 0.0


def _cut(elements: tuple[str, ...], data: Mapping[str, OutageData]) -> Cut:
    """Q = Π q, and f = Q·Σ μ."""
    members = tuple(sorted(elements, key=natural_order))
    q = math.prod(data[member].unavailability for member in members)
    if any(data[member].failure_rate is None for member in members):
        return Cut(members, q, None)
    return Cut(
        members, q, q * sum(HOURS_PER_YEAR / (data[m].repair_h or math.inf) for m in members)
    )


def _reliability(loss: Loss, frequency: Index, mttf_h: Index, mission_h: float) -> Index:
    if frequency.value is None:
        return frequency
    if mttf_h.value is None:
        return Index(1 - loss.unavailability)
    return Index(reliability_at(mission_h, mttf_h.value), "approximate")


def _importance(loss: Loss, cuts: list[Cut], data: Mapping[str, OutageData]) -> list[Importance]:
    if not (lost := loss.unavailability):
        return []
    in_cuts: dict[str, float] = defaultdict(float)
    for cut in cuts:
        for element in cut.elements:
            in_cuts[element] += cut.unavailability
    cut_sum = sum(cut.unavailability for cut in cuts)
    measures = [
        Importance(
            element,
            birnbaum,
            birnbaum * data[element].unavailability / lost,
            in_cuts[element] / cut_sum if cut_sum else None,
            1 + (1 - data[element].unavailability) * birnbaum / lost,
        )
        for element, birnbaum in loss.birnbaum.items()
        if birnbaum and data[element].unavailability
    ]
    return sorted(measures, key=lambda m: (-_rounded(m.criticality), m.element))


def _rounded(value: float) -> float:
    """Equal figures must tie, whatever their last bits."""
    return float(f"{value:.9e}")
