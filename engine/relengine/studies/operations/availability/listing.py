"""The period's outages one by one, so that each figure can be added up again by hand."""

import numpy as np

from relengine.model.records import KINDS
from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.operations.row_notes import sources_of
from relengine.operations.spells import STILL_OUT_S, Spells
from relengine.results.result import Field, ResultTable, table_of_columns

_FIELDS = (
    Field("element", "Element", holds="elements"),
    Field("start", "Start", holds="text"),
    Field("end", "End", "", "Empty means still out.", "text"),
    Field("hours", "In the period", "h", "Its hours inside the period."),
    Field("kind", "Kind", holds="text"),
    Field("remark", "Remark", "", "Why it is no failure of this period.", "text"),
    Field("cause", "Cause", holds="text"),
    Field("source", "Source", "", "The file, sheet and row that it was read from.", "text"),
)


def outage_list(history: History, period: Period) -> ResultTable:
    """A derating stands apart from a full outage that it touches."""
    rows = history.rows
    bounds = history.bounds(period)
    sorts = (
        rows.spells(rows.where("kind", kind) & among)
        for kind in KINDS
        for among in (~rows.is_derating, rows.is_derating)
    )
    parts = [_columns(history, spells[spells.reach_into(*bounds)], period) for spells in sorts]
    columns = {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
    order = np.lexsort((columns["row"], columns["start"]))
    in_order = [(field, columns[field.key][order]) for field in _FIELDS]
    return table_of_columns("outages", "Outages", in_order, printed_rows=200)


def _columns(history: History, spells: Spells, period: Period) -> dict[str, np.ndarray]:
    rows = history.rows
    first_rows = spells.first_rows
    start, end = (edge[spells.element] for edge in history.bounds(period))
    remarks = {
        "derating": rows.is_derating[first_rows],
        "momentary": history.momentary.holds(len(rows.start))[first_rows],
        "began earlier": spells.start < start,
        "with another": history.is_dependent[first_rows],
    }
    ends = spells.end.astype("M8[s]")
    return {
        **{key: rows.table.array(key)[first_rows] for key in ("element", "start", "kind", "cause")},
        "end": np.where(spells.end == STILL_OUT_S, np.datetime64("NaT", "s"), ends),
        "hours": (np.minimum(spells.end, end) - np.maximum(spells.start, start)).clip(0) / 3600,
        "remark": np.select(list(remarks.values()), list(remarks), ""),
        "source": sources_of(rows.table, spells)[spells.first_rows].written(),
        "row": first_rows,
    }
