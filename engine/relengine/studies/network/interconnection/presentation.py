"""The areas alone and joined: the sentence, the charts and the tables."""

import math
from collections.abc import Iterator
from dataclasses import replace

from relengine.adequacy.figures import FIELDS as GENERATION_FIELDS
from relengine.adequacy.figures import quantity, risk_headlines
from relengine.results.arithmetic import ends_of
from relengine.results.figures import about, figure
from relengine.results.load_indices import worst_first
from relengine.results.result import (
    BarChart,
    Headline,
    Index,
    Line,
    LineChart,
    Result,
    missing,
    run_field,
)
from relengine.simulation.areas.plans import ALONE, JOINED
from relengine.simulation.batches import Sums
from relengine.simulation.convergence import Convergence
from relengine.studies.network.interconnection.findings import KEYS, SAVED, SPLIT_KEYS, AreaIndices
from relengine.studies.network.interconnection.tables import (
    CAPACITY,
    KNOWN,
    PEAK_LOLP,
    WORTH,
    capacity_index,
    capacity_table,
    causes_table,
    comparison_table,
    sizes_table,
    ties_table,
)
from relengine.words import counted, isolated
from relresources.messages import Message, joined

_OWN = (*(KNOWN[key] for key in SPLIT_KEYS), PEAK_LOLP)
_FIELDS = (
    *GENERATION_FIELDS,
    # The table by cause has the splits in words.
    *(replace(field, for_scripts=True) for field in _OWN),
    *(
        replace(
            field,
            key=f"isolated_{field.key}",
            label=Message("{label}, alone", label=field.label),
            help="With no tie.",
            for_scripts=field in _OWN,
        )
        for field in (KNOWN[key] for key in (*KEYS, *SPLIT_KEYS))
    ),
    SAVED,
    CAPACITY,
    WORTH,
    run_field("samples", "Samples", "", "Drawn and evaluated."),
    run_field("precision", "Precision", "", "The relative standard error of EENS, when joined."),
)
_NARROW = 1.005
"""Both ends of such an interval would print alike."""
_LINES = 5
_BARS = 6


def present(found: AreaIndices, watch: Convergence) -> Result:
    areas = found.areas
    system = found.areas.system
    tie_mw = found.plans.total_mw(JOINED)
    by_area = {name: found.indices(at) for at, name in enumerate(areas.names, 1)}
    estimator, sums = found.figures.joined
    error = estimator.relative_error(sums)
    whole = found.indices(0) | {
        CAPACITY.key: capacity_index(tie_mw),
        "period_h": Index(system.hours.period_h),
        "peak_mw": Index(system.hours.peak_mw),
        "samples": Index(sums.mw.count),
        "precision": Index(error, "approximate") if error < math.inf else missing("no loss"),
    }
    loads = {
        load.id: {
            key: by_area[system.grid.area_of[load.bus]][key]
            for key in ("lole_h", "isolated_lole_h")
        }
        for load in system.grid.loads
    }
    worths = {
        areas.tie_ids[at]: found.over_period(found.figures.worth_mw(at))
        for at in found.plans.without
    }
    tables = (
        comparison_table(found),
        causes_table(found),
        capacity_table(found),
        sizes_table(found),
        ties_table(found, worths),
        watch.table(),
    )
    return Result(
        summary=_summary(found, whole),
        subject=("stopped early" if watch.was_stopped else ""),
        headlines=(
            _headline("EENS, areas alone", whole, "isolated_eens_mwh"),
            _headline("EENS, areas joined", whole, "eens_mwh"),
            _headline("LOLE, areas alone", whole, "isolated_lole_h"),
            _headline("LOLE, areas joined", whole, "lole_h"),
            Headline(
                CAPACITY.label,
                f"{figure(round(tie_mw))} MW" if tie_mw < math.inf else "no limit",
                counted(len(areas.ties), "tie"),
                CAPACITY.help,
            ),
        ),
        system=whole,
        areas=by_area,
        loads=worst_first(loads, "lole_h"),
        elements=worst_first({tie: {WORTH.key: mwh} for tie, mwh in worths.items()}, WORTH.key),
        own_indices=_FIELDS,
        charts=(*_charts(found), watch.chart()),
        tables={table.key: table for table in tables},
        leading_table="comparison",
        colours_by="lole_h",
        warnings=tuple(_warnings(watch, sums, error, whole["eens_mwh"])),
    )


