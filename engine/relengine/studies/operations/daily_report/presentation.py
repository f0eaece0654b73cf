"""A day as a result."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, time
from typing import NamedTuple

import numpy as np

from relengine.model.project import Case
from relengine.model.records import FORCED, STATUS_WORDS, Outage, PlannedOutage
from relengine.model.text import as_text
from relengine.operations.incidents import Incident, Incidents, energy_mwh
from relengine.operations.losses import Blocks, lost_blocks, repeat_warnings
from relengine.operations.present import Out, Present
from relengine.operations.spells import seconds_of
from relengine.results.figures import figure
from relengine.results.result import (
    Field,
    Headline,
    Index,
    Result,
    ResultTable,
    table_of,
    text_field,
)
from relengine.studies.common.incident_list import (
    ENS,
    LOST,
    as_logged,
    incident_table,
    unlogged_loss_warnings,
)
from relengine.studies.common.names import Names
from relengine.studies.common.next_trips import Failure, alike_trips
from relengine.words import counted, listed
from relresources.messages import Message, joined, plural

_TRIPS = Field(
    "trip_count", "Trips", "", "Those that began on the day. A disturbance counts as one."
)
_OUT = Field("out_count", "Still out", "", "Elements that are out of service at the day's end.")
_OFF = Field("off_supply_mw", "Still off supply", "MW", "By the log, at the day's end.")
_WORST = 5
"""Of the next failures."""


class Day(NamedTuple):
    case: Case
    start: datetime
    end: datetime
    until: datetime
    """Its end, unless it is not over."""

    @property
    def name(self) -> str:
        return f"{self.start:%Y-%m-%d}" if self.start.time() == time() else as_text(self.start)


class Risks(NamedTuple):
    """Two results of the present state."""

    ahead: Result
    """At the day's end."""
    hardest: Result
    """In the hardest of the 24 hours that follow."""


def present(day: Day, risks: Risks | None, *warnings: str) -> Result:
    case = day.case
    every = Incidents(case)
    incidents = [every[number] for number in every.between(day.start, day.end, True)]
    trips = [each for each in incidents if each.start >= day.start and _is_trip(each)]
    lost = lost_blocks(case)
    lost = lost[(lost.start < seconds_of(day.end)) & (lost.end > seconds_of(day.start))]
    ens_mwh = energy_mwh(lost, day.start, day.end, day.until)
    until_s = seconds_of(day.until)
    off_mw = float(lost.size[(lost.start <= until_s) & (lost.end > until_s)].sum())
    out = _still_out(day)
    listing = incident_table("Trips and disturbances", incidents, day.start, day.end, day.until)
    if any(each.start < day.start or (each.supply_back or day.end) > day.end for each in incidents):
        listing = replace(listing, note="The ENS of each is that within the day.")
    names = Names(case.elements()).listed((each.element for each in out), 3)
    tables = [listing, _out_table(out), _work_table(Present(case, day.start).work)]
    headlines = [
        Headline(_TRIPS.label, str(len(trips)), help=_TRIPS.help),
        Headline(
            "Energy not supplied",
            Message("{energy} MWh", energy=figure(ens_mwh)),
            Message("{mw} MW at the most", mw=as_logged(_most_mw(lost, day))) if ens_mwh else "",
            ENS.help,
        ),
        Headline(_OUT.label, str(len(out)), names, _OUT.help),
    ]
    system = {
        ENS.key: Index(ens_mwh),
        LOST.key: Index(_most_mw(lost, day)),
        _OFF.key: Index(off_mw),
        _TRIPS.key: Index(len(trips)),
        _OUT.key: Index(len(out)),
    }
    fields = [ENS, LOST, _OFF, _TRIPS, _OUT]
    notes = [*warnings, *repeat_warnings(case, day.start, day.end)]
    notes += unlogged_loss_warnings(case, trips)
    if risks:
        tables += _risk_tables(risks.hardest)
        headlines += risks.hardest.headlines[-2], risks.ahead.headlines[-1]
        system["next_loss_mw"] = risks.hardest.system["next_loss_mw"]
        system["day_risk"] = risks.ahead.system["day_risk"]
        fields += risks.ahead.own_indices
        notes += risks.ahead.warnings
    if day.until < day.end:
        notes.append(
            Message("The day is not over. The figures are up to {until}.", until=as_text(day.until))
        )
    return Result(
        summary=joined(_sentences(day, trips, ens_mwh, off_mw, out, risks and risks.hardest)),
        subject=day.name,
        headlines=tuple(headlines),
        system=system,
        own_indices=tuple(fields),
        tables={table.key: table for table in tables},
        leading_table=listing.key,
        warnings=tuple(notes),
    )


