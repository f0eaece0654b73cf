"""The bounds as indices; the minimum cuts, the principal elements and the critical states."""

from collections.abc import Mapping
from dataclasses import replace

from relengine.adequacy.figures import risk_headlines, risk_sentence
from relengine.arrays import Floats
from relengine.economics.interruption_cost import bounded_cost
from relengine.model.project import Case
from relengine.results.figures import figure, is_only_a_floor
from relengine.results.indices import per_year
from relengine.results.load_indices import worst_first
from relengine.results.result import (
    Field,
    Headline,
    Index,
    Indices,
    Result,
    ResultTable,
    TableColumn,
    WholeColumn,
    run_field,
    table_of,
    table_of_columns,
)
from relengine.simulation.decomposition.causes import by_element, principal_elements, risk_shares
from relengine.simulation.decomposition.cuts import Cuts, Removal
from relengine.simulation.decomposition.search import Bounds, BoxSearch
from relengine.simulation.decomposition.unacceptable import Unacceptable
from relengine.simulation.indices import owner_indices
from relengine.simulation.system import PowerSystem
from relengine.studies.common.names import Names
from relengine.studies.common.network import figures
from relengine.studies.network.decomposition.cut_tables import (
    cut_shares,
    cuts_table,
    gravest_states,
    states_table,
)
from relengine.words import isolated, natural_order
from relresources.messages import Message

_PRINCIPAL_SHARE = 0.9
_MOST_PRINCIPAL = 8
_APART = 1.02
_BOXES = run_field("boxes", "Boxes", "", "Split, each by a maximum flow.")
_UNCLASSIFIED = run_field(
    "unclassified_probability",
    "Unclassified",
    "",
    "The probability of the states not yet classified.",
)
_IN_CUT = Field(
    "cut_share", "In the minimum cut", "", "Share of the gravest states' energy lost.", "share"
)


def present(case: Case, search: BoxSearch, unacceptable: Unacceptable) -> Result:
    system = unacceptable.system
    bounds = search.bounds
    lolp = unacceptable.lolp(bounds.lolp)
    edns_mw = unacceptable.edns_mw(bounds.edns_mw)
    whole, areas, loads = owner_indices(system, lolp, edns_mw, lolp)
    for own in (whole, *areas.values(), *loads.values()):
        del own["lolf"]  # The method gives none.
    if "interruption_cost" in whole and whole["eens_mwh"].basis == "bounded":
        whole["interruption_cost"] = bounded_cost(system.grid.loads, whole, loads)
    whole |= {_UNCLASSIFIED.key: Index(bounds.unclassified), _BOXES.key: Index(bounds.boxes)}
    cutter = Cuts(system)
    caused_mw = by_element(unacceptable)
    gravest = gravest_states(cutter, unacceptable)
    names = Names(case.elements())
    cuts = cuts_table(gravest, names)
    in_cuts = cut_shares(gravest)
    shares = risk_shares(unacceptable, caused_mw)
    causes = worst_first(
        {name: {"risk_share": Index(share, "approximate")} for name, share in shares.items()},
        "risk_share",
    )
    elements = {name: dict(own) for name, own in causes.items() if case.find(name)}
    for name in in_cuts:
        elements.setdefault(name, {"risk_share": Index(0.0, "approximate")})
    for name, own in elements.items():
        own[_IN_CUT.key] = Index(in_cuts.get(name, 0.0), "approximate")
    tables = (
        cuts,
        states_table(gravest, names),
        _principal_table(unacceptable, caused_mw, loads),
        _critical_table(cutter.critical()),
        _bounds_table(search),
    )
    return Result(
        summary=_summary(system, whole, loads),
        headlines=(
            *(_headline(whole, key) for key in ("lolp", "edns_mw", "eens_mwh", "loep")),
            Headline(
                "Unclassified",
                figure(bounds.unclassified, 2),
                Message("after {boxes:,} boxes", boxes=bounds.boxes),
                "The probability of the states not yet known to serve or to lose load.",
            ),
        ),
        system=whole,
        areas=areas,
        loads=loads,
        elements=elements,
        own_indices=(*figures.FIELDS, _BOXES, _UNCLASSIFIED, _IN_CUT),
        charts=(
            search.chart(),
            *figures.worst_chart(
                "The principal elements",
                "Share of EENS (%)",
                causes,
                "risk_share",
                100,
                Names(case.elements()),
            ),
            search.demand_chart(),
            *figures.loads_chart(case, whole, loads),
        ),
        tables={table.key: table for table in tables},
        leading_table=cuts.key,
    )


