"""One load's indices, with its cuts, its paths and its elements' importance."""

from dataclasses import dataclass

from relengine.model.elements import Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.probability.connectivity.exact import LossProbability
from relengine.probability.connectivity.importance import CutSet, Data, Importance, reliability_at
from relengine.probability.connectivity.supply import Paths
from relengine.results.arithmetic import complement, ratio, times
from relengine.results.load_indices import energy_lost
from relengine.results.result import Index
from relengine.studies.common.exact_supply import exact_frequency, exact_unavailability


@dataclass(frozen=True)
class LoadPoint:
    load: Load
    loss: LossProbability
    paths: Paths
    cuts: list[CutSet]
    """The likeliest first."""
    importance: list[Importance]
    """The most critical first."""
    indices: dict[str, Index]

    @property
    def unavailability(self) -> float:
        return self.loss.unavailability


def indices_of(
    case: Case, load: Load, loss: LossProbability, cuts: list[CutSet], data: Data, mission_h: float
) -> dict[str, Index]:
    q = exact_unavailability(loss)
    frequency = exact_frequency(loss, data)
    outage_h = times(q, HOURS_PER_YEAR)
    never = "it never loses supply" if not loss.unavailability else "it never has supply"
    mttf_h = ratio(times(complement(q), HOURS_PER_YEAR), frequency, never)
    cut_frequency = Index(sum((cut.frequency or 0.0 for cut in cuts), 0.0), "approximate")
    return {
        "frequency": frequency,
        "duration_h": ratio(outage_h, frequency, never),
        "outage_h": outage_h,
        "eens_mwh": energy_lost(case, load, outage_h),
        "mttf_h": mttf_h,
        "reliability": _reliability(loss, frequency, mttf_h, mission_h),
        "unavailability": q,
        "cut_sum_unavailability": Index(sum((c.unavailability for c in cuts), 0.0), "approximate"),
        "cut_sum_frequency": frequency if frequency.value is None else cut_frequency,
    }


def _reliability(loss: LossProbability, frequency: Index, mttf_h: Index, mission_h: float) -> Index:
    if frequency.value is None:
        return frequency
    if mttf_h.value is None:
        return Index(1 - loss.unavailability)
    return Index(reliability_at(mission_h, mttf_h.value), "approximate")
