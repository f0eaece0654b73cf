"""The same work on other days: a quick screen that ranks them by the risk that each would add.

The added EDNS is worked out at a few levels of the net load, with the failures' probabilities at
the middle of the work, and is interpolated for every other hour. A start's added EENS is then
Σ length · EDNS over the pieces of time that it covers.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.model.dates import case_at
from relengine.model.elements import Bus
from relengine.model.project import Case
from relengine.progress import SILENT, Progress
from relengine.security.added_risk import listed_mw
from relengine.security.comparison import LEAST_MW, Comparison
from relengine.security.overlaps import Overlaps, may_overlap
from relengine.security.timeline import DAY, HOUR, Stretch, Timeline
from relengine.security.work import Work

REACH_DAYS = 28
_LEVELS = 10


class Start(NamedTuple):
    """What the screen knows of one."""

    days: int
    """Later than requested."""
    added_mwh: float
    highest_mw: float
    outright_mw: float
    lost_anyway_mw: float
    dead_anyway: float
    """How many loads have no path even without the work."""
    is_out_anyway: bool
    grids: frozenset[int]

    @property
    def likeness(self) -> tuple[object, ...]:
        """Starts that have the same are not told apart."""
        return f"{self.added_mwh:.6g}", f"{self.highest_mw:.6g}", self.grids


def screened_starts(case: Case, work: Work, progress: Progress) -> list[Start]:
    """One for each day; but none if the grid and its load are the same on all of them."""
    start = work.start
    end = work.end
    reach = REACH_DAYS * DAY
    if not (start and end):
        return []
    if not all(case_at(case, at).in_service(Bus) for at in (start - reach, end + reach)):
        return []  # The whole grid is new, or is about to be retired.
    spells = work.spells
    around = replace(work, start=start - reach, end=end + reach, daily=len(spells) > 1)
    timeline = Timeline(case, around)
    stretches = timeline.stretches()
    if len(stretches) == 1 and len(stretches[0].hours) == 1:
        return []
    length_h = (end - start) / HOUR
    spell_h = (spells[0].end - start) / HOUR
    parts = []
    for number, stretch in enumerate(stretches):
        progress.report(number / len(stretches), "Other windows")
        figures = _screened(stretch, timeline, work, spell_h)
        pieces = stretch.starts_h, stretch.lengths_h, np.full(len(stretch.levels), number)
        parts.append(np.vstack([*pieces, figures[:, stretch.levels]]))
    starts_h, lengths_h, grids, added_mw, *maxima = np.hstack(parts)
    found = []
    for day in range(2 * REACH_DAYS + 1):
        since_h = starts_h - 24 * day
        inside_h = (since_h + lengths_h).clip(0, length_h) - since_h.clip(0, length_h)
        is_in = inside_h > 1e-6
        highest_mw, outright_mw, anyway_mw, dead, is_out = (float(m[is_in].max()) for m in maxima)
        found.append(
            Start(
                day - REACH_DAYS,
                float(inside_h @ added_mw),
                highest_mw,
                outright_mw,
                anyway_mw,
                dead,
                bool(is_out),
                frozenset(grids[is_in].astype(int).tolist()),
            )
        )
    return found


def _screened(stretch: Stretch, timeline: Timeline, work: Work, length_h: float) -> Floats:
    """(6, hours): the added EDNS, and then the rest of `Start`'s figures, in their order."""
    net_mw = timeline.net_load_mw[stretch.hours]
    wanted_mw = net_mw.max() - np.ptp(net_mw) * np.linspace(0, 1, _LEVELS) ** 1.5
    chosen = np.array(list(dict.fromkeys(np.abs(net_mw - wanted_mw[:, None]).argmin(axis=1))))
    comparison = Comparison(stretch.grid, stretch.hours[chosen], work)
    levels = np.arange(len(chosen))
    middle_h = np.array([length_h / 2])
    added_mw = listed_mw(comparison, levels, middle_h.repeat(len(levels)))
    if may_overlap(comparison):
        overlaps = Overlaps(comparison, levels[:1], 0 * middle_h, 2 * middle_h, SILENT)
        drawn = overlaps.draw(np.random.default_rng(work.sampling.seed))
        rows = np.arange(len(drawn.pieces))
        for level in levels.tolist():
            more_mw, usual_mw = overlaps.residuals_mw(drawn, np.full(len(rows), level), rows)
            added_mw[level] += more_mw @ drawn.weights[rows]
            rows = rows[(more_mw != 0) | (usual_mw != 0)]  # The rest have none at a lower load.

    def curve(values: Floats) -> Floats:
        return np.asarray(np.interp(net_mw, net_mw[chosen[::-1]], values[::-1]))

    added_mw = added_mw.clip(0)  # As in `added_risk`, relief earns no credit.
    # Risk rises by a like factor with each MW, so its curve is drawn through the logarithms.
    scale_mw = 1e-4 * added_mw.max() or 1.0
    without = comparison.without
    is_out_anyway = any(name not in without.system.protection.scheme.number for name in work.out)
    return np.array(
        [
            scale_mw * np.sinh(curve(np.arcsinh(added_mw / scale_mw))),
            timeline.load_mw(stretch.grid.case, stretch.hours),
            curve(comparison.outright_mw),
            curve(without.intact_mw),
            np.full(len(net_mw), without.equipment.is_cut_off[0].sum()),
            np.full(len(net_mw), is_out_anyway),
        ]
    )


def candidates(
    starts: Sequence[Start],
    asked_for: datetime,
    earliest: datetime | None,
    most_lost_mw: float,
    is_refused: bool,
) -> Iterator[Start]:
    """The least risk first, and the nearer of equals.

    Work adds nothing where its load is lost anyway, or its element is out. That is no better.
    """
    asked = starts[REACH_DAYS]
    fewest_dead = min(start.dead_anyway for start in starts)
    for start in sorted(
        starts,
        key=lambda s: (float(f"{s.added_mwh:.6g}"), round(s.highest_mw, 6), abs(s.days - 0.1)),
    ):
        is_less = start.added_mwh < 0.99 * asked.added_mwh - 1e-9
        if (
            (is_less or (is_refused and start.likeness != asked.likeness))
            and asked_for + start.days * DAY >= (earliest or datetime.min)
            and start.outright_mw <= most_lost_mw + LEAST_MW
            and start.lost_anyway_mw <= asked.lost_anyway_mw + LEAST_MW
            and start.dead_anyway == fewest_dead
            and not start.is_out_anyway
        ):
            yield start
