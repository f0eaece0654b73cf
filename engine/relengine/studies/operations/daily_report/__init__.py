"""The morning report: what happened on a day, and how the grid stands after it."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import partial
from typing import Any

import numpy as np

from relengine.model.columns import moment
from relengine.model.project import Case
from relengine.model.records import FORCED, Outage
from relengine.model.shift_log import Interruption, SwitchPosition
from relengine.operations import clock
from relengine.problems import InputError
from relengine.progress import Progress, Share
from relengine.results.result import Result
from relengine.security.timeline import Timeline
from relengine.studies.common.outlook.settings import WorkSettings
from relengine.studies.operations.daily_report.presentation import Day, Risks, present
from relengine.studies.study import Study
from relresources.messages import Message

_DAY = timedelta(days=1)


@dataclass(frozen=True, kw_only=True)
class DailySettings:
    day: datetime | None = moment(
        "Day", "Such as 2027-03-01. With a time, the 24 hours from then. Empty means yesterday."
    )


def _day(case: Case, settings: DailySettings) -> Day:
    """A day that is not over is told up to now, or to the last that is logged of it."""
    now = clock.now()
    start = settings.day or datetime.combine(now.date() - _DAY, time())
    end = start + _DAY
    if not start <= now < end:
        return Day(case, start, end, end)
    tables = case[Outage], case[Interruption]
    logged = np.concatenate([table.array("start") for table in tables] + [tables[1].array("end")])
    later = logged[(logged > np.datetime64(now)) & (logged < np.datetime64(end))]
    return Day(case, start, end, later.max().item() if len(later) else now)


def _as_known(case: Case, at: datetime) -> Case:
    """Without later trips and switching, so that a day's report is the same when printed again."""
    history = case[Outage]
    positions = case[SwitchPosition]
    is_later = (history.array("start") > np.datetime64(at)) & (history.array("kind") == FORCED)
    return case.with_tables(
        history.taking(np.flatnonzero(~is_later)),
        positions.taking(np.flatnonzero(positions.array("at") <= np.datetime64(at))),
    )


def _hardest_hour(case: Case, start: datetime) -> datetime:
    """Of the next 24: that with the most elements out, and among those with the highest load."""
    timeline = Timeline(case, WorkSettings(start=start, end=start + _DAY).work)
    hours = [
        (len(each.grid.out), load_mw, -after_h)
        for each in timeline.stretches()
        for load_mw, after_h in zip(
            timeline.net_load_mw[each.hours[each.levels]], each.starts_h, strict=True
        )
    ]
    return start + timedelta(seconds=round(-3600 * max(hours)[-1]))


def run(state: Study[Any], case: Case, settings: DailySettings, progress: Progress) -> Result:
    day = _day(case, settings)
    try:
        ahead = state.execute(case, state.settings({"at": day.until}), Share(progress, 0, 0.6))
        known = _as_known(case, day.until)
        # Of this second run only the single failures are wanted, and they are not sampled.
        then = state.settings({"at": _hardest_hour(known, day.until), "precision": 0.5})
        return present(day, Risks(ahead, state.execute(known, then, Share(progress, 0.6, 1))))
    except InputError as error:  # A log with no scheme still has its day.
        reason = error.problems[0].message
        return present(day, None, Message("The risks are left out. {reason}", reason=reason))


def study_over(state: Study[Any]) -> Study[DailySettings]:
    """`state` is the study of the present state."""
    return Study(
        name="daily-report",
        title="Daily report",
        question="What happened on the day?",
        method=(
            "Energy not supplied is each block of load lost times its hours within the day, so a "
            "loss that crosses midnight is shared between its days. An event's loss counts once, "
            "however many elements went out.",
            "What is still out, and the EENS of the next 24 hours, are those of the present state "
            "at the end of the day; or now, if the day is not over. The next trips are tried in "
            "the hardest of those hours: with the most elements out, and then the highest load.",
        ),
        settings_type=DailySettings,
        main_settings=("day",),
        when="Each morning, for the day before.",
        example="day-at-the-desk",
        example_settings={"day": "2026-03-10"},
        libraries=state.libraries,
        reads=state.reads,
        checks=(Outage, Interruption),
        is_of_scheme=False,
        uses_rates=False,
        check=lambda case, settings: (),
        run=partial(run, state),
        inputs=lambda case: (),
        revision=5,
    )
