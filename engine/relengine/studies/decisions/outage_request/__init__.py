"""May these elements be out from this time to that?"""

from collections.abc import Iterable, Mapping

from relengine.model.checks import referred_ids
from relengine.model.project import Case
from relengine.model.records import PlannedOutage
from relengine.progress import Progress
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.studies import common
from relengine.studies.common.network import figures
from relengine.studies.common.network.settings import READS
from relengine.studies.decisions.outage_request.assessment import assess, judge_of
from relengine.studies.decisions.outage_request.checks import case_problems, request_problems
from relengine.studies.decisions.outage_request.plans import only_approved_nearby
from relengine.studies.decisions.outage_request.presentation import present
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.study import Study


def run(case: Case, settings: RequestSettings, progress: Progress) -> Result:
    return present(case, settings, assess(case, settings, progress))


def play(case: Case, settings: RequestSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    out, hour = frozenset(settings.out).union(referred_ids(row["also_out"])), row["hour"]
    assert isinstance(hour, int)
    return judge_of(case, settings, out).frames(out, hour - 1, str(row["event"]))


STUDY = Study(
    name="outage-request",
    title="Outage request",
    question="May this outage go ahead?",
    method=(
        "The window takes the load of its hours, and every approved outage that overlaps it. Each "
        "single further failure is tried at its highest load: for the worst loading under the "
        "scheduled dispatch, against the emergency rating, and then for the least load shed.",
        "The added risk is the energy not supplied in the window with the work, less that without "
        "it. Every other element is out for its usual share of the time, so a repair that began "
        "before the window counts too. A further outage overlaps the work for no longer than the "
        "recall time.",
        "A network's states are sampled, and each is judged with the work and without it. A "
        "station is judged by its failure modes, with the work isolated and ties closed as needed; "
        "its ratings are judged by maximum flow.",
        "Other windows are whole days earlier or later. In a network they are compared on one "
        "batch of states at a few levels of the load, so their figures are approximate.",
    ),
    settings_type=RequestSettings,
    libraries=common.NETWORK_LIBRARIES,
    reads=(*READS, PlannedOutage),
    narrow=only_approved_nearby,
    check=lambda case, settings: (
        *request_problems(case, settings),
        *case_problems(case, settings),
    ),
    run=run,
    play=play,
    inputs=figures.input_tables,
)
