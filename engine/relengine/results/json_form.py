"""A result as the JSON object that scripts read. Its keys are a promise: add, never rename."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from relengine.results.result import Index, Indices, Result, ResultTable, Value
from relengine.results.views import groups_of, one_group
from relengine.version import __version__

JSON_FORMAT = 1


def to_dict(result: Result) -> dict[str, Any]:
    """The object that `--json` prints."""
    return {
        "format": JSON_FORMAT,
        "version": __version__,
        "fingerprint": result.fingerprint,
        "study": result.study,
        "scenario": result.scenario or None,
        "settings": _values(result.settings),
        "summary": result.summary,
        "warnings": list(result.warnings),
        "seconds": result.seconds,
        "system": _values(result.system),
        "loads": _by_id(result.loads),
        "areas": _by_id(result.areas),
        "elements": _by_id(result.elements),
        "tables": {key: _rows(table) for key, table in result.tables.items()},
    }


def _by_id(indices: Mapping[str, Indices]) -> dict[str, Any]:
    return {owner: _values(own) for owner, own in indices.items()}


def _values(values: Mapping[str, Value]) -> dict[str, Any]:
    return {key: _value(value) for key, value in values.items()}


def _rows(table: ResultTable) -> list[dict[str, Any]]:
    keys = [field.key for field in table.fields]
    if not table.matrix:
        return [dict(zip(keys, map(_value, row), strict=True)) for row in table.rows]
    rows = []
    for group in groups_of(table):
        matrix = one_group(table, group)
        ids = [field.key for field in matrix.fields[1:]]
        for first, *entries in matrix.rows:
            cells = (group, first, dict(zip(ids, entries, strict=True)))
            rows.append(dict(zip(keys, cells, strict=True)))
    return rows


def _value(value: Value) -> Any:
    if isinstance(value, Index):
        optional = {"low": value.low, "high": value.high, "reason": value.reason or None}
        given = {key: part for key, part in optional.items() if part is not None}
        return {"value": value.value, **given, "basis": value.basis}
    if isinstance(value, datetime):
        return value.isoformat()
    return list(value) if isinstance(value, tuple) else value
