"""The tables of a comparison, and those of its inputs."""

from dataclasses import replace
from itertools import product, starmap

from relengine.economics.appraisal import Appraisal
from relengine.economics.sensitivity import Swing
from relengine.model.details import details_of
from relengine.model.project import Case, Project
from relengine.model.scenario_tables import ScenarioCost
from relengine.model.scenarios.applying import applied
from relengine.model.scenarios.marks import marks_of
from relengine.model.scenarios.rows import scenario_names
from relengine.results.figures import about
from relengine.results.indices import COMMON_INDICES, cell_column
from relengine.results.result import (
    Field,
    Index,
    ResultTable,
    TableColumn,
    WholeColumn,
    table_of,
    table_of_columns,
)
from relengine.results.views import index_fields
from relengine.simulation.paired_runs import estimate
from relengine.studies.common.inputs import loads_table, outage_data_table
from relengine.studies.decisions.compare.comparison import VariantComparison, rounded
from relengine.studies.decisions.compare.trials import COST
from relengine.studies.units import with_units
from relengine.words import counted, isolated
from relresources.messages import Message, joined

_KEYS = ("eens_mwh", "shortfall_mwh", "lole_h", "lole_d", "lolf", "saifi", "saidi", COST)
_SCENARIO = Field("scenario", "Scenario", holds="text")
_PRESENT_VALUE = Field("present_value", "Present value", "", "Of all its costs, interruptions too.")
NET = Field("net_benefit", "Net benefit", "", "The case's present value less the scenario's.")
RATIO = Field("benefit_cost", "Benefit-cost ratio", "", "Of their present values.", digits=3)
_CLEAR_GAIN = 1.5


def variants_table(found: VariantComparison) -> ResultTable:
    """Scripts get plain numbers, and beside each the same figure with its error."""
    every = found.appraisals
    priced = [each if found.is_priced and each is not found.base else None for each in every]
    figures: list[tuple[Field, list[Index | None]]] = [
        (COMMON_INDICES[COST], [found.priced(each.cost_today) for each in every]),
        (_PRESENT_VALUE, [found.priced(each.present_value) for each in every]),
        (NET, [each.net_benefit if each else None for each in priced]),
        (RATIO, [each.benefit_cost if each else None for each in priced]),
    ]
    best_years = [each.best_year if each else None for each in priced]
    columns: list[WholeColumn] = [
        (
            Field("variant", "Scenario", holds="text"),
            ["Base case" if each is found.base else each.variant.name for each in every],
        ),
        (
            Field("investment", "Investment", help="What it costs to build."),
            [each.variant.costs.investment for each in every],
        ),
        *((replace(f, key=f"{f.key}_index"), indices) for f, indices in figures),
        (
            Field("best_year_words", "Best year", holds="text"),
            [found.year(each.best_year) if each else "" for each in priced],
        ),
        *(
            (Field(f.key, f.label, for_scripts=True), [index and index.value for index in indices])
            for f, indices in figures
        ),
        (
            Field("best_year", "Best year", for_scripts=True),
            [None if year is None else found.horizon.label(year) for year in best_years],
        ),
        (replace(_SCENARIO, for_scripts=True), [each.variant.name for each in every]),
    ]
    note = Message(
        "Each variant is evaluated by the study {study}. The interruption cost is at today's load. "
        "Present values are over {years} at {percent:g} %.",
        study=found.trials.study.title,
        years=counted(found.horizon.years, "year"),
        percent=100 * found.horizon.interest,
    )
    money = (
        Message(" Money is in {currency}.", currency=isolated(found.currency))
        if found.currency
        else ""
    )
    return table_of_columns("variants", "Variants", columns, note + money)


def indices_table(found: VariantComparison) -> ResultTable:
    known = index_fields(with_units(found.trials.results(found.base.variant)[0], found.currency))
    base = found.base
    rows = [
        (each, key)
        for each in found.appraisals[1:]
        for key in _KEYS
        if None not in (found.today(base, key).value, found.today(each, key).value)
    ]

    def difference(each: Appraisal, key: str) -> Index:
        pair = found.runs(base, key), found.runs(each, key)
        return estimate(lambda before, after: float(after[0] - before[0]), *pair)

    columns: list[WholeColumn] = [
        (_SCENARIO, [each.variant.name for each, _ in rows]),
        (Field("key", "Key", holds="text", for_scripts=True), [key for _, key in rows]),
        (Field("index", "Index", holds="text"), [known[key].heading for _, key in rows]),
        (
            Field("base", "Base case", help="The figure without the scenario's changes."),
            [found.today(base, key) for _, key in rows],
        ),
        (
            Field("value", "With the scenario", help="The figure with the scenario's changes."),
            starmap(found.today, rows),
        ),
        (
            Field("difference", "Difference", help="The scenario's figure less the base case's."),
            starmap(difference, rows),
        ),
    ]
    note = "At today's load."
    if found.trials.is_sampled:
        note += Message(
            " The 95 % intervals come from {pairs} runs of each variant on the same seeds, so a "
            "difference has its own.",
            pairs=found.trials.pairs,
        )
    return table_of_columns("indices", "Indices", columns, note)


