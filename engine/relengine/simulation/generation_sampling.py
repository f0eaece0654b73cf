"""Generation adequacy by Monte Carlo, until the EENS is precise enough.

State sampling draws N moments of a period of T hours: LOLE = T·deficits / N, and EENS = T·Σ MW / N.
Sequential simulation draws whole years, and an index is the mean of its yearly values. See
Billinton and Li, Reliability Assessment of Electric Power Systems Using Monte Carlo Methods,
1994.
"""

import math
from dataclasses import dataclass
from functools import partial

from relengine.adequacy.maintenance.seasonal import SeasonalMaintenance
from relengine.adequacy.system import System
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.parallel.threads import batches, growing_sizes
from relengine.progress import Progress
from relengine.results.arithmetic import ratio, times
from relengine.results.result import Index, missing
from relengine.simulation.chronology.generation import DAYS, ENERGY, HOURS, LOSSES, Generation
from relengine.simulation.chronology.generation_sums import YearSums
from relengine.simulation.convergence import Convergence
from relengine.simulation.shots import Shots, draw_shots
from relengine.words import listed
from relresources.messages import Message

_MOST_SHOTS = 50_000_000
_MOST_YEARS = 200_000
_SHOTS_AT_A_TIME = 100_000
_DRAWN_UNITS = 2_000_000


@dataclass(frozen=True)
class Draws:
    count: int | None
    """Of moments, or of years. None means until the precision."""
    precision: float
    seed: int
    workers: int


@dataclass(frozen=True)
class GenerationEstimate:
    watch: Convergence
    count: int
    """Of the moments, or of the years."""
    relative_error: float
    indices: dict[str, Index]


def _most_mw(system: System) -> float:
    return system.hours.peak_mw * system.hours.forecasts[-1][0]


def sample_moments(
    system: System,
    season: SeasonalMaintenance | None,
    load: str,
    draws: Draws,
    exact_h: float | None,
    progress: Progress,
) -> GenerationEstimate:
    """The live chart shows the LOLE beside `exact_h`."""
    most = draws.count or _MOST_SHOTS
    period_h = system.hours.period_h
    shots = Shots()
    watch = Convergence(
        "samples", most, None if draws.count else draws.precision, exact_h, progress
    )
    at_a_time = _DRAWN_UNITS // (len(system.units) + 20) + 1 if season else _SHOTS_AT_A_TIME
    sizes = growing_sizes(most, min(2000, at_a_time), at_a_time)
    for more in batches(partial(draw_shots, system, season), sizes, draws.seed, draws.workers):
        shots += more
        if watch.is_over(
            shots.count, shots.deficits, times(shots.lolp, period_h), shots.relative_error
        ):
            break
    is_daily = system.hours.counts_days(load)
    indices = {
        "lole_h": times(shots.lolp, period_h),
        "eens_mwh": times(shots.edns_mw(_most_mw(system)), period_h),
        "lole_d": times(shots.lolp, period_h / 24)
        if is_daily
        else missing("days need the load daily"),
        "lolf": missing("it needs the method sequential"),
    }
    return GenerationEstimate(watch, shots.count, shots.relative_error, indices)


def simulate_years(
    system: System, draws: Draws, exact_h: float | None, progress: Progress
) -> tuple[GenerationEstimate, YearSums]:
    """The same, in whole passes over the profile's weather years."""
    hours = system.hours
    generation = Generation(system)
    weather = len(hours.years)
    step_h = 1.0 if hours.is_constant else hours.step_h
    passes = math.ceil((draws.count or _MOST_YEARS) / weather)
    if generation.is_certain and not draws.count:
        passes = 2  # To show that they are alike.
    watch = Convergence(
        "years", passes * weather, None if draws.count else draws.precision, exact_h, progress
    )
    sums = YearSums(weather)
    for years in batches(
        generation.draw,
        generation.batch_sizes(passes, system.lolp_before_help(), 500 if system.limited else 25),
        draws.seed,
        draws.workers,
    ):
        sums.add(years)
        lole_h = times(sums.mean(HOURS, hours.period_h), step_h)
        if watch.is_over(sums.count, sums.events, lole_h, sums.relative_error):
            break
    losses = sums.mean(LOSSES, hours.period_h)
    indices = {
        "lole_h": lole_h,
        "eens_mwh": times(sums.mean(ENERGY, hours.period_h * _most_mw(system)), step_h),
        "lole_d": times(sums.mean(DAYS, hours.period_h / 24), step_h),
        "lolf": times(losses, step_h * HOURS_PER_YEAR / hours.period_h),
        "duration_h": ratio(sums.mean(HOURS, 0), losses, "no loss began"),
    }
    if system.without_repair_times:
        unknown = missing(
            Message(
                "no repair time is known for {without_repair_times}",
                without_repair_times=listed(system.without_repair_times, 4),
            )
        )
        indices |= {"lolf": unknown, "duration_h": unknown}
    return GenerationEstimate(watch, sums.count, sums.relative_error, indices), sums
