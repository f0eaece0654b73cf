"""The areas alone and joined: the sentence, the charts and the tables."""

import math
from collections.abc import Iterator
from dataclasses import replace

from relengine.adequacy.figures import FIELDS as GENERATION_FIELDS
from relengine.adequacy.figures import quantity, risk_headlines
from relengine.results.arithmetic import times
from relengine.results.figures import about, figure
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Line,
    LineChart,
    Result,
    ResultTable,
    Value,
    missing,
)
from relengine.studies.common.convergence import Convergence
from relengine.studies.common.load_points import worst_first
from relengine.studies.network.interconnection.findings import KEYS, SAVED, WHOLE, Findings
from relengine.studies.network.interconnection.plans import ALONE, JOINED
from relengine.words import counted, isolated
from relresources.messages import Message, joined

_KNOWN = COMMON_INDICES | {field.key: field for field in GENERATION_FIELDS}
_CAPACITY = Field("tie_mw", "Tie capacity", "MW", "Of all the ties together.")
_WORTH = Field("worth_mwh", "EENS saved", "MWh", "What more would be lost without it.")
_FIELDS = (
    *GENERATION_FIELDS,
    *(
        replace(
            f,
            key=f"isolated_{f.key}",
            label=Message("{label}, alone", label=f.label),
            help="With no tie.",
        )
        for f in map(_KNOWN.__getitem__, KEYS)
    ),
    SAVED,
    _CAPACITY,
    _WORTH,
    Field("samples", "Samples", "", "Drawn and judged."),
    Field("precision", "Precision", "", "The relative standard error of EENS, when joined."),
)
_LINES = 5
_BARS = 6


def present(found: Findings, watch: Convergence) -> Result:
    areas = found.areas
    system = found.areas.system
    tie_mw = found.plans.total_mw(JOINED)
    by_area = {name: found.indices(at) for at, name in enumerate(areas.names, 1)}
    count = found.sums.worth.count
    error = found.estimator.relative_error(found.sums)
    whole = found.indices(0) | {
        _CAPACITY.key: _capacity(tie_mw),
        "period_h": Index(system.hours.period_h),
        "peak_mw": Index(system.hours.peak_mw),
        "samples": Index(count),
        "precision": Index(error, "approximate") if error < math.inf else missing("no loss"),
    }
    loads = {
        load.id: {
            key: by_area[areas.names[areas.area_of[load.bus]]][key]
            for key in ("lole_h", "isolated_lole_h")
        }
        for load in system.grid.loads
    }
    worths = zip(found.plans.without, found.estimator.worths_mw(found.sums), strict=True)
    ties = {areas.ties[at].id: {_WORTH.key: times(mw, system.hours.period_h)} for at, mw in worths}
    tables = (
        _comparison(found),
        _by_capacity(found),
        _sizes(found),
        _ties(found, ties),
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
                _CAPACITY.label,
                f"{figure(round(tie_mw))} MW" if tie_mw < math.inf else "no limit",
                Message("{ties}; each area is one bus", ties=counted(len(areas.ties), "tie")),
                _CAPACITY.help,
            ),
        ),
        system=whole,
        areas=by_area,
        loads=worst_first(loads, "lole_h"),
        elements=worst_first(ties, _WORTH.key),
        own_indices=_FIELDS,
        charts=(*_charts(found), watch.chart()),
        tables={table.key: table for table in tables},
        leading_table="comparison",
        colours_by="lole_h",
        warnings=tuple(_warnings(found, watch, error)),
    )


def _capacity(mw: float) -> Index:
    return Index(mw) if mw < math.inf else missing("a tie has no limit")


def _headline(label: str, whole: dict[str, Index], key: str) -> Headline:
    plain = key.removeprefix("isolated_")
    (headline,) = risk_headlines(whole | {plain: whole[key]}, plain)
    return replace(headline, label=label)


def _summary(found: Findings, whole: dict[str, Index]) -> str:
    alone, joined = (whole[key].value or 0 for key in ("isolated_eens_mwh", "eens_mwh"))
    before = quantity(whole, "eens_mwh", whole["isolated_eens_mwh"])
    if not alone:
        return "No area is ever short, even alone."
    if about(alone) == about(joined):
        return Message("EENS is {before}, whether the areas are alone or joined.", before=before)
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


def _comparison(found: Findings) -> ResultTable:
    keys = KEYS[:4]
    names = Field("area", "Area", holds="text"), Field("ties", "Ties", holds="text")
    rows: list[tuple[Value, ...]] = [
        (found.name(at), word, *(found.index(at, key, plan) for key in keys))
        for at in (*found.owners, 0)
        for word, plan in (("alone", ALONE), ("joined", JOINED))
    ]
    note = Message(
        "Each area is one bus: the lines inside it neither fail nor limit. “{whole}” is short when "
        "any area is.",
        whole=WHOLE,
    )
    fields = *names, *(_KNOWN[key] for key in keys)
    return ResultTable("comparison", "Alone and joined", fields, rows, note)


