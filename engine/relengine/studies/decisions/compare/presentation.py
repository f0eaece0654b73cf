"""A comparison as a result."""

from collections.abc import Iterator
from dataclasses import dataclass

from relengine.model.details import details_of
from relengine.model.project import Case, Project
from relengine.model.scenario_tables import ScenarioCost
from relengine.model.scenarios.applying import applied
from relengine.model.scenarios.marks import marks_of
from relengine.model.scenarios.rows import scenario_names
from relengine.results.figures import about, figure, shown
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Headline,
    Index,
    Line,
    LineChart,
    Result,
    ResultTable,
    Tornado,
    Value,
    missing,
)
from relengine.results.views import index_fields
from relengine.studies.common.inputs import loads_table, outage_data_table
from relengine.studies.decisions.compare.appraisal import Appraisal, Swing
from relengine.studies.decisions.compare.economics import Horizon
from relengine.studies.decisions.compare.estimates import Runs, estimate, of_one
from relengine.studies.decisions.compare.trials import COST, Trials
from relengine.words import counted, isolated

_KEYS = ("eens_mwh", "shortfall_mwh", "lole_h", "lole_d", "lolf", "saifi", "saidi", COST)
_SCENARIO = Field("scenario", "Scenario", holds="text")
_PRESENT_VALUE = Field("present_value", "Present value", "", "Of all its costs, interruptions too.")
_NET = Field("net_benefit", "Net benefit", "", "The case's present value less the scenario's.")
_RATIO = Field("benefit_cost", "Benefit over cost", "", "Of their present values.", digits=3)
_MOST_LINES, _CLEAR_GAIN = 4, 1.5


@dataclass(frozen=True)
class Comparison:
    appraisals: list[Appraisal]
    """The case comes first."""
    trials: Trials
    horizon: Horizon
    currency: str
    is_priced: bool

    @property
    def base(self) -> Appraisal:
        return self.appraisals[0]

    @property
    def leader(self) -> Appraisal:
        """The best scenario, which may still be worse than the case."""
        if self.is_priced:
            return max(self.appraisals[1:], key=lambda each: each.net_benefit.value or 0)
        return min(self.appraisals[1:], key=lambda each: self.runs(each, "eens_mwh").mean[0])

    def runs(self, appraisal: Appraisal, key: str) -> Runs:
        return Runs.of([[r.system[key] for r in self.trials.results(appraisal.variant)]])

    def today(self, appraisal: Appraisal, key: str) -> Index:
        for result in self.trials.results(appraisal.variant):
            if (index := result.system.get(key, missing("this study lacks it"))).value is None:
                return index
        return of_one(lambda means: float(means[0]), self.runs(appraisal, key))

    def priced(self, index: Index) -> Index:
        return index if self.is_priced else self.today(self.base, COST)

    def money(self, value: float | None) -> str:
        return f"{figure(value or 0)} {isolated(self.currency)}".strip()

    def year(self, year: int | None) -> str:
        if year is None:
            return "never"
        return str(self.horizon.label(year)) if self.horizon.start_year else f"year {year + 1}"


def present(found: Comparison, swings: list[Swing], warnings: list[str]) -> Result:
    leader = found.leader
    tables = [_variants(found), _indices(found)]
    if found.is_priced:
        tables += [_savings(found), _swings(found, swings), _years(found)]
    return Result(
        summary=" ".join(_sentences(found, swings)),
        headlines=tuple(_headlines(found)),
        system={"net_benefit": leader.net_benefit, "benefit_cost": leader.benefit_cost}
        if found.is_priced
        else {},
        own_indices=(
            Field(_NET.key, _NET.label, found.currency, "Of the best scenario, in present value."),
            Field(_RATIO.key, _RATIO.label, "", "Of the best scenario."),
        ),
        charts=tuple(_charts(found, swings)),
        tables={table.key: table for table in tables},
        leading_table="variants",
        pictured=(leader.variant.name,),
        warnings=tuple(warnings),
    )


