"""Cost-optimal redundancy: how many units to put in parallel in each set."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count

from relengine.economics.life_cycle import Choice, UnitSet
from relengine.model.checks import problem_at
from relengine.model.demand import average_mw
from relengine.model.details import details_of
from relengine.model.elements import Load, Storage
from relengine.model.project import Case
from relengine.model.records import Detail, RedundancySet
from relengine.probability.connectivity.logic import MOST_PATHS
from relengine.probability.redundancy import CommonLoss
from relengine.problems import InputError, Problem
from relengine.progress import Progress, Stopped, checkpoint, stepped
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common.inputs import loads_table, outage_data_table
from relengine.studies.common.suitability import (
    load_problems,
    sources_left_out,
    studied_loads,
)
from relengine.studies.study import Study
from relengine.studies.substation.redundancy.presentation import present
from relengine.studies.substation.redundancy.sets import (
    common_loss,
    from_drawing,
    from_table,
    sets_table,
    table_problems,
)
from relengine.studies.substation.redundancy.settings import (
    FROM_DRAWING,
    FROM_TABLE,
    RedundancySettings,
)
from relengine.words import listed
from relresources.messages import Message

_MOST_STEPS_CHECKED = 300
"""A mesh with more paths than this takes too long to reduce at every edit, so its run does that."""


def _step(steps: Iterator[int]) -> None:
    """Stops a search after so many."""
    if next(steps) > _MOST_STEPS_CHECKED:
        raise Stopped


def _uses_table(case: Case, settings: RedundancySettings) -> bool:
    return settings.sets == FROM_TABLE or (
        settings.sets != FROM_DRAWING and bool(case[RedundancySet])
    )


def _loads(case: Case, settings: RedundancySettings) -> list[Load]:
    """The largest first."""
    loads = studied_loads(case, settings.out, [settings.load_point] if settings.load_point else [])
    return sorted(loads, key=lambda load: (-(average_mw(case, load) or 0), load.id))


def _drawn_sets(
    case: Case, load: Load, settings: RedundancySettings, tick: Callable[[], None]
) -> tuple[list[UnitSet], list[str]]:
    """With the warnings."""
    sets, warnings = from_drawing(case, load, settings.out, tick)
    if settings.cost_per_outage and not all(each.repair_h for each in sets):
        message = "A cost for each outage needs failure rates, not forced outage rates."
        raise InputError(Problem(message, setting="cost_per_outage"))
    return sets, warnings


def check(case: Case, settings: RedundancySettings) -> Iterator[Problem]:
    if not _uses_table(case, settings):
        loads = _loads(case, settings)[:1]
        yield from (problems := list(load_problems(case, loads)))
        if not problems:
            try:
                with suppress(Stopped):
                    _drawn_sets(case, loads[0], settings, partial(_step, count()))
            except InputError as error:
                yield from error.problems
        yield from sources_left_out(case, settings.out)
        if stores := [store.id for store in case.in_service(Storage, settings.out)]:
            message = Message(
                "This study cannot count storage. To design without it, name {stores} in the "
                "setting out. To price designs with it, compare them as scenarios.",
                stores=listed(stores),
            )
            yield Problem(message)
        return
    if not case[RedundancySet]:
        yield Problem("The table has no sets. Add a row for each.", table=RedundancySet.spec.name)
    yield from table_problems(case)
    for row in (
        row for row in case[RedundancySet] if settings.cost_per_outage and not row.repair_h
    ):
        yield problem_at(case, row, "repair_h", "A cost for each outage needs the repair time.")


def run(case: Case, settings: RedundancySettings, progress: Progress) -> Result:
    loads = _loads(case, settings)
    subject = ""
    warnings: list[str] = []
    of_modes = CommonLoss()
    if _uses_table(case, settings):
        sets = from_table(case)
    else:
        loads = loads[:1]
        subject = loads[0].id
        with stepped(progress, MOST_PATHS):  # Listing a mesh's paths takes most of the time.
            sets, warnings = _drawn_sets(case, loads[0], settings, checkpoint)
            of_modes = common_loss(case, loads[0], settings.out, checkpoint)
    of_loads = sum(
        1000 * (ld.cost_per_kwh or 0) * max(average_mw(case, ld) or 0, 0) for ld in loads
    )
    choice = Choice(sets, settings.rules, settings.outage_cost_per_h or of_loads or None, of_modes)
    return replace(present(choice, warnings, details_of(case).currency), subject=subject)


STUDY = Study(
    name="redundancy",
    title="Cost-optimal redundancy",
    question="Which investment pays?",
    method=(
        "The supply is sets in series, and each set is m equal units in parallel, any one of which "
        "can carry the load. Units fail independently, so a design's availability is Π (1 − qᵐ). "
        "What the common modes add to the drawn scheme stays in every design. "
        "Protection, switching, maintenance and ratings are left out. The envelope holds each "
        "design that is more available than every cheaper one.",
        "The life-cycle cost is the price, plus the yearly running and interruption costs, less "
        "the value at the end, all discounted. For one set alone and no interest, n units cost "
        "n + β·qⁿ times a unit's price, with β = 8760 × life × an hour's cost / the price.",
        "Source: the chapter on the economic design of substations in the Cairo University/MIT "
        "report on power-system reliability.",
    ),
    settings_type=RedundancySettings,
    main_settings=("load_point", "budget", "outage_cost_per_h"),
    when="To find how many units in parallel pay, in a supply of sets in series.",
    reads=(*common.SCHEME, RedundancySet, Detail),
    check=check,
    run=run,
    offers=lambda case: {"load_point": ["", *case[Load].positions]},
    inputs=lambda case: (
        sets_table(case) if case[RedundancySet] else outage_data_table(case),
        loads_table(case),
    ),
)
