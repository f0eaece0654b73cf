"""The failure-mode study's lists of events."""

from collections.abc import Iterator

import numpy as np

from relengine.arrays import Flags, Ints
from relengine.flows.evaluator import Evaluator
from relengine.results.result import BarChart, Field, ResultTable, Value
from relengine.simulation.failure_modes.listing import Kind
from relengine.studies.common.names import Names
from relengine.studies.common.network.figures import bottlenecks
from relengine.studies.common.network.replay import key_of
from relengine.studies.substation.failure_modes.figures import Figures
from relengine.words import isolated, listed, natural_order
from relresources.messages import Message

_MOST_PARTIAL = 200
_IDS = Names(())
"""A row stands beside the diagram, whose labels are ids, and must leave its figures in sight."""
_RATE = Field("frequency", "Rate", "/yr", "How often it happens.")
_FOR_SCRIPTS = (
    Field("mode", "Mode", holds="text", for_scripts=True),
    Field("common_mode", "Common mode", holds="text", for_scripts=True),
    Field("class", "Class", holds="text", for_scripts=True),
    Field("elements", "Elements", holds="elements", for_scripts=True),
    Field("events", "Events", holds="text", for_scripts=True),
)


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
        if kind == Kind.PLANNED:
            return Message("{owner} in maintenance", owner=owner)
        if failure.members:
            text = Message(
                "{names} together: {owner}", names=listed(map(names, failure.members)), owner=owner
            )
        elif self._listed.is_active[row]:
            text = Message("{owner} fault", owner=owner)
        else:
            text = Message(
                "{of_event} drops out",
                of_event=isolated(names.of_event(failure)) if failure.left_mw else owner,
            )
        if failure.stuck:
            return Message(
                "{text}, {names} stuck", text=text, names=listed(map(names, failure.stuck))
            )
        if during < 0:
            return text
        state = "under repair" if kind == Kind.OVERLAP_REPAIR else "in maintenance"
        return Message(
            "{text}, {owner} {state}",
            text=text,
            owner=isolated(names(events[during].owner)),
            state=state,
        )

    def _failed_name(self, row: int) -> str:
        return self._names(self._system.events[self._listed.failure[row]].owner)

    def worst_chart(self, count: int) -> BarChart:
        rows = self._gravest(self._listed.kind != Kind.PLANNED, "eens_mwh")[:count]
        labels = tuple(self._in_words(row, self._names) for row in rows.tolist())
        mwh = self._totals["eens_mwh"][rows] * self._sums.is_sized.any()
        return BarChart("The worst events", "EENS (MWh/yr)", labels, tuple(mwh.tolist()))

    def _for_scripts(self, row: int) -> tuple[Value, ...]:
        numbers = self._listed.failure[row], self._listed.during[row]
        events = [self._system.events[at] for at in numbers if at >= 0]
        return (
            "active" if self._listed.is_active[row] else "passive",
            events[0].owner if events[0].members else "",
            Kind(self._listed.kind[row]).key,
            tuple(name for event in events for name in event.elements),
            tuple(map(key_of, events)),
        )

    def _event_rows(self, rows: Ints) -> Iterator[tuple[Value, ...]]:
        sums = self._sums
        columns = self._sums.columns
        often, hours = (
            np.maximum(
                each[rows][:, columns.whole].toarray(), each[rows][:, columns.short].toarray()
            )
            for each in (self._listed.often, self._listed.hours)
        )
        for at, row in enumerate(rows.tolist()):
            hit = np.flatnonzero(often[at] + hours[at])
            rate = float(self._listed.rate[row])
            each_time = hours[at, hit] / np.where(often[at, hit] > 0, often[at, hit], rate)
            yield (
                self._in_words(row, _IDS),
                rate,
                float(each_time.max()) if len(hit) else None,
                float(self._totals["eens_mwh"][row]) if sums.is_sized.any() else None,
                tuple(sorted((sums.loads[load].id for load in hit.tolist()), key=natural_order)),
                self._failed_name(row),
                *self._for_scripts(row),
            )

    def events(self, is_planned: bool) -> ResultTable:
        rows = self._gravest(
            (self._listed.kind == Kind.PLANNED) == is_planned, self._figures.leading_key
        )
        cells = list(self._event_rows(rows[: self._most]))
        fields = (
            Field("event", "Event", holds="text"),
            _RATE,
            Field("duration_h", "Duration", "h", "For the load that waits longest."),
            Field(
                "eens_mwh",
                "EENS",
                "MWh/yr",
                "Expected energy not supplied.",
                for_scripts=not self._sums.is_sized.any(),
            ),
            Field(
                "loads",
                "Loads affected",
                "",
                "Beyond those that the failure alone would hit.",
                "text",
            ),
            Field("name", "Name", holds="text"),
            *_FOR_SCRIPTS,
        )
        if is_planned:
            note = "Maintenance that interrupts a load. It enters no index."
            return ResultTable(
                "planned", "Planned", fields, cells, note, printed_rows=10, plays=True
            )
        note = "The worst first."
        if len(cells) < len(rows):
            note = Message(
                "The {count:,} worst of {count2:,}; the figures count them all.",
                count=len(cells),
                count2=len(rows),
            )
        return ResultTable("events", "Events", fields, cells, note, printed_rows=25, plays=True)

    def partial_losses(self, evaluator: Evaluator) -> ResultTable:
        system = self._system
        sums = self._sums
        events = self._listed
        rows = self._gravest(self._totals["shortfall_mwh"] > 0, "shortfall_mwh")[:_MOST_PARTIAL]
        rows = rows[np.argsort(events.kind[rows] == Kind.PLANNED, kind="stable")]
        is_priced = not self._figures.is_unpriced(self._figures.system)
        often, hours = (each[rows].toarray() for each in (events.often, events.hours))
        costs = hours[:, sums.columns.shortfall_mw] @ sums.price
        # It is shown once isolated; or as it trips, if only that stage falls short.
        tripped = events.failure[rows]
        lasting = np.where(system.is_tripped[tripped], system.successors[tripped], tripped)
        stages = [
            bottlenecks(system, evaluator, np.column_stack([own, events.during[rows]]))
            for own in (lasting, tripped)
        ]
        cells: list[tuple[Value, ...]] = []
        for at, row in enumerate(rows.tolist()):
            is_isolated = stages[0][at][0] and not system.is_stuck[tripped[at]]
            cells.append(
                (
                    self._in_words(row, _IDS),
                    float(often[at, sums.columns.any_shortfall]),
                    float(hours[at, sums.columns.any_shortfall]),
                    float(self._totals["shortfall_mwh"][row]),
                    float(costs[at]) if is_priced and events.kind[row] != Kind.PLANNED else None,
                    *stages[0 if is_isolated else 1][at],
                    *self._for_scripts(row),
                )
            )
        fields = (
            Field("event", "Outage", holds="text"),
            _RATE,
            Field("outage_h", "Time", "h/yr", "With a shortfall."),
            Field("shortfall_mwh", "EENS", "MWh/yr", "Shed to keep within the ratings."),
            Field(
                "cost", "Cost", "/yr", "The lowest VOLL is shed first.", for_scripts=not is_priced
            ),
            Field("greatest_mw", "Most shed", "MW", "The shortfall in the worst hour."),
            Field("bottleneck", "Limited by", holds="text"),
            *_FOR_SCRIPTS,
        )
        note = "Events that leave a path too weak for the demand. They are among the events too."
        return ResultTable(
            "partial_loss", "Partial loss", fields, cells, note, printed_rows=15, plays=True
        )
