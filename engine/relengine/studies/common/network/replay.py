"""One outage on the diagram: as it strikes, and once it is relieved."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from relengine.arrays import Flags, Floats
from relengine.flows.evaluator import Evaluator
from relengine.flows.grid import Grid
from relengine.flows.schedule import Schedule
from relengine.flows.states import States
from relengine.model.elements import Switch
from relengine.model.project import Case
from relengine.model.ranges import spelled_months
from relengine.probability.capacity import NO_LOSS_MW
from relengine.results.figures import figure
from relengine.results.frames import Flow, Frame
from relengine.simulation.events import key_of
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relengine.studies.common.names import Names
from relengine.topology.operator import NO_PLAN
from relengine.topology.switchgear import open_during_work
from relengine.words import listed
from relresources.messages import Message


def is_on_by_keys(system: PowerSystem, keys: Collection[str]) -> Flags:
    return np.array([[key_of(event) in keys for event in system.events]], bool)


def events_by_keys(system: PowerSystem, keys: Collection[str]) -> list[int]:
    number = {key_of(event): at for at, event in enumerate(system.events)}
    return [number[key] for key in keys]


def flows_of(grid: Grid, flows_mw: Floats, is_out: Flags) -> dict[str, Flow]:
    rows = zip(grid.edges, flows_mw.tolist(), grid.rating_mw.tolist(), is_out, strict=True)
    return {
        edge.id: Flow(mw, abs(mw) / max(rating, NO_LOSS_MW) if rating < np.inf else None)
        for edge, mw, rating, is_gone in rows
        if not is_gone
    }


def struck(
    case: Case,
    system: PowerSystem,
    keys: Collection[str],
    left_out: Collection[str],
    hour: int | None = None,
) -> tuple[States, Frame]:
    """The state with these events on, and its frame with no flows. With no `hour`, at the peak."""
    is_on = is_on_by_keys(system, keys)
    if hour is None:
        states = system.at_peak(np.append(np.flatnonzero(is_on), -1)[None])
    else:
        states = system.states(is_on, np.array([hour]))
    numbers = system.counted(Events.of_flags(is_on)).events.tolist()
    events = [system.events[at] for at in numbers]
    out, opened = standing(system, numbers)
    faulted = frozenset(name for event in events for name in event.members or [event.owner])
    names = listed(map(Names(case.elements()).of_event, events))
    caption = Message("With {names} out", names=names) if events else "With nothing out"
    scheme = system.protection.scheme
    if closed := scheme.names(scheme.open - opened):
        caption = Message(
            "With {names} out and {closed} closed", names=names, closed=listed(closed)
        )
    bare = frame_of(case, system, left_out, out, opened)
    return states, replace(bare, caption=caption, faulted=faulted, lit=faulted.union(closed))


def standing(system: PowerSystem, events: Sequence[int]) -> tuple[set[int], set[int]]:
    """With these events on: the vertices that are out, and the switches that stand open."""
    on = Events.of_outages([tuple(sorted(events))])
    plan = system.switching.plans(on)[0] if system.has_operator else NO_PLAN
    isolated = system.switching.masks(on.only(~system.is_tripped[on.events]))[0].keys()
    out = {vertex for vertex, mask in system.switching.masks(on, [plan])[0].items() if mask}
    return out, open_during_work(system.protection.scheme, isolated, plan)


def frame_of(
    case: Case, system: PowerSystem, left_out: Collection[str], out: set[int], opened: set[int]
) -> Frame:
    """With no words. What is open outside the system's own scheme stays so."""
    scheme = system.protection.scheme
    others = (
        switch for switch in case[Switch] if scheme.number.get(switch.id) not in scheme.switches
    )
    elsewhere = frozenset(s.id for s in others if s.normally_open or s.id in left_out)
    return Frame(
        "Outage",
        "",
        elsewhere.union(scheme.names(opened)),
        frozenset(left_out).union(scheme.names(out)),
    )


def frames_of(
    system: PowerSystem,
    states: States,
    bare: Frame,
    flow: str,
    when: str = "at the peak",
    schedule: Schedule | None = None,
    at_first: Grid | None = None,
) -> Iterator[Frame]:
    """`at_first` has the ratings that hold until the redispatch, if they are others."""
    grid = at_first or system.grid.as_rated_in(states)
    if states.seasons is not None:
        months = spelled_months(system.grid.seasons[states.seasons[0]])
        when = Message("{when}, with the ratings of months {months}", when=when, months=months)
    evaluator = Evaluator(system.grid, flow)
    outage = bare.caption

    def frame(
        title: str, caption: str, flows_mw: Floats, lit: Collection[str], lost: Collection[str] = ()
    ) -> Frame:
        flows = flows_of(grid, flows_mw, states.is_edge_out[0])
        lit = bare.lit.union(lit, lost)
        return replace(
            bare, title=title, caption=caption, lit=lit, lost=frozenset(lost), flows=flows
        )

    shed_mw = evaluator.settle(states).shed_mw[0]
    if evaluator.is_dc:
        flows_mw = evaluator.flows_mw(
            states, *(schedule or Schedule(system.grid, system.intact)).of(states)
        )[0]
        loadings = np.abs(flows_mw) / grid.rating_mw.clip(NO_LOSS_MW)
        count = np.count_nonzero(np.abs(flows_mw) > grid.rating_mw + NO_LOSS_MW)
        over = np.argsort(-loadings, kind="stable")[:count].tolist()
        names = Names(grid.edges)
        words = listed(
            (
                Message(
                    "{edge} carries {percent:.0f} %",
                    edge=names.with_id(grid.edges[at].id),
                    percent=100 * loadings[at],
                )
                for at in over
            ),
            3,
        )
        if len(over) or not shed_mw.any():
            caption = Message(
                "{outage}, {when}, {words}.",
                outage=outage,
                when=when,
                words=words or "nothing is overloaded and no load is lost",
            )
            yield frame(
                "Before redispatch" if words else "Outage",
                caption,
                flows_mw,
                [grid.edges[at].id for at in over],
            )
            if not words:
                return
    grid = system.grid.as_rated_in(states)
    lost, amounts = shedding(grid, shed_mw)
    caption = Message(
        "{outage} and the units redispatched, {amounts}.",
        outage=outage,
        amounts=amounts or "all load is served",
    )
    yield frame("After redispatch", caption, evaluator.relieved_flows_mw(states)[0], (), lost)


def shedding(grid: Grid, shed_mw: Floats) -> tuple[list[str], str]:
    shed = np.argsort(-shed_mw, kind="stable")[: np.count_nonzero(shed_mw)]
    names = Names(grid.loads)
    amounts = listed(
        (
            Message(
                "{load} sheds {shed_mw} MW",
                load=names.in_words(grid.loads[at].id),
                shed_mw=figure(shed_mw[at], 3),
            )
            for at in shed
        ),
        4,
    )
    return [grid.loads[at].id for at in shed], amounts
