"""What is out now, and what would the next trip lose?"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import datetime

from relengine.model.demand import demand_mw
from relengine.model.elements import Load
from relengine.model.limited import limited_in
from relengine.model.project import Case
from relengine.model.records import Outage, PlannedOutage
from relengine.model.shift_log import Interruption, SwitchPosition
from relengine.problems import Problem
from relengine.results.frames import Frame
from relengine.results.result import Value
from relengine.studies import common
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems, system_problems
from relengine.studies.common.network.settings import READS
from relengine.studies.common.outlook.replay import frames_with
from relengine.studies.method_text import only_if
from relengine.studies.operations.present_state.outlook import as_known, comparison_at, look_ahead
from relengine.studies.operations.present_state.presentation import present
from relengine.studies.operations.present_state.settings import PresentSettings
from relengine.studies.study import Study


def check(case: Case, settings: PresentSettings) -> Iterator[Problem]:
    """Of the scheme in its normal state. That something is out, or dead, is no fault of it."""
    has_demand = any(demand_mw(load) > 0 for load in case.in_service(Load))
    problems = network_problems if has_demand else system_problems
    return problems(case, replace(settings, out=()))


def play(case: Case, settings: PresentSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    at = datetime.fromisoformat(str(row["at"]))
    comparison = comparison_at(case, settings, at)
    frames = frames_with(comparison, 0, str(row["event"]))
    # What is out already is no news, and would draw the eye from the failure.
    return (replace(frame, lit=frame.lit - comparison.grid.out) for frame in frames)


STUDY = Study(
    name="present-state",
    title="Present state",
    question="How does the grid stand now?",
    method=(
        "What is out is taken from the outage history, the approved requests and the fixed "
        "overhauls, and each switch stands as it was last logged. An outage takes out all up to "
        "the nearest switches. A load with no path to a source is without supply.",
        "For the next failures and the risk, the operator first closes what sheds least. Every "
        "single further failure is then tried at the load of that hour: its loading before anyone "
        "acts, and then the least load shed. The flow is AC where the data allow it.",
        only_if(
            lambda run: limited_in(run.case),
            "A store is followed through the last week of the log: it gave what would have been "
            "shed, and charged from any surplus. Now, whatever has energy left gives all its "
            "power; in the risk, only what that energy allows in 24 hours.",
        ),
        "The risk is the expected energy not supplied in the next 24 hours, in the DC flow, with "
        "the rest sound at the start. What has no end in the log stays out, and planned work comes "
        "and goes at its times. A normal day is the same hours with nothing out. Single failures "
        "are summed exactly, and their overlaps are sampled.",
    ),
    settings_type=PresentSettings,
    main_settings=("at",),
    when="On shift, or to look back at a moment. The Now tab keeps it up to date.",
    example="day-at-the-desk",
    example_settings={"at": "2026-03-10 14:40"},
    libraries=common.NETWORK_LIBRARIES,
    reads=(*READS, PlannedOutage, Outage, Interruption, SwitchPosition),
    checks=(*READS, PlannedOutage),
    narrow=as_known,
    check=check,
    run=lambda case, settings, progress: present(look_ahead(case, settings, progress)),
    play=play,
    inputs=figures.input_tables,
    revision=5,
)