def _summary(system: PowerSystem, whole: Indices, loads: Mapping[str, Indices]) -> str:
    hours = whole["lole_h"]
    lost = whole["eens_mwh"]
    if not (hours.low and lost.low and lost.high) or lost.high < _APART * lost.low:
        return figures.loss_sentence(system, whole, loads)
    sentence = risk_sentence(whole)
    if not is_only_a_floor(lost) and per_year(whole):
        sentence = Message(
            "LOLE is {low_h} to {high_h} h/yr and EENS is {low_mwh} to {high_mwh} MWh/yr.",
            low_h=figure(hours.low, 3),
            high_h=figure(hours.high or 0, 3),
            low_mwh=figure(lost.low, 3),
            high_mwh=figure(lost.high, 3),
        )
    worst, own = next(iter(loads.items()))
    share = (own["eens_mwh"].low or 0) / lost.high
    if len(loads) > 1 and share > 0.1:
        name = isolated(Names(system.grid.loads)(worst))
        sentence += Message(
            " {name} bears at least {percent} % of the EENS.", name=name, percent=int(100 * share)
        )
    return sentence


def _headline(whole: Indices, key: str) -> Headline:
    index = whole[key]
    (headline,) = risk_headlines(whole, key)
    is_closed = index.high and figure(index.low or 0, 3) == figure(index.high, 3)
    return replace(headline, detail="both bounds agree") if is_closed else headline


def _principal_table(
    unacceptable: Unacceptable, caused_mw: Mapping[str, Floats], loads: Mapping[str, object]
) -> ResultTable:
    principal, their_shares = principal_elements(
        unacceptable, caused_mw, loads, _PRINCIPAL_SHARE, _MOST_PRINCIPAL
    )
    columns: list[WholeColumn] = [
        (Field("load", "Load", holds="elements"), principal.keys()),
        (Field("share", "Their share", "", "Of the energy that it loses.", "share"), their_shares),
        (Field("elements", "Principal elements", holds="elements"), principal.values()),
    ]
    note = Message(
        "The fewest whose outages lose {percent:.0f} % of a load's energy, up to {most_principal}; "
        "the gravest first. A state's loss is shared equally among what is out.",
        percent=100 * _PRINCIPAL_SHARE,
        most_principal=_MOST_PRINCIPAL,
    )
    return table_of_columns(
        "principal_elements", "Principal elements", columns, note, printed_rows=60, on_diagram=True
    )


def _critical_table(found: list[Removal]) -> ResultTable:
    columns: list[TableColumn[Removal]] = [
        (Field("element", "Element", holds="elements"), lambda c: c.event.title),
        (
            Field("flow_mw", "Flow", "MW", "What the maximum flow would lose with it."),
            lambda c: c.carried_mw,
        ),
        (
            Field("upper", "Upper", "", "1 if the maximum flow uses it."),
            lambda c: int(c.carried_mw > 0),
        ),
        (
            Field(
                "curtailed_mw",
                "Load shed without it",
                "MW",
                "The load lost with this one element out.",
            ),
            lambda c: c.lost_mw,
        ),
        (
            Field("lower", "Lower", "", "1 if load is lost without it."),
            lambda c: int(c.lost_mw > 0),
        ),
    ]
    found = sorted(
        found, key=lambda c: (-c.lost_mw, not c.carried_mw, natural_order(c.event.title))
    )
    note = (
        "Of all the states, at the peak. If the intact network serves the load, so does any state "
        "with all of the upper state's 1s in service. One that lacks a 1 of the lower state does "
        "not."
    )
    return table_of("critical_states", "Critical states", found, columns, note, printed_rows=25)


def _bounds_table(search: BoxSearch) -> ResultTable:
    known = "From the states known to lose load."
    at_worst = "If the unclassified states lose load too."
    columns: list[TableColumn[Bounds]] = [
        (_BOXES, lambda b: b.boxes),
        (Field("lolp_low", "LOLP, at least", "", known, digits=6), lambda b: b.lolp[0]),
        (Field("lolp_high", "LOLP, at most", "", at_worst, digits=6), lambda b: b.lolp[1]),
        (Field("edns_low_mw", "EDNS, at least", "MW", known, digits=6), lambda b: b.edns_mw[0]),
        (Field("edns_high_mw", "EDNS, at most", "MW", at_worst, digits=6), lambda b: b.edns_mw[1]),
        (_UNCLASSIFIED, lambda b: b.unclassified),
    ]
    return table_of("bounds", "Bounds", search.history[1:], columns, printed_rows=0)
