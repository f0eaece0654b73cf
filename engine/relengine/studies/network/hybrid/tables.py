"""The paper's tables: generation against transmission, and single against double outages."""

from dataclasses import replace

import numpy as np

from relengine.results.figures import about
from relengine.results.result import (
    Field,
    Index,
    ResultTable,
    TableColumn,
    WholeColumn,
    table_of,
    table_of_columns,
)
from relengine.simulation.events import key_of
from relengine.simulation.hybrid.batch import LEVELS, levels_of
from relengine.simulation.hybrid.findings import HybridFindings
from relengine.simulation.hybrid.outages import KINDS
from relengine.studies.common.names import Names
from relengine.words import counted
from relresources.messages import Message, joined

ENERGY = Field("eens_mwh", "EENS", "MWh", "Expected energy not supplied.")
_HOURS = Field("lole_h", "LOLE", "h", "Loss of load expectation: hours with load shed.")
_ADDED = Field("added_mwh", "Added EENS", "MWh", "Beyond what generation alone would lose.")
_ELEMENTS = Field("elements", "Elements", holds="elements", for_scripts=True)
_OF_GENERATION = Field(
    "generation_mwh",
    "EENS, generation",
    "MWh",
    "The energy that a perfect network would lose too.",
    digits=3,
)
_OF_NETWORK = Field(
    "network_eens_mwh",
    "EENS, network",
    "MWh",
    "The energy lost to the network's outages and limits.",
)
_MOST_ROWS = 2000


def causes_table(found: HybridFindings, whole: dict[str, Index]) -> ResultTable:
    period_h = found.period_h
    lost_mwh = whole["eens_mwh"].value or 0
    alone, added, both = found.at_peak(whole["generation_lolp"])
    kinds = found.outages.kinds

    def by_cause(
        generation: Index, network: Index, parts: list[Index], total: Index
    ) -> list[Index]:
        return [generation, network, *(parts[kind] for kind in kinds), total]

    def of_index(key: str, measure: str) -> list[Index]:
        parts = found.split(measure, period_h)
        return by_cause(whole[f"generation_{key}"], whole[f"network_{key}"], parts, whole[key])

    of_kinds = (Message("– {kind}", kind=KINDS[kind].lower()) for kind in kinds)
    energies = of_index("eens_mwh", "mw")
    columns: list[WholeColumn] = [
        (Field("cause", "Cause", holds="text"), ["Generation", "Transmission", *of_kinds, "Total"]),
        (
            Field(
                "peak_lolp",
                "LOLP at the peak",
                "",
                "The probability that the peak load is not met.",
            ),
            by_cause(alone, added, found.split("peak"), both),
        ),
        (_HOURS, of_index("lole_h", "chance")),
        (ENERGY, energies),
        (
            Field("share", "Share of EENS", "", "Of all the energy not supplied.", "share"),
            [(mwh.value or 0) / lost_mwh if lost_mwh else None for mwh in energies],
        ),
    ]
    note = (
        "Generation is what a perfect network would lose; transmission is what the real one adds."
    )
    if found.outages.bounded_chance:
        note += Message(
            " The upper ends of Transmission and Total include {unlisted} MWh for the outages left "
            "out, as if each lost the whole load.",
            unlisted=about(found.estimator.unlisted("mw") * period_h),
        )
    return table_of_columns("causes", "Generation and transmission", columns, note)


