"""The tables of a comparison, and those of its inputs."""

from relengine.model.details import details_of
from relengine.model.project import Case, Project
from relengine.model.scenario_tables import ScenarioCost
from relengine.model.scenarios.applying import applied
from relengine.model.scenarios.marks import marks_of
from relengine.model.scenarios.rows import scenario_names
from relengine.results.figures import about
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, Index, ResultTable, Value
from relengine.results.views import index_fields
from relengine.studies.common.inputs import loads_table, outage_data_table
from relengine.studies.decisions.compare.appraisal import Appraisal, Swing
from relengine.studies.decisions.compare.comparison import Comparison, rounded
from relengine.studies.decisions.compare.estimates import estimate
from relengine.studies.decisions.compare.trials import COST
from relengine.words import counted, isolated
from relresources.messages import Message, joined

_KEYS = ("eens_mwh", "shortfall_mwh", "lole_h", "lole_d", "lolf", "saifi", "saidi", COST)
_SCENARIO = Field("scenario", "Scenario", holds="text")
_PRESENT_VALUE = Field("present_value", "Present value", "", "Of all its costs, interruptions too.")
NET = Field("net_benefit", "Net benefit", "", "The case's present value less the scenario's.")
RATIO = Field("benefit_cost", "Benefit-cost ratio", "", "Of their present values.", digits=3)
_CLEAR_GAIN = 1.5


