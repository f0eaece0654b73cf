"""Failure modes and their effects: protection, stuck breakers, overlaps and switching."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from relengine.flows.evaluator import Evaluator
from relengine.model.checks import referred_ids
from relengine.model.columns import count, flag
from relengine.model.elements import Load, Storage, Switch
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.progress import Progress, Share
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.simulation.failure_modes.higher_orders import higher_orders
from relengine.simulation.failure_modes.indices import Figures
from relengine.simulation.failure_modes.listing import EventClass, Listing
from relengine.simulation.failure_modes.sums import FailureModeSums
from relengine.simulation.system import PowerSystem
from relengine.studies import common
from relengine.studies.common import data_range, where_to_spend
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.inputs import common_modes_table, loads_table, switching_data_table
from relengine.studies.common.network.checks import system_problems
from relengine.studies.common.network.figures import (
    OPERATOR_RULE,
    SPLIT_RULE,
    STATE_RULE,
    intact_warnings,
)
from relengine.studies.common.network.replay import events_by_keys
from relengine.studies.common.network.settings import READS, GridSettings, system_of
from relengine.studies.common.suitability import rate_problems, unfed_problems
from relengine.studies.dated import InAYear
from relengine.studies.method_text import only_if
from relengine.studies.study import Study
from relengine.studies.substation.failure_modes.presentation import present
from relengine.studies.substation.failure_modes.replay import Replay
from relengine.studies.substation.failure_modes.spending import with_spending
from relengine.topology.scheme import Scheme

_TOKEN_MW = 1e-3
"""Of a load with no demand given, so that the operator and the samples see it."""


@dataclass(frozen=True, kw_only=True)
class FailureModeSettings(GridSettings, InAYear):
    disconnector_both_sides: bool = flag(
        "Isolate both sides",
        "Work on a disconnector takes out its busbar and its bay too. The textbook takes "
        "out the disconnector alone.",
    )
    max_events: int = count(
        "Events listed",
        "The worst. No figure depends on it.",
        1000,
        at_least=1,
        at_most=1_000_000,
    )
    seed: int = common.seed()

    @property
    def is_of_a_year(self) -> bool:
        """A short profile is repeated over the year, so nothing is summed over it alone."""
        return False


def check(case: Case, settings: FailureModeSettings) -> Iterator[Problem]:
    yield from (basic := list(system_problems(case, settings)))
    scheme = Scheme(case, settings.out)
    yield from rate_problems(case, scheme)
    if not settings.out:
        yield from unfed_problems(case, scheme, basic)


def _has_demand(load: Load) -> bool:
    return load.peak_mw is not None or load.average_mw is not None


def _system(case: Case, settings: FailureModeSettings) -> PowerSystem:
    unsized = [replace(load, peak_mw=_TOKEN_MW) for load in case[Load] if not _has_demand(load)]
    stores = (replace(store, in_service=False) for store in case[Storage])
    case = case.with_tables(case[Load].putting(unsized), case[Storage].putting(stores))
    return system_of(case, settings, with_both_sides=settings.disconnector_both_sides)


def run(case: Case, settings: FailureModeSettings, progress: Progress) -> Result:
    progress.report(0)
    system = _system(case, settings)
    evaluator = Evaluator(system.grid, system.flow)
    listing = Listing(system, evaluator, Share(progress, 0, 0.6))
    events = listing.events()
    higher = higher_orders(listing, events, evaluator, settings.seed, Share(progress, 0.6, 1))
    loads = [case[Load].get(load.id) or load for load in system.grid.loads]
    found = Figures(FailureModeSums(listing, events, higher, list(map(_has_demand, loads))), loads)
    result = with_spending(present(case, found, evaluator, settings.max_events), case, found.sums)
    return replace(result, warnings=(*intact_warnings(system, evaluator), *result.warnings))


def play(case: Case, settings: FailureModeSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    system = _system(case, settings)
    failure, *during = events_by_keys(system, referred_ids(row["events"]))
    return Replay(case, system, settings.out).frames(failure, during, row["mode"] == "active")


STUDY = Study(
    name="failure-modes",
    title="Failure modes and effects (FMEA)",
    question=common.STATION_QUESTION,
    method=(
        "Failure modes and effects analysis. Every failure is listed, alone and while another "
        "element is out.",
        only_if(
            lambda run: any(switch.category == "breaker" for switch in run.case[Switch]),
            "Each active failure is also listed with one and with two stuck breakers.",
        ),
        STATE_RULE,
        OPERATOR_RULE,
        only_if(
            lambda run: any(
                row[0] == EventClass.HIGHER_ORDER.key for row in run.result.tables["classes"].rows
            ),
            "What the list leaves out, such as three outages at once, is sampled and shown as "
            "Higher orders. That row is negative where the textbook's sums would run high.",
        ),
        "A load's frequency and outage time count the total loss of its supply. EENS counts "
        "partial loss too.",
        only_if(
            lambda run: run.result.system["saifi"].value is not None,
            "SAIFI and SAIDI follow IEEE 1366. An event that sheds a share of a load interrupts "
            "that share of its customers.",
        ),
        common.DEMAND_RULE,
        SPLIT_RULE,
        where_to_spend.RULE,
        data_range.RULE,
    ),
    settings_type=FailureModeSettings,
    main_settings=("out", "load_scale"),
    when="For a station, a feeder or a grid of stations, with its protection and switching.",
    libraries=common.NETWORK_LIBRARIES,
    reads=READS,
    check=check,
    run=with_bounds(run),
    revision=3,
    play=play,
    inputs=lambda case: (switching_data_table(case), common_modes_table(case), loads_table(case)),
)
