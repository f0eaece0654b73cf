"""What is to be out and when, and the limits that it is held to."""

from dataclasses import dataclass
from datetime import datetime

from relengine.model.columns import flag, identifiers, moment, number
from relengine.model.project import Case
from relengine.model.work_hours import WorkSpell, work_spells
from relengine.security.work import Work
from relengine.studies.common.network.settings import EMERGENCY, weather_spells_h
from relengine.studies.common.verdicts import RequestLimits


@dataclass(frozen=True, kw_only=True)
class _Work:
    out: tuple[str, ...] = ()
    start: datetime | None = moment("Start", "Such as 2027-03-01 08:00. No dates mean a year.")
    end: datetime | None = moment("End", "When the elements are back in service.")
    daily: bool = flag("Daily", "Out only between the clock times of its start and its end.")
    recall_h: float | None = number(
        "Recall time", "To bring them back after a further failure. Empty means that it cannot "
        "be done.", unit="h", above=0, at_most=1e6,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class WorkSettings(RequestLimits, _Work):
    out: tuple[str, ...] = identifiers(
        "Elements", "Those to be taken out: ids joined by commas.", refers_to="elements"
    )

    @property
    def spells(self) -> list[WorkSpell]:
        return work_spells(self.start, self.end, self.daily)

    @property
    def work(self) -> Work:
        return Work(
            out=self.out,
            start=self.start,
            end=self.end,
            daily=self.daily,
            recall_h=self.recall_h,
            load=self.load,
            load_scale=self.load_scale,
            growth_percent=self.growth_percent,
            flow=self.flow,
            is_emergency=self.ratings == EMERGENCY,
            weather_spells_h=weather_spells_h(self),
            most_loading_percent=self.most_loading_percent,
            risk_limits_min=(self.conditions_above_min, self.refuse_above_min),
            sampling=self,
        )

    @property
    def is_of_a_year(self) -> bool:
        return not self.start

    def dated(self, case: Case) -> Case:
        """With dates, each hour has its own grid."""
        return case if self.start else super().dated(case)

    def loaded(self, case: Case) -> Case:
        return case
