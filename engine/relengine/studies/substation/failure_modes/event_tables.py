"""The failure-mode study's lists of events."""

from functools import partial

import numpy as np

from relengine.arrays import Flags, Ints, only_where
from relengine.flows.evaluator import Evaluator
from relengine.results.result import (
    BarChart,
    Field,
    ResultTable,
    Value,
    WholeColumn,
    table_of_columns,
)
from relengine.simulation.events import key_of
from relengine.simulation.failure_modes.bottlenecks import bottlenecks
from relengine.simulation.failure_modes.indices import Figures
from relengine.simulation.failure_modes.listing import EventClass
from relengine.studies.common.names import Names
from relengine.words import isolated, listed, natural_order
from relresources.messages import Message

_MOST_PARTIAL = 200
_RATE = Field("frequency", "Rate", "/yr", "How often it happens.")


class EventTables:
    def __init__(self, figures: Figures, names: Names, most: int) -> None:
        self._names = names
        self._figures = figures
        self._sums = figures.sums
        self._listed = figures.sums.listed
        self._system = figures.sums.system
        self._totals = figures.sums.totals(self._listed.often, self._listed.hours)
        self._most = most

    def _gravest(self, is_among: Flags, key: str) -> Ints:
        """Equal events must tie, whatever their last bits."""
        does_something = np.diff(self._listed.often.indptr) + np.diff(self._listed.hours.indptr) > 0
        rows = np.flatnonzero(is_among & does_something)
        return rows[np.argsort(-self._totals[key][rows].astype(np.float32), kind="stable")]

    def _in_words(self, row: int, names: Names) -> str:
        kind = self._listed.kind[row]
        events = self._system.events
        failure = events[self._listed.failure[row]]
        during = self._listed.during[row]
        owner = isolated(names(failure.owner))
        if kind == EventClass.PLANNED:
            return Message("{owner} in maintenance", owner=owner)
        if failure.members:
            text = Message(
                "{names} together: {owner}", names=listed(map(names, failure.members)), owner=owner
            )
        elif self._listed.is_active[row]:
            text = Message("{owner} fault", owner=owner)
        else:
            text = Message(
                "{name} drops out",
                name=isolated(names.of_event(failure)) if failure.left_mw else owner,
            )
        if failure.stuck:
            return Message(
                "{text}, {names} stuck", text=text, names=listed(map(names, failure.stuck))
            )
        if during < 0:
            return text
        state = "under repair" if kind == EventClass.OVERLAP_REPAIR else "in maintenance"
        return Message(
            "{text}, {owner} {state}",
            text=text,
            owner=isolated(names(events[during].owner)),
            state=state,
        )

    def _failed_name(self, row: int) -> str:
        return self._names(self._system.events[self._listed.failure[row]].owner)

    def worst_chart(self, count: int) -> BarChart:
        rows = self._gravest(self._listed.kind != EventClass.PLANNED, "eens_mwh")[:count]
        labels = tuple(self._in_words(row, self._names) for row in rows.tolist())
        mwh = self._totals["eens_mwh"][rows] * self._sums.is_sized.any()
        return BarChart("The worst events", "EENS (MWh/yr)", labels, tuple(mwh.tolist()))

    def _for_scripts(self, rows: Ints) -> list[WholeColumn]:
        found = self._listed
        pairs = zip(found.failure[rows], found.during[rows], strict=True)
        events = [[self._system.events[at] for at in pair if at >= 0] for pair in pairs]
        text = partial(Field, holds="text", for_scripts=True)
        by_ids = Names(())
        return [
            (text("event", "Event"), [self._in_words(row, by_ids) for row in rows]),
            (text("mode", "Mode"), np.where(found.is_active[rows], "active", "passive")),
            (
                text("common_mode", "Common mode"),
                [e[0].owner if e[0].members else "" for e in events],
            ),
            (text("class", "Class"), [EventClass(kind).key for kind in found.kind[rows]]),
            (
                Field("elements", "Elements", holds="elements", for_scripts=True),
                [tuple(name for event in each for name in event.elements) for each in events],
            ),
            (text("events", "Events"), [tuple(map(key_of, each)) for each in events]),
        ]

    def _event_columns(self, rows: Ints) -> list[WholeColumn]:
        sums = self._sums
        often, hours = (
            np.maximum(
                each[rows][:, sums.columns.whole].toarray(),
                each[rows][:, sums.columns.short].toarray(),
            )
            for each in (self._listed.often, self._listed.hours)
        )
        rates = self._listed.rate[rows]
        longest_h: list[Value] = []
        loads = []
        for at, rate in enumerate(rates):
            hit = np.flatnonzero(often[at] + hours[at])
            each_time = hours[at, hit] / np.where(often[at, hit] > 0, often[at, hit], rate)
            longest_h.append(float(each_time.max()) if len(hit) else None)
            loads.append(
                tuple(sorted((sums.loads[load].id for load in hit.tolist()), key=natural_order))
            )
        is_sized = bool(sums.is_sized.any())
        return [
            (
                Field("description", "Event", holds="text"),
                [self._in_words(row, self._names) for row in rows],
            ),
            (
                Field(
                    "eens_mwh",
                    "EENS",
                    "MWh/yr",
                    "Expected energy not supplied.",
                    for_scripts=not is_sized,
                ),
                self._totals["eens_mwh"][rows] if is_sized else [None] * len(rows),
            ),
            (_RATE, rates),
            (Field("duration_h", "Duration", "h", "For the load that waits longest."), longest_h),
            (
                Field(
                    "loads",
                    "Loads affected",
                    "",
                    "Beyond those that the failure alone would hit.",
                    "text",
                ),
                loads,
            ),
            (Field("name", "Name", holds="text", for_scripts=True), map(self._failed_name, rows)),
            *self._for_scripts(rows),
        ]

    def events(self, is_planned: bool) -> ResultTable:
        rows = self._gravest(
            (self._listed.kind == EventClass.PLANNED) == is_planned, self._figures.leading_key
        )
        columns = self._event_columns(rows[: self._most])
        if is_planned:
            note = "Maintenance that interrupts a load. It enters no index."
            return table_of_columns(
                "planned", "Planned", columns, note, printed_rows=10, plays=True
            )
        note = "The worst first."
        if self._most < len(rows):
            note = Message(
                "The {shown:,} worst of {count:,}; the figures count them all.",
                shown=self._most,
                count=len(rows),
            )
        return table_of_columns("events", "Events", columns, note, printed_rows=25, plays=True)

    def partial_losses(self, evaluator: Evaluator) -> ResultTable:
        system = self._system
        sums = self._sums
        events = self._listed
        rows = self._gravest(self._totals["shortfall_mwh"] > 0, "shortfall_mwh")[:_MOST_PARTIAL]
        rows = rows[np.argsort(events.kind[rows] == EventClass.PLANNED, kind="stable")]
        is_priced = not self._figures.is_unpriced(self._figures.system)
        often, hours = (each[rows].toarray() for each in (events.often, events.hours))
        costs = hours[:, sums.columns.shortfall_mw] @ sums.price
        # It is shown once isolated; or as it trips, if only that stage falls short.
        tripped = events.failure[rows]
        lasting = np.where(system.is_tripped[tripped], system.successors[tripped], tripped)
        isolated_stage, tripped_stage = (
            bottlenecks(system, evaluator, np.column_stack([own, events.during[rows]]))
            for own in (lasting, tripped)
        )
        stages = [
            later if later[0] and not system.is_stuck[event] else sooner
            for later, sooner, event in zip(isolated_stage, tripped_stage, tripped, strict=True)
        ]
        columns: list[WholeColumn] = [
            (
                Field("description", "Outage", holds="text"),
                [self._in_words(row, self._names) for row in rows],
            ),
            (_RATE, often[:, sums.columns.any_shortfall]),
            (
                Field("outage_h", "Time", "h/yr", "With a shortfall."),
                hours[:, sums.columns.any_shortfall],
            ),
            (
                Field("shortfall_mwh", "EENS", "MWh/yr", "Shed to keep within the ratings."),
                self._totals["shortfall_mwh"][rows],
            ),
            (
                Field(
                    "cost",
                    "Cost",
                    "/yr",
                    "The lowest VOLL is shed first.",
                    for_scripts=not is_priced,
                ),
                only_where((events.kind[rows] != EventClass.PLANNED) & is_priced, costs),
            ),
            (
                Field("greatest_mw", "Most shed", "MW", "The shortfall in the worst hour."),
                [shed_mw for shed_mw, _ in stages],
            ),
            (Field("bottleneck", "Limited by", holds="text"), [branches for _, branches in stages]),
            *self._for_scripts(rows),
        ]
        note = "Events that leave a path too weak for the demand. They are among the events too."
        return table_of_columns(
            "partial_loss", "Partial loss", columns, note, printed_rows=15, plays=True
        )
