"""Which tables a scenario may vary, and how a difference names a row of one."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from relengine.model.project import TABLES, Case
from relengine.model.records import Cause, Detail
from relengine.model.scenario_tables import CaseDifference, Difference, ScenarioCost
from relengine.model.schema import Row, TableSpec
from relengine.model.shift_log import Disturbance
from relengine.model.tables import Table, changed_keys
from relengine.model.text import squeezed
from relengine.model.unit_models import OWNER_COLUMNS


@cache
def varied_tables(part: str) -> tuple[TableSpec, ...]:
    """The others, such as the history and the profiles, are shared by all the scenarios."""
    return tuple(
        spec
        for spec in TABLES.values()
        if spec.part == part and (spec.key or spec.row_type in OWNER_COLUMNS)
        if spec.row_type not in (Cause, Detail, Disturbance, ScenarioCost)
    )


def scenario_names(case: Case) -> list[str]:
    names = (*case[ScenarioCost].cells("scenario"), *case[CaseDifference].cells("scenario"))
    return [str(name) for name in dict.fromkeys(names) if name]


@cache
def _spec_named(name: str, part: str) -> TableSpec | None:
    return next((s for s in varied_tables(part) if squeezed(s.name) == squeezed(name)), None)


def spec_of(case: Case, difference: Difference) -> TableSpec | None:
    if not difference.table and (element := case.find(difference.id)):
        return element.spec
    return _spec_named(difference.table, difference.spec.part)


def rows_by_key(table: Table[Any]) -> Mapping[str, Row]:
    """States, parts and seasonal ratings have no id, so they go by their order: `G1;1`, `G1;2`."""
    if table.spec.key:
        return dict(zip(table.positions, table, strict=False))
    seen: Counter[str] = Counter()
    rows = {}
    for row in table:
        owner = row.cell(OWNER_COLUMNS[table.spec.row_type])
        seen[owner] += 1
        rows[f"{owner};{seen[owner]}"] = row
    return rows


def row_of(table: Table[Any], key: str) -> Row | None:
    return table.get(key) if table.spec.key else rows_by_key(table).get(key)


def differing_keys(old: Table[Any], new: Table[Any]) -> list[str]:
    """In the new table's order, with those that it lacks first."""
    if old is new:
        return []
    keys: Iterable[str]
    if new.spec.key:
        keys = sorted(changed_keys(old, new), key=lambda key: (new.positions.get(key, -1), key))
    else:
        keys = {**rows_by_key(new), **rows_by_key(old)}
    return [key for key in keys if row_of(old, key) != row_of(new, key)]
