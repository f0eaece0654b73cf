"""One outage on the diagram: as it strikes, and once it is relieved."""

from collections.abc import Collection, Iterator

import numpy as np

from relengine.model.elements import Branch, Switch
from relengine.model.project import Case
from relengine.probability.capacity import NO_LOSS_MW
from relengine.results.figures import figure
from relengine.results.frames import Flow, Frame
from relengine.transmission.evaluator import Evaluator
from relengine.transmission.events import Event
from relengine.transmission.grid import Floats
from relengine.transmission.schedule import Schedule
from relengine.transmission.system import PowerSystem
from relengine.words import listed


def key_of(event: Event) -> str:
    return f"{event.kind}: {event.title}"


def frames_of(
    case: Case, system: PowerSystem, flow: str, keys: Collection[str], left_out: Collection[str]
) -> Iterator[Frame]:
    grid, evaluator = system.grid, Evaluator(system.grid, flow)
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
    shed = np.argsort(-shed_mw, kind="stable")[: np.count_nonzero(shed_mw)]
    amounts = listed((f"{grid.loads[at].id} sheds {figure(shed_mw[at], 3)} MW" for at in shed), 4)
    caption = f"{outage} and the units redispatched, {amounts or 'all load is served'}."
    lost = [grid.loads[at].id for at in shed]
    yield frame("After redispatch", caption, evaluator.relieved_flows_mw(states)[0], (), lost)
