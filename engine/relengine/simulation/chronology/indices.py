"""From the years' sums to the indices of the system, the loads and the elements.

Sequential Monte Carlo: an index is the mean of its yearly values, and their spread gives its
interval. The mean duration is Σ hours / Σ losses. See Billinton and Li, Reliability Assessment of
Electric Power Systems Using Monte Carlo Methods, 1994.
"""

from dataclasses import dataclass, replace
from functools import cached_property

from relengine.model.elements import Generator
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.results.arithmetic import times
from relengine.results.result import Index, missing
from relengine.simulation.chronology.batch import (
    GENERATION,
    NETWORK,
    NETWORK_ALONE,
    UNSTORED,
    BatchSums,
    Simulation,
)
from relengine.simulation.chronology.yearly_sums import YearlySums
from relengine.simulation.indices import owner_indices, without_repair_times

ByName = dict[str, dict[str, Index]]


@dataclass(frozen=True)
class Estimates:
    job: Simulation
    sums: BatchSums

    @cached_property
    def has_durations(self) -> bool:
        return not without_repair_times(self.job.system)

    def hours(self, sums: YearlySums, at: int, most: float) -> Index:
        """In the period."""
        return times(sums.mean(at, most), self.job.system.hours.period_h / self.job.year_h)

    def yearly(self, sums: YearlySums, at: int) -> Index:
        return times(sums.mean(at, 1), HOURS_PER_YEAR / self.job.year_h)

    def _most_h(self) -> float:
        """A year that none showed is taken as no worse than the system's worst, if it has one."""
        return float(self.sums.losses.hours.worst[0]) or self.job.year_h

    def short_h(self, at: int) -> Index:
        found = self.hours(self.sums.losses.hours, at, self._most_h())
        return replace(found, high=min(found.high or 0, self.job.system.hours.period_h))

    def mwh(self, at: int) -> Index:
        peak_mw = self.job.system.most_demand_mw[max(at, 0)]
        most = min(peak_mw * self._most_h(), self.sums.mwh.worst[0] or float("inf"))
        return self.hours(self.sums.mwh, at, most)

    def of_owners(self, load: str) -> tuple[dict[str, Index], ByName, ByName]:
        system = self.job.system
        losses = self.sums.losses
        owners = range(system.owner_count)
        period_h = system.hours.period_h
        whole, areas, loads = owner_indices(
            system,
            [times(self.short_h(at), 1 / period_h) for at in owners],
            [times(self.mwh(at), 1 / period_h) for at in owners],
            [self.yearly(losses.counts, at) for at in owners],
        )
        in_turn = (
            whole,
            *(areas[a] for a in system.areas),
            *(loads[d.id] for d in system.grid.loads),
        )
        for at, own in enumerate(in_turn):
            duration_h = losses.mean_h(at, "no loss began") if self.has_durations else own["lolf"]
            rest = {key: own.pop(key) for key in list(own)[3:]}  # It belongs after the frequency.
            own.update(duration_h=duration_h, **rest)
        if "interruption_cost" in whole:
            dearest = 1000 * max(each.cost_per_kwh or 0 for each in system.grid.loads)
            whole["interruption_cost"] = (
                self.hours(self.sums.cost, 0, 0)
                if self.sums.cost.sums[0]
                else times(whole["eens_mwh"], dearest)
            )
        whole["lole_d"] = self.hours(self.sums.days, 0, min(self._most_h(), self.job.year_h / 24))
        if (
            system.hours.counts_days(load) and not self.job.stores
        ):  # Every hour tells, not just one.
            whole["lole_d"] = times(whole["lole_h"], 1 / 24)
        parts = [("generation", GENERATION, GENERATION), ("network", NETWORK, NETWORK_ALONE)]
        if any(isinstance(resource, Generator) for resource in self.job.stores):
            parts = []
        elif self.job.stores:
            parts = [("unstored", UNSTORED, UNSTORED)]
        for name, energy, hours in parts:
            whole[f"{name}_eens_mwh"] = self.mwh(energy)
            whole[f"{name}_lole_h"] = self.short_h(hours)
        whole["samples"] = Index(self.sums.years)
        whole["precision"] = (
            Index(self.sums.mwh.relative_error(0), "approximate")
            if self.sums.short_years
            else missing("no loss was drawn")
        )
        return whole, areas, loads

    def of_branches(self) -> ByName:
        grid = self.job.system.grid
        loading = self.sums.loading
        found = {}
        for at, edge in enumerate(grid.edges):
            own: dict[str, Index] = {}
            if loading and grid.rating_mw[at] < float("inf") and loading.hours[at].any():
                hours = loading.overloads.hours
                own["overload_h"] = self.hours(hours, at, hours.worst.max() or self.job.year_h)
                if self.has_durations:
                    own["overloads"] = self.yearly(loading.overloads.counts, at)
                own["highest_loading"] = Index(
                    float(loading.highest[at]), "approximate", reason="more years may show more"
                )
                in_service_h = float(loading.hours[at].sum()) / loading.years
                own["mean_loading"] = times(
                    loading.loaded_h.mean(at, in_service_h), 1 / in_service_h
                )
            if self.job.trips and self.has_durations and grid.rating_mw[at] < float("inf"):
                own["trips"] = self.yearly(self.sums.trips, at)
            if own:
                found[edge.id] = own
        return found
