"""A request on a station, judged by the failure-mode model with the work isolated."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.failures import switchgear
from relengine.failures.analysis import Analysis, PartialLoss
from relengine.failures.events import Batch, Kind
from relengine.failures.replay import Replay
from relengine.failures.tally import Tally
from relengine.grid.network import Network
from relengine.grid.rates import Rates
from relengine.grid.shortfall import Demand
from relengine.grid.switching import isolations, ties_to_close
from relengine.model.demand import PEAK, demand_mw, hours_of
from relengine.model.elements import Load, Switch
from relengine.model.outage_data import HOURS_PER_YEAR, value_of
from relengine.model.project import Case, Project
from relengine.model.records import CommonMode, ProfileHour
from relengine.model.tables import Table
from relengine.progress import SILENT, Progress
from relengine.results.frames import Frame
from relengine.results.result import Index, missing
from relengine.studies.common.suitability import studied_loads
from relengine.studies.decisions.outage_request.judge import Failure, Ids, Risk, share_within
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.timeline import (
    Timeline,
    elements_in,
    without_curves,
)

_SINGLE = (Kind.PASSIVE, Kind.ACTIVE, Kind.COMMON_MODE)
_MOST_SINGLES = 100_000


class StationJudge:
    closes_ties = True

    def __init__(self, case: Case, settings: RequestSettings) -> None:
        self._case, self._settings, self._network = case, settings, Network(case)
        self._isolation = isolations(self._network)
        self.hours = hours_of(
            case, studied_loads(without_curves(case), ()), (), settings.load, settings.load_scale
        )
        self.net_load_mw = self.hours.load_mw
        self._stations: dict[tuple[Ids, float | None], _Station] = {}

    def _vertices(self, out: Ids) -> list[int]:
        return sorted(self._network.number[name] for name in out if name in self._network.number)

    def _section(self, out: Ids) -> set[int]:
        return set[int]().union(*(self._isolation[vertex] for vertex in self._vertices(out)))

    def isolated(self, out: Ids) -> Ids:
        return frozenset(self._network.names(self._section(out)))

    def _station(self, out: Ids, recall_h: float | None = None) -> "_Station":
        if (out, recall_h) not in self._stations:
            section = self._section(out)
            closed = self._network.names(ties_to_close(self._network, section) if section else ())
            case = _during_work(self._at_hours(slice(None)), closed, recall_h)
            self._stations[out, recall_h] = _Station(case, self.isolated(out), self._settings)
        return self._stations[out, recall_h]

    def _at_hours(self, at: slice) -> Case:
        levels = {name: level[at] for name, level in self.hours.load_levels.items()}
        return self._case.with_tables(Table.of(ProfileHour.spec, levels))

    def lost_mw(self, out: Ids, hours: Ints) -> Floats:
        return self._station(out).lost_mw[hours]

    def _expected_mw(self, out: Ids, hours: Ints, recall_h: float | None) -> Floats:
        return self._station(out, recall_h).expected_mw[hours]

    def added_mw(self, others: Ids, work: Ids, hours: Ints, recall_h: float | None) -> Floats:
        """Both sides have the shortened repairs, so what the work does not touch cancels."""
        during_mw = self._expected_mw(others | work, hours, recall_h)
        return during_mw - self._expected_mw(others, hours, recall_h)

    def risk(
        self, timeline: Timeline, work: Ids, recall_h: float | None, progress: Progress
    ) -> Risk:
        if not self.hours.peak_mw:
            unknown = missing("the loads have no demand")
            return Risk(unknown, unknown)
        added_mwh = without_mwh = 0.0
        for done, (stage, at) in enumerate(timeline.by_stage()):
            progress.report(done / len(timeline.stages), "Following the failures")
            others, hours, lengths_h = (
                elements_in(stage),
                timeline.hours[at],
                timeline.lengths_h[at],
            )
            added_mwh += float(self.added_mw(others, work, hours, recall_h) @ lengths_h)
            without_mwh += float(self._expected_mw(others, hours, None) @ lengths_h)
        return Risk(Index(added_mwh, "approximate"), Index(added_mwh + without_mwh, "approximate"))

    def failures(self, out: Ids, hour: int) -> dict[str, Failure]:
        return self._station(out).failures(hour)

    def frames(self, out: Ids, hour: int, key: str) -> Iterator[Frame]:
        settings, station, vertices = self._settings, self._station(out), self._vertices(out)
        at_hour = self._at_hours(slice(hour, hour + 1))
        if not key:
            demand = Demand(at_hour, self._network, settings.load_scale, True)
            dead = [at for at, load in enumerate(self._network.loads) if load.id in station.dead]
            short = demand.shortfall(self._section(out), dead)
            replay = Replay(self._case, self._network, demand, False, ())
            names, weak = self._network.names(vertices), self._network.names(short.bottleneck)
            yield from replay.of_work(names, True, weak, short.greatest_mw)
            return
        demand = Demand(at_hour, station.network, settings.load_scale, True)
        replay = Replay(station.case, station.network, demand, False, self.isolated(out))
        opened = switchgear.during_work(self._network, self._isolation, vertices)[1]
        isolating = self._network.names(opened.difference(self._network.ties))
        kind_key, _, name = key.partition(": ")
        kind = Kind[kind_key.upper()]
        mode = station.case[CommonMode].get(name) if kind is Kind.COMMON_MODE else None
        ids = [n for n in mode.elements if n in station.network.number] if mode else [name]
        for frame in replay.of_event(kind, kind is Kind.ACTIVE, ids, mode):
            yield replace(frame, open=frame.open.union(isolating))


def _during_work(case: Case, closed: Collection[str], recall_h: float | None) -> Case:
    """With these ties closed, no other maintenance, and each repair only until the recall."""

    def cut_h(repair_h: float | None) -> float | None:
        return (
            repair_h * float(share_within(recall_h, repair_h))
            if recall_h and repair_h
            else repair_h
        )

    parts = [
        replace(part, maintenance_rate=0.0, repair_h=cut_h(value_of(case, part, "repair_h")))
        for part in case.components()
    ]
    ties = (
        replace(p, normally_open=False) for p in parts if isinstance(p, Switch) and p.id in closed
    )
    modes = (replace(mode, repair_h=cut_h(mode.repair_h)) for mode in case[CommonMode])
    return Project(case).putting(*parts, *modes).putting(*ties).case


class _Tally(Tally):
    """Keeps every single failure, and of the rest only the sums."""

    def __init__(self, vertices: int, loads: int) -> None:
        super().__init__(vertices, np.ones(loads), 1)
        self.singles = Tally(vertices, np.ones(loads), _MOST_SINGLES)

    def add(self, batch: Batch) -> None:
        super().add(batch)
        if len(batch.kind) and batch.kind[0] in _SINGLE:
            self.singles.add(batch)


class _Station:
    """As it stands during some work. Its figures have an entry for each hour of the profile."""

    def __init__(self, case: Case, isolated: Ids, settings: RequestSettings) -> None:
        self.case, self._settings = case, settings
        self.network = network = Network(case, isolated)
        self._demand = Demand(case, network, settings.load_scale, True)
        self._rates = Rates.of(case, network)
        self._loads = {load.id: load for load in studied_loads(case, ())}
        self.dead = tuple(sorted(self._loads.keys() - {load.id for load in network.loads}))
        self._count = max(len(case[ProfileHour]), 1)
        self._short_mw = self._demand.hourly_shortfall_mw(())
        self.lost_mw = self._short_mw + self._of_loads_mw(self.dead)

    def _load_mw(self, load: Load, is_mean: bool) -> Floats:
        """A load with no profile meets the ratings at its peak, and loses energy at its average."""
        settings, mw = self._settings, demand_mw(load)
        if load.profile in self.case[ProfileHour].own:
            return np.asarray(
                settings.load_scale * mw * self.case[ProfileHour].array(load.profile)
            ).clip(0)
        if is_mean and settings.load != PEAK and load.average_mw is not None:
            mw = load.average_mw
        return np.full(self._count, settings.load_scale * max(mw, 0.0))

    def _of_loads_mw(self, ids: Collection[str], is_mean: bool = False) -> Floats:
        return sum((self._load_mw(self._loads[n], is_mean) for n in ids), np.zeros(self._count))

    @cached_property
    def _analysis(self) -> tuple[_Tally, list[tuple[PartialLoss, Floats]]]:
        """The interruptions; and each partial loss, with what it adds in each hour."""
        network, tally = self.network, _Tally(len(self.network.ids), len(self.network.loads))
        if not network.loads:
            return tally, []
        analysis = Analysis(self.case, network, self._demand, tally, False)
        analysis.run(SILENT)
        isolation, partial = isolations(network), []
        for loss in analysis.partial:
            section = frozenset[int]().union(*(isolation[vertex] for vertex in loss.elements))
            fed = network.fed(section)
            unfed = [at for at, bus in enumerate(network.load_buses) if bus not in fed]
            more_mw = self._demand.hourly_shortfall_mw(section, unfed) - self._short_mw
            if more_mw.max() > 0:
                partial.append((loss, np.broadcast_to(more_mw.clip(0), self._count)))
        return tally, partial

    @cached_property
    def expected_mw(self) -> Floats:
        tally, partial = self._analysis
        found = self._short_mw + self._of_loads_mw(self.dead, is_mean=True)
        for load, outage_h in zip(self.network.loads, tally.by_class[1].sum(axis=1), strict=True):
            found += outage_h / HOURS_PER_YEAR * self._load_mw(load, is_mean=True)
        for loss, more_mw in partial:
            found += loss.rate * loss.out_h / HOURS_PER_YEAR * more_mw
        return found

    def failures(self, hour: int) -> dict[str, Failure]:
        network, (tally, partial) = self.network, self._analysis
        lost_mw = float(self.lost_mw[hour])
        dead_mw = float(self._of_loads_mw(self.dead)[hour])
        found = {"": Failure("", "", (), None, lost_mw, self.dead)}
        load_mw = [float(self._load_mw(load, False)[hour]) for load in network.loads]
        for event in tally.singles.events(False):
            names, loads = network.names(event.elements), sorted(event.loads)
            name = event.common_mode or names[0]
            key = f"{event.kind.key}: {name}"
            found[key] = Failure(
                key,
                _title(event.kind, name),
                names,
                event.rate,
                max(dead_mw + sum(load_mw[at] for at in loads), lost_mw),
                (*self.dead, *(network.loads[at].id for at in loads)),
                lasts_h=float(event.hours.max()),
            )
        for loss, more_mw in (each for each in partial if each[1][hour] > 0):
            names, mw = network.names(loss.elements), lost_mw + float(more_mw[hour])
            for kind, name, rate in self._modes_of(loss):
                key = f"{kind.key}: {name}"
                if key not in found or found[key].curtailed_mw < mw:
                    title = _title(kind, name)
                    found[key] = Failure(key, title, names, rate, mw, self.dead, lasts_h=loss.out_h)
        return found

    def _modes_of(self, loss: PartialLoss) -> list[tuple[Kind, str, float]]:
        """Each way that it comes about, with its name and its rate."""
        network, vertex = self.network, loss.elements[0]
        if loss.kind is Kind.COMMON_MODE:
            names, modes = set(network.names(loss.elements)), self.case[CommonMode]
            same = (mode for mode in modes if names == network.number.keys() & mode.elements)
            return [(loss.kind, mode.id, mode.failure_rate) for mode in same if mode.failure_rate]
        rates = {Kind.ACTIVE: self._rates.active_rate, Kind.PASSIVE: self._rates.passive_rate}
        return [
            (k, network.ids[vertex], float(rate[vertex]))
            for k, rate in rates.items()
            if rate[vertex]
        ]


def _title(kind: Kind, name: str) -> str:
    return f"{name}, short circuit" if kind is Kind.ACTIVE else name
