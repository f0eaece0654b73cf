"""A comparison as a result."""

from collections.abc import Iterator

from relengine.economics.sensitivity import Swing
from relengine.results.figures import figure, shown
from relengine.results.indices import COMMON_INDICES, spelled_out
from relengine.results.result import Field, Headline, Result
from relengine.studies.decisions.compare.charts import charts_of
from relengine.studies.decisions.compare.comparison import VariantComparison, rounded
from relengine.studies.decisions.compare.tables import (
    NET,
    RATIO,
    indices_table,
    savings_table,
    swings_table,
    variants_table,
    years_table,
)
from relengine.studies.decisions.compare.trials import COST
from relengine.words import counted, isolated
from relresources.messages import Message, capitalised, joined


def present(found: VariantComparison, swings: list[Swing], warnings: list[str]) -> Result:
    leader = found.leader
    tables = [variants_table(found), indices_table(found)]
    if found.is_priced:
        tables += [savings_table(found), swings_table(found, swings), years_table(found)]
    return Result(
        summary=joined(_sentences(found, swings)),
        headlines=tuple(_headlines(found)),
        system={"net_benefit": leader.net_benefit, "benefit_cost": leader.benefit_cost}
        if found.is_priced
        else {},
        own_indices=(
            Field(NET.key, NET.label, found.currency, "Of the best scenario, in present value."),
            Field(RATIO.key, RATIO.label, "", "Of the best scenario."),
        ),
        charts=tuple(charts_of(found, swings)),
        tables={table.key: table for table in tables},
        leading_table="variants",
        pictured=(leader.variant.name,),
        warnings=tuple(warnings),
    )


def _sentences(found: VariantComparison, swings: list[Swing]) -> Iterator[str]:
    base = found.base
    leader = found.leader
    name = isolated(leader.variant.name)
    net = leader.net_benefit
    if not found.is_priced:
        old, new = (figure(found.runs(each, "eens_mwh").mean[0]) for each in (base, leader))
        yield Message("{name} takes EENS from {old} to {new} MWh/yr.", name=name, old=old, new=new)
        return
    old = figure(base.cost_today.value or 0)
    new = found.money(leader.cost_today.value)
    if (count := len(found.appraisals) - 1) > 1:
        yield (
            Message(
                "{name}, the best of {count}, takes the yearly interruption cost from {old} to "
                "{new}.",
                name=name,
                count=count,
                old=old,
                new=new,
            )
        )
    else:
        yield Message(
            "{name} takes the yearly interruption cost from {old} to {new}.",
            name=name,
            old=old,
            new=new,
        )
    amount = found.money(rounded(abs(net.value or 0)))
    years = counted(found.horizon.years, "year")
    if net.low is not None and net.high is not None and net.low < 0 < net.high:
        yield Message(
            "Whether it pays is within the error: its net benefit is {net}.", net=shown(net, NET)
        )
    elif not net.value:
        yield "This study finds no difference between it and the case."
    elif net.value < 0:
        yield Message(
            "It does not pay: over {years} it costs {amount} more than it saves.",
            years=years,
            amount=amount,
        )
    elif leader.spent <= 0:
        yield Message(
            "Over {years} it is worth up to {amount} in present value.", years=years, amount=amount
        )
    else:
        yield Message(
            "It pays: over {years} it saves {amount} more than it costs, in present value.",
            years=years,
            amount=amount,
        )
    best = leader.best_year
    if leader.spent > 0 and best is not None and best != found.horizon.first(leader.variant.costs):
        yield Message("It would do best if built for {year}.", year=found.year(best))
    if turning := [s for s in swings if (s.at_low > 0) != (s.at_high > 0)]:
        yield Message(
            "The result is most sensitive to the {assumption}.",
            assumption=turning[0].assumption.lower(),
        )
        yield "Within its range, the net benefit changes sign."
    elif swings and leader.spent > 0:
        yield "No single assumption, within its range, changes that finding."


def _headlines(found: VariantComparison) -> Iterator[Headline]:
    leader = found.leader
    key = COST if found.is_priced else "eens_mwh"
    for each, whose in ((found.base, "base case"), (leader, leader.variant.name)):
        unit = f"{found.currency}/yr" if found.is_priced else "MWh/yr"
        text = joined([figure(found.today(each, key).value or 0), unit])
        yield Headline(spelled_out(key), text, whose, COMMON_INDICES[key].help)
    if not found.is_priced:
        old, new = (found.today(each, key).value or 0 for each in (found.base, leader))
        saved = Message("{old} MWh/yr", old=figure(old - new))
        yield Headline("EENS saved", saved, leader.variant.name, COMMON_INDICES[key].help)
    else:
        net = leader.net_benefit
        yield Headline(
            "Net benefit (NPV)",
            found.money(rounded(net.value or 0)),
            "in present value",
            "What it saves less what it costs, in present value.",
        )
        if (ratio := leader.benefit_cost.value) is not None:
            terms = Message(
                "{years} at {percent:g} %",
                years=counted(found.horizon.years, "year"),
                percent=100 * found.horizon.interest,
            )
            yield Headline(RATIO.label, figure(ratio, 3), terms, RATIO.help)
            growth = Message("load growth {percent:g} %", percent=100 * found.horizon.growth)
            yield Headline(
                "Best year to build",
                capitalised(found.year(leader.best_year)),
                growth,
                "The year of building that gives the highest net benefit.",
            )
