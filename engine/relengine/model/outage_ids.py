"""The running numbers by which outages are known."""

import numpy as np

from relengine.model.records import Outage
from relengine.model.tables import Table

_MOST_DIGITS = 15


def with_outage_ids(outages: Table[Outage]) -> Table[Outage]:
    """Those that have no id get the next numbers."""
    ids = outages.array("id").copy()
    blank = np.flatnonzero(ids == "")
    if not len(blank):
        return outages
    numbers = (int(text) for text in ids.tolist() if text.isdecimal() and len(text) <= _MOST_DIGITS)
    first = max(numbers, default=0) + 1
    ids[blank] = list(map(str, range(first, first + len(blank))))
    columns = {column.name: outages.array(column.name) for column in outages.columns}
    return Table.of(Outage.spec, columns | {"id": ids})
