"""Every event to second order, by the method of active and passive failures.

A failure at rate λ has the effect F while it is tripped, for s hours, and I for the rest of the
repair r. It adds λ·max(F, I) interruptions and λ·(s·F + (r − s)·I) hours a year. A stuck breaker
adds what it loses beyond that, at λ·p. While another element is out, ρ times a year for T hours,
the failure comes at λ·ρ·T/8760, and adds what the two lose beyond their own sums; each of its
times x is then x·T/(x + T). See Billinton and Allan, Reliability Evaluation of Power Systems, 1996.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints, ragged
from relengine.flows.evaluator import Evaluator
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.progress import Progress
from relengine.simulation.failure_modes.effects import Effects, without_dust
from relengine.simulation.pairs import related_pairs, with_tripped_stages
from relengine.simulation.system import PowerSystem

ALL_PAIRS_UP_TO = 60_000
_PAIRS_AN_OUTAGE = 6
"""Past so many pairs of outages, a few for each are listed, and the rest are sampled."""
_AT_A_TIME = 2000


class EventClass(IntEnum):
    """An event's class. All before PLANNED are forced."""

    PASSIVE = 0
    ACTIVE = 1
    STUCK_1 = 2
    STUCK_2 = 3
    OVERLAP_REPAIR = 4
    OVERLAP_MAINTENANCE = 5
    COMMON_MODE = 6
    HIGHER_ORDER = 7
    NOTHING_FAILED = 8
    PLANNED = 9

    @property
    def key(self) -> str:
        return self.name.lower()


@dataclass(frozen=True)
class Listed:
    """A row for each event. Many do nothing."""

    kind: Ints
    failure: Ints
    """The system's event with which it begins."""
    during: Ints
    """The one that is on already, or −1."""
    is_active: Flags
    rate: Floats
    often: scipy.sparse.csr_array
    """Its effects times their rate, a year."""
    hours: scipy.sparse.csr_array
    """Its effects times their hours, a year."""

    @staticmethod
    def joined(parts: list[Listed]) -> Listed:
        often = scipy.sparse.vstack([part.often for part in parts], format="csr")
        hours = scipy.sparse.vstack([part.hours for part in parts], format="csr")
        names = "kind", "failure", "during", "is_active", "rate"
        arrays = {n: np.concatenate([getattr(part, n) for part in parts]) for n in names}
        return Listed(**arrays, often=often, hours=hours)


class _Modes(NamedTuple):
    """A row for each way in which something fails, in the order of the system's events."""

    tripped: Ints
    """The isolated stage itself, where the two do not differ."""
    isolated: Ints
    is_active: Flags
    rate: Floats

    @staticmethod
    def of(system: PowerSystem) -> _Modes:
        first = {(e.owner, str(e.kind)): at for at, e in enumerate(system.events) if e.is_tripped}
        rows = []
        for at in np.flatnonzero(~system.is_tripped & ~system.is_planned).tolist():
            event = system.events[at]
            passive_kind = "trip" if event.kind == "common mode" else "drop-out"
            for kind, is_active, rate in (
                (passive_kind, False, event.rate - event.active_rate),
                ("trip", True, event.active_rate),
            ):
                if rate > 1e-12 * event.rate:
                    rows.append((first.get((event.owner, kind), at), at, is_active, rate))
        tripped, isolated, is_active, rates = np.array(rows).reshape(-1, 4).T
        return _Modes(tripped.astype(np.intp), isolated.astype(np.intp), is_active > 0, rates)


