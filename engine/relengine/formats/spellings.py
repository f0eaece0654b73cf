"""The names that people give to our tables and columns."""

import re
from collections.abc import Iterable
from functools import cache

from relengine.model.columns import Column
from relengine.model.project import TABLES
from relengine.model.schema import TableSpec
from relengine.model.text import Raw, as_text, squeezed

_YEARS = ("yr", "y", "a", "year", "years", "annum", "سنة")
_COUNTS = ("", "1", "f", "occ", "failures", "faults", "outages", "times")
_PER_YEAR = [f"{n} {per} {y}" for n in _COUNTS for per in ("", "per") for y in _YEARS]
_SAME_UNITS = {
    "/yr": _PER_YEAR,
    "/km·yr": [n + "km" + y for n in (*_COUNTS, "per") for y in _YEARS],
    "h": ["hr", "hrs", "hour", "hours", "ساعة"],
    "pu": ["perunit"],
    "°": ["deg", "degrees"],
    "Ω/km": ["ohm/km", "ohms/km"],
    "µS/km": ["uS/km"],
}
_OTHER_UNITS = re.compile(
    r"[kgm]?(w|wh|va|var|v)|k?a|s|sec|mins?|minutes|h|hrs?|hours|d|days?|weeks?|months?|"
    r"yr|years?|m|km|mi|miles|ohms?|ω|pu|rad|(1|f|per)?(100)?(km)?(h|hr|hour|day|month|yr|year)"
)
_BRACKETED = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")


def spec_named(sheet_name: str) -> TableSpec | None:
    name = squeezed(sheet_name)
    return next((spec for spec in TABLES.values() if squeezed(spec.name) == name), None)


def own_name(name: str, taken: Iterable[Raw]) -> str:
    """For a sheet or a column of the user's own, whose name is one of ours."""
    others = {squeezed(as_text(other)) for other in taken}
    name += "_own"
    while squeezed(name) in others:
        name += "_own"
    return name


def spec_loosely_named(sheet_name: str) -> TableSpec | None:
    """`Bus`, `Load data` and `loads.csv` with its extension twice. It may be the user's own."""
    name = re.sub("(data|table|list)?(csv|txt)?$", "", squeezed(sheet_name), count=1)
    for spec in TABLES.values():
        if {name, f"{name}s", f"{name}es"} & {squeezed(spec.name), squeezed(spec.label)}:
            return spec
    return None


@cache
def column_spellings(spec: TableSpec) -> dict[str, Column]:
    """A column goes by its name or its label, with or without its unit."""
    spellings = {}
    for column in spec.columns:
        for name in (column.label, column.name):
            spellings[squeezed(f"{name} {column.unit}")] = spellings[squeezed(name)] = column
    return spellings | {squeezed(column.name): column for column in spec.columns}


@cache
def loose_spellings(spec: TableSpec) -> dict[str, Column]:
    """The same with the unit spelled another way: `Failure rate (1/yr)`, `Repair (hours)`."""
    spellings = {}
    for stem, column in _stems(spec).items():
        units = (column.unit, *_SAME_UNITS.get(column.unit, ()))
        for unit in filter(None, map(squeezed, units)):
            spellings[stem + unit] = spellings[f"{stem}in{unit}"] = column
    return spellings


def in_another_unit(spec: TableSpec, header: str) -> Column | None:
    """The column that `Repair time (days)` is meant for, though its numbers would be wrong."""
    found = _BRACKETED.fullmatch(header)
    if found and (_OTHER_UNITS.fullmatch(squeezed(found[2])) or found[2].strip() == "%"):
        return _stems(spec).get(squeezed(found[1]))
    return None


def _stems(spec: TableSpec) -> dict[str, Column]:
    """Of the columns that have a unit: the label, the name, and the name less that unit."""
    return {
        stem: column
        for column in spec.columns
        if column.unit
        for name in [squeezed(column.name)]
        for stem in (squeezed(column.label), name, name.removesuffix(squeezed(column.unit)))
    }
