"""A power flow in words, tables and charts."""

from collections.abc import Iterator
from functools import partial
from math import isfinite, isnan

from relengine.flows.power_flow import PowerFlow
from relengine.model.elements import Bus
from relengine.results.figures import figure
from relengine.results.frames import Frame
from relengine.results.overlay import LOADING
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Headline,
    Index,
    Line,
    LineChart,
    Result,
    ResultTable,
    TableColumn,
    missing,
    table_of,
)
from relengine.studies.common.names import Names
from relengine.studies.network.power_flow.findings import PowerFlowFindings
from relengine.words import counted, isolated, listed
from relresources.messages import Message, joined

_INDICES = (
    Field("load_mw", "Total load", "MW", "Of the loads that have a source."),
    Field("unserved_mw", "Load with no source", "MW", "In islands with no running unit."),
    Field("generation_mw", "Generation", "MW", "Of all the units."),
    Field("slack_mw", "Slack output", "MW", "Of the units at every island's slack bus."),
    Field("losses_mw", "Losses", "MW", "In the lines and transformers."),
    Field("worst_loading", "Highest loading", "", "Of any branch with a rating.", "share"),
    Field("vmin_pu", "Lowest voltage", "pu", "Of any live bus."),
    Field("vmax_pu", "Highest voltage", "pu", "Of any live bus."),
)
_MOST_BARS = 12
_MOST_NAMED_BUSES = 40
_PRINTED_ROWS = 200


def present(flow: PowerFlow, out: tuple[str, ...], names: Names) -> Result:
    found = PowerFlowFindings(flow)
    system = _system(flow, found)
    tables = _flows_table(flow, found), _voltages_table(flow, found), _plants_table(flow)
    voltages = found.voltages if flow.is_ac else {}
    unlit = {bus.id for bus, node in flow.buses if flow.point.voltage_pu[node] == 0}
    state = Frame(
        "Power flow", "", frozenset(), frozenset({*out, *unlit}),
        lost=frozenset(found.unserved_mw), flows=found.flows, voltages=voltages,
    )  # fmt: skip
    return Result(
        summary=_summary(flow, found, out, names),
        subject=("AC" if flow.is_ac else "DC")
        + (Message(", {out} out", out=listed(out, 3)) if out else ""),
        headlines=tuple(_headlines(flow, found, system, names)),
        system=system,
        own_indices=_INDICES,
        charts=names.in_charts(_charts(flow, found)),
        tables={table.key: table for table in tables},
        state=state,
        warnings=tuple(found.warnings()),
    )


def _summary(flow: PowerFlow, found: PowerFlowFindings, out: tuple[str, ...], names: Names) -> str:
    opening = Message("With {names} out, the", names=listed(map(names, out), 4)) if out else "The"
    if not flow.point.is_converged:
        return Message(
            "{subject} AC flow did not converge: this state cannot be taken as sound.",
            subject=opening,
        )
    faults = []
    if lost_mw := sum(found.unserved_mw.values()):
        faults.append(Message("{lost_mw} MW with no source", lost_mw=figure(lost_mw)))
    if found.unbalanced:
        faults.append("a slack outside its capacity")
    if found.overloads:
        faults.append(counted(len(found.overloads), "overloaded branch", "overloaded branches"))
    if found.violations:
        faults.append(
            Message(
                "{voltages} outside the limits", voltages=counted(len(found.violations), "voltage")
            )
        )
    if found.beyond_reactive:
        faults.append(
            Message(
                "{plants} past a reactive limit",
                plants=counted(len(found.beyond_reactive), "plant"),
            )
        )
    sound = "no overload" if found.loadings else "every load served"
    if flow.is_ac:
        sound = joined([sound, "and every voltage within its limits"])
    text = Message(
        "{subject} AC flow shows {faults}" if flow.is_ac else "{subject} DC flow shows {faults}",
        subject=opening,
        faults=listed(faults) or sound,
    )
    for name, loading in found.loadings[:1]:
        text += Message(
            "; {name} is the most loaded, at {percent:.1f} %",
            name=isolated(names(name)),
            percent=100 * loading,
        )
    return Message("{text}.", text=text)


