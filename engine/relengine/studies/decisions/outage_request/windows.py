"""The same work on other days. The best of the quick screen are assessed in full."""

from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from relengine.model.project import Case
from relengine.progress import Progress, Quiet, Share
from relengine.results.result import Index
from relengine.security.timeline import DAY, HOUR
from relengine.security.windows import (
    candidates,
    screened_starts,
)
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request.assessment import Assessment, assess
from relengine.studies.decisions.outage_request.reasons import reasons_for, verdict_of
from relengine.studies.decisions.outage_request.settings import RequestSettings

_OFFERED = 3
_MOST_ASSESSED = 8


class Window(NamedTuple):
    start: datetime
    end: datetime
    added_mwh: Index
    verdict: Verdict
    highest_mw: float
    others: tuple[str, ...]
    """The elements that are out meanwhile."""


def better_windows(case: Case, asked: Assessment, progress: Progress) -> list[Window]:
    """Each has the figure and the verdict that a request for it would get. None is refused."""
    settings = asked.settings
    own = asked.risk.added_mwh
    reached = 0.1
    starts = screened_starts(case, settings.work, Share(progress, 0, reached))
    if not (starts and settings.start and settings.end):
        return []
    is_refused = verdict_of(reasons_for(asked)) is Verdict.REFUSE
    found: list[Window] = []
    failed: set[tuple[object, ...]] = set()
    waiting = list(
        candidates(starts, settings.start, settings.earliest, settings.most_lost_mw, is_refused)
    )
    for number, candidate in enumerate(waiting):
        done = len(found) + len(failed)
        if len(found) == _OFFERED or done == _MOST_ASSESSED:
            break
        if candidate.likeness in failed:
            continue
        start, end = (moment + candidate.days * DAY for moment in (settings.start, settings.end))
        # So many more are assessed, if they go on being offered at the rate so far.
        needed = (_OFFERED - len(found)) * (done + 1) / (len(found) + 1)
        step = (1 - reached) / min(needed, _MOST_ASSESSED - done, len(waiting) - number)
        share = Share(progress, reached, reached + step)
        reached += step
        other = assess(
            case, replace(settings, start=start, end=end), Quiet(share, 0, "Other windows", span=1)
        )
        share.report(1, "Other windows")  # An estimate that was stopped early is not offered.
        verdict = verdict_of(reasons_for(other))
        added = other.risk.added_mwh
        if verdict is not Verdict.REFUSE and (is_refused or _is_below(added, own)):
            others = tuple(dict.fromkeys(each.element for each in other.absences))
            found.append(Window(start, end, added, verdict, other.highest_mw, others))
        else:
            failed.add(candidate.likeness)
    return sorted(found, key=lambda window: float(f"{window.added_mwh.value:.6g}"))


def _is_below(one: Index, other: Index) -> bool:
    """By more than the sampling could account for."""
    high = one.value if one.high is None else one.high
    low = other.value if other.low is None else other.low
    return high is not None and low is not None and high < low


def earliest_start(settings: RequestSettings, now: datetime) -> datetime | None:
    """Work that is still to come cannot be moved into the past."""
    if not settings.start or settings.start.date() < now.date():
        return None
    next_hour = now.replace(minute=0, second=0, microsecond=0) + HOUR
    return max(next_hour, min(settings.earliest or next_hour, settings.start))
