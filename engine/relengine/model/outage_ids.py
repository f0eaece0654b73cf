"""The running numbers by which outages, and the log's other rows, are known."""

from collections.abc import Iterable

import numpy as np

from relengine.model.tables import R, Table

_MOST_DIGITS = 15


def with_outage_ids(rows: Table[R], retired: Iterable[str] = ()) -> Table[R]:
    """Those that have no id get the next numbers, above any that is `retired`."""
    blank = np.flatnonzero(rows.array("id") == "")
    if not len(blank):
        return rows
    ids = rows.array("id").copy()
    numbers = list(filter(str.isdecimal, [*ids.tolist(), *retired]))
    if max(map(len, numbers), default=0) > _MOST_DIGITS:
        numbers = [text for text in numbers if len(text) <= _MOST_DIGITS]
    first = max(map(int, numbers), default=0) + 1
    ids[blank] = list(map(str, range(first, first + len(blank))))
    columns = {column.name: rows.held(column.name) for column in rows.columns}
    return Table.of(rows.spec, columns | {"id": ids})