def _system(flow: PowerFlow, found: PowerFlowFindings) -> dict[str, Index]:
    point = flow.point
    known = {"unserved_mw": Index(float(sum(found.unserved_mw.values())))}
    if not point.is_converged:
        return {field.key: missing("the AC flow did not converge") for field in _INDICES} | known
    sizes = [voltage.pu for voltage in found.voltages.values()]
    level = missing("the DC flow takes every voltage as 1 pu")
    losses_mw = float((point.from_mva + point.to_mva).real.sum())
    return {
        "load_mw": Index(float(point.served_mw.sum())),
        **known,
        "generation_mw": Index(sum(plant.mw for plant in flow.plants)),
        "slack_mw": Index(sum(plant.mw for plant in flow.plants if plant.is_slack)),
        "losses_mw": Index(losses_mw)
        if flow.is_ac
        else Index(0.0, "approximate", reason="the DC flow leaves them out"),
        "worst_loading": Index(found.loadings[0][1])
        if found.loadings
        else missing("no branch has a rating"),
        "vmin_pu": Index(min(sizes)) if flow.is_ac else level,
        "vmax_pu": Index(max(sizes)) if flow.is_ac else level,
    }


def _headlines(
    flow: PowerFlow, found: PowerFlowFindings, system: dict[str, Index], names: Names
) -> Iterator[Headline]:
    if not flow.point.is_converged:
        return

    def mw(key: str) -> str:
        return f"{figure(system[key].value or 0)} MW"

    yield Headline(
        "Load served",
        mw("load_mw"),
        Message("{mw} has no source", mw=mw("unserved_mw")) if found.unserved_mw else "all of it",
        "The demand at the buses that have a source.",
    )
    slacks = [plant.bus for plant in flow.plants if plant.is_slack]
    yield Headline(
        "Slack output",
        mw("slack_mw"),
        Message("at bus {slacks}", slacks=listed(slacks, 3)),
        "What the slack bus gives to balance the load.",
    )
    for name, loading in found.loadings[:1]:
        yield Headline(
            "Highest loading",
            f"{100 * loading:.1f} %",
            Message("on {name}", name=isolated(names(name))),
            "The largest flow over its branch's rating.",
            is_violation=bool(found.overloads),
        )
    if flow.is_ac:
        bus, lowest = min(found.voltages.items(), key=lambda pair: pair[1].pu)
        yield Headline(
            "Lowest voltage",
            Message("{pu:.3f} pu", pu=lowest.pu),
            Message("at bus {bus}", bus=bus),
            "Over the bus's nominal voltage.",
        )
        yield Headline(
            "Losses",
            mw("losses_mw"),
            Message("of {mw} generated", mw=mw("generation_mw")),
            "The generation less the load.",
        )


def _charts(flow: PowerFlow, found: PowerFlowFindings) -> Iterator[Chart]:
    if heaviest := found.loadings[:_MOST_BARS]:
        names, shares = zip(*heaviest, strict=True)
        yield BarChart(
            "The most loaded branches",
            "Loading (%)",
            names,
            tuple(100 * s for s in shares),
            limit=100,
        )
    buses = [
        (bus.id, node) for bus, node in flow.buses if bus.id in found.voltages and not bus.star
    ]
    if flow.is_ac and buses:
        network = flow.network
        sizes = flow.point.voltage_pu
        is_named = len(buses) <= _MOST_NAMED_BUSES
        if not is_named:
            buses.sort(key=lambda pair: sizes[pair[1]])
        names, nodes = zip(*buses, strict=True)
        x = tuple(map(float, range(len(nodes))))
        at = list(nodes)
        lines = (
            Line("Voltage", x, tuple(sizes[at].tolist()), "points" if is_named else "line"),
            Line("Lowest allowed", x, tuple(network.vmin_pu[at].tolist())),
            Line("Highest allowed", x, tuple(network.vmax_pu[at].tolist())),
        )
        axis = "Bus" if is_named else "Buses, from the lowest voltage"
        yield LineChart("Voltages", axis, "Voltage (pu)", lines, names if is_named else ())


def _number(value: float) -> float | None:
    """Without the solver's dust, which would be shown as 1e-13."""
    return round(float(value), 7) + 0.0 if isfinite(value) else None