def _sentences(found: Comparison, swings: list[Swing]) -> Iterator[str]:
    base, leader = found.base, found.leader
    name, net = isolated(leader.variant.name), leader.net_benefit
    if not found.is_priced:
        old, new = (figure(found.runs(each, "eens_mwh").mean[0]) for each in (base, leader))
        yield f"{name} takes the energy not supplied from {old} to {new} MWh a year."
        return
    old, new = figure(base.cost_today.value or 0), found.money(leader.cost_today.value)
    if (count := len(found.appraisals) - 1) > 1:
        yield (
            f"{name}, the best of {count}, takes the yearly interruption cost from {old} to {new}."
        )
    else:
        yield f"{name} takes the yearly interruption cost from {old} to {new}."
    amount, years = found.money(_rounded(abs(net.value or 0))), counted(found.horizon.years, "year")
    if net.low is not None and net.high is not None and net.low < 0 < net.high:
        yield f"Whether it pays is within the error: its net benefit is {shown(net, _NET)}."
    elif not net.value:
        yield "This study finds no difference between it and the case."
    elif net.value < 0:
        yield f"It does not pay: over {years} it costs {amount} more than it saves."
    elif leader.spent <= 0:
        yield f"Over {years} it is worth up to {amount} in present value."
    else:
        yield f"It pays: over {years} it saves {amount} more than it costs, in present value."
    best = leader.best_year
    if leader.spent > 0 and best is not None and best != found.horizon.first(leader.variant.costs):
        yield f"It would do best if built for {found.year(best)}."
    if turning := [s for s in swings if (s.at_low > 0) != (s.at_high > 0)]:
        yield f"The answer hangs most on this: {turning[0].assumption.lower()}."
    elif swings and leader.spent > 0:
        yield "No single assumption, within its range, turns that answer."


def _rounded(value: float) -> float:
    """A sum over decades is not known to more than three digits."""
    return float(f"{value:.3g}")


def _headlines(found: Comparison) -> Iterator[Headline]:
    leader = found.leader
    key = COST if found.is_priced else "eens_mwh"
    for each, whose in ((found.base, "base case"), (leader, leader.variant.name)):
        unit = f"{found.currency}/yr" if found.is_priced else "MWh/yr"
        text = f"{figure(found.today(each, key).value or 0)} {unit}"
        yield Headline(COMMON_INDICES[key].label, text, whose, COMMON_INDICES[key].help)
    if found.is_priced:
        net = leader.net_benefit
        yield Headline(
            "Net benefit",
            found.money(_rounded(net.value or 0)),
            "in present value",
            "What it saves less what it costs, in present value.",
        )
        if (ratio := leader.benefit_cost.value) is not None:
            terms = f"{found.horizon.years} years at {100 * found.horizon.interest:g} %"
            yield Headline(_RATIO.label, figure(ratio, 3), terms, _RATIO.help)
            growth = f"load growth {100 * found.horizon.growth:g} %"
            yield Headline(
                "Best year to build",
                found.year(leader.best_year).capitalize(),
                growth,
                "The year of building that gives the highest net benefit.",
            )


def _variants(found: Comparison) -> ResultTable:
    """Scripts get plain numbers, and beside each the same figure with its error."""
    cost = COMMON_INDICES[COST]
    figures = (cost, _PRESENT_VALUE, _NET, _RATIO)
    fields = (
        _SCENARIO,
        Field("investment", "Investment", help="What it costs to build."),
        *(Field(f"{f.key}_index", f.label, f.unit, f.help, digits=f.digits) for f in figures),
        Field("best_year_words", "Best year", holds="text"),
        *(Field(f.key, f.label, for_scripts=True) for f in figures),
        Field("best_year", "Best year", for_scripts=True),
    )
    rows: list[tuple[Value, ...]] = []
    for each in found.appraisals:
        own: list[Index | None] = [found.priced(each.cost_today), found.priced(each.present_value)]
        is_judged = found.is_priced and each is not found.base
        own += [each.net_benefit, each.benefit_cost] if is_judged else [None, None]
        best = each.best_year if is_judged else None
        rows.append(
            (
                each.variant.name,
                each.variant.costs.investment,
                *own,
                found.year(best) if is_judged else "",
                *(index and index.value for index in own),
                None if best is None else found.horizon.label(best),
            )
        )
    note = (
        f"Each variant is judged by the study {found.trials.study.title}. The interruption cost "
        f"is at today's load. Present values are over {counted(found.horizon.years, 'year')} at "
        f"{100 * found.horizon.interest:g} %."
    )
    money = f" Money is in {isolated(found.currency)}." * bool(found.currency)
    return ResultTable("variants", "Variants", fields, rows, note + money)


def _indices(found: Comparison) -> ResultTable:
    known = index_fields(found.trials.results(found.base.variant)[0])
    rows: list[tuple[Value, ...]] = []
    for each in found.appraisals[1:]:
        for key in _KEYS:
            old, new = found.today(found.base, key), found.today(each, key)
            if old.value is not None and new.value is not None:
                pair = found.runs(found.base, key), found.runs(each, key)
                change = estimate(lambda before, after: float(after[0] - before[0]), *pair)
                rows.append((each.variant.name, key, known[key].heading, old, new, change))
    fields = (
        _SCENARIO,
        Field("key", "Key", holds="text", for_scripts=True),
        Field("index", "Index", holds="text"),
        Field("base", "Base case", help="The figure without the scenario's changes."),
        Field("value", "With it", help="The figure with the scenario's changes."),
        Field("difference", "Difference", help="The scenario's figure less the base case's."),
    )
    note = "At today's load."
    if found.trials.is_sampled:
        note += (
            f" The 95 % intervals come from {found.trials.pairs} runs of each variant on the same "
            "seeds, so a difference has its own."
        )
    return ResultTable("indices", "Indices", fields, rows, note)


