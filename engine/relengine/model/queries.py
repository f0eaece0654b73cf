"""Sorting, filtering and finding rows, for the views."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.model.columns import Kind, cell_text
from relengine.model.elements import Element
from relengine.model.project import Case
from relengine.model.tables import Table
from relengine.words import natural_order


def arranged_rows(
    table: Table[Any],
    containing: str = "",
    sorted_by: str = "",
    descending: bool = False,
    allowed: NDArray[np.bool_] | None = None,
) -> NDArray[np.intp]:
    """The positions of the allowed rows in which some text cell holds `containing`, in order."""
    positions = np.arange(len(table))
    if sorted_by:
        values = table.array(sorted_by)
        if values.dtype == object:
            distinct, codes = table.coded(sorted_by)
            keys = [natural_order(cell_text(cell)) for cell in distinct]
            values = np.argsort(sorted(range(len(keys)), key=keys.__getitem__))[codes]
        positions = np.argsort(values, kind="stable")[:: -1 if descending else 1]
    if wanted := containing.strip().casefold():
        found = np.zeros(len(table), dtype=bool)
        for column in table.columns:
            if column.kind in (Kind.TEXT, Kind.ID, Kind.CHOICE) and not column.internal:
                holds = (wanted in cell.casefold() for cell in table.array(column.name))
                found |= np.fromiter(holds, bool, len(table))
        positions = positions[found[positions]]
    return positions if allowed is None else positions[allowed[positions]]


def elements_named(case: Case, text: str) -> list[Element]:
    """Those with the text in their id or name: ids first, and the closest first."""
    wanted = text.strip().casefold()
    found = (
        [e for e in case.elements() if wanted in e.id.casefold() or wanted in e.name.casefold()]
        if wanted
        else []
    )

    def rank(element: Element) -> tuple[bool, int, str]:
        is_in_id = wanted in element.id.casefold()
        return (
            not is_in_id,
            len(element.id if is_in_id else element.name),
            natural_order(element.id),
        )

    return sorted(found, key=rank)