def _flows_table(flow: PowerFlow, found: PowerFlowFindings) -> ResultTable:
    point = flow.point
    edges = flow.grid.edges
    in_ac = partial(Field, for_scripts=not flow.is_ac)
    unit = "MVA" if flow.is_ac else "MW"
    columns: list[TableColumn[int]] = [
        (Field("element", "Branch", holds="elements"), lambda at: edges[at].id),
        (Field("from_bus", "From", holds="text"), lambda at: edges[at].buses[0]),
        (Field("to_bus", "To", holds="text"), lambda at: edges[at].buses[1]),
        (
            Field("mw", "Flow", "MW", "Into it at the from-bus; negative the other way."),
            lambda at: _number(point.from_mva[at].real),
        ),
        (LOADING, lambda at: found.flows[edges[at].id].loading),
        (
            Field("rating_mw", "Rating", unit, "The most that it can give or carry."),
            lambda at: _number(flow.grid.rating_mw[at]),
        ),
        (
            in_ac("mvar", "Reactive", "Mvar", "Into it at the from-bus."),
            lambda at: _number(point.from_mva[at].imag),
        ),
        (
            in_ac("loss_mw", "Loss", "MW", "What enters the branch less what leaves it.", digits=3),
            lambda at: _number((point.from_mva[at] + point.to_mva[at]).real),
        ),
    ]
    rows = sorted(
        (at for at, edge in enumerate(edges) if edge.id in found.flows),
        key=lambda at: (
            edges[at].kind == "dc",
            -point.loading[at].round(9),
            -abs(point.from_mva[at]),
        ),
    )
    note = "The most loaded first, and DC links last. A negative flow runs towards the from-bus."
    return table_of(
        "flows", "Flows", rows, columns, note, printed_rows=_PRINTED_ROWS, on_diagram=True
    )


def _voltages_table(flow: PowerFlow, found: PowerFlowFindings) -> ResultTable:
    network = flow.network
    live = found.voltages
    nodes = {bus.id: node for bus, node in flow.buses}
    in_ac = partial(Field, for_scripts=not flow.is_ac)

    def state(bus: Bus) -> str:
        if bus.id not in live:
            return "no supply"
        beyond_pu = live[bus.id].beyond_pu
        return "too high" if beyond_pu > 0 else "too low" if beyond_pu else ""

    columns: list[TableColumn[Bus]] = [
        (Field("bus", "Bus", holds="elements"), lambda bus: bus.id),
        (
            in_ac("pu", "Voltage", "pu", "Over the bus's nominal voltage."),
            lambda bus: live[bus.id].pu if bus.id in live else 0.0,
        ),
        (
            in_ac("kv", "Voltage", "kV", "Between phases."),
            lambda bus: bus.kv and bus.kv * live[bus.id].pu if bus.id in live else 0.0,
        ),
        (
            Field("angle_deg", "Angle", "°", "From its island's slack."),
            lambda bus: _number(flow.angle_deg[nodes[bus.id]]) if bus.id in live else None,
        ),
        (
            in_ac("vmin_pu", "Lowest", "pu", "Its lower limit.", digits=3),
            lambda bus: float(network.vmin_pu[nodes[bus.id]]),
        ),
        (
            in_ac("vmax_pu", "Highest", "pu", "Its upper limit.", digits=3),
            lambda bus: float(network.vmax_pu[nodes[bus.id]]),
        ),
        (Field("state", "State", holds="text"), state),
    ]
    buses = [bus for bus, node in flow.buses if bus.id in live or flow.point.voltage_pu[node] == 0]
    title = "Voltages" if flow.is_ac else "Angles"
    return table_of("voltages", title, buses, columns, printed_rows=_PRINTED_ROWS, on_diagram=True)


def _plants_table(flow: PowerFlow) -> ResultTable:
    in_ac = partial(Field, unit="Mvar", for_scripts=not flow.is_ac)
    limit = "Its limit of reactive power."
    return table_of(
        "plants",
        "Plants",
        [plant for plant in flow.plants if not isnan(plant.mw)],
        [
            (Field("bus", "Bus", holds="text"), lambda p: p.bus),
            (Field("role", "Role", holds="text"), lambda p: "slack" if p.is_slack else ""),
            (
                Field("mw", "Output", "MW", "The active power that it gives."),
                lambda p: _number(p.mw),
            ),
            (
                Field("capacity_mw", "Capacity", "MW", "The most that it can give or carry."),
                lambda p: _number(p.capacity_mw),
            ),
            (
                in_ac("mvar", "Reactive", help="The reactive power that it gives."),
                lambda p: _number(p.mvar),
            ),
            (in_ac("qmin_mvar", "Qmin", help=limit), lambda p: _number(p.qmin_mvar)),
            (in_ac("qmax_mvar", "Qmax", help=limit), lambda p: _number(p.qmax_mvar)),
            (Field("units", "Units", holds="elements"), lambda p: p.units),
        ],
        printed_rows=_PRINTED_ROWS,
        on_diagram=True,
    )