def outages_table(found: HybridFindings) -> ResultTable:
    outages = found.outages
    names = Names(outages.system.protection.scheme.parts)
    rows = found.ranked[:_MOST_ROWS].tolist()

    def events(row: int) -> list[int]:
        return sorted(at for at in outages.sets[row].tolist() if at >= 0)

    columns: list[TableColumn[int]] = [
        (
            Field("events", "Events", holds="text", for_scripts=True),
            lambda row: tuple(key_of(outages.system.events[at]) for at in events(row)),
        ),
        (Field("outage", "Outage", holds="text"), lambda row: found.title(row, names.of_event)),
        (
            Field(
                "probability",
                "Probability",
                "",
                "That just these of the network are out.",
                digits=3,
            ),
            outages.chances.item,
        ),
        (
            Field("curtailed_mw", "Load shed", "MW", "At the peak, with every unit running."),
            outages.peak_mw.item,
        ),
        (_ADDED, lambda row: found.added_mwh(np.array([row]))),
        (
            Field("samples", "Samples", "", "Of the units and the hour, under this outage."),
            lambda row: int(found.totals.samples[row]),
        ),
        (_ELEMENTS, lambda row: found.elements_of(events(row))),
    ]
    note = "By the EENS that each adds. A row is played at the peak, with every unit running."
    if len(rows) < len(found.ranked):
        note += Message(
            " The first {shown:,} of {count:,} are listed.",
            shown=len(rows),
            count=len(found.ranked),
        )
    return table_of("outages", "Line outages", rows, columns, note, printed_rows=20, plays=True)


def areas_table(found: HybridFindings, areas: dict[str, dict[str, Index]]) -> ResultTable:
    names = found.outages.system.areas
    lost = [areas[name]["eens_mwh"] for name in names]
    generation_mwh, network_mwh = found.split_by_area(lost)
    columns: list[WholeColumn] = [
        (Field("area", "Area", holds="text"), names),
        (_OF_GENERATION, [Index(mwh, "approximate") for mwh in generation_mwh.tolist()]),
        (
            replace(_OF_NETWORK, key="transmission_mwh", digits=3),
            [Index(mwh, "approximate") for mwh in network_mwh.tolist()],
        ),
        (replace(ENERGY, label="Total"), lost),
    ]
    note = "The areas are run as one system. The split is sampled, and is no closer than the total."
    return table_of_columns("area_causes", "EENS by area", columns, note)


def levels_table(found: HybridFindings) -> ResultTable:
    system = found.outages.system
    levels = levels_of(system)
    period_h = found.period_h
    step = 100 // LEVELS
    alone_lolp, alone_mw = found.generation[:2]
    added_h = found.split("level_chance", period_h)
    added_mwh = found.split("level_mw", period_h)

    def span(level: int) -> str:
        return Message("{low} to {high} %", low=100 - step * (level + 1), high=100 - step * level)

    columns: list[TableColumn[int]] = [
        (Field("level", "Load, of the peak", holds="text"), span),
        (
            Field("hours", "Lasts", "h", "The hours of the period at this load."),
            lambda level: round(found.at_level(1.0, level)),
        ),
        (
            replace(_HOURS, key="generation_lole_h", label="LOLE, generation", digits=3),
            lambda level: found.at_level(alone_lolp, level),
        ),
        (
            replace(_OF_GENERATION, key="generation_eens_mwh"),
            lambda level: found.at_level(alone_mw, level),
        ),
        (
            replace(_HOURS, key="network_lole_h", label="LOLE, network"),
            lambda level: added_h[level],
        ),
        (_OF_NETWORK, lambda level: added_mwh[level]),
    ]
    present = [] if system.hours.is_constant else np.unique(levels).tolist()
    return table_of("load_levels", "By load level", present, columns)


def unsolved_table(found: HybridFindings) -> ResultTable:
    system = found.outages.system
    note = Message(
        "No AC solution was found in {samples}. These are the first that differ.",
        samples=counted(found.totals.unsolved_count, "sample"),
    )
    return table_of(
        "unsolved",
        "States not solved",
        found.totals.unsolved,
        [
            (
                Field("outage", "Out", holds="text"),
                lambda s: joined((system.events[at].title for at in s.events), " + ") or "nothing",
            ),
            (
                Field("hour", "Hour", help="Counted from the start of the load profile."),
                lambda s: None if system.hours.is_constant else s.hour + 1,
            ),
            (
                Field(
                    "unsolved_mw",
                    "Counted as lost",
                    "MW",
                    "The load for which no AC solution was found.",
                ),
                lambda s: s.load_mw,
            ),
            (_ELEMENTS, lambda s: found.elements_of(list(s.events))),
        ],
        note,
        printed_rows=20,
        on_diagram=True,
    )
