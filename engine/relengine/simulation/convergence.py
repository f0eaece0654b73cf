"""The stopping rule of a Monte Carlo run, and the record of its estimate as it settles.

It stops once the coefficient of variation β = σ(estimate) / estimate is within the precision, with
enough losses seen for σ to be trusted. As β falls with 1/√N, the share done is (precision / β)².
See Billinton and Li, Reliability Assessment of Electric Power Systems Using Monte Carlo Methods,
1994.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import Protocol, TypeVar

from relengine.parallel.executors import in_order
from relengine.progress import Progress, Stopped
from relengine.results.figures import about, figure
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, Index, Line, LineChart, ResultTable, table_of_columns
from relengine.words import counted
from relresources.messages import Message

_LEAST_EVENTS = 30
_APART = 1.04
_WORDS = {"lole_h": ("LOLE", "h"), "eens_mwh": ("EENS", "MWh")}
T = TypeVar("T")


class SamplingPlan(Protocol):
    """The part of a study's settings that tells how far to sample, and where."""

    @property
    def precision(self) -> float: ...
    @property
    def seed(self) -> int: ...
    @property
    def workers(self) -> int | None: ...
    @property
    def scheduler(self) -> str: ...


def samples_needed(count: int, relative_error: float, precision: float) -> int:
    """N·(β / precision)², from the β that N samples gave."""
    return max(1, math.ceil(count * (relative_error / precision) ** 2))


class Convergence:
    def __init__(
        self,
        noun: str,
        most: int,
        precision: float | None,
        exact_h: float | None,
        progress: Progress,
        key: str = "lole_h",
        least: int = 1,
    ) -> None:
        """With no `precision` it goes on to the most. `key` is the index that it shows."""
        self.noun = noun
        self._most = most
        self._precision = precision
        self._exact_h = exact_h
        self._progress = progress
        self._key = key
        self._least = least
        self._points: list[tuple[int, Index, float]] = []
        self.was_stopped = self.is_precise = False
        self.fraction = 0.0

    @property
    def fell_short(self) -> bool:
        return bool(self._precision) and not self.is_precise

    def is_over(
        self, count: int, events: int, index: Index, relative_error: float, done: float = 0.0
    ) -> bool:
        """Stop keeps the estimate so far. `done` is the share by the caller's own rule."""
        if len(self._points) > 1 and self._points[-1][0] < _APART * self._points[-2][0]:
            self._points.pop()
        self._points.append((count, index, relative_error))
        self.fraction = max(count / self._most, min(done, 1))
        if self._precision and events >= _LEAST_EVENTS:
            self.is_precise = relative_error <= self._precision and count >= self._least
            by_error = (self._precision / max(relative_error, self._precision)) ** 2
            self.fraction = max(self.fraction, min(by_error, count / self._least))
        name, unit = _WORDS[self._key]
        note = Message(
            "{drawn}: {name} {index} {unit}",
            drawn=counted(count, self.noun.removesuffix("s")),
            name=name,
            index=figure(index.value or 0, 3),
            unit=unit,
        )
        try:
            self._progress.show(self.chart)
            self._progress.report(self.fraction, note)
        except Stopped:
            self.was_stopped = True
        return self.was_stopped or self.is_precise

    @contextmanager
    def batches(
        self, job: Callable[[int], T], count: int, workers: int | None, scheduler: str
    ) -> Iterator[Iterator[T]]:
        """The job's batches, which end early on Stop. A Stop before the first is raised."""

        def until_stopped() -> Iterator[T]:
            yield next(results)
            while (batch := self.next_of(results)) is not None:
                yield batch

        results = in_order(job, count, self._progress, workers, scheduler, lambda: self.fraction)
        with closing(results):
            yield until_stopped()

    def next_of(self, batches: Iterator[T]) -> T | None:
        """None at their end, or if Stop came while it waited."""
        try:
            return next(batches, None)
        except Stopped:
            self.was_stopped = True
            return None

    def early_end_warnings(self, drawn: str, relative_error: float | None) -> Iterator[str]:
        """The error is None if no loss was drawn."""
        if self.was_stopped or (relative_error is not None and self.fell_short):
            why = "You stopped it early" if self.was_stopped else "It reached its limit"
            reached = (
                ""
                if relative_error is None
                else Message(
                    " and at a precision of {percent} %", percent=about(100 * relative_error)
                )
            )
            yield Message(
                "{why}, after {samples}{reached}.", why=why, samples=drawn, reached=reached
            )

    def chart(self) -> LineChart:
        # The first intervals are so wide that they would flatten the rest.
        points = [p for p in self._points if 100 * p[0] >= self._points[-1][0]]
        counts = tuple(count for count, *_ in points)
        values, lows, highs = (
            tuple(getattr(p[1], end) or 0.0 for p in points) for end in ("value", "low", "high")
        )
        lines = [
            Line("Estimate", counts, values, "line" if len(counts) > 1 else "points"),
            Line("95 % interval", counts + counts[::-1], lows + highs[::-1], "band"),
        ]
        if self._exact_h is not None:
            lines.append(Line("Exact", (counts[0], counts[-1]), (self._exact_h,) * 2))
        return LineChart(
            "Convergence",
            self.noun.capitalize(),
            Message("{label} ({unit})", label=_WORDS[self._key][0], unit=_WORDS[self._key][1]),
            tuple(lines),
            log_x=counts[-1] > 20 * counts[0],
        )

    def table(self) -> ResultTable:
        points = self._points
        return table_of_columns(
            "convergence",
            "Convergence",
            [
                (
                    Field(
                        "samples", self.noun.capitalize(), help="How many had been drawn by then."
                    ),
                    [count for count, _, _ in points],
                ),
                (COMMON_INDICES[self._key], [index for _, index, _ in points]),
                (
                    Field("precision", "Precision", "", "The relative standard error of EENS."),
                    [error if error < float("inf") else None for _, _, error in points],
                ),
            ],
            printed_rows=0,
        )