def _by_capacity(found: Findings) -> ResultTable:
    fields = (
        Field("area", "Area", holds="text"),
        _CAPACITY,
        _KNOWN["eens_mwh"],
        _KNOWN["lole_h"],
        SAVED,
        Field("note", "Note", holds="text"),
    )
    rows: list[tuple[Value, ...]] = []
    for at in (0, *found.owners):
        for plan in found.plans.swept:
            mw = found.plans.total_mw(plan)
            note = (
                "no limit" if mw == math.inf else {ALONE: "alone", JOINED: "as studied"}.get(plan)
            )
            lost = (found.index(at, key, plan) for key in ("eens_mwh", "lole_h"))
            size = round(mw, 6) if mw < math.inf else None
            rows.append((found.name(at), size, *lost, found.saved_mwh(at, plan), note or ""))
    note = "All the ties are scaled alike, and still fail. Every row is from the same states."
    return ResultTable("tie_capacity", "By tie capacity", fields, rows, note, grouped=True)


def _sizes(found: Findings) -> ResultTable:
    areas = found.areas
    rows = []
    for at in range(len(areas.names)):
        alone = areas.alone(at)
        is_near = (areas.ends == at).any(axis=1)
        is_limited = all(
            unit.generator.capacity_mw is not None or unit.generator.kind != "infeed"
            for unit in alone.units
        )
        capacity_mw = alone.capacity_mw
        peak_mw = alone.hours.peak_mw
        rows.append(
            (
                found.name(at + 1),
                Index(capacity_mw) if is_limited else missing("an infeed has no limit"),
                peak_mw,
                capacity_mw / peak_mw - 1 if is_limited and peak_mw > 0 else None,
                _capacity(float(found.plans.capacities_mw[JOINED, is_near].sum())),
            )
        )
    sizes = (_KNOWN[key] for key in ("capacity_mw", "peak_mw", "reserve_margin"))
    fields = Field("area", "Area", holds="text"), *sizes, replace(_CAPACITY, help="Of its ties.")
    return ResultTable("area_sizes", "The areas' sizes", fields, rows)


def _ties(found: Findings, worths: dict[str, dict[str, Index]]) -> ResultTable:
    areas = found.areas
    up = ((1 - areas.system.chances[:, None]) ** areas.takes_out).prod(axis=0)
    rows = [
        (
            tie.id,
            joined((found.name(end + 1) for end in areas.ends[at].tolist()), " – "),
            _capacity(float(found.plans.capacities_mw[JOINED, at])),
            float(up[at]),
            worths.get(tie.id, {}).get(_WORTH.key),
        )
        for at, tie in enumerate(areas.ties)
    ]
    fields = (
        Field("element", "Tie", holds="elements"),
        Field("between", "Between", holds="text"),
        Field("capacity_mw", "Capacity", "MW", "The most that it can give or carry."),
        _KNOWN["availability"],
        _WORTH,
    )
    note = (
        Message("The saving is worked out for the {count} largest.", count=len(worths))
        if len(worths) < len(rows)
        else ""
    )
    return ResultTable("ties", "Ties", fields, rows, note, on_diagram=True)


def _charts(found: Findings) -> Iterator[BarChart | LineChart]:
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
        yield LineChart(title, _CAPACITY.heading, axis, tuple(lines), log_y=True)
    for key, title, axis in (
        ("eens_mwh", "EENS, alone and joined", "MWh"),
        ("lole_h", "LOLE, alone and joined", "Hours"),
    ):
        bars = {
            Message("{at}, {word}", at=found.name(at), word=word): found.index(at, key, plan).value
            or 0
            for at in owners[:_BARS]
            for word, plan in (("alone", ALONE), ("joined", JOINED))
        }
        if any(bars.values()):
            yield BarChart(title, axis, tuple(bars), tuple(bars.values()))


def _warnings(found: Findings, watch: Convergence, error: float) -> Iterator[str]:
    drawn = counted(found.sums.worth.count, "state")
    if watch.was_stopped:
        yield Message("You stopped it early, after {drawn}.", drawn=drawn)
    elif error == math.inf:
        yield Message(
            "No loss of the joined areas was drawn in {drawn}. Those figures are upper bounds.",
            drawn=drawn,
        )
    elif error and watch.fell_short:
        yield Message(
            "It reached its limit after {drawn}, at a precision of {error:.2g}.",
            drawn=drawn,
            error=error,
        )
