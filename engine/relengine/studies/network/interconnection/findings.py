"""The areas' figures under their names and in their units."""

from dataclasses import dataclass

from relengine.results.arithmetic import times
from relengine.results.result import Field, Index, missing
from relengine.simulation.areas.figures import AreaFigures
from relengine.simulation.areas.partition import Areas
from relengine.simulation.areas.plans import ALONE, JOINED, Plans
from relengine.simulation.estimates import Measure, Split
from relengine.simulation.indices import without_repair_times
from relengine.words import listed
from relresources.messages import Message

KEYS = ("eens_mwh", "lole_h", "lole_d", "lolf", "lolp", "edns_mw", "loep", "peak_lolp")
SPLIT_KEYS = ("generation_eens_mwh", "network_eens_mwh", "generation_lole_h", "network_lole_h")
SAVED = Field("saved_mwh", "Energy saved", "MWh", "What is lost alone, and not when joined.")
WHOLE = "All areas"
_MEASURES: dict[str, Measure] = {
    "eens_mwh": "mw",
    "edns_mw": "mw",
    "loep": "mw",
    "lole_h": "chance",
    "lolp": "chance",
    "lolf": "frequency",
}


@dataclass(frozen=True)
class AreaIndices:
    figures: AreaFigures

    @property
    def areas(self) -> Areas:
        return self.figures.areas

    @property
    def plans(self) -> Plans:
        return self.figures.plans

    def over_period(self, index: Index) -> Index:
        return times(index, self.areas.system.hours.period_h)

    def split(self, owner: int, key: str, plan: int = JOINED) -> Split:
        if key not in _MEASURES:
            return self.figures.by_cause("days" if key == "lole_d" else "peak", owner, plan)
        found = self.figures.split(_MEASURES[key], owner, plan)
        return Split(*map(self.over_period, found)) if key in ("eens_mwh", "lole_h") else found

    def index(self, owner: int, key: str, plan: int = JOINED) -> Index:
        if plan not in (ALONE, JOINED):
            return self.over_period(self.figures.on_curve(_MEASURES[key], owner, plan))
        if key in SPLIT_KEYS:
            cause, _, whole = key.partition("_")
            part: Index = getattr(self.split(owner, whole, plan), cause)
            return part
        if key == "lolf" and (unknown := without_repair_times(self.areas.system)):
            return missing(
                Message("no repair time is known for {unknown}", unknown=listed(unknown, 4))
            )
        found = self.split(owner, key, plan).whole
        if key == "loep":
            load_mw = self.areas.load_mw.clip(0)
            mean_mw = float((load_mw[:, owner - 1] if owner else load_mw.sum(axis=1)).mean())
            return times(found, 1 / mean_mw) if mean_mw else missing("it has no demand")
        return found

    def saved_mwh(self, owner: int, plan: int = JOINED) -> Index:
        return self.over_period(self.figures.saved_mw(owner, plan))

    def indices(self, owner: int) -> dict[str, Index]:
        found = {}
        for key in (*KEYS, *SPLIT_KEYS):
            found[key] = self.index(owner, key)
            found[f"isolated_{key}"] = self.index(owner, key, ALONE)
        return found | {SAVED.key: self.saved_mwh(owner)}

    def name(self, owner: int) -> str:
        name = self.areas.names[owner - 1] if owner else WHOLE
        return Message("Area {name}", name=name) if len(name) < 3 else name

    @property
    def owners(self) -> list[int]:
        """Of the areas that have load, the one that loses most alone first."""
        return sorted(
            self.figures.alone,
            key=lambda at: -round(self.index(at, "eens_mwh", ALONE).value or 0, 6),
        )
