"""From the grid as it stands: its next failures, and the risk of the next 24 hours."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from relengine.arrays import Flags
from relengine.model.limited import LEAD_IN, limited_in, stores_in
from relengine.model.project import Case
from relengine.model.records import FORCED, PLANNED, Outage, PlannedOutage
from relengine.model.shift_log import Interruption, SwitchPosition
from relengine.model.tables import Table
from relengine.operations.grid_at import overlapping
from relengine.operations.present import Present
from relengine.progress import Progress, Share
from relengine.security.added_risk import AddedRisk, added_risk
from relengine.security.comparison import Comparison
from relengine.security.n_minus_1 import Trials
from relengine.security.timeline import Timeline
from relengine.studies.operations.present_state.settings import AHEAD, PresentSettings


@dataclass(frozen=True)
class Outlook:
    present: Present
    now: Comparison
    """Of the moment itself."""
    trials: Trials
    risk: AddedRisk
    load_note: str

    @property
    def switched_off_mw(self) -> float:
        """Of the loads that are themselves out. The trials are of the grid without them."""
        return float(self.now.switched_off_mw[0])

    @property
    def unserved_mw(self) -> float:
        return self.trials.alone[0].curtailed_mw + self.switched_off_mw


def as_known(case: Case, settings: PresentSettings) -> Case:
    """Only what bears on the moment. Nobody knew then of a later trip, or of later switching."""
    at = settings.moment(case)
    then = np.datetime64(at)
    history = case[Outage]
    since = at - LEAD_IN if stores_in(case) else at  # What they hold depends on the days before.
    requests = {p.id for p in overlapping(case[PlannedOutage], since - AHEAD, at + 2 * AHEAD)}
    is_near = (history.array("start") < then + np.timedelta64(AHEAD)) & ~(
        history.array("end") <= np.datetime64(since)
    )
    is_known = (history.array("start") <= then) | (history.array("kind") != FORCED)
    # An element's earlier rows tell since when it is out, and a request's that its work has begun.
    out = set(history.array("element")[is_near & is_known].tolist())
    is_earlier = (history.array("start") <= then) & _among(history, "element", out)
    kept = is_near & is_known | is_earlier | _among(history, "request", requests)
    positions = case[SwitchPosition]
    lost = case[Interruption]
    return case.with_tables(
        history.taking(np.flatnonzero(kept)),
        positions.taking(np.flatnonzero(positions.array("at") <= then)),
        lost.taking(np.flatnonzero((lost.array("start") <= then) & ~(lost.array("end") <= then))),
    )


def _among(history: Table[Outage], column: str, wanted: set[str]) -> Flags:
    values, codes = history.coded(column)
    return np.array([value in wanted for value in values], dtype=bool)[codes]


def comparison_at(case: Case, settings: PresentSettings, at: datetime) -> Comparison:
    moment = settings.from_then(at, timedelta(seconds=1))
    stretch = Timeline(_with_out(case, settings, at), moment.work).stretches()[0]
    return Comparison(stretch.grid, stretch.hours, moment.work, against_normal=True)


def _with_out(case: Case, settings: PresentSettings, at: datetime) -> Case:
    """The setting `out` asks what it would be like with these out too."""
    rows = [Outage(element=name, start=at, kind=PLANNED) for name in settings.out]
    return case.with_tables(case[Outage].adding(rows)) if rows else case


def look_ahead(case: Case, settings: PresentSettings, progress: Progress) -> Outlook:
    at = settings.moment(case)
    now = comparison_at(case, settings, at)
    trials = Trials(now, Share(progress, 0, 0.4))
    case = _with_out(case, settings, at)
    day = settings.from_then(at, AHEAD)
    timeline = Timeline(case, day.work)
    stretches = timeline.stretches()
    comparisons = [
        now  # With no profile, the first stretch has the very hour of the moment.
        if not (number or limited_in(case)) and np.array_equal(stretch.hours, now.hours)
        else Comparison(stretch.grid, stretch.hours, day.work, against_normal=True)
        for number, stretch in enumerate(stretches)
    ]
    risk = added_risk(stretches, comparisons, timeline.peak_mw, Share(progress, 0.4, 1))
    return Outlook(Present(case, at), now, trials, risk, timeline.note)
