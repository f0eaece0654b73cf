"""Generation adequacy by convolution."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from relengine.adequacy import figures
from relengine.adequacy.risk import Risk
from relengine.adequacy.system import READS, System, credit_problems, system_problems
from relengine.adequacy.units import EQUIVALENT, EXACT
from relengine.model.elements import Bus
from relengine.model.project import Case
from relengine.probability.capacity import capacity_table
from relengine.progress import Progress, Share
from relengine.results.figures import figure
from relengine.results.result import (
    Field,
    Headline,
    Index,
    Result,
    ResultTable,
    missing,
)
from relengine.simulation.chronology.stored_risk import StoredRisk, risk_of
from relengine.studies import common
from relengine.studies.generation.adequacy import planning, tables
from relengine.studies.generation.adequacy.charts import charts_of
from relengine.studies.generation.adequacy.settings import AdequacySettings
from relengine.studies.study import Study

_MOMENTS = (
    Field("mean_capacity_mw", "Mean capacity", "MW", "Of the capacity table."),
    Field(
        "capacity_deviation_mw",
        "Its deviation",
        "MW",
        "The standard deviation of the available capacity.",
    ),
    Field(
        "capacity_skewness", "Its skewness", help="Below 0, low capacities have the longer tail."
    ),
    Field("capacity_kurtosis", "Its kurtosis", "", "A normal law has 3."),
)
_ALLOWED = Field("allowed_peak_mw", "Peak allowed", "MW", "The highest that meets the target.")
_MODELS_DIFFER = 1.25


def run(undated: Case, settings: AdequacySettings, progress: Progress) -> Result:
    progress.report(0, "The capacity table")
    case = settings.loaded(settings.dated(undated))
    system = System.of(case, settings)
    risk = risk_of(case, system, Share(progress, 0, 0.3))
    exact = risk.unstored if isinstance(risk, StoredRisk) else risk
    firm = [unit.states for unit in system.units if not unit.generator.profile]
    table = exact.firm_table or capacity_table(firm, system.hours.peak_mw)
    by_hour = exact.by_hour()
    indices = unstored = figures.exact_indices(system, exact, by_hour)
    unstored_words = ""
    if isinstance(risk, StoredRisk):
        indices = {key: risk.with_storage(key, index) for key, index in unstored.items()}
        indices |= {f"unstored_{key}": unstored[key] for key in ("lole_h", "eens_mwh")}
        by_hour = risk.by_hour()
        unstored_words = figures.unstored_sentence(unstored)
    progress.report(0.3, "The peak that is allowed")
    allowed = planning.allowed_peak(system, risk, settings)
    by_time, heat_map = tables.risk_by_time(system.hours, by_hour)
    stations = tables.stations_of(case, system)
    made = (
        tables.capacity_rows(table, system),
        *by_time,
        planning.risk_against_peak(system, risk, settings, allowed),
        planning.credit_table(case, system, risk, settings, progress),
        planning.outlook_table(undated, settings, progress),
        *tables.station_tables(stations),
    )
    found = {each.key: each for each in made}
    moments = (
        missing("the capacity never varies") if v is None else Index(v) for v in table.moments()
    )
    target = f"{settings.target:g} {figures.RISK_UNITS[settings.target_index]}"
    headlines = figures.risk_headlines(indices, "lole_h", "lole_d", "eens_mwh", "lolf")
    if allowed.value is not None:
        headlines += (
            Headline(_ALLOWED.label, f"{figure(allowed.value)} MW", f"for {target}", _ALLOWED.help),
        )
    return Result(
        summary=figures.shortage_sentence(system, indices)
        + "."
        + unstored_words
        + _advice(found, allowed, target)
        + figures.flat_load_words(system),
        subject=str(settings.year or ""),
        headlines=headlines,
        system={
            **indices,
            **figures.size_indices(system),
            _ALLOWED.key: allowed,
            **{field.key: index for field, index in zip(_MOMENTS, moments, strict=True)},
        },
        elements=figures.unit_indices(system),
        own_indices=(*figures.FIELDS, *_MOMENTS, _ALLOWED, *figures.UNSTORED_FIELDS),
        charts=(*filter(None, [heat_map]), *charts_of(found, table, system, settings)),
        tables=found,
        leading_table="outlook" if settings.outlook_years else "",
        warnings=tuple(_warnings(case, system, settings, unstored, bool(stations))),
    )


def _advice(found: Mapping[str, ResultTable], allowed: Index, target: str) -> str:
    if outlook := found["outlook"].rows:
        missed = next((row[0] for row in outlook if row[6] == "missed"), None)
        if missed == outlook[0][0]:
            return f" The target of {target} is already missed."
        verdict = f"first missed in year {missed}" if missed else "met in every year"
        return f" The target of {target} is {verdict}."
    if not allowed.value:
        return ""
    return f" A target of {target} allows a peak of {figure(allowed.value)} MW."


def _warnings(
    case: Case,
    system: System,
    settings: AdequacySettings,
    unstored: Mapping[str, Index],
    has_stations: bool,
) -> Iterator[str]:
    if system.stores:
        yield from figures.assumed_repair_warnings(system)
    if has_stations:
        yield from _model_warnings(case, settings, unstored)


def _model_warnings(
    case: Case, settings: AdequacySettings, indices: Mapping[str, Index]
) -> Iterator[str]:
    other = EQUIVALENT if settings.stations == EXACT else EXACT
    system = System.of(case, replace(settings, stations=other))
    lolp = {
        settings.stations: indices["lolp"].value or 0,
        other: Risk(system.units, system.hours).totals().lolp,
    }
    if max(lolp.values()) > _MODELS_DIFFER * min(lolp.values()):
        yield (
            f"The two models of the common headers differ: LOLP is {figure(lolp[EXACT], 3)} "
            "by their "
            f"exact states, and {figure(lolp[EQUIVALENT], 3)} by the report's equivalent, which "
            "keeps only the chance of full output."
        )


STUDY = Study(
    name="adequacy",
    title="Generation adequacy",
    question=common.GENERATION_QUESTION,
    method=(
        "The units fail independently, and are convolved into a table of the chance and the "
        "frequency of each level of capacity. An hour is short when its load exceeds the capacity. "
        "The indices are sums over the hours, for a mean year. The network is left out.",
        "With storage, each index is that exact one times the share that the stores leave in "
        "simulated years. A store charges from any surplus, discharges into any shortfall, and "
        "begins a year as it ends it.",
        "A profile scales its unit's capacity hour by hour. A common-header station gives the "
        "lesser of its boilers up and its turbines up. A unit with a duty cycle is taken at its "
        "chance of being under repair when it is needed.",
        common.DEMAND_RULE,
        "Sources: the generation chapters of the Cairo University/MIT report on power-system "
        "reliability; and for the duty cycle, El-Sayed, “Reliability evaluation of Egyptian and "
        "Jordanian interconnected power systems”.",
    ),
    settings_type=AdequacySettings,
    main_settings=("load_scale", "target", "target_index", "growth_percent", "year"),
    when="For the LOLE and EENS of the units against the load, without the network.",
    reads=(*READS, Bus),
    checks=READS,
    looks_ahead=True,
    is_of_scheme=False,
    check=lambda case, settings: (
        *system_problems(case, settings),
        *credit_problems(case, settings.credit),
    ),
    run=run,
    inputs=figures.input_tables,
)
