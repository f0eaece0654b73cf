"""The paper's tables: generation against transmission, and single against double outages."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from relengine.arrays import Ints
from relengine.generation.figures import risk_headlines
from relengine.generation.risk import ByHour, Risk
from relengine.model.project import Case
from relengine.results.arithmetic import times
from relengine.results.figures import about, figure
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Result,
    ResultTable,
    Value,
    missing,
)
from relengine.studies.common.load_points import worst_first
from relengine.studies.common.network import figures
from relengine.studies.common.network.replay import key_of
from relengine.studies.common.states.estimates import Measure, sampled
from relengine.studies.network.hybrid.batch import LEVELS, Totals, levels_of
from relengine.studies.network.hybrid.estimates import BoundedEstimator, columns_of
from relengine.studies.network.hybrid.outages import KINDS, Outages
from relengine.transmission.ac.evaluator import AC
from relengine.words import counted

_ENERGY = Field("eens_mwh", "Energy not supplied", "MWh", "Expected energy lost in the period.")
_HOURS = Field("lole_h", "Hours short", "h", "Expected hours short in the period.")
_ADDED = Field(
    "added_mwh", "Energy that it adds", "MWh", "Beyond what generation alone would lose."
)
_KIND_KEYS = ("intact", "single", "common_mode", "double", "deeper")
_FIELDS = (
    *(
        Field(f"{key}_eens_mwh", f"{kind}: energy", "MWh", "The network's part, in those states.")
        for key, kind in zip(_KIND_KEYS, KINDS, strict=True)
    ),
    Field("peak_lolp", "LOLP at the peak", "", "The chance of a loss in the highest hour."),
    Field("outages", "Outages", "", "Of the network, listed."),
    Field("left_out_probability", "Chance left out", "", "Of the network's outages not listed."),
    Field("reserve_mw", "Reserve", "MW", "Committed beyond the load."),
    Field("unsolved", "States not solved", "", "With no AC solution. They count as lost."),
)
_BARS, _MOST_ROWS, _MUCH = 10, 2000, 0.5


@dataclass(frozen=True)
class Findings:
    outages: Outages
    totals: Totals
    estimator: BoundedEstimator

    @cached_property
    def generation(self) -> ByHour:
        return Risk(self.outages.system.units, self.outages.system.hours).by_hour()

    @property
    def period_h(self) -> float:
        return self.outages.system.hours.period_h

    def split(self, key: str, factor: float = 1.0) -> list[Index]:
        if key not in self.totals.splits:
            return [missing("in AC it needs a run with the load at its peak")] * (len(KINDS) + 1)
        unseen = self._unseen("mw" if key.endswith("mw") else "chance")
        return [times(index, factor) for index in columns_of(self.totals.splits[key], unseen)]

    def _unseen(self, measure: Measure) -> float:
        if self.estimator.adds_nothing:
            return 0.0
        most_mw = float(self.outages.system.most_demand_mw[0])
        return self.estimator.unseen(self.totals.sums, measure, most_mw)

    @cached_property
    def kinds(self) -> list[int]:
        return [int(kind) for kind in np.unique(self.outages.kinds)]

    @cached_property
    def ranked(self) -> Ints:
        outages = self.outages
        return np.lexsort((-outages.chances, -outages.peak_mw.round(6), -self.totals.mw))

    def added_mwh(self, rows: Ints) -> Index:
        totals, count = self.totals, self.totals.sums.mw.count
        mw, squares = totals.mw[rows].sum(), totals.squares[rows].sum()
        error = np.sqrt(max(squares - mw**2 / count, 0))
        all_lost_mw = self.outages.chances[rows].sum() * self.outages.system.mean_demand_mw[0]
        heaviest, unseen = totals.heaviest[rows].max(initial=0), self._unseen("mw")
        found = sampled(mw / count, error / count, heaviest / count, min(unseen, all_lost_mw))
        return times(found, self.period_h)

    def title(self, row: int) -> str:
        events = sorted(at for at in self.outages.sets[row].tolist() if at >= 0)
        return " + ".join(self.outages.system.events[at].title for at in events) or KINDS[0]

    def at_peak(self, basis: Index) -> tuple[Index, Index, Index]:
        """The chance of a loss: by generation, added by the network, and in all."""
        alone = float(self.generation.lolp[self.outages.system.peak_hour])
        added = self.split("peak")[-1]
        if added.value is None:
            return Index(alone, basis.basis), added, added
        if self.estimator.adds_nothing or alone >= 1:
            return Index(alone, basis.basis), Index(0.0), Index(alone, basis.basis)
        added = replace(added, high=(added.high or 0) + self.outages.left_out)
        value, low, most = (
            min(alone + (v or 0), 1.0) for v in (added.value, added.low, added.high)
        )
        return Index(alone, basis.basis), added, Index(value, "sampled", low, most)


def present(
    case: Case, found: Findings, plain: Result, flow: str, reserve_mw: float | None
) -> Result:
    """`plain` is what any sample of states gives. `reserve_mw` is None with no commitment."""
    outages, system, whole = found.outages, found.outages.system, dict(plain.system)
    areas, loads = (
        {n: dict(own) for n, own in each.items()} for each in (plain.areas, plain.loads)
    )
    if reserve_mw is not None:
        for own in (whole, *areas.values(), *loads.values()):
            for key in own.keys() & {"lolf", "network_lolf", "duration_h"}:
                own[key] = missing("a unit's start also ends a loss, which is not counted")
        whole["reserve_mw"] = Index(reserve_mw)
    by_kind = found.split("mw", found.period_h)
    whole |= {f"{_KIND_KEYS[kind]}_eens_mwh": by_kind[kind] for kind in found.kinds}
    whole |= {
        "peak_lolp": found.at_peak(whole["generation_lolp"])[2],
        "outages": Index(len(outages.sets) - 1),
        "left_out_probability": Index(
            outages.left_out, "approximate" if system.weather else "exact"
        ),
    }
    if flow == AC:
        whole["unsolved"] = Index(found.totals.unsolved_count)
    tables = (
        _causes(found, whole),
        _outages(found),
        _areas(found, areas),
        _levels(found),
        _unsolved(found),
        plain.tables["convergence"],
    )
    lost_mwh, added_mwh = (whole[key].value or 0 for key in ("eens_mwh", "network_eens_mwh"))
    share = f"{100 * added_mwh / (lost_mwh or 1):.3g} %"
    return replace(
        plain,
        summary=_summary(plain.summary, whole, figures.flat_load_words(system)),
        headlines=(
            *risk_headlines(whole, "lole_h", "eens_mwh"),
            *[
                Headline(
                    "Transmission's share",
                    share,
                    "of the energy",
                    "The part of the energy not supplied that a perfect network would save.",
                )
            ]
            * (lost_mwh > 0),
            Headline(
                f"Outages to N-{outages.orders.max()}",
                f"{len(outages.sets) - 1:,}",
                f"chance left out {figure(outages.left_out, 2)}",
                "How many combinations of outages were judged.",
            ),
            Headline(
                f"States, {figures.FLOW_WORDS[flow]}",
                plain.headlines[-1].text,
                plain.headlines[-1].detail,
                "How many were drawn, and the standard error of the energy over its value.",
            ),
        ),
        system=whole,
        areas=areas,
        loads=loads,
        elements=_elements(case, found),
        own_indices=(*plain.own_indices, *_FIELDS),
        charts=(*_charts(found, whole), *(c for c in plain.charts if _is_kept(c))),
        tables={table.key: table for table in tables},
        leading_table="causes",
        warnings=(*plain.warnings, *_warnings(found, lost_mwh)),
    )


def _is_kept(chart: object) -> bool:
    return not isinstance(chart, BarChart) or bool(chart.parts)


def _summary(sentence: str, whole: dict[str, Index], remark: str) -> str:
    lost_mwh, added_mwh = (whole[key].value or 0 for key in ("eens_mwh", "network_eens_mwh"))
    if not lost_mwh or not sentence.startswith("Load"):
        return sentence
    share = added_mwh / lost_mwh
    cause = "transmission" if share > 0.5 else "generation"
    most = max(share, 1 - share)
    amount = "all" if most == 1 else "nearly all" if most > 0.995 else f"{100 * most:.0f} %"
    loss = sentence.removesuffix(remark).partition(";")[0].rstrip(".")
    return f"{loss}; {cause} is behind {amount} of that energy.{remark}"


def _causes(found: Findings, whole: dict[str, Index]) -> ResultTable:
    period_h, lost_mwh = found.period_h, whole["eens_mwh"].value or 0
    alone, added, both = found.at_peak(whole["generation_lolp"])
    parts = list(
        zip(
            found.split("peak"),
            found.split("chance", period_h),
            found.split("mw", period_h),
            strict=True,
        )
    )
    named = {
        "Generation": (alone, whole["generation_lole_h"], whole["generation_eens_mwh"]),
        "Transmission": (added, whole["network_lole_h"], whole["network_eens_mwh"]),
        **{f"– {KINDS[kind].lower()}": parts[kind] for kind in found.kinds},
        "Total": (both, whole["lole_h"], whole["eens_mwh"]),
    }
    rows = [
        (name, *cells, (cells[2].value or 0) / lost_mwh if lost_mwh else None)
        for name, cells in named.items()
    ]
    fields = (
        Field("cause", "Cause", holds="text"),
        Field("peak_lolp", "LOLP at the peak", help="The chance that the peak load is not met."),
        _HOURS,
        _ENERGY,
        Field(
            "share", "Share of the energy", help="Of all the energy not supplied.", holds="share"
        ),
    )
    note = (
        "Generation is what a perfect network would lose; transmission is what the real one adds."
    )
    if found.outages.left_out:
        note += (
            " The upper ends of Transmission and Total include "
            f"{about(found.estimator.unlisted('mw') * period_h)} MWh "
            "for the outages left out, as if each lost the whole load."
        )
    return ResultTable("causes", "Generation and transmission", fields, rows, note)


def _named(found: Findings, events: list[int]) -> tuple[str, ...]:
    chosen = (found.outages.system.events[at] for at in events if at >= 0)
    names = (
        sorted(e.takes_out) if e.kind == "common mode" else [e.owner, *e.stuck] for e in chosen
    )
    return tuple(dict.fromkeys(name for each in names for name in each if name))


def _outages(found: Findings) -> ResultTable:
    outages, rows = found.outages, []
    for row in found.ranked[:_MOST_ROWS].tolist():
        events = sorted(at for at in outages.sets[row].tolist() if at >= 0)
        rows.append(
            (
                tuple(key_of(outages.system.events[at]) for at in events),
                found.title(row),
                float(outages.chances[row]),
                float(outages.peak_mw[row]),
                found.added_mwh(np.array([row])),
                int(found.totals.samples[row]),
                _named(found, events),
            )
        )
    fields = (
        Field("events", "Events", holds="text", for_scripts=True),
        Field("outage", "Outage", holds="text"),
        Field("probability", "Chance", "", "That just these of the network are out.", digits=3),
        Field("curtailed_mw", "Shed", "MW", "At the peak, with every unit running."),
        _ADDED,
        Field("samples", "Samples", "", "Of the units and the hour, under this outage."),
        Field("elements", "Elements", holds="elements", for_scripts=True),
    )
    note = "By the energy that each adds. A row is played at the peak, with every unit running."
    note += f" The first {len(rows):,} of {len(found.ranked):,} are listed." * (
        len(rows) < len(found.ranked)
    )
    return ResultTable("outages", "Line outages", fields, rows, note, printed_rows=20, plays=True)


def _areas(found: Findings, areas: dict[str, dict[str, Index]]) -> ResultTable:
    alone_mwh = found.estimator.generation_mw(found.totals.sums)[1:] * found.period_h
    rows: list[tuple[Value, ...]] = []
    for name, mwh in zip(found.outages.system.areas, alone_mwh.tolist(), strict=False):
        lost = areas[name]["eens_mwh"]
        own = min(mwh, lost.value or 0)
        parts = (Index(v, "approximate") for v in (own, (lost.value or 0) - own))
        rows.append((name, *parts, lost))
    fields = (
        Field("area", "Area", holds="text"),
        Field(
            "generation_mwh",
            "Generation",
            "MWh",
            "The energy that a perfect network would lose too.",
            digits=3,
        ),
        Field(
            "transmission_mwh",
            "Transmission",
            "MWh",
            "The energy lost to the network's outages and limits.",
            digits=3,
        ),
        replace(_ENERGY, label="Total"),
    )
    note = "The areas are run as one system. The split is sampled, and is no closer than the total."
    return ResultTable("area_causes", "Energy lost, by area", fields, rows, note)


def _levels(found: Findings) -> ResultTable:
    system = found.outages.system
    rows: list[tuple[Value, ...]] = []
    levels, period_h = levels_of(system), found.period_h
    added = list(
        zip(found.split("level_chance", period_h), found.split("level_mw", period_h), strict=True)
    )
    for level in np.unique(levels).tolist() if not system.hours.is_constant else ():
        is_in, step = levels == level, 100 // LEVELS
        alone = [period_h * float((each * is_in).mean()) for each in found.generation[:2]]
        span = f"{100 - step * (level + 1)} to {100 - step * level} %"
        rows.append((span, round(period_h * float(is_in.mean())), *alone, *added[level]))
    fields = (
        Field("level", "Load, of the peak", holds="text"),
        Field("hours", "Lasts", "h", "The hours of the period at this load."),
        Field("generation_lole_h", "Generation", "h", "Hours short.", digits=3),
        Field(
            "generation_eens_mwh",
            "Generation",
            "MWh",
            "The energy that a perfect network would lose too.",
            digits=3,
        ),
        Field("network_lole_h", "Transmission", "h", "Hours short."),
        Field(
            "network_eens_mwh",
            "Transmission",
            "MWh",
            "The energy lost to the network's outages and limits.",
        ),
    )
    return ResultTable("load_levels", "By load level", fields, rows)


def _unsolved(found: Findings) -> ResultTable:
    system, states = found.outages.system, found.totals.unsolved
    rows = [
        (
            " + ".join(system.events[at].title for at in state.events) or "nothing",
            None if system.hours.is_constant else state.hour + 1,
            state.load_mw,
            _named(found, list(state.events)),
        )
        for state in states
    ]
    fields = (
        Field("outage", "Out", holds="text"),
        Field("hour", "Hour", help="Counted from the start of the load profile."),
        Field(
            "unsolved_mw", "Counted as lost", "MW", "The load for which no AC solution was found."
        ),
        Field("elements", "Elements", holds="elements", for_scripts=True),
    )
    note = (
        f"No AC solution was found in {counted(found.totals.unsolved_count, 'sample')}. These are "
        "the first that differ."
    )
    return ResultTable(
        "unsolved", "States not solved", fields, rows, note, printed_rows=20, on_diagram=True
    )


def _elements(case: Case, found: Findings) -> dict[str, dict[str, Index]]:
    """An outage's energy is shared equally among what is out."""
    losing, shares = np.flatnonzero(found.totals.mw).tolist(), dict[str, float]()
    for row in losing:
        names = _named(found, found.outages.sets[row].tolist())
        for name in names:
            shares[name] = shares.get(name, 0.0) + float(found.totals.mw[row]) / len(names)
    to_mwh = found.period_h / found.totals.sums.mw.count
    own = {
        n: {_ENERGY.key: Index(mw * to_mwh, "approximate")}
        for n, mw in shares.items()
        if case.find(n)
    }
    return worst_first(own, _ENERGY.key)