class Listing:
    def __init__(self, system: PowerSystem, evaluator: Evaluator, progress: Progress) -> None:
        self.system = system
        count = len(system.events)
        outages = int((~system.is_tripped).sum())
        self.has_all_pairs = outages * (outages - 1) <= 2 * ALL_PAIRS_UP_TO
        most = ALL_PAIRS_UP_TO if self.has_all_pairs else _PAIRS_AN_OUTAGE * outages
        self._outages = related_pairs(system, most)
        self.pairs = with_tripped_stages(system, self._outages)
        """Those that were evaluated, with one outage's pairs together."""
        self.pairs = self.pairs[np.argsort(self._keys(*self.pairs.T))]
        singles = np.column_stack([np.arange(-1, count), np.full(count + 1, -1)])
        effects = Effects.of(system, evaluator, np.vstack([singles, self.pairs]), progress)
        self.intact = effects.intact
        self.alone = effects.added[effects.row_of[1 : count + 1]]
        """A row for each event."""
        parts = [scipy.sparse.csr_array((0, len(self.intact)))]
        for start in range(0, len(self.pairs), _AT_A_TIME):
            one, other = self.pairs[start : start + _AT_A_TIME].T
            together = effects.added[effects.row_of[count + 1 + start :][:_AT_A_TIME]]
            more = without_dust(together - self.alone[one] - self.alone[other])
            parts.append(without_dust(_times(more.maximum(0).sum(axis=1) > 0, more)))
        self.interactions = scipy.sparse.vstack(parts, format="csr")
        """A row for each pair that is worse for some load: what it loses beyond its own sums."""
        self._modes = _Modes.of(system)

    def _keys(self, one: Ints, other: Ints) -> Ints:
        return one * len(self.system.events) + other

    def rows_of(self, one: Ints, other: Ints) -> Ints:
        """In `pairs`; −1 for one that was not evaluated."""
        is_turned = self.system.is_tripped[one] | (~self.system.is_tripped[other] & (other < one))
        wanted = self._keys(np.where(is_turned, other, one), np.where(is_turned, one, other))
        keys = np.append(self._keys(*self.pairs.T), np.iinfo(np.intp).max)
        rows = np.searchsorted(keys, wanted)
        return np.where(keys[rows] == wanted, rows, -1)

    def events(self) -> Listed:
        return Listed.joined([self._single(), self._stuck(), self._overlaps(), self._planned()])

    def _single(self) -> Listed:
        modes = self._modes
        system = self.system
        tripped = self.alone[modes.tripped]
        isolated = self.alone[modes.isolated]
        s = system.event_hours[modes.tripped]
        r = system.event_hours[modes.isolated]
        kinds = np.where(modes.is_active, EventClass.ACTIVE, EventClass.PASSIVE)
        kinds[[system.events[at].kind == "common mode" for at in modes.isolated]] = (
            EventClass.COMMON_MODE
        )
        return Listed(
            kinds,
            modes.tripped,
            np.full(len(kinds), -1),
            modes.is_active,
            modes.rate,
            _times(modes.rate, tripped.maximum(isolated)),
            _times(modes.rate * s, tripped) + _times(modes.rate * (r - s), isolated),
        )

    def _stuck(self) -> Listed:
        system = self.system
        modes = self._modes
        events = np.flatnonzero(system.is_stuck)
        own = [system.events[at] for at in events.tolist()]
        usual = {system.events[at].owner: at for at in modes.tripped[modes.is_active].tolist()}
        number = {(event.owner, event.stuck): at for at, event in zip(events, own, strict=True)}
        # With one breaker fewer: the first alone and the last alone, where there are two.
        first, last = (
            self.alone[
                np.array(
                    [number.get((e.owner, e.stuck[fewer]), usual[e.owner]) for e in own], np.intp
                )
            ]
            for fewer in (slice(-1), slice(1, None))
        )
        added = without_dust(self.alone[events] - first.maximum(last), least=0)
        rate = np.array([event.rate for event in own], float)
        return Listed(
            np.array([EventClass.ACTIVE + len(event.stuck) for event in own], np.intp),
            events,
            np.full(len(own), -1),
            np.ones(len(own), bool),
            rate,
            _times(rate, added),
            _times(rate * system.event_hours[events], added),
        )

    def _overlaps(self) -> Listed:
        system = self.system
        modes = self._modes
        during, failing = np.vstack([self._outages, self._outages[:, ::-1]]).T
        whose, mode = ragged(np.bincount(modes.isolated, minlength=len(system.events)), failing)
        during = during[whose]
        worse = without_dust(self.interactions.copy(), least=0)
        rows = np.array([self.rows_of(during, stage[mode]) for stage in modes[:2]])
        is_worse = (np.diff(worse.indptr)[rows] > 0).any(axis=0)
        during = during[is_worse]
        mode = mode[is_worse]
        rows = rows[:, is_worse]
        tripped = worse[rows[0]]
        isolated = worse[rows[1]]
        out_h = system.event_hours[during]
        share = np.array([event.rate for event in system.events])[during] * out_h / HOURS_PER_YEAR
        rate = modes.rate[mode] * share
        s, r = (system.event_hours[stage[mode]] for stage in modes[:2])
        s, r = (hours * out_h / (hours + out_h) for hours in (s, r))
        return Listed(
            np.where(
                system.is_planned[during], EventClass.OVERLAP_MAINTENANCE, EventClass.OVERLAP_REPAIR
            ),
            modes.tripped[mode],
            during,
            modes.is_active[mode],
            rate,
            _times(rate, tripped),
            _times(rate * s, tripped) + _times(rate * (r - s), isolated),
        )

    def _planned(self) -> Listed:
        events = np.flatnonzero(self.system.is_planned)
        rate = np.array([self.system.events[at].rate for at in events.tolist()], float)
        lost = without_dust(self.alone[events], least=0)
        return Listed(
            np.full(len(events), EventClass.PLANNED),
            events,
            np.full(len(events), -1),
            np.zeros(len(events), bool),
            rate,
            _times(rate, lost),
            _times(rate * self.system.event_hours[events], lost),
        )


def _times(by_row: Floats | Flags, effects: scipy.sparse.csr_array) -> scipy.sparse.csr_array:
    data = effects.data * by_row.repeat(np.diff(effects.indptr))
    found = scipy.sparse.csr_array(
        (data, effects.indices, effects.indptr), effects.shape, copy=True
    )
    found.eliminate_zeros()
    return found
