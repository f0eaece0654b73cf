"""The case and its scenarios side by side, priced through the years."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from relengine.economics.appraisal import Variant, appraise
from relengine.economics.horizon import Horizon
from relengine.economics.interruption_cost import odd_period_h
from relengine.economics.sensitivity import Swing, swings
from relengine.model.checks import problem_at
from relengine.model.details import details_of
from relengine.model.elements import Load
from relengine.model.project import Case
from relengine.model.records import Detail, Outage, ProfileHour
from relengine.model.scenario_tables import BASE, CaseDifference, ScenarioCost
from relengine.model.scenarios.rows import varied_tables
from relengine.problems import InputError, Problem
from relengine.progress import Progress
from relengine.results.result import Index, Result
from relengine.studies.decisions.compare import presentation
from relengine.studies.decisions.compare.comparison import VariantComparison
from relengine.studies.decisions.compare.settings import STATION_STUDIES, CompareSettings
from relengine.studies.decisions.compare.tables import input_tables
from relengine.studies.decisions.compare.trials import COST, SWING_PAIRS, VariantTrials
from relengine.studies.decisions.compare.variants import (
    Catalogue,
    changes_of,
    is_outgrown,
    method_for,
    variant_problems,
    variants_of,
)
from relengine.studies.method_text import only_if
from relengine.studies.study import Study
from relengine.words import counted, listed
from relresources.messages import Message, joined

_FEW_LEVELS = 4


def check(catalogue: Catalogue, case: Case, settings: CompareSettings) -> Iterator[Problem]:
    variants = variants_of(case, settings)
    if len(variants) == 1:
        yield Problem("There is no scenario to compare the case with. Make one first.")
        return
    try:
        study, own = method_for(variants, settings, catalogue)
    except InputError as error:
        yield from error.problems
        return
    yield from variant_problems(variants, study, own, settings.load_scale)
    horizon = settings.horizon([variant.costs for variant in variants])
    for variant in variants[1:]:
        costs = variant.costs
        if variant.name == BASE:
            yield Problem(
                Message(
                    "The name '{base}' stands for the case itself. Rename that scenario.", base=BASE
                )
            )
        if horizon.first(costs) >= horizon.years:
            message = Message(
                "This lies beyond the {years} that are compared.",
                years=counted(horizon.years, "year"),
            )
            yield problem_at(case, costs, "first_year", message)
        if (costs.salvage or 0) > (costs.investment or 0):
            yield problem_at(case, costs, "salvage", "This is more than the investment.")
    if free := [v.name for v in variants[1:] if v.costs.investment is v.costs.yearly_cost is None]:
        yield Problem(
            Message(
                "With no cost given, these count as free: {scenarios}.", scenarios=listed(free)
            ),
            "warning",
        )


def run(catalogue: Catalogue, case: Case, settings: CompareSettings, progress: Progress) -> Result:
    progress.report(0)
    variants = variants_of(case, settings)
    study, own = method_for(variants, settings, catalogue)
    trials = VariantTrials(study, own, settings, progress)

    def carried(horizon: Horizon) -> Horizon:
        """Past that, the cost would be that of too little capacity, not of its outages."""
        years = horizon.growth_years
        while horizon.growth > 0 and years > 0:
            scale = settings.load_scale * float(horizon.loads[years])
            if not is_outgrown(variants, study, own, scale):
                break
            years -= 1
        return horizon.held_after(years)

    wanted = settings.horizon([variant.costs for variant in variants])
    wanted = replace(wanted, changes=changes_of(variants, own, wanted.years))
    horizon = carried(wanted)
    is_quick = study.name in (*STATION_STUDIES, "adequacy")
    levels = horizon.studied(settings.load_levels or (None if is_quick else _FEW_LEVELS))
    swing_runs = settings.tornado * 2 * (6 + 4 * min(len(levels), 2))
    trials.expected = len(variants) * len(levels) * trials.pairs
    trials.expected += swing_runs * min(trials.pairs, SWING_PAIRS)
    trials.fix_size(variants[0])
    if any(trials.results(v)[0].system["eens_mwh"].is_range for v in variants):
        message = Message(
            "{study} gives only bounds for this case, which cannot be priced. Use sequential.",
            study=study.name,
        )
        raise InputError(Problem(message, setting="study"))
    is_priced = all(trials.results(v)[0].system[COST].value is not None for v in variants)
    levels = levels if is_priced else levels[:1]
    runs = [trials.costs(variant, levels) for variant in variants]
    appraisals = [
        appraise(variant, runs[0], each, horizon, levels)
        for variant, each in zip(variants, runs, strict=True)
    ]
    found = VariantComparison(appraisals, trials, horizon, details_of(case).currency, is_priced)
    moved: list[Swing] = []
    if settings.tornado and is_priced:
        moved += swings(
            found.base,
            found.leader,
            horizon,
            share=settings.swing_percent / 100,
            growth_swing=settings.growth_swing / 100,
            growth_years=settings.growth_years,
            costs_of=partial(trials.costs, pairs=SWING_PAIRS),
            carried=carried,
        )
        moved.sort(key=lambda swing: -abs(swing.at_high - swing.at_low))
    return presentation.present(found, moved, list(_warnings(found, wanted, variants)))


def _warnings(found: VariantComparison, wanted: Horizon, variants: list[Variant]) -> Iterator[str]:
    horizon = found.horizon
    trials = found.trials
    if not found.is_priced:
        yield "The loads lack a cost per kWh, so nothing is priced. Give them one, or set one."
    elif unpriced := {d.id: 0 for v in variants for d in v.case[Load] if d.cost_per_kwh is None}:
        yield Message(
            "With no cost per kWh, these loads' losses count as free: {unpriced}.",
            unpriced=listed(unpriced),
        )
    if horizon.growth_years < wanted.growth_years:
        last = horizon.growth_years
        yield (
            Message(
                "After {year} the load outgrows a variant even with nothing failed, so it is held "
                "at {load:.3g} times today's. More capacity is needed by then, whatever the "
                "reliability.",
                year=found.year(last),
                load=horizon.loads[last],
            )
        )
    if period_h := odd_period_h(trials.results(variants[0])[0]):
        yield Message(
            "The profile covers {period_h:,.0f} h. Its cost is scaled to a year.", period_h=period_h
        )
    told = [trials.results(variant)[0].warnings for variant in variants]
    for text in dict.fromkeys(text for own in told for text in own):
        names = [v.name for v, own in zip(variants, told, strict=True) if text in own]
        if len(names) == len(variants):
            yield text
        else:
            yield joined(
                [listed("Base case" if name == BASE else name for name in names), text], ": "
            )


def _is_sampled(result: Result) -> bool:
    cells = (cell for table in result.tables.values() for row in table.rows for cell in row)
    return any(isinstance(cell, Index) and cell.basis == "sampled" for cell in cells)


def study_over(catalogue: Catalogue) -> Study[CompareSettings]:
    return Study(
        name="compare",
        title="Cost-benefit analysis of scenarios",
        question="Which investment pays?",
        method=(
            "One study is run on the case and on each scenario, with what is commissioned and not "
            "retired in each year.",
            only_if(
                lambda run: run.result.system,
                "The interruption cost is EENS priced at each load's value of lost load (VOLL), at "
                "today's load and as the load grows. A study that does not tell the loads apart "
                "has their mean price, by demand.",
            ),
            only_if(
                lambda run: run.result.system,
                "A variant's present value is I + Σ (O + D)/(1 + i)^t − V/(1 + i)^m: its "
                "investment I, its running cost O and interruption cost D in each year t, and the "
                "value V left after its life of m years, at the interest i. The investment is "
                "spread evenly over its life, so only the years compared are charged. Before its "
                "first year a scenario has the case's interruptions. The best year is the first "
                "year with the greatest net benefit.",
            ),
            only_if(
                lambda run: _is_sampled(run.result),
                "A sampled study is run several times on each variant, with the same seeds and "
                "sizes. The spread between the seeds gives each figure and each difference its 95 "
                "% interval.",
            ),
            only_if(
                lambda run: run.result.system and run.settings.tornado,
                "The sensitivity analysis moves one assumption at a time, and shows what error in "
                "the data would do.",
            ),
            only_if(
                lambda run: run.result.system,
                "Source: the discounted cost in the redundancy chapter of the Cairo University/MIT "
                "report on power-system reliability.",
            ),
        ),
        settings_type=CompareSettings,
        main_settings=("interest_percent", "years", "cost_per_kwh", "growth_percent"),
        when="To weigh what each scenario costs against the interruptions that it saves.",
        example="three-stations",
        reads=(
            *(spec.row_type for spec in varied_tables("case")),
            *(ProfileHour, Detail, Outage, CaseDifference, ScenarioCost),
        ),
        checks=(ScenarioCost,),
        libraries=("scipy.special",),
        is_of_scheme=False,
        check=partial(check, catalogue),
        run=partial(run, catalogue),
        inputs=input_tables,
    )