def _charts(found: Findings, whole: dict[str, Index]) -> Iterator[BarChart]:
    by_kind = found.split("mw", found.period_h)
    causes = {"Generation": whole["generation_eens_mwh"]} | {
        KINDS[k]: by_kind[k] for k in found.kinds
    }
    if any(values := tuple(index.value or 0 for index in causes.values())):
        yield BarChart("Energy not supplied, by cause", "MWh", tuple(causes), values)
    gravest = {
        found.title(row): {"mwh": found.added_mwh(np.array([row]))}
        for row in found.ranked[:_BARS].tolist()
    }
    yield from figures.worst_chart("The outages that add most", "MWh", gravest, "mwh")


def _warnings(found: Findings, lost_mwh: float) -> Iterator[str]:
    totals, unlisted_mwh = found.totals, found.estimator.unlisted("mw") * found.period_h
    if unlisted_mwh > _MUCH * lost_mwh:
        yield (
            f"The outages left out could add up to {about(unlisted_mwh)} MWh, which widens the "
            "intervals. Raise the order, lower the cutoff, or use the study composite, which "
            "leaves out none."
        )
    if unsampled := int((totals.samples == 0).sum()):
        yield f"{counted(unsampled, 'outage')} had no sample yet."
    if totals.unsolved_count:
        mwh = found.split("unsolved", found.period_h)[1].value or 0
        yield (
            f"No AC solution was found in {totals.unsolved_count:,} of {totals.sums.mw.count:,} "
            f"states. Their load counts as lost: {figure(mwh, 2)} MWh of the estimate, which the "
            "lower ends leave out. See the table States not solved."
        )
