"""What one unit's model comes to, for its form."""

from typing import NamedTuple

from relengine.adequacy.models import Station
from relengine.adequacy.units import HEADER, PEAKING, rows_by_unit, unit_problems, units_of
from relengine.model.checks import data_problems
from relengine.model.demand import demand_mw
from relengine.model.elements import Generator, Load
from relengine.model.outage_data import outage_data
from relengine.model.project import Case
from relengine.model.unit_models import PlantPart
from relengine.problems import refuse_errors
from relengine.results.figures import figure
from relengine.results.result import BarChart
from relresources.messages import Message, joined

_BARS = 10


class UnitPreview(NamedTuple):
    words: str
    chart: BarChart


def preview_unit(case: Case, unit_id: str) -> UnitPreview:
    """Raises InputError if the model is not whole."""
    generator = case[Generator].row(unit_id)
    own = list(unit_problems(case, [generator]))
    refuse_errors([*own, *(p for p in data_problems(case) if p.element == unit_id)])
    others = [
        g
        for g in case[Generator]
        if g.in_service and g != generator and not any(p.is_error for p in unit_problems(case, [g]))
    ]
    peak_mw = sum(demand_mw(load) for load in case[Load] if load.in_service)
    unit = next(
        each for each in units_of(case, [generator, *others], peak_mw) if each.id == unit_id
    )
    words = Message(
        "It gives {mean_mw} of {capacity_mw} MW on average: an outage rate of {outage_rate}.",
        mean_mw=figure(unit.states.mean_mw),
        capacity_mw=figure(unit.capacity_mw),
        outage_rate=figure(unit.outage_rate),
    )
    if unit.model == PEAKING:
        words += Message(
            " Always needed, it would be {unavailability}.",
            unavailability=figure(outage_data(case, generator).unavailability),
        )
    if unit.model == HEADER:
        equal = Station(rows_by_unit(case, PlantPart)[unit_id], generator.capacity_mw).equivalent()
        words += Message(
            " The report's equivalent is {count_of_units} units of {unit_mw} MW, each with an "
            "outage rate of {outage_rate}.",
            count_of_units=equal.count_of_units,
            unit_mw=figure(equal.unit_mw),
            outage_rate=figure(equal.outage_rate),
        )
    words = joined([words, *(warning.message for warning in own)])
    likeliest = sorted(zip(unit.states.chances, unit.states.levels_mw, strict=True), reverse=True)[
        :_BARS
    ]
    shown = sorted(likeliest, key=lambda state: -state[1])
    labels = tuple(f"{mw:g} MW" for _, mw in shown)
    shares = tuple(100 * chance for chance, _ in shown)
    return UnitPreview(words, BarChart("Its states", "Chance (%)", labels, shares))
