"""What follows from a load's loss and its cuts: frequencies, R(t) and the importance measures.

Source: Billinton and Allan, "Reliability Evaluation of Engineering Systems", for the cuts and the
frequency; Rausand and Høyland, "System Reliability Theory", for the measures.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR, OutageData
from relengine.probability.connectivity.exact import LossProbability
from relengine.words import natural_order

Data = Mapping[str, OutageData]
_LEAST_CRITICALITY = 1e-6
"""In a bounded result, less than this is not listed if it is lost within the bounds."""


class CutSet(NamedTuple):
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


def frequency_of(loss: LossProbability, data: Data) -> float:
    """Losses of supply a year: f = Σ λ(1 − q)·B, over the components."""
    return math.fsum(_failures_a_year(data[name]) * b for name, b in loss.birnbaum.items())


def frequency_error(loss: LossProbability, data: Data) -> float:
    """The most that f is off by. States of probability u move each B by u / min(q, 1 − q) at most.

    As λ(1 − q) = μ·q, that is u·Σ max(λ, μ) in all.
    """
    return loss.unresolved * sum(
        max(each.failure_rate, HOURS_PER_YEAR / each.repair_h)
        for each in data.values()
        if each.failure_rate and each.repair_h
    )


def reliability_at(hours: float, mttf_h: float) -> float:
    """R(t) = exp(−t / MTTF), which takes the interruptions for a Poisson process."""
    return math.exp(-hours / mttf_h) if mttf_h else 0.0


def rated_cuts(cuts: Iterable[tuple[str, ...]], data: Data) -> list[CutSet]:
    """The likeliest first. A cut has Q = Π q, and f = Q·Σ μ."""
    rated = []
    for cut in cuts:
        members = tuple(sorted(cut, key=natural_order))
        own = [data[member] for member in members]
        q = math.prod(each.unavailability for each in own)
        repairs = sum(HOURS_PER_YEAR / (each.repair_h or math.inf) for each in own)
        has_rates = all(each.failure_rate is not None for each in own)
        rated.append(CutSet(members, q, q * repairs if has_rates else None))
    return sorted(rated, key=lambda cut: (-_rounded(cut.unavailability), cut.elements))


def importance_of(loss: LossProbability, cuts: Sequence[CutSet], data: Data) -> list[Importance]:
    """The most critical first.

    Birnbaum B = Q(down) − Q(up). Criticality = B·q / Q. Risk achievement worth = Q(down) / Q.
    Fussell-Vesely is the share of the cuts' sum in those that hold the component.
    """
    if not (lost := loss.unavailability):
        return []
    in_cuts: dict[str, float] = defaultdict(float)
    for cut in cuts:
        for element in cut.elements:
            in_cuts[element] += cut.unavailability
    cut_sum = sum(cut.unavailability for cut in cuts)
    negligible = min(loss.unresolved, _LEAST_CRITICALITY * lost)
    measures = []
    for element, birnbaum in loss.birnbaum.items():
        q = data[element].unavailability
        if birnbaum * q > negligible:
            fussell_vesely = in_cuts[element] / cut_sum if cut_sum else None
            worth = 1 + (1 - q) * birnbaum / lost
            measures.append(
                Importance(element, birnbaum, birnbaum * q / lost, fussell_vesely, worth)
            )
    return sorted(measures, key=lambda each: (-_rounded(each.criticality), each.element))


def criticality_over(losses: Sequence[LossProbability], data: Data) -> dict[str, float]:
    """Σ B·q / Σ Q over the loads, the greatest first: the share of all their time lost."""
    total = sum(loss.unavailability for loss in losses)
    shares: dict[str, float] = defaultdict(float)
    for loss in losses:
        for element, birnbaum in loss.birnbaum.items():
            if saved := birnbaum * data[element].unavailability:
                shares[element] += saved / total
    ranked = sorted(shares, key=lambda element: (-round(shares[element], 14), element))
    return {element: shares[element] for element in ranked}


def _failures_a_year(data: OutageData) -> float:
    return (data.failure_rate or 0.0) * (1 - data.unavailability)


def _rounded(value: float) -> float:
    """Equal figures must tie, whatever their last bits."""
    return float(f"{value:.9e}")


def improvement_potentials(
    stakes: Iterable[tuple[LossProbability, Floats]], q: Mapping[str, float]
) -> dict[str, Floats]:
    """What each element would save if it never failed: Σ q·B·stake over the loads.

    A load's Q is linear in each q, with Birnbaum's B as the slope. Its stake, (figures,), is what a
    whole year without supply would lose.
    """
    saved: dict[str, Floats] = {}
    for loss, stake in stakes:
        for element, birnbaum in loss.birnbaum.items():
            saved[element] = saved.get(element, 0.0) + q[element] * birnbaum * stake
    return saved
