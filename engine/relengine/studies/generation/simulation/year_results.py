"""What only whole years can tell: durations, the spread between years, and a store's credit."""

from itertools import pairwise

import numpy as np

from relengine.adequacy import figures
from relengine.adequacy.system import System
from relengine.model.demand import Hours
from relengine.model.project import Case
from relengine.parallel.threads import batches
from relengine.probability.intervals import Z
from relengine.progress import Progress
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Index,
    Line,
    LineChart,
    ResultTable,
    missing,
)
from relengine.studies.generation.simulation.chronology import Chronology
from relengine.studies.generation.simulation.settings import SimulationSettings
from relengine.studies.generation.simulation.year_sums import (
    DURATION_EDGES_H,
    ENERGY,
    HOURS,
    YearSums,
)

FIELDS = (
    Field(
        "credit_mw",
        "Capacity credit",
        "MW",
        "The added load that restores the old energy not supplied.",
    ),
)
_RISKS = COMMON_INDICES["lole_h"], figures.FIELDS[0]
_SHARES = {
    "Half of the years": 0.5,
    "9 years in 10": 0.9,
    "19 in 20": 0.95,
    "99 in 100": 0.99,
    "Every year drawn": 1.0,
}
_MOST_CREDIT_YEARS = 5000


def spread(
    sums: YearSums, hours: Hours, has_durations: bool
) -> tuple[list[Chart], list[ResultTable]]:
    if not sums.events:
        return [], []
    within = [
        (name, sums.quantile(HOURS, share), sums.quantile(ENERGY, share))
        for name, share in _SHARES.items()
    ]
    note = f"{100 * (1 - sums.events / sums.count):.3g} % of the years have no loss at all."
    tables = [
        ResultTable(
            "spread",
            "Spread between years",
            (Field("years", "At most, in", holds="text"), *_RISKS),
            within,
            note,
        )
    ]
    values, shares = sums.exceeded(ENERGY)
    curve = Line(
        "Years",
        tuple(values),
        tuple(100 * share for share in shares),
        "line" if len(values) > 1 else "points",
    )
    charts: list[Chart] = [
        LineChart(
            "Years that lose this much or more",
            "MWh not supplied",
            "% of the years",
            (curve,),
            log_x=True,
        )
    ]
    if has_durations:
        edges = DURATION_EDGES_H
        names = (
            f"up to {edges[0]} h",
            *(f"{a} to {b} h" for a, b in pairwise(edges)),
            f"over {edges[-1]} h",
        )
        portions = (sums.durations / sums.durations.sum()).tolist()
        fields = (
            Field("duration", "Duration", holds="text"),
            Field(
                "share",
                "Of the losses",
                help="The share of the losses of load that last this long.",
                holds="share",
            ),
        )
        tables.append(
            ResultTable(
                "durations",
                "Durations",
                fields,
                list(zip(names, portions, strict=True)),
                f"The longest lasted {sums.longest_h:.3g} h.",
            )
        )
        charts.append(
            BarChart(
                "How long a loss lasts", "% of the losses", names, tuple(100 * p for p in portions)
            )
        )
    if len(hours.years) > 1:
        first = hours.start.year if hours.start else 1
        rows = [
            (str(first + at), *means[:2])
            for at, means in enumerate((sums.sums / sums.passes).tolist())
        ]
        tables.append(
            ResultTable(
                "years", "By weather year", (Field("year", "Year", holds="text"), *_RISKS), rows
            )
        )
    return charts, tables


def credit(
    case: Case, system: System, settings: SimulationSettings, passes: int, progress: Progress
) -> Index:
    """Every trial draws the same outages, so that only the resource and the added load differ."""
    from scipy.optimize import brentq  # scipy is slow to import.

    passes = min(passes, max(2, _MOST_CREDIT_YEARS // len(system.hours.years)))
    chosen = frozenset(settings.credit)
    most_mw = sum(u.capacity_mw for u in system.units if u.id in chosen)
    most_mw += sum(store.power_mw or 0 for store in system.stores if store.id in chosen)

    def lost_mwh(added_mw: float, idle: frozenset[str] = frozenset()) -> np.ndarray:
        chronology, found = Chronology(case, system, added_mw, idle), []
        for years in batches(
            chronology.draw, chronology.batch_sizes(passes), settings.seed, settings.workers
        ):
            progress.report(1, f"The credit: trying {added_mw:.4g} MW")
            found.append(years.figures[:, :, ENERGY].mean(axis=1))
        return np.concatenate(found)

    before = lost_mwh(0, chosen)
    if not before.any() or not most_mw:
        return missing("no deficit was drawn without it" if most_mw else "it is not in service")
    tried: dict[float, np.ndarray] = {}

    def excess(added_mw: float) -> float:
        if added_mw not in tried:
            tried[added_mw] = lost_mwh(added_mw) - before
        return float(tried[added_mw].mean())

    high = most_mw
    while excess(high) < 0:  # A profile may exceed 1.
        high *= 2
    credit_mw = float(brentq(excess, 0, high, xtol=1e-3 * most_mw)) if excess(0) < 0 else 0.0
    step_mw = 0.02 * most_mw
    slope = (excess(credit_mw + step_mw) - excess(credit_mw)) / step_mw
    half_mw = Z * float(tried[credit_mw].std()) / passes**0.5 / slope + 1e-3 * most_mw
    return Index(credit_mw, "sampled", max(credit_mw - half_mw, 0.0), credit_mw + half_mw)
