"""One index of a result, sorted into a few classes for colouring a diagram."""

import math
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from relengine.results.figures import shown
from relengine.results.frames import Frame
from relengine.results.result import Field, Index, Result
from relengine.results.views import index_fields
from relresources.messages import Message, joined

CLASSES = 5
LOADING = Field("loading", "Loading", help="The flow over the rating.", holds="share")
HIGHEST_LOADING = "highest_loading"
OVERLOADED = 1 + 1e-4
"""A loading above this is an overload, and not a solver's last digits."""
_LOADING_EDGES = (0.5, 0.8, OVERLOADED)
_LOADING_CLASSES = {0: "under 50", 1: "50 to 80", 3: "80 to 100", 4: "over 100"}
_WIDEST_RATIO = 1e5
_MOST_LABELS = 40
_MINOR = 0.06
_MOST_DIGITS = 12
"""Values that agree this far differ by rounding alone."""


@dataclass(frozen=True)
class Overlay:
    field: Field
    values: Mapping[str, Index]
    edges: tuple[float, ...]
    """Between its classes, rising."""
    levels: tuple[int, ...] = ()
    """Where it is a count with few values: these, one a class."""

    @property
    def is_of_loadings(self) -> bool:
        """Its classes are then fixed, and the top one is a violation."""
        return self.edges == _LOADING_EDGES

    def class_of(self, element_id: str) -> int | None:
        """From 0 to CLASSES − 1. The worst values are always in the top class."""
        if element_id not in self.values:
            return None
        return self._class(bisect_right(self.edges, self.values[element_id].value or 0))

    def text_of(self, element_id: str) -> str:
        unit = "%" if self.field.holds == "share" else self.field.unit
        index = self.values.get(element_id)
        field = replace(self.field, digits=3) if index and index.basis == "sampled" else self.field
        if index is None:
            return ""
        return joined([shown(index if index.is_range else index.value, field), unit])

    def label_of(self, element_id: str) -> str:
        """Empty for a zero, a "<0.01 %", or a minor one of many: they would hide what matters."""
        index = self.values.get(element_id)
        text = self.text_of(element_id)
        is_shown = index and (index.value or index.high) and (index.value or 0) >= self._least_shown
        return text if is_shown and not text.startswith("<") else ""

    @cached_property
    def _least_shown(self) -> float:
        """Values that spread over decades have a few that matter. The tooltips have them all."""
        values = sorted((index.value or 0 for index in self.values.values()), reverse=True)
        is_crowded = len(values) > _MOST_LABELS and values[-1] >= 0 and not self.levels
        return _MINOR * values[0] if is_crowded else -math.inf

    def legend(self) -> list[tuple[int, str]]:
        if self.is_of_loadings:
            return list(_LOADING_CLASSES.items())
        if self.levels:
            return [(self._class(at), f"{level:,}") for at, level in enumerate(self.levels)]
        scale = 100 if self.field.holds == "share" else 1
        edges = [f"{edge * scale:.{_MOST_DIGITS}g}" for edge in self.edges]
        if not edges:
            return [(0, "all alike")]
        spans = [
            Message("under {edge}", edge=edges[0]),
            *(Message("{low} to {high}", low=low, high=high) for low, high in pairwise(edges)),
            Message("{edge} or more", edge=edges[-1]),
        ]
        return [(self._class(position), span) for position, span in enumerate(spans)]

    def _class(self, position: int) -> int:
        if not self.edges:  # None is worse than another.
            return 0
        if self.field.with_nines:  # An availability is worst where it is lowest.
            position = len(self.edges) - position
        return round(position * (CLASSES - 1) / len(self.edges))


@dataclass(frozen=True, kw_only=True)
class FlowOverlay(Overlay):
    """A state's flows. The classes are fixed, so that any two states can be compared."""

    state: Frame

    @staticmethod
    def of(state: Frame | None) -> "FlowOverlay | None":
        if state is None or not (state.flows or state.voltages):
            return None
        return FlowOverlay(LOADING, {}, _LOADING_EDGES, state=state)

    def class_of(self, element_id: str) -> int | None:
        if (flow := self.state.flows.get(element_id)) is None:
            return None
        return list(_LOADING_CLASSES)[bisect_right(self.edges, flow.loading or 0)]

    def text_of(self, element_id: str) -> str:
        label = self.label_of(element_id)
        if element_id not in self.state.flows:
            return label
        mw, _, loading = label.partition("\n")
        return (
            Message("{mw} MW, {loading} of its rating", mw=mw, loading=loading)
            if loading
            else Message("{mw} MW", mw=mw)
        )

    def label_of(self, element_id: str) -> str:
        """The MW have no unit, which would run into the next line of a bar."""
        if voltage := self.state.voltages.get(element_id):
            mark = "high" if voltage.beyond_pu > 0 else "low" if voltage.beyond_pu else ""
            return joined([f"{voltage.pu:.3f} pu", mark])
        if (flow := self.state.flows.get(element_id)) is None:
            return ""
        mw = f"{abs(flow.mw):,.{int(abs(flow.mw) < 9.95)}f}"
        if flow.loading is None:
            return mw
        digits = int(OVERLOADED < flow.loading < 1.005)  # An overload must not read as 100.
        return Message(
            "{mw}\n{percent} %", mw=mw, percent=format(100 * flow.loading, f",.{digits}f")
        )


def overlays_of(result: Result) -> list[Overlay]:
    values: dict[str, dict[str, Index]] = {}
    for owner, indices in (*result.elements.items(), *result.loads.items()):
        for key, index in indices.items():
            if index.is_known:  # A range with no value is coloured by its upper end.
                own = replace(index, value=index.high) if index.value is None else index
                values.setdefault(key, {})[owner] = own
    fields = index_fields(result)
    keys = sorted(values, key=lambda key: key != result.colours_by)
    overlays = [_overlay(fields[key], values[key]) for key in keys]
    return [flows, *overlays] if (flows := FlowOverlay.of(result.state)) else overlays


def _overlay(field: Field, found: Mapping[str, Index]) -> Overlay:
    if field.key == HIGHEST_LOADING:
        return Overlay(field, found, _LOADING_EDGES)
    values = [index.value for index in found.values() if index.value is not None]
    if all(isinstance(value, int) for value in values) and len(set(values)) <= CLASSES:
        levels = tuple(sorted(set(map(int, values))))
        return Overlay(field, found, levels[1:], levels)
    return Overlay(field, found, _edges(values))


def _edges(values: list[float]) -> tuple[float, ...]:
    """Round numbers: in equal ratios where the values span decades, else in equal steps."""
    low = min(values)
    high = max(values)
    shares = [step / CLASSES for step in range(1, CLASSES)]
    if low >= 0 and high > 30 * (floor := max(low, high / _WIDEST_RATIO)):
        exact = [floor * (high / floor) ** share for share in shares]
    else:
        exact = [low + (high - low) * share for share in shares]
    for digits in range(_MOST_DIGITS):
        edges = sorted({float(f"{edge:.{digits}e}") for edge in exact})
        if len(edges) == len(exact) and low < edges[0] and edges[-1] <= high:
            return tuple(edges)
    return ()
