"""Where to spend: what would be saved if each element never failed, as every study shows it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from relengine.model.details import details_of
from relengine.model.elements import Element
from relengine.model.project import Case
from relengine.results.figures import about
from relengine.results.indices import per_year
from relengine.results.result import (
    BarChart,
    Field,
    Index,
    Result,
    ResultTable,
    TableColumn,
    table_of,
)
from relengine.studies.common.names import Names
from relengine.studies.method_text import only_if
from relengine.words import listed, natural_order
from relresources.messages import Message, joined

TABLE = "where_to_spend"
TITLE = "Where to spend"
ENERGY = "saved_eens_mwh"
COST = "saved_cost"
RULE = only_if(
    lambda run: TABLE in run.result.tables,
    "Where to spend gives each element's improvement potential: what would be saved if it alone "
    "never failed. An outage of two elements is saved whole by either, so the savings do not add "
    "up.",
)
_NOTE = "If that element alone never failed. The savings overlap, so they do not add up."
_BARS = 10
_PRINTED = 12
_MOST_TIED = 3
_AS_GOOD = 0.999
_LEAST_SHARE = 1e-12
_LEAST_BAR = 1e-4


class Saving(NamedTuple):
    mwh: Index
    cost: Index
    shortfall_mwh: float = 0.0
    """The part of `mwh` that is shed from loads with a path, where the study tells it apart."""


def with_savings(
    result: Result, case: Case, savings: Mapping[str, Saving], note: str = ""
) -> Result:
    """Only elements are ranked."""
    per = per_year(result.system) if "period_h" in result.system else "/yr"
    whole_mwh, whole_cost, short_mwh = (
        index.value or 0.0 if (index := result.system.get(key)) else 0.0
        for key in ("eens_mwh", "interruption_cost", "shortfall_mwh")
    )
    if not whole_mwh:
        return result

    def share(saving: Saving) -> float:
        if whole_cost:
            return (saving.cost.value or 0) / whole_cost
        return (saving.mwh.value or 0) / whole_mwh

    def rank(name: str) -> tuple[float, float, str]:
        """Equal figures must tie, whatever their last bits."""
        figures = share(savings[name]), savings[name].mwh.value or 0
        first, second = (-float(f"{each:.9e}") for each in figures)
        return first, second, natural_order(name)

    names = [
        name
        for name, saving in savings.items()
        if (share(saving) > _LEAST_SHARE or (saving.mwh.value or 0) > _LEAST_SHARE * whole_mwh)
        and case.find(name)
    ]
    ranked = {name: savings[name] for name in sorted(names, key=rank)}
    if not ranked:
        return result
    energy = Field(ENERGY, "EENS saved", f"MWh{per}", "If it never failed.")
    cost = Field(COST, "Cost saved", per, "If it never failed.")
    elements = {name: dict(own) for name, own in result.elements.items()}
    for name, saving in ranked.items():
        own = elements.setdefault(name, {})
        own |= {ENERGY: saving.mwh} | ({COST: saving.cost} if whole_cost else {})
    partial = Field(
        "saved_shortfall_mwh", "From partial loss", f"MWh{per}", "Part of the EENS saved."
    )
    columns: list[TableColumn[Element]] = [
        (Field("name", "Name", holds="text"), lambda e: e.name or e.category),
        (Field("element", "Element", holds="elements"), lambda e: e.id),
        (energy, lambda e: ranked[e.id].mwh),
        (replace(partial, for_scripts=not short_mwh), lambda e: ranked[e.id].shortfall_mwh),
        (
            replace(cost, for_scripts=not whole_cost),
            lambda e: ranked[e.id].cost if whole_cost else None,
        ),
        (
            Field("share", "Share", "", "Of the cost; or of EENS, if unpriced.", "share"),
            lambda e: min(share(ranked[e.id]), 1.0),
        ),
    ]
    table = table_of(
        TABLE,
        TITLE,
        map(case.element, ranked),
        columns,
        joined([_NOTE, note]),
        printed_rows=_PRINTED,
        on_diagram=True,
    )
    return replace(
        result,
        elements=elements,
        own_indices=(*result.own_indices, energy, cost),
        charts=(
            *result.charts[:1],
            _chart(case, ranked, bool(whole_cost), per),
            *result.charts[1:],
        ),
        tables=with_second(result.tables, table),
    )


def _weakest_point_sentence(result: Result, case: Case) -> str:
    """Of a result with savings. Empty if it has none, or if many elements tie."""
    if TABLE not in result.tables:
        return ""
    table = result.tables[TABLE]
    element, at = map([field.key for field in table.fields].index, ("element", "share"))
    shares = {str(row[element]): float(str(row[at])) for row in table.rows[: _MOST_TIED + 1]}
    most = max(shares.values())
    first = [name for name, share in shares.items() if share >= _AS_GOOD * most]
    if len(first) > _MOST_TIED or not most:
        return ""
    names = listed(map(Names(case.elements()), first))
    what = "the interruption cost" if COST in result.elements[first[0]] else "the EENS"
    if len(first) > 1:
        return Message(
            "{names} each account for {percent} % of {what}.",
            names=names,
            percent=about(100 * most),
            what=what,
        )
    return Message(
        "{names} accounts for {percent} % of {what}.",
        names=names,
        percent=about(100 * most),
        what=what,
    )


def with_weakest_point(result: Result, case: Case) -> Result:
    """Its finding then says what to improve first."""
    sentence = _weakest_point_sentence(result, case)
    return replace(
        result,
        summary=joined([result.summary, sentence]),
    )


def with_second(tables: Mapping[str, ResultTable], table: ResultTable) -> dict[str, ResultTable]:
    """Behind the study's own first table, where its tab is still in sight."""
    own = list(tables.values())
    return {each.key: each for each in (*own[:1], table, *own[1:])}


def _bar_length(index: Index) -> float:
    """A bar's label shows every whole digit, which a sample does not support."""
    return float(f"{index.value or 0:.3g}") if index.basis == "sampled" else index.value or 0.0


def _chart(case: Case, ranked: Mapping[str, Saving], is_priced: bool, per: str) -> BarChart:
    bars = {name: s.cost if is_priced else s.mwh for name, s in list(ranked.items())[:_BARS]}
    least = _LEAST_BAR * max(index.value or 0 for index in bars.values())
    bars = {name: index for name, index in bars.items() if (index.value or 0) >= least}
    if is_priced:
        unit = details_of(case).currency + per
        axis = (
            Message("Cost saved if it never failed ({unit})", unit=unit)
            if unit
            else "Cost saved if it never failed"
        )
    else:
        unit = f"MWh{per}"
        axis = Message("EENS saved if it never failed ({unit})", unit=unit)
    return BarChart(
        TITLE,
        axis,
        tuple(map(Names(case.elements()), bars)),
        tuple(map(_bar_length, bars.values())),
        tuple((i.low or 0, i.high or 0) for i in bars.values() if i.basis == "sampled"),
    )
