"""Matching a log's names to the scheme. Only spelling is forgiven: FD-V1 is never FD-V2."""

import re
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.model.tables import Table
from relengine.model.text import folded
from relengine.sheets.logs.identity import name_of

JOINER = ";"
"""Between the ids of a name that means several elements. No id holds it."""


def spelling_key(name: str) -> tuple[str, ...]:
    """Equal for `FD-V1`, `fd v1` and `FDV1`; different for `T1-1`, `T11` and `T1&1`."""
    name = re.sub("[&+,;]", " and ", name)
    return tuple(re.findall(r"\d+|\D+", re.sub(r"(?<=\D) | (?=\D)", "", folded(name))))


def suggested_ids(case: Case, names: Iterable[str]) -> dict[str, str]:
    """For each name that is no id, the one component whose id or name is spelled like it."""
    owners: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for component in case.components():
        for spelling in filter(None, map(spelling_key, (component.id, component.name))):
            owners[spelling].add(component.id)
    found = {name: owners[spelling_key(name)] for name in names if case.find(name) is None}
    return {name: min(ids) for name, ids in found.items() if len(ids) == 1}


def alike_names(names: Iterable[str]) -> list[list[str]]:
    """Groups of names that differ only in spelling."""
    groups = defaultdict(list)
    for name in names:
        groups[spelling_key(name) or name].append(name)
    return [group for group in groups.values() if len(group) > 1]


def is_in_scheme(case: Case, ids: str) -> bool:
    return all(map(case.find, ids.split(JOINER)))


def with_row_for_each_element(outages: Table[Outage], case: Case) -> Table[Outage]:
    """A row of `T1;T2` becomes one for each. What was lost stays with the first, to count once."""
    names, codes = outages.coded("element")
    parts = [n.split(JOINER) if JOINER in n and is_in_scheme(case, n) else [n] for n in names]
    if all(len(each) == 1 for each in parts):
        return outages
    counts = np.array(list(map(len, parts)))[codes]
    rows = np.repeat(np.arange(len(outages)), counts)
    turns = np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)
    columns = {column.name: outages.array(column.name)[rows] for column in outages.columns}
    for at in np.flatnonzero(counts[rows] > 1).tolist():
        columns["element"][at] = parts[codes[rows[at]]][turns[at]]
        if turns[at]:
            columns["lost_mw"][at] = columns["customers"][at] = np.nan
            columns["id"][at] = ""
            columns["as_logged"][at] = form_of_part(columns["as_logged"][at], turns[at])
    return Table.of(Outage.spec, columns)


def form_of_part(as_logged: str, turn: int) -> str:
    """How the row's further elements are known again at the next import."""
    name = name_of(as_logged)
    return as_logged and f"{name}{JOINER}{turn}{as_logged.removeprefix(name)}"
