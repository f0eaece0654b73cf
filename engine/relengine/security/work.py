"""What is to be out and when, and what is assumed meanwhile."""

from dataclasses import dataclass
from datetime import datetime

from relengine.model.work_hours import WorkSpell, work_spells
from relengine.simulation.convergence import SamplingPlan


@dataclass(frozen=True, kw_only=True)
class Work:
    out: tuple[str, ...]
    start: datetime | None
    end: datetime | None
    """With no dates it lasts a year."""
    daily: bool
    recall_h: float | None
    """To bring the elements back after a further failure. None if that cannot be done."""
    load: str
    load_scale: float
    growth_percent: float
    flow: str
    is_emergency: bool
    weather_spells_h: tuple[float, float] | None
    most_loading_percent: float
    """Of the emergency rating, after a further failure."""
    risk_limits_min: tuple[float, ...]
    """In system minutes. The added risk is sampled until it is clear of each."""
    sampling: SamplingPlan

    @property
    def spells(self) -> list[WorkSpell]:
        return work_spells(self.start, self.end, self.daily)
