"""Signs that a table's columns were misread, whatever its layout. Each gives a warning.

The recognisers know only the layouts that someone thought of. These look at what they left over.
"""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta

import numpy as np

from relengine.model.text import Raw, as_text
from relengine.model.times import parse_moment
from relengine.sheets.cells import Floats
from relengine.sheets.logs.captions import heading_column
from relengine.sheets.logs.contents import OFF_SHEET, Column
from relengine.sheets.logs.durations import units_in
from relengine.sheets.logs.kinds import find_kinds_in
from relengine.sheets.logs.layout import Layout, quoted
from relengine.sheets.logs.moments import DAY_S, as_moment
from relengine.sheets.logs.naming import may_complete, parted_share
from relengine.sheets.logs.recipe import Recipe
from relengine.sheets.vocabulary import kind_and_rest, mentions, rank_as
from relengine.words import listed

_LEAST_ROWS = 20  # In fewer, each element may well fail just once.
_SAMPLE = 150


def column_doubts(layout: Layout, recipe: Recipe, start: Floats, end: Floats) -> list[str]:
    """What the user has chosen is not doubted."""
    chosen = recipe.columns.keys()
    doubts: list[str] = []
    if not chosen & {"start", "end", "duration"}:
        doubts += _unused_times(layout, start, end)
    if "element" not in chosen and "element" in layout.roles:
        doubts += [*_odd_names(layout), *_shared_names(layout)]
    if "kind" not in chosen:
        doubts += _unused_kinds(layout)
    return doubts


def _unused_times(layout: Layout, start: Floats, end: Floats) -> Iterator[str]:
    unused = [
        column
        for column in layout.free()
        if column.position not in layout.passed_over
        and _holds_times(column, has_ends="end" in layout.roles)
        and not mentions(column.title, "not_outage_time")
        and not _repeats_the_dates(column, start, end)
    ]
    if unused:
        used = [c for role in ("start", "end", "duration") for c in layout.roles.get(role, ())]
        yield (
            f"The dates, times or durations in {listed(map(quoted, unused), 5)} are not used. "
            f"Check that {listed(dict.fromkeys(map(quoted, used)))} give the outage's own."
        )


def _holds_times(column: Column, has_ends: bool) -> bool:
    if column.part in ("moment", "day and month", "clock", "minute") or column.sort == "range":
        return True
    if has_ends:  # A duration is then spare, but a start or an end that cannot be read is not.
        is_of_time = mentions(column.title, "time") or mentions(column.title, "date")
        return bool(column.side and is_of_time and column.share(_has_digits) > 0.5)
    is_titled = rank_as(column.title, "duration") is not None or any(
        len(word) > 1 and units_in(word) for word in column.title.split()
    )
    return column.sort == "span" or (is_titled and not column.part and bool(column.numbers))


def _has_digits(text: str) -> bool:
    return any(map(str.isdigit, text))


def _repeats_the_dates(column: Column, start: Floats, end: Floats) -> bool:
    """Such as a shift's or a market's day, which may turn over at any hour."""
    if column.part != "moment" or column.has_times:
        return False
    rows = range(0, len(start), max(1, len(start) // _SAMPLE))
    return all(
        any(
            abs(day - as_moment(times[row] // DAY_S * DAY_S)) <= timedelta(days=1)
            for times in (start, end)
            if not np.isnan(times[row])
            for day in _readings(column.cells[row])
        )
        for row in rows
        if column.cells[row] and not np.isnan(start[row])
    )


def _readings(cell: Raw) -> Iterator[datetime]:
    for order in ("dmy", "mdy"):
        with suppress(ValueError):
            yield parse_moment(cell, order)


def _odd_names(layout: Layout) -> Iterator[str]:
    columns = layout.roles["element"]
    names, said = columns[-1], " with ".join(map(quoted, columns))
    if len(columns) == 1 and len(names.texts) >= _LEAST_ROWS:
        filled = list(filter(None, names.cells))
        count = len(set(filled))
        if count > 0.95 * len(filled) and 2 * len(filled) > len(names.cells):
            yield (
                f"Column {said} is taken as the element, but hardly a name in it comes twice. "
                "Check that it does not number or describe the outages."
            )
        rivals = [c for c in layout.free() if c.sort == "text" and len(set(c.texts)) > 1]
        if count == 1 and rivals and layout.is_alone:
            yield (
                f"Column {said} is taken as the element, but it has only one name. "
                f"Check that the elements are not in {listed(map(quoted, rivals), 3)}."
            )


def _shared_names(layout: Layout) -> Iterator[str]:
    names = layout.roles["element"]
    groups = {quoted(c): c for c in layout.free() if may_complete(c, names[-1])}
    if all(c.position != OFF_SHEET for c in names) and (headed := heading_column(layout)):
        groups["the heading above them"] = headed
    for place, group in groups.items():
        # A tie line or two may well be listed under both its regions.
        if parted_share(group, names) > 0.15:
            yield (
                f"Rows with one name in {' with '.join(map(quoted, names))} differ in {place}, "
                "and count as one element. If they are several, give what tells them apart "
                "as a second column of the element."
            )


def _unused_kinds(layout: Layout) -> Iterator[str]:
    kinds = layout.roles.get("kind", [])
    free = layout.free()
    for column in (*free, *layout.roles.get("cause", ()), *layout.roles.get("status", ())):
        if column.sort != "text":
            continue
        if not kinds and column.share(find_kinds_in) > (0.15 if column in free else 0.6):
            example = next(filter(find_kinds_in, column.texts))
            yield f"Column {quoted(column)} is not used for the kind, but says '{example}'."
        elif len(kinds) == 1 and column in free and _contradicts(column, kinds[0]):
            yield (
                f"Column {quoted(kinds[0])} is taken as the kind, but {quoted(column)} "
                "often gives the other kind."
            )


def _contradicts(column: Column, kinds: Column) -> bool:
    step = max(1, len(column.cells) // _SAMPLE)
    rows = zip(column.cells[::step], kinds.cells[::step], strict=True)
    pairs = [{kind_and_rest(as_text(cell))[0] for cell in row} for row in rows]
    return 10 * sum(len(pair) == 2 and "" not in pair for pair in pairs) > len(pairs)
