"""The risk against the peak and through the years, and the chance of each capacity."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from relengine.adequacy import figures
from relengine.adequacy.system import System
from relengine.adequacy.units import EQUIVALENT, EXACT
from relengine.probability.capacity import CapacityTable
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Chart,
    Line,
    LineChart,
    ResultTable,
)
from relengine.studies.generation.adequacy.settings import AdequacySettings
from relresources.messages import Message

_LEAST_DRAWN = 1e-8
_POINTS = 300


def _column(table: ResultTable, key: str) -> tuple[Any, ...]:
    at = [field.key for field in table.fields].index(key)
    return tuple(row[at] for row in table.rows)


def charts_of(
    found: Mapping[str, ResultTable],
    table: CapacityTable,
    system: System,
    settings: AdequacySettings,
) -> Iterator[Chart]:
    key = settings.target_index
    peak_mw = system.hours.peak_mw
    unit = figures.unit_of(figures.size_indices(system), key)
    axis = Message("{label} ({unit})", label=COMMON_INDICES[key].label.split(",")[0], unit=unit)
    peaks, risks = (_column(found["risk_by_peak"], name) for name in ("peak_mw", key))
    if any(risks):
        now = min(zip(peaks, risks, strict=True), key=lambda point: abs(point[0] - peak_mw))
        lines = (
            Line("Risk", peaks, risks),
            Line("Criterion", (peaks[0], peaks[-1]), (settings.target,) * 2),
            Line("Now", now[:1], now[1:], "points"),
        )
        yield LineChart("Risk against peak load", "Peak (MW)", axis, lines, log_y=True)
    if (outlook := found["outlook"]).rows:
        ahead = tuple(range(len(outlook.rows)))
        lines_ahead = (
            Line("Risk", ahead, _column(outlook, key), "marked"),
            Line("Criterion", (0, ahead[-1]), (settings.target,) * 2),
        )
        yield LineChart(
            "The years ahead", "", axis, lines_ahead, _column(outlook, "year"), log_y=True
        )
    for name, title in (
        ("years", "LOLE by weather year"),
        ("months", "LOLE by month"),
    ):
        if name in found and len(found[name].rows) > 1:
            yield BarChart(
                title,
                "Hours",
                _column(found[name], name[:-1]),
                _column(found[name], "lole_h"),
                upright=True,
            )
    drawn = np.flatnonzero(table.sums[0, 1:] > _LEAST_DRAWN)
    if len(drawn) > 1:
        drawn = np.unique(np.append(drawn[:: 1 + len(drawn) // _POINTS], drawn[-1]))
        curve = Line.steps(
            "Capacity", table.levels_mw[drawn].tolist(), table.sums[0, drawn + 1].tolist()
        )
        peak = Line("Peak", (peak_mw,) * 2, (curve.y[0], 1))
        yield LineChart(
            "Cumulative probability of the capacity",
            "MW available",
            "Probability",
            (curve, peak),
            log_y=True,
        )
    states = found["station_states"]
    for station in list(dict.fromkeys(_column(states, "station")))[:2]:
        own = replace(states, rows=[row for row in states.rows[::-1] if row[0] == station])
        models = (
            Line.steps(m.capitalize(), _column(own, "capacity_mw"), _column(own, m))
            for m in (EXACT, EQUIVALENT)
        )
        yield LineChart(
            Message("{station}: cumulative probability of its output", station=station),
            "MW",
            "Probability",
            tuple(models),
            log_y=True,
        )