def _is_trip(incident: Incident) -> bool:
    """A derating is none, nor is load that is taken off for work."""
    return any(row.kind == FORCED and not row.available_mw for row in incident.outages)


def _most_mw(lost: Blocks, day: Day) -> float:
    return replace(lost, start=np.maximum(lost.start, seconds_of(day.start))).greatest()


def _still_out(day: Day) -> list[Out]:
    """With what the log has and the scheme lacks, but not what goes out as the next day begins."""
    state = Present(day.case, day.until)
    strangers = {row.element: row for row in state.rows.values() if row.element in state.strangers}
    out = [*state.out.values(), *state.derated.values(), *map(_as_out, strangers.values())]
    return [each for each in out if each.since < day.end]


def _as_out(row: Outage) -> Out:
    return Out(row.element, row.start, row.kind, row.end, row.cause, "", "", row.available_mw or 0)


def _sentences(
    day: Day,
    trips: Sequence[Incident],
    ens_mwh: float,
    off_mw: float,
    out: Sequence[Out],
    state: Result | None,
) -> Iterator[str]:
    names = Names(day.case.elements())
    if trips:
        yield Message("The day had {trips}.", trips=counted(len(trips), "trip"))
    else:
        yield "Nothing tripped."
    if ens_mwh:
        yield Message("{energy} MWh was not supplied.", energy=figure(ens_mwh))
    else:
        yield "No load is logged as lost."
    if off_mw:
        yield Message("{mw} MW is still off supply.", mw=as_logged(off_mw))
    if gone := [names(each.element) for each in out if not each.available_mw]:
        yield plural(
            len(gone), "{names} is still out.", "{names} are still out.", names=listed(gone, 4)
        )
    else:
        yield "Nothing is still out."
    if state and (next_mw := state.system["next_loss_mw"].value):
        yield Message(
            "The worst next trip, {failure}, would lose {mw} MW.",
            failure=state.headlines[-2].detail,
            mw=figure(next_mw, 3),
        )


def _out_table(out: Sequence[Out]) -> ResultTable:
    return table_of(
        "out",
        "Still out",
        out,
        (
            (Field("element", "Element", holds="elements"), lambda each: each.element),
            (text_field("since", "Since"), lambda each: each.since),
            (text_field("kind", "Kind"), lambda each: each.kind),
            (Field("available_mw", "Available", "MW"), lambda each: each.available_mw or None),
            (text_field("until", "Until"), lambda each: each.until),
            (text_field("cause", "Cause"), lambda each: each.cause),
        ),
    )


def _work_table(plans: Sequence[PlannedOutage]) -> ResultTable:
    return table_of(
        "work",
        "Work on the day and the next",
        plans,
        (
            (text_field("id", "Request"), lambda plan: plan.id),
            (Field("elements", "Elements", holds="elements"), lambda plan: plan.elements),
            (text_field("start", "Start"), lambda plan: plan.start),
            (text_field("end", "End"), lambda plan: plan.end),
            (text_field("hours", "Hours"), lambda plan: plan.hours_words if plan.daily else ""),
            (text_field("status", "Status"), lambda plan: STATUS_WORDS[plan.status]),
            (text_field("work", "Work"), lambda plan: plan.work),
            (text_field("applicant", "Applicant"), lambda plan: plan.applicant),
        ),
    )


def _with_others(failure: str, count: int) -> str:
    return Message("{failure} (+{count} alike)", failure=failure, count=count) if count else failure


def _risk_tables(state: Result) -> list[ResultTable]:
    failures = state.tables["next_failures"]
    matter: list[Failure] = [
        first | {"failure": _with_others(first["failure"], len(others))}
        for first, *others in alike_trips(failures)
    ]
    # What a normal day has too is no news.
    matter.sort(
        key=lambda cells: round(cells["curtailed_mw"] - cells["usual_curtailed_mw"], 3) <= 0
    )
    rows = [tuple(cells.values()) for cells in matter[:_WORST]]
    note = Message(
        "The worst single trips at {time}, the hardest of the next 24 hours. Those that lose more "
        "than on a normal day are first.",
        time=state.subject,
    )
    worst = replace(failures, title="Risks", rows=rows, note=note, plays=False)
    return [replace(table, on_diagram=False) for table in (worst, state.tables["single_feeds"])]
