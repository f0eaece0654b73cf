"""The report's form for one load point: the other loads are a fixed burden on every element."""

from dataclasses import replace

import numpy as np

from relengine.flows.evaluator import DC, TRANSPORT, Evaluator
from relengine.flows.schedule import Schedule
from relengine.probability.capacity import UnitStates
from relengine.simulation.system import PowerSystem


def has_reactances(system: PowerSystem) -> bool:
    return bool(not system.grid.meshes_without_reactance.any())


def for_load_point(system: PowerSystem, name: str) -> PowerSystem:
    """That load alone, with each branch and unit less what it carries at the peak without it."""
    grid = system.grid
    hours = system.hours
    at = [load.id for load in grid.loads].index(name)
    intact = system.states(np.zeros((1, len(system.events)), bool))
    intact.demand_mw[:, at] = 0
    output_mw, served_mw = Schedule(system.grid, system.intact).of(intact)
    evaluator = Evaluator(grid, DC if has_reactances(system) else TRANSPORT)
    flows_mw = np.abs(evaluator.flows_mw(intact, output_mw, served_mw)[0])
    used_mw = output_mw[0] / intact.available_mw[0].clip(1e-200) * system.capacities_mw
    used = dict(zip((unit.id for unit in system.units), used_mw.tolist(), strict=True))

    def less(states: UnitStates, mw: float) -> UnitStates:
        return replace(states, levels_mw=tuple(max(level - mw, 0.0) for level in states.levels_mw))

    load = grid.loads[at]
    peak_mw = system.load_peaks_mw[[at]]
    shape = hours.load_shapes.get(load.id, "")
    levels = {name: level for name, level in hours.load_levels.items() if name == shape}
    return replace(
        system,
        grid=replace(grid, loads=[load], rating_mw=(grid.rating_mw - flows_mw).clip(0)),
        units=[replace(unit, states=less(unit.states, used[unit.id])) for unit in system.units],
        events=[
            event._replace(left_mw=max(event.left_mw - used[event.owner], 0.0))
            if event.kind == "unit"
            else event
            for event in system.events
        ],
        hours=replace(
            hours,
            load_mw=peak_mw * levels.get(shape, np.ones(len(hours.load_mw))),
            load_levels=levels,
        ),
        load_peaks_mw=peak_mw,
    )
