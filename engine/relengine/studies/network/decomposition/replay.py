"""One state's maximum flow on the diagram."""

from collections.abc import Collection
from dataclasses import replace

from relengine.model.project import Case
from relengine.probability.capacity import NO_LOSS_MW
from relengine.results.figures import figure
from relengine.results.frames import Flow, Frame
from relengine.simulation.decomposition.cuts import Cuts
from relengine.simulation.system import PowerSystem
from relengine.studies.common.names import Names
from relengine.studies.common.network.replay import flows_of, is_on_by_keys, struck
from relresources.messages import Message


def frame_of(
    case: Case, system: PowerSystem, keys: Collection[str], left_out: Collection[str]
) -> Frame:
    """A state's maximum flow, with its minimum cut lit."""
    states, bare = struck(case, system, keys, left_out)
    (cut,) = Cuts(system).of(is_on_by_keys(system, keys))
    state = bare.caption
    names = Names(case.elements())
    # The solver rounds to its step, which must not show as an overload.
    flows = {
        name: Flow(flow.mw, flow.loading and min(flow.loading, 1))
        for name, flow in flows_of(system.grid, cut.flows_mw, states.is_edge_out[0]).items()
    }
    wanted = Message(
        "{demand_mw} MW of {loads}",
        demand_mw=figure(cut.demand_mw),
        loads=names.listed(cut.loads, 4),
    )
    if cut.demand_mw - cut.capacity_mw <= NO_LOSS_MW:
        caption = Message(
            "{state}, the maximum flow meets the peak. It falls short in other hours.", state=state
        )
    elif cut.capacity_mw > NO_LOSS_MW:
        caption = Message(
            "{state}, the minimum cut is {words}. It passes {capacity_mw} MW of the {wanted} "
            "behind it.",
            state=state,
            words=cut.words(names),
            capacity_mw=figure(cut.capacity_mw),
            wanted=wanted,
        )
    else:
        caption = Message(
            "{state}, nothing reaches the {wanted}: the minimum cut is {words}.",
            state=state,
            wanted=wanted,
            words=cut.words(names),
        )
    lit = bare.lit.union(cut.branches, cut.units, cut.loads)
    lost = frozenset(cut.loads)
    return replace(bare, title="Minimum cut", caption=caption, lit=lit, lost=lost, flows=flows)
