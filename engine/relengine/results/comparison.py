"""Two runs side by side, as a result of its own, so that every view and report can show it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from relengine.results.figures import about, shown
from relengine.results.indices import attribute_columns
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Indices,
    Result,
    ResultTable,
    Value,
    table_of,
)
from relengine.results.views import index_fields
from relengine.words import isolated
from relresources.messages import Message, joined

_LEADING = ("eens_mwh", "interruption_cost", "lole_h", "availability", "saifi", "saidi", "lolf")
_MOST_HEADLINES = 4
_MOST_BARS = 5
_SAME = "Same"
_WITHIN = "Within the error"
_HIGHER = "Higher"
_LOWER = "Lower"
_INDEX = Field("index", "Index", holds="text")
_FIGURES = attribute_columns(
    Field("a", "A"),
    Field("b", "B"),
    Field("difference", "B − A", help="Run B's figure less run A's."),
    Field("change", "Change", "%", "The difference, over A.", digits=3),
    Field("verdict", "B is", holds="text"),
)
_METHOD = (
    "Each index of run B is set against the same index of run A. Two sampled figures are within "
    "the error when they differ by less than the root of the sum of the squares of their 95 % "
    "half-widths, as for independent samples. Bounded figures are within it when their ranges "
    "overlap. The error is that of the computation: it leaves out the uncertainty of the data."
)


class _Pair(NamedTuple):
    """One index in both runs."""

    heading: str
    a: Value
    b: Value
    verdict: str = ""
    difference: float | None = None
    change: float | None = None
    id: str = ""


class _Difference(NamedTuple):
    """One cell of the inputs."""

    table: str
    row: str
    column: str
    a: str
    b: str


def compared(a: Result, b: Result, name_a: str, name_b: str) -> Result:
    fields = index_fields(a)
    other = index_fields(b)
    # A key that the two studies hold in different units is not the same index.
    shared = {k: f for k, f in fields.items() if k in other and other[k].unit == f.unit}
    pairs = {k: (a.system[k], b.system[k]) for k in a.system if k in b.system and k in shared}
    rows = [row for key, pair in pairs.items() for row in _row(shared[key], *pair)]
    note = Message(
        "A is “{name_a}”. B is “{name_b}”.", name_a=isolated(name_a), name_b=isolated(name_b)
    )
    tables = [
        table_of(
            "system_compared", "System", rows, [(_INDEX, lambda p: p.heading), *_FIGURES], note
        ),
        _of_owners("loads", "Load points", "Load", a.loads, b.loads, shared),
        _of_owners("areas", "Areas", "Area", a.areas, b.areas, shared),
        _of_owners("elements", "Elements", "Element", a.elements, b.elements, shared),
        _inputs_that_differ(a, b),
    ]
    known = [key for key, pair in pairs.items() if all(i.value is not None for i in pair)]
    leading = sorted(known, key=lambda k: (*_LEADING, k).index(k))[:_MOST_HEADLINES]
    if leading:
        summary = _sentence(shared[leading[0]], *pairs[leading[0]], name_a, name_b)
    elif any(table.rows for table in tables[:-1]):
        summary = Message("{note} The tables set their indices side by side.", note=note)
    else:
        summary = Message("{note} They have no index in common.", note=note)
    mixed = Message(
        "The runs are of different studies, {study_a} and {study_b}, whose models differ.",
        study_a=a.title,
        study_b=b.title,
    )
    return Result(
        summary=summary,
        headlines=tuple(_headline(shared[key], *pairs[key]) for key in leading),
        charts=tuple(_charts(a, b, [shared[key] for key in leading[:1]])),
        tables={table.key: table for table in tables},
        warnings=((mixed,) if a.study != b.study else ()),
        study="comparison",
        title="Comparison of two runs",
        is_of_scheme=False,
        method=(_METHOD,),
        fingerprint=f"{a.fingerprint[:8]}-{b.fingerprint[:8]}",
    )


def verdict(a: Index, b: Index) -> str:
    """How B stands to A, as far as their errors let one tell."""
    if a.value is None or b.value is None:
        return ""
    if math.isclose(a.value, b.value, rel_tol=1e-9):
        return _SAME
    lesser, greater = (a, b) if a.value < b.value else (b, a)
    reaches = _reach(lesser, lesser.high), _reach(greater, greater.low)
    error = math.hypot(*reaches) if a.basis == b.basis == "sampled" else sum(reaches)
    return _WITHIN if abs(b.value - a.value) <= error else _HIGHER if greater is b else _LOWER


def _reach(index: Index, end: float | None) -> float:
    return 0.0 if end is None or index.value is None else abs(end - index.value)


def _row(field: Field, a: Index | None, b: Index | None) -> Iterator[_Pair]:
    pair = _Pair(field.heading, _cell(field, a), _cell(field, b))
    if a is None or b is None:
        yield pair._replace(verdict="Only in B" if a is None else "Only in A")
    elif a.value is not None and b.value is not None:
        word = verdict(a, b)
        difference = 0 if word == _SAME else b.value - a.value
        change = 100 * difference / abs(a.value) if a.value else None
        scale = 100 if field.holds == "share" else 1
        yield pair._replace(verdict=word, difference=scale * difference, change=change)
    elif a.value is not None or b.value is not None:
        yield pair


def _cell(field: Field, index: Index | None) -> Value:
    """The column holds indices of every kind, so a share is made a percentage here."""
    if index is None or field.holds != "share":
        return index
    if field.with_nines:
        return shown(index, field)
    value, low, high = (v and 100 * v for v in (index.value, index.low, index.high))
    return replace(index, value=value, low=low, high=high)


def _of_owners(
    key: str,
    title: str,
    label: str,
    a: Mapping[str, Indices],
    b: Mapping[str, Indices],
    fields: Mapping[str, Field],
) -> ResultTable:
    of_a, of_b = ({k: None for own in each.values() for k in own} for each in (a, b))
    rows = [
        row._replace(id=owner)
        for index in sorted(of_a, key=lambda k: (*_LEADING, k).index(k))
        if index in of_b and index in fields
        for owner in {**a, **b}
        if any(pair := [each.get(owner, {}).get(index) for each in (a, b)])
        for row in _row(fields[index], *pair)
    ]
    columns = [*attribute_columns(Field("id", label, holds="text")), *_FIGURES]
    return table_of(
        f"{key}_compared",
        title,
        rows,
        [(_INDEX, lambda p: p.heading), *columns],
        grouped=True,
        printed_rows=15,
        printed_groups=3,
    )


def _inputs_that_differ(a: Result, b: Result) -> ResultTable:
    of_b = {table.key: table for table in b.inputs}
    rows: list[_Difference] = []
    for table in (table for table in a.inputs if table.key in of_b):
        before = _cells(table)
        after = _cells(of_b[table.key])
        for owner in {**before, **after}:
            if owner in before and owner in after:
                rows += (
                    _Difference(table.title, owner, heading, old_text, after[owner][heading][1])
                    for heading, (old, old_text) in before[owner].items()
                    if heading in after[owner] and after[owner][heading][0] != old
                )
            elif a.study == b.study:
                in_a, in_b = (
                    "listed" if owner in each else "not listed" for each in (before, after)
                )
                rows.append(_Difference(table.title, owner, "", in_a, in_b))
    labels = {"table": "Table", "row": "Row", "column": "Column", "a": "A", "b": "B"}
    columns = attribute_columns(*(Field(key, label, holds="text") for key, label in labels.items()))
    note = "Of the settings and the data that the reports list. Wiring and profiles are not listed."
    return table_of("inputs_compared", "Inputs that differ", rows, columns, note, printed_rows=60)


def _cells(table: ResultTable) -> dict[str, dict[str, tuple[Value, str]]]:
    return {
        str(row[0]): {
            f.heading: (value, shown(value, f))
            for f, value in zip(table.fields[1:], row[1:], strict=True)
            if f.key != "meaning"
        }
        for row in table.rows
    }


def _amount(field: Field, index: Index) -> str:
    """A bound is no figure without its other end."""
    is_sampled = index.basis == "sampled"
    text = shown(index.value, replace(field, digits=3)) if is_sampled else shown(index, field)
    return joined([text, "%" if field.holds == "share" else field.unit])


def _sentence(field: Field, a: Index, b: Index, name_a: str, name_b: str) -> str:
    first = isolated(name_a)
    second = isolated(name_b)
    word = verdict(a, b)
    was = _amount(field, a)
    now = _amount(field, b)
    if word == _SAME:
        return Message(
            "{field} is {was} in both “{first}” (A) and “{second}” (B).",
            field=field.label,
            was=was,
            first=first,
            second=second,
        )
    told = Message(
        "{field} goes from {was} in “{first}” (A) to {now} in “{second}” (B).",
        field=field.label,
        was=was,
        first=first,
        now=now,
        second=second,
    )
    return (
        Message("{finding} The difference is within the runs' error.", finding=told)
        if word == _WITHIN
        else told
    )


def _headline(field: Field, a: Index, b: Index) -> Headline:
    word = verdict(a, b)
    if word in (_HIGHER, _LOWER) and a.value and b.value is not None:
        share = about(100 * abs((b.value - a.value) / a.value))
        word = (
            Message("{share} % higher", share=share)
            if word == _HIGHER
            else Message("{share} % lower", share=share)
        )
    return Headline(
        field.label,
        word,
        Message("A {value_a} · B {value_b}", value_a=_amount(field, a), value_b=_amount(field, b)),
        field.help,
    )


def _charts(a: Result, b: Result, fields: list[Field]) -> Iterator[BarChart]:
    for field in (field for field in fields if field.holds != "share"):
        key = field.key
        yield _bars(field.label, field, {"A": a.system[key], "B": b.system[key]})
        loads = [n for n in a.loads if all(_value(r.loads.get(n, {}).get(key)) for r in (a, b))]
        loads.sort(key=lambda n: -abs(_value(a.loads[n][key]) - _value(b.loads[n][key])))
        if loads:
            sides = (("A", a), ("B", b))
            bars = {
                joined([n, s], ", "): r.loads[n][key] for n in loads[:_MOST_BARS] for s, r in sides
            }
            yield _bars("The loads that change most", field, bars)


def _value(index: Index | None) -> float:
    return (index.value or 0.0) if index else 0.0


def _bars(title: str, field: Field, bars: Mapping[str, Index]) -> BarChart:
    ends = tuple(
        (_value(i) - _reach(i, i.low), _value(i) + _reach(i, i.high)) for i in bars.values()
    )
    has_ends = any(low < high for low, high in ends)
    values = tuple(map(_value, bars.values()))
    return BarChart(title, field.heading, tuple(bars), values, ends if has_ends else ())
