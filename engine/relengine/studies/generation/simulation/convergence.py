"""The estimate as it settles, and when to stop."""

from relengine.progress import Progress, Stopped
from relengine.results.figures import figure
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, Index, Line, LineChart, ResultTable

_LEAST_EVENTS, _APART = 30, 1.04


class Convergence:
    def __init__(
        self,
        noun: str,
        most: int,
        precision: float | None,
        exact_h: float | None,
        progress: Progress,
    ) -> None:
        """With no `precision` it goes on to the most."""
        self.noun, self._most, self._precision, self._exact_h = noun, most, precision, exact_h
        self._progress = progress
        self._points: list[tuple[int, Index, float]] = []
        self.was_stopped = self.is_precise = False

    def is_over(self, count: int, events: int, lole_h: Index, relative_error: float) -> bool:
        """Stop keeps the estimate so far."""
        if len(self._points) > 1 and self._points[-1][0] < _APART * self._points[-2][0]:
            self._points.pop()
        self._points.append((count, lole_h, relative_error))
        fraction = count / self._most
        if self._precision and events >= _LEAST_EVENTS:
            self.is_precise = relative_error <= self._precision
            fraction = max(fraction, (self._precision / max(relative_error, self._precision)) ** 2)
        try:
            self._progress.show(self.chart)
            self._progress.report(
                fraction, f"{count:,} {self.noun}: {figure(lole_h.value or 0, 3)} h short"
            )
        except Stopped:
            self.was_stopped = True
        return self.was_stopped or self.is_precise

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
            "Convergence", self.noun.capitalize(), "Hours short", tuple(lines), log_x=True
        )

    def table(self) -> ResultTable:
        fields = (
            Field("samples", self.noun.capitalize()),
            COMMON_INDICES["lole_h"],
            Field("precision", "Precision", "", "The relative standard error of the energy."),
        )
        rows = [
            (count, lole, error if error < float("inf") else None)
            for count, lole, error in self._points
        ]
        return ResultTable("convergence", "Convergence", fields, rows, printed_rows=0)
