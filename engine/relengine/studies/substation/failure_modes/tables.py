"""The failure-mode study's own indices, and its tables by class and by load."""

from collections.abc import Iterator

import numpy as np

from relengine.arrays import Floats, Ints, only_where
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, ResultTable, risk_field, table_of_columns
from relengine.simulation.failure_modes.indices import Figures
from relengine.simulation.failure_modes.listing import EventClass
from relengine.simulation.failure_modes.sums import HOURS, OFTEN
from relresources.messages import Message

CLASS_NAMES = {
    EventClass.PASSIVE: "Passive failure",
    EventClass.ACTIVE: "Active failure",
    EventClass.STUCK_1: "One breaker stuck",
    EventClass.STUCK_2: "Two breakers stuck",
    EventClass.OVERLAP_REPAIR: "During a repair",
    EventClass.OVERLAP_MAINTENANCE: "During maintenance",
    EventClass.COMMON_MODE: "Common mode",
    EventClass.HIGHER_ORDER: "Higher orders",
    EventClass.NOTHING_FAILED: "Nothing failed",
    EventClass.PLANNED: "Planned, in no index",
}
_FIRST = "From single failures alone."
OWN_INDICES = (
    Field("lole_h", "LOLE", "h/yr", "Loss of load expectation: hours with load shed."),
    Field("lolf", "LOLF", "/yr", "Loss of load frequency."),
    risk_field("first_order_frequency", "Frequency, first order", "/yr", _FIRST),
    risk_field("first_order_outage_h", "Outage time, first order", "h/yr", _FIRST),
    risk_field(
        "planned_frequency", "Planned interruptions", "/yr", "For maintenance; in no index."
    ),
    risk_field("planned_outage_h", "Planned outage time", "h/yr", "In no index."),
    risk_field("first_order_saifi", "SAIFI, first order", "/yr", _FIRST),
    risk_field("first_order_saidi", "SAIDI, first order", "h/yr", _FIRST),
    risk_field("first_order_eens_mwh", "EENS, first order", "MWh/yr", _FIRST),
    Field("shortfall_frequency", "Partial losses", "/yr", "Failures that leave too weak a path."),
    Field("shortfall_h", "Time in partial loss", "h/yr", "After failures."),
    Field("shortfall_cost", "Cost of partial loss", "/yr", "Part of the interruption cost."),
    risk_field("planned_eens_mwh", "Planned energy not supplied", "MWh/yr", "In no index."),
    Field("planned_shortfall_frequency", "Planned partial losses", "/yr", "In no index."),
    Field("planned_shortfall_h", "Planned time in partial loss", "h/yr", "In no index."),
    Field("planned_shortfall_mwh", "Planned energy in partial loss", "MWh/yr", "In no index."),
)
_LOAD = Field("load", "Load", holds="elements")


def _class_columns(kinds: Ints) -> list[tuple[Field, np.ndarray]]:
    keys = np.array([kind.key for kind in EventClass], object)
    names = np.array([CLASS_NAMES[kind] for kind in EventClass], object)
    return [
        (Field("class", "Class", holds="text", for_scripts=True), keys[kinds]),
        (Field("name", "Failure mode", holds="text"), names[kinds]),
    ]


_ELEMENTS_A_LOAD = 100


def _main_elements(often: Floats, hours: Floats, mwh: Floats) -> Ints:
    involved = np.flatnonzero(often + hours + mwh)
    ranks = [-each[involved].astype(np.float32) for each in (hours, mwh)]
    return involved[np.lexsort(ranks)][:_ELEMENTS_A_LOAD]


def _number(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def class_table(figures: Figures) -> ResultTable:
    by_class = figures.sums.by_class
    parts = figures.parts(figures.sums.totals(*by_class))
    note = ""
    if "saifi" not in parts:
        often, hours = by_class[:, :, figures.sums.columns.whole].mean(axis=2)
        parts = {"frequency": often, "outage_h": hours} | parts
        note = "Interruptions and hours are the average load's."
    kinds = np.array(figures.kinds)
    columns = ((COMMON_INDICES[key], map(_number, each[kinds])) for key, each in parts.items())
    return table_of_columns("classes", "Failure modes", [*_class_columns(kinds), *columns], note)


def load_tables(figures: Figures) -> Iterator[ResultTable]:
    sums = figures.sums
    columns = figures.sums.columns
    position = {load.id: at for at, load in enumerate(figures.loads)}
    order = np.array([position[name] for name in figures.by_load])
    kinds = np.array(figures.kinds)
    load = np.repeat(order, len(kinds))
    kind = np.tile(kinds, len(order))
    often, hours = sums.by_class[:, kind, columns.whole.start + load]
    mwh = sums.by_class[HOURS, kind, columns.mw.start + load]
    by_class = _load_columns(figures, load, _class_columns(kind), often, hours, mwh)
    yield table_of_columns("load_classes", "Load by failure mode", by_class, grouped=True)
    by_vertex = [
        sums.by_element(part, column)
        for part, column in (
            (OFTEN, columns.whole),
            (HOURS, columns.whole),
            (HOURS, columns.mw),
        )
    ]
    main = [_main_elements(*(each[at] for each in by_vertex)) for at in order]
    load = np.repeat(order, list(map(len, main)))
    vertex = np.concatenate(main)
    names = np.array(sums.system.protection.scheme.ids, object)[vertex]
    element = Field("element", "Element", holds="elements"), names
    by_element = _load_columns(
        figures, load, [element], *(each[load, vertex] for each in by_vertex)
    )
    note = "The elements of one event share it equally."
    if max(map(len, main)) == _ELEMENTS_A_LOAD:
        note += Message(
            " Only a load's first {elements_a_load} are listed.",
            elements_a_load=_ELEMENTS_A_LOAD,
        )
    yield table_of_columns(
        "load_elements",
        "Load by element",
        by_element,
        note,
        grouped=True,
        printed_rows=5,
        on_diagram=True,
    )


def _load_columns(
    figures: Figures,
    load: Ints,
    leading: list[tuple[Field, np.ndarray]],
    often: Floats,
    hours: Floats,
    mwh: Floats,
) -> list[tuple[Field, np.ndarray]]:
    mwh = np.where(figures.sums.is_sized[load], mwh, np.nan)
    values = {
        "frequency": often,
        "outage_h": hours,
        "duration_h": hours / np.where(often > 0, often, np.nan),
        "eens_mwh": mwh,
    }
    if not figures.is_unpriced(figures.system):
        values["interruption_cost"] = mwh * figures.sums.price[load]
    return [
        (_LOAD, np.array([each.id for each in figures.loads], object)[load]),
        *leading,
        *((COMMON_INDICES[key], only_where(~np.isnan(v), v)) for key, v in values.items()),
    ]