def _headline(label: str, whole: dict[str, Index], key: str) -> Headline:
    plain = key.removeprefix("isolated_")
    (headline,) = risk_headlines(whole | {plain: whole[key]}, plain)
    _, low, high = ends_of(whole[key])
    is_narrow = 0 < low < high < _NARROW * low
    return replace(headline, label=label, detail="sampled" if is_narrow else headline.detail)


def _summary(found: AreaIndices, whole: dict[str, Index]) -> str:
    alone, joined = (whole[key].value or 0 for key in ("isolated_eens_mwh", "eens_mwh"))
    before = quantity(whole, "eens_mwh", whole["isolated_eens_mwh"])
    if not (alone or joined):
        return "No area is ever short, even alone."
    is_within_error = (whole["saved_mwh"].low or 0) < 0 < (whole["saved_mwh"].high or 0)
    if about(alone) == about(joined) or is_within_error:
        return Message("EENS is {before}, whether the areas are alone or joined.", before=before)
    if joined > alone:
        return Message(
            "The ties raise EENS from {before} to {after}.",
            before=before,
            after=quantity(whole, "eens_mwh"),
        )
    saved = {at: found.saved_mwh(at).value or 0 for at in found.owners}
    best, *rest = sorted(saved, key=lambda at: -saved[at])
    is_clear = bool(rest) and saved[best] > 1.05 * saved[rest[0]]
    gains = Message("; {best} gains most", best=isolated(found.name(best))) if is_clear else ""
    after = quantity(whole, "eens_mwh") if joined >= 1e-3 else "nearly 0"
    return Message(
        "The ties cut EENS from {before} to {after}{gains}.",
        before=before,
        after=after,
        gains=gains,
    )


def _charts(found: AreaIndices) -> Iterator[BarChart | LineChart]:
    owners = found.owners
    plans = found.plans
    swept = [plan for plan in plans.swept if plans.total_mw(plan) < math.inf]
    lines = []
    for at in (0, *owners[:_LINES]):
        points = [(plans.total_mw(p), found.index(at, "eens_mwh", p).value or 0) for p in swept]
        if len(points := [point for point in points if point[1] > 0]) > 1:
            x, y = zip(*points, strict=True)
            lines.append(Line(found.name(at), x, y, "marked"))
    if lines:
        if JOINED in swept and (mwh := found.index(0, "eens_mwh").value):
            lines.append(Line("As studied", (plans.total_mw(JOINED),), (mwh,), "points"))
        title = "The benefit of tie capacity"
        axis = "EENS (MWh)"
        yield LineChart(title, CAPACITY.heading, axis, tuple(lines), log_y=True)
    for key, title, axis in (
        ("eens_mwh", "EENS, alone and joined", "MWh"),
        ("lole_h", "LOLE, alone and joined", "Hours"),
    ):
        splits = {
            joined([found.name(at), word], ", "): found.split(at, key, plan)
            for at in owners[:_BARS]
            for word, plan in (("alone", ALONE), ("joined", JOINED))
        }
        parts = {
            "Generation": [split.generation.value or 0.0 for split in splits.values()],
            "Transmission": [max(split.network.value or 0.0, 0.0) for split in splits.values()],
        }
        if any(map(any, parts.values())):
            yield BarChart.stacked(title, axis, tuple(splits), parts)


def _warnings(watch: Convergence, sums: Sums, error: float, joined: Index) -> Iterator[str]:
    drawn = counted(sums.mw.count, "state")
    if not sums.losses and joined.high:
        yield Message(
            "No loss of the joined areas was drawn in {samples}. Those figures are upper bounds.",
            samples=drawn,
        )
    yield from watch.early_end_warnings(drawn, error if sums.losses else None)
