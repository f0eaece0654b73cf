"""The settings that give a study its date, and the case that it then sees."""

from dataclasses import dataclass
from datetime import datetime

from relengine.model.columns import count, number
from relengine.model.dates import case_at, moment_in
from relengine.model.demand import with_shunts_as_loads
from relengine.model.project import Case

DATE = "Date"


@dataclass(frozen=True, kw_only=True)
class AtADate:
    growth_percent: float = number(
        "Load growth", "A year, from the project's year of the loads to the study's date.",
        0.0, unit="%", at_least=-50, at_most=100, group=DATE,
    )  # fmt: skip

    def moment(self, case: Case) -> datetime:
        return datetime.now()

    @property
    def is_of_a_year(self) -> bool:
        """A study of given hours repeats a short profile over them, and sums no year."""
        return True

    @property
    def models_shunts(self) -> bool:
        """Whether the study counts a bus's shunt MW itself, as an AC flow does."""
        return getattr(self, "flow", "") == "ac"

    def dated(self, case: Case) -> Case:
        return case_at(case, self.moment(case), self.growth_percent)

    def loaded(self, case: Case) -> Case:
        """With every demand among its loads."""
        return case if self.models_shunts else with_shunts_as_loads(case)


@dataclass(frozen=True, kw_only=True)
class InAYear(AtADate):
    year: int | None = count(
        "Year", "Only what is commissioned, and not retired, at its peak counts. Empty means "
        "today.", at_least=1901, at_most=2300, group=DATE,
    )  # fmt: skip

    def moment(self, case: Case) -> datetime:
        return moment_in(case, self.year) if self.year else datetime.now()


class OfGivenHours:
    """Put first among the bases of the settings of a study that dates the case itself."""

    @property
    def is_of_a_year(self) -> bool:
        return False

    def dated(self, case: Case) -> Case:
        """Each hour has its own grid."""
        return case

    def loaded(self, case: Case) -> Case:
        return case
