"""The settings of the chronological simulation."""

from dataclasses import dataclass

from relengine.model.columns import choice, count
from relengine.studies.common.network.settings import SamplingSettings

REDISPATCH = "redispatch"
TRIP = "trip"
HISTORY = "history"
RATES = "rates"
_SIMULATION = "Simulation"


@dataclass(frozen=True, kw_only=True)
class SequentialSettings(SamplingSettings):
    overloads: str = choice(
        "Overloads", "Relieved by redispatch and the least shedding; or the worst branch trips, "
        "and then the next.", (REDISPATCH, TRIP), group=_SIMULATION,
    )  # fmt: skip
    times: str = choice(
        "Up and down times", "From each element's own history where that has five failures or "
        "more; or always from its rates.", (HISTORY, RATES), group=_SIMULATION,
    )  # fmt: skip
    years: int | None = count(
        "Years", "Exactly so many. Empty means until the precision, or 100,000 at most.",
        at_least=1, at_most=1e9, group=_SIMULATION,
    )  # fmt: skip
    loading_years: int = count(
        "Years of loading", "The first so many give the branches' loading and overloads, which "
        "is slow. 0 switches that off.", 200, at_least=0, at_most=1e9, group=_SIMULATION,
    )  # fmt: skip
