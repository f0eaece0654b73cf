"""The failure-mode indices: of each load and of the system, by class and by element."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relengine.arrays import Floats
from relengine.failures.analysis import Analysis, PartialLoss
from relengine.failures.events import Kind
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import ColumnRows, Field, Index, ResultTable, Value, missing
from relengine.studies.common.load_points import load_indices, system_indices, worst_first

CLASS_NAMES = {
    Kind.PASSIVE: "Passive failure",
    Kind.ACTIVE: "Short circuit",
    Kind.STUCK_1: "One breaker stuck",
    Kind.STUCK_2: "Two breakers stuck",
    Kind.OVERLAP_REPAIR: "During a repair",
    Kind.OVERLAP_MAINTENANCE: "During maintenance",
    Kind.COMMON_MODE: "Common mode",
    Kind.PLANNED: "Planned, in no index",
}
_FIRST = "From single failures alone."
OWN_INDICES = (
    Field("first_order_frequency", "Interruptions, first order", "/yr", _FIRST),
    Field("first_order_outage_h", "Time without supply, first order", "h/yr", _FIRST),
    Field("planned_frequency", "Planned interruptions", "/yr", "For maintenance; in no index."),
    Field("planned_outage_h", "Planned time without supply", "h/yr", "In no index."),
    Field("first_order_saifi", "SAIFI, first order", "/yr", _FIRST),
    Field("first_order_saidi", "SAIDI, first order", "h/yr", _FIRST),
    Field("first_order_eens_mwh", "Energy not supplied, first order", "MWh/yr", _FIRST),
    Field("shortfall_frequency", "Partial losses", "/yr", "Failures that leave too weak a path."),
    Field("shortfall_h", "Time in partial loss", "h/yr", "After failures."),
    Field("shortfall_cost", "Cost of partial loss", "/yr", "Part of the interruption cost."),
    Field("planned_shortfall_frequency", "Planned partial losses", "/yr", "In no index."),
    Field("planned_shortfall_h", "Planned time in partial loss", "h/yr", "In no index."),
    Field("planned_shortfall_mwh", "Planned energy lost to ratings", "MWh/yr", "In no index."),
)
_OF_A_PART = tuple(
    COMMON_INDICES[key]
    for key in ("saifi", "saidi", "caidi", "asai", "eens_mwh", "interruption_cost")
)
_OF_A_LOAD = tuple(
    COMMON_INDICES[key]
    for key in ("frequency", "outage_h", "duration_h", "eens_mwh", "interruption_cost")
)
_LOAD = Field("load", "Load", holds="elements")
_CLASS = (
    Field("class", "Class", holds="text", for_scripts=True),
    Field("name", "Class", holds="text"),
)
_ELEMENTS_A_LOAD = 100


def approximate(value: float) -> Index:
    return Index(float(value), "approximate")


def shortfall_sums(losses: Sequence[PartialLoss]) -> Floats:
    """Times, hours, MWh and cost a year."""
    rows = [
        (n.rate * s.share, *(n.rate * n.out_h * x for x in (s.share, s.mean_mw, s.cost_per_h)))
        for n in losses
        for s in [n.shortfall]
    ]
    sums: Floats = np.array(rows).reshape(-1, 4).sum(axis=0)
    return sums


@dataclass
class Figures:
    analysis: Analysis
    average_mw: Floats
    """NaN for a load with no demand."""

    def __post_init__(self) -> None:
        self.loads = loads = self.analysis.network.loads
        self._by_class, self._by_element = (
            self.analysis.tally.by_class,
            self.analysis.tally.by_element,
        )
        self.customers = np.array([load.customers or 0 for load in loads], float)
        self._price = np.array([1000 * (load.cost_per_kwh or 0) for load in loads])
        self.forced_partial = [n for n in self.analysis.partial if n.kind is not Kind.PLANNED]
        self.kinds = [k for k in Kind if k is not Kind.COMMON_MODE or self._by_class[0, :, k].any()]

    def _of_loads(self, kinds: slice) -> dict[str, dict[str, Index]]:
        frequency, outage_h = self._by_class[:, :, kinds].sum(axis=2).tolist()
        return {
            load.id: load_indices(load, approximate(often), approximate(hours), mw)
            for load, often, hours, mw in zip(
                self.loads, frequency, outage_h, self.average_mw.tolist(), strict=True
            )
        }

    @cached_property
    def by_load(self) -> dict[str, dict[str, Index]]:
        """The longest without supply first."""
        found = self._of_loads(slice(Kind.PLANNED))
        for prefix, kinds in (
            ("first_order", slice(Kind.STUCK_1)),
            ("planned", slice(Kind.PLANNED, None)),
        ):
            for load, (often, hours) in zip(
                self.loads, self._by_class[:, :, kinds].sum(axis=2).T, strict=True
            ):
                found[load.id][f"{prefix}_frequency"] = approximate(often)
                found[load.id][f"{prefix}_outage_h"] = approximate(hours)
        return worst_first(found, "outage_h")

    @cached_property
    def system(self) -> dict[str, Index]:
        found = system_indices(self.loads, self.by_load)
        first = system_indices(self.loads, self._of_loads(slice(Kind.STUCK_1)))
        often, hours, mwh, cost = map(approximate, shortfall_sums(self.forced_partial))
        planned = shortfall_sums([n for n in self.analysis.partial if n.kind is Kind.PLANNED])
        if (price := found["interruption_cost"]).value is None:
            cost = price
        else:
            found["interruption_cost"] = approximate(price.value + (cost.value or 0))
        return {
            **found,
            "shortfall_mwh": mwh,
            "shortfall_frequency": often,
            "shortfall_h": hours,
            "shortfall_cost": cost,
            **{f"first_order_{key}": first[key] for key in ("saifi", "saidi", "eens_mwh")},
            "planned_shortfall_frequency": approximate(planned[0]),
            "planned_shortfall_h": approximate(planned[1]),
            "planned_shortfall_mwh": approximate(planned[2]),
        }

    def _parts(self, parts: Floats) -> dict[str, Floats]:
        """From interruptions and hours by load and part, the system's indices by part."""
        weights, mw = self.customers / (self.customers.sum() or 1), np.nan_to_num(self.average_mw)
        saifi, saidi = weights @ parts[0], weights @ parts[1]
        found = {
            "saifi": saifi,
            "saidi": saidi,
            "caidi": saidi / np.where(saifi > 0, saifi, np.nan),
            "asai": 1 - saidi / HOURS_PER_YEAR,
            "eens_mwh": mw @ parts[1],
            "interruption_cost": (mw * self._price) @ parts[1],
        }
        return {key: values for key, values in found.items() if self.system[key].value is not None}

    @cached_property
    def by_element(self) -> dict[str, dict[str, Index]]:
        """Those that take part in some event; the one behind the most time without supply first."""
        ids, outage_h = self.analysis.network.ids, self._by_element[1].sum(axis=0)
        parts = {"share": outage_h / (outage_h.sum() or 1)} | self._parts(self._by_element)
        if (lost := parts.get(self.leading_key, outage_h)).any():
            parts["share"] = lost / lost.sum()
        shortfall = np.zeros((len(ids), 4))
        for loss in self.forced_partial:
            shortfall[list(loss.elements)] += shortfall_sums([loss]) / len(loss.elements)
        if "interruption_cost" in parts:
            parts["interruption_cost"] += shortfall[:, 3]
        if self.forced_partial:
            parts["shortfall_mwh"] = shortfall[:, 2]
        involved = np.flatnonzero(self._by_element[0].sum(axis=0) + outage_h + shortfall[:, 2])
        found = {
            ids[vertex]: {key: _index(values[vertex]) for key, values in parts.items()}
            for vertex in involved.tolist()
        }
        return worst_first(found, "share")

    @property
    def leading_key(self) -> str:
        """What elements and events are ranked by."""
        return next((key for key in ("eens_mwh", "saidi") if self.system[key].value), "outage_h")

    def class_table(self) -> ResultTable:
        parts = self._parts(self._by_class)
        fields = [field for field in _OF_A_PART if field.key in parts]
        if "saifi" not in parts:
            fields[:0] = COMMON_INDICES["frequency"], COMMON_INDICES["outage_h"]
            parts["frequency"], parts["outage_h"] = self._by_class.mean(axis=1)
        note = "" if "saifi" in parts else "Interruptions and hours are the average load's."
        fields += [COMMON_INDICES["shortfall_mwh"]] * bool(self.forced_partial)
        parts["shortfall_mwh"] = np.full(len(Kind), np.nan)
        rows: list[tuple[Value, ...]] = [
            (kind.key, CLASS_NAMES[kind], *(_number(parts[f.key][kind]) for f in fields))
            for kind in self.kinds
        ]
        if self.forced_partial:
            _, _, mwh, cost = shortfall_sums(self.forced_partial).tolist()
            own = {"shortfall_mwh": mwh, "interruption_cost": cost}
            name = "Partial loss"
            rows.insert(-1, ("partial_loss", name, *(own.get(field.key) for field in fields)))
        return ResultTable("classes", "Classes", (*_CLASS, *fields), rows, note)

    def load_tables(self) -> Iterator[ResultTable]:
        position = {load.id: at for at, load in enumerate(self.loads)}
        order, kinds = np.array([position[name] for name in self.by_load]), np.array(self.kinds)
        load, kind = np.repeat(order, len(kinds)), np.tile(kinds, len(order))
        words = np.array([(k.key, CLASS_NAMES[k]) for k in Kind], object)[kind].T
        table = self._load_table(load, list(words), self._by_class[:, load, kind])
        yield ResultTable(
            "load_classes", "Load by class", (_LOAD, *_CLASS, *table[0]), table[1], grouped=True
        )
        chosen = [self._main_elements(at) for at in order.tolist()]
        load, vertex = np.repeat(order, list(map(len, chosen))), np.concatenate(chosen)
        names = np.array(self.analysis.network.ids, object)[vertex]
        table = self._load_table(load, [names], self._by_element[:, load, vertex])
        note = "The elements of one event share it equally."
        if max(map(len, chosen)) == _ELEMENTS_A_LOAD:
            note += f" Only a load's first {_ELEMENTS_A_LOAD} are listed."
        fields = _LOAD, Field("element", "Element", holds="elements"), *table[0]
        yield ResultTable(
            "load_elements", "Load by element", fields, table[1], note,
            grouped=True, printed_rows=5, on_diagram=True,
        )  # fmt: skip

    def _main_elements(self, load: int) -> np.ndarray:
        often, hours = self._by_element[:, load]
        involved = np.flatnonzero(often + hours)
        return involved[np.argsort(-hours[involved].astype(np.float32), kind="stable")][
            :_ELEMENTS_A_LOAD
        ]

    def _load_table(
        self, load: np.ndarray, leading: list[np.ndarray], parts: Floats
    ) -> tuple[list[Field], ColumnRows]:
        often, hours = parts
        mwh = hours * self.average_mw[load]
        values = (
            often,
            hours,
            hours / np.where(often > 0, often, np.nan),
            mwh,
            mwh * self._price[load],
        )
        is_priced = self.system["interruption_cost"].value is not None
        count = len(values) - (not is_priced)
        ids = np.array([each.id for each in self.loads], object)[load]
        cells = (np.where(np.isnan(v), np.array(None), v) for v in values[:count])
        return list(_OF_A_LOAD[:count]), ColumnRows([ids, *leading, *cells])


def _number(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def _index(value: float) -> Index:
    return missing("it starts no interruption") if np.isnan(value) else approximate(value)
