"""One outage on the diagram in AC: as it strikes, and once it is corrected."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from relengine.flows.ac.evaluator import AcEvaluator
from relengine.flows.ac.points import Points, flows_by_branch, voltages_by_bus
from relengine.flows.grid import Grid
from relengine.flows.states import States
from relengine.results.frames import Frame
from relengine.simulation.system import PowerSystem
from relengine.studies.common.network.replay import shedding
from relengine.studies.network.contingencies.in_ac import broken_limits
from relengine.words import listed


def frames_in_ac(system: PowerSystem, states: States, bare: Frame) -> Iterator[Frame]:
    grid, outage = system.grid, bare.caption
    found = AcEvaluator(grid).assess(states)
    before, after = found.before.row(0), found.after.row(0)

    def frame(title: str, caption: str, point: Points, lit: Collection[str] = ()) -> Frame:
        flows, voltages = flows_by_branch(grid, point), voltages_by_bus(grid, point)
        return replace(
            bare,
            title=title,
            caption=caption,
            lit=bare.lit.union(lit),
            flows=flows,
            voltages=voltages,
        )

    lost, amounts = shedding(grid, found.verdict.shed_mw[0])
    broken = broken_limits(grid, before)
    words = listed(broken.values(), 3) if before.is_converged else "the AC flow does not converge"
    if words:
        yield frame("Before correction", f"{outage}, at the peak, {words}.", before, broken)
    if not after.is_converged:
        yield frame("No solution", f"{outage}, no AC solution within the limits was found.", after)
    elif words or lost:
        moved = ["the units", *_moved(grid, before, after)]
        caption = f"{outage} and {listed(moved, 4)} adjusted, {amounts or 'all load is served'}."
        yield replace(frame("After correction", caption, after, lost), lost=frozenset(lost))
    else:
        yield frame(
            "Outage", f"{outage}, at the peak, every limit holds and no load is lost.", after
        )


def _moved(grid: Grid, before: Points, after: Points) -> Iterator[str]:
    for at in np.flatnonzero(np.abs(after.tap - before.tap) > 1e-4).tolist():
        yield f"the tap of {grid.edges[at].id}"
    for node in np.flatnonzero(np.abs(after.shunt_mvar - before.shunt_mvar) > 0.01).tolist():
        yield f"the shunt at bus {grid.node_names[node]}"
