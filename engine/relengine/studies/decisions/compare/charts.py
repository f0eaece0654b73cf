"""The charts of a comparison."""

from collections.abc import Iterator

from relengine.results.result import BarChart, Chart, Line, LineChart, Tornado
from relengine.studies.decisions.compare.appraisal import Swing
from relengine.studies.decisions.compare.comparison import Comparison

_MOST_LINES = 4


def charts_of(found: Comparison, swings: list[Swing]) -> Iterator[Chart]:
    everyone, leader, horizon = found.appraisals, found.leader, found.horizon
    names = ("Base case", *(each.variant.name for each in everyone[1:]))
    if not found.is_priced:
        lost = [found.today(each, "eens_mwh") for each in everyone]
        ranges = tuple((i.low, i.high) for i in lost if i.low is not None and i.high is not None)
        values = tuple(index.value or 0.0 for index in lost)
        ranges = ranges * (len(ranges) == len(lost))
        yield BarChart("EENS", "MWh/yr", names, values, ranges)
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
            "Sensitivity of the net benefit",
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
