"""The indices of each area, alone and under each plan."""

from dataclasses import dataclass

from relengine.results.arithmetic import times
from relengine.results.result import Field, Index, missing
from relengine.studies.network.interconnection.areas import Areas
from relengine.studies.network.interconnection.batch import Sums
from relengine.studies.network.interconnection.estimates import Estimator
from relengine.studies.network.interconnection.plans import ALONE, JOINED, Plans
from relresources.messages import Message

KEYS = ("eens_mwh", "lole_h", "lole_d", "lolf", "lolp", "edns_mw", "loep")
SAVED = Field("saved_mwh", "Energy saved", "MWh", "What is lost alone, and not when joined.")
WHOLE = "All areas"


@dataclass(frozen=True)
class Findings:
    areas: Areas
    plans: Plans
    estimator: Estimator
    sums: Sums

    def index(self, owner: int, key: str, plan: int = JOINED) -> Index:
        load_mw = self.areas.load_mw.clip(0)
        period_h = self.areas.system.hours.period_h
        if key == "loep":
            mean_mw = float((load_mw[:, owner - 1] if owner else load_mw.sum(axis=1)).mean())
            lost = self.index(owner, "edns_mw", plan)
            return times(lost, 1 / mean_mw) if mean_mw else missing("it has no demand")
        if measure := {"eens_mwh": "edns_mw", "lole_h": "lolp"}.get(key):
            return times(self.index(owner, measure, plan), period_h)
        return self.estimator.index(self.sums, owner, key, plan)

    def saved_mwh(self, owner: int, plan: int = JOINED) -> Index:
        saved_mw = self.estimator.saved_mw(self.sums, owner, plan)
        return times(saved_mw, self.areas.system.hours.period_h)

    def indices(self, owner: int) -> dict[str, Index]:
        found = {}
        for key in KEYS:
            found[key] = self.index(owner, key)
            found[f"isolated_{key}"] = self.index(owner, key, ALONE)
        return found | {SAVED.key: self.saved_mwh(owner)}

    def name(self, owner: int) -> str:
        name = self.areas.names[owner - 1] if owner else WHOLE
        return Message("Area {name}", name=name) if len(name) < 3 else name

    @property
    def owners(self) -> list[int]:
        """Of the areas that have load, the one that loses most alone first."""
        loaded = [at + 1 for at, mw in enumerate(self.areas.load_mw.max(axis=0)) if mw > 0]
        return sorted(
            loaded, key=lambda at: -round(self.index(at, "eens_mwh", ALONE).value or 0, 6)
        )
