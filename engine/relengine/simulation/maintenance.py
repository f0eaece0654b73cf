"""Planned maintenance beside forced outages.

Work never begins while an outage lasts with which it would lose load. So of the time that both
would be on, only the share in which the work began first is left: T / (T + r), for work of T hours
and an outage of r. And a failure counts in full even if work has its load off already.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints, ragged
from relengine.flows.states import States
from relengine.simulation.switching import Events

if TYPE_CHECKING:
    from relengine.simulation.system import PowerSystem

_SAME_MW = 1e-5


class Conflicts(NamedTuple):
    """Pairs of work and a forced event, on in one state, whose losses do not just add up."""

    rows: Ints
    work: Ints
    forced: Ints
    is_worse: Flags
    """They lose more together than apart. Otherwise the work would hide the failure."""


def conflicts_in(system: PowerSystem, on: Events) -> Conflicts:
    on = system.counted(on)
    has_work = on.summed(system.is_planned) > 0
    rows = np.flatnonzero(has_work & (on.summed(~system.is_planned) > 0))
    rows = rows[np.abs(_interaction_mw(system, on.in_rows(rows))) > _SAME_MW]
    on = on.in_rows(rows)
    work = on.only(system.is_planned[on.events])
    forced = on.only(~system.is_planned[on.events])
    whose, places = ragged(np.bincount(forced.rows, minlength=on.size), work.rows)
    pairs = np.column_stack([work.events[whose], forced.events[places]])
    distinct, like = np.unique(pairs, axis=0, return_inverse=True)
    more_mw = _interaction_mw(system, Events.of_sets(distinct))[like.ravel()]
    kept = np.abs(more_mw) > _SAME_MW
    return Conflicts(
        rows[work.rows[whose[kept]]], pairs[kept, 0], pairs[kept, 1], more_mw[kept] > 0
    )


def _interaction_mw(system: PowerSystem, on: Events) -> Floats:
    """What the work and the forced events lose together, less what they lose apart."""
    found = np.zeros(on.size)
    for rows in np.split(np.arange(on.size), range(0, on.size, system.batch_size))[1:]:
        both = on.in_rows(rows)
        is_work = system.is_planned[both.events]
        nothing = Events(rows[:0], rows[:0], 1)
        for sign, part in (
            (1, both),
            (-1, both.only(is_work)),
            (-1, both.only(~is_work)),
            (1, nothing),
        ):
            found[rows] += sign * system.switching.stressed_mw(system.switching.equipment(part))
    return found


def overlap_shares(system: PowerSystem, work: Ints, forced: Ints) -> Floats:
    """That the work began before the failure. An isolation's failure lies a stage further back."""
    work_h = system.event_hours[work]
    tripped_h = np.zeros(len(system.events))
    tripped_h[system.successors[system.is_tripped]] = system.event_hours[system.is_tripped]
    shares: Floats = work_h / (work_h + system.event_hours[forced])
    return shares * work_h / (work_h + tripped_h[forced])


def kept_shares(system: PowerSystem, conflicts: Conflicts) -> Floats:
    return conflicts.is_worse * overlap_shares(system, conflicts.work, conflicts.forced)


def postpone(system: PowerSystem, is_on: Flags, random: np.random.Generator) -> None:
    """Turns off the work that would not have begun, in states that were drawn independently."""
    if system.is_planned.any():
        conflicts = conflicts_in(system, Events.of_flags(is_on))
        is_off = random.random(len(conflicts.rows)) >= kept_shares(system, conflicts)
        is_on[conflicts.rows[is_off], conflicts.work[is_off]] = False


def less_planned_loss(
    system: PowerSystem, states: States, on: Events, load_levels: Floats, unit_levels: Floats
) -> None:
    """Load that the work itself sheds is off by plan: it is taken out of the demand."""
    work = on.only(system.is_planned[on.events])
    rows = np.unique(work.rows)
    if not len(rows):
        return
    levels = [each[rows] if len(each) > 1 else each for each in (load_levels, unit_levels)]
    shed_mw = _shed_mw(system, work.in_rows(rows), *levels)
    if shed_mw.any():
        shed_mw -= _shed_mw(system, Events(rows[:0], rows[:0], len(rows)), *levels)
        states.demand_mw[rows] -= shed_mw.clip(0)


def _shed_mw(system: PowerSystem, on: Events, load_levels: Floats, unit_levels: Floats) -> Floats:
    states = system.at_levels(system.switching.equipment(on), load_levels, unit_levels)
    firsts, like = states.distinct()
    system.switching.evaluator.forget()
    return system.switching.evaluator.settle(states.part(firsts)).shed_mw[like]
