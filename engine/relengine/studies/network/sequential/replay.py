"""A cascade on the diagram, trip by trip."""

from collections.abc import Iterator
from dataclasses import replace

from relengine.flows.evaluator import Evaluator
from relengine.flows.schedule import Schedule
from relengine.flows.states import States
from relengine.results.frames import Frame
from relengine.simulation.chronology.cascade import rounds
from relengine.simulation.system import PowerSystem
from relengine.studies.common.names import Names
from relengine.studies.common.network.replay import flows_of, shedding
from relresources.messages import Message


def cascade_frames(system: PowerSystem, states: States, bare: Frame) -> Iterator[Frame]:
    grid = system.grid.as_rated_in(states)
    names = Names(grid.edges)
    for step in rounds(Evaluator(grid), Schedule(system.grid, system.intact), states):
        flows = flows_of(grid, step.flows_mw[0], step.is_edge_out[0])
        lost, amounts = shedding(grid, step.shed_mw[0])
        frame = replace(bare, lit=bare.lit.union(lost), lost=frozenset(lost), flows=flows)
        if step.tripping[0] < 0:
            yield replace(
                frame,
                caption=Message(
                    "{caption}, {amounts}.",
                    caption=bare.caption,
                    amounts=amounts or "all load is served",
                ),
            )
            return
        name = grid.edges[step.tripping[0]].id
        ending = Message(
            "{name} carries {percent:.0f} % and trips",
            name=names.with_id(name),
            percent=100 * (flows[name].loading or 0),
        )
        yield replace(
            frame,
            caption=Message("{caption}, {ending}.", caption=bare.caption, ending=ending),
            lit=frame.lit | {name},
        )
        opening = Message("With {name} out too", name=names.with_id(name))
        bare = replace(
            bare,
            title=Message("{name} trips", name=names.with_id(name)),
            caption=opening,
            out=bare.out | {name},
        )
