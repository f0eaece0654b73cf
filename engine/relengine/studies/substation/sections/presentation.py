"""The sections study's indices, charts and tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from relengine.model.elements import Load
from relengine.model.project import Case
from relengine.results.figures import about
from relengine.results.indices import COMMON_INDICES
from relengine.results.load_indices import load_indices, system_indices, worst_first
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Index,
    Indices,
    Result,
    ResultTable,
    TableColumn,
    missing,
    risk_field,
    table_of,
)
from relengine.simulation.sections.diagram import NODE, Diagram, OutageCause, Way
from relengine.simulation.sections.graph import generalized_rates
from relengine.simulation.sections.rating import Section
from relengine.studies.common.load_points import (
    missing_data_warnings,
    weakest_headlines,
    weakest_sentence,
)
from relengine.studies.common.names import Names
from relengine.studies.substation.sections.picture import node_picture
from relengine.words import isolated
from relresources.messages import Message, joined

_BARS = 10
_GENERALIZED = Field(
    "generalized_rate", "Generalized rate", "/yr", "Of its node, from all five causes."
)
_WAYS = {
    Way.OWN: Field("own_rate", "Own", "/yr", "Its own failures."),
    Way.ITS_BREAKER: Field("breaker_rate", "Its breakers", "/yr", "Short circuits in them."),
    Way.NEIGHBOUR: Field("neighbour_rate", "Neighbour", "/yr", "With the breaker between stuck."),
    Way.FAR_BREAKER: Field("far_breaker_rate", "Far breaker", "/yr", "A neighbour's, likewise."),
    Way.SECOND_NEIGHBOUR: Field(
        "second_neighbour_rate", "Second neighbour", "/yr", "With two breakers stuck."
    ),
}
_OWN_INDICES = (
    _GENERALIZED,
    Field(
        "partial_frequency",
        "Partial losses",
        "/yr",
        "Those of its interruptions in which some of its demand is met.",
    ),
    Field(
        "partial_h",
        "Time in partial loss",
        "h/yr",
        "Hours a year with only some of its demand met.",
    ),
    risk_field(
        "planned_outage_h",
        "Planned time short",
        "h/yr",
        "Maintenance of a first-degree section; in no index.",
    ),
)
_WITH_PARTIAL = (
    Field("frequency", "Losses, whole or part", "/yr", "Times a year that its demand is not met."),
    Field("outage_h", "Time short of demand", "h/yr", "With no supply, or too little."),
)


@dataclass
class SectionFindings:
    case: Case
    diagram: Diagram
    causes: list[OutageCause]
    sections: Sequence[Section]
    lost_mwh: Sequence[float]
    """By load."""


def present(found: SectionFindings) -> Result:
    loads = found.diagram.scheme.loads
    parts = found.diagram.parts
    by_load: dict[str, list[Section]] = defaultdict(list)
    for section in sorted(
        found.sections, key=lambda s: (s.degree, -float(f"{s.outage_h:.9e}"), s.parts)
    ):
        by_load[loads[section.load].id].append(section)
    indices = worst_first(
        {load.id: _indices(found, at, by_load[load.id]) for at, load in enumerate(loads)},
        "outage_h",
    )
    system = system_indices(loads, indices)
    rates, hours = generalized_rates(found.diagram, found.causes)
    worst = next(iter(indices))
    summary = weakest_sentence(found.case[Load].row(worst), indices)
    relabelled: dict[str, Field] = {}
    if any(section.share < 1 for section in found.sections):
        relabelled = {COMMON_INDICES[field.key].label: field for field in _WITH_PARTIAL}
        mixed = missing("some sections leave part of the demand met; see the failure modes")
        system |= dict.fromkeys(("saifi", "saidi", "caidi", "asai"), mixed)
    if total := [section for section in by_load[worst] if section.outage_h]:
        top = max(total, key=lambda section: float(f"{section.outage_h:.9e}"))
        share = about(100 * top.outage_h / sum(section.outage_h for section in total))
        summary += Message(
            "; the section {name} accounts for {share} % of its outage time",
            name=isolated(_name(found, top)),
            share=share,
        )
    tables = (
        _section_table(found, [s for name in indices for s in by_load[name]]),
        _node_table(found, rates, hours),
    )
    ids = found.diagram.scheme.ids
    elements = {
        ids[vertex]: {"generalized_rate": Index(float(rate), "approximate")}
        for part, rate in zip(parts, rates.sum(axis=1), strict=True)
        for vertex in part.vertices
        if part.kind == NODE
    }
    return Result(
        summary=joined([summary, "."], ""),
        headlines=tuple(
            replace(each, label=relabelled.get(each.label, each).label)
            for each in weakest_headlines(found.case, indices, system)
        ),
        system=system,
        loads=indices,
        elements=worst_first(elements, "generalized_rate"),
        own_indices=(*_OWN_INDICES, *relabelled.values()),
        charts=Names(loads).in_charts(_charts(found, indices, by_load, rates)),
        pictures=(node_picture(found.diagram, rates, worst),),
        tables={table.key: table for table in tables},
        warnings=tuple(missing_data_warnings(loads)),
    )


def _indices(found: SectionFindings, at: int, sections: list[Section]) -> dict[str, Index]:
    def total(values: Iterator[float]) -> Index:
        return Index(sum(values, 0.0), "approximate")

    load = found.diagram.scheme.loads[at]
    partial = [section for section in sections if section.share < 1]
    frequency = total(section.frequency for section in sections)
    outage_h = total(section.outage_h for section in sections)
    mean_lost_mw = found.lost_mwh[at] / (outage_h.value or 1)
    has_demand = load.peak_mw is not None or load.average_mw is not None
    indices = load_indices(load, frequency, outage_h, mean_lost_mw if has_demand else None)
    indices["partial_frequency"] = total(section.frequency for section in partial)
    indices["partial_h"] = total(section.outage_h for section in partial)
    indices["planned_outage_h"] = total(
        found.diagram.maintenance(s.parts[0])[1] for s in sections if s.degree == 1
    )
    return indices


def _name(found: SectionFindings, section: Section) -> str:
    return joined((found.diagram.parts[part].name for part in section.parts), " + ")


def _section_table(found: SectionFindings, sections: list[Section]) -> ResultTable:
    loads = found.diagram.scheme.loads
    parts = found.diagram.parts
    columns: list[TableColumn[Section]] = [
        (Field("load", "Load", holds="elements"), lambda s: loads[s.load].id),
        (Field("nodes", "Section", holds="text"), lambda s: _name(found, s)),
        (
            Field("degree", "Degree", help="How many nodes must be out together."),
            lambda s: s.degree,
        ),
        (
            Field("frequency", "Rate", "/yr", "How often the whole section is out."),
            lambda s: s.frequency,
        ),
        (COMMON_INDICES["duration_h"], lambda s: s.outage_h / s.frequency if s.frequency else None),
        (Field("lost", "Demand lost", "", "At the peak.", "share"), lambda s: s.share),
        (
            Field("one_cause_frequency", "From one cause", "/yr", "The rest is from overlaps."),
            lambda s: s.by_one_cause,
        ),
        (
            Field("elements", "Elements", holds="elements"),
            lambda s: tuple(name for part in s.parts for name in parts[part].failing),
        ),
    ]
    note = "A cause that takes out several sections is counted in one."
    return table_of(
        "sections",
        "Sections",
        sections,
        columns,
        note,
        grouped=True,
        printed_rows=10,
        on_diagram=True,
    )


def _node_table(found: SectionFindings, rates: np.ndarray, hours: np.ndarray) -> ResultTable:
    parts = found.diagram.parts
    total = rates.sum(axis=1)
    rows = sorted(
        (at for at, part in enumerate(parts) if part.kind == NODE or total[at]),
        key=lambda at: (parts[at].kind != NODE, -np.float32(total[at]), parts[at].name),
    )
    columns: list[TableColumn[int]] = [
        (Field("node", "Node", holds="text"), lambda at: parts[at].name),
        (Field("kind", "Kind", holds="text"), lambda at: parts[at].kind),
        (_GENERALIZED, total.item),
        (
            COMMON_INDICES["duration_h"],
            lambda at: float(hours[at] / total[at]) if total[at] else None,
        ),
        *((field, rates[:, way].item) for way, field in _WAYS.items()),
        (
            Field("elements", "Elements", holds="elements", for_scripts=True),
            lambda at: found.diagram.scheme.names(parts[at].vertices),
        ),
    ]
    note = "A node is all that lies between breakers. Each rate is the sum of the five after it."
    return table_of("nodes", "Nodes", rows, columns, note, printed_rows=60, on_diagram=True)


def _charts(
    found: SectionFindings,
    indices: Mapping[str, Indices],
    by_load: Mapping[str, list[Section]],
    rates: np.ndarray,
) -> Iterator[Chart]:
    loads = list(indices)[:_BARS]
    parts = found.diagram.parts
    hours = {
        Message("Degree {degree}", degree=degree): [
            sum(s.outage_h for s in by_load[name] if s.degree == degree) for name in loads
        ]
        for degree in (1, 2, 3)
    }
    yield BarChart.stacked("Time short of demand, by load", "h/yr", loads, hours)
    if gravest := sorted(by_load[loads[0]], key=lambda s: -float(f"{s.outage_h:.9e}"))[:_BARS]:
        names = tuple(_name(found, s) for s in gravest)
        lost_h = tuple(s.outage_h for s in gravest)
        yield BarChart(
            Message(
                "Worst sections of {load}", load=isolated(found.case[Load].row(loads[0]).title)
            ),
            "h/yr",
            names,
            lost_h,
        )
    nodes = [at for at, part in enumerate(parts) if part.kind == NODE and rates[at].any()]
    if nodes := sorted(nodes, key=lambda at: -np.float32(rates[at].sum()))[:_BARS]:
        own, breakers, *stuck = rates[nodes].T
        ways = {
            "Own": own.tolist(),
            "Its breakers": breakers.tolist(),
            "A stuck breaker": np.sum(stuck, axis=0).tolist(),
        }
        yield BarChart.stacked(
            "Generalized rates of the nodes",
            "Outages a year",
            [parts[at].name for at in nodes],
            ways,
        )
