"""One outage on the diagram in AC: as it strikes, and once it is corrected."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from relengine.flows.ac.evaluator import AcEvaluator
from relengine.flows.ac.points import Points, flows_by_branch, voltages_by_bus
from relengine.flows.grid import Grid
from relengine.flows.states import States
from relengine.results.frames import Frame
from relengine.results.overlay import OVERLOADED
from relengine.simulation.system import PowerSystem
from relengine.studies.common.names import Names
from relengine.studies.common.network.replay import shedding
from relengine.words import isolated, listed
from relresources.messages import Message


def frames_in_ac(
    system: PowerSystem,
    states: States,
    bare: Frame,
    when: str = "at the peak",
    corrected_on: Grid | None = None,
) -> Iterator[Frame]:
    """`corrected_on` has the limits that the correction must hold, if they are others."""
    grid = system.grid
    outage = bare.caption
    found = AcEvaluator(corrected_on or grid).assess(states)
    before = (AcEvaluator(grid).flows(states) if corrected_on else found.before).row(0)
    after = found.after.row(0)

    def frame(title: str, caption: str, point: Points, lit: Collection[str] = ()) -> Frame:
        flows = flows_by_branch(grid, point)
        voltages = voltages_by_bus(grid, point)
        return replace(
            bare,
            title=title,
            caption=caption,
            lit=bare.lit.union(lit),
            flows=flows,
            voltages=voltages,
        )

    lost, amounts = shedding(grid, found.curtailment.shed_mw[0])
    broken = broken_limits(grid, before)
    words = listed(broken.values(), 3) if before.is_converged else "the AC flow does not converge"
    if words:
        yield frame(
            "Before correction",
            Message("{outage}, {when}, {words}.", outage=outage, when=when, words=words),
            before,
            broken,
        )
    if not after.is_converged:
        yield frame(
            "No solution",
            Message("{outage}, no AC solution within the limits was found.", outage=outage),
            after,
        )
    elif words or lost:
        moved = ["the units", *_moved(grid, before, after)]
        caption = Message(
            "{outage} and {moved} adjusted, {amounts}.",
            outage=outage,
            moved=listed(moved, 4),
            amounts=amounts or "all load is served",
        )
        yield replace(frame("After correction", caption, after, lost), lost=frozenset(lost))
    else:
        yield frame(
            "Outage",
            Message(
                "{outage}, {when}, every limit holds and no load is lost.", outage=outage, when=when
            ),
            after,
        )


def broken_limits(grid: Grid, point: Points) -> dict[str, str]:
    """In words, by element: the overloads and then the voltages, each with the worst first."""
    flows = flows_by_branch(grid, point)
    voltages = voltages_by_bus(grid, point)
    over = sorted((-(flow.loading or 0), name) for name, flow in flows.items())
    beyond = sorted((-abs(v.beyond_pu), name) for name, v in voltages.items() if v.beyond_pu)
    names = Names([*grid.edges, *grid.buses])
    overloads = {
        key: Message("{edge} carries {percent:.0f} %", edge=names.with_id(key), percent=-100 * less)
        for less, key in over
        if -less > OVERLOADED
    }
    return overloads | {
        key: Message("{bus} is at {pu:.3f} pu", bus=names.of_bus(key), pu=voltages[key].pu)
        for _, key in beyond
    }


def _moved(grid: Grid, before: Points, after: Points) -> Iterator[str]:
    for at in np.flatnonzero(np.abs(after.tap - before.tap) > 1e-4).tolist():
        yield Message("the tap of {edge}", edge=isolated(grid.edges[at].title))
    for node in np.flatnonzero(np.abs(after.shunt_mvar - before.shunt_mvar) > 0.01).tolist():
        yield Message("the shunt at bus {node_name}", node_name=grid.node_names[node])
