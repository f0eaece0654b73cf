"""Generation adequacy by convolution."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import accumulate

from relengine.adequacy import figures
from relengine.adequacy.risk import Risk, RiskTotals
from relengine.adequacy.system import READS, System, credit_problems, system_problems
from relengine.adequacy.units import EQUIVALENT, EXACT
from relengine.model.elements import Bus, Generator
from relengine.model.limited import limited_in
from relengine.model.project import Case
from relengine.model.unit_models import DutyCycle, PlantPart
from relengine.probability.capacity import capacity_table
from relengine.progress import ASIDE, Progress, Saying, Share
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
from relengine.studies.method_text import only_if
from relengine.studies.study import Study
from relresources.messages import Message, joined

_MOMENTS = (
    Field("mean_capacity_mw", "Mean available capacity", "MW", "Of the capacity table."),
    Field(
        "capacity_deviation_mw",
        "Standard deviation",
        "MW",
        "The standard deviation of the available capacity.",
    ),
    Field("capacity_skewness", "Skewness", help="Below 0, low capacities have the longer tail."),
    Field("capacity_kurtosis", "Kurtosis", "", "A normal law has 3."),
)
_ALLOWED = Field(
    "allowed_peak_mw",
    "Peak load carrying capability",
    "MW",
    "PLCC: the highest peak that meets the criterion.",
)
_MODELS_DIFFER = 1.25


def run(undated: Case, settings: AdequacySettings, progress: Progress) -> Result:
    progress.report(0, "The capacity table")
    case = settings.loaded(settings.dated(undated))
    system = System.of(case, settings)
    is_planning = planning.is_wanted(system, settings)
    own, peak, curve, credits = _stage_ends(settings, is_planning)
    risk = risk_of(system, Share(progress, 0, own))
    exact = system.risk
    firm = [unit.states for unit in system.units if not unit.generator.profile]
    table = exact.firm_table or capacity_table(firm, system.hours.peak_mw)
    by_hour = exact.by_hour()
    indices = unstored = figures.exact_indices(system, exact, by_hour)
    sizes = figures.size_indices(system)
    unstored_words = ""
    if isinstance(risk, StoredRisk):
        indices = {key: risk.index_of(key) for key in RiskTotals._fields}
        indices["loep"] = figures.loep_of(indices["edns_mw"], system)
        if system.without_repair_times:
            indices["lolf"] = unstored["lolf"]
        if not system.has_hydro:
            indices |= {f"unstored_{key}": unstored[key] for key in ("lole_h", "eens_mwh")}
        by_hour = risk.by_hour()
        unstored_words = figures.unstored_sentence(system.limited, unstored | sizes)
    progress = Saying(progress, figures.risk_sentence(indices | sizes))
    progress.report(own)
    if isinstance(risk, StoredRisk):
        risk.progress = ASIDE
    allowed = missing(planning.NOT_ASKED)
    if is_planning:
        allowed = planning.allowed_peak(system, risk, settings, Share(progress, own, peak))
    by_time, heat_map = tables.risk_by_time(system.hours, by_hour)
    stations = tables.stations_of(case, system)
    made = (
        tables.capacity_rows(table, system),
        *by_time,
        planning.risk_against_peak(
            system, risk if is_planning else None, settings, allowed, Share(progress, peak, curve)
        ),
        planning.credit_table(system, risk, settings, is_planning, Share(progress, curve, credits)),
        planning.outlook_table(undated, settings, Share(progress, credits, 1)),
        *tables.station_tables(stations),
    )
    found = {each.key: each for each in made}
    moments = (
        missing("the capacity never varies") if v is None else Index(v) for v in table.moments()
    )
    whole = indices | sizes
    key = settings.target_index
    target = joined([format(settings.target, "g"), figures.unit_of(whole, key)])
    is_met = (indices[key].value or 0) <= settings.target
    criterion = Headline(
        "EENS criterion" if key == "eens_mwh" else "LOLE criterion",
        "Met" if is_met else "Not met",
        Message("at most {target}", target=target),
        "Whether the risk is within what the settings allow.",
        is_violation=not is_met,
    )
    headlines = (criterion, *figures.risk_headlines(whole, "lole_d", "lole_h", "eens_mwh"))
    if allowed.value is not None:
        headlines += (
            Headline(
                "Peak allowed (PLCC)",
                f"{figure(allowed.value)} MW",
                Message("for {target}", target=target),
                _ALLOWED.help,
            ),
        )
    sentences = (
        figures.risk_sentence(whole),
        Message("The {target} criterion is met.", target=target)
        if is_met
        else Message("The {target} criterion is not met.", target=target),
        *_advice(found, allowed, is_met),
        figures.size_sentence(system),
    )
    return Result(
        summary=joined(sentences) + unstored_words + figures.flat_load_words(system),
        subject=str(settings.year or ""),
        headlines=headlines,
        system={
            **indices,
            **sizes,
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


def _stage_ends(settings: AdequacySettings, is_planning: bool) -> list[float]:
    """The shares done after the case's own risk, the allowed peak, the curve and the credits."""
    credited = (1 if settings.credit else 3 * is_planning) + bool(settings.added_mw)
    costs = 1, is_planning, 2 * is_planning, 4 * credited  # The case's own risk, or a year's, is 1.
    whole = sum(costs) + (settings.outlook_years or 0)
    return [done / whole for done in accumulate(costs)]


