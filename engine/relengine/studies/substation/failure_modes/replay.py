"""One event step by step: the fault, what trips, what is lost, and the switching after it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.flows.evaluator import Evaluator
from relengine.flows.states import States
from relengine.model.project import Case
from relengine.results.figures import figure, how_long
from relengine.results.frames import Frame
from relengine.simulation.failure_modes.bottlenecks import bottlenecks
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relengine.studies.common.names import Names
from relengine.studies.common.network.replay import flows_of, frame_of, standing
from relengine.topology import switchgear
from relengine.words import isolated, listed, natural_order
from relresources.messages import Message, joined, plural

_MOST_NAMES = 12


class _Stage(NamedTuple):
    events: Sequence[int]
    out: set[int]
    opened: set[int]
    dead: set[str]
    """Of the loads."""


class Replay:
    """`left_out` are the elements that the run took out of service."""

    def __init__(self, case: Case, system: PowerSystem, left_out: Collection[str]) -> None:
        self._case = case
        self._system = system
        self._scheme = system.protection.scheme
        self._evaluator = Evaluator(system.grid, system.flow)
        self._left_out = left_out
        self._names = Names(case.elements())

    def _stage(self, events: Sequence[int]) -> _Stage:
        system = self._system
        equipment = system.switching.equipment(Events.of_outages([tuple(sorted(events))]))
        dead = {load.id for load in compress(system.grid.loads, equipment.is_cut_off[0])}
        return _Stage(events, *standing(system, events), dead)

    def frames(self, failure: int, during: Sequence[int], is_active: bool) -> Iterator[Frame]:
        system = self._system
        scheme = self._scheme
        event = system.events[failure]
        before = self._stage(during)
        if event.kind == "maintenance":
            yield self._work("Outage", self._stage([failure]))
            return
        if during:
            yield self._work("Before", before)

        faults = set(scheme.vertices(event.members or [event.owner]))
        names = self._equipment(faults)
        caption = Message("{names} drops out, with no short circuit.", names=names)
        if event.members:
            caption = Message(
                "Common mode {owner} takes out {names}.", owner=isolated(event.owner), names=names
            )
        elif is_active:
            caption = Message("A short circuit in {names}.", names=names)
        yield self._frame("Fault", caption, before.opened, before.out, faults, faults)

        after = self._stage([*during, failure])
        struck = after.out - before.out
        stuck = set(scheme.vertices(event.stuck))
        shorted = struck if is_active or event.shorts else set()
        tripped = switchgear.tripped_around(scheme, shorted, before.out | before.opened) - struck
        blown = {vertex for vertex in tripped if switchgear.is_fuse(scheme, vertex)}
        lost = after.dead - before.dead
        caption = _sentences(
            ("Stuck:", self._words(stuck)),
            ("Tripped:", self._words(tripped - blown)),
            ("Blown:", self._words(blown)),
            ("Cleared at the source:", self._equipment(shorted & self._generators)),
            ("Without supply:", self._named(lost)),
        )
        after = after._replace(opened=before.opened | tripped)
        frame = self._frame(
            "Outage", caption, after.opened, after.out, faults, tripped | stuck, lost
        )
        yield self._with_shedding(frame, after)
        yield self._switching(before, after, faults, stuck)

    @property
    def _generators(self) -> frozenset[int]:
        return self._scheme.vertices(unit.id for unit in self._system.units)

    def _work(self, title: str, stage: _Stage) -> Frame:
        event = self._system.events[stage.events[0]]
        is_planned = event.kind == "maintenance"
        worked = self._scheme.vertices(event.elements)
        caption = plural(
            len(worked),
            "{names} is out for maintenance." if is_planned else "{names} is out for repair.",
            "{names} are out for maintenance." if is_planned else "{names} are out for repair.",
            names=self._equipment(worked),
        )
        caption += self._moves(self._scheme.open, stage.opened, stage.out, is_planned=is_planned)
        caption += _sentences(("Without supply:", self._named(stage.dead)))
        lit = worked | (stage.opened ^ self._scheme.open) - self._scheme.beside(stage.out)
        lost = stage.dead if title == "Outage" else ()
        return self._with_shedding(
            self._frame(title, caption, stage.opened, stage.out, (), lit, lost), stage
        )

    def _switching(
        self, before: _Stage, tripped: _Stage, faults: set[int], stuck: set[int]
    ) -> Frame:
        system = self._system
        scheme = self._scheme
        first = tripped.events[-1]
        lasting = int(system.successors[first]) if system.is_tripped[first] else first
        repair_h = system.events[lasting].hours
        switching_h = system.events[first].hours if system.is_tripped[first] else 0.0
        lost = tripped.dead - before.dead
        after = self._stage([*before.events, lasting])
        if switching_h >= repair_h and lost & after.dead:
            caption = plural(
                len(faults),
                "After {repair_h}: {names} is repaired.",
                "After {repair_h}: {names} are repaired.",
                repair_h=how_long(repair_h),
                names=self._equipment(faults),
            )
            caption += self._moves(tripped.opened, before.opened, before.out)
            caption += _sentences(("Restored:", self._named(lost)))
            lit = tripped.opened ^ before.opened
            return self._frame("Repair", caption, before.opened, before.out, lit=lit)
        blocked = after.out | after.opened
        opened = after.opened | switchgear.disconnectors_of(
            scheme, faults & scheme.breakers, blocked
        )
        awaited = Message("the repair ({repair_h})", repair_h=how_long(repair_h))
        if before.events and self._stage([lasting]).dead.isdisjoint(lost & after.dead):
            others = scheme.vertices(system.events[before.events[0]].elements)
            awaited = Message("{words} to return", words=self._equipment(others | faults, "or"))
        caption = Message("Isolate {words}.", words=self._equipment(faults))
        if switching_h:
            caption = Message(
                "After {switching_h}: isolate {words}.",
                switching_h=how_long(switching_h),
                words=self._equipment(faults),
            )
        caption += self._moves(tripped.opened, opened, after.out, stuck)
        caption += _sentences(
            ("Restored:", self._named(lost - after.dead - self._shed_whole(after))),
            (Message("Waiting for {awaited}:", awaited=awaited), self._named(lost & after.dead)),
        )
        lit = tripped.opened ^ opened
        frame = self._frame("Switching", caption, opened, after.out, faults, lit, lost & after.dead)
        return self._with_shedding(frame, after)

    def _at_peak(self, stage: _Stage) -> tuple[States, Floats]:
        """With what is shed from each load that has a path."""
        states = self._system.whole_at_peak(np.array([stage.events]))
        return states, self._evaluator.settle(states).shed_mw[0] * ~states.is_cut_off[0]

    def _shed_whole(self, stage: _Stage) -> set[str]:
        states, shed_mw = self._at_peak(stage)
        is_whole = (shed_mw > 0) & np.isclose(shed_mw, states.demand_mw[0])
        return {load.id for load in compress(self._system.grid.loads, is_whole)}

    def _with_shedding(self, frame: Frame, stage: _Stage) -> Frame:
        """At the peak, of the loads that have a path; with the flows that are left."""
        system = self._system
        sets = np.array([stage.events])
        ((short_mw, weak),) = bottlenecks(system, self._evaluator, sets)
        if not short_mw:
            return replace(frame, caption=frame.caption.strip())
        states, shed_mw = self._at_peak(stage)
        order = np.argsort(-shed_mw, kind="stable")[: np.count_nonzero(shed_mw)]
        shed = {system.grid.loads[at].id: shed_mw[at] for at in order}
        caption = frame.caption + _sentences(
            ("Too weak:", self._names.listed(weak)),
            (
                "Shed at the peak:",
                listed(
                    (
                        Message("{mw} MW of {load}", mw=figure(mw, 3), load=self._names.in_words(n))
                        for n, mw in shed.items()
                    ),
                    4,
                ),
            ),
        )
        flows = flows_of(
            system.grid.as_rated_in(states),
            self._evaluator.relieved_flows_mw(states)[0],
            states.is_edge_out[0],
        )
        return replace(frame, caption=caption.strip(), lit=frame.lit.union(weak, shed), flows=flows)

    def _moves(
        self,
        before: set[int],
        after: set[int],
        out: set[int],
        stuck: Collection[int] = (),
        is_planned: bool = False,
    ) -> str:
        """In a safe order: breakers open before disconnectors, and close after them."""
        breakers = self._scheme.breakers
        opening = after - before - out
        closing = before - after
        fuses = {v for v in closing if switchgear.is_fuse(self._scheme, v)}
        by_hand = opening.intersection(stuck)
        opens = (
            ("Open", Message("{words} by hand", words=self._words(by_hand)) if by_hand else ""),
            ("Open", self._in_turn((opening - by_hand) & breakers, opening - breakers)),
        )
        closes = (
            ("Replace", self._words(fuses)),
            ("Close", self._in_turn(closing - breakers, (closing - fuses) & breakers)),
        )
        # Planned work makes the new path first, so that nobody loses supply meanwhile.
        return _sentences(*(closes + opens if is_planned else opens + closes))

    def _in_turn(self, first: set[int], second: set[int]) -> str:
        said = [self._words(group) for group in (first, second) if group]
        if len(said) < 2:
            return joined(said)
        return Message("{first}, then {second}", first=said[0], second=said[1])

    def _named(self, ids: Collection[str], joiner: str = "and") -> str:
        return self._names.listed(sorted(ids, key=natural_order), _MOST_NAMES, joiner)

    def _equipment(self, vertices: Collection[int], joiner: str = "and") -> str:
        return self._named(self._scheme.names(vertices), joiner)

    def _words(self, vertices: Collection[int]) -> str:
        """Switches are operated by their ids, which the diagram and the plant show."""
        return listed(sorted(self._scheme.names(vertices), key=natural_order), _MOST_NAMES)

    def _frame(
        self,
        title: str,
        caption: str,
        opened: set[int],
        out: set[int],
        faulted: Collection[int] = (),
        lit: Collection[int] = (),
        lost: Collection[str] = (),
    ) -> Frame:
        names = self._scheme.names
        bare = frame_of(self._case, self._system, self._left_out, out, opened)
        return replace(
            bare,
            title=title,
            caption=caption,
            faulted=frozenset(names(faulted)),
            lit=frozenset(names(lit)),
            lost=frozenset(lost),
        )


def _sentences(*parts: tuple[str, str]) -> str:
    sentences = (
        Message(" {opening} {names}.", opening=opening, names=names)
        for opening, names in parts
        if names
    )
    return joined(sentences, "")
