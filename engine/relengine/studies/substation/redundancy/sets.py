"""The sets whose units are to be counted: from their table, or from a load's supply."""

from collections.abc import Callable, Collection, Iterator

import numpy as np

from relengine.economics.life_cycle import UnitSet
from relengine.model.checks import problem_at
from relengine.model.elements import Branch, Load
from relengine.model.outage_data import unavailability
from relengine.model.project import Case
from relengine.model.records import CommonMode, RedundancySet
from relengine.probability.connectivity.logic import Parallel
from relengine.probability.redundancy import CommonLoss, mean_unit, unavailability_of
from relengine.problems import InputError, Problem
from relengine.results.figures import figure
from relengine.results.indices import cell_column
from relengine.results.result import Field, ResultTable, table_of
from relengine.studies.common.exact_supply import exact_frequency, why_not_sets
from relengine.studies.common.names import Names
from relengine.topology.connectivity import Connectivity
from relengine.words import listed
from relresources.messages import Message, joined


def table_problems(case: Case) -> Iterator[Problem]:
    rows = list(case[RedundancySet])
    for row in rows:
        if row.failure_rate and not row.repair_h:
            yield problem_at(case, row, "repair_h", "A failure rate needs a repair time above 0.")
        elif not 0 < _unavailability(row) < 1:
            message = "Give a failure rate and a repair time, or an unavailability between 0 and 1."
            yield problem_at(case, row, "unavailability", message)
        if row.price is None and any(other.price for other in rows):
            yield problem_at(case, row, "price", "The other sets have a price, so this needs one.")


def from_table(case: Case) -> list[UnitSet]:
    return [
        UnitSet(row.title, _unavailability(row), row.repair_h, row.price, row.units, row.most_units)
        for row in case[RedundancySet]
    ]


def sets_table(case: Case) -> ResultTable:
    """As entered, for the report."""
    names = "failure_rate", "repair_h", "unavailability", "price", "units", "most_units"
    figures = (cell_column(RedundancySet.spec.column(name)) for name in names)
    return table_of(
        "redundancy_sets",
        "Redundancy sets",
        case[RedundancySet],
        [(Field("set", "Set", holds="text"), lambda row: row.title), *figures],
    )


def from_drawing(
    case: Case, load: Load, out: Collection[str], tick: Callable[[], None]
) -> tuple[list[UnitSet], list[str]]:
    """With the warnings."""
    model = Connectivity.of(case, out, with_modes=False)
    logic = model.logics().logic_of(load.bus, tick)
    if logic is None or not logic.sets:
        why = "no source reaches it" if logic is None else "nothing on its way can fail"
        raise InputError(
            problem_at(case, load, "bus", Message("There are no sets to weigh: {why}.", why=why))
        )
    names = Names(case.elements())
    sets = [_unit_set(case, model, members, names) for members in logic.sets]
    if always_out := [each.name for each in sets if each.q >= 1]:
        raise InputError(
            Message(
                "{always_out} is out all the time, so no number of it helps.",
                always_out=listed(always_out),
            )
        )
    warnings = []
    if not logic.is_exact:
        exact = model.supplies().loss_of(load.bus, tick)
        design = np.array([[each.units_now for each in sets]])
        held = unavailability_of(design, [each.q for each in sets]).item()
        warnings.append(
            Message(
                "The supply of {load} is not sets in series: {reason}. Its likeliest cuts "
                "that share no element stand for it; they hold {percent} % of its unavailability.",
                load=names.in_words(load.id),
                reason=why_not_sets(logic),
                percent=figure(100 * held / exact.unavailability, 3),
            )
        )
    components = [name for each in sets for name in each.components]
    parts = map(case.element, components)
    peak_mw = load.peak_mw or load.average_mw or 0
    if weak := [
        p.id for p in parts if isinstance(p, Branch) and (p.rating_mw or peak_mw) < peak_mw
    ]:
        warnings.append(
            Message(
                "This study takes any one unit to carry the load, but the {peak_mw} MW of {load} "
                "exceeds the rating of {weak}. Check the design with the failure modes.",
                peak_mw=figure(peak_mw, 3),
                load=names.in_words(load.id),
                weak=names.listed(weak),
            )
        )
    unpriced = [name for name in components if getattr(case.element(name), "price", None) is None]
    if len(unpriced) < len(components) and unpriced:
        if free := [each for each in sets if not each.price]:
            first = case.element(free[0].components[0])
            message = "Other elements have a price, so one in this set needs a price too."
            raise InputError(problem_at(case, first, "price", message))
        warnings.append(
            Message(
                "With no price, these cost nothing: {unpriced}.",
                unpriced=names.listed(unpriced, 10),
            )
        )
    return sets, warnings


def common_loss(
    case: Case, load: Load, out: Collection[str], tick: Callable[[], None]
) -> CommonLoss:
    """The unavailability and frequency that the common modes add, as one more set in series."""
    if not case[CommonMode]:
        return CommonLoss()
    models = [Connectivity.of(case, out, with_modes) for with_modes in (False, True)]
    alone, both = (model.supplies().loss_of(load.bus, tick) for model in models)
    before, after = (exact_frequency(loss, models[1].data).value or 0.0 for loss in (alone, both))
    return CommonLoss.between((alone.unavailability, both.unavailability), (before, after))


def _unavailability(row: RedundancySet) -> float:
    if row.failure_rate and row.repair_h:
        return unavailability(row.failure_rate, row.repair_h)
    return row.unavailability or 0.0


def _unit_set(case: Case, model: Connectivity, members: Parallel, names: Names) -> UnitSet:
    components = tuple(c for element in members for c in element)
    rates = None
    if all(model.data[c].failure_rate for c in components):
        rates = [sum(model.data[c].failure_rate or 0 for c in element) for element in members]
    q, repair_h = mean_unit([[model.q[c] for c in element] for element in members], rates)
    price = sum(getattr(case.element(c), "price", None) or 0 for c in components) / len(members)
    leaders = (max(element, key=model.q.__getitem__) for element in members)
    name = joined(map(names.in_words, leaders), " / ")
    return UnitSet(name, q, repair_h, price or None, len(members), None, components)
