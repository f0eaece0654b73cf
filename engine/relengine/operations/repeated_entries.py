"""A sheet's rows that the desk has entered already, though to a slightly different minute."""

from dataclasses import replace
from datetime import timedelta

import numpy as np

from relengine.model.records import FORCED, Outage
from relengine.model.tables import Table
from relengine.operations.corrections import DETAILS

_NEAR = timedelta(minutes=15)
_NEAR_IF_OVERLAPPING = timedelta(hours=1)
_AT_ONCE = timedelta(minutes=2)
_SAME_EVENT = timedelta(hours=12)


def repeated_entries(history: Table[Outage], new: Table[Outage]) -> dict[int, int]:
    """From a row of `new` to the entry that it repeats. The nearest are paired first, each once."""
    typed = np.flatnonzero(history.array("source") == "")
    if not len(typed) or not len(new):
        return {}
    order = np.argsort(new.array("start"), kind="stable")
    starts = new.array("start")[order]
    reach = np.timedelta64(_NEAR_IF_OVERLAPPING)
    firsts = np.searchsorted(starts, history.array("start")[typed] - reach)
    lasts = np.searchsorted(starts, history.array("start")[typed] + reach, "right")
    pairs = []
    for own, first, last in zip(typed.tolist(), firsts.tolist(), lasts.tolist(), strict=True):
        near = order[first:last]
        for at in near[new.array("element")[near] == history.array("element")[own]].tolist():
            if (gap := _gap(history[own], new[at])) is not None:
                pairs.append((gap, at, own))
    found: dict[int, int] = {}
    taken = set()
    for _, at, own in sorted(pairs):
        if at not in found and own not in taken:
            found[at] = own
            taken.add(own)
    return found


def _gap(entered: Outage, read: Outage) -> timedelta | None:
    """Between their starts. None if they are two outages."""
    if bool(entered.available_mw) != bool(read.available_mw):
        return None
    gap = abs(entered.start - read.start)
    ends = [end for end in (entered.end, read.end) if end]
    if not ends or max(entered.start, read.start) < min(ends):
        is_alike = entered.kind == read.kind and entered.available_mw == read.available_mw
        return gap if is_alike or gap <= _NEAR else None
    is_near = len(ends) == 2 and gap <= _NEAR and ends_agree(entered, read)
    return gap if is_near and entered.kind == read.kind else None


def ends_agree(entered: Outage, read: Outage) -> bool:
    return not (entered.end and read.end) or abs(entered.end - read.end) <= _NEAR


def completed(entered: Outage, read: Outage) -> Outage:
    """The desk's times stand, and the sheet fills in what it left empty."""
    names = (*DETAILS, "end", "event")
    empty = {name: getattr(read, name) for name in names if getattr(entered, name) in (None, "")}
    return replace(entered, **empty)


def in_entered_events(
    history: Table[Outage], new: Table[Outage], duplicates: dict[int, int]
) -> Table[Outage]:
    """A disturbance that the desk has entered takes in the rows of it that the desk lacked.

    They are those of the same event in the sheet; or, if it gives none, the trips of that moment.
    Otherwise a loss that the sheet writes on one of them would count beside the desk's.
    """
    events = new.array("event")
    joined: dict[int, Outage] = {}
    for at, own in duplicates.items():
        if event := history.array("event")[own]:
            gaps = np.abs(new.array("start") - new.array("start")[at])
            near = np.flatnonzero(gaps <= np.timedelta64(_SAME_EVENT if events[at] else _AT_ONCE))
            for fellow in near[events[near] == events[at]].tolist():
                row = new[fellow]
                if row.event or row.kind == new[at].kind == FORCED:
                    joined[fellow] = replace(row, event=event)
    return new.replacing(joined)
