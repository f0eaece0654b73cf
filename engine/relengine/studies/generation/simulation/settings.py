"""The settings of the simulation of adequacy."""

from dataclasses import dataclass

from relengine.generation.system import SystemSettings
from relengine.model.columns import choice, count, identifiers, number

SHOTS, SEQUENTIAL = "shots", "sequential"
_SAMPLING = "Sampling"


@dataclass(frozen=True, kw_only=True)
class SimulationSettings(SystemSettings):
    method: str = choice(
        "Method", "Single moments, as in the report; or whole years, with storage and durations.",
        (SHOTS, SEQUENTIAL), group=_SAMPLING,
    )  # fmt: skip
    precision: float = number(
        "Precision", "The relative standard error of the energy lost at which it stops.",
        0.01, above=0, at_most=1, group=_SAMPLING,
    )  # fmt: skip
    shots: int | None = count(
        "Shots", "Exactly so many. Empty means until the precision, or 50 million.",
        at_least=1, at_most=1e11, group=_SAMPLING,
    )  # fmt: skip
    years: int | None = count(
        "Years", "Exactly so many. Empty means until the precision, or 200,000.",
        at_least=1, at_most=1e9, group=_SAMPLING,
    )  # fmt: skip
    seed: int = count(
        "Seed", "One seed gives one result.", 1, at_least=0, at_most=1e15, group=_SAMPLING
    )
    workers: int = count("Cores", "", 1, at_least=1, at_most=64, group=_SAMPLING)
    credit: tuple[str, ...] = identifiers(
        "Credit of", "Ids of stores or units, taken together. It needs whole years, and draws "
        "them several times.", refers_to="elements", group=_SAMPLING,
    )  # fmt: skip
