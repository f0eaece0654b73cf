"""What a request asks of a model, be it of a station or of a network."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.model.demand import Hours
from relengine.progress import Progress
from relengine.results.frames import Frame
from relengine.results.result import Index
from relengine.studies.decisions.outage_request.timeline import Timeline

Ids = frozenset[str]
NOTHING: Ids = frozenset()


class Failure(NamedTuple):
    """One further outage, in one hour. With no key, the work alone."""

    key: str
    title: str
    elements: tuple[str, ...]
    rate: float | None
    curtailed_mw: float
    loads: tuple[str, ...]
    loading: float | None = None
    branch: str = ""
    lasts_h: float | None = None


class Risk(NamedTuple):
    added_mwh: Index
    with_mwh: Index
    warnings: tuple[str, ...] = ()


class Judge(Protocol):
    """`out` is all that is out for work; `others` is that without the `work` in question."""

    hours: Hours
    net_load_mw: Floats
    closes_ties: bool

    def isolated(self, out: Ids) -> Ids: ...

    def lost_mw(self, out: Ids, hours: Ints) -> Floats:
        """In each of these hours, with nothing failed."""

    def added_mw(self, others: Ids, work: Ids, hours: Ints, recall_h: float | None) -> Floats:
        """Expected in each of these hours. Quick, and good enough to compare them."""

    def risk(
        self, timeline: Timeline, work: Ids, recall_h: float | None, progress: Progress
    ) -> Risk: ...

    def failures(self, out: Ids, hour: int) -> dict[str, Failure]:
        """By key. The work alone is always among them."""

    def frames(self, out: Ids, hour: int, key: str) -> Iterator[Frame]: ...


def share_within(recall_h: float, repair_h: Floats | float) -> Floats:
    """Of the time under a repair of exponential length, the share before the recall is done."""
    return np.asarray(-np.expm1(-recall_h / np.asarray(repair_h)))
