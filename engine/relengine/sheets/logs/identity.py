"""What a row said when it was imported. By this it is known again after the user has edited it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.model.records import Outage
from relengine.model.tables import Table


def logged_forms(
    names: NDArray[Any], starts: NDArray[Any], ends: NDArray[Any], kinds: NDArray[Any]
) -> NDArray[Any]:
    """`name|start|end|kind`, with the times in seconds from 1970."""
    start_s, end_s = (np.where(np.isnat(t), 0, t.astype("int64")).data for t in (starts, ends))
    rows = zip(names, start_s, end_s, kinds, strict=True)
    forms = (f"{name}|{start}|{end or ''}|{kind}" for name, start, end, kind in rows)
    return np.fromiter(forms, object, len(names))


def present_forms(outages: Table[Outage]) -> NDArray[Any]:
    return logged_forms(*map(outages.array, ("element", "start", "end", "kind")))


def opening_of(form: str) -> str:
    """Its name and start: what a correction of it has in common with it."""
    return form.rsplit("|", 2)[0]


def name_of(form: str) -> str:
    return form.rsplit("|", 3)[0]


def start_s_of(form: str) -> int:
    """0 if the row's start could not be read."""
    start = opening_of(form).rpartition("|")[2]
    return int(start) if start.removeprefix("-").isdecimal() else 0
