"""What the AC model adds to the result: voltages, and the states that it could not solve."""

from collections.abc import Callable, Iterator

import numpy as np

from relengine.arrays import Flags, Floats, Ints, only_where
from relengine.flows.ac.evaluator import AC, AcEvaluator
from relengine.results.figures import figure
from relengine.results.result import BarChart, Field, Index, WholeColumn, run_field
from relengine.simulation.contingencies.screening import AcFindings
from relengine.simulation.system import PowerSystem
from relengine.studies.common.names import Names
from relengine.studies.common.network.replay_in_ac import broken_limits
from relengine.studies.method_text import only_if
from relengine.words import counted, listed
from relresources.messages import Message

AC_RULE = only_if(
    lambda run: run.settings.flow == AC,
    "In the AC model the flow is first solved with reactive limits. If it does not converge, or "
    "breaks a rating in MVA, a voltage limit or a unit's limit, successive linear programs move "
    "the units' MW and voltages, the taps and the shunts, and shed the least load that they can "
    "find; losses then mostly decide where. A state with no such solution is listed, and counts "
    "in the upper bounds as losing all its load. One that is sound at the peak is taken to be "
    "sound at lighter load.",
)
ROUGHNESS = "in AC the least loss is a local optimum, and is interpolated between load levels"
COUNTS = (
    run_field("violating", "With a voltage violation", "", "At the peak, before correction."),
    run_field("not_converged", "Not converged", "", "At the peak, before correction."),
    run_field("unsolved", "With no solution", "", "Even after correction, at some load."),
    run_field("unsolved_probability", "Probability unsolved", "", "It is in the upper bounds."),
)
_BARS = 12


def indices(ac: AcFindings, is_outage: Flags, chances: Floats) -> dict[str, Index]:
    flags = (ac.violations > 0) & is_outage, ~ac.is_converged, ~ac.is_solved
    values = *(int(each.sum()) for each in flags), float(chances[~ac.is_solved].sum())
    return {field.key: Index(value) for field, value in zip(COUNTS, values, strict=True)}


def columns(ac: AcFindings, rows: Ints) -> list[WholeColumn]:
    is_live = np.isfinite(ac.lowest_pu[rows])
    is_converged = ac.is_converged[rows]
    buses = [
        ac.grid.node_names[node] if live else "" if converged else "no flow"
        for node, live, converged in zip(ac.lowest_nodes[rows], is_live, is_converged, strict=True)
    ]
    return [
        (
            Field("vmin_pu", "Lowest voltage", "pu", "At the peak, before correction."),
            only_where(is_live, ac.lowest_pu[rows]),
        ),
        (Field("vmin_bus", "At bus", holds="text"), buses),
        (
            Field(
                "violations",
                "Voltages out",
                "",
                "Buses outside their limits.",
                for_scripts=True,
            ),
            only_where(is_live, ac.violations[rows]),
        ),
        (Field("converged", "Converged", holds="text", for_scripts=True), is_converged),
        (Field("solved", "Solved", holds="text", for_scripts=True), ac.is_solved[rows]),
    ]


def chart(ac: AcFindings, ranked: Ints, title_of: Callable[[int], str]) -> Iterator[BarChart]:
    lowest = ranked[np.argsort(ac.lowest_pu[ranked].round(9), kind="stable")][:_BARS]
    if rows := lowest[ac.lowest_pu[lowest] < 1].tolist():
        drops = tuple((100 * (1 - ac.lowest_pu[rows])).tolist())
        labels = tuple(map(title_of, rows))
        yield BarChart("The lowest voltages before correction", "% below 1 pu", labels, drops)


def warnings(ac: AcFindings, titles: dict[int, str], chances: Floats) -> Iterator[str]:
    """`titles` are of the failures."""
    if unsolved := [title for row, title in titles.items() if not ac.is_solved[row]]:
        yield (
            Message(
                "No AC solution within the limits was found for {states} ({unsolved} out). "
                "Their probability of {chance} is in the upper bounds.",
                states=counted(len(unsolved), "state"),
                unsolved=listed(unsolved, 4),
                chance=figure(float(chances[~ac.is_solved].sum()), 2),
            )
        )
    if mended := [title for row, title in titles.items() if ac.is_solved[row]]:
        yield (
            Message(
                "The AC flow converges only after correction for {states} ({mended} out). The "
                "voltage may collapse before anyone can act.",
                states=counted(len(mended), "state"),
                mended=listed(mended, 4),
            )
        )


def intact_warnings(system: PowerSystem, evaluator: AcEvaluator) -> Iterator[str]:
    found = evaluator.assess(system.states(np.zeros((1, len(system.events)), bool)))
    shed_mw = (found.curtailment.shed_mw - found.unsolved_mw)[0]
    if shed_mw.any():
        loads = Names(system.grid.loads).listed(
            system.grid.loads[at].id for at in np.flatnonzero(shed_mw).tolist()
        )
        yield (
            Message(
                "With nothing failed, {shed_mw} MW of {loads} is not served at the peak. The AC "
                "power flow shows which limits are broken.",
                shed_mw=figure(shed_mw.sum(), 3),
                loads=loads,
            )
        )
    elif words := broken_limits(system.grid, found.before.row(0)):
        yield Message(
            "With nothing failed, {names}. Most outages will show the same.",
            names=listed(words.values(), 3),
        )
