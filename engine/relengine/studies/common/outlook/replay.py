"""The work, and a further failure, on the diagram."""

from collections.abc import Iterator
from dataclasses import replace

from relengine.flows.grid import Grid
from relengine.results.figures import figure
from relengine.results.frames import Frame
from relengine.security.comparison import Comparison
from relengine.security.loadings import why_no_ac, with_shedding_limits
from relengine.simulation.events import key_of
from relengine.studies.common.names import Names
from relengine.studies.common.network.replay import frames_of, struck
from relengine.studies.common.network.replay_in_ac import frames_in_ac
from relengine.topology.switchgear import open_during_work
from relengine.words import natural_order
from relresources.messages import Message


def frames_with(comparison: Comparison, level: int, key: str = "") -> Iterator[Frame]:
    """With no `key`, the work alone."""
    case = comparison.case
    side = comparison.during
    whole = comparison.scheme
    system = side.system
    own = side.system.protection.scheme
    states, bare = struck(case, system, [key], side.out, level)
    worked = comparison.grid.out.union(comparison.work.out)
    name_of = Names(case.elements())
    names = name_of.listed(sorted(worked, key=natural_order))
    caption = Message("With {names} out", names=names) if worked else "With nothing out"
    for event in (event for event in system.events if key_of(event) == key):
        failed = name_of.listed(event.elements)
        if worked:
            caption = Message(
                "With {names} out and {elements} failed", names=names, elements=failed
            )
        else:
            caption = Message("With {elements} failed", elements=failed)
    isolating = open_during_work(whole, whole.vertices(side.out), whole.vertices(system.switched))
    if comparison.work.out:
        isolating |= whole.vertices(comparison.switching_order.open_at_work)
    bare = replace(
        bare,
        caption=caption,
        lit=bare.lit.union(worked, comparison.moved),
        open=bare.open.union(set(whole.names(isolating)).difference(own.names(own.open))),
    )
    when = Message("at a load of {load_mw} MW", load_mw=figure(system.hours.load_mw[level], 3))
    if not why_no_ac(comparison):
        return frames_in_ac(system, states, bare, when, with_shedding_limits(system.grid))
    at_first = replace(system.grid, rating_mw=Grid.of(case, side.out, bool(key)).rating_mw)
    return frames_of(system, states, bare, system.flow, when, side.schedule, at_first)
