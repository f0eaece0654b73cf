"""One outage on the diagram: as it strikes, and once it is relieved."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from relengine.model.elements import Branch, Switch
from relengine.model.project import Case
from relengine.probability.capacity import NO_LOSS_MW
from relengine.results.figures import figure
from relengine.results.frames import Flow, Frame
from relengine.studies.network.contingencies.in_ac import broken_limits
from relengine.transmission.ac.evaluator import AC, AcEvaluator
from relengine.transmission.ac.points import Points, flows_by_branch, voltages_by_bus
from relengine.transmission.evaluator import Evaluator
from relengine.transmission.events import Event
from relengine.transmission.grid import Floats, Grid
from relengine.transmission.schedule import Schedule
from relengine.transmission.system import PowerSystem, States
from relengine.words import listed


def key_of(event: Event) -> str:
    return f"{event.kind}: {event.title}"


def frames_of(
    case: Case, system: PowerSystem, flow: str, keys: Collection[str], left_out: Collection[str]
) -> Iterator[Frame]:
    grid = system.grid
    is_on = np.array([[key_of(event) in keys for event in system.events]], bool)
    events, states = (
        [system.events[at] for at in np.flatnonzero(is_on).tolist()],
        system.states(is_on),
    )
    out = frozenset(left_out).union(*(event.takes_out for event in events if not event.left_mw))
    faulted = frozenset(event.owner for event in events if case.find(event.owner))
    faulted = faulted.union(*(e.takes_out for e in events if e.kind == "common mode"))
    opened = frozenset(switch.id for switch in case[Switch] if switch.normally_open)

    def frame(
        title: str, caption: str, flows_mw: Floats, lit: Collection[str], lost: Collection[str] = ()
    ) -> Frame:
        flows = {
            edge.id: Flow(mw, abs(mw) / max(rating, NO_LOSS_MW) if rating < np.inf else None)
            for edge, mw, rating, is_out in zip(
                grid.edges,
                flows_mw.tolist(),
                grid.rating_mw.tolist(),
                states.is_edge_out[0],
                strict=True,
            )
            if isinstance(edge, Branch) and not is_out
        }
        return Frame(
            title, caption, opened, out, faulted, faulted.union(lit, lost), frozenset(lost), flows
        )

    outage = f"With {listed(event.title for event in events)} out" if events else "With nothing out"
    if flow == AC:
        yield from _in_ac(system, states, Frame("Outage", outage, opened, out, faulted, faulted))
        return
    evaluator = Evaluator(grid, flow)
    shed_mw = evaluator.settle(states).shed_mw[0]
    if evaluator.is_dc:
        flows_mw = evaluator.flows_mw(states, *Schedule(system).of(states))[0]
        loadings = np.abs(flows_mw) / grid.rating_mw.clip(NO_LOSS_MW)
        count = np.count_nonzero(np.abs(flows_mw) > grid.rating_mw + NO_LOSS_MW)
        over = np.argsort(-loadings, kind="stable")[:count].tolist()
        words = listed(
            (f"{grid.edges[at].id} carries {100 * loadings[at]:.0f} %" for at in over), 3
        )
        if len(over) or not shed_mw.any():
            caption = (
                f"{outage}, at the peak, {words or 'nothing is overloaded and no load is lost'}."
            )
            yield frame(
                "Before redispatch" if words else "Outage",
                caption,
                flows_mw,
                [grid.edges[at].id for at in over],
            )
            if not words:
                return
    lost, amounts = _shedding(grid, shed_mw)
    caption = f"{outage} and the units redispatched, {amounts or 'all load is served'}."
    yield frame("After redispatch", caption, evaluator.relieved_flows_mw(states)[0], (), lost)


def _shedding(grid: Grid, shed_mw: Floats) -> tuple[list[str], str]:
    shed = np.argsort(-shed_mw, kind="stable")[: np.count_nonzero(shed_mw)]
    amounts = listed((f"{grid.loads[at].id} sheds {figure(shed_mw[at], 3)} MW" for at in shed), 4)
    return [grid.loads[at].id for at in shed], amounts


def _in_ac(system: PowerSystem, states: States, bare: Frame) -> Iterator[Frame]:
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

    lost, amounts = _shedding(grid, found.verdict.shed_mw[0])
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
