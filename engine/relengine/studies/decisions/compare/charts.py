"""The charts of a comparison."""

from collections.abc import Iterator

from relengine.economics.sensitivity import Swing
from relengine.results.result import BarChart, Chart, Line, LineChart, Tornado
from relengine.studies.decisions.compare.comparison import VariantComparison
from relresources.messages import Message

_MOST_LINES = 4


def charts_of(found: VariantComparison, swings: list[Swing]) -> Iterator[Chart]:
    everyone = found.appraisals
    leader = found.leader
    horizon = found.horizon
    names = ("Base case", *(each.variant.name for each in everyone[1:]))
    if not found.is_priced:
        lost = [found.today(each, "eens_mwh") for each in everyone]
        ranges = tuple((i.low, i.high) for i in lost if i.low is not None and i.high is not None)
        values = tuple(index.value or 0.0 for index in lost)
        if len(ranges) < len(lost):
            ranges = ()
        yield BarChart("EENS", "MWh/yr", names, values, ranges)
        return
    unit = Message(" ({currency})", currency=found.currency) if found.currency else ""
    parts = {
        "Interruptions": [(each.present_value.value or 0) - each.spent for each in everyone],
        "Investment and running": [each.spent for each in everyone],
    }
    if min(parts["Investment and running"]) >= 0:
        yield BarChart.stacked(
            "Present value of all costs", Message("Present value{unit}", unit=unit), names, parts
        )
    if swings:
        yield Tornado(
            "Sensitivity of the net benefit",
            Message("Net benefit of {name}", name=leader.variant.name),
            leader.net_benefit.value or 0.0,
            tuple(
                Message(
                    "{assumption}, {low_input} to {high_input}",
                    assumption=s.assumption,
                    low_input=s.low_input,
                    high_input=s.high_input,
                )
                for s in swings
            ),
            tuple(s.at_low for s in swings),
            tuple(s.at_high for s in swings),
        )
    years = tuple(float(year) for year in range(1, horizon.years + 1))
    axis = (
        Message("Year (1 is {start_year})", start_year=horizon.start_year)
        if horizon.start_year
        else "Year"
    )
    best = sorted(everyone[1:], key=lambda each: -(each.net_benefit.value or 0))[: _MOST_LINES - 1]
    if horizon.years > 1:
        lines = [Line(e.variant.name, years, tuple(e.net_by_first_year.tolist())) for e in best]
        yield LineChart(
            "Net benefit by the year it is built for",
            axis,
            Message("Net benefit{unit}", unit=unit),
            tuple(lines),
        )
    if horizon.growth and horizon.years > 1:
        lines = [Line(each.variant.name, years, tuple(each.by_year.tolist())) for each in best]
        lines.append(Line("Base case", years, tuple(found.base.by_year.tolist())))
        yield LineChart(
            "Yearly interruption cost", axis, Message("Cost{unit}", unit=unit), tuple(lines)
        )
