"""The paper's tables: generation against transmission, and single against double outages."""

from dataclasses import replace

import numpy as np

from relengine.results.figures import about
from relengine.results.result import Field, Index, ResultTable, Value
from relengine.studies.common.network.replay import key_of
from relengine.studies.network.hybrid.batch import LEVELS, levels_of
from relengine.studies.network.hybrid.findings import Findings
from relengine.studies.network.hybrid.outages import KINDS
from relengine.words import counted
from relresources.messages import Message, joined

ENERGY = Field("eens_mwh", "EENS", "MWh", "Expected energy not supplied.")
_HOURS = Field("lole_h", "LOLE", "h", "Loss of load expectation: hours with load shed.")
_ADDED = Field("added_mwh", "Added EENS", "MWh", "Beyond what generation alone would lose.")
_MOST_ROWS = 2000


def causes_table(found: Findings, whole: dict[str, Index]) -> ResultTable:
    period_h = found.period_h
    lost_mwh = whole["eens_mwh"].value or 0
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
        **{
            Message("– {kind}", kind=KINDS[kind].lower()): parts[kind]
            for kind in found.outages.kinds
        },
        "Total": (both, whole["lole_h"], whole["eens_mwh"]),
    }
    rows = [
        (name, *cells, (cells[2].value or 0) / lost_mwh if lost_mwh else None)
        for name, cells in named.items()
    ]
    fields = (
        Field("cause", "Cause", holds="text"),
        Field(
            "peak_lolp", "LOLP at the peak", help="The probability that the peak load is not met."
        ),
        _HOURS,
        ENERGY,
        Field("share", "Share of EENS", help="Of all the energy not supplied.", holds="share"),
    )
    note = (
        "Generation is what a perfect network would lose; transmission is what the real one adds."
    )
    if found.outages.bounded_chance:
        note += Message(
            " The upper ends of Transmission and Total include {unlisted} MWh for the outages left "
            "out, as if each lost the whole load.",
            unlisted=about(found.estimator.unlisted("mw") * period_h),
        )
    return ResultTable("causes", "Generation and transmission", fields, rows, note)


def outages_table(found: Findings) -> ResultTable:
    outages = found.outages
    rows = []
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
                found.elements_of(events),
            )
        )
    fields = (
        Field("events", "Events", holds="text", for_scripts=True),
        Field("outage", "Outage", holds="text"),
        Field(
            "probability", "Probability", "", "That just these of the network are out.", digits=3
        ),
        Field("curtailed_mw", "Load shed", "MW", "At the peak, with every unit running."),
        _ADDED,
        Field("samples", "Samples", "", "Of the units and the hour, under this outage."),
        Field("elements", "Elements", holds="elements", for_scripts=True),
    )
    note = "By the EENS that each adds. A row is played at the peak, with every unit running."
    note += (
        Message(
            " The first {count:,} of {count2:,} are listed.",
            count=len(rows),
            count2=len(found.ranked),
        )
        if len(rows) < len(found.ranked)
        else ""
    )
    return ResultTable("outages", "Line outages", fields, rows, note, printed_rows=20, plays=True)


def areas_table(found: Findings, areas: dict[str, dict[str, Index]]) -> ResultTable:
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
            "EENS, generation",
            "MWh",
            "The energy that a perfect network would lose too.",
            digits=3,
        ),
        Field(
            "transmission_mwh",
            "EENS, network",
            "MWh",
            "The energy lost to the network's outages and limits.",
            digits=3,
        ),
        replace(ENERGY, label="Total"),
    )
    note = "The areas are run as one system. The split is sampled, and is no closer than the total."
    return ResultTable("area_causes", "EENS by area", fields, rows, note)


def levels_table(found: Findings) -> ResultTable:
    system = found.outages.system
    rows: list[tuple[Value, ...]] = []
    levels = levels_of(system)
    period_h = found.period_h
    added = list(
        zip(found.split("level_chance", period_h), found.split("level_mw", period_h), strict=True)
    )
    for level in np.unique(levels).tolist() if not system.hours.is_constant else ():
        is_in = levels == level
        step = 100 // LEVELS
        alone = [period_h * float((each * is_in).mean()) for each in found.generation[:2]]
        span = Message(
            "{percent} to {percent2} %",
            percent=100 - step * (level + 1),
            percent2=100 - step * level,
        )
        rows.append((span, round(period_h * float(is_in.mean())), *alone, *added[level]))
    fields = (
        Field("level", "Load, of the peak", holds="text"),
        Field("hours", "Lasts", "h", "The hours of the period at this load."),
        Field(
            "generation_lole_h",
            "LOLE, generation",
            "h",
            "Loss of load expectation: hours with load shed.",
            digits=3,
        ),
        Field(
            "generation_eens_mwh",
            "EENS, generation",
            "MWh",
            "The energy that a perfect network would lose too.",
            digits=3,
        ),
        Field(
            "network_lole_h",
            "LOLE, network",
            "h",
            "Loss of load expectation: hours with load shed.",
        ),
        Field(
            "network_eens_mwh",
            "EENS, network",
            "MWh",
            "The energy lost to the network's outages and limits.",
        ),
    )
    return ResultTable("load_levels", "By load level", fields, rows)


def unsolved_table(found: Findings) -> ResultTable:
    system = found.outages.system
    states = found.totals.unsolved
    rows = [
        (
            joined((system.events[at].title for at in state.events), " + ") or "nothing",
            None if system.hours.is_constant else state.hour + 1,
            state.load_mw,
            found.elements_of(list(state.events)),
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
    note = Message(
        "No AC solution was found in {samples}. These are the first that differ.",
        samples=counted(found.totals.unsolved_count, "sample"),
    )
    return ResultTable(
        "unsolved", "States not solved", fields, rows, note, printed_rows=20, on_diagram=True
    )
