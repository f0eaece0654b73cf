"""Failure modes and their effects: protection, stuck breakers, overlaps and switching."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from relengine.failures.analysis import Analysis
from relengine.failures.events import Kind
from relengine.failures.replay import Replay
from relengine.failures.tally import Stakes, Tally
from relengine.grid.network import Network
from relengine.grid.shortfall import Demand
from relengine.model.checks import referred_ids
from relengine.model.columns import choice, count, flag
from relengine.model.demand import average_mw
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.studies import common
from relengine.studies.common import data_range, where_to_spend
from relengine.studies.common.inputs import common_modes_table, loads_table, switching_data_table
from relengine.studies.common.suitability import switching_problems
from relengine.studies.dated import InAYear
from relengine.studies.study import Study
from relengine.studies.substation.failure_modes.figures import Figures
from relengine.studies.substation.failure_modes.presentation import present
from relengine.studies.substation.failure_modes.spending import Spending


@dataclass(frozen=True, kw_only=True)
class FailureModeSettings(InAYear):
    out: tuple[str, ...] = common.out_of_service()
    load_scale: float = common.load_scale()
    load: str = choice(
        "Demand", "Against the ratings: hour by hour where a load has a profile, or its peak all "
        "year.", ("hourly", "peak"),
    )  # fmt: skip
    disconnector_both_sides: bool = flag(
        "Isolate both sides",
        "Work on a disconnector takes out its busbar and its bay too. The textbook takes "
        "out the disconnector alone.",
    )
    max_events: int = count(
        "Events listed",
        "The gravest. No figure depends on it.",
        1000,
        at_least=1,
        at_most=1_000_000,
    )


def check(case: Case, settings: FailureModeSettings) -> Iterable[Problem]:
    is_hourly = settings.load == "hourly"
    return switching_problems(case, settings.out, settings.load_scale, is_hourly, ties_help=True)


def run(case: Case, settings: FailureModeSettings, progress: Progress) -> Result:
    network = Network(case, settings.out)
    mw = settings.load_scale * np.array([average_mw(case, ld) for ld in network.loads], float).clip(
        0
    )
    customers = np.array([load.customers or 0 for load in network.loads], float)
    weights = next((w for w in (np.nan_to_num(mw), customers) if w.sum() > 0), np.ones(len(mw)))
    savings = Spending(case, network.ids)
    per_h = np.nan_to_num(mw)[:, None] * [(1, 1000 * (d.cost_per_kwh or 0)) for d in network.loads]
    analysis = Analysis(
        case,
        network,
        Demand(case, network, settings.load_scale, settings.load == "hourly"),
        Tally(len(network.ids), weights, settings.max_events, Stakes(per_h, savings.add)),
        settings.disconnector_both_sides,
    )
    analysis.run(progress)
    figures = Figures(analysis, mw)
    return savings.shown_in(present(figures), figures)


def play(case: Case, settings: FailureModeSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    network = Network(case, settings.out)
    demand = Demand(case, network, settings.load_scale, settings.load == "hourly")
    replay = Replay(case, network, demand, settings.disconnector_both_sides, settings.out)
    ids = referred_ids(row["elements"])
    is_planned, short_mw = row["class"] == Kind.PLANNED.key, row.get("greatest_mw")
    if isinstance(short_mw, float):
        return replay.of_work(ids, is_planned, referred_ids(row["bottleneck"]), short_mw)
    if is_planned:
        return replay.of_work(ids, is_planned, (), 0.0)
    mode = case[CommonMode].get(str(row["common_mode"]))
    return replay.of_event(Kind[str(row["class"]).upper()], row["mode"] == "active", ids, mode)


STUDY = Study(
    name="failure-modes",
    title="Failure modes and effects",
    question=common.STATION_QUESTION,
    method=(
        "Every failure is followed through the scheme. A short circuit trips the breakers and "
        "fuses around it; a passive failure removes only its component. After its switching time "
        "the component is isolated, all else is reclosed, and ties are closed as needed. A load "
        "that this cannot restore waits for the repair.",
        "Each short circuit is also taken with one and with two breakers stuck, and each failure "
        "while another component is under repair or maintenance. Three outages at once, and a "
        "stuck breaker during an overlap, are left out. Switching never fails. The sums use "
        "λ·r/8760 for the share of time out, so they run a little high.",
        "A partial loss is an outage that leaves a path too weak for the demand, by maximum flow "
        "under the ratings with every tie closed. It is priced, cheapest load first, and enters no "
        "other index. Planned outages are shown apart, and enter none.",
        where_to_spend.RULE,
        data_range.RULE,
    ),
    settings_type=FailureModeSettings,
    reads=common.SCHEME,
    check=check,
    run=run,
    play=play,
    inputs=lambda case: (switching_data_table(case), common_modes_table(case), loads_table(case)),
)
