"""A power flow in words, tables and charts."""

from collections.abc import Iterator
from math import isfinite, isnan

from relengine.flows.power_flow import PowerFlow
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
    Value,
    missing,
)
from relengine.studies.common.names import Names
from relengine.studies.network.power_flow.findings import Findings
from relengine.words import counted, isolated, listed
from relresources.messages import Message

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
    found = Findings(flow)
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


def _summary(flow: PowerFlow, found: Findings, out: tuple[str, ...], names: Names) -> str:
    opening = Message("With {names} out, the", names=listed(map(names, out), 4)) if out else "The"
    if not flow.point.is_converged:
        return Message(
            "{opening} AC flow did not converge: this state cannot be taken as sound.",
            opening=opening,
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
    sound += " and every voltage within its limits" if flow.is_ac else ""
    text = Message(
        "{opening} AC flow shows {faults}" if flow.is_ac else "{opening} DC flow shows {faults}",
        opening=opening,
        faults=listed(faults) or sound,
    )
    for name, loading in found.loadings[:1]:
        text += Message(
            "; {name} is the most loaded, at {percent:.1f} %",
            name=isolated(names(name)),
            percent=100 * loading,
        )
    return Message("{text}.", text=text)


def _system(flow: PowerFlow, found: Findings) -> dict[str, Index]:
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
    flow: PowerFlow, found: Findings, system: dict[str, Index], names: Names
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


def _charts(flow: PowerFlow, found: Findings) -> Iterator[Chart]:
    if heaviest := found.loadings[:_MOST_BARS]:
        names, shares = zip(*heaviest, strict=True)
        yield BarChart(
            "The most loaded branches", "Loading (%)", names, tuple(100 * s for s in shares)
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


def _flows_table(flow: PowerFlow, found: Findings) -> ResultTable:
    point = flow.point
    is_dc = not flow.is_ac
    fields = (
        Field("element", "Branch", holds="elements"),
        Field("from_bus", "From", holds="text"),
        Field("to_bus", "To", holds="text"),
        Field("mw", "Flow", "MW", "Into it at the from-bus; negative the other way."),
        LOADING,
        Field(
            "rating_mw", "Rating", "MW" if is_dc else "MVA", "The most that it can give or carry."
        ),
        Field("mvar", "Reactive", "Mvar", "Into it at the from-bus.", for_scripts=is_dc),
        Field(
            "loss_mw",
            "Loss",
            "MW",
            "What enters the branch less what leaves it.",
            digits=3,
            for_scripts=is_dc,
        ),
    )
    edges = [(at, edge) for at, edge in enumerate(flow.grid.edges) if edge.id in found.flows]
    edges.sort(key=lambda pair: (-round(point.loading[pair[0]], 9), -abs(point.from_mva[pair[0]])))
    edges.sort(key=lambda pair: pair[1].kind == "dc")
    rows: list[tuple[Value, ...]] = [
        (
            edge.id,
            *edge.buses,
            _number(point.from_mva[at].real),
            found.flows[edge.id].loading,
            _number(flow.grid.rating_mw[at]),
            _number(point.from_mva[at].imag),
            _number((point.from_mva[at] + point.to_mva[at]).real),
        )
        for at, edge in edges
    ]
    note = "The most loaded first, and DC links last. A negative flow runs towards the from-bus."
    return ResultTable(
        "flows", "Flows", fields, rows, note, printed_rows=_PRINTED_ROWS, on_diagram=True
    )


def _voltages_table(flow: PowerFlow, found: Findings) -> ResultTable:
    network = flow.network
    is_dc = not flow.is_ac
    fields = (
        Field("bus", "Bus", holds="elements"),
        Field("pu", "Voltage", "pu", "Over the bus's nominal voltage.", for_scripts=is_dc),
        Field("kv", "Voltage", "kV", "Between phases.", for_scripts=is_dc),
        Field("angle_deg", "Angle", "°", "From its island's slack."),
        Field("vmin_pu", "Lowest", "pu", "Its lower limit.", digits=3, for_scripts=is_dc),
        Field("vmax_pu", "Highest", "pu", "Its upper limit.", digits=3, for_scripts=is_dc),
        Field("state", "State", holds="text"),
    )
    rows: list[tuple[Value, ...]] = []
    for bus, node in flow.buses:
        limits = float(network.vmin_pu[node]), float(network.vmax_pu[node])
        if voltage := found.voltages.get(bus.id):
            state = "too high" if voltage.beyond_pu > 0 else "too low" if voltage.beyond_pu else ""
            kv = bus.kv and bus.kv * voltage.pu
            angle_deg = _number(flow.angle_deg[node])
            rows.append((bus.id, voltage.pu, kv, angle_deg, *limits, state))
        elif flow.point.voltage_pu[node] == 0:
            rows.append((bus.id, 0.0, 0.0, None, *limits, "no supply"))
    title = "Angles" if is_dc else "Voltages"
    return ResultTable("voltages", title, fields, rows, printed_rows=_PRINTED_ROWS, on_diagram=True)


def _plants_table(flow: PowerFlow) -> ResultTable:
    is_dc = not flow.is_ac
    fields = (
        Field("bus", "Bus", holds="text"),
        Field("role", "Role", holds="text"),
        Field("mw", "Output", "MW", "The active power that it gives."),
        Field("capacity_mw", "Capacity", "MW", "The most that it can give or carry."),
        Field("mvar", "Reactive", "Mvar", "The reactive power that it gives.", for_scripts=is_dc),
        Field("qmin_mvar", "Qmin", "Mvar", "Its limit of reactive power.", for_scripts=is_dc),
        Field("qmax_mvar", "Qmax", "Mvar", "Its limit of reactive power.", for_scripts=is_dc),
        Field("units", "Units", holds="elements"),
    )
    rows: list[tuple[Value, ...]] = [
        (
            p.bus,
            ("slack" if p.is_slack else ""),
            *map(_number, (p.mw, p.capacity_mw, p.mvar, p.qmin_mvar, p.qmax_mvar)),
            p.units,
        )
        for p in flow.plants
        if not isnan(p.mw)
    ]
    return ResultTable(
        "plants", "Plants", fields, rows, printed_rows=_PRINTED_ROWS, on_diagram=True
    )
