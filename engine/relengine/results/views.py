"""A result's content as plain tables, for every renderer alike."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from math import ceil, floor, inf, log10
from typing import Any, Literal

from relengine.results.figures import basis_note, shown
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Gantt,
    Index,
    Indices,
    LogicScheme,
    Named,
    Result,
    ResultTable,
    TableColumn,
    Tornado,
    Value,
    WholeColumn,
    table_of,
    table_of_columns,
)
from relengine.words import listed
from relresources.messages import Message, joined

_MOST_NAMED_ROWS = 20_000
_MOST_NAMED_MEMBERS = 3
"""A longer list, such as a path, is read more easily by its ids."""
_MOST_PRINTED_COLUMNS = 16


def index_fields(result: Result) -> dict[str, Field]:
    return COMMON_INDICES | {index.key: index for index in result.own_indices}


def all_tables(result: Result) -> list[ResultTable]:
    """Its indices as tables, then its own tables. Empty ones are left out."""
    tables = [
        _by_id("loads", "Load points", "Load", result.loads, result),
        _by_id("areas", "Areas", "Area", result.areas, result),
        _system_table(result),
        _by_id("elements", "Elements", "Element", result.elements, result),
        *result.tables.values(),
    ]
    tables.sort(key=lambda table: table.key != result.leading_table)
    return [table for table in tables if table.rows]


def by_importance(result: Result) -> list[ResultTable]:
    """The one that answers the question, or the main indices; the first own; those that play."""
    tables = all_tables(result)
    own = next((table for table in tables[1:] if table.key in result.tables), None)
    return [*tables[:1], *sorted(tables[1:], key=lambda table: not (table is own or table.plays))]


def printed_tables(result: Result) -> list[ResultTable]:
    return [table for table in all_tables(result) if _is_worth_a_page(table, result)]


def _is_worth_a_page(table: ResultTable, result: Result) -> bool:
    """Not a matrix that no page holds, nor indices that are all zero or are in another table."""
    if table.matrix and table.grouped:
        first = one_group(table, groups_of(table)[0])
        return table.printed_rows != 0 and len(first.fields) <= 1 + _MOST_PRINTED_COLUMNS
    if table.key in result.tables or table.key == "system":
        return table.printed_rows != 0
    keys = {field.key for field in table.fields if field.is_numeric}
    if table.key == "elements" and any(
        keys <= {field.key for field in other.fields} and len(other.rows) == len(table.rows)
        for other in result.tables.values()
    ):
        return False
    indices = (cell for row in table.rows for cell in row if isinstance(cell, Index))
    return any(index.value or index.is_range for index in indices)


def chart_rows(charts: Iterable[Chart], on_paper: bool = False) -> list[list[Chart]]:
    """Two to a row, but for those whose labels would then run into one another."""

    def is_wide(chart: Chart) -> bool:
        has_many_columns = isinstance(chart, BarChart) and chart.upright and len(chart.labels) > 8
        if has_many_columns or isinstance(chart, Tornado):
            return on_paper
        return isinstance(chart, LogicScheme | Gantt)

    rows: list[list[Chart]] = []
    for chart in charts:
        row = [*rows[-1], chart] if rows else []
        if len(row) == 2 and not any(map(is_wide, row)):
            rows[-1] = row
        else:
            rows.append([chart])
    return rows


def groups_of(table: ResultTable) -> list[str]:
    return list(dict.fromkeys(str(row[0]) for row in table.rows)) if table.grouped else []


def one_group(table: ResultTable, group: str) -> ResultTable:
    """The group's rows without the grouping column; a matrix is spread into its columns."""
    rows = [row[1:] for row in table.rows if row[0] == group]
    part = replace(table, fields=table.fields[1:], rows=rows, grouped=False)
    if not table.matrix:
        return part
    ids = matrix_columns(part)
    fields = (*part.fields[:-1], *(Field(element, element) for element in ids))
    spread = [(*row[:-1], *(_entry(row[-1], name) for name in ids)) for row in rows]
    return replace(part, fields=fields, rows=spread)