def variants_table(found: Comparison) -> ResultTable:
    """Scripts get plain numbers, and beside each the same figure with its error."""
    cost = COMMON_INDICES[COST]
    figures = (cost, _PRESENT_VALUE, NET, RATIO)
    fields = (
        Field("variant", "Scenario", holds="text"),
        Field("investment", "Investment", help="What it costs to build."),
        *(Field(f"{f.key}_index", f.label, f.unit, f.help, digits=f.digits) for f in figures),
        Field("best_year_words", "Best year", holds="text"),
        *(Field(f.key, f.label, for_scripts=True) for f in figures),
        Field("best_year", "Best year", for_scripts=True),
        Field("scenario", "Scenario", holds="text", for_scripts=True),
    )
    rows: list[tuple[Value, ...]] = []
    for each in found.appraisals:
        own: list[Index | None] = [found.priced(each.cost_today), found.priced(each.present_value)]
        is_judged = found.is_priced and each is not found.base
        own += [each.net_benefit, each.benefit_cost] if is_judged else [None, None]
        best = each.best_year if is_judged else None
        rows.append(
            (
                "Base case" if each is found.base else each.variant.name,
                each.variant.costs.investment,
                *own,
                found.year(best) if is_judged else "",
                *(index and index.value for index in own),
                None if best is None else found.horizon.label(best),
                each.variant.name,
            )
        )
    note = Message(
        "Each variant is judged by the study {study}. The interruption cost is at today's load. "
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
    return ResultTable("variants", "Variants", fields, rows, note + money)


def indices_table(found: Comparison) -> ResultTable:
    known = index_fields(found.trials.results(found.base.variant)[0])
    rows: list[tuple[Value, ...]] = []
    for each in found.appraisals[1:]:
        for key in _KEYS:
            old = found.today(found.base, key)
            new = found.today(each, key)
            if old.value is not None and new.value is not None:
                pair = found.runs(found.base, key), found.runs(each, key)
                change = estimate(lambda before, after: float(after[0] - before[0]), *pair)
                rows.append((each.variant.name, key, known[key].heading, old, new, change))
    fields = (
        _SCENARIO,
        Field("key", "Key", holds="text", for_scripts=True),
        Field("index", "Index", holds="text"),
        Field("base", "Base case", help="The figure without the scenario's changes."),
        Field("value", "With the scenario", help="The figure with the scenario's changes."),
        Field("difference", "Difference", help="The scenario's figure less the base case's."),
    )
    note = "At today's load."
    if found.trials.is_sampled:
        note += Message(
            " The 95 % intervals come from {pairs} runs of each variant on the same seeds, so a "
            "difference has its own.",
            pairs=found.trials.pairs,
        )
    return ResultTable("indices", "Indices", fields, rows, note)


def savings_table(found: Comparison) -> ResultTable:
    fields = [
        _SCENARIO,
        Field("saved", "Saving today", "/yr", "In interruption cost."),
        Field(
            "charge", "Annual cost", "/yr", "Its investment spread over its life, and its running."
        ),
        Field("first_year", "From", holds="text"),
        Field("benefit", "Benefit", "", "The present value of the interruption cost saved."),
        Field("cost", "Cost", "", "The present value of its investment and running."),
    ]
    rows: list[tuple[Value, ...]] = [
        (
            each.variant.name,
            each.saved_today,
            found.horizon.charge(each.variant.costs),
            found.year(found.horizon.first(each.variant.costs)),
            each.benefit,
            each.spent,
            *([_pairing(each)] if found.trials.is_sampled else []),
        )
        for each in found.appraisals[1:]
    ]
    fields += [Field("pairing", "Common seeds", holds="text")] if found.trials.is_sampled else []
    note = "Benefit and cost are present values."
    return ResultTable("savings", "Benefit and cost", tuple(fields), rows, note)


def _pairing(each: Appraisal) -> str:
    if each.pairing_gain is None:
        return "Every seed gives the same difference"
    if each.pairing_gain < _CLEAR_GAIN:
        return "No clear help: the interval is about that of unrelated runs"
    return Message(
        "They narrow the interval about {pairing_gain} times", pairing_gain=about(each.pairing_gain)
    )


def swings_table(found: Comparison, swings: list[Swing]) -> ResultTable:
    fields = (
        Field("assumption", "Assumption", holds="text"),
        Field("low", "Lowered to", holds="text"),
        Field("high", "Raised to", holds="text"),
        Field("at_low", "Net benefit, lowered", help="With this one assumption lowered."),
        Field("at_high", "Net benefit, raised", help="With this one assumption raised."),
    )
    rows = [(*s[:3], rounded(s.at_low), rounded(s.at_high)) for s in swings]
    note = Message(
        "The net benefit of {name}, with one assumption moved at a time. These figures are "
        "approximate.",
        name=isolated(found.leader.variant.name),
    )
    return ResultTable("sensitivity", "Sensitivity", fields, rows, note)


def years_table(found: Comparison) -> ResultTable:
    horizon = found.horizon
    fields = (
        _SCENARIO,
        Field("year", "Year", holds="text"),
        Field("load", "Load", "", "Over today's."),
        Field(
            "base_cost",
            "Interruption cost, base case",
            "/yr",
            "That year's EENS, priced at VOLL.",
        ),
        Field(COST, "Interruption cost, with it", "/yr", "That year's EENS, priced at VOLL."),
        Field(
            "net_benefit",
            "Net benefit if built for this year",
            help="What it saves less what it costs, in present value.",
        ),
    )
    rows: list[tuple[Value, ...]] = [
        (each.variant.name, horizon.label(year), *map(float, figures))
        for each in found.appraisals[1:]
        for year, figures in enumerate(
            zip(
                horizon.loads, found.base.by_year, each.by_year, each.net_by_first_year, strict=True
            )
        )
    ]
    printed = min(horizon.years, horizon.growth_years + 1) if horizon.growth else 0
    return ResultTable("years", "Year by year", fields, rows, grouped=True, printed_rows=printed)


def input_tables(case: Case) -> tuple[ResultTable, ...]:
    columns = ScenarioCost.spec.columns[1:]
    fields = (
        _SCENARIO,
        *(
            Field(
                c.name,
                c.label,
                c.unit,
                c.help,
                holds="text" if c.name == "first_year" else "number",
            )
            for c in columns
        ),
    )
    rows = [(own.scenario, *(own.cell(c.name) for c in columns)) for own in case[ScenarioCost]]
    currency = details_of(case).currency
    note = Message("Money is in {currency}.", currency=isolated(currency)) if currency else ""
    costs = ResultTable("scenario_costs", "Costs of the scenarios", fields, rows, note)
    return costs, _differences(case), outage_data_table(case), loads_table(case)


def _differences(case: Case) -> ResultTable:
    fields = (
        _SCENARIO,
        Field("id", "Element", holds="text"),
        Field("fate", "Is", holds="text"),
        Field("data", "Data", holds="text"),
    )
    rows = [
        (name, mark.key, mark.fate, joined(mark.changes() or mark.data(), "; "))
        for name in scenario_names(case)
        for mark in marks_of(case, applied(Project(case), name).case).values()
        if not mark.is_joint
    ]
    return ResultTable("differences", "What the scenarios change", fields, rows, printed_rows=200)
