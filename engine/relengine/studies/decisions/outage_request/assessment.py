"""All that is found out about a request, before any limit is applied to it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from relengine.model.limited import Limited, limited_in
from relengine.model.project import Case
from relengine.operations.grid_at import Absence, absences_in
from relengine.progress import Progress, Share
from relengine.security.added_risk import AddedRisk, added_risk
from relengine.security.comparison import Comparison
from relengine.security.loadings import why_no_loadings
from relengine.security.n_minus_1 import Trial, Trials
from relengine.security.timeline import Stretch, Timeline, last_of
from relengine.studies.common.names import Names
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.topology.switching_order import SwitchingOrder
from relengine.words import natural_order


@dataclass(frozen=True)
class Assessment:
    settings: RequestSettings
    timeline: Timeline
    stretches: Sequence[Stretch]
    comparisons: Sequence[Comparison]
    """One for each stretch."""
    absences: Sequence[Absence]
    """What else is out at some time of the window."""
    alone: Sequence[Trial]
    """The work with nothing failed, in each hour that was tried. The gravest is first."""
    failures: Sequence[Trial]
    """Each in its worst hour. The gravest is first."""
    single_feeds: dict[str, tuple[str, ...]]
    why_no_loadings: str
    why_no_ac: str
    not_in_ac: int
    """The failures that were too far from the work to be tried in AC."""
    risk: AddedRisk
    limited: Sequence[Limited]
    lacks_energy: bool = False
    """It is refused, and would not be if their energy never ran out."""

    @cached_property
    def names(self) -> Names:
        return Names(self.comparisons[0].case.elements())

    @property
    def peak_mw(self) -> float:
        return self.timeline.peak_mw

    @property
    def switching_orders(self) -> tuple[SwitchingOrder, SwitchingOrder]:
        """For the grid at the start of the work, and at its end."""
        last = self.comparisons[last_of(self.stretches)]
        return self.comparisons[0].switching_order, last.switching_order

    @property
    def highest_mw(self) -> float:
        return max(each.without.system.hours.peak_mw for each in self.comparisons)

    @property
    def dead_anyway(self) -> list[str]:
        """The loads that have no path at some time, even without the work."""
        found: set[str] = set()
        for side in (comparison.without for comparison in self.comparisons):
            loads = zip(side.system.grid.loads, side.equipment.is_cut_off[0], strict=True)
            found.update(load.id for load, is_dead in loads if is_dead)
        return sorted(found, key=natural_order)


def absences_during(case: Case, settings: RequestSettings) -> list[Absence]:
    """What else is out at some time at which the work is."""
    spells = settings.spells
    near = absences_in(case, spells[0].start, spells[-1].end) if spells else []
    return [each for each in near if any(each.overlaps(*spell) for spell in spells)]


def assess(case: Case, settings: RequestSettings, progress: Progress) -> Assessment:
    """`case` has no row of the request itself."""
    timeline = Timeline(case, settings.work)
    stretches = timeline.stretches()
    comparisons = [Comparison(stretch.grid, stretch.hours, settings.work) for stretch in stretches]
    alone: list[Trial] = []
    worst: dict[tuple[str, str], Trial] = {}
    single_feeds: dict[str, tuple[str, ...]] = {}
    tried = []
    for number, comparison in enumerate(comparisons):
        share = Share(progress, *(0.4 * n / len(stretches) for n in (number, number + 1)))
        share.report(0, "N-1 during the outage")
        tried.append(trials := Trials(comparison, share))
        alone += (replace(trial, stretch=number) for trial in trials.alone)
        for trial in trials.failures:
            assert trial.event
            key = trial.event.kind, trial.event.title
            if key not in worst or trial.gravity > worst[key].gravity:
                worst[key] = replace(trial, stretch=number) if number else trial
        single_feeds |= trials.single_feeds()

    start = settings.start
    peak_mw = timeline.peak_mw
    return Assessment(
        settings,
        timeline,
        stretches,
        comparisons,
        absences_during(case, settings),
        sorted(alone, key=lambda trial: trial.gravity, reverse=True),
        sorted(worst.values(), key=lambda trial: trial.rank(case)),
        single_feeds,
        next(filter(None, map(why_no_loadings, comparisons)), ""),
        next((trials.why_no_ac for trials in tried if trials.why_no_ac), ""),
        max(trials.not_in_ac for trials in tried),
        added_risk(
            stretches, comparisons, peak_mw, Share(progress, 0.4, 1), 0.0 if start else math.inf
        ),
        limited_in(case, settings.out),
    )