def _advice(found: Mapping[str, ResultTable], allowed: Index, is_met: bool) -> Iterator[str]:
    if is_met and (outlook := found["outlook"].rows):
        missed = next((row[0] for row in outlook if row[6] == "missed"), None)
        yield (
            Message("It is first missed in {missed}.", missed=missed)
            if missed
            else "It is met in every year ahead."
        )
    if allowed.value:
        yield Message("It allows a peak of up to {allowed} MW.", allowed=figure(allowed.value))


def _warnings(
    case: Case,
    system: System,
    settings: AdequacySettings,
    unstored: Mapping[str, Index],
    has_stations: bool,
) -> Iterator[str]:
    if system.limited:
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
            Message(
                "The two models of the common headers differ: LOLP is {exact} by their exact "
                "states, and {equivalent} by the equivalent units, which keep only the "
                "probability of "
                "full output.",
                exact=figure(lolp[EXACT], 3),
                equivalent=figure(lolp[EQUIVALENT], 3),
            )
        )


STUDY = Study(
    name="adequacy",
    title="Generation adequacy (LOLE)",
    question=common.GENERATION_QUESTION,
    method=(
        "The units fail independently, each at its forced outage rate (FOR), and are convolved "
        "into a capacity outage probability table (COPT). Load is lost in an hour when it exceeds "
        "the available capacity. The indices are sums over the hours, for a mean year. The network "
        "is left out.",
        only_if(
            lambda run: limited_in(run.case, run.settings.out),
            "With limited energy, each index lies between two exact ones: with energy that never "
            "runs out, and with none. Simulated years, with the same outages for all three, tell "
            "where.",
        ),
        only_if(lambda run: limited_in(run.case, run.settings.out), common.LIMITED_RULE),
        only_if(
            lambda run: any(unit.profile for unit in run.case[Generator]),
            "A profile scales its unit's capacity hour by hour.",
        ),
        only_if(
            lambda run: len(run.case[PlantPart]),
            "A common-header station gives the lesser of its boilers up and its turbines up.",
        ),
        only_if(
            lambda run: len(run.case[DutyCycle]),
            "A unit with a duty cycle is taken at its probability of being under repair when it is "
            "needed, after El-Sayed, “Reliability evaluation of Egyptian and Jordanian "
            "interconnected power systems”.",
        ),
        common.DEMAND_RULE,
        "Source: the generation chapters of the Cairo University/MIT report on power-system "
        "reliability.",
    ),
    revision=3,
    settings_type=AdequacySettings,
    main_settings=("load_scale", "target", "planning", "growth_percent", "year"),
    when="For the LOLE and EENS of the units against the load, without the network.",
    example="rts79",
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