def _savings(found: Comparison) -> ResultTable:
    fields = [
        _SCENARIO,
        Field("saved", "Saves today", "/yr", "In interruption cost."),
        Field("charge", "Costs", "/yr", "Its investment spread over its life, and its running."),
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
            *[_pairing(each)] * found.trials.is_sampled,
        )
        for each in found.appraisals[1:]
    ]
    fields += [Field("pairing", "Common seeds", holds="text")] * found.trials.is_sampled
    note = "Benefit and cost are present values."
    return ResultTable("savings", "Benefit and cost", tuple(fields), rows, note)


def _pairing(each: Appraisal) -> str:
    if each.pairing_gain is None:
        return "Every seed gives the same difference"
    if each.pairing_gain < _CLEAR_GAIN:
        return "No clear help: the interval is about that of unrelated runs"
    return f"They narrow the interval about {about(each.pairing_gain)} times"


def _swings(found: Comparison, swings: list[Swing]) -> ResultTable:
    fields = (
        Field("assumption", "Assumption", holds="text"),
        Field("low", "Lowered to", holds="text"),
        Field("high", "Raised to", holds="text"),
        Field("at_low", "Net benefit, lowered", help="With this one assumption lowered."),
        Field("at_high", "Net benefit, raised", help="With this one assumption raised."),
    )
    rows = [(*s[:3], _rounded(s.at_low), _rounded(s.at_high)) for s in swings]
    note = (
        f"The net benefit of {isolated(found.leader.variant.name)}, with one assumption moved at "
        "a time. These figures are approximate."
    )
    return ResultTable("sensitivity", "What it hangs on", fields, rows, note)


def _years(found: Comparison) -> ResultTable:
    horizon = found.horizon
    fields = (
        _SCENARIO,
        Field("year", "Year", holds="text"),
        Field("load", "Load", "", "Over today's."),
        Field(
            "base_cost",
            "Interruption cost, base case",
            "/yr",
            "The price of the energy lost in that year.",
        ),
        Field(
            COST, "Interruption cost, with it", "/yr", "The price of the energy lost in that year."
        ),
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


def _charts(found: Comparison, swings: list[Swing]) -> Iterator[Chart]:
    everyone, leader, horizon = found.appraisals, found.leader, found.horizon
    names = ("Base case", *(each.variant.name for each in everyone[1:]))
    if not found.is_priced:
        lost = [found.today(each, "eens_mwh") for each in everyone]
        ranges = tuple((i.low, i.high) for i in lost if i.low is not None and i.high is not None)
        values = tuple(index.value or 0.0 for index in lost)
        ranges = ranges * (len(ranges) == len(lost))
        yield BarChart("Energy not supplied", "MWh a year", names, values, ranges)
        return
    unit = f" ({found.currency})" * bool(found.currency)
    parts = {
        "Interruptions": [(each.present_value.value or 0) - each.spent for each in everyone],
        "Investment and running": [each.spent for each in everyone],
    }
    if min(parts["Investment and running"]) >= 0:
        yield BarChart.stacked("Present value of all costs", f"Present value{unit}", names, parts)
    if swings:
        yield Tornado(
            "What the net benefit hangs on",
            f"Net benefit of {leader.variant.name}",
            leader.net_benefit.value or 0.0,
            tuple(f"{s.assumption}, {s.low_input} to {s.high_input}" for s in swings),
            tuple(s.at_low for s in swings),
            tuple(s.at_high for s in swings),
        )
    years = tuple(float(year) for year in range(1, horizon.years + 1))
    axis = f"Year (1 is {horizon.start_year})" if horizon.start_year else "Year"
    best = sorted(everyone[1:], key=lambda each: -(each.net_benefit.value or 0))[: _MOST_LINES - 1]
    if horizon.years > 1:
        lines = [Line(e.variant.name, years, tuple(e.net_by_first_year.tolist())) for e in best]
        yield LineChart(
            "Net benefit by the year it is built for", axis, f"Net benefit{unit}", tuple(lines)
        )
    if horizon.growth and horizon.years > 1:
        lines = [Line(each.variant.name, years, tuple(each.by_year.tolist())) for each in best]
        lines.append(Line("Base case", years, tuple(found.base.by_year.tolist())))
        yield LineChart("Yearly interruption cost", axis, f"Cost{unit}", tuple(lines))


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
    note = f"Money is in {isolated(currency)}." * bool(currency)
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
        (name, mark.key, mark.fate, "; ".join(mark.changes() or mark.data()))
        for name in scenario_names(case)
        for mark in marks_of(case, applied(Project(case), name).case).values()
        if not mark.is_joint
    ]
    return ResultTable("differences", "What the scenarios change", fields, rows, printed_rows=200)
