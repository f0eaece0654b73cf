"""The areas alone and joined, by cause and by tie capacity; and their sizes and ties."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    Field,
    Index,
    ResultTable,
    TableColumn,
    grouped_table,
    missing,
    risk_field,
    table_of,
)
from relengine.simulation.areas.plans import ALONE, JOINED
from relengine.studies.common.network.figures import FIELDS
from relengine.studies.network.interconnection.findings import SAVED, WHOLE, AreaIndices
from relresources.messages import Message, joined

PEAK_LOLP = risk_field(
    "peak_lolp", "LOLP at the peak", "", "The probability that the peak load is not met."
)
KNOWN = COMMON_INDICES | {field.key: field for field in (*FIELDS, PEAK_LOLP)}
CAPACITY = Field("tie_mw", "Tie capacity", "MW", "Of all the ties together.")
WORTH = Field("worth_mwh", "EENS saved", "MWh", "What more would be lost without it.")
_AREA = Field("area", "Area", holds="text")
_TIES = Field("ties", "Ties", holds="text")
_PLAN_WORDS = {ALONE: "alone", JOINED: "joined"}
_CAUSES = {"generation": "Generation", "network": "Transmission", "whole": "Total"}


class _Line(NamedTuple):
    owner: int
    plan: int
    cause: str = "whole"


def capacity_index(mw: float) -> Index:
    return Index(mw) if mw < math.inf else missing("a tie has no limit")


def _names(found: AreaIndices) -> list[TableColumn[_Line]]:
    return [
        (_AREA, lambda line: found.name(line.owner)),
        (_TIES, lambda line: _PLAN_WORDS[line.plan]),
    ]


def _index(found: AreaIndices, key: str) -> TableColumn[_Line]:
    return KNOWN[key], lambda line: found.index(line.owner, key, line.plan)


def comparison_table(found: AreaIndices) -> ResultTable:
    lines = [_Line(owner, plan) for owner in (*found.owners, 0) for plan in _PLAN_WORDS]
    keys = "eens_mwh", "lole_h", "lole_d", "lolf"
    columns = [*_names(found), *(_index(found, key) for key in keys)]
    note = Message(
        "Each area has its own network. “{whole}” is short when any area is.", whole=WHOLE
    )
    return table_of("comparison", "Alone and joined", lines, columns, note)


def causes_table(found: AreaIndices) -> ResultTable:
    """El-Sayed's Tables 1 to 5."""

    def part(key: str) -> TableColumn[_Line]:
        field = replace(KNOWN[key], digits=3)
        return field, lambda line: getattr(found.split(line.owner, key, line.plan), line.cause)

    lines = [
        _Line(owner, plan, cause)
        for owner in (*found.owners, 0)
        for plan in _PLAN_WORDS
        for cause in _CAUSES
    ]
    columns: list[TableColumn[_Line]] = [
        *_names(found),
        (Field("cause", "Cause", holds="text"), lambda line: _CAUSES[line.cause]),
        *map(part, ("peak_lolp", "lole_h", "eens_mwh")),
    ]
    note = (
        "Generation is what a perfect network would lose too. Transmission is what the real one "
        "adds, with any common mode; joined, it includes the ties' limits and outages."
    )
    return table_of("causes", "Generation and transmission", lines, columns, note)


def capacity_table(found: AreaIndices) -> ResultTable:
    plans = found.plans

    def size_mw(line: _Line) -> float | None:
        mw = plans.total_mw(line.plan)
        return round(mw, 6) if mw < math.inf else None

    def remark(line: _Line) -> str:
        words = {ALONE: "alone", JOINED: "as studied"}
        return "no limit" if size_mw(line) is None else words.get(line.plan, "")

    groups = {
        found.name(owner): [_Line(owner, plan) for plan in plans.swept]
        for owner in (0, *found.owners)
    }
    columns: list[TableColumn[_Line]] = [
        (CAPACITY, size_mw),
        _index(found, "eens_mwh"),
        _index(found, "lole_h"),
        (SAVED, lambda line: found.saved_mwh(line.owner, line.plan)),
        (Field("note", "Note", holds="text"), remark),
    ]
    note = "All the ties are scaled alike, and still fail."
    return grouped_table("tie_capacity", "By tie capacity", _AREA, groups, columns, note)


def sizes_table(found: AreaIndices) -> ResultTable:
    areas = found.areas
    system = areas.system
    peaks_mw = areas.load_mw.max(axis=0).tolist()
    capacities_mw = (system.capacities_mw @ areas.has_unit).tolist()
    units = system.grid.generators
    unlimited = {system.grid.area_of[unit.bus] for unit in units if unit.capacity_mw is None}

    def capacity(at: int) -> Index:
        is_unlimited = areas.names[at] in unlimited
        return missing("an infeed has no limit") if is_unlimited else Index(capacities_mw[at])

    def reserve_margin(at: int) -> float | None:
        has_none = areas.names[at] in unlimited or peaks_mw[at] <= 0
        return None if has_none else capacities_mw[at] / peaks_mw[at] - 1

    def ties(at: int) -> Index:
        is_near = (areas.ends == at).any(axis=1)
        return capacity_index(float(found.plans.capacities_mw[JOINED, is_near].sum()))

    columns: list[TableColumn[int]] = [
        (_AREA, lambda at: found.name(at + 1)),
        (KNOWN["capacity_mw"], capacity),
        (KNOWN["peak_mw"], lambda at: peaks_mw[at]),
        (KNOWN["reserve_margin"], reserve_margin),
        (replace(CAPACITY, help="Of its ties."), ties),
    ]
    return table_of("area_sizes", "The areas' sizes", range(len(areas.names)), columns)


def ties_table(found: AreaIndices, worths: Mapping[str, Index]) -> ResultTable:
    areas = found.areas

    def between(at: int) -> str:
        return joined((found.name(end + 1) for end in areas.ends[at].tolist()), " – ")

    columns: list[TableColumn[int]] = [
        (Field("element", "Tie", holds="elements"), lambda at: areas.tie_ids[at]),
        (Field("between", "Between", holds="text"), between),
        (
            Field("capacity_mw", "Capacity", "MW", "The most that it can give or carry."),
            lambda at: capacity_index(float(found.plans.capacities_mw[JOINED, at])),
        ),
        (KNOWN["availability"], areas.tie_availability),
        (WORTH, lambda at: worths.get(areas.tie_ids[at])),
    ]
    note = ""
    if len(worths) < len(areas.ties):
        note = Message("The saving is worked out for the {count} largest.", count=len(worths))
    return table_of("ties", "Ties", range(len(areas.ties)), columns, note, on_diagram=True)
