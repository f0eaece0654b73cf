"""The simulation's sentence, headlines and warnings."""

from collections.abc import Iterator, Mapping

import numpy as np

from relengine.adequacy.figures import risk_headlines, unstored_sentence
from relengine.adequacy.units import ASSUMED_REPAIR_H
from relengine.flows.evaluator import DC
from relengine.model.elements import Component
from relengine.model.outage_data import outage_data
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.probability.capacity import NO_LOSS_MW
from relengine.results.figures import about, how_long
from relengine.results.result import Headline, Result
from relengine.simulation.chronology.cascade import rounds
from relengine.simulation.chronology.indices import ByName, Estimates
from relengine.simulation.chronology.laws import LEAST_FAILURES, Recorded
from relengine.simulation.convergence import Convergence
from relengine.simulation.indices import without_repair_times
from relengine.studies.common.names import Names
from relengine.studies.common.network import figures
from relengine.studies.network.sequential import tables
from relengine.studies.network.sequential.fields import FIELDS
from relengine.studies.network.sequential.settings import SequentialSettings
from relengine.words import counted, isolated, listed, natural_order
from relresources.messages import Message

_FEW_YEARS = 30
_FAR_APART = 1.5


def present(
    case: Case,
    settings: SequentialSettings,
    found: Estimates,
    recorded: Mapping[str, Recorded],
    watch: Convergence,
) -> Result:
    job = found.job
    sums = found.sums
    whole, areas, loads = found.of_owners(settings.load)
    elements = _elements(found)
    period = figures.period_words(job.system)
    names = Names(case.elements())
    summary = figures.loss_sentence(job.system, whole, loads)
    if "unstored_eens_mwh" in whole and whole["unstored_eens_mwh"].value:
        unstored = {key: whole[f"unstored_{key}"] for key in ("lole_h", "eens_mwh")}
        summary += unstored_sentence(job.stores, whole | unstored)
    for name, own in list(elements.items())[:1]:
        if hours := "overload_h" in own and own["overload_h"].value:
            long = how_long(hours)
            summary += Message(
                " The schedule would overload {name} for {duration} {period}.",
                name=isolated(names(name)),
                duration=long,
                period=period,
            )
    error = whole["precision"].value
    how = "tripping" if job.trips else figures.FLOW_WORDS[job.flow]
    drawn = (
        "no loss" if error is None else Message("precision {percent} %", percent=about(100 * error))
    )
    by_branch = figures.worst_chart(
        "Time overloaded, by branch", "Hours", elements, "overload_h", name_of=names
    )
    own_tables = (
        tables.losses_table(case, found),
        *tables.loading_tables(found),
        tables.cycles_table(found, recorded),
        watch.table(),
    )
    return Result(
        summary=summary,
        subject=("stopped early" if watch.was_stopped else ""),
        headlines=(
            *risk_headlines(whole, "lole_h", "eens_mwh", "lolf", "duration_h"),
            Headline(
                Message("Years, {how}", how=how),
                f"{sums.years:,}",
                drawn,
                "How many were drawn, and the relative standard error of EENS.",
            ),
        ),
        system=whole,
        areas=areas,
        loads=loads,
        elements=elements,
        own_indices=FIELDS,
        charts=(
            *figures.loads_chart(case, whole, loads),
            watch.chart(),
            *tables.loading_charts(found),
            *tables.durations_chart(found),
            *(chart for chart in by_branch if len(chart.labels) > 1),
        ),
        tables={table.key: table for table in own_tables},
        warnings=(
            *_sampling_warnings(found, watch),
            *_data_warnings(case, settings, found, recorded),
            *_intact_warnings(found),
        ),
    )


def _elements(found: Estimates) -> ByName:
    """The most overloaded first."""
    elements = found.of_branches()
    for at, cycle in enumerate(found.job.cycles):
        event = found.job.system.events[cycle.event]
        if event.kind in ("unit", "element") and not event.left_mw:
            most_h = min(cycle.down.mean_h, found.job.year_h)
            out_h = found.hours(found.sums.down.hours, at, most_h)
            elements.setdefault(event.owner, {})["time_out"] = out_h

    def rank(name: str) -> tuple[list[float], str]:
        own = elements[name]
        keys = ("overload_h", "trips", "highest_loading", "time_out")
        return [-round(own[k].value or 0, 9) if k in own else 0 for k in keys], natural_order(name)

    return {name: elements[name] for name in sorted(elements, key=rank)}


def _sampling_warnings(found: Estimates, watch: Convergence) -> Iterator[str]:
    sums = found.sums
    years = counted(found.sums.years, "year")
    error = sums.mwh.relative_error(0) if sums.short_years else None
    yield from watch.early_end_warnings(years, error)
    if not sums.short_years:
        yield Message(
            "No loss of load was drawn in {years}. The figures are upper bounds, not zeros.",
            years=years,
        )
    elif sums.short_years < _FEW_YEARS:
        yield (
            Message(
                "The figures rest on only {years} with a loss, so even their intervals are rough. "
                "Simulate more years.",
                years=counted(sums.short_years, "year"),
            )
        )


def _data_warnings(
    case: Case, settings: SequentialSettings, found: Estimates, recorded: Mapping[str, Recorded]
) -> Iterator[str]:
    job = found.job
    if unknown := without_repair_times(job.system):
        effect = (
            "what limited energy saves depends"
            if job.stores
            else "only the intervals' width depends"
        )
        yield (
            Message(
                "No repair time is known for {unknown}, so {assumed_repair_h:g} h is assumed. "
                "Frequencies and durations are withheld; {effect} on it.",
                unknown=listed(unknown, 4),
                assumed_repair_h=ASSUMED_REPAIR_H,
                effect=effect,
            )
        )
    if job.flow != DC and settings.loading_years:
        yield "The transport model has no flows of its own, so loadings and overloads are left out."
    if case[Outage] and not recorded:
        yield (
            Message(
                "No element of the scheme has {least_failures} repaired failures in the history, "
                "so all times come from the rates.",
                least_failures=LEAST_FAILURES,
            )
        )
    apart = []
    for name, own in recorded.items():
        element = case.element(name)
        share = own.down.mean_h / (own.up.mean_h + own.down.mean_h)
        assert isinstance(element, Component)
        if not 1 / _FAR_APART <= outage_data(case, element).unavailability / share <= _FAR_APART:
            apart.append(name)
    if apart:
        yield (
            Message(
                "By the history, which is used here, {names} would be out much more or less than "
                "by the outage data, which other studies use. Set the up and down times to rates "
                "to use those.",
                names=listed(sorted(apart, key=natural_order), 4),
            )
        )


def _intact_warnings(found: Estimates) -> Iterator[str]:
    job = found.job
    system = found.job.system
    yield from figures.intact_warnings(system, job.tools.evaluator)
    if job.trips or job.loading_years:
        states = system.states(np.zeros((1, len(system.events)), bool))
        flows_mw = next(rounds(job.tools.evaluator, job.tools.schedule, states)).flows_mw[0]
        over = np.flatnonzero(
            np.abs(flows_mw) > system.grid.as_rated_in(states).rating_mw + NO_LOSS_MW
        ).tolist()
        if over:
            yield (
                Message(
                    "With nothing failed, the scheduled dispatch overloads {names} at the peak. "
                    "Check the units' dispatch.",
                    names=Names(system.grid.edges).listed(system.grid.edges[at].id for at in over),
                )
            )
