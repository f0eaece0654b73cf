"""What each load loses while some parts of the diagram are out, by maximum flow."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

import numpy as np
import scipy

from relengine.arrays import Flags, Floats
from relengine.flows.grid import parts_of
from relengine.flows.max_flow import SINK, SOURCE, ArcFlows, MaxFlows
from relengine.model.demand import Hours, demand_mw
from relengine.progress import checkpoint
from relengine.simulation.sections.diagram import Diagram

_CELLS_AT_ONCE = 200_000
_ROUNDING_STEPS = 10
Out = Collection[int]
"""Parts."""


class Shortage:
    """At the peak. The arcs are the devices, and then the loads."""

    def __init__(self, diagram: Diagram, load_scale: float) -> None:
        scheme = diagram.scheme
        self.peak_mw = load_scale * np.array([max(demand_mw(load), 0.0) for load in scheme.loads])
        part_of = diagram.part_of
        devices = [vertex for vertex in sorted(part_of) if scheme.parts[vertex].buses]
        # Buses that an unrated device of their own part joins are one node.
        within = [
            scheme.around[vertex]
            for vertex in devices
            if diagram.limit_mw(vertex) == np.inf
            and all(part_of[bus] == part_of[vertex] for bus in scheme.around[vertex])
        ]
        node_of = parts_of(len(scheme.parts), np.array(within, np.intp).reshape(-1, 2))
        self._devices = [
            v for v in devices if len(set(node_of[scheme.around[v]])) == len(scheme.around[v])
        ]
        ends = [[SOURCE, *node_of[scheme.around[vertex]]][-2:] for vertex in self._devices]
        ends += ([node_of[bus], SINK] for bus in scheme.load_buses)
        nodes, numbers = np.unique([[SOURCE, SINK], *ends], return_inverse=True)
        self._ends = numbers.reshape(-1, 2)[1:] + SOURCE
        self._node_count = len(nodes) + SOURCE
        self._solver = MaxFlows(self._node_count, self._ends, float(self.peak_mw.sum()))
        step_mw = self._solver.step_mw
        # Even no demand needs a path.
        self._demand_mw = np.rint(self.peak_mw / step_mw).clip(1) * step_mw
        self._capacity_mw = np.concatenate(
            [list(map(diagram.limit_mw, self._devices)), self._demand_mw]
        )
        arc_of = {vertex: arc for arc, vertex in enumerate(self._devices)}
        self._arcs_of = _matrix(
            [
                [arc_of[v] for v in (*part.vertices, *scheme.beside(part.vertices)) if v in arc_of]
                for part in diagram.parts
            ],
            len(self._ends),
        )
        """A row a part: the arcs that its outage takes away."""

    def _solve(self, outs: Sequence[Out]) -> tuple[ArcFlows, Flags]:
        is_there = (_matrix(outs, self._arcs_of.shape[0]) @ self._arcs_of).toarray() == 0
        return self._solver.solve(np.where(is_there, self._capacity_mw, 0)), is_there

    def bottleneck(self) -> tuple[list[int], float]:
        """With nothing out: the vertices that limit the supply, and the MW that they lack."""
        flows = self._solve([()])[0]
        count = len(self._devices)
        short_mw = float((self._demand_mw - flows.mw[0, count:]).sum())
        if short_mw <= _ROUNDING_STEPS * self._solver.step_mw:
            return [], 0.0
        return [self._devices[arc] for arc in np.flatnonzero(flows.is_cut[0, :count])], short_mw

    def of(self, outs: Sequence[Out]) -> Iterator[tuple[Floats, Flags]]:
        """For each outage: the share of its peak that each load loses, and the parts in use."""
        size = _CELLS_AT_ONCE // len(self._ends) + 1
        for first in range(0, len(outs), size):
            checkpoint()
            flows, is_there = self._solve(outs[first : first + size])
            is_used = np.abs(flows.mw) @ self._arcs_of.T > 0
            yield from zip(self._shares(flows, is_there), is_used, strict=True)

    def _shares(self, flows: ArcFlows, is_there: Flags) -> Floats:
        """The loads behind one cut lose the same share."""
        loads = slice(len(self._devices), None)
        is_inside = is_there & flows.is_behind & ~flows.is_cut & (self._ends >= 0).all(axis=1)
        states, arcs = np.nonzero(is_inside)
        links = self._ends[arcs] + self._node_count * states[:, None]
        areas = parts_of(len(is_there) * self._node_count, links)
        areas = areas.reshape(len(is_there), -1)[:, self._ends[loads, 0]]
        served_mw, demand_mw = (
            np.bincount(areas.ravel(), mw.ravel())[areas]
            for mw in np.broadcast_arrays(flows.mw[:, loads], self._demand_mw)
        )
        is_short = demand_mw - served_mw > _ROUNDING_STEPS * self._solver.step_mw
        return np.where(is_short | (served_mw == 0), 1 - served_mw / demand_mw, 0.0)


class MeanLoss:
    """A load that loses a share of its peak can still take the rest, in every hour."""

    def __init__(self, hours: Hours, load_ids: Sequence[str], peak_mw: Floats) -> None:
        self._peak_mw = peak_mw
        shapes = np.array([hours.load_shapes.get(name, "") for name in load_ids])
        self._curves = []
        for shape in np.unique(shapes).tolist():
            levels = np.sort(np.append(hours.load_levels.get(shape, 1.0), 0.0).clip(0))
            # The mean of max(level − c, 0) is straight in c between one level and the next.
            above = np.cumsum(levels[::-1])[::-1] - levels * np.arange(len(levels), 0, -1)
            self._curves.append(
                (np.flatnonzero(shapes == shape), levels, above / (len(levels) - 1))
            )

    def mw(self, shares: Floats) -> Floats:
        """By load, averaged over the hours."""
        lost = np.zeros(len(shares))
        for loads, levels, mean_above in self._curves:
            if shares[loads].any():
                lost[loads] = np.interp(1 - shares[loads], levels, mean_above)
        return np.asarray(lost * (shares > 0) * self._peak_mw)


def _matrix(rows: Sequence[Collection[int]], width: int) -> scipy.sparse.csr_array:
    """With a positive entry in each row's columns."""
    columns = np.array([column for row in rows for column in row], np.intp)
    starts = np.cumsum([0, *map(len, rows)])
    return scipy.sparse.csr_array((np.ones(len(columns)), columns, starts), (len(rows), width))