def matrix_columns(table: ResultTable) -> list[str]:
    members = (row[-1] for row in table.rows if isinstance(row[-1], tuple | Mapping))
    return list(dict.fromkeys(chain.from_iterable(members)))


def _entry(entries: Value, column: str) -> float:
    if isinstance(entries, Mapping):
        return entries.get(column, 0)
    return int(isinstance(entries, tuple) and column in entries)


def elements_of(table: ResultTable, row: tuple[Value, ...]) -> tuple[str, ...]:
    """The elements that a row is about: those of its last column that names any."""
    for field, value in reversed(list(zip(table.fields, row, strict=True))):
        if field.holds == "elements":
            return value if isinstance(value, tuple) else (str(value),)
    ticked = zip(table.fields[1:], row[1:], strict=True) if table.matrix else ()
    return tuple(field.key for field, value in ticked if value)


def for_people(table: ResultTable) -> ResultTable:
    """Without the columns for scripts."""
    kept = [at for at, field in enumerate(table.fields) if not field.for_scripts]
    if len(kept) == len(table.fields):
        return table
    rows = [tuple(row[at] for at in kept) for row in table.rows]
    return replace(table, fields=tuple(table.fields[at] for at in kept), rows=rows)


def with_names(table: ResultTable, names: Mapping[str, str]) -> ResultTable:
    """Names before ids, in each column of one element or a few. The cells still equal the ids."""
    if len(table.rows) > _MOST_NAMED_ROWS or not (names and table.rows):
        return table

    def named(key: str) -> str:
        return Named.of(key, names[key]) if names.get(key, key) != key else key

    fields = list(table.fields)
    columns = list(zip(*table.rows, strict=True))
    for at, field in enumerate(table.fields):
        if field.holds != "elements" or field.for_scripts:
            continue
        if all(isinstance(cell, str) for cell in columns[at]):
            if not names.keys().isdisjoint(columns[at]):
                columns[at] = tuple(map(named, columns[at]))
                fields = [replace(f, for_scripts=True) if f.label == "Name" else f for f in fields]
        elif not table.matrix:
            columns[at] = tuple(
                tuple(map(named, cell))
                if isinstance(cell, tuple) and len(cell) <= _MOST_NAMED_MEMBERS
                else cell
                for cell in columns[at]
            )
    return replace(table, fields=tuple(fields), rows=list(zip(*columns, strict=True)))


def for_print(table: ResultTable) -> ResultTable:
    """What a page shows of a table. Its note says what is left out."""
    groups = groups_of(table)
    kept_groups = set(groups[: 1 if table.matrix else table.printed_groups])
    seen: Counter[Value] = Counter()
    rows = []
    candidates = _spread(table) if table.is_spread else table.rows
    for row in islice(candidates, None if table.grouped else table.printed_rows):
        group = row[0] if table.grouped else None
        seen[group] += 1
        fits = table.printed_rows is None or seen[group] <= table.printed_rows
        if fits and (group is None or group in kept_groups):
            rows.append(row)
    notes = [table.note, *reasons(replace(table, rows=rows))]
    if groups and len(rows) == sum(seen[group] for group in kept_groups) < len(table.rows):
        more = len(groups) - len(kept_groups)
        notes.append(Message("The Excel report has it for {more:,} more.", more=more))
    elif len(rows) < len(table.rows):
        notes.append(
            Message(
                "{printed:,} of {count:,} rows; the Excel report has them all.",
                printed=len(rows),
                count=len(table.rows),
            )
        )
    table = for_people(replace(table, rows=rows, note=joined(notes)))
    if not table.matrix:
        return table
    title = Message(
        "{table} of {field} {group}",
        table=table.title,
        field=table.fields[0].label.lower(),
        group=groups[0],
    )
    return replace(one_group(table, groups[0]), title=title)


