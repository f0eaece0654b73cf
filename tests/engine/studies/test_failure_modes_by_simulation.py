"""The failure-mode sums against a station that lives through its faults, one by one."""

import heapq
import random
from dataclasses import replace
from functools import cache
from itertools import accumulate

import pytest

import relengine
from tests.support import case_named
from tests.textbook import Textbook

YEAR_H = 8760


def after_switching(book, isolated):
    """What is out or open. In these schemes the only ties are the selectors of the other bar."""
    leaving = [s for s in book.switches.values() if not s.normally_open and isolated & set(s.buses)]
    moved = {bus for switch in leaving if switch.kind == "disconnector" for bus in switch.buses}
    ties = map(book.switches.get, book.ties)
    return isolated | {t.id for t in ties if not moved & set(t.buses) or isolated & set(t.buses)}


def simulate(case, years):
    """Each load's interruptions and hours, for a year with no planned outage."""
    book, draw = Textbook(case), random.Random(5)
    fed, zone, isolation = cache(book.fed), cache(book.zone), cache(book.isolation)
    starts = [(c, mode, rate) for c in book.parts for mode, rate in book.modes(c)]
    starts += [(c, "maintenance", book.value(c, "maintenance_rate")) for c in book.parts]
    weights = list(accumulate(rate for *_, rate in starts))
    sticky = {b: book.value(b, "stuck_probability") for b in sorted(book.breakers)}

    @cache
    def standing(at_work):
        return frozenset(after_switching(book, set().union(*map(isolation, at_work))))

    counts, hours = dict.fromkeys(book.loads, 0), dict.fromkeys(book.loads, 0.0)
    served_h = dict.fromkeys(book.loads, 0.0)
    at_work, tripped, maintained = set(), {}, frozenset()
    now, agenda, supplied = 0.0, [(0.0, "start", "")], set(book.loads)
    while now < years * YEAR_H:
        moment, step, name = heapq.heappop(agenda)
        for load in fed(standing(maintained)):  # Planned outages enter no index.
            served_h[load] += moment - now
            hours[load] += (moment - now) * (load not in supplied)
        now, is_fault, out = moment, False, standing(frozenset(at_work))
        if step == "switched":
            del tripped[name]
            at_work.add(name)
        elif step == "work done":
            at_work.remove(name)
            maintained -= {name}
        else:
            heapq.heappush(agenda, (now + draw.expovariate(weights[-1] / YEAR_H), "start", ""))
            name, mode, _ = draw.choices(starts, cum_weights=weights)[0]
            length = draw.expovariate(1)
            if mode == "maintenance" and not at_work and not tripped:
                at_work.add(name)
                maintained = frozenset([name])
                heapq.heappush(
                    agenda, (now + length * book.value(name, "maintenance_h"), "work done", name)
                )
            elif (
                mode != "maintenance"
                and name not in tripped
                and not any(name in isolation(d) for d in at_work)
            ):
                stuck = tuple(b for b, p in sticky.items() if draw.random() < p)
                tripped[name], is_fault = (
                    zone(name, out, stuck) if mode == "active" else {name},
                    True,
                )
                for step, mean_h in zip(("switched", "work done"), book.times(name), strict=True):
                    heapq.heappush(agenda, (now + length * mean_h, step, name))
        before, supplied = supplied, fed(standing(frozenset(at_work)).union(*tripped.values()))
        for load in before - supplied if is_fault else ():
            counts[load] += 1
    served = {load: own_h / YEAR_H for load, own_h in served_h.items()}
    return {load: (counts[load] / served[load], hours[load] / served[load]) for load in book.loads}


def stressed(name):
    """So that every class is large enough to be missed if it were wrong."""
    project = case_named(name)
    changed = [
        replace(
            part,
            failure_rate=10 * (part.failure_rate or 0),
            repair_h=part.repair_h and min(part.repair_h, 12.0),
            **(
                {"active_failure_rate": 10 * part.active_failure_rate}
                if getattr(part, "active_failure_rate", 0)
                else {}
            ),
        )
        for part in project.case.components()
    ]
    return project.putting(*changed)


@pytest.mark.parametrize("name", ["sectionalized-bus", "ring-bus", "double-busbar"])
def test_a_simulation_of_faults_and_switching_agrees(name):
    project = stressed(name)
    result = relengine.run(project, "failure-modes")
    simulated = simulate(project.case, years=8000)
    count = len(simulated)
    frequency, outage_h = (sum(each) / count for each in zip(*simulated.values(), strict=True))
    # Some 5,000 interruptions leave 1.5 % of noise in their number and 3 % in their hours.
    often, hours = (
        sum(own[key].value for own in result.loads.values()) / count
        for key in ("frequency", "outage_h")
    )
    assert often == pytest.approx(frequency, rel=0.06)
    assert hours == pytest.approx(outage_h, rel=0.1)
    first = sum(own["first_order_frequency"].value for own in result.loads.values()) / count
    assert first < 0.85 * frequency
