"""What the studies of generation and network say alike."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np

from relengine.adequacy.figures import AT_PEAK, risk_sentence
from relengine.adequacy.figures import FIELDS as GENERATION_FIELDS
from relengine.flows.evaluator import DC, TRANSPORT, Evaluator
from relengine.model.demand import is_always_at_peak
from relengine.model.elements import Branch, Generator, Load, Rating, Switch
from relengine.model.outage_data import value_of
from relengine.model.project import Case
from relengine.results.arithmetic import times
from relengine.results.figures import about, figure, is_only_a_floor
from relengine.results.indices import cell_column, per_year
from relengine.results.result import BarChart, Field, Indices, ResultTable, risk_field, table_of
from relengine.simulation.system import PowerSystem
from relengine.studies.common.inputs import common_modes_table, loads_table, outage_data_table
from relengine.studies.common.names import Names
from relengine.studies.common.network.settings import flow_of, weather_spells_h
from relengine.studies.method_text import one_paragraph, only_if
from relengine.words import isolated, listed
from relresources.messages import Message

FIELDS = (
    *GENERATION_FIELDS,
    Field("duration_h", "Mean duration", "h", "Of one loss of load."),
    risk_field("generation_eens_mwh", "EENS, generation", "MWh", "With a perfect network. Exact."),
    Field("network_eens_mwh", "EENS, network", "MWh", "What it adds to that."),
    risk_field("generation_lole_h", "LOLE, generation", "h", "With a perfect network. Exact."),
    Field("network_lole_h", "LOLE, network", "h", "What it adds to that."),
    risk_field("generation_lolp", "LOLP, generation", "", "With a perfect network. Exact."),
    Field("network_lolp", "LOLP, network", "", "What it adds to that."),
    Field("generation_lolf", "LOLF, generation", "/yr", "With a perfect network."),
    Field("network_lolf", "LOLF, network", "/yr", "What it adds to that."),
    Field("risk_share", "Share of EENS", "", "Of the energy not supplied.", "share"),
)
FLOW_WORDS = {DC: "DC flow", TRANSPORT: "transport model", "ac": "AC flow"}
SPLIT_RULE = one_paragraph(
    "Each state sheds the least load that it can.",
    only_if(
        lambda run: len({load.cost_per_kwh for load in run.case[Load]} - {None}) > 1,
        "Where that leaves a choice, the load with the lowest value of lost load (VOLL) goes "
        "first; a load with none counts at the others' mean.",
    ),
    only_if(
        lambda run: len(run.case[Load]) > 1,
        "Loads of equal value are shed as nearly in proportion as the network allows.",
    ),
)
STATE_RULE = one_paragraph(
    only_if(
        lambda run: flow_of(run.case, run.settings) == DC,
        "Each state is evaluated by a DC power flow within the branches' ratings.",
    ),
    only_if(
        lambda run: flow_of(run.case, run.settings) == TRANSPORT,
        "Each state is evaluated by the transport model: flows obey the ratings alone.",
    ),
    "A unit can be redispatched anywhere from zero to its capacity.",
    only_if(
        lambda run: len(run.case[Switch]),
        "An outage has two stages. For its switching time an active failure (a short circuit) "
        "takes out its protection zone, or more if breakers stick, and a passive failure its "
        "element alone. For the rest of the repair the element is isolated, and all else is "
        "reclosed.",
    ),
    only_if(
        lambda run: weather_spells_h(run.settings),
        "Branches fail at the rates of a two-state weather model, normal and adverse.",
    ),
)
OPERATOR_RULE = one_paragraph(
    only_if(
        lambda run: len(run.case[Switch]),
        "Once an element is isolated, the operator closes the ties and moves the bays that shed "
        "least.",
    ),
    only_if(
        lambda run: _has_maintenance(run.case),
        "Failures during planned maintenance count, but the load that the work itself cuts does "
        "not. Work never begins during an outage with which it would lose load.",
    ),
)
PAPERS_RULE = (
    "A closed switch is a branch with no limit, and an open one stays open. A failed bus takes its "
    "connections with it, and each island stands alone. Protection, switching and planned "
    "maintenance are left out."
)
LEAST_BAR = 1e-4
"""Of the longest."""
_BARS = 12


def _has_maintenance(case: Case) -> bool:
    return any(value_of(case, part, "maintenance_rate") for part in case.components())


def period_words(system: PowerSystem) -> str:
    period_h = system.hours.period_h
    return "a year" if period_h > 8600 else Message("in {period_h:,.0f} hours", period_h=period_h)


def flat_load_words(system: PowerSystem) -> str:
    """A network file holds no profile, and a year at the peak loses far more than a real one."""
    if any(map(is_always_at_peak, system.grid.loads)):
        return AT_PEAK
    return ""


def loss_sentence(system: PowerSystem, indices: Indices, loads: Mapping[str, Indices]) -> str:
    sentence = risk_sentence(indices)
    if not (lost_mwh := indices["eens_mwh"].value):
        return sentence
    worst, own = next(iter(loads.items()))
    if len(loads) > 1 and not is_only_a_floor(own["eens_mwh"]):
        name = isolated(Names(system.grid.loads)(worst))
        share = (own["eens_mwh"].value or 0) / lost_mwh
        sentence += Message(
            " {name} bears {percent} % of the EENS.", name=name, percent=about(100 * share)
        )
    return sentence + flat_load_words(system)


def loads_chart(case: Case, whole: Indices, loads: Mapping[str, Indices]) -> tuple[BarChart, ...]:
    axis = f"MWh{per_year(whole)}"
    return worst_chart("EENS by load point", axis, loads, "eens_mwh", name_of=Names(case[Load]))


def worst_chart(
    title: str,
    axis: str,
    owners: Mapping[str, Indices],
    key: str,
    scale: float = 1.0,
    name_of: Callable[[str], str] = str,
) -> tuple[BarChart, ...]:
    """Of the first owners, with their intervals. None if all are zero."""
    shown = [
        (name, times(own[key], scale))
        for name, own in owners.items()
        if key in own and own[key].value
    ][:_BARS]
    if not shown:
        return ()
    greatest = max(index.value or 0 for _, index in shown)
    shown = [(name, index) for name, index in shown if (index.value or 0) > LEAST_BAR * greatest]
    has_ends = all(index.basis == "sampled" for _, index in shown)
    return (
        BarChart(
            title,
            axis,
            tuple(name_of(name) for name, _ in shown),
            tuple(index.value or 0 for _, index in shown),
            tuple((index.low or 0, index.high or 0) for _, index in shown if has_ends),
        ),
    )


def intact_warnings(system: PowerSystem, evaluator: Evaluator) -> Iterator[str]:
    """A case that loses load with nothing failed is more often wrong than weak."""
    if system.switched:
        yield Message(
            "The operator has switched {switched} for the whole study.",
            switched=listed(system.switched),
        )
    scheme = system.protection.scheme
    if scheme.has_switchgear and scheme.bare:
        yield (
            Message(
                "No switchgear is drawn at {names}, so each circuit there is taken to have its own "
                "breaker.",
                names=listed(scheme.names(scheme.bare)),
            )
        )
    states = system.intact
    verdict = evaluator.evaluate(states)
    if not (lost_mw := float(verdict.lost_mw[0])):
        return
    grid = system.grid
    order = np.argsort(-verdict.shed_mw[0], kind="stable")
    loads = Names(grid.loads).listed(
        grid.loads[at].id for at in order[: np.count_nonzero(verdict.shed_mw)]
    )
    is_full = (
        np.abs(evaluator.relieved_flows_mw(states)[0]) > grid.as_rated_in(states).rating_mw - 1e-4
    )
    if states.demand_mw.sum() - states.available_mw.sum() > lost_mw - 1e-4:
        cause = "the units cannot meet the peak"
    elif is_full.any():
        cause = Message(
            "the rating of {names} holds it back",
            names=Names(grid.edges).listed(
                grid.edges[at].id for at in np.flatnonzero(is_full).tolist()
            ),
        )
    else:
        cause = "too little generation is joined to it"
    yield (
        Message(
            "With nothing failed, {lost_mw} MW of {loads} is not served at the peak: {cause}.",
            lost_mw=figure(lost_mw, 3),
            loads=loads,
            cause=cause,
        )
    )


def input_tables(case: Case) -> tuple[ResultTable, ...]:
    tables = []
    for kind, names in (
        (Branch, "from_bus to_bus x_pu rating_mw emergency_rating_mw"),
        (Generator, "bus capacity_mw dispatch_mw"),
    ):
        table = case.table(kind.spec.name)
        columns = [kind.spec.column(name) for name in names.split()]
        columns = [c for c in columns if any(cell is not None for cell in table.cells(c.name))]
        rows = (row for row in table if row.cell("in_service"))
        cells = map(cell_column, [kind.spec.column("id"), *columns])
        tables.append(table_of(kind.spec.name, kind.spec.label, rows, cells, printed_rows=400))
    if ratings := case[Rating]:
        cells = map(cell_column, Rating.spec.columns)
        tables.append(table_of("ratings", Rating.spec.label, ratings, cells, printed_rows=400))
    return *tables, outage_data_table(case), common_modes_table(case), loads_table(case)