def _spread(table: ResultTable) -> Sequence[tuple[Value, ...]]:
    """The first row at or beyond each step, and the last."""
    rows = list(table.rows)
    most = table.printed_rows
    firsts = [row[0] for row in rows if isinstance(row[0], int | float)]
    if most is None or not 2 < most < len(firsts) == len(rows) or not firsts[0] < firsts[-1] < inf:
        return rows
    least_step = (firsts[-1] - firsts[0]) / (most - 2)
    decade = 10.0 ** floor(log10(least_step))
    step = next(decade * n for n in (1, 2, 2.5, 5, 10) if decade * n >= least_step)
    steps = range(ceil(firsts[0] / step), ceil(firsts[-1] / step))
    places = {0, *(bisect_left(firsts, n * step) for n in steps), len(rows) - 1}
    return [rows[at] for at in sorted(places)]


def reasons(table: ResultTable) -> list[str]:
    """Why figures in it are not available."""
    indices = (value for row in table.rows for value in row if isinstance(value, Index))
    return list(
        dict.fromkeys(Message("n/a: {reason}.", reason=i.reason) for i in indices if not i.is_known)
    )


def records_of(table: ResultTable) -> list[dict[str, Any]]:
    """Each row by its columns' keys."""
    keys = [field.key for field in table.fields]
    return [dict(zip(keys, row, strict=True)) for row in table.rows]


def text_rows(table: ResultTable) -> list[list[str]]:
    return [list(map(shown, row, table.fields)) for row in table.rows]


def _by_id(
    key: str, title: str, label: str, indices: Mapping[str, Indices], result: Result
) -> ResultTable:
    fields = index_fields(result)
    holds: Literal["text", "elements"] = "text" if key == "areas" else "elements"
    columns: list[WholeColumn] = [(Field("id", label, holds=holds), indices.keys())]
    if key != "areas" and any(map(result.names.get, indices)):
        columns.append(
            (
                Field("name", "Name", holds="text"),
                [result.names.get(owner, "") for owner in indices],
            )
        )
    for index in dict.fromkeys(chain.from_iterable(indices.values())):
        columns.append((fields[index], [own.get(index) for own in indices.values()]))
    of_elements = key == "elements" and result.is_of_scheme
    most = 15 if of_elements else 60
    return table_of_columns(key, title, columns, printed_rows=most, on_diagram=of_elements)


def _is_plain(index: Index) -> bool:
    """A basis is told only where it is not exact."""
    return index.basis == "exact" and not index.reason


def system_for_people(result: Result) -> Indices:
    fields = index_fields(result)
    return {key: index for key, index in result.system.items() if not fields[key].for_scripts}


def _system_table(result: Result) -> ResultTable:
    fields = index_fields(result)
    indices = system_for_people(result)
    known = {key: index for key, index in indices.items() if index.is_known}
    absent: dict[str, list[str]] = defaultdict(list)
    for key, index in indices.items():
        if key not in known:
            absent[index.reason].append(fields[key].label)
    note = joined(
        Message("No {labels}: {reason}.", labels=listed(labels, joiner="or"), reason=reason)
        for reason, labels in absent.items()
    )
    columns: list[TableColumn[str]] = [
        (Field("index", "Index", holds="text"), lambda key: fields[key].heading),
        (
            Field("value", "Value"),
            lambda key: (
                shown(known[key], fields[key]) if fields[key].holds == "share" else known[key]
            ),
        ),
        (Field("meaning", "Meaning", holds="text"), lambda key: fields[key].help),
    ]
    if not all(map(_is_plain, known.values())):
        basis = Field("basis", "Basis", holds="text")
        columns.append((basis, lambda key: "" if _is_plain(known[key]) else basis_note(known[key])))
    return table_of("system", "System", known, columns, note)
