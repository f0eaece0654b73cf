"""Generation and network through whole years, event by event: the report's RAMPOT."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import accumulate

import numpy as np

from relengine.flows.evaluator import DC
from relengine.model.checks import problem_at, referred_ids
from relengine.model.demand import PEAK
from relengine.model.elements import Generator, Load, Storage
from relengine.model.limited import inflow_problems, limited_in
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data
from relengine.model.project import Case
from relengine.model.records import CommonMode, Outage
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.simulation.chronology.batch import Simulation
from relengine.simulation.chronology.batch_size import (
    batch_years,
)
from relengine.simulation.chronology.indices import Estimates
from relengine.simulation.chronology.laws import Recorded, with_history
from relengine.simulation.chronology.timeline import cycles_of
from relengine.simulation.convergence import Convergence
from relengine.studies import common
from relengine.studies.common.names import Names
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems
from relengine.studies.common.network.replay import frames_of, struck
from relengine.studies.common.network.settings import READS, flow_of, system_of
from relengine.studies.method_text import only_if
from relengine.studies.network.sequential.presentation import present
from relengine.studies.network.sequential.replay import cascade_frames
from relengine.studies.network.sequential.settings import HISTORY, TRIP, SequentialSettings
from relengine.studies.study import Study
from relresources.messages import Message

_LEAST_YEARS = 200
_MOST_YEARS = 100_000
_MOST_CHANGES = 200_000
_MOST_WORK = 25_000
"""In the sets of states that are evaluated together. Work is counted and not timed, so that one
seed gives one result on any machine."""


def check(case: Case, settings: SequentialSettings) -> Iterator[Problem]:
    yield from network_problems(case, settings)
    yield from _busy_problems(case, settings)
    stores = case.in_service(Storage, settings.out)
    for store in stores:
        for column in (c for c in ("power_mw", "energy_mwh") if store.cell(c) is None):
            yield problem_at(case, store, column, "With this empty, it does nothing.", "warning")
    loads = case.in_service(Load, settings.out) if settings.load != PEAK else []
    yield from inflow_problems(
        case, settings.out, [*case.in_service(Generator, settings.out), *loads]
    )
    limited = limited_in(case, settings.out)
    if settings.overloads == TRIP and flow_of(case, settings) != DC:
        yield Problem("Trip needs the DC flow, and every branch's reactance.", setting="overloads")
    elif settings.overloads == TRIP and limited:
        message = Message(
            "With trip nobody acts, so the limited energy of {names} cannot be counted. Use "
            "redispatch.",
            names=Names(limited).listed(resource.id for resource in limited),
        )
        yield Problem(message, setting="overloads")
    if (settings.normal_weather_h or 1) + (settings.adverse_weather_h or 1) < 1:
        yield Problem(
            "The two spells of weather add up to less than an hour.", setting="normal_weather_h"
        )


def _busy_problems(case: Case, settings: SequentialSettings) -> Iterator[Problem]:
    """Each failure, and each repair, is a state to evaluate."""
    parts = (c for c in case.components() if c.in_service and c.id not in settings.out)
    data = {part.id: outage_data(case, part) for part in parts}
    cycles = {key: (each.failure_rate, each.repair_h) for key, each in data.items()}
    cycles |= {mode.id: (mode.failure_rate, mode.repair_h) for mode in case[CommonMode]}
    changes = {
        key: 2 * rate / (1 + rate * repair_h / HOURS_PER_YEAR)
        for key, (rate, repair_h) in cycles.items()
        if rate and repair_h
    }
    if sum(changes.values()) > _MOST_CHANGES:
        yield Problem(
            Message(
                "A year would hold {changes:,.0f} failures and repairs, and the limit is "
                "{most_changes:,}. Check the outage data of {owner}.",
                changes=sum(changes.values()),
                most_changes=_MOST_CHANGES,
                owner=max(changes, key=changes.__getitem__),
            )
        )


def _with_times(case: Case, settings: SequentialSettings) -> tuple[Case, Mapping[str, Recorded]]:
    return with_history(case) if settings.times == HISTORY else (case, {})


def run(case: Case, settings: SequentialSettings, progress: Progress) -> Result:
    progress.report(0, "The first years")
    timed, recorded = _with_times(case, settings)
    system = system_of(timed, settings, with_inflows=True)
    flow = flow_of(case, settings)
    trips = settings.overloads == TRIP
    has_loading = flow == DC and np.isfinite(system.grid.rating_mw).any()
    job = Simulation(
        system,
        cycles_of(system, recorded),
        limited_in(case, settings.out),
        flow,
        trips,
        settings.seed,
        settings.years or _MOST_YEARS,
        settings.loading_years if has_loading else 0,
    )
    job.size = batch_years(job)
    precision = None if settings.years else settings.precision
    watch = Convergence(
        "years", job.years, precision, None, progress, key="eens_mwh", least=_LEAST_YEARS
    )
    count = math.ceil(job.years / job.size)
    with watch.batches(job, count, settings.workers, settings.scheduler) as drawn:
        for sums in accumulate(drawn):
            lost_mwh = Estimates(job, sums).mwh(0)
            error = sums.mwh.relative_error(0)
            spent = sums.work / (_MOST_WORK * system.batch_size) if precision else 0.0
            if watch.is_over(sums.years, sums.short_years, lost_mwh, error, spent) or spent > 1:
                break
    return present(case, settings, Estimates(job, sums), recorded, watch)


def play(case: Case, settings: SequentialSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    system = system_of(_with_times(case, settings)[0], settings, with_inflows=True)
    keys = referred_ids(row["events"])
    outage = struck(case, system, keys, settings.out, int(str(row["profile_hour"])) - 1)
    if settings.overloads == TRIP:
        return cascade_frames(system, *outage)
    frames = frames_of(system, *outage, flow_of(case, settings), "in that hour")
    note = (
        " That is with storage and demand response idle, and hydro at its capacity."
        if limited_in(case, settings.out)
        else ""
    )
    return (replace(frame, caption=frame.caption + note) for frame in frames)


STUDY = Study(
    name="sequential",
    title="Sequential Monte Carlo (RAMPOT)",
    question=common.NETWORK_QUESTION,
    method=(
        "Sequential Monte Carlo simulation: whole years, event by event, each element on its own "
        "random stream. Each year starts afresh in the steady state, so the years are independent; "
        "the 95 % intervals allow for rare, heavy years, but not for error in the data.",
        only_if(
            lambda run: len(run.case[Outage]),
            "An element's times to failure and to repair follow its own history where that has "
            "five failures or more, and are otherwise exponential.",
        ),
        only_if(
            lambda run: not len(run.case[Outage]),
            "The times to failure and to repair are exponential.",
        ),
        figures.STATE_RULE,
        figures.OPERATOR_RULE,
        lambda run: "" if run.settings.overloads == TRIP else figures.SPLIT_RULE(run),
        only_if(
            lambda run: limited_in(run.case, run.settings.out),
            common.LIMITED_RULE,
        ),
        only_if(
            lambda run: run.settings.overloads == TRIP,
            "With tripping, the units keep their schedule, the worst overloaded branch trips, and "
            "so on until none is; an island that is short sheds alike. Each hour and each change "
            "is evaluated afresh.",
        ),
        only_if(
            lambda run: any("mean_loading" in own for own in run.result.elements.values()),
            "Loadings and overloads are those of the schedule, before any relief.",
        ),
        common.DEMAND_RULE,
        "Source: the RAMPOT chapter, by El-Sobki, Anis and El-Sobki, of the Cairo University/MIT "
        "report on power-system reliability.",
    ),
    revision=4,
    settings_type=SequentialSettings,
    main_settings=("load_scale", "out", "precision", "years"),
    when="For storage, hydro and demand response, or the length of interruptions and overloads.",
    libraries=common.NETWORK_LIBRARIES,
    example="rbts",
    reads=(*READS, Outage),
    check=check,
    run=run,
    inputs=figures.input_tables,
    narrow=lambda case, settings: (
        case if settings.times == HISTORY else case.with_tables(Case()[Outage])
    ),
    play=play,
)
