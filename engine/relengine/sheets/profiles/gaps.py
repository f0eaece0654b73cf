"""Filling the hours that have no value, each from its own neighbours so that no other moves."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.words import counted
from relresources.messages import Message

_LONGEST_LINE_H = 3
_WEEK_H = 168


def stretches(is_marked: NDArray[np.bool_]) -> Iterator[range]:
    edges = np.flatnonzero(np.diff(is_marked, prepend=False, append=False)).tolist()
    return map(range, edges[::2], edges[1::2])


def fill(hours: Floats, gap: range) -> str:
    """In place. Says how."""
    is_inside = gap.start > 0 and gap.stop < len(hours)
    if not (is_inside and len(gap) <= _LONGEST_LINE_H):
        for period_h, name in ((_WEEK_H, "week"), (24, "day")):
            at = np.array(gap)
            back_h = period_h * -(-len(gap) // period_h)
            for sources, side in ((at - back_h, "earlier"), (at + back_h, "later")):
                is_there = sources[0] >= 0 and sources[-1] < len(hours)
                if is_there and not np.isnan(hours[sources]).any():
                    hours[at] = hours[sources]
                    periods = back_h // period_h
                    span = counted(periods, "week") if name == "week" else counted(periods, "day")
                    return Message("from the same hours {span} {side}", span=span, side=side)
    known = [at for at in (gap.start - 1, gap.stop) if 0 <= at < len(hours)]
    hours[gap.start : gap.stop] = np.interp(gap, known, hours[known])
    return (
        "by a straight line between the values on either side"
        if is_inside
        else "with the nearest value"
    )
