"""May these elements be out from this time to that?"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from relengine.model.limited import limited_in
from relengine.model.project import Case
from relengine.model.records import Outage, PlannedOutage
from relengine.model.shift_log import SwitchPosition
from relengine.progress import Progress, Saying, Share, Stopped
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.security.comparison import Comparison
from relengine.security.timeline import Timeline, last_of
from relengine.studies import common
from relengine.studies.common.network import figures
from relengine.studies.common.network.settings import READS
from relengine.studies.common.outlook.replay import frames_with
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request.assessment import assess
from relengine.studies.decisions.outage_request.checks import case_problems, request_problems
from relengine.studies.decisions.outage_request.clashes import clashes_of
from relengine.studies.decisions.outage_request.limited_energy import at_best, with_limits_told
from relengine.studies.decisions.outage_request.plans import only_outages_nearby
from relengine.studies.decisions.outage_request.presentation import present
from relengine.studies.decisions.outage_request.reasons import reasons_for, verdict_of
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.switching import switching_frames
from relengine.studies.decisions.outage_request.windows import better_windows
from relengine.studies.method_text import only_if
from relengine.studies.study import Study
from relresources.messages import Message, joined


def run(case: Case, settings: RequestSettings, progress: Progress) -> Result:
    judged = 0.4 if settings.start else 1.0  # With no dates there are no other windows.
    own = judged / 2 if limited_in(case) else judged
    found = assess(case, settings, Share(progress, 0, own))
    verdict = verdict_of(reasons_for(found))
    # Whoever needs only the verdict can stop here, and keeps it.
    known = Message("Verdict: {verdict}", verdict=verdict.words)
    progress = Saying(progress, joined([known, "Other windows" if settings.start else ""], ". "))
    best = None
    try:
        best = at_best(case, found, Share(progress, own, judged))
        is_refused = verdict is Verdict.REFUSE
        if is_refused and best:
            found = replace(found, lacks_energy=verdict_of(reasons_for(best)) < verdict)
        clashes = clashes_of(case, settings, Share(progress, judged, judged)) if is_refused else []
        result = present(found, better_windows(case, found, Share(progress, judged, 1)), clashes)
    except Stopped:
        result = present(found, (), (), "You stopped it early, so no other window is offered.")
    return with_limits_told(result, case, found, best) if best else result


def play(case: Case, settings: RequestSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    stretches = Timeline(case, settings.work).stretches()
    stretch = stretches[int(str(row.get("stretch", 1))) - 1]
    comparison = Comparison(stretch.grid, stretch.hours, settings.work)
    if "step" in row:
        last = stretches[last_of(stretches)]
        at_end = comparison if last is stretch else Comparison(last.grid, last.hours, settings.work)
        orders = comparison.switching_order, at_end.switching_order
        return switching_frames(comparison.case, *orders, start=int(str(row["step"])))
    level = stretch.hours.tolist().index(int(str(row["hour"])) - 1)
    return frames_with(comparison, level, str(row["event"]))


STUDY = Study(
    name="outage-request",
    title="Outage request",
    question="May this outage go ahead?",
    method=(
        "The grid is taken as it will be in each hour of the window: its load, wind and sun, what "
        "is commissioned, and what is out by the history, by approved requests or by overhaul. The "
        "work takes out all up to the nearest switches, and the operator closes what sheds least.",
        "The work alone is held to the continuous ratings. Every single further failure is tried "
        "in the hours that are worst for each part of the grid, and each branch and bus is "
        "compared with itself without the work: its loading and voltage before anyone acts, and "
        "then the least load shed. The flow is AC where the data allow it.",
        only_if(
            lambda run: limited_in(run.case),
            "A store is followed from a week before: it gives what would be shed, and charges "
            "from any surplus. The rest of its energy, and a hydro unit's, counts for the output "
            "that it holds through the work, and demand response counts if its hours last. The "
            "bounds of the risk reach to what it would be if none of them ever ran out.",
        ),
        "The added risk is the energy not supplied in the window with the work, less that without "
        "it, in the DC flow. The work begins with the rest sound, so each failure's chance grows "
        "from its start, for no longer than the recall time. Single failures are summed exactly, "
        "and their overlaps are sampled until no limit is in doubt.",
        "Other windows are whole days earlier or later. Those that promise least risk are assessed "
        "in the same way, and none that would be refused is offered.",
    ),
    settings_type=RequestSettings,
    main_settings=("out", "start", "end", "daily", "recall_h"),
    when="Before you approve planned work.",
    libraries=common.NETWORK_LIBRARIES,
    example="rbts",
    example_settings={"out": "L1", "start": "2027-12-13 08:00", "end": "2027-12-17 16:00"},
    reads=(*READS, PlannedOutage, Outage, SwitchPosition),
    checks=(*READS, PlannedOutage),
    narrow=only_outages_nearby,
    check=lambda case, settings: (
        *request_problems(case, settings),
        *case_problems(case, settings),
    ),
    run=run,
    play=play,
    inputs=figures.input_tables,
    revision=5,
)