def savings_table(found: VariantComparison) -> ResultTable:
    horizon = found.horizon
    columns: list[TableColumn[Appraisal]] = [
        (_SCENARIO, lambda a: a.variant.name),
        (Field("saved", "Saving today", "/yr", "In interruption cost."), lambda a: a.saved_today),
        (
            Field(
                "charge",
                "Annual cost",
                "/yr",
                "Its investment spread over its life, and its running.",
            ),
            lambda a: horizon.charge(a.variant.costs),
        ),
        (
            Field("first_year", "From", holds="text"),
            lambda a: found.year(horizon.first(a.variant.costs)),
        ),
        (
            Field("benefit", "Benefit", "", "The present value of the interruption cost saved."),
            lambda a: a.benefit,
        ),
        (
            Field("cost", "Cost", "", "The present value of its investment and running."),
            lambda a: a.spent,
        ),
    ]
    if found.trials.is_sampled:
        columns.append((Field("pairing", "Common seeds", holds="text"), _pairing))
    note = "Benefit and cost are present values."
    return table_of("savings", "Benefit and cost", found.appraisals[1:], columns, note)


def _pairing(each: Appraisal) -> str:
    if each.pairing_gain is None:
        return "Every seed gives the same difference"
    if each.pairing_gain < _CLEAR_GAIN:
        return "No clear help: the interval is about that of unrelated runs"
    return Message(
        "They narrow the interval about {pairing_gain} times", pairing_gain=about(each.pairing_gain)
    )


def swings_table(found: VariantComparison, swings: list[Swing]) -> ResultTable:
    columns: list[TableColumn[Swing]] = [
        (Field("assumption", "Assumption", holds="text"), lambda s: s.assumption),
        (Field("low", "Lowered to", holds="text"), lambda s: s.low_input),
        (Field("high", "Raised to", holds="text"), lambda s: s.high_input),
        (
            Field("at_low", "Net benefit, lowered", help="With this one assumption lowered."),
            lambda s: rounded(s.at_low),
        ),
        (
            Field("at_high", "Net benefit, raised", help="With this one assumption raised."),
            lambda s: rounded(s.at_high),
        ),
    ]
    note = Message(
        "The net benefit of {name}, with one assumption moved at a time. These figures are "
        "approximate.",
        name=isolated(found.leader.variant.name),
    )
    return table_of("sensitivity", "Sensitivity", swings, columns, note)


def years_table(found: VariantComparison) -> ResultTable:
    horizon = found.horizon
    rows = list(product(found.appraisals[1:], range(len(horizon.loads))))
    priced = "That year's EENS, priced at VOLL."
    net = "What it saves less what it costs, in present value."
    columns: list[WholeColumn] = [
        (_SCENARIO, [each.variant.name for each, _ in rows]),
        (Field("year", "Year", holds="text"), [horizon.label(year) for _, year in rows]),
        (Field("load", "Load", "", "Over today's."), [float(horizon.loads[y]) for _, y in rows]),
        (
            Field("base_cost", "Interruption cost, base case", "/yr", priced),
            [float(found.base.by_year[year]) for _, year in rows],
        ),
        (
            Field(COST, "Interruption cost, with it", "/yr", priced),
            [float(each.by_year[year]) for each, year in rows],
        ),
        (
            Field("net_benefit", "Net benefit if built for this year", help=net),
            [float(each.net_by_first_year[year]) for each, year in rows],
        ),
    ]
    printed = min(horizon.years, horizon.growth_years + 1) if horizon.growth else 0
    return table_of_columns("years", "Year by year", columns, grouped=True, printed_rows=printed)


def input_tables(case: Case) -> tuple[ResultTable, ...]:
    columns: list[TableColumn[ScenarioCost]] = [(_SCENARIO, lambda own: own.scenario)]
    for field, cell in map(cell_column, ScenarioCost.spec.columns[1:]):
        # A year is written without a thousands separator.
        columns.append((replace(field, holds="text") if field.key == "first_year" else field, cell))
    currency = details_of(case).currency
    note = Message("Money is in {currency}.", currency=isolated(currency)) if currency else ""
    costs = table_of("scenario_costs", "Costs of the scenarios", case[ScenarioCost], columns, note)
    return costs, _differences(case), outage_data_table(case), loads_table(case)


def _differences(case: Case) -> ResultTable:
    rows = [
        (name, mark)
        for name in scenario_names(case)
        for mark in marks_of(case, applied(Project(case), name).case).values()
        if not mark.is_joint
    ]
    columns: list[WholeColumn] = [
        (_SCENARIO, [name for name, _ in rows]),
        (Field("id", "Element", holds="text"), [mark.key for _, mark in rows]),
        (Field("fate", "Is", holds="text"), [mark.fate for _, mark in rows]),
        (
            Field("data", "Data", holds="text"),
            [joined(mark.changes() or mark.data(), "; ") for _, mark in rows],
        ),
    ]
    return table_of_columns("differences", "What the scenarios change", columns, printed_rows=200)
