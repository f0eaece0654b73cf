"""Which of the other outages a refusal is owed to."""

from collections.abc import Collection
from dataclasses import replace

from relengine.model.elements import Generator
from relengine.model.project import Case
from relengine.model.records import Outage, PlannedOutage
from relengine.operations.grid_at import OVERHAUL, Absence, history_rows
from relengine.progress import Progress, Quiet
from relengine.studies.common.verdicts import Clash, OtherOutage, Verdict
from relengine.studies.decisions.outage_request.assessment import Assessment, assess
from relengine.studies.decisions.outage_request.reasons import reasons_for, verdict_of

_MOST_SUSPECTS = 8
"""The nearest to the work. The rest stay out in every trial."""


def clashes_of(case: Case, found: Assessment, progress: Progress) -> list[Clash]:
    """Each outage that alone has the work refused; or else one least set that does so together.

    There are none if it is not refused, or would be with nothing else out.
    """
    suspects = _nearest_others(found)[:_MOST_SUSPECTS]
    if not suspects or verdict_of(reasons_for(found)) is not Verdict.REFUSE:
        return []

    def is_refused(beside: Collection[OtherOutage]) -> bool:
        if len(beside) == len(suspects):
            return True
        lifted = [each for each in suspects if each not in beside]
        trial = assess(_without(case, found, lifted), found.settings, Quiet(progress, 0, "Clashes"))
        return verdict_of(reasons_for(trial)) is Verdict.REFUSE

    if is_refused([]):
        return []
    if pairs := [each for each in suspects if is_refused([each])]:
        return [(each,) for each in pairs]
    needed = suspects
    for each in reversed(suspects):
        rest = [other for other in needed if other != each]
        if len(rest) > 1 and is_refused(rest):
            needed = rest
    return [tuple(needed)]


def _nearest_others(found: Assessment) -> list[OtherOutage]:
    groups: dict[tuple[str, str], list[Absence]] = {}
    for each in found.absences:
        groups.setdefault((each.request, "" if each.request else each.element), []).append(each)
    others = [
        OtherOutage(tuple(dict.fromkeys(each.element for each in absences)), request)
        for (request, _), absences in groups.items()
    ]
    distance = found.comparisons[0].distance
    return sorted(others, key=lambda o: min(distance.get(e, len(distance)) for e in o.elements))


def _without(case: Case, found: Assessment, others: Collection[OtherOutage]) -> Case:
    settings = found.settings
    assert settings.start and settings.end
    requests = {each.request for each in others if each.request}
    elements = {name for each in others if not each.request for name in each.elements}
    history = case[Outage]
    rows = ((at, history[at]) for at in history_rows(case, settings.start, settings.end).tolist())
    lifted = [
        at
        for at, row in rows
        if (row.request in requests if row.request else row.element in elements)
    ]
    overhauled = elements.intersection(a.element for a in found.absences if a.why == OVERHAUL)
    units = (replace(case[Generator].row(name), fixed_week=None) for name in overhauled)
    return case.with_tables(
        history.without(lifted),
        case[PlannedOutage].dropping(requests.intersection(case[PlannedOutage].positions)),
        case[Generator].putting(units),
    )
