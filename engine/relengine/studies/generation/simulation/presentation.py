"""The sampled indices beside the exact ones, with the sentence and the warnings."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from relengine.adequacy import figures
from relengine.adequacy.system import System
from relengine.results.arithmetic import times
from relengine.results.figures import about
from relengine.results.result import (
    Chart,
    Field,
    Headline,
    Index,
    Result,
    ResultTable,
    TableColumn,
    missing,
    run_field,
    table_of,
)
from relengine.results.views import index_fields
from relengine.simulation.convergence import samples_needed
from relengine.simulation.generation_sampling import GenerationEstimate
from relengine.studies.generation.simulation import year_results
from relengine.studies.generation.simulation.season import season_of
from relengine.studies.generation.simulation.settings import SEQUENTIAL, SimulationSettings
from relengine.studies.units import with_units
from relengine.words import counted, listed
from relresources.messages import Message, joined

_OWN_INDICES = (
    run_field("samples", "Samples", "", "States or years drawn."),
    run_field("precision", "Precision", "", "The relative standard error of EENS."),
    run_field("samples_needed", "Samples needed", "", "For the precision that was asked for."),
    Field("duration_h", "Mean duration", "h", "Of one loss of load."),
    *year_results.FIELDS,
)


@dataclass
class SimulationFindings:
    estimate: GenerationEstimate
    charts: list[Chart] = field(default_factory=list)
    tables: list[ResultTable] = field(default_factory=list)


def present(
    system: System,
    settings: SimulationSettings,
    found: SimulationFindings,
    exact: Mapping[str, Index],
    *,
    has_stores: bool,
) -> Result:
    indices = found.estimate.indices
    noun = found.estimate.watch.noun
    indices["lolp"], indices["edns_mw"] = (
        times(indices[k], 1 / system.hours.period_h) for k in ("lole_h", "eens_mwh")
    )
    indices["loep"] = times(indices["edns_mw"], 1 / max(float(system.hours.load_mw.mean()), 1e-300))
    error = found.estimate.relative_error
    none = missing("no deficit was drawn")
    needed = (
        none
        if math.isinf(error)
        else Index(samples_needed(found.estimate.count, error, settings.precision), "approximate")
    )
    units = index_fields(with_units(Result(summary="", system=figures.size_indices(system)), ""))
    exact_label = "Exact, of the units alone with no energy limit" if has_stores else "Exact"
    columns: list[TableColumn[str]] = [
        (Field("index", "Index", holds="text"), lambda key: units[key].heading),
        (
            Field("sampled", "Sampled", help="From this simulation, with its 95 % interval."),
            indices.get,
        ),
        (Field("exact", exact_label, help="From the capacity table."), exact.get),
    ]
    checked = [key for key in exact if indices[key].value is not None]
    tables = (
        table_of("check", "Beside the exact figures", checked, columns),
        *found.tables,
        found.estimate.watch.table(),
    )
    drawn = Headline(
        noun.capitalize(),
        f"{found.estimate.count:,}",
        "no deficit"
        if math.isinf(error)
        else Message("precision {percent:.2g} %", percent=100 * error),
        "How many were drawn, and the relative standard error of EENS.",
    )
    sizes = figures.size_indices(system)
    summary = joined([figures.risk_sentence(indices | sizes), figures.size_sentence(system)])
    if has_stores:
        summary += figures.unstored_sentence(system.limited, {**exact, **sizes})
    if season := season_of(system, settings):
        summary += Message(
            " That is with {out_mw} MW in maintenance for {months}.",
            out_mw=about(season.out_mw),
            months=counted(len(season.months), "month"),
        )
    if (credit_mw := indices.get("credit_mw", none).value) is not None:
        summary += Message(
            " The ELCC of {credit} is {credit_mw} MW.",
            credit=listed(settings.credit, 4),
            credit_mw=about(credit_mw),
        )
    return Result(
        summary=summary + figures.flat_load_words(system),
        subject=str(settings.year or ""),
        headlines=(
            *figures.risk_headlines(indices | sizes, "lole_h", "eens_mwh", "lolf", "duration_h"),
            drawn,
        ),
        system={
            **{key: indices[key] for key in exact},
            **indices,
            **sizes,
            "samples": Index(found.estimate.count),
            "precision": none if math.isinf(error) else Index(error, "approximate"),
            "samples_needed": needed,
        },
        elements=figures.unit_indices(system),
        own_indices=(*figures.FIELDS, *_OWN_INDICES),
        charts=(*found.charts, found.estimate.watch.chart()),
        tables={table.key: table for table in tables},
        warnings=tuple(_warnings(system, settings, found, needed)),
    )


def _warnings(
    system: System, settings: SimulationSettings, found: SimulationFindings, needed: Index
) -> Iterator[str]:
    watch = found.estimate.watch
    if needed.value is None:
        yield (
            Message(
                "No deficit was drawn in {count:,} {noun}. The figures are upper bounds, not "
                "zeros.",
                count=found.estimate.count,
                noun=watch.noun,
            )
        )
    elif watch.was_stopped or (
        not watch.is_precise
        and needed.value > found.estimate.count
        and not (settings.shots or settings.years)
    ):
        why = "You stopped it" if watch.was_stopped else "It reached its limit"
        rest = (
            (
                Message(
                    " To reach {percent:g} % takes about {needed} {noun}.",
                    percent=100 * settings.precision,
                    needed=about(needed.value),
                    noun=watch.noun,
                )
            )
            if needed.value > found.estimate.count
            else ""
        )
        yield Message(
            "{why} at a precision of {percent:.2g} %.{rest}",
            why=why,
            percent=100 * found.estimate.relative_error,
            rest=rest,
        )
    if settings.method == SEQUENTIAL:
        yield from figures.assumed_repair_warnings(system)
