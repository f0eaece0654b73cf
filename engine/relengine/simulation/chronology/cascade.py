"""Nobody relieves an overload: the worst branch trips, and then the next."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.flows.schedule import Schedule
from relengine.flows.states import States
from relengine.probability.capacity import NO_LOSS_MW


class Round(NamedTuple):
    """Of the states that are still falling."""

    rows: Ints
    is_edge_out: Flags
    flows_mw: Floats
    shed_mw: Floats
    tripping: Ints
    """The edge that goes next, or −1."""


def rounds(evaluator: Evaluator, schedule: Schedule, states: States) -> Iterator[Round]:
    """The first is the state as it stands, under the scheduled dispatch."""
    rows = np.arange(len(states.demand_mw))
    while len(rows):
        rating_mw = evaluator.grid.ratings_of(states)
        output_mw, served_mw = schedule.of(states)
        shed_mw = states.demand_mw.clip(0) - served_mw.clip(0)
        shed_mw[shed_mw <= NO_LOSS_MW] = 0
        flows_mw = np.empty((len(rows), 0))
        tripping = np.full(len(rows), -1)
        if rating_mw.size:
            flows_mw = evaluator.flows_mw(states, output_mw, served_mw)
        is_over = np.abs(flows_mw) > rating_mw + NO_LOSS_MW
        if len(over := np.flatnonzero(is_over.any(axis=1))):
            loading = (np.abs(flows_mw) / rating_mw.clip(NO_LOSS_MW) * is_over)[over]
            tripping[over] = loading.round(9).argmax(axis=1)  # Of equals, the first by id.
        yield Round(rows, states.is_edge_out, flows_mw, shed_mw, tripping)
        rows = rows[over]
        states = states.part(over)
        states.is_edge_out[np.arange(len(over)), tripping[over]] = True
