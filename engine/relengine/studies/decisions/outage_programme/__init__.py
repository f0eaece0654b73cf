"""May the week's requests go ahead together?"""

from collections.abc import Iterator
from functools import partial

from relengine.model.project import Case
from relengine.model.records import REQUESTED, Outage, PlannedOutage
from relengine.model.shift_log import SwitchPosition
from relengine.problems import Problem
from relengine.progress import Progress, Quiet, Share
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common.names import Names
from relengine.studies.common.network.settings import READS
from relengine.studies.common.verdicts import Assessor, Verdict
from relengine.studies.decisions.outage_programme.presentation import day_count, present
from relengine.studies.decisions.outage_programme.settings import DAY, ProgrammeSettings
from relengine.studies.decisions.outage_programme.together import judged_together
from relengine.studies.study import Study

_LONGEST = 366 * DAY


def check(assessor: Assessor, case: Case, settings: ProgrammeSettings) -> Iterator[Problem]:
    start, end = settings.period
    if end <= start:
        yield Problem("The programme must end after it starts.", setting="end")
    elif end - start > _LONGEST:
        yield Problem("A programme may last a year at the most.", setting="end")
    if settings.out:
        yield Problem("A programme takes what is out from the planned outages.", setting="out")
    yield from assessor.problems(case, settings)


def run(assessor: Assessor, case: Case, settings: ProgrammeSettings, progress: Progress) -> Result:
    start, end = settings.period
    entries = judged_together(assessor, case, settings, Share(progress, 0, 0.85))
    passing = {e.plan.id for e in entries if e.judgement and e.judgement.verdict < Verdict.REFUSE}
    plans = case[PlannedOutage]
    left_out = (plan.id for plan in plans if plan.status == REQUESTED and plan.id not in passing)
    risks = assessor.day_risks(
        case.with_tables(plans.dropping(left_out)),
        settings,
        start.date(),
        day_count(start, end),
        Quiet(progress, 0.85, "The added risk", 0.15),
    )
    progress.report(1)
    return present(entries, risks, start, end, Names(case.elements()))


def study_over(assessor: Assessor) -> Study[ProgrammeSettings]:
    return Study(
        name="outage-programme",
        title="Outage programme",
        question="May the week's outages go ahead together?",
        method=(
            "Each request is assessed as an outage request is. Approved work has its place, and "
            "the other requests are added in the order in which they were made. Each verdict is "
            "beside all the others that may go ahead.",
            "Requests conflict where one is refused with the others out, and not without them. "
            "The proposed dates are the nearest whole days on which it is not refused, and has no "
            "other refused.",
        ),
        settings_type=ProgrammeSettings,
        main_settings=("start", "end"),
        when="Before you issue the week's programme of work.",
        example="day-at-the-desk",
        example_settings={"start": "2026-03-09"},
        libraries=common.NETWORK_LIBRARIES,
        reads=(*READS, PlannedOutage, Outage, SwitchPosition),
        checks=(*READS, PlannedOutage),
        check=partial(check, assessor),
        run=partial(run, assessor),
        inputs=lambda case: (),
        revision=5,
    )
