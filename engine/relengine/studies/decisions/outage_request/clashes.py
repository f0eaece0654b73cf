"""Which of the other outages a refusal is owed to."""

from collections.abc import Collection
from dataclasses import replace

from relengine.model.elements import Generator
from relengine.model.project import Case
from relengine.model.records import Outage, PlannedOutage
from relengine.operations.grid_at import OVERHAUL, Absence, history_rows
from relengine.progress import Progress, Quiet
from relengine.security.comparison import LEAST_MW, Comparison
from relengine.security.timeline import Timeline
from relengine.studies.common.verdicts import Clash, OtherOutage, Verdict
from relengine.studies.decisions.outage_request.assessment import absences_during, assess
from relengine.studies.decisions.outage_request.reasons import reasons_for, verdict_of
from relengine.studies.decisions.outage_request.settings import RequestSettings

_MOST_SUSPECTS = 8
"""The nearest to the work. The rest stay out in every trial."""


def clashes_of(case: Case, settings: RequestSettings, progress: Progress) -> list[Clash]:
    """Of a refused request: each outage that alone has it refused, or else one least set that does.

    There are none if it would be refused with nothing else out.
    """
    absences = absences_during(case, settings)
    if not absences:
        return []
    comparisons = _comparisons(case, settings)
    suspects = _nearest_first(absences, comparisons[0].distance)[:_MOST_SUSPECTS]
    is_for_lost_load = _loses_load(comparisons, settings)
    quiet = Quiet(progress, 0, "Clashes")

    def is_refused(beside: Collection[OtherOutage]) -> bool:
        """Where lost load refuses it, that alone is tried, which needs no AC flow or sampling."""
        if len(beside) == len(suspects):
            return True
        quiet.report(0)
        lifted = [each for each in suspects if each not in beside]
        rest = _without(case, settings, absences, lifted)
        if is_for_lost_load:
            return _loses_load(_comparisons(rest, settings), settings)
        return verdict_of(reasons_for(assess(rest, settings, quiet))) is Verdict.REFUSE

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


def _comparisons(case: Case, settings: RequestSettings) -> list[Comparison]:
    stretches = Timeline(case, settings.work).stretches()
    return [Comparison(each.grid, each.hours, settings.work) for each in stretches]


def _loses_load(comparisons: list[Comparison], settings: RequestSettings) -> bool:
    return any(each.outright_mw.max() > settings.most_lost_mw + LEAST_MW for each in comparisons)


def _nearest_first(absences: list[Absence], distance: dict[str, int]) -> list[OtherOutage]:
    groups: dict[tuple[str, str], list[Absence]] = {}
    for each in absences:
        groups.setdefault((each.request, "" if each.request else each.element), []).append(each)
    others = [
        OtherOutage(tuple(dict.fromkeys(each.element for each in own)), request)
        for (request, _), own in groups.items()
    ]
    return sorted(others, key=lambda o: min(distance.get(e, len(distance)) for e in o.elements))


def _without(
    case: Case, settings: RequestSettings, absences: list[Absence], others: list[OtherOutage]
) -> Case:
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
    overhauled = elements.intersection(a.element for a in absences if a.why == OVERHAUL)
    units = (replace(case[Generator].row(name), fixed_week=None) for name in overhauled)
    return case.with_tables(
        history.without(lifted),
        case[PlannedOutage].dropping(requests.intersection(case[PlannedOutage].positions)),
        case[Generator].putting(units),
    )
